"""The unknowns of the two equation methods: rotations, then the props' movements."""

from __future__ import annotations

import numpy as np

from hardy.analysis.scheme import Scheme
from hardy.working.numbers import Array, Indices


class Unknowns:
    """`nodes` are those whose rotation is unknown. `index` is each column's unknown, or −1 if it has none."""

    def __init__(self, scheme: Scheme) -> None:
        frame = scheme.frame
        self.scheme = scheme
        turning = scheme.released.copy()
        turning[frame.node[scheme.pinned]] = False
        nodes = np.flatnonzero(turning)
        self.nodes: Indices = nodes[np.argsort(frame.node_joint[nodes], kind="stable")]
        of_node = np.full(len(turning), -1)
        of_node[self.nodes] = np.arange(len(self.nodes))
        self.index: Indices = of_node[frame.node[scheme.source]]
        self.count = len(self.nodes) + len(scheme.props)
        self.sways = slice(len(self.nodes), self.count)

    def rotations(self, solution: Array, missing: float) -> Array:
        """By column, from the values of the unknowns."""
        padded = np.vstack([solution, np.full(solution.shape[1], missing)])
        rotations: Array = padded[self.index] * self.scheme.sign[:, None]
        return rotations
