from __future__ import annotations

from typing import Any

import click

from hardy.cli import console
from hardy.cli.outcome import exit_if_failed
from hardy.errors import InputError, Problem

_LISTS = ("path", "train", "spacings")


@click.command("influence")
@click.argument("model", type=click.Path())
@click.option("--effect", metavar="KIND", help="reaction, moment, shear or bar-force.")
@click.option("--joint", metavar="NAME", help="The support, for a reaction.")
@click.option("--component", metavar="NAME", help="Of the reaction: Fx, Fy or M. [default: Fy]")
@click.option("--member", metavar="NAME", help="The member that holds the section or the bar.")
@click.option("--at", metavar="LENGTH", help="The section, measured from the member's first joint.")
@click.option("--bar", metavar="NAME", help="The bar of a truss, as in U1-L2.")
@click.option("--path", metavar="AB,BC", help="The members that the load crosses. [default: the beams, left to right]")
@click.option("--chord", metavar="NAME", help="The loaded chord of a truss: top or bottom. [default: top]")
@click.option("--train", metavar="P1,P2", help="Point loads that move together, the leading one first.")
@click.option("--spacings", metavar="S1", help="The distance from each load of the train to the next.")
@click.option(
    "--reversible/--no-reversible", default=None, help="Whether the train may head either way. [default: yes]"
)
@click.option("--json", "as_json", is_flag=True, help="Print the lines as JSON, at full precision.")
def command(model: str, as_json: bool, **flags: Any) -> None:
    """Print influence lines for MODEL, and the worst position of a train of loads.

    The flags are the keys of an [[influence]] table. Without them, the model's own tables are used.
    """
    from dataclasses import replace

    from hardy.model.read_influence import with_influence
    from hardy.model.reader import load

    read = load(model)
    keys = {key: _listed(value) if key in _LISTS else value for key, value in flags.items() if value is not None}
    if keys and "effect" not in keys:
        raise InputError(Problem("The effect is missing.", "Add --effect reaction, moment, shear or bar-force."))
    if keys:
        read = with_influence(read, keys)
    elif not read.influences:
        remedy = "Add an [[influence]] table, or give flags such as --effect reaction --joint B."
        raise InputError(Problem("No influence line is asked for.", remedy, model))

    from hardy.analysis.result import solve, study_of

    result = solve(replace(read, loads=(), cases=("default",), patterned=frozenset(), combinations={}))
    console.warn(result.warnings)
    if as_json:
        import json

        report = result.to_dict()
        console.say(
            json.dumps({key: report[key] for key in ("format", "units", "influence", "checks")}, allow_nan=False)
        )
    else:
        from hardy.render.text import render_text
        from hardy.sheets.influence import influence_document

        console.say(render_text(influence_document(study_of(result)), console.width()))
    exit_if_failed([result])


def _listed(text: str) -> list[str]:
    return [item.strip() for item in text.split(",")]
