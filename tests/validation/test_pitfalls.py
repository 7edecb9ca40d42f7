"""Small inputs that frame programs are known to get wrong. Every value follows from statics or a closed form."""

import math

import pytest
from pytest import approx

import hardy
from tests.support.cases import METHODS
from tests.support.models import beam, frame, portal, results, solve

SIMPLE = ["pin", "roller"]
every_method = pytest.mark.parametrize("method", METHODS)


def reactions(case, key="Fy"):
    return [reaction[key] for reaction in case["reactions"].values()]


@every_method
def test_couple_within_a_span(method):
    case = results(beam([5], SIMPLE, {"member": "AB", "M": 10, "at": 2.5}), method=method)
    assert reactions(case) == approx([-2, 2])
    assert case["extremes"]["AB"] == {"max": approx({"M": 5, "at": 2.5}), "min": approx({"M": -5, "at": 2.5})}


@every_method
def test_loads_add(method):
    case = results(beam([6], SIMPLE, {"member": "AB", "w": 10}, {"member": "AB", "w": 5}), method=method)
    assert reactions(case) == approx([45, 45])


@every_method
def test_load_along_a_member(method):
    case = results(beam([5], ["pin", "pin"], {"member": "AB", "w": 10, "direction": "right"}), method=method)
    assert reactions(case, "Fx") == approx([-25, -25])
    assert case["axial_forces"]["AB"] == approx({"A": 25, "B": -25})


@every_method
@pytest.mark.parametrize("supports", [SIMPLE, ["fixed", "fixed"]])
@pytest.mark.parametrize(
    ("load", "expected"),
    [
        ({"member": "AB", "P": 7, "at": 0}, [7, 0]),
        ({"member": "AB", "P": 7, "at": 5}, [0, 7]),
        ({"joint": "B", "Fy": -7}, [0, 7]),
    ],
)
def test_load_exactly_at_a_support_reaches_it_once(load, expected, supports, method):
    case = results(beam([5], supports, load), method=method)
    assert reactions(case) == approx(expected)
    assert reactions(case, "M") == [0, 0]


@pytest.mark.parametrize("end", [7.07, 7.072])
def test_position_against_a_rounded_length(end):
    load = {"member": "AB", "w": 10, "end": end}
    case = results(frame({"A": [0, 0], "B": [5, 5]}, {"A": "pin", "B": "roller"}, "AB", load))
    assert reactions(case) == approx([5 * math.sqrt(50)] * 2, rel=1e-12)


@pytest.mark.parametrize("load", [{"P": 1, "at": 7}, {"P": 1, "at": -1}, {"w": 1, "end": 5.01}, {"M": 1, "at": 6}])
def test_load_off_the_member_is_refused(load):
    with pytest.raises(hardy.InputError, match="off member AB, which is 5 long"):
        solve(beam([5], SIMPLE, {"member": "AB", **load}))


@every_method
def test_member_entered_right_to_left(method):
    model = frame({"A": [0, 0], "B": [6, 0]}, {"A": "pin", "B": "roller"}, "BA", {"member": "BA", "w": [0, 12]})
    assert reactions(results(model, method=method)) == approx([24, 12])


@every_method
@pytest.mark.parametrize("hinged", [["AB"], ["BC"], ["AB", "BC"]])
def test_hinge_on_either_member(hinged, method):
    loads = [{"member": member, "w": 9} for member in ("AB", "BC")]
    members = {member: {"hinges": ["B"]} for member in hinged}
    case = results(beam([5, 5], ["fixed", "free", "fixed"], *loads, members=members, EI=8000), method=method)
    assert reactions(case) == approx([45, 45])
    assert reactions(case, "M") == approx([-112.5, 112.5])
    assert case["displacements"]["B"]["dy"] == approx(-9 * 5**4 / (8 * 8000))
    slope = 9 * 5**3 / (6 * 8000)
    assert [case["end_rotations"][member]["B"] for member in ("AB", "BC")] == approx([slope, -slope])


@every_method
@pytest.mark.parametrize("members", [None, {"BC": {"hinges": ["C"]}}])
def test_hinge_at_a_pin(members, method):
    case = results(beam([6, 6], ["fixed", "roller", "pin"], {"member": "AB", "w": 10}, members=members), method=method)
    assert case["end_moments"]["AB"]["B"] == approx(90 / 7)


@every_method
@pytest.mark.parametrize("supports", [SIMPLE, ["fixed", "fixed"]])
def test_both_ends_hinged(supports, method):
    model = beam([10], supports, {"member": "AB", "P": 100, "at": 2}, members={"AB": {"hinges": ["A", "B"]}})
    assert reactions(results(model, method=method)) == approx([80, 20])


@every_method
def test_mechanism_is_refused_saying_what_moves(method):
    with pytest.raises(hardy.UnstableError, match="joint B can move vertically"):
        solve(beam([5, 5], ["pin", "free", "roller"], members={"AB": {"hinges": ["B"]}}), method=method)


@every_method
def test_hinged_triangle_is_no_mechanism(method):
    members = {name: {"hinges": list(name)} for name in ("AB", "BC", "AC")}
    joints = {"A": [0, 0], "B": [4, 3], "C": [8, 0]}
    case = results(frame(joints, {"A": "pin", "C": "roller"}, members, {"joint": "B", "Fy": -60}), method=method)
    assert [forces[name[0]] for name, forces in case["axial_forces"].items()] == approx([-50, -50, 40])
    assert not any(moment for ends in case["end_moments"].values() for moment in ends.values())


@every_method
def test_reaction_of_a_spring(method):
    supports = [{"hold": ["y"], "kx": 300, "kr": 2000}, {"ky": 500}, "roller"]
    loads = [{"member": "AB", "w": 10}, {"joint": "C", "Fx": 6}]
    case = results(beam([4, 6], supports, *loads, EI=9000), method=method)
    for joint, force, movement, stiffness in (
        ("A", "Fx", "dx", 300),
        ("A", "M", "rotation", 2000),
        ("B", "Fy", "dy", 500),
    ):
        assert case["reactions"][joint][force] == approx(-stiffness * case["displacements"][joint][movement])
    assert (sum(reactions(case, "Fx")), sum(reactions(case))) == approx((-6, 40))


@every_method
def test_peak_between_samples(method):
    case = results(beam([10], SIMPLE, {"member": "AB", "P": 100, "at": 3.333}), method=method)
    assert case["extremes"]["AB"]["max"] == approx({"M": 100 * 3.333 * 6.667 / 10, "at": 3.333}, rel=1e-12)


@every_method
def test_combination_factors_every_load_and_keeps_the_parabola(method):
    loads = [{"member": "AB", "w": 10, "case": "D"}, {"joint": "B", "M": 20, "Fy": -4, "case": "L"}]
    model = beam([6], SIMPLE, *loads) | {"combinations": {"ULS": {"D": 1.35, "L": 1.5}}}
    case = solve(model, method=method).to_dict()["combinations"]["ULS"]
    w, left = 13.5, 13.5 * 3 - 30 / 6
    assert reactions(case) == approx([left, 6 * w + 6 - left])
    assert case["extremes"]["AB"]["max"] == approx({"M": left**2 / (2 * w), "at": left / w})


@pytest.mark.parametrize(
    ("model", "meant"),
    [
        (portal(members={"AB": {"hinge": ["B"]}, "BC": {}, "CD": {}}), "hinges"),
        (portal(suport={}), "supports"),
        (portal(feet=("fixed", "pined")), "pin"),
    ],
)
def test_mistyped_key_is_refused_with_the_nearest_word(model, meant):
    with pytest.raises(hardy.InputError, match=f'Did you mean "{meant}"'):
        solve(model)
