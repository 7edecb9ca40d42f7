"""A structure that can move without straining is refused, and no other is."""

import numpy as np
import pytest

import hardy
from tests.support import structures
from tests.support.models import beam, frame, portal, solve, truss_span

HINGED_BEAM = {"AB": {}, "BC": {"hinges": ["B", "C"]}, "CD": {}}
TWO_PIECES = {"A": [0, 0], "B": [4, 0], "C": [0, 2], "D": [4, 2]}
OPEN_PANEL = {
    "nodes": {"L0": [0, 0], "L1": [4, 0], "U0": [0, 2], "U1": [4, 2]},
    "bars": [["L0", "L1", 1], ["U0", "U1", 1], ["L0", "U0", 1], ["L1", "U1", 1]],
    "ends": [["L0", "U0"], ["L1", "U1"]],
}
NO_END_DEPTH = {"type": "howe", "panels": 4, "depth": 0, "rise": 2, "chord": 1, "diagonal": 1}


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (beam([5], ["free", "free"]), "no supports"),
        (beam([5], ["pin", "free"]), "member AB can rotate about A, so that joint B moves"),
        (beam([5, 2], ["pin", "roller", "free"], members={"BC": {"hinges": ["B"]}}), "BC can rotate about B"),
        (portal(feet=("pin", "pin"), members=HINGED_BEAM), "joint B can move horizontally .* AB and CD rotate"),
        (portal(feet=("roller", "roller")), "horizontally .* the structure slides"),
        (portal(feet=("pin", "roller-x")), "joint C can move both horizontally and vertically"),
        (beam([5], ["roller", "roller"], {"joint": "B", "Fx": 1}), "rollers alone, and a load moves joint B"),
        (beam([5], ["pin", "pin"], {"joint": "B", "M": 1}, members={"AB": {"hinges": ["B"]}}), "Every end at joint B"),
        (frame(TWO_PIECES, {"A": "fixed"}, "AB CD"), "member CD can rotate"),
        (truss_span(4, OPEN_PANEL), "The truss is a mechanism: node U. can move horizontally"),
    ],
)
def test_the_refusal_says_what_moves(model, message):
    with pytest.raises(hardy.UnstableError, match=message) as refusal:
        solve(model)
    assert refusal.value.problems[0].remedy


@pytest.mark.parametrize(
    "model",
    [
        truss_span(8, NO_END_DEPTH, supports=("pin", "fixed")),
        truss_span(8, NO_END_DEPTH, {"joint": "B", "M": 5}, supports=("pin", "roller")),
        portal(members={"AB": {}, "BC": {"truss": "t", "hinges": ["C"]}, "CD": {}}, trusses={"t": NO_END_DEPTH}),
    ],
)
def test_a_truss_with_no_depth_at_an_end_that_must_carry_moment(model):
    with pytest.raises(hardy.InputError, match="no depth at B") as refusal:
        solve(model)
    assert len(refusal.value.problems) == 1


def is_mechanism(data):
    """By the rank of the matrix that takes every free displacement to every strain."""
    model = hardy.Model.from_dict(data)
    rows = []
    for member in model.members.values():
        (start, end), (cos, sin) = member.joints, member.direction
        rows.append({(start, 0): -cos, (start, 1): -sin, (end, 0): cos, (end, 1): sin})
        for joint, hinged in zip(member.joints, member.hinges, strict=True):
            if not hinged:
                rows.append(
                    {(start, 0): -sin, (start, 1): cos, (end, 0): sin, (end, 1): -cos, (joint, 2): member.length}
                )
    rows += [{(name, d): 1} for name, support in model.supports.items() for d in range(3) if support.restrains(d)]
    if model.rolls_freely:
        rows.append({("A", 0): 1})
    freedoms = sorted({freedom for row in rows for freedom in row})
    return np.linalg.matrix_rank([[row.get(freedom, 0) for freedom in freedoms] for row in rows]) < len(freedoms)


def test_the_verdict_matches_the_rank_of_the_strain_matrix():
    verdicts = []
    for seed in range(300):
        model = structures.scattered(seed) | {"loads": []}
        verdicts.append(is_mechanism(model))
        if verdicts[-1]:
            with pytest.raises(hardy.UnstableError):
                solve(model)
        else:
            assert solve(model).ok, seed
    assert 100 < sum(verdicts) < 200
