"""A whole truss as one member, by the elastic centre (Morrisett 1957, Kruse 1990).

The truss is cut into two cantilevers. The redundants H₀, V₀ and M₀ act at the elastic centre, where none does
work on another's displacement, so each follows from one equation.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hardy.members.base import Element, Loaded, LoadWorking
from hardy.members.truss_loads import equivalent_span, free_stretch, node_forces
from hardy.members.truss_statics import bar_system
from hardy.model.loads import MemberLoad
from hardy.model.model import Model
from hardy.model.structure import Member, Truss
from hardy.working.expression import Expr, Step, Var, signed, total
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import Array
from hardy.working.pencil import Pencil


@dataclass(frozen=True)
class Redundant:
    """One action at the cut: the end actions (N, M₁, M₂) and the bar forces of a unit of it.

    `squares` is the column of products whose sum is E times its flexibility C. `arms` give the end moments in
    symbols: each is a sign, and a length unless the arm is 1.
    """

    name: str
    axis: str
    letter: str
    actions: Array
    tensions: Array
    squares: Array
    flexibility: Step
    arms: tuple[tuple[int, Var | None], tuple[int, Var | None]]


@dataclass(frozen=True, kw_only=True)
class TrussLoaded(Loaded):
    """`tensions` is SN, on the two cantilevers, and `static` their end actions. `products` sum to E × D."""

    forces: Array
    stretches: Array
    tensions: Array
    static: Array
    products: tuple[Array, ...]
    thrust: Step | None


@dataclass(frozen=True)
class BarForces:
    """Each redundant's final value, its contribution to every bar, and the totals with SN."""

    redundants: tuple[float, ...]
    columns: tuple[Array, ...]
    totals: Array


class TrussElement(Element):
    def __init__(self, member: Member, truss: Truss, model: Model, axial: bool, pencil: Pencil) -> None:
        super().__init__(member, model, axial, pencil)
        self.truss, self.bars = truss, bar_system(truss, model.source)
        self.takes_moment = (truss.arm(0) != 0, truss.arm(1) != 0)
        self.lengths = pencil.column(self.bars.lengths)
        self.weights = pencil.column(self.lengths / self.bars.areas)
        self.per_modulus: Math = ("/", Symbol("E")) if model.relative else ""
        self._unit = np.array([self.bars.tensions(self.bars.end_forces(*unit)) for unit in np.eye(3)])
        self._locate_centre()
        self.redundants = self._redundants()
        self.axial_flexibility = self.redundants[0].flexibility.value
        if self.keeps_length:
            self.redundants = self.redundants[1:]
        parts = (np.outer(r.actions, r.actions) / r.flexibility.value for r in self.redundants)
        self.stiffness = sum(parts, np.zeros((3, 3)))

    def _locate_centre(self) -> None:
        """Find the centre (a, c), and the heights at each joint of the line along which H₀ acts.

        That line is level unless the truss is unsymmetrical. An end with no depth is a hinge, which puts the
        centre and the cut there.
        """
        span, weights = self.bars.span, self.bars.lengths / self.bars.areas
        pull, near, far = self._unit
        if all(self.takes_moment):
            moment = near - far
            self.centre_x = float(-span * (far * moment) @ weights / (moment**2 @ weights))
            self.centre_x = span / 2 if abs(self.centre_x - span / 2) < 1e-10 * span else self.centre_x
            self.cut = span / 2
        else:
            self.centre_x = self.cut = span if self.takes_moment[0] else 0.0
        # H₀'s end moments are those which leave the least strain energy under a unit pull.
        free = [1 + side for side in (0, 1) if self.takes_moment[side]]
        moments = np.zeros(3)
        moments[free] = -np.linalg.solve(
            self._unit[free] * weights @ self._unit[free].T, self._unit[free] @ (pull * weights)
        )
        heights = np.where(np.abs(moments[1:]) > 1e-11 * span, moments[1:] * [-1, 1], 0.0)
        level = abs(heights[0] - heights[1]) < 1e-10 * span
        self.heights = (float(heights[0]), float(heights[0 if level else 1]))
        self.centre_y = float(np.interp(self.centre_x, [0, span], self.heights))
        self.balanced = level and self.centre_x == span / 2

    def _redundants(self) -> list[Redundant]:
        subs = ("", "") if self.balanced else ("1", "2")
        a1, a2 = (Var(Symbol("a", subs[0]), self.centre_x), Var(Symbol("a", subs[1]), self.bars.span - self.centre_x))
        c1, c2 = (Var(Symbol("c", sub or "0"), height) for sub, height in zip(subs, self.heights, strict=True))
        units = self.model.units
        movement, turn = f"{units.length}/{units.force}", f"rad/({units.moment})"
        kinds: list[tuple[str, str, str, str, tuple[tuple[int, Var | None], tuple[int, Var | None]]]] = [
            ("H", "x", "α", movement, ((-1, c1), (1, c2))),
            ("V", "y", "β", movement, ((-1, a1), (-1, a2))),
            ("M", "θ", "γ", turn, ((1, None), (-1, None))),
        ]
        redundants = []
        for name, axis, letter, unit, arms in kinds[: 1 + sum(self.takes_moment)]:
            actions = np.array([name == "H", *(sign * (arm.value if arm else 1) for sign, arm in arms)], dtype=float)
            exact = actions @ self._unit
            tensions = self.pencil.column(np.where(np.abs(exact) > 1e-12 * np.abs(exact).max(), exact, 0.0))
            squares = self.pencil.column(tensions**2 * self.weights)
            summed = Var(("Σ", Symbol(letter), "²", Symbol("λ")), squares.sum())
            flexibility = self._over_modulus(Symbol("C", axis), summed, unit, "truss constant")
            redundants.append(Redundant(name, axis, letter, actions, tensions, squares, flexibility, arms))
        return redundants

    def _over_modulus(self, symbol: Symbol, summed: Expr, unit: str, note: str) -> Step:
        if self.model.relative:
            return Step(symbol, summed, "", note, times=self.per_modulus)
        return Step(symbol, summed / Var("E", self.truss.modulus), unit, note)

    def level_pull(self) -> Array:
        """α′: the bar forces of a unit pull along the line of the joints, from which the centre is found."""
        return self.pencil.column(self._unit[0])

    def constant_steps(self) -> list[Step]:
        unit, times = self.stiffness_suffix()
        sides = [0] if self.balanced else [side for side in (0, 1) if self.takes_moment[side]]
        stiffnesses = {
            side: Step(self.symbol("K", side), self.coefficient(side, side), unit, "stiffness", times=times)
            for side in sides
        }
        steps = list(stiffnesses.values())
        if all(self.takes_moment):
            product = Step(Symbol("Kc"), self.coefficient(0, 1), unit, "far-end moment", times=times)
            steps.append(product)
            steps += [Step(self.symbol("c", s), product.var / K.var, note="carry-over") for s, K in stiffnesses.items()]
        return steps

    def coefficient(self, near: int, far: int) -> Expr:
        """The moment at end `near` for a unit rotation of end `far`."""
        terms = []
        for redundant in self._in_textbook_order():
            (sign, arm), (other_sign, other) = redundant.arms[near], redundant.arms[far]
            top = Var(None, 1) if not (arm and other) else arm**2 if arm.symbol == other.symbol else arm * other
            terms.append(signed(sign * other_sign, top / redundant.flexibility.var))
        return total(terms)

    def _in_textbook_order(self) -> list[Redundant]:
        return sorted(self.redundants, key=lambda redundant: "VMH".index(redundant.name))

    def fix(self, loads: Sequence[MemberLoad]) -> TrussLoaded:
        forces, stretches = node_forces(self.member, self.bars, loads), free_stretch(self.bars, loads)
        span = equivalent_span(self.bars, forces, loads)
        static, pushes = self._cantilevers(forces)
        shares = ((span.shares[0][0], pushes[0]), (span.shares[1][0], pushes[1]))
        balanced = forces + self.bars.end_forces(*static)
        for end, (across, along) in zip(self.truss.ends, shares, strict=True):
            balanced[self.bars.index[end[0]]] += -along, across
        tensions = self.pencil.column(self.bars.tensions(balanced, stretches))
        # E times each bar's extension on the cantilevers.
        extensions = tensions * self.weights + self.truss.modulus * stretches
        products = tuple(self.pencil.column(extensions * r.tensions) for r in self.redundants)
        constants = {
            r.name: self._load_constant(r, column, bool(stretches.any()))
            for r, column in zip(self.redundants, products, strict=True)
        }
        near, far = (self._fixed_end_moment(side, constants, static) for side in (0, 1))
        thrust = None
        if not self.keeps_length:
            pull = -(constants["H"].var / self.redundants[0].flexibility.var)
            thrust = Step(self.symbol("FH", 0), pull, self.model.units.force, "fixed-end pull")
        moments = self.pencil.moments(np.array([near.value, far.value])).tolist()
        return TrussLoaded(
            span,
            (thrust.value if thrust else 0.0, moments[0], moments[1]),
            shares,
            span.strain * span.length if self.keeps_length else 0.0,
            (LoadWorking(tuple(loads), tuple(constants.values()), (near, far)),) if loads else (),
            forces=forces,
            stretches=stretches,
            tensions=tensions,
            static=static,
            products=products,
            thrust=thrust,
        )

    def _left_share(self, cut: float) -> Array:
        """How much of each node's load belongs to the part left of `cut`."""
        offsets = self.bars.points[:, 0] - cut
        return np.where(np.abs(offsets) <= 1e-9 * self.bars.span, 0.5, offsets < 0)

    def left_cantilever_share(self) -> Array:
        """How much of each node's load the left cantilever carries. Where an end is a hinge, the other takes all."""
        if all(self.takes_moment):
            return self._left_share(self.bars.span / 2)
        return np.full(len(self.bars.points), float(self.takes_moment[0]))

    def _cantilevers(self, forces: Array) -> tuple[Array, tuple[float, float]]:
        """The end actions with nothing crossing the cut, and the horizontal load that each end takes."""
        (x, y), (fx, fy) = self.bars.points.T, forces.T
        half, left = self._left_share(self.bars.span / 2), self.left_cantilever_share()
        static = np.array([0.0, left @ (fy * x - fx * y), (1 - left) @ (fy * (x - self.bars.span) - fx * y)])
        return static * [1, *self.takes_moment], (float(half @ fx), float((1 - half) @ fx))

    def _load_constant(self, redundant: Redundant, products: Array, heated: bool) -> Step:
        letter, summed = Symbol(redundant.letter), float(products.sum())
        name: Math = ("Σ", letter, Symbol("Ee")) if heated else ("Σ", Symbol("SN"), letter, Symbol("λ"))
        summed = summed if abs(summed) > 1e-12 * np.abs(products).sum() else 0.0
        unit = "rad" if redundant.name == "M" else self.model.units.length
        return self._over_modulus(Symbol("D", redundant.axis), Var(name, summed), unit, "load constant")

    def _fixed_end_moment(self, side: int, constants: dict[str, Step], static: Array) -> Step:
        """Each redundant is −D/C while the ends are held."""
        terms = []
        for redundant in self._in_textbook_order() if self.takes_moment[side] else ():
            (sign, arm), D = redundant.arms[side], constants[redundant.name].var
            terms.append(signed(-sign, (arm * D if arm else D) / redundant.flexibility.var))
        turn = 1 if side else -1
        terms.append(signed(turn, Var(Symbol("CM", self.member.joints[side]), turn * static[1 + side])))
        return Step(self.symbol("FEM", side), total(terms), self.model.units.moment, "truss", self.pencil.decimals)

    def bar_forces(self, loaded: TrussLoaded, actions: Array) -> BarForces:
        """From the end actions (N, M₁, M₂) of the finished frame. A flat truss that keeps its length has no H₀."""
        values: list[float] = []
        if self.redundants:
            rows = [row for row, kept in enumerate((not self.keeps_length, *self.takes_moment)) if kept]
            matrix = np.array([redundant.actions[rows] for redundant in self.redundants]).T
            values = np.linalg.solve(matrix, (actions - loaded.static)[rows]).tolist()
        parts = np.array([loaded.tensions, *(v * r.tensions for v, r in zip(values, self.redundants, strict=True))])
        parts = self.pencil.column(parts)
        return BarForces(tuple(values), tuple(parts), parts.sum(axis=0))
