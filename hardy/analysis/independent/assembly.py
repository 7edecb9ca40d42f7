"""Assembles and solves the whole structure."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hardy.analysis.independent.banded import BlockTridiagonal, block_of_joints
from hardy.analysis.independent.beams import Array, BeamPart
from hardy.analysis.independent.trusses import TrussPart
from hardy.model.loads import JointLoad, Load, MemberLoad, SupportMovement, TemperatureLoad
from hardy.model.model import Model
from hardy.model.structure import Truss

_CLOCKWISE = np.array([1.0, 1.0, -1.0])
# The stiffness of a rigid link over that of the stiffest member. Iteration removes what stretch is left, so the
# mildest that converges is the most accurate.
_PENALTIES = (1e3, 1e6, 1e9)
_ITERATIONS = 40


@dataclass(frozen=True)
class Reference:
    """Clockwise positive, in the order of the model. `moments` and `rotations` are members × 2."""

    moments: Array
    rotations: Array
    translations: Array
    reactions: Array
    bar_forces: dict[int, Array]


def solve_directly(model: Model, axial: bool, loadings: Sequence[Sequence[Load]]) -> list[Reference]:
    return _System(model, axial).solve(loadings)


class _System:
    def __init__(self, model: Model, axial: bool) -> None:
        members = list(model.members.values())
        self.joints = {name: j for j, name in enumerate(model.joints)}
        self.members = {name: m for m, name in enumerate(model.members)}
        rigid = [member.keeps_length(axial) for member in members]
        self.parts = [
            TrussPart(member, member.section, not keeps)
            if isinstance(member.section, Truss)
            else BeamPart(member, member.section, not keeps)
            for member, keeps in zip(members, rigid, strict=True)
        ]
        self.matrices = np.array([part.matrix for part in self.parts])
        links = [(self.joints[member.start.name], self.joints[member.end.name]) for member in members]
        self.dofs = (3 * np.array(links)[:, :, None] + np.arange(3)).reshape(-1, 6)
        owner = [j for j in range(len(self.joints)) for _ in range(3)]
        for m, side in np.argwhere([member.hinges for member in members]).tolist():
            self.dofs[m, 3 * side + 2] = len(owner)
            owner.append(links[m][side])
        self.blocks = block_of_joints(len(self.joints), links)[owner]
        self.held, self.springs = np.zeros(len(owner), dtype=bool), np.zeros(len(owner))
        for name, support in model.supports.items():
            self.held[self._dofs_at(name)], self.springs[self._dofs_at(name)] = support.holds, support.springs
        if model.rolls_freely:
            self.held[3 * self.joints[next(iter(model.supports))]] = True
        directions = np.array([member.direction for member in members])
        self.links: Array = (
            np.hstack([-directions, 0 * directions[:, :1], directions, 0 * directions[:, :1]]) * np.c_[rigid]
        )
        self.lengths = np.array([member.length for member in members])
        # Links share a force that statics cannot split in proportion to these.
        known = [part.axial_flexibility for part, keeps in zip(self.parts, rigid, strict=True) if keeps]
        flexibility = self.lengths.copy()
        if all(known):
            flexibility[rigid] = known
        diagonals = np.diagonal(self.matrices, axis1=1, axis2=2)
        stiffest = max(diagonals[:, [0, 1, 3, 4]].max(), (diagonals[:, [2, 5]].T / self.lengths**2).max())
        stiffest = max(stiffest, self.springs[: 3 * len(self.joints)].reshape(-1, 3)[:, :2].max()) or 1.0
        self.link_stiffness = stiffest * flexibility[rigid].max(initial=0.0) / flexibility * rigid
        # Nothing is attached to the rotation of a joint at which every end is hinged.
        attached = self._gather(diagonals[:, :, None] + np.abs(self.links)[:, :, None])[:, 0] + self.springs
        self.free = ~self.held & (attached > 0)

    def _dofs_at(self, joint: str) -> slice:
        return slice(3 * self.joints[joint], 3 * self.joints[joint] + 3)

    def _gather(self, end_forces: Array) -> Array:
        forces = np.zeros((len(self.held), end_forces.shape[2]))
        np.add.at(forces, self.dofs, end_forces)
        return forces

    def solve(self, loadings: Sequence[Sequence[Load]]) -> list[Reference]:
        applied, imposed = np.zeros((2, len(self.held), len(loadings)))
        fixed, stretch = (np.zeros((len(self.parts), 6, len(loadings))), np.zeros((len(self.parts), len(loadings))))
        on_members: dict[tuple[int, int], list[MemberLoad]] = defaultdict(list)
        for case, loads in enumerate(loadings):
            for load in loads:
                if isinstance(load, MemberLoad):
                    m = self.members[load.member]
                    on_members[m, case].append(load)
                    stretch[m, case] += load.strain * self.lengths[m] if isinstance(load, TemperatureLoad) else 0.0
                elif isinstance(load, JointLoad | SupportMovement):
                    target = applied if isinstance(load, JointLoad) else imposed
                    target[self._dofs_at(load.joint), case] += _CLOCKWISE * load.components
        for (m, case), on_member in on_members.items():
            fixed[m, :, case] = self.parts[m].fixed_end_forces(on_member)
        displacements, end_forces = self._equilibrate(applied, imposed, fixed, stretch)
        reactions = (self._gather(end_forces) - applied) * (self.held | (self.springs > 0))[:, None]
        at_joints = slice(0, 3 * len(self.joints))
        return [
            Reference(
                -end_forces[:, [2, 5], case],
                -displacements[self.dofs[:, [2, 5]], case],
                displacements[at_joints, case].reshape(-1, 3)[:, :2],
                reactions[at_joints, case].reshape(-1, 3) * _CLOCKWISE,
                {
                    m: part.bar_forces(on_members[m, case], displacements[self.dofs[m], case])
                    for m, part in enumerate(self.parts)
                    if isinstance(part, TrussPart)
                },
            )
            for case in range(len(loadings))
        ]

    def _equilibrate(self, applied: Array, imposed: Array, fixed: Array, stretch: Array) -> tuple[Array, Array]:
        """The augmented Lagrangian method. Each pass also refines the last one's rounding error."""
        displacements, tensions = imposed * self.held[:, None], np.zeros_like(stretch)

        def link_forces(stiffness: Array) -> Array:
            forces: Array = tensions + stiffness * (
                np.einsum("mi,mil->ml", self.links, displacements[self.dofs]) - stretch
            )
            return forces

        def end_forces(pulls: Array) -> Array:
            # Only relative translation strains a member, and leaving the rest out saves digits.
            relative = displacements[self.dofs]
            relative[:, 3:5] -= relative[:, :2]
            relative[:, :2] = 0.0
            forces: Array = self.matrices @ relative + fixed + self.links[:, :, None] * pulls[:, None]
            return forces

        for penalty in _PENALTIES:
            stiffness = penalty * self.link_stiffness[:, None]
            factors, changes = self._factorise(stiffness), [np.inf]
            for _ in range(_ITERATIONS):
                springs = self.springs[:, None] * (displacements - imposed)
                forces = self._gather(end_forces(link_forces(stiffness))) + springs
                displacements += factors.solve((applied - forces) * self.free[:, None])
                before, tensions = tensions, link_forces(stiffness)
                size = np.abs(end_forces(tensions)[:, [0, 1, 3, 4]]).max(axis=(0, 1)) + 1e-300
                changes.append(float((np.abs(tensions - before).max(axis=0) / size).max()))
                if len(changes) > 3 and (changes[-1] < 1e-14 or changes[-1] >= changes[-2]):
                    return displacements, end_forces(tensions)
        return displacements, end_forces(tensions)

    def _factorise(self, link_stiffness: Array) -> BlockTridiagonal:
        matrices = self.matrices + link_stiffness[:, :, None] * self.links[:, :, None] * self.links[:, None]
        rows, columns = np.repeat(self.dofs, 6, axis=1).ravel(), np.tile(self.dofs, 6).ravel()
        values = matrices.ravel() * (self.free[rows] & self.free[columns])
        every = np.arange(len(self.free))
        diagonal = np.where(self.free, self.springs, 1.0)
        return BlockTridiagonal(np.r_[rows, every], np.r_[columns, every], np.r_[values, diagonal], self.blocks)
