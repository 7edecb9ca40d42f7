"""Equilibrium, and the independent solution beside the hand result."""

from __future__ import annotations

import numpy as np

from hardy.analysis.checks import load_resultants, reaction_resultants
from hardy.analysis.response import Response
from hardy.analysis.solution import Solution
from hardy.analysis.study import AXIAL_WARNING
from hardy.document.blocks import Row
from hardy.sheets.digits import Digits, digits_for, percent
from hardy.sheets.phrases import headed
from hardy.sheets.verdict import verdict_of
from hardy.sheets.writer import Writer
from hardy.working.expression import Step, total
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import largest

_HEADINGS = {"distribution": "Distribution", "slope-deflection": "Slope-deflection", "stiffness": "Stiffness"}
_MOST_ROWS = 16


def write_checks(w: Writer, solutions: list[Solution]) -> None:
    study, first = w.study, solutions[0]
    w.section("Checks", "checks")
    for name in first.combinations or first.cases:
        w.case_heading(name)
        if study.hand_sized:
            _joints(w, first.responses[name])
        _overall(w, first.responses[name])
        if study.hand_sized or len(solutions) > 1:
            _side_by_side(w, solutions, name)
    if len(first.responses) > 1:
        w.subsection("All loadings")
    verdict = verdict_of(study, solutions)
    if study.cut_short:
        w.say(
            f"The digits or cycles were fixed, which leaves the end moments {percent(verdict.distance)} of the "
            "largest from exact. The checks below are of the same calculation, worked to the end.",
            lead=True,
        )
    rows = [
        (
            c.description,
            percent(c.error),
            "0.0001 %" if c.tolerance == 1e-6 else percent(c.tolerance),
            "pass" if c.passed else "FAIL",
        )
        for c in verdict.checks
    ]
    trusses = ", with trusses entered bar by bar," if first.cases[w.model.cases[0]].bar_forces else ""
    text = f"The independent solution is by direct stiffness{trusses} and shares only the input with this working."
    if "stiffness" in study.options.methods and "distribution" not in study.options.methods:
        text += " Since the two methods are akin, a moment distribution at full precision is checked as well."
    w.say(f"{text} Each error is a share of the largest value of its kind.", lead=True)
    w.table(["Check", "Worst error", "Limit", "Result"], rows, "tlll")
    if study.axial_effect:
        effect = max(study.axial_effect.values())
        text = f"With axial strain in the given areas, an end moment changes by {percent(effect)} of the peak moment."
        if effect > AXIAL_WARNING:
            w.warn(f"{text} That is more than {percent(AXIAL_WARNING)}: set axial = true.", "Warning")
        else:
            w.say(text, ref="Axial strain", output="Small")
    if not verdict.passed:
        w.warn("A check has FAILED. These results must not be used.", "FAILED")


def _joints(w: Writer, response: Response) -> None:
    frame, scale = response.frame, largest(response.moments)
    for node in np.flatnonzero(~frame.node_held).tolist():
        ends = [column for column in frame.table_order.tolist() if frame.node[column] == node]
        if len(ends) > 1:
            expr = total(w.moment_var(frame, column, response.moments[column]) for column in ends)
            digits = w.moments(frame)
            couple = w.sense * float(response.actions.couples[node])
            step = Step(("Σ", Symbol("M", frame.node_name(node))), expr, places=digits.places)
            out = digits.rounded(abs(step.value - couple))
            verdict = (
                "Rounding, " + percent(out / scale).replace(" ", "\u00a0")
                if out
                else "Equals the couple"
                if couple
                else "In balance"
            )
            w.formula(step.symbol, step.numbers(), step.result, ref=f"Joint {frame.node_name(node)}", output=verdict)


def _overall(w: Writer, response: Response) -> None:
    groups = [
        ("Loads", "Load on", load_resultants(response)),
        ("Reactions", "Reaction at", reaction_resultants(response)),
    ]
    entries: list[tuple[str, list[float]]] = []
    for plural, each, resultants in groups:
        if sum(len(group[2]) for group in groups) > _MOST_ROWS:
            entries.append((plural, sum((r.components for r in resultants), np.zeros(3)).tolist()))
        else:
            entries += [(f"{each} {r.name}", r.components.tolist()) for r in resultants]
    values = np.array([components for _, components in entries]) * [1, 1, w.sense]
    turning = digits_for(largest(values[:, 2]), w.units.moment, 5)
    digits: list[Digits] = [w.forces(response)] * 2 + [min(turning, w.moments(response.frame), key=lambda d: d.places)]
    printed = [[d.rounded(value) for d, value in zip(digits, row, strict=True)] for row in values.tolist()]
    sums = np.sum(printed, axis=0).tolist()

    def cells(label: str, row: list[float]) -> tuple[str, ...]:
        return (label, *(d(value) for d, value in zip(digits, row, strict=True)))

    rows = [
        Row(cells(label, row), "plain" if row is printed[-1] else "", kind="part")
        for (label, _), row in zip(entries, printed, strict=True)
    ]
    rows.append(Row(cells("Sum", sums), strong=True, kind="total"))
    forces = [headed(Symbol("F", axis), w.units.force) for axis in "xy"]
    about: Math = (Symbol("M"), f" about {response.frame.joints[0].name}")
    w.table(["Whole structure", *forces, headed(about, w.units.moment)], rows, "lddd")
    if any(d.rounded(value) for d, value in zip(digits, sums, strict=True)):
        w.note("The sums should be zero. What rounding has left is judged against its limit below.")


def _side_by_side(w: Writer, solutions: list[Solution], name: str) -> None:
    frame = solutions[0].frame
    ends = frame.table_order[frame.table_order < frame.end_count]
    exact = w.study.references[name].moments.ravel()[ends]
    columns = [(_HEADINGS[s.method], w.moment_cells(s.frame, s.responses[name].moments[ends])) for s in solutions]
    finest = Digits(max(w.moments(s.frame).places for s in solutions) + 1)
    columns.append(("Independent", [finest(w.sense * value) for value in exact]))
    if "stiffness" in w.study.options.methods and "distribution" not in w.study.options.methods:
        other = w.study.exact["distribution"].responses[name].moments[ends]
        columns.append(("Distribution", [finest(w.sense * value) for value in other]))
    caption = f"End moments side by side ({w.units.moment})"
    if len(ends) <= 10:
        w.end_table(frame, ends, [Row((heading, *cells)) for heading, cells in columns], caption)
    else:
        rows = zip((frame.columns[c].label for c in ends), *(cells for _, cells in columns), strict=True)
        w.table(["End", *(heading for heading, _ in columns)], rows, "l" + "d" * len(columns), caption)
