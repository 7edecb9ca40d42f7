"""The starting point of every method: the loaded frame with its joints clamped and its props in."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hardy.analysis.actions import Actions
from hardy.analysis.scheme import Scheme
from hardy.errors import InputError
from hardy.working.numbers import Array, largest


class Clamped:
    """The last index of every array is the loading.

    `translations`, `extension`, `chord` and `turns` come from settlement and temperature, and cause
    `movement_moments`. `moments` adds those of the loads. A prop's force is what the end moments and the props'
    movements need, less `push`.
    """

    def __init__(self, scheme: Scheme, loadings: Sequence[Actions]) -> None:
        self.scheme, self.loadings = scheme, tuple(loadings)
        frame = scheme.frame
        movements = np.stack([actions.movements for actions in loadings], axis=-1)
        self.feet = movements[:, :2].reshape(2 * len(frame.joints), -1)
        self.translations, broken = scheme.kinematics.settle(
            self.feet, np.stack([a.stretch for a in loadings], axis=-1)
        )
        if broken:
            name = frame.members[scheme.kinematics.tied[broken[0]]].name
            cause = (
                f"Temperature or support movement would change the length of member {name}, or of those in line "
                "with it, but members are taken to keep their length."
            )
            remedy = "Give each member an area A and set axial = true, or let one support slide."
            raise InputError(frame.model.source.problem(("members", name), cause, remedy))
        self.extension, self.chord = (v * frame.core[:, None] for v in frame.deformations(self.translations))
        self.turns: Array = np.where(frame.node_held[:, None], movements[frame.node_joint, 2], 0.0)
        self.spring_turns = movements[frame.sprung, 2]
        turns = self.turns[frame.node]
        turns[frame.end_count :] = -self.spring_turns
        turned = frame.near_stiffness[:, None] * turns + frame.far_stiffness[:, None] * turns[frame.far]
        self.movement_moments = frame.pencil.moments(scheme.movement_moments(self.extension, self.chord) + turned)
        loads = np.stack([actions.end_moments for actions in loadings], axis=-1)
        self.moments = frame.pencil.moments(loads + self.movement_moments)
        self.couples = np.stack([actions.couples for actions in loadings], axis=-1)
        self.fixed = np.stack([actions.fixed for actions in loadings], axis=-1)
        self.nodal = np.stack([actions.nodal.ravel() for actions in loadings], axis=-1)
        pulls = self.tensions(np.zeros_like(self.moments), self.extension)
        springs = frame.springs[:, :2].reshape(-1, 1) * (self.translations - self.feet)
        self.push: Array = scheme.modes.T @ (self.nodal - springs) - scheme.extension.T @ pulls
        self.push[np.abs(self.push) < 1e-14 * np.abs(self.nodal).max(axis=0)] = 0.0

    def tensions(self, moments: Array, extension: Array) -> Array:
        """In the members that stretch, from their end moments and their extension."""
        frame = self.scheme.frame
        changes = frame.by_member(moments) - self.fixed[:, 1:]
        thrust = (frame.thrust_per_moment[:, :, None] * changes).sum(axis=1)
        tensions: Array = self.fixed[:, 0] + frame.stretch_stiffness[:, None] * extension + thrust
        return tensions

    def moment_scale(self) -> float:
        """Roughly how large the end moments will be."""
        arms = np.abs(self.scheme.force_per_moment).sum(axis=1)
        swaying = np.abs(self.push[arms > 0]) / arms[arms > 0, None]
        return largest(self.moments, self.couples, swaying)
