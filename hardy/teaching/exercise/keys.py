"""What the teacher keeps: each exercise worked in full, and the answers of the whole set in one list."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from hardy.document.blocks import Document, Heading, Row
from hardy.sheets.digits import percent
from hardy.sheets.sheet import calculation_sheet
from hardy.sheets.writer import Writer
from hardy.teaching.exercise.problem import Exercise
from hardy.version import __version__


def worked_key(exercise: Exercise) -> Document:
    """The calculation sheet, with the answers first."""
    sheet, w, ends = calculation_sheet(exercise.study, "full"), Writer(exercise.study), exercise.answered_columns
    subject = f"Key to exercise {exercise.name}"
    answers = Row(("Answer", *w.moment_cells(exercise.frame, exercise.moments[ends])), strong=True)
    w.end_table(exercise.frame, ends, [answers], _caption(w))
    working = (block for block in sheet.blocks if not (isinstance(block, Heading) and block.level == 0))
    return replace(sheet, subject=subject, blocks=(Heading(subject, 0), *w.blocks, *working))


def answer_list(exercises: Sequence[Exercise]) -> Document:
    """For marking on paper. Every exercise of a set has the same member ends."""
    first = exercises[0]
    w, ends, rows = Writer(first.study), first.answered_columns, []
    w.blocks.append(Heading(f"Answers: {first.model.title or 'moment distribution'}", 0))
    distance = max(exercise.study.distance(exercise.solution) for exercise in exercises)
    w.say(
        "These are the totals of the keys, rounded as by hand. The furthest from the exact answer is out by "
        f"{percent(distance)} of the largest moment in its exercise. Work that is rounded in another way may differ "
        "in the last digit."
    )
    for number, exercise in enumerate(exercises, 1):
        cells = Writer(exercise.study).moment_cells(exercise.frame, exercise.moments[ends])
        rows.append(Row((exercise.name, *cells), "" if number % 5 else "light"))
    w.end_table(first.frame, ends, rows, _caption(w))
    subject = f"Answers to {first.name} to {exercises[-1].name}"
    return Document(subject, tuple(w.blocks), first.model.project, f"hardy {__version__}")


def _caption(w: Writer) -> str:
    return f"Final end moments ({w.units.moment}), {w.study.options.signs} positive"
