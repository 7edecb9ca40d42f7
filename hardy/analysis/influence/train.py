"""The worst position of a train of point loads on an influence line.

While no load passes from one piece of the line to the next, the total is one polynomial in the train's position.
Its peak is therefore at a turning point of that polynomial, or where some load stands on the edge of a piece.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from hardy.analysis.envelope.polynomials import coefficients_of, shifted, summit, values_at
from hardy.analysis.influence.lines import Line
from hardy.model.influence import Train
from hardy.model.structure import Member
from hardy.working.numbers import Array, Indices

_OFF = -1


class Wheel(NamedTuple):
    """Load `number` of the train, at `distance` along the path and at `at` on `member`.

    At a jump in the line it has the ordinate of one side. `clear_at` is a hair to that side.
    """

    number: int
    force: float
    distance: float
    ordinate: float
    member: Member
    at: float
    clear_at: float


@dataclass(frozen=True)
class Placing:
    """`lead` is the first load's distance along the path, or None if the train does best to stay off it.

    A train heading `forward` has its other loads at smaller distances. `wheels` are the loads on the path.
    """

    value: float
    lead: float | None
    forward: bool
    wheels: tuple[Wheel, ...]


class _Candidate(NamedTuple):
    value: float
    lead: float
    forward: bool
    pieces: Indices


def worst_placings(line: Line, train: Train) -> tuple[Placing, Placing]:
    """For the greatest value and for the least."""
    search = _Search(line, train)
    return search.worst(1), search.worst(-1)


class _Search:
    def __init__(self, line: Line, train: Train) -> None:
        self.line, self.train, self.forces = line, train, np.array(train.loads)
        self.starts = np.array([piece.start for piece in line.curve.pieces])
        self.edges = np.append(self.starts, line.length)
        # The piece numbered −1 is the ground beyond the path.
        table = coefficients_of(line.curve)
        self.coefficients = np.vstack([table, np.zeros(table.shape[1])])
        self.slack = 1e-12 * (line.length + train.offsets[-1])
        self.tie = 1e-11 * line.scale * float(np.abs(self.forces).sum())

    def worst(self, sense: int) -> Placing:
        headings = (True, False) if self.train.reversible else (True,)
        found = [candidate for forward in headings for candidate in self._candidates(sense, forward)]
        best = max(candidate.value for candidate in found)
        if best <= self.tie:
            return Placing(0.0, None, True, ())
        _, lead, forward, pieces = next(candidate for candidate in found if candidate.value >= best - self.tie)
        distances = (lead + self._offsets(forward)).tolist()
        wheels = tuple(self._wheel(i, distances[i], int(pieces[i])) for i in np.flatnonzero(pieces != _OFF).tolist())
        return Placing(sum(wheel.force * wheel.ordinate for wheel in wheels), lead, forward, wheels)

    def _offsets(self, forward: bool) -> Array:
        return np.array([-offset if forward else offset for offset in self.train.offsets])

    def _candidates(self, sense: int, forward: bool) -> Iterator[_Candidate]:
        offsets = self._offsets(forward)
        stops = np.unique(self.edges[:, None] - offsets)
        stops = stops[np.diff(stops, prepend=-np.inf) > self.slack]
        places, widths = stops[:, None] + offsets, np.diff(stops)
        pieces = self._pieces(places[:-1] + widths[:, None] / 2)
        totals = sense * self.forces @ shifted(self.coefficients[pieces], places[:-1] - self.starts[pieces])
        top = summit(totals, widths, self.tie)
        yield _Candidate(top.value, float(stops[top.row] + top.t), forward, pieces[top.row])
        # Loads that stand on both ends of the path at once, or on one end and at a jump, are missed by that sweep.
        on_path = (places >= -self.slack) & (places <= self.line.length + self.slack)
        for side, outermost in product((-1, 1), (False, True)):
            nudged = np.clip(places + side * self.slack, self.slack, self.line.length - self.slack)
            pieces = np.where(on_path, self._pieces(nudged), _OFF)
            if outermost:
                pieces[on_path & (places <= self.slack)] = 0
                pieces[on_path & (places >= self.line.length - self.slack)] = len(self.starts) - 1
            values = sense * values_at(self.coefficients[pieces], places - self.starts[pieces]) @ self.forces
            row = int(values.argmax())
            yield _Candidate(float(values[row]), float(stops[row]), forward, pieces[row])

    def _pieces(self, places: Array) -> Indices:
        inside = (places > 0) & (places < self.line.length)
        return np.where(inside, np.searchsorted(self.starts, places, "right") - 1, _OFF)

    def _wheel(self, index: int, distance: float, number: int) -> Wheel:
        line, piece = self.line, self.line.curve.pieces[number]
        distance = next((edge for edge in piece[:2] if abs(distance - edge) <= 4 * self.slack), distance)
        hair = min(1e-9 * line.length, (piece.end - piece.start) / 2)
        leg = line.leg_of(piece)
        member, at = line.place(distance, leg)
        clear_at = line.place(min(max(distance, piece.start + hair), piece.end - hair), leg)[1]
        return Wheel(index + 1, self.train.loads[index], distance, line.swept(piece.at(distance)), member, at, clear_at)
