"""Everything hardy raises on bad input."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass


class HardyError(Exception):
    """Base of every error that bad input can cause."""


@dataclass(frozen=True)
class Problem:
    """One fault in the input: where it is, what is wrong and what to do."""

    cause: str
    remedy: str = ""
    file: str = ""
    line: int | None = None
    place: str = ""

    def __str__(self) -> str:
        position = ", ".join(filter(None, [self.file, f"line {self.line}" if self.line else ""]))
        return ": ".join(filter(None, [position, self.place, f"{self.cause} {self.remedy}".strip()]))


class InputError(HardyError):
    """A file or an argument cannot be used. `problems` lists every fault found."""

    def __init__(self, problems: Problem | Iterable[Problem]) -> None:
        self.problems = (problems,) if isinstance(problems, Problem) else tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class UnstableError(InputError):
    """The structure, or a truss in it, can move without straining."""


def nearest_word(word: str, valid: Iterable[str]) -> str:
    """A remedy for a mistyped word: the nearest valid one, or else the choices."""
    from difflib import get_close_matches

    choices = list(valid)
    by_folded = {choice.casefold(): choice for choice in choices}
    close = get_close_matches(word[:60].strip().casefold(), by_folded, n=1, cutoff=0.6)
    if close:
        return f'Did you mean "{by_folded[close[0]]}"?'
    if not choices:
        return "None is defined."
    return f"Use one of: {', '.join(choices[:24])}{', ...' if len(choices) > 24 else ''}."
