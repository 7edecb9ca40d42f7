"""Marking one table, under whichever conventions explain it best."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from hardy.checking.key import Key, Loading
from hardy.checking.marks import Amount, Digits, Marks
from hardy.checking.reading.figures import Figure
from hardy.checking.reading.vocabulary import CONSTANTS, Kind, says_propped, says_sway, words
from hardy.checking.reading.work import Entry, Line, WorkTable
from hardy.checking.tables.desk import Desk, Signs
from hardy.checking.tables.factors import Factors, mark_factors
from hardy.checking.tables.fixed_end import FixedEnds
from hardy.checking.tables.patterns import likely_patterns
from hardy.checking.tables.setups import Setup, plain_setups, special_setups
from hardy.checking.tables.sway_fit import SwayEnds
from hardy.checking.tables.walk import Walk
from hardy.working.numbers import Array

# Below this a reading has no slip, and nothing unusual enough to go on looking for another.
CLEAN = 0.25


@dataclass(eq=False)
class Stage:
    """A table as marked: for a `loading` with the props in, or else for a sway of the props by `movements`."""

    desk: Desk
    walk: Walk
    loading: Loading | None
    movements: Array | None = None
    propped: bool = False
    # The person's totals at every column of the frame: clockwise, in their own units.
    totals: list[Amount] = field(default_factory=list)


def stopped_early(stage: Stage) -> bool:
    ledger, unit = stage.walk.ledger, stage.desk.digits.unit
    left = [ledger.owed(column) for column in range(len(ledger.debts))]
    left += [ledger.unbalance(node) for node in ledger.setup.nodes if ledger.setup.portion.released[node]]
    return any(abs(amount.value) > 2 * unit for amount in left)


def digits_of(rows: Sequence[Line]) -> Digits:
    lines = [line for line in rows if line.kind not in (*CONSTANTS, Kind.ASIDE)]
    digits = Digits(entry for line in lines for entry in line.entries.values())
    for line in (line for line in lines if line.kind is Kind.TOTAL):
        digits.allow_for(line.entries.values())
    return digits


class TableMarker:
    """`earlier` is the table whose factors this one uses if it has none of its own."""

    def __init__(self, key: Key, table: WorkTable, earlier: WorkTable | None, scale: float) -> None:
        self.key, self.table, self.scale, self.digits = key, table, scale, digits_of(table.lines)
        self.borrowed = earlier if earlier and not table.of_kind(Kind.DISTRIBUTION_FACTOR) else None
        self.fixed_lines = [line for line in table.of_kind(Kind.FIXED_END) if not line.empty]
        self.fixed_lines = self.fixed_lines or table.of_kind(Kind.FIXED_END)
        start = table.lines.index(table.of_kind(Kind.FIXED_END)[0])
        self.lines = [ln for ln in table.lines[start:] if ln.kind not in (*CONSTANTS, Kind.FIXED_END, Kind.ASIDE)]
        sizes = {column: abs(entry.value) / scale for column, entry in self.fixed_lines[-1].entries.items()}
        self.patterns = list(likely_patterns(key, sizes))
        self._ranked: dict[bool, list[tuple[Setup, Factors]]] = {}

    def mark(self, signs: Signs, after_loads: bool, limit: float = math.inf) -> Stage | None:
        """The best reading, unless none scores under `limit`. `after_loads` if the loads have had their table."""
        best = None
        for special, netted in ((False, False), (True, False), (False, True)):
            if netted and (self.table.of_kind(Kind.CARRY_OVER) or limit < 2.5):
                continue
            for setup, factors in self._setups(special):
                for loading, doubt in self._loadings(setup, after_loads):
                    for rows in self._fixed_rows():
                        marks = Marks(doubt=doubt + setup.doubt + 0.5 * netted).extend([factors.marks])
                        desk = Desk(self.key, self.table, setup, signs, self.digits, self.scale, marks)
                        stage = self._read(desk, factors, loading, rows, netted, limit) if marks.score < limit else None
                        if stage and stage.desk.marks.score < limit:
                            best, limit = stage, stage.desk.marks.score - 1e-9
                        if best and limit < CLEAN:
                            return best
        return best

    def _setups(self, special: bool) -> list[tuple[Setup, Factors]]:
        if special not in self._ranked:
            setups = special_setups(self.key, self.table.headings) if special else plain_setups(self.key)
            pairs = [(setup, self._factors(setup)) for setup in setups]
            self._ranked[special] = sorted(pairs, key=lambda pair: pair[1].marks.score + pair[0].doubt)
        return self._ranked[special]

    def _factors(self, setup: Setup) -> Factors:
        factors = mark_factors(self.table, setup)
        if self.borrowed:
            earlier = mark_factors(self.borrowed, setup)
            factors.distribution = [[*a, *b] for a, b in zip(earlier.distribution, factors.distribution, strict=True)]
            factors.carry = [[*a, *b] for a, b in zip(earlier.carry, factors.carry, strict=True)]
            factors.marks.doubt += 0.05 * min(earlier.marks.cost, 2)
        return factors

    def _loadings(self, setup: Setup, after_loads: bool) -> list[tuple[Loading | None, float]]:
        """What the table may be for, with how unlikely its title and its place make that."""
        title = f"{self.table.title} {self.fixed_lines[0].label}"
        last = title.rpartition(". ")[2]
        named = [loading for loading in self.key.loadings if f" {words(loading.name)} " in f" {words(title)} "]
        options: list[tuple[Loading | None, float]] = []
        for loading in filter(setup.suits, self.key.loadings):
            repeated = after_loads and not self.key.several and not says_propped(last)
            options.append((loading, 0.2 * (says_sway(last) or repeated) + 0.03 * bool(named and loading not in named)))
        options += [(pattern, 0.05 + 0.2 * says_sway(last)) for pattern in filter(setup.suits, self.patterns)]
        if setup.sways.shape[1] and not setup.portion.slides:
            loaded = any(loading.fixed.any() or loading.couples.any() for loading in self.key.loadings)
            unlikely = says_propped(last) or (loaded and not after_loads and not says_sway(last))
            options.append((None, 1.5 if unlikely else 0.01))
        return sorted(options, key=lambda option: option[1])

    def _fixed_rows(self) -> Iterator[list[dict[int, Entry]]]:
        """Several rows of fixed-end moments may each restate them, or be parts to add, with or without their sum."""
        lines = self.fixed_lines
        yield [line.entries for line in lines]
        if len(lines) > 1:
            yield [_added(lines)]
            if re.search(r"\b(total|sum|net|σ|combined)\b", words(lines[-1].label)):
                yield [lines[-1].entries]

    def _read(
        self,
        desk: Desk,
        factors: Factors,
        loading: Loading | None,
        rows: list[dict[int, Entry]],
        netted: bool,
        limit: float,
    ) -> Stage | None:
        starts = [FixedEnds(desk, loading, entries) if loading else SwayEnds(desk, entries) for entries in rows]
        start = starts[-1]
        if desk.marks.score >= limit:
            return None
        walk = Walk(desk, factors, start.amounts, desk.setup.couples(loading), self.lines, netted)
        if not walk.run(limit):
            return None
        # A propped moment with nothing ever carried to its pin shows that the shortcut was meant.
        pins = (pin for pin in desk.setup.portion.pins if pin // 2 in start.propped and walk.ledger.debts[pin])
        desk.marks.doubt += 1.1 * any(not walk.carried_to(pin) for pin in pins)
        movements = start.movements if isinstance(start, SwayEnds) and start.determined else None
        totals = desk.setup.portion.whole(walk.ledger.totals)
        return Stage(desk, walk, loading, movements, bool(start.propped), totals)


def _added(lines: list[Line]) -> dict[int, Entry]:
    """Each column's sum, in the place of its first part."""
    entries = {}
    for column in lines[0].entries:
        parts = [line.entries[column] for line in lines if line.entries[column].figure] or [lines[0].entries[column]]
        value, unit = sum(part.value for part in parts), max(p.figure.unit if p.figure else 0.0 for p in parts)
        text = " + ".join(part.text for part in parts)
        entries[column] = (
            parts[0] if len(parts) == 1 else replace(parts[0], text=text, figure=Figure(value, unit), value=value)
        )
    return entries
