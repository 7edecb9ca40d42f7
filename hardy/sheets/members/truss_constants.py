"""A truss worked as one member, by the elastic centre."""

from __future__ import annotations

from itertools import combinations

from hardy.analysis.frame import Frame
from hardy.members import closed_forms
from hardy.members.truss import TrussElement
from hardy.sheets.digits import figures_of
from hardy.sheets.figures.trusses import cantilevers_panel, numbered_panel
from hardy.sheets.members.bar_tables import BarOrder, write_bar_table
from hardy.sheets.phrases import headed, linear, plural, prose, series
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
    node_on_cut = any(abs(x - element.cut) < 1e-9 * element.bars.span for x, _ in element.truss.nodes.values())
    if node_on_cut and all(element.takes_moment):
        text += " A node on the cut gives half its load to each cantilever, and a bar along the cut is counted once."
    w.note(text)
    geometry: list[tuple[Math, Array]] = [
        (headed(Symbol("L"), length), element.lengths),
        (headed(Symbol("A"), f"{length}²"), element.bars.areas),
        (LAMBDA, element.weights),
    ]
    if element.balanced:
        _locate_centre(w, element, bars)
    else:
        _state_centre(w, element, bars)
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
    names = series([Symbol(r.name, "0") for r in element.redundants])
    letters = series([Symbol(r.letter) for r in element.redundants])
    where = "at midspan into two cantilevers"
    if not all(element.takes_moment):
        where = "at an end that has no depth, which acts as a hinge"
    flat = shared = ""
    if element.keeps_length:
        flat = " The truss is flat, so it is taken to keep its length, and its thrust to cause no bending."
    if spare := element.bars.redundancy:
        bars = f"{spare} more {plural(spare, 'bar')}"
        shared = f" It has {bars} than statics needs, so every set of bar forces is shared by least work."
    text = (
        "The truss is cut {}. The actions across the cut, {}, are applied at the elastic centre, where none does work "
        "on another’s displacement. Unit values of them give the bar tensions {}. For each bar $λ$ = $L$/$A$.{}{}"
    )
    w.say(prose(text, where, names, letters, flat, shared))


def _locate_centre(w: Writer, element: TrussElement, bars: BarOrder) -> None:
    """Of a symmetric truss: at midspan, and at a height that matters only if the truss may spread."""
    length = w.units.length
    w.step(Step(Symbol("a"), Var("L", element.bars.span) / 2, length, "elastic centre"))
    if element.keeps_length:
        return
    turn = next(redundant for redundant in element.redundants if redundant.name == "M")
    pull, prime, gamma = element.level_pull(), Symbol("α′"), Symbol("γ")
    products = element.pencil.column(pull * turn.tensions * element.weights)
    text = (
        "Its height $c_0$ above the joints follows from the tensions {} under a unit pull along the line of the "
        "joints. Then $α$ = {} − $c_0$$γ$."
    )
    w.say(prose(text, prime, prime), lead=True)
    top, bottom = (prime, gamma, LAMBDA), (gamma, "²", LAMBDA)
    given: list[tuple[Math, Array]] = [(LAMBDA, element.weights), (prime, pull), (gamma, turn.tensions)]
    write_bar_table(w, bars, given, [(top, products), (bottom, turn.squares)])
    height = Var(("Σ", top), products.sum()) / Var(("Σ", bottom), turn.squares.sum())
    w.step(Step(Symbol("c", "0"), height, length, "elastic centre"), output=True)


def _state_centre(w: Writer, element: TrussElement, bars: BarOrder) -> None:
    """Of any other truss: its place is stated, and the cross sums show that it is right."""
    length, (start, end) = w.units.length, element.member.joints
    heights: Math = ""
    if not element.keeps_length:
        first, last = (f" = {short(height)} {length}" for height in element.heights)
        slope = "" if first == last else "; it slopes, and the force is measured by its horizontal part"
        near, far = f"{first} above {start} and ", f"{last} above {end}{slope}."
        heights = (" The line of ", Symbol("H", "0"), " passes ", Symbol("c", "1"), near, Symbol("c", "2"), far)
    cross: list[tuple[Math, Array]] = [
        ((Symbol(p.letter + q.letter), LAMBDA), element.pencil.column(p.tensions * q.tensions * element.weights))
        for p, q in combinations(element.redundants, 2)
    ]
    a1, a2 = short(element.centre_x), short(element.bars.span - element.centre_x)
    text = "The elastic centre is $a_1$ = {} {} from {} and $a_2$ = {} {} from {}.{}{}"
    vanish = " The cross sums vanish there, but for rounding:" if cross else ""
    w.say(prose(text, a1, length, start, a2, length, end, heights, vanish), ref="elastic centre", lead=True)
    if cross:
        tensions = [(Symbol(r.letter), r.tensions) for r in element.redundants]
        write_bar_table(w, bars, [(LAMBDA, element.weights), *tensions], cross)


def _equations(w: Writer, frame: Frame, element: TrussElement) -> None:
    for step in element.constant_steps():
        w.step(step, output=True)
    joints, (_, times) = element.member.joints, element.stiffness_suffix()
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
            "" if times else w.units.force,
            "moment per unit spread",
            times=times,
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
