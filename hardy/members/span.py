"""Loads in a member's own axes, and what they do to it as a simple span.

`across` is to the right, walking from the member's start: downward on a beam entered left to right.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from hardy.members.piecewise import Piece, Piecewise, derivative, evaluate
from hardy.model.loads import CoupleLoad, DirectedLoad, DistributedLoad, MemberLoad, PointLoad, TemperatureLoad
from hardy.model.structure import Member


class Spread(NamedTuple):
    """A load per length that varies linearly from `start` to `end`."""

    start: float
    end: float
    across: tuple[float, float]
    along: tuple[float, float]


class Concentrated(NamedTuple):
    at: float
    across: float = 0.0
    along: float = 0.0
    couple: float = 0.0


def resolve(load: DirectedLoad, member: Member) -> tuple[float, float]:
    """The shares of a load that act across and along the member, per unit of its true length."""
    (x, y), (cos, sin) = load.unit_vector(member), member.direction
    across, along = (0.0 if abs(share) < 1e-15 else share for share in (x * sin - y * cos, x * cos + y * sin))
    projection = abs(across) if isinstance(load, DistributedLoad) and load.projected else 1.0
    return across * projection, along * projection


@dataclass(frozen=True)
class Span:
    """`strain` and `curvature` (sagging positive) are what temperature would do to the free member."""

    length: float
    spreads: tuple[Spread, ...] = ()
    points: tuple[Concentrated, ...] = ()
    strain: float = 0.0
    curvature: float = 0.0

    @classmethod
    def of(cls, member: Member, loads: Iterable[MemberLoad]) -> Span:
        spreads, points, strain, curvature = [], [], 0.0, 0.0
        for load in loads:
            if isinstance(load, DistributedLoad):
                (across, along), (w1, w2) = resolve(load, member), load.intensity
                spreads.append(Spread(load.start, load.end, (w1 * across, w2 * across), (w1 * along, w2 * along)))
            elif isinstance(load, PointLoad):
                across, along = resolve(load, member)
                points.append(Concentrated(load.at, load.force * across, load.force * along))
            elif isinstance(load, CoupleLoad):
                points.append(Concentrated(load.at, couple=load.moment))
            elif isinstance(load, TemperatureLoad):
                strain, curvature = strain + load.strain, curvature + load.curvature
        return cls(member.length, tuple(spreads), tuple(points), strain, curvature)

    @cached_property
    def shares(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """The (across, along) load that each end takes by the lever rule."""
        sums = [sum(p.across for p in self.points), sum(p.along for p in self.points)]
        moments = [sum(p.across * p.at + p.couple for p in self.points), sum(p.along * p.at for p in self.points)]
        for start, end, *intensities in self.spreads:
            for axis, (w1, w2) in enumerate(intensities):
                sums[axis] += (w1 + w2) * (end - start) / 2
                moments[axis] += (end - start) * (w1 * (2 * start + end) + w2 * (start + 2 * end)) / 6
        far = moments[0] / self.length, moments[1] / self.length
        return (sums[0] - far[0], sums[1] - far[1]), far

    @cached_property
    def moment(self) -> Piecewise:
        """The simple-span bending moment, sagging positive."""
        pieces, moment, shear = [], 0.0, self.shares[0][0]
        for start, end in self._intervals():
            moment += sum(p.couple for p in self.points if p.at == start)
            shear -= sum(p.across for p in self.points if p.at == start)
            w, slope = self._intensity(start, end, 0)
            coefficients = (moment, shear, -w / 2, -slope / 6)
            pieces.append(Piece(start, end, coefficients))
            moment, shear = (evaluate(coefficients, end - start), evaluate(derivative(coefficients), end - start))
        return Piecewise(tuple(pieces))

    def tension(self, at_start: float) -> Piecewise:
        """The axial force along the member, given the force at its starting joint."""
        pieces = []
        for start, end in self._intervals():
            at_start -= sum(p.along for p in self.points if p.at == start)
            w, slope = self._intensity(start, end, 1)
            pieces.append(Piece(start, end, (at_start, -w, -slope / 2)))
            at_start = pieces[-1].at(end)
        return Piecewise(tuple(pieces))

    def _intervals(self) -> Iterable[tuple[float, float]]:
        breaks = {0.0, self.length, *(p.at for p in self.points), *(x for s in self.spreads for x in s[:2])}
        return pairwise(sorted(breaks))

    def _intensity(self, start: float, end: float, axis: int) -> tuple[float, float]:
        value = slope = 0.0
        for spread in self.spreads:
            if spread.start <= start and end <= spread.end:
                w1, w2 = spread.along if axis else spread.across
                gradient = (w2 - w1) / (spread.end - spread.start)
                value, slope = value + w1 + gradient * (start - spread.start), slope + gradient
        return value, slope
