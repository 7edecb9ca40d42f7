"""Marked work, and the empty form, as text and as files."""

from __future__ import annotations

import io
import re
import textwrap
from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import PurePath

from hardy.analysis.result import Result
from hardy.checking.classwork import Script
from hardy.checking.forms import END, FINAL, TOTAL, as_csv, blank_rows
from hardy.checking.result import Marked, findings_of
from hardy.checking.roll import summary_rows
from hardy.document.blocks import Document
from hardy.errors import InputError, Problem
from hardy.files import PathLike, write_atomically
from hardy.render.style import Style
from hardy.render.text import render_text
from hardy.sheets.marking import class_document, marked_document, outcome_tables, summary_table, verdict_of

_TABLES = (".csv", ".xlsx")
_UPRIGHT_COLUMNS = 9


def marked_text(marked: Marked, width: int) -> str:
    findings = findings_of(marked)

    def wrapped(text: str, first: str = "") -> str:
        return textwrap.fill(text, max(width, 40), initial_indent=first, subsequent_indent=" " * len(first))

    parts = [wrapped(f"{findings.work.file}: {verdict_of(findings)}")]
    for index, slip in enumerate(findings.slips, 1):
        place, number = findings.place(slip.fault.entry), f"{index}. "
        parts.append(f"{number}R{place[1:]} [{slip.fault.cause.name}]\n{wrapped(slip.message, ' ' * len(number))}")
    parts += ["\n".join(map(wrapped, findings.remarks))]
    if findings.slips or any(outcome.short_of_exact for outcome in findings.outcomes):
        parts += [render_text(Document("", (table,)), width).strip("\n") for table in outcome_tables(findings)]
    parts += ["\n".join(map(wrapped, findings.conventions))]
    return "\n\n".join(filter(None, parts))


def class_text(scripts: Sequence[Script]) -> str:
    """One line for each file, however narrow the terminal."""
    return render_text(Document("", (summary_table(scripts, errors=False),)), 10_000).strip("\n")


def write_marked(scripts: Sequence[Script], path: PathLike, summary: bool, paper: str | None = None) -> list[str]:
    """A PDF of each marked file, after the `summary` if there is one; or the summary alone as a table."""
    inputs = [name for script in scripts for name in (script.file, script.model_file)]
    if _suffix(path, (".pdf", *_TABLES)) in _TABLES:
        write_rows(summary_rows(scripts), path, inputs)
        return []
    from hardy.render.pdf import render_pdf

    documents = [marked_document(findings_of(script.marked)) for script in scripts if script.marked]
    data, warnings = render_pdf([*[class_document(scripts)] * summary, *documents], Style(paper or "a4"))
    write_atomically(path, data, inputs)
    return warnings


def write_blank(result: Result, path: PathLike, case: str | None = None) -> None:
    _suffix(path, _TABLES)
    write_rows(blank_rows(result, case), path, [result.model.source.name])


def _suffix(path: PathLike, allowed: tuple[str, ...]) -> str:
    suffix = PurePath(path).suffix.lower()
    if suffix not in allowed:
        raise InputError(
            Problem("hardy cannot write this kind of file.", f"End its name in {' or '.join(allowed)}.", str(path))
        )
    return suffix


def write_rows(rows: Sequence[Sequence[str]], path: PathLike, inputs: Iterable[PathLike] = ()) -> None:
    write_atomically(path, table_bytes(rows, _suffix(path, _TABLES)), inputs)


def table_bytes(rows: Sequence[Sequence[str]], suffix: str) -> bytes:
    """As a workbook or as CSV. The byte-order mark is what makes Excel read a CSV file as UTF-8."""
    return _workbook(rows) if suffix == ".xlsx" else as_csv(rows).encode("utf-8-sig", "replace")


def _workbook(rows: Sequence[Sequence[str]]) -> bytes:
    from xlsxwriter import Workbook

    data = io.BytesIO()
    with Workbook(data, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})
        sheet, box = book.add_worksheet("Working"), {"border": 1, "border_color": "#999999"}
        title, boxed = book.add_format({"bold": True}), book.add_format(box)
        strong = book.add_format(box | {"bold": True, "bg_color": "#EEEEEE"})
        heading = book.add_format(box | {"bold": True, "bg_color": "#EEEEEE", "align": "center"})
        # In a cell with a number format, 3/7 is taken as a fraction and not as a date.
        factor = book.add_format(box | {"num_format": "0.000"})
        for r, row in enumerate(rows):
            headed = bool(row) and (row[0] in ("Joint", END) or row is rows[0])
            for c, text in enumerate(row):
                if not c and row[0] in (TOTAL, FINAL):
                    style = strong
                elif c and row[0] in ("DF", "COF"):
                    style = factor
                elif len(row) == 1:
                    style = title
                elif headed:
                    style = heading if c else strong
                else:
                    style = boxed
                if c and not headed and re.fullmatch(r"-?\d+(\.\d+)?", text):
                    sheet.write_number(r, c, float(text), style)
                elif text:
                    sheet.write_string(r, c, text, style)
                else:
                    sheet.write_blank(r, c, None, style)
        for c in range(max(map(len, rows))):
            sheet.set_column(c, c, min(max([9, *(len(row[c]) for row in rows if len(row) > max(c, 1))]) + 2, 60))
        if max(map(len, rows)) > _UPRIGHT_COLUMNS:
            sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
    return data.getvalue()
