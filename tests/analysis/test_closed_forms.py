"""Standard results from any handbook, written as formulas."""

import math

import pytest
from pytest import approx

from tests.support.cases import METHODS
from tests.support.models import beam, frame, portal, results

L, EI, w, P = 6.0, 9000.0, 10.0, 40.0
UNIFORM = {"member": "AB", "w": w}
pytestmark = pytest.mark.parametrize("method", METHODS)


def test_simple_span(method):
    case = results(beam([L], ["pin", "roller"], UNIFORM, EI=EI), method=method)
    assert case["extremes"]["AB"]["max"] == approx({"M": w * L**2 / 8, "at": L / 2})
    assert case["end_shears"]["AB"] == approx({"A": w * L / 2, "B": -w * L / 2})
    assert case["deflections"]["AB"]["max"] == approx({"deflection": 5 * w * L**4 / (384 * EI), "at": L / 2})
    assert case["displacements"]["A"]["rotation"] == approx(w * L**3 / (24 * EI))
    assert case["contraflexure"]["AB"] == []


def test_simple_span_under_a_triangle(method):
    case = results(beam([L], ["pin", "roller"], {"member": "AB", "w": [0, w]}, EI=EI), method=method)
    assert case["extremes"]["AB"]["max"] == approx({"M": w * L**2 / (9 * math.sqrt(3)), "at": L / math.sqrt(3)})
    assert case["deflections"]["AB"]["max"]["at"] == approx(L * math.sqrt(1 - math.sqrt(8 / 15)))


def test_fixed_ends(method):
    case = results(beam([L], ["fixed", "fixed"], UNIFORM, EI=EI), method=method)
    assert case["contraflexure"]["AB"] == approx([L / 2 * (1 + sign / math.sqrt(3)) for sign in (-1, 1)])
    assert case["deflections"]["AB"]["max"]["deflection"] == approx(w * L**4 / (384 * EI))


def test_propped_cantilever(method):
    case = results(beam([L], ["fixed", "roller"], UNIFORM, EI=EI), method=method)
    assert case["extremes"]["AB"]["max"] == approx({"M": 9 * w * L**2 / 128, "at": 5 * L / 8})
    assert case["extremes"]["AB"]["min"] == approx({"M": -w * L**2 / 8, "at": 0})
    assert case["contraflexure"]["AB"] == approx([L / 4])
    assert case["fixed_end_moments"]["AB"] == approx({"A": -w * L**2 / 12, "B": w * L**2 / 12})


def test_cantilever(method):
    case = results(beam([L], ["fixed", "free"], UNIFORM, {"joint": "B", "Fy": -P}, EI=EI), method=method)
    assert case["reactions"]["A"] == approx({"Fx": 0, "Fy": w * L + P, "M": -w * L**2 / 2 - P * L})
    drop, slope = w * L**4 / (8 * EI) + P * L**3 / (3 * EI), w * L**3 / (6 * EI) + P * L**2 / (2 * EI)
    assert case["displacements"]["B"] == approx({"dx": 0, "dy": -drop, "rotation": slope})
    assert case["fixed_end_moments"]["AB"] == approx({"A": -w * L**2 / 12, "B": w * L**2 / 12})


def test_guided_end(method):
    case = results(beam([L], ["fixed", {"hold": ["rotation"]}], UNIFORM, EI=EI), method=method)
    assert case["end_moments"]["AB"] == approx({"A": -w * L**2 / 3, "B": -w * L**2 / 6})


def test_settlement_and_imposed_rotation(method):
    moved = [{"joint": "B", "settlement": 0.01}, {"joint": "A", "rotation": 0.002}]
    case = results(beam([L], ["fixed", "fixed"], *moved, EI=EI), method=method)
    sway = -6 * EI * 0.01 / L**2
    assert case["end_moments"]["AB"] == approx({"A": sway + 4 * EI * 0.002 / L, "B": sway + 2 * EI * 0.002 / L})


def test_restrained_temperature(method):
    heat = {"member": "AB", "dT": [30, 10], "depth": 0.5, "alpha": 1.2e-5}
    case = results(beam([L], ["fixed", "fixed"], heat, E=2e8, I=EI / 2e8, A=0.01), method=method, axial=True)
    assert case["axial_forces"]["AB"]["A"] == approx(-2e8 * 0.01 * 1.2e-5 * 20)
    assert case["extremes"]["AB"]["min"]["M"] == approx(EI * 1.2e-5 * 20 / 0.5)


def test_shear_deformation(method):
    section = {"EI": EI, "G": 8e7, "shear_area": 1e-4}
    simple = results(beam([L], ["pin", "roller"], UNIFORM, **section), method=method)
    assert simple["deflections"]["AB"]["max"]["deflection"] == approx(5 * w * L**4 / (384 * EI) + w * L**2 / (8 * 8e3))
    propped = results(beam([L], ["fixed", "roller"], UNIFORM, **section), method=method)
    assert propped["end_moments"]["AB"]["A"] == approx(-w * L**2 / 8 / (1 + 3 * EI / (8e3 * L**2)))


def test_portal_under_a_side_load(method):
    h, k = 4, 4 / 6
    case = results(portal({"joint": "B", "Fx": P}), method=method)
    knee = P * h / 2 * 3 * k / (6 * k + 1)
    assert case["end_moments"]["AB"] == approx({"A": knee - P * h / 2, "B": -knee})
    assert case["axial_forces"]["AB"]["A"] == approx(2 * knee / 6)
    assert case["axial_forces"]["BC"]["B"] == approx(-P / 2)


def test_two_hinged_portal_whose_beam_is_heated(method):
    h, span = 4, 6
    model = portal({"member": "BC", "dT": 30, "alpha": 1e-5}, feet=("pin", "pin"), defaults={"EI": EI})
    thrust = EI * 30e-5 * span / (2 * h**3 / 3 + h**2 * span)
    assert results(model, method=method)["reactions"]["A"]["Fx"] == approx(thrust)


def test_three_hinged_arch(method):
    loads = [{"member": member, "w": w, "projected": True} for member in ("AB", "BC")]
    members = {"AB": {"hinges": ["B"]}, "BC": {}}
    model = frame({"A": [0, 0], "B": [8, 3], "C": [16, 0]}, {"A": "pin", "C": "pin"}, members, *loads)
    assert results(model, method=method)["reactions"]["A"] == approx({"Fx": w * 16**2 / 8 / 3, "Fy": 8 * w, "M": 0})


@pytest.mark.parametrize(("areas", "left"), [({}, 2 / 3), ({"A": [1, 4]}, 1 / 3)])
def test_an_axial_force_that_statics_cannot_split(areas, left, method):
    """It goes by EA/L, with EA equal unless every member has an area."""
    case = results(beam([2, 4], ["pin", "roller", "pin"], {"joint": "B", "Fx": P}, **areas), method=method)
    assert [case["axial_forces"][member]["B"] for member in ("AB", "BC")] == approx([left * P, (left - 1) * P])
