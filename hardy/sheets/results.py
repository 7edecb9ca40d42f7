"""End actions, reactions, displacements, peaks and diagrams."""

from __future__ import annotations

import numpy as np

from hardy.analysis.response import Response
from hardy.analysis.solution import Solution
from hardy.document.blocks import Panel, Row
from hardy.sheets.digits import digits_for, largest
from hardy.sheets.figures.diagrams import deflection_panel, diagram_panel
from hardy.sheets.figures.free_bodies import member_panel
from hardy.sheets.figures.structure import extent_of, is_crowded
from hardy.sheets.phrases import headed, prose
from hardy.sheets.truss_loads import write_bar_forces
from hardy.sheets.writer import Writer
from hardy.working.expression import Expr, Step, Var, signed, total
from hardy.working.notation import Math, Symbol

# Beyond this many members, free bodies and lines of working give way to the table alone.
_MOST_FREE_BODIES = 12


def write_results(w: Writer, solution: Solution, working: bool) -> None:
    w.section("Results", "results")
    for name, response in solution.responses.items():
        w.case_heading(name)
        # Where there are combinations they are what is designed for, and a case needs only its numbers.
        governs = name in solution.combinations or not solution.combinations
        if governs and working and len(w.model.members) <= _MOST_FREE_BODIES:
            _free_bodies(w, response)
        _end_actions(w, response)
        _joints(w, response)
        if governs:
            _peaks(w, response)
            _diagrams(w, response)
            for m in response.bar_forces:
                write_bar_forces(w, response, m, working)


def _free_bodies(w: Writer, response: Response) -> None:
    frame, forces, moments = response.frame, w.forces(response), w.moments(response.frame)
    panels = [member_panel(response, m, moments, forces) for m in range(len(frame.members))]
    w.say(
        prose(
            "Each member is a free body; the arrows show the true senses, in {} and {}. Its end shear is that of a "
            "simple span, $V_0$, and what the end moments add.",
            w.units.force,
            w.units.moment,
        ),
        lead=True,
    )
    count = 2 if len(panels) in (2, 4) else 3
    w.figure(panels, 125, count, wide=len(panels) > 2)
    for m, element in enumerate(frame.elements):
        ends = total(w.moment_var(frame, column, response.moments[column]) for column in (2 * m, 2 * m + 1))
        added = signed(-w.sense, ends / Var("L", frame.lengths[m]))
        simple = (response.actions.local_shares[m, :, 0] * [1, -1]).tolist()
        for side in (0, 1) if any(simple) else (0,):
            symbol: Math = (
                element.symbol("V", side) if any(simple) else (element.symbol("V", 0), " = ", element.symbol("V", 1))
            )
            expr: Expr = Var(Symbol("V", "0"), simple[side]) + added if any(simple) else added
            step = Step(symbol, expr, w.units.force, f"Member {element.member.name}" * (not side), forces.places)
            w.step(step, equals=response.end_shears[m, side])


def _end_actions(w: Writer, response: Response) -> None:
    frame, forces, moments = response.frame, w.forces(response), w.moments(response.frame)
    pulls = bool(forces.rounded(largest(response.end_tensions)))
    quantities = [
        (w.sense * frame.by_member(response.moments), moments),
        (response.end_shears, forces),
        *[(response.end_tensions, forces)] * pulls,
    ]
    rows = [
        (member.name, *(digits(value) for values, digits in quantities for value in values[m].tolist()))
        for m, member in enumerate(frame.members)
    ]
    groups = ((f"End moment ({moments.unit})", 2), (f"Shear ({forces.unit})", 2), (f"Tension ({forces.unit})", 2))[
        : len(quantities)
    ]
    w.table(["Member", *["start", "end"] * len(groups)], rows, "l" + "dd" * len(groups), groups=groups)
    if pulls:
        w.note("Axial forces and reactions follow by resolving the shears and loads at the joints.")


def _joints(w: Writer, response: Response) -> None:
    frame, forces, moments = response.frame, w.forces(response), w.moments(response.frame)
    reactions, moved = response.reactions * [1, 1, w.sense], response.displacements * [1, 1, w.sense]
    bends = [abs(peak.value) for peaks in response.deflection_peaks for peak in peaks or ()]
    reach = max([largest(moved[:, :2]), *bends])
    shifts, turns = (
        w.movements(largest(moved[:, :2]) if largest(moved[:, :2]) > 1e-4 * reach else reach, False),
        w.movements(max(largest(response.rotations), 1e-4 * reach / w.model.size), True),
    )
    columns: list[tuple[Math, list[str]]] = []
    for d, (name, digits) in enumerate(
        ((Symbol("F", "x"), forces), (Symbol("F", "y"), forces), (Symbol("M"), moments))
    ):
        held = frame.holds[:, d] | (frame.springs[:, d] > 0)
        if held.any() and (d or digits.rounded(largest(reactions[:, 0]))):
            columns.append(
                (
                    headed(name, digits.unit),
                    [digits(value) if holds else "" for value, holds in zip(reactions[:, d], held, strict=True)],
                )
            )
    count = len(columns)
    for d, (base, digits) in enumerate((("u", shifts), ("v", shifts), ("θ", turns))):
        if d == 2 or digits.rounded(largest(moved[:, d])):
            columns.append((headed(w.movement_symbol(base), digits.unit), [digits(value) for value in moved[:, d]]))
    rows = zip((joint.name for joint in frame.joints), *(cells for _, cells in columns), strict=True)
    groups = (("Reaction", count), ("Displacement" if len(columns) > count + 1 else "Rotation", len(columns) - count))
    w.table(["Joint", *(heading for heading, _ in columns)], rows, "l" + "d" * len(columns), groups=groups)
    hinged = np.flatnonzero(frame.hinged & (frame.near_stiffness > 0)).tolist()
    if hinged:
        parts = [
            (
                w.movement_symbol("θ", frame.columns[c].label),
                f"\u00a0=\u00a0{turns(w.sense * response.rotations[c])}",
                "; ",
            )
            for c in hinged
        ]
        w.note("A hinged end has a rotation of its own: ", *parts[:-1], parts[-1][:2], f" {turns.unit}.")


def _peaks(w: Writer, response: Response) -> None:
    frame, moments = response.frame, w.moments(response.frame)
    members = [m for m in range(len(frame.members)) if m in response.actions.member_loads or not is_crowded(w.model)]
    if not members or not moments.rounded(response.peak_moment):
        return
    sags = [max(peaks, key=lambda peak: abs(peak.value)) if peaks else None for peaks in response.deflection_peaks]
    shifts, along = (
        w.movements(max(abs(sag.value) if sag else 0.0 for sag in sags), False),
        digits_for(largest(frame.lengths), figures=3 + (largest(frame.lengths) >= 10)),
    )
    rows = []
    for m in members:
        sag, zeros = sags[m], ", ".join(map(along, response.contraflexure(m)))
        peaks = [text for peak in response.moment_peaks[m] for text in (moments(peak.value), along(peak.at))]
        rows.append(
            Row(
                (
                    frame.members[m].name,
                    *peaks,
                    zeros or "none",
                    *(((shifts(sag.value), along(sag.at)) if sag else ("", "")) if any(sags) else ()),
                )
            )
        )
    x = f"at ({w.units.length})"
    headings: list[Math] = ["Member", "greatest", x, "least", x, x, *([f"({shifts.unit})", x] if any(sags) else [])]
    groups = (
        (f"Bending moment ({moments.unit})", 4),
        ("Contraflexure", 1),
        ("Deflection" + f" × {w.model.relative}" * bool(w.model.relative), 2),
    )
    w.table(headings, rows, "lddddc" + "dd" * any(sags), groups=groups[: 2 + any(sags)])


def _diagrams(w: Writer, response: Response) -> None:
    frame, model, forces, moments = response.frame, w.model, w.forces(response), w.moments(response.frame)
    # A truss's moment as a whole would dwarf those of its columns; its bar forces are drawn instead.
    members = [m for m in range(len(frame.members)) if m not in response.bar_forces] or list(range(len(frame.members)))
    names = [frame.members[m].name for m in members]
    panels: list[Panel] = []
    if moments.rounded(max(abs(peak.value) for m in members for peak in response.moment_peaks[m])):
        zeros = {name: response.contraflexure(m) for name, m in zip(names, members, strict=True)}
        rings = "; rings mark contraflexure, with the distance from the member’s start" * (
            any(zeros.values()) and not is_crowded(model)
        )
        curves = {name: response.bending[m] for name, m in zip(names, members, strict=True)}
        panels.append(
            diagram_panel(
                model,
                curves,
                1,
                lambda value: moments(abs(value)),
                f"Bending moment ({moments.unit}), on the tension side{rings}",
                zeros,
            )
        )
    for diagram, caption in (
        (response.shear, f"Shear ({forces.unit})"),
        (response.axial, f"Axial force ({forces.unit}), tension positive"),
    ):
        curves = {name: diagram(m) for name, m in zip(names, members, strict=True)}
        if forces.rounded(max(abs(peak.value) for curve in curves.values() for peak in curve.extremes())):
            panels.append(diagram_panel(model, curves, -1, forces, caption))
    if (
        largest(response.displacements)
        or any(peak.value for peaks in response.deflection_peaks for peak in peaks or ())
        or response.bar_forces
    ):
        times = f"; movements are times {model.relative}" if model.relative else ""
        panels.append(
            deflection_panel(
                response, lambda size: w.movements(size, False).with_unit(size), f"Deflected shape, exaggerated{times}"
            )
        )
    extent = extent_of(frame.members)
    if extent.real > 2.6 * extent.imag or (len(members) > 8 and extent.real > 1.3 * extent.imag):
        w.figure(panels, 130 if model.is_level else 200, wide=len(members) > 5)
    else:
        w.figure(panels, 320 if is_crowded(model) else 190 if len(members) < 6 else 240, 2, wide=True)
