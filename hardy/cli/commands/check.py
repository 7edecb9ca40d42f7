from __future__ import annotations

import os
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import click

from hardy.cli import console
from hardy.cli.flags import axial_flag, paper_flag
from hardy.files import require_new

if TYPE_CHECKING:
    from hardy.checking.classwork import Script
    from hardy.model.model import Model


@click.command("check")
@click.argument("model", type=click.Path())
@click.argument("work", nargs=-1, type=click.Path())
@click.option("--json", "as_json", is_flag=True, help="Print the marks as JSON.")
@click.option(
    "-o", "--output", type=click.Path(), help="Write the marked work as .pdf, or the summary as .csv or .xlsx."
)
@click.option("--blank", type=click.Path(), help="Write an empty form, .xlsx or .csv, instead of marking.")
@click.option("--case", metavar="NAME", help="The load case or combination. [default: whichever the work fits]")
@axial_flag
@paper_flag(default="a4")
def command(
    model: str,
    work: tuple[str, ...],
    as_json: bool,
    output: str | None,
    blank: str | None,
    case: str | None,
    axial: bool | None,
    paper: str | None,
) -> None:
    """Find the slips in WORK, a hand calculation of MODEL.

    WORK is a CSV, TSV, xlsx, text or Markdown file. Several files, or a folder, get a line each. MODEL may then be a
    folder too: each file is marked against the model that is named in its own name.
    """

    def adapt(loaded: Model) -> Model:
        return loaded if axial is None else replace(loaded, options=replace(loaded.options, axial=axial))

    if blank and not (work or output or as_json):
        from hardy.model.reader import load

        _write_blank(adapt(load(model)), blank, case)
        return
    if blank or not work:
        raise click.UsageError("Give either WORK to mark, or --blank FILE alone to write an empty form.")

    from hardy.checking.classwork import mark_class, work_files
    from hardy.checking.roll import as_roll

    several = len(work) > 1 or os.path.isdir(work[0])
    scripts = list(mark_class(model, work_files(work, output), case, adapt))
    if any(map(os.path.isdir, work)):
        scripts = as_roll(model, scripts)
    if several or scripts[0].marked:
        if output:
            from hardy.output.marked import write_marked

            console.warn(write_marked(scripts, output, several, paper))
        console.say(
            _json(scripts, several) if as_json else _text(scripts, several) + f"\n\nWrote {output}" * bool(output)
        )
    for script in scripts:
        console.error(script.error)
    if any(script.error for script in scripts):
        raise SystemExit(console.BAD_INPUT)
    if any(script.marked and script.marked.slips for script in scripts):
        raise SystemExit(console.FAILED)


def _write_blank(model: Model, path: str, case: str | None) -> None:
    from hardy.analysis.result import solve
    from hardy.output.marked import write_blank

    # A form that is already there may have been filled in.
    require_new(path)
    write_blank(solve(model), path, case)
    console.say(f"Wrote {path}. Fill it in, then run: hardy check {model.source.name} {path}")


def _json(scripts: list[Script], several: bool) -> str:
    import json

    from hardy.checking.roll import is_roll

    def data(script: Script) -> dict[str, Any]:
        marks = script.marked.to_dict() if script.marked else {"verdict": script.verdict, "error": script.error}
        if several and is_roll(scripts):
            marks = {"exercise": script.exercise, "name": script.student, **marks}
        return {"file": str(script.file) if script.file.name else None, **marks} if several else marks

    return json.dumps(list(map(data, scripts)) if several else data(scripts[0]), allow_nan=False)


def _text(scripts: list[Script], several: bool) -> str:
    from hardy.output.marked import class_text, marked_text

    marked = scripts[0].marked
    return marked_text(marked, console.width()) if marked and not several else class_text(scripts)
