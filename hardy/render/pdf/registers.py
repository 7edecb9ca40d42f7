"""Tables of words that take the whole width of the text: contents, revisions, signatures."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from hardy.document.blocks import Row, Table
from hardy.document.drawing import Stroke
from hardy.render.fonts import Face
from hardy.render.pdf.layout import Layout, Strip
from hardy.render.pdf.pen import Pen
from hardy.render.pdf.strips import stack_height
from hardy.render.typeset import Box

_INSET, _LIGHT = 4.0, 0.62
# The least width of a column that is to be written in: for initials, and for text.
_WRITING_ROOM = {"l": 48.0, "t": 100.0}


def _face(row: Row) -> Face:
    return "bold" if row.strong else "regular"


def _shared_out(wanted: Sequence[float], stretching: Sequence[bool], room: float) -> list[float]:
    """Text columns share any spare width. Where there is none, the widest columns give way."""
    spare = room - sum(wanted)
    if spare >= 0:
        takers = stretching if any(stretching) else [True] * len(wanted)
        return [width + spare / sum(takers) * takes for width, takes in zip(wanted, takers, strict=True)]
    most = room
    for index, width in enumerate(sorted(wanted)):
        most = room / (len(wanted) - index)
        if width > most:
            break
        room -= width
    return [min(width, most) for width in wanted]


class _Register:
    def __init__(self, table: Table, layout: Layout) -> None:
        self.table, self.setter, self.size = table, layout.typesetter, layout.style.size - 0.5
        self.left, self.width = layout.span()
        self.header = Row(table.headings, "plain", strong=True)
        self.is_form = any(row.room for row in table.rows)
        wanted = [
            max(self.setter.box(row.cells[i], self.size, _face(row)).width for row in (self.header, *table.rows))
            + 2 * _INSET
            + 4
            for i in range(len(table.align))
        ]
        if self.is_form:
            wanted = [max(width, _WRITING_ROOM.get(a, 0.0)) for width, a in zip(wanted, table.align, strict=True)]
        self.widths = _shared_out(wanted, [align == "t" for align in table.align], self.width)
        self.edges = [self.left + sum(self.widths[:index]) for index in range(len(wanted) + 1)]

    def strip(self, row: Row, last: bool = False) -> Strip:
        cells = [
            self.setter.prose(cell, self.size, width - 2 * _INSET, _face(row))
            for cell, width in zip(row.cells, self.widths, strict=True)
        ]
        text = max(stack_height(lines, 1.5) for lines in cells)
        # Air above each entry of a list of contents that heads a group.
        air = 5.0 * (row.strong and not row.rule)
        height = max(text + (0.7 if row.rule else 0.36) * self.size, row.room) + air + 2 * (last and not row.rule)
        paint = partial(self._paint, row, cells, air + (height - air - text) / 2, height, last)
        return Strip(height, paint, link=row.link)

    def _paint(
        self, row: Row, cells: list[list[Box]], drop: float, height: float, last: bool, pen: Pen, top: float
    ) -> None:
        bottom, right = top - height, self.edges[-1]
        # A leader runs from the last line of an entry to its sheet number.
        leader = bool(row.link and not row.rule)
        for index, lines in enumerate(cells):
            at_right = self.table.align[index] == "d"
            y = top - drop
            if leader and index == len(cells) - 1:
                y -= stack_height(cells[-2], 1.5) - lines[0].height
                start, end = self.edges[-3] + cells[-2][-1].width + 2 * _INSET, right - lines[0].width - 2 * _INSET
                pen.stroke(Stroke(((end, y - lines[0].ascent), (start, y - lines[0].ascent)), 0.6, 0.45, (0.6, 2.6)))
            for line in lines:
                x = self.edges[index + 1] - _INSET - line.width if at_right else self.edges[index] + _INSET
                pen.write(line, x, y - line.ascent)
                y -= line.height + 1.5
        if row is self.header:
            pen.line((self.left, top), (right, top), 0.8)
        if last or row.rule:
            light = row.rule == "light" and not last
            pen.line((self.left, bottom), (right, bottom), 0.3 if light else 0.8 if last else 0.5, _LIGHT * light)
        for x in self.edges[1:-1] if self.is_form else ():
            pen.line((x, top), (x, bottom), 0.3, _LIGHT)


def register_strips(table: Table, layout: Layout) -> list[Strip]:
    register, count = _Register(table, layout), len(table.rows)
    header = register.strip(register.header)
    header.space, header.keep = 9.0, True
    strips = [header]
    for index, row in enumerate(table.rows):
        strip = register.strip(row, last=index == count - 1)
        heads_a_group = index < count - 1 and row.strong and not table.rows[index + 1].strong
        strip.repeat, strip.keep = header, heads_a_group or (index == count - 2 and strip.height < 60)
        strips.append(strip)
    return strips
