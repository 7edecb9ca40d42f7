"""Settings that suit a short run of the command. A program that imports hardy keeps its own."""

from __future__ import annotations

import gc
import os


def tune_process() -> None:
    """To be called before numpy is imported."""
    # The matrices are small, so threads cost more to start and to wake than they save: threefold on a busy machine.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Nearly everything made lives until the end, so frequent searches for garbage find none.
    gc.set_threshold(100_000)
