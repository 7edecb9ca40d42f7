"""Tables of design values, each with the combination and the pattern that govern it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby
from typing import NamedTuple

from hardy.analysis.envelope.checks import Trial, try_loads
from hardy.analysis.envelope.parts import Design, Range
from hardy.document.blocks import Row
from hardy.model.structure import Truss
from hardy.sheets.digits import Digits
from hardy.sheets.envelope.values import DesignValues, SpanPeak
from hardy.sheets.phrases import headed, prose
from hardy.sheets.writer import Writer
from hardy.working.notation import Math, Symbol

# A table without the working names no more of the loaded spans than this.
MOST_NAMED = 10


class _Entry(NamedTuple):
    """Something with a greatest and a least value. `sign` turns it for printing; `read` finds it in a trial."""

    place: Math
    extremes: tuple[Design | None, Design | None]
    digits: Digits
    read: Callable[[Trial], float] | None
    sign: int = 1

    @property
    def designs(self) -> list[tuple[str, Design]]:
        """In the sense of the sheet."""
        pair = self.extremes[:: self.sign]
        return [(word, design) for word, design in zip(("max", "min"), pair, strict=True) if design]


class Tables:
    """With `working`, each value is set out as the sum of its parts, beside an independent solution."""

    def __init__(self, w: Writer, values: DesignValues, working: bool) -> None:
        self.w, self.values, self.envelope, self.frame = w, values, values.envelope, values.frame
        self.working = working and bool(values.sums.patterned)
        self._ends = self.frame.table_order[self.frame.table_order < self.frame.end_count].tolist()
        self._trials: dict[bytes, Trial] = {}
        self._loading = "Combination" if w.model.combinations else "Case"

    def end_moments(self) -> None:
        entries = [
            _Entry(
                self.frame.columns[c].label,
                self.envelope.end_moments[c],
                self.values.moments,
                partial(_end_moment, c),
                self.w.sense,
            )
            for c in self._ends
        ]
        self._write("End", entries, f"End moments ({self.w.units.moment}), {self.w.study.options.signs} positive")

    def shears(self) -> None:
        entries = [
            self._by_sign(self.frame.columns[c].label, self.envelope.end_shears[c], partial(_end_shear, c))
            for c in self._ends
        ]
        for m, design in self.values.span_shears():
            greatest = design is self.envelope.shear_peaks[m].greatest
            pair = (design, None) if greatest else (None, design)
            entries.append(
                _Entry(self.values.along(m, design.at), pair, self.values.forces, partial(_peak_shear, m, greatest))
            )
        self._write("End", entries, f"Shears ({self.w.units.force})")

    def axial_forces(self) -> None:
        entries = []
        for m, member in enumerate(self.frame.members):
            ends = self.envelope.end_tensions[2 * m : 2 * m + 2]
            worst = Range(
                max((end.greatest for end in ends), key=lambda design: design.value),
                min((end.least for end in ends), key=lambda design: design.value),
            )
            entries.append(self._by_sign(member.name, worst, None))
        self._write("Member", entries, f"Axial forces ({self.w.units.force}) at the worse end, tension positive")

    def reactions(self) -> None:
        entries = []
        for name, ranges in self.envelope.reactions.items():
            j = self.frame.joint_index[name]
            for d, symbol in enumerate((Symbol("F", "x"), Symbol("F", "y"), Symbol("M"))):
                digits, sign = (self.values.moments, self.w.sense) if d == 2 else (self.values.forces, 1)
                entries.append(_Entry((f"{name}, ", symbol), ranges[d], digits, partial(_reaction, j, d), sign))
        turning = any(self._matters(entry) for entry in entries[2::3])
        self._write("Support", entries, f"Reactions ({self.w.units.force}{f', {self.w.units.moment}' * turning})")

    def bar_forces(self) -> None:
        for m, ranges in self.envelope.bar_forces.items():
            member = self.frame.members[m]
            assert isinstance(member.section, Truss)
            entries = [
                self._by_sign(bar.name, ranges[b], partial(_bar_force, m, b))
                for b, bar in enumerate(member.section.bars)
            ]
            self._write("Bar", entries, f"Bar forces of truss {member.name} ({self.w.units.force}), tension positive")

    def span_moments(self) -> None:
        w, values, peaks = self.w, self.values, self.values.span_peaks()
        if not peaks:
            return
        sagging = all(self.frame.members[peak.member].direction[0] > 0 for peak in peaks)
        positive = "sagging positive" if sagging else "positive where they stretch the right-hand side"
        caption = f"Peak moments within the spans ({w.units.moment}), {positive}"
        x = headed(Symbol("x"), w.units.length)
        if not self.working:
            rows = [
                (self._name(p), values.moments(p.value), values.positions(p.x), self._cause(p.design, values.moments))
                for p in peaks
            ]
            w.table(["Member", Symbol("M"), x, self._cause_heading], rows, "lddt", caption)
            return
        first, second = (" + ", " − ")[:: w.sense]
        w.say(
            prose(
                "Within a span, $M$ = $M_0${}$M_1$(1 − $x$/$L$){}$M_2$$x$/$L$. The end moments $M_1$ and $M_2$ are "
                "those of the governing pattern, added up as above. $M_0$ is the simple-span moment of its "
                "factored loads, at $x$ from the member’s start.",
                first,
                second,
            ),
            lead=True,
        )
        trials = self._try([peak.design for peak in peaks])
        finer = Digits(values.moments.places + 1)
        worked = [
            (
                self._name(p),
                values.cause(p.design),
                *map(values.positions, (p.length, p.x)),
                *map(values.moments, (w.sense * p.near, w.sense * p.far, p.simple, p.value)),
                finer(trial.bending(p.member).extremes()[p.design is self.envelope.moment_peaks[p.member].least].value),
            )
            for p, trial in zip(peaks, trials, strict=True)
        ]
        symbols = [headed(Symbol("L"), w.units.length), x, *(Symbol("M", sub) for sub in ("1", "2", "0", ""))]
        w.table(["Member", self._cause_heading, *symbols, "Check"], worked, "lt" + "d" * 7, caption)

    def _name(self, peak: SpanPeak) -> str:
        return self.frame.members[peak.member].name

    @property
    def _cause_heading(self) -> str:
        return "Governed by" if self.values.sums.patterned else self._loading

    def _cause(self, design: Design, digits: Digits) -> str:
        return self.values.cause(design, digits, MOST_NAMED)

    def _by_sign(self, place: str, found: Range, read: Callable[[Trial], float] | None) -> _Entry:
        """Only the greatest positive value and the greatest negative one."""
        forces = self.values.forces
        greatest = found.greatest if self.values.value(found.greatest, forces) > 0 else None
        least = found.least if self.values.value(found.least, forces) < 0 else None
        return _Entry(place, (greatest, least), forces, read)

    def _matters(self, entry: _Entry) -> bool:
        return any(self.values.value(design, entry.digits) for _, design in entry.designs)

    def _write(self, heading: str, entries: Sequence[_Entry], caption: str) -> None:
        entries = [entry for entry in entries if self._matters(entry)]
        if entries:
            (self._write_sums if self.working else self._write_values)(heading, entries, caption)

    def _write_values(self, heading: str, entries: Sequence[_Entry], caption: str) -> None:
        rows = []
        for entry in entries:
            cells = {
                word: (
                    entry.digits(entry.sign * self.values.value(design, entry.digits)),
                    self._cause(design, entry.digits),
                )
                for word, design in entry.designs
            }
            rows.append((entry.place, *cells.get("max", ("", "")), *cells.get("min", ("", ""))))
        text = "t" if self.values.sums.patterned else "l"
        headings = [heading, "Max", self._cause_heading, "Min", self._cause_heading]
        self.w.table(headings, rows, f"ld{text}d{text}", caption)

    def _write_sums(self, heading: str, entries: Sequence[_Entry], caption: str) -> None:
        values, rows = self.values, []
        checked = entries[0].read is not None
        named = len(values.sums.combinations) > 1 or not values.by_share
        trials = iter(self._try([design for entry in entries for _, design in entry.designs] if checked else []))
        for entry in entries:
            digits, designs = entry.digits, entry.designs
            for word, design in designs:
                terms = values.terms(design, digits)
                cells: list[Math] = [entry.place, word]
                cells += [design.combination if values.by_share else values.cause(design, digits)] * named
                cells += ["" if term is None else digits(entry.sign * term) for term in terms]
                cells.append(digits(entry.sign * values.value(design, digits)))
                if entry.read:
                    cells.append(Digits(digits.places + 1)(entry.sign * entry.read(next(trials))))
                rows.append(Row(tuple(cells), "light" if word == designs[-1][0] else ""))
        firsts = [values.parts[column[0]] for column in values.columns]
        headings = [heading, "", *[self._loading if values.by_share else "Governed by"] * named]
        lead, align = len(headings), "ll" + ("l" if values.by_share else "t") * named
        headings += [part.place if part.is_share and values.by_share else part.case for part in firsts]
        headings += ["Total", *["Check"] * checked]
        over = [f"{values.called(part.case)} on" if part.is_share and values.by_share else "" for part in firsts]
        groups = tuple((name, len(list(run))) for name, run in groupby([*over, *[""] * (1 + checked)]))
        align += "d" * (len(headings) - lead)
        self.w.table(headings, rows, align, caption, lead=lead, groups=groups if values.by_share else ())

    def _try(self, designs: Sequence[Design]) -> list[Trial]:
        """Each governing pattern is solved once, however many values it governs."""
        new = {d.factors.tobytes(): d for d in designs if d.factors.tobytes() not in self._trials}
        loadings = [self.envelope.loads_of(design) for design in new.values()]
        self._trials |= zip(new, try_loads(self.w.study.frame, loadings), strict=True)
        return [self._trials[design.factors.tobytes()] for design in designs]


def _end_moment(column: int, trial: Trial) -> float:
    return float(trial.reference.moments.flat[column])


def _end_shear(column: int, trial: Trial) -> float:
    return trial.end_shear(*divmod(column, 2))


def _peak_shear(m: int, greatest: bool, trial: Trial) -> float:
    return trial.bending(m).slope().extremes()[not greatest].value


def _reaction(joint: int, direction: int, trial: Trial) -> float:
    return float(trial.reference.reactions[joint, direction])


def _bar_force(m: int, bar: int, trial: Trial) -> float:
    return float(trial.reference.bar_forces[m][bar])
