"""A sheet of tracing paper: lines and arrows, and labels that keep clear of them and of each other."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from hardy.document.blocks import Panel
from hardy.document.drawing import BLACK, WHITE, Disc, Drawing, Label, Measure, Shape, Stroke
from hardy.working.notation import Math

UP, DOWN, LEFT, RIGHT = 1j, -1j, -1 + 0j, 1 + 0j
GREY, PALE, FAINT = 0.35, 0.62, 0.9
DASHED, CHAIN = (2.5, 2.0), (7.0, 2.0, 1.2, 2.0)
TEXT = 7.5
_CELL = 2.5
# Other places to try for a label: so many degrees round from the one preferred, and so much further out.
_TURNS, _REACHES = (0, 35, -35, 70, -70, 110, -110, 180), (0.0, 4.0, 9.0, 16.0)


def unit(vector: complex) -> complex:
    return vector / abs(vector) if abs(vector) > 1e-12 else UP


class _Wish(NamedTuple):
    text: Math
    anchors: tuple[complex, ...]
    toward: complex
    gap: float
    size: float
    grey: float
    needed: bool


class Sketch:
    """`scale` is in points per unit of length. A `crowded` sketch does not look for room beside its lines."""

    def __init__(self, measure: Measure, scale: float, crowded: bool = False) -> None:
        self.measure, self.scale, self.crowded = measure, scale, crowded
        self._shapes: list[Shape] = []
        self._wishes: list[_Wish] = []
        self._inked: set[tuple[int, int]] = set()
        self._boxes: list[tuple[float, float, float, float]] = []
        self.left = self.bottom = math.inf
        self.right = self.top = -math.inf

    def at(self, x: float, y: float) -> complex:
        return complex(x, y) * self.scale

    def _cover(self, points: Sequence[complex]) -> tuple[tuple[float, float], ...]:
        xs, ys = [p.real for p in points], [p.imag for p in points]
        self.left, self.right = min(self.left, *xs), max(self.right, *xs)
        self.bottom, self.top = min(self.bottom, *ys), max(self.top, *ys)
        return tuple(zip(xs, ys, strict=True))

    def _ink(self, points: Sequence[complex]) -> None:
        for start, end in () if self.crowded else pairwise(points):
            steps = int(abs(end - start) / 2) + 1
            along = ((start + (end - start) * i / steps) / _CELL for i in range(steps + 1))
            self._inked.update((math.floor(p.real), math.floor(p.imag)) for p in along)

    def line(
        self, points: Iterable[complex], weight: float = 0.6, grey: float = BLACK, dash: tuple[float, ...] = ()
    ) -> None:
        path = list(points)
        self._shapes.append(Stroke(self._cover(path), weight, grey, dash))
        self._ink(path)

    def area(self, points: Sequence[complex], fill: float, weight: float = 0.0) -> None:
        self._shapes.append(Stroke(self._cover(points), weight, fill=fill))
        if weight:
            self._ink([*points, points[0]])

    def disc(self, centre: complex, radius: float, fill: float = WHITE, weight: float = 0.7) -> None:
        self._cover([centre - radius * (1 + 1j), centre + radius * (1 + 1j)])
        self._shapes.append(Disc((centre.real, centre.imag), radius, weight, fill))
        self._ink([centre + radius * 1j**quarter for quarter in range(5)])

    def head(self, tip: complex, direction: complex, size: float = 5.0) -> None:
        self.area([tip, *(tip - unit(direction) * size * complex(1, side) for side in (0.3, -0.3))], BLACK, 0.2)

    def arrow(self, tail: complex, tip: complex, weight: float = 0.8, size: float = 5.0) -> None:
        self.line([tail, tip - unit(tip - tail) * min(0.8 * size, abs(tip - tail))], weight)
        self.head(tip, tip - tail, size)

    def turn(self, centre: complex, radius: float, clockwise: bool, facing: complex = UP, sweep: float = 200) -> None:
        """A curved arrow whose middle lies in the direction `facing`."""
        half = math.radians(sweep / 2) * (1 if clockwise else -1)
        points = [centre + radius * facing * cmath.exp(1j * half * (1 - i / 8)) for i in range(17)]
        self.line(points[:-1], 0.8)
        self.head(points[-1], points[-1] - points[-3], 4.5)

    def hatch(self, centre: complex, away: complex, half: float = 8.0) -> None:
        """Solid ground, seen edge on."""
        side = away * 1j
        self.line([centre - half * side, centre + half * side], 0.9)
        count = max(2, round(half / 1.7))
        for foot in (centre + side * half * (2 * i / count - 1) for i in range(count + 1)):
            self.line([foot, foot + 3.2 * away - 2.4 * side], 0.4)

    def label(
        self,
        text: Math,
        anchor: complex | Sequence[complex],
        toward: complex = UP,
        gap: float = 2.5,
        size: float = TEXT,
        grey: float = BLACK,
        needed: bool = True,
    ) -> None:
        """Set later, beside one of the anchors, or with `toward` 0 on it. Earlier labels get the better places."""
        anchors = (anchor,) if isinstance(anchor, complex) else tuple(anchor)
        self._wishes.append(_Wish(text, anchors, toward and unit(toward), gap, size, grey, needed))

    def place_labels(self) -> None:
        for wish in self._wishes:
            self._place(wish)
        self._wishes.clear()

    def _place(self, wish: _Wish) -> None:
        half = complex(self.measure(wish.text, wish.size) / 2 + 0.8, 0.52 * wish.size)
        places = []
        for order, anchor in enumerate(wish.anchors):
            for turn in _TURNS if wish.toward else (0,):
                way = wish.toward * cmath.exp(1j * math.radians(turn))
                clear = wish.gap + half.real * abs(way.real) + half.imag * abs(way.imag)
                places += [
                    (order / 2 + abs(turn) / 45 + reach / 4, anchor + way * (clear + reach)) for reach in _REACHES
                ]
        best: tuple[float, complex, int] | None = None
        for cost, centre in sorted(places, key=lambda place: place[0]):
            if best and cost >= best[0]:
                break
            low, high = centre - half, centre + half
            if any(
                low.real < r + 2 and l < high.real + 2 and low.imag < t and b < high.imag for l, b, r, t in self._boxes
            ):
                continue
            columns = range(math.floor((low.real + 0.8) / _CELL), math.floor((high.real - 0.8) / _CELL) + 1)
            rows = range(math.floor((low.imag + 1) / _CELL), math.floor((high.imag - 1) / _CELL) + 1)
            crossed = sum((i, j) in self._inked for i in columns for j in rows) if wish.toward else 0
            cost += 3 * bool(crossed) + crossed
            if best is None or cost < best[0]:
                best = cost, centre, crossed
        if best and (wish.needed or best[2] <= 2):
            _, centre, crossed = best
            self._boxes.append(((centre - half).real, (centre - half).imag, (centre + half).real, (centre + half).imag))
            self._cover([centre - half, centre + half])
            backed = bool(crossed) or not wish.toward or self.crowded
            self._shapes.append(Label((centre.real, centre.imag), wish.text, wish.size, wish.grey, backed))

    def drawing(self, factor: float = 1.0) -> Drawing:
        x0, y0 = self.left - 1, self.bottom - 1
        shapes: list[Shape] = []
        for shape in self._shapes:
            if isinstance(shape, Stroke):
                shapes.append(
                    Stroke(tuple([((x - x0) * factor, (y - y0) * factor) for x, y in shape.points]), *shape[1:])
                )
                continue
            centre = (shape.centre[0] - x0) * factor, (shape.centre[1] - y0) * factor
            if isinstance(shape, Disc):
                shapes.append(shape._replace(centre=centre, radius=shape.radius * factor))
            else:
                shapes.append(shape._replace(centre=centre, size=shape.size * factor))
        shapes.sort(key=lambda shape: isinstance(shape, Label))
        return Drawing(
            (self.right - self.left + 2) * factor,
            (self.top - self.bottom + 2) * factor,
            tuple(shapes),
            self.scale * factor,
        )


def panel(
    draw: Callable[[Sketch], None], extent: complex, caption: Math = "", margin: complex = 50, crowded: bool = False
) -> Panel:
    """A figure of something `extent` across and high, at the largest scale at which it fits with its labels.

    `margin` is the room first allowed for them: one number, or across and high as a complex one.
    """

    def fitted(width: float, height: float, measure: Measure) -> Drawing:
        across, high = max(extent.real, 1e-9), max(extent.imag, 1e-9)
        scale = (
            min(max(width - margin.real, 20) / across, max(height - (margin.imag or margin.real), 20) / high)
            if extent
            else 1.0
        )
        least = 0.55 * scale
        for _ in range(1 if crowded else 4):
            sketch = Sketch(measure, scale, crowded)
            draw(sketch)
            sketch.place_labels()
            size = complex(sketch.right - sketch.left + 2, sketch.top - sketch.bottom + 2)
            excess = max((size.real - width) / across, (size.imag - height) / high if extent.imag else -math.inf)
            if excess <= 0 or not extent or scale == least:
                break
            scale = max(scale - 1.05 * excess, least)
        return sketch.drawing(min(1.0, width / size.real, height / size.imag))

    return Panel(fitted, caption)
