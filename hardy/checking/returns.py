"""What a returned form says of itself: which exercise it is, and whose."""

from __future__ import annotations

import re
from pathlib import Path
from typing import NamedTuple

from hardy.checking.reading.grids import read_grids
from hardy.errors import HardyError, InputError, Problem

EXERCISE, NAME = "Exercise", "Name"
_HEADING_ROWS, _LONGEST_NAME = 6, 60
# As `hardy exercise` names them, so that a title such as "Exercise 3" is not taken for one.
_EXERCISE_LINE = re.compile(rf"{EXERCISE}:? ([\w-]+-\d\d+)")
_NAME_LINE = re.compile(rf"{NAME}\b:? ?(.*)")


class FormHeading(NamedTuple):
    exercise: str = ""
    student: str = ""


def heading_of(file: Path) -> FormHeading:
    """Empty for work that is not on a form, and for a file that cannot be read: marking it will say why."""
    try:
        grids = read_grids(file, (NAME, "Joint", "End").__contains__)
    except HardyError:
        return FormHeading()
    rows = (" ".join(cell.text for cell in row) for grid in grids for row in grid.rows[:_HEADING_ROWS])
    lines = [" ".join("".join(c if c.isprintable() else " " for c in row).split()) for row in rows]
    exercise, student = (
        next((found[1] for line in lines if (found := pattern.fullmatch(line))), "")
        for pattern in (_EXERCISE_LINE, _NAME_LINE)
    )
    return FormHeading(exercise, student[:_LONGEST_NAME])


def model_of_form(file: Path, exercise: str, models: list[Path], named: Path | None) -> Path:
    """The model of the form's `exercise`. It must agree with the one `named` by the file, if there is one."""
    if named and named.stem == exercise:
        return named
    stated = [model for model in models if model.stem == exercise]
    if not stated:
        cause, remedy = f"The form is for {exercise}, which is not among the models.", "Mark it with its own set."
    elif named:
        cause = f"The file is named for {named.stem}, but holds the form of {exercise}."
        remedy = "Find out which exercise was set, and rename the file if the form is right."
    elif stated[1:]:
        cause, remedy = f"Several models are called {exercise}.", "Name the folder of models of one set."
    else:
        return stated[0]
    raise InputError(Problem(cause, remedy, str(file)))
