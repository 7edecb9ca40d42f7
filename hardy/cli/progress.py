"""Showing that long work is going on."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import TextIO

# Seconds of silence at the start, and between reports: on a terminal, and in a log.
_TERMINAL, _LOG = (0.5, 0.1), (10.0, 5.0)


class ProgressLine:
    """One line of stderr that is written over and then wiped, or in a log a line now and then. Quick work is silent."""

    def __init__(self, stream: TextIO | None = None, clock: Callable[[], float] = time.monotonic) -> None:
        self._stream, self._clock = stream or sys.stderr, clock
        self._on_terminal = bool(self._stream and self._stream.isatty())
        silence, self._interval = _TERMINAL if self._on_terminal else _LOG
        self._due, self._shown = clock() + silence, ""

    def __enter__(self) -> ProgressLine:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._on_terminal and self._shown:
            self._write(f"\r{' ' * len(self._shown)}\r")

    def __call__(self, doing: str, number: int, count: int) -> None:
        if self._clock() < self._due:
            return
        text = f"{doing} {number} of {count}" if count > 1 else doing
        self._write(f"\r{text.ljust(len(self._shown))}" if self._on_terminal else f"{text}\n")
        self._due, self._shown = self._clock() + self._interval, text

    def _write(self, text: str) -> None:
        if self._stream:
            with suppress(OSError):
                self._stream.write(text)
                self._stream.flush()
