"""Marking the forces in the props, and the factors that cancel them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from hardy.checking.causes import explain, of_the_pen
from hardy.checking.key import Key, Loading
from hardy.checking.marks import UNEXPLAINED, Amount, Cause, Fault, Marks, exactly
from hardy.checking.reading.vocabulary import says_propped, says_sway
from hardy.checking.reading.work import Answer, Entry
from hardy.checking.tables.stages import Stage
from hardy.working.numbers import Array

# Shears and factors are each rounded on the way, commonly to three figures.
_ROUNDED = 0.004


def rounding_of(entry: Entry) -> float:
    """A number on its own may be cut short if it keeps three figures, and must otherwise be fairly rounded."""
    figure = entry.figure
    if not figure or not entry.value:
        return 0.0
    unit, size = figure.unit, abs(entry.value)
    while unit >= 1 and size % (10 * unit) == 0 and size >= max(1000, 100 * unit):
        unit *= 10
    return unit * (1.01 if size >= 100 * unit else 0.55)


def parts_of(amounts: Sequence[Amount]) -> tuple[Array, Array, Array]:
    """Values, how loosely each is known, and how much of each comes from slips."""
    value, low, high, error, _ = np.array(amounts).T
    return value, np.maximum(high - value, value - low), error


@dataclass(eq=False)
class Forces:
    """The force in each of the model's props at the end of one table, in the person's units."""

    key: Key
    stage: Stage | None
    loading: Loading | None
    values: Array
    slack: Array
    errors: Array
    mistaken: dict[int, float]

    @classmethod
    def after(
        cls, key: Key, stage: Stage | None, loading: Loading | None, totals: list[Amount], scale: float
    ) -> Forces:
        moments, loose, errors = parts_of(totals)
        arms = key.scheme.force_per_moment
        movements = stage.movements / scale if stage and stage.movements is not None else None
        values = scale * key.prop_forces(moments / scale, movements, loading)
        slack = np.abs(arms) @ (loose + _ROUNDED / 4 * np.abs(moments)) + _ROUNDED / 4 * np.abs(values)
        return cls(key, stage, loading, values, slack, arms @ errors, {})

    def meanings(self) -> list[Array]:
        """The sums of the props' forces that a person may mean: one prop, or the shear of a whole storey."""
        key, props = self.key, self.key.scheme.props
        sums = list(np.eye(len(props)))
        heights = key.frame.points[[prop // 2 for prop in props], 1]
        level = np.array([prop % 2 == 0 for prop in props])
        sums += [(level & (heights >= height)).astype(float) for height in dict.fromkeys(heights[level].tolist())]
        # A symmetric sway moves two props at once, and may be held by either or both.
        for half in key.mirror.kinematics.values() if key.mirror and len(sums) < 2 * len(props) else ():
            sums += [share * mode for mode in half.modes[props].T for share in (1.0, 0.5)]
        return sums


def mark_force(answer: Answer, tables: list[Forces], prop: int, scale: float, marks: Marks) -> None:
    """Only the size counts, since books differ on whether it is the force on the prop or from it."""
    entry, home, key = answer.entry, tables[0], tables[0].key
    size, rounding = abs(entry.value), rounding_of(entry)
    shears = max(int(np.count_nonzero(key.scheme.chord, axis=0).max(initial=0)), 1)
    unit = entry.figure.unit if entry.figure and entry.figure.unit < 1 else 0.0
    for forces in tables:
        pushes = [0 * forces.values, *([scale * forces.loading.clamped.push[:, 0]] if forces.loading else [])]
        for (index, weights), units in product(enumerate(forces.meanings()), dict.fromkeys((1.0, scale))):
            for push in pushes if re.search("(?i)shear", answer.label) else pushes[:1]:
                tolerance = rounding + shears * unit / 2 + float(np.abs(weights) @ forces.slack) / units
                if abs(size - abs(weights @ (forces.values + push)) / units) <= tolerance:
                    marks.passed(entry, exactly(0.0)._replace(error=weights @ forces.errors / units), tolerance)
                    at = np.flatnonzero(weights) if index >= len(weights) else [index]
                    forces.slack[at] += (
                        min(
                            rounding + shears * unit / 2,
                            abs(size * units - abs(weights @ forces.values)) / units + unit,
                        )
                        * units
                    )
                    return
    right = abs(float(home.values[prop])) * (-1 if entry.value < 0 else 1)
    right = right if abs(right) > 1e-6 * home.slack[prop] else 0.0
    reach = rounding + shears * unit / 2 + float(home.slack[prop])
    cause = explain(_wrong_forces(home, prop, scale), size, reach) or of_the_pen(entry, right, reach) or UNEXPLAINED
    joint = key.frame.joints[key.scheme.props[prop] // 2].name
    marks.fault(Fault(entry, f"From the table's totals, the force in the prop at {joint}", right, cause))
    home.mistaken[prop] = size


def _wrong_forces(forces: Forces, prop: int, scale: float) -> list[tuple[float, Cause]]:
    key, value, guesses = forces.key, float(forces.values[prop]), []
    if forces.loading and (push := scale * float(forces.loading.clamped.push[prop, 0])):
        guesses.append((abs(value + push), Cause("load-missed", "It leaves out the loads that push on the prop.")))
        guesses.append((abs(value + 2 * push), Cause("sign", "The loads that push on the prop have the wrong sign.")))
    if forces.stage:
        moments = parts_of(forces.stage.totals)[0]
        for m, shear in enumerate(
            key.frame.by_member(key.scheme.force_per_moment[prop] * moments).sum(axis=1).tolist()
        ):
            name = key.frame.members[m].name
            guesses.append((abs(value - shear), Cause("shear-missed", f"It leaves out the shear of {name}.")))
            guesses.append((abs(value - 2 * shear), Cause("sign", f"The shear of {name} has the wrong sign.")))
    return guesses


def homes_of(answer: Answer, tables: list[Forces]) -> list[Forces]:
    """The table that a prop force names or follows. After the last table it may be any: the nearest in size first."""
    loaded = [forces for forces in tables if forces.loading]
    sways = [forces for forces in tables if not forces.loading]
    above = [forces for forces in tables if forces.stage and forces.stage.desk.table.position < answer.entry.position]
    if says_propped(answer.label) and loaded:
        return loaded
    if says_sway(answer.label) and sways:
        number = re.search(r"(?i)sway\W*(\d{1,3})", answer.label)
        if number and 0 < int(number[1]) <= len(sways):
            return [sways[int(number[1]) - 1]]
        tables = sways
    if above and (above[-1] is not [forces for forces in tables if forces.stage][-1] or len(tables) == 1):
        return above[-1:] + [forces for forces in loaded if not above[-1].loading]
    size = abs(answer.entry.value) or 1e-30
    return sorted(tables, key=lambda forces: float(np.abs(np.log((np.abs(forces.values) + 1e-30) / size)).min()))


def solve_factors(loads: Forces, sways: list[Forces], movements: Array) -> list[list[Amount]]:
    """For each sway, the factors that follow from the person's tables and from any wrong forces that they wrote.

    By virtual work on their own sways, so that it does not matter where they put their props.
    """
    forces = np.stack([table.values for table in (loads, *sways)], axis=1)

    def inverse(values: Array) -> Array:
        return np.linalg.pinv(movements.T @ values[:, 1:]) @ movements.T

    def solve(values: Array) -> Array:
        return -inverse(values) @ values[:, 0]

    movements = movements / np.maximum(np.abs(movements).max(axis=0), 1e-300)
    factors = solve(forces)
    right = solve(forces - np.stack([table.errors for table in (loads, *sways)], axis=1))
    loose = loads.slack + np.stack([table.slack for table in sways], axis=1) @ np.abs(factors)
    slack = np.abs(inverse(forces)) @ loose + _ROUNDED * np.abs(factors)
    wrong = [(t, prop, size) for t, table in enumerate((loads, *sways)) for prop, size in table.mistaken.items()]
    solutions = [factors]
    for signs in product((1, -1), repeat=min(len(wrong), 4)) if wrong else ():
        altered = forces.copy()
        for (t, prop, size), sign in zip(wrong, signs, strict=False):
            altered[prop, t] = sign * np.copysign(size, forces[prop, t])
        solutions.append(solve(altered))
    solutions = [*solutions[1:], factors]
    return [
        [
            exactly(k[j], slack[j] * max(1.0, abs(k[j] / (factors[j] or 1))) + _ROUNDED * abs(k[j]))._replace(
                error=k[j] - right[j]
            )
            for k in solutions
        ]
        for j in range(len(sways))
    ]


def mark_factor(answer: Answer, options: list[Amount], marks: Marks) -> Amount:
    """The factor to go on with. Its sign is judged by the final moments, since some books subtract the sway."""
    entry, tolerance = answer.entry, rounding_of(answer.entry)
    for sign, option in product((1, -1), options):
        if kept := option.admits(sign * entry.value, tolerance):
            marks.passed(entry, kept, tolerance + option.high - option.value)
            # They may have gone on with the digits in their calculator.
            return kept
    right, reach = options[0], tolerance + options[0].high - options[0].value
    upside_down = Cause("sway-factor-inverted", "The ratio of the two prop forces is upside down.")
    inverted = right.value and abs(abs(entry.value * right.value) - 1) <= reach / abs(right.value) + tolerance * abs(
        right.value
    )
    expected = abs(right.value) * (-1 if entry.value < 0 else 1)
    cause = upside_down if inverted else of_the_pen(entry, expected, reach) or UNEXPLAINED
    marks.fault(Fault(entry, "To cancel the force in the prop, the sway's factor", right.value, cause))
    return right.mistaken_as(abs(entry.value) * (-1 if right.value < 0 else 1), tolerance)
