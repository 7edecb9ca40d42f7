"""The figures that docs/validation.md gives as hardy's are what hardy gives."""

import re
from pathlib import Path

import pytest

import hardy
from tests.support.cases import NAMES, load_case

PAGE = Path(__file__).parents[2] / "docs" / "validation.md"


def our_value(name, quantity):
    """`quantity` is like M_AB, FEM_AB, K_AB, Fy at B or θ at B."""
    model = load_case(name)
    report = hardy.solve(model).to_dict()
    case = report["cases"]["default"]
    kind, place = re.split("_| at ", quantity)
    if kind in ("Fy", "θ"):
        return case["reactions"][place]["Fy"] if kind == "Fy" else case["displacements"][place]["rotation"]
    member, joint = next(end for end, label in model.end_names.items() if label == place)
    if kind == "K":
        return report["constants"][member]["K"][joint]
    return case["end_moments" if kind == "M" else "fixed_end_moments"][member][joint]


def test_every_case_is_on_the_page_with_its_current_figure():
    rows = re.findall(r"^\| `([\w-]+)` \| (.+?) \| (.+?) \| (.+?) \|(.*)\|$", PAGE.read_text(encoding="utf-8"), re.M)
    assert {row[0] for row in rows} == set(NAMES)
    for name, quantity, printed, ours, reason in rows:
        value = our_value(name, quantity)
        assert value == as_written(ours), (name, quantity)
        assert value == as_written(printed) or reason.strip(), (name, quantity)


def as_written(text):
    half_a_unit = 0.5001 * 10.0 ** -len(text.partition(".")[2])
    return pytest.approx(float(text.replace("−", "-").replace(",", "")), abs=half_a_unit)
