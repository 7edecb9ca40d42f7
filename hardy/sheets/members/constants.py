"""Member constants: stiffness and carry-over."""

from __future__ import annotations

from hardy.analysis.frame import Frame
from hardy.document.blocks import Row
from hardy.members.prismatic import PrismaticElement
from hardy.members.truss import TrussElement
from hardy.members.variable import Integration, VariableElement
from hardy.model.structure import Segment
from hardy.sheets.digits import column, summed_column
from hardy.sheets.members.truss_constants import write_truss_constants
from hardy.sheets.phrases import headed, listed, prose
from hardy.sheets.writer import Writer
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import short

# With more members than this, one table is easier to read than a line for each.
_MOST_LINES = 8


def write_constants(w: Writer, frame: Frame) -> None:
    # An overhang needs no stiffness, but a truss's bar forces are worked from its constants wherever it stands.
    elements = [e for m, e in enumerate(frame.elements) if frame.core[m] or isinstance(e, TrussElement)]
    if not elements:
        return
    w.section("Member constants", "constants")
    prismatic = [element for element in elements if isinstance(element, PrismaticElement)]
    text = (
        "The stiffness $K$ is the moment that turns one end through unit angle while the far end is fixed. The "
        "carry-over factor $c$ is the share of it that arises there."
    )
    text += " For a uniform member $c$ = 0.5." if prismatic else ""
    if len(prismatic) < len(elements) or "slope-deflection" in w.study.options.methods:
        text += " The far end’s own factor is $c′$."
    w.say(prose(text), lead=True)
    if len(prismatic) > _MOST_LINES:
        unit, _ = prismatic[0].stiffness_suffix()
        rows = [
            (e.member.name, short(e.rigidity, 6), short(e.member.length, 6), e.constant_steps()[0].result)
            for e in prismatic
        ]
        heading = headed(prose("$K$ = 4$EI$/$L$"), unit or f"× {w.model.relative}")
        w.table(["Member", Symbol("EI"), Symbol("L"), heading], rows, "lddd")
    else:
        for element in prismatic:
            w.step(element.constant_steps()[0], f"Member {element.member.name}", output=True)
    others = [element for element in elements if not isinstance(element, PrismaticElement)]
    while others:
        first = others[0]
        twins = [
            e for e in others if (e.member.section, e.member.length) == (first.member.section, first.member.length)
        ]
        others = [element for element in others if element not in twins]
        kind = "Truss" if isinstance(first, TrussElement) else "Member"
        also = f" (also {listed(e.member.name for e in twins[1:])})" if twins[1:] else ""
        w.subsection(f"{kind} {first.member.name}{also}")
        if isinstance(first, TrussElement):
            write_truss_constants(w, frame, first)
            continue
        if isinstance(first, VariableElement):
            _variable(w, first)
        for step in first.constant_steps():
            w.step(step, output=isinstance(step.symbol, Symbol) and step.symbol.base in ("K", "c"))


def _segment(segment: Segment) -> str:
    first, last = segment.inertia
    shape = f" to {short(last)}, depth {'parabolic' if segment.parabolic else 'straight'}" if first != last else ""
    return short(first) + shape


def _variable(w: Writer, element: VariableElement) -> None:
    start, end = element.member.joints
    name = "EI" if element.beam.combined else "I"
    if not element.beam.uniform:
        rows = [(short(s.start), short(s.end), _segment(s)) for s in element.beam.segments]
        w.table([headed("From", w.units.length), headed("To", w.units.length), Symbol(name)], rows, "ddl", lead=0)
    w.say(
        prose(
            "As a simple span, a unit moment at each end gives the bending moments {} and {}. Simpson’s rule "
            "integrates their products. Each station stands for a length $s$, and its weight is $W$ = $s$ "
            "$I_0$/$I$, where {} = {} is the least value.",
            Symbol("m", start),
            Symbol("m", end),
            Symbol(name, "0"),
            short(element.least_inertia),
        ),
        lead=True,
    )
    write_integration(w, element.integration, element.pencil.figures or 5)


def write_integration(w: Writer, integration: Integration, figures: int) -> None:
    stations = integration.stations
    ratio: Math = (Symbol("I"), "/", Symbol("I", "0"))
    given = [
        (Symbol("x"), stations.x),
        (Symbol("s"), stations.width),
        (ratio, stations.inertia),
        (Symbol("W"), stations.weight),
        *integration.ordinates,
    ]
    columns = [[*column(values, figures + 1), ""] for _, values in given]
    columns += [summed_column(values.tolist(), figures) for _, values in integration.products]
    columns[0][-1] = "Σ"
    rows = [Row(cells) for cells in zip(*columns, strict=True)]
    rows[-2:] = Row(rows[-2].cells, "plain"), Row(rows[-1].cells, strong=True, kind="total")
    w.table([heading for heading, _ in (*given, *integration.products)], rows, "d" * len(columns))
