"""The propped frame, and the shape of each sway."""

from __future__ import annotations

import numpy as np

from hardy.analysis.clamped import Clamped
from hardy.analysis.scheme import Scheme
from hardy.document.blocks import Panel
from hardy.model.structure import Truss
from hardy.sheets.figures import structure
from hardy.sheets.figures.loads import LoadPainter
from hardy.sheets.figures.sketch import CHAIN, DASHED, DOWN, GREY, PALE, RIGHT, UP, Sketch, unit
from hardy.working.notation import Math, Symbol


def _prop_place(sketch: Sketch, scheme: Scheme, prop: int) -> tuple[complex, complex, complex]:
    """A prop's joint, its positive direction, and the side of the joint that has room for it."""
    j, axis = divmod(scheme.props[prop], 2)
    way, name = (RIGHT, UP)[axis], scheme.frame.joints[j].name
    taken = structure.member_directions(scheme.frame.model)[name]
    return sketch.at(*scheme.frame.points[j]), way, structure.freest(taken, (way, -way))


def _draw_axis(sketch: Sketch, scheme: Scheme) -> None:
    if scheme.mirror:
        x = scheme.mirror.axis * sketch.scale
        sketch.line([complex(x, sketch.bottom - 4), complex(x, sketch.top + 10)], 0.5, GREY, CHAIN)


def propped_panel(scheme: Scheme, caption: Math) -> Panel:
    model = scheme.frame.model

    def draw(sketch: Sketch) -> None:
        structure.draw_frame(sketch, model)
        _draw_axis(sketch, scheme)
        for prop in range(len(scheme.props)):
            point, way, side = _prop_place(sketch, scheme, prop)
            sketch.line([point, point + 20 * side], 0.8)
            for end in (3, 18):
                sketch.disc(point + end * side, 1.6)
            sketch.hatch(point + 20 * side, side, 6)
            middle = point + 22 * side + (11j if way == RIGHT else 12)
            sketch.arrow(middle - 7 * way, middle + 7 * way, 0.7, 4)
            sketch.label(Symbol("R", str(prop + 1)), middle, UP if way == RIGHT else RIGHT, 3, 8.5)
        structure.name_joints(sketch, model)

    return structure.model_panel(draw, model, caption, 50)


def _draw_sway(sketch: Sketch, scheme: Scheme, prop: int, bent: bool) -> list[complex]:
    """Returns where the joints have moved to."""
    frame, model = scheme.frame, scheme.frame.model
    shifts = scheme.modes[:, prop].reshape(-1, 2) @ np.array([1, 1j])
    for m, tip in reversed(frame.overhangs):
        shifts[frame.ends[m, tip]] = shifts[frame.ends[m, 1 - tip]]
    shifts *= min(15.0, 0.22 * float(frame.lengths.min()) * sketch.scale) / np.abs(shifts).max()
    structure.draw_frame(sketch, model, 0.8, PALE, DASHED)
    for m, member in enumerate(frame.members):
        (start, end), (first, last) = structure.ends_of(sketch, member), shifts[frame.ends[m]].tolist()
        if isinstance(member.section, Truss):
            nodes = structure.truss_nodes(sketch, member, member.section)
            nodes = {n: p + first + (last - first) * (p - start).real / abs(end - start) for n, p in nodes.items()}
            for bar in member.section.bars:
                sketch.line([nodes[bar.start], nodes[bar.end]], 0.6)
            continue
        across = -1j * complex(*member.direction)
        drift = ((last - first) / across).real * bent
        near, far = (0.0 if scheme.pinned[2 * m + side] else -drift for side in (0, 1))
        near, far = near or -far / 2, far or -near / 2
        shares = [i / 16 for i in range(17)]
        bows = [across * t * (1 - t) * (near * (1 - t) - far * t) for t in shares]
        sketch.line(
            [start + first + (end + last - start - first) * t + bow for t, bow in zip(shares, bows, strict=True)],
            1.4,
        )
    point, way, _ = _prop_place(sketch, scheme, prop)
    moved = complex(shifts[scheme.props[prop] // 2])
    beside = 9 * (UP if way == RIGHT else RIGHT)
    sketch.arrow(point + beside, point + beside + way * max((moved / way).real, 8), 0.6, 4)
    sketch.label(Symbol("Δ", str(prop + 1)), point + beside + moved / 2, beside, 3, 8.5)
    _draw_axis(sketch, scheme)
    return [sketch.at(*point) + shift for point, shift in zip(frame.points.tolist(), shifts.tolist(), strict=True)]


def sway_panel(scheme: Scheme, prop: int, bent: bool, caption: Math) -> Panel:
    """With the joints clamped and the members `bent`, or else as a linkage of straight members."""
    model = scheme.frame.model

    def draw(sketch: Sketch) -> None:
        _draw_sway(sketch, scheme, prop, bent)
        structure.name_joints(sketch, model, needed=False)

    return structure.model_panel(draw, model, caption, 50)


def work_panel(clamped: Clamped, prop: int, loading: int, sense: int, caption: Math) -> Panel:
    """The linkage, with the forces on its moving joints and the moments on the members that it turns."""
    scheme, frame, model = clamped.scheme, clamped.scheme.frame, clamped.scheme.frame.model
    pushes = (clamped.nodal[:, loading] * (scheme.modes[:, prop] != 0)).reshape(-1, 2)

    def draw(sketch: Sketch) -> None:
        places, painter = _draw_sway(sketch, scheme, prop, bent=False), LoadPainter(sketch, model, ())
        for m in np.flatnonzero(scheme.chord[:, prop]).tolist():
            for side, (near, far) in enumerate((frame.ends[m], frame.ends[m, ::-1])):
                way = unit(places[far] - places[near])
                sketch.turn(places[near] + 19 * way, 7, sense > 0, -way, 190)
                label = Symbol("M", frame.columns[2 * m + side].label)
                sketch.label(label, places[near] + 19 * way, 1j * way * (1 - 2 * side), 8, needed=False)
        directions = structure.member_directions(model)
        for joint, place, push in zip(frame.joints, places, pushes.tolist(), strict=True):
            painter.forces(place, complex(*push), directions[joint.name])
        structure.name_joints(sketch, model, needed=False)

    return structure.model_panel(draw, model, caption, 60)


def axis_panel(scheme: Scheme) -> Panel:
    """The half that is worked, in black."""
    frame = scheme.frame

    def draw(sketch: Sketch) -> None:
        structure.draw_frame(sketch, frame.model, 1.0, PALE)
        for m, member in enumerate(frame.members):
            start, end = structure.ends_of(sketch, member)
            worked = scheme.weight[2 * m : 2 * m + 2] > 0
            if worked.all():
                structure.draw_member(sketch, member)
            elif worked.any() and isinstance(member.section, Truss):
                nodes = structure.truss_nodes(sketch, member, member.section)
                for ends in ((nodes[bar.start], nodes[bar.end]) for bar in member.section.bars):
                    if max(point.real for point in ends) <= (start + end).real / 2 + 1e-6:
                        sketch.line(ends, 0.8)
            elif worked.any():
                sketch.line([start if worked[0] else end, (start + end) / 2], 1.7)
        _draw_axis(sketch, scheme)
        assert scheme.mirror
        sketch.label("axis", complex(scheme.mirror.axis * sketch.scale, sketch.bottom), DOWN, grey=GREY)
        structure.name_joints(sketch, frame.model)

    return structure.model_panel(draw, frame.model, "The half that is worked", 50)
