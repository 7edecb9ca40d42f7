"""Quantities as engineers write them, read strictly: what is ambiguous is refused, never guessed."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from typing import NamedTuple

from hardy.errors import nearest_word

_POUND, _INCH, _FOOT = 4.4482216152605, 0.0254, 0.3048

FORCES = {"N": 1.0, "kN": 1e3, "MN": 1e6, "lbf": _POUND, "kip": 1e3 * _POUND, "kgf": 9.80665, "tf": 9806.65}
LENGTHS = {"mm": 1e-3, "cm": 1e-2, "m": 1.0, "in": _INCH, "ft": _FOOT}
FORCE_ALIASES = {"lb": "lbf", "lbs": "lbf", "k": "kip", "kips": "kip"}
LENGTH_ALIASES = {"inch": "in", "inches": "in", "foot": "ft", "feet": "ft"} | {
    prefix + word: symbol
    for prefix, symbol in (("", "m"), ("centi", "cm"), ("milli", "mm"))
    for word in ("metre", "metres", "meter", "meters")
}


class Dimension(NamedTuple):
    """Powers of force and length. `angle` is the power of an angle, which its unit may leave out."""

    force: int
    length: int
    name: str
    example: str
    angle: int = 0


LENGTH = Dimension(0, 1, "a length", "6 m")
AREA = Dimension(0, 2, "an area", "7.5 in^2")
INERTIA = Dimension(0, 4, "a second moment of area", "349 cm4")
FORCE = Dimension(1, 0, "a force", "10 kN")
LINE_LOAD = Dimension(1, -1, "a force per length", "12 kN/m")
MOMENT = Dimension(1, 1, "a moment", "10 kNm")
STRESS = Dimension(1, -2, "a stress", "200 GPa")
RIGIDITY = Dimension(1, 2, "a flexural rigidity", "8000 kN m2")
ROTATION_FLEXIBILITY = Dimension(-1, -1, "a rotation per moment", "2e-5 rad/kNm", 1)
ROTATION_STIFFNESS = Dimension(1, 1, "a moment per rotation", "5000 kNm/rad", -1)
FLEXIBILITY = Dimension(-1, 1, "a length per force", "0.002 mm/kN")
ANGLE = Dimension(0, 0, "an angle", "0.002 rad", 1)
NUMBER = Dimension(0, 0, "a plain number", "0.5")
TEMPERATURE = Dimension(0, 0, "a temperature change", "30 C")
EXPANSION = Dimension(0, 0, "a coefficient of expansion", "12e-6 /C")


@dataclass(frozen=True)
class Units:
    force: str
    length: str

    @property
    def moment(self) -> str:
        return f"{self.force}·{self.length}"

    def in_si(self, dimension: Dimension) -> float:
        """The size of this system's unit of `dimension`, in newtons and metres."""
        return FORCES[self.force] ** dimension.force * LENGTHS[self.length] ** dimension.length


class QuantityError(ValueError):
    def __init__(self, cause: str, remedy: str) -> None:
        super().__init__(cause)
        self.cause, self.remedy = cause, remedy


class _Unit(NamedTuple):
    size: float
    force: int = 0
    length: int = 0
    angle: int = 0

    def times(self, other: _Unit, power: int) -> _Unit:
        force, length, angle = (own + power * more for own, more in zip(self[1:], other[1:], strict=True))
        return _Unit(self.size * other.size**power, int(force), int(length), int(angle))


def _known_units() -> dict[str, _Unit]:
    forces = FORCES | {alias: FORCES[name] for alias, name in FORCE_ALIASES.items()}
    lengths = LENGTHS | {alias: LENGTHS[name] for alias, name in LENGTH_ALIASES.items()}
    stresses = {"Pa": 1.0, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "psi": _POUND / _INCH**2}
    stresses |= {"ksi": 1e3 * _POUND / _INCH**2, "psf": _POUND / _FOOT**2, "ksf": 1e3 * _POUND / _FOOT**2}
    line_loads = {"plf": _POUND / _FOOT, "klf": 1e3 * _POUND / _FOOT, "pli": _POUND / _INCH}
    angles = dict.fromkeys(("rad", "radian", "radians"), 1.0) | {"mrad": 1e-3}
    angles |= dict.fromkeys(("deg", "degree", "degrees", "°"), math.pi / 180)
    groups = [(forces, 1, 0), (lengths, 0, 1), (stresses, 1, -2), (line_loads, 1, -1)]
    units = {name: _Unit(size, force, length) for sizes, force, length in groups for name, size in sizes.items()}
    return units | {name: _Unit(size, angle=1) for name, size in angles.items()}


_UNITS = _known_units()
_FOLDED = {name.casefold(): unit for name, unit in _UNITS.items()}
_TYPOGRAPHY = str.maketrans(
    {"−": "-", "–": "-", "′": "'", "’": "'", "″": '"', "”": '"', "⋅": "·", "∙": "·", "•": "·", "⁄": "/"}
    | {"‑": "-", "‐": "-", "º": "°", "℃": "°C"}
    | {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
)
_RAISED = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(_RAISED, "-0123456789")
# As in 200 × 10^6 and 200(10^6).
_POWER_OF_TEN = re.compile(r"(?<=\d)(?: ?[x×*·] ?10\^([+-]?\d+)| ?\(10\^([+-]?\d+)\))", re.ASCII)
_MAGNITUDE = r"(?:\d+[ -])?\d+/\d+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?"
_SIMPLE = re.compile(rf"([+-]?) ?({_MAGNITUDE}) ?(.*)", re.ASCII)
_FEET_INCHES = re.compile(
    rf"([+-]?) ?({_MAGNITUDE}) ?(?:'|ft\.?|feet|foot) ?-? ?({_MAGNITUDE}) ?(?:\"|''|in\.?|inch|inches)",
    re.ASCII | re.IGNORECASE,
)
_FACTOR = re.compile(r"([a-zA-Z]+|°)(?:\^?([1-4])|\^?(-[1-4]))?")


def read_quantity(text: str, dimension: Dimension, units: Units) -> float:
    """The value of `text`, such as `12'-6"` or `2.1e5 N/mm2`, in `units`."""
    like = f'Write {dimension.name}, like "{dimension.example}".'
    if len(text) > 80:
        raise QuantityError("This is too long for a quantity.", like)
    tidy = " ".join(text.translate(_TYPOGRAPHY).replace("**", "^").split())
    tidy = re.sub(f"[{_RAISED}]+", lambda raised: "^" + raised[0].translate(_LOWERED), tidy)
    tidy = _POWER_OF_TEN.sub(lambda power: f"e{power[1] or power[2]}", tidy)
    if re.match(r"[+-]?\d{1,3}[ '_]\d{3}(?![\d/])", tidy):
        raise QuantityError(f'"{text}" seems to have a thousands separator.', "Write the digits together.")
    if "," in tidy:
        cause = f'The comma in "{text}" could mark thousands or decimals.'
        raise QuantityError(cause, "Use a point for decimals, and no thousands separator.")
    if mixed := _FEET_INCHES.fullmatch(tidy):
        sign, size, unit = mixed[1], 12 * _magnitude(mixed[2]) + _magnitude(mixed[3]), "in"
    elif simple := _SIMPLE.fullmatch(tidy):
        sign, size, unit = simple[1], _magnitude(simple[2]), simple[3]
    else:
        raise QuantityError(f'"{text}" does not start with a number.', like)
    value = -size if sign == "-" else size
    if not unit:
        return value
    if dimension in (TEMPERATURE, EXPANSION):
        per = "(?:1?/|per )" if dimension is EXPANSION else ""
        if re.fullmatch(per + r" ?(?:°|deg)? ?[ck]", unit, re.IGNORECASE):
            return value
        remedy = "Use C or K, or write dT and alpha as bare numbers in the same kind of degree."
        raise QuantityError(f'"{unit}" is not a unit that hardy takes for {dimension.name}.', remedy)
    scale, force, length, angle = _unit({"'": "ft", '"': "in", "''": "in"}.get(unit, unit), like)
    if (force, length) != dimension[:2] or angle not in (0, dimension.angle) or dimension is NUMBER:
        raise QuantityError(f'"{text}" is not {dimension.name}.', like)
    # Fifteen figures drop the binary dust of the conversion, so that 150 in is exactly 12.5 ft.
    return float(f"{value * scale / units.in_si(dimension):.15g}")


def _magnitude(text: str) -> float:
    if "/" not in text:
        return float(text)
    *whole, top, bottom = map(float, re.split("[ /-]", text))
    if bottom == 0 or (whole and top >= bottom):
        raise QuantityError(f'"{text}" is not a proper fraction.', "Write it as a decimal.")
    return sum(whole) + top / bottom


def _unit(text: str, like: str) -> _Unit:
    unit = _Unit(1.0)
    for position, part in enumerate(re.split(r"/| per ", text)):
        bracketed = part.strip().startswith("(") and part.strip().endswith(")")
        words = [w for w in re.split(r"[ ·*×.]|-(?![1-4])", part.strip().strip("()")) if w]
        if position and len(words) > 1 and not bracketed:
            raise QuantityError(f'It is unclear how much of "{text}" is divided.', "Bracket the divisor.")
        if not words and (position or "/" not in text):
            raise QuantityError(f'"{text}" is not a unit.', like)
        for word in words:
            factor = _FACTOR.fullmatch(word)
            if not factor:
                raise QuantityError(f'"{text}" is not a unit.', like)
            names = _split_name(factor[1])
            for index, named in enumerate(names):
                # In "kNm2" the power belongs to the metre alone.
                power = int(factor[2] or factor[3] or 1) if index == len(names) - 1 else 1
                unit = unit.times(named, -power if position else power)
    return unit


def _split_name(name: str) -> list[_Unit]:
    folded = name.casefold()
    if folded in ("t", "ton", "tons", "tonne", "tonnes", "kg"):
        raise QuantityError(f'"{name}" is a mass, or one of several tons.', "Use kgf, tf, kip or kN.")
    if name.startswith(("mN", "mP", "Mm")):
        raise QuantityError(f'In "{name}" the prefix could be milli or mega.', "Use N, MN, MPa or mm.")
    if folded in _FOLDED:
        return [_FOLDED[folded]]
    for cut in range(1, len(folded)):
        first, second = _FOLDED.get(folded[:cut]), _FOLDED.get(folded[cut:])
        # "km" is no kip-metre.
        if first and second and first[1:3] == (1, 0) and second[1:3] == (0, 1) and folded != "km":
            return [first, second]
    raise QuantityError(f'"{name}" is not a known unit.', nearest_word(name, _UNITS))
