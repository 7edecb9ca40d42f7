"""Moment, shear and axial diagrams, and the deflected shape."""

from __future__ import annotations

import cmath
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

import numpy as np

from hardy.analysis.response import Response
from hardy.document.blocks import Panel
from hardy.document.drawing import BLACK
from hardy.members.piecewise import Peak, Piecewise
from hardy.model.model import Model
from hardy.model.structure import Member, Truss
from hardy.sheets.figures import structure
from hardy.sheets.figures.sketch import DASHED, FAINT, GREY, PALE, Sketch
from hardy.working.notation import Math, Symbol

# A member is a beam, whose deflection is of interest, if the cosine of its slope is more than this.
BEAM_LIKE = 0.8

Printer = Callable[[float], str]


class Mark(NamedTuple):
    member: Member
    x: float
    value: float
    text: str


class Ordinates(NamedTuple):
    """Values set off across the members: `height` points for each unit, on their right (`side` 1) or left (−1)."""

    sketch: Sketch
    model: Model
    side: int
    height: float

    def place(self, member: Member, x: float, value: float) -> complex:
        return self.sketch.at(*member.point_at(x)) - 1j * complex(*member.direction) * self.side * value * self.height

    def label(self, marks: Iterable[Mark], needed_above: float) -> None:
        """A value that two members share at a joint is written once."""
        done: list[tuple[complex, str]] = []
        for member, x, value, text in marks:
            point, along = self.place(member, x, value), complex(*member.direction)
            if not any(abs(point - other) < 3 and text == same for other, same in done):
                done.append((point, text))
                inward = along * (1 if x == 0 else -1 if x == member.length else 0) * (not self.model.is_level)
                anchors = [point + inward * step for step in (0, 5, 11)]
                self.sketch.label(text, anchors, -1j * along * self.side * value, 1.8, needed=abs(value) > needed_above)


def diagram_height(sketch: Sketch, model: Model) -> float:
    """Of the largest ordinate, in points."""
    if model.is_level:
        return 31.0
    typical = float(np.median([member.length for member in model.members.values()]))
    return min(30.0, 0.3 * typical * sketch.scale)


def _worth_labels(curve: Piecewise, negligible: float) -> list[Peak]:
    """The ends, the jumps and the turning points. A level stretch is labelled once, in its middle."""
    runs: list[list[Peak]] = []
    for point in curve.critical_points():
        if runs and abs(point.value - runs[-1][-1].value) <= 1e-3 * negligible:
            runs[-1].append(point)
        else:
            runs.append([point])
    kept = []
    for index, run in enumerate(runs):
        value, inner = run[0].value, 0 < index < len(runs) - 1
        passing = inner and (runs[index - 1][0].value - value) * (runs[index + 1][0].value - value) < 0
        jumps = inner and (runs[index - 1][-1].at == run[0].at or runs[index + 1][0].at == run[-1].at)
        if abs(value) > negligible and (not passing or jumps or run[0].at != run[-1].at):
            kept.append(Peak(value, (run[0].at + run[-1].at) / 2))
    return kept


def diagram_panel(
    model: Model,
    curves: Mapping[str, Piecewise],
    side: int,
    printed: Printer,
    caption: Math,
    zeros: Mapping[str, list[tuple[float, str]]] | None = None,
) -> Panel:
    """Positive values are drawn on each member's right (`side` 1) or left (−1). `zeros` are ringed and labelled."""

    def draw(sketch: Sketch) -> None:
        sizes = {name: max(abs(point.value) for point in curve.critical_points()) for name, curve in curves.items()}
        peak = max(sizes.values()) or 1.0
        ordinates = Ordinates(sketch, model, side, diagram_height(sketch, model) / peak)
        place = ordinates.place

        outlines = []
        for name, curve in curves.items():
            member = model.members[name]
            start, end = structure.ends_of(sketch, member)
            outlines.append([start, *(place(member, *p) for p in curve.outline(6 if sketch.crowded else 28)), end])
            sketch.area(outlines[-1], FAINT, 0.35 if sketch.crowded else 0.0)
        for outline in () if sketch.crowded else outlines:
            sketch.line(outline, 0.7)
        for name, member in model.members.items():
            if name not in curves:
                structure.draw_member(sketch, member, 1.2, PALE)
            elif not sketch.crowded:
                sketch.line(structure.ends_of(sketch, member), 1.3)
        marks = [
            Mark(model.members[name], x, value, printed(value))
            for name, curve in curves.items()
            if not sketch.crowded or sizes[name] == peak
            for value, x in _worth_labels(curve, peak * (0.999 if sketch.crowded else 0.004))
        ]
        marks.sort(key=lambda mark: -abs(mark.value))
        ordinates.label(marks[:1] if sketch.crowded else marks, needed_above=0.05 * peak)
        structure.name_joints(sketch, model, needed=False, supports=False)
        for joint in model.joints.values() if not sketch.crowded else ():
            sketch.disc(sketch.at(joint.x, joint.y), 1.3, BLACK)
        for name, positions in (zeros or {}).items() if not sketch.crowded else ():
            member = model.members[name]
            for x, text in positions:
                sketch.disc(place(member, x, 0), 1.6, weight=0.6)
                slope = curves[name].slope().at(x)
                free = complex(*member.direction) * complex(0.8 * side * np.sign(slope), 1)
                sketch.label(f"({text})", place(member, x, 0), free, 2, 6.5, GREY, needed=False)

    return structure.model_panel(draw, model, caption, 60)


def _movements(response: Response, m: int, steps: int) -> list[list[tuple[complex, complex]]]:
    """Lines along a member, as points with their displacements."""
    member = response.frame.members[m]
    start, along = complex(member.start.x, member.start.y), complex(*member.direction)
    if isinstance(member.section, Truss):
        moved = zip(member.section.nodes.items(), response.truss_movements(m).tolist(), strict=True)
        nodes = {name: (start + complex(*point), complex(*shift)) for (name, point), shift in moved}
        return [[nodes[bar.start], nodes[bar.end]] for bar in member.section.bars]
    shares = np.arange(steps + 1) / steps
    stations = zip(shares.tolist(), response.movements_along(m, shares).tolist(), strict=True)
    return [[(start + along * share * member.length, complex(*shift)) for share, shift in stations]]


def deflection_panel(response: Response, printed: Printer, caption: Math) -> Panel:
    frame, model = response.frame, response.frame.model

    def draw(sketch: Sketch) -> None:
        lines = [
            line for m in range(len(model.members)) for line in _movements(response, m, 4 if sketch.crowded else 24)
        ]
        largest = max(abs(shift) for line in lines for _, shift in line) or 1.0
        height = (0.35 if response.bar_forces else 0.6) * diagram_height(sketch, model)
        gain = height / largest * (3 if sketch.crowded else 1)
        joints = [(complex(*p), complex(*d)) for p, d in zip(frame.points, response.displacements[:, :2], strict=True)]
        moved = {joint.name: shift * gain for joint, (_, shift) in zip(frame.joints, joints, strict=True)}
        structure.draw_frame(sketch, model, 0.8, PALE, DASHED, moved)
        for line in lines:
            weight = 0.5 if sketch.crowded else 0.7 if len(line) == 2 else 1.3
            sketch.line([point * sketch.scale + shift * gain for point, shift in line], weight)
        # The largest sway of a joint, and the largest deflection of a beam or truss: its place, movement and measure.
        sways = [(point, shift, complex(shift.real)) for point, shift in joints]
        drops = [(point, shift, 1j * shift.imag) for line in lines if len(line) == 2 for point, shift in line]
        for m in np.flatnonzero(np.abs(frame.along[:, 0]) > BEAM_LIKE).tolist():
            (first, last), along = (joints[j][1] for j in frame.ends[m]), complex(*frame.along[m])
            for value, x in response.deflection_peaks[m] or ():
                slide = ((first + (last - first) * x / frame.lengths[m]) / along).real
                drops.append(
                    (complex(*frame.members[m].point_at(x)), along * complex(slide, -value), -1j * along * value)
                )
        for marks in filter(None, (sways, drops)):
            point, shift, measure = max(marks, key=lambda mark: abs(mark[2]))
            if abs(measure) > 0.02 * largest:
                place = point * sketch.scale + shift * gain
                arrow = "→↑←↓"[round(cmath.phase(measure) / cmath.pi * 2) % 4]
                sketch.disc(place, 1.3, BLACK)
                per = ("/", Symbol(model.relative)) if model.relative else ""
                sketch.label((printed(abs(measure)), per, f" {arrow}"), place, measure, 3)
        structure.name_joints(sketch, model, needed=False)

    return structure.model_panel(draw, model, caption, 60)
