"""Ties the tables of a swaying frame to its props and to one another, for a form that can recalculate them."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from hardy.analysis.distribution import Distribution
from hardy.document.blocks import Stage, Superposition, Table
from hardy.sheets.writer import Writer
from hardy.working.numbers import Array


def link_stages(w: Writer, working: Distribution, cases: tuple[str, ...], suffix: str) -> None:
    """Once the sway is written. The latest tables are then its no-sway stages, its sways and its corrections."""
    scheme, frame = working.scheme, working.frame
    tables = {place: block for place, block in enumerate(w.blocks) if isinstance(block, Table)}
    worked = [place for place, table in tables.items() if table.iteration]
    sums = [place for place, table in tables.items() if table.rows and table.rows[0].kind == "part"]
    column_of = {column.label: c for c, column in enumerate(frame.columns)}

    def columns(place: int) -> list[int]:
        return [column_of[str(heading)] for heading in tables[place].headings[1:]]

    # A mirror image's moment counts through the column that is worked for it.
    per_moment = np.zeros_like(scheme.force_per_moment)
    np.add.at(per_moment.T, scheme.source, (w.sense * scheme.force_per_moment * scheme.multiplier).T)

    def link(name: str, printed: bool, direct: Array, negligible: Array | None = None) -> tuple[Stage, list[int]]:
        place = worked.pop() if printed else None
        shown = [] if place is None else columns(place)
        stage = Stage(
            name + suffix,
            tuple(map(tuple, (per_moment[:, shown] + 0.0).tolist())),
            tuple((direct + 0.0).tolist()),
            w.units.force,
            working.equation_pencil.figures or 6,
            () if negligible is None else tuple(negligible.tolist()),
        )
        if place is not None:
            w.blocks[place] = replace(tables[place], stage=stage)
        return stage, shown

    stiffness = scheme.force_per_movement * working.amounts
    sways = [
        link(f"sway {s + 1}", bool(working.sway_tables[s].fixed[scheme.shown].any()), stiffness[:, s])
        for s in reversed(range(len(scheme.props) if working.swaying.any() else 0))
    ][::-1]
    for loading, table in reversed(list(enumerate(working.tables))):
        swaying, printed = working.swaying[loading], bool(table.fixed.any() or table.couples.any())
        negligible = None if swaying else np.maximum(working.prop_rounding, np.abs(working.prop_forces[:, loading]))
        propped = link(f"case {cases[loading]}", printed, -working.clamped.push[:, loading], negligible)
        if swaying:
            place, stages = sums.pop(), [propped, *sways]
            final = columns(place)
            superposition = Superposition(
                tuple(stage for stage, _ in stages),
                tuple(
                    tuple(shown.index(c) if c in shown else -1 for c in scheme.source[final].tolist())
                    for _, shown in stages
                ),
                tuple(scheme.multiplier[final].tolist()),
                w.moments(frame).places,
            )
            w.blocks[place] = replace(tables[place], superposition=superposition)
