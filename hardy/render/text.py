"""A document as plain text, fitted to a terminal's width. Figures and listings are left out."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator
from itertools import groupby

from tabulate import tabulate

from hardy.document.blocks import Block, Document, Formula, Heading, Paragraph, Table
from hardy.render.columns import group_of_columns, split_columns
from hardy.working.notation import Math, plain

_GAP = 2
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f]")


def render_text(document: Document, width: int) -> str:
    width = max(width, 40)
    lines: list[str] = []
    before: Block | None = None
    for block in document.blocks:
        written = list(_lines(block, width))
        if written:
            follows_on = isinstance(block, Formula) and isinstance(before, Formula | Paragraph)
            lines += written if follows_on or not lines else ["", *written]
            before = block
    return "\n".join(line.rstrip() for line in lines)


def _text(math: Math) -> str:
    return _CONTROL.sub(" ", plain(math))


def _lines(block: Block, width: int) -> Iterator[str]:
    if isinstance(block, Heading):
        lines = textwrap.wrap(_text(f"{block.number}  {block.text}".strip()), width)
        yield from lines
        if block.level < 2:
            yield "=-"[block.level] * max(map(len, lines), default=0)
    elif isinstance(block, Paragraph):
        lead = f"{_text(block.ref)}: " if block.ref else ""
        yield from textwrap.wrap(lead + _text(block.text), width, break_on_hyphens=False)
    elif isinstance(block, Formula):
        yield from _formula(block, width)
    elif isinstance(block, Table):
        yield from _table(block, width)


def _formula(formula: Formula, width: int) -> Iterator[str]:
    sides = [_text(side) for side in formula.sides]
    sides[-1] = f"{sides[-1]} {formula.unit}".strip()
    line = "  " + sides[0]
    indent = " " * (min(len(line), width // 5) + 1)
    lines = []
    for side in sides[1:]:
        if len(line) + len(side) + 3 <= width:
            line += " = " + side
        else:
            lines.append(line)
            line = f"{indent}= {side}"
    note = f"   [{_text(formula.ref)}]" if formula.ref else ""
    for whole in (*lines, line + note if len(line + note) <= width else line):
        # An operator goes down with the term that follows it.
        glued = re.sub(r"([=+−×]) ", "\\1\0", whole)
        for part in textwrap.wrap(glued, width, subsequent_indent=indent + "  ", break_on_hyphens=False):
            yield part.replace("\0", " ")


def _on_the_point(cells: list[str]) -> list[str]:
    found = [re.match(r"[−+]?\d+", cell) for cell in cells]
    tails = [len(cell) - number.end() if number else 0 for cell, number in zip(cells, found, strict=True)]
    return [cell + " " * (max(tails) - tail) if cell else "" for cell, tail in zip(cells, tails, strict=True)]


def _table(table: Table, width: int) -> Iterator[str]:
    yield from textwrap.wrap(_text(table.caption), width)
    columns = []
    for index, (heading, align) in enumerate(zip(table.headings, table.align, strict=True)):
        cells = [_text(row.cells[index]) + " *" * ((r, index) in table.rings) for r, row in enumerate(table.rows)]
        columns.append([_text(heading), *(_on_the_point(cells) if align == "d" else cells)])
    # tabulate gives each heading two spaces of its own.
    widths = [max([len(cells[0]) + 2, *map(len, cells[1:])]) + _GAP for cells in columns]
    groups = group_of_columns(table)
    names = {-1: _text(table.group_heading)} | {group: _text(name) for group, (name, _) in enumerate(table.groups)}
    for group, name in names.items() if table.groups else ():
        members = [index for index, own in enumerate(groups) if own == group]
        if members and (short := len(name) + _GAP - sum(widths[index] for index in members)) > 0:
            widths[members[0]] += short
            columns[members[0]][0] = columns[members[0]][0].center(widths[members[0]] - _GAP - 2)
    for index in (i for i, align in enumerate(table.align) if align == "t"):
        room = max(width - sum(widths) + widths[index], 16 + _GAP)
        if widths[index] > room:
            columns[index][1:] = [textwrap.fill(cell, room - _GAP) for cell in columns[index][1:]]
            widths[index] = room
    for number, part in enumerate(split_columns(table, widths, width + _GAP)):
        if number:
            yield ""
        aligns = [{"d": "right", "c": "center"}.get(table.align[index], "left") for index in part]
        headings, *rows = zip(*(columns[index] for index in part), strict=True)
        # A blank Braille cell holds the decimal points in line, where tabulate would strip a space.
        kept = [[re.sub(" +$", lambda pad: "\u2800" * len(pad[0]), cell) for cell in row] for row in rows]
        text = tabulate(kept, headings, "simple", disable_numparse=True, colalign=aligns if rows else None)
        lines = text.replace("\u2800", " ").split("\n")
        if table.groups and any(names.values()):
            yield _spanning(lines[1], [groups[index] for index in part], names)
        yield from lines


def _spanning(rule: str, groups: list[int], names: dict[int, str]) -> str:
    """Each group's name over its columns, whose places the rule under the headings gives."""
    line = ""
    for group, run in groupby(zip(groups, re.finditer("-+", rule), strict=True), key=lambda pair: pair[0]):
        dashes = [match for _, match in run]
        room = dashes[-1].end() - dashes[0].start()
        name = names[group][:room]
        line = line.ljust(dashes[0].start()) + (name if group < 0 else name.center(room))
    return line
