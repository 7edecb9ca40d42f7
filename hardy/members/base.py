"""What every kind of member provides: its stiffness, and its fixed-end actions."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from hardy.members.piecewise import Piecewise
from hardy.members.span import Span
from hardy.model.loads import MemberLoad
from hardy.model.model import Model
from hardy.model.structure import Beam, Member
from hardy.working.expression import Step
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import Array
from hardy.working.pencil import Pencil


@dataclass(frozen=True)
class LoadWorking:
    """The working for one load, or a group: steps that lead up to a fixed-end moment at each end."""

    loads: tuple[MemberLoad, ...]
    steps: tuple[Step, ...]
    moments: tuple[Step, Step]


@dataclass(frozen=True)
class Loaded:
    """A member's loads, and the end actions (N, M₁, M₂) that they cause with both ends fixed.

    `shares` is the (across, along) load that reaches each joint when those actions are zero. `stretch` is the
    free change in length of a member that otherwise keeps its length.
    """

    span: Span
    actions: tuple[float, float, float]
    shares: tuple[tuple[float, float], tuple[float, float]]
    stretch: float = 0.0
    working: tuple[LoadWorking, ...] = field(default=(), repr=False)


class Element(ABC):
    """A member as its constants.

    `stiffness` takes (extension, θ₁ − ψ, θ₂ − ψ) to (N, M₁, M₂). Its first row and column are zero where the
    member keeps its length. `axial_flexibility` is L/EA, or None where no area is known.
    """

    stiffness: Array
    axial_flexibility: float | None = None
    # False at an end that cannot take a moment at all, such as the heel of a triangular truss.
    takes_moment: tuple[bool, bool] = (True, True)

    def __init__(self, member: Member, model: Model, axial: bool, pencil: Pencil) -> None:
        self.member, self.model, self.pencil = member, model, pencil
        self.keeps_length = member.keeps_length(axial)

    @abstractmethod
    def fix(self, loads: Sequence[MemberLoad]) -> Loaded:
        """Hold both ends and apply `loads`."""

    @abstractmethod
    def constant_steps(self) -> list[Step]:
        """The working that ends in K and the carry-over factors."""

    def sag(self, span: Span, moment: Piecewise) -> Piecewise | None:
        """Deflection from the chord, positive like `across`, or None if the section is not known."""
        return None

    def carry_over(self, side: int) -> float:
        """From end `side` to the other."""
        near = self.stiffness[1 + side, 1 + side]
        return float(self.stiffness[2 - side, 1 + side] / near) if near else 0.0

    def symbol(self, base: str, side: int) -> Symbol:
        return Symbol(base, self.model.end_names[self.member.name, self.member.joints[side]])

    def stiffness_suffix(self) -> tuple[str, Math]:
        """The unit of K where stiffness is real, and the symbol that follows it where relative."""
        return ("", Symbol(self.model.relative)) if self.model.relative else (self.model.units.moment, "")


class BeamElement(Element):
    """A solid member, whose stretching does not interact with its bending."""

    def __init__(self, member: Member, beam: Beam, model: Model, axial: bool, pencil: Pencil) -> None:
        super().__init__(member, model, axial, pencil)
        self.beam = beam
        if beam.axial_rigidity:
            self.axial_flexibility = member.length / beam.axial_rigidity
        self.axial_stiffness = 0.0 if self.keeps_length else (beam.axial_rigidity or 0.0) / member.length

    def set_stiffness(self, near: float, across: float, far: float) -> None:
        self.stiffness = np.array([[self.axial_stiffness, 0, 0], [0, near, across], [0, across, far]])

    def loaded(self, span: Span, working: Sequence[LoadWorking]) -> Loaded:
        near = far = 0.0
        for part in working:
            first, second = self.pencil.moments(np.array([step.value for step in part.moments])).tolist()
            near, far = near + first, far + second
        stretch = span.strain * span.length
        actions = (-self.axial_stiffness * stretch, near, far)
        return Loaded(span, actions, span.shares, stretch if self.keeps_length else 0.0, tuple(working))
