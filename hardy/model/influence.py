"""What an influence line is asked for, as frozen values."""

from __future__ import annotations

from itertools import accumulate
from typing import NamedTuple

COMPONENTS = ("Fx", "Fy", "M")


class Leg(NamedTuple):
    """A member of the load's path. `forward` if the load crosses it from its first joint to its second."""

    member: str
    forward: bool


class Train(NamedTuple):
    """Downward point loads, the leading one first, and the gaps between them."""

    loads: tuple[float, ...]
    spacings: tuple[float, ...]
    reversible: bool = True

    @property
    def offsets(self) -> tuple[float, ...]:
        """How far each load is behind the first."""
        return tuple(accumulate((0.0, *self.spacings)))


class Influence(NamedTuple):
    """`effect` is a "reaction" (`joint`, `component`), a "moment" or "shear" (`member`, `at`) or a "bar-force"
    (`member`, `bar`). On a truss the load runs along `chord`.
    """

    effect: str
    path: tuple[Leg, ...]
    joint: str = ""
    component: str = "Fy"
    member: str = ""
    at: float = 0.0
    bar: str = ""
    chord: str = "top"
    train: Train | None = None

    @property
    def is_moment(self) -> bool:
        return self.effect == "moment" or (self.effect == "reaction" and self.component == "M")
