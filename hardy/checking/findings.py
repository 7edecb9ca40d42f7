"""What the marking comes to, in words: the slips, the conventions recognised and the effect on the result."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator
from dataclasses import dataclass

from hardy.checking.key import Key, Loading
from hardy.checking.marking import Reading, mark_work
from hardy.checking.marks import Fault
from hardy.checking.reading.vocabulary import CONSTANTS, Kind
from hardy.checking.reading.work import Entry, Work
from hardy.checking.tables.correction import Correction
from hardy.checking.tables.stages import Stage, stopped_early
from hardy.working.numbers import fixed, number, places_for, short

# Of the largest moment: a result nearer than this to the exact one is taken to have converged.
_CONVERGED = 0.002
# A slip of one of these kinds, made again and again, is one misunderstanding.
_HABITS = ("carry-over-sign", "carry-over-not-halved", "carry-over-column", "carry-over-factor", "balance-sign")


@dataclass(frozen=True)
class Finding:
    """One slip. `repeats` are the other cells in which it is made."""

    fault: Fault
    repeats: tuple[Fault, ...]
    message: str


@dataclass(frozen=True)
class Outcome:
    """The person's final moments beside the right ones, by end, in their own signs and units."""

    case: str
    moments: dict[str, tuple[float, float]]
    places: int
    # The largest right moment.
    scale: float
    # Whether a slip reaches them.
    spoilt: bool

    @property
    def worst(self) -> str:
        return max(self.moments, key=lambda end: abs(self.moments[end][0] - self.moments[end][1]))

    @property
    def gap(self) -> float:
        found, right = self.moments[self.worst]
        return abs(found - right)

    @property
    def share(self) -> float:
        return self.gap / self.scale

    @property
    def short_of_exact(self) -> bool:
        return self.share > _CONVERGED


class Findings:
    def __init__(self, key: Key, work: Work) -> None:
        self.key, self.work = key, work
        self.reading: Reading = mark_work(key, work)
        self.unit = self.reading.unit[0]
        marks = self.reading.marks
        self.slips = [self._finding(group) for group in _grouped(marks.faults)]
        faulty = {fault.entry for fault in marks.faults}
        carried = [entry for entry in dict.fromkeys(marks.carried) if faulty and entry not in faulty]
        self.carried: list[Entry] = sorted(carried, key=lambda entry: entry.position)
        self.outcomes = list(self._outcomes())
        self.conventions = list(dict.fromkeys(self._conventions()))
        self.remarks = list(dict.fromkeys([*marks.notes, *self._effects(), *self._unmarked()]))

    def place(self, entry: Entry) -> str:
        return f"{self.work.row_name(entry.position)}, {entry.heading}"

    def _finding(self, faults: list[Fault]) -> Finding:
        first, *repeats = faults
        entry = first.entry
        text = entry.text.replace("-", "−") if len(entry.text) < 14 else short(entry.value, 8)
        written = f"not {text}" if entry.figure else "but the cell is blank"
        nothing = first.expected == 0 and first.what.startswith(("The carry-over at", "The balance"))
        message = (
            f"{first.what} should be {'nothing' if nothing else show(first)}, {written}. {first.cause.why}".strip()
        )
        if repeats:
            cells = [self._beside(repeat.entry, entry) for repeat in repeats[:4]]
            more = f" and {len(repeats) - 4} more" * (len(repeats) > 4)
            between = "; " if any("," in cell for cell in cells) else ", "
            message += f" The same slip is at {between.join(cells)}{more}."
        return Finding(first, tuple(repeats), message)

    def _beside(self, entry: Entry, first: Entry) -> str:
        if entry.position[:2] == first.position[:2]:
            return entry.heading
        return self.work.row_name(entry.position) if entry.heading == first.heading else self.place(entry)

    def _outcomes(self) -> Iterator[Outcome]:
        reading, finals = self.reading, dict[Loading, tuple[dict[int, float], tuple[float, ...]]]()
        spoilt = {answers.loading for answers in reading.answers if answers.marks.faults or answers.marks.carried}
        for correction in reading.corrections:
            size = _CONVERGED / 4 * reading.scale * correction.loading.scale
            if correction.sway_left_out or any(abs(amount.error) > size for amount in correction.final):
                spoilt.add(correction.loading)
            stages = [*filter(None, [correction.loaded]), *correction.sways]
            if any(stage.walk.releases or stage.walk.total for stage in stages) or correction.written:
                ignored = correction.sway_left_out and not correction.written
                moments = [
                    a.value - ignored * rest for a, rest in zip(correction.final, correction.unworked, strict=True)
                ]
                if not (ignored and self._unfinished(correction)):
                    shown = (c for table in self.work.tables for c in table.headings)
                    finals[correction.loading] = {c: moments[c] for c in shown}, reading.signs.of
        for answers in (answers for answers in reading.answers if answers.moments):
            finals[answers.loading] = {c: reading.scale * v for c, v in answers.moments.items()}, answers.signs.of
        for loading, (own, signs) in finals.items():
            exact = reading.scale * loading.exact.moments
            pairs = {self.key.labels[c]: (signs[c] * value, signs[c] * float(exact[c])) for c, value in own.items()}
            usual = max(0, places_for(reading.scale * loading.scale, 4))
            places = min((stage.desk.digits.places for stage in reading.stages), default=usual)
            yield Outcome(
                loading.name,
                pairs,
                min(max(places, usual - 1), usual + 2),
                reading.scale * loading.scale,
                loading in spoilt,
            )

    def _unfinished(self, correction: Correction) -> bool:
        ignored = any(finding.fault.cause.name == "sway-ignored" for finding in self.slips)
        listed = any(answers.moments for answers in self.reading.answers)
        return correction.sway_left_out and not (correction.written or ignored or listed)

    def _conventions(self) -> Iterator[str]:
        reading = self.reading
        signed = reading.stages or any(a.moments for a in reading.answers) or reading.signs.doubt
        if signed:
            yield f"Signs: {reading.signs.name} moments are positive. Moments are in {self.unit}."
        for answers in reading.answers:
            if answers.signs.name != reading.signs.name:
                yield f"The answers after the tables take {answers.signs.name} moments as positive."
            if self.key.several:
                yield f"Answers are marked for load case {answers.loading.name}."
        for stage in reading.stages:
            which = (
                "The table"
                if len(reading.stages) == 1
                else f"The table at {self.work.row_name(stage.desk.table.position)}"
            )
            yield f"{which}{self._purpose(stage)}: {'; '.join(_manner(stage))}."

    def _purpose(self, stage: Stage) -> str:
        if stage.loading is None:
            return " is a sway"
        case = f" for load case {stage.loading.name}" if self.key.several else ""
        swaying = any(other.loading is None for other in self.reading.stages)
        return f" is the no-sway stage{case}" if swaying else f" is{case}" * bool(case)

    def _effects(self) -> Iterator[str]:
        reading = self.reading
        for correction in reading.corrections:
            if self._unfinished(correction):
                worked = "only some of its sways are worked" if correction.sways else "the sway is not worked"
                yield f"Unfinished: the frame sways, and {worked}. What is written has been marked."
            elif correction.sways and not correction.written and not any(a.moments for a in reading.answers):
                yield "Unfinished: the sway is not added in. The final moments given here are what the tables lead to."
        if any(not stage.walk.total and not stage.walk.releases for stage in reading.stages):
            yield "Unfinished: a table stops at its fixed-end moments. What is written has been marked."
        if any(all(line.kind in CONSTANTS for line in table.lines) for table in self.work.tables) and not self.outcomes:
            yield "Unfinished: a table stops at its factors. What is written has been marked."
        for outcome in self.outcomes:
            share = outcome.share
            gap = f"{number(outcome.gap, max(outcome.places, places_for(outcome.gap, 2)))} {self.unit}"
            percent = number(100 * share, max(places_for(100 * share, 2), 0))
            size = f"{gap} out, at {outcome.worst}: {percent} % of the largest moment"
            case = f" of case {outcome.case}" if self.key.several else ""
            # A missed step leaves no wrong number behind, only a table that has not converged.
            omitted = any(not slip.fault.entry.value or "released" in slip.fault.cause.name for slip in self.slips)
            if self.slips and outcome.short_of_exact and (outcome.spoilt or omitted):
                yield f"Effect: the final moments{case} are up to {size}."
                continue
            if self.slips:
                yield f"Effect: none on the final moments{case}."
            if outcome.short_of_exact:
                early = any(map(stopped_early, reading.stages))
                reason = "Stopped early" if early else "Rounded" if reading.stages else "Rounded or stopped early"
                yield f"{reason}: the final moments{case} are up to {size}."
        loosest = max((answers.loosest for answers in reading.answers), default=0.0)
        if loosest and not self.outcomes:
            yield f"Rounded: the answers are up to {number(100 * loosest, 1)} % out."

    def _unmarked(self) -> Iterator[str]:
        unread = sorted({*self.work.unread, *self.reading.marks.unread})
        if unread:
            rows = [self.work.row_name(position) + f' ("{label[:30]}")' * bool(label) for position, label in unread[:6]]
            more = f" and {len(unread) - 6} more" * (len(unread) > 6)
            yield f"Not marked, because it is not clear what the numbers are: {', '.join(rows)}{more}."


def show(fault: Fault) -> str:
    """The right value, to the places that the person keeps, and to enough of them to differ from theirs."""
    figure = fault.entry.figure
    if fault.places is None:
        own = places_for(figure.unit, 1) if figure and 0 < figure.unit < 1 else 0
        places = max(min(own, places_for(fault.expected, 7)), places_for(fault.expected, 4), 0)
        return number(fault.expected, places) + (f"/{figure.symbol}" if figure and figure.power < 0 else "")
    return fixed(
        fault.expected,
        min(fault.places, max(places_for(fault.expected, 8), 0)) if fault.expected else min(fault.places, 4),
    )


def _grouped(faults: list[Fault]) -> list[list[Fault]]:
    faults = sorted({fault.entry: fault for fault in reversed(faults)}.values(), key=lambda fault: fault.entry.position)
    counts = Counter(name for name, _ in {(fault.cause.name, fault.habit or fault.entry) for fault in faults})
    groups: dict[Hashable, list[Fault]] = {}
    for fault in faults:
        name = fault.cause.name
        habitual = name == "carry-over-to-pin" or (name in _HABITS and counts[name] > 2)
        groups.setdefault(name if habitual else fault.habit or fault.entry, []).append(fault)
    return list(groups.values())


def _manner(stage: Stage) -> list[str]:
    walk, desk, phrases = stage.walk, stage.desk, []
    frame, pins = desk.key.frame, {desk.key.node[pin] for pin in desk.setup.shortcuts}
    turns = [[node for node in nodes if node not in pins] for nodes in walk.releases.values()]
    order = [frame.node_name(nodes[0]) for nodes in turns if nodes]
    if any(len(nodes) > 1 for nodes in turns):
        phrases.append("joints released together")
    elif len(set(order)) > 1:
        phrases.append(f"one joint at a time ({', '.join(order[:6])}{', …' * (len(order) > 6)})")
    if walk.netted or any(walk.carry_overs.written.values()):
        apart = not walk.netted and any(
            cells and step not in walk.releases for step, cells in walk.carry_overs.written.items()
        )
        phrases.append(f"balance and carry-over on {'separate lines' if apart else 'one line'}")
    phrases += desk.setup.describe()
    if stage.propped:
        phrases.append("propped fixed-end moments")
    if not desk.table.of_kind(Kind.DISTRIBUTION_FACTOR):
        phrases.append("no factors written")
    places = desk.digits.places
    kept = "whole numbers" if places == 0 else f"{places} decimal place{'s' * (places > 1)}"
    return [*phrases, kept if places < 8 else "full precision"]
