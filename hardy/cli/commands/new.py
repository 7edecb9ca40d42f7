from __future__ import annotations

import os

import click

from hardy.cli import console
from hardy.errors import InputError, Problem, nearest_word
from hardy.files import templates_folder, write_atomically

_STARTERS = {path.stem: path for path in sorted((templates_folder() / "starters").glob("*.toml"))}


@click.command("new", epilog=f"KIND is one of: {', '.join(_STARTERS)}.")
@click.argument("kind")
@click.argument("file", required=False, type=click.Path())
def command(kind: str, file: str | None) -> None:
    """Write a commented starter to FILE, which is KIND.toml unless you name it."""
    if kind.casefold() not in _STARTERS:
        raise InputError(Problem(f'There is no starter "{kind}".', nearest_word(kind, _STARTERS)))
    starter = _STARTERS[kind.casefold()]
    target = file or starter.name
    if os.path.lexists(target):
        raise InputError(Problem("The file already exists.", "Name another file, or move this one away.", target))
    write_atomically(target, starter.read_bytes())
    console.say(f"Wrote {target}. Edit it, then run: hardy sheet {target}")
