"""A set of exercises as a folder, in which what students get is kept apart from what gives the answers."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from hardy.document.blocks import Document
from hardy.errors import InputError, Problem
from hardy.files import write_atomically
from hardy.output.marked import table_bytes
from hardy.output.template import Template
from hardy.render.pdf import render_pdf
from hardy.render.progress import Progress
from hardy.render.style import Cell, Style
from hardy.teaching.exercise.form import form_rows, key_rows
from hardy.teaching.exercise.keys import answer_list, worked_key
from hardy.teaching.exercise.problem import Exercise
from hardy.teaching.exercise.worksheet import worksheet

WORKSHEETS, KEYS, MODELS, RETURNED = "worksheets", "keys", "models", "returned"


def files_of(
    exercises: Sequence[Exercise], template: Template, progress: Progress
) -> tuple[dict[str, bytes], list[str]]:
    """The contents of each file by its path within the folder, and any warnings."""
    files: dict[str, bytes] = {}
    warnings: list[str] = []
    firm = {"firm": template.firm} if template.firm else {}
    students, teachers = _for_students(template.style), _for_teachers(template.style)

    def add_pdf(path: str, documents: Sequence[Document], style: Style) -> None:
        files[path], more = render_pdf([replace(d, project=firm | dict(d.project)) for d in documents], style)
        warnings.extend(more)

    sheets = []
    for number, exercise in enumerate(exercises, 1):
        progress("Writing exercise", number, len(exercises))
        name = exercise.name
        sheets.append(worksheet(exercise))
        files[f"{MODELS}/{name}.toml"] = exercise.text.encode()
        add_pdf(f"{WORKSHEETS}/{name}.pdf", sheets[-1:], students)
        files[f"{WORKSHEETS}/{name}.xlsx"] = table_bytes(form_rows(exercise), ".xlsx")
        add_pdf(f"{KEYS}/{name}-key.pdf", [worked_key(exercise)], teachers)
        files[f"{KEYS}/{name}-key.csv"] = table_bytes(key_rows(exercise), ".csv")
    if len(exercises) > 1:
        # The count is in these names, so that to enlarge a set only adds files.
        add_pdf(f"{WORKSHEETS}/all-{len(exercises)}-worksheets.pdf", sheets, students)
        add_pdf(f"{KEYS}/all-{len(exercises)}-answers.pdf", [answer_list(exercises)], teachers)
    return files, list(dict.fromkeys(warnings))


def _is_for_filling_in(row: tuple[Cell, ...]) -> bool:
    return not any(cell.text for cell in row)


def _for_students(style: Style) -> Style:
    """The full width of the page, and a place for a name."""
    rows = style.title_block
    rows += () if any(map(_is_for_filling_in, rows)) else ((Cell("Name"),),)
    return replace(style, ref_width=0.0, output_width=0.0, title_block=rows)


def _for_teachers(style: Style) -> Style:
    return replace(style, title_block=tuple(row for row in style.title_block if not _is_for_filling_in(row)))


def require_folder(folder: Path) -> None:
    for path in (folder, *(folder / name for name in (WORKSHEETS, KEYS, MODELS, RETURNED))):
        if os.path.lexists(path) and not os.path.isdir(path):
            raise InputError(Problem("This is not a folder.", "Name another folder with -o.", str(path)))


def require_no_loss(folder: Path, files: Mapping[str, bytes]) -> None:
    """A file that is already there must be the very one that would be written."""
    differing = [
        path for name, data in files.items() if os.path.lexists(path := folder / name) and not _holds(path, data)
    ]
    if differing:
        others = f", as {'do' if differing[2:] else 'does'} {len(differing) - 1} more" * bool(differing[1:])
        cause = f"The file already exists with other contents{others}, so nothing was written."
        raise InputError(Problem(cause, "Name another folder with -o, or move the old files away.", str(differing[0])))


def _holds(path: Path, data: bytes) -> bool:
    try:
        return path.is_file() and path.stat().st_size == len(data) and path.read_bytes() == data
    except OSError:
        return False


def publish(folder: Path, files: Mapping[str, bytes]) -> None:
    require_no_loss(folder, files)
    try:
        for name in (WORKSHEETS, KEYS, MODELS, RETURNED):
            (folder / name).mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError) as error:
        cause = f"The folder cannot be made ({getattr(error, 'strerror', None) or error})."
        raise InputError(Problem(cause, "Name another folder with -o.", str(folder))) from None
    for name, data in files.items():
        if not (folder / name).exists():
            write_atomically(folder / name, data)
