"""From end moments to everything else: axial forces, reactions, rotations and displacements."""

from __future__ import annotations

import numpy as np

from hardy.analysis.clamped import Clamped
from hardy.analysis.kinematics import Kinematics
from hardy.analysis.response import Response
from hardy.working.numbers import Array


def complete(
    clamped: Clamped, kinematics: Kinematics, moments: Array, translations: Array, rotations: Array | None
) -> list[Response]:
    """One response for each loading. `rotations`, by column, are worked out where they are not given."""
    frame = clamped.scheme.frame
    extension, chord = frame.deformations(translations)
    turns = _node_rotations(clamped, moments, extension, chord, rotations)
    moments = _without_dust(clamped, moments, turns)
    tensions = clamped.tensions(moments, extension) * frame.core[:, None]
    core_moments = frame.by_column(frame.by_member(moments) * frame.core[:, None, None])
    spring_forces = -frame.springs[:, :2].reshape(-1, 1) * (translations - clamped.feet)
    tensions += kinematics.tensions(clamped.nodal + spring_forces - frame.joint_forces(tensions, core_moments))
    # What each joint needs from outside: a reaction where there is a support, and otherwise nothing.
    needed = np.zeros((len(frame.joints), 3, moments.shape[1]))
    needed[:, :2] = (frame.joint_forces(tensions, core_moments) - clamped.nodal).reshape(len(frame.joints), 2, -1)
    np.add.at(needed[:, 2], frame.column_joint[: frame.end_count], moments[: frame.end_count])
    needed[:, 2] -= frame.pencil.moments(np.stack([actions.applied[:, 2] for actions in clamped.loadings], axis=1))
    reactions = needed * frame.holds[:, :, None]
    reactions[:, :2] += spring_forces.reshape(len(frame.joints), 2, -1)
    reactions[frame.sprung, 2] = -moments[frame.end_count :]
    tensions += np.stack([actions.static[:, 0] for actions in clamped.loadings], axis=1)
    displacements = np.zeros_like(needed)
    displacements[:, :2] = translations.reshape(len(frame.joints), 2, -1)
    _follow_overhangs(clamped, moments, tensions, turns, displacements)
    # A joint at which every end is hinged reports the rotation of its first end.
    for nodes in (np.flatnonzero(~frame.node_is_joint)[::-1], np.flatnonzero(frame.node_is_joint)):
        displacements[frame.node_joint[nodes], 2] = turns[nodes]
    imposed = np.stack([actions.movements[:, 2] for actions in clamped.loadings], axis=1)
    displacements[:, 2] = np.where(frame.holds[:, 2, None], imposed, displacements[:, 2])
    return [
        Response(
            actions,
            clamped.moments[:, i],
            moments[:, i],
            tensions[:, i],
            turns[frame.node, i],
            displacements[..., i],
            reactions[..., i],
            (needed - reactions)[..., i],
        )
        for i, actions in enumerate(clamped.loadings)
    ]


def _without_dust(clamped: Clamped, moments: Array, turns: Array) -> Array:
    """Where no end takes a moment, rounding error must not be left to pass for the peak."""
    frame, swept = clamped.scheme.frame, moments.copy()
    for i, turn in enumerate(np.abs(turns).max(axis=0).tolist()):
        if frame.ends_take_nothing(frame.by_member(moments[:, i]), frame.by_member(clamped.moments[:, i]), turn):
            swept[: frame.end_count, i] = 0.0
    return swept


def _node_rotations(clamped: Clamped, moments: Array, extension: Array, chord: Array, given: Array | None) -> Array:
    """From the slope-deflection equation of the stiffest member at each node, which rounding affects least."""
    frame = clamped.scheme.frame
    bending = frame.by_member(moments) - clamped.fixed[:, 1:] - frame.stiffness[:, 1:, :1] * extension[:, None]
    springs = moments[frame.end_count :] / frame.springs[frame.sprung, 2, None] + clamped.spring_turns
    turns = frame.by_column(frame.flexibility @ bending + chord[:, None], springs)
    if given is not None:
        turns = np.where(np.isnan(given), turns, given)
    return np.where(clamped.scheme.held[:, None], clamped.turns, turns[frame.largest_at_nodes(frame.near_stiffness)])


def _follow_overhangs(clamped: Clamped, moments: Array, tensions: Array, turns: Array, displacements: Array) -> None:
    frame = clamped.scheme.frame
    for m, tip in reversed(frame.overhangs):
        changes = moments[2 * m : 2 * m + 2] - clamped.fixed[m, 1:]
        extension = np.array([actions.stretch[m] for actions in clamped.loadings])
        if not frame.elements[m].keeps_length:
            pull = tensions[m] - clamped.fixed[m, 0] - frame.thrust_per_moment[m] @ changes
            extension = pull / frame.stretch_stiffness[m]
        bends = frame.flexibility[m] @ (changes - frame.stiffness[m, 1:, :1] * extension)
        chord = turns[frame.node[2 * m + 1 - tip]] - bends[1 - tip]
        turns[frame.node[2 * m + tip]] = chord + bends[tip]
        step = np.outer(frame.along[m], extension) + np.outer(frame.across[m], chord * frame.lengths[m])
        displacements[frame.ends[m, tip], :2] = displacements[frame.ends[m, 1 - tip], :2] + (2 * tip - 1) * step
