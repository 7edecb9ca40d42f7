from __future__ import annotations

import os
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import click

from hardy.cli import console
from hardy.cli.flags import paper_flag
from hardy.cli.progress import ProgressLine
from hardy.errors import InputError, Problem, nearest_word
from hardy.teaching.exercise.structures import DIFFICULTIES, FAMILIES, MEDIUM

if TYPE_CHECKING:
    from hardy.model.model import Model
    from hardy.output.template import Template

MAX_COUNT = 500
# The handout's type is for reading. A page of tables to fill in is better with less.
_TYPE_SIZE = 10.0


@click.command("exercise", epilog=f"KIND is one of: {', '.join(FAMILIES)}.")
@click.argument("subject", metavar="KIND|MODEL")
@click.option(
    "--difficulty",
    type=click.Choice(DIFFICULTIES, case_sensitive=False),
    default=MEDIUM,
    show_default=True,
    help="How much the worksheet gives, and how hard a KIND's structure is.",
)
@click.option("--count", type=click.IntRange(1, MAX_COUNT), default=1, metavar="N", help="How many, all different.")
@click.option("--seed", type=int, default=1, metavar="N", help="The same seed gives the same set. [default: 1]")
@click.option("-o", "--output", metavar="FOLDER", type=click.Path(), help="[default: like beam-exercises]")
@click.option("--case", metavar="NAME", help="The load case or combination, where MODEL has several.")
@click.option("--template", metavar="NAME|FILE", help="handout, pad, report, or a template file. [default: handout]")
@paper_flag(default="the template's")
def command(
    subject: str,
    difficulty: str,
    count: int,
    seed: int,
    output: str | None,
    case: str | None,
    template: str | None,
    paper: str | None,
) -> None:
    """Write exercises for a class, each with a worksheet, a form, a model and a worked key.

    With your own MODEL, the first exercise is as you wrote it, and the others have loads of other sizes. No existing
    file is ever changed.
    """
    model = _model_named(subject, case)

    from hardy.teaching.exercise import folder
    from hardy.teaching.exercise.generated import generate
    from hardy.teaching.exercise.variants import vary

    target = Path(output or f"{Path(subject).stem if model else subject.casefold()}-exercises")
    folder.require_folder(target)
    look, exercises = _template(template, paper, model), []
    with ProgressLine() as progress:
        for exercise in (
            vary(model, case, difficulty, seed, count)
            if model
            else generate(subject.casefold(), difficulty, seed, count)
        ):
            exercises.append(exercise)
            progress("Making up exercise", len(exercises), count)
        # A clash with another set shows in the models, before time is spent on the pages.
        folder.require_no_loss(target, {f"{folder.MODELS}/{e.name}.toml": e.text.encode() for e in exercises})
        files, warnings = folder.files_of(exercises, look, progress)
    folder.publish(target, files)
    console.warn([*exercises[0].result.warnings, *warnings])
    names = f"exercises {exercises[0].name} to {exercises[-1].name}" if count > 1 else f"exercise {exercises[0].name}"
    models, returned = _typed(target / folder.MODELS), _typed(target / folder.RETURNED)
    console.say(
        f"Wrote {difficulty} {names} in {target}\n"
        f"Hand out {target / folder.WORKSHEETS} alone: the other folders give the answers.\n"
        f"Put the returned work in {target / folder.RETURNED}, then run:\n"
        f"  hardy check {models} {returned} -o {_typed(target / 'marks.xlsx')}"
    )


def _typed(path: Path) -> str:
    return f'"{path}"' if any(sign in str(path) for sign in " &()';") else str(path)


def _model_named(subject: str, case: str | None) -> Model | None:
    """None for a kind."""
    if subject.casefold() in FAMILIES:
        if case is not None:
            raise InputError(Problem("A generated exercise has one load case.", "Use --case only with a model file."))
        return None
    if not os.path.lexists(subject) and Path(subject).stem == subject:
        cause = f'There is no kind of exercise or model file "{subject}".'
        raise InputError(Problem(cause, nearest_word(subject, FAMILIES)))

    from hardy.model.reader import load

    return load(subject)


def _template(name: str | None, paper: str | None, model: Model | None) -> Template:
    from hardy.output.inputs import Inputs
    from hardy.output.project import logo_of
    from hardy.output.template import load_template

    template = load_template(name or "handout", Inputs())
    logo, warnings = logo_of([model], Inputs()) if model else (None, [])
    console.warn(warnings)
    style = template.style
    size = style.size if name else _TYPE_SIZE
    return replace(template, style=replace(style, paper=paper or style.paper, logo=logo or style.logo, size=size))
