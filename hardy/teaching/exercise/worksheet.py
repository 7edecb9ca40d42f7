"""The sheet that a student is handed."""

from __future__ import annotations

from dataclasses import replace

from hardy.analysis.table import Table
from hardy.document import blocks
from hardy.document.blocks import Document, Heading, Row
from hardy.model.structure import Truss
from hardy.sheets.figures.sways import propped_panel
from hardy.sheets.methods.distribution import write_table
from hardy.sheets.phrases import prose
from hardy.sheets.writer import Writer
from hardy.teaching.exercise.formulas import write_formulas
from hardy.teaching.exercise.problem import Exercise
from hardy.teaching.exercise.special_members import write_special_members
from hardy.teaching.exercise.statement import bends, write_structure, write_task
from hardy.teaching.exercise.structures import EASY, HARD, MEDIUM
from hardy.teaching.exercise.writing_room import diagram_outline, empty_row, squared_paper
from hardy.version import __version__
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import largest, short

_LEAST_CYCLES = 3


def worksheet(exercise: Exercise) -> Document:
    w, model = Writer(exercise.study), exercise.model
    w.blocks.append(Heading(model.title or "Moment distribution", 0))
    write_structure(w)
    write_task(w, exercise)
    write_special_members(w, exercise)
    if exercise.difficulty != EASY:
        w.section("Stiffnesses, distribution factors and fixed-end moments", "factors")
        if exercise.difficulty == MEDIUM:
            write_formulas(w, exercise)
        squared_paper(w, 7 if exercise.difficulty == MEDIUM else 12)
    w.section("Moment distribution" + ", with sway prevented" * exercise.sways, "distribution")
    _table(w, exercise, exercise.tables[0], "No-sway stage" if exercise.sways else "End moments")
    if exercise.sways:
        _sway(w, exercise)
    if bends(model):
        w.section("Bending moment diagram", "results")
        trusses = " A truss needs none." * any(isinstance(m.section, Truss) for m in model.members.values())
        w.say(f"Draw it on the tension side, and mark the value at each joint and each peak.{trusses}", lead=True)
        diagram_outline(w)
    project = {key: text for key, text in model.project.items() if key in ("name", "firm")}
    stamp = f"hardy {__version__} · To hand this in as a file, type the tables into {exercise.name}.xlsx."
    return Document(f"Exercise {exercise.name}", tuple(w.blocks), project, stamp, handout=True)


def _table(w: Writer, exercise: Exercise, table: Table, title: str) -> None:
    """The key's own table, emptied, with a cycle to spare."""
    key = Writer(exercise.study)
    write_table(key, exercise.scheme, table, f"{title} ({w.units.moment})")
    worked = next(block for block in key.blocks if isinstance(block, blocks.Table))
    shown = exercise.frame.without_idle_tips(exercise.scheme.shown, table.fixed).tolist()
    count = len(shown)
    rows = [empty_row(row.cells[0], count, row.kind) for row in worked.rows[:3]]
    if exercise.difficulty == EASY:
        withheld = exercise.gives_away(table)
        fixed = w.moment_cells(exercise.frame, table.fixed[shown])
        given = ("" if withheld[column] else cell for column, cell in zip(shown, fixed, strict=True))
        rows = [*worked.rows[:2], Row(("FEM", *given), kind="fem")]
    elif table is exercise.tables[0]:
        rows.insert(0, empty_row(Symbol("K"), count))
    rows[-2] = replace(rows[-2], rule="plain")
    options, balances = w.study.options, sum(row.kind == "balance" for row in table.rows)
    for cycle in range(1, max(balances + (not options.cycles), _LEAST_CYCLES * (not options.cycles)) + 1):
        rows.append(empty_row(f"Balance {cycle}" if options.order == "simultaneous" else "Balance", count, "balance"))
        rows.append(empty_row("Carry-over", count, "carry-over"))
    rows[-1] = replace(rows[-1], rule="plain")
    rows.append(empty_row("Total", count, "total"))
    w.blocks.append(replace(worked, rows=tuple(rows), arrows=(), rings=frozenset(), iteration=None, boxed=True))


def _sway(w: Writer, exercise: Exercise) -> None:
    scheme, count = exercise.scheme, len(exercise.scheme.props)
    numbers, each = [str(number) for number in range(1, count + 1)], "each" if count > 1 else "the"
    w.section(f"Force in {each} prop", "sway")
    how = " Use end shears, or virtual work." * (exercise.difficulty != HARD)
    w.say(f"Find the force that {each} imaginary prop exerts on the structure, positive as drawn.{how}", lead=True)
    squared_paper(w, 5 + 3 * count, [Symbol("R", n) for n in numbers], w.units.force, propped_panel(scheme, ""))
    for number, table, amount in zip(numbers, exercise.tables[1:], exercise.working.amounts.tolist(), strict=True):
        w.section(f"Sway {number}", "sway")
        size = prose("by {} = {} {}", w.movement_symbol("Δ", number), short(amount), w.movement_unit(False))
        if table.fixed.any():
            released = ", with pinned ends already released" * bool(scheme.pinned.any())
            size = (
                f"until the largest fixed-end moment is ±{short(largest(table.fixed))}\u00a0{w.units.moment}{released}"
            )
        w.say(
            f"Take off the loads, and clamp the joints{' and hold the other props' * (count > 1)}. ",
            prose("Move the prop in the direction of {} {}. ", Symbol("R", number), size),
            f"Distribute, and find the force in {each} prop again.",
            lead=True,
        )
        if table.fixed.any():
            _table(w, exercise, table, f"Sway {number}")
        squared_paper(w, 2 + 3 * count, [Symbol("r", f"{prop}{number}") for prop in numbers], w.units.force)
    _correction(w, exercise, numbers)


def _correction(w: Writer, exercise: Exercise, numbers: list[str]) -> None:
    frame, several = exercise.frame, len(numbers) > 1
    factors = [Symbol("X", number) for number in numbers]
    w.section("Correction", "sway")
    terms = tuple((" + ", x, "\u00a0", Symbol("r", f"1{x.sub}")) for x in factors)
    equation = prose(": $R_1${} = 0{}", terms, ", and so on" * several) if exercise.difficulty != HARD else ""
    one, many = "the sway in the proportion $X_1$", "each sway in the proportion $X$"
    w.say(prose(f"Add {many if several else one} that leaves no force in a prop"), equation, ".", lead=True)
    squared_paper(w, 4 * len(numbers) - 1, factors)
    shown = exercise.answered_columns
    labels: list[Math] = ["No-sway", *((x, f" × sway {x.sub}") for x in factors)]
    rows = [empty_row(label, len(shown)) for label in labels]
    rows[-1:] = replace(rows[-1], rule="plain"), empty_row("Final", len(shown), "total")
    w.end_table(frame, shown, rows, f"Final end moments ({w.units.moment})", boxed=True)
