"""Design values in the digits of the sheet, so that its tables, diagrams and summary all print the same number."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from hardy.analysis.envelope.parts import Design, Range
from hardy.analysis.solution import Solution
from hardy.sheets.digits import Digits, digits_for
from hardy.sheets.results import bending_members
from hardy.sheets.writer import Writer
from hardy.working.numbers import largest

# With more parts than this, a table has a column for each case instead of each part.
_MOST_COLUMNS = 8


class SpanPeak(NamedTuple):
    """A peak moment as `simple` + `near` (1 − x/L) − `far` x/L. The end moments are clockwise."""

    member: int
    design: Design
    x: float
    length: float
    near: float
    far: float
    simple: float
    value: float


class DesignValues:
    """`columns` are the parts that each column of a table of contributions adds up."""

    def __init__(self, w: Writer, solution: Solution) -> None:
        self.envelope, self.frame = w.study.envelope(solution), solution.frame
        self.sums, self.parts = self.envelope.sums, self.envelope.parts
        self.moments = w.moments(self.frame)
        ranges = [*self.envelope.end_shears, *self.envelope.end_tensions]
        ranges += [found for reactions in self.envelope.reactions.values() for found in reactions[:2]]
        floor = 10.0**-self.moments.places / w.model.size
        # Where many rounded terms are added, a figure to spare keeps their errors out of the fourth.
        figures = 5 if self.sums.patterned and self.frame.pencil.by_hand else 4
        size = max(floor, *(abs(design.value) for found in ranges for design in found))
        self.forces = digits_for(size, w.units.force, figures)
        self.positions = digits_for(largest(self.frame.lengths), w.units.length)
        self.members = bending_members(self.envelope.responses[0])
        self.by_share = len(self.parts) <= _MOST_COLUMNS
        runs = groupby(range(len(self.parts)), key=lambda p: p if self.by_share else self.parts[p].case)
        self.columns = [list(run) for _, run in runs]
        self._adds_up = bool(self.sums.patterned) and self.frame.pencil.by_hand

    def terms(self, design: Design, digits: Digits) -> list[float | None]:
        """For each column, its factor times the sum of its parts that are present; or None if none is."""
        effects, terms = [*map(digits.rounded, design.effects.tolist())], list[float | None]()
        for column in self.columns:
            present = [p for p in column if design.factors[p] and (effects[p] or not self.parts[p].is_share)]
            terms.append(digits.rounded(sum(design.factors[p] * effects[p] for p in present)) if present else None)
        return terms

    def value(self, design: Design, digits: Digits) -> float:
        """By hand it is the sum of its printed terms."""
        if not self._adds_up:
            return digits.rounded(design.value)
        return digits.rounded(sum(filter(None, self.terms(design, digits))))

    def called(self, case: str) -> str:
        """A model's only case needs no name."""
        return "load" if self.frame.model.cases == ("default",) else case

    def cause(self, design: Design, digits: Digits | None = None, most: int | None = None) -> str:
        """The combination and the shares present, less those too small for `digits` and all but the `most` largest."""
        model, loaded = self.frame.model, self.sums.loaded(design)
        phrases = [design.combination] if model.combinations or not loaded else []
        sizes = np.abs(design.factors * design.effects)
        for case in loaded:
            name = self.called(case)
            shares = [p for p, part in enumerate(self.parts) if part.case == case]
            present = [p for p in shares if design.factors[p] and (not digits or digits.rounded(design.effects[p]))]
            named = sorted(sorted(present, key=lambda p: -sizes[p])[:most])
            if len(present) == len(shares) > 1:
                phrases.append(f"{name} everywhere")
            elif present:
                more = f" and {len(present) - len(named)} more" if len(named) < len(present) else ""
                phrases.append(f"{name} on {', '.join(self.parts[p].place for p in named)}{more}")
            else:
                phrases.append(f"no {name}")
        return "; ".join(phrases)

    def span_peaks(self) -> list[SpanPeak]:
        """The peak moments that the end moments do not already give."""
        peaks = []
        for m in self.members:
            at_ends = [(1 - 2 * s) * d.value for s in (0, 1) for d in self.envelope.end_moments[2 * m + s]]
            for design in self._beyond(self.envelope.moment_peaks[m], at_ends, self.moments):
                near, far, simple = self.envelope.span_statics(m, design)
                x, length = (self.positions.rounded(v) for v in (design.at or 0.0, self.frame.members[m].length))
                first, last = self.value(near, self.moments), self.value(far, self.moments)
                from_ends = first - (first + last) * x / length if length else first
                if not self._adds_up:
                    simple = self.moments.rounded(design.value) - from_ends
                simple = self.moments.rounded(simple)
                peaks.append(
                    SpanPeak(m, design, x, length, first, last, simple, self.moments.rounded(simple + from_ends))
                )
        return peaks

    def span_shears(self) -> list[tuple[int, Design]]:
        """The peak shears that the end shears do not already give."""
        return [
            (m, design)
            for m in self.members
            for design in self._beyond(
                self.envelope.shear_peaks[m],
                [d.value for found in self.envelope.end_shears[2 * m : 2 * m + 2] for d in found],
                self.forces,
            )
        ]

    def _beyond(self, peaks: Range, at_ends: Sequence[float], digits: Digits) -> list[Design]:
        """A load on the very end of a member makes its diagram differ from its end action there."""
        return [
            design
            for design in peaks
            if digits.rounded(design.value) and all(digits.rounded(design.value - value) for value in at_ends)
        ]

    def along(self, m: int, x: float | None) -> str:
        member = self.frame.members[m]
        if not x or x == member.length:
            return f"{member.name} at {member.joints[bool(x)]}"
        return f"{member.name}, {self.positions.with_unit(x)} from {member.start.name}"
