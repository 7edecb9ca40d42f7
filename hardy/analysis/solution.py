"""One method, worked with one pencil, for every load case and combination."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hardy.analysis.actions import Actions
from hardy.analysis.clamped import Clamped
from hardy.analysis.distribution import Distribution
from hardy.analysis.frame import Frame
from hardy.analysis.kinematics import Kinematics
from hardy.analysis.response import Response
from hardy.analysis.scheme import Scheme
from hardy.analysis.slope_deflection import SlopeDeflection
from hardy.analysis.statics import complete
from hardy.analysis.stiffness import Stiffness
from hardy.analysis.symmetry import Mirror
from hardy.analysis.working import Working
from hardy.model.loads import Load
from hardy.model.options import Options
from hardy.working.numbers import Array


@dataclass(frozen=True)
class Group:
    """Load cases that share a scheme, and so their factors and sway stages."""

    cases: tuple[str, ...]
    working: Working


class Solution:
    """`halves` names the cases to be worked on half the structure, each with its parity."""

    def __init__(
        self,
        frame: Frame,
        kinematics: Kinematics,
        method: str,
        options: Options,
        halves: tuple[Mirror, Mapping[str, int]] | None = None,
        record: bool = False,
    ) -> None:
        self.frame, self.kinematics, self.method, self.options = frame, kinematics, method, options
        model = frame.model
        mirror, parities = halves or (None, {})
        self.groups: list[Group] = []
        responses: dict[str, Response] = {}
        for parity in dict.fromkeys(parities.get(case, 0) for case in model.cases):
            cases = tuple(case for case in model.cases if parities.get(case, 0) == parity)
            scheme = Scheme(frame, kinematics, self._whole.shortcut, mirror, parity) if parity else self._whole
            working = self._work(scheme, [model.loads_in({case: 1.0}) for case in cases], record)
            self.groups.append(Group(cases, working))
            responses |= zip(cases, self._respond(working), strict=True)
        self.cases = {case: responses[case] for case in model.cases}
        self.combinations = self._combine()

    @property
    def responses(self) -> dict[str, Response]:
        return self.cases | self.combinations

    def working_for(self, case: str) -> tuple[Working, int]:
        """The working that holds a case, and the case's place among its loadings."""
        group = next(group for group in self.groups if case in group.cases)
        return group.working, group.cases.index(case)

    def respond_to(self, loadings: Iterable[Sequence[Load]]) -> list[Response]:
        """Other loads on the same structure, all worked at once."""
        return self._respond(self._work(self._whole, loadings, record=False))

    def factored_moments(self, combination: str) -> dict[str, Array]:
        """Each case's end moments times its factor."""
        factors = self.frame.model.combinations[combination]
        return {case: self.frame.pencil.moments(f * self.cases[case].moments) for case, f in factors.items()}

    @cached_property
    def _whole(self) -> Scheme:
        return Scheme(self.frame, self.kinematics, self.options.modified_stiffness and self.method != "stiffness")

    def _work(self, scheme: Scheme, loadings: Iterable[Sequence[Load]], record: bool) -> Working:
        clamped = Clamped(scheme, [Actions(self.frame, loads) for loads in loadings])
        if self.method == "distribution":
            return Distribution(clamped, self.options, record)
        return Stiffness(clamped) if self.method == "stiffness" else SlopeDeflection(clamped)

    def _respond(self, working: Working) -> list[Response]:
        translations = working.clamped.translations + working.scheme.modes @ working.movements
        return complete(working.clamped, self.kinematics, working.moments, translations, working.rotations)

    def _combine(self) -> dict[str, Response]:
        model = self.frame.model
        if not model.combinations:
            return {}
        clamped = Clamped(self._whole, [Actions(self.frame, model.loads_in(f)) for f in model.combinations.values()])
        factors = np.array([[f.get(case, 0.0) for f in model.combinations.values()] for case in self.cases])
        moments = np.stack(
            [np.sum(list(self.factored_moments(name).values()), axis=0) for name in model.combinations], axis=1
        )
        translations = np.stack([case.displacements[:, :2].ravel() for case in self.cases.values()], axis=1) @ factors
        rotations = np.stack([case.rotations for case in self.cases.values()], axis=1) @ factors
        responses = complete(clamped, self.kinematics, self.frame.pencil.moments(moments), translations, rotations)
        return dict(zip(model.combinations, responses, strict=True))
