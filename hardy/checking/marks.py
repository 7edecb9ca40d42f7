"""The marker's tools: amounts that remember their rounding, and the marks made so far."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from hardy.checking.reading.work import Entry

# Of the largest moment in a table: a difference that no one would call a slip, however many digits are kept.
_IMMATERIAL = 1e-5


class Amount(NamedTuple):
    """A number in someone's working. They may have gone on with anything from `low` to `high`, its unwritten digits.

    `error` is how much of it comes from slips. `misprint` would put right those slips that are in the very cells
    that it sums: a person may write a wrong figure and still go on with the right one.
    """

    value: float = 0.0
    low: float = 0.0
    high: float = 0.0
    error: float = 0.0
    misprint: float = 0.0

    def plus(self, other: Amount) -> Amount:
        a, b = self, other
        return Amount(a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3], a[4] + b[4])

    def scaled(self, factor: float) -> Amount:
        value, low, high, error, misprint = (part * factor for part in self)
        return Amount(value, min(low, high), max(low, high), error, misprint)

    def times(self, factor: Amount) -> Amount:
        value = self.value * factor.value
        corners = (self.low * factor.low, self.low * factor.high, self.high * factor.low, self.high * factor.high)
        error = value - (self.value - self.error) * (factor.value - factor.error)
        return Amount(value, min(corners), max(corners), error, self.misprint * factor.value)

    def widened(self, slack: float) -> Amount:
        return Amount(self.value, self.low - slack, self.high + slack, self.error, self.misprint)

    def admits(self, found: float, tolerance: float) -> Amount | None:
        """`found` as the amount to go on with, if it is this one but for rounding."""
        for shift in (0.0, self.misprint) if self.misprint else (0.0,):
            low, high = self.low + shift, self.high + shift
            if low - tolerance <= found <= high + tolerance:
                low, high = max(low, found - tolerance), min(high, found + tolerance)
                return Amount(found, min(low, found), max(high, found), self.error + shift)
        return None

    def mistaken_as(self, found: float, slack: float = 0.0) -> Amount:
        return Amount(found, found - slack, found + slack, self.error + found - self.value, self.value - found)


ZERO = Amount()


def exactly(value: float, slack: float = 0.0) -> Amount:
    return Amount(value, value - slack, value + slack)


def between(value: float, *others: float) -> Amount:
    return Amount(value, min(value, *others), max(value, *others))


def total_of(amounts: Iterable[Amount]) -> Amount:
    return Amount(*map(sum, zip(ZERO, *amounts, strict=True)))


def first_admitted(options: Iterable[Amount], found: float, tolerance: float) -> Amount | None:
    return next((kept for option in options if (kept := option.admits(found, tolerance))), None)


class Digits:
    """How a table is rounded. `unit` is one in the last place that it usually keeps.

    A cell may be a whole unit out: cut short, or nudged to make a joint balance. One written to fewer digits than
    the rest must be a fair rounding, because a spreadsheet also drops the zeros from 120.00.
    """

    def __init__(self, entries: Iterable[Entry]) -> None:
        figures = [entry.figure for entry in entries if entry.figure and entry.value]
        self.scale = max((abs(figure.value) for figure in figures), default=0.0)
        units = sorted(figure.unit for figure in figures if figure.unit) or [0.0]
        self.unit = units[len(units) // 4]
        # Zeros that end every number are padding, or show that the table is kept to tens.
        while self.unit and all(_multiple(figure.value, 10 * self.unit) for figure in figures):
            if self.unit > 0.5 and (len(figures) < 6 or self.scale < 1000 * self.unit):
                break
            self.unit *= 10
        # Dropped zeros shorten one number in ten. Where far more are short, the person varies their digits.
        varies = sum(unit > 5 * self.unit for unit in units) >= len(units) / 3
        self.negligible = (5.05 if varies else 1.01) * self.unit
        self._coarser: dict[Entry, float] = {}
        self.floor = _IMMATERIAL * self.scale + 1e-30
        self.figures = max((_significant(figure.value, figure.unit) for figure in figures), default=0)
        self.places = min(max(0, -round(math.log10(self.unit))), 12) if self.unit else 4

    def allow_for(self, entries: Iterable[Entry]) -> None:
        """A row of totals may be rounded to fewer places than the rows above it."""
        cells = list(entries)
        unit = min((entry.figure.unit for entry in cells if entry.figure and entry.value), default=0.0)
        self._coarser |= dict.fromkeys(cells, 0.55 * unit)

    def tolerance(self, entry: Entry) -> float:
        return max(self._usual_tolerance(entry), self._coarser.get(entry, 0.0))

    def _usual_tolerance(self, entry: Entry) -> float:
        size = abs(entry.value)
        if not (size and entry.figure):
            return (self.negligible if entry.figure else 1.01 * self.unit) + self.floor
        own = max(entry.figure.unit, self.unit)
        while own >= 1 and size % (10 * own) == 0 and size >= 1000 * own:
            own *= 10
        nudge = max(self.unit, entry.figure.unit * (entry.figure.figures >= max(self.figures, 3)))
        return max(1.01 * nudge, min(0.55 * own, max(0.05 * size, 0.03 * self.scale))) + self.floor


def _multiple(value: float, step: float) -> bool:
    return abs(value / step - round(value / step)) < 1e-6 and abs(value / step) < 1e9


def _significant(value: float, unit: float) -> int:
    return len(f"{abs(value) / unit:.0f}".rstrip("0" if unit >= 1 else "")) if unit else 0


class Cause(NamedTuple):
    name: str
    why: str = ""


UNEXPLAINED = Cause("unexplained")


@dataclass(frozen=True)
class Fault:
    """A wrong cell. `expected` is in the person's own signs and units. Faults with one `habit` are one slip."""

    entry: Entry
    what: str
    expected: float
    cause: Cause
    habit: Hashable = None
    places: int | None = None


@dataclass
class Marks:
    """`doubt` counts against a reading of the work that needs unusual conventions."""

    faults: list[Fault] = field(default_factory=list)
    carried: list[Entry] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    unread: list[tuple[tuple[int, int, int], str]] = field(default_factory=list)
    doubt: float = 0.0
    cost: float = 0.0
    _habits: set[Hashable] = field(default_factory=set)

    def fault(self, fault: Fault, repeat: float = 0.15) -> None:
        """`repeat` is what it counts for if it only repeats a slip already found."""
        self.faults.append(fault)
        if fault.habit in self._habits:
            self.cost += repeat
        else:
            self.cost += 1.2 if fault.cause.name in ("unexplained", "addition") else 1.0
        # Where nothing else tells two sign conventions apart, the signs of the wrong values do.
        self.cost += 0.012 * (fault.entry.value * fault.expected < 0)
        if fault.habit is not None:
            self._habits.add(fault.habit)

    def passed(self, entry: Entry, amount: Amount, tolerance: float) -> None:
        if entry.figure and abs(amount.error) > tolerance:
            self.carried.append(entry)

    def extend(self, others: Sequence[Marks]) -> Marks:
        for other in others:
            self.faults += other.faults
            self.carried += other.carried
            self.notes += other.notes
            self.unread += other.unread
            self.cost, self.doubt = self.cost + other.cost, self.doubt + other.doubt
            self._habits |= other._habits
        return self

    @property
    def score(self) -> float:
        """The reading with the least is taken to be what the person meant."""
        return self.cost + self.doubt
