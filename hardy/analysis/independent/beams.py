"""A beam's 6 × 6 stiffness and fixed-end forces, from the flexibility of a cantilever."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from hardy.model.loads import CoupleLoad, DistributedLoad, MemberLoad, PointLoad, TemperatureLoad
from hardy.model.structure import Beam, Constants, Member, Point

Array = NDArray[np.float64]

# Five-point Gauss quadrature on [0, 1].
_OFFSETS = [math.sqrt(5 + sign * 2 * math.sqrt(10 / 7)) / 6 for sign in (-1, 1)]
_WEIGHTS = [(322 + sign * 13 * math.sqrt(70)) / 1800 for sign in (1, -1)]
GAUSS = [(0.5, 64 / 225), *((0.5 + s * x, w) for x, w in zip(_OFFSETS, _WEIGHTS, strict=True) for s in (-1, 1))]


def _compliance(beam: Beam, breaks: Sequence[float]) -> Iterator[tuple[float, float]]:
    """Points along the beam, each with the length that it stands for over EI."""
    for segment in beam.segments:
        first, last = (value ** (1 / 3) for value in segment.inertia)
        width = segment.end - segment.start
        edges = {segment.start, segment.end, *(x for x in breaks if segment.start < x < segment.end)}
        if first != last:
            # Short steps near the shallow end, where 1/I changes fastest.
            ratio = max(first, last) / min(first, last)
            steps = 12 + math.ceil(16 * math.log(ratio))
            shares = [(ratio ** (i / steps) - 1) / (ratio - 1) for i in range(1, steps)]
            shares += [i / steps for i in range(1, steps)] + [math.sqrt(share) for share in shares]
            edges |= {segment.start + width * (share if first < last else 1 - share) for share in shares}
        for start, end in pairwise(sorted(edges)):
            for position, weight in GAUSS:
                x = start + (end - start) * position
                t = (x - segment.start) / width
                if segment.parabolic:
                    t = t * t if first < last else 1 - (1 - t) ** 2
                yield x, weight * (end - start) / (beam.modulus * (first + (last - first) * t) ** 3)


@lru_cache(maxsize=256)
def _tip_stiffness(beam: Beam, length: float) -> Array:
    """Force and couple at the tip of the cantilever, per deflection and slope there."""
    points = list(_compliance(beam, ()))
    f0, f1, f2 = (math.fsum((length - x) ** power * weight for x, weight in points) for power in range(3))
    f2 += length / (beam.shear_rigidity or math.inf)
    stiffness: Array = np.array([[f0, -f1], [-f1, f2]]) / (f0 * f2 - f1 * f1)
    return stiffness


@lru_cache(maxsize=256)
def _matrices(section: Beam | Constants, L: float, direction: Point, stretches: bool) -> tuple[Array, Array, Array]:
    """The tip's movement (along, across, turn) per end displacement; its stiffness; and the 6 × 6 matrix."""
    cos, sin = direction
    tip = np.array([[-cos, -sin, 0, cos, sin, 0], [sin, -cos, -L, -sin, cos, 0], [0, 0, -1, 0, 0, 1]])
    stiffness = np.zeros((3, 3))
    if isinstance(section, Beam):
        stiffness[1:, 1:] = _tip_stiffness(section, L)
        stiffness[0, 0] = (section.axial_rigidity or 0.0) / L if stretches else 0.0
    else:
        (near, far), (forward, backward) = section.stiffness, section.carry_over
        slopes = np.array([[-1 / L, 0], [-1 / L, 1]])
        stiffness[1:, 1:] = slopes.T @ np.array([[near, far * backward], [near * forward, far]]) @ slopes
    return tip, stiffness, tip.T @ stiffness @ tip


class BeamPart:
    def __init__(self, member: Member, section: Beam | Constants, stretches: bool) -> None:
        self.member, self.section = member, section
        self._tip, self._stiffness, self.matrix = _matrices(section, member.length, member.direction, stretches)
        rigidity = section.axial_rigidity if isinstance(section, Beam) else None
        self.axial_flexibility = member.length / rigidity if rigidity else None

    def fixed_end_forces(self, loads: Sequence[MemberLoad]) -> Array:
        forces = np.zeros(6)
        for load in loads:
            forces += self._fix(load)
        return forces

    def _fix(self, load: MemberLoad) -> Array:
        L, (cos, sin) = self.member.length, self.member.direction
        along = across = couple = strain = curvature = 0.0
        breaks: tuple[float, ...] = ()
        if isinstance(load, PointLoad | DistributedLoad):
            x, y = load.unit_vector(self.member)
            along, across = x * cos + y * sin, y * cos - x * sin
            if isinstance(load, DistributedLoad) and load.projected:
                along, across = along * abs(across), across * abs(across)
            breaks = (load.at,) if isinstance(load, PointLoad) else (load.start, load.end)
        elif isinstance(load, CoupleLoad):
            couple, breaks = -load.moment, (load.at,)
        elif isinstance(load, TemperatureLoad):
            strain, curvature = load.strain, load.curvature
        whole, moment = _beyond(load, 0.0)
        tip = np.array([-along * moment / L - self._stiffness[0, 0] * strain * L, 0.0, 0.0])
        if isinstance(self.section, Beam):
            deflection = curvature * L * L / 2 + across * moment / (self.section.shear_rigidity or math.inf)
            slope = curvature * L
            for x, weight in _compliance(self.section, breaks):
                bend = (across * _beyond(load, x)[1] + (couple if couple and x < breaks[0] else 0.0)) * weight
                deflection, slope = deflection + bend * (L - x), slope + bend
            tip[1:] = -self._stiffness[1:, 1:] @ [deflection, slope]
        else:
            near, far = load.fem or (0.0, 0.0)
            tip[1:] = (near + far - across * moment - couple) / L, -far
        forces: Array = self._tip.T @ tip
        forces[:3] -= (
            whole * (along * cos - across * sin),
            whole * (along * sin + across * cos),
            across * moment + couple,
        )
        return forces


def _beyond(load: MemberLoad, x: float) -> tuple[float, float]:
    """The size of the part of a load that lies beyond x, and its moment about x."""
    if isinstance(load, PointLoad) and load.at >= x:
        return load.force, load.force * (load.at - x)
    if isinstance(load, DistributedLoad) and load.end > x:
        start, (first, last) = max(x, load.start), load.intensity
        first += (last - first) * (start - load.start) / (load.end - load.start)
        width = load.end - start
        return (first + last) * width / 2, width * ((first + last) * (start - x) / 2 + (first + 2 * last) * width / 6)
    return 0.0, 0.0
