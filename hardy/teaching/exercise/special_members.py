"""Trusses, haunches and handbook members on a worksheet: what is given of them, and what is left to find."""

from __future__ import annotations

from collections.abc import Iterable

from hardy.document.blocks import Row
from hardy.members.base import Element, Loaded
from hardy.members.prismatic import PrismaticElement
from hardy.members.truss import TrussElement, TrussLoaded
from hardy.sheets.digits import column
from hardy.sheets.figures.trusses import cantilevers_panel, numbered_panel
from hardy.sheets.members.bar_tables import BarOrder
from hardy.sheets.phrases import headed, prose, series
from hardy.sheets.writer import Writer
from hardy.teaching.exercise.problem import Exercise
from hardy.teaching.exercise.structures import EASY, HARD
from hardy.teaching.exercise.writing_room import empty_row
from hardy.working.expression import Step
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import short

_LAMBDA, _SN = Symbol("λ"), Symbol("SN")


def write_special_members(w: Writer, exercise: Exercise) -> None:
    frame, loads = exercise.frame, exercise.working.clamped.loadings[0].loaded
    for m, element in enumerate(frame.elements):
        if not frame.core[m] or isinstance(element, PrismaticElement):
            continue
        loaded = loads[m]
        w.section(f"{'Truss' if isinstance(element, TrussElement) else 'Member'} {element.member.name}", "constants")
        if isinstance(element, TrussElement) and isinstance(loaded, TrussLoaded):
            if exercise.difficulty == EASY or not any(element.takes_moment):
                _give_constants(w, exercise, element, loaded)
            else:
                _ask_for_constants(w, exercise, element, loaded)
            if not element.keeps_length:
                _give_spreading(w, exercise, m, loaded)
        else:
            _give_constants(w, exercise, element, loaded)
        if exercise.scheme.pinned[2 * m : 2 * m + 2].any() and exercise.difficulty != EASY:
            w.note(prose("With the far end pinned, the stiffness is $K$(1 − $c$$c′$), where $c′$ carries back."))


def _is(symbol: Math, value: str, unit: str = "", times: Math = "") -> Math:
    return (symbol, f"\u00a0=\u00a0{value}", ("\u00a0", times) if times else "", f"\u00a0{unit}" if unit else "")


def _results(steps: Iterable[Step]) -> Math:
    return series([_is(step.symbol, step.result, step.unit, step.times) for step in steps])


def _give_constants(w: Writer, exercise: Exercise, element: Element, loaded: Loaded) -> None:
    frame, sides = exercise.frame, [side for side in (0, 1) if element.takes_moment[side]]
    if not sides:
        w.say("Its chords meet at both ends, so it takes no end moments.")
        return
    unit, times = element.stiffness_suffix()
    stiffness = [
        _is(element.symbol("K", s), w.given(frame, element.stiffness[1 + s, 1 + s]), unit, times) for s in sides
    ]
    carry = [_is(element.symbol("c", s), w.given(frame, element.carry_over(s))) for s in sides]
    w.say(prose("Its stiffnesses, far end fixed, are {}.", series(stiffness)), lead=True)
    w.say(prose("Its carry-over factors are {}.", series(carry)))
    if loaded.working and exercise.difficulty != EASY:
        moments = w.moments(frame)
        given = [_is(element.symbol("FEM", s), moments(w.sense * loaded.actions[1 + s]), moments.unit) for s in sides]
        w.say(prose("Its loads give {}.", series(given)))


def _ask_for_constants(w: Writer, exercise: Exercise, element: TrussElement, loaded: TrussLoaded) -> None:
    bars, hard, parts = BarOrder(element), exercise.difficulty == HARD, loaded.working[:1]
    arms = {arm.symbol: arm.value for redundant in element.redundants for _, arm in redundant.arms if arm}
    lengths = series([_is(symbol or "", short(value), w.units.length) for symbol, value in arms.items()])
    cut = "at midspan into two cantilevers" if all(element.takes_moment) else "at the end that has no depth"
    text = "The truss acts as one member, joined at {} and {}. Cut it {}, with the elastic centre at {}."
    w.say(prose(text, *element.member.joints, cut, lengths), lead=True)
    sums = [*(r.flexibility for r in element.redundants), *(step for part in parts for step in part.steps)]
    if hard:
        w.figure([numbered_panel(element, bars.numbers)], 125)
        w.figure([cantilevers_panel(element)], 115)
        _bar_table(w, element, loaded, bars)
        w.say("Then ", series([_definition(step) for step in sums]), ".", lead=True)
    else:
        w.say("Its bars add up to ", _results(sums), ".", lead=True)
    moments = [w.turned(step) for part in parts for step in part.moments]
    also = ", and its fixed-end moment. $CM$ is the hogging moment of the loads at a cantilever’s root" * bool(moments)
    w.say(prose(f"Find the stiffness $K$ and the carry-over factor $c$ of each end{also}."), lead=True)
    for step in (*element.constant_steps(), *moments):
        w.formula(step.symbol, step.expr.write(None), "")


def _definition(step: Step) -> Math:
    return (step.symbol, "\u00a0=\u00a0", step.expr.write(None), step.times)


def _bar_table(w: Writer, element: TrussElement, loaded: TrussLoaded, bars: BarOrder) -> None:
    """Lengths and areas are given. Where the truss and its loads are symmetric, half of the bars are enough."""
    redundants, has_loads = element.redundants, bool(loaded.working)
    letters = [Symbol(r.letter) for r in redundants]
    w.say(
        prose(
            "For each bar $λ$ = $L$/$A$. Unit values of {} give the tensions {}{}.",
            series([Symbol(r.name, "0") for r in redundants]),
            series(letters),
            (", and the loads on the cantilevers give ", _SN) if has_loads else "",
        ),
        prose(" $e$ is a bar’s extension under $SN$ and its change of temperature.") if loaded.stretches.any() else "",
        lead=True,
    )
    to_find: list[Math] = [_LAMBDA, *letters, *[_SN] * has_loads, *((letter, "²", _LAMBDA) for letter in letters)]
    for letter in letters * has_loads:
        to_find.append((letter, Symbol("Ee")) if loaded.stretches.any() else (_SN, letter, _LAMBDA))
    lengths, areas = column(element.lengths, 5), column(element.bars.areas, 5)

    def bar_rows(indices: list[int]) -> list[Row]:
        given = [(str(bars.numbers[i]), lengths[i], areas[i]) for i in indices]
        return [Row((*cells, *[""] * len(to_find))) for cells in given]

    def sum_row(label: str, kind: str = "") -> Row:
        return empty_row(label, 2 + len(to_find), kind)

    if bars.parities([element.weights, loaded.tensions, *(r.tensions for r in redundants), *loaded.products]):
        rows = [*bar_rows(bars.left), sum_row("Left half"), sum_row("Right half"), *bar_rows(bars.axis)]
    else:
        rows = bar_rows(bars.order)
    length = w.units.length
    headings = ["Bar", headed(Symbol("L"), length), headed(Symbol("A"), f"{length}²"), *to_find]
    w.table(headings, [*rows, sum_row("Σ", "total")], "ldd" + "c" * len(to_find), lead=3, boxed=True)


def _give_spreading(w: Writer, exercise: Exercise, m: int, loaded: TrussLoaded) -> None:
    """What ties a truss's end moments to the spread of its joints, for the sway stages and the props."""
    frame, element = exercise.frame, exercise.frame.elements[m]
    sides, (_, times) = [side for side in (0, 1) if element.takes_moment[side]], element.stiffness_suffix()
    force, length = w.units.force, w.units.length

    def given(symbol: Math, value: float, unit: str, scaled: bool = True) -> Math:
        relative = scaled and times
        return _is(symbol, w.given(frame, value), "" if relative else unit, times if relative else "")

    moments = [given(element.symbol("k", s), w.sense * element.stiffness[0, 1 + s], force) for s in sides]
    if moments:
        w.say(
            prose("If its joints spread by $e$ without turning, each end gets a moment $ke$, with {}.", series(moments))
        )
    changes = [
        (" + ", element.symbol("g", s), "(", element.symbol("M", s), " − ", element.symbol("FEM", s), ")")
        for s in sides
    ]
    values = [
        given(Symbol("FH"), loaded.actions[0], force, scaled=False),
        given(Symbol("k", "N"), frame.stretch_stiffness[m], f"{force}/{length}"),
        *(
            given(element.symbol("g", s), w.sense * frame.thrust_per_moment[m, s], f"per {length}", False)
            for s in sides
        ),
    ]
    w.say(prose("Its pull on the joints is $N$ = $FH$ + $k_N$\u00a0$e${}, with {}.", tuple(changes), series(values)))
    w.note(prose("Here $FH$ and $FEM$ come from the loads alone, so they are zero in a sway stage."))
