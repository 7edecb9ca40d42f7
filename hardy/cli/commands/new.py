from __future__ import annotations

import json
import os
from pathlib import Path

import click

from hardy.cli import console
from hardy.errors import InputError, Problem, nearest_word
from hardy.files import require_new, templates_folder, write_atomically

_STARTERS = {path.stem: path for path in sorted((templates_folder() / "starters").glob("*.toml"))}
_STYLES = {path.stem: path for path in sorted((templates_folder() / "styles").glob("*.toml"))}
_KINDS = (*_STARTERS, "package", "template")
_FIRST_MODELS = ("beam", "portal")


@click.command("new", epilog=f"KIND is one of: {', '.join(_KINDS)}.")
@click.argument("kind")
@click.argument("file", required=False, type=click.Path())
@click.option(
    "--like",
    type=click.Choice(list(_STYLES), case_sensitive=False),
    help="The built-in template that a new template copies. [default: pad]",
)
def command(kind: str, file: str | None, like: str | None) -> None:
    """Write a commented starter to FILE, which is KIND.toml unless you name it.

    A package lists the models that are in its folder. A template sets the look of sheets.
    """
    chosen = kind.strip().casefold()
    if chosen not in _KINDS:
        raise InputError(Problem(f'There is no starter "{kind}".', nearest_word(kind, _KINDS)))
    if like and chosen != "template":
        raise InputError(Problem("--like is only for a template.", "Leave it out."))
    target = file or f"{chosen}.toml"
    require_new(target)
    typed = f'"{target}"' if " " in target else target
    if chosen == "template":
        write_atomically(target, _STYLES[like or "pad"].read_bytes())
        typed = f"MODEL --template {typed if {'.', '/', os.sep} & set(target) else f'./{target}'}"
    elif chosen == "package":
        _write_package(Path(target))
    else:
        write_atomically(target, _STARTERS[chosen].read_bytes())
    console.say(f"Wrote {target}. Edit it, then run: hardy sheet {typed}")


def _write_package(target: Path) -> None:
    """In a folder with no models it comes with two, so that it works as it is."""
    from hardy.output.package_file import models_in

    found = models_in(target.parent)
    starters = {} if found else {_free_name(target, kind): _STARTERS[kind] for kind in _FIRST_MODELS}
    text = (templates_folder() / "package.toml").read_text(encoding="utf-8").replace("package.toml", target.name, 1)
    entries = [f"[[models]]\nfile = {json.dumps(path.name, ensure_ascii=False)}\n" for path in found or starters]
    write_atomically(target, (text + "\n".join(entries)).encode(errors="replace"))
    for path, starter in starters.items():
        write_atomically(path, starter.read_bytes())
        console.say(f"Wrote {path}, a model to start from.")


def _free_name(package: Path, kind: str) -> Path:
    path, number = package.with_name(f"{kind}.toml"), 1
    while os.path.lexists(path) or path == package:
        number += 1
        path = package.with_name(f"{kind}-{number}.toml")
    return path
