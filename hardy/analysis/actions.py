"""One set of loads, brought to the joints and the member ends."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from hardy.analysis.frame import Frame
from hardy.errors import UnstableError
from hardy.model.loads import JointLoad, Load, MemberLoad, SupportMovement
from hardy.working.numbers import Array


class Actions:
    """`applied` and `movements` are joints × (x, y, rotation). `fixed` is members × (N, M₁, M₂), ends fixed.

    `shares` (members × 2 × 2) are the simple-span end reactions, reversed: forces in x and y on the joints.
    `static` holds the end actions of the overhangs, and `tip_forces` what acts on their outer ends.
    `nodal` is every force that reaches a joint of the structure without its overhangs.
    """

    def __init__(self, frame: Frame, loads: Sequence[Load]) -> None:
        self.frame, self.loads = frame, tuple(loads)
        self.applied, self.movements = np.zeros((2, len(frame.joints), 3))
        self.member_loads: dict[int, list[MemberLoad]] = defaultdict(list)
        for load in loads:
            if isinstance(load, MemberLoad):
                self.member_loads[frame.member_index[load.member]].append(load)
            elif isinstance(load, JointLoad):
                self.applied[frame.joint_index[load.joint]] += load.components
            elif isinstance(load, SupportMovement):
                self.movements[frame.joint_index[load.joint]] += load.components
        self.loaded = list(frame.unloaded)
        self.fixed, self.stretch = np.zeros((len(frame.members), 3)), np.zeros(len(frame.members))
        self.local_shares = np.zeros((len(frame.members), 2, 2))
        for m, on_member in self.member_loads.items():
            loaded = self.loaded[m] = frame.elements[m].fix(on_member)
            self.fixed[m], self.stretch[m], self.local_shares[m] = (loaded.actions, loaded.stretch, loaded.shares)
        self.shares: Array = self.local_shares @ np.stack([frame.across, frame.along], axis=1)
        self.nodal = self.applied[:, :2].copy()
        np.add.at(self.nodal, frame.ends, self.shares)
        self.couples = frame.pencil.moments(
            np.where(frame.node_is_joint & ~frame.node_held, self.applied[frame.node_joint, 2], 0.0)
        )
        self._require_resisted()
        self._work_overhangs()

    def _work_overhangs(self) -> None:
        frame = self.frame
        self.static = np.zeros_like(self.fixed)
        self.tip_forces = np.zeros((len(frame.members), 2))
        unbalanced = self.couples.copy()
        for m, tip in frame.overhangs:
            sign, force = 2 * tip - 1, self.nodal[frame.ends[m, tip]].copy()
            self.tip_forces[m] = force - self.shares[m, tip]
            outer = unbalanced[frame.node[2 * m + tip]]
            inner = frame.pencil.moments(-sign * frame.lengths[m] * force @ frame.across[m] - outer)
            self.static[m, [0, 1 + tip, 2 - tip]] = sign * force @ frame.along[m], outer, inner
            unbalanced[frame.node[2 * m + 1 - tip]] -= inner
            self.nodal[frame.ends[m, 1 - tip]] += force
            self.nodal[frame.ends[m, tip]] = 0.0

    def _require_resisted(self) -> None:
        frame, model = self.frame, self.frame.model
        if model.rolls_freely and (self.nodal[:, 0].any() or self.shares[:, :, 0].any()):
            name = frame.joints[int(np.abs(self.nodal[:, 0]).argmax())].name
            cause = f"The structure is unstable: it is on rollers alone, and a load moves joint {name} horizontally."
            raise UnstableError(model.source.problem(("supports",), cause, 'Make one support a "pin".'))
        resisted = frame.holds[:, 2].copy()
        resisted[frame.node_joint[frame.node_is_joint]] = True
        for load in self.loads:
            if isinstance(load, JointLoad) and load.components[2] and not resisted[frame.joint_index[load.joint]]:
                cause = f"Every end at joint {load.joint} is hinged, so the joint can rotate freely under this couple."
                remedy = "Put the couple on a member, with M and at, or remove a hinge."
                raise UnstableError(model.source.problem(("loads", load.number - 1), cause, remedy))

    @property
    def end_moments(self) -> Array:
        """By column: the fixed-end moments of the loads, and the static moments of the overhangs."""
        return self.frame.by_column(np.where(self.frame.core[:, None], self.fixed, self.static)[:, 1:])
