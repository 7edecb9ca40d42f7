"""The stiffness-matrix method: member matrices, ties, assembly, displacements and end forces."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hardy.analysis.stiffness import MemberMatrix, Stiffness
from hardy.members.prismatic import PrismaticElement
from hardy.members.truss import TrussElement
from hardy.sheets.digits import digits_for
from hardy.sheets.methods import props
from hardy.sheets.methods.equations import unknown_senses, unknown_symbols, unknowns_sentence, write_solution
from hardy.sheets.methods.shortcuts import write_symmetry
from hardy.sheets.phrases import headed, linear, prose, series
from hardy.sheets.writer import Writer
from hardy.working.expression import Expr, Step, Var
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import Array, largest, short

_PATTERN = (
    "p q s_1·S −p −q s_2·S",
    "q r −s_1·C −q −r −s_2·C",
    "s_1·S −s_1·C K_1 −s_1·S s_1·C Kc",
    "−p −q −s_1·S p q −s_2·S",
    "−q −r s_1·C q r s_2·C",
    "s_2·S −s_2·C Kc −s_2·S s_2·C K_2",
)


def write_stiffness(w: Writer, working: Stiffness, cases: tuple[str, ...], suffix: str) -> None:
    w.section(f"Stiffness matrix{suffix}", "stiffness")
    write_symmetry(w, working.scheme, halved=False)
    w.subsection("Member matrices")
    w.say(
        prose(
            "Each member’s end forces ($X$ to the right, $Y$ upward, and $M$) are its matrix times its end "
            "displacements ($u$, $v$ and $θ$), plus its fixed-end forces. A member that keeps its length has no "
            "axial term: its ends are tied together instead."
        ),
    )
    _pattern(w, working)
    for part in working.members:
        _member(w, working, part, cases)
    w.subsection("Unknown displacements")
    _ties(w, working)
    if working.unknowns.count:
        w.subsection("Equations of the joints")
        _joint_equations(w, working)
        _assembly(w, working, cases)
    for loading, case in enumerate(cases):
        w.subsection("Displacements and end forces" + f", case {case}" * (len(w.model.cases) > 1))
        write_solution(w, working.unknowns, working.solution[:, loading])
        _end_forces(w, working, loading)


def _end_senses(w: Writer) -> Array:
    return np.array([1, 1, w.sense] * 2, dtype=float)


def _labels(w: Writer, working: Stiffness, part: MemberMatrix) -> tuple[list[Symbol], list[Symbol]]:
    """Of a member's six end forces, and of its six end displacements."""
    frame, forces, moves = working.frame, [], []
    for column in (2 * part.member, 2 * part.member + 1):
        end = frame.columns[column]
        forces += [Symbol(base, end.label) for base in "XYM"]
        moves += [
            w.movement_symbol("u", end.joint),
            w.movement_symbol("v", end.joint),
            w.movement_symbol("θ", frame.node_name(frame.node[column])),
        ]
    return forces, moves


def _matrix(
    w: Writer, working: Stiffness, rows: Sequence[Math], blocks: Sequence[tuple[Sequence[Math], Array]], caption: Math
) -> None:
    """Blocks of numbers side by side, each in its own brackets and under its own headings."""
    cells = [
        [w.given(working.frame, value) for _, values in blocks for value in values[r].tolist()]
        for r in range(len(rows))
    ]
    headings: list[Math] = ["", *(heading for names, _ in blocks for heading in names)]
    groups = tuple(("", len(names)) for names, _ in blocks)
    w.table(
        headings,
        [(label, *row) for label, row in zip(rows, cells, strict=True)],
        "l" + ("c" if any("×" in cell for row in cells for cell in row) else "d") * (len(headings) - 1),
        caption,
        groups=groups,
        matrix=True,
    )


def _case_headings(w: Writer, name: str, cases: tuple[str, ...]) -> list[Math]:
    return [f"{name}, {case}" if len(w.model.cases) > 1 else name for case in cases]


def _pattern(w: Writer, working: Stiffness) -> None:
    """Where each coefficient goes, for a member in any direction."""

    def entry(text: str) -> Math:
        negative = text.startswith("−") != (w.sense < 0 and "s_" in text)
        return ("−" * negative, *(Symbol(*factor.split("_")) for factor in text.lstrip("−").split("·")))

    forces, moves = ([Symbol(base, end) for end in "12" for base in bases] for bases in ("XYM", "uvθ"))
    rows = [(force, *map(entry, line.split())) for force, line in zip(forces, _PATTERN, strict=True)]
    w.table(["", *moves], rows, "lcccccc", groups=(("", 6),), matrix=True)
    text = (
        "End 1 is the start. $C$ and $S$ are the cosine and sine of the member’s slope, $n$ is its axial stiffness, "
        "and $p$ = $nC$² + $tS$², $q$ = ($n$ − $t$)$CS$, $r$ = $nS$² + $tC$²."
    )
    if working.frame.stiffness[:, 0, 1:].any():
        text += " A truss that spreads also has −$k$ between $u_1$ and each $θ$, and +$k$ between $u_2$ and each $θ$."
    w.note(prose(text))


def _member(w: Writer, working: Stiffness, part: MemberMatrix, cases: tuple[str, ...]) -> None:
    frame, m = working.frame, part.member
    element, (cos, sin) = frame.elements[m], frame.along[m].tolist()
    w.minor(f"{'Truss' if isinstance(element, TrussElement) else 'Member'} {element.member.name}")
    L, k, (_, times) = Var("L", frame.lengths[m]), element.stiffness, element.stiffness_suffix()
    lines: list[tuple[Math, Expr, str]] = []
    if isinstance(element, PrismaticElement):
        EI = Var("EI", element.rigidity)
        lines += [
            (Symbol("Kc"), 2 * EI / L, "far-end moment"),
            (Symbol("s"), 6 * EI / L**2, "moment per drift"),
            (Symbol("t"), 12 * EI / L**3, "shear per drift"),
        ]
    else:
        Kc = [Var("Kc", k[1, 2]), Var("Kc", k[2, 1])]
        K = [Var(element.symbol("K", side), k[1 + side, 1 + side]) for side in (0, 1)]
        lines += [(element.symbol("s", side), (K[side] + Kc[side]) / L, "moment per drift") for side in (0, 1)]
        lines.append((Symbol("t"), (K[0] + Kc[0] + Kc[1] + K[1]) / L**2, "shear per drift"))
    if isinstance(element, TrussElement) and not element.keeps_length:
        lines.append((Symbol("n"), 1 / element.redundants[0].flexibility.var, "axial"))
    elif not element.keeps_length:
        lines.append((Symbol("n"), Var("EA", k[0, 0] * L.value) / L, "axial"))
    units = {"far-end moment": w.units.moment, "moment per drift": w.units.force}
    for symbol, expr, note in lines:
        unit = units.get(note, f"{w.units.force}/{w.units.length}")
        w.step(Step(symbol, expr, "" if times else unit, note, times=times))
    w.say(prose("With $C$ = {} and $S$ = {}:", short(cos), short(sin)), lead=True)
    forces, moves = _labels(w, working, part)
    senses = _end_senses(w)
    blocks: list[tuple[Sequence[Math], Array]] = [(moves, part.matrix * np.outer(senses, senses))]
    if part.fixed.any():
        blocks.append((_case_headings(w, "Fixed-end", cases), part.fixed * senses[:, None]))
    _matrix(w, working, forces, blocks, "")


def _ties(w: Writer, working: Stiffness) -> None:
    scheme, frame, unknowns = working.scheme, working.frame, working.unknowns
    symbols = unknown_symbols(w, unknowns)
    w.say(unknowns_sentence(symbols, "No displacement is unknown."))
    if scheme.props:
        props.introduce_sways(w, scheme)
    rows = []
    imposed = working.clamped.translations.any(axis=1).reshape(-1, 2)
    for j in np.unique(frame.ends[frame.core]).tolist():
        cells: list[Math] = []
        for d in (0, 1):
            terms: list[tuple[str, Math]] = list(
                zip((w.given(frame, v) for v in scheme.modes[2 * j + d]), symbols[unknowns.sways], strict=True)
            )
            cells.append(linear([*terms, ("1" if imposed[j, d] else "0", "imposed")]))
        turns: dict[Math, None] = {}
        for column in np.flatnonzero((frame.column_joint == j) & (frame.near_stiffness > 0)).tolist():
            index, turned = unknowns.index[column], working.clamped.turns[frame.node[column]].any()
            if index >= 0:
                turns["−" * bool(scheme.sign[column] < 0), symbols[index]] = None
            else:
                turns["imposed" if turned else "0"] = None
        rows.append((frame.joints[j].name, *cells, series(list(turns))))
    if rows:
        headings: list[Math] = ["Joint", *(w.movement_symbol(base) for base in "uvθ")]
        w.table(headings, rows, "lttt", "Supports and constant lengths tie every displacement to the unknowns")


def _joint_equations(w: Writer, working: Stiffness) -> None:
    frame, unknowns = working.frame, working.unknowns
    senses, outside = unknown_senses(w, unknowns), working.frame.springs.any() or frame.overhangs
    w.say(
        prose(
            "There is one equation for each unknown: the end forces that work on it add up to the load $F$ that "
            "acts on it directly.{}",
            " Springs add their own stiffness, and an overhang acts as a load on its root." if outside else "",
        ),
        lead=True,
    )
    terms: list[list[tuple[str, Math]]] = [[] for _ in range(unknowns.count)]
    for part in working.members:
        forces, _ = _labels(w, working, part)
        for row, position in np.argwhere(part.ties).tolist():
            terms[part.unknowns[position]].append((w.given(frame, part.ties[row, position]), forces[row]))
    for column in range(frame.end_count, len(frame.columns)):
        if (index := unknowns.index[column]) >= 0:
            terms[index].append(("1", (Symbol("k", "r"), "\u00a0", Symbol("θ", frame.columns[column].joint))))
    springs = frame.springs[:, :2].reshape(-1, 1) * working.scheme.modes
    for d, prop in np.argwhere(springs).tolist():
        terms[unknowns.sways.start + prop].append(
            (w.given(frame, springs[d, prop]), Symbol("uv"[d % 2], frame.joints[d // 2].name))
        )
    for row, symbol in enumerate(unknown_symbols(w, unknowns)):
        loads: list[Math] = (
            [w.given(frame, senses[row] * working.joint_loads[row, 0])] if len(w.model.cases) == 1 else []
        )
        w.formula(linear(terms[row]), Symbol("F", str(row + 1)), *loads, ref=("for ", symbol), output=f"({row + 1})")


def _assembly(w: Writer, working: Stiffness, cases: tuple[str, ...]) -> None:
    unknowns = working.unknowns
    senses, rows = unknown_senses(w, unknowns), [f"({row + 1})" for row in range(unknowns.count)]
    w.say(
        "Adding up the members’ coefficients and fixed-end forces in this way gives the assembled equations.", lead=True
    )
    loads = [
        (_case_headings(w, name, cases), values * senses[:, None])
        for name, values in (("F", working.joint_loads), ("Fixed-end", working.fixed))
    ]
    known = (_case_headings(w, "F − fixed-end", cases), working.known * senses[:, None])
    _matrix(w, working, rows, [*loads, known], "The right-hand side")
    matrix = (unknown_symbols(w, unknowns), working.matrix * np.outer(senses, senses))
    _matrix(w, working, rows, [matrix, (_case_headings(w, "equals", cases), known[1])], "The assembled matrix")


def _end_forces(w: Writer, working: Stiffness, loading: int) -> None:
    if not working.members:
        return
    senses, moments = _end_senses(w), w.moments(working.frame)
    moves = np.array([working.displacements(part)[:, loading] * senses for part in working.members])
    ends = np.array([working.end_forces(part)[:, loading] * senses for part in working.members])
    forces = digits_for(max(largest(ends[:, [0, 1, 3, 4]]), 10.0**-moments.places / w.model.size))
    rows = []
    for part, moved, acting in zip(working.members, moves, ends, strict=True):
        for side in (0, 1):
            x, y, moment = acting[3 * side : 3 * side + 3].tolist()
            shifts = [w.given(working.frame, value) for value in moved[3 * side : 3 * side + 3].tolist()]
            rows.append(
                (working.frame.columns[2 * part.member + side].label, *shifts, forces(x), forces(y), moments(moment))
            )
    headings: list[Math] = ["End", *(headed(w.movement_symbol(base), w.movement_unit(base == "θ")) for base in "uvθ")]
    headings += [headed(Symbol(base), w.units.moment if base == "M" else w.units.force) for base in "XYM"]
    w.table(headings, rows, "l" + "d" * 6, groups=(("Displacements", 3), ("Matrix × displacements + fixed-end", 3)))
    if any(working.frame.elements[part.member].keeps_length for part in working.members):
        w.note("These leave out the tension in a member that keeps its length, which the results find by statics.")
