"""What each kind of answer measures, in what units, and how its sign is read."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from hardy.analysis.response import Response
from hardy.checking.key import Key
from hardy.checking.reading.quantities import Quantity
from hardy.checking.reading.work import Answer
from hardy.errors import InputError, Problem
from hardy.model import units
from hardy.model.structure import Beam, Truss

TURNING, FIXED, SIZE = "the person's convention", "x right, y up, tension", "size only"


class Measure(NamedTuple):
    name: str
    dimension: units.Dimension
    sign: str


MEASURES = {
    "rotation": Measure("The rotation of", units.ANGLE, TURNING),
    "end rotation": Measure("The rotation at", units.ANGLE, TURNING),
    "movement x": Measure("The horizontal movement of", units.LENGTH, FIXED),
    "movement y": Measure("The vertical movement of", units.LENGTH, SIZE),
    "movement": Measure("The movement of", units.LENGTH, SIZE),
    "end moment": Measure("The end moment at", units.MOMENT, TURNING),
    "joint moment": Measure("The moment at", units.MOMENT, SIZE),
    "shear": Measure("The shear at", units.FORCE, SIZE),
    "axial force": Measure("The axial force at", units.FORCE, SIZE),
    "reaction x": Measure("The horizontal reaction at", units.FORCE, FIXED),
    "reaction y": Measure("The vertical reaction at", units.FORCE, FIXED),
    "thrust": Measure("The horizontal reaction at", units.FORCE, SIZE),
    "bar force": Measure("The force in bar", units.FORCE, FIXED),
}
_AT_ENDS = ("end rotation", "end moment", "shear", "axial force")
SENSES = {
    "clockwise": 1,
    "right": 1,
    "up": 1,
    "tension": 1,
    "counterclockwise": -1,
    "left": -1,
    "down": -1,
    "compression": -1,
}


def describe(key: Key, quantity: Quantity) -> str:
    if quantity.kind == "bar force":
        truss = key.frame.members[quantity.index].section
        assert isinstance(truss, Truss)
        where = truss.bars[quantity.bar].name
    else:
        where = key.labels[quantity.index] if quantity.kind in _AT_ENDS else key.frame.joints[quantity.index].name
    return f"{MEASURES[quantity.kind].name} {where}"


def values_of(quantity: Quantity, response: Response) -> list[float]:
    """The value, and then any others that the same name may mean."""
    kind, index, frame = quantity.kind, quantity.index, response.frame
    if kind in ("shear", "axial force"):
        forces = response.end_shears if kind == "shear" else response.end_tensions
        return [float(frame.by_column(forces)[index])]
    if kind in _AT_ENDS:
        return [float((response.moments if kind == "end moment" else response.rotations)[index])]
    if kind == "bar force":
        return [float(response.bar_forces[index].totals[quantity.bar])]
    ends = frame.column_joint == index
    if kind == "joint moment":
        held = frame.holds[index, 2] or frame.springs[index, 2]
        return [*[float(response.reactions[index, 2])] * bool(held), *response.moments[ends].tolist()]
    if kind == "rotation":
        return [float(response.displacements[index, 2]), *response.rotations[ends].tolist()]
    dx, dy = (response.displacements if kind.startswith("movement") else response.reactions)[index, :2].tolist()
    if kind == "movement":
        return [*sorted((dx, dy), key=abs, reverse=True), float(np.hypot(dx, dy))]
    return [dy if kind.endswith("y") else dx]


def largest_like(quantity: Quantity, response: Response) -> float:
    """The size against which an answer's distance from the right one is judged."""
    dimension, frame = MEASURES[quantity.kind].dimension, response.frame
    moment, length = float(np.abs(response.moments).max()), float(np.median(frame.lengths))
    # Where every value of a kind is zero, what is left of it is the dust of binary arithmetic.
    dust = 1e-6 * max(response.peak_moment, float(np.abs(response.fixed_end_moments).max()))
    turn = dust / (float(frame.near_stiffness.max()) or 1.0)
    if dimension is units.MOMENT:
        return max(moment, dust)
    if dimension is units.ANGLE:
        return max(float(np.abs(response.rotations).max()), turn)
    if dimension is units.LENGTH:
        return max(float(np.abs(response.displacements[:, :2]).max()), turn * length)
    if quantity.kind == "bar force":
        return float(np.abs(response.bar_forces[quantity.index].totals).max()) / 2
    # A force inherits the looseness of the two end moments that it is worked from.
    return max(2 * moment / length, 1e-6 * float(np.abs(response.reactions[:, :2]).max()))


def unit_scale(key: Key, answer: Answer, dimension: units.Dimension, file: str) -> float | None:
    """How many of the unit written beside an answer make one of the model's. None if no unit is written."""
    figure, label = answer.entry.figure, answer.label
    bracketed = label[max(label.rfind("("), label.rfind("[")) + 1 : -1] if label.endswith((")", "]")) else ""
    for text, written in ((figure.suffix if figure else "", True), (bracketed, False)):
        tidy = {"degrees": "deg", "radians": "rad", "rads": "rad"}.get(text.casefold(), text.rstrip("."))
        try:
            if tidy:
                return 1 / units.read_quantity(f"1 {tidy}", dimension, key.model.units)
        except units.QuantityError as fault:
            # Eθ and the like carry the units of E too, which change nothing here.
            if written and not (
                answer.quantity.times
                or (figure and figure.symbol)
                or (key.model.relative and dimension in (units.ANGLE, units.LENGTH))
            ):
                cause = f'"{text}" is not a unit of {dimension.name.partition(" ")[2]}.'
                raise InputError(Problem(cause, fault.remedy, file, answer.entry.row, label)) from None
    return None


def stiffness_scales(key: Key, answer: Answer) -> list[float]:
    """What a rotation or a movement may have been multiplied by: E, or the EI of any member."""
    figure, model = answer.entry.figure, key.model
    symbol = answer.quantity.times or (figure.symbol if figure and figure.power < 0 else "")
    sections = [member.section for member in model.members.values()]
    moduli = [section.modulus for section in sections if isinstance(section, Beam | Truss)]
    rigidities = sorted(s.modulus * s.segments[0].inertia[0] for s in sections if isinstance(s, Beam))
    scales = {"": [1.0], "E": moduli, "EI": rigidities}[symbol]
    return list(dict.fromkeys([*[1.0] * bool(model.relative), *scales])) or [1.0]
