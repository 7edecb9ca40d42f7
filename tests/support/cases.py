"""The published examples in tests/validation/cases. Each NAME.expected.json credits its source."""

import json
from pathlib import Path

import hardy

FOLDER = Path(__file__).parents[1] / "validation" / "cases"
NAMES = sorted(path.stem for path in FOLDER.glob("*.toml"))
METHODS = ("distribution", "slope-deflection", "stiffness")


def case_path(name):
    return FOLDER / f"{name}.toml"


def load_case(name):
    return hardy.load(case_path(name))


def expected_for(name):
    return json.loads((FOLDER / f"{name}.expected.json").read_text(encoding="utf-8"))
