"""Piecewise polynomials along a member, with exact extremes and zeros."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

Coefficients = tuple[float, ...]


class Piece(NamedTuple):
    """A polynomial in the distance from `start`, lowest power first."""

    start: float
    end: float
    coefficients: Coefficients

    def at(self, x: float) -> float:
        return evaluate(self.coefficients, x - self.start)


class Peak(NamedTuple):
    value: float
    at: float


def evaluate(coefficients: Sequence[float], t: float) -> float:
    value = 0.0
    for coefficient in reversed(coefficients):
        value = value * t + coefficient
    return value


def derivative(coefficients: Sequence[float]) -> Coefficients:
    return tuple([power * c for power, c in enumerate(coefficients)][1:])


def crossings(coefficients: Coefficients, width: float) -> list[float]:
    """Where a polynomial changes sign between 0 and `width`. Its turning points bracket every root."""
    while coefficients and coefficients[-1] == 0:
        coefficients = coefficients[:-1]
    if len(coefficients) < 2:
        return []
    if len(coefficients) == 2:
        root = -coefficients[0] / coefficients[1]
        return [root] if 0 < root < width else []
    if len(coefficients) == 3:
        c, b, a = coefficients
        if b * b <= 4 * a * c:
            return []
        q = -(b + math.copysign(math.sqrt(b * b - 4 * a * c), b)) / 2
        return sorted(root for root in (q / a, c / q) if 0 < root < width)
    slope = derivative(coefficients)
    roots = []
    for low, high in pairwise([0.0, *crossings(slope, width), width]):
        first = evaluate(coefficients, low)
        if first * evaluate(coefficients, high) < 0:
            roots.append(_refine(coefficients, slope, low, high, rising=first < 0))
    return roots


def _refine(coefficients: Coefficients, slope: Coefficients, low: float, high: float, rising: bool) -> float:
    """Newton's method, kept inside its bracket."""
    t, tolerance = (low + high) / 2, 1e-14 * high
    for _ in range(100):
        value, gradient = evaluate(coefficients, t), evaluate(slope, t)
        low, high = (t, high) if (value < 0) == rising else (low, t)
        step = value / gradient if gradient else math.inf
        if abs(step) <= tolerance or high - low <= tolerance:
            break
        t = t - step if low < t - step < high else (low + high) / 2
    return t


@dataclass(frozen=True)
class Piecewise:
    pieces: tuple[Piece, ...]

    def at(self, x: float) -> float:
        """At a jump, the value just before it."""
        return next((piece for piece in self.pieces if x <= piece.end), self.pieces[-1]).at(x)

    def slope(self) -> Piecewise:
        return Piecewise(tuple(Piece(a, b, derivative(c)) for a, b, c in self.pieces))

    def integral(self, initial: float = 0.0) -> Piecewise:
        pieces = []
        for start, end, coefficients in self.pieces:
            pieces.append(Piece(start, end, (initial, *[c / (n + 1) for n, c in enumerate(coefficients)])))
            initial = pieces[-1].at(end)
        return Piecewise(tuple(pieces))

    def plus_line(self, first: float, last: float) -> Piecewise:
        """With a straight line added that runs from `first` to `last`."""
        gradient = (last - first) / self.pieces[-1].end
        pieces = []
        for start, end, coefficients in self.pieces:
            constant, linear = (*coefficients, 0.0, 0.0)[:2]
            pieces.append(
                Piece(start, end, (constant + first + gradient * start, linear + gradient, *coefficients[2:]))
            )
        return Piecewise(tuple(pieces))

    def critical_points(self) -> Iterator[Peak]:
        """Both ends of every piece and every turning point, in order."""
        for start, end, coefficients in self.pieces:
            for t in (0.0, *crossings(derivative(coefficients), end - start)):
                yield Peak(evaluate(coefficients, t), start + t)
            yield Peak(evaluate(coefficients, end - start), end)

    def extremes(self) -> tuple[Peak, Peak]:
        """The greatest and the least value, each at the first place that reaches it."""
        points = list(self.critical_points())
        high, low = max(points).value, min(points).value
        tie = 1e-11 * max(high, -low)
        return next(p for p in points if p.value >= high - tie), next(p for p in points if p.value <= low + tie)

    def zeros(self, negligible: float) -> list[float]:
        """Where the sign changes, between values that are more than `negligible` in size."""
        roots = [a + t for a, b, c in self.pieces for t in crossings(c, b - a)]
        clear = [point for point in self.critical_points() if abs(point.value) > negligible]
        found = []
        for before, after in pairwise(clear):
            if before.value * after.value < 0:
                joins = [piece.end for piece in self.pieces if before.at <= piece.end <= after.at]
                inside = [root for root in roots if before.at <= root <= after.at]
                found.append(inside[0] if inside else min(joins, key=lambda x: abs(self.at(x))))
        return found

    def outline(self, steps: int = 24) -> list[tuple[float, float]]:
        """Points to draw it by. Straight pieces need only their ends."""
        points = []
        for piece in self.pieces:
            width = piece.end - piece.start
            count = max(2, round(steps * width / self.pieces[-1].end)) if any(piece.coefficients[2:]) else 1
            points += [(x, piece.at(x)) for x in (piece.start + width * i / count for i in range(count + 1))]
        return points


def unit_lines(length: float) -> list[Piecewise]:
    """From 1 at the start to 0 at the end, and from 0 to 1."""
    return [Piecewise((Piece(0.0, length, line),)) for line in ((1.0, -1 / length), (0.0, 1 / length))]
