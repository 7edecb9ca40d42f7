"""What is printed on every sheet: the title block, the ruled columns and the footer."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from hardy.document.blocks import Block, Document
from hardy.render.pdf.layout import PADDING, Layout
from hardy.render.pdf.margins import fold_margins
from hardy.render.pdf.pages import Page, paginate
from hardy.render.pdf.pen import Pen
from hardy.render.pdf.strips import NOTE_GREY, stack_height
from hardy.render.pdf.title_block import WIDEST_NUMBERS, TitleBlock, fitted
from hardy.render.style import PAPERS, Style, fill_in
from hardy.render.typeset import Box, Typesetter

if TYPE_CHECKING:
    from hardy.render.pdf.logo import Logo

_CAPTION_ROW, _CAPTION_SIZE, _FOOTER_SIZE = 11.0, 6.5, 7.0
# On a plain page: between the title block and its rule, and between that and the text.
_ABOVE_RULE, _BELOW_RULE = 4.0, 8.0


class Stationery:
    def __init__(self, document: Document, style: Style, typesetter: Typesetter, logo: Logo | None = None) -> None:
        self.document, self.style, self.typesetter, self.logo = document, style, typesetter, logo
        self.values = {**document.project, "subject": document.subject}
        self._blocks: dict[tuple[float, float], TitleBlock] = {}

    def pages(self, blocks: Sequence[Block]) -> list[Page]:
        upright, turned = self._layout(turned=False), self._layout(turned=True)
        return paginate(fold_margins(blocks, upright.style), (upright, turned))

    def _layout(self, turned: bool) -> Layout:
        style = self.style
        width, height = PAPERS[style.paper][:: -1 if turned else 1]
        left, right = style.margin if turned else style.binding, width - style.margin
        # With no frame to stand clear of, the text lines up with the title block.
        outdent = 0.0 if style.ruled else PADDING
        edges = left - (min(outdent, 4.0) if style.ref_width else outdent), right + outdent
        block = self._blocks[width, height] = TitleBlock(style, self.typesetter, self.values, self.logo, left, right)
        top = height - (style.binding if turned else style.margin) - block.height - self._under_block()
        footer = self._footer_lines(right - left, WIDEST_NUMBERS)
        bottom = style.margin + self._over_footer() + max(stack_height(lines, 0) for lines in footer)
        return Layout(style, self.typesetter, (width, height), *edges, top, bottom)

    def _under_block(self) -> float:
        return _CAPTION_ROW * any(self.style.captions) if self.style.ruled else _ABOVE_RULE + _BELOW_RULE

    def _over_footer(self) -> float:
        return 3.5 if self.style.ruled else 10.0

    def _footer_lines(self, width: float, numbers: Mapping[str, str]) -> tuple[list[Box], list[Box]]:
        """The stamp at the left, and the template's own words at the right."""
        own = fill_in(self.style.footer, {**self.values, **numbers})
        stamp_room = width / 2 - PADDING if own else width
        stamp = fitted(self.typesetter, self.document.stamp, stamp_room, size=_FOOTER_SIZE, most=2)
        return stamp, fitted(self.typesetter, own, width / 2, size=_FOOTER_SIZE, most=2)

    def draw(self, pen: Pen, page: Page, number: int, count: int) -> None:
        layout, style, numbers = page.layout, self.style, {"sheet": str(number), "sheets": str(count)}
        width, height = layout.page_size
        left, right = style.margin if width > height else style.binding, width - style.margin
        block, foot = self._blocks[layout.page_size], layout.top + self._under_block()
        block.draw(pen, foot + block.height, numbers)
        if style.ruled:
            pen.canvas.setLineWidth(0.9)
            pen.canvas.rect(left, layout.bottom, right - left, foot + block.height - layout.bottom)
            pen.line((left, foot), (right, foot), 0.9)
            self._draw_columns(pen, page, foot)
        elif block.height:
            pen.line((left, foot - _ABOVE_RULE), (right, foot - _ABOVE_RULE), 0.7)
        stamp, own = self._footer_lines(right - left, numbers)
        y = layout.bottom - self._over_footer()
        pen.write_lines(stamp, left, y, 0, NOTE_GREY)
        for line in own:
            pen.write(line, right - line.width, y - line.ascent, NOTE_GREY)
            y -= line.height

    def _draw_columns(self, pen: Pen, page: Page, foot: float) -> None:
        """The margins' rules stop short of anything that takes the full width."""
        layout, style = page.layout, self.style
        edges = (layout.left, layout.left + style.ref_width, layout.right - style.output_width, layout.right)
        for caption, start, end, inset in zip(style.captions, edges, edges[1:], (4, PADDING, 4), strict=False):
            if caption and end > start:
                line = fitted(self.typesetter, caption, end - start - 6, size=_CAPTION_SIZE)[0]
                pen.write(line, start + inset, layout.top + 3.2, NOTE_GREY)
        pen.line((layout.left, layout.top), (layout.right, layout.top), 0.4)
        rules = [x for x in edges[1:3] if layout.left < x < layout.right]
        stretches = [(foot, layout.top)]
        y = layout.top
        for top, strip in page.placed:
            if strip.wide:
                stretches += [(y, top + 4)] if y - top > 16 else []
                y = top - strip.height - 4
        for start, end in [*stretches, (y, layout.bottom)]:
            for x in rules if start > end else ():
                pen.line((x, start), (x, end), 0.4, 0.45)
