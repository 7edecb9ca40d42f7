"""What the model says: the facts that a person's working is marked against."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hardy.analysis.actions import Actions
from hardy.analysis.clamped import Clamped
from hardy.analysis.response import Response
from hardy.analysis.scheme import Scheme
from hardy.analysis.study import Study
from hardy.analysis.symmetry import Asymmetry, Mirror
from hardy.checking.reading.vocabulary import Names
from hardy.errors import InputError, Problem, nearest_word
from hardy.model.loads import Load
from hardy.model.model import Model
from hardy.model.options import Options
from hardy.working.numbers import Array


@dataclass(frozen=True, eq=False)
class Loading:
    """A load case or a combination. `propped` are its end moments with every prop in, and `exact` without."""

    name: str
    clamped: Clamped
    propped: Array
    exact: Response

    @property
    def fixed(self) -> Array:
        return self.clamped.moments[:, 0]

    @property
    def couples(self) -> Array:
        return self.clamped.couples[:, 0]

    @property
    def actions(self) -> Actions:
        return self.clamped.loadings[0]

    @cached_property
    def scale(self) -> float:
        """The largest end moment or, in a simple span, the largest moment of any kind."""
        largest = float(np.abs(self.exact.moments).max())
        return largest if largest > 1e-9 * self.exact.peak_moment else self.exact.peak_moment or 1.0

    @cached_property
    def parts(self) -> list[tuple[Load, Array]]:
        """Each load, with the fixed-end moments that it causes alone."""
        parts = []
        for load in self.actions.loads:
            try:
                alone = Clamped(self.clamped.scheme, [Actions(self.actions.frame, [load])])
            except InputError:
                continue
            parts.append((load, alone.moments[:, 0]))
        return parts


def _with_trains_standing(model: Model) -> Model:
    """A structure with only moving loads is worked, as on its sheet, with each train at its worst position."""
    from hardy.analysis.influence.study import standing_model, trains_by_case

    trains = trains_by_case(Study(model, Options(axial=model.options.axial)).influences)
    return standing_model(model, trains) if trains else model


class Key:
    """`case` confines the marking to one load case or combination."""

    def __init__(self, model: Model, case: str | None = None) -> None:
        if not isinstance(model, Model):
            raise InputError(Problem("This is not a model.", "Pass what hardy.load(path) returns."))
        if model.influences and not model.loads:
            model = _with_trains_standing(model)
        cases = [*model.cases, *model.combinations]
        if case is not None and case not in cases:
            raise InputError(Problem(f'There is no load case or combination "{case}".', nearest_word(str(case), cases)))
        self.model, self.cases = model, cases if case is None else [case]
        self.study = Study(model, Options(axial=model.options.axial))
        if not self.study.ok:
            cause = "The solution of this model fails its own checks, so no work can be marked against it."
            raise InputError(Problem(cause, "Look for stiffnesses that are very far apart.", model.source.name))
        self.frame = self.study.frame
        self.scheme = Scheme(self.frame, self.study.kinematics, shortcut=True)
        self.several = len(self.cases) > 1 or bool(model.patterned)
        self._patterns: dict[str, Loading] = {}
        self.names = Names(self.frame)
        self.labels = [column.label for column in self.frame.columns]
        self.far: list[int] = self.frame.far.tolist()
        self.node: list[int] = self.frame.node.tolist()
        # The fixed-end moments for a unit movement of each prop.
        self.sway_fixed = self.scheme.movement_moments(self.scheme.extension, self.scheme.chord)

    @cached_property
    def loadings(self) -> list[Loading]:
        return [self._loading(name, self.study.exact["distribution"].responses[name]) for name in self.cases]

    def loading_of(self, name: str, loads: Sequence[Load]) -> Loading:
        """One pattern of a case or a combination."""
        if name not in self._patterns:
            self._patterns[name] = self._loading(name, self.study.exact["distribution"].respond_to([loads])[0])
        return self._patterns[name]

    def _loading(self, name: str, response: Response) -> Loading:
        clamped = Clamped(self.scheme, [response.actions])
        return Loading(name, clamped, self.relax(clamped.moments, clamped.couples)[:, 0], response)

    @cached_property
    def mirror(self) -> Mirror | None:
        try:
            return Mirror(self.frame, self.study.kinematics)
        except Asymmetry:
            return None

    def turning(self, near: Array, far: Array) -> Array:
        """Columns × released nodes: the moments for a unit rotation of each, given the members' stiffnesses."""
        frame = self.frame
        moments, columns = np.zeros((len(near), len(self.scheme.released))), np.arange(len(near))
        np.add.at(moments, (columns, frame.node), near)
        np.add.at(moments, (columns, frame.node[frame.far]), far)
        return moments[:, self.scheme.released]

    @cached_property
    def _turning(self) -> Array:
        return self.turning(self.frame.near_stiffness, self.frame.far_stiffness)

    def relax(self, moments: Array, couples: Array | float = 0.0) -> Array:
        """What a table that starts from each column of `moments` converges to."""
        frame, released = self.frame, self.scheme.released
        unbalance = (frame.node_sums(moments) - couples)[released]
        relaxed: Array = moments - self._turning @ np.linalg.solve(frame.node_sums(self._turning)[released], unbalance)
        return relaxed

    def prop_forces(self, moments: Array, movements: Array | None, loading: Loading | None) -> Array:
        forces: Array = self.scheme.force_per_moment @ moments
        if movements is not None:
            forces = forces + self.scheme.force_per_movement @ movements
        return forces - loading.clamped.push[:, 0] if loading else forces

    def joint_of(self, column: int) -> str:
        return self.frame.columns[column].joint

    def is_overhang(self, column: int) -> bool:
        return column < self.frame.end_count and not self.frame.core[column // 2]
