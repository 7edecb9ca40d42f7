"""What a command says, and how it exits, once its results have been checked."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from hardy.cli import console

if TYPE_CHECKING:
    from hardy.analysis.result import Result


def exit_if_failed(results: Sequence[Result]) -> None:
    failed = [result for result in results if not result.ok]
    for result in failed:
        console.error(
            f"{result.model.source.name}: The result FAILED its own checks, and must not be used. "
            "Look for stiffnesses or lengths that are very far apart."
        )
    if failed:
        raise SystemExit(console.FAILED)
