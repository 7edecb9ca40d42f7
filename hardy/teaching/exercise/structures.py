"""The structures of each kind and difficulty. Within one, every student has about the same amount of work."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from hardy.teaching.exercise import span_loads as loads
from hardy.teaching.exercise.dice import Dice
from hardy.teaching.exercise.model_text import Data

EASY, MEDIUM, HARD = DIFFICULTIES = ("easy", "medium", "hard")

_SPANS, _HEIGHTS = (4, 5, 6, 8, 9, 10), (3, 4, 5, 6)
_ENDS = ("fixed", "pin")
_BEAM_INERTIAS, _COLUMN_INERTIAS = (1, 1.5, 2, 3), (1, 1, 1.5, 2)
# The run and rise of legs whose length is a round number.
_SLOPES = ((3, 4), (3, 4), (4.5, 6))
# Panel length and depth, in the ratio 4 to 3.
_PANELS = ((2, 1.5), (2.4, 1.8), (3.2, 2.4), (4, 3))


def _members(dice: Dice, beams: str, columns: str) -> Data:
    inertias = {name: dice.pick(_BEAM_INERTIAS) for name in beams.split()}
    inertias |= {name: dice.pick(_COLUMN_INERTIAS) for name in columns.split()}
    least = min(inertias.values()) if len(set(inertias.values())) == 1 else 1
    return {name: {"I": inertias[name] / least} for name in sorted(inertias)}


def _span_loads(dice: Dice, spans: dict[str, int], *shapes: Callable[[Dice, str, int], Data]) -> list[Data]:
    """One of the shapes on each span, in any order."""
    return [shape(dice, name, L) for shape, (name, L) in zip(dice.shuffled(shapes), spans.items(), strict=True)]


def _spans(dice: Dice, names: str) -> dict[str, int]:
    return {name: dice.pick(_SPANS) for name in names.split()}


def two_span_beam(dice: Dice) -> Data:
    spans = _spans(dice, "AB BC")
    return {
        "beam": {"spans": [*spans.values()], "supports": ["fixed", "roller", dice.pick(("fixed", "roller"))]},
        "loads": _span_loads(dice, spans, loads.uniform, loads.central),
    }


def three_span_beam(dice: Dice) -> Data:
    spans = _spans(dice, "AB BC CD")
    first, last = dice.pick((("fixed", "roller"), ("pin", "fixed")))
    return {
        "beam": {
            "spans": [*spans.values()],
            "supports": [first, "roller", "roller", last],
            "I": dice.shuffled([1, dice.pick((1.5, 2, 3)), dice.pick(_BEAM_INERTIAS)]),
        },
        "loads": _span_loads(dice, spans, loads.uniform, dice.pick((loads.uniform, loads.central)), loads.off_centre),
    }


def settling_beam(dice: Dice) -> Data:
    spans = _spans(dice, "AB BC CD")
    # 6EIΔ/L² is then a round number on every span.
    rigidities = [
        dice.pick([EI for EI in range(10_000, 82_000, 500) if 3 * EI % (50 * L**2) == 0]) for L in spans.values()
    ]
    return {
        "beam": {
            "spans": [*spans.values(), dice.pick((1.5, 2, 3))],
            "supports": ["fixed", "roller", "roller", "roller", "free"],
            "EI": [*rigidities, rigidities[-1]],
        },
        "loads": [
            *_span_loads(dice, spans, loads.uniform, loads.off_centre, loads.triangular),
            loads.at_tip(dice, "E"),
            {"joint": dice.pick("BC"), "settlement": dice.pick((0.005, 0.01, 0.015))},
        ],
    }


def one_joint_frame(dice: Dice) -> Data:
    spans, height = _spans(dice, "AB BC"), dice.pick(_HEIGHTS)
    B, C = spans["AB"], sum(spans.values())
    return {
        "joints": {"A": [0, height], "B": [B, height], "C": [C, height], "D": [B, 0]},
        "supports": dict(zip("ACD", dice.shuffled(("fixed", "fixed", "pin")), strict=True)),
        "members": _members(dice, "AB BC", "BD"),
        "loads": _span_loads(dice, spans, loads.uniform, loads.central),
    }


def two_joint_frame(dice: Dice) -> Data:
    spans, first, second = _spans(dice, "AB BC"), dice.pick(_HEIGHTS), dice.pick(_HEIGHTS)
    B, C, top = spans["AB"], sum(spans.values()), max(first, second)
    return {
        "joints": {"A": [0, top], "B": [B, top], "C": [C, top], "D": [B, top - first], "E": [C, top - second]},
        "supports": dict(zip("ADE", dice.shuffled(("fixed", "fixed", "pin")), strict=True)),
        "members": _members(dice, "AB BC", "BD CE"),
        "loads": _span_loads(dice, spans, loads.uniform, loads.off_centre),
    }


def overhanging_frame(dice: Dice) -> Data:
    spans, first, second = _spans(dice, "AB BC"), dice.pick(_HEIGHTS), dice.pick(_HEIGHTS)
    B, C, top = spans["AB"], sum(spans.values()), max(first, second)
    members = _members(dice, "AB BC", "BE CF")
    return {
        "joints": {
            "A": [0, top],
            "B": [B, top],
            "C": [C, top],
            "D": [C + dice.pick((1.5, 2, 3)), top],
            "E": [B, top - first],
            "F": [C, top - second],
        },
        "supports": dict(zip("AEF", dice.shuffled(("fixed", "fixed", "pin")), strict=True)),
        "members": dict(sorted((members | {"CD": members["BC"]}).items())),
        "loads": [
            *_span_loads(dice, spans, loads.triangular, loads.off_centre),
            loads.at_tip(dice, "D"),
            loads.wind(dice, "BE", first),
        ],
    }


def square_portal(dice: Dice) -> Data:
    span, height = dice.pick(_SPANS[1:]), dice.pick(_HEIGHTS)
    return {
        "joints": {"A": [0, 0], "B": [0, height], "C": [span, height], "D": [span, 0]},
        "supports": {"A": "fixed", "D": "fixed"},
        "members": {"AB": {"I": 1}, "BC": {"I": dice.pick(_BEAM_INERTIAS)}, "CD": {"I": 1}},
        "loads": [dice.pick((loads.uniform, loads.central))(dice, "BC", span), loads.sideways(dice, "B")],
    }


def uneven_portal(dice: Dice) -> Data:
    span, (left, right) = dice.pick(_SPANS[1:]), dice.shuffled(_HEIGHTS)[:2]
    top = max(left, right)
    return {
        "joints": {"A": [0, top - left], "B": [0, top], "C": [span, top], "D": [span, top - right]},
        "supports": dict(zip("AD", dice.shuffled(_ENDS), strict=True)),
        "members": _members(dice, "BC", "AB CD"),
        "loads": [dice.pick((loads.uniform, loads.off_centre))(dice, "BC", span), loads.sideways(dice, "B")],
    }


def splayed_portal(dice: Dice) -> Data:
    span, (run, height) = dice.pick(_SPANS[1:]), dice.pick(_SLOPES)
    return {
        "joints": {"A": [0, 0], "B": [0, height], "C": [span, height], "D": [span + run, 0]},
        "supports": dict(zip("AD", dice.shuffled(_ENDS), strict=True)),
        "members": _members(dice, "BC", "AB CD"),
        "loads": [loads.off_centre(dice, "BC", span), loads.wind(dice, "AB", height)],
    }


def _truss_frame(dice: Dice, panels: int, feet: list[str], inertias: Sequence[float]) -> Data:
    (panel, depth), height = dice.pick(_PANELS), dice.pick((6, 7.5, 8, 10))
    span, web = round(panels * panel, 1), dice.pick((0.001, 0.002))
    # Columns in proportion to the truss, so that neither takes the whole of a joint's moment.
    column = 0.0002 if depth < 2 else 0.0005
    return {
        "joints": {"A": [0, 0], "B": [0, height], "C": [span, height], "D": [span, 0]},
        "supports": dict(zip("AD", feet, strict=True)),
        "trusses": {
            "roof": {
                "type": dice.pick(("pratt", "howe")),
                "panels": panels,
                "depth": depth,
                "bearing": "top",
                "chord": 2 * web,
                "diagonal": web,
                "vertical": web,
            }
        },
        "members": {
            "AB": {"I": round(column * inertias[0], 6)},
            "BC": {"truss": "roof"},
            "CD": {"I": round(column * inertias[1], 6)},
        },
        "loads": [{"member": "BC", "w": dice.pick((5, 7.5, 10, 12.5, 15, 20))}],
    }


def balanced_truss_frame(dice: Dice) -> Data:
    return _truss_frame(dice, dice.pick((4, 6)), ["fixed", "fixed"], [dice.pick((3, 4, 5, 6, 8))] * 2)


def swaying_truss_frame(dice: Dice) -> Data:
    data = _truss_frame(dice, dice.pick((4, 6)), ["fixed", "fixed"], [dice.pick((3, 4, 5, 6, 8))] * 2)
    return data | {"loads": [*data["loads"], loads.sideways(dice, "B")]}


def uneven_truss_frame(dice: Dice) -> Data:
    data = _truss_frame(dice, 4, dice.shuffled(_ENDS), dice.shuffled((3, 4, 5, 6, 8))[:2])
    return data | {"loads": [*data["loads"], loads.sideways(dice, "B")]}


# For each kind, its title and its easy, medium and hard structures.
FAMILIES: dict[str, tuple[str, tuple[Callable[[Dice], Data], ...]]] = {
    "beam": ("Continuous beam", (two_span_beam, three_span_beam, settling_beam)),
    "frame": ("Frame without sway", (one_joint_frame, two_joint_frame, overhanging_frame)),
    "portal": ("Portal frame", (square_portal, uneven_portal, splayed_portal)),
    "truss-frame": ("Truss-frame", (balanced_truss_frame, swaying_truss_frame, uneven_truss_frame)),
}
