"""PyNite agrees to 1e-4 of the largest value of each kind. Its very large areas allow no closer."""

import random

import numpy as np
import pytest

import hardy
from tests.support import structures
from tests.support.models import assert_close, flat, results
from tests.support.pynite import PyniteSolution

TOLERANCE = 1e-4


def stretching_frame(seed):
    model = structures.frame(seed) | {"analysis": {"axial": True}}
    for member in model["members"].values():
        member["A"] = 0.003
    return model


KINDS = [structures.beam, structures.frame, stretching_frame]


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("make", KINDS)
def test_beams_and_frames(make, seed):
    model = make(seed)
    ours, theirs = results(model), PyniteSolution(model)
    for kind in ("end_moments", "end_shears", "axial_forces", "reactions"):
        assert_close(ours[kind], getattr(theirs, kind)(), TOLERANCE, floor=1)
    assert_close(ours["displacements"], theirs.displacements(), TOLERANCE)


@pytest.mark.parametrize("seed", range(20, 24))
@pytest.mark.parametrize("make", KINDS)
def test_peaks_and_contraflexure_along_the_members(make, seed):
    model = make(seed)
    ours, theirs = results(model), PyniteSolution(model)
    lengths = {name: member.length for name, member in hardy.Model.from_dict(model).members.items()}
    for kind, key, curve in (
        ("extremes", "M", theirs.bending_moment),
        ("deflections", "deflection", theirs.deflection),
    ):
        slack = TOLERANCE * max(abs(value) for path, value in flat(ours[kind]).items() if path[-1] == key)
        for name, peaks in ours[kind].items():
            samples = [curve(name, x) for x in np.linspace(0, lengths[name], 23)[1:-1]]
            assert peaks["min"][key] - slack <= min(samples) and max(samples) <= peaks["max"][key] + slack
            for peak in peaks.values():
                # A couple makes the moment jump, so either side of the place may hold the peak.
                sides = [curve(name, x) for x in np.clip(peak["at"] + np.array([-1e-6, 1e-6]), 0, lengths[name])]
                assert min(abs(value - peak[key]) for value in sides) <= slack
    for name, places in ours["contraflexure"].items():
        for x in places:
            assert theirs.bending_moment(name, x - 1e-3) * theirs.bending_moment(name, x + 1e-3) < 0


@pytest.mark.parametrize("seed", range(12))
def test_truss_frames_bar_by_bar(seed):
    model, rng = structures.truss_frame(seed) | {"analysis": {"axial": True}}, random.Random(seed)
    trusses = [name for name, member in model["members"].items() if "truss" in member]
    model["loads"] = [load for load in model["loads"] if load.get("member") not in trusses]
    for name in trusses:
        for node in ("U1", "L1"):
            model["loads"].append({"member": name, "node": node, "Fx": rng.uniform(-9, 9), "Fy": rng.uniform(-50, 0)})
    ours, theirs = results(model), PyniteSolution(model)
    for kind in ("end_moments", "reactions", "displacements", "bar_forces"):
        assert_close(ours[kind], getattr(theirs, kind)(), TOLERANCE)
