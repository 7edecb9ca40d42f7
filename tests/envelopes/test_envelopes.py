"""Envelopes against a search of every pattern, and against closed forms."""

import copy
import itertools

import pytest

import hardy
from hardy.analysis.checks import EXACT
from tests.envelopes.examples import equal_spans, patterned, place_of
from tests.support import models, structures

PEAKS = {"extremes": "M", "deflections": "deflection"}
PLAIN = ("end_moments", "end_shears", "axial_forces", "reactions", "displacements", "bar_forces")


def every_pattern(data):
    """Each pattern of each combination solved as an ordinary load case, by (combination, shares present)."""
    optional = [name for name, case in data["cases"].items() if case.get("pattern")]
    loadings = {}
    for name, factors in (data.get("combinations") or {case: {case: 1} for case in data["cases"]}).items():
        loads = [load for load in data["loads"] if load["case"] in factors]
        shares = list(dict.fromkeys((load["case"], *place_of(load)) for load in loads if load["case"] in optional))
        for size in range(len(shares) + 1):
            for present in itertools.combinations(shares, size):
                loadings[name, frozenset(present)] = [
                    structures.scaled_loads([load], factors[load["case"]])[0]
                    for load in loads
                    if load["case"] not in optional or (load["case"], *place_of(load)) in present
                ]
    plain = copy.deepcopy(data) | {"combinations": {}, "cases": {str(i): {} for i in range(len(loadings))}}
    plain["loads"] = [load | {"case": str(i)} for i, loads in enumerate(loadings.values()) for load in loads]
    return dict(zip(loadings, models.solve(plain).to_dict()["cases"].values(), strict=True))


def assert_matches_search(data, **options):
    report = models.solve(data, **options).to_dict()
    assert report["checks"]["passed"]
    envelope, solved = report["envelope"], every_pattern(data)
    for kind in (*PLAIN, *PEAKS):
        tables = {key: models.flat(case[kind]) for key, case in solved.items()}
        found = {path: value for path, value in models.flat(envelope[kind]).items() if path[-1] != "at"}
        assert {path[:-1] if kind in PLAIN else path for path in found} == {
            path for path in next(iter(tables.values())) if path[-1] != "at"
        }
        tolerance = 1e-8 * max(map(abs, found.values()), default=0) + 1e-10
        for path, value in found.items():
            sense, where = (path[-1], path[:-1]) if kind in PLAIN else (path[-2], path)
            worst = {"max": max, "min": min}[sense](table[where] for table in tables.values())
            assert abs(value - worst) <= tolerance, (kind, path)
            cause = envelope["governing"][kind]
            for key in path if kind in PLAIN else path[:-1]:
                cause = cause[key]
            present = {(c, k, name) for c, loaded in cause["loaded"].items() for k in loaded for name in loaded[k]}
            assert abs(value - tables[cause["combination"], frozenset(present)][where]) <= tolerance, (kind, path)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", structures.KINDS)
def test_the_envelope_and_its_named_patterns_equal_a_search_of_every_pattern(kind, seed):
    assert_matches_search(patterned(kind, seed))


@pytest.mark.parametrize("options", [{"method": "slope-deflection"}, {"method": "stiffness"}, {"symmetry": True}])
def test_every_method_gives_the_same_envelope(options):
    assert_matches_search(equal_spans(3), **options)


@pytest.mark.parametrize("kind", ["frame", "truss-frame"])
def test_without_patterns_the_combinations_alone_are_searched(kind):
    data = patterned(kind, 4) | {"cases": {"D": {}, "L": {}, "S": {}}}
    assert_matches_search(data)
    report = models.solve(data).to_dict()
    for member, peaks in report["envelope"]["extremes"].items():
        for sense, peak in peaks.items():
            governing = report["envelope"]["governing"]["extremes"][member][sense]["combination"]
            assert peak == pytest.approx(report["combinations"][governing]["extremes"][member][sense], abs=1e-9)


def test_without_combinations_each_case_is_taken_by_itself():
    assert_matches_search(patterned("beam", 7) | {"combinations": {}})


def test_three_equal_spans_have_the_textbook_coefficients():
    envelope = models.solve(equal_spans(3, dead=0, live=1)).to_dict()["envelope"]
    L = 6
    assert envelope["end_moments"]["AB"]["B"] == pytest.approx({"max": 7 / 60 * L**2, "min": -(L**2) / 60})
    assert envelope["extremes"]["AB"]["max"] == pytest.approx({"M": 0.45**2 / 2 * L**2, "at": 0.45 * L})
    assert envelope["extremes"]["BC"]["max"] == pytest.approx({"M": 0.075 * L**2, "at": L / 2})
    assert envelope["reactions"]["B"]["Fy"] == pytest.approx({"max": 1.2 * L, "min": -0.1 * L})
    assert envelope["shear_extremes"]["AB"]["min"] == pytest.approx({"V": -37 / 60 * L, "at": L})
    assert envelope["governing"]["extremes"]["AB"]["max"] == {
        "combination": "U",
        "loaded": {"L": {"members": ["AB", "CD"], "joints": []}},
    }


def test_a_peak_under_a_point_load_and_the_shear_on_each_side_are_exact():
    loads = [{"member": "AB", "P": 100, "at": 3.333}, {"member": "BC", "w": 10}]
    data = models.beam([10, 2], ["pin", "roller", "free"], *loads) | {"cases": {"default": {"pattern": True}}}
    envelope = models.solve(data).to_dict()["envelope"]
    assert envelope["extremes"]["AB"]["max"] == pytest.approx({"M": 100 * 3.333 * 6.667 / 10, "at": 3.333})
    assert envelope["shear_extremes"]["AB"]["max"] == pytest.approx({"V": 66.67, "at": 0})
    assert envelope["shear_extremes"]["AB"]["min"] == pytest.approx({"V": -33.33 - 2, "at": 3.333})


def test_each_support_of_a_patterned_case_may_settle_or_not():
    loads = [{"joint": joint, "settlement": 0.01} for joint in "AB"]
    data = models.beam([5], ["fixed", "fixed"], *loads, EI=1000) | {"cases": {"default": {"pattern": True}}}
    moment = 6 * 1000 * 0.01 / 5**2
    ends = models.solve(data).to_dict()["envelope"]["end_moments"]["AB"]
    assert ends["A"] == pytest.approx({"max": moment, "min": -moment})


def test_a_share_that_cannot_act_alone_is_named():
    loads = [{"joint": joint, "dx": 0.01} for joint in "AB"]
    data = models.beam([5], ["pin", "pin"], *loads, EI=1000) | {"cases": {"default": {"pattern": True}}}
    with pytest.raises(hardy.InputError, match=r"loads on joint A must be able to act alone.*no pattern"):
        models.solve(data)


def test_a_model_with_no_pattern_and_no_combination_has_an_empty_envelope():
    assert models.solve(equal_spans(2, cases={}, combinations={})).to_dict()["envelope"] == {}


@pytest.mark.parametrize("tables", [{"loads": []}, {"combinations": {"U": {"D": 0, "L": 0}}}])
def test_an_envelope_of_nothing_is_zero(tables):
    envelope = models.solve(equal_spans(2) | tables).to_dict()["envelope"]
    assert set(models.flat(envelope["end_moments"]).values()) == {0}
    assert envelope["extremes"]["AB"]["max"] == {"M": 0, "at": 0}


def test_the_check_fails_when_a_share_is_wrong():
    study = models.study(equal_spans(3))
    solution = study.exact["distribution"]
    study.envelope(solution).responses[-1].moments[2] *= 1.01
    failed = [check.key for check in study.check(solution, EXACT)[""] if not check.passed]
    assert failed == ["envelope_moments"]
