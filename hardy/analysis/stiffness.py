"""The stiffness-matrix method, with a truss as one member (Kruse 1990)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hardy.analysis.clamped import Clamped
from hardy.analysis.unknowns import Unknowns
from hardy.analysis.working import Working
from hardy.working.numbers import Array, Indices


@dataclass(frozen=True)
class MemberMatrix:
    """In the frame's axes: x, y and rotation at the start, then at the end.

    The end forces are `matrix` × displacements + `fixed`. The displacements are `ties` × the `unknowns` listed
    + `imposed`. The last index of `fixed` and `imposed` is the loading.
    """

    member: int
    matrix: Array
    fixed: Array
    unknowns: Indices
    ties: Array
    imposed: Array


class Stiffness(Working):
    """`matrix` × `solution` = `known`, where `known` is `joint_loads` less the `fixed` end forces."""

    def __init__(self, clamped: Clamped) -> None:
        super().__init__(clamped)
        frame, pencil = self.frame, self.frame.pencil
        self.unknowns = Unknowns(self.scheme)
        self._shares = np.stack([actions.shares for actions in clamped.loadings], axis=-1)
        self.members = [self._member_matrix(m) for m in np.flatnonzero(frame.core).tolist()]
        self._assemble()
        self.solution = self.solve(self.matrix, self.known)
        self.movements = self.solution[self.unknowns.sways]
        turns = self.unknowns.rotations(self.solution, 0.0)
        moments = clamped.moments + frame.near_stiffness[:, None] * turns
        for part in self.members:
            moments[2 * part.member : 2 * part.member + 2] = self.end_forces(part)[[2, 5]]
        self.moments = pencil.moments(moments)
        self.rotations = self.unknowns.rotations(self.solution, np.nan)

    def displacements(self, part: MemberMatrix) -> Array:
        return self.frame.pencil.each(part.ties @ self.solution[part.unknowns] + part.imposed)

    def end_forces(self, part: MemberMatrix) -> Array:
        return part.matrix @ self.displacements(part) + part.fixed

    def _member_matrix(self, m: int) -> MemberMatrix:
        frame, scheme, clamped, pencil = self.frame, self.scheme, self.clamped, self.frame.pencil
        along, chord = frame.along[m], frame.across[m] / frame.lengths[m]
        # End displacements to the deformations (e, θ₁ − ψ, θ₂ − ψ).
        strain = np.array([[*-along, 0, *along, 0], [*chord, 1, *-chord, 0], [*chord, 0, *-chord, 1]])
        sliding, ends = [0, 1, 3, 4], [2 * m, 2 * m + 1]
        translations = (2 * frame.ends[m][:, None] + [0, 1]).ravel()
        fixed = strain.T @ clamped.fixed[m]
        fixed[sliding] = self.tidy(fixed[sliding] - self._shares[m].reshape(4, -1), square=False)
        imposed = np.zeros_like(fixed)
        imposed[sliding], imposed[[2, 5]] = (clamped.translations[translations], clamped.turns[frame.node[ends]])
        sways = np.flatnonzero(scheme.modes[translations].any(axis=0))
        unknowns = sorted({*self.unknowns.index[ends].tolist()} - {-1})
        ties = np.zeros((6, len(unknowns) + len(sways)))
        ties[sliding, len(unknowns) :] = scheme.modes[translations][:, sways]
        ties[[2, 5], : len(unknowns)] = (self.unknowns.index[ends, None] == unknowns) * scheme.sign[ends, None]
        listed = np.array([*unknowns, *(self.unknowns.sways.start + sways)], dtype=np.intp)
        matrix = self.tidy(strain.T @ frame.stiffness[m] @ strain)
        return MemberMatrix(m, matrix, fixed, listed, pencil.each(ties), pencil.each(imposed))

    def _assemble(self) -> None:
        frame, scheme, clamped, unknowns = self.frame, self.scheme, self.clamped, self.unknowns
        # Rotations that are not unknown have the index −1, and land in a spare last row.
        matrix = np.zeros((unknowns.count + 1,) * 2)
        fixed, loads = np.zeros((2, unknowns.count + 1, len(clamped.loadings)))
        for part in self.members:
            matrix[np.ix_(part.unknowns, part.unknowns)] += part.ties.T @ part.matrix @ part.ties
            fixed[part.unknowns] += part.ties.T @ (part.fixed + part.matrix @ part.imposed)
        # Overhangs and rotational springs act on the joints directly.
        outside = np.flatnonzero(~frame.by_column(np.stack([frame.core] * 2, axis=1)).astype(bool))
        np.add.at(matrix, (unknowns.index[outside],) * 2, frame.near_stiffness[outside])
        np.add.at(loads, unknowns.index[outside], -clamped.moments[outside] * scheme.sign[outside, None])
        np.add.at(loads, unknowns.index[frame.first_column], clamped.couples * scheme.sign[frame.first_column, None])
        forces = clamped.nodal.reshape(len(frame.joints), 2, -1).copy()
        np.add.at(forces, frame.ends[frame.core], -self._shares[frame.core])
        forces[np.abs(forces) < 1e-14 * np.abs(clamped.nodal).max(axis=0)] = 0.0
        springs = frame.springs[:, :2].ravel()
        forces = forces.reshape(len(springs), -1) - springs[:, None] * (clamped.translations - clamped.feet)
        loads[unknowns.sways] = scheme.modes.T @ forces
        matrix[unknowns.sways, unknowns.sways] += scheme.modes.T * springs @ scheme.modes
        self.matrix = self.tidy(matrix[:-1, :-1])
        self.joint_loads, self.fixed = (self.tidy(loads[:-1], square=False), self.tidy(fixed[:-1], square=False))
        self.known = self.tidy(self.joint_loads - self.fixed, square=False)
