"""The right ways to set a table up: with or without each shortcut for a pinned end, and for symmetry."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

import numpy as np

from hardy.analysis.scheme import Scheme
from hardy.analysis.symmetry import PARITY_NAMES, SYMMETRIC
from hardy.checking.key import Key, Loading
from hardy.checking.marks import Amount
from hardy.working.numbers import Array


@dataclass(frozen=True, eq=False)
class Portion:
    """The part of the structure that a table works: all of it, or one half.

    `weight` is each column's share, and its moment is `multiplier` times that of its `source`. A member that
    `crosses` the axis has a modified stiffness, unless it is `reflected`: then its carry-over comes back to it.
    A member that `slides` sways freely while the joints are balanced, so that the table needs no props.
    """

    weight: Array
    source: list[int]
    multiplier: Array
    released: list[bool]
    pins: frozenset[int]
    crosses: frozenset[int] = frozenset()
    parity: int = 0
    reflected: bool = False
    slides: frozenset[int] = frozenset()

    def whole(self, amounts: list[Amount]) -> list[Amount]:
        if not self.parity:
            return amounts
        return [amounts[source].scaled(factor) for source, factor in zip(self.source, self.multiplier, strict=True)]


class Setup:
    """`shortcuts` are the pinned ends to which nothing is carried. A balance at a column goes to its `target`."""

    def __init__(self, key: Key, portion: Portion, shortcuts: frozenset[int]) -> None:
        self.key, self.portion, self.shortcuts = key, portion, shortcuts
        self.plain_stiffness: list[float] = (key.frame.near_stiffness * portion.weight).tolist()
        self.plain_carry: list[float] = key.scheme.plain_carry_over.tolist()
        for m in portion.slides:
            block = key.frame.stiffness[m, 1:, 1:]
            for column in (2 * m, 2 * m + 1):
                self.plain_stiffness[column] = float(portion.weight[column] * np.linalg.det(block) / block.sum())
                self.plain_carry[column] = -1.0
        self.stiffness, self.carry, self.target = list(self.plain_stiffness), list(self.plain_carry), list(key.far)
        self.nodes: dict[int, list[int]] = {}
        for column, far in enumerate(key.far):
            if not portion.weight[column]:
                continue
            self.nodes.setdefault(key.node[column], []).append(column)
            if far in shortcuts:
                self.stiffness[column] *= 1 - self.plain_carry[column] * self.plain_carry[far]
                self.carry[column] = 0.0
            elif column in portion.crosses and portion.reflected:
                self.carry[column], self.target[column] = portion.parity * self.plain_carry[column], column
            elif column in portion.crosses:
                self.stiffness[column] *= 1 + portion.parity * self.plain_carry[column]
                self.carry[column] = 0.0
        self.factors = [0.0] * len(key.far)
        for node, columns in self.nodes.items():
            total = sum(self.stiffness[column] for column in columns)
            for column in columns if portion.released[node] and total else ():
                self.factors[column] = self.stiffness[column] / total

    @property
    def doubt(self) -> float:
        mixed = 0 < len(self.shortcuts) < len(self.portion.pins)
        return (
            0.04 * mixed
            + 0.02 * bool(self.portion.parity or self.portion.slides)
            + 0.001 * (self.shortcuts != self.portion.pins)
        )

    def fixed(self, loading: Loading) -> Array:
        """The fixed-end moments, once any member that slides has slid until it carries its shear."""
        if not self.portion.slides:
            return loading.fixed
        key, moments = self.key, self.key.sway_fixed @ self.sways
        stiffness, forces = key.prop_forces(moments, self.sways, None), key.prop_forces(loading.fixed, None, loading)
        fixed: Array = loading.fixed - moments @ np.linalg.solve(self.sways.T @ stiffness, self.sways.T @ forces)
        return fixed

    def couples(self, loading: Loading | None) -> list[float]:
        """By node. A joint on the axis gives half of its couple to each half."""
        if loading is None:
            return [0.0] * len(self.portion.released)
        halved = self.portion.parity and self.key.mirror and not self.portion.weight.all()
        on_axis = self.key.mirror.side[self.key.frame.node_joint] == 0 if halved and self.key.mirror else False
        couples: list[float] = (loading.couples * np.where(on_axis & self.key.frame.node_is_joint, 0.5, 1.0)).tolist()
        return couples

    def suits(self, loading: Loading) -> bool:
        """Whether the loads have the symmetry that the setup relies on, once the props are in."""
        if not self.portion.parity or not self.key.mirror:
            return True
        image, size = self.key.mirror.column, 1e-6 * max(np.abs(loading.fixed).max(), np.abs(loading.couples).max())
        pairs = [loading.fixed, loading.couples[self.key.frame.node]]
        if self.portion.slides:
            pairs, size = [*pairs, loading.exact.moments], max(size, 1e-6 * loading.scale)
        return all(np.abs(values - self.portion.parity * values[image]).max() <= size for values in pairs)

    @cached_property
    def sways(self) -> Array:
        """Props × sways: the movements that a sway table on this setup may combine."""
        return _sways(self.key, self.portion.parity)

    def describe(self) -> list[str]:
        key, phrases = self.key, []
        short, long = (
            ", ".join(dict.fromkeys(key.joint_of(pin) for pin in sorted(pins)))
            for pins in (self.shortcuts, self.portion.pins - self.shortcuts)
        )
        if short:
            phrases.append(f"the pinned-end shortcut at {short}")
        if long:
            phrases.append(f"no shortcut for the pinned end at {long}")
        if self.portion.parity:
            extent = "both halves" if self.portion.weight.all() else "half the structure"
            phrases.append(f"{extent} worked as {PARITY_NAMES[self.portion.parity]}")
        if self.portion.slides:
            names = ", ".join(key.frame.members[m].name for m in sorted(self.portion.slides))
            phrases.append(f"{names} left free to sway, with a carry-over factor of −1")
        return phrases


def _sways(key: Key, parity: int) -> Array:
    props = key.scheme.props
    return key.mirror.kinematics[parity].modes[props] if parity and key.mirror else np.eye(len(props))


def _whole(key: Key) -> Portion:
    count, pins = len(key.far), frozenset(np.flatnonzero(key.scheme.pinned).tolist())
    return Portion(np.ones(count), list(range(count)), np.ones(count), key.scheme.released.tolist(), pins)


def plain_setups(key: Key) -> Iterator[Setup]:
    return _with_shortcuts(key, _whole(key))


def special_setups(key: Key, shown: Collection[int]) -> Iterator[Setup]:
    """Those that use symmetry, or let members slide, for a table of the columns `shown`."""
    halves = [half for parity in PARITY_NAMES if key.mirror for half in _halves(key, parity, set(shown))]
    for portion in (*halves, *filter(None, (_sliding(key, portion) for portion in (_whole(key), *halves)))):
        yield from _with_shortcuts(key, portion)


def _sliding(key: Key, portion: Portion) -> Portion | None:
    """Where each sway turns one member alone: a guided end, or a symmetric frame's columns under side load."""
    sways = _sways(key, portion.parity)
    turned = np.flatnonzero(np.abs(key.scheme.chord @ sways).max(axis=1, initial=0.0) > 1e-12).tolist()
    images = key.mirror.column.tolist() if portion.parity and key.mirror else list(range(len(key.far)))
    independent = {min(m, images[2 * m] // 2) for m in turned}
    straddles = any(2 * m in portion.crosses for m in turned)
    if not turned or len(independent) != sways.shape[1] or straddles or key.scheme.force_per_movement.any():
        return None
    if np.linalg.matrix_rank(key.scheme.chord @ sways) < len(independent):
        return None
    return replace(portion, slides=frozenset(m for m in turned if portion.weight[2 * m]))


def _halves(key: Key, parity: int, shown: set[int]) -> Iterator[Portion]:
    mirror, frame = key.mirror, key.frame
    assert mirror
    half = Scheme(frame, key.study.kinematics, True, mirror, parity)
    image, count = mirror.column, len(key.far)
    crosses = frozenset(np.flatnonzero(half.crosses).tolist())
    sides = mirror.side[frame.column_joint[sorted(shown)]]
    for flip in (np.arange(count), image):
        weight = half.weight[flip]
        if (weight[sorted(shown)] == 0).sum() > (weight[sorted(shown)] > 0).sum() / 2 or not weight.any():
            continue
        released = np.zeros_like(half.released)
        np.logical_or.at(released, frame.node, half.released[frame.node[flip]] & (weight > 0))
        pins = frozenset(np.flatnonzero(half.pinned[flip]).tolist())
        for reflected in (False, True) if crosses else (False,):
            source, multiplier = flip[half.source[flip]].tolist(), half.multiplier[flip]
            yield Portion(weight, source, multiplier, released.tolist(), pins, crosses, parity, reflected)
    if sides.min() < 0 < sides.max():
        on_axis = frame.node[image[frame.first_column]] == np.arange(len(frame.first_column))
        released = key.scheme.released & ~(on_axis & (parity == SYMMETRIC))
        pins = frozenset(np.flatnonzero(key.scheme.pinned & released[frame.node]).tolist())
        yield Portion(np.ones(count), list(range(count)), np.ones(count), released.tolist(), pins, crosses, parity)


def _with_shortcuts(key: Key, portion: Portion) -> Iterator[Setup]:
    """Every choice of shortcuts where there are few pins; otherwise those within one or two of all or none."""
    pins = portion.pins
    most = len(pins) if len(pins) <= 5 else 2 if len(pins) <= 8 else 0
    few = [frozenset(chosen) for size in range(most + 1) for chosen in combinations(sorted(pins), size)]
    for shortcuts in dict.fromkeys([pins, frozenset(), *few, *(pins - chosen for chosen in few)]):
        yield Setup(key, portion, shortcuts)
