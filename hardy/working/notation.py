"""Mathematics as it is set on a page. A plain string is always literal text, whoever wrote it."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Symbol:
    base: str
    sub: str = ""

    @property
    def italic(self) -> bool:
        """Variables slope; abbreviations such as FEM stand upright."""
        return not self.base.lstrip("Σ").startswith(("FEM", "DF", "COF", "CM", "SN", "cos", "sin"))


@dataclass(frozen=True)
class Fraction:
    top: Math
    bottom: Math


@dataclass(frozen=True)
class Brackets:
    inner: Math


@dataclass(frozen=True)
class Bold:
    text: str


Math: TypeAlias = "str | Symbol | Fraction | Brackets | Bold | tuple[Math, ...]"


def plain(math: Math) -> str:
    """One line of text that a calculator would read the same way."""
    if isinstance(math, str):
        return math
    if isinstance(math, tuple):
        pieces = [plain(part) for part in math]
        for index, part in enumerate(math[:-1]):
            follows = pieces[index + 1][:1]
            joined = follows.isalnum() and follows not in "²³⁴"
            if isinstance(part, Fraction) and (joined or follows in ("(", "\u00a0")):
                pieces[index] = f"({pieces[index]})"
            elif isinstance(part, Symbol) and part.sub and joined:
                pieces[index] += " "
        return "".join(pieces)
    if isinstance(math, Symbol):
        return f"{math.base}_{math.sub}" if math.sub else math.base
    if isinstance(math, Brackets):
        return f"({plain(math.inner)})"
    if isinstance(math, Bold):
        return math.text
    top, bottom = plain(math.top), plain(math.bottom)
    if re.search(r" [+−] ", _outside_brackets(top)):
        top = f"({top})"
    if not re.fullmatch(r"[\d.]+[²³⁴]?|[^\W\d](_\S+?)?[²³⁴]?|EI|\(\)[²³⁴]?", _outside_brackets(bottom)):
        bottom = f"({bottom})"
    return f"{top}/{bottom}"


def _outside_brackets(text: str) -> str:
    kept, depth = [], 0
    for character in text:
        depth -= character == ")"
        if depth == 0:
            kept.append(character)
        depth += character == "("
    return "".join(kept)
