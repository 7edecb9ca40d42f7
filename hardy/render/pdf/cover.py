"""The stationery of a package's cover: a masthead in place of the title block."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from hardy.document.blocks import Block, Heading
from hardy.render.pdf.layout import PADDING, Layout, Strip
from hardy.render.pdf.pages import Page, paginate
from hardy.render.pdf.pen import Pen
from hardy.render.pdf.stationery import Stationery
from hardy.render.pdf.strips import NOTE_GREY, stack_height
from hardy.render.pdf.title_block import fitted
from hardy.render.style import PAPERS

_LOGO_WIDTH, _LOGO_HEIGHT = 160.0, 54.0
_LEAST_MARGIN, _INSIDE_FRAME, _FOOTER = 54.0, 26.0, 11.0
_AT_FOOT, _MOST_AIR = 14.0, 8.0
_TITLE_GAPS = (72.0, 48.0, 24.0)


class Cover(Stationery):
    def pages(self, blocks: Sequence[Block]) -> list[Page]:
        """The title gives up the space above it before anything runs on to a second page."""
        layout = self._layout(turned=False)
        for gap in _TITLE_GAPS:
            layout = replace(layout, masthead=self._masthead(*layout.span(), gap))
            first, *rest = paginate(blocks, (layout, layout))
            if not rest:
                return [_sunk(first)]
        return [first, *rest]

    def _layout(self, turned: bool) -> Layout:
        style = replace(self.style, ref_width=0.0, output_width=0.0, size=10.5)
        width, height = size = PAPERS[style.paper]
        if style.ruled:
            binding, margin = style.binding + _INSIDE_FRAME, style.margin + _INSIDE_FRAME
        else:
            binding, margin = max(style.binding, _LEAST_MARGIN), max(style.margin, _LEAST_MARGIN)
        left, right = binding - PADDING, width - margin + PADDING
        top, bottom = height - margin + PADDING, style.margin + 2 * _FOOTER
        return Layout(style, self.typesetter, size, left, right, top, bottom)

    def _masthead(self, left: float, width: float, gap: float) -> Strip:
        setter, project = self.typesetter, self.document.project
        logo_width, logo_height = self.logo.size_within(_LOGO_WIDTH, _LOGO_HEIGHT) if self.logo else (0.0, 0.0)
        indent = logo_width + 14 * bool(self.logo)
        firm = fitted(setter, project.get("firm", ""), width - indent, "bold", 15, 2)
        band = max(logo_height, stack_height(firm, 2))
        title = setter.prose(self.document.subject, 28 if len(self.document.subject) < 70 else 18, width, "bold")
        name = setter.prose(project.get("name", ""), 17 if len(project.get("name", "")) < 110 else 13, width)
        title_drop = band + gap
        name_drop = title_drop + stack_height(title, 4) + 10

        def paint(pen: Pen, top: float) -> None:
            if self.logo:
                self.logo.draw(pen.canvas, left, top - (band + logo_height) / 2, logo_width, logo_height)
            pen.write_lines(firm, left + indent, top - (band - stack_height(firm, 2)) / 2, 2)
            if self.logo or project.get("firm"):
                pen.line((left, top - band - 10), (left + width, top - band - 10), 0.9)
            pen.write_lines(title, left, top - title_drop, 4)
            pen.write_lines(name, left, top - name_drop, 3)

        return Strip(name_drop + stack_height(name, 3) + gap / 4, paint, heading=Heading("Cover", 0))

    def draw(self, pen: Pen, page: Page, number: int, count: int) -> None:
        style, (width, height) = self.style, page.layout.page_size
        left, right, bottom = style.binding, width - style.margin, style.margin + _FOOTER - 1
        if style.ruled:
            pen.canvas.setLineWidth(0.9)
            pen.canvas.rect(left, bottom, right - left, height - style.margin - bottom)
        else:
            left, right = page.layout.left + PADDING, page.layout.right - PADDING
        sheet = self.typesetter.box(f"Sheet {number} of {count}", 8.0)
        pen.write(sheet, right - sheet.width, bottom - 9)
        stamp = fitted(self.typesetter, self.document.stamp, right - left - sheet.width - PADDING, size=7.0)
        pen.write_lines(stamp, left, bottom - 3.5, 0, NOTE_GREY)


def _sunk(page: Page) -> Page:
    """What follows the title goes to the foot of the page, with more air between its parts if there is room."""
    (masthead, *placed), (top, last) = page.placed, page.placed[-1]
    slack = max(top - last.height - page.layout.bottom - _AT_FOOT, 0.0)
    openings = sum(strip.space > 5 for _, strip in placed)
    air = min(slack / max(openings, 1), _MOST_AIR)
    drop, lowered = slack - air * openings, []
    for top, strip in placed:
        drop += air * (strip.space > 5)
        lowered.append((top - drop, strip))
    return Page(page.layout, [masthead, *lowered])
