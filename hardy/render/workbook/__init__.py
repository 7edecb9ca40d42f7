"""Documents as a workbook: for each, its distribution tables as formulas, and the whole sheet as it is printed."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import takewhile

from hardy.document.blocks import Document, Heading, Listing, Table
from hardy.errors import InputError, Problem
from hardy.render.inline import title_of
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
    # A package's structures are numbered, and what comes before them is not.
    front = list(takewhile(lambda document: not title_of(document).number, documents)) if package else []
    front = [] if len(front) == len(documents) else front
    contents, pages, warnings = Page("Contents", documents[0].stamp), list[Page](), list[str]()
    write_heading(contents, Heading("Worksheets", 0))
    for number, document in enumerate(documents[len(front) :], 1):
        own, more = _pages_of(document, f"{number} " * package)
        contents.new_line()
        contents.put(0, f"{number}  {document.subject}", Look(wrap=True), TEXT_COLUMNS - 4)
        for index, page in enumerate(reversed(own), 1):
            contents.put(TEXT_COLUMNS - 2 * index, Link(page.name, page.name), Look(tone="link"), 2)
        pages, warnings = pages + own, warnings + more
    for document in front:
        write_printed(contents, document)
    return xlsx_bytes([contents] * package + pages, documents[0].subject, style.paper), warnings


def _pages_of(document: Document, prefix: str) -> tuple[list[Page], list[str]]:
    live, printed = (Page(prefix + name, document.stamp) for name in ("Distribution", "Calculation"))
    printed.anchors[printed.name] = 0
    remark = "The calculation as it is printed, without its drawings. Nothing on this worksheet is recalculated"
    if not live_tables(document):
        write_printed(printed, document, f"{remark}: the sheet shows no distribution table.")
        return [printed], []
    write_printed(printed, document, f"{remark}, and it does not follow a change on “{live.name}”.")
    return [live, printed], write_live(live, document, printed.name)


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
