"""The digits that a calculation keeps."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hardy.working.numbers import Array, places_for, round_all, round_to


@dataclass(frozen=True)
class Pencil:
    """Decimal places of moments and of factors, and significant figures of everything else.

    The same code works by hand and at full precision, where all three are None and nothing is rounded.
    """

    decimals: int | None = None
    factor_decimals: int | None = None
    figures: int | None = None

    @property
    def by_hand(self) -> bool:
        return self.decimals is not None

    @property
    def unit(self) -> float:
        """One in the last place of a moment."""
        return 0.0 if self.decimals is None else 10.0**-self.decimals

    def moments(self, values: Array) -> Array:
        return round_all(values, self.decimals)

    def factors(self, values: Array) -> Array:
        return round_all(values, self.factor_decimals)

    def column(self, values: Array) -> Array:
        """One decimal place for all, as in a printed column. The largest entry gets a figure to spare."""
        if self.figures is None or not values.size:
            return values
        return round_all(values, max(0, places_for(float(np.abs(values).max()), self.figures + 1)))

    def each(self, values: Array) -> Array:
        """Each value to its own significant figures."""
        if self.figures is None:
            return values
        rounded = [round_to(value, places_for(value, self.figures)) for value in values.ravel().tolist()]
        return np.array(rounded).reshape(values.shape)


FULL_PRECISION = Pencil()
