"""A sound model that is probably not what was meant draws a warning, and an ordinary one draws none."""

import pytest

import hardy
from hardy.files import templates_folder
from tests.support.cases import NAMES, load_case
from tests.support.models import beam, frame, portal, solve

SIMPLE, LOAD = ["fixed", "roller"], {"member": "AB", "w": 10}
REAL = {"E": 2e8, "I": 1e-4}
FEET = {"A": "fixed", "D": "fixed"}
TRUSS = {"type": "pratt", "panels": 2, "depth": 1, "chord": 1, "diagonal": 1}

SLIPS = {
    "E = 200 kN/m² is 0.0002 GPa": beam([6], SIMPLE, E=200, I=1e-4),
    "is 2e+05 GPa": portal(defaults={"E": 2e11, "I": 1e-4}),
    "deeper than its member is long": beam([6], SIMPLE, E=2e8, I=8500),
    "deflection is larger than the longest span": beam([6], SIMPLE, LOAD, EI=5),
    "The support moves 2 m": beam([6], SIMPLE, {"joint": "B", "settlement": 2}, **REAL),
    "The support turns 0.5 radians": beam([6], SIMPLE, {"joint": "A", "rotation": 0.5}, **REAL),
    "alpha = 0.012": beam([6], SIMPLE, {"member": "AB", "dT": 1, "alpha": 0.012}, **REAL),
    "join the same two joints": portal(members="AB BC CB CD"),
    "Joint C lies on member AB": frame({"A": [0, 0], "B": [6, 0], "C": [3, 0], "D": [3, -3]}, FEET, "AB CD"),
    "Joint C lies on member BA": frame({"A": [0, 0], "B": [-6, 2], "C": [-2, 0.667], "D": [3, -3]}, FEET, "BA CD"),
    "at the same place": frame({"A": [0, 0], "B": [3, 0], "C": [3, 0], "D": [6, 0]}, FEET, "AB CD"),
    '"D" and "d" are separate': portal(LOAD | {"case": "D"}, LOAD | {"case": "d"}),
    'No load is in case "L"': portal(LOAD, cases={"L": {}}),
    'Case "default" is in no combination': portal(LOAD, LOAD | {"case": "L"}, combinations={"U": {"L": 1.5}}),
    "No member uses this truss": portal(trusses={"t": TRUSS}),
    "axial = true changes nothing": portal(analysis={"axial": True}),
    "BC keeps its length": portal(
        members={"AB": REAL, "BC": {"EI": 2e4}, "CD": REAL}, defaults={"A": 0.01}, analysis={"axial": True}
    ),
}


@pytest.mark.parametrize("message", SLIPS)
def test_likely_slip(message):
    (warning,) = solve(SLIPS[message]).warnings
    assert message in warning


def test_the_starters_and_published_examples_draw_none_from_the_reader():
    starters = map(hardy.load, (templates_folder() / "starters").glob("*.toml"))
    assert [warning for model in (*starters, *map(load_case, NAMES)) for warning in model.warnings] == []
