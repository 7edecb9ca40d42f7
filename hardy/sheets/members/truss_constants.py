"""A truss worked as one member, by the elastic centre."""

from __future__ import annotations

from itertools import combinations

from hardy.analysis.frame import Frame
from hardy.members import closed_forms
from hardy.members.truss import Redundant, TrussElement
from hardy.sheets.digits import figures_of
from hardy.sheets.figures.trusses import cantilevers_panel, numbered_panel
from hardy.sheets.members.bar_tables import BarOrder, write_bar_table
from hardy.sheets.phrases import headed, linear, prose, series
from hardy.sheets.writer import Writer
from hardy.working.expression import Expr, Step, Var, total
from hardy.working.notation import Brackets, Math, Symbol
from hardy.working.numbers import Array, short

LAMBDA = Symbol("λ")


def write_truss_constants(w: Writer, frame: Frame, element: TrussElement) -> None:
    bars, length = BarOrder(element), w.units.length
    w.figure([numbered_panel(element, bars.numbers)], 170, wide=len(bars.order) > 27)
    if not element.redundants:
        return
    _introduce(w, element)
    w.figure([cantilevers_panel(element)], 130)
    text = "At each end the bearing node is pinned to the joint. The other node is held only horizontally."
    if any(abs(x - element.cut) < 1e-9 * element.bars.span for x, _ in element.truss.nodes.values()) and all(
        element.takes_moment
    ):
        text += " A node on the cut gives half its load to each cantilever, and a bar along the cut is counted once."
    w.note(text)
    geometry: list[tuple[Math, Array]] = [
        (headed(Symbol("L"), length), element.lengths),
        (headed(Symbol("A"), f"{length}²"), element.bars.areas),
        (LAMBDA, element.weights),
    ]
    _locate_centre(w, element, bars, geometry)
    forces: list[tuple[Math, Array]] = [(Symbol(r.letter), r.tensions) for r in element.redundants]
    squares: list[tuple[Math, Array]] = [((Symbol(r.letter), "²", LAMBDA), r.squares) for r in element.redundants]
    write_bar_table(w, bars, geometry + forces, squares, f"Bar table of {element.member.name}")
    for redundant in element.redundants:
        w.step(redundant.flexibility, output=True)
    if closed_forms.applies(element):
        write_closed_forms(w, closed_forms.truss_constants(element))
        w.note(
            prose(
                "Here $n$ is the number of panels, $b$ their length, $h$ the depth and $d$ a diagonal’s length; "
                "$λ_H$ is for one panel of chord, and any suffix D, V or P marks a diagonal, a vertical or an end post."
            ),
        )
    _equations(w, frame, element)


def write_closed_forms(w: Writer, forms: list[closed_forms.ClosedForm]) -> None:
    if forms:
        w.say("The same sums in closed form (Morrisett, 1957), as a check on the table:", lead=True)
    for form in forms:
        w.step(form.step)


def _introduce(w: Writer, element: TrussElement) -> None:
    names, letters = (
        series([Symbol(r.name, "0") for r in element.redundants]),
        series([Symbol(r.letter) for r in element.redundants]),
    )
    where = (
        "at midspan into two cantilevers"
        if all(element.takes_moment)
        else "at an end that has no depth, which acts as a hinge"
    )
    w.say(
        prose(
            "The truss is cut {}. The actions across the cut, {}, are applied at the elastic centre, where none "
            "does work on another’s displacement. Unit values of them give the bar tensions {}. For each bar $λ$ = "
            "$L$/$A$.{}{}",
            where,
            names,
            letters,
            " The truss is flat, so it is taken to keep its length, and its thrust to cause no bending."
            if element.keeps_length
            else "",
            f" It has {element.bars.redundancy} more bar{'s' * (element.bars.redundancy > 1)} than statics needs, "
            "so every set of bar forces is shared by least work."
            if element.bars.redundancy
            else "",
        ),
    )


def _locate_centre(w: Writer, element: TrussElement, bars: BarOrder, geometry: list[tuple[Math, Array]]) -> None:
    pencil, length, span = element.pencil, w.units.length, element.bars.span
    by_name = {redundant.name: redundant for redundant in element.redundants}
    if element.balanced:
        w.step(Step(Symbol("a"), Var("L", span) / 2, length, "elastic centre"))
        if "H" in by_name:
            turn, pull, prime = by_name["M"], element.level_pull(), Symbol("α′")
            products = pencil.column(pull * turn.tensions * element.weights)
            w.say(
                prose(
                    "Its height $c_0$ above the joints follows from the tensions {} under a unit pull along the line "
                    "of the joints. Then $α$ = {} − $c_0$$γ$.",
                    prime,
                    prime,
                ),
                lead=True,
            )
            top, bottom = (prime, Symbol("γ"), LAMBDA), (Symbol("γ"), "²", LAMBDA)
            write_bar_table(
                w,
                bars,
                [geometry[2], (prime, pull), (Symbol("γ"), turn.tensions)],
                [(top, products), (bottom, turn.squares)],
            )
            w.step(
                Step(
                    Symbol("c", "0"),
                    Var(("Σ", top), products.sum()) / Var(("Σ", bottom), turn.squares.sum()),
                    length,
                    "elastic centre",
                ),
                output=True,
            )
        return
    start, end = element.member.joints
    heights: Math = ""
    if "H" in by_name:
        first, last = (f" = {short(height)} {length}" for height in element.heights)
        heights = (
            " The line of ",
            Symbol("H", "0"),
            " passes ",
            Symbol("c", "1"),
            f"{first} above {start} and ",
            Symbol("c", "2"),
            f"{last} above {end}"
            + ("." if first == last else "; it slopes, and the force is measured by its horizontal part."),
        )
    w.say(
        prose(
            "The elastic centre is $a_1$ = {} {} from {} and $a_2$ = {} {} from {}.{}{}",
            short(element.centre_x),
            length,
            start,
            short(span - element.centre_x),
            length,
            end,
            heights,
            " The cross sums vanish there, but for rounding:" if len(by_name) > 1 else "",
        ),
        ref="elastic centre",
        lead=True,
    )
    pairs: list[tuple[Redundant, Redundant]] = list(combinations(element.redundants, 2))
    if pairs:
        cross: list[tuple[Math, Array]] = [
            ((Symbol(p.letter + q.letter), LAMBDA), pencil.column(p.tensions * q.tensions * element.weights))
            for p, q in pairs
        ]
        write_bar_table(w, bars, [geometry[2], *((Symbol(r.letter), r.tensions) for r in element.redundants)], cross)


def _equations(w: Writer, frame: Frame, element: TrussElement) -> None:
    for step in element.constant_steps():
        w.step(step, output=True)
    joints, unit = element.member.joints, element.stiffness_suffix()
    turns = [(w.movement_symbol("θ", joint), " − ", w.movement_symbol("ψ")) for joint in joints]
    stretch, sides = w.movement_symbol("e"), [side for side in (0, 1) if element.takes_moment[side]]
    couplings: dict[int, Var] = {}
    for side in () if element.keeps_length else sides:
        sign, arm = element.redundants[0].arms[side]
        assert arm
        expr = arm / element.redundants[0].flexibility.var
        step = Step(
            element.symbol("k", side),
            expr if sign * w.sense > 0 else -expr,
            "" if unit[1] else w.units.force,
            "moment per unit spread",
            times=unit[1],
        )
        couplings[side] = w.step(step, equals=w.sense * element.stiffness[0, 1 + side])
    spread: Math = "" if element.keeps_length else (" and ", Symbol("e"), " the spread of the joints")
    if sides:
        w.say(
            prose(
                "So the slope-deflection equations of the truss are these, where $ψ$ is the rotation of its chord{}:",
                spread,
            ),
            lead=True,
        )
    for side in sides:
        terms: list[tuple[str, Math]] = [
            (figures_of(element.stiffness[1 + side, 1 + other], 4), Brackets(turns[other]))
            for other in (side, 1 - side)
        ]
        terms += [
            (figures_of(w.sense * element.stiffness[1 + side, 0], 4), stretch),
            ("1", element.symbol("FEM", side)),
        ]
        w.formula(element.symbol("M", side), linear(terms))
    if not element.keeps_length and w.study.options.methods != ("stiffness",):
        _thrust(w, frame, element, couplings)


def _thrust(w: Writer, frame: Frame, element: TrussElement, k: dict[int, Var]) -> None:
    """The pull in terms of the end moments, which is how a sway correction needs it."""
    m, (_, times) = frame.member_index[element.member.name], element.stiffness_suffix()
    K = {side: Var(element.symbol("K", side), element.stiffness[1 + side, 1 + side]) for side in k}
    Kc, g = Var(Symbol("Kc"), element.stiffness[1, 2]), {}
    w.say(
        prose("Eliminating the rotations gives the pull $N$ of the truss from its spread and its end moments:"),
        lead=True,
    )
    terms: list[tuple[str, Math]] = [("1", element.symbol("FH", 0)), ("1", (Symbol("k", "N"), "\u00a0", Symbol("e")))]
    terms += [
        ("1", (element.symbol("g", s), Brackets((element.symbol("M", s), " − ", element.symbol("FEM", s))))) for s in k
    ]
    w.formula(Symbol("N", element.member.name), linear(terms))
    for side in k:
        expr: Expr = k[side] / K[side]
        if element.balanced:
            expr = k[side] / (K[side] - Kc)
        elif len(k) == 2:
            expr = (k[side] * K[1 - side] - k[1 - side] * Kc) / (K[0] * K[1] - Kc**2)
        g[side] = w.step(
            Step(element.symbol("g", side), expr, f"per {w.units.length}"),
            equals=w.sense * frame.thrust_per_moment[m, side],
        )
    stiffness = total([1 / element.redundants[0].flexibility.var, *(-(g[side] * k[side]) for side in k)])
    w.step(
        Step(Symbol("k", "N"), stiffness, "" if times else f"{w.units.force}/{w.units.length}", times=times),
        equals=frame.stretch_stiffness[m],
    )
