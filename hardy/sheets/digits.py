"""How the numbers of a sheet are printed."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from hardy.working.numbers import column_places, fixed, number, places_for, round_to, times_ten_to

_THOUSANDTHS = {"m": "mm", "rad": "mrad"}


@dataclass(frozen=True)
class Digits:
    """Prints a column of like quantities, in `unit`, after dividing by ten to the `power`."""

    places: int
    unit: str = ""
    power: int = 0

    def __call__(self, value: float) -> str:
        return fixed(value / 10.0**self.power, self.places)

    def signed(self, value: float) -> str:
        return fixed(value / 10.0**self.power, self.places, plus=True)

    def with_unit(self, value: float) -> str:
        return f"{self(value)} {self.unit}".strip()

    def rounded(self, value: float) -> float:
        return round_to(value, self.places - self.power)


def digits_for(size: float, unit: str = "", figures: int = 4) -> Digits:
    return Digits(max(places_for(size, figures), 0) if size else 0, unit)


def scaled_digits(size: float, unit: str) -> Digits:
    """For quantities that may be very small or very large: the unit takes a power of a thousand."""
    power = 3 * (-places_for(size, 1) // 3) if size and not 0.1 <= size < 1e7 else 0
    if power == -3 and unit in _THOUSANDTHS:
        unit = _THOUSANDTHS[unit]
    elif power:
        unit = f"{times_ten_to(power)} {unit}".strip()
    return Digits(digits_for(size / 10.0**power).places, unit, power)


def column(values: Iterable[float], figures: int) -> list[str]:
    """To one decimal place, with no more zeros than the column needs."""
    entries = list(values)
    places = column_places(entries, figures)
    return [fixed(value, places) for value in entries]


def figures_of(value: float, figures: int) -> str:
    """One value to so many significant figures, without trailing zeros."""
    return number(value, places_for(value, figures))


def percent(share: float) -> str:
    return "under 0.001 %" if share < 1e-5 else f"{number(100 * share, max(places_for(100 * share, 2), 0))} %"


def summed_column(values: list[float], figures: int) -> list[str]:
    """A column that the pencil has rounded, followed by its sum."""
    places = column_places(values, figures + 2)
    return [fixed(value, places) for value in (*values, sum(values))]
