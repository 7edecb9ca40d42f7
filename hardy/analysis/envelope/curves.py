"""The envelope of a diagram along one member.

Between the zeros of the shares' own diagrams the worst pattern does not change, so the envelope there is one
polynomial, whose peak is found exactly.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hardy.analysis.envelope.parts import GREATEST, LEAST, Design, Range, Superposition
from hardy.analysis.envelope.polynomials import on_intervals, shifted, summit, values_at
from hardy.members.piecewise import Piecewise, crossings
from hardy.working.numbers import Array

# A polynomial may touch zero within a stretch, so its sign is read at two places with no symmetry between them.
_PROBES = (0.3819, 0.7071)


class Diagrams:
    """One member's diagram under every part. `coefficients` is parts × intervals × powers, between `edges`."""

    def __init__(self, edges: Array, coefficients: Array) -> None:
        self.edges, self.coefficients = edges, coefficients

    @classmethod
    def mixed(cls, curves: Sequence[Piecewise], weights: Array) -> Diagrams:
        """Each part's diagram is a sum of `curves`, with a row of `weights`."""
        edges = np.array(sorted({x for curve in curves for piece in curve.pieces for x in piece[:2]}))
        size = max(len(piece.coefficients) for curve in curves for piece in curve.pieces)
        table = np.array([on_intervals(curve, edges[:-1], size).ravel() for curve in curves])
        return cls(edges, (weights @ table).reshape(len(weights), -1, size))

    def slopes(self) -> Diagrams:
        return Diagrams(self.edges, self.coefficients[..., 1:] * np.arange(1, self.coefficients.shape[-1]))

    def peaks(self, sums: Superposition, dust: Array) -> Range:
        """The greatest and the least value anywhere. A part's effect below its `dust` counts as none."""
        intervals, starts, ends, signs = [], [], [], []
        for interval in range(len(self.edges) - 1):
            cuts = self._zeros(interval, sums)
            probes = (cuts[:-1] + share * np.diff(cuts) for share in _PROBES)
            signs.append(np.sum([values_at(self.coefficients[:, interval], t[:, None]) for t in probes], axis=0))
            intervals += [interval] * (len(cuts) - 1)
            starts.append(cuts[:-1])
            ends.append(cuts[1:])
        start, end = np.concatenate(starts), np.concatenate(ends)
        widths = np.tile(end - start, len(sums.combinations))
        tie = float((np.abs(sums.factors) @ dust).max())
        designs: list[Design] = []
        for sense in (GREATEST, LEAST):
            pieces = [sums.polynomials(self.coefficients[:, i], sign, sense) for i, sign in enumerate(signs)]
            polynomials = shifted(np.concatenate(pieces, axis=1), start)
            top = summit(sense * polynomials.reshape(len(widths), -1), widths, tie)
            combination, stretch = divmod(top.row, len(start))
            interval = intervals[stretch]
            t = float(end[stretch] if top.t == widths[top.row] else start[stretch] + top.t)
            first, last = self.edges[interval : interval + 2].tolist()
            effects = values_at(self.coefficients[:, interval], t)
            effects = np.where(np.abs(effects) > dust, effects, 0.0)
            designs += sums.designs(
                effects[None], np.array([combination]), sense, last if t == last - first else first + t
            )
        return Range(*designs)

    def outline(self, sums: Superposition, steps: int) -> tuple[Array, Array, Array]:
        """Places along the member, with the greatest and the least value at each, to draw the envelope by."""
        places, effects = [], []
        for interval, width in enumerate(np.diff(self.edges).tolist()):
            even = np.linspace(0, width, 2 + int(steps * width / self.edges[-1]))
            t = np.unique(np.concatenate([even, self._zeros(interval, sums)[:steps]]))
            places.append(self.edges[interval] + t)
            effects.append(values_at(self.coefficients[:, interval], t[:, None]).T)
        table = np.hstack(effects)
        return np.concatenate(places), sums.totals(table, GREATEST).max(axis=0), sums.totals(table, LEAST).min(axis=0)

    def _zeros(self, interval: int, sums: Superposition) -> Array:
        """0, the interval's width, and every place between where a share changes sign."""
        width = float(self.edges[interval + 1] - self.edges[interval])
        shares = self.coefficients[sums.optional, interval].tolist()
        roots = np.array([0.0, *sorted(root for share in shares for root in crossings(tuple(share), width))])
        # The unloaded spans of a beam all cross at the same two points, but for rounding.
        apart = np.diff(roots, append=width) > 1e-12 * width
        return np.concatenate([[0.0], roots[1:][apart[1:] & (roots[1:] > 1e-12 * width)], [width]])
