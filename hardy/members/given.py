"""A member whose constants and fixed-end moments come from a handbook or an earlier calculation."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hardy.members.base import Element, Loaded, LoadWorking
from hardy.members.span import Span
from hardy.model.loads import MemberLoad
from hardy.model.model import Model
from hardy.model.structure import Constants, Member
from hardy.working.expression import Step, Var
from hardy.working.notation import Symbol
from hardy.working.pencil import Pencil


class GivenElement(Element):
    def __init__(self, member: Member, constants: Constants, model: Model, axial: bool, pencil: Pencil) -> None:
        super().__init__(member, model, axial, pencil)
        self.constants = constants
        (near, far), (forward, backward) = constants.stiffness, constants.carry_over
        # The figures are used as given, although a handbook's rounding leaves the matrix slightly unsymmetrical.
        self.stiffness = np.array([[0, 0, 0], [0, near, far * backward], [0, near * forward, far]])

    def constant_steps(self) -> list[Step]:
        unit, times = self.stiffness_suffix()
        if self.constants.flexibilities:
            C1, C2 = (Var(Symbol("C", str(i + 1)), value) for i, value in enumerate(self.constants.flexibilities))
            a = Var("a", self.member.length / 2)
            K = Step(self.symbol("K", 0), a**2 / C2 + 1 / C1, unit, "both ends", times=times)
            return [K, Step(self.symbol("c", 0), (a**2 / C2 - 1 / C1) / K.var, note="both ends")]
        return [
            *(
                Step(self.symbol("K", s), Var(None, self.constants.stiffness[s]), unit, "given", times=times)
                for s in (0, 1)
            ),
            *(Step(self.symbol("c", s), Var(None, self.constants.carry_over[s]), note="given") for s in (0, 1)),
        ]

    def fix(self, loads: Sequence[MemberLoad]) -> Loaded:
        given = self.pencil.moments(np.array([load.fem for load in loads], dtype=float).reshape(-1, 2))
        working = []
        for load, pair in zip(loads, given, strict=True):
            near, far = (
                Step(self.symbol("FEM", s), Var(None, pair[s]), self.model.units.moment, "given", self.pencil.decimals)
                for s in (0, 1)
            )
            working.append(LoadWorking((load,), (), (near, far)))
        span = Span.of(self.member, loads)
        start, end = given.sum(axis=0).tolist()
        return Loaded(span, (0.0, start, end), span.shares, span.strain * span.length, tuple(working))
