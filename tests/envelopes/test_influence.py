"""Influence lines against closed forms, and against loads put on the structure one position at a time."""

import math
import random

import numpy as np
import pytest

import hardy
from hardy.analysis.envelope.checks import try_loads
from hardy.analysis.influence.study import effect_of
from hardy.model.loads import PointLoad
from tests.envelopes.examples import asked_of
from tests.support import models, structures


def line_of(data, **keys):
    report = models.solve(data | {"influence": [keys]}).to_dict()
    assert report["checks"]["passed"]
    return report["influence"][0]


SIMPLE = models.beam([10], ["pin", "roller"])
TWO_SPANS = models.beam([8, 8], ["pin", "roller", "roller"])


def test_the_support_moment_of_two_equal_spans():
    line, L = line_of(TWO_SPANS, effect="moment", member="AB", at=8), 8
    for point in line["ordinates"]:
        a = min(point["distance"], 2 * L - point["distance"])
        assert point["ordinate"] == pytest.approx(-a * (L**2 - a**2) / (4 * L**2), abs=1e-11)
    assert line["min"]["ordinate"] == pytest.approx(-L / (6 * math.sqrt(3)))
    assert line["min"]["distance"] == pytest.approx(L / math.sqrt(3))
    assert line["areas"] == pytest.approx({"positive": 0, "negative": -(L**2) / 8})


def test_the_middle_reaction_of_two_equal_spans():
    line = line_of(TWO_SPANS, effect="reaction", joint="B")
    for point in line["ordinates"]:
        t = min(point["distance"], 16 - point["distance"]) / 8
        assert point["ordinate"] == pytest.approx(t * (3 - t**2) / 2, abs=1e-11)


def test_shear_jumps_by_one_and_the_train_stands_against_the_jump():
    line = line_of(SIMPLE, effect="shear", member="AB", at=3, train=[40, 100], spacings=[2])
    assert [p["ordinate"] for p in line["ordinates"] if p["distance"] == 3] == pytest.approx([-0.3, 0.7])
    assert line["train"]["max"]["value"] == pytest.approx(100 * 0.7 + 40 * 0.5)
    assert line["train"]["min"]["value"] == pytest.approx(-100 * 0.3 - 40 * 0.1)
    assert [line["train"][sense]["reversed"] for sense in ("max", "min")] == [False, True]


def test_a_train_that_cannot_turn_round():
    line = line_of(SIMPLE, effect="shear", member="AB", at=3, train=[40, 100], spacings=[2], reversible=False)
    assert line["train"]["min"]["value"] == pytest.approx(-40 * 0.3 - 100 * 0.1)


def test_a_train_that_can_only_relieve_stays_off():
    train = line_of(SIMPLE, effect="moment", member="AB", at=5, train=[10, 10], spacings=[30])["train"]
    assert train["max"]["value"] == pytest.approx(25)
    assert train["min"] == {"value": 0, "lead": None, "reversed": False, "loads": []}


def test_the_worst_position_may_have_no_load_at_any_landmark():
    train = line_of(TWO_SPANS, effect="moment", member="BC", at=0, train=[1, 1], spacings=[2])["train"]["min"]
    # With both loads in one span, the slopes of a(L² − a²) at a and at a + 2 cancel.
    a = math.sqrt(64 / 3 - 1) - 1
    assert train["value"] == pytest.approx(-sum(x * (64 - x**2) for x in (a, a + 2)) / 256)
    assert train["lead"] == pytest.approx(a + 2)


def test_loads_on_both_tips_at_once():
    data = models.beam([2, 6, 2], ["free", "pin", "roller", "free"])
    line = line_of(data, effect="moment", member="BC", at=3, train=[10, 10], spacings=[10])
    assert line["train"]["min"]["value"] == pytest.approx(-20)


def test_a_load_on_the_very_tip_shears_the_section_beside_it():
    line = line_of(models.beam([3], ["fixed", "free"]), effect="shear", member="AB", at=3, train=[7])
    assert line["train"]["max"]["value"] == pytest.approx(7)


def test_the_load_is_not_lost_at_the_far_end_of_a_truss():
    truss = {"type": "warren", "panels": 3, "depth": 1, "chord": 1, "diagonal": 1}
    # In binary arithmetic 6 × span / 6 falls short of this span.
    span = next(s for s in (13 + i / 10 for i in range(99)) if s * 6 / 6 < s)
    line = line_of(models.truss_span(span, truss, supports=("pin", "roller")), effect="reaction", joint="B")
    assert line["ordinates"][-1]["ordinate"] == pytest.approx(1)


def test_a_diagonal_of_a_simple_pratt_truss():
    truss = {"type": "pratt", "panels": 6, "depth": 4, "chord": 1, "diagonal": 1}
    data = models.truss_span(18, truss, supports=("pin", "roller"))
    line = line_of(data, effect="bar-force", member="AB", bar="L2-U1", chord="bottom")
    shears = [0, -1 / 6, 4 / 6, 3 / 6, 2 / 6, 1 / 6, 0]
    assert [point["ordinate"] for point in line["ordinates"]] == pytest.approx([v * 5 / 4 for v in shears])


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", structures.KINDS)
def test_ordinates_and_trains_agree_with_loads_placed_one_position_at_a_time(kind, seed):
    study, rng = models.study(asked_of(kind, seed)), random.Random(seed)
    assert study.ok
    for traced in study.influences:
        line, train = traced.line, traced.line.asked.train
        distances = [rng.uniform(0, line.length) for _ in range(8)]
        loads = [
            [PointLoad(member=member.name, at=at, force=1, chord=line.asked.chord)]
            for member, at in map(line.place, distances)
        ]
        direct = [effect_of(line.asked, trial) for trial in try_loads(study.frame, loads)]
        assert [line.curve.at(x) for x in distances] == pytest.approx(direct, abs=1e-7 * line.scale)
        xs, ordinates = np.array(dense(line)).T
        on_ends = [
            end + way * d
            for end in (-1e-7 + 1e-12, line.length + 1e-7 - 1e-12)
            for way in (-1, 1)
            for d in train.offsets
        ]
        leads = np.append(np.linspace(-15, line.length + 15, 20001), on_ends)
        totals = [
            sum(
                P * np.interp(leads + way * d, xs, ordinates, 0, 0)
                for P, d in zip(train.loads, train.offsets, strict=True)
            )
            for way in (-1, 1)
        ]
        size = line.scale * sum(train.loads)
        for sense, placing in zip((1, -1), traced.placings, strict=True):
            # A search in steps can only fall short, and by no more than its step allows.
            assert -1e-5 * size <= sense * placing.value - np.max(sense * np.array(totals)) <= 5e-3 * size


def dense(line):
    """A piece of no width at an end of the path is given a little, so that a load can be put on it."""
    points = [(x, piece.at(x)) for piece in line.curve.pieces for x in np.linspace(piece.start, piece.end, 300)]
    return [(-1e-7, points[0][1]), *points, (line.length + 1e-7, points[-1][1])]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"effect": "torque"}, "not one of the choices"),
        ({"effect": "reaction"}, "needs joint"),
        ({"effect": "reaction", "joint": "Z"}, 'no support at "Z"'),
        ({"effect": "reaction", "joint": "B", "component": "M"}, "no reaction M. Set component to Fy"),
        ({"effect": "reaction", "joint": "B", "at": 1}, "at does not apply"),
        ({"effect": "moment", "member": "BA", "at": 1}, 'Did you mean "AB"'),
        ({"effect": "moment", "member": "AB", "at": 9}, "off member AB"),
        ({"effect": "bar-force", "member": "AB", "bar": "U0-U1"}, "not a truss"),
        ({"effect": "reaction", "joint": "B", "path": ["AB", "AB"]}, "twice"),
        ({"effect": "reaction", "joint": "B", "path": ["AB", "CD"]}, "does not carry on"),
        ({"effect": "reaction", "joint": "B", "chord": "top"}, "crosses no truss"),
        ({"effect": "reaction", "joint": "B", "train": [1, 2]}, "has 1 spacing"),
        ({"effect": "reaction", "joint": "B", "spacings": [1]}, "there is none"),
    ],
)
def test_a_bad_request_is_refused_with_its_cause(keys, message):
    with pytest.raises(hardy.InputError, match=f"influence 1.*{message}"):
        hardy.Model.from_dict(models.beam([8, 8, 8], ["pin"] + ["roller"] * 3) | {"influence": [keys]})


def test_a_frame_of_two_floors_needs_its_path():
    with pytest.raises(hardy.InputError, match="Give path"):
        hardy.Model.from_dict(structures.regular_frame(2, 1) | {"influence": [{"effect": "reaction", "joint": "J0_0"}]})


def test_a_member_given_by_its_constants_cannot_be_crossed():
    data = models.beam([8, 8], ["pin", "roller", "roller"], members={"AB": {"K": 0.5, "carry_over": 0.5}})
    with pytest.raises(hardy.InputError, match="given by its constants"):
        hardy.Model.from_dict(data | {"influence": [{"effect": "reaction", "joint": "B"}]})
