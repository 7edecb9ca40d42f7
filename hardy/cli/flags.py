"""The flags that several commands share. Most override `[analysis]`."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

import click

if TYPE_CHECKING:
    from hardy.analysis.result import Result

Command = TypeVar("Command", bound=Callable[..., Any])

axial_flag = click.option("--axial/--no-axial", default=None, help="Let flat trusses and members with an area stretch.")

_FLAGS = (
    click.option(
        "--method",
        multiple=True,
        type=click.Choice(["distribution", "slope-deflection", "stiffness"], case_sensitive=False),
        help="How to work it. Repeat the flag to set methods side by side.",
    ),
    click.option("--order", metavar="ORDER", help="Release joints: simultaneous, sequential, or in turn, as in B,C."),
    click.option(
        "--modified-stiffness/--no-modified-stiffness", default=None, help="The shortcut for a pinned far end."
    ),
    click.option("--symmetry/--no-symmetry", default=None, help="Work half of a symmetric structure."),
    axial_flag,
    click.option("--decimals", type=int, metavar="N", help="Decimal places of the moments."),
    click.option("--cycles", type=int, metavar="N", help="Stop the table after so many cycles."),
    click.option("--signs", metavar="SENSE", help="The positive sense on the page: clockwise or counterclockwise."),
)

detail_flag = click.option(
    "--detail",
    type=click.Choice(["full", "summary"], case_sensitive=False),
    help="All the working, or only the results. [default: full, unless the frame is too large to check by hand]",
)


def paper_flag(default: str) -> Callable[[Command], Command]:
    papers = click.Choice(["a4", "letter"], case_sensitive=False)
    return click.option("--paper", type=papers, help=f"[default: {default}]")


def analysis_flags(command: Command) -> Command:
    for flag in reversed(_FLAGS):
        command = flag(command)
    return command


def analysis_keywords(flags: dict[str, Any]) -> dict[str, Any]:
    """The flags as keywords of `hardy.solve`."""
    order = flags["order"]
    if order is not None and order.strip().casefold() not in ("simultaneous", "sequential"):
        order = [name.strip() for name in order.split("," if "," in order else None)]
    return flags | {"method": list(flags["method"]) or None, "order": order}


def solve_file(path: str, flags: dict[str, Any]) -> Result:
    from hardy.model.reader import load

    # A bad file is refused before numpy is loaded.
    model = load(path)

    from hardy.analysis.result import solve

    return solve(model, **analysis_keywords(flags))
