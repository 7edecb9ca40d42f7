"""Marking the rows of stiffnesses, distribution factors and carry-over factors."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from hardy.checking.causes import explain, of_the_pen
from hardy.checking.key import Key
from hardy.checking.marks import UNEXPLAINED, Amount, Cause, Fault, Marks, between, exactly
from hardy.checking.reading.vocabulary import Kind
from hardy.checking.reading.work import Entry, Line, WorkTable
from hardy.checking.tables.setups import Setup
from hardy.members.prismatic import PrismaticElement
from hardy.model.structure import Beam

# A factor that is not written down may have been rounded to two places, and nudged to make a joint's add up.
UNWRITTEN = 0.0075
# Constants of haunches and trusses come from a handbook's tables or from long rounded sums.
HANDBOOK = 0.005

HALF = Cause("carry-over-half", "A carry-over factor of ½ holds only for a member of constant section.")
OVERHANG = Cause("overhang-share", "An overhang has no stiffness, so it takes no share of the unbalance.")
FIXED = Cause("fixed-end-released", "A fixed end does not turn, so it is never balanced.")
Stiffnesses = dict[int, float]


@dataclass
class Factors:
    """By column, the values that the person may have used: the likeliest first."""

    distribution: list[list[Amount]]
    carry: list[list[Amount]]
    marks: Marks = field(default_factory=Marks)


def is_prismatic(key: Key, column: int) -> bool:
    return column >= key.frame.end_count or isinstance(key.frame.elements[column // 2], PrismaticElement)


def mark_factors(table: WorkTable, setup: Setup, listed: bool = False) -> Factors:
    """Stiffnesses that are `listed` among answers must share one scale. In a table each joint may have its own."""
    key = setup.key
    factors = Factors(
        [[exactly(value, UNWRITTEN * (0 < value < 1))] for value in setup.factors],
        [[exactly(c, HANDBOOK * (c != 0 and not is_prismatic(key, i)))] for i, c in enumerate(setup.carry)],
    )
    own = [_mark_stiffness(line, setup, factors.marks, listed) for line in table.of_kind(Kind.STIFFNESS)]
    for line in table.of_kind(Kind.DISTRIBUTION_FACTOR):
        _mark_distribution(line, setup, own, factors)
    for line in table.of_kind(Kind.CARRY_OVER_FACTOR):
        _mark_carry_over(line, setup, factors)
    return factors


def _shares(stiffnesses: Mapping[int, float]) -> dict[int, float]:
    total = sum(stiffnesses.values())
    return {column: value / total if total else 0.0 for column, value in stiffnesses.items()}


def _rigidity(key: Key, column: int) -> float:
    section = key.frame.members[column // 2].section if column < key.frame.end_count else None
    return section.modulus * section.segments[0].inertia[0] if isinstance(section, Beam) else 1.0


def wrong_stiffnesses(setup: Setup, columns: list[int]) -> Iterator[tuple[Stiffnesses, Cause]]:
    """The stiffnesses at a joint as each common slip would leave them."""
    key, right = setup.key, {column: setup.stiffness[column] for column in columns}
    ends = [column for column in columns if column < key.frame.end_count]
    length = {column: float(key.frame.lengths[column // 2]) for column in ends}
    for column in filter(key.is_overhang, ends):
        for share in (1.0, 0.75, 0.25):
            yield right | {column: share * 4 * _rigidity(key, column) / length[column]}, OVERHANG
    no_length = Cause("stiffness-length", "The length has been left out of the stiffness, which goes as I/L.")
    yield right | {c: right[c] * length[c] for c in ends}, no_length
    shortened = [c for c in ends if key.far[c] in setup.shortcuts]
    for chosen in filter(None, [*([c] for c in shortened), shortened]):
        pin = " and ".join(key.joint_of(key.far[c]) for c in chosen)
        why = (
            f"Nothing is carried to the pin at {pin}, so the stiffness must be the reduced one (¾ for a plain member)."
        )
        yield right | {c: setup.plain_stiffness[c] for c in chosen}, Cause("stiffness-shortcut", why)
    for column in (c for c in ends if c not in shortened):
        why = f"The ¾ stiffness has been used for {key.labels[column]}, whose far end is not treated as a pin."
        yield right | {column: 0.75 * right[column]}, Cause("stiffness-shortcut", why)
    no_inertia = Cause("stiffness-inertia", "The members' differing I has been left out of the stiffness.")
    yield right | {c: right[c] / _rigidity(key, c) for c in ends}, no_inertia
    for column in ends:
        yield right | {column: right[column] * length[column]}, no_length
    yield right | {c: setup.plain_stiffness[c] * length[c] for c in ends}, no_length
    upside_down = Cause("stiffness-length", "The stiffness has been taken as I × L, where it goes as I/L.")
    # With two members this is most often their factors swapped.
    if len(ends) > 2:
        yield right | {c: right[c] * length[c] ** 2 for c in ends}, upside_down
    if not all(is_prismatic(key, c) for c in ends):
        why = "4EI/L has been used for a member whose section is not constant."
        yield right | {c: 4 * _rigidity(key, c) / length[c] for c in ends}, Cause("stiffness-formula", why)


def explain_factors(setup: Setup, found: Mapping[int, float], tolerance: float) -> Cause | None:
    """Why the distribution factors `found` at one joint might be as they are."""
    key, node = setup.key, setup.key.node[next(iter(found))]
    columns = setup.nodes[node]
    if not setup.portion.released[node]:
        return OVERHANG if all(map(key.is_overhang, columns)) and not key.frame.node_held[node] else FIXED
    if any(key.is_overhang(column) and abs(value) > tolerance for column, value in found.items()):
        return OVERHANG
    if set(columns) & setup.portion.pins and not any(found.values()):
        return never_released(setup, node)
    guesses = [(_shares(stiffnesses), cause) for stiffnesses, cause in wrong_stiffnesses(setup, columns)]
    swapped = Cause("factors-swapped", "The factors at this joint have changed places.")
    right = {column: setup.factors[column] for column in columns}
    guesses += [(right | {a: right[b], b: right[a]}, swapped) for a in columns for b in columns if a < b]
    misses = [(max(abs(shares[c] - value) for c, value in found.items()), cause) for shares, cause in guesses]
    least = min((miss for miss, _ in misses), default=1.0)
    return next((cause for miss, cause in misses if miss <= min(least + 1e-9, tolerance)), None)


def never_released(setup: Setup, node: int) -> Cause:
    joint = setup.key.joint_of(setup.nodes[node][0])
    if set(setup.nodes[node]) & setup.portion.pins:
        return Cause("pin-not-released", f"The pinned end at {joint} is never released, so it acts as if fixed.")
    return Cause("joint-not-released", f"Joint {joint} is free to turn, but is never balanced.")


def _relative_reach(entry: Entry) -> float:
    unit = entry.figure.unit if entry.figure else 0.0
    return 0.004 + min(unit / abs(entry.value), 0.12 if unit < 1 else 0.01) if entry.value else 0.0


def _mark_stiffness(line: Line, setup: Setup, marks: Marks, listed: bool) -> Stiffnesses:
    """Only ratios at a joint matter, and each end may be given with or without its shortcut.

    Returns the stiffnesses that the row implies, shortcuts included, where it is wrong or rounded.
    """
    key = setup.key
    written = {c: entry for c, entry in line.entries.items() if entry.value > 0 and setup.stiffness[c] > 0}
    if all(key.far[c] not in written for c in written):
        written |= {key.far[c]: entry for c, entry in written.items() if setup.stiffness[key.far[c]] > 0}

    def forms(column: int) -> list[float]:
        reduced = setup.plain_stiffness[column] * (1 - setup.plain_carry[column] * setup.plain_carry[key.far[column]])
        at_pin = {column, key.far[column]} & setup.portion.pins
        whole = float(key.frame.near_stiffness[column])
        return [
            setup.stiffness[column],
            setup.plain_stiffness[column],
            whole,
            *[reduced] * bool(at_pin and reduced > 0),
        ]

    def form_at(column: int, scale: float) -> float | None:
        entry = written[column]
        near = (form for form in forms(column) if abs(entry.value / (scale * form) - 1) <= _relative_reach(entry))
        return next(near, None)

    def scales(columns: list[int]) -> list[float]:
        reaches = [(c, 1 + side * 0.99 * _relative_reach(written[c])) for side in (0, -1, 1) for c in columns]
        return [written[c].value / form / stretch for c, stretch in reaches for form in forms(c)]

    if not written:
        return {}
    modulus = next((m.section.modulus for m in key.frame.members if isinstance(m.section, Beam)), 1.0)
    bases = (1.0, modulus, *dict.fromkeys(_rigidity(key, c) for c in written))
    usual = [share / base for base in bases for share in (1.0, 0.25, 0.5)]

    def agreement(scale: float) -> int:
        return len({c // 2 for c in written if form_at(c, scale)})

    best = max([*usual, *scales(list(written)[:24])], key=agreement)
    best = max(usual, key=agreement) if listed and agreement(best) < 2 else best
    implied = {}
    for columns in setup.nodes.values():
        here = [c for c in columns if c in written]
        fitting = (s for s in [best, *([] if listed else scales(here))] if all(form_at(c, s) for c in here))
        scale = next(fitting, None)
        for c in here:
            form = form_at(c, scale or best)
            implied[c] = written[c].value * setup.stiffness[c] / (form or setup.stiffness[c])
            if form is None:
                whole = len(here) == sum(setup.stiffness[end] > 0 for end in columns) > 1
                cause = explain_factors(setup, _shares({c: written[c].value for c in here}), 0.01) if whole else None
                for end in (end for end in (c, key.far[c]) if line.entries.get(end) is written.get(end)):
                    if end in written and not form_at(end, best):
                        _reject_stiffness(written[end], key.labels[end], end, best * forms(end)[0], cause, marks)
    return implied


def _reject_stiffness(entry: Entry, name: str, column: int, expected: float, cause: Cause | None, marks: Marks) -> None:
    if all(fault.entry is not entry for fault in marks.faults):
        cause = cause or of_the_pen(entry, expected, _relative_reach(entry) * entry.value) or UNEXPLAINED
        habit = cause.name if cause.name in ("stiffness-length", "stiffness-inertia") else ("K", column // 2)
        marks.fault(Fault(entry, f"On the scale of the rest, the stiffness of {name}", expected, cause, habit))


def _from_rounded(setup: Setup, columns: list[int]) -> Iterator[dict[int, float]]:
    """The factors that come of rounding I/L or 4I/L first."""
    key = setup.key
    for base in dict.fromkeys((1.0, min(_rigidity(key, c) for c in range(key.frame.end_count)))):
        for divisor in (4, 1, 2):
            for places in (3, 2):
                rounded = {c: round(setup.stiffness[c] / base / divisor + 1e-9, places) for c in columns}
                if all(rounded[c] >= 5 * 10.0**-places or not setup.stiffness[c] for c in columns):
                    yield _shares(rounded)


def _mark_distribution(line: Line, setup: Setup, own: list[Stiffnesses], factors: Factors) -> None:
    key, marks = setup.key, factors.marks
    values = [entry.value for entry in line.entries.values() if entry.value]
    if not values:
        return
    # They may be written as percentages, or with the minus sign of the balance.
    scale = (-1 if max(values) < 0 else 1) * (0.01 if sorted(map(abs, values))[len(values) // 2] > 2 else 1)
    units = {c: entry.figure.unit * abs(scale) for c, entry in line.entries.items() if entry.figure}
    finest = min((unit for c, unit in units.items() if unit and line.entries[c].value), default=0.0)
    for node, columns in setup.nodes.items():
        found = {c: line.entries[c].value * scale for c in columns if c in units}
        if not found or (set(columns) & setup.shortcuts and not any(found.values())):
            continue
        right = {c: setup.factors[c] for c in columns}
        unit = min(
            max(finest, min(units[c] for c in found if found[c] or len(found) == 1 or not any(found.values()))), 0.01
        )
        slack = 0.002 if all(is_prismatic(key, c) for c in columns) else HANDBOOK
        tolerance = max(slack, unit * max(1.0, (len(columns) - 1) / 2)) + 1e-9
        theirs = [
            _shares({c: k.get(c, 0.0) for c in columns}) for k in own if all(c in k or not right[c] for c in columns)
        ]
        theirs = theirs if setup.portion.released[node] else []

        def agree(shares: Mapping[int, float], found: dict[int, float] = found, within: float = tolerance) -> bool:
            return all(abs(shares[c] - value) <= within for c, value in found.items())

        fair = agree(right) or (any(right.values()) and any(map(agree, _from_rounded(setup, columns))))
        follows = not fair and any(map(agree, theirs))
        cause = None if fair or follows else explain_factors(setup, found, tolerance + 0.002)
        if not (fair or follows or cause) and finest >= 0.1 and agree(right, within=0.0501):
            fair = True
        for c, value in found.items():
            entry, wrong = line.entries[c], not fair and abs(value - right[c]) > tolerance
            if not wrong:
                # A fraction, or a factor written to many places, may have been used to fewer.
                shorter = [exactly(round(right[c] + 1e-9, places)) for places in (2, 3, 4) if units[c] < 10.0**-places]
                factors.distribution[c] = [between(value, right[c]), *shorter]
                continue
            hidden = between(value, *(shares[c] for shares in theirs if follows), value - unit / 2, value + unit / 2)
            factors.distribution[c] = [hidden._replace(error=value - right[c]), exactly(right[c], UNWRITTEN)]
            if follows and any(fault.what.startswith("On the scale") for fault in marks.faults):
                marks.carried.append(entry)
            elif not follows:
                named = cause or of_the_pen(entry, right[c] / scale, tolerance / abs(scale), unit) or UNEXPLAINED
                habit = named.name if named.name in ("stiffness-length", "stiffness-inertia") else ("DF", node)
                what = f"The distribution factor at {key.labels[c]}"
                marks.fault(Fault(entry, what, right[c] / scale, named, habit), repeat=0.06)


def _mark_carry_over(line: Line, setup: Setup, factors: Factors) -> None:
    """A factor may stand under the end that it carries from, or the end that it carries to."""
    key = setup.key
    written = {c: entry for c, entry in line.entries.items() if entry.figure and setup.portion.weight[c]}
    # With sagging positive, a plain member's factor is −½.
    flipped = all(entry.value * setup.plain_carry[c] <= 0 for c, entry in written.items()) and key.model.is_level

    def tolerance(entry: Entry) -> float:
        return max(HANDBOOK, min(entry.figure.unit if entry.figure else 0.0, 0.01)) + 1e-9

    def fits(entry: Entry, source: int) -> bool:
        value, ends = entry.value * (-1 if flipped else 1), (source, key.far[source])
        idle = not all(setup.factors[c] and setup.carry[c] for c in ends)
        if key.is_overhang(source) or not setup.factors[source]:
            return True
        options = [setup.plain_carry[source], setup.carry[source], *[0.0] * idle]
        return any(abs(value - option) <= tolerance(entry) for option in options)

    def misfits(sources: list[int]) -> int:
        return sum(not fits(entry, sources[c]) for c, entry in written.items())

    sources = min(list(range(len(key.far))), key.far, key=misfits)
    for c, entry in written.items():
        source, sign = sources[c], -1 if flipped else 1
        right, value = setup.carry[source], entry.value * sign
        if not fits(entry, source):
            reverse = Cause("carry-over-direction", "This is the factor for the other direction.")
            guesses = [(0.5, HALF), (setup.plain_carry[key.far[source]], reverse)]
            cause = explain(guesses, value, tolerance(entry)) or of_the_pen(entry, sign * right, tolerance(entry))
            what = f"The carry-over factor at {key.labels[c]}"
            habit = "carry-over-half" if cause is HALF else ("COF", c // 2)
            factors.marks.fault(
                Fault(entry, what, sign * (right or setup.plain_carry[source]), cause or UNEXPLAINED, habit)
            )
            if right:
                factors.carry[source].insert(0, Amount(value, value, value, value - right))
        elif right and abs(value - right) <= tolerance(entry):
            factors.carry[source] = [between(value, right)]
