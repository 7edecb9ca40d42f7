"""Documents as a workbook: for each, its distribution tables as formulas, and the whole sheet as it is printed."""

from __future__ import annotations

from collections.abc import Sequence

from hardy.document.blocks import Document, Heading, Listing, Table
from hardy.errors import InputError, Problem
from hardy.render.style import Style
from hardy.render.workbook.iteration import spare_cycles
from hardy.render.workbook.live import live_tables, write_live
from hardy.render.workbook.page import TEXT_COLUMNS, Link, Look, Page
from hardy.render.workbook.printed import write_heading, write_printed
from hardy.render.workbook.xlsx import xlsx_bytes

MAX_CELLS = 250_000
# A quarter of a worksheet's width, since a column of long text may take four.
MAX_COLUMNS = 4_000


def render_workbook(documents: Sequence[Document], style: Style) -> tuple[bytes, list[str]]:
    _refuse_if_too_large(documents)
    package = len(documents) > 1
    title = documents[0].project.get("name") or "Calculations" if package else documents[0].subject
    contents, pages, warnings = Page("Contents"), [], []
    write_heading(contents, Heading(title, 0))
    contents.gap()
    for number, document in enumerate(documents, 1):
        live, printed = (
            Page(f"{number} " * package + name, document.stamp) for name in ("Distribution", "Calculation")
        )
        remark = "The calculation as it is printed, without its drawings. Nothing on this worksheet is recalculated"
        if live_tables(document):
            warnings += write_live(live, document, printed.name)
            remark += f", and it does not follow a change on “{live.name}”."
        else:
            remark += ": the sheet shows no distribution table."
        write_printed(printed, document, remark)
        own = [page for page in (live, printed) if page.lines]
        contents.new_line()
        contents.put(0, document.subject, Look(wrap=True), TEXT_COLUMNS - 4)
        for index, page in enumerate(reversed(own), 1):
            contents.put(TEXT_COLUMNS - 2 * index, Link(page.name, page.name), Look(tone="link"), 2)
        pages += own
    return xlsx_bytes([contents] * package + pages, title, style.paper), warnings


def _refuse_if_too_large(documents: Sequence[Document]) -> None:
    cells = columns = 0
    for block in (block for document in documents for block in document.blocks):
        if isinstance(block, Table):
            rows = len(block.rows) * (2 if block.iteration or block.superposition else 1)
            rows += 2 * spare_cycles(block) if block.iteration else 0
            cells, columns = cells + rows * len(block.headings), max(columns, len(block.headings))
        else:
            cells += block.text.count("\n") if isinstance(block, Listing) else 1
    for count, limit, what in ((cells, MAX_CELLS, "cells"), (columns, MAX_COLUMNS, "columns in one table")):
        if count > limit:
            cause = f"The workbook would have about {count:,} {what}, and the limit is {limit:,}."
            remedy = "Use --detail summary, put fewer models in one workbook, or write a PDF."
            raise InputError(Problem(cause, remedy))
