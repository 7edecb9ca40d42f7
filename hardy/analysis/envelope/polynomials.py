"""Many polynomials at once. The last index of an array of coefficients is the power, lowest first."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from hardy.members.piecewise import Piecewise, crossings, derivative, evaluate
from hardy.working.numbers import Array, Indices


class Summit(NamedTuple):
    """The greatest value of several polynomials: that of number `row`, at `t`."""

    value: float
    row: int
    t: float


def values_at(coefficients: Array, t: Array | float) -> Array:
    values: Array = coefficients[..., -1] + 0 * np.asarray(t)
    for power in range(coefficients.shape[-1] - 2, -1, -1):
        values = values * t + coefficients[..., power]
    return values


def shifted(coefficients: Array, by: Array) -> Array:
    """The same polynomials, with t measured from `by`."""
    moved = coefficients.copy()
    size = moved.shape[-1]
    for lowest in range(size - 1) if by.any() else ():
        for power in range(size - 2, lowest - 1, -1):
            moved[..., power] += by * moved[..., power + 1]
    return moved


def coefficients_of(curve: Piecewise, size: int = 0) -> Array:
    """Pieces × powers, with at least `size` powers."""
    size = max(size, *(len(piece.coefficients) for piece in curve.pieces))
    return np.array([(*piece.coefficients, *[0.0] * (size - len(piece.coefficients))) for piece in curve.pieces])


def on_intervals(curve: Piecewise, starts: Array, size: int) -> Array:
    """A curve's polynomial from each of `starts`, which include the start of every piece."""
    own = np.array([piece.start for piece in curve.pieces])
    pieces: Indices = np.searchsorted(own, starts, "right") - 1
    return shifted(coefficients_of(curve, size)[pieces], starts - own[pieces])


def summit(coefficients: Array, widths: Array, tie: float) -> Summit:
    """Exactly, with each row running from 0 to its width. Of values within `tie`, the first is taken."""
    first, last = coefficients[:, 0], values_at(coefficients, widths)
    at_ends = np.maximum(first, last)
    # No polynomial rises above its chord by more than this, so most rows need no search for a turning point.
    powers = np.arange(coefficients.shape[1])
    bulge = (np.abs(coefficients) * widths[:, None] ** powers) @ (powers * (powers - 1) / 8)
    found = []
    for row in np.flatnonzero(at_ends + bulge >= at_ends.max() - tie).tolist():
        polynomial, width = coefficients[row].tolist(), float(widths[row])
        turns = crossings(derivative(polynomial), width) if bulge[row] else ()
        found += [Summit(evaluate(polynomial, t), row, t) for t in (0.0, *turns, width)]
    best = max(found).value
    return next(point for point in found if point.value >= best - tie)
