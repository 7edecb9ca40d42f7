"""A truss's fixed-end moments, and its final bar forces."""

from __future__ import annotations

import numpy as np

from hardy.analysis.response import Response
from hardy.document.blocks import Row
from hardy.members import closed_forms
from hardy.members.truss import TrussElement, TrussLoaded
from hardy.sheets.digits import Digits, digits_for
from hardy.sheets.figures.trusses import forces_panel, node_loads_panel
from hardy.sheets.members.bar_tables import BarOrder, write_bar_table
from hardy.sheets.members.truss_constants import LAMBDA, write_closed_forms
from hardy.sheets.phrases import headed, prose
from hardy.sheets.writer import Writer
from hardy.working.expression import Expr, Step, Var, signed, total
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import Array, column_places, largest, round_all


def write_truss_loads(w: Writer, element: TrussElement, loaded: TrussLoaded, overhang: bool = False) -> None:
    SN, heated = Symbol("SN"), bool(loaded.stretches.any())
    if loaded.forces.any():
        w.figure([node_loads_panel(element, loaded.forces)], 130)
    if not element.redundants:
        return
    extension: Math = (
        " Each bar also expands freely, so its extension times ",
        Symbol("E"),
        " is ",
        Symbol("Ee"),
        " = ",
        SN,
        LAMBDA,
        " + ",
        Symbol("EαTL"),
        ".",
    )
    w.say(
        prose(
            "With nothing crossing the cut, the loads give the bar tensions {}, and the cantilever moments $CM$ at "
            "the ends.{}",
            SN,
            extension if heated else "",
        ),
        lead=True,
    )
    given: list[tuple[Math, Array]] = [(headed(SN, w.units.force), loaded.tensions), (LAMBDA, element.weights)]
    if heated:
        given.append((Symbol("Ee"), loaded.tensions * element.weights + element.truss.modulus * loaded.stretches))
    given += [(Symbol(r.letter), r.tensions) for r in element.redundants]
    names: list[Math] = [
        (Symbol(r.letter), Symbol("Ee")) if heated else (SN, Symbol(r.letter), LAMBDA) for r in element.redundants
    ]
    write_bar_table(
        w,
        BarOrder(element),
        given,
        list(zip(names, loaded.products, strict=True)),
        f"Load table of {element.member.name}",
    )
    working = loaded.working[0]
    for step in working.steps:
        w.step(step)
    if closed_forms.applies(element):
        forms = closed_forms.load_constants(element, loaded)
        write_closed_forms(w, forms)
        if forms:
            w.note(prose("$A_BMD$ is the area of the two cantilevers’ bending moment diagrams."))
    for side in (side for side in (0, 1) if element.takes_moment[side]):
        _cantilever_moment(w, element, loaded, side)
    for step in () if overhang else working.moments:
        w.step(w.turned(step), "ends held", output=True)
    if loaded.thrust and not overhang:
        w.step(loaded.thrust, output=True)


def _cantilever_moment(w: Writer, element: TrussElement, loaded: TrussLoaded, side: int) -> None:
    span, left = element.bars.span, element.left_cantilever_share()
    carried = loaded.forces * (1 - left if side else left)[:, None]
    terms: list[Expr] = []
    for (x, y), (fx, fy) in zip(element.bars.points.tolist(), carried.tolist(), strict=True):
        for force, arm in ((-fy, span - x if side else x), (-fx if side else fx, y)):
            if force and abs(arm) > 1e-9 * span:
                terms.append(signed(force * arm, Var(None, abs(force)) * abs(arm)))
    step = Step(
        Symbol("CM", element.member.joints[side]),
        total(terms or [Var(None, 0)]),
        w.units.moment,
        "hogging",
        element.pencil.decimals,
    )
    w.step(step, equals=(2 * side - 1) * loaded.static[1 + side])


def write_bar_forces(w: Writer, response: Response, m: int, working: bool, factored: bool) -> None:
    element, loaded = response.frame.elements[m], response.actions.loaded[m]
    assert isinstance(element, TrussElement) and isinstance(loaded, TrussLoaded)
    forces, bars, name = response.bar_forces[m], BarOrder(element), element.member.name
    w.minor(f"Bar forces in {name}")
    working = working and bool(element.redundants)
    if working and factored:
        w.say(prose("Here $SN$ and $CM$ are those of the cases, each times its factor, added up."), lead=True)
    if working:
        _redundants(w, response, m, element, loaded)
    figures = element.pencil.figures
    exact = column_places(np.concatenate(forces.columns), figures + 1) if figures and working else None
    usual = digits_for(largest(forces.totals)).places
    digits = Digits(usual if exact is None else exact, w.units.force)
    parts: list[Math] = [Symbol("SN"), *((Symbol(r.letter), Symbol(r.name, "0")) for r in element.redundants)]
    shown = Digits(min(digits.places, usual))
    thrust = shown.rounded(response.tensions[m]) if element.keeps_length else 0.0
    with_thrust = round_all(forces.totals, digits.places) + thrust * element.level_pull()
    columns = [*(forces.columns if working else ()), forces.totals, *([with_thrust] if thrust else [])]
    rows = []
    for index in bars.order:
        force, cells = shown.rounded(with_thrust[index]), (digits(values[index]) for values in columns)
        sense = "tension" if force > 0 else "compression" if force else ""
        rows.append(Row((str(bars.numbers[index]), element.truss.bars[index].name, *cells, sense)))
    direct = "pull" if thrust > 0 else "thrust"
    if thrust:
        w.say(
            f"The frame also puts a direct {direct} of {shown(abs(thrust))} {w.units.force} through the truss. It "
            "passes along the chord that bears on the joints, and only the table’s last column has it.",
            lead=True,
        )
    caption = f"Bar forces in {name} ({w.units.force}): heavy lines are in compression (C), light lines in tension (T)"
    w.figure([forces_panel(element, round_all(forces.totals, digits.places), shown, caption)], 190, wide=True)
    headings: list[Math] = ["No.", "Bar", *(parts if working else []), f"Force ({w.units.force})"]
    headings += [f"With {direct}", ""] if thrust else [""]
    w.table(headings, rows, "dl" + "d" * len(columns) + "l", lead=2)


def _redundants(w: Writer, response: Response, m: int, element: TrussElement, loaded: TrussLoaded) -> None:
    """The finished frame's end moments, less those of the cantilevers, are what the redundants supply."""
    frame, names = response.frame, [redundant.name for redundant in element.redundants]
    found = dict(zip(names, response.bar_forces[m].redundants, strict=True))
    w.say(
        prose("The redundants follow from the final end moments, and add to $SN$ in each bar."),
        lead=True,
    )
    supplied = []
    for side, turn in enumerate((-1, 1)):
        moment = signed(w.sense, w.moment_var(frame, 2 * m + side, response.moments[2 * m + side]))
        cantilever = Var(Symbol("CM", element.member.joints[side]), turn * loaded.static[1 + side])
        supplied.append(total([moment, signed(-turn, cantilever)]))
    arms = {r.name: [arm for _, arm in r.arms if arm] for r in element.redundants}
    pull = Var(Symbol("H", "0"), found.get("H", 0.0))
    if "H" in found:
        w.step(Step(Symbol("H", "0"), Var(Symbol("N", element.member.name), pull.value), w.units.force))
    if "V" in found:
        leaning = [(arms["H"][0] - arms["H"][1]) * pull] if "H" in found and not element.balanced else []
        expr = -(total([*supplied, *leaning]) / Var("L", element.bars.span))
        shear = w.step(_settled(Step(Symbol("V", "0"), expr, w.units.force), w.forces(response)), equals=found["V"])
    if "M" in found:
        expr = total([supplied[0], arms["V"][0] * shear, *([arms["H"][0] * pull] if "H" in found else [])])
        w.step(Step(Symbol("M", "0"), expr, w.units.moment, places=w.moments(frame).places), equals=found["M"])


def _settled(step: Step, digits: Digits) -> Step:
    """A result that is all but zero is printed as zero, and not as dust."""
    return step if digits.rounded(step.value) else Step(step.symbol, step.expr, step.unit, places=digits.places)
