"""Each combination as a factored sum of its cases."""

from __future__ import annotations

from hardy.analysis.solution import Solution
from hardy.document.blocks import Row
from hardy.sheets.writer import Writer
from hardy.working.numbers import short


def write_combinations(w: Writer, solution: Solution) -> None:
    if not solution.combinations:
        return
    frame, order = solution.frame, solution.frame.table_order
    w.section("Combinations", "combinations")
    for name, response in solution.combinations.items():
        factors, parts = w.model.combinations[name], solution.factored_moments(name)
        rows = [
            Row(
                (f"{short(factors[case])} × {case}", *w.moment_cells(frame, moments[order])),
                "plain" if case == list(parts)[-1] else "",
                kind="part",
            )
            for case, moments in parts.items()
        ]
        rows.append(Row((name, *w.moment_cells(frame, response.moments[order])), "double", True, "total"))
        w.end_table(frame, order, rows, f"End moments, combination {name} ({w.units.moment})")
