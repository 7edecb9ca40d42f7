"""What supports and constant lengths leave free to move: the sway freedoms."""

from __future__ import annotations

import heapq
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hardy.analysis.frame import Frame
from hardy.errors import InputError
from hardy.working.numbers import Array

MAX_SWAYS = 2500

# Coefficients are direction cosines. Below the first they are rounding error; below the second, members are so
# nearly in line that their stretching, which is being neglected, would govern; below the third it may.
_IN_LINE, _NEARLY_IN_LINE, _SHALLOW = 1e-10, 1e-3, 0.05
# A translation is eliminated by a tie only if its coefficient is at least this share of the largest.
_SAFE_PIVOT = 0.02

Tie = dict[int, float]


class _Step(NamedTuple):
    """Tie `row`, less multiples of earlier steps, gives translation `pivot`; or None if it says nothing new."""

    row: int
    earlier: list[tuple[int, float]]
    pivot: int | None
    coefficient: float
    rest: Tie


class Kinematics:
    """Sparse Gaussian elimination of the ties between translations: one for each member of constant length.

    The translations left over are `props`. Each column of `modes` moves one prop by 1 while the others hold.
    `shallow` lists the members that hold a joint only through a kink of less than about 3°.
    """

    def __init__(self, frame: Frame, more_ties: Sequence[Tie] = ()) -> None:
        self.frame = frame
        self.tied = [m for m, element in enumerate(frame.elements) if element.keeps_length and frame.core[m]]
        self.held = frame.holds[:, :2].ravel()
        self._ties = [*map(self._member_tie, self.tied), *more_ties]
        self._steps: list[_Step] = []
        self._step_for: dict[int, int] = {}
        self._rank = self._elimination_rank()
        doubtful = [row for row in range(len(self._ties)) if not self._eliminate(row, _SHALLOW)]
        self.shallow: list[int] = []
        for row in doubtful:
            if self._eliminate(row, _SHALLOW):
                continue
            if not self._eliminate(row, _NEARLY_IN_LINE):
                raise self._nearly_in_line(row)
            self.shallow += self.tied[row : row + 1]
        tips = {int(frame.ends[m, tip]) for m, tip in frame.overhangs}
        free = [d for d in np.flatnonzero(~self.held).tolist() if d not in self._step_for and d // 2 not in tips]
        self.props = sorted(free, key=lambda d: (d % 2, frame.joints[d // 2].y, frame.joints[d // 2].x))
        if len(self.props) > MAX_SWAYS:
            cause = f"The structure has {len(self.props)} sway freedoms, and the limit is {MAX_SWAYS}."
            remedy = "Remove joints that lie within a straight span, or set axial = false."
            raise InputError(frame.model.source.problem(("joints",), cause, remedy))
        modes = np.zeros((len(self.held), len(self.props)))
        modes[self.props, range(len(self.props))] = 1.0
        self._substitute(modes, np.zeros((len(self._steps), 1)))
        self.modes: Array = np.where(np.abs(modes) > 1e-13, modes, 0.0)

    def _member_tie(self, m: int) -> Tie:
        (start, end), direction = self.frame.ends[m].tolist(), self.frame.members[m].direction
        return {2 * j + d: sign * direction[d] for j, sign in ((start, -1), (end, 1)) for d in (0, 1) if direction[d]}

    def _elimination_rank(self) -> list[tuple[bool, bool, float, float]]:
        """Lowest goes first, so that props end up where a person puts them: at springs, and beside floors."""
        springs = self.frame.springs.tolist()
        return [
            (springs[j][d] > 0, d == 0, -joint.y, joint.x) for j, joint in enumerate(self.frame.joints) for d in (0, 1)
        ]

    def _eliminate(self, row: int, least: float) -> bool:
        tie = {d: value for d, value in self._ties[row].items() if not self.held[d]}
        earlier = []
        waiting = sorted(self._step_for[d] for d in tie if d in self._step_for)
        while waiting:
            index = heapq.heappop(waiting)
            step = self._steps[index]
            assert step.pivot is not None
            multiple = tie.pop(step.pivot) / step.coefficient
            earlier.append((index, multiple))
            for d, value in step.rest.items():
                if d not in tie and d in self._step_for:
                    heapq.heappush(waiting, self._step_for[d])
                tie[d] = tie.get(d, 0.0) - multiple * value
        largest = max(map(abs, tie.values()), default=0.0)
        if largest < _IN_LINE:
            self._steps.append(_Step(row, earlier, None, 0.0, {}))
        elif largest >= least:
            pivot = min((d for d in tie if abs(tie[d]) >= _SAFE_PIVOT * largest), key=self._rank.__getitem__)
            rest = {d: value for d, value in tie.items() if d != pivot and abs(value) > 1e-14}
            self._step_for[pivot] = len(self._steps)
            self._steps.append(_Step(row, earlier, pivot, tie[pivot], rest))
        else:
            return False
        return True

    def _nearly_in_line(self, row: int) -> InputError:
        name = self.frame.members[self.tied[min(row, len(self.tied) - 1)]].name
        cause = (
            f"Member {name} is almost, but not quite, in line with the members or supports that hold its ends, "
            "so the answer would turn on stretching that is being neglected."
        )
        remedy = "Give coordinates that are exactly in line, or give each member an area A and set axial = true."
        return InputError(self.frame.model.source.problem(("members", name), cause, remedy))

    def _substitute(self, translations: Array, known: Array) -> None:
        for step, value in zip(reversed(self._steps), known[::-1], strict=True):
            if step.pivot is not None:
                rest = sum(coefficient * translations[d] for d, coefficient in step.rest.items())
                translations[step.pivot] = (value - rest) / step.coefficient

    def settle(self, movements: Array, stretches: Array) -> tuple[Array, list[int]]:
        """The translations when supports move and members stretch, with every prop in; and the ties broken."""
        translations = np.where(self.held[:, None], movements, 0.0)
        size = max(np.abs(translations).max(), np.abs(stretches).max())
        if size == 0:
            return translations, []
        known = np.zeros((len(self._steps), movements.shape[1]))
        for index, step in enumerate(self._steps):
            value = stretches[self.tied[step.row]] if step.row < len(self.tied) else 0.0
            value = value - sum(c * translations[d] for d, c in self._ties[step.row].items())
            known[index] = value - sum(multiple * known[before] for before, multiple in step.earlier)
        misfits = np.abs(known).max(axis=1, initial=0.0) > 1e-9 * size
        broken = [step.row for step, bad in zip(self._steps, misfits, strict=True) if bad and step.pivot is None]
        self._substitute(translations, known)
        translations[np.abs(translations) < 1e-14 * np.abs(translations).max(axis=0)] = 0.0
        return translations, broken

    @property
    def redundant(self) -> bool:
        """Whether statics leaves a choice of tensions."""
        return any(step.pivot is None for step in self._steps)

    def tensions(self, forces: Array) -> Array:
        """In the members of constant length, to carry `forces` at the joints. Least work settles any choice."""
        left, parts = forces.copy(), np.zeros((len(self._steps), forces.shape[1]))
        for index, step in enumerate(self._steps):
            if step.pivot is not None:
                parts[index] = left[step.pivot] / step.coefficient
                for d, coefficient in step.rest.items():
                    left[d] -= coefficient * parts[index]
        tensions = self._in_members(parts)
        states = self._self_stresses
        if states.shape[1]:
            known = [self.frame.elements[m].axial_flexibility for m in self.tied]
            weights = self.frame.lengths.copy()
            if all(known):
                weights[self.tied] = known
            tensions -= states @ np.linalg.solve(states.T * weights @ states, states.T * weights @ tensions)
        return tensions

    @cached_property
    def _self_stresses(self) -> Array:
        """Tensions that balance with no load. A member held at both ends is left out: it takes none."""
        spare = [index for index, step in enumerate(self._steps) if step.pivot is None and step.earlier]
        parts = np.zeros((len(self._steps), len(spare)))
        parts[spare, range(len(spare))] = 1.0
        return self._in_members(parts)

    def _in_members(self, parts: Array) -> Array:
        tensions = np.zeros((len(self.frame.members), parts.shape[1]))
        for index in range(len(self._steps) - 1, -1, -1):
            step = self._steps[index]
            tensions[self.tied[step.row]] = parts[index]
            for before, multiple in step.earlier:
                parts[before] -= multiple * parts[index]
        return tensions
