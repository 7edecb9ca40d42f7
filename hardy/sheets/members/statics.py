"""Each member as a free body: its end shears, its peak moment, and the rotations of its ends."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from hardy.analysis.response import Response
from hardy.members.prismatic import PrismaticElement
from hardy.sheets.figures.free_bodies import member_panel
from hardy.sheets.members.levers import LEVER_KEY, load_forces, load_moments
from hardy.sheets.phrases import prose
from hardy.sheets.writer import Writer
from hardy.working.expression import Expr, Step, Var, signed, total
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import largest

# A simple-span shear with more terms than this is stated, and not worked.
_MOST_TERMS = 14


def write_free_bodies(w: Writer, response: Response) -> None:
    frame, forces, moments = response.frame, w.forces(response), w.moments(response.frame)
    text = (
        "Each member is a free body, in {} and {}. Its end shear is that of a simple span, $V_s$, and what the end "
        "moments add. The moment peaks where the shear changes sign, $x$ from its start."
    )
    w.say(prose(text, w.units.force, w.units.moment), lead=True)
    panels = [
        replace(member_panel(response, m, moments, forces), share=1 + abs(member.direction[0]) * 0.9)
        for m, member in enumerate(frame.members)
    ]
    w.figure(panels, 125, 2 if len(panels) in (2, 4) else 3, wide=len(panels) > 2)
    for m in range(len(frame.members)):
        shear = _end_shears(w, response, m)
        if m not in response.bar_forces:
            _span_peaks(w, response, m, shear)
    loaded = np.flatnonzero(response.actions.local_shares[:, :, 0].any(axis=1)).tolist()
    if not all(_uniform_load(response, m) for m in loaded):
        w.note(LEVER_KEY)


def _uniform_load(response: Response, m: int) -> Var | None:
    """The load across a member, if it is the same all along."""
    span = response.actions.loaded[m].span
    if span.points or not all(s[:2] == (0, span.length) and s.across[0] == s.across[1] for s in span.spreads):
        return None
    sloping = all(response.frame.members[m].direction)
    return Var(Symbol("w", "n" if sloping else ""), sum(spread.across[0] for spread in span.spreads))


def _simple_shear(w: Writer, response: Response, m: int, side: int, ref: str) -> tuple[Expr, str]:
    """As a term of the end shear, after a line of its own if it needs one; and the reference still to be used."""
    span, L = response.actions.loaded[m].span, Var("L", response.frame.lengths[m])
    value, symbol = float(response.actions.local_shares[m, side, 0]) * (1 - 2 * side), Symbol("V", "s")
    if load := _uniform_load(response, m):
        return signed(1 - 2 * side, load * L / 2), ref
    terms = load_moments(span, 0.0 if side else span.length, span.length)
    if not 0 < len(terms) <= _MOST_TERMS:
        return Var(symbol, value), ref
    expr = -(total(terms) / L) if side else -total(terms) / L
    return w.step(Step(symbol, expr, w.units.force, ref, w.forces(response).places), equals=value), ""


def _end_shears(w: Writer, response: Response, m: int) -> Var:
    """Returns the one at the start."""
    frame, element, places = response.frame, response.frame.elements[m], w.forces(response).places
    ends = total(w.moment_var(frame, column, response.moments[column]) for column in (2 * m, 2 * m + 1))
    added, ref = signed(-w.sense, ends / Var("L", frame.lengths[m])), f"Member {element.member.name}"
    near, far = element.symbol("V", 0), element.symbol("V", 1)
    if response.actions.local_shares[m, :, 0].any():
        for side, symbol in enumerate((near, far)):
            simple, note = _simple_shear(w, response, m, side, "" if side else ref)
            w.step(Step(symbol, simple + added, w.units.force, note, places), equals=response.end_shears[m, side])
    else:
        w.step(Step((near, " = ", far), added, w.units.force, ref, places), equals=response.end_shears[m, 0])
    return Var(near, response.end_shears[m, 0], places)


def _span_peaks(w: Writer, response: Response, m: int, shear: Var) -> None:
    frame, span, moments = response.frame, response.actions.loaded[m].span, w.moments(response.frame)
    start = signed(w.sense, w.moment_var(frame, 2 * m, response.moments[2 * m]))
    for value, at in response.moment_peaks[m]:
        if not 1e-3 < at / span.length < 1 - 1e-3 or not moments.rounded(value):
            continue
        x, note = Var("x", at), "peak"
        if load := _uniform_load(response, m):
            x = w.step(Step(Symbol("x"), shear / load, w.units.length, "zero shear"), equals=at)
            terms = [-(load * x**2 / 2)]
        else:
            if any(point.at == at for point in span.points):
                note = f"peak, at x = {x.text()}"
            else:
                left = total([shear, *(-force for force in load_forces(span, at))])
                w.step(Step(Symbol("V", "x"), left, w.units.force, f"at x = {x.text()}", shear.places), equals=0.0)
            # At a couple the diagram jumps, and the peak may be on either side of it.
            before = abs(response.bending[m].at(at) - value) <= 1e-9 * abs(value)
            kept = replace(span, points=tuple(p for p in span.points if not (before and p.at == at)))
            terms = load_moments(kept, at, at)
        step = Step(Symbol("M", "x"), total([start, shear * x, *terms]), w.units.moment, note, moments.places)
        w.step(step, output=True, equals=value)


def write_rotations(w: Writer, response: Response) -> None:
    """The slope-deflection equations of one member at each joint, solved for its rotation."""
    frame, actions = response.frame, response.actions
    extension, chord = (v[:, 0] for v in frame.deformations(response.displacements[:, :2].reshape(-1, 1)))
    stiffest = frame.largest_at_nodes(frame.near_stiffness)[~frame.node_held].tolist()
    stiffest = [column for column in stiffest if response.rotations[column]]
    columns = [c for c in stiffest if c < frame.end_count and frame.near_stiffness[c] and frame.near_stiffness[c ^ 1]]
    digits = w.movements(largest(response.rotations), rotation=True)
    turning = np.abs(chord) > 1e-9 * largest(response.rotations)
    text = "Rotations follow from the slope-deflection equations of one member at each joint."
    text += " $δ$ is its real drift." if turning[[column // 2 for column in columns]].any() else ""
    text += " $FEM$ is here that of the loads alone." if actions.movements.any() or actions.stretch.any() else ""
    if columns:
        w.say(prose(text), lead=True)
    for column in columns:
        m, side = divmod(column, 2)
        element, changes = frame.elements[m], []
        for end in (side, 1 - side):
            change: Expr = w.moment_var(frame, 2 * m + end, response.moments[2 * m + end])
            if actions.fixed[m, 1 + end]:
                change -= w.moment_var(frame, 2 * m + end, actions.fixed[m, 1 + end], "FEM")
            if coupling := float(element.stiffness[1 + end, 0]):
                change -= Var(element.symbol("k", end), w.sense * coupling) * Var("e", extension[m])
            changes.append(change)
        K = Var(element.symbol("K", side), frame.near_stiffness[column])
        if isinstance(element, PrismaticElement):
            expr = (2 * changes[0] - changes[1]) / (1.5 * K)
        else:
            back = Var("c′", element.carry_over(1 - side))
            expr = (changes[0] - back * changes[1]) / (K * (1 - Var("c", element.carry_over(side)) * back))
        if turning[m]:
            expr += Var("δ", w.sense * chord[m] * frame.lengths[m]) / Var("L", frame.lengths[m])
        symbol, relative = Symbol("θ", frame.node_name(frame.node[column])), w.model.relative
        per: Math = ("/", Symbol(relative)) if relative else ""
        step = Step(symbol, expr, "" if relative else "rad", places=digits.places - digits.power, times=per)
        w.step(step, equals=w.sense * response.rotations[column])
