from __future__ import annotations

import os
import time
from contextlib import suppress
from typing import TYPE_CHECKING, Any

import click

from hardy.cli import console
from hardy.cli.flags import analysis_flags, analysis_keywords, detail_flag, paper_flag
from hardy.cli.outcome import exit_if_failed
from hardy.cli.progress import ProgressLine
from hardy.errors import HardyError

if TYPE_CHECKING:
    from hardy.output.inputs import Inputs
    from hardy.output.order import Order


@click.command("sheet")
@click.argument("files", metavar="MODEL...", nargs=-1, required=True, type=click.Path())
@click.option(
    "-o",
    "--output",
    type=click.Path(),
    help="The file to write; its extension chooses the form. [default: MODEL with .pdf, or calculations.pdf]",
)
@click.option("--template", metavar="NAME|FILE", help="pad, report, handout, or a template file. [default: pad]")
@paper_flag(default="the template's")
@detail_flag
@click.option("--watch", is_flag=True, help="Write it again whenever one of its files is saved, until Ctrl+C.")
@analysis_flags
def command(
    files: tuple[str, ...],
    output: str | None,
    template: str | None,
    paper: str | None,
    detail: str | None,
    watch: bool,
    **flags: Any,
) -> None:
    """Write the calculation sheet for MODEL.

    Several models, or a package file that lists them, make one package with a cover, contents and a summary.
    """
    from hardy.output.inputs import Inputs
    from hardy.output.order import Order

    order = Order(files, output, template, paper, detail, analysis_keywords(flags))
    order.refuse_bad_flags()
    if watch:
        _watch(order)
    else:
        _write(order, Inputs())


def _write(order: Order, inputs: Inputs, when: str = "") -> None:
    with ProgressLine() as progress:
        results, warnings = order.carry_out(inputs, progress)
    console.warn(warnings)
    console.say(f"Wrote {order.target}{when}")
    exit_if_failed(results)


def _watch(order: Order) -> None:
    from hardy.output.watch import watch

    def attempt(inputs: Inputs) -> None:
        when = time.strftime(" at %H:%M:%S")
        try:
            # A failed check has been reported, and is on the sheet. It is no reason to stop.
            with suppress(SystemExit):
                _write(order, inputs, when)
        except HardyError as error:
            console.error(error)
            kept = f" {order.target} is from an earlier save." if os.path.isfile(order.target) else ""
            console.say(f"Nothing written{when}.{kept}")

    console.say("Watching for changes. Press Ctrl+C to stop.")
    with suppress(KeyboardInterrupt):
        watch(attempt)
