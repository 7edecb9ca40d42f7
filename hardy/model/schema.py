"""Format 1 of the model file: every key, its kind and its limits."""

from __future__ import annotations

from typing import Any

from hardy.model import units as u
from hardy.model.fields import Choice, Either, Field, Flag, Integer, ListOf, Name, Named, Quantity, Record, Row, Text
from hardy.model.read_influence import INFLUENCE, MAX_LINES

FORMAT = 1
MAX_MEMBERS = 5000
MAX_LOADS = 20000
MAX_PANELS = 100
MAX_TRUSS_NODES = 400
MAX_SEGMENTS = 200
MAX_CASES = 200
MAX_CYCLES = 1000
MAX_DECIMALS = 10
# Limits on what the ones above allow when they are multiplied together.
MAX_LOADS_ON_MEMBER = 500
MAX_BARS_IN_ALL = 60_000
MAX_SEGMENTS_IN_ALL = 10_000
MAX_MEMBERS_TIMES_CASES = 100_000

METHODS = ("distribution", "slope-deflection", "stiffness")


def _positive(dimension: u.Dimension) -> Quantity:
    return Quantity(dimension, "positive")


def _one_or_pair(field: Field, shape: str) -> Either:
    return Either(field, Row(shape, field, field))


_POINT = Row("[x, y]", Quantity(u.LENGTH), Quantity(u.LENGTH))
_SECTION: dict[str, Field] = {
    "E": _positive(u.STRESS),
    "I": _positive(u.INERTIA),
    "EI": _positive(u.RIGIDITY),
    "A": _positive(u.AREA),
    "G": _positive(u.STRESS),
    "shear_area": _positive(u.AREA),
}

UNITS = Record(
    {"force": Choice(*u.FORCES, aliases=u.FORCE_ALIASES), "length": Choice(*u.LENGTHS, aliases=u.LENGTH_ALIASES)},
    required=("force", "length"),
)

PROJECT = Record(
    dict.fromkeys(("name", "job", "client", "firm", "logo", "by", "checked", "approved", "date", "revision"), Text())
)

_SUPPORT = Either(
    Choice("fixed", "pin", "roller", "roller-x", "free"),
    Record(
        {
            "hold": ListOf(Choice("x", "y", "rotation"), 3),
            "kx": Quantity(u.LINE_LOAD, "not negative"),
            "ky": Quantity(u.LINE_LOAD, "not negative"),
            "kr": Quantity(u.ROTATION_STIFFNESS, "not negative"),
        }
    ),
)

_SEGMENT = Record(
    {
        "length": _positive(u.LENGTH),
        "I": _one_or_pair(_positive(u.INERTIA), "[at its start, at its end]"),
        "shape": Choice("straight", "parabolic", aliases={"linear": "straight"}),
    },
    required=("length", "I"),
)

_MEMBER = Record(
    {
        "from": Name(),
        "to": Name(),
        **_SECTION,
        "hinges": ListOf(Name(), 2),
        "segments": ListOf(_SEGMENT, MAX_SEGMENTS, least=1),
        "shape": _SEGMENT.fields["shape"],
        "truss": Name(),
        "K": _one_or_pair(_positive(u.ROTATION_STIFFNESS), "[near, far]"),
        "carry_over": _one_or_pair(Quantity(u.NUMBER), "[near to far, far to near]"),
        "C1": _positive(u.ROTATION_FLEXIBILITY),
        "C2": _positive(u.FLEXIBILITY),
    }
)

_TRUSS = Record(
    {
        "type": Choice("pratt", "howe", "warren", "warren-verticals"),
        "panels": Integer(1, MAX_PANELS),
        "depth": Quantity(u.LENGTH, "not negative"),
        "rise": Quantity(u.LENGTH),
        "bottom_rise": Quantity(u.LENGTH),
        "bearing": Choice("top", "bottom"),
        "E": _positive(u.STRESS),
        **dict.fromkeys(("chord", "top", "bottom", "diagonal", "vertical", "end_post"), _positive(u.AREA)),
        "nodes": Named(_POINT, MAX_TRUSS_NODES),
        "bars": ListOf(Row("[node, node, area]", Name(), Name(), _positive(u.AREA)), 3 * MAX_TRUSS_NODES, 1),
        "ends": Row("[[bearing, tied], [bearing, tied]]", *[ListOf(Name(), 2, least=1)] * 2),
    }
)

_BEAM = Record(
    {
        "spans": ListOf(_positive(u.LENGTH), MAX_MEMBERS, least=1),
        "supports": ListOf(_SUPPORT, MAX_MEMBERS + 1),
        **{key: Either(field, ListOf(field, MAX_MEMBERS)) for key, field in _SECTION.items()},
    },
    required=("spans", "supports"),
)

_LOAD = Record(
    {
        **dict.fromkeys(("member", "joint", "node", "case"), Name()),
        "w": _one_or_pair(Quantity(u.LINE_LOAD), "[at its start, at its end]"),
        **dict.fromkeys(("P", "Fx", "Fy"), Quantity(u.FORCE)),
        "M": Quantity(u.MOMENT),
        **dict.fromkeys(("start", "end", "at", "settlement", "dx", "dy"), Quantity(u.LENGTH)),
        "rotation": Quantity(u.ANGLE),
        "projected": Flag(),
        "direction": Choice(
            *("down", "up", "left", "right", "normal", "clockwise", "counterclockwise"),
            aliases=dict.fromkeys(("anticlockwise", "counter-clockwise", "anti-clockwise"), "counterclockwise"),
        ),
        "chord": Choice("top", "bottom"),
        "dT": _one_or_pair(Quantity(u.TEMPERATURE), "[top, bottom]"),
        "depth": _positive(u.LENGTH),
        "alpha": Quantity(u.EXPANSION),
        "fem": Row("[near, far]", Quantity(u.MOMENT), Quantity(u.MOMENT)),
    }
)

ANALYSIS = Record(
    {
        "method": Either(Choice(*METHODS), ListOf(Choice(*METHODS), 10, least=1)),
        "order": Either(Choice("simultaneous", "sequential"), ListOf(Name(), MAX_MEMBERS, least=1)),
        "modified_stiffness": Flag(),
        "symmetry": Flag(),
        "axial": Flag(),
        "decimals": Integer(0, MAX_DECIMALS),
        "cycles": Integer(1, MAX_CYCLES),
        "signs": Choice("clockwise", "counterclockwise", aliases={"anticlockwise": "counterclockwise"}),
    }
)

MODEL = Record(
    {
        "format": Integer(FORMAT, FORMAT),
        "title": Text(),
        "notes": Text(20_000),
        "units": UNITS,
        "project": PROJECT,
        "defaults": Record({**_SECTION, "alpha": Quantity(u.EXPANSION)}),
        "beam": _BEAM,
        "joints": Named(_POINT, MAX_MEMBERS + 1),
        "supports": Named(_SUPPORT, MAX_MEMBERS + 1),
        "trusses": Named(_TRUSS, MAX_MEMBERS),
        "members": Named(_MEMBER, MAX_MEMBERS),
        "loads": ListOf(_LOAD, MAX_LOADS),
        "cases": Named(Record({"pattern": Flag()}), MAX_CASES),
        "combinations": Named(Named(Quantity(u.NUMBER), MAX_CASES), MAX_CASES),
        "influence": ListOf(INFLUENCE, MAX_LINES),
        "analysis": ANALYSIS,
    }
)


def json_schema() -> dict[str, Any]:
    """The model file as JSON Schema, for editors."""
    header = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "hardy model, format 1"}
    return {**header, **MODEL.schema(), "required": ["units"]}
