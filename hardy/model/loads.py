"""Loads as frozen values. Moments and rotations are clockwise positive."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

from hardy.model.structure import Member, Point

_DIRECTIONS = {"down": (0.0, -1.0), "up": (0.0, 1.0), "left": (-1.0, 0.0), "right": (1.0, 0.0)}


@dataclass(frozen=True, kw_only=True)
class Load:
    """`number` is the load's place in the file, from 1."""

    case: str = "default"
    number: int = 0
    _magnitudes: ClassVar[tuple[str, ...]] = ()

    def scaled(self, factor: float) -> Self:
        changes: dict[str, Any] = {}
        for name in self._magnitudes:
            value = getattr(self, name)
            if value is not None:
                changes[name] = tuple(factor * v for v in value) if isinstance(value, tuple) else factor * value
        return replace(self, **changes)


@dataclass(frozen=True, kw_only=True)
class JointLoad(Load):
    joint: str
    components: tuple[float, float, float]
    _magnitudes = ("components",)


@dataclass(frozen=True, kw_only=True)
class SupportMovement(Load):
    """Movement in x, y and rotation of a support, or of the foot of its spring."""

    joint: str
    components: tuple[float, float, float]
    _magnitudes = ("components",)


@dataclass(frozen=True, kw_only=True)
class MemberLoad(Load):
    """`fem` is given only on a member that is described by its constants."""

    member: str
    fem: tuple[float, float] | None = None


@dataclass(frozen=True, kw_only=True)
class DirectedLoad(MemberLoad):
    direction: str = "down"
    chord: str = "top"

    def unit_vector(self, member: Member) -> Point:
        cos, sin = member.direction
        return (sin, -cos) if self.direction == "normal" else _DIRECTIONS[self.direction]


@dataclass(frozen=True, kw_only=True)
class DistributedLoad(DirectedLoad):
    intensity: tuple[float, float]
    start: float
    end: float
    projected: bool = False
    _magnitudes = ("intensity", "fem")


@dataclass(frozen=True, kw_only=True)
class PointLoad(DirectedLoad):
    force: float
    at: float
    _magnitudes = ("force", "fem")


@dataclass(frozen=True, kw_only=True)
class CoupleLoad(MemberLoad):
    moment: float
    at: float
    _magnitudes = ("moment", "fem")


@dataclass(frozen=True, kw_only=True)
class TemperatureLoad(MemberLoad):
    top: float
    bottom: float
    alpha: float
    depth: float | None = None
    _magnitudes = ("top", "bottom", "fem")

    @property
    def strain(self) -> float:
        return self.alpha * (self.top + self.bottom) / 2

    @property
    def curvature(self) -> float:
        """Of the free member, sagging positive."""
        return self.alpha * (self.bottom - self.top) / self.depth if self.depth else 0.0


@dataclass(frozen=True, kw_only=True)
class NodeLoad(MemberLoad):
    node: str
    components: Point
    _magnitudes = ("components",)
