"""Each member as a free body: its end shears, its peak moment, and the rotations of its ends."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from hardy.analysis.response import Response
from hardy.members.prismatic import PrismaticElement
from hardy.members.span import Span
from hardy.sheets.digits import largest
from hardy.sheets.figures.free_bodies import member_panel
from hardy.sheets.phrases import prose
from hardy.sheets.writer import Writer
from hardy.working.expression import Expr, Step, Var, signed, total
from hardy.working.notation import Math, Symbol


def load_moments(span: Span, about: float, reach: float) -> list[Expr]:
    """The clockwise moment about a point of each load up to `reach`, as force × lever arm."""
    terms: list[Expr] = []

    def add(size: float, force: Expr, position: float, halved: bool = False) -> None:
        if size and position != about:
            product = force * Var("a", abs(position - about))
            terms.append(signed(size * (position - about), product / 2 if halved else product))

    for start, end, (first, last), _ in span.spreads:
        if start < reach:
            width = Var("b", min(end, reach) - start)
            last = last if end <= reach else first + (last - first) * width.value / (end - start)
            for size, share in ((first, 1 / 2),) if first == last else ((first, 1 / 3), (last, 2 / 3)):
                add(size, Var("w", abs(size)) * width, start + share * width.value, halved=first != last)
    for point in span.points:
        if point.at <= reach:
            add(point.across, Var("P", abs(point.across)), point.at)
            terms += [signed(point.couple, Var("M", abs(point.couple)))] if point.couple else []
    return terms


LEVER_KEY = prose("$b$ is the length of a spread load, and $a$ is a load’s lever arm.")


def write_free_bodies(w: Writer, response: Response) -> None:
    frame, forces, moments = response.frame, w.forces(response), w.moments(response.frame)
    text = (
        "Each member is a free body, in {} and {}. Its end shear is that of a simple span, $V_0$, and what the end "
        "moments add. The moment peaks where the shear changes sign, $x$ from its start."
    )
    w.say(prose(text, w.units.force, w.units.moment), lead=True)
    panels = [
        replace(member_panel(response, m, moments, forces), share=1 + abs(member.direction[0]) * 0.9)
        for m, member in enumerate(frame.members)
    ]
    w.figure(panels, 125, 2 if len(panels) in (2, 4) else 3, wide=len(panels) > 2)
    levers = False
    for m in range(len(frame.members)):
        shear = _end_shears(w, response, m)
        levers |= m not in response.bar_forces and _span_peaks(w, response, m, shear)
    if levers:
        w.note(LEVER_KEY)


def _end_shears(w: Writer, response: Response, m: int) -> Var:
    """Returns the one at the start."""
    frame, element = response.frame, response.frame.elements[m]
    ends = total(w.moment_var(frame, column, response.moments[column]) for column in (2 * m, 2 * m + 1))
    added = signed(-w.sense, ends / Var("L", frame.lengths[m]))
    simple = (response.actions.local_shares[m, :, 0] * [1, -1]).tolist()
    near, far = element.symbol("V", 0), element.symbol("V", 1)
    lines: list[tuple[Math, Expr]] = [((near, " = ", far), added)]
    if any(simple):
        lines = [(symbol, Var(Symbol("V", "0"), v) + added) for symbol, v in zip((near, far), simple, strict=True)]
    places = w.forces(response).places
    for side, (symbol, expr) in enumerate(lines):
        note = "" if side else f"Member {element.member.name}"
        w.step(Step(symbol, expr, w.units.force, note, places), equals=response.end_shears[m, side])
    return Var(near, response.end_shears[m, 0], places)


def _span_peaks(w: Writer, response: Response, m: int, shear: Var) -> bool:
    """Returns whether a line used lever arms."""
    frame, span, moments = response.frame, response.actions.loaded[m].span, w.moments(response.frame)
    uniform = not span.points and all(s[:2] == (0, span.length) and len(set(s.across)) == 1 for s in span.spreads)
    start, levers = signed(w.sense, w.moment_var(frame, 2 * m, response.moments[2 * m])), False
    for value, at in response.moment_peaks[m]:
        if not 0 < at < span.length or not moments.rounded(value):
            continue
        x, note = Var("x", at), "peak"
        if uniform:
            load = Var("w", sum(spread.across[0] for spread in span.spreads))
            x = w.step(Step(Symbol("x"), shear / load, w.units.length, "zero shear"), equals=at)
            terms = [-(load * x**2 / 2)]
        else:
            # At a couple the diagram jumps, and the peak may be on either side of it.
            before = abs(response.bending[m].at(at) - value) <= 1e-9 * abs(value)
            kept = replace(span, points=tuple(p for p in span.points if not (before and p.at == at)))
            terms = load_moments(kept, at, at)
            levers, note = levers or bool(terms), f"peak, at x = {x.text()}"
        step = Step(Symbol("M", "x"), total([start, shear * x, *terms]), w.units.moment, note, moments.places)
        w.step(step, output=True, equals=value)
    return levers


def write_rotations(w: Writer, response: Response) -> None:
    """The slope-deflection equations of one member at each joint, solved for its rotation."""
    frame, actions = response.frame, response.actions
    # The FEM printed earlier would hold the imposed movements too, and these lines need the loads' alone.
    if actions.movements.any() or actions.stretch.any():
        return
    extension, chord = (v[:, 0] for v in frame.deformations(response.displacements[:, :2].reshape(-1, 1)))
    stiffest = frame.largest_at_nodes(frame.near_stiffness)[~frame.node_held].tolist()
    columns = [c for c in stiffest if c < frame.end_count and frame.near_stiffness[c] and frame.near_stiffness[c ^ 1]]
    digits = w.movements(largest(response.rotations), rotation=True)
    if columns:
        turning = (
            ", with $ψ$ = $δ$/$L$ from the real sway"
            if np.abs(chord).max() > 1e-9 * largest(response.rotations)
            else ""
        )
        w.say(
            prose(f"Rotations follow from the slope-deflection equations of one member at each joint{turning}."),
            lead=True,
        )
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
        if np.abs(chord[m]) > 1e-9 * largest(response.rotations):
            expr += Var(Symbol("ψ", element.member.name), w.sense * chord[m])
        symbol = w.movement_symbol("θ", frame.node_name(frame.node[column]))
        step = Step(symbol, expr, w.movement_unit(rotation=True), "", digits.places - digits.power)
        w.step(step, equals=w.sense * response.rotations[column])
