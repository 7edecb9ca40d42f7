"""Members, supports, names and dimensions."""

from __future__ import annotations

import cmath
from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise

import numpy as np

from hardy.document.blocks import Panel
from hardy.document.drawing import BLACK, WHITE
from hardy.members.variable import inertia_at
from hardy.model.model import Model
from hardy.model.structure import Beam, Member, Support, Truss
from hardy.sheets.figures.sketch import DOWN, FAINT, GREY, LEFT, RIGHT, TEXT, UP, Sketch, panel, unit
from hardy.working.notation import Bold, Math, Symbol
from hardy.working.numbers import short

# With more members than this, a drawing has no room for their names and values.
CROWDED = 40


def is_crowded(model: Model) -> bool:
    return len(model.members) > (CROWDED // 2 if model.is_level else CROWDED)


def outline_of(members: Iterable[Member]) -> list[complex]:
    points = []
    for member in members:
        start = complex(member.start.x, member.start.y)
        nodes = member.section.nodes.values() if isinstance(member.section, Truss) else ()
        points += [start, complex(member.end.x, member.end.y), *(start + complex(*node) for node in nodes)]
    return points


def extent_of(members: Iterable[Member]) -> complex:
    points = np.array(outline_of(members))
    return complex(np.ptp(points.real), np.ptp(points.imag))


def model_panel(draw: Callable[[Sketch], None], model: Model, caption: Math, margin: float) -> Panel:
    """A figure of the whole structure."""
    return panel(draw, extent_of(model.members.values()), caption, margin, is_crowded(model))


def ends_of(sketch: Sketch, member: Member) -> tuple[complex, complex]:
    return sketch.at(member.start.x, member.start.y), sketch.at(member.end.x, member.end.y)


def truss_nodes(sketch: Sketch, member: Member, truss: Truss) -> dict[str, complex]:
    return {name: sketch.at(member.start.x + x, member.start.y + y) for name, (x, y) in truss.nodes.items()}


def draw_member(
    sketch: Sketch, member: Member, weight: float = 1.7, grey: float = BLACK, dash: tuple[float, ...] = ()
) -> None:
    section, (start, end) = member.section, ends_of(sketch, member)
    if isinstance(section, Truss):
        nodes = truss_nodes(sketch, member, section)
        for bar in section.bars:
            heavy = bar.role in ("top", "bottom", "listed")
            sketch.line([nodes[bar.start], nodes[bar.end]], weight * (0.55 if heavy else 0.35), grey, dash)
    elif isinstance(section, Beam) and not section.uniform and weight > 1.5 and not sketch.crowded:
        stations = [np.linspace(segment.start, segment.end, 9) for segment in section.segments]
        depths = np.cbrt(np.concatenate([inertia_at(s, x) for s, x in zip(section.segments, stations, strict=True)]))
        along = unit(end - start)
        axis = start + along * sketch.scale * np.concatenate(stations)
        half = along * 1j * depths * min(1.6 / depths.min(), 5 / depths.max())
        sketch.area([*(axis + half).tolist(), *(axis - half)[::-1].tolist()], FAINT, 0.7)
    else:
        sketch.line([start, end], weight / 2 if sketch.crowded else weight, grey, dash)


def member_directions(model: Model) -> dict[str, list[complex]]:
    """At each joint, the directions in which its members leave it."""
    directions: dict[str, list[complex]] = {name: [] for name in model.joints}
    for member in model.members.values():
        for side, joint in enumerate(member.joints):
            directions[joint].append(complex(*member.direction) * (1 - 2 * side))
            if isinstance(member.section, Truss) and member.section.arm(side):
                directions[joint].append(unit(1j * member.section.arm(side)))
    return directions


def freest(directions: list[complex], choices: Iterable[complex]) -> complex:
    """The first of the choices that is furthest from all the directions."""
    return min(choices, key=lambda way: round(max((way / d).real for d in directions), 1))


def draw_frame(
    sketch: Sketch,
    model: Model,
    weight: float = 1.7,
    grey: float = BLACK,
    dash: tuple[float, ...] = (),
    moved: Mapping[str, complex] | None = None,
) -> None:
    """The members, their hinges and the supports, some of which may have `moved` by so many points."""
    for member in model.members.values():
        draw_member(sketch, member, weight, grey, dash)
    directions = member_directions(model)
    for name, support in model.supports.items():
        point = sketch.at(model.joints[name].x, model.joints[name].y) + (moved or {}).get(name, 0)
        draw_support(sketch, point, support, directions[name], 0.55 if sketch.crowded else 1.0)
    for member in () if dash else model.members.values():
        start, end = ends_of(sketch, member)
        for side, point in enumerate((start, end)):
            joint = member.joints[side]
            if member.hinges[side]:
                alone = len(directions[joint]) <= 2 and joint not in model.supports
                sketch.disc(point + (0 if alone else 4.5 * unit(end - start) * (1 - 2 * side)), 2.2)


def draw_support(
    sketch: Sketch, point: complex, support: Support, directions: list[complex], size: float = 1.0
) -> None:
    x, y, turn = support.holds
    vertical = DOWN if max((DOWN / d).real for d in directions) < 0.9 else UP
    horizontal = freest(directions, (LEFT, RIGHT))
    away = horizontal if x and not y else vertical
    if turn and x and y:
        sketch.hatch(point, freest(directions, (DOWN, LEFT, RIGHT, UP)), 8 * size)
    elif turn and (x or y):
        sketch.line([point - 7j * size * away, point + 7j * size * away], 1.4)
        _rollers(sketch, point + 0.7 * away, away, size)
    elif turn:
        sketch.area([point + 3.2 * (1 + 1j) * 1j**quarter for quarter in range(4)], BLACK)
    elif x or y:
        height = size * (10 if x and y else 7.5)
        sketch.area([point, *(point + away * height * complex(1, side) for side in (0.6, -0.6))], WHITE, 0.7)
        if x and y:
            sketch.hatch(point + away * height, away, 8 * size)
        else:
            _rollers(sketch, point + away * height, away, size)
    for stiffness, way in zip(support.springs[:2], (horizontal, vertical), strict=True):
        if stiffness:
            coils = [complex(4 + 2.2 * i, 3.2 * (-1) ** i) for i in range(6)]
            sketch.line([point + way * size * p for p in (0, 2.9, *coils, 16.1, 19)], 0.7)
            sketch.hatch(point + 19 * size * way, way, 6 * size)
    if support.springs[2]:
        spiral = [point + vertical * size * (1.5 + 0.2 * i) * cmath.exp(0.3j * (i - 37)) for i in range(33)]
        sketch.line(spiral, 0.6)
        sketch.line([spiral[-1], spiral[-1] + 10 * size * vertical], 0.6)


def _rollers(sketch: Sketch, top: complex, away: complex, size: float) -> None:
    for side in (-2.6, 2.6):
        sketch.disc(top + away * size * complex(1.6, side), 1.5 * size, weight=0.5)
    sketch.hatch(top + away * 3.2 * size, away, 8 * size)


def name_joints(sketch: Sketch, model: Model, needed: bool = True, supports: bool = True) -> None:
    for name, directions in () if sketch.crowded else member_directions(model).items():
        joint = model.joints[name]
        supported = supports and name in model.supports
        way = freest([*directions, *[DOWN] * supported], (-1 + 1j, 1 + 1j, -1 - 1j, 1 - 1j))
        if supported and (model.is_level or UP in directions):
            way = complex(way.real, -0.45 if model.is_level else 0.5)
        sketch.label(Bold(name), sketch.at(joint.x, joint.y), way, 8 if supported else 3, 8.5, needed=needed)


def label_sections(sketch: Sketch, model: Model) -> None:
    """Relative stiffnesses, where they differ."""
    beams = {m: m.section for m in model.members.values() if isinstance(m.section, Beam) and m.section.uniform}
    ratios = {member: beam.modulus * beam.segments[0].inertia[0] for member, beam in beams.items()}
    if model.relative != "EI" or sketch.crowded or len(set(ratios.values())) < 2:
        return
    centre = complex(np.mean(outline_of(model.members.values()))) * sketch.scale
    for member, ratio in ratios.items():
        start, end = ends_of(sketch, member)
        side = unit(end - start) * 1j
        inward = DOWN if abs(side.imag) > 0.7 else centre - start
        side *= 1 if (inward / side).real >= 0 else -1
        anchors = [start + (end - start) * share for share in (0.5, 0.35, 0.65)]
        sketch.label((short(ratio, 4) if ratio != 1 else "", Symbol("EI")), anchors, side, 3.5, grey=GREY, needed=False)


def dimension(sketch: Sketch, marks: Iterable[float], level: float, upright: bool, unit_name: str) -> None:
    """A chain of dimensions between coordinates, drawn at `level`."""
    values = sorted({round(mark, 9) for mark in marks})
    if len(values) < 2:
        return
    points = [complex(level, v * sketch.scale) if upright else complex(v * sketch.scale, level) for v in values]
    outward = LEFT if upright else DOWN
    sketch.line([points[0], points[-1]], 0.35, GREY)
    for point in points:
        sketch.line([point - 4 * outward, point + 2.5 * outward], 0.35, GREY)
        sketch.line([point - (1.7 + 1.7j), point + 1.7 + 1.7j], 0.7)
    steps = [(short(b - a, 4), p, q) for (a, p), (b, q) in pairwise(zip(values, points, strict=True))]
    if sketch.crowded:
        regular = len({text for text, _, _ in steps}) == 1
        steps = [(f"{len(steps)} × {steps[0][0]}" if regular else short(values[-1] - values[0]), points[0], points[-1])]
    for text, start, end in steps:
        roomy = upright or sketch.measure(f"{text} {unit_name}", TEXT) + 3 < abs(end - start)
        sketch.label(f"{text} {unit_name}" if roomy else text, (start + end) / 2, outward, 2)


def draw_dimensions(sketch: Sketch, model: Model, loads_at: Iterable[float] = ()) -> None:
    """Outside everything drawn so far. `loads_at` are further x positions, for a chain of their own."""
    sketch.place_labels()
    left, xs = sketch.left, {joint.x for joint in model.joints.values()}
    finer = sorted({round(x, 9) for x in (*xs, *loads_at)})
    # Positions too close to dimension are left to the table of loads.
    legible = len(finer) > len(xs) and min(b - a for a, b in pairwise(finer)) * sketch.scale > 13
    for marks in (finer, xs) if legible and not sketch.crowded else (xs,):
        dimension(sketch, marks, sketch.bottom - 7, False, model.units.length)
        sketch.place_labels()
    ys = {joint.y for joint in model.joints.values()}
    if model.is_level:
        heights = [point.imag for point in outline_of(model.members.values())]
        ys = {min(heights), max(heights)}
    dimension(sketch, ys, left - 7, True, model.units.length)
