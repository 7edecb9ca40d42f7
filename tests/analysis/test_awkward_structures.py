"""Structures at the edges of the method: none may crash, mislead or raise a false alarm."""

import json

import numpy as np
import pytest
from pytest import approx

import hardy
from hardy.analysis.checks import BY_HAND
from hardy.analysis.result import study_of
from tests.support.cases import METHODS
from tests.support.models import beam, flat, frame, portal, results, solve, study, truss_span
from tests.support.structures import scaled_loads

pytestmark = pytest.mark.filterwarnings("error")

REAL = {"E": 2e8, "I": 1e-4}
TRUSS = {"type": "pratt", "panels": 6, "depth": 1.5, "chord": 0.003, "diagonal": 0.001, "E": 2e8}
SIMPLE = ["pin", "roller"]
SIDE_LOAD, BEAM_LOAD, SPAN_LOAD = {"joint": "B", "Fx": 5}, {"member": "BC", "w": 10}, {"member": "AB", "w": 10}


def heat(member, dT):
    return {"member": member, "dT": dT, "alpha": 1e-5, "depth": 0.4}


def settle(joint):
    return {"joint": joint, "settlement": 0.01}


def inertias(*values):
    return {name: {"I": value} for name, value in zip(("AB", "BC", "CD"), values, strict=True)}


def chain(count, supports, **section):
    """One span with a joint every metre."""
    return beam([1] * count, [supports[0], *["free"] * (count - 1), supports[1]], **section)


def kinked(rise, **tables):
    joints = {"A": [0, 0], "B": [5, rise], "C": [10, 0]}
    return frame(joints, {"A": "pin", "C": "pin"}, "AB BC", {"joint": "B", "Fy": -10}, **tables)


UNSTRAINED = {
    "no loads": portal(),
    "a load of zero": portal({"member": "BC", "w": 0}),
    "simple span, settled": beam([5], SIMPLE, settle("B"), **REAL),
    "simple span, heated": beam([5], SIMPLE, heat("AB", [20, 0]), **REAL),
    "every support settles alike": beam([5, 4], [*SIMPLE, "roller"], *map(settle, "ABC"), **REAL),
    "cantilever, heated": beam([8], ["free", "fixed"], heat("AB", [15, -15]), **REAL),
    "bent cantilever, settled": portal(settle("A"), feet=("fixed", "free"), defaults=REAL),
    "bent cantilever, heated": portal(heat("BC", 20), feet=("fixed", "free"), defaults=REAL),
    "bent cantilever, heated and free to stretch": portal(
        heat("BC", 20), feet=("fixed", "free"), defaults=REAL | {"A": 0.01}, analysis={"axial": True}
    ),
    "rollers and an overhang, heated": beam([2, 5], ["free", "roller", "roller"], heat("AB", 20), **REAL),
    "many joints, settled": chain(12, SIMPLE, **REAL) | {"loads": [settle("A")]},
    "truss, heated": truss_span(12, TRUSS, heat("AB", [30, 10]), supports=SIMPLE),
}
NO_END_MOMENTS = {
    "simple span": beam([5], SIMPLE, SPAN_LOAD),
    "loads down the columns": portal({"joint": "B", "Fy": -10}, {"joint": "C", "Fy": -10}),
    "cantilever pulled": beam([5], ["fixed", "free"], SIDE_LOAD),
    "gabled truss on rollers": truss_span(12, TRUSS | {"rise": 1}, SPAN_LOAD, supports=("roller", "roller")),
    "triangular truss between pins": truss_span(
        12, TRUSS | {"rise": 2, "depth": 0}, SPAN_LOAD, supports=("pin", "pin")
    ),
}
OTHERS = {
    "truss as a cantilever": truss_span(12, TRUSS, SPAN_LOAD, supports=("fixed", "free")),
    "truss of one panel": truss_span(3, TRUSS | {"panels": 1}, {"member": "AB", "node": "U1", "Fx": 4}),
    "truss with a rigid web": portal(
        BEAM_LOAD,
        SIDE_LOAD,
        members={"AB": REAL, "BC": {"truss": "t"}, "CD": REAL},
        trusses={"t": TRUSS | {"diagonal": 1e3}},
    ),
    "truss with rigid chords": truss_span(12, TRUSS | {"chord": 1e3}, SPAN_LOAD),
    "springs only": beam([5, 4], [{"ky": 100, "kx": 10}, {"ky": 100}, {"ky": 300}], SPAN_LOAD, **REAL),
    "springs that are all but rigid": beam(
        [5, 4], [{"ky": 1e20, "kr": 1e20}, {"ky": 1e20}, "roller"], SPAN_LOAD, **REAL
    ),
    "N and mm": beam([6000, 8000], ["fixed", "roller", "pin"], SPAN_LOAD, E=2.1e5, I=3e8)
    | {"units": {"force": "N", "length": "mm"}},
    "tiny loads": portal({"member": "BC", "w": 1e-20}, {"joint": "B", "Fx": 1e-20}),
    "carry-over above 1": beam(
        [5, 5], ["pin", "roller", "fixed"], BEAM_LOAD, members={"AB": {"K": [1, 6], "carry_over": [1.8, 0.3]}}
    ),
    "two members between the same joints": frame({"A": [0, 0], "B": [5, 0]}, {"A": "fixed"}, "AB BA", SPAN_LOAD),
    "a hair out of square": frame(
        {"A": [0, 0], "B": [1e-4, 4], "C": [6, 4.0001], "D": [6, 0]}, {"A": "pin", "D": "pin"}, "AB BC CD", SIDE_LOAD
    ),
    "a very short member": beam([5, 0.001, 5], ["fixed", "free", "roller", "pin"], SPAN_LOAD),
    "stiff beam": portal(BEAM_LOAD, SIDE_LOAD, members=inertias(1, 1e6, 1)),
    "stiff columns on pins": portal(BEAM_LOAD, SIDE_LOAD, feet=("pin", "pin"), members=inertias(1e6, 1, 1e6)),
    "stiff beam, settled": portal(settle("D"), members=inertias(1e-4, 100, 1e-4), defaults={"E": 2e8}),
}


def solve_every_way(model):
    result = solve(model, method=list(METHODS))
    worked = study_of(result)
    assert result.ok
    json.dumps(result.to_dict(tables=True), allow_nan=False)
    for method in METHODS:
        assert all(check.passed for check in worked.check(worked.by_hand(method), BY_HAND)["default"]), method
    for options in ({"decimals": 0}, {"cycles": 1}, {"symmetry": True}):
        try:
            assert solve(model, **options).to_dict()["checks"]["passed"]
        except hardy.InputError as error:
            assert "Keep more decimals or cycles" in str(error)
    return result.to_dict()["cases"]["default"]


@pytest.mark.parametrize("name", UNSTRAINED)
def test_unstrained(name):
    case = solve_every_way(UNSTRAINED[name])
    assert not any(value for kind in ("end_moments", "reactions") for value in flat(case[kind]).values())
    assert not any(case["contraflexure"].values())


@pytest.mark.parametrize("name", NO_END_MOMENTS)
def test_no_end_moments(name):
    assert not any(flat(solve_every_way(NO_END_MOMENTS[name])["end_moments"]).values())


@pytest.mark.parametrize("load", [BEAM_LOAD, SIDE_LOAD, settle("D"), heat("BC", [30, 5]), {"joint": "A", "M": 1}])
def test_loads_that_cancel(load):
    parts = [
        part | {"case": case}
        for case, f in zip("PQR", (0.1, 0.2, 0.3), strict=True)
        for part in scaled_loads([load], f)
    ]
    combined = portal(*parts, defaults=REAL, combinations={"U": {"P": 1, "Q": 1, "R": -1}})
    in_one_case = portal(*(part for f in (0.1, 0.2, -0.3) for part in scaled_loads([load], f)), defaults=REAL)
    assert solve(combined, method=list(METHODS)).ok and solve(in_one_case, method=list(METHODS)).ok


@pytest.mark.parametrize("name", OTHERS)
def test_others(name):
    assert any(flat(solve_every_way(OTHERS[name])["reactions"]).values())


@pytest.mark.parametrize("method", METHODS)
def test_settlement_under_a_rigid_beam_is_worked_to_the_real_moments_not_the_clamped_ones(method):
    """The beam turns through Δ/L, and each column, free to sway, takes EI/h times that."""
    worked = study(OTHERS["stiff beam, settled"], method=method)
    moments = worked.by_hand(method).cases["default"].moments
    assert np.abs(moments) == approx([2e4 / 4 * 0.01 / 6] * 6, rel=1e-3)


@pytest.mark.parametrize("method", METHODS)
def test_a_joint_every_metre_changes_nothing(method):
    model = chain(20, ["fixed", "roller"], **REAL)
    model["loads"] = [{"member": name, "w": 0.1} for name in hardy.Model.from_dict(model).members]
    worked = study(model, method=method)
    assert worked.ok
    assert worked.reported.cases["default"].moments[0] == approx(-0.1 * 20**2 / 8, rel=1e-8)
    assert worked.by_hand(method).cases["default"].moments[0] == approx(-0.1 * 20**2 / 8, rel=1e-3)


def test_a_span_in_three_hundred_pieces_keeps_its_digits():
    model = chain(300, ["fixed", "roller"], EI=1e9) | {"loads": [{"joint": "KO", "M": 8}]}
    assert results(model)["end_moments"]["AB"]["A"] == approx(4, rel=1e-8)


def test_members_all_but_in_line_are_refused_unless_they_may_stretch():
    with pytest.raises(hardy.InputError, match="almost, but not quite, in line"):
        solve(kinked(1e-4))
    case = results(kinked(1e-4, defaults=REAL | {"A": 0.01}), axial=True)
    assert case["end_moments"]["AB"]["B"] == approx(-10 * 10 / 4, rel=1e-5)


def test_a_kink_that_comes_of_rounded_coordinates_draws_a_warning():
    assert "very flat arch" in solve(kinked(0.01)).warnings[0]
    assert not solve(kinked(0.5)).warnings


def test_a_small_kink_over_a_column_draws_none():
    joints = {"A": [0, 0], "B": [5, 0.01], "C": [10, 0], "D": [5, -3]}
    assert not solve(frame(joints, dict.fromkeys("ACD", "pin"), "AB BC BD", SPAN_LOAD)).warnings


@pytest.mark.parametrize("load", [heat("AB", 20), {"joint": "B", "dx": 0.001}])
def test_a_change_of_length_that_a_member_cannot_follow_is_refused(load):
    with pytest.raises(hardy.InputError, match=r"change the length of member AB.* axial = true"):
        solve(beam([5], ["pin", "pin"], load, **REAL))


def test_what_neglecting_axial_strain_changes_is_reported_and_warned_of():
    model = portal(SIDE_LOAD, defaults=REAL | {"A": 1e-4})
    rigid, stretched = (
        np.array([*flat(results(model, axial=axial)["end_moments"]).values()]) for axial in (False, True)
    )
    report = solve(model).to_dict()
    peak = max(np.abs(rigid).max(), np.abs(stretched).max())
    assert report["checks"]["axial_strain_effect"] == approx(np.abs(stretched - rigid).max() / peak)
    assert "Neglecting axial strain" in report["warnings"][0]
    assert not solve(portal(SIDE_LOAD, defaults=REAL | {"A": 0.01})).warnings


@pytest.mark.parametrize(
    ("model", "fault"),
    [
        (portal(BEAM_LOAD, members=inertias(1, 1, 2)), "differs in stiffness"),
        (portal(BEAM_LOAD, feet=("fixed", "pin")), "supported differently"),
        (portal(BEAM_LOAD, SIDE_LOAD), "neither symmetric nor antisymmetric"),
        (beam([4, 6], ["pin", "roller", "roller"], SPAN_LOAD), "joint B has no mirror image"),
    ],
)
def test_what_breaks_symmetry_is_named(model, fault):
    result = solve(model, symmetry=True)
    assert result.ok and fault in result.warnings[0]
