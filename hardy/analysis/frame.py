"""A structure numbered for calculation: members, joints, table columns and the things that rotate."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

import numpy as np

from hardy.members import element_for
from hardy.members.base import Loaded
from hardy.model.model import Model
from hardy.working.numbers import Array, Indices
from hardy.working.pencil import Pencil

SPRING = "spring"


class Column(NamedTuple):
    """A member end or a rotational spring: one column of a distribution table."""

    member: str
    joint: str
    label: str


class Overhang(NamedTuple):
    member: int
    tip: int


class Frame:
    """Column 2m + s is end s of member m, and the springs follow the members.

    A *node* is something that rotates: a joint with the ends rigidly attached to it, or one hinged end.
    Translation 2j is x at joint j, and 2j + 1 is y. `core` marks the members that are not overhangs.
    """

    def __init__(self, model: Model, axial: bool, pencil: Pencil) -> None:
        self.model, self.axial, self.pencil = model, axial, pencil
        self.members, self.joints = list(model.members.values()), list(model.joints.values())
        self.member_index = {name: m for m, name in enumerate(model.members)}
        self.joint_index = {name: j for j, name in enumerate(model.joints)}
        self.elements = [element_for(member, model, axial, pencil) for member in self.members]
        self.stiffness = np.array([element.stiffness for element in self.elements], dtype=float)
        self.points = np.array([(joint.x, joint.y) for joint in self.joints], dtype=float)
        self.ends: Indices = np.array([[self.joint_index[j] for j in m.joints] for m in self.members])
        self.lengths = np.array([member.length for member in self.members])
        self.along = np.array([member.direction for member in self.members])
        self.across = self.along[:, ::-1] * [1, -1]
        self.holds = np.zeros((len(self.joints), 3), dtype=bool)
        self.springs = np.zeros((len(self.joints), 3))
        for name, support in model.supports.items():
            self.holds[self.joint_index[name]] = support.holds
            self.springs[self.joint_index[name]] = support.springs
        if model.rolls_freely and model.supports:
            self.holds[self.joint_index[next(iter(model.supports))], 0] = True
        self.overhangs = self._peel_overhangs()
        self.core = np.ones(len(self.members), dtype=bool)
        self.core[[overhang.member for overhang in self.overhangs]] = False
        self._number_columns()

    def _peel_overhangs(self) -> list[Overhang]:
        """Members that end at a joint with nothing else to hold it, outermost first."""
        meeting: list[set[int]] = [set() for _ in self.joints]
        for m, (start, end) in enumerate(self.ends.tolist()):
            meeting[start].add(m)
            meeting[end].add(m)
        unsupported = [joint.name not in self.model.supports for joint in self.joints]
        overhangs, waiting = [], list(range(len(self.joints)))[::-1]
        while waiting:
            j = waiting.pop()
            if unsupported[j] and len(meeting[j]) == 1:
                m = meeting[j].pop()
                tip = int(self.ends[m, 1] == j)
                overhangs.append(Overhang(m, tip))
                waiting.append(int(self.ends[m, 1 - tip]))
                meeting[waiting[-1]].remove(m)
        return overhangs

    def _number_columns(self) -> None:
        self.columns = [Column(m.name, j, self.model.end_names[m.name, j]) for m in self.members for j in m.joints]
        self.end_count = len(self.columns)
        self.sprung = np.flatnonzero(self.springs[:, 2])
        self.columns += [Column(SPRING, self.joints[j].name, f"{self.joints[j].name} {SPRING}") for j in self.sprung]
        self.column_joint: Indices = np.concatenate([self.ends.ravel(), self.sprung])
        # A spring is its own far end, to which it carries nothing.
        self.far: Indices = np.concatenate(
            [np.arange(self.end_count) ^ 1, np.arange(self.end_count, len(self.columns))]
        )
        hinged = [
            hinge or not takes
            for member, element in zip(self.members, self.elements, strict=True)
            for hinge, takes in zip(member.hinges, element.takes_moment, strict=True)
        ]
        self.hinged = np.array(hinged + [False] * len(self.sprung))
        keys = np.where(self.hinged, len(self.joints) + np.arange(len(self.columns)), self.column_joint)
        _, self.first_column, self.node = np.unique(keys, return_index=True, return_inverse=True)
        self.node_joint: Indices = self.column_joint[self.first_column]
        self.node_is_joint = ~self.hinged[self.first_column]
        self.node_held = self.node_is_joint & self.holds[self.node_joint, 2]
        self._by_node = np.argsort(self.node, kind="stable")
        self._node_starts = np.searchsorted(self.node[self._by_node], np.arange(len(self.first_column)))
        active = self.stiffness * self.core[:, None, None]
        self.near_stiffness: Array = self.by_column(active[:, [1, 2], [1, 2]], self.springs[self.sprung, 2])
        # The moment at a column for a unit rotation of its far end.
        self.far_stiffness: Array = self.by_column(active[:, [1, 2], [2, 1]])

    def by_column(self, ends: Array, springs: Array | None = None) -> Array:
        """Values at the member ends (members × 2 × ...) and at the springs, as one list."""
        flat = ends.reshape(self.end_count, *ends.shape[2:])
        return np.concatenate([flat, np.zeros((len(self.sprung), *flat.shape[1:])) if springs is None else springs])

    def by_member(self, columns: Array) -> Array:
        return columns[: self.end_count].reshape(len(self.members), 2, *columns.shape[1:])

    def node_sums(self, columns: Array) -> Array:
        sums: Array = columns[self.first_column]
        for nodes, following in self._following_columns:
            sums[nodes] += columns[following]
        return sums

    @cached_property
    def _following_columns(self) -> list[tuple[Indices, Indices]]:
        """The nodes that have a second column, with those columns; then those that have a third, and so on."""
        counts = np.bincount(self.node)
        having = (np.flatnonzero(counts > place) for place in range(1, counts.max()))
        return [(nodes, self._by_node[self._node_starts[nodes] + place]) for place, nodes in enumerate(having, 1)]

    def largest_at_nodes(self, columns: Array) -> Indices:
        """The column with the greatest value at each node: the first of them, if they tie."""
        ranked: Indices = np.lexsort((-columns, self.node))[self._node_starts]
        return ranked

    @cached_property
    def table_order(self) -> Indices:
        """Columns grouped by joint, and within a joint in the order of their far joints."""
        order: Indices = np.lexsort((self.column_joint[self.far], self.column_joint))
        return order

    def without_idle_tips(self, columns: Indices, moments: Array) -> Indices:
        """`columns`, less the free ends of overhangs that have no moment to show."""
        idle = [2 * m + tip for m, tip in self.overhangs if not moments[2 * m + tip].any()]
        return columns[~np.isin(columns, idle)]

    def column_of(self, member: str, joint: str) -> int:
        m = self.member_index[member]
        return 2 * m + self.members[m].joints.index(joint)

    def node_name(self, node: int) -> str:
        """A joint's name, or the end's where a joint has more than one rotation."""
        column = self.columns[int(self.first_column[node])]
        joint = self.node_joint[node]
        alone = self.node_is_joint[node] or ((self.node_joint == joint).sum() == 1 and not self.holds[joint, 2])
        return column.joint if alone else column.label

    def deformations(self, translations: Array) -> tuple[Array, Array]:
        """Each member's extension and clockwise chord rotation, for each column of `translations`."""
        by_joint = translations.reshape(len(self.joints), 2, translations.shape[1])
        relative = by_joint[self.ends[:, 1]] - by_joint[self.ends[:, 0]]
        extension, drift = (np.einsum("md,mdl->ml", axis, relative) for axis in (self.along, self.across))
        noise = 1e-14 * np.abs(translations).max(axis=0, initial=0.0)
        extension, drift = (np.where(np.abs(values) > noise, values, 0.0) for values in (extension, drift))
        return extension, drift / self.lengths[:, None]

    def joint_forces(self, tensions: Array, moments: Array) -> Array:
        """The forces that the joints must exert to sustain the members' tensions and end moments."""
        shears = self.by_member(moments).sum(axis=1) / self.lengths[:, None]
        at_end = self.along[:, :, None] * tensions[:, None] - self.across[:, :, None] * shears[:, None]
        forces = np.zeros((len(self.joints), 2, moments.shape[1]))
        np.add.at(forces, self.ends[:, 1], at_end)
        np.add.at(forces, self.ends[:, 0], -at_end)
        return forces.reshape(2 * len(self.joints), -1)

    def ends_take_nothing(self, moments: Array, clamped: Array, turn: float) -> bool:
        """Whether every end moment is only the rounding error of its `clamped` value and of rotations up to `turn`.

        Each member is judged by its own stiffness, since a very stiff one says nothing of its neighbours.
        """
        terms = np.abs(clamped).max(axis=1) + turn * self.stiffness[:, [1, 2], [1, 2]].max(axis=1)
        return bool((np.abs(moments) <= 1e-11 * terms[:, None]).all())

    @cached_property
    def flexibility(self) -> Array:
        """The inverse of each member's 2 × 2 bending stiffness. An end that takes no moment has none."""
        bending = self.stiffness[:, 1:, 1:]
        idle = np.eye(2) * (bending[:, [0, 1], [0, 1]] == 0)[:, None, :]
        inverse: Array = np.linalg.inv(bending + idle) - idle
        return inverse

    @cached_property
    def thrust_per_moment(self) -> Array:
        """How the tension follows each end moment while the length is held. Zero except in trusses."""
        coupling: Array = np.einsum("mi,mij->mj", self.stiffness[:, 0, 1:], self.flexibility)
        return coupling

    @cached_property
    def stretch_stiffness(self) -> Array:
        """Tension per extension while the end moments stay as they are."""
        stiffness: Array = self.stiffness[:, 0, 0] - (self.thrust_per_moment * self.stiffness[:, 1:, 0]).sum(axis=1)
        return stiffness

    @cached_property
    def unloaded(self) -> list[Loaded]:
        return [element.fix(()) for element in self.elements]
