"""What the two equation methods share: naming the unknowns, and their values."""

from __future__ import annotations

import numpy as np

from hardy.analysis.unknowns import Unknowns
from hardy.sheets.phrases import plural, series
from hardy.sheets.writer import Writer
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import Array


def unknown_symbols(w: Writer, unknowns: Unknowns) -> list[Symbol]:
    frame = unknowns.scheme.frame
    turns = [w.movement_symbol("θ", frame.node_name(node)) for node in unknowns.nodes.tolist()]
    return turns + [w.movement_symbol("Δ", str(prop + 1)) for prop in range(len(unknowns.scheme.props))]


def unknown_senses(w: Writer, unknowns: Unknowns) -> Array:
    """Rotations follow the sheet's sense; translations have only one."""
    return np.where(np.arange(unknowns.count) < len(unknowns.nodes), float(w.sense), 1.0)


def write_solution(w: Writer, unknowns: Unknowns, values: Array) -> None:
    frame = unknowns.scheme.frame
    shown = values * unknown_senses(w, unknowns)
    for index, (symbol, value) in enumerate(zip(unknown_symbols(w, unknowns), shown, strict=True)):
        text, unit = w.given(frame, value), w.movement_unit(index < len(unknowns.nodes))
        w.formula(symbol, text, unit=unit, ref="" if index else "solving", output=f"{text} {unit}")


def unknowns_sentence(symbols: list[Symbol], if_none: str) -> Math:
    if not symbols:
        return if_none
    return (f"The {plural(len(symbols), 'unknown is', 'unknowns are')} ", series(symbols), ".")
