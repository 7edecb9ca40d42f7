"""The structure as frozen values. Everything is in the units of its file, x right and y up."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

Point = tuple[float, float]

# A position this close to a member's end, as a share of its length, is taken to be the end.
LENGTH_TOLERANCE = 5e-4


@dataclass(frozen=True)
class Joint:
    name: str
    x: float
    y: float


@dataclass(frozen=True)
class Support:
    """Both triples run x, y, rotation."""

    holds: tuple[bool, bool, bool] = (False, False, False)
    springs: tuple[float, float, float] = (0.0, 0.0, 0.0)

    def restrains(self, direction: int) -> bool:
        return self.holds[direction] or self.springs[direction] > 0


@dataclass(frozen=True)
class Segment:
    """A length of a beam. Its depth, the cube root of I, varies linearly or on a parabola."""

    start: float
    end: float
    inertia: tuple[float, float]
    parabolic: bool = False


@dataclass(frozen=True)
class Beam:
    """A solid section. Where the file gave EI alone, `modulus` is 1, `combined` is set and I holds EI."""

    modulus: float
    segments: tuple[Segment, ...]
    combined: bool = False
    area: float | None = None
    axial_rigidity: float | None = None
    shear_rigidity: float | None = None

    @cached_property
    def uniform(self) -> bool:
        return len({value for segment in self.segments for value in segment.inertia}) == 1


@dataclass(frozen=True)
class Constants:
    """Stiffness and carry-over at each end, from a handbook. `flexibilities` are C1 and C2 where given."""

    stiffness: tuple[float, float]
    carry_over: tuple[float, float]
    flexibilities: tuple[float, float] | None = None


@dataclass(frozen=True)
class Bar:
    start: str
    end: str
    area: float
    role: str = "listed"

    @property
    def name(self) -> str:
        return f"{self.start}-{self.end}"


@dataclass(frozen=True, eq=False)
class Truss:
    """Nodes are measured from the member's left joint. Each end is its bearing node and its tied node."""

    name: str
    kind: str
    modulus: float
    nodes: dict[str, Point]
    bars: tuple[Bar, ...]
    ends: tuple[tuple[str, str], tuple[str, str]]
    top_chord: tuple[str, ...]
    bottom_chord: tuple[str, ...]
    panels: int = 0
    flat: bool = False

    def arm(self, side: int) -> float:
        """Height of an end's tied node above its bearing: the lever arm of the end moment."""
        bearing, tied = self.ends[side]
        return self.nodes[tied][1] - self.nodes[bearing][1]

    def chord(self, which: str) -> tuple[str, ...]:
        """The nodes of the "top" or the "bottom" chord, from the left."""
        return self.top_chord if which == "top" else self.bottom_chord

    def level(self, node: str) -> float:
        """0 on the bottom chord and 1 on the top, for a temperature that varies through the depth."""
        if self.kind != "listed":
            return ((node in self.top_chord) + (node not in self.bottom_chord)) / 2
        heights = [y for _, y in self.nodes.values()]
        return (self.nodes[node][1] - min(heights)) / ((max(heights) - min(heights)) or 1.0)


@dataclass(frozen=True)
class Member:
    name: str
    start: Joint
    end: Joint
    section: Beam | Constants | Truss
    hinges: tuple[bool, bool] = (False, False)

    @cached_property
    def joints(self) -> tuple[str, str]:
        return self.start.name, self.end.name

    @cached_property
    def length(self) -> float:
        return math.hypot(self.end.x - self.start.x, self.end.y - self.start.y)

    @cached_property
    def direction(self) -> Point:
        """The unit vector from `from` to `to`."""
        return (self.end.x - self.start.x) / self.length, (self.end.y - self.start.y) / self.length

    def takes_moment(self, side: int) -> bool:
        """Not at a hinge, nor where the chords of a truss meet."""
        return not self.hinges[side] and not (isinstance(self.section, Truss) and self.section.arm(side) == 0)

    def point_at(self, distance: float) -> Point:
        return self.start.x + self.direction[0] * distance, self.start.y + self.direction[1] * distance

    def keeps_length(self, axial: bool) -> bool:
        if isinstance(self.section, Truss):
            return self.section.flat and not axial
        return not (axial and isinstance(self.section, Beam) and self.section.axial_rigidity)
