"""Writing to a terminal, whatever its encoding."""

from __future__ import annotations

import io
import shutil
import sys
from collections.abc import Iterable

import click

FAILED, BAD_INPUT = 1, 2


def prepare() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def width() -> int:
    return shutil.get_terminal_size((100, 24)).columns


def say(text: str) -> None:
    click.echo(text)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        click.echo(f"Warning: {warning}", err=True)


def error(cause: object) -> None:
    for line in str(cause).splitlines():
        click.echo(f"Error: {line}", err=True)
