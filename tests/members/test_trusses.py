"""A truss as one member."""

import math
import random

import numpy as np
import pytest
from pytest import approx

import hardy
from hardy.members import element_for
from hardy.working.pencil import FULL_PRECISION
from tests.support import structures
from tests.support.models import results, solve, truss_span

SECTION = {"panels": 4, "depth": 2, "chord": 0.004, "diagonal": 0.002, "E": 2e8}


def layout(**keys):
    return hardy.Model.from_dict(truss_span(12, SECTION | keys)).members["AB"].section


def diagonals(truss):
    return [bar.name for bar in truss.bars if bar.role == "diagonal"]


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"type": "pratt"}, "U0-L1 U1-L2 U3-L2 U4-L3"),
        ({"type": "howe"}, "U1-L0 U2-L1 U2-L3 U3-L4"),
        ({"type": "pratt", "panels": 3}, "U0-L1 U1-L2 U2-L1 U3-L2"),
        ({"type": "warren", "panels": 2}, "U1-L0 U1-L1 U2-L1 U2-L2"),
        ({"type": "warren", "panels": 2, "bearing": "top"}, "U0-L1 U1-L1 U1-L2 U2-L2"),
        ({"type": "warren-verticals", "panels": 2}, "U1-L0 U1-L2 U2-L2 U2-L4"),
    ],
)
def test_diagonals_of_each_type(keys, expected):
    assert diagonals(layout(**keys)) == expected.split()


def test_areas_default_from_diagonal_to_vertical_to_end_post():
    def areas(**keys):
        return {bar.role: bar.area for bar in layout(type="pratt", **keys).bars}

    assert areas()["vertical"] == areas()["end post"] == 0.002
    assert areas(vertical=0.001, top=0.009) == {
        "top": 0.009,
        "bottom": 0.004,
        "diagonal": 0.002,
        "vertical": 0.001,
        "end post": 0.001,
    }


def test_cross_sums_vanish_at_the_elastic_centre():
    off_centre = 0
    for seed in range(60):
        model = hardy.Model.from_dict(truss_span(12, structures.truss(random.Random(seed), 12)))
        element = element_for(model.members["AB"], model, True, FULL_PRECISION)
        forces = np.array([redundant.tensions for redundant in element.redundants])
        sums = forces * element.weights @ forces.T
        assert sums / np.sqrt(np.outer(sums.diagonal(), sums.diagonal())) == approx(np.eye(len(sums)), abs=1e-9)
        off_centre += all(element.takes_moment) and abs(element.centre_x - 6) > 0.01
    assert off_centre > 10


@pytest.mark.parametrize("keys", [{}, {"rise": 1.5, "bottom_rise": 0.5}])
def test_stiffness_follows_from_the_reported_constants(keys):
    constants = solve(truss_span(12, SECTION | {"type": "howe"} | keys)).to_dict()["constants"]["AB"]
    C = constants["truss"]
    bending = 1 / C["C_theta"] + (C["c"] ** 2 / C["C_x"] if keys else 0)
    assert constants["K"]["A"] == approx(6**2 / C["C_y"] + bending)
    assert constants["K"]["A"] * constants["carry_over"]["A"] == approx(6**2 / C["C_y"] - bending)


def test_bar_forces_of_a_simple_pratt_truss_by_sections():
    model = truss_span(12, SECTION | {"type": "pratt"}, {"member": "AB", "P": 40, "at": 6}, supports=("pin", "roller"))
    bars = results(model)["bar_forces"]["AB"]
    expected = {"U1-U2": -20 * 6 / 2, "L1-L2": 20 * 3 / 2, "U1-L2": 20 * math.hypot(3, 2) / 2, "U2-L2": -40, "L0-L1": 0}
    assert {name: bars[name] for name in expected} == approx(expected)


@pytest.mark.parametrize(("chord", "letter"), [("top", "U"), ("bottom", "L")])
def test_loads_reach_the_nodes_by_the_lever_rule(chord, letter):
    truss = SECTION | {"type": "pratt", "rise": 1}
    loads = [{"P": 30, "at": 4}, {"w": [0, 6], "start": 6, "end": 9}]
    shared = results(truss_span(12, truss, *({"member": "AB", "chord": chord, **load} for load in loads)))
    nodal = [{"member": "AB", "node": f"{letter}{i}", "Fy": -size} for i, size in ((1, 20), (2, 10 + 3), (3, 6))]
    assert shared["bar_forces"]["AB"] == approx(results(truss_span(12, truss, *nodal))["bar_forces"]["AB"])


def test_a_load_beyond_the_nodes_of_a_listed_chord_is_never_lost():
    """The top nodes of this truss stop short of the bearings, which take their share as a person would give it."""
    nodes = {"L0": [0, 0], "L1": [4, 0], "L2": [8, 0], "U0": [2, 2], "U1": [6, 2]}
    pairs = ["L0 L1", "L1 L2", "U0 U1", "L0 U0", "U0 L1", "L1 U1", "U1 L2"]
    truss = {"nodes": nodes, "bars": [[*pair.split(), 1] for pair in pairs], "ends": [["L0"], ["L2"]]}
    case = results(truss_span(8, truss, {"member": "AB", "w": 10}, supports=("pin", "roller")))
    assert [reaction["Fy"] for reaction in case["reactions"].values()] == approx([40, 40])
    assert case["bar_forces"]["AB"]["U0-U1"] == approx(-30)


def test_a_load_at_the_far_end_reaches_its_support_whatever_the_span():
    truss = {"type": "warren", "panels": 7, "depth": 1.5, "chord": 0.003, "diagonal": 0.001}
    for span in (10 + i / 7.3 for i in range(40)):
        model = truss_span(span, truss, {"member": "AB", "P": 10, "at": span}, supports=("pin", "roller"))
        assert solve(model).reaction("B")["Fy"] == approx(10)
