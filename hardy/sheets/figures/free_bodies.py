"""Free bodies: a member with its end actions, a joint, a storey, and the sign convention."""

from __future__ import annotations

import numpy as np

from hardy.analysis.clamped import Clamped
from hardy.analysis.frame import Frame
from hardy.analysis.response import Response
from hardy.document.blocks import Panel
from hardy.document.drawing import BLACK
from hardy.model.structure import Truss
from hardy.sheets.figures import structure
from hardy.sheets.figures.diagrams import Printer
from hardy.sheets.figures.loads import LoadPainter
from hardy.sheets.figures.sketch import DOWN, LEFT, RIGHT, UP, Sketch, panel
from hardy.working.notation import Bold, Math, Symbol
from hardy.working.numbers import read_number


def member_panel(response: Response, m: int, moment: Printer, force: Printer) -> Panel:
    """Arrows show the true sense, so the numbers carry no sign."""
    member, model = response.frame.members[m], response.frame.model

    def draw(sketch: Sketch) -> None:
        structure.draw_member(sketch, member)
        along, pushed = complex(*member.direction), float(response.actions.local_shares[m, :, 0].sum())
        # Shears are drawn on the side away from the loads: failing any, below a beam and to the right of a column.
        free = -1j * along * (1 if (pushed or (-1j * along / (1 - 2j)).real) > 0 else -1)
        for side, point in enumerate(structure.ends_of(sketch, member)):
            outward, turning = along * (2 * side - 1), float(response.moments[2 * m + side])
            shear, pull = float(response.end_shears[m, side]), float(response.end_tensions[m, side])
            if read_number(moment(turning)):
                sketch.turn(point, 9, turning > 0, outward, 170)
                sketch.label(
                    moment(abs(turning)),
                    point + 8 * outward - (14 if isinstance(member.section, Truss) else 6) * free,
                    outward - 1.2 * free,
                    1.5,
                )
            if read_number(force(shear)):
                way = -1j * outward * np.sign(shear)
                foot = point - outward * 3 + free * 3
                if isinstance(member.section, Truss):
                    foot = point + outward * 3.5 + free * 2
                ends = (foot, foot + free * 19)
                sketch.arrow(*(ends if (way / free).real > 0 else ends[::-1]), 0.9)
                sketch.label(force(abs(shear)), ends[1], free, 1.5)
            if read_number(force(pull)):
                ends = (point + outward * 12, point + outward * 26)
                sketch.arrow(*(ends if pull > 0 else ends[::-1]), 0.9)
                sketch.label(force(abs(pull)), point + outward * 21, free, 3)
        LoadPainter(sketch, model, response.actions.member_loads.get(m, [])).draw()
        for side, point in enumerate(structure.ends_of(sketch, member)):
            if isinstance(member.section, Truss):
                sketch.label(Bold(member.joints[side]), point + along * (40 * side - 20), -free, 3)
            else:
                sketch.label(Bold(member.joints[side]), point + along * (11 - 22 * side), free, 3)

    extent = structure.extent_of([member])
    return panel(draw, extent, margin=62)


def joint_panel(frame: Frame, node: int, couple: Math, sense: int) -> Panel:
    """The member ends push back on the joint, so their moments act on it in the negative sense."""

    def draw(sketch: Sketch) -> None:
        ways = []
        for column in np.flatnonzero(frame.node == node).tolist():
            way = (
                complex(*frame.along[column // 2]) * (1 - 2 * (column % 2)) if column < frame.end_count else -0.7 - 0.7j
            )
            sketch.line([0j, 20 * way], 1.7 if column < frame.end_count else 0.6)
            sketch.turn(16 * way, 8, sense < 0, way, 150)
            sketch.label(Symbol("M", frame.columns[column].label), 25 * way, way, 2, 8)
            ways.append(way)
        sketch.disc(0j, 1.6, BLACK)
        corner = structure.freest(ways, (1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j))
        if couple:
            sketch.turn(0j, 8, sense > 0, corner / abs(corner), 200)
            sketch.label(couple, 7 * corner, corner)

    return panel(draw, 0j, f"Joint {frame.node_name(node)}")


def storey_panel(clamped: Clamped, prop: int, loading: int, caption: Math) -> Panel:
    """What one sway moves, cut free of the members that it turns, with their shears and the loads' push."""
    scheme, frame = clamped.scheme, clamped.scheme.frame
    shifts = scheme.modes[:, prop].reshape(-1, 2)
    moving = np.flatnonzero(shifts.any(axis=1))
    pushes = clamped.nodal[:, loading].reshape(-1, 2) * (shifts != 0)

    def draw(sketch: Sketch) -> None:
        for m in np.flatnonzero(frame.core & np.isin(frame.ends, moving).any(axis=1)).tolist():
            ends = structure.ends_of(sketch, frame.members[m])
            if not scheme.chord[m, prop]:
                structure.draw_member(sketch, frame.members[m])
            for side in (0, 1) if scheme.chord[m, prop] else ():
                if frame.ends[m, side] in moving:
                    way = complex(*frame.along[m]) * (1 - 2 * side)
                    cut = ends[side] + 17 * way
                    sketch.line([ends[side], cut], 1.7)
                    sketch.arrow(cut + way * (3 + 9j), cut + way * (3 - 9j))
                    sketch.label(Symbol("V", frame.columns[2 * m + side].label), cut + 5 * way, way, 2, 8)
        painter = LoadPainter(sketch, frame.model, ())
        for j in moving.tolist():
            point = sketch.at(*frame.points[j])
            painter.forces(point, complex(*pushes[j]), structure.member_directions(frame.model)[frame.joints[j].name])
            sketch.label(Bold(frame.joints[j].name), point, 1 + 1j, 3)

    return panel(draw, complex(*np.ptp(frame.points[moving], axis=0)), caption, 190 + 70j)


def sign_panel(sense: int) -> Panel:
    def draw(sketch: Sketch) -> None:
        for way, name in ((RIGHT, "x"), (UP, "y")):
            sketch.arrow(-12j, -12j + 26 * way, 0.6)
            sketch.label(Symbol(name), -12j + 26 * way, way, size=8.5)
        sketch.turn(-12j, 15, sense > 0, (1 + 1j) / 2**0.5, 70)
        sketch.label(Symbol("θ"), 11 - 1j, 1 + 1j, size=8.5)
        sketch.line([105 + 0j, 195 + 0j], 1.7)
        for point, way, ends in ((105 + 0j, LEFT, "AB"), (195 + 0j, RIGHT, "BA")):
            sketch.turn(point, 9, sense > 0, way, 170)
            sketch.label(Symbol("M", ends), point + 10 * way, way, size=8.5)
            sketch.arrow(point - 6 * way - 9j * -way.real, point - 6 * way + 10j * -way.real)
            sketch.label(Symbol("V", ends), point - 8 * way + 8j, -way, size=8.5)
            sketch.label(Bold(ends[0]), point - 13 * way, DOWN, 3)
        sketch.line([complex(268 + 3 * i, 0.05 * (i - 10) ** 2) for i in range(21)], 1.7)
        for point, way in ((268 + 5j, LEFT), (328 + 5j, RIGHT)):
            sketch.turn(point, 8, way == LEFT, way, 170)
        sketch.label("tension side", 298 - 1j, DOWN, 3, 7)

    return panel(draw, 0j, "Positive senses: axes and rotations; end moments and shears; bending moment")
