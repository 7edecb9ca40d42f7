"""Marking carry-overs, and finding those that never came."""

from __future__ import annotations

from collections.abc import Iterator

from hardy.checking.marks import ZERO, Amount, Cause, exactly
from hardy.checking.reading.work import Entry, Line
from hardy.checking.tables.desk import Desk
from hardy.checking.tables.factors import HALF, is_prismatic
from hardy.checking.tables.ledger import Debt, Ledger

WHAT = "The carry-over"
# Of the largest moment: a carry-over smaller than this, and than all that follow, has been dropped on purpose.
NEGLIGIBLE = 0.01


class CarryOvers:
    """`written` holds the carry-overs of each line, and `balances` each column's latest balance."""

    def __init__(self, desk: Desk, ledger: Ledger, lines: list[Line]) -> None:
        self.desk, self.ledger, self.lines = desk, ledger, lines
        self.written: dict[int, dict[int, float]] = {}
        self.balances: dict[int, Amount] = {}

    def fit(self, column: int, entry: Entry) -> tuple[Amount, list[Debt]] | None:
        for option, debts in self.ledger.payments(column):
            if kept := self.desk.fits(column, entry, [option]):
                return kept, debts
        return None

    def mark(self, step: int, cells: dict[int, Entry]) -> None:
        desk, ledger = self.desk, self.ledger
        self.written[step] = {c: entry.value for c, entry in cells.items() if entry.value}
        wrong = {}
        for column, entry in cells.items():
            paid = self.fit(column, entry)
            if paid and (entry.value or paid[1]):
                ledger.add_carry_over(column, desk.accept(entry, paid[0]), step)
                ledger.debts[column] = [debt for debt in ledger.debts[column] if debt not in paid[1]]
            elif entry.value:
                wrong[column] = entry
        latest = {c: debts[-1] for c, debts in enumerate(ledger.debts) if debts and c in self.lines[step].entries}
        displaced: dict[int, tuple[Cause, object]] = {}
        for column, entry in wrong.items():
            debt = ledger.debts[column].pop() if ledger.debts[column] else None
            expected = debt.amount if debt else ZERO
            own = self._cause(column, entry, debt)
            other = self._rightful_column(column, entry, expected, latest)
            if other is not None and (own is None or other not in wrong or own.name == "carry-over-column"):
                displaced[other] = self._mark_misplaced(step, column, expected, other, latest[other], other in wrong)
                continue
            habit, repeat = self._habit(step, column, own)
            if column in displaced:
                own, habit = displaced[column]
            ledger.add_carry_over(column, desk.reject(column, entry, WHAT, expected, own, habit, repeat), step)

    def _rightful_column(self, column: int, entry: Entry, expected: Amount, latest: dict[int, Debt]) -> int | None:
        for other, debt in latest.items():
            options = [*debt.options, debt.amount.plus(expected)]
            telling = other != column and abs(debt.amount.value) > 2 * self.desk.digits.unit
            if telling and self.desk.fits(column, entry, options):
                return other
        return None

    def _mark_misplaced(
        self, step: int, column: int, expected: Amount, other: int, debt: Debt, swapped: bool
    ) -> tuple[Cause, object]:
        desk, ledger, entries = self.desk, self.ledger, self.lines[step].entries
        source, home, here = (desk.key.labels[c] for c in (debt.source, other, column))
        cause = Cause("carry-over-column", f"The carry-over from {source} belongs under {home}, not {here}.")
        habit = (entries[column].position[:2], step, "misplaced")
        ledger.add_carry_over(column, desk.reject(column, entries[column], WHAT, expected, cause, habit), step)
        if not swapped and debt in ledger.debts[other]:
            ledger.debts[other].remove(debt)
            ledger.add_carry_over(other, desk.reject(other, entries[other], WHAT, debt.amount, cause, habit), step)
        return cause, habit

    def _habit(self, step: int, column: int, cause: Cause | None) -> tuple[object, float]:
        if cause is None:
            return None, 0.0
        if cause.name in ("carry-over-to-pin", "carry-over-across-axis"):
            return (cause.name, column), 0.0
        return (cause.name if cause is HALF else (cause.name, self.lines[step].row, step)), 0.15

    def _cause(self, column: int, entry: Entry, debt: Debt | None) -> Cause | None:
        guesses = self._for_debt(debt) if debt else self._for_nothing(column)
        return next((cause for guess, cause in guesses if self.desk.fits(column, entry, [guess])), None)

    def _for_debt(self, debt: Debt) -> Iterator[tuple[Amount, Cause]]:
        key, setup, source = self.desk.key, self.ledger.setup, self.desk.key.labels[debt.source]
        same = (setup.carry[debt.source] > 0) != self.desk.signs.bending
        sign = "the same sign as" if same else "the opposite sign to"
        why = f"It takes {sign} the balance at {source} that it comes from."
        yield debt.amount.scaled(-1), Cause("carry-over-sign", why)
        plain = is_prismatic(key, debt.source) and debt.source // 2 not in setup.portion.slides
        how = "halved" if plain else "multiplied by the carry-over factor"
        yield debt.balance, Cause("carry-over-not-halved", f"The balance at {source} has not been {how}.")
        if not plain:
            yield debt.balance.scaled(0.5), HALF
            reverse = debt.balance.times(exactly(setup.plain_carry[key.far[debt.source]], 0.005))
            yield reverse, Cause("carry-over-direction", "The factor for the other direction has been used.")
        yield debt.amount.scaled(0.5), Cause("carry-over-factor", f"The balance at {source} has been halved twice.")
        for other in setup.nodes[key.node[debt.source]]:
            if other != debt.source and other in self.balances:
                why = f"It comes from the balance at {key.labels[other]}, which is on another member."
                yield self.balances[other].scaled(setup.carry[debt.source]), Cause("carry-over-column", why)

    def _for_nothing(self, column: int) -> Iterator[tuple[Amount, Cause]]:
        key, setup = self.desk.key, self.ledger.setup
        far = key.far[column]
        if far in self.balances:
            carried = self.balances[far].times(exactly(setup.plain_carry[far] or 0.5, 0.005))
            if column in setup.shortcuts:
                why = (
                    f"The factors use the reduced (¾) stiffness for {key.labels[far]}, which already allows for the "
                    f"pin at {key.joint_of(column)}, so nothing is carried to it."
                )
                yield carried, Cause("carry-over-to-pin", why)
            elif column in setup.portion.crosses:
                why = "The stiffness used for symmetry already allows for the far end, so nothing is carried across."
                yield carried, Cause("carry-over-across-axis", why)
            elif key.is_overhang(column):
                yield carried, Cause("overhang-share", "Nothing is carried along an overhang.")
        for other in setup.nodes[key.node[column]]:
            if other in self.balances:
                source, target = key.labels[other], key.labels[key.far[other]]
                why = f"A carry-over goes to the far end of its member: from {source} to {target}."
                yield self.balances[other].scaled(setup.plain_carry[other]), Cause("carry-over-column", why)

    def due_on(self, debt: Debt, inline: bool) -> int | None:
        """The line on which a carry-over should have been written, if the table has one."""
        if inline or self.written.get(debt.step):
            return debt.step
        return next((step for step in self.written if step > debt.step), None)

    def reject_missed(self, column: int, debt: Debt, step: int) -> None:
        desk, setup = self.desk, self.ledger.setup
        why = f"The balance at {desk.key.labels[debt.source]} has not been carried over."
        if column in setup.portion.pins:
            why += " With the full stiffness in the factors, a pin takes its carry-over like any other joint."
        entry = self.lines[step].entries[column]
        desk.reject(column, entry, WHAT, debt.amount, Cause("carry-over-missed", why), ("missed", column), repeat=0.2)
