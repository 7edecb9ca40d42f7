"""Drawings as SVG. There are no ids, classes or style sheets in it, so any number can stand in one page."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from html import escape
from unicodedata import east_asian_width

from hardy.document.blocks import Panel
from hardy.document.drawing import BLACK, WHITE, Disc, Drawing, Label, Stroke
from hardy.render.fonts import Fonts
from hardy.render.inline import printable
from hardy.render.typeset import Typesetter
from hardy.working.notation import Bold, Math, Symbol, plain

FONT_FAMILY = "'Source Sans Pro', 'Source Sans 3', Calibri, Carlito, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif"
# Room around a drawing for the width of its outermost lines.
MARGIN = 2.0
_PIXELS_PER_POINT = 4 / 3


def literal(text: str) -> str:
    """Text that reads as itself in HTML or XML, in an element or in a quoted attribute."""
    return escape(printable(text))


@cache
def _typesetter() -> Typesetter:
    return Typesetter(Fonts())


def measure(math: Math, size: float) -> float:
    """The width of a label, as on a PDF sheet. The browser supplies ideographs, which that font lacks."""
    ideographs = sum(east_asian_width(character) in "WF" for character in plain(math))
    return _typesetter().measure(math, size) + 0.58 * size * ideographs


def draw_panel(panel: Panel, width: float, height: float) -> Drawing:
    """The panel within so many points."""
    return panel.draw(width, height, measure)


def drawing_svg(drawing: Drawing, title: str = "", scale: float = 1.0) -> str:
    """An `<svg>` element, `scale` times its printed size. A point (x, y) of the drawing is at (x, height − y)."""
    width, height = drawing.width + 2 * MARGIN, drawing.height + 2 * MARGIN
    pixels = scale * _PIXELS_PER_POINT
    lines, labels = [], []
    for shape in drawing.shapes:
        if isinstance(shape, Stroke):
            lines.append(_stroke(shape, drawing.height))
        elif isinstance(shape, Disc):
            lines.append(_disc(shape, drawing.height))
        else:
            lines.append(_backing(shape, drawing.height))
            labels.append(_label(shape, drawing.height))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{literal(title or "Drawing")}" '
        f'width="{_n(width * pixels)}" height="{_n(height * pixels)}" '
        f'viewBox="{_n(-MARGIN)} {_n(-MARGIN)} {_n(width)} {_n(height)}">'
        f'<g fill="none" stroke="#000" stroke-linejoin="round">{"".join(lines)}</g>'
        f'<g fill="#000" font-family="{FONT_FAMILY}" text-anchor="middle">{"".join(labels)}</g></svg>'
    )


def _n(value: float) -> str:
    return f"{round(value, 2) + 0.0:.2f}".rstrip("0").rstrip(".")


def _colour(grey: float) -> str:
    return "#" + f"{round(255 * grey):02x}" * 3


def _stroke(stroke: Stroke, height: float) -> str:
    if len(stroke.points) < 2:
        return ""
    path = "M" + " ".join(f"{_n(x)} {_n(height - y)}" for x, y in stroke.points)
    paint = f'stroke-width="{_n(stroke.weight)}"'
    if stroke.grey != BLACK:
        paint += f' stroke="{_colour(stroke.grey)}"'
    if stroke.dash:
        paint += f' stroke-dasharray="{" ".join(map(_n, stroke.dash))}"'
    if stroke.fill is not None:
        path, paint = f"{path}Z", f'{paint} fill="{_colour(stroke.fill)}"'
    return f'<path d="{path}" {paint}/>'


def _disc(disc: Disc, height: float) -> str:
    x, y = disc.centre
    paint = f'stroke-width="{_n(disc.weight)}" fill="{_colour(disc.fill)}"'
    return f'<circle cx="{_n(x)}" cy="{_n(height - y)}" r="{_n(disc.radius)}" {paint}/>'


def _backing(label: Label, height: float) -> str:
    if not label.backed:
        return ""
    (x, y), dx, dy = label.centre, measure(label.text, label.size) / 2 + 0.8, 0.45 * label.size
    corners = ((x - dx, y - dy), (x + dx, y - dy), (x + dx, y + dy), (x - dx, y + dy))
    return _stroke(Stroke(corners, 0, fill=WHITE), height)


def _label(label: Label, height: float) -> str:
    (x, y), size = label.centre, label.size
    # Whatever font the reader has, a label keeps to the room that was made for it.
    fitted = f' textLength="{_n(measure(label.text, size))}" lengthAdjust="spacingAndGlyphs"'
    paint = "" if label.grey == BLACK else f' fill="{_colour(label.grey)}"'
    spans, level = [], 0.0
    for text, style, drop in _spans(label.text, size):
        shift = f' dy="{_n(drop - level)}"' if drop != level else ""
        spans.append(f"<tspan{style}{shift}>{literal(text)}</tspan>" if style or shift else literal(text))
        level = drop
    return (
        f'<text x="{_n(x)}" y="{_n(height - y + 0.31 * size)}" font-size="{_n(size)}"{paint}'
        f"{fitted * (len(plain(label.text)) > 1)}>{''.join(spans)}</text>"
    )


def _spans(math: Math, size: float) -> Iterator[tuple[str, str, float]]:
    """Each piece of text, with its attributes and how far it drops below the baseline."""
    if isinstance(math, tuple):
        for part in math:
            yield from _spans(part, size)
    elif isinstance(math, Symbol):
        yield math.base, ' font-style="italic"' * math.italic, 0.0
        if math.sub:
            yield math.sub, f' font-size="{_n(0.7 * size)}"', 0.17 * size
    elif text := plain(math):
        yield text, ' font-weight="600"' * isinstance(math, Bold), 0.0
