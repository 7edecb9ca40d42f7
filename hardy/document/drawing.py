"""Vector drawings, in points, with y up."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from hardy.working.notation import Math

Point = tuple[float, float]
# The width of some text at a size.
Measure = Callable[[Math, float], float]

BLACK, WHITE = 0.0, 1.0


class Stroke(NamedTuple):
    """A line through points, or with `fill` a closed shape. Colours are greys; a `weight` of 0 draws no line."""

    points: tuple[Point, ...]
    weight: float = 0.6
    grey: float = BLACK
    dash: tuple[float, ...] = ()
    fill: float | None = None


class Disc(NamedTuple):
    centre: Point
    radius: float
    weight: float = 0.6
    fill: float = WHITE


class Label(NamedTuple):
    """Text centred on a point. With `backed` it hides what lies under it."""

    centre: Point
    text: Math
    size: float = 7.5
    grey: float = BLACK
    backed: bool = False


Shape = Stroke | Disc | Label


@dataclass(frozen=True)
class Drawing:
    width: float
    height: float
    shapes: tuple[Shape, ...]
    # Points per unit of length, where it is drawn to scale.
    scale: float = 1.0
