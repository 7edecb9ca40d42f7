"""The props' forces, the sway factors and the final moments, as formulas."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hardy.document.blocks import Stage, Table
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
    rounded,
    shows,
    to_figures,
)
from hardy.render.workbook.printed import write_headings
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import places_for

_HEADING = Look(align="right", bold=True, above=True, below="plain", wrap=True)
# Of the size of its terms: a sum keeps this many figures, and what lies beyond is the dust of binary arithmetic.
_CLEAN_FIGURES = 12


class Worked(NamedTuple):
    """Where a stage stands: the row of its totals, if it has a table, and the force in each prop."""

    total_row: int | None
    forces: list[Term]


def _number(size: float, figures: int) -> Look:
    """With the decimal places that show `size` to so many figures."""
    return Look(max(places_for(size or 1.0, figures), 0), align="right")


def write_forces(page: Page, stage: Stage, total_row: int | None, of_loads: bool) -> Worked:
    """Under the stage's totals, so that each end's factor stands in its column."""
    props, sums = range(len(stage.direct)), []
    for prop in props if total_row is not None else ():
        assert total_row is not None
        factors = stage.per_moment[prop]
        page.new_line()
        page.put(0, f"Prop {prop + 1}, per unit total", NOTE)
        for column, factor in enumerate(factors, 1):
            page.put(column, factor, Look(min(places_for(max(map(abs, factors)), 5), 12), True, "right", "note"))
        products = [factor * page.term(total_row, column).value for column, factor in enumerate(factors, 1)]
        areas = ",".join(page.area(row, 1, row, len(factors)).text for row in (page.row, total_row))
        sums.append((Term(f"+SUMPRODUCT({areas})", math.fsum(products)), sum(map(abs, products))))
    page.gap()
    _headings(page, f"Force ({stage.unit})", "With no end moments", "With the totals", f"To {stage.figures} figures")
    forces = []
    for prop in props:
        added, size = sums[prop] if sums else (Term("", 0.0), 0.0)
        whole = Term(address(page.row + 1, 1) + added.text, stage.direct[prop] + added.value)
        whole = rounded(whole, places_for(size + abs(stage.direct[prop]) or 1.0, _CLEAN_FIGURES))
        finer = _number(whole.value, stage.figures + 2)
        page.new_line()
        page.put(0, f"Prop {prop + 1}")
        page.put(1, stage.direct[prop], replace(finer, tone="input") if of_loads else finer)
        page.put(2, whole, finer)
        page.put(
            3,
            to_figures(page.term(page.row, 2), stage.figures),
            replace(_number(whole.value, stage.figures), bold=True),
        )
        forces.append(page.term(page.row, 3))
    if stage.negligible:
        page.say("The printed sheet finds no sidesway, so it has no correction to rework.", NOTE)
        # With room for the rounding of the force itself.
        limits = (f"ABS({f.text})>{constant(1.001 * most)}" for f, most in zip(forces, stage.negligible, strict=True))
        words = "NOT FINAL: the frame now sways, and these totals omit it. Change the model and run hardy again."
        page.new_line()
        page.put(0, Notice(f"OR({','.join(limits)})", words), WARNING, TEXT_COLUMNS)
    return Worked(total_row, forces)


def write_superposition(page: Page, table: Table, stages: list[Worked]) -> bool:
    """False, with nothing written, if formulas cannot give the printed numbers."""
    assert table.superposition
    start, places = len(page.lines), table.superposition.decimals
    factors = _write_factors(page, stages, table.superposition.stages[0].figures)
    page.gap()
    page.say(table.caption, Look(bold=True))
    looks, ends = write_headings(page, table, list(range(len(table.headings) + 1))), range(1, len(table.headings))
    first, same = page.row + 1, True
    for index, row in enumerate(table.rows):
        page.new_line()
        sway = 0 < index < len(stages)
        page.put(
            0, (_factor(index), f" × sway {index}") if sway else row.cells[0], Look(bold=row.strong, below=row.rule)
        )
        for end in ends:
            if index == len(stages):
                above = page.area(first, end, page.row - 1, end)
                term = rounded(Term(f"SUM({above.text})", above.value), places)
            else:
                term = _moment(page, table, stages, index, end)
                if sway:
                    factor = factors[index - 1]
                    term = rounded(Term(f"{factor.text}*{term.text}", factor.value * term.value), places)
            page.put(end, term, replace(looks[end], places=places, bold=row.strong, below=row.rule))
            same = same and shows(row.cells[end], term.value, places)
    if not same:
        del page.lines[start:]
    return same


def _factor(sway: int) -> Symbol:
    return Symbol("X", str(sway))


def _moment(page: Page, table: Table, stages: list[Worked], index: int, end: int) -> Term:
    assert table.superposition
    source, times = table.superposition.sources[index][end - 1], table.superposition.multipliers[end - 1]
    row = stages[index].total_row
    if row is None or source < 0 or not times:
        return Term("0", 0.0)
    total = page.term(row, source + 1)
    return Term({1: "", -1: "-"}.get(int(times), f"{constant(times)}*") + total.text, times * total.value)


def _headings(page: Page, label: str, *others: Math) -> None:
    page.new_line()
    page.put(0, label, replace(_HEADING, align="left"))
    for column, heading in enumerate(others, 1):
        page.put(column, heading, _HEADING)


def _write_factors(page: Page, stages: list[Worked], figures: int) -> list[Term]:
    """The equations R + rX = 0, a row for each prop, and their solution."""
    count = len(stages) - 1
    page.gap()
    _headings(page, "Forces in the props", "No-sway", *(f"Sway {sway + 1}" for sway in range(count)))
    top = page.row + 1
    for prop in range(count):
        page.new_line()
        page.put(0, f"Prop {prop + 1}")
        for column, stage in enumerate(stages, 1):
            page.put(column, stage.forces[prop], _number(stage.forces[prop].value, figures))
    loads, matrix = page.area(top, 1, page.row, 1).text, page.area(top, 2, page.row, count + 1).text
    forces = np.array([[force.value for force in stage.forces] for stage in stages]).T
    try:
        solved = np.linalg.solve(forces[:, 1:], -forces[:, 0]).tolist()
    except np.linalg.LinAlgError:
        solved = [0.0] * count
    page.gap()
    _headings(page, "To leave them no force", "Solved", f"To {figures} figures")
    factors = []
    for sway, value in enumerate(solved, 1):
        text = f"-{loads}/{matrix}" if count == 1 else f"-INDEX(MMULT(MINVERSE({matrix}),{loads}),{sway},1)"
        page.new_line()
        page.put(0, _factor(sway), PLAIN)
        clean = rounded(Term(text, value), places_for(max(map(abs, solved)) or 1.0, _CLEAN_FIGURES))
        page.put(1, clean, _number(clean.value, figures + 2))
        page.put(2, to_figures(page.term(page.row, 1), figures), replace(_number(clean.value, figures), bold=True))
        factors.append(page.term(page.row, 2, "column"))
    return factors
