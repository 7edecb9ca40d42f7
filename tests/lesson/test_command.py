"""`hardy lesson` at the command line. No browser is needed."""

import json
import re

import pytest
from click.testing import CliRunner

from hardy.cli import hardy
from hardy.teaching.lesson import scope
from tests.lesson.models import CASES, THREE_SPANS
from tests.support.models import beam
from tests.support.structures import regular_frame
from tests.support.toml_text import to_toml


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def lesson(model, *flags):
        (tmp_path / "model.toml").write_text(to_toml(model), encoding="utf-8")
        return CliRunner().invoke(hardy, ["lesson", "model.toml", *flags])

    return lesson


def data_in(path):
    return json.loads(re.search(r'id="lesson-data">(.*?)</script>', path.read_text(encoding="utf-8"))[1])


def test_it_writes_one_file_that_refers_to_no_other_and_is_the_same_each_time(run, tmp_path):
    assert run(THREE_SPANS).exit_code == run(THREE_SPANS, "-o", "again.html").exit_code == 0
    page = (tmp_path / "model.html").read_text(encoding="utf-8")
    assert page == (tmp_path / "again.html").read_text(encoding="utf-8")
    assert re.findall(r'(?:src|href)="(.*?)"|url\(|@import|^import ', page, re.MULTILINE) == ["data:,"]


@pytest.mark.parametrize(
    ("flags", "key", "value"),
    [
        ((), "order", "largest"),
        (("--order", "simultaneous"), "order", "simultaneous"),
        (("--order", "D,B"), "turns", [3, 1, 2]),
        (("--signs", "counterclockwise"), "sense", -1),
    ],
)
def test_flags_reach_the_page(run, tmp_path, flags, key, value):
    assert run(THREE_SPANS, *flags).exit_code == 0
    assert data_in(tmp_path / "model.html")[key] == value


def test_the_model_file_can_ask_for_all_joints_at_once(run, tmp_path):
    for analysis, order in (({"order": "simultaneous"}, "simultaneous"), ({"decimals": 1}, "largest")):
        assert run(THREE_SPANS | {"analysis": analysis}).exit_code == 0
        assert data_in(tmp_path / "model.html")["order"] == order


def test_one_case_can_be_chosen(run, tmp_path):
    assert run(CASES, "--case", "wind").exit_code == 0
    assert [loading["name"] for loading in data_in(tmp_path / "model.html")["loadings"]] == ["wind"]


def test_options_that_a_lesson_cannot_follow_are_named(run):
    outcome = run(THREE_SPANS, "--cycles", "2", "--symmetry", "--method", "stiffness")
    assert outcome.exit_code == 0
    assert re.findall(r"The option (\w+) is not used", outcome.stderr) == ["method", "symmetry", "cycles"]


MANY_CASES = beam([4], ["fixed", "pin"], *({"member": "AB", "w": 1, "case": f"c{i}"} for i in range(13)))


@pytest.mark.parametrize(
    ("model", "flags", "message"),
    [
        (regular_frame(7, 4), (), "has 63 members, and the limit for a lesson is 60"),
        (regular_frame(scope.MAX_SWAYS + 1, 1), (), f"the limit for a lesson is {scope.MAX_SWAYS}"),
        (MANY_CASES, (), "Choose one, as in --case c0"),
        (CASES, ("--case", "wnd"), 'Did you mean "wind"?'),
        (THREE_SPANS, ("-o", "model.pdf"), "ends in .html"),
        (beam([4], ["pin", "free"], {"member": "AB", "w": 1}), (), "unstable"),
    ],
)
def test_a_refusal_says_why_and_leaves_the_old_file(run, tmp_path, model, flags, message):
    (tmp_path / "model.html").write_text("old")
    outcome = run(model, *flags)
    assert outcome.exit_code == 2 and message in outcome.stderr
    assert (tmp_path / "model.html").read_text() == "old"
