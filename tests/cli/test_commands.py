import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from click.testing import CliRunner

import hardy
from hardy.analysis import study
from hardy.cli import hardy as cli
from tests.sheets.reading import ROOT, calculate, text_of

PORTAL = str(ROOT / "examples/portal.toml")
KINDS = ("beam", "frame", "portal", "two-storey", "gable", "truss-frame", "gabled-truss-frame", "continuous-truss")


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments, **env: CliRunner(env=env).invoke(cli, arguments, catch_exceptions=False)


@pytest.mark.parametrize("kind", KINDS)
def test_every_starter_gives_a_sheet_without_a_warning(run, tmp_path, kind):
    assert run("new", kind).exit_code == 0
    done = run("sheet", f"{kind}.toml")
    assert (done.exit_code, done.stderr) == (0, "")
    assert "Checks pass" in text_of(tmp_path / f"{kind}.pdf")


def test_new_never_overwrites_and_suggests_the_nearest_kind(run, tmp_path):
    (tmp_path / "beam.toml").write_text("mine")
    assert run("new", "beam").exit_code == 2
    assert (tmp_path / "beam.toml").read_text() == "mine"
    assert '"portal"' in run("new", "protal").stderr


def test_json_is_what_the_api_gives(run):
    assert json.loads(run("solve", PORTAL, "--json").stdout) == hardy.solve(hardy.load(PORTAL)).to_dict()


def test_flags_override_the_file(run, tmp_path):
    (tmp_path / "m.toml").write_text(Path(PORTAL).read_text() + "[analysis]\ncycles = 9\norder = 'sequential'\n")
    done = run("solve", "m.toml", "--json", "--tables", "--cycles", "2", "--order", "simultaneous")
    rows = json.loads(done.stdout)["cases"]["default"]["tables"][0]["rows"]
    assert [row["kind"] for row in rows] == ["df", "fem", "balance", "carry-over", "balance", "total"]
    assert done.exit_code == 0


def test_joints_are_released_in_the_order_listed(run):
    labels = [
        line.split()[1] for line in run("solve", PORTAL, "--order", "C,B").stdout.splitlines() if line[:8] == "Balance "
    ]
    assert labels[:3] == ["C", "B", "C"]


@pytest.mark.parametrize("width", [50, 80, 140])
@pytest.mark.parametrize("name", ["two-storey-frame", "truss-frame-gabled"])
def test_the_working_fits_the_terminal(run, name, width):
    methods = ["--method", "distribution", "--method", "slope-deflection", "--method", "stiffness"]
    text = run("solve", str(ROOT / f"examples/{name}.toml"), *methods, COLUMNS=str(width)).stdout
    assert [line for line in text.splitlines() if len(line) > width] == []
    assert "Carry-over" in text


def test_the_terminal_shows_the_moments_of_the_json(run):
    final = next(line for line in run("solve", PORTAL).stdout.splitlines() if line.startswith("Final  "))
    exact = hardy.solve(hardy.load(PORTAL)).to_dict()["cases"]["default"]["end_moments"]
    expected = [value for ends in exact.values() for value in ends.values()]
    assert [calculate(cell) for cell in final.split()[1:]] == pytest.approx(expected, abs=1e-3 * max(expected))


@pytest.mark.parametrize(
    "arguments",
    [
        ("solve", "missing.toml"),
        ("solve", PORTAL, "--order", "Q"),
        ("solve", PORTAL, "--cycles", "0"),
        ("solve", PORTAL, "--signs", "sideways"),
        ("sheet", PORTAL, "-o", "no/such/folder.pdf"),
        ("sheet", PORTAL, "-o", "sheet.docx"),
    ],
)
def test_bad_input_exits_2_with_a_message(run, arguments):
    done = run(*arguments)
    assert (done.exit_code, done.stdout) == (2, "")
    assert done.stderr.startswith("Error:")


def test_a_failed_run_leaves_the_old_sheet(run, tmp_path):
    (tmp_path / "m.pdf").write_text("old")
    (tmp_path / "m.toml").write_text(
        Path(PORTAL).read_text().replace('"fixed"', '"roller"').replace('"pin"', '"roller"')
    )
    done = run("sheet", "m.toml")
    assert done.exit_code == 2 and "unstable" in done.stderr
    assert (tmp_path / "m.pdf").read_text() == "old"


def test_a_sheet_that_fails_its_check_says_so_and_exits_1(run, tmp_path, monkeypatch):
    honest = study.solve_directly
    monkeypatch.setattr(study, "solve_directly", lambda *a: [replace(r, moments=1.02 * r.moments) for r in honest(*a)])
    done = run("sheet", PORTAL, "-o", "out.pdf")
    assert done.exit_code == 1 and "FAILED" in done.stderr
    assert "FAILED" in text_of(tmp_path / "out.pdf") and "Checks pass" not in text_of(tmp_path / "out.pdf")


def test_stopping_early_on_request_is_reported_and_is_no_failure(run):
    done = run("solve", PORTAL, "--cycles", "1")
    assert done.exit_code == 0 and "differ from the exact" in " ".join(done.stdout.split())


def test_solving_to_json_loads_no_library_that_it_does_not_need():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "hardy", "solve", PORTAL, "--json"],
        capture_output=True,
        text=True,
        cwd=ROOT,
    )
    assert json.loads(done.stdout)["checks"]["passed"]
    assert not [name for name in ("reportlab", "tabulate", "openpyxl", "jinja2", "xlsxwriter") if name in done.stderr]
