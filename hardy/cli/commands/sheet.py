from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from hardy.cli import console
from hardy.cli.flags import analysis_flags, detail_flag, solve_file
from hardy.cli.outcome import exit_if_failed


@click.command("sheet")
@click.argument("model", type=click.Path())
@click.option("-o", "--output", type=click.Path(), help="The file to write. [default: MODEL with .pdf]")
@click.option("--paper", type=click.Choice(["a4", "letter"], case_sensitive=False), help="[default: a4]")
@detail_flag
@analysis_flags
def command(model: str, output: str | None, paper: str | None, detail: str | None, **flags: Any) -> None:
    """Write the calculation sheet for MODEL."""
    result = solve_file(model, flags)

    from hardy.output.sheet import write_sheet

    target = output or Path(model).with_suffix(".pdf")
    console.warn(result.warnings)
    console.warn(write_sheet(result, target, paper=paper, detail=detail))
    console.say(f"Wrote {target}")
    exit_if_failed([result])
