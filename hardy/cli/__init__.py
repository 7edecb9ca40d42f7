"""Commands: parse, call, print. Each imports what it needs only when it runs."""

from __future__ import annotations

import os
from importlib import import_module

import click

from hardy.cli import commands, console
from hardy.cli.process import tune_process
from hardy.errors import HardyError
from hardy.version import __version__


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(name[:-3] for name in os.listdir(commands.__path__[0]) if name.endswith(".py") and name[0] != "_")

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f"{commands.__name__}.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> None:
        try:
            super().invoke(ctx)
        except HardyError as error:
            console.error(error)
            ctx.exit(console.BAD_INPUT)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="hardy")
def hardy() -> None:
    """Moment distribution and the other hand methods, as working that you can check and sign.

    Start with: hardy new portal, then hardy sheet portal.toml
    """


def main() -> None:
    tune_process()
    console.prepare()
    hardy(prog_name="hardy")
