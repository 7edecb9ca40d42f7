"""Marking the fixed-end moments of a sway, whose size and shape are the person's own choice."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import combinations, islice

import numpy as np

from hardy.checking.causes import explain
from hardy.checking.marks import Amount, Cause, between, exactly
from hardy.checking.reading.work import Entry
from hardy.checking.tables.desk import Desk
from hardy.checking.tables.factors import is_prismatic
from hardy.checking.tables.fixed_end import FROM_A_HANDBOOK, released
from hardy.working.numbers import Array

# Sway moments are worked from rounded ratios of I/L².
_RATIOS = 0.004
_MOST_TRIALS = 300


class SwayEnds:
    """`movements` are those of the model's props that give the person's moments, in the person's units.

    They are `determined` unless some sway bends nothing, and so cannot be told from the moments.
    """

    def __init__(self, desk: Desk, entries: Mapping[int, Entry]) -> None:
        self.desk, setup = desk, desk.setup
        self.entries = {c: entry for c, entry in entries.items() if setup.portion.weight[c]}
        self.columns = list(self.entries)
        self.found = np.array([desk.found(c, entry) for c, entry in self.entries.items()])
        self.fixed = desk.key.sway_fixed @ setup.sways * setup.portion.weight[:, None]
        self.shapes = self.fixed.copy()
        self.propped: list[int] = []
        for m in {pin // 2 for pin in setup.portion.pins}:
            near, far = (0.0 if self._starts_free(c) else None for c in (2 * m, 2 * m + 1))
            for sway in range(self.fixed.shape[1]):
                self.shapes[2 * m : 2 * m + 2, sway] = released(
                    desk, m, self.fixed[2 * m : 2 * m + 2, sway], (near, far)
                )
        self.sizes = self._fit()
        self.movements: Array = setup.sways @ self.sizes
        self.determined = bool(self.sizes.any()) and _rank(self.shapes[self.columns]) == len(self.sizes)
        self.amounts = self._mark()

    def _starts_free(self, column: int) -> bool:
        return column in self.desk.setup.portion.pins and not (column in self.entries and self.entries[column].value)

    def _slack(self, column: int, expected: float) -> float:
        share = _RATIOS if is_prismatic(self.desk.key, column) else FROM_A_HANDBOOK
        return share * abs(expected) + self.desk.digits.unit

    def _wrong(self, sizes: Array) -> list[int]:
        expected = (self.shapes @ sizes).tolist()
        options = {c: exactly(expected[c], self._slack(c, expected[c])) for c in self.columns}
        return [c for c, entry in self.entries.items() if not self.desk.fits(c, entry, [options[c]])]

    def _solve(self, rows: list[int]) -> Array:
        shapes = self.shapes[self.columns]
        norms = np.abs(shapes).max(axis=0, initial=0.0)
        norms = np.where(norms > 1e-12 * norms.max(initial=0.0), norms, np.inf)
        sizes: Array = np.linalg.lstsq(shapes[rows] / norms, self.found[rows], rcond=1e-9)[0] / norms
        return sizes

    def _trials(self) -> Iterator[Array]:
        """Sways that fit all of the cells, and then just enough of them to fix the size."""
        bent = np.flatnonzero(np.abs(self.shapes[self.columns]).max(axis=1, initial=0.0) > 0).tolist()
        yield self._solve(bent)
        members = dict.fromkeys(self.columns[row] // 2 for row in bent)
        for m in members if len(self.fixed.T) > 1 else ():
            yield self._solve([row for row in bent if self.columns[row] // 2 != m])
        for rows in islice(combinations(bent, _rank(self.shapes[self.columns])), _MOST_TRIALS):
            yield self._solve(list(rows))

    def _fit(self) -> Array:
        best, least = np.zeros(len(self.fixed.T)), (np.inf, 0.0, 0)
        for sizes in self._trials():
            wrong = self._wrong(sizes)
            if not wrong:
                return sizes
            # Where either of two members could be the wrong one, the rounder moment is the one that was chosen.
            right = [entry.value for c, entry in self.entries.items() if entry.value and c not in wrong]
            digits = min((len(f"{abs(value):.6g}".replace(".", "").strip("0")) for value in right), default=99)
            rank = (
                len({c // 2 for c in wrong}) + 0.1 * len(wrong) + 9 * (not right),
                digits,
                -self.columns.index(wrong[0]),
            )
            if rank < least:
                best, least = sizes, rank
        return best

    def _mark(self) -> list[Amount]:
        desk, expected = self.desk, (self.shapes @ self.sizes).tolist()
        amounts = [exactly(value, desk.digits.unit / 2 * (value != 0)) for value in expected]
        wrong = self._wrong(self.sizes)
        for c, entry in self.entries.items():
            if c in wrong:
                right = exactly(expected[c], self._slack(c, expected[c]) / 2)
                cause = explain(
                    self._guesses(c, expected),
                    desk.found(c, entry),
                    desk.reach(entry, right) + _RATIOS * abs(entry.value),
                )
                what = "For the sway that the other cells show, the fixed-end moment"
                amounts[c] = desk.reject(c, entry, what, right, cause, ("sway", entry.position[:2], c // 2))
            else:
                tolerance = desk.digits.tolerance(entry) * (entry.value != 0)
                found = desk.found(c, entry)
                amounts[c] = between(found, found + float(np.clip(expected[c] - found, -tolerance, tolerance)))
                amounts[c] = amounts[c].widened(desk.digits.unit / 2 * (entry.value != 0))
                if expected[c] and c < desk.key.frame.end_count and self._starts_free(desk.key.far[c]):
                    self.propped.append(c // 2)
        return amounts

    def _guesses(self, column: int, expected: list[float]) -> Iterator[tuple[float, Cause]]:
        frame, right = self.desk.key.frame, expected[column]
        if not right or column >= frame.end_count:
            return
        yield -right, Cause("fem-sign", "The size is right, but this member's chord turns the other way.")
        yield 0.0, Cause("sway-moment-missed", "The sway turns this member's chord too.")
        formula = Cause("fem-formula", "A sway gives 6EIΔ/L² with both ends fixed, and 3EIΔ/L² with one pinned.")
        yield 2 * right, formula
        yield right / 2, formula
        proportion = Cause("fem-formula", "The moments of one sway go as I/L², so unlike members get unlike moments.")
        for other in (c for c in self.columns if expected[c] and c < frame.end_count):
            yield np.copysign(expected[other], right), proportion
            yield right * frame.lengths[column // 2] / frame.lengths[other // 2], proportion


def _rank(shapes: Array) -> int:
    norms = np.abs(shapes).max(axis=0, initial=0.0)
    bending = norms > 1e-12 * norms.max(initial=0.0)
    return int(np.linalg.matrix_rank(shapes[:, bending] / norms[bending], tol=1e-6)) if bending.any() else 0
