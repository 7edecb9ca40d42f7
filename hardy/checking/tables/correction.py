"""Marking the superposition: the no-sway moments, plus each sway times its factor."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from hardy.checking.causes import of_the_pen
from hardy.checking.key import Key, Loading
from hardy.checking.marks import UNEXPLAINED, ZERO, Amount, Cause, Digits, Fault, Marks, exactly, total_of
from hardy.checking.reading.quantities import PROP_FORCE, SWAY_FACTOR
from hardy.checking.reading.vocabulary import Kind, says_propped, says_sway, words
from hardy.checking.reading.work import Answer, Entry, Line
from hardy.checking.tables.desk import Signs
from hardy.checking.tables.props import Forces, homes_of, mark_factor, mark_force, solve_factors
from hardy.checking.tables.stages import Stage, digits_of, stopped_early
from hardy.checking.tables.totals import CONVERGED
from hardy.working.numbers import Array, short

# Of the largest moment: a sway that changes less than this may be left out.
SLIGHT_SWAY = 0.01
SWAY_IGNORED = Cause("sway-ignored", "The frame sways, and this is the moment with the sway still prevented.")
_REVERSED = Cause("sway-sign", "The sway has been added in the direction that doubles the prop's force.")
Row = list[Amount]


@dataclass(eq=False)
class Correction:
    """`final` is what the person ends with, or would on adding up, and `written` says whether they did."""

    key: Key
    loading: Loading
    loaded: Stage | None
    sways: list[Stage]
    signs: Signs
    scale: float
    marks: Marks = field(default_factory=Marks)
    written: bool = False

    def __post_init__(self) -> None:
        key, size = self.key, self.scale * self.loading.scale
        unshown = [exactly(v, CONVERGED * size * (v != 0)) for v in (self.scale * self.loading.propped).tolist()]
        self.propped: Row = self.loaded.totals if self.loaded else unshown
        self.swayed: list[Row] = [stage.totals for stage in self.sways]
        self.factor_entries: dict[int, Entry] = {}
        self.scaled: dict[int, Row] = {}
        self.forces = [Forces.after(key, self.loaded, self.loading, self.propped, self.scale)]
        self.forces += [Forces.after(key, stage, None, stage.totals, self.scale) for stage in self.sways]
        known = [stage.movements for stage in self.sways if stage.movements is not None]
        self.movements = np.stack(known, axis=1) if known and len(known) == len(self.sways) else None
        self.unworked = self._unworked()
        self.factors: list[Amount] = []
        self.final: Row = self.propped

    def _unworked(self) -> Array:
        """The part of the true sway that no combination of the person's own sways can give."""
        key, loading = self.key, self.loading
        if self.loaded and self.loaded.desk.setup.portion.slides:
            return np.zeros_like(loading.propped)
        missing: Array = loading.exact.moments - loading.propped
        if self.movements is not None:
            shapes = self.movements / np.maximum(np.abs(self.movements).max(axis=0), 1e-300)
            moments = key.relax(key.sway_fixed @ shapes)
            stiffness = shapes.T @ key.prop_forces(moments, shapes, None)
            missing = missing + moments @ np.linalg.pinv(stiffness) @ shapes.T @ key.prop_forces(
                loading.propped, None, loading
            )
        return self.scale * missing * (self.movements is not None or not self.sways)

    @property
    def sway_left_out(self) -> bool:
        return bool(np.abs(self.unworked).max() > SLIGHT_SWAY * self.scale * self.loading.scale)

    def mark(self, answers: Sequence[Answer], lines: Sequence[Line], others: Sequence[Forces] = ()) -> Correction:
        """`others` are the tables of other load cases, to which a prop force may belong instead."""
        factors = [answer for answer in answers if answer.quantity.kind == SWAY_FACTOR]
        forces = [answer for answer in answers if answer.quantity.kind == PROP_FORCE]
        factors = [
            a
            for a in factors
            if not (
                a.entry.value == 1 and len(factors) > len(self.sways) and (says_propped(a.label) or a is factors[0])
            )
        ]
        unshown = len({answer.label for answer in factors}) > len(self.sways) and self.key.scheme.props
        if (self.movements is None and self.sways) or unshown:
            self._judge_by_the_result(lines)
            lines = [line for line in lines if line.kind is Kind.TOTAL and not says_sway(line.label)]
        else:
            self._mark_forces(forces, others)
            self._mark_factors(factors)
        lines = [line for line in lines if not line.empty and line.kind is not Kind.ASIDE]
        digits = digits_of(lines)
        self.final = self._sum()
        for line in lines:
            self._mark_line(
                line, digits, line is lines[-1] or (line.kind is Kind.TOTAL and "final" in words(line.label))
            )
        if not self.written:
            self.final = self._sum()
        return self

    def _judge_by_the_result(self, lines: Sequence[Line]) -> None:
        """Tables that stop early or keep few digits cannot end exact, so then the corrections are taken on trust."""
        self.marks.notes.append(
            "A sway has no table, or bends no member, so its size is not known. "
            "The prop forces and the factors are judged only by the final moments."
        )
        stages = [*filter(None, [self.loaded]), *self.sways]
        self.sways, self.swayed, self.movements = [], [], None
        self.unworked = self._unworked()
        rows = [
            line
            for line in lines
            if (line.kind is not Kind.TOTAL and says_sway(line.label)) or "correct" in words(line.label)
        ]
        rough = any(stage.desk.digits.unit > CONVERGED / 10 * self.scale * self.loading.scale for stage in stages)
        if rows and (rough or any(map(stopped_early, stages))):
            for column in rows[0].entries:
                self.unworked[column] = self.signs.of[column] * sum(
                    row.entries.get(column, rows[0].entries[column]).value for row in rows
                )

    def _mark_forces(self, answers: list[Answer], others: Sequence[Forces]) -> None:
        props, counts = self.key.scheme.props, dict.fromkeys(map(id, self.forces), 0)
        for answer in answers:
            if not props:
                self.marks.unread.append((answer.entry.position, answer.label))
                continue
            home, *elsewhere = homes_of(answer, self.forces)
            named = [p for p, prop in enumerate(props) if prop // 2 in self.key.names.joints_in(answer.label)]
            prop = named[0] if len(named) == 1 else counts[id(home)] % len(props)
            counts[id(home)] += 1
            mark_force(answer, [home, *elsewhere, *others], prop, self.scale, self.marks)

    def _mark_factors(self, answers: list[Answer]) -> None:
        if self.movements is None:
            self.marks.unread += [(answer.entry.position, answer.label) for answer in answers]
            return
        options = solve_factors(self.forces[0], self.forces[1:], self.movements)
        # One that is not written may have been rounded to two or three figures.
        self.factors = [choices[0].widened(min(0.005, 0.02 * abs(choices[0].value))) for choices in options]
        for count, answer in enumerate(answers):
            number = re.search(r"\d{1,3}", answer.label.partition("=")[0].translate(_SUBSCRIPTS))
            shared = sum(other.label == answer.label for other in answers) > 1
            j = (
                int(number[0]) - 1
                if number and not shared and 0 < int(number[0]) <= len(options)
                else count % len(options)
            )
            self.factors[j], self.factor_entries[j] = mark_factor(answer, options[j], self.marks), answer.entry

    def _product(self, j: int) -> Row:
        return self.scaled.get(j) or [amount.times(self.factors[j]) for amount in self.swayed[j]]

    def _sum(self, with_propped: bool = True) -> Row:
        size, rows = self.scale * self.loading.scale, [self._product(j) for j in range(len(self.sways))]
        if self.sway_left_out:
            rest = [exactly(value, 2 * CONVERGED * size) for value in self.unworked.tolist()]
        else:
            rest = [Amount(0.0, min(value, 0.0), max(value, 0.0)) for value in self.unworked.tolist()]
        return [total_of(cells) for cells in zip(*[self.propped] * with_propped, *rows, rest, strict=True)]

    def _meanings(self, line: Line, final: bool) -> Iterator[tuple[str, int, Row]]:
        """What a row may be: its name, the sway that it concerns, and its moments."""
        totalled = line.kind is Kind.TOTAL and not says_propped(line.label) and not says_sway(line.label)
        if not (final and totalled):
            yield "no-sway moment", -1, self.propped
            for j in range(len(self.sways)):
                yield "sway correction", j, self._product(j)
                yield "sway moment", j, self.swayed[j]
                yield "subtracted correction", j, [amount.scaled(-1) for amount in self._product(j)]
            yield "whole correction", -1, self._sum(with_propped=False)
        yield "final moment", -1, self._sum()

    def _wrong(self, cells: dict[int, Entry], row: Row, digits: Digits) -> list[int]:
        spare = digits.unit / 2 * len(self.sways)
        return [
            c for c, e in cells.items() if not row[c].admits(self.signs.of[c] * e.value, digits.tolerance(e) + spare)
        ]

    def _mark_line(self, line: Line, digits: Digits, final: bool) -> None:
        cells = {c: entry for c, entry in line.entries.items() if entry.figure}
        found = np.array([self.signs.of[c] * entry.value for c, entry in cells.items()])

        def distance(meaning: tuple[str, int, Row]) -> tuple[int, float]:
            wrong = self._wrong(cells, meaning[2], digits)
            return len(wrong), float(np.abs(found - [meaning[2][c].value for c in cells]).sum()) * bool(wrong)

        name, j, row = min(self._meanings(line, final), key=distance)
        wrong = self._wrong(cells, row, digits)
        if len(wrong) > 1 and (refit := self._with_other_factor(cells, digits, final)):
            name, j, row, wrong = refit
        elif len(wrong) > len(cells) / 2 and self._may_be_something_else(line):
            self.marks.unread.append((next(iter(cells.values())).position, line.label))
            return
        marked = list(row)
        for c, entry in cells.items():
            value, tolerance = self.signs.of[c] * entry.value, digits.tolerance(entry)
            if c in wrong:
                should = self.signs.of[c] * row[c].value
                cause, habit = self._cause(name, c, entry, row, digits, len(wrong))
                what = f"The {name.replace('subtracted', 'sway').replace('whole', 'sway')} at {self.key.labels[c]}"
                self.marks.fault(Fault(entry, what, should, cause, habit and (habit, line.row), digits.places))
                marked[c] = row[c].mistaken_as(value, tolerance / 2)
            else:
                marked[c] = row[c].admits(value, tolerance + digits.unit / 2 * len(self.sways)) or ZERO
                self.marks.passed(entry, marked[c], tolerance)
        self._keep(name, j, marked)

    def _may_be_something_else(self, line: Line) -> bool:
        """Such as an envelope, where there are several loadings."""
        if self.key.model.patterned and not _is_superposed(line.label) and words(line.label) != "final":
            return True
        return line.kind is not Kind.TOTAL and not _is_superposed(line.label)

    def _keep(self, name: str, j: int, row: Row) -> None:
        if name == "no-sway moment":
            self.propped = row
        elif name == "sway moment":
            self.swayed[j] = row
        elif name == "sway correction":
            self.scaled[j] = row
        elif name == "final moment":
            self.final, self.written = row, True
        if name == "no-sway moment" and not self.sways and not self.sway_left_out:
            self.final, self.written = row, True

    def _with_other_factor(
        self, cells: dict[int, Entry], digits: Digits, final: bool
    ) -> tuple[str, int, Row, list[int]] | None:
        """A row that is wrong throughout is one slip, if some other factor explains it."""
        found = np.array([self.signs.of[c] * entry.value for c, entry in cells.items()])
        for name, j in ((name, j) for name in ("sway correction", "final moment") for j in range(len(self.sways))):
            right = self._sum() if name == "final moment" else self._product(j)
            rest = [
                total.plus(part.scaled(-1)._replace(low=-part.low, high=-part.high))
                for total, part in zip(right, self._product(j), strict=True)
            ]
            shape = np.array([self.swayed[j][c].value for c in cells])
            if len(cells) < 3 or not shape.any() or (name == "final moment" and not final):
                continue
            used = float(shape @ (found - [rest[c].value for c in cells]) / (shape @ shape))
            factor = self.factors[j].mistaken_as(used, digits.unit / float(np.abs(shape).max()))._replace(misprint=0.0)
            if abs(factor.error) <= 0.01 * abs(used):
                factor = factor._replace(error=0.0)
            row = [base.plus(amount.times(factor)) for base, amount in zip(rest, self.swayed[j], strict=True)]
            if not self._wrong(cells, row, digits):
                self._blame_factor(j, used, cells, right, name, digits)
                self.factors[j] = factor
                self.scaled.pop(j, None)
                return name, j, row, []
        return None

    def _blame_factor(
        self, j: int, used: float, cells: dict[int, Entry], right: Row, name: str, digits: Digits
    ) -> None:
        factor, written = self.factors[j], self.factor_entries.get(j)
        if factor.misprint and abs(used - factor.value - factor.misprint) <= 0.03 * abs(used):
            return
        cause = Cause(
            "sway-factor", f"The row follows from a factor of {short(used, 3)}, not {short(factor.value, 3)}."
        )
        if abs(used + factor.value) <= 0.03 * abs(used):
            cause = _REVERSED
            if written and written.value * factor.value < 0:
                if all(fault.entry is not written for fault in self.marks.faults):
                    self.marks.fault(Fault(written, "The sway's factor", factor.value, cause))
                return
        elif abs(used) <= 0.02 * abs(factor.value):
            cause = SWAY_IGNORED
        elif abs(abs(used) - 1) <= 0.005:
            cause = Cause("sway-factor", "The sway's moments have not been multiplied by their factor.")
        c = self._wrong(cells, right, digits)[0] if self._wrong(cells, right, digits) else next(iter(cells))
        what = f"The {name} at {self.key.labels[c]}"
        self.marks.fault(Fault(cells[c], what, self.signs.of[c] * right[c].value, cause, None, digits.places))

    def _cause(self, name: str, c: int, entry: Entry, row: Row, digits: Digits, count: int) -> tuple[Cause, str | None]:
        sign, reach = self.signs.of[c], digits.tolerance(entry) + row[c].high - row[c].low
        value = sign * entry.value
        if name == "final moment":
            if self.sway_left_out and abs(value - row[c].value + self.unworked[c]) <= reach:
                return SWAY_IGNORED, SWAY_IGNORED.name
            if count > 1 and self.sways and abs(value - self.propped[c].value) <= reach:
                return SWAY_IGNORED, SWAY_IGNORED.name
        if pen := of_the_pen(entry, sign * row[c].value, reach, digits.unit):
            return pen, pen.name if count > 2 else None
        if name == "final moment":
            return Cause("addition", "The no-sway moment and the sway's corrections do not add up to it."), None
        if name.endswith("moment"):
            return Cause("copying", "It is not the total of the table that it is copied from."), None
        return UNEXPLAINED, None


def _is_superposed(label: str) -> bool:
    return bool(re.search(r"sway|correct|propped|stage", label.casefold()))


_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
