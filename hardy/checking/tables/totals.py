"""Marking a table's subtotals and totals."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hardy.checking.marks import Amount, Cause, exactly
from hardy.checking.reading.work import Entry, Line
from hardy.checking.tables.desk import Desk
from hardy.checking.tables.ledger import Ledger
from hardy.working.numbers import fixed

# Of the largest moment: how near to converged a result must be whose iteration is not shown.
CONVERGED = 0.005


class Totals:
    """`carried_unwritten` are the columns whose total takes in a carry-over that is not written."""

    def __init__(self, desk: Desk, ledger: Ledger) -> None:
        self.desk, self.ledger = desk, ledger
        self.carried_unwritten: set[int] = set()
        self._previous = list(ledger.start)

    def _written(self, line: Line) -> dict[int, Entry]:
        return {column: entry for column, entry in line.entries.items() if entry.figure}

    def _sum(self, column: int) -> Amount:
        portion = self.ledger.setup.portion
        if portion.weight[column]:
            return self.ledger.totals[column]
        return self.ledger.totals[portion.source[column]].scaled(float(portion.multiplier[column]))

    def agreement(self, line: Line) -> float:
        """The share of a line's numbers that are the sums of their columns."""
        cells = {
            c: entry
            for c, entry in line.entries.items()
            if entry.value or abs(self._sum(c).value) > self.desk.digits.unit
        }
        return sum(bool(self.desk.fits(c, entry, [self._sum(c)])) for c, entry in cells.items()) / max(len(cells), 1)

    def mark(self, line: Line, last: bool, worked: bool) -> bool:
        """Whether this is the table's final total."""
        desk, ledger, cells = self.desk, self.ledger, self._written(line)
        for since in (ledger.start, self._previous) if worked else ():
            parts = {c: [exactly(self._sum(c).value - since[c].value, 2 * desk.digits.unit)] for c in cells}
            if self.agreement(line) < 0.5 and all(desk.fits(c, entry, parts[c]) for c, entry in cells.items()):
                return False
        if last and not worked and self.agreement(line) < 1:
            self._converge()
        sums = {c: self._sum(c) for c in cells}
        marked = {}
        for column, entry in cells.items():
            kept = desk.fits(column, entry, [sums[column].widened(desk.digits.unit / 2)])
            kept = kept or (self._finished_off(column, entry) if last and ledger.setup.portion.weight[column] else None)
            cause = None if kept else self._cause(column, entry, sums[column], worked)
            what = "The total" if worked else "The final moment"
            marked[column] = desk.accept(entry, kept) if kept else desk.reject(column, entry, what, sums[column], cause)
        for column, amount in marked.items():
            if ledger.setup.portion.weight[column]:
                ledger.totals[column], ledger.cells[column] = amount, [amount.value]
        self._previous = list(ledger.totals)
        return last

    def _relaxed(self) -> list[Amount]:
        """Where the table would end if it were taken on to convergence."""
        ledger, portion = self.ledger, self.ledger.setup.portion
        if portion.parity or portion.slides:
            return list(ledger.totals)
        whole = [total.plus(ledger.owed(c)) for c, total in enumerate(ledger.totals)]
        couples = np.array([ledger.couples, [0.0] * len(ledger.couples)]).T
        relaxed = self.desk.key.relax(np.array([(amount.value, amount.error) for amount in whole]), couples)
        return [Amount(value, value, value, error) for value, error in relaxed.tolist()]

    def _converge(self) -> None:
        slack = CONVERGED * self.desk.digits.scale
        self.ledger.totals = [amount.widened(slack) for amount in self._relaxed()]

    def _finished_off(self, column: int, entry: Entry) -> Amount | None:
        """A total may take in a last carry-over or a last balance that is not written, or be the converged value."""
        ledger, unit = self.ledger, self.desk.digits.unit
        total, node = ledger.totals[column], ledger.node[column]
        owed = ledger.owed(column)
        if owed.value and (kept := self.desk.fits(column, entry, [total.plus(owed).widened(unit)])):
            self.carried_unwritten.add(column)
            return kept
        for option in self._last_steps(column, node):
            if kept := self.desk.fits(column, entry, [option.widened(unit)]):
                ledger.balanced.setdefault(node, -1)
                return kept
        return None

    def _last_steps(self, column: int, node: int) -> Iterator[Amount]:
        ledger = self.ledger
        total, far = ledger.totals[column], self.desk.key.far[column]
        yield total.plus(ledger.shares(column, ledger.whole_unbalance(node))[0])
        if ledger.setup.portion.weight[far] and not ledger.setup.portion.released[node]:
            balance = ledger.shares(far, ledger.whole_unbalance(ledger.node[far]))[0]
            yield total.plus(ledger.carried_from(far, balance)[0])
        yield self._relaxed()[column]

    def _cause(self, column: int, entry: Entry, expected: Amount, worked: bool) -> Cause | None:
        desk = self.desk
        if (pen := desk.of_the_pen(column, entry, expected)) or not worked:
            return pen
        excess, reach = desk.found(column, entry) - expected.value, desk.reach(entry, expected)
        for value in self.ledger.cells[column]:
            shown = fixed(desk.signs.of[column] * value, desk.digits.places)
            for times, how in ((-1, "left out"), (-2, "added with the wrong sign"), (1, "added twice")):
                if abs(value) > 3 * reach and abs(excess - times * value) <= reach:
                    return Cause("addition", f"The column does not add up to it: {shown} seems to have been {how}.")
        return Cause("addition", "The column does not add up to it.")
