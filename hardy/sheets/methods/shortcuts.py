"""Symmetry, and the modified stiffnesses that it and pinned ends allow."""

from __future__ import annotations

from hardy.analysis.scheme import Scheme
from hardy.analysis.symmetry import PARITY_NAMES, SYMMETRIC
from hardy.members.prismatic import PrismaticElement
from hardy.sheets.figures.sways import axis_panel
from hardy.sheets.phrases import listed
from hardy.sheets.writer import Writer
from hardy.working.expression import Expr, Var
from hardy.working.notation import Symbol


def write_symmetry(w: Writer, scheme: Scheme, halved: bool = True) -> None:
    """`halved` is False for a method that keeps every member and only ties the unknowns together."""
    if not scheme.mirror:
        return
    frame, same = scheme.frame, scheme.parity != SYMMETRIC
    on_axis = [joint.name for joint, side in zip(frame.joints, scheme.mirror.side, strict=True) if not side]
    text = (
        f"The structure is symmetric and its loading is {PARITY_NAMES[scheme.parity]}, so only the left half is "
        f"{'worked' if halved else 'unknown'}. "
        f"Each moment and rotation on the right is {'equal to' if same else 'the reverse of'} its mirror image."
    )
    if on_axis and not same:
        text += f" On the axis, {listed(on_axis)} cannot turn, and a member along it does not bend."
    if halved and (scheme.weight == 0.5).any():
        text += " A member along the axis gives half of its stiffness and of its moments to each half."
    w.say(text, ref="Symmetry")
    w.figure([axis_panel(scheme)], 130)


def write_modified_stiffness(w: Writer, scheme: Scheme) -> None:
    frame = scheme.frame
    unit, times = frame.elements[0].stiffness_suffix()
    for column in scheme.shown.tolist():
        far = int(frame.far[column])
        if not scheme.released[frame.node[column]] or not scheme.stiffness[column] or scheme.pinned[column]:
            continue
        label = frame.columns[column].label
        expr: Expr = Var(Symbol("K", label), frame.near_stiffness[column])
        carry, notes = Var("c", scheme.plain_carry_over[column]), []
        if scheme.pinned[far]:
            prismatic = isinstance(frame.elements[column // 2], PrismaticElement)
            expr = (
                Var(None, 3) / 4 * expr if prismatic else expr * (1 - carry * Var("c′", scheme.plain_carry_over[far]))
            )
            notes.append(f"far end {frame.columns[far].joint} is pinned")
        elif scheme.crosses[column]:
            expr *= 1 - carry if scheme.parity == SYMMETRIC else 1 + carry
            notes.append("crosses the axis")
        if scheme.weight[column] == 0.5:
            expr /= 2
            notes.append("on the axis")
        if notes:
            w.result_step(
                Symbol("K′", label),
                expr,
                scheme.shown_stiffness[column],
                frame.pencil.figures or 6,
                unit,
                times,
                ref="; ".join(notes),
                output=True,
            )
