"""What every method produces."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from hardy.analysis.clamped import Clamped
from hardy.errors import InputError
from hardy.model.model import Model
from hardy.working.numbers import Array


class Unsolvable(InputError):
    """Rounding has left something that must be divided by with no digits at all."""


@contextmanager
def within_the_digits(model: Model) -> Iterator[None]:
    """Turns arithmetic that breaks down into a plain refusal."""
    try:
        with np.errstate(all="raise", under="ignore"):
            yield
    except (ArithmeticError, np.linalg.LinAlgError) as error:
        cause = "The equations cannot be solved with the digits kept."
        remedy = (
            "Look for lengths, areas or stiffnesses that are very far apart, and check their units. "
            "Keep more decimals or cycles if you have fixed them."
        )
        raise Unsolvable(model.source.problem(("members",), cause, remedy)) from error


class Working:
    """End `moments` (columns × loadings), the props' `movements`, and `rotations` by column.

    A rotation is NaN where the method does not solve for it.
    """

    moments: Array
    movements: Array
    rotations: Array | None = None

    def __init__(self, clamped: Clamped) -> None:
        self.clamped, self.scheme, self.frame = clamped, clamped.scheme, clamped.scheme.frame
        self.equation_pencil = self.frame.pencil

    def solve(self, matrix: Array, known: Array) -> Array:
        """Simultaneous equations, with the answers rounded as the pencil rounds."""
        if not len(matrix):
            return known
        scale = np.sqrt(np.abs(np.diagonal(matrix)))[:, None]
        with within_the_digits(self.frame.model):
            scaled = np.linalg.solve(matrix / scale / scale.T, known / scale)
        if self.frame.pencil.by_hand:
            scaled[np.abs(scaled) < 1e-11 * np.abs(scaled).max(axis=0)] = 0.0
        return self.equation_pencil.each(scaled / scale)

    def tidy(self, values: Array, square: bool = True) -> Array:
        """Rounded as the pencil rounds, with the dust of cancellation swept out."""
        if not self.frame.pencil.by_hand or not values.size:
            return values
        roots = np.sqrt(np.abs(np.diagonal(values)))
        scale = np.outer(roots, roots) if square else np.abs(values).max(axis=0)
        return self.frame.pencil.each(np.where(np.abs(values) > 1e-11 * scale, values, 0.0))
