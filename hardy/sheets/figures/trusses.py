"""A truss with its bars numbered, cut into two cantilevers, and with its final forces."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hardy.document.blocks import Panel
from hardy.document.drawing import BLACK, WHITE
from hardy.members.truss import TrussElement
from hardy.sheets.figures import structure
from hardy.sheets.figures.diagrams import Printer
from hardy.sheets.figures.loads import LoadPainter
from hardy.sheets.figures.sketch import DASHED, DOWN, GREY, PALE, UP, Sketch, panel, unit
from hardy.working.notation import Bold, Math, Symbol
from hardy.working.numbers import Array, read_number


def _extent(element: TrussElement) -> complex:
    return structure.extent_of([element.member])


def _along_bar(start: complex, end: complex) -> list[complex]:
    return [start + (end - start) * share for share in (0.5, 0.32, 0.68, 0.22, 0.78)]


def _name_nodes(sketch: Sketch, element: TrussElement, nodes: dict[str, complex]) -> None:
    bearings = {end[0]: joint for end, joint in zip(element.truss.ends, element.member.joints, strict=True)}
    for side, (name, joint) in enumerate(bearings.items()):
        sketch.disc(nodes[name], 2.0, BLACK)
        sketch.label(Bold(joint), nodes[name], 2 * side - 1 + 0j, 5, 8.5)
    for name, point in nodes.items():
        sketch.label(name, point, UP if element.truss.level(name) >= 0.5 else DOWN, 3, 6.5, GREY, needed=False)


def numbered_panel(element: TrussElement, numbers: Sequence[int]) -> Panel:
    member, truss = element.member, element.truss

    def draw(sketch: Sketch) -> None:
        structure.draw_member(sketch, member)
        nodes = structure.truss_nodes(sketch, member, truss)
        for bar, number in zip(truss.bars, numbers, strict=True):
            sketch.label(Bold(str(number)), _along_bar(nodes[bar.start], nodes[bar.end]), 0j, size=7)
        _name_nodes(sketch, element, nodes)
        sketch.place_labels()
        left, length = sketch.left, element.model.units.length
        xs = [member.start.x + truss.nodes[name][0] for name in truss.top_chord]
        structure.dimension(sketch, xs if len(xs) < 14 else [xs[0], xs[-1]], sketch.bottom - 7, False, length)
        ys = [y for _, y in truss.nodes.values()]
        marks = (0.0, truss.arm(0), min(ys), max(ys))
        structure.dimension(sketch, [member.start.y + y for y in marks], left - 7, True, length)

    return panel(draw, _extent(element), f"Truss {member.name}, with its bars numbered", 60)


def cantilevers_panel(element: TrussElement) -> Panel:
    """The two halves drawn apart, each with a rigid arm to the elastic centre and the redundants there."""
    truss, gap = element.truss, 118.0
    names = [redundant.name for redundant in element.redundants]

    def draw(sketch: Sketch) -> None:
        cut = element.cut * sketch.scale
        heights = [y for _, y in truss.nodes.values()]
        level = element.centre_y if "H" in names else (min(heights) + max(heights)) / 2
        nodes = {name: sketch.at(*point) for name, point in truss.nodes.items()}
        for side, outward in enumerate((-1, 1)):
            shift, faces = outward * gap / 2, []
            for bar in truss.bars:
                near, far = sorted((nodes[bar.start], nodes[bar.end]), key=lambda p: -outward * p.real)
                if outward * (near.real - cut) < -1e-6:
                    continue
                if outward * (far.real - cut) < -1e-6:
                    far = near + (far - near) * (cut - near.real) / (far.real - near.real)
                faces += [far.imag] * (abs(far.real - cut) < 1e-6)
                sketch.line([near + shift, far + shift], 0.7)
            bearing, tied = (nodes[node] + shift for node in truss.ends[side])
            sketch.area([bearing, bearing + outward * (8 + 4.5j), bearing + outward * (8 - 4.5j)], WHITE, 0.7)
            sketch.hatch(bearing + 8 * outward, outward + 0j, 6)
            if tied != bearing:
                sketch.line([tied, tied + 8 * outward], 0.7)
                sketch.hatch(tied + 8 * outward, outward + 0j, 4)
                sketch.disc(tied, 1.3)
                sketch.disc(tied + 6.7 * outward, 1.3)
            sketch.label(Bold(element.member.joints[side]), bearing, outward + 0j, 13, 8.5)
            centre = complex(cut + outward * 30, level * sketch.scale)
            reach = [*faces, centre.imag]
            sketch.line([complex(cut + shift, min(reach)), complex(cut + shift, max(reach))], 2.0, GREY)
            sketch.line([complex(cut + shift, centre.imag), centre], 2.0, GREY)
            sketch.disc(centre, 2.0, BLACK)
            if "H" in names:
                sketch.arrow(centre, centre - outward * 24)
                sketch.label(Symbol("H", "0"), centre - outward * 19, -outward * 1j, 3, 8.5)
            if "V" in names:
                sketch.arrow(centre, centre + outward * 25j)
                sketch.label(Symbol("V", "0"), centre + outward * 25j, outward * 1j, 2, 8.5)
            if "M" in names:
                sketch.turn(centre, 9, outward > 0, unit(-outward * (0.2 + 1j)), 150)
                sketch.label(Symbol("M", "0"), centre - outward * 10j, -outward * 1j, 2, 8.5)

    caption = "The two cantilevers, drawn apart, with the redundants at the elastic centre in their positive senses"
    return panel(draw, _extent(element), caption, gap + 46 + 20j)


def node_loads_panel(element: TrussElement, forces: Array) -> Panel:
    def draw(sketch: Sketch) -> None:
        structure.draw_member(sketch, element.member, 1.4)
        nodes = structure.truss_nodes(sketch, element.member, element.truss)
        painter = LoadPainter(sketch, element.model, ())
        for (name, point), force in zip(nodes.items(), forces.tolist(), strict=True):
            painter.forces(point, complex(*force), [UP] if element.truss.level(name) < 0.5 else [DOWN])

    return panel(draw, _extent(element), f"Loads at the nodes of {element.member.name}", 50)


def forces_panel(element: TrussElement, forces: Array, printed: Printer, caption: Math) -> Panel:
    """Struts are heavy lines and ties light ones, so that a copy in black and white tells them apart."""
    truss = element.truss

    def draw(sketch: Sketch) -> None:
        nodes = structure.truss_nodes(sketch, element.member, truss)
        narrow = element.bars.span * sketch.scale / len(truss.top_chord) < 70
        for index in np.argsort(-np.abs(forces), kind="stable").tolist():
            start, end = nodes[truss.bars[index].start], nodes[truss.bars[index].end]
            force = read_number(printed(forces[index]))
            sketch.line([start, end], 2.3 if force < 0 else 0.6, BLACK if force else PALE, () if force else DASHED)
            text = f"{printed(abs(force))} {'T' if force > 0 else 'C'}" if force else "0"
            levels = {truss.level(truss.bars[index].start), truss.level(truss.bars[index].end)}
            outside = truss.bars[index].role in ("top", "bottom")
            way = unit(end - start) * (1j if max(levels) > 0.5 else -1j) if outside else 0j
            anchors = _along_bar(start, end)
            if not outside and narrow:
                # Upright bars are labelled high and the others low, so that the numbers do not run together.
                low, high = sorted((start, end), key=lambda point: point.imag)
                anchors.insert(0, low + (high - low) * (0.7 if abs((end - start).real) < 1 else 0.33))
            sketch.label(text, anchors, way, 2.5, 6.8)

    return panel(draw, _extent(element), caption, 30)
