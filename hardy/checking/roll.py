"""The summary of a class. For a set of exercises it is a roll, with a line for each, returned or not."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from hardy.checking.classwork import SUMMARY_HEADINGS, Script, models_in, natural_order
from hardy.checking.returns import EXERCISE, NAME
from hardy.files import PathLike


def is_roll(scripts: Sequence[Script]) -> bool:
    return any(script.on_form for script in scripts)


def as_roll(models: PathLike, scripts: Sequence[Script]) -> list[Script]:
    """In the order of the exercises, among them those for which nothing came back. Other work is left as it is."""
    if not is_roll(scripts):
        return list(scripts)
    returned = {script.exercise for script in scripts}
    absent = [Script(Path(), None, exercise=model.stem) for model in models_in(models) if model.stem not in returned]
    return sorted([*scripts, *absent], key=lambda s: (not s.exercise, natural_order(Path(s.exercise))))


def summary_rows(scripts: Sequence[Script], errors: bool = True) -> list[tuple[str, ...]]:
    """The headings, then a row for each script. With `errors`, it says why a file could not be read."""
    blank = ("",) * (len(SUMMARY_HEADINGS) - 2)
    rows = [script.summary() if errors or script.marked else (*script.summary()[:2], *blank) for script in scripts]
    if not is_roll(scripts):
        return [SUMMARY_HEADINGS, *rows]
    names = [Path(row[0]).name for row in rows]
    # The folder tells nothing, unless files in different folders have one name.
    files = [name if names.count(name) == 1 else row[0] for name, row in zip(names, rows, strict=True)]
    return [
        (EXERCISE, NAME, *SUMMARY_HEADINGS),
        *((s.exercise, s.student, file, *row[1:]) for s, file, row in zip(scripts, files, rows, strict=True)),
    ]
