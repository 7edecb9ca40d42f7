"""Choices that are the same on every machine."""

from __future__ import annotations

import random
from collections.abc import Sequence
from typing import TypeVar

Choice = TypeVar("Choice")


class Dice:
    """Uses only `Random.random`, the one method whose sequence Python promises never to change."""

    def __init__(self, *seed: object) -> None:
        self._random = random.Random(" ".join(map(str, seed)))

    def pick(self, choices: Sequence[Choice]) -> Choice:
        return choices[int(self._random.random() * len(choices))]

    def shuffled(self, choices: Sequence[Choice]) -> list[Choice]:
        return sorted(choices, key=lambda _: self._random.random())
