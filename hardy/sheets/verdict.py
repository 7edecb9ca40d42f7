"""The checks that a sheet reports, gathered over its methods and loadings."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from hardy.analysis.checks import BY_HAND, Check, worst_checks
from hardy.analysis.solution import Solution
from hardy.analysis.study import Study


class Verdict(NamedTuple):
    """The worst of each check, and how far the printed end moments are from the independent ones."""

    checks: list[Check]
    passed: bool
    distance: float


def verdict_of(study: Study, solutions: Sequence[Solution]) -> Verdict:
    """Of the printed working where the program chose its digits, and otherwise of the converged calculation."""
    by_hand = study.ok and not study.cut_short and solutions[0].frame.pencil.by_hand
    results = [study.check(solution, BY_HAND) for solution in solutions] if by_hand else study.checks.values()
    worst = worst_checks(results)
    distance = max(map(study.distance, solutions)) if study.cut_short else worst["end_moments"].error
    return Verdict(list(worst.values()), all(check.passed for check in worst.values()), distance)
