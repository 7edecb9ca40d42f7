"""Exercises made from a seed."""

import tomllib

import numpy as np
import pytest

from hardy.teaching.exercise.generated import generate
from tests.exercises.sweep import LEVELS, verify


@pytest.mark.parametrize("level", range(len(LEVELS)), ids=["-".join(level) for level in LEVELS])
def test_200_seeds_are_stable_hand_sized_and_pass_the_check(level, tmp_path):
    """The seeds are dealt out among the levels. The sweep runs all of them at every level."""
    for seed in range(level, 200, len(LEVELS)):
        [exercise] = generate(*LEVELS[level], seed, 1)
        balances, error = verify(exercise, tmp_path)
        assert 1 <= balances <= 7
        assert error <= 0.003
        assert len(exercise.scheme.shown) <= 10
        assert not exercise.result.warnings


@pytest.mark.parametrize(("kind", "difficulty"), LEVELS)
def test_a_class_of_thirty_has_thirty_answers_and_one_kind_of_work(kind, difficulty):
    exercises = list(generate(kind, difficulty, 1, 30))
    assert len({tuple(sorted(abs(exercise.moments))) for exercise in exercises}) == 30
    sways = kind == "portal" or (kind == "truss-frame" and difficulty != "easy")
    assert {len(exercise.tables) for exercise in exercises} == {1 + sways}
    assert len({tuple(column.label for column in exercise.frame.columns) for exercise in exercises}) == 1
    for exercise in exercises:
        for load in tomllib.loads(exercise.text)["loads"]:
            sizes = np.hstack([load.get(key, 0) for key in ("w", "P", "Fx", "Fy", "at")])
            assert not (sizes % 0.5).any()
        if kind != "truss-frame":
            exact = exercise.study.exact["distribution"].working_for("default")[0].tables[0].fixed
            assert exact == pytest.approx(exact.round(1), abs=1e-9)


def test_another_seed_gives_another_set_and_a_larger_count_keeps_the_first():
    def texts(seed, count):
        return [exercise.text for exercise in generate("portal", "medium", seed, count)]

    five = texts(7, 5)
    assert texts(7, 3) == five[:3]
    assert not set(texts(8, 5)) & set(five)
