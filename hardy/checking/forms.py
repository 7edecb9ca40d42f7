"""Tables in the plainest form that `hardy check` reads: hardy's own working, and the empty form."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Sequence

import numpy as np

from hardy.analysis.distribution import Distribution
from hardy.analysis.frame import Frame
from hardy.analysis.result import Result, study_of
from hardy.analysis.scheme import Scheme
from hardy.analysis.table import Table
from hardy.errors import InputError, Problem, nearest_word
from hardy.working.numbers import Array, Indices

Rows = list[list[str]]
END, TOTAL, FINAL = "End", "Total", "Final"
_SPARE_CYCLES, _MOST_CYCLES = 2, 20


def as_csv(rows: Iterable[Sequence[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([_inert(cell) for cell in row] for row in rows)
    return text.getvalue()


def _inert(cell: str) -> str:
    """A spreadsheet would run text that starts like a formula. A leading space stops it, and is not read."""
    number = cell.lstrip("+-").replace(".", "").replace("e-", "").replace("e+", "").isdigit()
    return f" {cell}" if cell.startswith(("=", "+", "-", "@")) and not number else cell


def worked_rows(result: Result, case: str | None = None) -> Rows:
    """The hand-arithmetic tables of one load case, the first unless it is named, then any correction for sway."""
    return _Form(result, case).rows(filled=True)


def blank_rows(result: Result, case: str | None = None) -> Rows:
    """The same with no numbers, and with lines to spare for any order of release."""
    return _Form(result, case).rows(filled=False)


def header_rows(frame: Frame, columns: Indices) -> Rows:
    joints = [frame.columns[column].joint for column in columns]
    once = [joint if joint not in joints[:index] else "" for index, joint in enumerate(joints)]
    return [["Joint", *once], [END, *(frame.columns[column].label for column in columns)]]


class _Form:
    def __init__(self, result: Result, case: str | None) -> None:
        study = study_of(result)
        self.model, self.options = study.model, study.options
        self.case = self.model.cases[0] if case is None else case
        if self.case not in self.model.cases:
            raise InputError(Problem(f'There is no load case "{case}".', nearest_word(self.case, self.model.cases)))
        working, self.loading = study.by_hand("distribution").working_for(self.case)
        assert isinstance(working, Distribution)
        self.working, self.frame = working, working.frame
        self.scheme: Scheme = working.scheme
        self.sign = -1.0 if self.options.signs == "counterclockwise" else 1.0
        self.filled = True

    def rows(self, filled: bool) -> Rows:
        self.filled, working, loading = filled, self.working, self.loading
        title = " ".join(self.model.title.split()) or "Moment distribution"
        rows = [[title], [f"Moments in {self.model.units.moment}; {self.options.signs} positive"]]
        rows += [[f"Load case {self.case}"]] * (len(self.model.cases) > 1)
        if not working.swaying[loading]:
            return [*rows, [], *self._table(working.tables[loading])]
        rows += [
            [],
            ["No-sway stage"],
            *self._table(working.tables[loading]),
            *self._forces(working.prop_forces[:, loading]),
        ]
        for index, table in enumerate(working.sway_tables):
            rows += [[], [f"Sway {index + 1}"], *self._table(table), *self._forces(working.sway_forces[:, index])]
        rows += [[], *([f"Sway factor {i}", self._figure(k)] for i, k in enumerate(working.factors[:, loading], 1))]
        columns = self.frame.table_order
        rows += [[], ["Superposition"], *header_rows(self.frame, columns)]
        rows.append(self._moments("No-sway", working.propped[:, loading], columns))
        for index, correction in enumerate(working.corrections(loading).T, 1):
            rows.append(self._moments(f"Correction {index}", correction, columns))
        return [*rows, self._moments(FINAL, working.moments[:, loading], columns)]

    def _table(self, table: Table) -> Rows:
        scheme, shown, pencil = self.scheme, self.scheme.shown, self.frame.pencil
        rows = [*header_rows(self.frame, shown), self._row("DF", scheme.factors, pencil.factor_decimals, shown)]
        if not np.isin(pencil.factors(scheme.plain_carry_over[shown]), (0.0, 0.5)).all():
            rows.append(self._row("COF", pencil.factors(scheme.carry_over), pencil.factor_decimals, shown))
        rows.append(self._moments("FEM", table.fixed, shown))
        if self.filled:
            rows += [self._moments(row.kind.capitalize(), row.values, shown, blanks=True) for row in table.rows]
        else:
            cycles = min(max(len(table.rows) // 2, 3) + _SPARE_CYCLES, _MOST_CYCLES)
            rows += [[label, *[""] * len(shown)] for label in ("Balance", "Carry-over") * cycles]
        return [*rows, self._moments(TOTAL, table.total, shown)]

    def _forces(self, forces: Array) -> Rows:
        joints = [self.frame.joints[prop // 2].name for prop in self.scheme.props]
        names = [f"{joint} ({'xy'[prop % 2]})" for joint, prop in zip(joints, self.scheme.props, strict=True)]
        return [[f"Prop force at {name}", self._figure(force)] for name, force in zip(names, forces, strict=True)]

    def _figure(self, value: float) -> str:
        return f"{value + 0.0:.12g}" if self.filled else ""

    def _moments(self, label: str, values: Array, columns: Indices, blanks: bool = False) -> list[str]:
        return self._row(label, self.sign * values, self.frame.pencil.decimals, columns, blanks)

    def _row(self, label: str, values: Array, places: int | None, columns: Indices, blanks: bool = False) -> list[str]:
        shown = values[columns].tolist()
        digits = max(places or 0, 0)
        return [label, *(f"{v + 0.0:.{digits}f}" if self.filled and (v or not blanks) else "" for v in shown)]
