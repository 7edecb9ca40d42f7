"""The worksheet's tables as rows of a spreadsheet: for the student to fill in, and worked as the key."""

from __future__ import annotations

from hardy.checking.forms import Rows, blank_rows, worked_rows
from hardy.checking.returns import EXERCISE, NAME
from hardy.teaching.exercise.problem import Exercise
from hardy.teaching.exercise.structures import EASY

_GIVEN = ("DF", "COF", "FEM")


def key_rows(exercise: Exercise) -> Rows:
    title, *rows = worked_rows(exercise.result)
    return [title, [f"{EXERCISE} {exercise.name}"], *rows]


def form_rows(exercise: Exercise) -> Rows:
    """It names its exercise, so that it finds its model under any file name."""
    title, *rows = blank_rows(exercise.result)
    if exercise.difficulty == EASY:
        given = [row for row in worked_rows(exercise.result)[1:] if _is_given(row)]
        withheld = exercise.gives_away(exercise.tables[0])
        loads = next(row for row in given if row[0] == "FEM")
        loads[1:] = ["" if withheld[c] else cell for c, cell in zip(exercise.scheme.shown, loads[1:], strict=True)]
        rows = [given.pop(0) if _is_given(row) else row for row in rows]
    return [title, [f"{EXERCISE} {exercise.name}"], [NAME, ""], *rows]


def _is_given(row: list[str]) -> bool:
    return len(row) > 1 and row[0] in _GIVEN
