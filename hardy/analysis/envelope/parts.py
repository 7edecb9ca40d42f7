"""The parts whose factored effects add up to every combination under every pattern."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hardy.errors import InputError
from hardy.model.loads import JointLoad, Load, MemberLoad, SupportMovement
from hardy.model.model import Model
from hardy.working.numbers import Array, Indices

MAX_MEMBERS_TIMES_SHARES = 500_000
GREATEST, LEAST = 1, -1


class Part(NamedTuple):
    """A whole case or combination, or the share of a patterned case that is on one member or one joint."""

    case: str
    member: str = ""
    joint: str = ""
    loads: tuple[Load, ...] = ()

    @property
    def is_share(self) -> bool:
        return bool(self.member or self.joint)

    @property
    def place(self) -> str:
        return self.member or f"joint {self.joint}"

    @property
    def name(self) -> str:
        return f"{self.case} on {self.place}" if self.is_share else self.case


@dataclass(frozen=True, eq=False)
class Design:
    """One design value: the sum over the parts of `factors` × `effects`. An absent part has the factor 0.

    `at` is the place along the member, for the peak of a diagram.
    """

    value: float
    combination: str
    factors: Array
    effects: Array
    at: float | None = None


class Range(NamedTuple):
    greatest: Design
    least: Design


def alternatives(model: Model) -> Mapping[str, Mapping[str, float]]:
    """What an envelope is taken over: the combinations or, where there are none, each case by itself."""
    return model.combinations or {case: {case: 1.0} for case in model.cases}


def shares_of(model: Model, case: str) -> list[Part]:
    """Members first and then joints, in the order of the model."""
    places: dict[tuple[str, str], list[Load]] = {(name, ""): [] for name in model.members}
    places |= {("", name): [] for name in model.joints}
    for load in model.loads_in({case: 1.0}):
        if isinstance(load, MemberLoad):
            places[load.member, ""].append(load)
        elif isinstance(load, JointLoad | SupportMovement):
            places["", load.joint].append(load)
    return [Part(case, member, joint, tuple(loads)) for (member, joint), loads in places.items() if loads]


class Superposition:
    """`factors` is combinations × parts. The parts marked `optional` may each be present or absent.

    Where nothing is patterned each combination is one part, so that its values are those already reported for it.
    """

    def __init__(self, model: Model) -> None:
        given = alternatives(model)
        used = {case for factors in given.values() for case, factor in factors.items() if factor}
        shares = {case: shares_of(model, case) for case in model.cases if case in model.patterned & used}
        self.patterned = [case for case in shares if shares[case]]
        self.combinations = list(given)
        sums = given if self.patterned else {name: {name: 1.0} for name in given}
        self.parts = [
            part
            for name in (*model.cases, *model.combinations)
            if any(factors.get(name) for factors in sums.values())
            for part in shares.get(name) or [Part(name)]
        ]
        self.factors = np.array([[factors.get(part.case, 0.0) for part in self.parts] for factors in sums.values()])
        self.optional = np.array([part.is_share for part in self.parts])
        count = int(self.optional.sum())
        if count * len(model.members) > MAX_MEMBERS_TIMES_SHARES:
            cause = (
                f"{count} patterned members and joints, times {len(model.members)} members in all, pass the limit "
                f"of {MAX_MEMBERS_TIMES_SHARES:,}."
            )
            remedy = "Pattern a few floors at a time, and put the rest of the load in a case with no pattern."
            raise InputError(model.source.problem(("cases", self.patterned[0]), cause, remedy))
        self._always = self.factors * ~self.optional
        self._rising = np.maximum(self.factors, 0.0) * self.optional
        self._falling = np.minimum(self.factors, 0.0) * self.optional

    def totals(self, effects: Array, sense: int) -> Array:
        """Combinations × values, from parts × values, each under its own worst pattern."""
        adding = np.where(sense * effects > 0, effects, 0.0)
        totals: Array = self._always @ effects + self._rising @ adding + self._falling @ (effects - adding)
        return totals

    def polynomials(self, coefficients: Array, signs: Array, sense: int) -> Array:
        """Combinations × stretches × powers, from parts × powers and each part's sign on each stretch."""
        adding, opposing = (sense * signs > 0).astype(float), (sense * signs < 0).astype(float)
        totals: Array = (
            (self._always @ coefficients)[:, None]
            + adding @ (self._rising[:, :, None] * coefficients)
            + opposing @ (self._falling[:, :, None] * coefficients)
        )
        return totals

    def ranges(self, effects: Array) -> list[Range]:
        """For each column of `effects`. Of combinations that tie, the first governs."""
        designs = []
        for sense in (GREATEST, LEAST):
            totals = sense * self.totals(effects, sense)
            governing = (totals >= totals.max(axis=0) - 1e-11 * np.abs(totals).max(axis=0)).argmax(axis=0)
            designs.append(self.designs(effects.T, governing, sense))
        return [Range(*pair) for pair in zip(*designs, strict=True)]

    def designs(self, effects: Array, governing: Indices, sense: int, at: float | None = None) -> list[Design]:
        """For each row of `effects`: a share is present only if it makes the value worse."""
        factors = self.factors[governing]
        factors = factors * (~self.optional | (sense * factors * effects > 0))
        values = ((factors * effects).sum(axis=1) + 0.0).tolist()
        return [
            Design(value, self.combinations[combination], used, row, at)
            for value, combination, used, row in zip(values, governing.tolist(), factors, effects, strict=True)
        ]

    def loaded(self, design: Design) -> dict[str, list[Part]]:
        """The shares that are present, for each patterned case of the governing combination."""
        in_combination = self.factors[self.combinations.index(design.combination)]
        loaded: dict[str, list[Part]] = {
            self.parts[p].case: [] for p in np.flatnonzero(in_combination * self.optional).tolist()
        }
        for p in np.flatnonzero(design.factors * self.optional).tolist():
            loaded[self.parts[p].case].append(self.parts[p])
        return loaded
