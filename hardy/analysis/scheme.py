"""How a frame is set up for working, before any load: what is released, what is propped, and with what factors."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from hardy.analysis.frame import Frame
from hardy.analysis.kinematics import Kinematics
from hardy.analysis.symmetry import SYMMETRIC, Mirror
from hardy.working.numbers import Array, Indices


class Scheme:
    """With a `mirror` only the left half is worked, and `parity` is the sign of a moment's image.

    `weight` is the share of each column that is worked: 1, 0, or ½ for a member on the axis. `stiffness` and
    `carry_over` include the shortcuts: a pinned far end, and a member that crosses the axis.
    """

    def __init__(
        self, frame: Frame, kinematics: Kinematics, shortcut: bool, mirror: Mirror | None = None, parity: int = 0
    ) -> None:
        self.frame, self.shortcut, self.mirror, self.parity = frame, shortcut, mirror, parity
        self.kinematics = mirror.kinematics[parity] if mirror else kinematics
        self.props, self.modes = self.kinematics.props, self.kinematics.modes
        self.extension, self.chord = (values * frame.core[:, None] for values in frame.deformations(self.modes))
        count = len(frame.columns)
        self.weight, self.sign, self.source = np.ones(count), np.ones(count), np.arange(count)
        self.crosses = np.zeros(count, dtype=bool)
        held = frame.node_held
        if mirror:
            self._halve(mirror)
            if parity == SYMMETRIC:
                held = held | (frame.node[mirror.column[frame.first_column]] == np.arange(len(held)))
        self.shown: Indices = frame.table_order[self.weight[frame.table_order] > 0]
        near = frame.near_stiffness * self.weight
        sharing = frame.node_sums((near > 0).astype(float))
        self.held = held
        self.released = ~held & (sharing > 0)
        is_end = np.arange(count) < frame.end_count
        self.pinned = shortcut & is_end & (near > 0) & (self.released & (sharing == 1))[frame.node]
        self.plain_carry_over: Array = frame.far_stiffness[frame.far] / np.where(
            frame.near_stiffness, frame.near_stiffness, 1.0
        )
        carry, far_pinned = self.plain_carry_over, self.pinned[frame.far]
        self.stiffness: Array = near * np.select(
            [far_pinned, self.crosses], [1 - carry * carry[frame.far], 1 + parity * carry], 1.0
        )
        self.carry_over: Array = np.where(far_pinned | self.crosses | (near == 0), 0.0, carry)

    def _halve(self, mirror: Mirror) -> None:
        near = mirror.side[self.frame.column_joint]
        far = near[self.frame.far]
        side = np.where(near, near, far)
        self.weight = np.select([side < 0, side > 0], [1.0, 0.0], 0.0 if self.parity == SYMMETRIC else 0.5)
        self.source = np.where(side > 0, mirror.column, self.source)
        self.sign = np.where(side > 0, self.parity, 1.0)
        self.crosses = near * far < 0

    @cached_property
    def multiplier(self) -> Array:
        """Each column's moment is this times the worked moment of its `source`."""
        weight = self.weight[self.source]
        multiplier: Array = np.where(weight > 0, self.sign / np.where(weight, weight, 1.0), 0.0)
        return multiplier

    def worked(self, moments: Array) -> Array:
        return self.frame.pencil.moments(moments * self.weight[:, None]) if self.mirror else moments

    def whole(self, worked: Array) -> Array:
        return worked[self.source] * self.multiplier[:, None] + 0.0 if self.mirror else worked

    def worked_couples(self, couples: Array) -> Array:
        """A joint on the axis gives half of its couple to each half."""
        if self.mirror:
            shared = self.frame.node_is_joint & (self.mirror.side[self.frame.node_joint] == 0)
            couples = self.frame.pencil.moments(couples * np.where(shared, 0.5, 1.0)[:, None])
        return np.where(self.released[:, None], couples, 0.0)

    @cached_property
    def shown_stiffness(self) -> Array:
        return self.frame.pencil.each(self.stiffness)

    @cached_property
    def largest_share(self) -> Indices:
        """At each node, the column that takes up the rounding."""
        return self.frame.largest_at_nodes(self.shown_stiffness)

    @cached_property
    def factors(self) -> Array:
        """Distribution factors. As printed, those at a released node add up to 1."""
        frame = self.frame
        sums = np.where(self.released, frame.node_sums(self.shown_stiffness), np.inf)
        factors = frame.pencil.factors(self.shown_stiffness / sums[frame.node])
        if frame.pencil.by_hand:
            factors[self.largest_share] += self.released - frame.node_sums(factors)
        return frame.pencil.factors(factors)

    def movement_moments(self, extension: Array, chord: Array) -> Array:
        """The end moments when the joints translate without turning."""
        stiffness = self.frame.stiffness[:, 1:, :, None]
        moments = stiffness[:, :, 0] * extension[:, None] - stiffness[:, :, 1:].sum(axis=2) * chord[:, None]
        return self.frame.by_column(moments)

    @cached_property
    def sway_moments(self) -> Array:
        """Worked fixed-end moments for a unit movement of each prop, with pinned ends already released."""
        moments, far = self.movement_moments(self.extension, self.chord), self.frame.far
        released = np.where(self.pinned[:, None], -moments, 0.0)
        return (moments + released + (released * self.carry_over[:, None])[far]) * self.weight[:, None]

    @cached_property
    def force_per_moment(self) -> Array:
        """Props × columns: by virtual work, the force that each prop needs for a unit end moment."""
        thrust = self.frame.thrust_per_moment[:, :, None] * self.extension[:, None]
        return self.frame.by_column(thrust - self.chord[:, None]).T

    @cached_property
    def force_per_movement(self) -> Array:
        """Props × props: the resistance of springs, and of members that stretch."""
        stiffness = np.concatenate([self.frame.stretch_stiffness, self.frame.springs[:, :2].ravel()])
        stretches = np.concatenate([self.extension, self.modes])[stiffness != 0]
        forces = stretches.T * stiffness[stiffness != 0] @ stretches
        roots = np.sqrt(np.abs(np.diagonal(forces)))
        return np.where(np.abs(forces) > 1e-14 * np.outer(roots, roots), forces, 0.0)

    def by_shears(self, prop: int) -> bool:
        """Whether a sway moves its joints together, square to the members that it turns, so shears give its force."""
        mode, axis = self.modes[:, prop].reshape(-1, 2), self.props[prop] % 2
        turned = np.flatnonzero(self.chord[:, prop])
        together = not mode[:, 1 - axis].any() and np.isin(mode[:, axis], (0, 1)).all()
        square = len(turned) and not self.frame.along[turned, axis].any()
        return bool(together and square and not self.extension[:, prop].any())

    @property
    def stretching_members(self) -> list[int]:
        """Those that resist a sway by changing length."""
        members: list[int] = np.flatnonzero(self.extension.any(axis=1) & (self.frame.stiffness[:, 0, 0] != 0)).tolist()
        return members
