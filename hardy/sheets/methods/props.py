"""Sway freedoms, and the equilibrium of each: by shears, or by virtual work."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from hardy.analysis.clamped import Clamped
from hardy.analysis.scheme import Scheme
from hardy.members.truss import TrussElement
from hardy.sheets.members.movements import geometry_key, write_geometry
from hardy.sheets.phrases import headed, series
from hardy.sheets.writer import Writer
from hardy.working.expression import Expr, Step, Var, signed, total
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import Array, short


def introduce_sways(w: Writer, scheme: Scheme) -> None:
    ways: list[Math] = [
        (Symbol("Δ", str(number)), f" ({scheme.frame.joints[d // 2].name} {('to the right', 'upward')[d % 2]})")
        for number, d in enumerate(scheme.props, 1)
    ]
    count = "one way" if len(ways) == 1 else f"{len(ways)} independent ways"
    paired = " Each moves with its mirror image, and its force is that of the two together." if scheme.mirror else ""
    w.say(f"The joints can translate in {count}: ", series(ways), f".{paired}", lead=True)


def write_modes(w: Writer, scheme: Scheme) -> None:
    """The geometry of the unit sways, unless they are too plain to need a table."""
    if all(scheme.by_shears(prop) for prop in range(len(scheme.props))):
        return
    w.say(
        "A unit sway, marked by a star, moves the frame as below. ",
        geometry_key(w, bool(scheme.extension.any())),
        lead=True,
    )
    modes: dict[Math, Array] = {(Symbol("Δ", str(p + 1)), " = 1"): mode for p, mode in enumerate(scheme.modes.T)}
    write_geometry(w, scheme.frame, modes, "", star="*")


def write_pushes(w: Writer, clamped: Clamped, loading: int) -> list[Var | None]:
    """P for each prop: the loads that reach the moving joints, each times its movement in the unit sway."""
    scheme, frame, actions = clamped.scheme, clamped.scheme.frame, clamped.loadings[loading]
    moves = scheme.modes.any(axis=1).reshape(-1, 2)
    sources: list[tuple[int, str, Array]] = [
        (j, "applied to the joint", actions.applied[j, :2]) for j in range(len(frame.joints))
    ]
    for m in sorted(actions.member_loads):
        reactions = zip(frame.ends[m].tolist(), actions.shares[m], strict=True) if frame.core[m] else ()
        sources += [(j, f"from {frame.members[m].name}, as a simple span", force) for j, force in reactions]
    for m, tip in frame.overhangs:
        whole = actions.tip_forces[m] + actions.shares[m].sum(axis=0)
        sources.append((int(frame.ends[m, 1 - tip]), f"from overhang {frame.members[m].name}", whole))
    noise = 1e-12 * np.abs(actions.nodal).max()
    sources = sorted(
        ((j, text, f * (np.abs(f) > noise)) for j, text, f in sources if (np.abs(f) * moves[j] > noise).any()),
        key=lambda s: s[0],
    )
    if any(not text.startswith("applied") for _, text, _ in sources):
        rows = [(frame.joints[j].name, text, *(short(f) if f else "" for f in force)) for j, text, force in sources]
        w.table(
            ["Joint", "Load", *(headed(Symbol("F", axis), w.units.force) for axis in "xy")],
            rows,
            "ltdd",
            "Loads that reach the moving joints",
        )
    pushes: list[Var | None] = []
    for prop in range(len(scheme.props)):
        mode, shears = scheme.modes[:, prop].reshape(-1, 2), scheme.by_shears(prop)
        terms = [
            Var(None, force[d]) if mode[j, d] == 1 else Var(None, force[d]) * float(mode[j, d])
            for j, _, force in sources
            for d in (0, 1)
            if force[d] and mode[j, d]
        ]
        step = Step(Symbol("P", str(prop + 1)), total(terms), w.units.force, "load" if shears else "load’s work")
        pushes.append(w.step(step) if terms else None)
    return pushes


def turning_alike(scheme: Scheme, prop: int) -> list[list[int]]:
    """The members that a unit sway turns. The equal columns of a storey go together."""
    shears, alike = scheme.by_shears(prop), defaultdict(list)
    for m in np.flatnonzero(scheme.chord[:, prop]).tolist():
        alike[f"{scheme.chord[m, prop]:.14g}" if shears else m].append(m)
    return list(alike.values())


def bending_terms(w: Writer, scheme: Scheme, prop: int, moments: Array) -> list[Expr]:
    """What the end moments add to a prop's force. Members that turn alike are taken together."""
    frame, shears = scheme.frame, scheme.by_shears(prop)
    terms = []
    for members in turning_alike(scheme, prop):
        chord = float(scheme.chord[members[0], prop])
        ends = total(w.moment_var(frame, column, moments[column]) for m in members for column in (2 * m, 2 * m + 1))
        name = frame.members[members[0]].name
        if shears:
            terms.append(signed(-w.sense * chord, ends / Var(Symbol("L", name), frame.lengths[members[0]])))
        else:
            terms.append(-(ends * Var(Symbol("ψ*", name), w.sense * chord)))
    return terms


def pull_expression(w: Writer, scheme: Scheme, m: int, moments: Array, extension: float, fixed: Array) -> Expr:
    """The tension in a member that stretches. `fixed` are its fixed-end actions under the loads."""
    frame, element = scheme.frame, scheme.frame.elements[m]
    terms: list[Expr] = [Var(element.symbol("FH", 0), fixed[0])] if fixed[0] else []
    if not isinstance(element, TrussElement):
        EA, L = Var("EA", frame.stiffness[m, 0, 0] * frame.lengths[m]), Var("L", frame.lengths[m])
        terms.append(EA * Var("e", extension) / L)
        return total(terms)
    terms += [Var(Symbol("k", "N"), frame.stretch_stiffness[m]) * Var("e", extension)] if extension else []
    for side in (side for side in (0, 1) if frame.thrust_per_moment[m, side]):
        change: Expr = w.moment_var(frame, 2 * m + side, moments[2 * m + side])
        if fixed[1 + side]:
            change -= w.moment_var(frame, 2 * m + side, fixed[1 + side], "FEM")
        terms.append(Var(element.symbol("g", side), w.sense * frame.thrust_per_moment[m, side]) * change)
    return total(terms or [Var(None, 0)])


def direct_terms(scheme: Scheme, prop: int, pulls: dict[int, Var], spring_stretch: Array) -> list[Expr]:
    """What members that stretch, and springs, add to a prop's force."""
    frame, terms = scheme.frame, list[Expr]()
    for m, pull in pulls.items():
        if extension := float(scheme.extension[m, prop]):
            terms.append(
                signed(extension, pull)
                if abs(extension) == 1
                else pull * Var(Symbol("e*", frame.members[m].name), extension)
            )
    springs = frame.springs[:, :2].ravel()
    for d in np.flatnonzero(springs * scheme.modes[:, prop] * spring_stretch).tolist():
        joint = frame.joints[d // 2].name
        force = Var(Symbol("k", joint), springs[d]) * Var(Symbol("uv"[d % 2], joint), spring_stretch[d])
        terms.append(force if scheme.modes[d, prop] == 1 else force * float(scheme.modes[d, prop]))
    return terms


def write_pulls(w: Writer, scheme: Scheme, moments: Array, extension: Array, fixed: Array) -> dict[int, Var]:
    """The tension in each member that stretches, for one stage."""
    pulls = {}
    for m in scheme.stretching_members:
        expr = pull_expression(w, scheme, m, moments, extension[m], fixed[m])
        if expr.value:
            pulls[m] = w.step(Step(Symbol("N", scheme.frame.members[m].name), expr, w.units.force, "tension"))
    return pulls
