"""The fixed-end moments that each common slip would give a member."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hardy.checking.key import Key, Loading
from hardy.checking.marks import Cause
from hardy.members.prismatic import PrismaticElement
from hardy.members.span import Span
from hardy.model.loads import DistributedLoad, JointLoad, Load, MemberLoad, PointLoad, SupportMovement
from hardy.model.structure import Beam, Segment
from hardy.working.numbers import Array, short

Guess = tuple[Array, Cause]
_HOGGING = np.array([-1.0, 1.0])


def describe_load(load: Load) -> str:
    if isinstance(load, PointLoad):
        return f"the point load of {short(load.force)} on {load.member}"
    if isinstance(load, DistributedLoad):
        return f"the distributed load of {' to '.join(map(short, dict.fromkeys(load.intensity)))} on {load.member}"
    if isinstance(load, SupportMovement):
        return f"the movement of support {load.joint}"
    if isinstance(load, JointLoad):
        return f"the load at joint {load.joint}"
    return f"load {load.number} of the model"


def wrong_loads(loading: Loading, m: int) -> Iterator[Guess]:
    """Both ends' moments for member `m`, with a sign or a load mistaken."""
    right = loading.fixed[2 * m : 2 * m + 2]
    parts = [(load, part) for load, moments in loading.parts if (part := moments[2 * m : 2 * m + 2]).any()]
    yield -right, Cause("fem-sign", "The size is right, but the sign is not that of the convention used elsewhere.")
    for load, part in parts:
        yield right - part, Cause("load-missed", f"It leaves out {describe_load(load)}.")
    yield 0 * right, Cause("load-missed", "The loads on this member have been left out.")
    swapped = Cause("fem-swapped", "The moments for the two ends have changed places.")
    yield -right[::-1], swapped
    yield right[::-1], swapped
    for load, part in parts:
        central = isinstance(load, PointLoad) and np.isclose(part[0], -part[1])
        why = f"It counts {describe_load(load)} twice{', or takes PL/4 for PL/8' if central else ''}."
        yield right + part, Cause("load-doubled", why)
    yield 2 * right, Cause("load-doubled", "It is twice what the loads on this member give.")
    for load, part in parts:
        yield right - 2 * part, Cause("fem-sign", f"The part due to {describe_load(load)} has the wrong sign.")
        yield right - part - part[::-1], swapped._replace(why=f"The two ends are swapped for {describe_load(load)}.")


def wrong_formulas(key: Key, loading: Loading, m: int) -> Iterator[Guess]:
    """Both ends' moments for member `m`, with the wrong formula for one load or for all."""
    right, member, element = loading.fixed[2 * m : 2 * m + 2], key.frame.members[m], key.frame.elements[m]
    on_member = loading.actions.member_loads.get(m, [])
    if not key.frame.core[m]:
        why = "An overhang's moment comes from statics, not from the formula for two fixed ends."
        yield loading.actions.fixed[m, 1:], Cause("fem-formula", why)
        yield right / 2, Cause("fem-formula", "It is half of the overhang's moment: check the lever arm.")
    elif not isinstance(element, PrismaticElement):
        plain = Beam(1.0, (Segment(0.0, member.length, (1.0, 1.0)),))
        moments = PrismaticElement(member, plain, key.model, False, key.frame.pencil).fix(on_member).actions[1:]
        yield np.array(moments), Cause("fem-formula", "The formula for a member of constant section has been used.")
    for load, moments_ in loading.parts:
        part = moments_[2 * m : 2 * m + 2]
        formulas = _formulas(load, Span.of(member, [load]), part) if isinstance(load, MemberLoad) else []
        for name, pair in formulas if load in on_member else ():
            why = f"{name} has been used for {describe_load(load)}, which is not its formula."
            yield right - part + pair, Cause("fem-formula", why)
        if isinstance(load, SupportMovement) and part.any():
            why = "With both ends fixed, a support's movement gives 6EIΔ/L², not {}."
            yield right - part / 2, Cause("fem-formula", why.format("3EIΔ/L²"))
            yield right - part + part * member.length, Cause("fem-formula", why.format("6EIΔ/L"))


def _formulas(load: MemberLoad, span: Span, right: Array) -> Iterator[tuple[str, Array]]:
    L = span.length
    for spread in span.spreads:
        w = max(spread.across, key=abs)
        for divisor in (8, 12, 2, 10, 16, 20, 24, 30, 6, 4, 15):
            yield f"wL²/{divisor}", _HOGGING * w * L**2 / divisor
        yield "wL/12, with L not squared,", right / L
        yield "wL³/12", right * L
        yield "wL²/30 and wL²/20", np.array([-1 / 30, 1 / 20]) * w * L**2
        yield "wL²/20 and wL²/30", np.array([-1 / 20, 1 / 30]) * w * L**2
        yield "The loaded length in place of the span", _HOGGING * w * (spread.end - spread.start) ** 2 / 12
    for point in span.points if isinstance(load, PointLoad) else ():
        P, a, b = point.across, point.at, L - point.at
        for name, size in (("PL/8", 1 / 8), ("PL/4", 1 / 4), ("3PL/16", 3 / 16), ("PL/12", 1 / 12), ("PL/2", 1 / 2)):
            yield name, _HOGGING * P * L * size
        yield "Pab/L", _HOGGING * P * a * b / L
        yield "Pab/L²", _HOGGING * P * a * b / L**2
        yield "Pab²/L", right * L
        yield "PL²/12", _HOGGING * P * L**2 / 12
        yield "PL/16", _HOGGING * P * L / 16
