"""Tables as strips. One that is too wide takes the margins, then smaller type, then a turned page, then splits."""

from __future__ import annotations

import re
from functools import partial
from itertools import groupby

from hardy.document.blocks import Table
from hardy.document.drawing import BLACK, Stroke
from hardy.render.columns import group_of_columns, split_columns
from hardy.render.fonts import Face
from hardy.render.pdf.layout import Layout, Strip
from hardy.render.pdf.pen import Pen
from hardy.render.pdf.strips import stack_height
from hardy.render.typeset import Box
from hardy.working.notation import Bold, Math

_LEAST_PADDING, _MOST_PADDING = 3.5, 9.0
_SHRINKS = (1.0, 1.6, 2.3)
_WHOLE_PART = re.compile(r"[−+]?\d+")
_LEAST_TEXT = 110.0
_LIGHT = 0.62
# How much of a page may be left empty to keep a table in one piece; and to keep a distribution table so.
_GAPS = (0.22, 0.42)
_BOX_HEIGHT, _LEAST_BOX_WIDTH, _MOST_BOX_WIDTH = 18.0, 32.0, 70.0


class _Grid:
    """A table's cells, set at one size."""

    def __init__(self, table: Table, layout: Layout, size: float) -> None:
        self.table, self.setter, self.size = table, layout.typesetter, size
        self.headings = [self.setter.box(heading, size, "bold") for heading in table.headings]
        self.faces: list[Face] = ["bold" if row.strong else "regular" for row in table.rows]
        self.cells = [
            [self.setter.box(c, size, face) for c in row.cells]
            for row, face in zip(table.rows, self.faces, strict=True)
        ]
        self.before: list[float] = []
        self.content: list[float] = []
        for index, align in enumerate(table.align):
            widths = [row[index].width for row in self.cells]
            points = [self.point(r, index) for r in range(len(widths))] if align == "d" else []
            numbers = [(point, width - point) for point, width in zip(points, widths, strict=False) if point]
            self.before.append(max((point for point, _ in numbers), default=0.0))
            self.content.append(self.before[-1] + max((after for _, after in numbers), default=0.0))
            self.content[-1] = self.content[-1] if numbers else max(widths, default=0.0)
        self.widths = [
            max(content, heading.width, *(row[i].width for row in self.cells))
            for i, (content, heading) in enumerate(zip(self.content, self.headings, strict=True))
        ]
        self.widths[0] = max(self.widths[0], self.setter.box(table.group_heading, size, "bold").width)
        if table.boxed:
            self.widths[table.lead :] = [max(width, _LEAST_BOX_WIDTH) for width in self.widths[table.lead :]]
        groups = group_of_columns(table)
        for group, (name, span) in enumerate(table.groups):
            start = groups.index(group)
            short = (
                self.setter.box(name, size, "bold").width
                - sum(self.widths[start : start + span])
                - (span - 1) * 2 * _LEAST_PADDING
            )
            self.widths[start : start + span] = [w + max(short, 0) / span for w in self.widths[start : start + span]]

    def point(self, row: int, column: int) -> float:
        """How far into a cell its decimal point is, or 0 if it is not a number."""
        cell: Math = self.table.rows[row].cells[column]
        first = cell[0] if isinstance(cell, tuple) and cell else cell
        text = first.text if isinstance(first, Bold) else first
        whole = _WHOLE_PART.match(text) if isinstance(text, str) else None
        return (
            self.setter.box(whole[0], self.size, "bold" if isinstance(first, Bold) else self.faces[row]).width
            if whole
            else 0.0
        )

    def least_widths(self) -> list[float]:
        """With padding, and with text wrapped as far as is readable."""
        return [
            (max(min(width, _LEAST_TEXT), heading.width) if align == "t" else width) + 2 * _LEAST_PADDING
            for width, align, heading in zip(self.widths, self.table.align, self.headings, strict=True)
        ]


def _fit(table: Table, layout: Layout) -> tuple[_Grid, bool, bool]:
    """The grid, whether it takes the margins, and whether it fits in one piece."""
    for shrink in _SHRINKS:
        grid = _Grid(table, layout, layout.style.size - shrink)
        width = sum(grid.least_widths())
        if shrink == _SHRINKS[0] and width + 2 * len(grid.widths) <= layout.span()[1]:
            return grid, False, True
        if width <= layout.span(wide=True)[1]:
            return grid, True, True
    return grid, True, False


def table_strips(table: Table, layout: Layout, may_split: bool) -> list[Strip] | None:
    """None if the table is too wide and may not be split."""
    grid, wide, fits = _fit(table, layout)
    if not fits and not may_split:
        return None
    parts = split_columns(table, grid.least_widths(), layout.span(wide)[1])
    return [strip for number, part in enumerate(parts) for strip in _Part(grid, part, layout, wide).strips(number > 0)]


class _Part:
    """Some of a table's columns, placed across the page."""

    def __init__(self, grid: _Grid, columns: list[int], layout: Layout, wide: bool) -> None:
        self.grid, self.table, self.columns, self.layout, self.wide = grid, grid.table, columns, layout, wide
        self.left, room = layout.span(wide)
        least = grid.least_widths()
        widths = {c: least[c] - 2 * _LEAST_PADDING for c in columns}
        spare = room - sum(least[c] for c in columns)
        for column in (c for c in columns if self.table.align[c] == "t"):
            more = max(0.0, min(spare - 2 * len(columns), grid.widths[column] - widths[column]))
            widths[column], spare = widths[column] + more, spare - more
        boxes = [c for c in columns if self.table.boxed and c >= self.table.lead]
        for column in boxes:
            widths[column] += max(0.0, min(spare / len(boxes), _MOST_BOX_WIDTH - widths[column]))
        spare -= sum(widths[c] + 2 * _LEAST_PADDING - least[c] for c in boxes)
        self.padding = min(_MOST_PADDING, _LEAST_PADDING + max(spare, 0) / (2 * len(columns)))
        self.edges: dict[int, tuple[float, float]] = {}
        self.right = self.left
        for column in columns:
            self.edges[column] = self.right, self.right + widths[column] + 2 * self.padding
            self.right = self.edges[column][1]
        groups = group_of_columns(self.table)
        self.groups = [(group, list(members)) for group, members in groupby(columns, groups.__getitem__)]
        self.row_padding = 0.19 * grid.size
        self.arrows = [arrow for arrow in self.table.arrows if arrow[1] in self.edges and arrow[2] in self.edges]

    def strips(self, continued: bool) -> list[Strip]:
        count = len(self.table.rows)
        strips, repeat = [self._header(continued)], self._header(True)
        for index, row in enumerate(self.table.rows):
            cells = {column: self._lines(index, column) for column in self.columns}
            height = (
                max(stack_height(lines, 1.0) for lines in cells.values())
                + 2 * self.row_padding
                + 2 * (row.rule == "double")
            )
            height = max(height, _BOX_HEIGHT * self.table.boxed)
            keep = index < count - 1 and (count <= 12 or index < 2 or index >= count - 5)
            keep = keep or any(arrow[0] == index + 1 for arrow in self.arrows)
            strips.append(
                Strip(height, partial(self._paint_row, index, cells, height), keep=keep, wide=self.wide, repeat=repeat)
            )
        if sum(strip.height for strip in strips) < 0.85 * self.layout.height:
            for strip in strips[:-1]:
                strip.cling, strip.keep = _GAPS[bool(self.table.iteration)], strip.keep or self.table.boxed
        return strips

    def _lines(self, row: int, column: int) -> list[Box]:
        if self.table.align[column] != "t":
            return [self.grid.cells[row][column]]
        left, right = self.edges[column]
        cell = self.table.rows[row].cells[column]
        return self.grid.setter.prose(
            cell, self.grid.size, right - left - 2 * self.padding + 0.01, self.grid.faces[row]
        )

    def _x(self, column: int, width: float, point: float = 0.0) -> float:
        left, right = self.edges[column]
        if self.table.align[column] in "lt":
            return left + self.padding
        if point:
            return (left + right - self.grid.content[column]) / 2 + self.grid.before[column] - point
        return (left + right - width) / 2

    def _header(self, continued: bool) -> Strip:
        table, grid, setter = self.table, self.grid, self.grid.setter
        title: Math = (table.caption, " (continued)") if continued and table.caption else table.caption
        caption = setter.prose(title, self.layout.style.size - 1, self.layout.span(self.wide)[1]) if title else []
        above = stack_height(caption, 1.5) + 3.5 * bool(caption)
        named = any(name for name, _ in table.groups)
        first = (1.1 * grid.size + 2 * self.row_padding) * named
        ascent, descent = (max(getattr(grid.headings[c], part) for c in self.columns) for part in ("ascent", "descent"))
        height = above + first + ascent + descent + 2 * self.row_padding + 1

        def paint(pen: Pen, top: float) -> None:
            pen.write_lines(caption, self.left, top, 1.5)
            baseline = top - above - self.row_padding - 0.88 * grid.size
            for group, members in self.groups if named else ():
                box = setter.box(table.groups[group][0] if group >= 0 else table.group_heading, grid.size, "bold")
                middle = (self.edges[members[0]][0] + self.edges[members[-1]][1] - box.width) / 2
                pen.write(box, middle if group >= 0 else self.left + self.padding, baseline)
            for column in self.columns:
                box = grid.headings[column]
                pen.write(box, self._x(column, box.width), top - height + self.row_padding + descent)
            if not table.matrix:
                self._rule(pen, top - above, 0.8)
                self._rule(pen, top - height, 0.5)
                self._dividers(pen, top - above, top - height)

        return Strip(height, paint, 9.0, keep=True, wide=self.wide)

    def _rule(self, pen: Pen, y: float, weight: float, grey: float = BLACK) -> None:
        pen.line((self.left, y), (self.right, y), weight, grey)

    def _dividers(self, pen: Pen, top: float, bottom: float) -> None:
        for _, members in self.groups[1:] if self.table.groups else ():
            x = self.edges[members[0]][0]
            pen.line((x, top), (x, bottom), *((0.6, BLACK) if self.table.boxed else (0.3, _LIGHT)))

    def _boxes(self, pen: Pen, top: float, bottom: float) -> None:
        self._rule(pen, bottom, 0.3, _LIGHT)
        for x in (self.edges[column][1] for column in self.columns):
            pen.line((x, top), (x, bottom), 0.3, _LIGHT)

    def _paint_row(self, index: int, cells: dict[int, list[Box]], height: float, pen: Pen, top: float) -> None:
        table, bottom = self.table, top - height
        baseline = top - self.row_padding - max(lines[0].ascent for lines in cells.values())
        if table.boxed:
            self._boxes(pen, top, bottom)
            baseline = bottom + (height - 0.65 * self.grid.size) / 2
        for column, lines in cells.items():
            point = self.grid.point(index, column) if table.align[column] == "d" else 0.0
            x = self._x(column, lines[0].width, point)
            pen.write_lines(lines, x, baseline + lines[0].ascent, 1.0)
            if (index, column) in table.rings:
                width = lines[0].width or 12.0
                pen.ring(
                    x - 3 - (width - lines[0].width) / 2,
                    baseline - lines[0].descent - 1.2,
                    width + 6,
                    lines[0].height + 2.4,
                )
        last = index == len(table.rows) - 1
        if table.matrix:
            self._brackets(pen, top, bottom, index == 0, last)
            return
        self._dividers(pen, top, bottom)
        rule = table.rows[index].rule
        if rule == "double":
            self._rule(pen, bottom + 1.8, 0.5)
        if rule or last:
            light = rule == "light" and not last
            self._rule(
                pen, bottom, 0.3 if light else 0.8 if last and rule != "double" else 0.5, _LIGHT if light else BLACK
            )
        for _, start, end in (arrow for arrow in self.arrows if arrow[0] == index):
            self._arrow(pen, self.edges[max(start, end)][0], top, 1 if end > start else -1)

    def _brackets(self, pen: Pen, top: float, bottom: float, first: bool, last: bool) -> None:
        """Around each group of a matrix's columns, unless the group holds only a sign."""
        inset = max(1.2, self.padding - 5)
        for group, members in self.groups:
            if group < 0 or self.table.align[members[0]] == "l":
                continue
            for x, inward in ((self.edges[members[0]][0] + inset, 3), (self.edges[members[-1]][1] - inset, -3)):
                points = [(x + inward, top)] * first + [(x, top), (x, bottom)] + [(x + inward, bottom)] * last
                pen.stroke(Stroke(tuple(points), 0.7))

    def _arrow(self, pen: Pen, x: float, y: float, way: int) -> None:
        reach = min(max(self.padding - 2.4, 2.2), 5.0)
        tip = (x + way * reach, y - 4.5)
        length = (reach**2 + 4.5**2) ** 0.5
        dx, dy = way * reach / length, -4.5 / length
        pen.line((x - way * reach, y + 4.5), tip, 0.4)
        barbs = [(tip[0] - 2.8 * dx + side * dy, tip[1] - 2.8 * dy - side * dx) for side in (1, -1)]
        pen.stroke(Stroke((tip, *barbs), 0.2, fill=BLACK))
