"""An envelope as plain data."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from hardy.analysis.envelope.extremes import Envelope
from hardy.analysis.envelope.parts import Design, Range
from hardy.model.structure import Truss

Data = dict[str, Any]
# What the value of a peak is called, beside its place.
_PEAK_KEYS = {"extremes": "M", "shear_extremes": "V", "deflections": "deflection"}


def envelope_data(envelope: Envelope) -> Data:
    """The values, and under `governing` the same tree again with what causes each."""
    tree = _ranges(envelope)

    def value(design: Design, kind: str) -> Any:
        return {_PEAK_KEYS[kind]: design.value, "at": design.at} if kind in _PEAK_KEYS else design.value

    def cause(design: Design, _: str) -> Data:
        loaded = {
            case: {"members": [s.member for s in shares if s.member], "joints": [s.joint for s in shares if s.joint]}
            for case, shares in envelope.sums.loaded(design).items()
        }
        return {"combination": design.combination, "loaded": loaded}

    return {
        **{kind: _told(branch, kind, value) for kind, branch in tree.items()},
        "governing": {kind: _told(branch, kind, cause) for kind, branch in tree.items()},
    }


def _told(branch: Range | Mapping[str, Any], kind: str, tell: Callable[[Design, str], Any]) -> Data:
    if isinstance(branch, Range):
        return {"max": tell(branch.greatest, kind), "min": tell(branch.least, kind)}
    return {name: _told(twig, kind, tell) for name, twig in branch.items()}


def _ranges(envelope: Envelope) -> Data:
    members, joints = envelope.frame.members, envelope.frame.joints

    def by_end(ranges: Sequence[Range]) -> Data:
        return {
            member.name: dict(zip(member.joints, ranges[2 * m : 2 * m + 2], strict=True))
            for m, member in enumerate(members)
        }

    def by_member(ranges: Sequence[Range | None]) -> Data:
        return {member.name: found for member, found in zip(members, ranges, strict=True) if found}

    return {
        "end_moments": by_end(envelope.end_moments),
        "extremes": by_member(envelope.moment_peaks),
        "end_shears": by_end(envelope.end_shears),
        "shear_extremes": by_member(envelope.shear_peaks),
        "axial_forces": by_end(envelope.end_tensions),
        "reactions": {
            name: dict(zip(("Fx", "Fy", "M"), ranges, strict=True)) for name, ranges in envelope.reactions.items()
        },
        "displacements": {
            joint.name: dict(zip(("dx", "dy", "rotation"), envelope.displacements[3 * j : 3 * j + 3], strict=True))
            for j, joint in enumerate(joints)
        },
        "deflections": by_member(envelope.deflection_peaks),
        "bar_forces": {
            member.name: dict(zip((bar.name for bar in member.section.bars), envelope.bar_forces[m], strict=True))
            for m, member in enumerate(members)
            if isinstance(member.section, Truss)
        },
    }
