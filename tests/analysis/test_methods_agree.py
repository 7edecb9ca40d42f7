"""The three methods and the independent check give one answer, on seeded random structures of every kind."""

import random

import numpy as np
import pytest

import hardy
from hardy.analysis.symmetry import ANTISYMMETRIC, SYMMETRIC
from tests.support import structures
from tests.support.cases import METHODS
from tests.support.models import solve, study

SEEDS = range(20)


def assert_agreement(model, **options):
    worked = study(model, method=list(METHODS), **options)
    assert worked.ok
    for case, reference in worked.references.items():
        for method, solution in worked.exact.items():
            response = solution.responses[case]
            error = np.abs(worked.frame.by_member(response.moments) - reference.moments).max()
            assert error <= 1e-8 * max(response.peak_moment, 1), method
            for m, forces in reference.bar_forces.items():
                assert response.bar_forces[m].totals == pytest.approx(forces, abs=1e-8 * max(np.abs(forces).max(), 1))
    return worked


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", structures.KINDS)
def test_random_structures(kind, seed):
    assert_agreement(structures.KINDS[kind](seed), modified_stiffness=bool(seed % 3))


def test_the_random_trusses_include_negative_and_positive_carry_over():
    factors = []
    for seed in SEEDS[:6]:
        constants = solve(structures.truss_frame(seed)).to_dict()["constants"].values()
        factors += [factor for member in constants if "truss" in member for factor in member["carry_over"].values()]
    assert min(factors) < -0.2 and max(factors) > 0.1


@pytest.mark.parametrize("seed", range(10))
def test_members_given_by_their_constants(seed):
    model, rng = structures.frame(seed), random.Random(seed)
    for name, member in model["members"].items():
        if rng.random() < 0.6:
            near, far = (rng.uniform(1e4, 9e4) for _ in range(2))
            product = rng.uniform(-0.5, 0.9) * (near * far) ** 0.5
            del member["E"], member["I"]
            member |= {"K": [near, far], "carry_over": [product / near, product / far]}
            for load in model["loads"]:
                if load.get("member") == name:
                    load["fem"] = [rng.uniform(-40, 0), rng.uniform(0, 40)]
    assert_agreement(model)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize(("sign", "parity"), [(1, SYMMETRIC), (-1, ANTISYMMETRIC)])
def test_half_of_a_symmetric_structure(sign, parity, seed):
    model = structures.symmetric(seed, sign)
    worked = assert_agreement(model, symmetry=True, modified_stiffness=bool(seed % 2))
    assert [solution.groups[0].working.scheme.parity for solution in worked.exact.values()] == [parity] * 3


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", structures.KINDS)
def test_cases_and_combinations(kind, seed):
    model = structures.KINDS[kind](seed)
    model["loads"] = [load | {"case": "DL"[index % 2]} for index, load in enumerate(model["loads"])]
    assert_agreement(model | {"cases": {"D": {}, "L": {}}, "combinations": {"U": {"D": 1.35, "L": -0.7}}})


def test_structures_thrown_together_are_solved_or_refused():
    solved = 0
    for seed in range(150):
        try:
            assert_agreement(structures.scattered(seed))
            solved += 1
        except hardy.InputError as error:
            assert isinstance(error, hardy.UnstableError) or "keep their length" in str(error), seed
    assert solved > 50
