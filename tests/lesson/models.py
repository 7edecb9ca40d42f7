"""Models that between them have every feature that a lesson must cope with."""

import hardy
from hardy.files import templates_folder
from tests.support.cases import load_case
from tests.support.models import beam, frame, portal

STEEL = {"E": 2e8, "I": 1e-4}
HAUNCH = {"segments": [{"length": 4, "I": [1, 5]}]}
TWO_SPANS = beam([4, 6], ["fixed", "roller", "fixed"], {"member": "BC", "w": 12})
THREE_SPANS = beam(
    [5, 8, 6], ["fixed", "roller", "roller", "pin"], {"member": "BC", "w": 12}, {"member": "CD", "P": 40, "at": 3}
)
CASES = portal(
    {"member": "BC", "w": 12, "case": "dead"},
    {"joint": "B", "Fx": 10, "case": "wind"},
    combinations={"both": {"dead": 1.2, "wind": 1.5}},
)
WRITTEN = {
    "two-spans": TWO_SPANS,
    "three-spans": THREE_SPANS,
    "hinge": beam(
        [4, 3, 5],
        ["fixed", "free", "roller", "pin"],
        {"member": "AB", "w": 10},
        {"member": "CD", "P": 30, "at": 2},
        members={"BC": {"hinges": ["B"]}},
    ),
    "springs-and-settlement": beam(
        [6, 5, 4],
        [{"hold": ["x", "y"], "kr": 8000}, {"ky": 4000}, "roller", "fixed"],
        {"member": "AB", "w": 10},
        {"joint": "C", "settlement": 0.005},
        **STEEL,
    ),
    "couples-counterclockwise": frame(
        {"A": [0, 0], "B": [1, 4], "C": [7, 4], "D": [7, 1], "E": [9, 4]},
        {"A": "pin", "D": "fixed"},
        "AB BC CD CE",
        {"joint": "B", "M": 25, "Fx": 8},
        {"joint": "E", "M": -6, "Fy": -5},
        {"member": "BC", "w": 7},
        analysis={"signs": "counterclockwise"},
    ),
    "haunches": portal(
        {"member": "BC", "w": 9},
        {"member": "AB", "P": 12, "at": 3, "direction": "right"},
        feet=("pin", "fixed"),
        members={"AB": HAUNCH, "BC": {"segments": [{"length": 2, "I": [8, 1]}, {"length": 4, "I": 1}]}, "CD": {}},
    ),
    "newtons-and-millimetres": beam([5000, 8000], ["fixed", "roller", "fixed"], {"member": "BC", "w": 12}, E=2e5, I=1e8)
    | {"units": {"force": "N", "length": "mm"}},
    "no-sway": portal({"member": "BC", "w": 12}),
    "side-load-only": portal({"joint": "B", "Fx": 10}),
    "no-shortcut": THREE_SPANS | {"analysis": {"modified_stiffness": False, "order": ["D", "C"]}},
    "fixed-span": beam([6], ["fixed", "fixed"], {"member": "AB", "w": 10}),
    "cantilever": beam([3], ["fixed", "free"], {"member": "AB", "w": 10}),
    "simple-span": beam([6], ["pin", "roller"], {"member": "AB", "w": 10}),
    "unloaded": portal(),
}
STARTERS = ("beam", "portal", "truss-frame", "gabled-truss-frame", "two-storey")
PUBLISHED = ("tudelft-skew-sway-frame",)
NAMES = (*STARTERS, *PUBLISHED, *WRITTEN)


def model_named(name):
    if name in WRITTEN:
        return hardy.Model.from_dict(WRITTEN[name])
    return hardy.load(templates_folder() / "starters" / f"{name}.toml") if name in STARTERS else load_case(name)
