"""How a model is to be analysed: the `[analysis]` table, and the flags that override it."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any

from hardy.errors import nearest_word
from hardy.model.fields import Reading
from hardy.model.source import KeyPath


@dataclass(frozen=True)
class Options:
    methods: tuple[str, ...] = ("distribution",)
    order: str | tuple[str, ...] = "simultaneous"
    modified_stiffness: bool = True
    symmetry: bool = False
    axial: bool = False
    decimals: int | None = None
    cycles: int | None = None
    signs: str = "clockwise"

    @property
    def sense(self) -> int:
        """What a clockwise moment is multiplied by on the page."""
        return 1 if self.signs == "clockwise" else -1


def amend_options(
    options: Options, values: Mapping[str, Any], joints: Collection[str], reading: Reading, path: KeyPath
) -> Options:
    """`options` with the keys of an `[analysis]` table, already read by the schema, put in."""
    changes = {key: value for key, value in values.items() if reading.sound(*path, key)}
    if method := changes.pop("method", None):
        changes["methods"] = (method,) if isinstance(method, str) else tuple(dict.fromkeys(method))
    if isinstance(changes.get("order"), list):
        changes["order"] = tuple(changes["order"])
        for name in changes["order"]:
            if name not in joints:
                remedy = nearest_word(name, [*joints, "simultaneous", "sequential"])
                reading.refuse((*path, "order"), f'There is no joint "{name}".', remedy)
    return replace(options, **changes)
