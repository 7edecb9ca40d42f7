"""A document as it is printed: text and numbers that do not change."""

from __future__ import annotations

import math
import re
from dataclasses import replace

from hardy.document.blocks import Document, Formula, Heading, Listing, Paragraph, Table
from hardy.render.inline import body_of, equation, linked_column, title_block, title_of
from hardy.render.workbook.page import (
    COLUMN_WIDTH,
    LABEL_WIDTH,
    NOTE,
    PLAIN,
    WARNING,
    Link,
    Look,
    Page,
    printed_number,
)
from hardy.working.notation import Bold, plain

_HEADING_SIZES = (15, 12, 11, 10)
_WIDEST_SPAN = 4


def write_printed(page: Page, document: Document, remark: str = "") -> None:
    """References stand in the first column, and the calculation beside them."""
    write_heading(page, title_of(document))
    if remark:
        page.say(remark, NOTE)
    page.gap()
    for label, text in title_block(document):
        page.say(text, column=1)
        page.put(0, label, NOTE)
    for block in body_of(document):
        if isinstance(block, Heading):
            write_heading(page, block)
        elif isinstance(block, Paragraph | Formula):
            if isinstance(block, Formula):
                page.say(equation(block), column=1)
            else:
                page.say(block.text, {"note": NOTE, "warning": WARNING}.get(block.tone, PLAIN), 1)
            page.put(0, block.ref, replace(NOTE, wrap=True))
        elif isinstance(block, Table):
            page.gap()
            if block.caption:
                page.say(block.caption, column=1)
            write_table(page, block, 1)
            page.gap()
        elif isinstance(block, Listing):
            for line in block.lines:
                page.say(line, Look(tone="code"), 1)
    page.gap()
    page.say(document.stamp, NOTE)


def write_heading(page: Page, heading: Heading) -> None:
    page.gap()
    if heading.anchor:
        page.anchors[heading.anchor] = len(page.lines)
    page.say(f"{heading.number}  {heading.text}".strip(), Look(bold=True, size=_HEADING_SIZES[heading.level]))


def write_table(page: Page, table: Table, left: int) -> None:
    """A column of long text takes several of the worksheet's."""
    edges = [left]
    for column, heading in enumerate(table.headings):
        longest = max((len(plain(row.cells[column])) for row in table.rows), default=0)
        longest = max([longest, *map(len, plain(heading).split())]) - (LABEL_WIDTH - COLUMN_WIDTH) * (not edges[-1])
        edges.append(edges[-1] + min(_WIDEST_SPAN, max(1, math.ceil(longest / COLUMN_WIDTH))))
    looks = write_headings(page, table, edges)
    for index, row in enumerate(table.rows):
        page.new_line()
        rule = row.rule or "plain" * (index == len(table.rows) - 1)
        for column, cell in enumerate(row.cells):
            look = replace(looks[column], bold=row.strong or isinstance(cell, Bold), below=rule)
            ringed, span = (index, column) in table.rings, edges[column + 1] - edges[column]
            number = printed_number(cell) if table.align[column] == "d" and not ringed else None
            if row.link and column == linked_column(table):
                page.put(edges[column], Link(row.link, plain(cell)), replace(look, tone="link", wrap=True), span)
            elif number:
                page.put(edges[column], number[0], replace(look, places=number[1]), span)
            else:
                page.put(edges[column], (cell, " *" * ringed), replace(look, wrap=span == _WIDEST_SPAN), span)


def write_headings(page: Page, table: Table, edges: list[int]) -> list[Look]:
    """Each column lies between two `edges`. Returns the look of each."""
    looks = [Look(align="right" if align == "d" else "center" if align == "c" else "left") for align in table.align]
    for column in (found.end() for found in re.finditer("d(?=[lt])", table.align)):
        looks[column] = replace(looks[column], indented=True)
    named, start = any(name for name, _ in table.groups), table.lead
    if named:
        page.new_line()
        if start:
            page.put(edges[0], table.group_heading, Look(bold=True, above=True), edges[start] - edges[0])
    for name, count in table.groups:
        looks[start] = replace(looks[start], divided=True)
        if named:
            look = Look(align="center", bold=True, above=True, divided=True, wrap=True)
            page.put(edges[start], name, look, edges[start + count] - edges[start])
        start += count
    page.new_line()
    for column, heading in enumerate(table.headings):
        look = replace(looks[column], bold=True, above=not named, below="plain", wrap=True)
        page.put(edges[column], heading, look, edges[column + 1] - edges[column])
    return looks
