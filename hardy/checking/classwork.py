"""Marking a whole class: many files, against one model or against a model for each."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path

from hardy.checking.key import Key
from hardy.checking.reading.grids import read_grids
from hardy.checking.result import Marked, check_against, findings_of
from hardy.checking.returns import FormHeading, heading_of, model_of_form
from hardy.errors import HardyError, InputError, Problem
from hardy.files import PathLike
from hardy.model.model import Model
from hardy.model.reader import load
from hardy.working.numbers import number, places_for

WORK_SUFFIXES = (".csv", ".tsv", ".txt", ".md", ".xlsx")
_WHOLE = r"(?i)(?<![^\W_])%s(?![^\W_])"
UNREADABLE, MISSING = "unreadable", "missing"
SUMMARY_HEADINGS = ("File", "Verdict", "Slips", "First slip", "Cause", "Result out by (%)")


@dataclass(frozen=True)
class Script:
    """One person's file: marked, or else with the reason that it could not be. With neither, nothing was returned.

    Where each person has a model, `exercise` is its name. `on_form` tells that the file itself says which it is.
    """

    file: Path
    marked: Marked | None
    error: str = ""
    model_file: str = ""
    exercise: str = ""
    student: str = ""
    on_form: bool = False

    @property
    def verdict(self) -> str:
        return self.marked.verdict if self.marked else UNREADABLE if self.error else MISSING

    def summary(self) -> tuple[str, ...]:
        """A row under SUMMARY_HEADINGS."""
        if self.verdict == MISSING:
            return ("", MISSING, *[""] * (len(SUMMARY_HEADINGS) - 2))
        if self.marked is None:
            return (
                str(self.file),
                UNREADABLE,
                "",
                "",
                self.error.partition("\n")[0].removeprefix(f"{self.file}").lstrip(",: "),
                "",
            )
        findings, slips = findings_of(self.marked), self.marked.slips
        first = (findings.place(findings.slips[0].fault.entry), slips[0].cause) if slips else ("", "")
        share = 100 * max((outcome.share for outcome in findings.outcomes), default=0.0)
        out = number(share, min(places_for(share, 2), 1) if share < 10 else 0) if findings.outcomes else ""
        unfinished = any(remark.startswith("Unfinished") for remark in findings.remarks)
        return (str(self.file), self.verdict + " so far" * (unfinished and not slips), str(len(slips)), *first, out)


def natural_order(path: Path) -> list[tuple[int, str]]:
    return [
        (int(part[:18]), "") if part.isdecimal() else (-1, part) for part in re.split(r"(\d+)", str(path).casefold())
    ]


def _within(folder: Path, suffixes: tuple[str, ...]) -> list[Path]:
    """Not the hidden files, nor the lock that a spreadsheet leaves beside an open workbook."""
    found = (path for path in folder.rglob("*") if path.suffix.lower() in suffixes and path.is_file())
    seen = (
        path
        for path in found
        if not any(part.startswith((".", "~$", "__MACOSX")) for part in path.relative_to(folder).parts)
    )
    return sorted(seen, key=natural_order)


def _is_summary(file: Path, output: PathLike | None) -> bool:
    if output is None or file.resolve() != Path(output).resolve():
        return False
    rows = [row for grid in read_grids(file, SUMMARY_HEADINGS.__contains__) for row in grid.rows[:1]]
    return [tuple(cell.text for cell in row)[-len(SUMMARY_HEADINGS) :] for row in rows] == [SUMMARY_HEADINGS]


def work_files(paths: Iterable[PathLike], output: PathLike | None = None) -> list[Path]:
    """The files named, and those in any folder named, except an earlier summary that `output` is to replace."""
    files: list[Path] = []
    for path in map(Path, paths):
        found = (
            [file for file in _within(path, WORK_SUFFIXES) if not _is_summary(file, output)]
            if path.is_dir()
            else [path]
        )
        if not found:
            raise InputError(
                Problem("The folder holds no work.", f"Put {', '.join(WORK_SUFFIXES)} files in it.", str(path))
            )
        files += found
    return list(dict.fromkeys(files))


def models_in(models: PathLike) -> list[Path]:
    return _within(Path(models), (".toml",)) if Path(models).is_dir() else [Path(models)]


def _model_named(work: Path, models: list[Path]) -> Path | None:
    """The model whose name is in the work's name or in its folder's: beam-07.toml for Kim_beam-07.xlsx."""
    for name, in_folders in product((work.stem, work.parent.name), (False, True)):
        stems = {model: model.parent.name if in_folders else model.stem for model in models}
        named = {m: len(stem) for m, stem in stems.items() if stem and re.search(_WHOLE % re.escape(stem), name)}
        longest = [model for model, length in named.items() if length == max(named.values())]
        if len(longest) == 1:
            return longest[0]
    return None


def model_for(work: Path, models: list[Path], exercise: str = "") -> Path:
    """By the `exercise` that its form states, or else by the work's name."""
    named = _model_named(work, models)
    if exercise:
        return model_of_form(work, exercise, models, named)
    if named or len(models) == 1:
        return named or models[0]
    remedy = f"Put its model's name in the file's name, as in {models[0].stem}-{work.name}."
    raise InputError(Problem("No one model is named in this file's name.", remedy, str(work)))


def mark_class(
    models: PathLike,
    files: Iterable[Path],
    case: str | None = None,
    adapt: Callable[[Model], Model] = lambda model: model,
) -> Iterator[Script]:
    """`models` is one model file, or a folder of them. A file that cannot be read does not stop the rest."""
    folder = Path(models).is_dir()
    choices = models_in(models)
    if not choices:
        raise InputError(Problem("The folder holds no model.", "Name a .toml file, or a folder of them.", str(models)))
    keys = {} if folder else {choices[0]: Key(adapt(load(choices[0])), case)}
    for file in files:
        heading, named = (heading_of(file), _model_named(file, choices)) if folder else (FormHeading(), None)
        exercise = named.stem if named else heading.exercise
        script = Script(file, None, exercise=exercise, student=heading.student, on_form=bool(heading.exercise))
        try:
            path = model_for(file, choices, heading.exercise)
            if path not in keys:
                keys[path] = Key(adapt(load(path)), case)
            yield replace(script, marked=check_against(keys[path], file), model_file=str(path))
        except HardyError as error:
            yield replace(script, error=str(error))
