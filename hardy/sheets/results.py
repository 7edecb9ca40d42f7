"""End actions, reactions, displacements, peaks and diagrams."""

from __future__ import annotations

import numpy as np

from hardy.analysis.response import Response
from hardy.analysis.solution import Solution
from hardy.document.blocks import Panel
from hardy.sheets.digits import Digits, digits_for
from hardy.sheets.figures.diagrams import deflection_panel, diagram_panel
from hardy.sheets.figures.structure import extent_of, is_crowded
from hardy.sheets.members.statics import write_free_bodies, write_rotations
from hardy.sheets.members.truss_loads import write_bar_forces
from hardy.sheets.phrases import headed, series
from hardy.sheets.writer import Writer
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import largest, short

# Beyond this many members, free bodies and lines of working give way to the tables alone.
_MOST_FREE_BODIES = 12
# Beyond this many, nothing can be read from a diagram of shear or axial force.
_MOST_DRAWN = 200


def write_results(w: Writer, solution: Solution, working: bool) -> None:
    w.section("Results", "results")
    if any(load.case in w.model.patterned for load in w.model.loads):
        text = "These results have every patterned load present. The design values are in the envelope, further on."
        w.say(text, ref="Patterns", lead=True)
    for name, response in solution.responses.items():
        w.case_heading(name)
        # Where there are combinations they are what is designed for, and a case needs only its numbers.
        # So does a loading with a patterned case, for which the envelope governs.
        patterned = not w.model.patterned.isdisjoint(w.model.combinations.get(name, [name]))
        governs = (name in solution.combinations or not solution.combinations) and not patterned
        worked = governs and working and len(w.model.members) <= _MOST_FREE_BODIES
        if worked:
            write_free_bodies(w, response)
        _end_actions(w, response, solution.kinematics.redundant)
        if worked and name in solution.cases and w.study.options.methods == ("distribution",):
            write_rotations(w, response)
        _joints(w, response)
        if governs:
            _peaks(w, response)
            _diagrams(w, response)
            for m in response.bar_forces:
                write_bar_forces(w, response, m, working, factored=name in solution.combinations)


def bending_members(response: Response) -> list[int]:
    """Trusses are left out where there are other members: their moments would dwarf the rest, and mean less."""
    every = list(range(len(response.frame.members)))
    return [m for m in every if m not in response.bar_forces] or every


def position_digits(response: Response) -> Digits:
    longest = largest(response.frame.lengths)
    return digits_for(longest, response.frame.model.units.length, 3 if longest < 10 else 4)


def _end_actions(w: Writer, response: Response, redundant: bool) -> None:
    frame, forces = response.frame, w.forces(response)
    quantities = [
        ("End moment", w.sense * frame.by_member(response.moments), w.moments(frame)),
        ("Shear", response.end_shears, forces),
    ]
    if forces.rounded(largest(response.end_tensions)):
        quantities.append(("Tension", response.end_tensions, forces))
    rows = [
        (member.name, *(digits(value) for _, values, digits in quantities for value in values[m].tolist()))
        for m, member in enumerate(frame.members)
    ]
    groups = tuple((headed(name, digits.unit), 2) for name, _, digits in quantities)
    caption = "End actions" + ("; tensions are found by resolving at the joints" if len(groups) > 2 else "")
    w.table(["Member", *["start", "end"] * len(groups)], rows, "l" + "dd" * len(groups), caption, groups=groups)
    if redundant and len(groups) > 2:
        w.note(
            "Statics alone cannot split every tension here. Members share it as they would if slightly elastic, by "
            "EA/L, with EA equal unless all have an area; so one that is held at both ends has none on average."
        )


def _joints(w: Writer, response: Response) -> None:
    frame, forces = response.frame, w.forces(response)
    reactions, moved = response.reactions * [1, 1, w.sense], response.displacements * [1, 1, w.sense]
    # What is negligible beside the deflection within the spans is printed as zero.
    reach = max((abs(peak.value) for peaks in response.deflection_peaks for peak in peaks or ()), default=0.0)
    shifts = w.movements(max(largest(moved[:, :2]), 1e-3 * reach), rotation=False)
    turns = w.movements(max(largest(response.rotations), 1e-3 * reach / w.model.size), rotation=True)
    columns: list[tuple[Math, list[str]]] = []
    for d, symbol in enumerate((Symbol("F", "x"), Symbol("F", "y"), Symbol("M"))):
        held, digits = frame.holds[:, d] | (frame.springs[:, d] > 0), w.moments(frame) if d == 2 else forces
        if held.any() and (d or digits.rounded(largest(reactions[:, 0]))):
            cells = [digits(value) if holds else "" for value, holds in zip(reactions[:, d], held, strict=True)]
            columns.append((headed(symbol, digits.unit), cells))
    count = len(columns)
    for d, (base, digits) in enumerate((("u", shifts), ("v", shifts), ("θ", turns))):
        if d == 2 or digits.rounded(largest(moved[:, d])):
            columns.append((headed(w.movement_symbol(base), digits.unit), [digits(value) for value in moved[:, d]]))
    rows = zip((joint.name for joint in frame.joints), *(cells for _, cells in columns), strict=True)
    translates = len(columns) > count + 1
    groups = (("Reaction", count), ("Displacement" if translates else "Rotation", len(columns) - count))
    caption: Math = ("Reactions and displacements; ", Symbol("u"), " is to the right and ", Symbol("v"), " upward")
    headings: list[Math] = ["Joint", *(heading for heading, _ in columns)]
    w.table(
        headings, rows, "l" + "d" * len(columns), caption if translates else "Reactions and rotations", groups=groups
    )
    hinged: list[Math] = [
        (w.movement_symbol("θ", frame.columns[c].label), f"\u00a0=\u00a0{turns(w.sense * response.rotations[c])}")
        for c in np.flatnonzero(frame.hinged & (frame.near_stiffness > 0)).tolist()
    ]
    if hinged:
        w.note("A hinged end has a rotation of its own: ", series(hinged), f" {turns.unit}.")


def _peaks(w: Writer, response: Response) -> None:
    frame, moments, along = response.frame, w.moments(response.frame), position_digits(response)
    members = [m for m in bending_members(response) if m in response.actions.member_loads or not is_crowded(w.model)]
    if not members or not moments.rounded(response.peak_moment):
        return
    sags = {m: max(peaks, key=lambda p: abs(p.value)) for m in members if (peaks := response.deflection_peaks[m])}
    shifts = w.movements(max((abs(sag.value) for sag in sags.values()), default=0.0), rotation=False)
    rows = []
    for m in members:
        cells = [text for peak in response.moment_peaks[m] for text in (moments(peak.value), along(peak.at))]
        cells.append(", ".join(map(along, response.contraflexure(m))) or "none")
        cells += [shifts(sags[m].value), along(sags[m].at)] if m in sags else ["", ""] * bool(sags)
        rows.append((frame.members[m].name, *cells))
    at, times = f"at ({along.unit})", f" × {w.model.relative}" if w.model.relative else ""
    headings = ["Member", "greatest", at, "least", at, at, *([f"({shifts.unit})", at] if sags else [])]
    groups = ((f"Bending moment ({moments.unit})", 4), ("Contraflexure", 1), (f"Deflection{times}", 2))
    caption = "Peaks, measured from each member’s start" + "; deflection is across it, toward its right" * bool(sags)
    w.table(headings, rows, "lddddc" + "dd" * bool(sags), caption, groups=groups[: 2 + bool(sags)])


def _diagrams(w: Writer, response: Response) -> None:
    frame, model, forces, moments = response.frame, w.model, w.forces(response), w.moments(response.frame)
    members = {frame.members[m].name: m for m in bending_members(response)}
    panels: list[Panel] = []
    if moments.rounded(max(abs(peak.value) for m in members.values() for peak in response.moment_peaks[m])):
        along = position_digits(response)
        zeros = {name: [(x, along(x)) for x in response.contraflexure(m)] for name, m in members.items()}
        caption = f"Bending moment ({moments.unit}), on the tension side"
        caption += "; rings mark contraflexure" if any(zeros.values()) and not is_crowded(model) else ""
        curves = {name: response.bending[m] for name, m in members.items()}
        panels.append(diagram_panel(model, curves, 1, lambda value: moments(abs(value)), caption, zeros))
    others = ((response.shear, "Shear ({})"), (response.axial, "Axial force ({}), tension positive"))
    for diagram, caption in others if len(members) <= _MOST_DRAWN else ():
        curves = {name: diagram(m) for name, m in members.items()}
        if forces.rounded(max(abs(peak.value) for curve in curves.values() for peak in curve.extremes())):
            panels.append(diagram_panel(model, curves, -1, forces, caption.format(forces.unit)))
    bends = any(peak.value for peaks in response.deflection_peaks for peak in peaks or ())
    if bends or largest(response.displacements) or any(bars.totals.any() for bars in response.bar_forces.values()):

        def movement(size: float) -> str:
            return short(size, 4) if model.relative else w.movements(size, rotation=False).with_unit(size)

        panels.append(deflection_panel(response, movement, "Deflected shape, exaggerated"))
    lay_out_diagrams(w, panels)


def lay_out_diagrams(w: Writer, panels: list[Panel]) -> None:
    """One below another for a long structure, and two abreast for a tall one."""
    model, count = w.model, len(w.model.members)
    extent, levels = extent_of(model.members.values()), len({joint.y for joint in model.joints.values()})
    if extent.real > 2.6 * extent.imag or (count > 8 and extent.real > 1.3 * extent.imag):
        w.figure(panels, 150 if model.is_level else min(80 + 60 * levels, 320), wide=count > 5)
    else:
        w.figure(panels, 190 if count < 6 else min(60 + 60 * levels, 330), 2, wide=True)
