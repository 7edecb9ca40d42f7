"""The first section: the structure, what came out, and whether it can be trusted."""

from __future__ import annotations

from collections import Counter

import numpy as np

from hardy.analysis.response import Response
from hardy.analysis.solution import Solution
from hardy.document.blocks import Heading
from hardy.model.structure import Constants, Truss
from hardy.sheets.digits import percent
from hardy.sheets.envelope.section import write_design_summary
from hardy.sheets.figures.diagrams import BEAM_LIKE
from hardy.sheets.figures.loads import structure_panel
from hardy.sheets.figures.structure import is_crowded
from hardy.sheets.influence import write_influence_summary
from hardy.sheets.notes import note_paragraphs
from hardy.sheets.phrases import listed
from hardy.sheets.results import bending_members, position_digits
from hardy.sheets.verdict import verdict_of
from hardy.sheets.writer import Writer
from hardy.working.notation import Math


def write_summary(w: Writer, title: str, solutions: list[Solution]) -> None:
    model = w.model
    w.blocks.append(Heading(title, 0))
    w.section("Summary", "summary")
    w.blocks += note_paragraphs(model.notes)
    _draw_cases(w)
    responses = solutions[0].combinations or solutions[0].cases
    # Even a single combination is named, to show that the values are factored.
    named = len(responses) > 1 or bool(solutions[0].combinations)
    rows = []
    by_loading = {name: _key_results(w, response) for name, response in responses.items()}
    for what in dict.fromkeys(what for results in by_loading.values() for what in results):
        name = max((n for n in by_loading if what in by_loading[n]), key=lambda n: by_loading[n][what][0])
        rows.append((what, *by_loading[name][what][1:], *[name] * named))
    last = ["Combination" if solutions[0].combinations else "Case"] * named
    if model.patterned and w.study.envelope(solutions[0]).sums.patterned:
        write_design_summary(w, solutions[0])
    elif rows:
        w.table(["Largest", "Value", "", "Where", *last], rows, "ldlt" + "l" * len(last))
    _say_what_is_left_out(w, list(responses.values()))
    write_influence_summary(w)
    verdict = verdict_of(w.study, solutions)
    if not verdict.passed:
        w.warn("A check has FAILED: see the section of checks. These results must not be used.", "FAILED")
    elif model.influences and not model.loads:
        agree = "With the loads at their worst positions, an independent direct-stiffness solution agrees."
        w.say(agree, ref="Checks", output="Checks pass")
    elif w.study.cut_short:
        w.say(
            "With the digits or cycles that were asked for, the end moments differ from the exact ones by "
            f"{percent(verdict.distance)} of the largest. Worked to the end, the calculation passes every check.",
            ref="Checks",
            output="Checks pass",
        )
    else:
        w.say(
            "To within rounding, the joints and the whole structure are in equilibrium. The end moments differ from an "
            f"independent direct-stiffness solution by {percent(verdict.distance)} of the largest.",
            ref="Checks",
            output="Checks pass",
        )
    for warning in w.study.warnings:
        w.warn(f"Warning: {warning}")


def _say_what_is_left_out(w: Writer, responses: list[Response]) -> None:
    first, notes = responses[0], []
    if first.bar_forces and len(first.bar_forces) < len(w.model.members):
        notes.append("Shears and moments within a span are of the solid members; a truss has its bar forces.")
    flat = [m for m in first.bar_forces if first.frame.elements[m].keeps_length]
    direct = max((abs(float(response.tensions[m])) for response in responses for m in flat), default=0.0)
    if (forces := w.forces(first)).rounded(direct):
        size = forces.with_unit(direct) + (" with every span loaded" if w.model.patterned else "")
        notes.append(
            f"Bar forces leave out the frame’s direct thrust or pull on a flat truss, here up to {size}, which adds to "
            "the chord that bears on the joints."
        )
    if given := [member.name for member in w.model.members.values() if isinstance(member.section, Constants)]:
        notes.append(f"The deflection within {listed(given)} is not known, because only constants are given.")
    if notes and w.model.loads:
        w.note(" ".join(notes))


def _draw_cases(w: Writer) -> None:
    model = w.model
    several = len(model.cases) > 1
    panels = [
        structure_panel(
            model, model.loads_in({case: 1.0}), w.loading_name(case) if several else "", dimensions=not index
        )
        for index, case in enumerate(model.cases)
    ]
    # A drawing needs more room for every storey and every load on it.
    levels = len({joint.y for joint in model.joints.values()})
    busiest = max(Counter(load.case for load in model.loads).values(), default=0)
    tall = min(400, 200 + 35 * max(levels - 2, 0) + 12 * max(busiest - 5, 0))
    long = model.is_level and (len(model.members) > 4 or busiest > 9)
    w.figure(panels[:1], tall, wide=long)
    per_row = 1 if model.is_level or is_crowded(model) else 2
    w.figure(panels[1:], 0.75 * tall, per_row, wide=long or (per_row == 2 and len(panels) > 2))


def _key_results(w: Writer, response: Response) -> dict[str, tuple[float, Math, str, str]]:
    """For each quantity: its size, how it prints, its unit and its place."""
    frame, moments, forces = response.frame, w.moments(response.frame), w.forces(response)
    results: dict[str, tuple[float, Math, str, str]] = {}

    def along(m: int, x: float) -> str:
        member = frame.members[m]
        if x in (0, member.length):
            return f"{member.name} at {member.joints[x > 0]}"
        return f"{member.name}, {position_digits(response).with_unit(x)} from {member.start.name}"

    column = int(np.abs(response.moments[: frame.end_count]).argmax())
    if moments.rounded(value := float(response.moments[column])):
        results["End moment"] = abs(value), moments(w.sense * value), moments.unit, f"end {frame.columns[column].label}"
    inside = [
        (moments.rounded(abs(peak.value)), -m, peak)
        for m in bending_members(response)
        for peak in response.moment_peaks[m]
        if 0 < peak.at < frame.lengths[m] and moments.rounded(peak.value)
    ]
    if inside:
        size, m, peak = max(inside)
        results["Moment within a span"] = size, moments(peak.value), moments.unit, along(-m, peak.at)
    shears = [(abs(peak.value), -m, peak) for m in bending_members(response) for peak in response.shear(m).extremes()]
    size, m, peak = max(shears)
    if forces.rounded(size):
        results["Shear"] = size, forces(peak.value), forces.unit, along(-m, peak.at)
    for axis, name in ((1, "Vertical reaction"), (0, "Horizontal reaction")):
        j = int(np.abs(response.reactions[:, axis]).argmax())
        if forces.rounded(value := float(response.reactions[j, axis])):
            results[name] = abs(value), forces(value), forces.unit, f"support {frame.joints[j].name}"
    for sign, name in ((1, "Bar tension"), (-1, "Bar compression")):
        bars = [
            (float((sign * f.totals).max()), m, int((sign * f.totals).argmax())) for m, f in response.bar_forces.items()
        ]
        if bars and forces.rounded(max(bars)[0]) > 0:
            size, m, index = max(bars)
            truss = frame.members[m].section
            assert isinstance(truss, Truss)
            bar = truss.bars[index]
            results[name] = size, forces(size), forces.unit, f"{frame.members[m].name}, bar {bar.name}"
    times = f" × {w.model.relative}" if w.model.relative else ""
    j = int(np.abs(response.displacements[:, 0]).argmax())
    drops = [
        (abs(peak.value), m, peak.at)
        for m, peaks in enumerate(response.deflection_peaks)
        for peak in peaks or ()
        if abs(frame.along[m, 0]) > BEAM_LIKE
    ]
    places = [(size, along(m, x)) for size, m, x in drops]
    places += [
        (float(np.abs(response.truss_movements(m)[:, 1]).max()), f"truss {frame.members[m].name}")
        for m in response.bar_forces
    ]
    moves = {
        "Sway": (abs(float(response.displacements[j, 0])), f"joint {frame.joints[j].name}"),
        "Deflection": max(places, default=(0.0, "")),
    }
    digits = w.movements(max(size for size, _ in moves.values()), rotation=False)
    for name, (size, place) in moves.items():
        if digits.rounded(size):
            results[name + times] = size, digits(size), digits.unit, place
    return results
