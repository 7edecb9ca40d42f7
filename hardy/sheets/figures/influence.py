"""An influence line under its structure, with the train at its worst positions."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from hardy.analysis.influence.lines import Line
from hardy.analysis.influence.train import Placing
from hardy.document.blocks import Panel
from hardy.document.drawing import BLACK, Drawing, Measure
from hardy.members.piecewise import Peak
from hardy.model.structure import Truss
from hardy.sheets.figures import structure
from hardy.sheets.figures.sketch import DASHED, DOWN, FAINT, GREY, LEFT, PALE, UP, Sketch, panel, unit
from hardy.working.notation import Bold, Math
from hardy.working.numbers import short

_HEIGHT, _TRAIN_ROW = 42.0, 36.0


def influence_panel(
    line: Line, sign: int, printed: Callable[[float], str], trains: Sequence[tuple[str, Placing]], caption: Math
) -> Panel:
    """The path is unrolled. Where it is level and runs to the right, it lines up with the structure above."""
    model = line.frame.model
    points = structure.outline_of(model.members.values())
    left, extent = min(point.real for point in points), structure.extent_of(model.members.values())
    aligned = all(
        member.direction[0] == (1 if leg.forward else -1)
        for member, leg in zip(line.members, line.asked.path, strict=True)
    )
    origin = model.joints[line.joint_names[0]].x if aligned else left
    stretch = 1.0 if aligned else max(extent.real, extent.imag) / line.length
    crowded = len(line.members) > structure.CROWDED // 2

    def draw(sketch: Sketch) -> None:
        structure.draw_frame(sketch, model, 1.3, GREY)
        _point_out(sketch, line)
        structure.name_joints(sketch, model, needed=False)
        sketch.place_labels()
        high, low = sorted((sign * peak.value for peak in line.peaks), reverse=True)
        gain = _HEIGHT / (max(high, -low) or 1.0)
        axis = sketch.bottom - 26 - max(high, 0.0) * gain

        def place(distance: float, ordinate: float = 0.0) -> complex:
            return complex((origin + stretch * distance) * sketch.scale, axis + sign * ordinate * gain)

        outline = [place(0), *(place(*p) for p in line.curve.outline(24 * len(line.members))), place(line.length)]
        sketch.area(outline, FAINT)
        sketch.line(outline, 0.9)
        sketch.line([place(0), place(line.length)], 0.6)
        for distance in line.joints:
            sketch.line([place(distance) + 2j, place(distance) - 2j], 0.6)
        for value, distance in _turning_points(line)[: 2 if crowded else None]:
            sketch.label(printed(sign * value), place(distance, value), UP * sign * value, 2, needed=False)
        for name, distance in () if crowded else zip(line.joint_names, line.joints, strict=True):
            nearby = sum(
                line.curve.at(min(max(distance + step * line.length, 0), line.length)) for step in (-0.01, 0.01)
            )
            sketch.label(Bold(name), place(distance), DOWN if sign * nearby >= 0 else UP, 3, needed=False)
        below = axis + min(low, 0.0) * gain - 6
        for row, (name, placing) in enumerate(trains, 1):
            level = below - row * _TRAIN_ROW
            ends = [complex(place(distance).real, level) for distance in (0, line.length)]
            sketch.line(ends, 0.5, GREY)
            sketch.label(name, ends[0], LEFT, 5)
            for wheel in placing.wheels:
                foot = complex(place(wheel.distance).real, level)
                sketch.line([foot + 17j, place(wheel.distance, wheel.ordinate)], 0.3, PALE, DASHED)
                tail, tip = (foot + 17j, foot) if wheel.force >= 0 else (foot, foot + 17j)
                sketch.arrow(tail, tip)
                sketch.label(short(abs(wheel.force)), foot, DOWN, 2, 7, needed=False)

    fixed = 2 * _HEIGHT + 60 + len(trains) * _TRAIN_ROW
    inner = panel(
        draw, complex(max(extent.real, stretch * line.length), extent.imag), caption, 50, structure.is_crowded(model)
    )

    # The line and the trains take the same room at any scale, so only what is left limits the structure's.
    def fitted(width: float, height: float, measure: Measure) -> Drawing:
        across = (height - fixed) * max(extent.real, 1e-9) / max(extent.imag, 1e-9)
        return inner.draw(min(width, max(260.0, 50 + across)), height, measure)

    return Panel(fitted, caption)


def _point_out(sketch: Sketch, line: Line) -> None:
    """The support, the section or the bar that the line is for."""
    asked, model = line.asked, line.frame.model
    if asked.effect == "reaction":
        sketch.disc(sketch.at(model.joints[asked.joint].x, model.joints[asked.joint].y), 2.6, BLACK)
        return
    member = model.members[asked.member]
    if isinstance(member.section, Truss) and asked.bar:
        bar = next(bar for bar in member.section.bars if bar.name == asked.bar)
        nodes = structure.truss_nodes(sketch, member, member.section)
        sketch.line([nodes[bar.start], nodes[bar.end]], 2.4)
        for name in (bar.start, bar.end):
            sketch.label(name, nodes[name], UP if member.section.level(name) >= 0.5 else DOWN, 3, 7)
    else:
        point, across = sketch.at(*member.point_at(asked.at)), 1j * unit(complex(*member.direction))
        sketch.line([point - 7 * across, point + 7 * across], 1.8)


def _turning_points(line: Line) -> list[Peak]:
    """The highest point of each hump and the lowest of each hollow, largest first."""
    humps: list[Peak] = []
    largest = max(abs(peak.value) for peak in line.peaks)
    between = True
    for point in line.curve.critical_points():
        if abs(point.value) <= 0.005 * largest or not largest:
            between = True
        elif between or humps[-1].value * point.value < 0:
            humps.append(point)
            between = False
        elif abs(point.value) > abs(humps[-1].value):
            humps[-1] = point
    return sorted(humps, key=lambda hump: -abs(hump.value))
