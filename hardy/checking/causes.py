"""Slips of the pen and the calculator, which can happen in any cell."""

from __future__ import annotations

from collections.abc import Iterable

from hardy.checking.marks import Cause
from hardy.checking.reading.work import Entry

_UNITS = {
    12: "feet and inches have been mixed",
    144: "feet and inches have been mixed in a length that is squared",
    1728: "feet and inches have been mixed in a length that is cubed",
    20736: "feet and inches have been mixed in a length to the fourth power",
    1000: "units such as N and kN, lb and kip, or mm and m have been mixed",
    1e6: "units such as N·mm and kN·m have been mixed",
    12000: "lb·in and kip·ft have been mixed",
}


def explain(guesses: Iterable[tuple[float, Cause]], found: float, tolerance: float) -> Cause | None:
    """The first cause whose value is the one found."""
    return next((cause for value, cause in guesses if abs(value - found) <= tolerance), None)


def scaling(found: float, expected: float, tolerance: float, slack: float = 0.0) -> Cause | None:
    """A mixture of units, or a decimal point out of place. `slack` is how loosely `expected` is known."""
    if abs(found) <= 2 * tolerance or abs(expected) <= 2 * slack:
        return None
    for factor in (*_UNITS, 10, 100):
        for ratio, size in ((factor, "large"), (1 / factor, "small")):
            if abs(found - expected * ratio) <= tolerance + ratio * max(slack, 0.002 * abs(expected)):
                if factor in _UNITS:
                    return Cause("units", f"It is {factor:,.0f} times too {size}: {_UNITS[factor]}.")
                return Cause("decimal-point", f"It is {factor} times too {size}: the decimal point is out of place.")
    return None


def transposition(entry: Entry, expected: float, tolerance: float, unit: float = 0.0) -> Cause | None:
    """Two neighbouring digits that have changed places. `unit` is the last place, if zeros may have been dropped."""
    if not entry.figure or not entry.figure.unit or entry.value * expected <= 0:
        return None
    for last in dict.fromkeys((entry.figure.unit, min(unit or 1.0, entry.figure.unit))):
        digits = "0" + f"{abs(entry.value) / last:.0f}"
        for index in range(len(digits) - 1):
            first, second = digits[index], digits[index + 1]
            swapped = int(digits[:index] + second + first + digits[index + 2 :]) * last
            shifted = len(digits.strip("0")) == 1
            if (
                first != second
                and not shifted
                and abs(swapped - abs(expected)) <= min(tolerance, max(2 * last, 0.01 * swapped))
            ):
                return Cause("transposed-digits", f"The digits {second} and {first} have changed places.")
    return None


def of_the_pen(entry: Entry, expected: float, tolerance: float, unit: float = 0.0) -> Cause | None:
    """`expected` is in the person's own signs and units."""
    if entry.value and abs(entry.value + expected) <= tolerance:
        return Cause("sign", "The size is right, but the sign is wrong.")
    return transposition(entry, expected, tolerance, unit) or scaling(entry.value, expected, tolerance, unit / 2)
