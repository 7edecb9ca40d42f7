"""Models and readers shared by the tests of the forms."""

import io
from html.parser import HTMLParser
from pathlib import Path

import openpyxl

from hardy.analysis.result import study_of
from hardy.render.style import Style
from hardy.sheets.sheet import calculation_sheet
from tests.support.models import frame, solve

ROOT = Path(__file__).parents[2]


def sheet_of(result):
    return calculation_sheet(study_of(result))


def rendered(render, document):
    data, warnings = render([document], Style())
    assert not warnings
    return data


def open_workbook(data, values=False):
    return openpyxl.load_workbook(io.BytesIO(data), data_only=values)


def rows_labelled(worksheet, *labels):
    return [row for row in worksheet.iter_rows() if row[0].value in labels]


def named_everywhere(text):
    """A result in which the title, the notes, the project, a joint, a member and a case are all `text`."""
    data = frame(
        {"A": [0, 0], text: [0, 4], "C": [6, 4], "D": [6, 0]},
        {"A": "fixed", "D": "fixed"},
        {text: {"from": "A", "to": text}, "beam": {"from": text, "to": "C"}, "CD": {}},
        {"member": "beam", "w": 12, "case": text},
        {"joint": text, "Fx": 10, "case": "wind"},
        title=text,
        notes=text,
        project={"name": text, "by": text},
        combinations={"both": {text: 1.5, "wind": 1}},
    )
    return solve(data)


class Markup(HTMLParser):
    """`tags` has each tag with its attributes, and `texts` the text of each element that has no block within it."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.texts, self._open = [], [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        if tag in ("h1", "h2", "h3", "p", "td", "th", "dd", "text", "title"):
            self._open.append([tag, ""])

    def handle_data(self, data):
        if self._open:
            self._open[-1][1] += data

    def handle_endtag(self, tag):
        if self._open and self._open[-1][0] == tag:
            self.texts.append((tag, self._open.pop()[1].replace("\u00a0", " ")))

    def text_of(self, *tags):
        return [text for tag, text in self.texts if tag in tags]
