"""Equilibrium, and agreement with the independent solution."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hardy.analysis.actions import Actions
from hardy.analysis.independent import Reference
from hardy.analysis.response import Response
from hardy.model.loads import (
    CoupleLoad,
    DistributedLoad,
    JointLoad,
    MemberLoad,
    NodeLoad,
    PointLoad,
    SupportMovement,
    TemperatureLoad,
)
from hardy.working.numbers import Array, largest


class Tolerances(NamedTuple):
    """As shares of the largest value of the same kind."""

    moments: float
    others: float


EXACT = Tolerances(1e-6, 1e-5)
BY_HAND = Tolerances(1e-3, 5e-3)


@dataclass(frozen=True)
class Check:
    """`error` is the largest discrepancy, as a share of the largest value of its kind."""

    key: str
    description: str
    error: float
    tolerance: float

    @property
    def passed(self) -> bool:
        return self.error <= self.tolerance


class Resultant(NamedTuple):
    """Forces in x and y, and their clockwise moment about the first joint."""

    name: str
    components: Array


def _about_origin(response: Response, joint: int, components: Array) -> Array:
    x, y = response.frame.points[joint] - response.frame.points[0]
    return np.array([components[0], components[1], components[0] * y - components[1] * x + components[2:].sum()])


def load_resultants(response: Response) -> list[Resultant]:
    frame, actions = response.frame, response.actions
    resultants = []
    for m in sorted(actions.member_loads):
        shares = np.array(actions.loaded[m].span.shares) @ [frame.across[m], frame.along[m]]
        near, far = (_about_origin(response, frame.ends[m, side], shares[side]) for side in (0, 1))
        resultants.append(Resultant(frame.members[m].name, near + far))
    loaded = np.flatnonzero(actions.applied.any(axis=1)).tolist()
    return resultants + [
        Resultant(frame.joints[j].name, _about_origin(response, j, actions.applied[j])) for j in loaded
    ]


def reaction_resultants(response: Response) -> list[Resultant]:
    joints = ((name, response.frame.joint_index[name]) for name in response.frame.model.supports)
    return [Resultant(name, _about_origin(response, j, response.reactions[j])) for name, j in joints]


def _largest_load(actions: Actions) -> float:
    """As a moment. Each load is taken alone, since those of a case or a combination may cancel."""
    frame, sizes = actions.frame, [0.0]
    lengths, shortest = frame.lengths.tolist(), float(frame.lengths.min())
    stiffnesses = frame.stiffness[:, [1, 2], [1, 2]]
    softest = float(stiffnesses[stiffnesses > 0].min()) if stiffnesses.any() else 0.0
    for load in actions.loads:
        L = lengths[frame.member_index[load.member]] if isinstance(load, MemberLoad) else shortest
        match load:
            case DistributedLoad():
                sizes += [w * (load.end - load.start) * L for w in load.intensity]
            case PointLoad():
                sizes.append(load.force * L)
            case CoupleLoad():
                sizes.append(load.moment)
            case TemperatureLoad():
                sizes += [softest * load.strain, softest * load.curvature * L]
            case NodeLoad() | JointLoad():
                sizes += [force * L for force in load.components[:2]] + list(load.components[2:])
            case SupportMovement(components=(dx, dy, rotation)):
                sizes += [softest * dx / frame.model.size, softest * dy / frame.model.size, softest * rotation]
    return max(map(abs, sizes))


def moment_scale(response: Response, reference: Reference) -> float:
    """The peak end moment. Where the ends take next to nothing, a share of what the loads could cause."""
    frame, actions = response.frame, response.actions
    possible = max(largest(actions.couples, actions.nodal * frame.lengths.min() / 10), _largest_load(actions) / 12)
    fixed = np.hstack([frame.by_member(response.fixed_end_moments), actions.fixed[:, 1:]])
    turn = largest(reference.rotations, reference.translations / frame.model.size)
    moved = actions.movements.any() or actions.stretch.any() or actions.fixed[:, 0].any()
    clamped = max(largest(fixed), 1e-2 * turn * largest(frame.stiffness[:, 1:, 1:]) if moved else 0.0)
    if frame.ends_take_nothing(reference.moments, fixed, turn):
        return max(possible, clamped)
    # Settlement can give a stiff member clamped moments that dwarf the real ones, so they set only a floor.
    peak = largest(reference.moments)
    return max(peak if peak > 1e-3 * possible else possible, 1e-8 * clamped)


def check_response(response: Response, reference: Reference, tolerances: Tolerances) -> list[Check]:
    frame = response.frame
    moment, size = moment_scale(response, reference), frame.model.size
    force = max(
        largest(reference.reactions[:, :2], response.actions.shares, response.actions.applied[:, :2]),
        moment / frame.lengths.min(),
    )
    scales = np.array([force, force, moment]) + 1e-300
    resultants = np.array([r.components for r in load_resultants(response) + reaction_resultants(response)])
    bends = frame.by_member(frame.by_column(frame.stiffness[:, [1, 2], [1, 2]])) > 0
    movement = max(
        largest(reference.translations, reference.rotations[bends] * frame.lengths.min()),
        1e-2 * moment * float((frame.lengths * frame.flexibility.max(axis=(1, 2))).min()),
        1e-9 * moment * size * largest(frame.flexibility),
    )
    moved = largest(
        response.displacements[:, :2] - reference.translations,
        (frame.by_member(response.rotations) - reference.rotations)[bends] * frame.lengths.min(),
    )
    at_joints = largest(response.unbalanced / scales)
    overall = largest(resultants.sum(axis=0) / scales[0] / [1, 1, size])
    moments = largest(frame.by_member(response.moments) - reference.moments) / scales[2]
    reactions = largest((response.reactions - reference.reactions) / scales)
    errors = [
        ("joint_equilibrium", "Forces and moments balance at every joint", at_joints),
        ("overall_equilibrium", "Reactions balance the loads", overall),
        ("end_moments", "End moments agree with the independent solution", moments),
        ("reactions", "Reactions agree with it", reactions),
        ("displacements", "Rotations and displacements agree with it", moved / movement if movement else 0.0),
    ]
    if reference.bar_forces:
        bars = [response.bar_forces[m].totals - forces for m, forces in reference.bar_forces.items()]
        bar_force = max(largest(*reference.bar_forces.values()), scales[0])
        errors.append(("bar_forces", "Bar forces agree with it", largest(*bars) / bar_force))
    checks = []
    for key, text, error in errors:
        tolerance = tolerances.moments if key == "end_moments" else tolerances.others
        checks.append(Check(key, text, float(np.nan_to_num(error, nan=1.0, posinf=1.0)), tolerance))
    return checks


def worst_checks(results: Iterable[Mapping[str, Sequence[Check]]]) -> dict[str, Check]:
    """By key, over several solutions' checks of each loading. Of those that tie, the first is kept."""
    worst: dict[str, Check] = {}
    for check in (check for by_case in results for checks in by_case.values() for check in checks):
        if check.key not in worst or check.error > worst[check.key].error:
            worst[check.key] = check
    return worst
