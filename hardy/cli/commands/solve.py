from __future__ import annotations

from typing import Any

import click

from hardy.cli import console
from hardy.cli.flags import analysis_flags, detail_flag, solve_file
from hardy.cli.outcome import exit_if_failed


@click.command("solve")
@click.argument("model", type=click.Path())
@click.option("--json", "as_json", is_flag=True, help="Print the results as JSON, at full precision.")
@click.option("--tables", is_flag=True, help="With --json, include the distribution tables.")
@detail_flag
@analysis_flags
def command(model: str, as_json: bool, tables: bool, detail: str | None, **flags: Any) -> None:
    """Print the working for MODEL, or its results as JSON."""
    result = solve_file(model, flags)
    console.warn(result.warnings)
    if as_json:
        import json

        console.say(json.dumps(result.to_dict(tables), allow_nan=False))
    else:
        from hardy.output.terminal import working_text

        console.say(working_text(result, detail, console.width()))
    exit_if_failed([result])
