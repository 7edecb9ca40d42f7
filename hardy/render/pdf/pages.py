"""Fills pages with strips."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from hardy.document.blocks import Block, Figure, Formula, Heading, Paragraph, Table
from hardy.render.pdf.layout import PADDING, Layout, Strip
from hardy.render.pdf.registers import register_strips
from hardy.render.pdf.strips import figure_strips, formula_strips, heading_strips, listing_strips, paragraph_strips
from hardy.render.pdf.tables import table_strips

# A page that is no fuller than this when a wide table arrives is turned whole, instead of being left half empty.
_TURN_BELOW = 0.6
# A last page less full than this is worth closing up the spaces for, by these factors.
_STUB, _TIGHTER = 0.3, (0.85, 0.7, 0.55)
# Air under a table or a figure, before text goes on.
_AFTER_DISPLAY = 4.0


@dataclass(frozen=True)
class Page:
    """Each strip, with the height of its top."""

    layout: Layout
    placed: list[tuple[float, Strip]]


def _strips(block: Block, layout: Layout, turned: bool) -> list[Strip] | None:
    if isinstance(block, Table):
        return register_strips(block, layout) if block.spread else table_strips(block, layout, may_split=turned)
    if isinstance(block, Heading):
        return [layout.masthead] if layout.masthead and not block.level else heading_strips(block, layout)
    if isinstance(block, Paragraph):
        return paragraph_strips(block, layout)
    if isinstance(block, Formula):
        return formula_strips(block, layout)
    return figure_strips(block, layout) if isinstance(block, Figure) else listing_strips(block, layout)


@dataclass(frozen=True)
class _Place:
    """Where a page starts: at a block, or with `rest` of one that the last page began."""

    block: int
    rest: tuple[Strip, ...] = ()
    turned: bool = False


class _Filler:
    def __init__(self, blocks: Sequence[Block], layouts: tuple[Layout, Layout]) -> None:
        self.blocks, self.layouts = blocks, layouts
        self._cut: dict[tuple[int, bool], list[Strip] | None] = {}

    def strips(self, index: int, turned: bool) -> list[Strip] | None:
        if (index, turned) not in self._cut:
            self._cut[index, turned] = _strips(self.blocks[index], self.layouts[turned], turned)
        return self._cut[index, turned]

    def fill(self, start: _Place, turned: bool, spacing: float) -> tuple[Page, _Place]:
        layout = self.layouts[turned]
        placed: list[tuple[float, Strip]] = []
        y = layout.top - PADDING
        # The last point at which the page may end: how many strips it would hold, and where the next would start.
        ending: tuple[int, _Place] | None = None
        tidy_ending, gap = ending, 1.0
        for index in range(start.block, len(self.blocks)):
            resumed = index == start.block and bool(start.rest)
            strips = start.rest if resumed else self.strips(index, turned)
            if strips is None:
                if ending is None or layout.top - placed[ending[0] - 1][0] < _TURN_BELOW * layout.height:
                    return self.fill(start, True, spacing)
                return Page(layout, placed[: ending[0]]), ending[1]
            for position, strip in enumerate(strips):
                here = (
                    _Place(index, tuple(strips[position:]), start.turned if resumed else turned)
                    if position or resumed
                    else _Place(index)
                )
                if not placed and strip.repeat:
                    placed.append((y, strip.repeat))
                    y -= strip.repeat.height
                elif placed and not placed[-1][1].keep:
                    ending = len(placed), here
                    if not placed[-1][1].cling:
                        tidy_ending, gap = ending, (y - layout.bottom) / layout.height
                after_display = not position and isinstance(self.blocks[index - 1], Table | Figure)
                top = y - spacing * (strip.space + _AFTER_DISPLAY * after_display if placed else 0.0)
                room = top - layout.bottom - PADDING / 2
                fitted = strip if strip.height <= room or not placed else strip.shrink and strip.shrink(room)
                if not fitted:
                    tidy = ending and gap < placed[ending[0] - 1][1].cling
                    count, following = (tidy_ending if tidy else ending) or (len(placed), here)
                    return Page(layout, placed[:count]), following
                placed.append((top, fitted))
                y = top - fitted.height
        return Page(layout, placed), _Place(len(self.blocks))

    def pages(self, spacing: float) -> list[Page]:
        place, pages = _Place(0), list[Page]()
        while place.block < len(self.blocks) or not pages:
            page, following = self.fill(place, place.turned, spacing)
            if following.rest and following.rest[0].cling:
                # A table that would be split may fit whole if the spaces above it close up.
                tighter = (self.fill(place, place.turned, less) for less in _TIGHTER)
                whole = (found for found in tighter if found[1].block > following.block and not found[1].rest)
                page, following = next(whole, (page, following))
            pages.append(page)
            place = following
        return pages


def paginate(blocks: Sequence[Block], layouts: tuple[Layout, Layout]) -> list[Page]:
    """`layouts` are upright and turned. The spaces close up a little if that saves a last page of a few lines."""
    filler = _Filler(blocks, layouts)
    pages = filler.pages(1.0)
    last = pages[-1]
    if 1 < len(pages) < 20 and sum(strip.height for _, strip in last.placed) < _STUB * last.layout.height:
        return next((tight for tight in map(filler.pages, _TIGHTER) if len(tight) < len(pages)), pages)
    return pages
