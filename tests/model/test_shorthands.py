"""What a model file may leave out."""

import pytest

import hardy
from tests.support.models import beam, frame, portal


def members_of(data):
    return hardy.Model.from_dict(data).members


def rigidities(data):
    return [member.section.modulus * member.section.segments[0].inertia[0] for member in members_of(data).values()]


def test_beam_makes_lettered_joints_and_members():
    model = hardy.Model.from_dict(beam([8, 6], ["fixed", "roller", "free"], I=[1, 2]))
    assert [(joint.name, joint.x, joint.y) for joint in model.joints.values()] == [
        ("A", 0, 0),
        ("B", 8, 0),
        ("C", 14, 0),
    ]
    assert (list(model.members), list(model.supports)) == (["AB", "BC"], ["A", "B"])


def test_letters_go_on_past_z():
    assert list(members_of(beam([1] * 28, ["pin"] * 29)))[-3:] == ["ZAA", "AAAB", "ABAC"]


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({}, [1, 1]),
        ({"I": 3}, [3, 3]),
        ({"E": 2, "I": [3, 4]}, [6, 8]),
        ({"EI": [5, 7]}, [5, 7]),
        ({"E": 2, "I": 3, "members": {"BC": {"segments": [{"length": 6, "I": [5, 1]}]}}}, [6, 10]),
    ],
)
def test_stiffness_of_a_beam(keys, expected):
    assert rigidities(beam([8, 6], ["pin"] * 3, **keys)) == expected


def test_defaults_fill_only_what_a_member_lacks():
    members = {"AB": {}, "BC": {"I": 5}, "CD": {"EI": 7}}
    assert rigidities(portal(members=members, defaults={"E": 2, "I": 3})) == [6, 10, 7]


@pytest.mark.parametrize("name", ["N1N10", "N1-N10", "N1_N10"])
def test_a_name_spells_its_joints(name):
    assert members_of(frame({"N1": [0, 0], "N10": [1, 0]}, {}, name))[name].joints == ("N1", "N10")


def test_a_name_that_spells_two_pairs_is_refused():
    with pytest.raises(hardy.InputError, match="more than one pair"):
        members_of(frame({"1": [0, 0], "12": [1, 0], "2": [2, 0], "22": [3, 0]}, {}, "122"))


def test_keywords_override_the_analysis_table():
    model = hardy.Model.from_dict(portal(analysis={"method": "stiffness"}))
    assert hardy.solve(model).to_dict()["method"] == "stiffness"
    assert hardy.solve(model, method="slope-deflection").to_dict()["method"] == "slope-deflection"
