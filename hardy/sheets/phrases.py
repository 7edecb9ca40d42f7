"""Sentences, lists and sums with symbols in them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from hardy.working.notation import Math, Symbol, plain


def prose(template: str, *values: Math) -> Math:
    """Our own wording, with `$K_AB$` for a symbol and `{}` for each value. Users' text goes in as a value."""
    waiting = iter(values)
    parts = filter(None, re.split(r"(\$.+?\$|\{\})", template.replace(" = ", "\u00a0=\u00a0")))
    return tuple(next(waiting) if p == "{}" else Symbol(*p.strip("$").split("_")) if p[0] == "$" else p for p in parts)


def plural(count: int, one: str, many: str = "") -> str:
    return one if count == 1 else many or one + "s"


def listed(names: Iterable[str]) -> str:
    return plain(series(list(names)))


def series(items: Sequence[Math]) -> Math:
    joins = [""] + [", "] * (len(items) - 2) + [" and "]
    return tuple(part for join, item in zip(joins, items, strict=False) for part in (join, item))


def headed(name: Math, unit: str) -> Math:
    if not unit:
        return name
    return f"{name} ({unit})" if isinstance(name, str) else (name, f" ({unit})")


def linear(terms: Iterable[tuple[str, Math]]) -> Math:
    """Printed coefficients, each with its symbol, as a sum. Zeros are left out."""
    parts: list[Math] = []
    for text, symbol in terms:
        if text.strip("0."):
            size = text.lstrip("−")
            parts += [("−" if size != text else "") if not parts else " − " if size != text else " + "]
            parts.append(size if not symbol else symbol if size == "1" else (size, "\u00a0", symbol))
    return tuple(parts) or "0"
