"""Doing work again whenever one of its files is saved."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import NoReturn

from hardy.output.inputs import Inputs

# Polling works alike on every system, on network drives, and with editors that save by renaming.
POLL_SECONDS = 0.2


def watch(work: Callable[[Inputs], object], pause: Callable[[float], None] = time.sleep) -> NoReturn:
    """`work` notes in its argument every file that it reads or looks for, so the list follows the files' contents."""
    while True:
        inputs = Inputs()
        work(inputs)
        last = inputs.noted
        # An editor may save in several steps, so a change has to stand still for one poll.
        while True:
            pause(POLL_SECONDS)
            before, last = last, inputs.now()
            if last == before != inputs.noted:
                break
