"""Exercises on a teacher's own structure."""

import tomllib
from pathlib import Path

import pytest

import hardy
from hardy.teaching.exercise.model_text import model_text
from hardy.teaching.exercise.variants import vary
from hardy.teaching.exercise.worksheet import worksheet
from tests.exercises.sweep import verify

EXAMPLES = Path(__file__).parents[2] / "examples"
UNITS = 'units = { force = "kN", length = "m" }\n'
BEAM = UNITS + '[beam]\nspans = [6, 4]\nsupports = ["fixed", "roller", "roller"]\n'
UNIFORM = '[[loads]]\nmember = "AB"\nw = 12\n'
CASES = f"""{BEAM}
[[loads]]
member = "AB"
w = "10 kN/m"
case = "D"
[[loads]]
member = "BC"
P = 40
at = 1
case = "L"
[combinations]
ULS = {{ D = 1.35, L = 1.5 }}
"""


def exercises_of(text, count=1, case=None):
    return list(vary(hardy.loads(text), case, "medium", 1, count))


@pytest.mark.parametrize(
    "name",
    ["fink-bent", "haunched-beam", "settlement", "truss-continuous-warren", "truss-frame-gabled", "two-storey-frame"],
)
def test_the_first_is_the_model_as_written_and_every_key_passes(name, tmp_path):
    model = hardy.load(EXAMPLES / f"{name}.toml")
    first, second = vary(model, None, "hard", 1, 2)
    assert first.result.to_dict()["cases"] == hardy.solve(model).to_dict()["cases"]
    assert (second.name, second.model.joints) == (f"{name}-02", model.joints)
    assert second.model.loads != model.loads
    assert worksheet(second).subject == f"Exercise {name}-02"
    assert all(verify(exercise, tmp_path)[1] <= 0.001 for exercise in (first, second))


@pytest.mark.parametrize(
    "analysis",
    [
        'signs = "counterclockwise"',
        'order = "sequential"',
        "modified_stiffness = false",
        'method = "stiffness"',
        "cycles = 1",
    ],
)
def test_the_key_passes_under_the_teacher_s_own_conventions(analysis, tmp_path):
    [exercise] = exercises_of(f"{BEAM}{UNIFORM}[analysis]\n{analysis}\n")
    assert exercise.study.options.methods == ("distribution",)
    assert verify(exercise, tmp_path)[0] >= 1


def test_one_load_is_enough_for_thirty_and_the_roundest_sizes_go_first():
    sizes = [exercise.model.loads[0].intensity[0] for exercise in exercises_of(BEAM + UNIFORM, 30)]
    assert len(set(sizes)) == 30
    assert all(6 <= size <= 24 and size % 0.5 == 0 for size in sizes)
    assert all(size % 1 == 0 for size in sizes[:12])


def test_a_symmetric_loading_stays_symmetric():
    text = f'{UNITS}[beam]\nspans = [6, 4, 6]\nsupports = ["fixed", "roller", "roller", "fixed"]\n{UNIFORM}'
    for exercise in exercises_of(text + UNIFORM.replace("AB", "CD") + "[analysis]\nsymmetry = true\n", 4):
        assert exercise.scheme.mirror
        assert exercise.result.end_moment("AB", "A") == pytest.approx(-exercise.result.end_moment("CD", "D"))


def test_given_fixed_end_moments_keep_in_step_with_their_load():
    text = f"""{UNITS}
        joints = {{ A = [0, 0], B = [6, 0], C = [10, 0] }}
        supports = {{ A = "fixed", B = "roller", C = "fixed" }}
        members = {{ AB = {{ K = 9000, carry_over = 0.6 }}, BC = {{ EI = 8000 }} }}
        {UNIFORM}fem = [-39.7, 39.7]"""
    for exercise in exercises_of(text, 4):
        [load] = tomllib.loads(exercise.text)["loads"]
        assert load["fem"][1] / load["w"] == pytest.approx(39.7 / 12, rel=1e-10)


@pytest.mark.parametrize("case", ["L", "ULS"])
def test_a_case_or_a_combination_becomes_the_only_loading(case):
    [exercise] = exercises_of(CASES, case=case)
    expected = hardy.solve(hardy.loads(CASES)).end_moment("AB", "B", case)
    assert exercise.result.end_moment("AB", "B") == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "case", "count", "message"),
    [
        (CASES, None, 1, "Choose it with --case, from D, L, ULS"),
        (CASES, "uls2", 1, 'Did you mean "ULS"'),
        (BEAM, None, 1, "no table to work"),
        (BEAM.replace('"fixed", "roller"', '"free", "free"') + UNIFORM, None, 1, "(?i)unstable|mechanism"),
        (f"{UNITS}[beam]\nspans = {[5] * 31}\nsupports = {['pin'] * 32}\n{UNIFORM}", None, 1, "too large"),
        (BEAM + UNIFORM.replace("12", "1") + "[analysis]\ndecimals = 0\n", None, 30, "gives only"),
    ],
    ids=["several cases", "unknown case", "no loads", "unstable", "large", "too few answers"],
)
def test_a_model_that_makes_no_exercise_is_refused(text, case, count, message):
    with pytest.raises(hardy.InputError, match=message):
        exercises_of(text, count, case)


def test_any_text_and_number_survives_being_written():
    data = {
        "title": 'A "quoted"\\ title\nover two lines\t\x7f é',
        "joints": {"A'": [1e-7, -2.5], "Б 1": [3, 1e22]},
        "members": {"a.b": {}},
        "trusses": {"my roof": {"bars": [["L0", "L1", 0.1 + 0.2]]}},
        "loads": [{"projected": True}],
    }
    assert tomllib.loads(model_text(data)) == data
