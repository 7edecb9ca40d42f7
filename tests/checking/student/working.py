"""The student's working, with at most one slip, which the rest of the working inherits."""

from dataclasses import dataclass, field

import numpy as np


@dataclass
class Row:
    """`kind` is K, DF, COF, FEM, Bal, CO, Both or Sum; or Force, Factor, Copy, Scaled or Final for the sway."""

    kind: str
    cells: dict
    joints: str = ""


@dataclass
class Plan:
    """Offered every chance to slip, it counts them; or takes the one `chosen`, a (cause, number) pair."""

    chosen: tuple | None = None
    chances: dict = field(default_factory=dict)
    row: Row | None = None
    ends: tuple = ()

    def offer(self, cause, row, right, wrong, least):
        """`right` and `wrong` are cells by end. A slip must move the cells that it changes by `least` and 2 %."""
        changed = [end for end in {**right, **wrong} if abs(wrong.get(end, 0) - right.get(end, 0)) > 1e-9]
        if not changed or any(
            abs(wrong.get(e, 0) - right.get(e, 0)) < max(least, 0.02 * abs(right.get(e, 0))) for e in changed
        ):
            return right
        self.chances[cause] = self.chances.get(cause, 0) + 1
        if self.chosen != (cause, self.chances[cause]) or self.row:
            return right
        self.row, self.ends = row, tuple(changed)
        return wrong


def transposed(value, decimals, rng):
    digits = f"{abs(value) * 10**decimals:.0f}"
    places = [i for i in range(len(digits) - 1) if digits[i] != digits[i + 1] and (i or digits[1] != "0")]
    if not places:
        return value
    i = rng.choice(places)
    return np.sign(value) * int(digits[:i] + digits[i + 1] + digits[i] + digits[i + 2 :]) / 10**decimals


class Student:
    """Works clockwise positive. The writer turns the signs round for those who do not."""

    def __init__(self, problem, habits, plan, rng):
        self.problem, self.habits, self.plan, self.rng = problem, habits, plan, rng
        self.least = 6 * 10.0**-habits.decimals
        self.span = {end: (span, side) for span in problem.spans for side, end in enumerate(span.ends)}
        half = problem.left_half if habits.halves else ""
        on_axis = half[-1] if half and len(problem.spans) % 2 == 0 else ""
        self.ends = sorted(
            e for e in self.span if not half or (e[0] in half and not (e[0] == on_axis and e[1] not in half))
        )
        self.at = {joint: [e for e in self.ends if e[0] == joint] for joint in dict.fromkeys(e[0] for e in self.ends)}
        self.stiff = {end: span.stiffness(side) for end, (span, side) in self.span.items()}
        self.carry = {end: span.carry(side) for end, (span, side) in self.span.items()}
        held = [joint for joint, kind in problem.supports.items() if kind == "fixed"] + [on_axis]
        self.free = [j for j, ends in self.at.items() if j not in held and any(self.stiff[e] for e in ends)]
        self.pins = [e for j in self.free for e in self.at[j] if [x for x in self.at[j] if self.stiff[x]] == [e]]
        self.plain_carry = dict(self.carry)
        for pin in self.pins if habits.shortcut else ():
            self.stiff[pin[::-1]] *= 1 - self.plain_carry[pin] * self.plain_carry[pin[::-1]]
            self.carry[pin[::-1]] = 0.0
        for end in (end for end in self.ends if end[::-1] not in self.ends):
            self.stiff[end], self.carry[end] = self.stiff[end] / 2, 0.0
        lone_pins = [pin for pin in self.pins if habits.propped and len(self.at[pin[0]]) == 1]
        tips = [end for end in self.ends if end[0] not in self.free and end[0] not in held]
        self.shown = [end for end in self.ends if not (habits.hides_far_ends and end in lone_pins + tips)]
        self.head = self._factors()

    def _shares(self, stiff):
        shares = {}
        for joint, ends in self.at.items():
            for end in ends:
                share = stiff[end] / sum(stiff[e] for e in ends) if joint in self.free else 0.0
                shares[end] = share if self.habits.factor_digits is None else round(share, self.habits.factor_digits)
        return shares

    def _factors(self):
        rows, habits, plan = [], self.habits, self.plan
        row = Row("DF", {})
        self.factors = self._shares(self.stiff)
        if "K" in habits.rows:
            rows.append(Row("K", {end: self.stiff[end] / 4 for end in self.shown if self.stiff[end]}))
        elif "DF" in habits.rows:
            for joint in self.free:
                ends = self.at[joint]
                wrong = self._shares(self.stiff | {e: self.stiff[e] * self.span[e][0].length for e in ends})
                self.factors = plan.offer("stiffness-length", row, self.factors, wrong, 0.03)
                for end in (e for e in ends if self.span[e][0].root is not None):
                    span = self.span[end][0]
                    wrong = self._shares(self.stiff | {end: 4 * span.inertia / span.length})
                    self.factors = plan.offer("overhang-share", row, self.factors, wrong, 0.03)
        row.cells = self.factors
        rows += [row] * ("DF" in habits.rows)
        return rows + [Row("COF", dict(self.carry))] * ("COF" in habits.rows)

    def _start(self, fixed, couples):
        """With propped moments, each pin is let go first."""
        fixed = dict(fixed)
        for pin in self.pins if self.habits.propped else ():
            change = couples.get(pin[0], 0) - sum(fixed[end] for end in self.at[pin[0]])
            fixed[pin] += change
            fixed[pin[::-1]] += change * self.carry[pin]
        return {end: self.habits.kept(fixed[end]) for end in self.ends}

    def _fixed(self, span=None, pair=None):
        fixed = {}
        for other in self.problem.spans:
            parts = [other.moments(load) for load in other.loads]
            fixed |= zip(other.ends, pair if other is span else np.sum([(0, 0), *parts], axis=0), strict=True)
        return self._start(fixed, self.problem.couples)

    def loaded_table(self):
        row, right = Row("FEM", {}), self._fixed()
        cells, offer = right, self.plan.offer
        loaded = [span for span in self.problem.spans if any(right.get(end) for end in span.ends if end in self.shown)]
        for span in (span for span in loaded if span.root is None and span.loads):
            parts = np.array([span.moments(load) for load in span.loads])
            total, load = parts.sum(axis=0), span.loads[0]
            slips = {"load-missed": total - parts[0], "load-doubled": total + parts[0], "fem-swapped": -total[::-1]}
            slips["units"] = total * self.rng.choice([12, 144, 1000])
            if len(loaded) > 2:
                slips["fem-sign"] = -total
            if not span.haunch:
                size = (
                    load.size
                    * span.length
                    * (1 / 8 if load.kind == "point" else span.length / {"uniform": 8, "rising": 12}[load.kind])
                )
                slips["fem-formula"] = total - parts[0] + [-size, size]
            if len(loaded) == 1 and len(parts) == 1:
                del slips["load-missed"]
            for cause, pair in slips.items():
                wrong = self._fixed(span, pair)
                wrong = offer(
                    cause, row, right, {e: wrong[e] if e in self.shown else right[e] for e in right}, self.least
                )
                cells = wrong if wrong is not right else cells
        row.cells = self._with_pen_slip(row, cells)
        return self._iterate(row, self.problem.couples)

    def sway_table(self, columns, size):
        fixed = dict.fromkeys(self.span, 0.0)
        for span, turn in columns:
            fixed |= dict.fromkeys(span.ends, -turn * 6 * span.inertia / span.length**2)
        row = Row("FEM", {})
        largest = max(map(abs, fixed.values()))
        row.cells = self._start({end: value * size / largest for end, value in fixed.items()}, {})
        # With fewer than three moments to compare, nobody could tell which of them is the wrong one.
        if sum(bool(row.cells[end]) for end in self.shown) > 2 * len(self.problem.storeys):
            end = self.rng.choice([end for end in self.shown if row.cells[end]])
            row.cells = self.plan.offer("fem-sign", row, row.cells, row.cells | {end: -row.cells[end]}, self.least)
        return self._iterate(row, {})

    def _with_pen_slip(self, row, cells):
        end = self.rng.choice([end for end in self.shown if cells.get(end)] or [None])
        if end is None:
            return cells
        wrong = transposed(self.habits.shown(cells[end]), self.habits.decimals, self.rng)
        return self.plan.offer("transposed-digits", row, cells, cells | {end: wrong}, self.least)

    def _iterate(self, first, couples):
        habits, rng = self.habits, self.rng
        rows, totals = [*self.head, first], dict(first.cells)
        waiting = {joint: sum(totals[e] for e in self.at[joint]) - couples.get(joint, 0) for joint in self.free}
        free = self._forget_pin(waiting, rows)
        steps = habits.cycles * (1 if habits.order == "together" else len(free))
        step, untouched = 0, set(free)
        while live := [joint for joint in free if abs(waiting[joint]) > 1.5 * 10.0**-habits.decimals]:
            joints = {
                "together": live,
                "in turn": [next(j for j in (free * 2)[step % len(free) :] if j in live)],
                "largest": [max(live, key=lambda joint: abs(waiting[joint]))],
                "random": [rng.choice(live)],
            }[habits.order]
            if step >= steps - 1 and untouched & set(live) - set(joints):
                joints = [min(untouched & set(live))]
            untouched -= set(joints)
            balance = Row("Both" if habits.one_line else "Bal", {}, "" if habits.order == "together" else joints[0])
            self._balance(balance, joints, waiting)
            step += 1
            last = step >= steps and not any(self._will_move(joint, waiting, balance) for joint in untouched)
            carry = balance if habits.one_line else Row("CO", {})
            carried = self._carry_over(carry, dict(balance.cells), habits.last_carry if last else "all", last)
            for cells in (balance.cells, carried):
                for end, value in cells.items():
                    totals[end] += value
            for end, value in carried.items():
                waiting[end[0]] = waiting.get(end[0], 0) + value
            carry.cells |= carried
            rows += [balance] + [carry] * (carry is not balance and (bool(carried) or carry is self.plan.row))
            if habits.subtotal and step == 1 and not last:
                totals = {end: habits.kept(value) for end, value in totals.items()}
                rows.append(Row("Sum", dict(totals)))
            if last:
                break
        return [*rows, self._total(totals)]

    def _will_move(self, joint, waiting, balance):
        return abs(waiting[joint]) > 0 or any(end[1] == joint and self.carry[end] for end in balance.cells)

    def _forget_pin(self, waiting, rows):
        """Its cells go missing from the first balance, which is the next row to be written."""
        if self.habits.order == "together" and len(self.free) > 1:
            for pin in (pin for pin in self.pins if pin in self.shown):
                others = any(abs(waiting[joint]) > self.least for joint in self.free if joint != pin[0])
                right = {pin: -waiting[pin[0]] * (abs(waiting[pin[0]]) > 0.05 * max(map(abs, rows[-1].cells.values())))}
                if others and self.plan.offer("pin-not-released", rows, right, {}, self.least) is not right:
                    return [joint for joint in self.free if joint != pin[0]]
        return self.free

    def _balance(self, row, joints, waiting):
        habits, offer = self.habits, self.plan.offer
        if isinstance(self.plan.row, list):
            self.plan.row = row
        for joint in joints:
            cells = {
                end: habits.kept(-waiting[joint] * self.factors[end]) for end in self.at[joint] if self.factors[end]
            }
            if habits.rounding == "remainder":
                largest = max(cells, key=self.factors.get)
                cells[largest] = habits.kept(-waiting[joint] - sum(cells.values()) + cells[largest])
            if set(cells) <= set(self.shown):
                cells = offer("balance-sign", row, cells, {end: -value for end, value in cells.items()}, self.least)
            row.cells |= self._with_pen_slip(row, cells)
            waiting[joint] = 0.0

    def _carry_over(self, row, balances, reach, last):
        kept, carried = self.habits.kept, {}
        for end, value in balances.items():
            far = end[::-1]
            if (
                self.carry[end]
                and far in self.ends
                and (reach == "all" or (reach == "fixed ends" and far[0] not in self.free))
            ):
                carried[far] = kept(value * self.carry[end])
        right = carried
        for end, value in balances.items():
            far, slips = end[::-1], {}
            if far in right and far in self.shown:
                slips = {"carry-over-sign": right | {far: -right[far]}, "carry-over-not-halved": right | {far: value}}
                without = {other: amount for other, amount in right.items() if other != far}
                # A last carry-over that is left out is only a table stopped early.
                if not last and len(right) > 1:
                    slips["carry-over-missed"] = without
                for other in (e for e in self.at[far[0]] if e not in right and e in self.shown and self.stiff[e]):
                    slips["carry-over-column"] = without | {other: right[far]}
                if self.span[end][0].haunch:
                    slips["carry-over-half"] = right | {far: kept(value / 2)}
            elif far in self.pins and far in self.shown and self.habits.shortcut and "DF" in self.habits.rows:
                slips = {"carry-over-to-pin": right | {far: kept(value * self.plain_carry[end])}}
            for cause, wrong in slips.items():
                if self.plan.offer(cause, row, right, wrong, self.least) is wrong:
                    carried = wrong
        return self._with_pen_slip(row, carried)

    def _total(self, totals, kind="Sum"):
        row = Row(kind, {})
        right = {end: self.habits.kept(value) for end, value in totals.items()}
        end = self.rng.choice(self.shown)
        wrong = right | {end: right[end] + self.rng.choice([-1, 1]) * self.rng.choice([1, 2, 10, 20])}
        row.cells = self._with_pen_slip(row, self.plan.offer("addition", row, right, wrong, self.least))
        return row

    def _forces(self, totals, loaded):
        storeys = self.problem.storeys
        shears = [sum(totals[end] / span.length for span in columns for end in span.ends) for columns, _, _ in storeys]
        rows = []
        for (_, joint, push), below, above in zip(storeys, shears, [*shears[1:], 0], strict=True):
            row = Row("Force", {}, joint)
            right = {"": round(above - below - push * loaded, max(self.habits.decimals, 2))}
            wrong = {"": round(right[""] + push * loaded, 3)}
            if abs(abs(wrong[""]) - abs(right[""])) > 2 and loaded:
                right = self.plan.offer("load-missed", row, right, wrong, 2)
            row.cells = right
            rows.append(row)
        return rows

    def work(self):
        """The parts of the calculation, each a title and its rows."""
        storeys, habits, plan = self.problem.storeys, self.habits, self.plan
        first = self.loaded_table()
        if not storeys:
            return [("", first)]
        by_storey = self.rng.random() < 0.5
        tables = [first]
        for index, (columns, _, _) in enumerate(storeys):
            above = (
                [] if by_storey else [(span, -1) for upper, _, _ in storeys[index + 1 : index + 2] for span in upper]
            )
            size = self.rng.choice([100, 100, -100, 50, 1000, 240])
            tables.append(self.sway_table([*((span, 1) for span in columns), *above], size))
        totals = [table[-1].cells for table in tables]
        forces = [self._forces(moments, index == 0) for index, moments in enumerate(totals)]
        matrix = np.array([[row.cells[""] for row in rows] for rows in forces]).T
        factors = []
        for value in np.linalg.lstsq(matrix[:, 1:], -matrix[:, 0], rcond=None)[0]:
            row = Row("Factor", {})
            row.cells = {"": float(f"{value:.{self.rng.choice([3, 4])}g}")}
            if len(storeys) == 1 and value:
                row.cells = plan.offer(
                    "sway-factor-inverted", row, row.cells, {"": float(f"{1 / value:.3g}")}, 0.2 * abs(value)
                )
                row.cells = plan.offer("sway-sign", row, row.cells, {"": -row.cells[""]}, 0.05)
            factors.append(row)
        scaled = [
            Row("Scaled", {end: habits.kept(value * factor.cells[""]) for end, value in moments.items()})
            for factor, moments in zip(factors, totals[1:], strict=True)
        ]
        final = self._total({end: totals[0][end] + sum(row.cells[end] for row in scaled) for end in self.ends}, "Final")
        shown = [Row("Copy", totals[0]), *scaled] if self.rng.random() < 0.7 else []
        if not shown:
            final.cells = plan.offer("sway-ignored", final, final.cells, totals[0], self.least)
        parts = [
            (f"sway {i}" if i else "no sway", table + rows)
            for i, (table, rows) in enumerate(zip(tables, forces, strict=True))
        ]
        return [*parts, ("factors", factors), ("final", [*shown, final])]
