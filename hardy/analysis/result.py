"""The public face of an analysis."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from hardy.analysis.report import study_data
from hardy.analysis.study import Study
from hardy.errors import InputError, Problem, nearest_word
from hardy.model import schema
from hardy.model.display import ShownInNotebooks
from hardy.model.fields import Reading
from hardy.model.model import Model
from hardy.model.options import amend_options
from hardy.model.source import Source


@dataclass(frozen=True, eq=False, repr=False)
class Result(ShownInNotebooks):
    """What `hardy.solve` returns. Values are in the model's units: x right, y up, clockwise positive.

    `case` names a load case or a combination, and may be left out when the model has only one case.
    """

    _study: Study

    @property
    def model(self) -> Model:
        return self._study.model

    @property
    def ok(self) -> bool:
        """Whether every check of equilibrium, and against the independent solution, has passed."""
        return self._study.ok

    @property
    def warnings(self) -> tuple[str, ...]:
        return self._study.warnings

    def end_moment(self, member: str, joint: str, case: str | None = None) -> float:
        """The moment that acts on `member` at its end at `joint`."""
        ends = _look_up(self._case(case)["end_moments"], member, "member")
        return float(_look_up(ends, joint, f"end of {member} at"))

    def reaction(self, joint: str, case: str | None = None) -> dict[str, float]:
        """`Fx`, `Fy` and `M`, acting on the structure."""
        return dict(_look_up(self._case(case)["reactions"], joint, "support at"))

    def displacement(self, joint: str, case: str | None = None) -> dict[str, float]:
        """`dx`, `dy` and `rotation`."""
        return dict(_look_up(self._case(case)["displacements"], joint, "joint"))

    def to_dict(self, tables: bool = False) -> dict[str, Any]:
        """The same as `hardy solve --json`, and with `tables` as `--json --tables`."""
        return study_data(self._study, tables)

    def __repr__(self) -> str:
        return f"<hardy.Result {self.model.title!r}: checks {'passed' if self.ok else 'FAILED'}>"

    @cached_property
    def _data(self) -> dict[str, Any]:
        return self.to_dict()

    def _case(self, name: str | None) -> Any:
        cases = self._data["cases"] | self._data["combinations"]
        if name is None and len(self.model.cases) > 1:
            raise InputError(Problem("The model has several load cases.", f"Pass one of {', '.join(cases)} as case."))
        return _look_up(cases, self.model.cases[0] if name is None else name, "load case or combination")


def _look_up(table: Mapping[str, Any], name: str, what: str) -> Any:
    if name not in table:
        raise InputError(Problem(f'There is no {what} "{name}".', nearest_word(str(name), table)))
    return table[name]


def study_of(result: Result) -> Study:
    """The inner workings of a result, for hardy's own packages."""
    if not isinstance(result, Result):
        raise InputError(Problem("This is not a result.", "Pass what hardy.solve(model) returns."))
    return result._study


def solve(model: Model, **options: str | int | bool | Sequence[str] | None) -> Result:
    """Analyse a model. The keywords are the keys of `[analysis]`, and override them unless they are None."""
    if not isinstance(model, Model):
        raise InputError(Problem("This is not a model.", "Pass what hardy.load(path) returns."))
    reading = Reading(Source())
    values = schema.ANALYSIS.read({key: value for key, value in options.items() if value is not None}, (), reading)
    amended = amend_options(model.options, values, model.joints, reading, ())
    reading.finish()
    return Result(Study(model, amended))
