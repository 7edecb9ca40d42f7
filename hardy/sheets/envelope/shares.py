"""The working for each share of a patterned case, acting alone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby

import numpy as np

from hardy.analysis.distribution import Distribution
from hardy.analysis.slope_deflection import SlopeDeflection
from hardy.analysis.solution import Solution
from hardy.analysis.stiffness import Stiffness
from hardy.document.blocks import Row
from hardy.model.model import Model
from hardy.sheets.digits import Digits
from hardy.sheets.envelope.values import DesignValues
from hardy.sheets.methods.distribution import write_factors, write_table
from hardy.sheets.methods.slope_deflection import write_slope_deflection
from hardy.sheets.methods.stiffness import write_stiffness
from hardy.sheets.methods.sway import correction_rows, write_sway
from hardy.sheets.phrases import headed, listed, plural, prose
from hardy.sheets.writer import Writer
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import Array, Indices

# Beyond this many shares, only the results of each are shown.
_MOST_WORKED = 10
_SUFFIX = ": each share alone"


def write_shares(w: Writer, values: DesignValues) -> None:
    envelope, cases = values.envelope, values.sums.patterned
    w.section("Pattern loading", "patterns")
    how = "each is worked alone, with the fixed-end moments found above"
    if not envelope.solved_alone:
        how = "the results of each are set out alone"
    elif len(envelope.solved_alone) > _MOST_WORKED:
        how = "each is worked alone, in the same way as the whole case; only the results are shown"
    w.say(
        f"In {plural(len(cases), 'case')} {listed(cases)}, the load on one member or joint is a share. A share may be "
        f"present or absent, so {how}. Any pattern is a factored sum of these results.",
        lead=True,
    )
    worked = 0 < len(envelope.solved_alone) <= _MOST_WORKED
    if worked and _write_working(w, envelope.solution, envelope.shares_as_cases()):
        w.section("Results of each share", "patterns")
    _write_results(w, values)


@contextmanager
def _cases_of(w: Writer, model: Model) -> Iterator[None]:
    """The writers of working take their headings from the writer's model."""
    whole, w.model = w.model, model
    try:
        yield
    finally:
        w.model = whole


def _write_working(w: Writer, whole: Solution, shares: Solution) -> bool:
    """Whether it took sections of its own."""
    working, names = shares.groups[0].working, shares.groups[0].cases
    earlier = next((group.working for group in whole.groups if not group.working.scheme.parity), None)
    with _cases_of(w, shares.frame.model):
        if isinstance(working, SlopeDeflection):
            write_slope_deflection(w, working, names, _SUFFIX)
            return True
        if isinstance(working, Stiffness):
            write_stiffness(w, working, names, _SUFFIX)
            return True
        assert isinstance(working, Distribution)
        if earlier is None:
            write_factors(w, working.scheme, " of the whole structure")
            w.section(f"Moment distribution{_SUFFIX}", "patterns")
        stage = ", no-sway stage" if working.scheme.props else ""
        for name, table in zip(names, working.tables, strict=True):
            if table.fixed.any() or table.couples.any():
                write_table(w, working.scheme, table, f"{name} alone{stage} ({w.units.moment})")
        if not working.swaying.any():
            return earlier is None
        if isinstance(earlier, Distribution) and earlier.swaying.any() and (earlier.amounts == working.amounts).all():
            _write_corrections(w, working, names)
            return False
        write_sway(w, working, names, _SUFFIX)
        return True


def _write_corrections(w: Writer, working: Distribution, names: Sequence[str]) -> None:
    """With the sway stages that the whole cases used."""
    frame, count = working.frame, len(working.scheme.props)
    w.say(
        prose(
            "The sway {} above {} again. Each share’s prop {} $R$ and {} $X$ are found in the same way as there.",
            *(("stage", "serves", "force", "factor") if count == 1 else ("stages", "serve", "forces", "factors")),
        ),
        lead=True,
    )
    headings: list[Math] = [headed(Symbol("R", str(prop + 1)), w.units.force) for prop in range(count)]
    headings += [Symbol("X", str(sway + 1)) for sway in range(count)]
    found = np.vstack([working.prop_forces, working.factors]).T.tolist()
    rows = [(name, *(w.given(frame, value) for value in row)) for name, row in zip(names, found, strict=True)]
    w.table(["Share", *headings], rows, "l" + "d" * len(headings))
    shown = _busy(frame.table_order, working.moments.T)
    for loading in np.flatnonzero(working.swaying).tolist():
        sums = correction_rows(w, working, loading, shown, frame.pencil.figures or 6)
        w.end_table(frame, shown, sums, f"{names[loading]}, corrected for sway ({w.units.moment})")


def _busy(columns: Indices, by_share: Array) -> Indices:
    """The columns that are not zero throughout, or all of them."""
    busy: Indices = columns[by_share[:, columns].any(axis=0)]
    return busy if len(busy) else columns


def _write_results(w: Writer, values: DesignValues) -> None:
    frame, envelope = values.frame, values.envelope
    by_case = {
        case: list(run) for case, run in groupby(range(len(envelope.parts)), key=lambda p: envelope.parts[p].case)
    }
    # After the parts comes each whole case, to compare with the sum of its shares.
    responses = [*envelope.responses, *(envelope.solution.cases[case] for case in by_case)]

    def rows(table: Array, digits: Sequence[Digits]) -> Iterator[Row]:
        printed = np.array([[d.rounded(value) for d, value in zip(digits, row, strict=True)] for row in table.tolist()])

        def cells(name: str, numbers: Array) -> tuple[str, ...]:
            return (name, *(d(value) for d, value in zip(digits, numbers.tolist(), strict=True)))

        for whole, (case, parts) in enumerate(by_case.items(), len(envelope.parts)):
            for p in parts:
                yield Row(cells(envelope.parts[p].name, printed[p]), "plain" if p == parts[-1] else "")
            if len(parts) > 1:
                yield Row(cells("Sum of these", printed[parts].sum(axis=0)), strong=True)
                yield Row(cells(f"Whole of {case}", printed[whole]), "plain")

    moments = w.sense * np.array([response.moments for response in responses])
    if moments.any():
        shown = _busy(frame.table_order, moments)
        caption = f"Unfactored end moments ({w.units.moment})"
        w.end_table(frame, shown, rows(moments[:, shown], [values.moments] * len(shown)), caption)
    shears = np.array([[values.forces.rounded(v) for v in response.end_shears.flat] for response in responses])
    if shears.any():
        ends = _busy(frame.table_order[frame.table_order < frame.end_count], shears)
        caption = f"Unfactored end shears ({w.units.force}), by statics from the end moments and the loads"
        w.end_table(frame, ends, rows(shears[:, ends], [values.forces] * len(ends)), caption)
    reactions = np.array([response.reactions for response in responses]) * [1, 1, w.sense]
    digits, symbols = (values.forces, values.forces, values.moments), (Symbol("F", "x"), Symbol("F", "y"), Symbol("M"))
    held = [
        (j, d)
        for j in (frame.joint_index[name] for name in w.model.supports)
        for d in range(3)
        if digits[d].rounded(float(np.abs(reactions[:, j, d]).max()))
    ]
    if held:
        joints, directions = [j for j, _ in held], [d for _, d in held]
        w.table(
            ["", *(symbols[d] for d in directions)],
            rows(reactions[:, joints, directions], [digits[d] for d in directions]),
            "l" + "d" * len(held),
            f"Unfactored reactions ({w.units.force}{f', {w.units.moment}' * (2 in directions)})",
            groups=tuple((frame.joints[j].name, joints.count(j)) for j in dict.fromkeys(joints)),
            group_heading="Support",
        )
    if envelope.solved_alone:
        w.note("The shares add up to the whole case, as worked earlier, but for rounding.")
