"""What a lesson covers: how large a structure, which loads, and which of the options."""

from __future__ import annotations

from hardy.analysis.study import Study
from hardy.errors import InputError, Problem, nearest_word
from hardy.model.model import Model, loadings_of
from hardy.model.options import Options

MAX_MEMBERS, MAX_SWAYS, MAX_LOADINGS, MAX_RELEASES = 60, 12, 12, 1500
_INSTEAD = "Teach from a smaller part of it, or use hardy sheet for the whole."


def require_few_members(model: Model) -> None:
    if len(model.members) > MAX_MEMBERS:
        cause = f"The structure has {len(model.members)} members, and the limit for a lesson is {MAX_MEMBERS}."
        raise InputError(model.source.problem(("members",), cause, _INSTEAD))


def require_few_sways(study: Study) -> None:
    if (sways := len(study.kinematics.props)) > MAX_SWAYS:
        cause = (
            f"The structure has {sways} sway freedoms, each with a table, and the limit for a lesson is {MAX_SWAYS}."
        )
        remedy = "Set axial = false, so that members keep their length." if study.options.axial else _INSTEAD
        raise InputError(study.model.source.problem(("joints",), cause, remedy))


def require_few_releases(model: Model, releases: int) -> None:
    if releases > MAX_RELEASES:
        cause = f"One table takes {releases:,} releases to converge, and the limit for a lesson is {MAX_RELEASES:,}."
        remedy = "Keep fewer decimals, or look for carry-over factors close to 1."
        raise InputError(model.source.problem(("members",), cause, remedy))


def chosen_loadings(model: Model, case: str | None) -> list[str]:
    """The load case or combination that is named, or else every one."""
    names = list(loadings_of(model))
    if case is not None and case not in names:
        cause = f'There is no load case or combination "{case}".'
        raise InputError(Problem(cause, nearest_word(case, names), model.source.name))
    if case is None and len(names) > MAX_LOADINGS:
        cause = f"There are {len(names)} load cases and combinations, and the limit for a lesson is {MAX_LOADINGS}."
        raise InputError(model.source.problem(("loads",), cause, f"Choose one, as in --case {names[0]}."))
    return names if case is None else [case]


def unused_options(options: Options) -> list[str]:
    """A warning for each option that a lesson cannot follow."""
    reasons = [
        ("distribution" not in options.methods, "method", "teaches moment distribution"),
        (options.symmetry, "symmetry", "works the whole structure, so that any joint can be released"),
        (options.cycles is not None, "cycles", "goes on until every joint is balanced"),
    ]
    return [f"The option {name} is not used: a lesson {reason}." for given, name, reason in reasons if given]
