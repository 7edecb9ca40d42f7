"""Where the numbers at the head of a table come from: stiffnesses, fixed-end moments, and the props' forces."""

from __future__ import annotations

from typing import Any

from hardy.analysis.distribution import Distribution
from hardy.members.prismatic import PrismaticElement
from hardy.members.truss import TrussElement
from hardy.teaching.lesson.layout import Data, Layout
from hardy.working.expression import Expr, Step, Var, signed, total
from hardy.working.notation import Bold, Brackets, Fraction, Math, Symbol, plain
from hardy.working.numbers import column_places, fixed, round_to, short


def math_data(math: Math) -> Any:
    """Mathematics as the page's script reads it."""
    if isinstance(math, Symbol):
        return {"symbol": math.base, "sub": math.sub, "upright": not math.italic}
    if isinstance(math, Fraction):
        return {"top": math_data(math.top), "bottom": math_data(math.bottom)}
    if isinstance(math, Brackets):
        return ["(", math_data(math.inner), ")"]
    if isinstance(math, Bold):
        return {"strong": math.text}
    return math if isinstance(math, str) else [math_data(part) for part in math if part]


def _line(step: Step, note: str | None = None) -> Data:
    """Symbol = formula = numbers = result."""
    times: Math = ("\u00a0", step.times) if step.times else ""
    sides = [step.symbol, *[step.expr.write(None)] * step.expr.has_symbols()]
    if plain(step.numbers()) != step.result and not isinstance(step.expr, Var):
        sides.append((step.numbers(), times))
    return _stated([*sides, (step.result, times)], step.note if note is None else note)


def _stated(sides: list[Math], note: str) -> Data:
    return {"sides": [math_data(side) for side in sides], "note": note}


class Workings:
    """Lines of working for one loading. `sense` is 1 where the page takes clockwise as positive, and otherwise −1."""

    def __init__(self, layout: Layout, hand: Distribution, sense: int) -> None:
        self.layout, self.hand, self.sense = layout, hand, sense
        self.frame, self.scheme, self.decimals = hand.frame, hand.scheme, hand.frame.pencil.decimals or 0

    def stiffness(self, column: int) -> list[Data]:
        frame, scheme = self.frame, self.scheme
        symbol, times = Symbol("K", frame.columns[column].label), frame.model.relative
        places = column_places([scheme.stiffness[column]], frame.pencil.figures or 4)
        if not scheme.released[frame.node[column]] or not scheme.stiffness[column]:
            return []
        if column >= frame.end_count:
            return [_line(Step(symbol, Var(None, scheme.stiffness[column]), places=places), "rotational spring")]
        element, far_pinned = frame.elements[column // 2], bool(scheme.pinned[frame.far[column]])
        note = "far end pinned" if far_pinned else "far end clamped"
        if isinstance(element, PrismaticElement):
            formula = (3 if far_pinned else 4) * Var("EI", element.rigidity) / element.length
        elif far_pinned:
            near, far = scheme.plain_carry_over[[column, frame.far[column]]]
            carried = Var(Symbol("c", "1"), near) * Var(Symbol("c", "2"), far)
            formula = Var(Symbol("K", "0"), frame.near_stiffness[column]) * (1 - carried)
        else:
            formula, note = Var(None, scheme.stiffness[column]), f"{note}; {self._source(column)}"
        return [_line(Step(symbol, formula, places=places, times=Symbol(times) if times else ""), note)]

    def fixed_end(self, column: int) -> Data:
        """`asked` is whether a student can work it from the drawing and a table of standard cases."""
        frame, clamped = self.frame, self.hand.clamped
        m, side = divmod(column, 2)
        value, moved = clamped.moments[column, 0], clamped.movement_moments[column, 0]
        if column < frame.end_count and not frame.core[m]:
            lines = [self._moment(column, value, "overhang: by statics")] if value else []
            return {"lines": lines, "asked": bool(value), "notes": []}
        prismatic = column < frame.end_count and isinstance(frame.elements[m], PrismaticElement)
        parts = clamped.loadings[0].loaded[m].working if column < frame.end_count else ()
        lines, values = [], []
        for part in parts:
            step = part.moments[side] if self.sense > 0 else part.moments[side].negated()
            values.append(round_to(step.value, self.decimals))
            if prismatic:
                lines += [*(_line(lead) for lead in part.steps if not side), _line(step)]
            else:
                lines.append(self._moment(column, part.moments[side].value, self._source(column)))
        if moved:
            values.append(self.sense * moved)
            chord = clamped.chord[m, 0] if column < frame.end_count else 0.0
            if chord and not side:
                lines.append(self._chord(m, Var("δ", self.sense * chord * frame.lengths[m])))
            lines.append(self._from_chord(column, chord, False, moved, "from support movement or temperature"))
        if len(values) > 1:
            terms = total([Var(None, part, self.decimals) for part in values])
            lines.append(_line(Step(self._symbol(column), terms, places=self.decimals), "in all"))
        notes = [part.moments[side].note for part in parts]
        return {"lines": lines, "asked": prismatic and bool(parts) and not moved, "notes": notes}

    def sway(self, prop: int) -> list[list[Data]]:
        """The fixed-end moments of a trial sway, member by member."""
        frame, scheme, groups = self.frame, self.scheme, []
        amount, moments = self.hand.amounts[prop], self.hand.sway_tables[prop].fixed
        for m, chord in enumerate(scheme.chord[:, prop].tolist()):
            share = self.sense * chord * frame.lengths[m]
            drift = signed(share, Var("Δ", amount)) if abs(abs(share) - 1) < 1e-12 else share * Var("Δ", amount)
            bent = [column for column in (2 * m, 2 * m + 1) if moments[column]]
            lines = [self._chord(m, drift)] if bent and chord else []
            for column in bent:
                pinned = bool(scheme.pinned[frame.far[column]])
                lines.append(self._from_chord(column, chord * amount, pinned, moments[column], self._source(column)))
            groups.append(lines)
        return groups

    def _chord(self, m: int, drift: Expr) -> Data:
        """A member's chord rotation ψ, from the movement of one end across the other."""
        relative, member = self.frame.model.relative, self.frame.members[m]
        times: Math = ("/ ", Symbol(relative)) if relative else ""
        step = Step(Symbol("ψ", member.name), drift / Var("L", member.length), times=times)
        return _line(step, "rotation of the chord")

    def _from_chord(self, column: int, chord: float, far_pinned: bool, value: float, otherwise: str) -> Data:
        """By formula where a chord's rotation is all that causes `value`, and else just stated, with that note."""
        frame, psi = self.frame, Var("ψ", self.sense * chord)
        element = frame.elements[column // 2] if column < frame.end_count else None
        if isinstance(element, PrismaticElement):
            formula = (3 if far_pinned else 6) * Var("EI", element.rigidity) * psi / element.length
        elif far_pinned:
            formula = Var("K", self.scheme.stiffness[column]) * psi
        else:
            formula = (
                Var("K", frame.near_stiffness[column]) * (1 + Var("c", self.scheme.plain_carry_over[column])) * psi
            )
        step = Step(self._symbol(column), -formula, places=self.decimals)
        if round_to(step.value, self.decimals) != self.sense * value:
            return self._moment(column, value, otherwise)
        return _line(step, "far end pinned" if far_pinned else "")

    def prop_terms(self, prop: int) -> list[Data]:
        """A prop's force from the end moments: each term is a sum of columns, over a length or times a factor."""
        frame, terms = self.frame, []
        figures = (frame.pencil.figures or 4) + 2
        for m, pair in enumerate(frame.by_member(self.sense * self.scheme.force_per_moment[prop]).tolist()):
            together = abs(pair[0] - pair[1]) <= 1e-12 * abs(pair[0])
            for sides in ([0, 1],) if together else ([0], [1]):
                if abs(factor := pair[sides[0]]) * frame.lengths[m] > 1e-12:
                    divides = abs(abs(factor) * frame.lengths[m] - 1) < 1e-12
                    size = 1 / abs(factor) if divides else abs(factor)
                    terms.append(
                        {
                            "columns": [self.layout.place[2 * m + side] for side in sides],
                            "factor": factor,
                            "divides": bool(divides),
                            "text": short(size, figures),
                        }
                    )
        return terms

    def _symbol(self, column: int) -> Symbol:
        return Symbol("FEM", self.frame.columns[column].label)

    def _moment(self, column: int, value: float, note: str) -> Data:
        return _stated([self._symbol(column), fixed(self.sense * value, self.decimals)], note)

    def _source(self, column: int) -> str:
        truss = isinstance(self.frame.elements[column // 2], TrussElement)
        return "from the bars of the truss" if truss else "from the member’s section or given constants"
