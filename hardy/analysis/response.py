"""What one loading does to the structure."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from hardy.analysis.actions import Actions
from hardy.analysis.frame import Frame
from hardy.members.piecewise import Peak, Piecewise
from hardy.members.truss import BarForces, TrussElement, TrussLoaded
from hardy.working.numbers import Array


@dataclass(frozen=True, eq=False)
class Response:
    """Moments and `rotations` are by column, `tensions` by member, and the rest joints × (x, y, rotation).

    A member's tension is its mean axial force. `unbalanced` is what each joint lacks for equilibrium.
    """

    actions: Actions
    fixed_end_moments: Array
    moments: Array
    tensions: Array
    rotations: Array
    displacements: Array
    reactions: Array
    unbalanced: Array
    _deflections: dict[int, Piecewise | None] = field(default_factory=dict, init=False, repr=False)

    @property
    def frame(self) -> Frame:
        return self.actions.frame

    @cached_property
    def bending(self) -> list[Piecewise]:
        """Each member's bending moment, positive where it stretches the right-hand side."""
        ends = self.frame.by_member(self.moments).tolist()
        return [on.span.moment.plus_line(near, -far) for on, (near, far) in zip(self.actions.loaded, ends, strict=True)]

    def shear(self, m: int) -> Piecewise:
        return self.bending[m].slope()

    def axial(self, m: int) -> Piecewise:
        return self.actions.loaded[m].span.tension(float(self.end_tensions[m, 0]))

    @cached_property
    def end_shears(self) -> Array:
        """Members × 2, with the sign of the shear diagram: positive turns the member clockwise."""
        from_moments = self.frame.by_member(self.moments).sum(axis=1) / self.frame.lengths
        shears: Array = self.actions.local_shares[:, :, 0] * [1, -1] - from_moments[:, None]
        return shears

    @cached_property
    def end_tensions(self) -> Array:
        tensions: Array = self.tensions[:, None] + self.actions.local_shares[:, :, 1] * [1, -1]
        return tensions

    def deflection(self, m: int) -> Piecewise | None:
        """Across the member, positive to the right of it. None for a truss, or a member with no section."""
        if m not in self._deflections:
            sag = self.frame.elements[m].sag(self.actions.loaded[m].span, self.bending[m])
            first, last = (self.displacements[self.frame.ends[m], :2] @ self.frame.across[m]).tolist()
            self._deflections[m] = sag and sag.plus_line(first, last)
        return self._deflections[m]

    @cached_property
    def moment_peaks(self) -> list[tuple[Peak, Peak]]:
        """Each member's greatest and least bending moment."""
        return [diagram.extremes() for diagram in self.bending]

    @cached_property
    def deflection_peaks(self) -> list[tuple[Peak, Peak] | None]:
        curves = map(self.deflection, range(len(self.bending)))
        return [curve.extremes() if curve else None for curve in curves]

    def contraflexure(self, m: int) -> list[float]:
        negligible = max(1e-9 * self.peak_moment, 1.5 * self.frame.pencil.unit)
        return self.bending[m].zeros(negligible)

    @cached_property
    def bar_forces(self) -> dict[int, BarForces]:
        """For each member that is a truss."""
        forces = {}
        for m, (element, loaded) in enumerate(zip(self.frame.elements, self.actions.loaded, strict=True)):
            if isinstance(element, TrussElement) and isinstance(loaded, TrussLoaded):
                forces[m] = element.bar_forces(loaded, np.array([self.tensions[m], *self.moments[2 * m : 2 * m + 2]]))
        return forces

    def movements_along(self, m: int, shares: Array) -> Array:
        """In x and y, of points at these shares of a solid member's length."""
        frame, length = self.frame, float(self.frame.lengths[m])
        ends = self.displacements[frame.ends[m], :2]
        slides, drifts = ends @ frame.along[m], ends @ frame.across[m]
        if curve := self.deflection(m):
            across = np.array([curve.at(x) for x in (shares * length).tolist()])
        else:
            # Where the section is not known, a cubic through the end rotations stands in for the true curve.
            near, far = self.rotations[2 * m : 2 * m + 2] * length - (drifts[1] - drifts[0])
            across = np.interp(shares, [0, 1], drifts) + shares * (1 - shares) * (near * (1 - shares) - far * shares)
        along = np.interp(shares, [0, 1], slides)
        movements: Array = np.outer(along, frame.along[m]) + np.outer(across, frame.across[m])
        return movements

    def truss_movements(self, m: int) -> Array:
        """Of a truss's nodes, in x and y."""
        element, loaded = self.frame.elements[m], self.actions.loaded[m]
        assert isinstance(element, TrussElement) and isinstance(loaded, TrussLoaded)
        bars = element.bars
        movements = bars.movements(
            self.bar_forces[m].totals * element.weights / element.truss.modulus + loaded.stretches
        )
        left, right = self.displacements[self.frame.ends[m], :2]
        turn = (right[1] - left[1]) / bars.span
        moved: Array = movements + left + turn * bars.points[:, ::-1] * [-1, 1]
        # A truss that is taken to keep its length is drawn so.
        slip = right[0] - moved[bars.index[element.truss.ends[1][0]], 0]
        moved[:, 0] += slip * bars.points[:, 0] / bars.span
        return moved

    @cached_property
    def peak_moment(self) -> float:
        """The largest bending moment anywhere."""
        return max(abs(peak.value) for peaks in self.moment_peaks for peak in peaks)
