"""Collects the blocks of a sheet, numbering its sections and printing its quantities in one way throughout."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

from hardy.analysis.frame import Frame
from hardy.analysis.response import Response
from hardy.analysis.study import Study
from hardy.document.blocks import Block, Figure, Formula, Heading, Panel, Paragraph, Row, Table
from hardy.errors import HardyError
from hardy.sheets.digits import Digits, digits_for, figures_of, scaled_digits
from hardy.working.expression import Expr, Step, Var
from hardy.working.notation import Brackets, Math, Symbol, plain
from hardy.working.numbers import Array, Indices, largest, places_for

METHOD_NAMES = {
    "distribution": "moment distribution",
    "slope-deflection": "slope-deflection",
    "stiffness": "the stiffness matrix",
}


class Disagreement(HardyError):
    """A line of working does not arrive at the analysis's value, so the sheet must not be written."""


class Writer:
    """`sense` is 1 where clockwise is printed as positive, and −1 where counterclockwise is."""

    def __init__(self, study: Study) -> None:
        self.study, self.model, self.units = study, study.model, study.model.units
        self.sense = study.options.sense
        self.blocks: list[Block] = []
        self._section = self._subsection = 0

    def section(self, title: str, key: str) -> None:
        self._section, self._subsection = self._section + 1, 0
        self.blocks.append(Heading(title, 1, str(self._section), key))

    def subsection(self, title: str) -> None:
        self._subsection += 1
        self.blocks.append(Heading(title, 2, f"{self._section}.{self._subsection}"))

    def minor(self, title: str) -> None:
        self.blocks.append(Heading(title, 3))

    def case_heading(self, name: str) -> None:
        """Only where there is more than one loading to tell apart."""
        if len(self.model.cases) + len(self.model.combinations) > 1:
            self.subsection(self.loading_name(name))

    def loading_name(self, name: str) -> str:
        return f"{'Combination' if name in self.model.combinations else 'Case'} {name}"

    def say(self, *text: Math, ref: Math = "", output: Math = "", lead: bool = False) -> None:
        self.blocks.append(Paragraph(text, ref=ref, output=output, lead=lead))

    def note(self, *text: Math) -> None:
        self.blocks.append(Paragraph(text, "note"))

    def warn(self, text: str, output: str = "") -> None:
        self.blocks.append(Paragraph(text, "warning", output=output))

    def figure(self, panels: Sequence[Panel], height: float, per_row: int = 1, wide: bool = False) -> None:
        for start in range(0, len(panels), per_row):
            self.blocks.append(Figure(tuple(panels[start : start + per_row]), height, wide))

    def formula(self, *sides: Math, unit: str = "", ref: Math = "", output: Math = "") -> None:
        self.blocks.append(Formula(sides, unit, ref, output))

    def step(self, step: Step, ref: Math | None = None, output: bool = False, equals: float | None = None) -> Var:
        """Symbol = formula = numbers = result. A line that retells the analysis must arrive where it did: `equals`."""
        slack = 1.01 * 10.0**-step.shown_places + 1e-9 * _largest_term(step.expr)
        if equals is not None and abs(step.value - equals) > slack:
            raise Disagreement(
                f"The working gives {plain(step.symbol)} = {step.value}, but the analysis {equals}. This is a fault "
                "in hardy: please report it with the model. --detail summary gives the checked results."
            )
        sides: list[Math] = [step.symbol]
        numbers, times = step.numbers(), ("\u00a0", step.times) if step.times else ""
        bare = isinstance(step.expr, Var)
        if step.expr.has_symbols():
            # A sum of bar products still has to be divided by E.
            sides.append((step.expr.write(None), times if bare else ""))
        if plain(numbers) != step.result and not bare:
            sides.append((Brackets(numbers) if times and len(step.expr.terms()) > 1 else numbers, times))
        result: Math = (step.result, times)
        shown = (result, f" {step.unit}" if step.unit else "") if output else ""
        self.blocks.append(Formula((*sides, result), step.unit, step.note if ref is None else ref, shown))
        return step.var

    def result_step(
        self, symbol: Math, expr: Expr, value: float, figures: int, unit: str = "", times: Math = "", **more: Any
    ) -> None:
        """A line whose result the analysis has rounded to so many figures."""
        places = None if value else places_for(_largest_term(expr), figures)
        self.step(Step(symbol, expr, unit, places=places, times=times, figures=figures), equals=value, **more)

    def turned(self, step: Step) -> Step:
        """A clockwise moment's line, in the sense of the sheet."""
        if self.sense > 0:
            return step
        return step.negated() if step.expr.has_symbols() else replace(step, expr=Var(None, -step.value))

    def table(
        self,
        headings: Iterable[Math],
        rows: Iterable[Row | Sequence[Math]],
        align: str,
        caption: Math = "",
        **more: Any,
    ) -> None:
        made = tuple(row if isinstance(row, Row) else Row(tuple(row)) for row in rows)
        self.blocks.append(Table(tuple(headings), made, align, caption, **more))

    def end_table(self, frame: Frame, columns: Indices, rows: Iterable[Row], caption: Math = "", **more: Any) -> None:
        """A table with a column for each member end, grouped by joint."""
        ends = [frame.columns[column] for column in columns]
        groups = tuple((joint, len(list(run))) for joint, run in groupby(end.joint for end in ends))
        headings = ("End", *(end.label for end in ends))
        self.table(headings, rows, "l" + "d" * len(ends), caption, groups=groups, group_heading="Joint", **more)

    def moment_cells(self, frame: Frame, moments: Array, blanks: bool = False) -> list[str]:
        digits = self.moments(frame)
        return ["" if blanks and not value else digits(self.sense * value) for value in moments.tolist()]

    def moment_var(self, frame: Frame, column: int, value: float, base: str = "M") -> Var:
        return Var(Symbol(base, frame.columns[column].label), self.sense * value, self.moments(frame).places)

    def moments(self, frame: Frame) -> Digits:
        if frame.pencil.decimals is None:
            return digits_for(max(self.study.moment_scales.values()), self.units.moment)
        return Digits(frame.pencil.decimals, self.units.moment)

    def forces(self, response: Response) -> Digits:
        # Shears keep their figures beside axial forces up to a hundred times as large.
        shear, other = largest(response.end_shears), largest(response.reactions[:, :2], response.end_tensions)
        size = shear if shear > other / 100 else other
        floor = 10.0 ** -self.moments(response.frame).places / self.model.size
        return digits_for(max(size, floor), self.units.force)

    def movement_symbol(self, base: str, sub: str = "") -> Symbol:
        """θ, or EIθ where stiffness is only relative."""
        return Symbol(self.model.relative + base, sub)

    def movement_unit(self, rotation: bool) -> str:
        force, length = self.units.force, self.units.length
        units = {
            "": ("rad", length),
            "EI": (f"{force}·{length}²", f"{force}·{length}³"),
            "E": (f"{force}/{length}²", f"{force}/{length}"),
        }
        return units[self.model.relative][not rotation]

    def movements(self, size: float, rotation: bool) -> Digits:
        return scaled_digits(size, self.movement_unit(rotation))

    def given(self, frame: Frame, value: float) -> str:
        """A value that the pencil has rounded to its figures."""
        return figures_of(value, frame.pencil.figures or 6)


def _largest_term(expr: Expr) -> float:
    return max((abs(term.value) for _, term in expr.terms()), default=0.0)
