"""A truss's loads, brought to its nodes."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from hardy.members.span import Concentrated, Span
from hardy.members.truss_statics import BarSystem
from hardy.model.loads import DistributedLoad, MemberLoad, NodeLoad, PointLoad, TemperatureLoad
from hardy.model.structure import Member
from hardy.working.numbers import Array


def node_forces(member: Member, bars: BarSystem, loads: Iterable[MemberLoad]) -> Array:
    """Fx and Fy at each node. A load between the nodes of a chord is shared by the lever rule."""
    forces = np.zeros_like(bars.points)
    for load in loads:
        if isinstance(load, NodeLoad):
            forces[bars.index[load.node]] += load.components
        elif isinstance(load, DistributedLoad | PointLoad):
            nodes = [bars.index[name] for name in bars.truss.chord(load.chord)]
            forces[nodes] += np.outer(_lever_rule(load, bars.points[nodes, 0]), load.unit_vector(member))
    return forces


def _lever_rule(load: DistributedLoad | PointLoad, xs: Array) -> Array:
    shares = np.zeros(len(xs))
    if isinstance(load, PointLoad):
        # Rounding can leave the last node a hair short of the span, and a load there must still reach it.
        return load.force * np.array([np.interp(load.at, xs, unit) for unit in np.eye(len(xs))])
    for panel, (left, right) in enumerate(pairwise(xs.tolist())):
        start, end = max(left, load.start), min(right, load.end)
        if start < end:
            w1, w2 = np.interp([start, end], [load.start, load.end], load.intensity)
            whole = (w1 + w2) * (end - start) / 2
            far = (end - start) * (w1 * (2 * start + end) + w2 * (start + 2 * end)) / 6 - whole * left
            shares[panel : panel + 2] += whole - far / (right - left), far / (right - left)
    return shares


def free_stretch(bars: BarSystem, loads: Iterable[MemberLoad]) -> Array:
    """What temperature would add to each bar's length if it were free."""
    strains = np.zeros(len(bars.lengths))
    for load in loads:
        if isinstance(load, TemperatureLoad):
            levels = np.array([bars.truss.level(bar.start) + bars.truss.level(bar.end) for bar in bars.truss.bars]) / 2
            strains += load.alpha * (load.bottom + (load.top - load.bottom) * levels)
    return strains * bars.lengths


def equivalent_span(bars: BarSystem, forces: Array, loads: Iterable[MemberLoad]) -> Span:
    """The node forces moved to the line of the joints, for the truss's shear and moment as a whole."""
    points = []
    for (x, y), (fx, fy) in zip(bars.points.tolist(), forces.tolist(), strict=True):
        if fx or fy:
            at = min(max(x, 0.0), bars.span)
            points.append(Concentrated(at, -fy, fx, fx * y - fy * (x - at)))
    strain = sum(load.strain for load in loads if isinstance(load, TemperatureLoad))
    return Span(bars.span, (), tuple(points), strain)
