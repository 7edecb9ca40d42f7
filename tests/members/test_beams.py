"""Constants and fixed-end moments of solid members, against closed forms."""

import math

import numpy as np
import pytest
from pytest import approx

from tests.support.models import beam, results, solve

L, w, P = 8.0, 6.0, 30.0


def fixed_beam(*loads, **member):
    return beam([L], ["fixed", "fixed"], *({"member": "AB", **load} for load in loads), members={"AB": member})


def constants(**member):
    found = solve(fixed_beam(**member)).to_dict()["constants"]["AB"]
    return [*found["K"].values(), *found["carry_over"].values()]


def from_flexibilities(f11, f12, f22):
    determinant = f11 * f22 - f12**2
    return [f22 / determinant, f11 / determinant, f12 / f22, f12 / f11]


# The second is all but uniform, so that the integration must give the same as the formulas.
@pytest.mark.parametrize(
    "section", [{"I": 2}, {"segments": [{"length": 3, "I": 2}, {"length": 5, "I": [2, 2 + 1e-9]}]}]
)
@pytest.mark.parametrize(
    ("load", "near", "far"),
    [
        ({"w": w}, -w * L**2 / 12, w * L**2 / 12),
        ({"w": w, "direction": "up"}, w * L**2 / 12, -w * L**2 / 12),
        ({"w": [0, w]}, -w * L**2 / 30, w * L**2 / 20),
        ({"w": w, "end": L / 2}, -11 * w * L**2 / 192, 5 * w * L**2 / 192),
        ({"w": [w, 0], "end": L / 2}, -23 * w * L**2 / 960, 7 * w * L**2 / 960),
        ({"w": [0, w], "end": L / 2}, -w * L**2 / 30, 3 * w * L**2 / 160),
        ({"P": P, "at": 2}, -P * 2 * 6**2 / L**2, P * 2**2 * 6 / L**2),
        ({"M": 12, "at": L / 2}, 3, 3),
        ({"M": 12, "at": L / 2, "direction": "counterclockwise"}, -3, -3),
        ({"M": 12, "at": 0}, -12, 0),
    ],
)
def test_fixed_end_moments(load, near, far, section):
    assert results(fixed_beam(load, **section))["fixed_end_moments"]["AB"] == approx({"A": near, "B": far}, abs=1e-7)


def test_prismatic_constants():
    assert constants(E=3, I=5) == approx([4 * 15 / L, 4 * 15 / L, 0.5, 0.5])


def test_stepped_constants():
    """Each half contributes 7/24, 1/12 and 1/24 of L over its own EI."""
    segments = [{"length": L / 2, "I": 4}, {"length": L / 2, "I": 1}]
    expected = from_flexibilities(L * (7 / 4 + 1) / 24, L * (1 / 4 + 1) / 12, L * (1 / 4 + 7) / 24)
    assert constants(segments=segments) == approx(expected)


def test_straight_taper_whose_carry_over_passes_one():
    """With depth u from 1 to r, the flexibilities are integrals of powers of u."""
    r = 5
    u2, u1, u0 = math.log(r), 1 - 1 / r, (1 - 1 / r**2) / 2
    sums = np.array([r**2 * u0 - 2 * r * u1 + u2, (r + 1) * u1 - r * u0 - u2, u2 - 2 * u1 + u0])
    expected = from_flexibilities(*(L / (r - 1) ** 3 * sums))
    assert constants(segments=[{"length": L, "I": [1, r**3]}]) == approx(expected, rel=1e-10)
    assert expected[2] > 1


def test_shear_deformation_constants():
    phi = 12 * 9000 / (8e7 * 1e-4 * L**2)
    K, carry_over = (4 + phi) / (1 + phi) * 9000 / L, (2 - phi) / (4 + phi)
    assert constants(EI=9000, G=8e7, shear_area=1e-4) == approx([K, K, carry_over, carry_over])


def test_constants_given_as_morrisetts_flexibilities():
    """C₁ = L/EI and C₂ = L³/12EI describe a prismatic member."""
    assert constants(C1=L / 5, C2=L**3 / 60) == approx([20 / L, 20 / L, 0.5, 0.5])


def test_deflection_of_a_stepped_span_by_moment_areas():
    segments = [{"length": L / 4, "I": 1}, {"length": L / 2, "I": 2}, {"length": L / 4, "I": 1}]
    model = beam([L], ["pin", "roller"], {"member": "AB", "P": P, "at": L / 2}, members={"AB": {"segments": segments}})
    assert results(model)["deflections"]["AB"]["max"] == approx({"deflection": 3 * P * L**3 / 256, "at": L / 2})


def test_given_constants_take_their_given_fixed_end_moments():
    model = beam(
        [L],
        ["fixed", "roller"],
        {"member": "AB", "w": w, "fem": [-40, 30]},
        members={"AB": {"K": [6, 4], "carry_over": [0.4, 0.6]}},
    )
    case = results(model)
    assert case["end_moments"]["AB"] == approx({"A": -40 - 0.6 * 30, "B": 0})
    assert case["reactions"]["B"]["Fy"] == approx(w * L / 2 - 58 / L)
