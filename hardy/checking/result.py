"""The public face of a check."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from typing import Any

from hardy.checking.findings import Finding, Findings
from hardy.checking.key import Key
from hardy.checking.reading.layout import read_work
from hardy.checking.reading.work import Entry
from hardy.errors import InputError, Problem
from hardy.files import PathLike
from hardy.model.model import Model

CORRECT, SLIPS = "correct", "slips"


@dataclass(frozen=True)
class Slip:
    """`row` counts from 1, and `column` is the person's own heading. `sheet` is named where a workbook has several.

    `found` and `expected` are in the person's signs and units. A blank cell is found as 0.
    """

    row: int
    column: str
    found: float
    expected: float
    cause: str
    message: str
    sheet: str = ""


@dataclass(frozen=True)
class Marked:
    """What `hardy.check` returns. `verdict` is "correct" or "slips", and `slips` are in the order of the file."""

    verdict: str
    slips: tuple[Slip, ...]
    notes: tuple[str, ...]
    _findings: Findings = field(repr=False, compare=False)

    def to_dict(self) -> dict[str, Any]:
        """The same as `hardy check --json`."""
        findings = self._findings

        def cell(entry: Entry) -> dict[str, Any]:
            sheet = findings.work.sheet_of(entry.position)
            return ({"sheet": sheet} if sheet else {}) | {"row": entry.row, "column": entry.heading}

        return {
            "verdict": self.verdict,
            "slips": [
                cell(finding.fault.entry)
                | {"found": slip.found, "expected": slip.expected, "cause": slip.cause, "message": slip.message}
                | {"repeated": [cell(repeat.entry) for repeat in finding.repeats]}
                for slip, finding in zip(self.slips, findings.slips, strict=True)
            ],
            "notes": list(self.notes),
            "carried_forward": [cell(entry) for entry in findings.carried],
            "final_moments": {
                outcome.case: {
                    end: {
                        "found": _tidy(found),
                        "expected": _tidy(right, max(abs(v) for _, v in outcome.moments.values())),
                    }
                    for end, (found, right) in outcome.moments.items()
                }
                for outcome in findings.outcomes
            },
        }


def _tidy(value: float, scale: float = 0.0) -> float:
    """Without the dust of binary arithmetic."""
    return float(f"{value:.12g}") + 0.0 if abs(value) > 1e-12 * scale else 0.0


def findings_of(marked: Marked) -> Findings:
    """The inner workings of a check, for hardy's own packages."""
    return marked._findings


def check_against(key: Key, work: PathLike) -> Marked:
    if not isinstance(work, str | os.PathLike):
        raise InputError(Problem("This is not the name of a file.", "Pass the path of a CSV, text or .xlsx file."))
    findings = Findings(key, read_work(work, key.names))

    def slip(finding: Finding) -> Slip:
        fault, entry = finding.fault, finding.fault.entry
        sheet = findings.work.sheet_of(entry.position)
        return Slip(
            entry.row, entry.heading, entry.value, _tidy(fault.expected), fault.cause.name, finding.message, sheet
        )

    slips = tuple(map(slip, findings.slips))
    return Marked(SLIPS if slips else CORRECT, slips, (*findings.conventions, *findings.remarks), findings)


def check(model: Model, work: PathLike, *, case: str | None = None) -> Marked:
    """Mark the hand calculation in the file `work`. `case` names its load case, which is otherwise worked out."""
    return check_against(Key(model, case), work)
