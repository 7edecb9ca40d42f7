"""One exercise: its model file, and the hand working from which its worksheet and key are both made."""

from __future__ import annotations

import hashlib

import numpy as np

from hardy.analysis.distribution import Distribution
from hardy.analysis.result import solve, study_of
from hardy.analysis.table import Table
from hardy.model.reader import build_model
from hardy.model.source import Source
from hardy.teaching.exercise.model_text import Data, model_text
from hardy.working.numbers import Array, Indices


class Exercise:
    """The model is read back from its text, so that the key is for exactly the file that marks the work."""

    def __init__(self, name: str, data: Data, difficulty: str) -> None:
        self.name, self.difficulty, self.text = name, difficulty, model_text(data)
        source = Source(f"{name}.toml", self.text, hashlib.sha256(self.text.encode()).hexdigest())
        self.model = build_model(source.parse(), source)
        self.result = solve(self.model)
        self.study = study_of(self.result)
        self.solution = self.study.by_hand("distribution")
        working, _ = self.solution.working_for(self.model.cases[0])
        assert isinstance(working, Distribution)
        self.working, self.scheme, self.frame = working, working.scheme, working.frame

    @property
    def sways(self) -> bool:
        return bool(self.working.swaying[0])

    @property
    def tables(self) -> list[Table]:
        """That of the loads, then one for each sway."""
        return [self.working.tables[0], *(self.working.sway_tables if self.sways else ())]

    @property
    def moments(self) -> Array:
        """The key's final end moments, clockwise positive, by column."""
        return self.working.moments[:, 0]

    @property
    def answered_columns(self) -> Indices:
        """Every member end in the order of a table, but for the free ends of overhangs that carry no couple."""
        return self.frame.without_idle_tips(self.frame.table_order, self.moments)

    @property
    def balances(self) -> int:
        """In the longest table."""
        return max(sum(row.kind == "balance" for row in table.rows) for table in self.tables)

    @property
    def fingerprint(self) -> tuple[float, ...]:
        """The same for two exercises whose answers could be copied from one to the other, even in a mirror."""
        return tuple(np.sort(np.abs(self.moments)).tolist())

    def gives_away(self, table: Table) -> list[bool]:
        """By column, whether the fixed-end moment is already the answer, as it is at the root of an overhang."""
        answers: list[bool] = ((table.fixed != 0) & (table.fixed == self.moments) & (table is self.tables[0])).tolist()
        return answers
