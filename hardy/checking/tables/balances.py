"""Marking the balance of one joint."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from hardy.checking.marks import Amount, Cause, exactly, total_of
from hardy.checking.reading.vocabulary import Kind
from hardy.checking.reading.work import Entry, Line
from hardy.checking.tables.desk import Desk
from hardy.checking.tables.factors import FIXED, OVERHANG, UNWRITTEN, explain_factors
from hardy.checking.tables.ledger import Item, Ledger

WHAT = "The balance"
LEFT_OUT = "unbalance"


class Taken(NamedTuple):
    """An unbalance that may rightly be shared out, and what then stays at the joint."""

    unbalance: Amount
    left: list[Item]


class Postponed(NamedTuple):
    """A balance that left something for later. It becomes a slip if later never comes."""

    step: int
    column: int
    entry: Entry
    expected: Amount
    items: list[Item]


class Balances:
    def __init__(self, desk: Desk, ledger: Ledger, lines: list[Line]) -> None:
        self.desk, self.ledger, self.lines = desk, ledger, lines
        self._looks_ahead = any(line.kind is Kind.CARRY_OVER for line in lines) or not any(
            line.joints for line in lines
        )
        self.postponed: dict[int, Postponed] = {}
        self.skipped: dict[int, Postponed] = {}

    def choices(self, node: int, entries: dict[int, Entry]) -> Iterator[Taken]:
        ledger = self.ledger
        waiting, unbalance = ledger.waiting[node], ledger.unbalance(node)
        yield Taken(unbalance, [])
        yield Taken(ledger.whole_unbalance(node), [])
        # Working along a row, a person may count a carry-over that is written only on the next.
        coming = [ledger.owed(column) for column in ledger.setup.nodes[node]]
        for column in ledger.setup.nodes[node]:
            source = ledger.desk.key.far[column]
            if self._looks_ahead and source in entries and entries[source].value and ledger.setup.carry[source]:
                balance = exactly(self.desk.found(source, entries[source]), self.desk.digits.unit)
                coming.append(ledger.carried_from(source, balance)[0])
        coming = [amount for amount in coming if amount.value]
        for ahead in [*coming, *[total_of(coming)] * (len(coming) > 1)]:
            yield Taken(unbalance.plus(ahead), [Item(ahead.scaled(-1), len(self.lines))])
        for step in sorted({item.step for item in waiting})[:-1][-3:]:
            earlier = total_of(item.amount for item in waiting if item.step <= step)
            yield Taken(earlier, [item for item in waiting if item.step > step])
            # What was too small to share out may have been let go.
            if abs(earlier.value) <= (len(ledger.setup.nodes[node]) + 0.5) * self.desk.digits.unit:
                yield Taken(total_of(item.amount for item in waiting if item.step > step), [])

    def fit(self, cells: dict[int, Entry], unbalance: Amount) -> dict[int, Amount | None]:
        desk, ledger = self.desk, self.ledger
        kept = {c: desk.fits(c, entry, ledger.shares(c, unbalance)) for c, entry in cells.items()}
        wrong = [c for c, amount in kept.items() if amount is None]
        if len(wrong) == 1 and len(cells) > 1 and ledger.setup.factors[wrong[0]]:
            # One share may take whatever the others leave, which differs where the factors do not add up to 1.
            rest = total_of(amount for amount in kept.values() if amount)
            if len(cells) == len(ledger.setup.nodes[ledger.node[wrong[0]]]):
                remainder = exactly(-unbalance.value - rest.value)._replace(
                    error=ledger.shares(wrong[0], unbalance)[0].error
                )
                kept[wrong[0]] = desk.fits(wrong[0], cells[wrong[0]], [remainder])
        return kept

    def best(self, node: int, entries: dict[int, Entry]) -> tuple[Taken, dict[int, Amount | None]]:
        """The usual unbalance, unless another explains every cell or, of the first two, more of them."""
        cells, tried = self.ledger.entries_at(node, entries), []
        for taken in self.choices(node, entries):
            kept = self.fit(cells, taken.unbalance)
            if None not in kept.values():
                return taken, kept
            tried.append((taken, kept))
        return min(tried[:2], key=lambda pair: list(pair[1].values()).count(None))

    def mark(self, node: int, step: int, taken: Taken, kept: dict[int, Amount | None]) -> None:
        desk, ledger = self.desk, self.ledger
        cells = ledger.entries_at(node, self.lines[step].entries)
        if None in kept.values() and (forgiven := self._earlier_slip(node, cells)):
            taken, kept = forgiven
        self.postponed.pop(node, None)
        self.skipped.pop(node, None)
        wrong = {c: cells[c] for c, amount in kept.items() if amount is None}
        cause = self._cause(node, cells, wrong, taken.unbalance) if wrong else None
        # A wrong figure that the person then does not use is less likely than one that they do.
        desk.marks.doubt += 0.1 * any(
            a and taken.unbalance.misprint and abs(a.error) < 1e-6 * abs(a.value) for a in kept.values()
        )
        if late := [item for item in taken.left if item.column is not None]:
            column = next(c for c, entry in cells.items() if entry.value)
            expected = ledger.shares(column, ledger.unbalance(node))[0]
            self.postponed[node] = Postponed(step, column, cells[column], expected, late)
        for column in ledger.setup.nodes[node]:
            expected = ledger.shares(column, taken.unbalance)[0]
            if column in wrong:
                own = cause or self._cause_of_cell(column, cells[column], expected)
                lasting = own in (OVERHANG, FIXED) or (own and own.name.startswith("stiffness"))
                habit = ("DF", node) if lasting else (cells[column].position[:2], step, node)
                amount = desk.reject(column, cells[column], WHAT, expected, own, habit, repeat=0.03)
            elif right := kept.get(column):
                amount = desk.accept(cells[column], right)
            else:
                amount = expected.widened(desk.digits.unit / 2)
            ledger.add_balance(column, amount, step)
        ledger.waiting[node], ledger.balanced[node] = taken.left, step

    def note_skipped(self, node: int, step: int) -> None:
        """Passing a joint by is no slip, so long as its unbalance is picked up afterwards."""
        ledger = self.ledger
        cells = ledger.entries_at(node, self.lines[step].entries)
        column = next((c for c in cells if ledger.setup.factors[c]), None)
        if column is not None and node not in self.skipped and ledger.waiting[node]:
            expected = ledger.shares(column, ledger.unbalance(node))[0]
            if not self.desk.fits(column, cells[column], [expected]):
                self.skipped[node] = Postponed(step, column, cells[column], expected, list(ledger.waiting[node]))

    def _earlier_slip(self, node: int, cells: dict[int, Entry]) -> tuple[Taken, dict[int, Amount | None]] | None:
        """If this balance is right but for what an earlier one left, the slip was there."""
        joint = self.desk.key.joint_of(self.ledger.setup.nodes[node][0])
        for earlier, cause in (
            (self.postponed.get(node), _LEFT_BEHIND),
            (
                self.skipped.get(node),
                Cause("balance-missed", f"Joint {joint} is passed by, and its unbalance is lost."),
            ),
        ):
            if earlier:
                rest = total_of(item.amount for item in self.ledger.waiting[node] if item not in earlier.items)
                kept = self.fit(cells, rest)
                if None not in kept.values():
                    self.reject_postponed(earlier, cause)
                    return Taken(rest, []), kept
        return None

    def reject_postponed(self, earlier: Postponed, cause: Cause | None = None) -> None:
        # Shares of a unit or two that are cut short look just the same.
        if not self.desk.fits(earlier.column, earlier.entry, [earlier.expected.widened(self.desk.digits.unit)]):
            self.desk.reject(earlier.column, earlier.entry, WHAT, earlier.expected, cause or _LEFT_BEHIND)

    def _cause_of_cell(self, column: int, entry: Entry, expected: Amount) -> Cause | None:
        if not entry.value:
            return Cause("balance-missed", "This end has been given no share of the unbalance.")
        if self.desk.fits(column, entry, [expected.scaled(-1)]):
            return _SIGN
        return None

    def _cause(self, node: int, cells: dict[int, Entry], wrong: dict[int, Entry], unbalance: Amount) -> Cause | None:
        desk, ledger, setup = self.desk, self.ledger, self.ledger.setup
        found = {c: desk.found(c, entry) for c, entry in cells.items()}
        if not setup.portion.released[node]:
            return explain_factors(setup, found, 0.0)

        def explains(guess: Amount) -> bool:
            return all(desk.fits(c, entry, ledger.shares(c, guess)) for c, entry in cells.items())

        if any(desk.key.is_overhang(c) for c in wrong):
            return OVERHANG
        if explains(unbalance.scaled(-1)):
            return _SIGN
        sharing = [c for c in cells if setup.factors[c]]
        if len(wrong) == 1 and len(sharing) > 1:
            return None
        if len(sharing) == 1 and desk.of_the_pen(sharing[0], cells[sharing[0]], unbalance.scaled(-1)):
            return None
        for item in ledger.waiting[node]:
            name = (
                "the couple applied to the joint"
                if item.column is None
                else f"the moment at {desk.key.labels[item.column]}"
            )
            kind = "couple-missed" if item.column is None else LEFT_OUT
            if explains(unbalance.plus(item.amount.scaled(-1))):
                return Cause(kind, f"The unbalance leaves out {name}.")
            if explains(unbalance.plus(item.amount.scaled(-2))):
                return Cause(
                    "sign" if item.column is None else LEFT_OUT, f"The unbalance takes {name} with the wrong sign."
                )
        loose = UNWRITTEN * abs(unbalance.value) + 2 * desk.digits.unit + unbalance.high - unbalance.low
        if len(sharing) > 1 and abs(sum(found.values()) + unbalance.value) <= loose and unbalance.value:
            return self._other_factors(found, unbalance)
        share = sum(ledger.factors[c][0].value for c in cells)
        if len(sharing) > 1 and share and explains(exactly(-sum(found.values()) / share, desk.digits.unit)):
            sign = desk.signs.of[sharing[0]]
            used, right = (
                f"{sign * v:.{desk.digits.places}f}" for v in (-sum(found.values()) / share, unbalance.value)
            )
            return Cause(
                "addition", f"The joint's moments add up to {right}, but {used} has been shared out.".replace("-", "−")
            )
        return None

    def _other_factors(self, found: dict[int, float], unbalance: Amount) -> Cause | None:
        """The whole unbalance has been shared out, but in other proportions."""
        ledger = self.ledger
        implied = {c: -value / unbalance.value for c, value in found.items()}
        reach = UNWRITTEN + 2 * self.desk.digits.unit / abs(unbalance.value)
        cause = explain_factors(ledger.setup, implied, reach)
        for c, value in implied.items():
            used = exactly(value, reach)._replace(error=value - ledger.setup.factors[c])
            ledger.factors[c] = [*ledger.factors[c], used]
        return cause or Cause("distribution-factor", "The unbalance has been shared in the wrong proportions.")


_SIGN = Cause("balance-sign", "A balance has the opposite sign to the unbalance that it cancels.")
_LEFT_BEHIND = Cause(LEFT_OUT, "The unbalance leaves out a carry-over that had already reached the joint.")
