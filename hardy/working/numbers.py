"""Rounding and printing numbers as a person does."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]

MINUS = "−"
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
# A half that binary arithmetic leaves a hair short, such as 2.675, still rounds up.
_HALF = 0.5 + 1e-7


def round_to(value: float, places: int) -> float:
    """Half away from zero."""
    if places < 0:
        return math.copysign(math.floor(abs(value) / 10.0**-places + _HALF) * 10.0**-places, value) + 0.0
    return math.copysign(math.floor(abs(value) * 10.0**places + _HALF) / 10.0**places, value) + 0.0


def round_all(values: Array, places: int | None) -> Array:
    if places is None:
        return values
    up, down = 10.0 ** max(places, 0), 10.0 ** max(-places, 0)
    rounded: Array = np.copysign(np.floor(np.abs(values) * up / down + _HALF) / up * down, values) + 0.0
    return rounded


def largest(*arrays: Array) -> float:
    """The greatest absolute value, or 0 if there is none."""
    return max(float(np.abs(values).max(initial=0.0)) for values in arrays)


def places_for(size: float, figures: int) -> int:
    """The decimal places that show `size` to so many significant figures. Negative for tens and beyond."""
    return figures - 1 - math.floor(math.log10(abs(size)) + 1e-12) if abs(size) > 1e-200 else 0


def column_places(values: Iterable[float], figures: int) -> int:
    """Decimal places for a column: enough for its largest entry, less any zeros that all entries end in."""
    entries = list(values)
    places = max(0, places_for(max(map(abs, entries), default=0.0), figures))
    while places and all(round_to(value, places - 1) == round_to(value, places) for value in entries):
        places -= 1
    return places


def fixed(value: float, places: int, plus: bool = False) -> str:
    rounded = round_to(value, places)
    sign = MINUS if rounded < 0 else "+" if plus and rounded > 0 else ""
    return f"{sign}{abs(rounded):.{max(places, 0)}f}"


def number(value: float, places: int, keep: int | None = None) -> str:
    """`value` to `places`, without trailing zeros beyond `keep`, and with a power of ten if it is extreme."""
    rounded = round_to(value, places)
    if rounded == 0:
        return "0"
    power = -places_for(rounded, 1)
    if power < -4 or (power > 5 and keep is None):
        return f"{_trim(fixed(rounded / 10.0**power, places + power), 0)}{times_ten_to(power)}"
    return _trim(fixed(rounded, places), keep or 0)


def times_ten_to(power: int) -> str:
    return f"×10{str(power).translate(_RAISED)}"


def short(value: float, figures: int = 5) -> str:
    """A given quantity, such as a length or a load."""
    places = places_for(value, figures)
    return number(value, places if abs(value) >= 1e6 else max(places, 0))


def read_number(text: str) -> float:
    """The value of what `fixed` or `number` printed."""
    lowered = text.translate({raised: plain for plain, raised in _RAISED.items()})
    return float(lowered.replace(MINUS, "-").replace("×10", "e"))


def _trim(text: str, keep: int) -> str:
    whole, _, decimals = text.partition(".")
    decimals = decimals[: max(keep, len(decimals.rstrip("0")))]
    return f"{whole}.{decimals}" if decimals else whole
