"""Every check can fail, and a result that fails one says so."""

import json
from dataclasses import replace

import pytest
from click.testing import CliRunner

import hardy
from hardy.analysis import solution
from hardy.cli import hardy as command_line
from hardy.members.prismatic import PrismaticElement
from hardy.members.truss import TrussElement
from tests.support.cases import METHODS, case_path, load_case

CASE = "truss-frame-flat"


def failed_checks(**options):
    result = hardy.solve(load_case(CASE), **options)
    checks = result.to_dict()["checks"]
    failed = {key for key, check in checks.items() if isinstance(check, dict) and not check["passed"]}
    assert result.ok == checks["passed"] == (not failed)
    return failed


def corrupt(monkeypatch, field):
    """Put the first value of a field of every response out by a thousandth of a typical size."""
    complete = solution.complete

    def spoil(response):
        values = getattr(response, field).copy()
        values.flat[0] += 1e-3 * abs(response.reactions if field == "unbalanced" else values).max()
        return replace(response, **{field: values})

    monkeypatch.setattr(solution, "complete", lambda *arguments: [spoil(r) for r in complete(*arguments)])


def test_a_sound_result_fails_none():
    assert failed_checks() == set()


@pytest.mark.parametrize(
    ("field", "checks"),
    [
        ("moments", {"end_moments"}),
        ("reactions", {"reactions", "overall_equilibrium"}),
        ("displacements", {"displacements"}),
        ("rotations", {"displacements"}),
        ("unbalanced", {"joint_equilibrium"}),
    ],
)
def test_a_corrupted_result(field, checks, monkeypatch):
    corrupt(monkeypatch, field)
    assert failed_checks() == checks


def test_wrong_bar_forces(monkeypatch):
    bar_forces = TrussElement.bar_forces
    monkeypatch.setattr(TrussElement, "bar_forces", lambda self, on, actions: bar_forces(self, on, 1.01 * actions))
    assert failed_checks() == {"bar_forces"}


def test_moments_that_leave_a_joint_unbalanced(monkeypatch):
    complete = solution.complete
    monkeypatch.setattr(solution, "complete", lambda c, k, moments, *rest: complete(c, k, moments + 20, *rest))
    assert "joint_equilibrium" in failed_checks()


@pytest.mark.parametrize("method", METHODS)
def test_a_wrong_constant_that_all_three_methods_share(method, monkeypatch):
    set_stiffness = PrismaticElement.set_stiffness
    monkeypatch.setattr(
        PrismaticElement, "set_stiffness", lambda self, K, Kc, far: set_stiffness(self, K, 0.99 * Kc, far)
    )
    assert "end_moments" in failed_checks(method=method)


def test_fixing_the_digits_does_not_hide_a_failure(monkeypatch):
    corrupt(monkeypatch, "moments")
    assert failed_checks(decimals=0, cycles=2) == {"end_moments"}


def test_the_command_says_so_and_exits_1(monkeypatch):
    corrupt(monkeypatch, "moments")
    run = CliRunner().invoke(command_line, ["solve", str(case_path(CASE)), "--json"])
    assert run.exit_code == 1
    assert "FAILED" in run.stderr
    assert json.loads(run.stdout)["checks"]["passed"] is False
