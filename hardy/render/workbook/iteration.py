"""A distribution table as formulas, which round and stop as the printed table does."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from hardy.document.blocks import Row, Table
from hardy.render.workbook.page import (
    NOTE,
    PLAIN,
    TEXT_COLUMNS,
    WARNING,
    Look,
    Notice,
    Page,
    Term,
    address,
    constant,
    printed_number,
    rounded,
    shows,
)
from hardy.render.workbook.printed import write_headings
from hardy.working.notation import plain

# There are enough spare cycles for moments this many times the largest printed, within these bounds.
_GROWTH = 1000.0
_FEWEST_SPARE, _MOST_SPARE = 10, 100
_GIVEN_ROWS = 3


class _Plan(NamedTuple):
    """Whether every balance releases all the joints, and the carry-over that is too small to make, in units of the
    last place. Without `spare` cycles the table has the printed rows and no others."""

    together: bool
    negligible: float
    spare: int


def spare_cycles(table: Table) -> int:
    """From the most that one cycle can pass on of any joint's unbalance."""
    assert table.iteration
    factors, carries, moments = (_numbers(row) for row in table.rows[:_GIVEN_ROWS])
    passed: dict[int, float] = {}
    for node, factor, carry in zip(table.iteration.nodes, factors, carries, strict=True):
        passed[node] = passed.get(node, 0.0) + abs(factor * carry)
    rate = min(max([0.1, *passed.values()]), 0.99)
    units = max([1.0, *(abs(moment) * 10.0**table.iteration.decimals for moment in moments)])
    return min(max(math.ceil(math.log(_GROWTH * units) / -math.log(rate)), _FEWEST_SPARE), _MOST_SPARE)


def write_iteration(page: Page, table: Table, of_loads: bool) -> int | None:
    """Returns the row of the totals; or None, with nothing written, if formulas cannot give the printed numbers.

    Only the fixed-end moments `of_loads` are offered for change: those of a sway have to stay in proportion.
    """
    if any(cell and not printed_number(cell) for row in table.rows[:_GIVEN_ROWS] for cell in row.cells[1:]):
        return None
    labels = [plain(row.cells[0]) for row in table.rows if row.kind == "balance"]
    numbered = all(label.split()[-1] == str(cycle) for cycle, label in enumerate(labels, 1))
    start, spare = len(page.lines), spare_cycles(table)
    # A table that was stopped short is known by this: going on would change its totals.
    plans = ((1.5, spare), (0.0, spare), (0.0, 0))
    for plan in (_Plan(together, *rest) for rest in plans for together in (True, False) if numbered or not together):
        total = _LiveTable(page, table, plan, of_loads).write()
        if total is not None:
            return total
        del page.lines[start:]
    return None


def _numbers(row: Row) -> list[float]:
    return [(printed_number(cell) or (0.0, 0))[0] for cell in row.cells[1:]]


class _LiveTable:
    """Columns are the worksheet's, so the first end is column 1."""

    def __init__(self, page: Page, table: Table, plan: _Plan, of_loads: bool) -> None:
        assert table.iteration
        self.page, self.table, self.plan, self.iteration = page, table, plan, table.iteration
        self.places, self.ends = self.iteration.decimals, range(1, len(table.headings))
        self.beside = len(table.headings)
        self.limit = plan.negligible * 10.0**-self.places
        factors, self.carries = (dict(zip(self.ends, _numbers(row), strict=True)) for row in table.rows[:2])
        self.nodes: dict[int, list[int]] = {}
        for column, node in zip(self.ends, self.iteration.nodes, strict=True):
            self.nodes.setdefault(node, []).append(column)
        self.nodes = {node: ends for node, ends in self.nodes.items() if any(factors[end] for end in ends)}
        self.sharing = {end for end in self.ends if factors[end]}
        self.looks = write_headings(page, table, list(range(self.beside + 1)))
        if plan.spare:
            page.put(self.beside, "Most to carry", replace(NOTE, align="right"))
        self.factor_row, self.carry_row = self._given(table.rows[0]), self._given(table.rows[1])
        self.couple_row = self._couples() if any(self.iteration.couples) else None
        self.first_row = self._given(table.rows[2], shaded=of_loads)
        # Every joint is in balance above this row, so only what is in it or below it counts.
        self.unbalanced_row = self.first_row
        self.balance_row: int | None = None

    def write(self) -> int | None:
        page, spare = self.page, self.plan.spare
        steps = list(zip(self.table.rows, self.iteration.released, strict=True))[_GIVEN_ROWS:-1]
        for row, released in steps:
            if row.kind != "balance":
                self._carry_over()
            else:
                if spare and self.balance_row == page.row:
                    self._carry_over()
                self._balance(plain(row.cells[0]), list(self.nodes if self.plan.together else released))
            if not self._matches(row):
                return None
        last = page.row
        if spare:
            self._spare_cycles()
        totals = {}
        for end in self.ends:
            above = page.area(self.first_row, end, last, end)
            further = page.term(page.row, end) if spare else Term("", 0.0)
            total = Term(f"SUM({above.text}){'+' * bool(spare)}{further.text}", above.value + further.value)
            totals[end] = rounded(total, self.places)
        self._line("Total", totals, "double", total=True)
        total_row = page.row
        if not self._matches(self.table.rows[-1]):
            return None
        if not spare:
            page.say("This table stops where the printed one does, however much is left to carry.", NOTE)
        elif self.balance_row is not None:
            page.new_line()
            left = f"{address(self.balance_row, self.beside)}>{constant(2.5 * 10.0**-self.places)}"
            words = "NOT CONVERGED: the spare cycles have run out. Change the model and run hardy again."
            page.put(0, Notice(left, words), WARNING, TEXT_COLUMNS)
        return total_row

    def _matches(self, row: Row) -> bool:
        return all(shows(row.cells[end], self.page.term(self.page.row, end).value, self.places) for end in self.ends)

    def _given(self, row: Row, shaded: bool = False) -> int:
        self.page.new_line()
        self.page.put(0, row.cells[0], Look(below=row.rule))
        for end in self.ends:
            look, number = replace(self.looks[end], below=row.rule), printed_number(row.cells[end])
            if shaded:
                look = replace(look, tone="input", places=self.places)
            self.page.put(end, number[0] if number else "", replace(look, places=number[1]) if number else look)
        return self.page.row

    def _couples(self) -> int:
        """Each under the first end at its joint."""
        self.page.new_line()
        self.page.put(0, "Couple on the joint", Look(below="light"))
        firsts = {ends[0] for ends in self.nodes.values()}
        for end, couple in zip(self.ends, self.iteration.couples, strict=True):
            look = replace(self.looks[end], below="light", places=self.places)
            self.page.put(
                end, couple if couple and end in firsts else "", replace(look, tone="input") if end in firsts else look
            )
        return self.page.row

    def _line(
        self, label: str, terms: dict[int, Term], rule: str = "", folded: bool = False, total: bool = False
    ) -> None:
        self.page.new_line(folded)
        self.page.put(0, label, replace(PLAIN, below=rule, bold=total, above=total))
        look = Look(self.places, not total, "right", bold=total, above=total, below=rule)
        looks = {divided: replace(look, divided=divided) for divided in (False, True)}
        for end in self.ends:
            self.page.put(end, terms.get(end, ""), looks[self.looks[end].divided])

    def _unbalance(self, ends: list[int]) -> Term:
        page = self.page
        runs = [[end for _, end in run] for _, run in groupby(enumerate(ends), lambda pair: pair[1] - pair[0])]
        areas = [page.area(self.unbalanced_row, run[0], page.row, run[-1]) for run in runs]
        term = Term(f"SUM({','.join(area.text for area in areas)})", sum(area.value for area in areas))
        if self.couple_row is not None and self.unbalanced_row == self.first_row:
            couple = page.term(self.couple_row, ends[0])
            term = Term(f"{term.text}-{couple.text}", term.value - couple.value)
        # Rounded, or the dust of a subtraction could tip a half the wrong way.
        return rounded(term, self.places)

    def _balance(self, label: str, nodes: list[int], folded: bool = False) -> None:
        page, row, terms = self.page, self.page.row + 1, dict[int, Term]()
        for ends in (self.nodes[node] for node in nodes if node in self.nodes):
            unbalance = self._unbalance(ends)
            sharing = [end for end in ends if end in self.sharing]
            largest = next((end for end in sharing if self.iteration.takes_remainder[end - 1]), sharing[-1])
            rest = Term(f"-{unbalance.text}", -unbalance.value)
            for end in (end for end in sharing if end != largest):
                factor = page.term(self.factor_row, end, "row")
                share = Term(f"-{factor.text}*{unbalance.text}", -factor.value * unbalance.value)
                terms[end] = rounded(share, self.places)
                rest = Term(f"{rest.text}-{address(row, end)}", rest.value - terms[end].value)
            terms[largest] = rounded(rest, self.places) if len(sharing) > 1 else rest
        self._line(label, terms, "light", folded)
        self.balance_row = row
        if set(nodes) >= set(self.nodes):
            self.unbalanced_row = row + 1
        if self.plan.spare:
            carries, shares = (page.area(r, 1, r, self.beside - 1).text for r in (self.carry_row, row))
            most = max((abs(self.carries[end] * term.value) for end, term in terms.items()), default=0.0)
            term = rounded(Term(f"SUMPRODUCT(MAX(ABS({carries}*{shares})))", most), self.places)
            page.put(self.beside, term, Look(self.places, True, "right", "note"))

    def _carry_over(self, folded: bool = False) -> None:
        assert self.balance_row is not None
        page, terms = self.page, {}
        most = page.term(self.balance_row, self.beside, "column")
        for end, far in zip(self.ends, (far + 1 for far in self.iteration.far), strict=True):
            if far and self.carries[far] and isinstance(page.lines[self.balance_row].cells[far].content, Term):
                factor, share = page.term(self.carry_row, far, "row"), page.term(self.balance_row, far)
                terms[end] = rounded(Term(f"{factor.text}*{share.text}", factor.value * share.value), self.places)
                if self.limit:
                    text = f"IF({most.text}>{constant(self.limit)},{terms[end].text},0)"
                    terms[end] = Term(text, terms[end].value * (most.value > self.limit))
        self._line("Carry-over", terms, folded=folded)

    def _spare_cycles(self) -> None:
        """Folded away, above a row that shows their sum. They are empty until a moment is changed."""
        page, first = self.page, self.page.row + 1
        for _ in range(self.plan.spare if self.nodes else 0):
            if self.balance_row == page.row:
                self._carry_over(folded=True)
            self._balance("Balance all joints", list(self.nodes), folded=True)
        sums = {end: page.area(first, end, page.row, end) for end in self.ends if page.row >= first}
        terms = {end: rounded(Term(f"SUM({area.text})", area.value), self.places) for end, area in sums.items()}
        self._line("Further cycles", terms)
