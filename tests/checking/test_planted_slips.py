"""A sample of the benchmark. Its full figures are in docs/checking.md."""

import ast
from pathlib import Path

from tests.benchmarks.planted_slips import measure


def test_no_false_alarm_and_nearly_every_slip_found_and_named(tmp_path):
    counts = measure(range(500_000, 500_200), tmp_path)
    assert counts["sway", "planted"] > 40
    assert counts["all", "false alarm"] == 0
    assert counts["all", "cell"] >= 0.99 * counts["all", "planted"]
    assert counts["all", "cause"] >= 0.90 * counts["all", "planted"]


def test_the_student_shares_no_code_with_hardy():
    trees = [ast.parse(path.read_text()) for path in (Path(__file__).parent / "student").glob("*.py")]
    nodes = [node for tree in trees for node in ast.walk(tree)]
    modules = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    modules |= {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    assert "numpy" in modules
    assert not [name for name in modules if name.partition(".")[0] == "hardy"]


def test_small_shares_that_are_cut_short_are_no_slip(tmp_path):
    assert measure([1_001_086], tmp_path)["all", "false alarm"] == 0
