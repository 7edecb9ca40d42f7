"""The state of a table part-way down: what each column adds up to, and what is still to be done."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from hardy.checking.marks import ZERO, Amount, exactly, total_of
from hardy.checking.reading.work import Entry
from hardy.checking.tables.desk import Desk
from hardy.checking.tables.factors import Factors


@dataclass(frozen=True, eq=False)
class Debt:
    """A balance at column `source`, made on line `step`, that has yet to be carried over."""

    source: int
    balance: Amount
    options: tuple[Amount, ...]
    step: int

    @property
    def amount(self) -> Amount:
        return self.options[0]


@dataclass(frozen=True, eq=False)
class Item:
    """A moment that has reached a joint since it was last balanced. With no `column`, it is a couple, reversed."""

    amount: Amount
    step: int
    column: int | None = None


class Ledger:
    """Columns that the person has left out are worked for them, a line at a time."""

    def __init__(self, desk: Desk, factors: Factors, start: list[Amount], couples: list[float]) -> None:
        self.desk, self.setup, self.node = desk, desk.setup, desk.key.node
        self.factors, self.carry = list(factors.distribution), factors.carry
        self.start, self.totals = start, list(start)
        self.couples = [couple * desk.scale for couple in couples]
        self.cells: list[list[float]] = [[amount.value] for amount in start]
        self.debts: list[list[Debt]] = [[] for _ in start]
        self.waiting: dict[int, list[Item]] = {}
        self.balanced: dict[int, int] = {}
        for node, columns in self.setup.nodes.items():
            self.waiting[node] = [Item(start[column], -1, column) for column in columns]
            if self.couples[node]:
                self.waiting[node].append(Item(exactly(-self.couples[node], desk.digits.unit / 2), -1))

    def shown(self, column: int) -> bool:
        return column in self.desk.table.headings

    def unbalance(self, node: int) -> Amount:
        """What has arrived since the last balance."""
        return total_of(item.amount for item in self.waiting[node])

    def whole_unbalance(self, node: int) -> Amount:
        """The sum of everything at a joint, which includes what earlier rounding and slips left there."""
        total = total_of(self.totals[column] for column in self.setup.nodes[node])
        value = total.value - self.couples[node]
        return Amount(value, value, value, total.error).widened(self.desk.digits.unit / 2)

    def shares(self, column: int, unbalance: Amount) -> list[Amount]:
        reversed_ = unbalance.scaled(-1)
        return [reversed_.times(factor) for factor in self.factors[column]]

    def owed(self, column: int) -> Amount:
        return total_of(debt.amount for debt in self.debts[column])

    def carried_from(self, source: int, balance: Amount) -> tuple[Amount, ...]:
        return tuple(balance.times(factor) for factor in self.carry[source])

    def add_balance(self, column: int, amount: Amount, step: int) -> None:
        self._add(column, amount)
        target = self.setup.target[column]
        if self.setup.carry[column] and amount.value and self.setup.portion.weight[target]:
            self.debts[target].append(Debt(column, amount, self.carried_from(column, amount), step))

    def add_carry_over(self, column: int, amount: Amount, step: int) -> None:
        self._add(column, amount)
        self.waiting[self.node[column]].append(Item(amount, step, column))

    def _add(self, column: int, amount: Amount) -> None:
        self.totals[column] = self.totals[column].plus(amount)
        self.cells[column].append(amount.value)

    def balance_unseen(self, step: int) -> None:
        for node, columns in self.setup.nodes.items():
            if self.setup.portion.released[node] and not any(map(self.shown, columns)):
                unbalance, self.waiting[node], self.balanced[node] = self.unbalance(node), [], step
                for column in columns if abs(unbalance.value) > self.desk.digits.unit + self.desk.digits.floor else ():
                    self.add_balance(column, self.shares(column, unbalance)[0].widened(self.desk.digits.unit / 2), step)

    def carry_unseen(self, step: int) -> None:
        for column, debts in enumerate(self.debts):
            while debts and not self.shown(column):
                self.add_carry_over(column, debts.pop().amount.widened(self.desk.digits.unit / 2), step)

    def payments(self, column: int) -> Iterator[tuple[Amount, list[Debt]]]:
        """What a carry-over may rightly be: one balance carried, or several saved up and carried at once."""
        debts = self.debts[column]
        for debt in [*debts[-1:], *debts[:1] * (len(debts) > 1)]:
            yield from ((option, [debt]) for option in debt.options)
        for start in range(len(debts) - 1) if len(debts) < 40 else (0,):
            yield total_of(debt.amount for debt in debts[start:]), debts[start:]
        if not debts:
            yield ZERO, []

    def entries_at(self, node: int, entries: dict[int, Entry]) -> dict[int, Entry]:
        return {column: entries[column] for column in self.setup.nodes[node] if column in entries}
