"""Exercises of a kind: structures drawn at random until one is fit to be set."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hardy.errors import InputError, Problem
from hardy.teaching.exercise.dice import Dice
from hardy.teaching.exercise.problem import Exercise
from hardy.teaching.exercise.structures import DIFFICULTIES, EASY, FAMILIES

MOST_BALANCES = 7
# How far the key, worked to one decimal place, may be from the exact answer, as a share of the largest moment.
KEY_TOLERANCE = 0.003
_LEAST_FACTOR, _LEAST_CHANGE = 0.15, 0.08
_LEAST_PEAK, _MOST_PEAK = 30.0, 400.0
_MOST_DRAWS = 500


def exercise_name(stem: str, number: int) -> str:
    return f"{stem}-{number:02}"


def generate(kind: str, difficulty: str, seed: int, count: int) -> Iterator[Exercise]:
    """No two have the same answers, and a larger `count` leaves the earlier ones as they were."""
    title, structures = FAMILIES[kind]
    draw, seen = structures[DIFFICULTIES.index(difficulty)], set()
    for number in range(1, count + 1):
        dice = Dice(kind, difficulty, seed, number)
        for _ in range(_MOST_DRAWS):
            data = {"format": 1, "title": title, "units": {"force": "kN", "length": "m"}, **draw(dice)}
            exercise = Exercise(exercise_name(kind, number), data | {"analysis": {"decimals": 1}}, difficulty)
            if exercise.fingerprint not in seen and _is_sound(exercise) and _is_instructive(exercise):
                seen.add(exercise.fingerprint)
                yield exercise
                break
        else:
            cause = f"Only {number - 1} different exercises were found of this kind and difficulty."
            raise InputError(Problem(cause, "Ask for fewer, or choose a harder difficulty.", place="--count"))


def _is_sound(exercise: Exercise) -> bool:
    study = exercise.study
    close = study.distance(exercise.solution) <= KEY_TOLERANCE
    return study.ok and close and exercise.balances <= MOST_BALANCES and not study.warnings


def _is_instructive(exercise: Exercise) -> bool:
    """Every step matters: no share is negligible, and to skip the table or the sway gives a plainly wrong answer."""
    working, table, peak = exercise.working, exercise.tables[0], np.abs(exercise.moments).max()
    factors = exercise.scheme.factors
    changes = [table.total - table.fixed]
    # Only the easy truss-frame is symmetric, and so has a prop but no sway.
    if exercise.sways or (exercise.scheme.props and exercise.difficulty != EASY):
        changes.append(exercise.moments - working.propped[:, 0])
    unbalances = exercise.frame.node_sums(table.fixed)[exercise.frame.node[(factors > 0) & (factors < 1)]]
    return bool(
        _LEAST_PEAK <= peak <= _MOST_PEAK
        and factors[factors > 0].min() >= _LEAST_FACTOR
        and np.abs(unbalances).min() >= _LEAST_CHANGE * peak
        and all(np.abs(change).max() >= _LEAST_CHANGE * peak for change in changes)
    )
