"""Stepped and haunched members, and members that deform in shear: constants from flexibility integrals."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from hardy.members.base import BeamElement, Loaded, LoadWorking
from hardy.members.piecewise import Piece, Piecewise
from hardy.members.span import Span
from hardy.model.loads import MemberLoad
from hardy.model.model import Model
from hardy.model.structure import Beam, Member, Segment
from hardy.working.expression import Expr, Step, Var
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import Array
from hardy.working.pencil import Pencil


@cache
def _gauss_rule() -> tuple[Array, Array]:
    points, weights = np.polynomial.legendre.leggauss(12)
    return (points + 1) / 2, weights / 2


@dataclass(frozen=True)
class Stations:
    """A numerical integration along the member: Simpson's rule by hand, Gauss's at full precision.

    `inertia` is relative to the member's least. `weight` is the length that a station stands for, over `inertia`.
    `inside` is a point of the stretch that each station belongs to, which tells the two sides of a jump apart.
    """

    x: Array
    width: Array
    inertia: Array
    weight: Array
    inside: Array


@dataclass(frozen=True)
class Integration:
    """Stations, the ordinates multiplied at each, and the columns of products that are summed."""

    stations: Stations
    ordinates: tuple[tuple[Math, Array], ...]
    products: tuple[tuple[Math, Array], ...]

    def sums(self) -> list[Var]:
        return [Var(("Σ", heading), column.sum()) for heading, column in self.products]


@dataclass(frozen=True)
class IntegratedLoads(LoadWorking):
    integration: Integration


def inertia_at(segment: Segment, x: Array) -> Array:
    first, last = np.cbrt(segment.inertia)
    along = (x - segment.start) / (segment.end - segment.start)
    from_shallow = along if first < last else 1 - along
    depth: Array = min(first, last) + abs(last - first) * from_shallow ** (2 if segment.parabolic else 1)
    return depth**3


class VariableElement(BeamElement):
    def __init__(self, member: Member, beam: Beam, model: Model, axial: bool, pencil: Pencil) -> None:
        super().__init__(member, beam, model, axial, pencil)
        self.least_inertia = min(value for segment in beam.segments for value in segment.inertia)
        self._rigidity = Var(Symbol("EI", "0"), beam.modulus * self.least_inertia)
        self._per: Math = ("/", Symbol(model.relative)) if model.relative else ""
        self._m = tuple(Symbol("m", joint) for joint in member.joints)
        stations = self._stations(())
        near, far = self._unit_moments(stations)
        (m1, m2), W = self._m, Symbol("W")
        products = (((m1, "²", W), near**2), ((m1, m2, W), near * far), ((m2, "²", W), far**2))
        self.integration = Integration(
            stations,
            ((m1, near), (m2, far)),
            tuple((heading, pencil.column(values * stations.weight)) for heading, values in products),
        )
        self._steps = self._work_constants()

    def constant_steps(self) -> list[Step]:
        return self._steps

    def _work_constants(self) -> list[Step]:
        flexibilities: list[Expr] = [total / self._rigidity for total in self.integration.sums()]
        if self.beam.shear_rigidity:
            shear = 1 / (self._shear_rigidity() * Var("L", self.member.length))
            flexibilities = [flexibilities[0] + shear, flexibilities[1] - shear, flexibilities[2] + shear]
        per_moment = "" if self.model.relative else f"rad/({self.model.units.moment})"
        steps = [
            Step(Symbol("f", sub), expr, per_moment, "flexibility", times=self._per)
            for sub, expr in zip(("11", "12", "22"), flexibilities, strict=True)
        ]
        f11, f12, f22 = (step.var for step in steps)
        unit, times = self.stiffness_suffix()
        self._K = [
            Step(self.symbol("K", side), far / (f11 * f22 - f12**2), unit, "stiffness", times=times)
            for side, far in enumerate((f22, f11))
        ]
        self._c = [Step(self.symbol("c", side), f12 / far, note="carry-over") for side, far in enumerate((f22, f11))]
        self.set_stiffness(self._K[0].value, self._K[0].value * self._c[0].value, self._K[1].value)
        return steps + self._K + self._c

    def fix(self, loads: Sequence[MemberLoad]) -> Loaded:
        span = Span.of(self.member, loads)
        if not loads:
            return self.loaded(span, [])
        stations = self._stations(piece.end for piece in span.moment.pieces)
        pieces = [next(p for p in span.moment.pieces if p.start <= x <= p.end) for x in stations.inside]
        free = self.pencil.column(np.array([piece.at(x) for piece, x in zip(pieces, stations.x, strict=True)]))
        units, M0 = self._unit_moments(stations), Symbol("M", "0")
        integration = Integration(
            stations,
            ((M0, free), *zip(self._m, units, strict=True)),
            tuple(
                ((M0, m, Symbol("W")), self.pencil.column(free * unit * stations.weight))
                for m, unit in zip(self._m, units, strict=True)
            ),
        )
        slopes = []
        for side, total in enumerate(integration.sums()):
            slope = total / self._rigidity
            if span.curvature:
                slope += Var("κ", span.curvature) * Var("L", span.length) / 2
            couples = sum(point.couple for point in span.points)
            if couples and self.beam.shear_rigidity:
                shear = Var("ΣM", couples) / (self._shear_rigidity() * Var("L", span.length))
                slope = slope - shear if side else slope + shear
            unit = "" if self.model.relative else "rad"
            slopes.append(
                Step(Symbol("φ", self.member.joints[side]), slope, unit, "simple-span slope", times=self._per)
            )
        near, far = (
            Step(
                self.symbol("FEM", side),
                self._K[side].var * (slopes[side].var - self._c[side].var * slopes[1 - side].var),
                self.model.units.moment,
                "undoes the slopes",
                self.pencil.decimals,
            )
            for side in (0, 1)
        )
        return self.loaded(span, [IntegratedLoads(tuple(loads), tuple(slopes), (near.negated(), far), integration)])

    def sag(self, span: Span, moment: Piecewise) -> Piecewise:
        nodes = _gauss_rule()[0]
        pieces, shear_pieces = [], []
        for segment, start, end in self._stretches((piece.end for piece in moment.pieces), subdivide=True):
            x = start + (end - start) * nodes
            piece = next(p for p in moment.pieces if p.start <= x[0] <= p.end)
            bending = np.array([piece.at(value) for value in x])
            curvature = bending / (self.beam.modulus * inertia_at(segment, x)) + span.curvature
            degree = 3 if segment.inertia[0] == segment.inertia[1] else 9
            fit = np.polynomial.polynomial.polyfit(nodes, -curvature, degree) / (end - start) ** np.arange(degree + 1)
            pieces.append(Piece(start, end, tuple(fit.tolist())))
            shear_force = Piecewise((piece,)).slope()
            shear = np.array([shear_force.at(value) for value in x]) / (self.beam.shear_rigidity or math.inf)
            shear_pieces.append(np.polynomial.polynomial.polyfit(nodes, shear, 2) / (end - start) ** np.arange(3))
        slope = [
            Piece(a, b, (*(np.array(c[:3]) + extra).tolist(), *c[3:]))
            for (a, b, c), extra in zip(Piecewise(tuple(pieces)).integral().pieces, shear_pieces, strict=True)
        ]
        curve = Piecewise(tuple(slope)).integral()
        return curve.plus_line(0.0, -curve.at(span.length))

    def _shear_rigidity(self) -> Var:
        return Var(Symbol("GA", "s"), self.beam.shear_rigidity or 0.0)

    def _unit_moments(self, stations: Stations) -> tuple[Array, Array]:
        far = self.pencil.column(stations.x / self.member.length)
        return 1 - far, far

    def _stretches(self, breaks: Iterable[float], subdivide: bool) -> Iterator[tuple[Segment, float, float]]:
        """Lengths over which both the section and the moment are smooth."""
        cuts = sorted(set(breaks))
        for segment in self.beam.segments:
            slack = 1e-9 * self.member.length
            edges = {segment.start, segment.end, *(x for x in cuts if segment.start + slack < x < segment.end - slack)}
            if subdivide:
                # Each part changes little in depth, so that 1/I is nearly a polynomial over it.
                first, last = np.cbrt(segment.inertia)
                depths = np.geomspace(first, last, 1 + math.ceil(abs(math.log(last / first)) / 0.15))[1:-1]
                shares = ((depths - min(first, last)) / abs(last - first)) ** (0.5 if segment.parabolic else 1)
                edges |= set(
                    (segment.start + (segment.end - segment.start) * (shares if first < last else 1 - shares)).tolist()
                )
            for start, end in pairwise(sorted(edges)):
                yield segment, start, end

    def _stations(self, breaks: Iterable[float]) -> Stations:
        columns = []
        steep = any(max(s.inertia) > 64 * min(s.inertia) for s in self.beam.segments)
        for segment, start, end in self._stretches(breaks, subdivide=steep or not self.pencil.by_hand):
            shares, weights = self._simpson_rule(segment, start, end) if self.pencil.by_hand else _gauss_rule()
            x = start + (end - start) * shares
            inertia = inertia_at(segment, x) / self.least_inertia
            columns.append([x, weights * (end - start), inertia, np.full(len(x), (start + end) / 2)])
        x, width, inertia, inside = np.concatenate(columns, axis=1)
        x, width, inertia = self.pencil.column(x), self.pencil.column(width), self.pencil.column(inertia)
        return Stations(x, width, inertia, self.pencil.column(width / inertia), inside)

    def _simpson_rule(self, segment: Segment, start: float, end: float) -> tuple[Array, Array]:
        """The fewest strips that integrate a quartic over I to about the figures being kept."""

        def integral(shares: Array, weights: Array) -> float:
            x = start + (end - start) * shares
            return float(weights @ ((1 + (x / self.member.length) ** 4) * self.least_inertia / inertia_at(segment, x)))

        exact, tolerance = integral(*_gauss_rule()), 10.0 ** -(self.pencil.figures or 4)
        for strips in (2, 4, 6, 8, 10, 16, 20, 40):
            weights = np.array([1, *[4, 2] * (strips // 2 - 1), 4, 1]) / (3 * strips)
            shares = np.linspace(0, 1, strips + 1)
            if abs(integral(shares, weights) - exact) * (end - start) <= tolerance * self.member.length:
                break
        return shares, weights
