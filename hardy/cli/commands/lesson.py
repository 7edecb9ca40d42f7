from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from hardy.cli import console
from hardy.cli.flags import analysis_flags, analysis_keywords
from hardy.cli.outcome import exit_if_failed
from hardy.errors import InputError, Problem
from hardy.files import write_atomically


@click.command("lesson")
@click.argument("model", type=click.Path())
@click.option("-o", "--output", type=click.Path(), help="The file to write. [default: MODEL with .html]")
@click.option("--case", metavar="NAME", help="One load case or combination. [default: all, in a menu]")
@analysis_flags
def command(model: str, output: str | None, case: str | None, **flags: Any) -> None:
    """Write a web page that steps through the table for MODEL."""
    from hardy.model.reader import load

    structure = load(model)
    target = output or Path(model).with_suffix(".html")
    if Path(target).suffix.casefold() not in (".html", ".htm"):
        raise InputError(Problem("A lesson is a web page.", "Name a file that ends in .html.", str(target)))

    from hardy.analysis.result import solve, study_of
    from hardy.teaching.lesson import scope
    from hardy.teaching.lesson.page import lesson_page

    # A large frame is refused before time is spent on solving it.
    scope.require_few_members(structure)
    result = solve(structure, **analysis_keywords(flags))
    options = study_of(result).options
    # Simultaneous release is the default elsewhere, but a lesson takes one joint at a time unless it is asked for.
    in_file = structure.source.line_of(("analysis", "order")) != structure.source.line_of(("analysis",))
    all_at_once = options.order == "simultaneous" and (in_file or flags["order"] is not None)
    write_atomically(target, lesson_page(result, case, all_at_once).encode(), [model])
    console.warn([*result.warnings, *scope.unused_options(options)])
    console.say(f"Wrote {target}. Open it in a browser.")
    exit_if_failed([result])
