"""What is printed on every sheet: the title block, the ruled columns and the footer."""

from __future__ import annotations

from typing import NamedTuple

from hardy.document.blocks import Document
from hardy.errors import InputError, Problem
from hardy.render.fonts import Face
from hardy.render.pdf.layout import Layout
from hardy.render.pdf.pages import Page
from hardy.render.pdf.pen import Pen
from hardy.render.pdf.strips import NOTE_GREY, stack_height
from hardy.render.style import PAPERS, Style
from hardy.render.typeset import Box, Typesetter

_FIRM_WIDTH, _SIDE_WIDTH = 104.0, 72.0
_CAPTION_SIZE, _CAPTION_ROW, _FOOTER = 5.8, 11.0, 10.0
_MOST_LINES = 4


class _Cell(NamedTuple):
    caption: str
    lines: list[Box]
    left: float


class Stationery:
    def __init__(self, document: Document, style: Style, typesetter: Typesetter) -> None:
        self.document, self.style, self.typesetter = document, style, typesetter

    def layouts(self) -> tuple[Layout, Layout]:
        return self._layout(turned=False), self._layout(turned=True)

    def _layout(self, turned: bool) -> Layout:
        style = self.style
        width, height = PAPERS[style.paper][:: -1 if turned else 1]
        left, right = style.margin if turned else style.binding, width - style.margin
        top = height - (style.binding if turned else style.margin)
        top -= sum(self._row_heights(left, right)) + _CAPTION_ROW
        return Layout(style, self.typesetter, (width, height), left, right, top, style.margin + _FOOTER)

    def _fitted(self, text: str, width: float, face: Face = "regular", size: float = 9.0, most: int = 1) -> list[Box]:
        """Smaller type is tried before more lines. Only a text longer than any title block is cut short."""
        for trial in (size, size - 1, size - 2):
            lines = self.typesetter.prose(text, trial, width - 8, face)
            if len(lines) <= most:
                return lines
        while len(lines) > _MOST_LINES:
            text = text[: len(text) * 9 // 10]
            lines = self.typesetter.prose(text + "…", trial, width - 8, face)
        return lines

    def _rows(self, left: float, right: float, sheet: str = "") -> list[list[_Cell]]:
        project = self.document.project
        start, side = left + _FIRM_WIDTH, right - _SIDE_WIDTH
        middle = side - start

        def row(*cells: tuple[str, str, float], last: tuple[str, str]) -> list[_Cell]:
            x, placed = start, []
            for caption, text, share in cells:
                face: Face = "bold" if caption == "Subject" else "regular"
                placed.append(_Cell(caption, self._fitted(text, share * middle, face), x))
                x += share * middle
            return [*placed, _Cell(last[0], self._fitted(last[1], _SIDE_WIDTH), side)]

        name, client = project.get("name", ""), project.get("client", "")
        first = [("Project", name, 0.66), ("Client", client, 0.34)] if client else [("Project", name, 1.0)]
        author = ", ".join(filter(None, (project.get("by"), project.get("date"))))
        signed = [(f"{key.title()}, date", project.get(key, ""), 0.33) for key in ("checked", "approved")]
        return [
            row(*first, last=("Job no.", project.get("job", ""))),
            row(("Subject", self.document.subject, 1.0), last=("Sheet", sheet)),
            row(("By, date", author, 0.34), *signed, last=("Rev.", project.get("revision", ""))),
        ]

    def _row_heights(self, left: float, right: float) -> list[float]:
        return [11.5 + max(9.2, *(stack_height(cell.lines, 0) for cell in row)) for row in self._rows(left, right)]

    def draw(self, pen: Pen, page: Page, number: int, count: int) -> None:
        layout = page.layout
        left, right, heights = layout.left, layout.right, self._row_heights(layout.left, layout.right)
        foot = layout.top + _CAPTION_ROW
        y = top = foot + sum(heights)
        self._draw_firm(pen, left, top, sum(heights))
        for row, height in zip(self._rows(left, right, f"{number} of {count}"), heights, strict=True):
            for cell in row:
                pen.write(self.typesetter.box(cell.caption, _CAPTION_SIZE), cell.left + 4, y - 6.8, NOTE_GREY)
                pen.write_lines(cell.lines, cell.left + 4, y - 9.6, 0)
                pen.line((cell.left, y), (cell.left, y - height), 0.4)
            y -= height
            pen.line((left + _FIRM_WIDTH, y), (right, y), 0.4)
        pen.canvas.setLineWidth(0.9)
        pen.canvas.rect(left, layout.bottom, right - left, top - layout.bottom)
        pen.line((left, foot), (right, foot), 0.9)
        self._draw_columns(pen, page)
        stamp = self._fitted(self.document.stamp, right - left, size=7.0)[0]
        pen.write(stamp, left, layout.bottom - 9, NOTE_GREY)

    def _draw_firm(self, pen: Pen, left: float, top: float, height: float) -> None:
        firm, logo = self.document.project.get("firm", ""), self.style.logo
        lines = self._fitted(firm, _FIRM_WIDTH, "bold", 8.5 if logo else 11.0, 2 if logo else 4) if firm else []
        text = stack_height(lines, 1)
        y = top - (height - text - 4 if logo else (height - text) / 2)
        if logo:
            try:
                pen.canvas.drawImage(str(logo), left + 5, y + 2, _FIRM_WIDTH - 10, top - y - 6, "auto", True)
            except Exception:  # the image library raises whatever its decoder happens to meet
                raise InputError(Problem("The logo cannot be read.", "Name a PNG or JPEG file.", str(logo))) from None
        elif not firm:
            pen.write(self.typesetter.box("Firm", _CAPTION_SIZE), left + 4, top - 6.8, NOTE_GREY)
        for line in lines:
            pen.write(line, left + (_FIRM_WIDTH - line.width) / 2, y - line.ascent)
            y -= line.height + 1

    def _draw_columns(self, pen: Pen, page: Page) -> None:
        """The margins' rules stop short of anything that takes the full width."""
        layout, style = page.layout, self.style
        rules = (layout.left + style.ref_width, layout.right - style.output_width)
        for caption, x in zip(("Ref.", "Calculation", "Output"), (layout.left, rules[0] + 2, rules[1]), strict=True):
            pen.write(self.typesetter.box(caption, 6.5), x + 4, layout.top + 3.2, NOTE_GREY)
        pen.line((layout.left, layout.top), (layout.right, layout.top), 0.4)
        stretches = [(layout.top + _CAPTION_ROW, layout.top)]
        y = layout.top
        for top, strip in page.placed:
            if strip.wide:
                stretches += [(y, top + 4)] if y - top > 16 else []
                y = top - strip.height - 4
        for start, end in [*stretches, (y, layout.bottom)]:
            for x in rules if start > end else ():
                pen.line((x, start), (x, end), 0.4, 0.45)
