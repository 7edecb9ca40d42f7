"""Marking a whole file: its tables, their superposition, and its answers."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

import numpy as np

from hardy.checking.answers import Answers
from hardy.checking.consequences import truss_constants
from hardy.checking.key import Key, Loading
from hardy.checking.marks import Fault, Marks
from hardy.checking.measures import MEASURES, values_of
from hardy.checking.reading.quantities import PROP_FORCE, SWAY_FACTOR, Quantity, lone_truss_constant
from hardy.checking.reading.vocabulary import QUANTITY_OF, Kind, says_propped, stated_signs, stated_unit, words
from hardy.checking.reading.work import Answer, Entry, Line, Work
from hardy.checking.tables.correction import SWAY_IGNORED, Correction
from hardy.checking.tables.desk import Signs, sign_conventions
from hardy.checking.tables.patterns import named_patterns
from hardy.checking.tables.props import Forces, parts_of
from hardy.checking.tables.stages import CLEAN, Stage, TableMarker
from hardy.errors import InputError, Problem

_ENTERED = ("stiffness", "distribution factor", "carry-over factor", "fixed-end moment")
_RESULTS = ("end moment", "joint moment", "reaction x", "reaction y", "thrust", "C_x", "C_y", "C_θ")


@dataclass
class Reading:
    """The work as marked under one sign convention and one unit of moment."""

    signs: Signs
    unit: tuple[str, float]
    stages: list[Stage] = field(default_factory=list)
    corrections: list[Correction] = field(default_factory=list)
    answers: list[Answers] = field(default_factory=list)
    marks: Marks = field(default_factory=Marks)
    answers_marked: frozenset[Entry] = frozenset()

    @property
    def scale(self) -> float:
        return 1 / self.unit[1]


def mark_work(key: Key, work: Work) -> Reading:
    """The reading that needs the fewest slips."""
    marker = _Marker(key, work)
    if not (marker.tables or marker.answers):
        raise _nothing_to_mark(key, work)
    text = [*work.remarks, *(line.label for table in work.tables for line in table.lines)]
    stated = next(filter(None, map(stated_signs, work.remarks)), "")
    units = [unit for remark in text if (unit := stated_unit(remark, key.model.units)) and abs(unit[1] - 1) > 1e-9]
    best: Reading | None = None
    for unit in [(key.model.units.moment, 1.0), *units[:1]]:
        for signs in sign_conventions(key, stated):
            limit = best.marks.score if best else math.inf
            if limit >= CLEAN and (marker.tables or not signs.bending or stated == signs.name):
                best = marker.read(Reading(signs, unit, marks=Marks(doubt=signs.doubt)), limit) or best
    assert best
    return best


def _nothing_to_mark(key: Key, work: Work) -> InputError:
    ends = ", ".join(key.labels[column] for column in key.frame.table_order[:4])
    if any(key.names.heading(word) is not None for remark in work.remarks for word in remark.split()[:20]):
        cause = "No table here has any numbers in it yet, or any row of fixed-end moments."
    else:
        cause = "No table or answer here names the ends of this model."
    remedy = (
        f"Head a table's columns {ends} and so on, or list answers such as M_{key.labels[0]} with a value beside each. "
        "hardy check MODEL --blank FILE writes a form."
    )
    return InputError(Problem(cause, remedy, work.file))


def _disambiguated(key: Key, answer: Answer) -> Answer:
    """C_y may be a reaction at C or a truss's constant. It is whichever it is nearer to in size."""
    constant = lone_truss_constant(answer.label, key.names)
    if not constant or not answer.quantity.kind.startswith("reaction") or not answer.entry.value:
        return answer
    loading, section = key.loadings[0], key.frame.members[constant.index].section
    value = truss_constants(key, loading, constant.index).get(constant.kind, 0.0)
    sizes = [values_of(answer.quantity, loading.exact)[0], value, value * getattr(section, "modulus", 1.0)]
    nearest = min(sizes, key=lambda size: abs(math.log(abs(size / answer.entry.value) + 1e-300)))
    return answer if nearest == sizes[0] else replace(answer, quantity=constant)


class _Marker:
    def __init__(self, key: Key, work: Work) -> None:
        self.key, self.work = key, work
        self.tables = [table for table in work.tables if table.of_kind(Kind.FIXED_END)]
        self.corrective = [a for a in work.answers if a.quantity.kind in (PROP_FORCE, SWAY_FACTOR)]
        self.answers = [_disambiguated(key, answer) for answer in work.answers if answer not in self.corrective]
        self.answers = [answer for answer in self.answers if not self._is_side_working(answer)]
        self.superposed: list[Line] = []
        # A table of shears has the same columns as one of moments.
        for table in (t for t in work.tables if t not in self.tables and "end shears" not in t.title.casefold()):
            for line in table.lines:
                alone = len(table.lines) == 1 and line.kind is Kind.UNKNOWN and not line.label
                kind = QUANTITY_OF.get(Kind.TOTAL if alone else line.kind)
                if kind and not (self.tables and kind == "end moment") and not says_propped(line.label):
                    cells = ((column, entry) for column, entry in line.entries.items() if entry.figure)
                    self.answers += [Answer(line.label, Quantity(kind, c), entry, table.title) for c, entry in cells]
                else:
                    self.superposed.append(line)
        self._markers: dict[float, list[TableMarker]] = {}

    def _is_side_working(self, answer: Answer) -> bool:
        """What leads up to a table is judged where it enters it. A formula's result may be one load's part."""
        kind = answer.quantity.kind
        if self.tables:
            return (answer.aside or kind in _ENTERED) and kind not in _RESULTS
        # In a formula, φ and k are as likely to be a free end's rotation and a truss's coefficient.
        if answer.aside and answer.label[:1] in "φk":
            return True
        later = (a for a in self.work.answers if a.entry.position > answer.entry.position)
        return answer.aside and any(a.quantity == answer.quantity for a in later)

    def _table_markers(self, scale: float) -> list[TableMarker]:
        if scale not in self._markers:
            self._markers[scale], earlier = [], None
            for table in self.tables:
                self._markers[scale].append(TableMarker(self.key, table, earlier, scale))
                earlier = table if table.of_kind(Kind.DISTRIBUTION_FACTOR) else earlier
        return self._markers[scale]

    def read(self, reading: Reading, limit: float) -> Reading | None:
        marks, reading.answers_marked = reading.marks, frozenset(a.entry for a in (*self.answers, *self.corrective))
        for marker in self._table_markers(reading.scale):
            after_loads = any(stage.loading for stage in reading.stages)
            stage = marker.mark(reading.signs, after_loads, limit - marks.score)
            if stage is None:
                return None
            reading.stages.append(stage)
            marks.extend([stage.desk.marks])
        self._correct(reading)
        self._mark_answers(reading)
        for correction in reading.corrections:
            self._require_sway(reading, correction)
        return reading if marks.score < limit - 1e-9 else None

    def _blocks(self, reading: Reading) -> list[tuple[list[Answer], list[Line]]]:
        """Prop forces, factors and rows of superposition, parted where one load case's end and the next begin."""
        lines = [*self.superposed, *(line for stage in reading.stages for line in stage.walk.tail)]
        items = [(a.entry.position, a) for a in self.corrective] + [(line.position, line) for line in lines]
        blocks: list[tuple[list[Answer], list[Line]]] = [([], [])]
        several = self.key.several or sum(stage.loading is not None for stage in reading.stages) > 1
        last = {table.lines[-1] for table in self.work.tables if table not in self.tables}
        for _, item in sorted(items, key=lambda item: item[0]):
            if isinstance(item, Answer):
                blocks[-1][0].append(item)
            else:
                blocks[-1][1].append(item)
                if several and (item.kind is Kind.TOTAL or item in last):
                    blocks.append(([], []))
        return [block for block in blocks if any(block)]

    def _correction(self, reading: Reading, loading: Loading, stage: Stage | None) -> Correction:
        """The sways are those that follow the loading's own table, or else those of another loading."""
        runs: list[list[Stage]] = [[]]
        for other in reading.stages:
            runs += [[]] * (other.loading is not None and any(earlier.loading for earlier in runs[-1]))
            runs[-1].append(other)
        own = next((index for index, run in enumerate(runs) if stage in run), 0)
        sways = next(filter(None, ([s for s in run if not s.loading] for run in (*runs[own:], *runs))), [])
        sways = [sway for sway in sways if sway.desk.setup.suits(loading) or len(runs) == 1]
        return Correction(self.key, loading, stage, sways, reading.signs, reading.scale)

    def _correct(self, reading: Reading) -> None:
        loaded: list[tuple[Loading, Stage | None]] = [(s.loading, s) for s in reading.stages if s.loading]
        unshown = [(loading, None) for loading in self.key.loadings if all(loading is not other for other, _ in loaded)]
        others = [Forces.after(self.key, s, loading, s.totals, reading.scale) for loading, s in loaded if s]
        for answers, lines in self._blocks(reading):
            tried = [
                self._correction(reading, *pair).mark(answers, lines, others * (len(others) > 1))
                for pair in (*loaded, *unshown)
            ]
            best = min(tried, key=lambda one: one.marks.score + len(one.marks.unread) + 0.5 * (one.loaded is None))
            reading.corrections.append(best)
            reading.marks.extend([best.marks])
        done = [correction.loaded for correction in reading.corrections]
        for loading, stage in loaded or unshown[: bool(reading.stages) and not done]:
            if stage is None or stage not in done:
                reading.corrections.append(self._correction(reading, loading, stage).mark([], []))

    def _final_answers(self, reading: Reading) -> list[Answer]:
        """Moments and shears written before the sway is added in belong to a stage, and lead up to its prop force."""
        swaying = self.corrective or any(stage.loading is None for stage in reading.stages)
        places = [
            *(stage.desk.table.position for stage in reading.stages),
            *(a.entry.position for a in self.corrective),
        ]
        factors = [a.entry.position for a in self.corrective if a.quantity.kind == SWAY_FACTOR]
        last = min(factors, default=max(places)) if swaying and not self.key.several else (0, 0, 0)
        early = [a for a in self.answers if a.entry.position < last and a.quantity.kind in MEASURES]
        reading.marks.notes += [
            "The shears and moments written out for each stage are judged by its prop force."
        ] * bool(early)
        return [answer for answer in self.answers if answer not in early]

    def _mark_answers(self, reading: Reading) -> None:
        """Under a title of their own, answers may be for another load case, and after tables in another convention."""
        key, groups = self.key, dict[str, list[Answer]]()
        for answer in self._final_answers(reading):
            groups.setdefault(answer.title if key.several or key.model.patterned else "", []).append(answer)
        others = [s for s in sign_conventions(key, "") if reading.stages and s.name != reading.signs.name]
        for title, answers in groups.items():
            tried: list[Answers] = []
            loadings = [*key.loadings, *(c.loading for c in reading.corrections), *named_patterns(key, title)]
            for signs in (reading.signs, *others):
                for loading in dict.fromkeys(loadings):
                    finals = [
                        c.final
                        for c in reading.corrections
                        if c.loading is loading and (c.written or not c.sway_left_out)
                    ]
                    worked = parts_of(finals[-1])[0] / reading.scale if finals else None
                    marked = Answers(key, loading, signs, reading.scale, self.work.file, worked).mark(answers)
                    named = f" {words(loading.name)} " in f" {words(title)} "
                    marked.marks.doubt = 1.3 * (signs is not reading.signs) + 0.01 * (not named)
                    tried.append(marked)
                if min(marked.marks.score for marked in tried) < 1.3:
                    break
            best = min(tried, key=lambda marked: marked.marks.score)
            best.marks.doubt = 0.0
            reading.answers.append(best)
            reading.marks.extend([best.marks])

    def _require_sway(self, reading: Reading, correction: Correction) -> None:
        """A table with the props still in is no answer for a frame that sways, unless it says it is a stage."""
        stage, listed = correction.loaded, any(answers.moments for answers in reading.answers)
        if not (stage and stage.walk.total and correction.sway_left_out) or correction.written or listed:
            return
        total, desk = stage.walk.total, stage.desk
        titles = [desk.table.title, total.label, *(line.label for line in desk.table.of_kind(Kind.FIXED_END))]
        if correction.sways or self.corrective or says_propped(" ".join(titles)) or "stage" in words(titles[0]):
            return
        faulty = {fault.entry for fault in reading.marks.faults}
        cells = {c: entry for c, entry in total.entries.items() if entry.figure and entry not in faulty}
        least = max(desk.digits.unit, 0.1 * float(np.abs(correction.unworked).max()))
        for column in [c for c in cells if abs(correction.unworked[c]) > least][:1]:
            right = desk.signs.of[column] * correction.final[column].value
            what = f"The final moment at {desk.table.headings[column]}"
            reading.marks.fault(Fault(cells[column], what, right, SWAY_IGNORED, None, desk.digits.places))
