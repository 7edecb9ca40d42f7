"""The slope-deflection method."""

from __future__ import annotations

import numpy as np

from hardy.analysis.clamped import Clamped
from hardy.analysis.unknowns import Unknowns
from hardy.analysis.working import Working
from hardy.working.numbers import Array


class SlopeDeflection(Working):
    """Each worked end moment is `near` θ + `far` θ′ + `sway` Δ + `constants`.

    There is one equation for each joint that turns and one for each prop: `matrix` × `solution` = `known`.
    """

    def __init__(self, clamped: Clamped) -> None:
        super().__init__(clamped)
        scheme, frame, pencil = self.scheme, self.frame, self.frame.pencil
        self.unknowns = Unknowns(scheme)
        own, other = self.unknowns.index, self.unknowns.index[frame.far]
        self.near = np.where(own >= 0, scheme.shown_stiffness, 0.0)
        self.far = np.where(other >= 0, pencil.each(scheme.stiffness * scheme.carry_over)[frame.far], 0.0)
        self.sway = pencil.each(scheme.sway_moments)
        self.fixed, self.couples = scheme.worked(clamped.moments), scheme.worked_couples(clamped.couples)
        # The modified equation takes a pinned end straight to the moment that statics gives it.
        released = np.where(scheme.pinned[:, None], (self.couples - frame.node_sums(self.fixed))[frame.node], 0.0)
        self.constants = pencil.moments(self.fixed + released + (released * scheme.carry_over[:, None])[frame.far])
        self.matrix, self.known = self._equations()
        self.solution = self.solve(self.matrix, self.known)
        self.movements = self.solution[self.unknowns.sways]
        turns = self.unknowns.rotations(self.solution, 0.0)
        moments = self.near[:, None] * turns + self.far[:, None] * turns[frame.far] + self.sway @ self.movements
        self.moments = scheme.whole(pencil.moments(moments + self.constants))
        self.rotations = self.unknowns.rotations(self.solution, np.nan)

    def _equations(self) -> tuple[Array, Array]:
        scheme, frame, unknowns = self.scheme, self.frame, self.unknowns
        own, other, sways = unknowns.index, unknowns.index[frame.far], unknowns.sways
        # Terms with no unknown have the index −1, and land in a spare last row or column.
        matrix = np.zeros((unknowns.count + 1,) * 2)
        forces = scheme.force_per_moment * scheme.multiplier
        for index, coefficients in ((own, self.near), (other, self.far)):
            np.add.at(matrix, (own, index), coefficients)
            np.add.at(matrix[sways].T, index[scheme.source], (forces * coefficients[scheme.source]).T)
        matrix[: sways.start, sways] = frame.node_sums(self.sway)[unknowns.nodes]
        matrix[sways, sways] = forces @ self.sway[scheme.source] + scheme.force_per_movement
        joints = (self.couples - frame.node_sums(self.constants))[unknowns.nodes]
        props = self.clamped.push - forces @ self.constants[scheme.source]
        return self.tidy(matrix[:-1, :-1]), np.vstack([frame.pencil.moments(joints), self.tidy(props, square=False)])
