"""A truss assembled bar by bar, with its inner displacements condensed out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from hardy.analysis.independent.beams import GAUSS, Array
from hardy.model.loads import DistributedLoad, MemberLoad, NodeLoad, PointLoad, TemperatureLoad
from hardy.model.structure import Member, Truss


class TrussPart:
    """A truss that is taken to keep its length slides at its right end, and a rigid link carries its thrust."""

    def __init__(self, member: Member, truss: Truss, stretches: bool) -> None:
        self.member, self.truss, self.slides = member, truss, not stretches
        self._index = {name: i for i, name in enumerate(truss.nodes)}
        self._points = np.array(list(truss.nodes.values()))
        extension = np.zeros((len(truss.bars), len(self._points), 2))
        self._lengths = np.zeros(len(truss.bars))
        for row, bar in enumerate(truss.bars):
            start, end = self._index[bar.start], self._index[bar.end]
            vector = self._points[end] - self._points[start]
            self._lengths[row] = np.linalg.norm(vector)
            extension[row, end], extension[row, start] = (vector / self._lengths[row], -vector / self._lengths[row])
        self._springs = truss.modulus * np.array([bar.area for bar in truss.bars]) / self._lengths
        self._nodes = self._node_movements()
        self._extension = extension.reshape(len(truss.bars), -1) @ self._nodes
        full = self._extension.T * self._springs @ self._extension
        # Solved afresh each time: an inverse would lose twice the digits where some bars are all but rigid.
        self._inner = full[6:, 6:]
        self._shapes = np.vstack([np.eye(6), -np.linalg.solve(self._inner, full[6:, :6])])
        stretched = self._extension @ self._shapes
        self.matrix: Array = stretched.T * self._springs @ stretched
        self.axial_flexibility = self._link_flexibility() if self.slides else None

    def _link_flexibility(self) -> float:
        return float(1 / TrussPart(self.member, self.truss, stretches=True).matrix[3, 3])

    def _node_movements(self) -> Array:
        """Node displacements in terms of the two joints' six, then a slide, then the nodes' own."""
        size = self._points.size
        movements = np.hstack([np.zeros((size, 7)), np.eye(size)])
        for side, (bearing, tied) in enumerate(self.truss.ends):
            x, arm = 2 * self._index[bearing], self.truss.arm(side)
            movements[x : x + 2] = 0
            movements[x, 6 if side and self.slides else 3 * side] = movements[x + 1, 3 * side + 1] = 1
            if arm:
                movements[2 * self._index[tied]] = movements[x]
                movements[2 * self._index[tied], 3 * side + 2] = -arm
        return movements[:, movements.any(axis=0) | (np.arange(size + 7) < 6)]

    def _load_vector(self, loads: Sequence[MemberLoad]) -> tuple[Array, Array]:
        """The forces on every displacement, and the tensions with all of them held."""
        forces, held = np.zeros_like(self._points), np.zeros(len(self._lengths))
        for load in loads:
            if isinstance(load, NodeLoad):
                forces[self._index[load.node]] += load.components
            elif isinstance(load, TemperatureLoad):
                for row, bar in enumerate(self.truss.bars):
                    heat = np.interp(
                        [self.truss.level(bar.start), self.truss.level(bar.end)], [0, 1], [load.bottom, load.top]
                    )
                    held[row] -= self._springs[row] * self._lengths[row] * load.alpha * heat.mean()
            elif isinstance(load, PointLoad | DistributedLoad):
                nodes = [self._index[name] for name in self.truss.chord(load.chord)]
                xs = self._points[nodes, 0]
                for x, size in _as_points(load, xs):
                    panel = min(max(int(np.searchsorted(xs, x)), 1), len(xs) - 1)
                    share = (x - xs[panel - 1]) / (xs[panel] - xs[panel - 1])
                    forces[nodes[panel - 1 : panel + 1]] += (
                        np.outer([1 - share, share], load.unit_vector(self.member)) * size
                    )
        vector = self._nodes.T @ forces.ravel() - self._extension.T @ held
        if self.slides:
            # The right half's horizontal load goes to the right joint.
            beyond = np.sign(np.round(self._points[:, 0] / self.member.length - 0.5, 9))
            vector[[3, 6]] += np.array([1, -1]) * (forces[:, 0] @ (1 + beyond) / 2)
        return vector, held

    def fixed_end_forces(self, loads: Sequence[MemberLoad]) -> Array:
        forces: Array = -self._shapes.T @ self._load_vector(loads)[0]
        return forces

    def bar_forces(self, loads: Sequence[MemberLoad], displacements: Array) -> Array:
        vector, held = self._load_vector(loads)
        movements = self._shapes @ displacements
        movements[6:] += np.linalg.solve(self._inner, vector[6:])
        tensions: Array = self._springs * (self._extension @ movements) + held
        return tensions


def _as_points(load: PointLoad | DistributedLoad, xs: Array) -> Iterator[tuple[float, float]]:
    if isinstance(load, PointLoad):
        yield load.at, load.force
        return
    for start, end in pairwise([load.start, *(x for x in xs.tolist() if load.start < x < load.end), load.end]):
        for position, weight in GAUSS:
            x = start + (end - start) * position
            yield x, weight * (end - start) * float(np.interp(x, [load.start, load.end], load.intensity))
