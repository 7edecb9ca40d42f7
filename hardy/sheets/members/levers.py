"""A member's loads as forces with lever arms, for lines of statics."""

from __future__ import annotations

from collections.abc import Iterator

from hardy.members.span import Span
from hardy.sheets.phrases import prose
from hardy.working.expression import Expr, Var, signed
from hardy.working.notation import Symbol

LEVER_KEY = prose(
    "$d$ is a load’s lever arm, and $ℓ$ the length of a spread load, or of its part before $x$. One that varies is "
    "taken as two triangles, of heights $w_1$ and $w_2$ at the ends of that length."
)


def _resultants(span: Span, reach: float) -> Iterator[tuple[float, Expr, float]]:
    """Of each load up to `reach`: its sign, its size and its position."""
    for start, end, (first, last), _ in span.spreads:
        if start < reach:
            width = Var("ℓ", min(end, reach) - start)
            last = last if end <= reach else first + (last - first) * width.value / (end - start)
            parts = ((first, "", 1 / 2),) if first == last else ((first, "1", 1 / 3), (last, "2", 2 / 3))
            for size, suffix, share in (part for part in parts if part[0]):
                height = Var(Symbol("w", suffix), abs(size))
                yield size, (0.5 * height if suffix else height) * width, start + share * width.value
    for point in span.points:
        if point.across and point.at <= reach:
            yield point.across, Var("P", abs(point.across)), point.at


def load_forces(span: Span, reach: float) -> list[Expr]:
    """Each load up to `reach`, across the member."""
    return [signed(sign, size) for sign, size, _ in _resultants(span, reach)]


def load_moments(span: Span, about: float, reach: float) -> list[Expr]:
    """The clockwise moment about a point of each load up to `reach`."""
    terms = [
        signed(sign * (position - about), size * Var("d", abs(position - about)))
        for sign, size, position in _resultants(span, reach)
        if position != about
    ]
    return terms + [signed(p.couple, Var("M", abs(p.couple))) for p in span.points if p.couple and p.at <= reach]
