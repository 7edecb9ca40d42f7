"""Writing to a terminal, whatever its encoding."""

from __future__ import annotations

import errno
import io
import os
import shutil
import sys
from collections.abc import Iterable
from typing import TextIO

import click

from hardy.errors import InputError, Problem

FAILED, BAD_INPUT = 1, 2

# Greek letters take more room when they are spelled out.
_ROOM_FOR_SPELLING = 10
# Text from a file must not be able to steer the terminal.
_NO_CONTROLS = dict.fromkeys([*range(9), *range(11, 32), *range(127, 160)], " ")


def prepare() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def width() -> int:
    columns = shutil.get_terminal_size((100, 24)).columns
    return columns - _ROOM_FOR_SPELLING if _narrow_encoding(sys.stdout) else columns


def say(text: str) -> None:
    _write(text, sys.stdout)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        _write(f"Warning: {warning.translate(_NO_CONTROLS)}", sys.stderr)


def error(cause: object) -> None:
    for line in str(cause).translate(_NO_CONTROLS).splitlines():
        _write(f"Error: {line}", sys.stderr)


def _narrow_encoding(stream: TextIO | None) -> str | None:
    """The stream's encoding, if it cannot hold the notation."""
    encoding = getattr(stream, "encoding", None) or "utf-8"
    return None if all(sign.encode(encoding, "ignore") for sign in "θ−⁴") else encoding


def _write(text: str, stream: TextIO | None) -> None:
    if stream is None:
        return
    if not text.isascii() and (encoding := _narrow_encoding(stream)):
        from hardy.cli.ascii_text import readable

        text = readable(text, encoding)
    try:
        click.echo(text, stream)
    except OSError as fault:
        # The rest goes nowhere, so that the exit status still tells of the result and not of the reader.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        # Windows reports a closed pipe as EINVAL.
        if fault.errno not in (errno.EPIPE, errno.EINVAL) and stream is sys.stdout:
            cause = f"The output cannot be written ({fault.strerror})."
            raise InputError(Problem(cause, "Check where it is being sent.")) from None
