"""Loads drawn on the structure."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from hardy.document.blocks import Panel
from hardy.model.loads import (
    CoupleLoad,
    DistributedLoad,
    JointLoad,
    Load,
    MemberLoad,
    NodeLoad,
    PointLoad,
    SupportMovement,
    TemperatureLoad,
)
from hardy.model.model import Model
from hardy.model.structure import Member, Truss
from hardy.sheets.figures import structure
from hardy.sheets.figures.sketch import DASHED, DOWN, FAINT, RIGHT, UP, Sketch, unit
from hardy.working.notation import Math
from hardy.working.numbers import short

_BAND, _LEAST_BAND, _ARROW, _CLEAR = 15.0, 8.0, 22.0, 1.6


class LoadPainter:
    """Loads on one side of a member are stacked, so that none hides another."""

    def __init__(self, sketch: Sketch, model: Model, loads: Sequence[Load]) -> None:
        self.sketch, self.model, self.loads = sketch, model, loads
        self._heaviest = max(
            (abs(w) for load in loads if isinstance(load, DistributedLoad) for w in load.intensity), default=1.0
        )
        self._stacks: dict[tuple[str, complex], list[tuple[float, float, float]]] = defaultdict(list)
        self._directions = structure.member_directions(model)
        self._size = 0.35 if sketch.crowded else 1.0

    def draw(self) -> None:
        for load in sorted(self.loads, key=lambda load: not isinstance(load, DistributedLoad)):
            if isinstance(load, MemberLoad):
                self._on_member(load, self.model.members[load.member])
            elif isinstance(load, JointLoad | SupportMovement):
                joint = self.model.joints[load.joint]
                point = self.sketch.at(joint.x, joint.y)
                if isinstance(load, JointLoad):
                    self.forces(point, complex(*load.components[:2]), self._directions[load.joint])
                    self._couple(point, load.components[2])
                else:
                    self._movement(point, load)

    def _label(self, value: float, units: str, anchor: complex | Sequence[complex], toward: complex) -> None:
        if not self.sketch.crowded:
            self.sketch.label(f"{short(abs(value), 4)} {units}", anchor, toward, 1.8)

    def forces(self, point: complex, force: complex, taken: Sequence[complex] = ()) -> None:
        """Each component pushes on the point, or pulls where a member is in the way."""
        for component in (complex(force.real, 0), complex(0, force.imag)):
            if component:
                way = unit(component)
                pulls = any((-way / d).real > 0.9 for d in taken) and not any((way / d).real > 0.9 for d in taken)
                side = way if pulls else -way
                near, far = point + side * (_CLEAR + 1), point + side * (_CLEAR + _ARROW * self._size + 3)
                self.sketch.arrow(*((near, far) if pulls else (far, near)), 1.1 * self._size, 6 * self._size)
                self._label(abs(component), self.model.units.force, far, side if way.imag else side + 1.2j)

    def _couple(self, point: complex, moment: float) -> None:
        if moment:
            self.sketch.turn(point, 9, moment > 0, sweep=250)
            self._label(moment, self.model.units.moment, point + 7 + 7j, 1 + 1j)

    def _movement(self, point: complex, load: SupportMovement) -> None:
        dx, dy, rotation = load.components
        for size, way, start in ((dx, RIGHT, point - 24j), (dy, UP, point + 14 - 16j)):
            if size:
                way *= 1 if size > 0 else -1
                self.sketch.line([start - 8 * way, start + 5 * way], 0.7, dash=DASHED)
                self.sketch.head(start + 9 * way, way)
                self._label(
                    size, self.model.units.length, start + 2 * way * 1j * (1 if dx else 0), DOWN if way.real else RIGHT
                )
        if rotation:
            self.sketch.turn(point, 13, rotation > 0, sweep=130)
            self._label(rotation, "rad", point + 13j, -1 + 1j)

    def _on_member(self, load: MemberLoad, member: Member) -> None:
        sketch = self.sketch
        if isinstance(load, DistributedLoad) and any(load.intensity):
            self._distributed(load, member)
        elif isinstance(load, PointLoad) and load.force:
            way = complex(*load.unit_vector(member)) * (1 if load.force > 0 else -1)
            tip = self._point(load, member, load.at) - way * self._offset(member, way, load.at, load.at)
            if abs((way / complex(*member.direction)).imag) < 0.05:
                tip += 5j * way
            sketch.arrow(tip - way * _ARROW * self._size, tip, 1.1 * self._size, 6 * self._size)
            self._label(load.force, self.model.units.force, tip - way * _ARROW, -way)
        elif isinstance(load, CoupleLoad):
            point = sketch.at(*member.point_at(load.at))
            sketch.disc(point, 1.2, fill=0.0)
            self._couple(point, load.moment)
        elif isinstance(load, NodeLoad) and isinstance(member.section, Truss):
            point = structure.truss_nodes(sketch, member, member.section)[load.node]
            self.forces(point, complex(*load.components), [UP] if member.section.level(load.node) < 0.5 else [DOWN])
        elif isinstance(load, TemperatureLoad) and not sketch.crowded:
            left = complex(*member.direction) * 1j
            anchors = [sketch.at(*member.point_at(member.length * share)) for share in (0.5, 0.3, 0.7)]
            for change, side in ((load.top, left), (load.bottom, -left))[: 1 + (load.top != load.bottom)]:
                sketch.label(f"{'+' * (change > 0)}{short(change)}°", anchors, side, 4)

    def _point(self, load: DistributedLoad | PointLoad, member: Member, distance: float) -> complex:
        section = member.section
        if not isinstance(section, Truss):
            return self.sketch.at(*member.point_at(distance))
        chord = [section.nodes[name] for name in section.chord(load.chord)]
        (x1, y1), (x2, y2) = next((pair for pair in pairwise(chord) if pair[1][0] >= distance), chord[-2:])
        return self.sketch.at(member.start.x + distance, member.start.y + y1 + (y2 - y1) * (distance - x1) / (x2 - x1))

    def _offset(self, member: Member, way: complex, start: float, end: float, covering: float = 0.0) -> float:
        """Above whatever already lies over this stretch. Bands that only touch do not stack."""
        stack = self._stacks[member.name, complex(round(way.real), round(way.imag))]
        under = [top for a, b, top in stack if (a < end and start < b) or a <= start == end <= b]
        offset = max(under, default=_CLEAR) + (12.5 * self._size if under and covering else 0.0)
        if covering:
            stack.append((start, end, offset + covering))
        return offset

    def _distributed(self, load: DistributedLoad, member: Member) -> None:
        sketch, (first, last) = self.sketch, load.intensity
        strongest = max(first, last, key=abs)
        way = complex(*load.unit_vector(member)) * (1 if strongest > 0 else -1)
        along = complex(*member.direction)
        height = self._size * (_LEAST_BAND + (_BAND - _LEAST_BAND) * abs(strongest) / self._heaviest)
        count = max(2, round((load.end - load.start) * sketch.scale / 11))
        shares = [i / count for i in range(count + 1)]
        points = [self._point(load, member, load.start + (load.end - load.start) * share) for share in shares]
        units = f"{self.model.units.force}/{self.model.units.length}"
        lengthwise = abs((way / along).imag) < 0.15
        hangs = isinstance(member.section, Truss) and load.chord == "bottom" and way.imag < 0
        outward = along * 1j if lengthwise else way if hangs else -way
        offset = self._offset(member, -outward, load.start, load.end, height)
        if (load.projected or isinstance(member.section, Truss)) and not lengthwise:
            furthest = max((point / outward).real for point in points)
            points = [point + outward * (furthest - (point / outward).real) for point in points]
        feet = [point + outward * offset for point in points]
        tops = [
            foot + outward * height * (first + (last - first) * s) / strongest
            for foot, s in zip(feet, shares, strict=True)
        ]
        if lengthwise:
            tops = [foot + 5 * outward for foot in feet]
            for point in tops[1:-1] or tops[:1]:
                sketch.arrow(point - 4 * way - 2 * outward, point + 4 * way - 2 * outward, 0.45, 3.4)
        else:
            if sketch.crowded:
                sketch.area([feet[0], tops[0], tops[-1], feet[-1]], FAINT, 0.3)
                return
            sketch.line([feet[0], tops[0], tops[-1], feet[-1]], 0.5)
            for foot, top in zip(feet, tops, strict=True):
                if abs(top - foot) > 3.5:
                    sketch.arrow(*((foot, top) if hangs else (top, foot)), 0.4, 3.4)
            start, end = (self._point(load, member, distance) for distance in (load.start, load.end))
            lifted = abs(points[0] - start) + abs(points[-1] - end) > 1
            if offset > _CLEAR or lifted:
                sketch.line([feet[0], feet[-1]], 0.3)
        side = unit(tops[-1] - tops[0]) * 1j
        side *= 1 if (side / outward).real > 0 else -1
        if first == last:
            self._label(first, units, [tops[0] + (tops[-1] - tops[0]) * s for s in (0.5, 0.25, 0.75, 0.12, 0.88)], side)
        for value, top in ((first, tops[0]), (last, tops[-1])) if first != last else ():
            if value:
                self._label(value, units, top, outward)


def load_positions(model: Model, loads: Sequence[Load]) -> list[float]:
    """The x of each load that starts or stops within a member which is not upright."""
    xs = []
    for load in loads:
        if isinstance(load, PointLoad | CoupleLoad | DistributedLoad) and model.members[load.member].direction[0]:
            distances = (load.start, load.end) if isinstance(load, DistributedLoad) else (load.at,)
            member = model.members[load.member]
            xs += [member.point_at(distance)[0] for distance in distances if 0 < distance < member.length]
    return xs


def structure_panel(model: Model, loads: Sequence[Load], caption: Math = "", dimensions: bool = True) -> Panel:
    """The structure to scale, with its supports, names and loads."""

    def draw(sketch: Sketch) -> None:
        structure.draw_frame(sketch, model)
        structure.name_joints(sketch, model)
        LoadPainter(sketch, model, loads).draw()
        if dimensions:
            structure.label_sections(sketch, model)
            structure.draw_dimensions(sketch, model, load_positions(model, loads))

    return structure.model_panel(draw, model, caption, 40)
