"""The room on a page, and the strips into which blocks are cut to fill it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from hardy.document.blocks import Heading
from hardy.render.pdf.pen import Pen
from hardy.render.style import Style
from hardy.render.typeset import Typesetter

PADDING = 6.0


@dataclass(frozen=True)
class Layout:
    """The area below the title block, on an upright or a turned page."""

    style: Style
    typesetter: Typesetter
    page_size: tuple[float, float]
    left: float
    right: float
    top: float
    bottom: float
    # What stands for the document's title, on a cover.
    masthead: Strip | None = None

    def span(self, wide: bool = False) -> tuple[float, float]:
        """The left edge and the width of the calculation column, or of the whole sheet."""
        before, after = (0.0, 0.0) if wide else (self.style.ref_width, self.style.output_width)
        return self.left + before + PADDING, self.right - self.left - before - after - 2 * PADDING

    @property
    def height(self) -> float:
        return self.top - self.bottom


@dataclass
class Strip:
    """Something that is never cut. `paint` takes the height of its top on the page.

    `keep` holds it on the page of the next strip, and `cling` is the share of a page that may be left empty to do so.
    `repeat` is put above it if it starts a page. `shrink` makes a shorter strip to fit the room that is left, if it
    can. A click on it goes to the heading whose anchor is `link`.
    """

    height: float
    paint: Callable[[Pen, float], None]
    space: float = 0.0
    keep: bool = False
    cling: float = 0.0
    wide: bool = False
    repeat: Strip | None = None
    shrink: Callable[[float], Strip | None] | None = None
    heading: Heading | None = None
    link: str = ""
