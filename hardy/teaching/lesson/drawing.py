"""The still part of a lesson's figures, drawn as on a sheet, and the places of the parts that move."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hardy.document.drawing import Disc, Label, Shape, Stroke
from hardy.model.loads import Load
from hardy.model.structure import Truss
from hardy.sheets.figures import structure
from hardy.sheets.figures.loads import LoadPainter, load_positions
from hardy.sheets.figures.sketch import DOWN, RIGHT, UP, Sketch
from hardy.teaching.lesson.layout import Data, Layout
from hardy.teaching.lesson.workings import math_data
from hardy.working.notation import Bold, Math, plain

# In points, of which a phone shows about 280 across with the labels still legible.
_WIDTH, _HEIGHT, _LARGEST, _SHORT_MEMBER = 230.0, 125.0, 900.0, 42.0
_PROP_LENGTH, _HINGE_OFFSET, _NAME_GAP = 26.0, 9.0, 8.0
_UNMOVED = 0.7


def _measure(text: Math, size: float) -> float:
    """The reader's typeface is not known, so this errs on the wide side."""
    return 0.56 * size * len(plain(text))


class Artist:
    """Everything is in points, with y up. `scale` is points per unit of length."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self.frame, self.model = layout, layout.frame, layout.frame.model
        extent = structure.extent_of(self.frame.members)
        fitted = min(_WIDTH / max(extent.real, 1e-9), _HEIGHT / max(extent.imag, 1e-9))
        typical = float(np.median(self.frame.lengths))
        self.scale = min(max(fitted, _SHORT_MEMBER / typical), _LARGEST / max(extent.real, extent.imag))
        self.amplitude = 32.0 if self.model.is_level else min(26.0, 0.3 * typical * self.scale)
        self._directions = structure.member_directions(self.model)

    def backdrop(self, loads: Sequence[Load]) -> Data:
        """The unmoved structure in grey, with its supports, names, loads and dimensions."""
        sketch = Sketch(_measure, self.scale)
        structure.draw_frame(sketch, self.model, 1.55, _UNMOVED)
        for prop in self.layout.scheme.props:
            point, side = self._prop_place(prop)
            # Drawn without ink, so that labels and dimensions leave room for the prop.
            sketch.line([point, point + (_PROP_LENGTH + 4) * side], 0.0)
        for name, joint in self.model.joints.items():
            supported = name in self.model.supports
            way = structure.freest([*self._directions[name], *[DOWN] * supported], (-1 + 1j, 1 + 1j, -1 - 1j, 1 - 1j))
            way = complex(way.real, -0.6) if self.model.is_level else way
            sketch.label(Bold(name), sketch.at(joint.x, joint.y), way, _NAME_GAP, 9.0)
        LoadPainter(sketch, self.model, loads).draw()
        structure.label_sections(sketch, self.model)
        if self.model.is_level:
            # Dimensions go below the deflected beam.
            sketch.line([sketch.at(*self.frame.points[0]) + 0.6 * self.amplitude * DOWN] * 2, 0.0)
        structure.draw_dimensions(sketch, self.model, load_positions(self.model, loads))
        sketch.place_labels()
        drawing = sketch.drawing()
        return {
            "origin": [round(sketch.left - 1, 2), round(sketch.bottom - 1, 2)],
            "size": [round(drawing.width, 2), round(drawing.height, 2)],
            "shapes": [_shape_data(shape) for shape in drawing.shapes if _inked(shape)],
        }

    def members(self) -> list[Data]:
        return [
            {
                "name": member.name,
                "from": self.at(member.start.x, member.start.y),
                "to": self.at(member.end.x, member.end.y),
                "ends": [self.layout.place[2 * m], self.layout.place[2 * m + 1]],
                "truss": isinstance(member.section, Truss),
            }
            for m, member in enumerate(self.frame.members)
        ]

    def clamps(self) -> list[Data]:
        """Where each node's clamp is drawn. A hinged end's stands clear of its joint, along the member."""
        frame, places = self.frame, []
        for node in self.layout.nodes:
            column, offset = int(frame.first_column[node]), np.zeros(2)
            if self.layout.name(node) not in frame.joint_index and column < frame.end_count:
                offset = _HINGE_OFFSET * frame.along[column // 2] * (1 - 2 * (column % 2))
            places.append({"at": self.at(*frame.points[frame.node_joint[node]].tolist()), "offset": offset.tolist()})
        return places

    def prop(self, prop: int) -> Data:
        point, side = self._prop_place(prop)
        return {"at": [point.real, point.imag], "side": [side.real, side.imag], "length": _PROP_LENGTH}

    def at(self, x: float, y: float) -> list[float]:
        return [round(x * self.scale, 2), round(y * self.scale, 2)]

    def _prop_place(self, prop: int) -> tuple[complex, complex]:
        """A prop's joint, and the side of it that has room."""
        joint, way = self.frame.joints[prop // 2], (RIGHT, UP)[prop % 2]
        taken = [*self._directions[joint.name], *[DOWN] * (joint.name in self.model.supports)]
        side = structure.freest(taken, (way, -way) if way == RIGHT else (-way, way))
        return complex(joint.x, joint.y) * self.scale, side


def _inked(shape: Shape) -> bool:
    return not isinstance(shape, Stroke) or bool(shape.weight) or shape.fill is not None


def _shape_data(shape: Shape) -> Data:
    if isinstance(shape, Label):
        return {"text": math_data(shape.text), "at": _rounded(shape.centre), "size": shape.size, "grey": shape.grey}
    if isinstance(shape, Disc):
        return {"at": _rounded(shape.centre), "radius": shape.radius, "weight": shape.weight, "fill": shape.fill}
    return shape._asdict() | {"points": [_rounded(point) for point in shape.points]}


def _rounded(point: tuple[float, float]) -> list[float]:
    return [round(value, 1) for value in point]
