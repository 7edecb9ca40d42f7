"""Pages as an xlsx file. Text is always written as text, whatever it starts with."""

from __future__ import annotations

import io
from collections.abc import Sequence
from datetime import datetime
from typing import Any

import xlsxwriter

from hardy.render.inline import printable, runs
from hardy.render.workbook.page import COLUMN_WIDTH, LABEL_WIDTH, Cell, Link, Look, Notice, Page, Term
from hardy.version import __version__

# Any fixed date will do: today's would make each run's bytes differ.
_CREATED = datetime(2000, 1, 1)
_PAPERS = {"a4": 9, "letter": 1}
_FAINT = "#B4B4B4"
_TONES: dict[str, dict[str, Any]] = {
    "body": {},
    "note": {"font_color": "#505050"},
    "warning": {"font_color": "#B00000"},
    "input": {"font_color": "#0000C0", "bg_color": "#FFF6CC"},
    "link": {"font_color": "#12467F", "underline": 1},
    "code": {"font_name": "Courier New", "font_size": 9},
}
_RULES: dict[str, dict[str, Any]] = {
    "": {},
    "light": {"bottom": 1, "bottom_color": _FAINT},
    "plain": {"bottom": 1},
    "double": {"bottom": 6},
}
# Past these, fitting a worksheet to the width of the paper would make it too small to read.
_UPRIGHT_COLUMNS, _COLUMNS_ON_A_PAGE = 11, 20


def xlsx_bytes(pages: Sequence[Page], title: str, paper: str) -> bytes:
    file = io.BytesIO()
    book = xlsxwriter.Workbook(file, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False})
    book.set_properties({"title": printable(title)[:255], "comments": f"hardy {__version__}", "created": _CREATED})
    writer = _Writer(book, pages)
    for page in pages:
        writer.write(page, paper)
    book.close()
    return file.getvalue()


def _column_width(page: Page) -> int:
    """With a digit to spare: a number that does not fit is shown as ###."""
    widest = COLUMN_WIDTH
    for cell in (cell for line in page.lines for cell in line.cells.values() if cell.span == 1):
        if isinstance(cell.content, Term | float):
            value = cell.content.value if isinstance(cell.content, Term) else cell.content
            widest = max(widest, len(f"{abs(value):.{max(cell.look.places, 0)}f}") + 3)
    return widest


class _Writer:
    def __init__(self, book: Any, pages: Sequence[Page]) -> None:
        self.book = book
        self._places = {name: f"'{page.name}'!A{row + 1}" for page in pages for name, row in page.anchors.items()}
        self._formats: dict[tuple[Look, str], Any] = {}

    def write(self, page: Page, paper: str) -> None:
        sheet = self.book.add_worksheet(page.name)
        width = max((column + cell.span for line in page.lines for column, cell in line.cells.items()), default=2)
        sheet.set_column(0, 0, LABEL_WIDTH)
        sheet.set_column(1, max(width - 1, 1), _column_width(page))
        sheet.hide_gridlines(2)
        # A joint may be named "1".
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.set_paper(_PAPERS.get(paper, 0))
        if width > _UPRIGHT_COLUMNS:
            sheet.set_landscape()
        sheet.fit_to_pages(-(-width // _COLUMNS_ON_A_PAGE), 0)
        sheet.set_footer(f"&L&8 {printable(page.footer)[:110].replace('&', '&&')}&R&8 &P of &N")
        for row, line in enumerate(page.lines):
            if line.folded:
                sheet.set_row(row, None, None, {"level": 1, "hidden": True})
            elif row and page.lines[row - 1].folded:
                sheet.set_row(row, line.height, None, {"collapsed": True})
            elif line.height:
                sheet.set_row(row, line.height)
            for column, cell in line.cells.items():
                self._cell(sheet, row, column, cell)

    def _cell(self, sheet: Any, row: int, column: int, cell: Cell) -> None:
        content, style = cell.content, self._format(cell.look)
        if cell.span > 1:
            sheet.merge_range(row, column, row, column + cell.span - 1, "", style)
        if isinstance(content, Term):
            sheet.write_formula(row, column, f"={content.text}", style, content.value + 0.0)
        elif isinstance(content, Notice):
            sheet.write_formula(row, column, f'=IF({content.condition},"{content.text}"," ")', style, " ")
        elif isinstance(content, Link):
            sheet.write_url(row, column, f"internal:{self._places[content.anchor]}", style, " ")
            self._text(sheet, row, column, [(printable(content.text), False)], cell.look)
        elif isinstance(content, float):
            sheet.write_number(row, column, content, style)
        elif pieces := runs(content):
            self._text(sheet, row, column, pieces, cell.look)
        else:
            sheet.write_blank(row, column, None, style)

    def _text(self, sheet: Any, row: int, column: int, pieces: list[tuple[str, bool]], look: Look) -> None:
        # The prefix keeps it text even after the cell has been edited.
        style = self._format(look, "quote_prefix")
        if len(pieces) > 1:
            fonts = [self._format(look), self._format(look, "subscript")]
            sheet.write_rich_string(row, column, *(x for text, low in pieces for x in (fonts[low], text)), style)
        else:
            # XlsxWriter takes a string that is wrapped in these tags for XML of its own.
            text = pieces[0][0]
            sheet.write_string(row, column, text + " " * (text.startswith("<r>") and text.endswith("</r>")), style)

    def _format(self, look: Look, use: str = "") -> Any:
        if (look, use) not in self._formats:
            digits = "0" + "." * (look.places > 0) + "0" * look.places
            properties = {
                "font_name": "Arial",
                "font_size": look.size,
                "bold": look.bold,
                "align": look.align,
                "indent": int(look.indented),
                "valign": "top",
                "text_wrap": look.wrap,
                "top": int(look.above),
                "num_format": f'{digits};"−"{digits};{"" if look.blank_zero else digits};@',
                "quote_prefix": use == "quote_prefix",
                "font_script": 2 * (use == "subscript"),
            }
            divider = {"left": 1, "left_color": _FAINT} if look.divided else {}
            self._formats[look, use] = self.book.add_format(
                properties | divider | _TONES[look.tone] | _RULES[look.below]
            )
        return self._formats[look, use]
