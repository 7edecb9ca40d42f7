"""Fixed-end moments, load by load."""

from __future__ import annotations

import numpy as np

from hardy.analysis.actions import Actions
from hardy.analysis.clamped import Clamped
from hardy.analysis.solution import Solution
from hardy.members.base import LoadWorking
from hardy.members.truss import TrussElement, TrussLoaded
from hardy.members.variable import IntegratedLoads
from hardy.model.loads import TemperatureLoad
from hardy.sheets.members.constants import write_integration
from hardy.sheets.members.levers import LEVER_KEY, load_moments
from hardy.sheets.members.movements import movement_moment, write_imposed_movements
from hardy.sheets.members.truss_loads import write_truss_loads
from hardy.sheets.phrases import listed, plural, prose
from hardy.sheets.writer import Writer
from hardy.working.expression import Step, Var, signed, total
from hardy.working.notation import Symbol


def write_fixed_end_moments(w: Writer, solution: Solution) -> None:
    if not w.model.loads:
        return
    w.section("Fixed-end moments", "fixed-end-moments")
    for case in w.model.cases:
        w.case_heading(case)
        working, loading = solution.working_for(case)
        before = len(w.blocks)
        _write_case(w, working.clamped, loading)
        if len(w.blocks) == before:
            w.say("No load bends a member while the joints are held, so there are no fixed-end moments.")
    _explain_symbols(w, solution)


def _explain_symbols(w: Writer, solution: Solution) -> None:
    notes = {
        step.note
        for response in solution.cases.values()
        for m in np.flatnonzero(solution.frame.core).tolist()
        for part in response.actions.loaded[m].working
        for step in (*part.steps, *part.moments)
    }
    placed = "$a$ and $b$ are the distances of a load from the member’s start and end."
    keys = {
        **dict.fromkeys(("point load", "clockwise couple", "counterclockwise couple"), placed),
        "partial": "A partial load is $ℓ$ long, and its centroid is $a$ from the start and $b$ from the end.",
        "trapezoidal": "$w_1$ is the load at the start and $w_2$ at the end.",
        "across": "$φ$ is the member’s slope, and the suffix n marks the part of a load that acts across it.",
        "temperature": "$h$ is the depth of the section.",
    }
    used = dict.fromkeys(text for start, text in keys.items() if any(note.startswith(start) for note in notes))
    if used:
        w.note(prose(" ".join(used)))


def _write_case(w: Writer, clamped: Clamped, loading: int) -> None:
    actions, frame = clamped.loadings[loading], clamped.scheme.frame
    moved = clamped.movement_moments[:, loading]
    for m in np.flatnonzero(actions.stretch).tolist():
        for load in (load for load in actions.member_loads[m] if isinstance(load, TemperatureLoad)):
            mean = (Var(Symbol("T", "top"), load.top) + Var(Symbol("T", "bottom"), load.bottom)) / 2
            change = Var("T", load.top) if load.top == load.bottom else mean
            expr = Var("α", load.alpha) * change * Var("L", frame.lengths[m])
            w.step(Step(Symbol("e", frame.members[m].name), expr, w.units.length, f"Load {load.number}: expansion"))
    if moved.any():
        write_imposed_movements(w, clamped, loading)
    trusses: list[int] = []
    for m in np.flatnonzero(frame.core).tolist():
        element, loaded = frame.elements[m], actions.loaded[m]
        shifts = bool(moved[2 * m : 2 * m + 2].any())
        alone = len(loaded.working) + shifts == 1
        if isinstance(element, TrussElement) and isinstance(loaded, TrussLoaded) and loaded.working:
            _truss(w, actions, m, trusses)
        else:
            for part in loaded.working:
                _load(w, actions, m, part, alone)
        if loaded.span.strain and not element.keeps_length and not isinstance(element, TrussElement):
            pull = -(Var("EA", element.stiffness[0, 0] * element.member.length) * Var("αT", loaded.span.strain))
            w.step(Step(element.symbol("FH", 0), pull, w.units.force, "fixed-end pull"), equals=loaded.actions[0])
        for column in (2 * m, 2 * m + 1) if shifts else ():
            _movement(w, clamped, loading, column, alone)
        for column in (2 * m, 2 * m + 1) if len(loaded.working) + shifts > 1 else ():
            parts = [part.moments[column % 2].value for part in loaded.working] + [moved[column]] * shifts
            terms = [
                Var(None, value, frame.pencil.decimals)
                for value in (w.sense * frame.pencil.moments(np.array(parts))).tolist()
            ]
            step = Step(element.symbol("FEM", column % 2), total(terms), w.units.moment, "total", frame.pencil.decimals)
            w.step(step, output=True, equals=w.sense * clamped.moments[column, loading])
    for column in range(frame.end_count, len(frame.columns)):
        if moved[column]:
            _movement(w, clamped, loading, column, True)
    for m, tip in frame.overhangs:
        _overhang(w, actions, m, tip)


def _load(w: Writer, actions: Actions, m: int, part: LoadWorking, alone: bool) -> None:
    frame = actions.frame
    numbers = listed(str(load.number) for load in part.loads)
    if isinstance(part, IntegratedLoads):
        w.minor(f"Member {frame.members[m].name}, {plural(len(part.loads), 'load')} {numbers}")
        w.say(
            prose("The simple-span moment $M_0$ gives the end slopes $φ$, which the fixed-end moments must undo."),
            lead=True,
        )
        write_integration(w, part.integration, frame.pencil.figures or 5)
    for step in part.steps:
        w.step(step)
    near, far = map(w.turned, part.moments)
    w.step(near, None if isinstance(part, IntegratedLoads) else f"Load {numbers}: {near.note}", alone)
    if near.note in ("uniform load", "central point load", "temperature gradient"):
        far = Step(far.symbol, -near.var, far.unit, places=far.places)
        w.formula(
            far.symbol, far.expr.write(None), far.result, unit=far.unit, output=f"{far.result} {far.unit}" * alone
        )
    else:
        w.step(far, "", alone)


def _truss(w: Writer, actions: Actions, m: int, earlier: list[int]) -> None:
    frame = actions.frame
    element, loaded = frame.elements[m], actions.loaded[m]
    assert isinstance(element, TrussElement) and isinstance(loaded, TrussLoaded)
    w.minor(f"Truss {element.member.name}")
    for other in earlier:
        twin = actions.loaded[other]
        same = (
            isinstance(twin, TrussLoaded)
            and np.array_equal(twin.forces, loaded.forces)
            and np.array_equal(twin.stretches, loaded.stretches)
        )
        if same and frame.members[other].section is element.truss:
            w.say(f"The truss and its loads are the same as {frame.members[other].name}.", lead=True)
            for step in (*map(w.turned, loaded.working[0].moments), *filter(None, [loaded.thrust])):
                w.formula(step.symbol, step.result, unit=step.unit, output=f"{step.result} {step.unit}")
            return
    write_truss_loads(w, element, loaded)
    earlier.append(m)


def _movement(w: Writer, clamped: Clamped, loading: int, column: int, alone: bool) -> None:
    frame = clamped.scheme.frame
    if column < frame.end_count:
        turns = clamped.turns[frame.node[[column, column ^ 1]], loading].tolist()
        m = column // 2
        drift = clamped.chord[m, loading] * frame.lengths[m]
        expr = movement_moment(w, frame, column, drift, clamped.extension[m, loading], turns)
    else:
        turn = Var("θ", w.sense * clamped.spring_turns[column - frame.end_count, loading])
        expr = -(Var(Symbol("k", "r"), frame.near_stiffness[column]) * turn)
    step = Step(Symbol("FEM", frame.columns[column].label), expr, w.units.moment, "movement", frame.pencil.decimals)
    w.step(step, output=alone, equals=w.sense * clamped.movement_moments[column, loading])


def _overhang(w: Writer, actions: Actions, m: int, tip: int) -> None:
    """The moment at its root, by statics. Each term is a force and its lever arm about the root."""
    frame, loaded = actions.frame, actions.loaded[m]
    element, L, outer = frame.elements[m], float(frame.lengths[m]), float(actions.static[m, 1 + tip])
    if isinstance(element, TrussElement) and isinstance(loaded, TrussLoaded) and loaded.working:
        write_truss_loads(w, element, loaded, overhang=True)
    root, pushed = (0.0 if tip else L), float(actions.tip_forces[m] @ frame.across[m])
    terms = load_moments(loaded.span, root, L)
    if abs(pushed) > 1e-12 * np.abs(actions.tip_forces[m]).max():
        terms.append(signed(pushed * (2 * tip - 1), Var("P", abs(pushed)) * Var("L", L)))
    if outer:
        terms.append(signed(outer, Var("M", abs(outer))))
    if terms:
        expr = -total(terms) if w.sense > 0 else total(terms)
        step = Step(element.symbol("M", 1 - tip), expr, w.units.moment, "overhang, by statics", frame.pencil.decimals)
        w.step(step, output=True, equals=w.sense * actions.static[m, 2 - tip])
        if loaded.span.spreads or loaded.span.points:
            w.note(LEVER_KEY)
