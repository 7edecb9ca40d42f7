"""Marking a list of answers, each against the model and against the answers that it is worked from."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from hardy.analysis.response import Response
from hardy.checking.causes import of_the_pen, scaling
from hardy.checking.consequences import Consequences, truss_constants
from hardy.checking.key import Key, Loading
from hardy.checking.marks import UNEXPLAINED, Cause, Digits, Fault, Marks
from hardy.checking.measures import (
    MEASURES,
    SENSES,
    SIZE,
    TURNING,
    describe,
    largest_like,
    stiffness_scales,
    unit_scale,
    values_of,
)
from hardy.checking.reading.quantities import lone_truss_constant
from hardy.checking.reading.vocabulary import Kind
from hardy.checking.reading.work import Answer, Entry, Line, WorkTable
from hardy.checking.tables.correction import SWAY_IGNORED
from hardy.checking.tables.desk import Desk, Signs
from hardy.checking.tables.factors import HANDBOOK, mark_factors
from hardy.checking.tables.fixed_end import FixedEnds
from hardy.checking.tables.props import rounding_of
from hardy.checking.tables.setups import plain_setups, special_setups
from hardy.model.structure import Truss
from hardy.model.units import MOMENT
from hardy.working.numbers import Array

# Of the largest answer of its kind. Within the first an answer is right; within the second, its working stopped early.
CLOSE, FAIR = 0.002, 0.01
_FACTORS = {
    "stiffness": Kind.STIFFNESS,
    "distribution factor": Kind.DISTRIBUTION_FACTOR,
    "carry-over factor": Kind.CARRY_OVER_FACTOR,
}


class Answers:
    """`worked` are the end moments that the person's tables end with. `moments` are those that they list."""

    def __init__(
        self, key: Key, loading: Loading, signs: Signs, scale: float, file: str, worked: Array | None = None
    ) -> None:
        self.key, self.loading, self.signs, self.scale, self.file = key, loading, signs, scale, file
        self.marks, self.own = Marks(), Consequences(key, loading)
        self.worked = [] if worked is None else [self.own.by_statics(worked)]
        self.moments: dict[int, float] = {}
        self.loosest, self._rotation_sign = 0.0, signs.of[0]
        self._wrong_moments: dict[int, float] = {}

    def mark(self, answers: Sequence[Answer]) -> Answers:
        def of_kind(*kinds: str) -> list[Answer]:
            return [answer for answer in answers if answer.quantity.kind in kinds]

        self._mark_truss_constants([answer for answer in answers if answer.quantity.kind[:2] in ("C_", "D_")])
        self._mark_factors(of_kind(*_FACTORS))
        self._mark_fixed_ends(of_kind("fixed-end moment"))
        movements = of_kind("rotation", "end rotation", "movement x", "movement y", "movement")
        self._read_rotation_signs(of_kind("rotation", "end rotation"))
        found = [self._mark_one(answer, self._solved()) for answer in movements]
        before = self._solved()
        for answer, value in zip(movements, found, strict=True):
            self._adopt_movement(answer, value)
        bases = [*self._solved(), *before]
        for answer in of_kind("end moment", "joint moment"):
            self._mark_one(answer, bases)
        rest = of_kind("shear", "axial force", "reaction x", "reaction y", "thrust", "bar force")
        bases = [*self._by_statics(bases[0] if bases else self.loading.exact), *bases] if rest else []
        for answer in rest:
            self._mark_one(answer, bases)
        return self

    def _read_rotation_signs(self, answers: list[Answer]) -> None:
        """Some books turn rotations the other way from end moments. One rotation alone cannot show that."""
        products = [self.signs.of[0] * a.entry.value * values_of(a.quantity, self.loading.exact)[0] for a in answers]
        if sum(product < 0 for product in products) > 1 and max(products) <= 0 and not self.signs.bending:
            self._rotation_sign = -self.signs.of[0]
            self.marks.cost += 0.3
            self.marks.notes.append("Rotations are taken as positive in the opposite sense to end moments.")

    def _solved(self) -> list[Response]:
        return [*([self.own.solve()] if self.marks.faults else []), *self.worked]

    def _by_statics(self, basis: Response) -> Iterator[Response]:
        """With the person's end moments, and with or without those across the joint that they imply."""
        moments = basis.moments.copy()
        moments[list(self.moments)] = list(self.moments.values())
        yield self.own.by_statics(moments, basis)
        implied = {c: value for c in range(len(moments)) if c not in self.moments for value in self._across_joint(c)}
        if implied:
            moments[list(implied)] = list(implied.values())
            yield self.own.by_statics(moments, basis)

    def _across_joint(self, column: int) -> list[float]:
        """The moment that balances a joint at which another has been got wrong."""
        key, node = self.key, self.key.node[column]
        others = [c for c, at in enumerate(key.node) if at == node and c != column]
        if not key.scheme.released[node] or not self._wrong_moments.keys() & others:
            return []
        return [self.loading.couples[node] - sum(self.moments.get(c, self.loading.exact.moments[c]) for c in others)]

    def _truss_of(self, answer: Answer) -> int:
        """Like trusses may be loaded differently, so a load constant that names none is the nearest one's."""
        kind, m, members = answer.quantity.kind, answer.quantity.index, self.key.frame.members
        if kind[0] != "D" or not lone_truss_constant(answer.label, self.key.names):
            return m

        def distance(twin: int) -> float:
            size = abs(truss_constants(self.key, self.loading, twin).get(kind, np.inf))
            return min(abs(abs(answer.entry.value) - size * s) for s in (1.0, getattr(section, "modulus", 1.0)))

        section = members[m].section
        return min((twin for twin, member in enumerate(members) if member.section is section), key=distance)

    def _mark_truss_constants(self, answers: list[Answer]) -> None:
        own: dict[int, dict[str, float]] = {}
        for answer in answers:
            entry, kind, m = answer.entry, answer.quantity.kind, self._truss_of(answer)
            member, constants = self.key.frame.members[m], truss_constants(self.key, self.loading, m)
            if kind not in constants:
                self.marks.unread.append((entry.position, answer.label))
                continue
            modulus = member.section.modulus if isinstance(member.section, Truss) else 1.0
            right, over_modulus = constants[kind], bool(entry.figure and entry.figure.power < 0)
            # A load constant's sign is that of a redundant whose direction is the person's own choice.
            sign = -1 if kind[0] == "D" and entry.value * right < 0 else 1
            scales = (sign * modulus,) if over_modulus else (sign * 1.0, sign * modulus)
            noise = 1e-9 * max(abs(value) for name, value in constants.items() if name[0] == kind[0])
            if any(
                abs(entry.value - right * s) <= rounding_of(entry) + abs(s) * (HANDBOOK * abs(right) + noise)
                for s in scales
            ):
                continue
            scale = min(scales, key=lambda s: abs(np.log((abs(entry.value) + 1e-300) / (abs(right * s) + 1e-300))))
            reach = rounding_of(entry) * (abs(entry.value) >= 10 * rounding_of(entry)) + HANDBOOK * abs(entry.value)
            cause = of_the_pen(entry, right * scale, reach) or UNEXPLAINED
            what = f"The constant {kind} of {member.name}"
            self.marks.fault(
                Fault(entry, what, right * scale, cause, (cause.name, m) if cause.name == "units" else None)
            )
            own.setdefault(m, {})[kind] = entry.value / scale
        for m, constants in own.items():
            for twin, member in enumerate(self.key.frame.members):
                if twin == m or (twin not in own and member.section is self.key.frame.members[m].section):
                    self.own.set_truss(twin, {k: v for k, v in constants.items() if twin == m or k[0] == "C"})

    def _inherit(self, marks: Marks, derived: dict[Entry, float]) -> None:
        """Take on `marks`, but a fault whose value follows from an earlier slip is only carried forward."""
        earlier = bool(self.marks.faults)
        for fault in marks.faults:
            value = derived.get(fault.entry)
            if (
                earlier
                and value is not None
                and abs(fault.entry.value - value) <= rounding_of(fault.entry) + FAIR * abs(value)
            ):
                self.marks.carried.append(fault.entry)
            else:
                self.marks.fault(fault)
        self.marks.carried += marks.carried

    def _mark_factors(self, answers: list[Answer]) -> None:
        key, own = self.key, self.own
        if not answers:
            return
        table = _as_table(key, [(_FACTORS[a.quantity.kind], a.quantity.index, a.entry) for a in answers])
        setups = [*plain_setups(key), *(s for s in special_setups(key, table.headings) if s.suits(self.loading))]
        setup, marks = min(
            ((s, mark_factors(table, s, listed=True).marks) for s in setups), key=lambda p: p[1].score + p[0].doubt
        )
        faults = {fault.entry: fault for fault in marks.faults}
        change = key.frame.by_column(own.stiffness[:, [0, 1], [0, 1]], key.frame.springs[key.frame.sprung, 2])
        change = change / np.where(key.frame.near_stiffness, key.frame.near_stiffness, 1.0)
        derived = {}
        for answer in (a for a in answers if a.entry in faults and a.quantity.index < key.frame.end_count):
            column, kind, expected = answer.quantity.index, answer.quantity.kind, faults[answer.entry].expected
            joint = setup.nodes.get(key.node[column], [column])
            share = change[column] / (sum(change[c] * setup.factors[c] for c in joint) or 1.0)
            derived[answer.entry] = {
                "stiffness": expected * change[column],
                "distribution factor": expected * share,
            }.get(kind, own.carry_over(column))
            m, side = divmod(column, 2)
            ratio = answer.entry.value / (derived[answer.entry] or np.inf)
            if kind == "carry-over factor":
                own.stiffness[m, [0, 1], [1, 0]] *= ratio
            elif ratio > 0 and (kind != "stiffness" or key.far[column] in table.headings):
                own.stiffness[m, :, side] *= ratio
            elif ratio > 0:
                own.stiffness[m] *= ratio
        self._inherit(marks, derived)

    def _mark_fixed_ends(self, answers: list[Answer]) -> None:
        key, setup = self.key, next(plain_setups(self.key))
        scales = {answer: unit_scale(key, answer, MOMENT, self.file) or self.scale for answer in answers}
        for scale in dict.fromkeys(scales.values()):
            chosen = {a.entry: a.quantity.index for a in answers if scales[a] == scale}
            table = _as_table(key, [(Kind.FIXED_END, column, entry) for entry, column in chosen.items()])
            for line in table.lines:
                senses = list(self.signs.of)
                for column, entry in line.entries.items():
                    senses[column] = SENSES.get(entry.figure.sense if entry.figure else "", senses[column])
                signs = replace(self.signs, of=tuple(senses))
                desk = Desk(key, table, setup, signs, Digits(chosen), scale)
                amounts = FixedEnds(desk, self.loading, line.entries).amounts
                self._inherit(desk.marks, {e: senses[c] * scale * self.own.fixed[c] for c, e in line.entries.items()})
                for column in (chosen[fault.entry] for fault in desk.marks.faults):
                    self._adopt_fixed_end(column, amounts[column].error / scale, line)

    def _adopt_fixed_end(self, column: int, error: float, line: Line) -> None:
        fixed, far = self.loading.fixed, self.key.far[column]
        self.own.fixed[column] = fixed[column] + error
        # One value listed for a symmetrically loaded member serves both of its ends.
        if (
            far not in line.entries
            and far not in self.key.scheme.pinned.nonzero()[0]
            and np.isclose(fixed[far], -fixed[column])
        ):
            self.own.fixed[far] = -self.own.fixed[column]

    def _adopt_movement(self, answer: Answer, value: float) -> None:
        frame, kind, index = self.key.frame, answer.quantity.kind, answer.quantity.index
        if kind == "end rotation":
            self.own.set_rotation(index, value)
        elif kind == "rotation":
            for column in np.flatnonzero((frame.column_joint == index) & ~frame.hinged)[:1].tolist():
                self.own.set_rotation(column, value)
        else:
            larger = int(np.abs(self.loading.exact.displacements[index, :2]).argmax())
            self.own.set_movement(index, {"x": 0, "y": 1}.get(kind[-1], larger), value)

    def _mark_one(self, answer: Answer, bases: list[Response]) -> float:
        """Returns the person's value, in the model's signs and units."""
        entry, quantity, exact = answer.entry, answer.quantity, self.loading.exact
        measure, rights = MEASURES[quantity.kind], values_of(quantity, exact)
        unit = unit_scale(self.key, answer, measure.dimension, self.file)
        scales = [unit or (self.scale if measure.dimension is MOMENT else 1.0)]
        if measure.dimension.force == 0:
            scales = [scale * (scales[0] if scale == 1 else 1.0) for scale in stiffness_scales(self.key, answer)]
        signs = self._signs_for(answer, rights[0])
        scale, right = min(
            product([s * sign for s in scales for sign in signs], rights), key=lambda p: abs(entry.value / p[0] - p[1])
        )
        largest = largest_like(quantity, exact)
        if abs(entry.value / scale - right) > rounding_of(entry) / abs(scale) + FAIR * max(largest, abs(right)):
            scale, right = scales[0] * signs[0], rights[0]
        value, rounding = entry.value / scale, rounding_of(entry) / abs(scale)
        if quantity.kind == "end moment":
            self.moments[quantity.index] = value
        miss = abs(value - right) - rounding
        if miss <= CLOSE * max(largest, abs(right)):
            return value
        inherited = [v for basis in bases for v in values_of(quantity, basis)]
        inherited += self._across_joint(quantity.index) if quantity.kind == "end moment" else []
        reach = rounding + 2 * CLOSE * max(largest, abs(value))
        fair = miss <= FAIR * max(largest, abs(right))
        if any(abs(sign * signs[0] * value - v) <= reach for v in inherited for sign in signs):
            self.marks.carried += [entry] * (not fair)
            return value
        cause = self._cause(answer, value, right, scale, rounding + CLOSE * abs(value))
        if fair and not (cause.name == "sign" and abs(right) > 2 * CLOSE * largest):
            self.loosest = max(self.loosest, abs(value - right) / max(largest, abs(right)))
            return value
        if cause is UNEXPLAINED and self.marks.faults and inherited:
            cause = cause._replace(why="Nor does it follow from the earlier figures as they are written.")
        habit = cause.why if cause.name in ("units", "sway-ignored") else None
        self.marks.fault(
            Fault(
                entry, describe(self.key, quantity), right * scale * (abs(right) > 1e-6 * largest) + 0.0, cause, habit
            )
        )
        if quantity.kind == "end moment":
            self._wrong_moments[quantity.index] = value
        elif measure.dimension.force == 0:
            self._adopt_movement(answer, value)
        return value

    def _signs_for(self, answer: Answer, right: float) -> list[float]:
        """The person's value over the model's. Either will do where only the size is marked."""
        figure, quantity = answer.entry.figure, answer.quantity
        measure = MEASURES[quantity.kind]
        plain = quantity.kind in ("shear", "joint moment", "movement")
        if figure and figure.sense in SENSES and not plain:
            return [SENSES[figure.sense]]
        # "Hogging" is written both instead of a sign and as well as one.
        if measure.sign is SIZE or (figure and figure.sense == "bending"):
            return [1.0, -1.0] if answer.entry.value * right >= 0 else [-1.0, 1.0]
        if measure.sign is not TURNING:
            return [1.0]
        if self.signs.bending and quantity.kind != "end moment":
            return [1.0, -1.0]
        return [self.signs.of[quantity.index] if quantity.kind == "end moment" else self._rotation_sign]

    def _cause(self, answer: Answer, value: float, right: float, scale: float, reach: float) -> Cause:
        quantity, entry = answer.quantity, answer.entry
        if self.key.scheme.props:
            propped = replace(self.loading.exact, displacements=0 * self.loading.exact.displacements)
            held = values_of(quantity, self.own.by_statics(self.loading.propped, propped))[0]
            if abs(value - held) <= 2 * reach + 1e-9 * abs(right) and abs(held + right) > 2 * reach:
                return SWAY_IGNORED._replace(why="The frame sways, and this is the value with the sway prevented.")
        pen = of_the_pen(entry, right * scale, reach * abs(scale))
        if pen is None and quantity.kind == "end moment":
            other = self.loading.exact.moments[self.key.far[quantity.index]]
            if value and abs(abs(value) - abs(other)) <= reach:
                return Cause("ends-swapped", "This is the moment at the member's other end.")
        return pen or scaling(entry.value, -right * scale, reach * abs(scale)) or UNEXPLAINED


def _as_table(key: Key, cells: list[tuple[Kind, int, Entry]]) -> WorkTable:
    """Answers set out as the rows of a table, with a further row wherever an end is listed twice."""
    table = WorkTable("", {column: key.labels[column] for _, column, _ in cells})
    for kind, column, entry in cells:
        line = next((line for line in table.of_kind(kind) if column not in line.entries), None)
        if line is None:
            table.lines.append(line := Line(kind.value, kind, {}))
        line.entries[column] = entry
    return table
