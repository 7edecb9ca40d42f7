"""The models and tables that the tests of checking share."""

from functools import cache
from pathlib import Path

import hardy

ROOT = Path(__file__).parents[2]
HANDWORK = Path(__file__).parent / "handwork"
CASES = ROOT / "tests/validation/cases"

HIBBELER = (HANDWORK / "hibbeler-12-1-three-span.csv").read_text()
PORTAL_WORK = (ROOT / "examples/handwork/portal.md").read_text(encoding="utf-8")
THREE_SPANS, PORTAL = "hibbeler-12-1-three-span", "portal"
PINNED, OVERHANG = "slip-carry-over-to-pin", "mathalino-3261-trapezoid-overhang"
SYMMETRIC, TWO_MEMBERS = "mathalino-3268-symmetric-three-span", "frame-two-members"


def model_path(name):
    return next(path for folder in (CASES, ROOT / "examples") if (path := folder / f"{name}.toml").exists())


@cache
def model(name):
    return hardy.load(model_path(name))


def cells(text):
    return [line.split(",") for line in text.splitlines()]


def joined(rows, delimiter=","):
    return "\n".join(map(delimiter.join, rows))


def found(marked):
    return [(slip.row, slip.column, slip.cause) for slip in marked.slips]


def said(marked):
    return " ".join(marked.notes)
