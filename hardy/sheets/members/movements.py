"""End moments caused by moving the joints: settlement, temperature and sway."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import zip_longest

import numpy as np

from hardy.analysis.clamped import Clamped
from hardy.analysis.frame import Frame
from hardy.document.blocks import Row
from hardy.members.prismatic import PrismaticElement
from hardy.sheets.phrases import headed, prose
from hardy.sheets.writer import Writer
from hardy.working.expression import Expr, Var, total
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import Array, short


def movement_moment(
    w: Writer,
    frame: Frame,
    column: int,
    drift: float,
    extension: float,
    turns: Sequence[float] = (0, 0),
    far_pinned: bool = False,
) -> Expr:
    """At one end, when the ends move across the member by `drift` (clockwise), apart by `extension`, and turn."""
    m, side = divmod(column, 2)
    element, L = frame.elements[m], Var("L", frame.lengths[m])
    delta, joints = Var("δ", w.sense * drift), element.member.joints
    near = Var(Symbol("θ", joints[side]), w.sense * turns[0])
    far = Var(Symbol("θ", joints[1 - side]), w.sense * turns[1])
    terms: list[Expr]
    if isinstance(element, PrismaticElement):
        EI = Var("EI", element.rigidity)
        terms = [4 * EI * near / L, 2 * EI * far / L, -((3 if far_pinned else 6) * EI * delta / L**2)]
    else:
        K, Kc = Var("K", frame.near_stiffness[column]), Var("Kc", frame.far_stiffness[column])
        back, k = Var("c′", element.carry_over(1 - side)), Var("k", w.sense * element.stiffness[1 + side, 0])
        sway = K * (1 - Var("c", element.carry_over(side)) * back) if far_pinned else K + Kc
        spread = k - back * Var("k′", w.sense * element.stiffness[2 - side, 0]) if far_pinned else k
        terms = [K * near, Kc * far, -(sway * delta / L), spread * Var("e", extension)]
    return total([term for term in terms if term.value] or [Var(None, 0)])


def write_geometry(w: Writer, frame: Frame, movements: Mapping[Math, Array], unit: str, star: str = "") -> None:
    """How far the joints move, and what that does to the members, for each named set of translations."""
    extension, chord = (v * frame.core[:, None] for v in frame.deformations(np.stack(list(movements.values()), axis=1)))
    extension *= frame.stiffness[:, :1, 0] != 0
    stretches = bool(extension.any())
    rows = []
    for index, (name, translations) in enumerate(movements.items()):
        shifts = zip(frame.joints, translations.reshape(-1, 2).tolist(), strict=True)
        joints = [(joint.name, short(dx), short(dy)) for joint, (dx, dy) in shifts if dx or dy]
        turns, members = w.sense * chord[:, index], []
        for m in np.flatnonzero((turns != 0) | (extension[:, index] != 0)).tolist():
            values = (turns[m] * frame.lengths[m], turns[m], extension[m, index])
            members.append((frame.members[m].name, *map(short, values)))
        pairs = list(zip_longest(joints, members))
        for line, (joint, member) in enumerate(pairs):
            cells = (name if not line else "", *(joint or [""] * 3), *(member or [""] * 4)[: 3 + stretches])
            rows.append(Row(cells, "light" if line == len(pairs) - 1 else ""))
    x, y, delta, e = (headed(Symbol(letter + star), unit) for letter in "uvδe")
    headings = ["", "Joint", x, y, "Member", delta, prose(f"$ψ{star}$ = $δ{star}$/$L$"), *[e] * stretches]
    groups = (("Joints move by", 3), ("Members deform by", 3 + stretches))
    w.table(headings, rows, "llddldd" + "d" * stretches, groups=groups)


def geometry_key(w: Writer, stretches: bool) -> Math:
    extension: Math = (", and ", Symbol("e"), " is its extension") if stretches else ""
    return (
        Symbol("δ"),
        f" is the movement of one end of a member across it, positive when it turns the member {w.study.options.signs}",
        extension,
        ".",
    )


def write_imposed_movements(w: Writer, clamped: Clamped, loading: int) -> None:
    frame = clamped.scheme.frame
    if clamped.translations[:, loading].any():
        propped = " and the props in" if clamped.scheme.props else ""
        actions = clamped.loadings[loading]
        cause = (
            "support movement"
            if not actions.stretch.any()
            else "expansion" + ", with the supports’ movement," * bool(actions.movements.any())
        )
        w.say(
            f"With the joints clamped{propped}, {cause} moves the joints as below. ",
            geometry_key(w, bool(frame.stiffness[:, 0, 0].any())),
            lead=True,
        )
        write_geometry(w, frame, {"Imposed": clamped.translations[:, loading]}, w.units.length)
