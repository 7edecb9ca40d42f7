"""The slope-deflection method: each end's equation, equilibrium, and back-substitution."""

from __future__ import annotations

import numpy as np

from hardy.analysis.slope_deflection import SlopeDeflection
from hardy.analysis.symmetry import SYMMETRIC
from hardy.members.prismatic import PrismaticElement
from hardy.sheets.digits import figures_of
from hardy.sheets.figures.free_bodies import joint_panel, storey_panel
from hardy.sheets.figures.sways import sway_panel, work_panel
from hardy.sheets.methods import props
from hardy.sheets.methods.equations import unknown_senses, unknown_symbols, unknowns_sentence, write_solution
from hardy.sheets.methods.shortcuts import write_modified_stiffness, write_symmetry
from hardy.sheets.phrases import linear, listed
from hardy.sheets.writer import Writer
from hardy.working.expression import Expr, Step, Var, signed, total
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import Array, places_for


def write_slope_deflection(w: Writer, working: SlopeDeflection, cases: tuple[str, ...], suffix: str) -> None:
    scheme, frame = working.scheme, working.frame
    w.section(f"Slope-deflection{suffix}", "slope-deflection")
    write_symmetry(w, scheme)
    symbols = unknown_symbols(w, working.unknowns)
    pins = [frame.columns[c].label for c in scheme.shown.tolist() if scheme.pinned[c]]
    modified = (
        f" The moment at {listed(pins)} is known from statics, so the modified equation is used, and the rotation "
        "there drops out."
        if pins
        else ""
    )
    w.say(unknowns_sentence(symbols, "No rotation or sway is unknown."), modified, ref="Unknowns")
    if scheme.props:
        props.introduce_sways(w, scheme)
        panels = [sway_panel(scheme, prop, False, f"Sway {prop + 1}") for prop in range(len(scheme.props))]
        w.figure(panels, 130, 1 if w.model.is_level else 2)
        props.write_modes(w, scheme)
        for m in np.flatnonzero(scheme.chord.any(axis=1)).tolist():
            turns = (w.given(frame, w.sense * value) for value in scheme.chord[m])
            psi = linear(zip(turns, symbols[working.unknowns.sways], strict=True))
            w.formula(w.movement_symbol("ψ", frame.members[m].name), psi)
    pinned_members = (frame.elements[column // 2] for column in np.flatnonzero(scheme.pinned))
    if scheme.mirror or not all(isinstance(element, PrismaticElement) for element in pinned_members):
        write_modified_stiffness(w, scheme)
    for loading, case in enumerate(cases):
        named = f", case {case}" * (len(w.model.cases) > 1)
        w.subsection(f"End moments in terms of the unknowns{named}")
        for column in _columns(working):
            _end_equation(w, working, column, loading)
        if symbols:
            w.subsection(f"Equilibrium{named}")
            _equilibrium(w, working, loading)
            w.subsection(f"Solution and back-substitution{named}")
            write_solution(w, working.unknowns, working.solution[:, loading])
            for column in _columns(working):
                _back_substitute(w, working, column, loading)


def _columns(working: SlopeDeflection) -> list[int]:
    return sorted(working.frame.without_idle_tips(working.scheme.shown, working.constants).tolist())


def _coefficients(w: Writer, working: SlopeDeflection, column: int) -> list[tuple[float, int]]:
    """In the sheet's sense, each with the index of its unknown."""
    index, far = working.unknowns.index, working.frame.far[column]
    terms = [(working.near[column], index[column]), (working.far[column], index[far])]
    terms += [(w.sense * value, working.unknowns.sways.start + prop) for prop, value in enumerate(working.sway[column])]
    return [(float(value), int(unknown)) for value, unknown in terms if value]


def _end_equation(w: Writer, working: SlopeDeflection, column: int, loading: int) -> None:
    scheme, frame, symbols = working.scheme, working.frame, unknown_symbols(w, working.unknowns)
    name = Symbol("M", frame.columns[column].label)
    constant = w.moments(frame)(w.sense * working.constants[column, loading])
    m, far = column // 2, int(frame.far[column])
    if column < frame.end_count and (scheme.pinned[column] or not frame.near_stiffness[column]):
        w.formula(name, constant, unit=w.units.moment, ref="pinned" if frame.core[m] else "overhang")
        return
    fixed: Expr = w.moment_var(frame, column, working.fixed[column, loading], "FEM")
    if scheme.pinned[far]:
        known = w.moment_var(frame, far, working.constants[far, loading])
        release: Expr = w.moment_var(frame, far, working.fixed[far, loading], "FEM")
        expr = fixed - Var("c′", scheme.carry_over[far]) * (release - known if known.value else release)
        step = Step(
            Symbol("FEM′", frame.columns[column].label), expr, w.units.moment, "far end pinned", frame.pencil.decimals
        )
        if release.value or known.value:
            fixed = w.step(step, equals=w.sense * working.constants[column, loading])
    terms: list[tuple[str, Math]] = [
        (w.given(frame, value), symbols[unknown]) for value, unknown in _coefficients(w, working, column)
    ]
    general = _general_form(working, column) + fixed
    imposed = working.clamped.movement_moments[column, loading]
    w.formula(
        name,
        general.write(None),
        linear([*terms, (constant, "")]),
        ref="FEM includes the imposed movement" * bool(imposed),
    )


def _general_form(working: SlopeDeflection, column: int) -> Expr:
    """The equation in symbols, less its fixed-end moment. Only its symbols are used."""
    scheme, frame, far = working.scheme, working.frame, int(working.frame.far[column])
    near_turn, far_turn = (Var(Symbol("θ", frame.node_name(frame.node[c])), 0) for c in (column, far))
    if column >= frame.end_count:
        return Var(Symbol("k", "r"), 0) * near_turn
    element, psi = frame.elements[column // 2], Var("ψ", 0)
    spread = [Var("k", 0) * Var("e", 0)] * bool(element.stiffness[1 + column % 2, 0])
    if isinstance(element, PrismaticElement) and not scheme.crosses[column] and scheme.weight[column] == 1:
        EI, L = Var("EI", 0), Var("L", 1)
        if scheme.pinned[far]:
            return 3 * EI / L * (near_turn - psi)
        return 2 * EI / L * (2 * near_turn + far_turn - 3 * psi)
    K, c = Var("K′" if scheme.weight[column] < 1 else "K", 0), Var("c", 0)
    if scheme.pinned[far] or scheme.crosses[column]:
        level = scheme.crosses[column] and scheme.parity == SYMMETRIC
        return total([Var("K′", 0) * (near_turn if level else near_turn - psi), *spread])
    return total([K * (near_turn + c * far_turn - (1 + c) * psi), *spread])


def _equilibrium(w: Writer, working: SlopeDeflection, loading: int) -> None:
    scheme, frame, unknowns = working.scheme, working.frame, working.unknowns
    symbols, senses, digits = unknown_symbols(w, unknowns), unknown_senses(w, unknowns), w.moments(frame)

    def equation(row: int, known: str) -> None:
        coefficients = (senses[row] * senses * working.matrix[row]).tolist()
        w.formula(
            linear(zip((w.given(frame, value) for value in coefficients), symbols, strict=True)),
            known,
            output=f"({row + 1})",
        )

    couples = [digits(w.sense * value) if value else "" for value in working.couples[unknowns.nodes, loading]]
    if len(couples) <= 12:
        joints = zip(unknowns.nodes, couples, strict=True)
        w.figure([joint_panel(frame, node, couple, w.sense) for node, couple in joints], 80, 3)
    for row, node in enumerate(unknowns.nodes.tolist()):
        ends = [("1", Symbol("M", frame.columns[c].label)) for c in scheme.shown.tolist() if frame.node[c] == node]
        w.formula(linear(ends), couples[row] or "0", ref=f"Joint {frame.node_name(node)}")
        equation(row, digits(w.sense * working.known[row, loading]))
    if not scheme.props:
        return
    pushes = props.write_pushes(w, working.clamped, loading)
    pulls = {m: _pull(w, working, m, loading) for m in scheme.stretching_members}
    for prop, push in enumerate(pushes):
        shears = scheme.by_shears(prop)
        if shears:
            caption: Math = (
                f"Free body of sway {prop + 1}: each ",
                Symbol("V"),
                " is the part of a member’s shear that its end moments need",
            )
            w.figure([storey_panel(working.clamped, prop, loading, caption)], 120)
        else:
            caption = f"Free body of sway {prop + 1}: the loads and end moments that work as it moves"
            w.figure([work_panel(working.clamped, prop, loading, w.sense, caption)], 170)
        for members in props.turning_alike(scheme, prop):
            weights = np.zeros(len(frame.columns))
            weights[[column for m in members for column in (2 * m, 2 * m + 1)]] = 1.0
            ends = [("1", Symbol("M", frame.columns[column].label)) for column in np.flatnonzero(weights).tolist()]
            w.formula(linear(ends), _in_unknowns(w, working, weights, loading))
        terms = props.bending_terms(w, scheme, prop, working.moments[:, loading])
        terms += props.direct_terms(scheme, prop, pulls, np.ones(len(scheme.modes)))
        w.formula(
            total(terms).write(None),
            push.write(None) if push else "0",
            ref=f"Sway {prop + 1}, by {'shears' if shears else 'virtual work'}",
        )
        equation(unknowns.sways.start + prop, w.given(frame, working.known[unknowns.sways.start + prop, loading]))


def _pull(w: Writer, working: SlopeDeflection, m: int, loading: int) -> Var:
    """The tension in a member that stretches, in terms of the unknowns."""
    frame, clamped, symbol = working.frame, working.clamped, Symbol("N", working.frame.members[m].name)
    expr = props.pull_expression(w, working.scheme, m, working.moments[:, loading], 1.0, clamped.fixed[m, :, loading])
    weights, direct = np.zeros(len(frame.columns)), np.zeros(working.unknowns.count)
    weights[2 * m : 2 * m + 2] = w.sense * frame.thrust_per_moment[m]
    direct[working.unknowns.sways] = frame.stretch_stiffness[m] * working.scheme.extension[m]
    constant = float(clamped.tensions(np.zeros_like(clamped.moments), clamped.extension)[m, loading])
    w.formula(symbol, expr.write(None), _in_unknowns(w, working, weights, loading, direct, constant), ref="tension")
    return Var(symbol, 0)


def _in_unknowns(
    w: Writer,
    working: SlopeDeflection,
    weights: Array,
    loading: int,
    direct: Array | float = 0.0,
    constant: float = 0.0,
) -> Math:
    """The ends' equations, each times its weight, added to some `direct` coefficients and a constant."""
    scheme, frame = working.scheme, working.frame
    coefficients = np.zeros(working.unknowns.count) + direct
    for column in np.flatnonzero(weights).tolist():
        for value, unknown in _coefficients(w, working, scheme.source[column]):
            coefficients[unknown] += weights[column] * scheme.multiplier[column] * value
    parts = [constant, *(w.sense * weights * scheme.whole(working.constants)[:, loading]).tolist()]
    known = total(Var(None, part) for part in parts).value
    sizes = (w.given(frame, value) for value in working.tidy(coefficients[:, None], square=False)[:, 0])
    terms: list[tuple[str, Math]] = list(zip(sizes, unknown_symbols(w, working.unknowns), strict=True))
    return linear([*terms, (figures_of(known, (frame.pencil.figures or 5) + 1), "")])


def _back_substitute(w: Writer, working: SlopeDeflection, column: int, loading: int) -> None:
    frame, figures = working.frame, working.frame.pencil.figures or 6
    values = working.solution[:, loading] * unknown_senses(w, working.unknowns)

    def number(value: float) -> Var:
        return Var(None, value, None if figures <= 6 else places_for(value, figures))

    terms = [signed(c, number(abs(c)) * number(values[unknown])) for c, unknown in _coefficients(w, working, column)]
    if terms:
        constant = w.sense * float(working.constants[column, loading])
        terms += [signed(constant, Var(None, abs(constant), frame.pencil.decimals))] if constant else []
        expr, note = total(terms), "half of it" if working.scheme.weight[column] == 0.5 else ""
        step = Step(Symbol("M", frame.columns[column].label), expr, w.units.moment, note, frame.pencil.decimals)
        w.step(step, output=True, equals=w.sense * working.moments[column, loading] * working.scheme.weight[column])
