"""Distribution factors, and the Hardy Cross table."""

from __future__ import annotations

import numpy as np

from hardy.analysis.distribution import Distribution
from hardy.analysis.scheme import Scheme
from hardy.analysis.table import Table
from hardy.document.blocks import Iteration, Row
from hardy.sheets.digits import Digits, column
from hardy.sheets.methods.shortcuts import write_modified_stiffness, write_symmetry
from hardy.sheets.phrases import headed, listed, plural, prose
from hardy.sheets.writer import Writer
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import column_places, short


def _factor_digits(scheme: Scheme, values: list[float]) -> Digits:
    return Digits(max(column_places([1.0, *values], (scheme.frame.pencil.factor_decimals or 4) + 1), 3))


def write_factors(w: Writer, scheme: Scheme, suffix: str) -> None:
    frame = scheme.frame
    sharing = [
        c
        for c in scheme.shown.tolist()
        if scheme.factors[c] or (scheme.released[frame.node[c]] and scheme.stiffness[c])
    ]
    if not sharing and not scheme.mirror:
        return
    w.section(f"Distribution factors{suffix}", "factors")
    write_symmetry(w, scheme)
    write_modified_stiffness(w, scheme)
    figures, digits = frame.pencil.figures or 6, _factor_digits(scheme, scheme.factors.tolist())
    rows, adjusted = [], False
    for node in dict.fromkeys(frame.node[sharing].tolist()):
        ends = [c for c in sharing if frame.node[c] == node]
        stiffness = scheme.shown_stiffness[ends].tolist()
        adjusted |= any(
            digits(k / sum(stiffness)) != digits(scheme.factors[c]) for c, k in zip(ends, stiffness, strict=True)
        )
        for c in ends if len(ends) > 1 else ():
            first = c == ends[0]
            cells = (
                frame.node_name(node) * first,
                frame.columns[c].label,
                short(scheme.shown_stiffness[c], figures),
                short(sum(stiffness), figures + 3) * first,
                digits(scheme.factors[c]),
            )
            rows.append(Row(cells, "light" if c == ends[-1] else ""))
    K, unit = Symbol("K"), f"× {w.model.relative}" if w.model.relative else w.units.moment
    if rows:
        w.table(["Joint", "End", headed(K, unit), ("Σ", K), (Symbol("DF"), " = ", K, "/Σ", K)], rows, "llddd")
    pins = [frame.columns[c].label for c in sharing if sum(frame.node[sharing] == frame.node[c]) == 1]
    notes = []
    if pins:
        which = plural(len(pins), "End", "Each of ends")
        notes.append(f"{which} {listed(pins)} is alone in resisting its joint’s rotation, so its factor is 1.")
    if frame.node_held.any():
        notes.append("A fixed end takes no share.")
    if frame.overhangs:
        notes.append("An overhang takes no share.")
    if adjusted:
        notes.append("The largest factor at a joint takes up the rounding, so that they add to 1.")
    if notes:
        w.note(" ".join(notes))


def write_distribution(w: Writer, working: Distribution, cases: tuple[str, ...], suffix: str) -> None:
    scheme, options = working.scheme, w.study.options
    w.section(f"Moment distribution{', with sway prevented' * bool(scheme.props)}{suffix}", "distribution")
    if any(table.rows for table in (*working.tables, *working.sway_tables)):
        orders = {
            "simultaneous": "All joints are balanced together",
            "sequential": "One joint is balanced at a time, the most unbalanced first",
        }
        order = (
            orders[options.order]
            if isinstance(options.order, str)
            else f"Joints are balanced one at a time, in the order {', '.join(options.order)}"
        )
        shortcut = " A pinned end is released once, and nothing is carried back to it." if scheme.pinned.any() else ""
        stop = (
            f"after {options.cycles} {plural(options.cycles, 'cycle')}, as asked"
            if options.cycles
            else "when no more than that is left to carry"
        )
        propped = "Imaginary props, shown in the next section, stop the joints translating. " if scheme.props else ""
        w.say(
            prose(
                "{}{}: each end takes its factor times the unbalanced moment, reversed, and carries $c$ times that "
                "to its far end.{} Moments are kept to the nearest {}, and the largest share takes up the "
                "rounding. The table stops {}.",
                propped,
                order,
                shortcut,
                w.moments(scheme.frame).with_unit(scheme.frame.pencil.unit),
                stop,
            ),
            lead=True,
        )
    for case, table in zip(cases, working.tables, strict=True):
        w.case_heading(case)
        if table.fixed.any() or table.couples.any():
            write_table(w, scheme, table, f"{'No-sway stage' if scheme.props else 'End moments'} ({w.units.moment})")
        else:
            w.say("There is no moment to distribute, so every end moment of this stage is zero.")


def write_table(w: Writer, scheme: Scheme, table: Table, caption: Math) -> None:
    frame = scheme.frame
    shown = frame.without_idle_tips(scheme.shown, table.fixed)
    factors = _factor_digits(scheme, scheme.factors.tolist())
    carries = frame.pencil.factors(scheme.carry_over)[shown] * scheme.released[frame.node[shown]]
    carry_texts = [text if value else "" for text, value in zip(column([1.0, *carries], 12)[1:], carries, strict=True)]
    rows = [
        Row(("DF", *map(factors, scheme.factors[shown])), kind="df"),
        Row(("COF", *carry_texts), "plain", kind="carry-over factor"),
        Row(("FEM", *w.moment_cells(frame, table.fixed[shown], blanks=True)), kind="fem"),
    ]
    place = {c: index + 1 for index, c in enumerate(shown.tolist())}
    arrows: list[tuple[int, int, int]] = []
    for row in table.rows:
        if row.kind == "balance":
            joints = ", ".join(dict.fromkeys(frame.columns[frame.first_column[node]].joint for node in row.nodes))
            label = f"Balance {row.cycle if w.study.options.order == 'simultaneous' else joints}"
        else:
            label = "Carry-over"
            pairs = [(place[int(frame.far[c])], place[c]) for c in np.flatnonzero(row.values).tolist()]
            arrows += [(len(rows), start, end) for start, end in pairs if abs(start - end) == 1]
        cells = (label, *w.moment_cells(frame, row.values[shown], blanks=True))
        rows.append(Row(cells, "light" if row.kind == "balance" else "", kind=row.kind))
    rows[-1] = Row(rows[-1].cells, "plain", kind=rows[-1].kind)
    rows.append(Row(("Total", *w.moment_cells(frame, table.total[shown])), "double", True, "total"))
    for node in np.flatnonzero(table.couples).tolist():
        couple = w.moments(frame).with_unit(w.sense * table.couples[node])
        halved = scheme.mirror and not scheme.mirror.side[frame.node_joint[node]]
        joint = f"{'this half of ' if halved else ''}joint {frame.node_name(node)}"
        text = f"A couple of {couple} acts on {joint}, so its end moments must add up to that instead of zero."
        w.say(text, lead=True)
    iteration = Iteration(
        nodes=tuple(frame.node[shown].tolist()),
        couples=tuple((w.sense * table.couples[frame.node[shown]] + 0.0).tolist()),
        far=tuple(place.get(far, 0) - 1 if scheme.carry_over[far] else -1 for far in frame.far[shown].tolist()),
        takes_remainder=tuple((scheme.largest_share[frame.node[shown]] == shown).tolist()),
        released=((), (), (), *(row.nodes * (row.kind == "balance") for row in table.rows), ()),
        decimals=w.moments(frame).places,
    )
    w.end_table(frame, shown, rows, caption, arrows=tuple(arrows), iteration=iteration)
    if halves := [frame.columns[c].label for c in shown.tolist() if scheme.weight[c] == 0.5]:
        w.note(f"The totals of {listed(halves)} are halves. From here on each is doubled, for the whole member.")
