"""The sway stages and the correction."""

from __future__ import annotations

import numpy as np

from hardy.analysis.distribution import Distribution
from hardy.document.blocks import Row
from hardy.sheets.digits import figures_of
from hardy.sheets.figures.sways import propped_panel, sway_panel
from hardy.sheets.members.movements import geometry_key, movement_moment
from hardy.sheets.methods import props
from hardy.sheets.methods.distribution import write_table
from hardy.sheets.methods.stages import link_stages
from hardy.sheets.phrases import linear, plural, prose
from hardy.sheets.writer import Writer
from hardy.working.expression import Expr, Step, Var, total
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import Indices, largest, places_for, short


def _stage_force(count: int, prop: int, sway: int) -> Symbol:
    return Symbol("r", f"{prop + 1}{',' * (count > 9)}{sway + 1}")


def write_sway(w: Writer, working: Distribution, cases: tuple[str, ...], suffix: str) -> None:
    scheme, count = working.scheme, len(working.scheme.props)
    if not count:
        return
    w.section(f"Sway{suffix}", "sway")
    props.introduce_sways(w, scheme)
    panels = [propped_panel(scheme, "The props, with their positive forces")]
    panels += [
        sway_panel(scheme, p, True, f"Sway {p + 1}, with the joints clamped")
        for p in range(count)
        if working.swaying.any()
    ]
    per_row = 1 if w.model.is_level else 3 if len(panels) in (3, 5, 6) else 2
    w.figure(panels, 140, per_row, wide=per_row == 3)
    props.write_modes(w, scheme)
    several = len(w.model.cases) > 1
    for loading, case in enumerate(cases):
        w.subsection(f"{plural(count, 'Force in the prop', 'Forces in the props')}{f', case {case}' * several}")
        _prop_forces(w, working, loading)
    for sway in range(count) if working.swaying.any() else ():
        w.subsection(f"Sway {sway + 1}")
        _stage(w, working, sway)
    for loading, case in enumerate(cases):
        if working.swaying[loading]:
            w.subsection(f"Correction{f', case {case}' * several}")
            _correction(w, working, loading)
    link_stages(w, working, cases, suffix)


def _prop_forces(w: Writer, working: Distribution, loading: int) -> None:
    scheme, clamped = working.scheme, working.clamped
    count = len(scheme.props)
    if not loading:
        shears = all(scheme.by_shears(prop) for prop in range(count))
        text = "A prop’s force $R$ is " + (
            "the sum of the shears that the end moments need, less the load $P$."
            if shears
            else "the work that the members take in a unit sway, less that of the loads, $P$."
        )
        text += " A spring adds its stiffness $k$ times its movement." if working.frame.springs[:, :2].any() else ""
        w.say(prose(text), lead=True)
    pushes = props.write_pushes(w, clamped, loading)
    moments, springs = working.propped[:, loading], (clamped.translations - clamped.feet)[:, loading]
    pulls = props.write_pulls(w, scheme, moments, clamped.extension[:, loading], clamped.fixed[..., loading])
    for prop, push in enumerate(pushes):
        terms = props.bending_terms(w, scheme, prop, moments) + props.direct_terms(scheme, prop, pulls, springs)
        terms += [-push] if push else []
        _force(w, working, prop, Symbol("R", str(prop + 1)), terms, working.prop_forces[prop, loading])
    if not working.swaying[loading]:
        rounding = " but for rounding" if working.prop_forces[:, loading].any() else ""
        w.say(
            f"The prop{'s carry' if count > 1 else ' carries'} nothing{rounding}, so there is no sidesway, and the "
            "moments of the no-sway stage are final.",
            output="No sidesway",
        )


def _stage(w: Writer, working: Distribution, sway: int) -> None:
    scheme, frame, table = working.scheme, working.frame, working.sway_tables[sway]
    count, amount = len(scheme.props), float(working.amounts[sway])
    reason = (
        f"makes the largest fixed-end moment {short(largest(table.fixed))} {w.units.moment}"
        if table.fixed.any()
        else "bends no member"
    )
    w.say(
        f"With the joints clamped{' and the other props held' * (count > 1)}, the prop is moved by ",
        w.movement_symbol("Δ", str(sway + 1)),
        f" = {short(amount)} {w.movement_unit(False)}, which {reason}.",
        lead=True,
    )
    extension, drift = scheme.extension[:, sway] * amount, scheme.chord[:, sway] * frame.lengths * amount
    columns = [c for c in scheme.shown.tolist() if table.fixed[c]]
    done: set[int] = set()
    for column in columns:
        m, far = column // 2, column ^ 1
        if column in done:
            continue
        expr = movement_moment(w, frame, column, drift[m], extension[m], far_pinned=bool(scheme.pinned[far]))
        symbol: Math = Symbol("FEM", frame.columns[column].label)
        if table.fixed[far] == table.fixed[column]:
            symbol = (symbol, " = ", Symbol("FEM", frame.columns[far].label))
            done.add(far)
        halved = bool(scheme.weight[column] == 0.5)
        note = "; ".join(["far end pinned"] * bool(scheme.pinned[far]) + ["on the axis"] * halved)
        step = Step(symbol, expr / 2 if halved else expr, w.units.moment, note, frame.pencil.decimals)
        w.step(step, equals=w.sense * table.fixed[column])
    if columns:
        write_table(w, scheme, table, f"Sway {sway + 1} ({w.units.moment})")
    if not sway:
        key = geometry_key(w, stretches=False) if columns and all(scheme.by_shears(p) for p in range(count)) else ""
        w.say(key, " " if key else "", prose("$r_ij$ is the force in prop $i$ under sway $j$:"), lead=True)
    moments, springs = working.swayed[:, sway], scheme.modes[:, sway] * amount
    pulls = props.write_pulls(w, scheme, moments, extension, np.zeros((len(drift), 3)))
    for prop in range(count):
        terms = props.bending_terms(w, scheme, prop, moments) + props.direct_terms(scheme, prop, pulls, springs)
        _force(w, working, prop, _stage_force(count, prop, sway), terms, working.sway_forces[prop, sway])


def _force(w: Writer, working: Distribution, prop: int, symbol: Symbol, terms: list[Expr], value: float) -> None:
    ref = "by shears" if working.scheme.by_shears(prop) else "virtual work"
    expr, figures = total(terms or [Var(None, 0)]), working.equation_pencil.figures or 6
    w.result_step(symbol, expr, value, figures, w.units.force, ref=ref, output=True)


def _correction(w: Writer, working: Distribution, loading: int) -> None:
    frame, count, figures = working.frame, len(working.scheme.props), working.equation_pencil.figures or 6
    factors, forces = working.factors[:, loading].tolist(), working.prop_forces[:, loading].tolist()
    X = [Symbol("X", str(sway + 1)) for sway in range(count)]

    def printed(symbol: Symbol, value: float) -> Var:
        return Var(symbol, value, places_for(value, figures))

    if count == 1:
        w.say(
            prose("The prop is imaginary, so the sway is added in the proportion $X$ that cancels its force."),
            lead=True,
        )
        ratio = printed(Symbol("R", "1"), forces[0]) / printed(_stage_force(1, 0, 0), working.sway_forces[0, 0])
        w.result_step(X[0], -ratio, factors[0], figures, output=True)
    else:
        w.say(
            prose("The props are imaginary, so the sways are added in the proportions $X$ that cancel their forces."),
            lead=True,
        )
        for prop, force in enumerate(forces):
            sizes = (figures_of(value, figures) for value in (force, *working.sway_forces[prop]))
            w.formula(linear(zip(sizes, ("", *X), strict=True)), "0", ref=f"prop {prop + 1}")
        for x, text in zip(X, (figures_of(factor, figures) for factor in factors), strict=True):
            w.formula(x, text, ref="solving" if x is X[0] else "", output=(x, f" = {text}"))
    for sway, factor in enumerate(factors):
        joint, axis = divmod(working.scheme.props[sway], 2)
        if not working.clamped.translations[2 * joint + axis, loading]:
            expr = printed(X[sway], factor) * Var((w.movement_symbol("Δ", str(sway + 1)),), working.amounts[sway])
            symbol = w.movement_symbol("uv"[axis], frame.joints[joint].name)
            w.step(Step(symbol, expr, w.movement_unit(rotation=False), "real sway"))
    shown = frame.without_idle_tips(frame.table_order, working.moments[:, loading])
    rows = correction_rows(w, working, loading, shown, figures)
    w.end_table(frame, shown, rows, f"Final end moments ({w.units.moment})")


def correction_rows(w: Writer, working: Distribution, loading: int, shown: Indices, figures: int) -> list[Row]:
    """The no-sway moments, each sway times its factor to so many `figures`, and their sum."""
    frame, last = working.frame, len(working.scheme.props) - 1
    rows = [Row(("No-sway", *w.moment_cells(frame, working.propped[shown, loading])), kind="part")]
    for sway, moments in enumerate(working.corrections(loading).T):
        label = f"{figures_of(working.factors[sway, loading], figures)} × sway {sway + 1}"
        cells = (label, *w.moment_cells(frame, moments[shown]))
        rows.append(Row(cells, "plain" if sway == last else "", kind="part"))
    return [*rows, Row(("Final", *w.moment_cells(frame, working.moments[shown, loading])), "double", True, "total")]
