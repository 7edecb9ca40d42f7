"""The greatest and least of every result, over all combinations and patterns.

The structure is solved once for each share of a patterned case. A share is then present wherever it makes the
result worse, so no pattern is ever tried.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from hardy.analysis.envelope.curves import Diagrams
from hardy.analysis.envelope.parts import Design, Part, Range, Superposition, alternatives
from hardy.analysis.frame import Frame
from hardy.analysis.response import Response
from hardy.analysis.solution import Solution
from hardy.errors import InputError
from hardy.members.piecewise import Peak, Piecewise, unit_lines
from hardy.members.span import Span
from hardy.model.loads import Load
from hardy.working.numbers import Array

# Below this share of a part's largest effect of the same kind, an effect is only rounding error.
_DUST = 1e-11


class Envelope:
    """Lists of ranges are by column (2m + s) for member ends, by 3j + d for joints, and by member for peaks."""

    def __init__(self, solution: Solution) -> None:
        self.solution, self.frame = solution, solution.frame
        self.sums = Superposition(self.frame.model)
        self.parts = self.sums.parts
        counts = Counter(part.case for part in self.parts)
        # The only share of a case is that case, which has been solved already.
        self.solved_alone = [part for part in self.parts if counts[part.case] > 1]
        alone = dict(zip(self.solved_alone, self._respond_alone(), strict=True))
        self.responses = [alone.get(part) or solution.responses[part.case] for part in self.parts]

    @cached_property
    def end_moments(self) -> list[Range]:
        return self._ranges(lambda response: response.moments[: self.frame.end_count], self._moment_dust)

    @cached_property
    def end_shears(self) -> list[Range]:
        return self._ranges(lambda response: response.end_shears, self._force_dust)

    @cached_property
    def end_tensions(self) -> list[Range]:
        return self._ranges(lambda response: response.end_tensions, self._force_dust)

    @cached_property
    def reactions(self) -> dict[str, list[Range]]:
        """Fx, Fy and M at each support."""
        names = list(self.frame.model.supports)
        joints = [self.frame.joint_index[name] for name in names]
        dust = np.tile(np.hstack([self._force_dust, self._force_dust, self._moment_dust]), len(joints))
        ranges = self._ranges(lambda response: response.reactions[joints], dust)
        return {name: ranges[3 * i : 3 * i + 3] for i, name in enumerate(names)}

    @cached_property
    def displacements(self) -> list[Range]:
        dust = np.tile(self._movement_dust / [1, 1, self.frame.model.size], len(self.frame.joints))
        return self._ranges(lambda response: response.displacements, dust)

    @cached_property
    def bar_forces(self) -> dict[int, list[Range]]:
        """For each member that is a truss, by bar."""
        return {
            m: self._swept([response.bar_forces[m].totals for response in self.responses], self._force_dust)
            for m in self.responses[0].bar_forces
        }

    def truss_deflections(self, m: int) -> list[Range]:
        """Upward, by node."""
        return self._ranges(lambda response: response.truss_movements(m)[:, 1], self._movement_dust)

    @cached_property
    def bending(self) -> list[Diagrams]:
        diagrams = []
        for m, length in enumerate(self.frame.lengths.tolist()):
            own = {p: self.responses[p].bending[m] for p in self._loading[m]}
            diagrams.append(_with_own(unit_lines(length), self._bending_at_ends[:, m], own))
        return diagrams

    @cached_property
    def moment_peaks(self) -> list[Range]:
        if not self.sums.patterned:
            return self._outermost([response.moment_peaks for response in self.responses], self._moment_dust)
        return [diagrams.peaks(self.sums, self._moment_dust[:, 0]) for diagrams in self.bending]

    @cached_property
    def shear_peaks(self) -> list[Range]:
        if not self.sums.patterned:
            peaks = [[curve.slope().extremes() for curve in response.bending] for response in self.responses]
            return self._outermost(peaks, self._force_dust)
        return [diagrams.slopes().peaks(self.sums, self._force_dust[:, 0]) for diagrams in self.bending]

    @cached_property
    def deflection_peaks(self) -> list[Range | None]:
        """Positive to the right of the member. None for a truss, or a member with no section."""
        if not self.sums.patterned:
            known = [[found for found in response.deflection_peaks if found] for response in self.responses]
            ranges = iter(self._outermost(known, self._movement_dust))
            return [next(ranges) if found else None for found in self.responses[0].deflection_peaks]
        frame, peaks = self.frame, list[Range | None]()
        moved = np.array([response.displacements[:, :2] for response in self.responses])
        for m, length in enumerate(frame.lengths.tolist()):
            lines = unit_lines(length)
            sags = [sag for line in lines if (sag := frame.elements[m].sag(Span(length), line))]
            if not sags:
                peaks.append(None)
                continue
            own = {p: curve for p in self._loading[m] if (curve := self.responses[p].deflection(m))}
            weights = np.hstack([self._bending_at_ends[:, m], moved[:, frame.ends[m]] @ frame.across[m]])
            peaks.append(_with_own([*sags, *lines], weights, own).peaks(self.sums, self._movement_dust[:, 0]))
        return peaks

    def loads_of(self, design: Design) -> list[Load]:
        """The factored loads of the governing combination and pattern."""
        model = self.frame.model
        factors = alternatives(model)[design.combination]
        always = model.loads_in({case: f for case, f in factors.items() if case not in self.sums.patterned})
        present = (share for shares in self.sums.loaded(design).values() for share in shares)
        return [*always, *(load.scaled(factors[share.case]) for share in present for load in share.loads)]

    def span_statics(self, m: int, peak: Design) -> tuple[Design, Design, float]:
        """Under the pattern of a peak moment: the member's two end moments, and its simple-span moment there."""
        ends = (self._bending_at_ends[:, m] * [1, -1]).T
        near, far = (Design(float(peak.factors @ end), peak.combination, peak.factors, end) for end in ends)
        share = (peak.at or 0.0) / float(self.frame.lengths[m])
        return near, far, peak.value - near.value * (1 - share) + far.value * share

    def shares_as_cases(self) -> Solution:
        """The working for the shares that were solved alone, each as a load case with the share's name."""
        solution, frame = self.solution, self.frame
        model = replace(
            frame.model,
            loads=tuple(replace(load, case=part.name) for part in self.solved_alone for load in part.loads),
            cases=tuple(part.name for part in self.solved_alone),
            patterned=frozenset(),
            combinations={},
        )
        frame = Frame(model, frame.axial, frame.pencil)
        return Solution(frame, solution.kinematics, solution.method, solution.options, record=True)

    def _respond_alone(self) -> list[Response]:
        if not self.solved_alone:
            return []
        try:
            return self.solution.respond_to([part.loads for part in self.solved_alone])
        except InputError:
            for part in self.solved_alone:
                self._require_possible(part)
            raise

    def _require_possible(self, part: Part) -> None:
        """Movements that fit together, such as those of two ends of one member, may not fit one at a time."""
        try:
            self.solution.respond_to([part.loads])
        except InputError as error:
            cause = f"The case is patterned, so its loads on {part.place} must be able to act alone. "
            remedy = f"{error.problems[0].remedy} Or put those loads in a case with no pattern."
            source = self.frame.model.source
            raise type(error)(source.problem(("cases", part.case), cause + error.problems[0].cause, remedy)) from None

    def _outermost(self, peaks: Sequence[Sequence[tuple[Peak, Peak]]], dust: Array) -> list[Range]:
        """From each part's own peaks, where no pattern mixes the parts."""
        sides = []
        for side in (0, 1):
            ranges = self._swept([np.array([pair[side].value for pair in by_member]) for by_member in peaks], dust)
            designs = [found[side] for found in ranges]
            sides.append([replace(d, at=peaks[int(d.factors.argmax())][m][side].at) for m, d in enumerate(designs)])
        return [Range(*pair) for pair in zip(*sides, strict=True)]

    def _ranges(self, effect: Callable[[Response], Array], dust: Array) -> list[Range]:
        return self._swept([effect(response).ravel() for response in self.responses], dust)

    def _swept(self, effects: Sequence[Array], dust: Array) -> list[Range]:
        table = np.array(effects)
        return self.sums.ranges(np.where(np.abs(table) > dust, table, 0.0))

    @cached_property
    def _loading(self) -> list[list[int]]:
        """For each member, the parts that load it."""
        parts: list[list[int]] = [[] for _ in self.frame.members]
        for p, response in enumerate(self.responses):
            for m in response.actions.member_loads:
                parts[m].append(p)
        return parts

    @cached_property
    def _bending_at_ends(self) -> Array:
        ends: Array = np.array([self.frame.by_member(response.moments) for response in self.responses]) * [1, -1]
        return ends

    @cached_property
    def _force_dust(self) -> Array:
        return _dust([(r.end_shears, r.end_tensions, r.reactions[:, :2]) for r in self.responses])

    @cached_property
    def _moment_dust(self) -> Array:
        return _dust([(r.moments, r.end_shears * self.frame.lengths[:, None] / 10) for r in self.responses])

    @cached_property
    def _movement_dust(self) -> Array:
        shortest = self.frame.lengths.min()
        return _dust([(r.displacements[:, :2], r.rotations * shortest / 10) for r in self.responses])


def _dust(by_part: Sequence[Sequence[Array]]) -> Array:
    return np.array([[_DUST * max(np.abs(values).max() for values in arrays)] for arrays in by_part])


def _with_own(shapes: Sequence[Piecewise], weights: Array, own: dict[int, Piecewise]) -> Diagrams:
    """A part that does not load the member bends it in a mixture of `shapes`. The others have their `own` curves."""
    mixture = np.hstack([weights, np.zeros((len(weights), len(own)))])
    for column, p in enumerate(own, len(shapes)):
        mixture[p] = 0.0
        mixture[p, column] = 1.0
    return Diagrams.mixed([*shapes, *own.values()], mixture)
