"""An envelope against the independent solution."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from hardy.analysis.checks import Check, Tolerances, moment_scale
from hardy.analysis.envelope.extremes import Envelope
from hardy.analysis.envelope.parts import GREATEST, LEAST
from hardy.analysis.frame import Frame
from hardy.analysis.independent import Reference, solve_directly
from hardy.members.piecewise import Piecewise
from hardy.members.span import Span
from hardy.members.truss import TrussElement
from hardy.members.truss_loads import equivalent_span, node_forces
from hardy.model.loads import Load, MemberLoad
from hardy.working.numbers import Array


class Trial(NamedTuple):
    """A set of loads put on the structure all at once, and solved by the independent method."""

    frame: Frame
    loads: Sequence[Load]
    reference: Reference

    def bending(self, m: int) -> Piecewise:
        near, far = self.reference.moments[m].tolist()
        return self._span(m).moment.plus_line(near, -far)

    def end_shear(self, m: int, side: int) -> float:
        span = self._span(m)
        return span.shares[side][0] * (1 - 2 * side) - float(self.reference.moments[m].sum()) / span.length

    def _span(self, m: int) -> Span:
        member, element = self.frame.members[m], self.frame.elements[m]
        loads = [load for load in self.loads if isinstance(load, MemberLoad) and load.member == member.name]
        if isinstance(element, TrussElement):
            return equivalent_span(element.bars, node_forces(member, element.bars, loads), loads)
        return Span.of(member, loads)


def try_loads(frame: Frame, loadings: Sequence[Sequence[Load]]) -> list[Trial]:
    references = solve_directly(frame.model, frame.axial, loadings) if loadings else []
    return [Trial(frame, *pair) for pair in zip(loadings, references, strict=True)]


def part_references(envelope: Envelope, whole: Mapping[str, Reference]) -> list[Reference]:
    trials = try_loads(envelope.frame, [part.loads for part in envelope.solved_alone])
    alone = {part: trial.reference for part, trial in zip(envelope.solved_alone, trials, strict=True)}
    return [alone.get(part) or whole[part.case] for part in envelope.parts]


def check_envelope(envelope: Envelope, references: Sequence[Reference], tolerances: Tolerances) -> list[Check]:
    """Every combination's worst patterns, made up once from the working and once from the independent solution."""
    frame, sums, responses = envelope.frame, envelope.sums, envelope.responses
    scales = [moment_scale(*pair) for pair in zip(responses, references, strict=True)]
    moment = float((np.abs(sums.factors) * scales).max())

    def error(found: Sequence[Array], expected: Sequence[Array], floor: float) -> float:
        ours, theirs = (
            np.array([sums.totals(np.array(effects).reshape(len(effects), -1), sense) for sense in (GREATEST, LEAST)])
            for effects in (found, expected)
        )
        share = np.abs(ours - theirs).max() / (max(np.abs(theirs).max(), floor) + 1e-300)
        return float(np.nan_to_num(share, nan=1.0, posinf=1.0))

    moments = error([r.moments[: frame.end_count] for r in responses], [r.moments for r in references], moment)
    forces = error(
        [np.concatenate([r.reactions[:, :2].ravel(), *(f.totals for f in r.bar_forces.values())]) for r in responses],
        [np.concatenate([r.reactions[:, :2].ravel(), *r.bar_forces.values()]) for r in references],
        moment / float(frame.lengths.min()),
    )
    kinds = "reactions and bar forces" if references[0].bar_forces else "reactions"
    return [
        Check("envelope_moments", "The envelope of end moments agrees with it", moments, tolerances.moments),
        Check("envelope_forces", f"The envelope of {kinds} agrees with it", forces, tolerances.others),
    ]
