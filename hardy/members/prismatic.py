"""A member of one section throughout: the textbook constants and fixed-end moments."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from hardy.members.base import BeamElement, Loaded, LoadWorking
from hardy.members.piecewise import Piece, Piecewise
from hardy.members.span import Span, resolve
from hardy.model.loads import CoupleLoad, DistributedLoad, MemberLoad, PointLoad, TemperatureLoad
from hardy.model.model import Model
from hardy.model.structure import Beam, Member
from hardy.working.expression import Expr, Step, Var
from hardy.working.notation import Symbol
from hardy.working.pencil import Pencil

# The name of a standard case, and its fixed-end moments at the start and at the end.
_Case = tuple[str, Expr, Expr]


class PrismaticElement(BeamElement):
    def __init__(self, member: Member, beam: Beam, model: Model, axial: bool, pencil: Pencil) -> None:
        super().__init__(member, beam, model, axial, pencil)
        self.rigidity = beam.modulus * beam.segments[0].inertia[0]
        self.length = Var("L", member.length)
        self._stiffness = 4 * Var("EI", self.rigidity) / self.length
        self.set_stiffness(self._stiffness.value, self._stiffness.value / 2, self._stiffness.value)

    def constant_steps(self) -> list[Step]:
        unit, times = self.stiffness_suffix()
        return [Step(self.symbol("K", 0), self._stiffness, unit, times=times)]

    def fix(self, loads: Sequence[MemberLoad]) -> Loaded:
        working = []
        for load in loads:
            steps: list[Step] = []
            for note, *moments in self._cases(load, steps):
                near, far = (
                    Step(self.symbol("FEM", side), moments[side], self.model.units.moment, note, self.pencil.decimals)
                    for side in (0, 1)
                )
                working.append(LoadWorking((load,), tuple(steps), (near, far)))
                steps.clear()
        return self.loaded(Span.of(self.member, loads), working)

    def sag(self, span: Span, moment: Piecewise) -> Piecewise:
        pieces = tuple(Piece(a, b, tuple([-c / self.rigidity for c in cs])) for a, b, cs in moment.pieces)
        curve = Piecewise(pieces).plus_line(-span.curvature, -span.curvature).integral().integral()
        return curve.plus_line(0.0, -curve.at(span.length))

    def _cases(self, load: MemberLoad, steps: list[Step]) -> Iterator[_Case]:
        L = self.length
        if isinstance(load, DistributedLoad):
            yield from self._distributed(load, steps)
        elif isinstance(load, PointLoad) and resolve(load, self.member)[0]:
            P = self._across(load, "P", "", load.force, steps)
            a, b = Var("a", load.at), Var("b", L.value - load.at)
            if a.value == b.value:
                yield "central point load", -(P * L / 8), P * L / 8
            else:
                yield "point load", -(P * a * b**2 / L**2), P * a**2 * b / L**2
        elif isinstance(load, CoupleLoad):
            M, a, b = Var("M", abs(load.moment)), Var("a", load.at), Var("b", L.value - load.at)
            near, far = M * b * (2 * a - b) / L**2, M * a * (2 * b - a) / L**2
            yield (("clockwise couple", near, far) if load.moment >= 0 else ("counterclockwise couple", -near, -far))
        elif isinstance(load, TemperatureLoad) and load.depth and load.curvature:
            difference = Var(Symbol("T", "top"), load.top) - Var(Symbol("T", "bottom"), load.bottom)
            moment = Var("EI", self.rigidity) * Var("α", load.alpha) * difference / Var("h", load.depth)
            yield "temperature gradient", moment, -moment

    def _distributed(self, load: DistributedLoad, steps: list[Step]) -> Iterator[_Case]:
        L, (first, last) = self.length, load.intensity
        if not resolve(load, self.member)[0] or not (first or last):
            return
        whole = load.start == 0 and load.end == L.value
        if first == last or not (first and last):
            w = self._across(load, "w", "", first or last, steps)
            if not whole:
                yield self._partial(load, w, 0 if first == last else 1 if last else -1)
            elif first == last:
                yield "uniform load", -(w * L**2 / 12), w * L**2 / 12
            else:
                yield "triangular load", -(w * L**2 / (30 if last else 20)), w * L**2 / (20 if last else 30)
            return
        w1, w2 = self._across(load, "w", "1", first, steps), self._across(load, "w", "2", last, steps)
        if whole:
            yield "trapezoidal load", -((3 * w1 + 2 * w2) * L**2 / 60), (2 * w1 + 3 * w2) * L**2 / 60
        else:
            yield self._partial(load, w1, -1)
            yield self._partial(load, w2, 1)

    def _partial(self, load: DistributedLoad, w: Expr, slope: int) -> _Case:
        """A uniform (0), rising (1) or falling (−1) load of length ℓ, with its centroid a from the start."""
        L, c = self.length, Var("ℓ", load.end - load.start)
        centroid = (load.start + load.end) / 2 + slope * c.value / 6
        a, b = Var("a", centroid), Var("b", L.value - centroid)
        if slope == 0:
            near, far = a * b**2 + c**2 * (a - 2 * b) / 12, a**2 * b + c**2 * (b - 2 * a) / 12
            return "partial uniform load", -(w * c / L**2 * near), w * c / L**2 * far
        near, far = a * b**2 + c**2 * (a - 2 * b) / 18, a**2 * b + c**2 * (b - 2 * a) / 18
        skew = c**3 / 135
        near, far = (near - skew, far + skew) if slope > 0 else (near + skew, far - skew)
        scale = w * c / (2 * L**2)
        return f"partial {'rising' if slope > 0 else 'falling'} triangle", -(scale * near), scale * far

    def _across(self, load: DistributedLoad | PointLoad, base: str, index: str, size: float, steps: list[Step]) -> Var:
        """The part of a load that bends the member, with a line of working if it has to be resolved."""
        share, units = resolve(load, self.member)[0], self.model.units
        if abs(abs(share) - 1) < 1e-12:
            return Var(Symbol(base, index), size * round(share))
        upright = load.direction in ("down", "up")
        ratio = Var((Symbol("cos" if upright else "sin"), " ", Symbol("φ")), abs(self.member.direction[not upright]))
        resolved = Var(Symbol(base, index), size) * ratio
        if isinstance(load, DistributedLoad) and load.projected:
            resolved = Var(Symbol(base, index), size) * ratio**2
        unit = units.force if base == "P" else f"{units.force}/{units.length}"
        steps.append(Step(Symbol(base, "n" + index), resolved if share > 0 else -resolved, unit, "across the member"))
        return steps[-1].var
