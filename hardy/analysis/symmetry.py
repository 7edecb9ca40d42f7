"""Symmetry about a vertical axis, judged by effect: what cannot change a moment cannot break it."""

from __future__ import annotations

import numpy as np

from hardy.analysis.actions import Actions
from hardy.analysis.frame import Frame
from hardy.analysis.kinematics import Kinematics, Tie
from hardy.working.numbers import Array, Indices

# The sign of a moment or rotation at the mirror image of an end.
SYMMETRIC, ANTISYMMETRIC = -1, 1
PARITY_NAMES = {SYMMETRIC: "symmetric", ANTISYMMETRIC: "antisymmetric"}


class Asymmetry(Exception):
    """Says what breaks the symmetry."""


def _mismatch(values: Array, images: Array, scale: float | Array) -> int | None:
    different = np.flatnonzero(np.abs(values - images) > 1e-10 * scale)
    return int(different[0]) if len(different) else None


class Mirror:
    """The image of every joint and column. `side` is −1, 0 or 1 for a joint left of, on or right of the axis."""

    def __init__(self, frame: Frame, kinematics: Kinematics) -> None:
        self.frame = frame
        self.axis = float(frame.points[:, 0].min() + frame.points[:, 0].max()) / 2
        self.joint = self._pair_joints()
        self.side = np.where(self.joint == np.arange(len(self.joint)), 0, np.sign(frame.points[:, 0] - self.axis))
        self.column = self._pair_columns()
        self._compare_constants()
        self.kinematics = {parity: Kinematics(frame, self._ties(parity)) for parity in PARITY_NAMES}
        if sum(len(half.props) for half in self.kinematics.values()) != len(kinematics.props):
            name = frame.joints[kinematics.props[0] // 2].name
            raise Asymmetry(f"the supports let joint {name} move in a way that has no mirror image")

    def _pair_joints(self) -> Indices:
        frame = self.frame
        grid = np.round((frame.points - [self.axis, 0]) / frame.model.size, 10).tolist()
        at = {(x, y): j for j, (x, y) in enumerate(grid)}
        for j, (x, y) in enumerate(grid):
            if (-x, y) not in at or at[x, y] != j:
                raise Asymmetry(f"joint {frame.joints[j].name} has no mirror image about x = {self.axis:g}")
        return np.array([at[-x, y] for x, y in grid])

    def _pair_columns(self) -> Indices:
        frame = self.frame
        pairs = list(zip(frame.column_joint.tolist(), frame.column_joint[frame.far].tolist(), strict=True))
        at = {pair: column for column, pair in enumerate(pairs)}
        images = []
        for column, (near, far) in enumerate(pairs):
            image = at.get((self.joint[near], self.joint[far]))
            if image is None or at[near, far] != column:
                raise Asymmetry(f"{self._describe(column)} has no mirror image")
            if self.side[near] * self.side[far] < 0 and self.joint[near] != far:
                raise Asymmetry(f"{self._describe(column)} crosses the axis on a slope")
            images.append(image)
        return np.array(images)

    def _describe(self, column: int) -> str:
        member, joint, _ = self.frame.columns[column]
        return f"member {member}" if column < self.frame.end_count else f"the spring at {joint}"

    def _compare_constants(self) -> None:
        frame, image = self.frame, self.column
        stretching = frame.by_column(frame.stiffness[:, [0, 0], 0] * frame.core[:, None])
        coupling = frame.by_column(frame.stiffness[:, 0, 1:] * frame.core[:, None])
        held = frame.node_held[frame.node].astype(float)
        for values, sign, scale, fault in (
            (frame.hinged.astype(float), 1, 1.0, "is hinged differently from"),
            (held, 1, 1.0, "is supported differently from"),
            (frame.near_stiffness, 1, frame.near_stiffness, "differs in stiffness from"),
            (frame.far_stiffness, 1, frame.near_stiffness, "differs in carry-over from"),
            (stretching, 1, stretching, "differs in axial stiffness from"),
            (coupling, -1, np.sqrt(stretching * frame.near_stiffness), "differs in thrust from"),
        ):
            if (column := _mismatch(values, sign * values[image], scale)) is not None:
                raise Asymmetry(f"end {frame.columns[column].label} {fault} end {frame.columns[image[column]].label}")
        springs = frame.springs[:, :2]
        if (index := _mismatch(springs, springs[self.joint], springs)) is not None:
            raise Asymmetry(f"the spring at {frame.joints[index // 2].name} has no equal mirror image")

    def _ties(self, parity: int) -> list[Tie]:
        tips = {self.frame.ends[m, tip] for m, tip in self.frame.overhangs}
        ties: list[Tie] = []
        for j, image in enumerate(self.joint.tolist()):
            for d, sign in enumerate((parity, -parity) if j <= image and j not in tips else ()):
                if j != image:
                    ties.append({2 * j + d: 1.0, 2 * image + d: -sign})
                elif sign < 0:
                    ties.append({2 * j + d: 1.0})
        return ties

    def parity_of(self, actions: Actions) -> int:
        """Whether the loads are symmetric or antisymmetric. `actions` are at full precision."""
        faults = [self._fault(actions, parity) for parity in PARITY_NAMES]
        for parity, fault in zip(PARITY_NAMES, faults, strict=True):
            if not fault:
                return parity
        raise Asymmetry(f"the loading is neither symmetric nor antisymmetric: {'; '.join(dict.fromkeys(faults))}")

    def _fault(self, actions: Actions, parity: int) -> str:
        frame = self.frame
        pulls = frame.by_column(actions.fixed[:, [0, 0]] * frame.core[:, None])
        for values, sign, what in (
            (actions.end_moments, parity, "fixed-end moments"),
            (actions.couples[frame.node], parity, "couples"),
            (actions.movements[frame.column_joint, 2], parity, "imposed rotations"),
            (pulls, -parity, "fixed-end thrusts"),
        ):
            if (column := _mismatch(values, sign * values[self.column], np.abs(values).max())) is not None:
                near, far = frame.columns[column].label, frame.columns[self.column[column]].label
                return f"the {what} at {near}{'' if near == far else ' and ' + far} do not match"
        forces = (actions.nodal + frame.springs[:, :2] * actions.movements[:, :2]).ravel()
        opposite = self.kinematics[-parity]
        if (prop := _mismatch(forces @ opposite.modes, np.zeros(1), np.abs(forces).max())) is not None:
            return f"the forces that move joint {frame.joints[opposite.props[prop] // 2].name} do not match"
        if self.kinematics[parity].settle(actions.movements[:, :2].reshape(-1, 1), actions.stretch[:, None])[1]:
            return "the support movements or changes of length do not match"
        return ""
