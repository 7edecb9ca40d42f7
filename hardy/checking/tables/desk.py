"""One reading of a table: the conventions assumed for it, and the marks that it gets under them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field

from hardy.checking.causes import of_the_pen
from hardy.checking.key import Key
from hardy.checking.marks import UNEXPLAINED, Amount, Cause, Digits, Fault, Marks, first_admitted
from hardy.checking.reading.work import Entry, WorkTable
from hardy.checking.tables.setups import Setup


@dataclass(frozen=True)
class Signs:
    """A person's moment at a column is the clockwise one times that column's entry in `of`."""

    name: str
    of: tuple[float, ...]
    doubt: float = 0.0

    @property
    def bending(self) -> bool:
        return self.name in ("sagging", "hogging")


def sign_conventions(key: Key, stated: str) -> Iterator[Signs]:
    """The likeliest first. Sagging or hogging positive is the convention of Cross's own paper."""
    frame = key.frame
    senses = {"clockwise": (1.0,) * len(key.far), "counterclockwise": (-1.0,) * len(key.far)}
    if key.model.is_level or stated in ("sagging", "hogging"):
        xs = frame.points[frame.column_joint, 0].tolist()
        starts = [xs[c] < xs[far] if xs[c] != xs[far] else c % 2 == 0 for c, far in enumerate(key.far)]
        senses["sagging"] = tuple(1.0 if start else -1.0 for start in starts)
        senses["hogging"] = tuple(-sign for sign in senses["sagging"])
    likeliest = stated or key.model.options.signs
    for name in sorted(senses, key=lambda name: name != likeliest):
        unusual = 0.35 if name in ("sagging", "hogging") else 0.02
        yield Signs(name, senses[name], 0.0 if name == likeliest else unusual + 0.5 * bool(stated))


@dataclass
class Desk:
    """Moments are marked clockwise positive, in the person's units: `scale` times the model's."""

    key: Key
    table: WorkTable
    setup: Setup
    signs: Signs
    digits: Digits
    scale: float = 1.0
    marks: Marks = field(default_factory=Marks)

    def found(self, column: int, entry: Entry) -> float:
        return self.signs.of[column] * entry.value

    def fits(self, column: int, entry: Entry, options: Iterable[Amount]) -> Amount | None:
        return first_admitted(options, self.found(column, entry), self.digits.tolerance(entry))

    def accept(self, entry: Entry, amount: Amount) -> Amount:
        self.marks.passed(entry, amount, self.digits.tolerance(entry))
        return amount

    def reject(
        self,
        column: int,
        entry: Entry,
        what: str,
        expected: Amount,
        cause: Cause | None,
        habit: Hashable = None,
        repeat: float = 0.15,
    ) -> Amount:
        """Mark a cell wrong, and return the amount that the person went on with."""
        cause = cause or self.of_the_pen(column, entry, expected) or UNEXPLAINED
        should = self.signs.of[column] * expected.value
        what = f"{what} at {self.table.headings.get(column, self.key.labels[column])}"
        self.marks.fault(Fault(entry, what, should, cause, habit, self.digits.places), repeat)
        kept = expected.mistaken_as(self.found(column, entry), self.digits.tolerance(entry) / 2)
        return kept._replace(misprint=kept.misprint + expected.misprint)

    def of_the_pen(self, column: int, entry: Entry, expected: Amount) -> Cause | None:
        return of_the_pen(entry, self.signs.of[column] * expected.value, self.reach(entry, expected), self.digits.unit)

    def reach(self, entry: Entry, expected: Amount) -> float:
        """How near a guess must come to explain a cell."""
        return self.digits.tolerance(entry) + expected.high - expected.low
