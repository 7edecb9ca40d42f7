"""An envelope: the band within which a diagram lies under every combination and pattern."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from hardy.analysis.envelope.curves import Diagrams
from hardy.analysis.envelope.parts import Superposition
from hardy.document.blocks import Panel
from hardy.model.model import Model
from hardy.model.structure import Member
from hardy.sheets.figures import structure
from hardy.sheets.figures.diagrams import Mark, Ordinates, diagram_height
from hardy.sheets.figures.sketch import FAINT, PALE, Sketch
from hardy.working.notation import Math


def envelope_panel(
    model: Model,
    curves: Mapping[Member, Diagrams],
    sums: Superposition,
    side: int,
    marks: Sequence[Mark],
    caption: Math,
) -> Panel:
    """Positive values are drawn on each member's right (`side` 1) or left (−1)."""
    crowded = structure.is_crowded(model)

    def draw(sketch: Sketch) -> None:
        outlines = {member: curve.outline(sums, 8 if crowded else 32) for member, curve in curves.items()}
        peak = max(float(np.abs(bounds).max()) for _, *bounds in outlines.values()) or 1.0
        height = diagram_height(sketch, model) * (1.5 if model.is_level else 1.1) / peak
        ordinates = Ordinates(sketch, model, side, height)
        place = ordinates.place

        edges = {
            member: [[place(member, *p) for p in zip(xs.tolist(), bound.tolist(), strict=True)] for bound in bounds]
            for member, (xs, *bounds) in outlines.items()
        }
        for greatest, least in edges.values():
            sketch.area([*greatest, *least[::-1]], FAINT)
        for member, lines in edges.items():
            start, end = structure.ends_of(sketch, member)
            for line in lines:
                sketch.line([start, *line, end], 0.3 if crowded else 0.7)
        for member in model.members.values():
            if member in curves:
                sketch.line(structure.ends_of(sketch, member), 0.6 if crowded else 1.3)
            else:
                structure.draw_member(sketch, member, 1.2, PALE)
        ordinates.label(_worth_labels(marks, peak, crowded), needed_above=0.1 * peak)
        structure.name_joints(sketch, model, needed=False)

    return structure.model_panel(draw, model, caption, 60)


def _worth_labels(marks: Sequence[Mark], peak: float, crowded: bool) -> list[Mark]:
    """The outermost on each side at each place, largest first. A crowded drawing has room for two in all."""
    outermost: dict[tuple[object, ...], Mark] = {}
    for mark in sorted(marks, key=lambda mark: -abs(mark.value)):
        if abs(mark.value) > 0.01 * peak:
            outermost.setdefault((mark.value > 0,) if crowded else (mark.member.name, mark.x, mark.value > 0), mark)
    return list(outermost.values())
