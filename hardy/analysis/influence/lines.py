"""Influence lines as piecewise polynomials, for a downward unit load.

By the reciprocal theorem, the fixed-end moments of a load at x follow the member's deflected shapes under end
moments. So along a beam every effect is a mixture of those two shapes and a straight line, and four unit loads
settle the mixture. The member that holds the section adds its simple-span line. Along a truss the line is
straight from node to node.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from hardy.analysis.envelope.curves import Diagrams
from hardy.analysis.envelope.polynomials import shifted
from hardy.analysis.frame import Frame
from hardy.analysis.response import Response
from hardy.analysis.solution import Solution
from hardy.members.piecewise import Peak, Piece, Piecewise, crossings, unit_lines
from hardy.members.span import Span
from hardy.model.influence import COMPONENTS, Influence
from hardy.model.loads import PointLoad
from hardy.model.structure import Member, Truss


@dataclass(frozen=True, eq=False)
class Line:
    """`curve` runs along the path. `joints` are the distances to its joints, from 0 to its length.

    At either end of the path, a piece of no width holds the ordinate of a load on the joint, if that differs.
    """

    asked: Influence
    frame: Frame
    curve: Piecewise
    joints: tuple[float, ...]

    @property
    def length(self) -> float:
        return self.joints[-1]

    @cached_property
    def members(self) -> list[Member]:
        return [self.frame.model.members[leg.member] for leg in self.asked.path]

    @cached_property
    def joint_names(self) -> list[str]:
        ahead = (member.joints[leg.forward] for member, leg in zip(self.members, self.asked.path, strict=True))
        return [self.members[0].joints[not self.asked.path[0].forward], *ahead]

    @cached_property
    def peaks(self) -> tuple[Peak, Peak]:
        greatest, least = self.curve.extremes()
        return Peak(self.swept(greatest.value), greatest.at), Peak(self.swept(least.value), least.at)

    @cached_property
    def areas(self) -> tuple[float, float]:
        """Above the axis and below it."""
        parts = []
        for piece in self.curve.pieces:
            start, end, coefficients = Piecewise((piece,)).integral().pieces[0]
            cuts = [start, *(start + t for t in crossings(piece.coefficients, end - start)), end]
            parts += np.diff([Piece(start, end, coefficients).at(x) for x in cuts]).tolist()
        above, below = sum(part for part in parts if part > 0), sum(part for part in parts if part < 0)
        return self.swept(above / self.length) * self.length, self.swept(below / self.length) * self.length

    @cached_property
    def scale(self) -> float:
        """The size against which an ordinate is rounding error."""
        natural = min(member.length for member in self.members) / 10 if self.asked.is_moment else 0.1
        return max(natural, *(abs(peak.value) for peak in self.curve.extremes()))

    def swept(self, ordinate: float) -> float:
        return float(ordinate) if abs(ordinate) > 1e-11 * self.scale else 0.0

    def place(self, distance: float, leg: int | None = None) -> tuple[Member, float]:
        """The member at a distance along the path, and the place on it from its own first joint."""
        leg = max(bisect_left(self.joints, distance, hi=len(self.members)) - 1, 0) if leg is None else leg
        member = self.members[leg]
        along = member.length if distance >= self.joints[leg + 1] else max(distance - self.joints[leg], 0.0)
        return member, along if self.asked.path[leg].forward else member.length - along

    def leg_of(self, piece: Piece) -> int:
        return max(bisect_left(self.joints, (piece.start + piece.end) / 2, hi=len(self.members)) - 1, 0)

    def ordinates(self, divisions: int = 10) -> list[tuple[int, float, float]]:
        """(Leg, distance, ordinate) at equal divisions of a beam, the nodes of a truss, and both sides of a jump."""
        points: list[tuple[int, float, float]] = []
        slack = 1e-9 * self.length
        for piece in self.curve.pieces:
            leg = self.leg_of(piece)
            marks = self._marks(leg, divisions)
            places = [x for x in (piece.start, piece.end) if any(abs(x - mark) <= slack for mark in marks)]
            for x in sorted({*places, *(x for x in marks if piece.start + slack < x < piece.end - slack)}):
                value = self.swept(piece.at(x))
                repeated = bool(points) and points[-1][0] == leg and abs(points[-1][1] - x) <= slack
                if not repeated or abs(points[-1][2] - value) > 1e-9 * self.scale:
                    points.append((leg, x, value))
        return points

    def at_tenths(self, leg: int) -> list[float | None]:
        """Just inside each end of a member, and at the tenth points between. None where the line jumps."""
        places = np.linspace(self.joints[leg], self.joints[leg + 1], 11).tolist()
        sides = [self._on_each_side(x) for x in places]
        inner = (both[0] if len(both) == 1 else None for both in sides[1:-1])
        return [sides[0][-1], *inner, sides[-1][0]]

    def at_its_section(self) -> list[float]:
        """The ordinate where the section lies on a beam of the path: two, if the line jumps there."""
        for leg, member in enumerate(self.members):
            if member.name == self.asked.member and not isinstance(member.section, Truss):
                along = self.asked.at if self.asked.path[leg].forward else member.length - self.asked.at
                return self._on_each_side(self.joints[leg] + along)
        return []

    def _on_each_side(self, x: float) -> list[float]:
        slack = 1e-9 * self.length
        values = [
            self.swept(piece.at(x)) for piece in self.curve.pieces if piece.start - slack <= x <= piece.end + slack
        ]
        return values[:1] if abs(values[0] - values[-1]) <= 1e-7 * self.scale else [values[0], values[-1]]

    def _marks(self, leg: int, divisions: int) -> list[float]:
        member, start = self.members[leg], self.joints[leg]
        if isinstance(member.section, Truss):
            places = _stations(member, self.asked.chord)
        else:
            places = np.linspace(0, member.length, divisions + 1).tolist()
            if member.name == self.asked.member:
                places = [self.asked.at, *(x for x in places if abs(x - self.asked.at) > 1e-9 * self.length)]
        return [start + (x if self.asked.path[leg].forward else member.length - x) for x in places]


def influence_lines(solution: Solution, asked: Sequence[Influence]) -> list[Line]:
    """Lines that cross the same member share its unit loads."""
    members = solution.frame.model.members
    crossed = dict.fromkeys((leg.member, line.chord) for line in asked for leg in line.path)
    loads = [
        PointLoad(member=name, chord=chord, force=1.0, at=at)
        for name, chord in crossed
        for at in _stations(members[name], chord)
    ]
    responses: dict[tuple[str, str], list[Response]] = {key: [] for key in crossed}
    for load, response in zip(loads, solution.respond_to([[load] for load in loads]) if loads else (), strict=True):
        responses[load.member, load.chord].append(response)
    return [_join(solution.frame, line, [responses[leg.member, line.chord] for leg in line.path]) for line in asked]


def _stations(member: Member, chord: str) -> list[float]:
    """Where the unit load is put."""
    truss, length = member.section, member.length
    if not isinstance(truss, Truss):
        return [0.0, length / 3, 2 * length / 3, length]
    places = (truss.nodes[name][0] for name in truss.chord(chord))
    return [0.0, *(x for x in places if 1e-9 * length < x < (1 - 1e-9) * length), length]


def _join(frame: Frame, asked: Influence, responses: Sequence[Sequence[Response]]) -> Line:
    pieces: list[Piece] = []
    joints = [0.0]
    for leg, under_unit_loads in zip(asked.path, responses, strict=True):
        m = frame.member_index[leg.member]
        member, origin = frame.members[m], joints[-1]
        along = _on_truss if isinstance(member.section, Truss) else _on_beam
        own = along(frame, asked, m, under_unit_loads)
        if not leg.forward:
            own = [_mirrored(piece, member.length) for piece in reversed(own)]
        pieces += [Piece(origin + start, origin + end, coefficients) for start, end, coefficients in own]
        joints.append(origin + member.length)
    kept = [piece for piece in pieces if piece.end > piece.start or piece is pieces[0] or piece is pieces[-1]]
    return Line(asked, frame, Piecewise(tuple(kept)), tuple(joints))


def _mirrored(piece: Piece, length: float) -> Piece:
    from_end = shifted(np.array(piece.coefficients), np.array(piece.end - piece.start))
    return Piece(
        length - piece.end, length - piece.start, tuple((from_end * (-1) ** np.arange(len(from_end))).tolist())
    )


def _effect(asked: Influence, response: Response) -> float:
    """Without the simple-span part, which a load on a beam that holds the section would add."""
    frame = response.frame
    if asked.effect == "reaction":
        return float(response.reactions[frame.joint_index[asked.joint], COMPONENTS.index(asked.component)])
    m = frame.member_index[asked.member]
    member = frame.members[m]
    if asked.effect == "bar-force":
        return float(response.bar_forces[m].totals[bar_index(member, asked.bar)])
    near, far = response.moments[2 * m : 2 * m + 2].tolist()
    span = response.actions.loaded[m].span if isinstance(member.section, Truss) else Span(member.length)
    return at_section(asked, span.moment.plus_line(near, -far))


def at_section(asked: Influence, bending: Piecewise) -> float:
    return (bending if asked.effect == "moment" else bending.slope()).at(asked.at)


def bar_index(member: Member, name: str) -> int:
    assert isinstance(member.section, Truss)
    return [bar.name for bar in member.section.bars].index(name)


def _on_truss(frame: Frame, asked: Influence, m: int, responses: Sequence[Response]) -> list[Piece]:
    points = zip(_stations(frame.members[m], asked.chord), (_effect(asked, r) for r in responses), strict=True)
    return [Piece(a, b, (first, (last - first) / (b - a))) for (a, first), (b, last) in pairwise(points)]


def _on_beam(frame: Frame, asked: Influence, m: int, responses: Sequence[Response]) -> list[Piece]:
    member, L = frame.members[m], float(frame.lengths[m])
    shapes = unit_lines(L)
    shapes += [sag for line in shapes[:2] if (sag := frame.elements[m].sag(Span(L), line))]
    known = np.array([[shape.at(x) for shape in shapes] for x in _stations(member, asked.chord)])
    sizes = np.abs(known).max(axis=0)
    weights = np.linalg.solve(known / sizes, [_effect(asked, response) for response in responses]) / sizes
    x, across = asked.at, member.direction[0]
    holds_section = member.name == asked.member
    if holds_section and 0 < x < L:
        # A curve with no weight, which only puts an edge at the section.
        shapes, weights = [*shapes, Piecewise((Piece(0.0, x, (0.0,)), Piece(x, L, (0.0,))))], np.append(weights, 0.0)
    mixed = Diagrams.mixed(shapes, weights[None])
    rows = zip(pairwise(mixed.edges.tolist()), mixed.coefficients[0].tolist(), strict=True)
    pieces = [Piece(start, end, tuple(coefficients)) for (start, end), coefficients in rows]
    if not holds_section:
        return pieces
    # The simple-span line, as its value at the member's start and its slope, before the section and beyond it.
    before, beyond = ((0.0, 1 - x / L), (x, -x / L)) if asked.effect == "moment" else ((0.0, -1 / L), (1.0, -1 / L))
    lines = [before if piece.end <= x else beyond for piece in pieces]
    if asked.effect == "shear" and x == 0:
        pieces, lines = [Piece(0.0, 0.0, (pieces[0].at(0.0), 0.0)), *pieces], [before, *lines]
    elif asked.effect == "shear" and x == L:
        pieces, lines = [*pieces, Piece(L, L, (pieces[-1].at(L), 0.0))], [*lines, beyond]
    return [
        Piece(start, end, (c[0] + across * (first + slope * start), c[1] + across * slope, *c[2:]))
        for (start, end, c), (first, slope) in zip(pieces, lines, strict=True)
    ]
