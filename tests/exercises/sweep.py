"""Every kind and difficulty over many seeds: python -m tests.exercises.sweep [SEEDS]"""

import sys
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import hardy
from hardy.output.marked import write_rows
from hardy.teaching.exercise.form import key_rows
from hardy.teaching.exercise.generated import generate
from hardy.teaching.exercise.structures import DIFFICULTIES, FAMILIES

LEVELS = list(product(FAMILIES, DIFFICULTIES))


def verify(exercise, folder):
    """Works from the files, as a teacher would. Returns the longest table's balances and the key's error."""
    model_file, key_file = Path(folder, "model.toml"), Path(folder, "key.csv")
    model_file.write_text(exercise.text, encoding="utf-8")
    rows = key_rows(exercise)
    write_rows(rows, key_file)
    marked = hardy.check(hardy.load(model_file), key_file)
    assert (marked.verdict, marked.slips) == ("correct", ()), exercise.text
    assert not any(note.startswith("Unfinished") for note in marked.notes), exercise.text
    assert exercise.result.ok, exercise.text

    balances = longest = 0
    for label in (row[0] for row in rows if row):
        balances = 0 if label == "FEM" else balances + (label == "Balance")
        longest = max(longest, balances)
    ends = next(row for row in reversed(rows) if row[:1] == ["End"])[1:]
    answers = dict(zip(ends, map(float, rows[-1][1:]), strict=True))
    independent = exercise.study.references["default"].moments.ravel()
    exact = {column.label: moment for column, moment in zip(exercise.frame.columns, independent, strict=False)}
    error = max(abs(answers[end] - exact[end]) for end in answers.keys() & exact.keys())
    return longest, error / np.abs(independent).max()


def main(seeds):
    with TemporaryDirectory() as folder:
        for kind, difficulty in LEVELS:
            exercises = [next(generate(kind, difficulty, seed, 1)) for seed in range(seeds)]
            balances, errors = zip(*(verify(exercise, folder) for exercise in exercises), strict=True)
            print(
                f"{kind} {difficulty}: {seeds} keys correct, {min(balances)} to {max(balances)} balances, "
                f"at most {100 * max(errors):.2f} % from exact"
            )


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 200)
