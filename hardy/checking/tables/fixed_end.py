"""Marking the fixed-end moments of the loads."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from itertools import product

import numpy as np

from hardy.checking.causes import scaling, transposition
from hardy.checking.key import Loading
from hardy.checking.marks import Amount, Cause, exactly, total_of
from hardy.checking.reading.work import Entry
from hardy.checking.tables.desk import Desk
from hardy.checking.tables.factors import is_prismatic
from hardy.checking.tables.fixed_end_causes import wrong_formulas, wrong_loads
from hardy.working.numbers import Array

WHAT = "The fixed-end moment"
# The share by which rounding on the way, as of a sloping length or a handbook's coefficient, may move one.
ROUNDED_ON_THE_WAY, FROM_A_HANDBOOK = 0.002, 0.01

# What each end of a member starts from, if not its fixed-end moment.
Start = tuple[float | None, float | None]


def released(desk: Desk, m: int, fixed: Array, start: Start) -> Array:
    """A member's starting moments when its pinned ends are first let go, to the moments in `start`."""
    near, far = start
    if near is not None and far is not None:
        return np.array([near, far])
    if near is not None:
        return np.array([near, fixed[1] + desk.setup.plain_carry[2 * m] * (near - fixed[0])])
    if far is not None:
        return np.array([fixed[0] + desk.setup.plain_carry[2 * m + 1] * (far - fixed[1]), far])
    return fixed


class FixedEnds:
    """`amounts` is what the person starts each column from, written or not."""

    def __init__(self, desk: Desk, loading: Loading, entries: Mapping[int, Entry]) -> None:
        self.desk, self.loading, self.entries = desk, loading, entries
        self.weight = desk.setup.portion.weight * desk.scale
        self.fixed = desk.setup.fixed(loading) * self.weight
        self.couples = desk.setup.couples(loading)
        self.amounts = [exactly(value) for value in self.fixed.tolist()]
        self.propped: list[int] = []
        # Overhangs first, since a pin may start from what balances one. Then those whose cells show most.
        members = [m for m in range(len(desk.key.frame.members)) if self.weight[2 * m : 2 * m + 2].any()]
        self._prefers_propped = bool(desk.setup.shortcuts)
        for m in sorted(members, key=lambda m: (desk.key.frame.core[m], not self._written(m))):
            self._mark_member(m)
        for column in range(desk.key.frame.end_count, len(self.fixed)):
            if column in entries:
                self._mark(column, self.amounts[column], lambda: None)

    def _written(self, m: int) -> bool:
        return any(self.entries[c].value for c in (2 * m, 2 * m + 1) if c in self.entries)

    def _balancing(self, column: int) -> Amount:
        """The moment at a pin that balances its joint."""
        node = self.desk.key.node[column]
        others = total_of(self.amounts[other] for other in self.desk.setup.nodes[node] if other != column)
        return exactly(self.couples[node] * self.desk.scale).plus(others.scaled(-1))

    def _starts(self, m: int) -> Iterator[Start]:
        """Each pinned end may be left fixed, or start from nothing, or from what balances its joint."""
        choices = []
        for column in (2 * m, 2 * m + 1):
            options: list[float | None] = [None]
            if column in self.desk.setup.portion.pins:
                balancing = self._balancing(column)
                options = [balancing.value, balancing.value + balancing.misprint, 0.0]
                propped = column not in self.entries or (self._prefers_propped and not self.entries[column].value)
                options.insert(len(options) if propped else 0, None)
            choices.append(dict.fromkeys(options))
        return ((near, far) for near, far in product(*choices))

    def _expected(self, m: int, start: Start) -> list[Amount]:
        desk, key = self.desk, self.desk.key
        fixed = self.fixed[2 * m : 2 * m + 2]
        share = ROUNDED_ON_THE_WAY if is_prismatic(key, 2 * m) else FROM_A_HANDBOOK
        terms = len(self.loading.actions.member_loads.get(m, ())) + 2 * (start != (None, None))
        size = float(np.abs(fixed).max())
        slack = share * size + max(terms - 1, 0) * desk.digits.unit / 2 * (size > 0)
        return [exactly(value, slack + share * abs(value) * (size == 0)) for value in released(desk, m, fixed, start)]

    def _mark_member(self, m: int) -> None:
        desk = self.desk
        shown = [c for c in (2 * m, 2 * m + 1) if c in self.entries and self.weight[c]]

        def misfit(start: Start) -> float:
            expected = self._expected(m, start)
            wrong = [c for c in shown if not desk.fits(c, self.entries[c], [expected[c % 2]])]
            # The cell at a pin shows which start was meant, unless one slip explains both cells.
            weighed = sum(
                2.5 if start[c % 2] is not None else 1.1 if c in desk.setup.portion.pins else 1.0 for c in wrong
            )
            return min(weighed, 0.5) if wrong and self._cause(m, start, wrong, formulas=False) else weighed

        starts = list(self._starts(m))
        start = min(starts, key=misfit) if len(starts) > 1 else starts[0]
        if len(starts) > 1 and self._written(m):
            self._prefers_propped = start != (None, None)
        expected = self._expected(m, start)
        changed = [c for c in (2 * m, 2 * m + 1) if abs(expected[c % 2].value - self.fixed[c]) > desk.digits.unit]
        if changed and shown:
            self.propped.append(m)
            desk.marks.doubt += 0.3 * (not {2 * m, 2 * m + 1} & desk.setup.shortcuts)
        wrong = [c for c in shown if not desk.fits(c, self.entries[c], [expected[c % 2]])]
        for column in (2 * m, 2 * m + 1):
            if column in shown:
                self._mark(column, expected[column % 2], lambda: self._cause(m, start, wrong))
            elif self.weight[column]:
                self.amounts[column] = exactly(expected[column % 2].value, desk.digits.unit / 2)
        for pin in (c for c in (2 * m, 2 * m + 1) if start[c % 2] and self._balancing(c).error):
            for column, share in ((pin, 1.0), (pin ^ 1, desk.setup.plain_carry[pin])):
                error = self.amounts[column].error + share * self._balancing(pin).error
                self.amounts[column] = self.amounts[column]._replace(error=error)
                if column in shown and column not in wrong:
                    desk.accept(self.entries[column], self.amounts[column])

    def _mark(self, column: int, expected: Amount, cause_of: Callable[[], Cause | None]) -> None:
        desk, entry = self.desk, self.entries[column]
        exact, tolerance = exactly(expected.value), desk.digits.tolerance(entry)
        kept, cause = desk.fits(column, entry, [exact]), None
        if not kept and desk.fits(column, entry, [expected]):
            cause = self._small_transposition(column, expected.value)
            kept = None if cause else exactly(desk.found(column, entry), tolerance / 2)
        if kept:
            self.amounts[column] = kept
            return
        shared = None if cause else cause_of()
        cause = cause or shared or desk.of_the_pen(column, entry, exact)
        habit = cause.why if cause and cause.name == "units" else ("FEM", self.loading.name, column // 2)
        # A member's second wrong end comes cheap only where one cause explains both.
        self.amounts[column] = desk.reject(column, entry, WHAT, exact, cause, habit, repeat=0.15 if shared else 0.3)

    def _small_transposition(self, column: int, expected: float) -> Cause | None:
        """Too small to stand out from rounding, but for a level member there is nothing to round on the way."""
        key, entry = self.desk.key, self.entries[column]
        square = column < key.frame.end_count and 0 in key.frame.members[column // 2].direction
        if not (square and is_prismatic(key, column)):
            return None
        return transposition(entry, self.desk.signs.of[column] * expected, 0.51 * self.desk.digits.unit)

    def _cause(self, m: int, start: Start, wrong: list[int], formulas: bool = True) -> Cause | None:
        desk, weight = self.desk, self.weight[2 * m : 2 * m + 2]
        fixed = self.fixed[2 * m : 2 * m + 2]

        def explains(pair: Array) -> bool:
            options = [exactly(value, ROUNDED_ON_THE_WAY * abs(value)) for value in pair.tolist()]
            return all(desk.fits(c, self.entries[c], [options[c % 2]]) for c in wrong)

        expected = released(desk, m, fixed, start)
        if explains(-expected):
            return next(wrong_loads(self.loading, m))[1]
        for pair, cause in wrong_loads(self.loading, m):
            if explains(released(desk, m, pair * weight, start)):
                return cause
        ratios = {
            scaling(
                desk.found(c, self.entries[c]),
                expected[c % 2],
                desk.digits.tolerance(self.entries[c]),
                desk.digits.unit / 2,
            )
            for c in wrong
        }
        if len(ratios) == 1 and (ratio := ratios.pop()):
            return ratio
        for factor in (12, 144, 1000, 1 / 12, 1 / 144, 1 / 1000) if start != (None, None) else ():
            if explains(released(desk, m, fixed * factor, start)):
                return scaling(factor, 1.0, 0.0)
        if not formulas:
            return None
        if start != (None, None) and explains(fixed):
            why = "This is the value for both ends fixed, but the other end starts as a pin: use the propped value."
            return Cause("fem-formula", why)
        for other in ((0.0, None), (None, 0.0)):
            if start == (None, None) and explains(released(desk, m, fixed, other)):
                return Cause("fem-formula", "This is the propped value, but the other end does not start as a pin.")
        if len(wrong) == 1 and (
            pen := desk.of_the_pen(wrong[0], self.entries[wrong[0]], exactly(expected[wrong[0] % 2]))
        ):
            return pen
        for pair, cause in wrong_formulas(desk.key, self.loading, m):
            if explains(released(desk, m, pair * weight, start)) or explains(pair * weight):
                return cause
        return None
