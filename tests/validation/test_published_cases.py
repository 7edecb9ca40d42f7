"""Worked examples from textbooks, course notes, validation manuals and the two theses."""

import pytest

import hardy
from hardy.analysis.result import study_of
from tests.support.cases import METHODS, NAMES, expected_for, load_case
from tests.support.models import assert_close, flat, frame, solve

SIX_FIGURES = 1e-5


def test_every_case_is_present_and_credited():
    assert len(NAMES) == 27
    assert all(expected_for(name)["source"] for name in NAMES)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", NAMES)
def test_case(name, method):
    expected, result = expected_for(name), hardy.solve(load_case(name), method=method)
    report = result.to_dict()
    found = report["cases"]["default"]
    assert result.ok
    moments = expected["tolerance"]
    for kind, tolerance in (
        ("end_moments", moments),
        ("fixed_end_moments", moments),
        ("reactions", expected.get("reaction_tolerance", moments)),
    ):
        for key, value in flat(expected.get(kind, {})).items():
            assert flat(found[kind])[key] == pytest.approx(value, abs=tolerance), (kind, key)
    for key, value in flat(expected.get("constants", {})).items():
        assert flat(report["constants"])[key] == pytest.approx(value, rel=SIX_FIGURES), key
    if "displacements" in expected:
        for kind in ("reactions", "displacements", "bar_forces"):
            for key, value in flat(expected.get(kind, {})).items():
                assert flat(found[kind])[key] == pytest.approx(value, rel=SIX_FIGURES, abs=1e-9), (kind, key)
    for member, bars in expected.get("bar_forces", {}).items():
        assert set(found["bar_forces"][member]) == set(bars)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", NAMES)
def test_case_worked_by_hand_is_within_a_thousandth(name, method):
    study = study_of(hardy.solve(load_case(name), method=method))
    assert study.distance(study.by_hand(method)) <= 1e-3


def test_spring_of_ssll03_deflects_ten_millimetres():
    assert hardy.solve(load_case("afnor-ssll03-spring-support")).displacement("B")["dy"] == pytest.approx(-0.010)


def test_sways_of_kulak_and_grondin_example_8_2():
    result = hardy.solve(load_case("holtz-two-storey-sway"))
    assert [1000 * result.displacement(joint)["dx"] for joint in "BC"] == pytest.approx([23.363, 34.307], abs=1e-3)


def test_table_of_hibbeler_example_12_1_cell_by_cell():
    published = [
        ("df", [0, 0.5, 0.5, 0.4, 0.6, 0]),
        ("fem", [0, 0, -240, 240, -250, 250]),
        ("balance", [0, 120, 120, 4, 6, 0]),
        ("carry-over", [60, 0, 2, 60, 0, 3]),
        ("balance", [0, -1, -1, -24, -36, 0]),
        ("carry-over", [-0.5, 0, -12, -0.5, 0, -18]),
        ("balance", [0, 6, 6, 0.2, 0.3, 0]),
        ("carry-over", [3, 0, 0.1, 3, 0, 0.2]),
        ("balance", [0, -0.05, -0.05, -1.2, -1.8, 0]),
        ("carry-over", [-0.02, 0, -0.6, -0.02, 0, -0.9]),
        ("balance", [0, 0.3, 0.3, 0.01, 0.01, 0]),
        ("total", [62.5, 125.2, -125.2, 281.5, -281.5, 234.3]),
    ]
    report = hardy.solve(load_case("hibbeler-12-1-three-span"), cycles=5, decimals=2).to_dict(tables=True)
    (table,) = report["cases"]["default"]["tables"]
    assert table["columns"] == [["AB", "A"], ["AB", "B"], ["BC", "B"], ["BC", "C"], ["CD", "C"], ["CD", "D"]]
    assert [row["kind"] for row in table["rows"]] == [kind for kind, _ in published]
    for row, (_, values) in zip(table["rows"], published, strict=True):
        assert row["values"] == pytest.approx(values, abs=0.1)


def test_parabolic_haunches_give_the_handbook_constants():
    """Hibbeler's table 13-2, for a_A = a_B = 0.2, r_A = 1.0 and r_B = 0.4. Each is held to its last printed digit."""
    segments = [
        {"length": 2, "I": [2.0**3, 1], "shape": "parabolic"},
        {"length": 6, "I": 1},
        {"length": 2, "I": [1, 1.4**3], "shape": "parabolic"},
    ]
    joints, supports = {"A": [0, 0], "B": [10, 0]}, {"A": "fixed", "B": "fixed"}
    report = solve(frame(joints, supports, {"AB": {"segments": segments}}, {"member": "AB", "w": 10})).to_dict()
    assert_close(report["constants"]["AB"]["carry_over"], {"A": 0.558, "B": 0.627}, 0.0005, floor=1)
    assert_close(report["constants"]["AB"]["K"], {"A": 6.08 / 10, "B": 5.40 / 10}, 0.0005, floor=1)
    assert report["cases"]["default"]["end_moments"]["AB"] == pytest.approx({"A": -102.2, "B": 84.1}, abs=0.05)
