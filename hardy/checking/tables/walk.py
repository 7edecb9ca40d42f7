"""Going down a table line by line, marking each cell against the model and the person's own earlier cells."""

from __future__ import annotations

from hardy.checking.marks import ZERO, Amount, exactly
from hardy.checking.reading.vocabulary import WORKING, Kind
from hardy.checking.reading.work import Line
from hardy.checking.tables.balances import Balances, Taken
from hardy.checking.tables.carry_overs import NEGLIGIBLE, CarryOvers
from hardy.checking.tables.desk import Desk
from hardy.checking.tables.factors import Factors, never_released
from hardy.checking.tables.ledger import Debt, Item, Ledger
from hardy.checking.tables.totals import Totals

Fit = tuple[Taken, dict[int, Amount | None]]


class Walk:
    """`tail` is what follows the table's total. With `netted`, a cell holds a balance and a carry-over added."""

    def __init__(
        self, desk: Desk, factors: Factors, start: list[Amount], couples: list[float], lines: list[Line], netted: bool
    ) -> None:
        self.desk, self.lines, self.netted = desk, lines, netted
        self.ledger = Ledger(desk, factors, start, couples)
        self.balances = Balances(desk, self.ledger, lines)
        self.carry_overs = CarryOvers(desk, self.ledger, lines)
        self.totals = Totals(desk, self.ledger)
        self.two_lines = any(line.kind is Kind.CARRY_OVER and not line.empty for line in lines)
        self.releases: dict[int, list[int]] = {}
        self.total: Line | None = None
        self.tail: list[Line] = []

    def run(self, limit: float) -> bool:
        """False if the marks pass `limit`, so that this cannot be the best reading."""
        labelled = [i for i, line in enumerate(self.lines) if line.kind in WORKING and not line.empty]
        for step, line in enumerate(self.lines):
            past = step >= max(labelled, default=0)
            if line.kind is Kind.TOTAL or self._is_total(step, line):
                if not line.empty and self.totals.mark(
                    line, last=past and not self._resumes(step), worked=bool(self.releases)
                ):
                    self.total, self.tail = line, self.lines[step + 1 :]
                    break
            elif self.netted:
                self._mark_netted(step, line)
            else:
                self._mark_line(step, line)
            if self.desk.marks.score > limit:
                return False
        self._mark_omissions()
        return True

    def _resumes(self, step: int) -> bool:
        """Whether unlabelled working follows a total."""
        following = [line for line in self.lines[step + 1 :] if not line.empty]
        if not following or following[0].kind is not Kind.UNKNOWN:
            return False
        nodes = self._touched(following[0])
        return bool(nodes) and all(None not in self.balances.best(n, following[0].entries)[1].values() for n in nodes)

    def _is_total(self, step: int, line: Line) -> bool:
        last = all(later.empty for later in self.lines[step + 1 :])
        if line.empty or not self.releases or not (line.kind is Kind.UNKNOWN or last):
            return False
        share = self.totals.agreement(line)
        return share > 0.99 or (share >= 0.5 and line.kind is Kind.UNKNOWN and last)

    def _touched(self, line: Line) -> list[int]:
        weight = self.desk.setup.portion.weight
        return list(
            dict.fromkeys(self.ledger.node[c] for c, entry in line.entries.items() if entry.value and weight[c])
        )

    def _mark_line(self, step: int, line: Line) -> None:
        ledger = self.ledger
        if line.kind is not Kind.CARRY_OVER or not self.releases:
            ledger.balance_unseen(step)
        fits = self._released(line)
        for node, (taken, kept) in fits.items():
            self.balances.mark(node, step, taken, kept)
            for column in ledger.setup.nodes[node]:
                self.carry_overs.balances[column] = exactly(ledger.cells[column][-1], self.desk.digits.unit / 2)
        if fits:
            self.releases[step] = list(fits)
        if line.kind is Kind.BALANCE and not line.joints:
            for node in (n for n in ledger.setup.nodes if n not in fits):
                self.balances.note_skipped(node, step)
        weight = ledger.setup.portion.weight
        cells = {c: entry for c, entry in line.entries.items() if ledger.node[c] not in fits and weight[c]}
        if line.kind is Kind.CARRY_OVER or any(entry.value for entry in cells.values()):
            self.carry_overs.mark(step, cells)
        ledger.carry_unseen(step)

    def _released(self, line: Line) -> dict[int, Fit]:
        """The joints that a line balances. Its other cells are carry-overs. The numbers decide, then the label."""
        touched, far, node_of = self._touched(line), self.desk.key.far, self.ledger.node
        released: dict[int, Fit] = {}
        unsure: dict[int, Fit] = {}
        for node in touched:
            if line.kind is Kind.CARRY_OVER and not self._misfits_as_carried(node, line):
                continue
            fit = self.balances.best(node, line.entries)
            wrong = list(fit[1].values()).count(None)
            named = int(self.desk.key.frame.node_joint[node]) in line.joints
            # Beside a balance, a carry-over with the wrong sign would pass for the next joint's balance.
            wrong += bool(fit[0].left) and not (self.two_lines or named)
            if line.kind is Kind.CARRY_OVER:
                lean = 1 if wrong or fit[0].left else -1
            elif line.kind is Kind.BALANCE and self.two_lines:
                lean = 1 if wrong and not self._misfits_as_carried(node, line) and self._is_carry_line(line) else -1
            else:
                lean = wrong - self._misfits_as_carried(node, line)
            if lean <= 0:
                (released if lean else unsure)[node] = fit
        for node, fit in unsure.items():
            filled = [c for c, entry in self.ledger.entries_at(node, line.entries).items() if entry.value]
            if line.joints:
                balances = int(self.desk.key.frame.node_joint[node]) in line.joints
            else:
                due = all(node_of[far[c]] in released or self._is_due(c) for c in filled)
                balances = self.ledger.setup.portion.released[node] and not due
            if balances:
                released[node] = fit
        return {node: released[node] for node in touched if node in released}

    def _is_due(self, column: int) -> bool:
        debts = self.ledger.debts[column]
        return (
            bool(debts)
            and debts[-1].step == max(self.releases, default=-1)
            and not self.carry_overs.written.get(debts[-1].step)
        )

    def _is_carry_line(self, line: Line) -> bool:
        """Whether a balance in a two-line table has its carry-over beside it after all."""
        following = self.lines[self.lines.index(line) + 1 :]
        return not following or following[0].kind is not Kind.CARRY_OVER

    def _misfits_as_carried(self, node: int, line: Line) -> int:
        desk, ledger, count = self.desk, self.ledger, 0
        for column, entry in ledger.entries_at(node, line.entries).items():
            paid = self.carry_overs.fit(column, entry)
            if entry.value and not (paid and paid[1]):
                source = desk.key.far[column]
                beside = line.entries.get(source) if line.kind is not Kind.CARRY_OVER else None
                balance = exactly(desk.found(source, beside), desk.digits.unit) if beside else ZERO
                factor = ledger.setup.plain_carry[source]
                options = [*ledger.carried_from(source, balance), balance.scaled(factor)]
                if not balance.value and column in ledger.setup.shortcuts and source in self.carry_overs.balances:
                    balance = self.carry_overs.balances[source]
                    options = [balance.scaled(factor)] if abs(ledger.unbalance(node).value) <= desk.digits.unit else []
                count += not (balance.value and desk.fits(column, entry, options))
        return count

    def _mark_netted(self, step: int, line: Line) -> None:
        desk, ledger, setup = self.desk, self.ledger, self.desk.setup
        joints = desk.key.frame.node_joint
        nodes = [n for n in setup.nodes if setup.portion.released[n] and (not line.joints or joints[n] in line.joints)]
        shares = {
            c: ledger.shares(c, ledger.unbalance(n))[0].widened(desk.digits.unit) for n in nodes for c in setup.nodes[n]
        }
        for node in nodes:
            ledger.waiting[node], ledger.balanced[node] = [], step
        self.releases[step] = nodes
        carried = {setup.target[c]: ledger.carried_from(c, share)[0] for c, share in shares.items() if setup.carry[c]}
        for column in (c for columns in setup.nodes.values() for c in columns):
            share, arriving = shares.get(column, ZERO), carried.get(column, ZERO)
            amount = share.plus(arriving)
            if entry := line.entries.get(column):
                kept = desk.fits(column, entry, [amount, share] if step >= len(self.lines) - 2 else [amount])
                what = "The balance plus carry-over"
                amount = desk.accept(entry, kept) if kept else desk.reject(column, entry, what, amount, None)
            ledger.totals[column] = ledger.totals[column].plus(amount)
            left = exactly(amount.value - share.value, desk.digits.unit + share.high - share.value)
            ledger.waiting[ledger.node[column]].append(
                Item(left._replace(error=amount.error - share.error), step, column)
            )

    def _mark_omissions(self) -> None:
        ledger, desk = self.ledger, self.desk
        least = max(NEGLIGIBLE * desk.digits.scale, 3 * desk.digits.unit)
        for column, debts in enumerate(ledger.debts):
            for debt in debts:
                step = self.carry_overs.due_on(debt, inline=not self.two_lines and self._carries_inline())
                if step is not None and self._is_missed(column, debt, step, least):
                    self.carry_overs.reject_missed(column, debt, step)
        free = [node for node in ledger.setup.nodes if ledger.setup.portion.released[node]]
        for node, earlier in self.balances.postponed.items():
            if (
                sum(step > earlier.step for step in self.releases) >= len(free)
                and abs(ledger.unbalance(node).value) > least
            ):
                self.balances.reject_postponed(earlier)
        for node in free if self.total and self.releases else ():
            if node not in ledger.balanced and abs(ledger.unbalance(node).value) > least:
                self._reject_unreleased(node)

    def _carries_inline(self) -> bool:
        return any(self.carry_overs.written.get(step) for step in self.releases) or all(
            self.lines[step].kind is Kind.STEP and self.lines[step].joints for step in self.releases
        )

    def _is_missed(self, column: int, debt: Debt, step: int, least: float) -> bool:
        ledger, size = self.ledger, abs(debt.amount.value)
        if size <= 1.6 * self.desk.digits.unit + self.desk.digits.floor or self.lines[step].entries[column].value:
            return False
        free, node = ledger.setup.portion.released, ledger.node[column]
        written = [cells for at, cells in self.carry_overs.written.items() if at >= step]
        later = [(c, abs(value)) for cells in written for c, value in cells.items() if c not in ledger.setup.shortcuts]
        if free[node]:
            # The last carry-overs may go only to the ends that stay fixed.
            later = [(c, value) for c, value in later if free[ledger.node[c]]]
            if not later and (ledger.balanced.get(node, -1) <= step or size <= 2 * least):
                if column in ledger.setup.portion.pins and not self.carried_to(column):
                    return size > (5 * least if node in ledger.balanced else least) and any(
                        self.carry_overs.written.values()
                    )
                return (
                    size > 5 * least
                    and debt.step == min(self.releases, default=-1)
                    and bool(self.carry_overs.written.get(step))
                )
        elif column in self.totals.carried_unwritten and not any(c == column for c, _ in later):
            return False
        elif not later:
            return size > 2 * least and self.lines[step].kind is Kind.CARRY_OVER and self._ends_table(step)
        return size > max(least / 3, 3 * self.desk.digits.unit) or any(value < size / 1.5 for _, value in later)

    def carried_to(self, column: int) -> bool:
        return any(column in cells for cells in self.carry_overs.written.values())

    def _ends_table(self, step: int) -> bool:
        """An empty line just above the total is an omission; one among several is a spare line of the form."""
        return step + 1 < len(self.lines) and self.lines[step + 1] is self.total

    def _reject_unreleased(self, node: int) -> None:
        desk, ledger = self.desk, self.ledger
        column = next((c for c in ledger.setup.nodes[node] if ledger.setup.factors[c] and ledger.shown(c)), None)
        if column is None or any(fault.habit == ("DF", node) for fault in desk.marks.faults):
            return
        cause = never_released(ledger.setup, node)
        arrived = min(item.step for item in ledger.waiting[node] if item.amount.value)
        # A joint that only the last carry-overs have reached is a table stopped early.
        if not any(step > arrived for step in self.releases):
            return
        assert self.total
        if skipped := self.balances.skipped.get(node):
            self.balances.reject_postponed(skipped, cause)
        else:
            right = ledger.totals[column].plus(ledger.shares(column, ledger.whole_unbalance(node))[0])
            desk.reject(column, self.total.entries[column], "With its joint balanced, the moment", right, cause)
