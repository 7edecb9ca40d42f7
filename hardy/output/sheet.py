"""Writing a result's calculation sheet to a file."""

from __future__ import annotations

from pathlib import Path

from hardy.analysis.result import Result, study_of
from hardy.errors import InputError, Problem, nearest_word
from hardy.files import PathLike, write_atomically
from hardy.output.forms import renderer_for
from hardy.render.style import PAPERS, Style
from hardy.sheets.sheet import calculation_sheet


def write_sheet(result: Result, path: PathLike, *, paper: str | None = None, detail: str | None = None) -> list[str]:
    """Write the calculation sheet as a PDF, and return any warnings about how it was set.

    `paper` is "a4" or "letter". `detail` is "full" or "summary"; by default it is full unless the structure is too
    large to check by hand.
    """
    if paper not in (None, *PAPERS):
        raise InputError(Problem(f'There is no paper "{paper}".', nearest_word(str(paper), PAPERS)))
    study = study_of(result)
    source, logo = study.model.source.name, study.model.project.get("logo")
    style = Style(paper or "a4", logo=Path(source).parent / logo if logo else None)
    data, warnings = renderer_for(path)([calculation_sheet(study, detail)], style)
    write_atomically(path, data, inputs=(source, style.logo))
    return warnings
