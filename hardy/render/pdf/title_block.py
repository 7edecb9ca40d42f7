"""The title block: in boxes on a ruled page, and as lines of text over a rule on a plain one."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from hardy.render.fonts import Face
from hardy.render.pdf.pen import Pen
from hardy.render.pdf.strips import NOTE_GREY, stack_height
from hardy.render.style import Cell, Style, fill_in
from hardy.render.typeset import Box, Typesetter

if TYPE_CHECKING:
    from hardy.render.pdf.logo import Logo

_INSET = 4.0
_BOXED_CAPTION, _PLAIN_CAPTION = 5.8, 7.5
_MOST_LINES = 4
# Room is kept for the longest sheet number, so that the block is as deep on every page.
WIDEST_NUMBERS = {"sheet": "8888", "sheets": "8888"}


def fitted(
    setter: Typesetter, text: str, width: float, face: Face = "regular", size: float = 9.0, most: int = 1
) -> list[Box]:
    """Smaller type is tried before more lines. Only a text longer than any title block is cut short."""

    def lines_of(text: str, size: float) -> list[Box]:
        return [line for part in text.split("\n") for line in setter.prose(part, size, width, face)]

    for trial in (size, size - 1, size - 2):
        lines = lines_of(text, trial)
        if len(lines) <= most:
            return lines
    while len(lines) > _MOST_LINES:
        text = text[: len(text) * 9 // 10]
        lines = lines_of(text + "…", trial)
    return lines


class _Placed(NamedTuple):
    cell: Cell
    caption: Box
    left: float
    right: float


class TitleBlock:
    """Set once for a width of page. `values` fill in the cells' texts."""

    def __init__(
        self, style: Style, setter: Typesetter, values: Mapping[str, str], logo: Logo | None, left: float, right: float
    ) -> None:
        self._style, self._setter, self._values, self._logo = style, setter, values, logo
        self._left, self._right = left, right
        self._firm_width = style.firm_width if style.ruled or logo or values.get("firm") else 0.0
        self._rows = [row for cells in style.title_block if (row := self._place(cells))]
        widest = {**values, **WIDEST_NUMBERS}
        above = 11.5 if style.ruled else 6.0
        self._heights = [
            above + max(9.2, *(stack_height(self._lines(placed, widest), 0) for placed in row)) for row in self._rows
        ]
        self._firm = self._firm_lines()
        least = stack_height(self._firm, 1) + 8 + 22 * bool(logo) if self._firm_width else 0.0
        if self._heights and least > sum(self._heights):
            self._heights = [height * least / sum(self._heights) for height in self._heights]
        self.height = max(sum(self._heights), least)

    def _place(self, cells: tuple[Cell, ...]) -> list[_Placed]:
        values = {**self._values, **WIDEST_NUMBERS}
        kept = [cell for cell in cells if not cell.optional or fill_in(cell.text, values)]
        x = self._left + self._firm_width
        spare = self._right - x - sum(cell.width for cell in kept)
        sharing = [index for index, cell in enumerate(kept) if not cell.width] or [0]
        row = []
        for index, cell in enumerate(kept):
            width = cell.width + spare / len(sharing) * (index in sharing)
            row.append(_Placed(cell, self._caption(cell.caption, width), x, x + width))
            x += width
        return row

    def _caption(self, text: str, width: float) -> Box:
        size, room = (_BOXED_CAPTION, width - 2 * _INSET) if self._style.ruled else (_PLAIN_CAPTION, width / 2)
        box = self._setter.box(text, size)
        while text and box.width > room:
            text = text[:-1]
            box = self._setter.box(text + "…", size)
        return box

    def _lines(self, placed: _Placed, values: Mapping[str, str]) -> list[Box]:
        room = placed.right - placed.left - 2 * _INSET - (0 if self._style.ruled else placed.caption.width + _INSET)
        return fitted(self._setter, fill_in(placed.cell.text, values), room, "bold" if placed.cell.bold else "regular")

    def _firm_lines(self) -> list[Box]:
        firm = self._values.get("firm", "")
        size, most = (8.5, 2) if self._logo else (11.0, 4)
        room = self._firm_width - 2 * _INSET
        return fitted(self._setter, firm, room, "bold", size, most) if firm and self._firm_width else []

    def draw(self, pen: Pen, top: float, numbers: Mapping[str, str]) -> None:
        values, y = {**self._values, **numbers}, top
        if self._firm_width:
            self._draw_firm(pen, top)
        for row, height in zip(self._rows, self._heights, strict=True):
            for placed in row:
                draw = self._draw_boxed if self._style.ruled else self._draw_plain
                draw(pen, placed, self._lines(placed, values), y, height)
            y -= height
            if self._style.ruled:
                pen.line((row[0].left, y), (self._right, y), 0.4)

    def _draw_boxed(self, pen: Pen, placed: _Placed, lines: list[Box], top: float, height: float) -> None:
        pen.write(placed.caption, placed.left + _INSET, top - 6.8, NOTE_GREY)
        y = top - (9.6 if placed.cell.caption else (height - stack_height(lines, 0)) / 2)
        for line in lines:
            pen.write(line, _aligned(placed, line.width, _INSET, _INSET), y - line.ascent)
            y -= line.height
        pen.line((placed.left, top), (placed.left, top - height), 0.4)

    def _draw_plain(self, pen: Pen, placed: _Placed, lines: list[Box], top: float, height: float) -> None:
        """The caption leads into the text, or into a line to write on."""
        lead = placed.caption.width + _INSET if placed.cell.caption else 0.0
        after = 0.0 if placed.right > self._right - 0.01 else 2 * _INSET
        widest, baseline = max(line.width for line in lines), top - 10.5
        x = _aligned(placed, lead + widest, 0.0, after) if widest else placed.left
        pen.write(placed.caption, x, baseline, NOTE_GREY)
        pen.write_lines(lines, x + lead, baseline + lines[0].ascent, 0)
        if lead and not widest:
            pen.line((x + lead, baseline - 1), (placed.right - after, baseline - 1), 0.3, 0.45)

    def _draw_firm(self, pen: Pen, top: float) -> None:
        ruled, text = self._style.ruled, stack_height(self._firm, 1)

        def left_of(width: float) -> float:
            return self._left + (self._firm_width - width) / 2 * ruled

        width, height = 0.0, 0.0
        if self._logo:
            width, height = self._logo.size_within(self._firm_width - 10, self.height - text - 10)
        gap = 2.0 * bool(height and text)
        y = top - ((self.height - height - gap - text) / 2 if ruled else 2.0)
        if self._logo:
            self._logo.draw(pen.canvas, left_of(width), y - height, width, height)
        elif not self._firm:
            pen.write(self._setter.box("Firm", _BOXED_CAPTION), self._left + _INSET, top - 6.8, NOTE_GREY)
        y -= height + gap
        for line in self._firm:
            pen.write(line, left_of(line.width), y - line.ascent)
            y -= line.height + 1


def _aligned(placed: _Placed, width: float, before: float, after: float) -> float:
    share = {"left": 0.0, "centre": 0.5, "right": 1.0}[placed.cell.align]
    return placed.left + before + share * (placed.right - after - placed.left - before - width)
