"""Bar forces in a free-standing truss under forces that balance."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from hardy.errors import UnstableError
from hardy.model.source import Source
from hardy.model.structure import Truss
from hardy.working.numbers import Array


class BarSystem:
    """The equilibrium of a truss's nodes. Where bars are redundant, least work shares the force."""

    def __init__(self, truss: Truss, source: Source) -> None:
        self.truss = truss
        self.index = {name: i for i, name in enumerate(truss.nodes)}
        self.points = np.array(list(truss.nodes.values()))
        ends = np.array([[self.index[bar.start], self.index[bar.end]] for bar in truss.bars])
        vectors = self.points[ends[:, 1]] - self.points[ends[:, 0]]
        self.lengths: Array = np.hypot(*vectors.T)
        self.areas = np.array([bar.area for bar in truss.bars])
        self.span = truss.nodes[truss.ends[1][0]][0]
        # Node movements to bar extensions; its transpose takes bar tensions to the node forces that cause them.
        extension = np.zeros((len(ends), len(self.points), 2))
        extension[np.arange(len(ends)), ends[:, 1]] = vectors / self.lengths[:, None]
        extension[np.arange(len(ends)), ends[:, 0]] = -vectors / self.lengths[:, None]
        left, right = (self.index[end[0]] for end in truss.ends)
        self._free = np.setdiff1d(np.arange(self.points.size), [2 * left, 2 * left + 1, 2 * right + 1])
        matrix = extension.reshape(len(ends), -1)[:, self._free]
        bars, values, nodes = np.linalg.svd(matrix)
        rank = int((values > 1e-8 * values[0]).sum())
        if rank < len(self._free):
            raise self._mechanism(nodes[-1], source)
        self._inverse: Array = (bars[:, :rank] / values) @ nodes
        self._self_stress: Array = bars[:, rank:]

    @property
    def redundancy(self) -> int:
        return int(self._self_stress.shape[1])

    def tensions(self, node_forces: Array, free_stretch: Array | None = None) -> Array:
        """Under `node_forces` (nodes × 2), and with bars that would change length by `free_stretch`."""
        tensions = self._inverse @ node_forces.ravel()[self._free]
        if self.redundancy:
            states, flexibility = self._self_stress, self.lengths / self.areas / self.truss.modulus
            misfit = states.T @ (tensions * flexibility + (0 if free_stretch is None else free_stretch))
            tensions = tensions - states @ np.linalg.solve(states.T * flexibility @ states, misfit)
        cleaned: Array = np.where(np.abs(tensions) > 1e-13 * np.abs(tensions).max(), tensions, 0.0)
        return cleaned

    def movements(self, extensions: Array) -> Array:
        """Of the nodes, with the left bearing pinned and the right one on a roller."""
        movements = np.zeros(self.points.size)
        movements[self._free] = extensions @ self._inverse
        return movements.reshape(-1, 2)

    def end_forces(self, pull: float, near: float, far: float) -> Array:
        """The node forces of a tension and two clockwise end moments, each a horizontal couple."""
        forces = np.zeros_like(self.points)
        for side, moment in enumerate((near, far)):
            bearing, tied = (self.index[name] for name in self.truss.ends[side])
            forces[bearing] += (2 * side - 1) * np.array([pull, (near + far) / self.span])
            if self.truss.arm(side):
                forces[tied, 0] += moment / self.truss.arm(side)
                forces[bearing, 0] -= moment / self.truss.arm(side)
        return forces

    def _mechanism(self, mode: Array, source: Source) -> UnstableError:
        movement = np.zeros(self.points.size)
        movement[self._free] = mode
        node, axis = divmod(int(np.abs(movement).argmax()), 2)
        cause = (
            f"The truss is a mechanism: node {list(self.index)[node]} can move "
            f"{'vertically' if axis else 'horizontally'} without any bar changing length."
        )
        remedy = "Add bars until every panel is triangulated, with a post between the two nodes at each end."
        return UnstableError(source.problem(("trusses", self.truss.name), cause, remedy))


@lru_cache(maxsize=8)
def bar_system(truss: Truss, source: Source) -> BarSystem:
    """Shared by the spans that use one truss."""
    return BarSystem(truss, source)
