"""A result's working as text."""

from __future__ import annotations

from hardy.analysis.result import Result, study_of
from hardy.render.text import render_text
from hardy.sheets.sheet import calculation_sheet


def working_text(result: Result, detail: str | None, width: int) -> str:
    return render_text(calculation_sheet(study_of(result), detail), width)
