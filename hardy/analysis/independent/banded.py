"""Sparse equations, solved in blocks so that time and memory grow with the length of a structure."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from hardy.analysis.independent.beams import Array

Indices = NDArray[np.intp]

_LEAST_JOINTS_IN_BLOCK = 12


def block_of_joints(count: int, links: list[tuple[int, int]]) -> Indices:
    """A block for each joint, such that a link joins only the same or neighbouring blocks."""
    neighbours: list[list[int]] = [[] for _ in range(count)]
    for start, end in links:
        neighbours[start].append(end)
        neighbours[end].append(start)
    blocks, block, filled = [-1] * count, 0, 0
    for root in range(count):
        front = {root} if blocks[root] < 0 else set()
        while front:
            if filled >= _LEAST_JOINTS_IN_BLOCK:
                block, filled = block + 1, 0
            filled += len(front)
            for joint in front:
                blocks[joint] = block
            front = {other for joint in front for other in neighbours[joint] if blocks[other] < 0}
    return np.array(blocks)


class BlockTridiagonal:
    """The factors of a matrix given as entries to be summed. `blocks` is the block of each unknown."""

    def __init__(self, rows: Indices, columns: Indices, values: Array, blocks: Indices) -> None:
        self._order = np.argsort(blocks, kind="stable")
        place = np.argsort(self._order)
        rows, columns = place[rows], place[columns]
        self._scale = np.bincount(rows, values * (rows == columns)) ** -0.5
        values = values * self._scale[rows] * self._scale[columns]
        self._edges = np.searchsorted(blocks[self._order], np.arange(blocks.max() + 2)).tolist()
        by_row = np.argsort(rows)
        cuts = np.searchsorted(rows[by_row], self._edges)
        self._factors: list[tuple[Array, Array, Array]] = []
        for b, (start, end) in enumerate(zip(self._edges, self._edges[1:], strict=False)):
            first, last = self._edges[max(b - 1, 0)], self._edges[min(b + 2, len(self._edges) - 1)]
            entries = by_row[cuts[b] : cuts[b + 1]]
            strip = np.zeros((end - start, last - first))
            np.add.at(strip, (rows[entries] - start, columns[entries] - first), values[entries])
            lower, diagonal, upper = np.hsplit(strip, [start - first, end - first])
            if b:
                diagonal = diagonal - lower @ self._factors[-1][2]
            self._factors.append((lower, diagonal, np.linalg.solve(diagonal, upper)))

    def solve(self, known: Array) -> Array:
        parts = np.vsplit(known[self._order] * self._scale[:, None], self._edges[1:-1])
        for b, (lower, diagonal, _) in enumerate(self._factors):
            parts[b] = np.linalg.solve(diagonal, parts[b] - lower @ parts[b - 1] if b else parts[b])
        for b in range(len(parts) - 2, -1, -1):
            parts[b] = parts[b] - self._factors[b][2] @ parts[b + 1]
        solution = np.empty_like(known)
        solution[self._order] = np.vstack(parts) * self._scale[:, None]
        return solution
