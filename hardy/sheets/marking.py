"""A person's own working, marked: the slips ringed and explained beside them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import PurePath

from hardy.checking.classwork import MISSING, UNREADABLE, Script
from hardy.checking.findings import Findings, Outcome
from hardy.checking.reading.vocabulary import CONSTANTS, Kind
from hardy.checking.reading.work import Answer, Entry, WorkTable
from hardy.checking.result import CORRECT, SLIPS
from hardy.checking.roll import summary_rows
from hardy.document.blocks import Block, Document, Heading, Paragraph, Row, Table
from hardy.sheets.phrases import plural
from hardy.sheets.sheet import stamp_of, subject_of
from hardy.working.notation import Bold, Math
from hardy.working.numbers import MINUS, fixed, number, places_for, read_number

CARRIED = "†"
# Past this many ends there is no room for a margin, and the explanations follow the table.
_WIDEST_WITH_MARGIN = 8


def verdict_of(findings: Findings) -> str:
    count, carried = len(findings.slips), len(findings.carried)
    if not count:
        return "No slip found."
    values = "values only carry" if carried > 1 else "value only carries"
    inherited = f" {carried} later {values} {'them' if count > 1 else 'it'} forward."
    return f"{count} {plural(count, 'slip')}.{inherited * bool(carried)}"


def marked_document(findings: Findings) -> Document:
    model, work = findings.key.model, findings.work
    name = PurePath(work.file).name
    blocks: list[Block] = [Heading(f"{name}, marked", 0), Paragraph((Bold(verdict_of(findings)),))]
    blocks += [Paragraph(remark) for remark in findings.remarks]
    blocks += [Heading("The working", 1, "1", "working"), *_Marker(findings).blocks()]
    if findings.outcomes:
        blocks += [Heading("The result", 1, "2", "results"), *outcome_tables(findings)]
    if findings.conventions:
        blocks.append(Heading("How it was read", 1, str(2 + bool(findings.outcomes)), "basis"))
        blocks += [Paragraph(convention) for convention in findings.conventions]
    return Document(f"{subject_of(model)}: {name}", tuple(blocks), model.project, stamp_of(model.source))


def outcome_tables(findings: Findings) -> Iterator[Table]:
    for outcome in findings.outcomes:
        case = f", case {outcome.case}" if findings.key.several else ""
        yield _outcome_table(outcome, f"Final moments{case} ({findings.unit})")


def _outcome_table(outcome: Outcome, caption: str) -> Table:
    def row(label: str, values: list[float]) -> tuple[str, ...]:
        return (label, *(fixed(value, outcome.places) for value in values))

    pairs = [[read_number(fixed(v, outcome.places)) for v in pair] for pair in outcome.moments.values()]
    rows = (
        Row(row("Yours", [found for found, _ in pairs])),
        Row(row("Right", [right for _, right in pairs]), "plain", strong=True),
        Row(row("Out by", [found - right for found, right in pairs])),
    )
    return Table(("End", *outcome.moments), rows, "l" + "d" * len(pairs), caption)


def summary_table(scripts: Sequence[Script], errors: bool = True) -> Table:
    """With `errors`, it says why a file could not be read."""
    headings, *rows = summary_rows(scripts, errors)
    align = "tldltd" if errors else "lldlld"
    return Table(headings, tuple(map(Row, rows)), align.rjust(len(headings), "l"))


def class_document(scripts: Sequence[Script]) -> Document:
    counts = Counter(script.verdict for script in scripts)
    tally = f"Correct: {counts[CORRECT]}. With slips: {counts[SLIPS]}. Unreadable: {counts[UNREADABLE]}."
    tally += f" Missing: {counts[MISSING]}." * bool(counts[MISSING])
    return Document("Marked work", (Heading("Marked work", 0), Paragraph(tally), summary_table(scripts)))


class _Marker:
    def __init__(self, findings: Findings) -> None:
        self.findings, self.carried = findings, set(findings.carried)
        self.first = {slip.fault.entry.position: index for index, slip in enumerate(findings.slips, 1)}
        self.repeats = {
            fault.entry.position: index for index, slip in enumerate(findings.slips, 1) for fault in slip.repeats
        }

    def blocks(self) -> Iterator[Block]:
        work = self.findings.work
        key = ["A ring marks a slip."] * bool(self.first)
        key += [f"{CARRIED} marks a value that only carries one forward."] * bool(self.carried)
        yield Paragraph(" ".join([*key, "Rows are numbered as in the file."]), "note", lead=True)
        marked = self.findings.reading.answers_marked
        items: list[WorkTable | Answer] = [*work.tables, *(answer for answer in work.answers if answer.entry in marked)]
        items.sort(key=lambda item: item.entry.position if isinstance(item, Answer) else item.position)
        for _, run in groupby(items, key=lambda item: isinstance(item, Answer) or item):
            group = list(run)
            if isinstance(group[0], WorkTable):
                yield from self._table(group[0])
            else:
                yield self._list([item for item in group if isinstance(item, Answer)])

    def _ringed(self, entry: Entry) -> bool:
        return entry.position in self.first or entry.position in self.repeats

    def _text(self, entry: Entry, places: int | None = None) -> str:
        """As written, unless it is a spreadsheet's long fraction."""
        text = entry.text if entry.figure else "–" * self._ringed(entry)
        if entry.figure and len(text) > 11 and entry.figure.figures > 8:
            text = number(entry.value, places_for(entry.value, 5) if places is None else places)
        elif entry.figure and entry.figure.unit and text.count(",") == 1 and self.findings.work.decimal_commas:
            text = text.replace(".", "").replace(",", ".")
        return text.replace("-", MINUS) + CARRIED * (entry in self.carried)

    def _explanation(self, index: int) -> Math:
        return (Bold(f"Slip {index}."), " ", self.findings.slips[index - 1].message)

    def _margin(self, entries: list[Entry], brief: bool = False) -> Math:
        own = sorted(self.first[entry.position] for entry in entries if entry.position in self.first)
        again = sorted({self.repeats[entry.position] for entry in entries if entry.position in self.repeats} - set(own))
        parts = [Bold(f"Slip {index}") if brief else self._explanation(index) for index in own]
        parts += [f"Slip {index} again" + "." * (not brief) for index in again]
        return tuple(piece for part in parts for piece in (part, " "))[:-1]

    def _table(self, table: WorkTable) -> Iterator[Block]:
        lines = [line for line in table.lines if not line.empty or any(map(self._ringed, line.entries.values()))]
        largest = max(abs(entry.value) for line in lines for entry in line.entries.values())
        brief, rows, rings = len(table.headings) > _WIDEST_WITH_MARGIN, [], set()
        for index, line in enumerate(lines):
            entries = [line.entries[column] for column in table.headings]
            places = 4 if line.kind in CONSTANTS else max(places_for(largest, 6), 0)
            rings |= {(index, 2 + place) for place, entry in enumerate(entries) if self._ringed(entry)}
            total = line.kind is Kind.TOTAL
            before_total = index + 1 < len(lines) and lines[index + 1].kind in (Kind.TOTAL, Kind.FIXED_END)
            sideways = len({entry.row for entry in entries}) > 1 and len({e.position[2] for e in entries}) == 1
            cells = ("" if sideways else str(line.row), line.label, *(self._text(entry, places) for entry in entries))
            margin, balance = self._margin(entries, brief), line.kind is Kind.BALANCE
            rows.append(
                Row(
                    (*cells, margin),
                    "double" if total else "plain" if before_total else "light" if balance else "",
                    total and not margin,
                )
            )
        yield _without_empty_margin(
            Table(
                ("Row", "", *table.headings.values(), ""),
                tuple(rows),
                "dl" + "d" * len(table.headings) + ("l" if brief else "t"),
                table.title.rpartition(". ")[2][:80],
                lead=2,
                rings=frozenset(rings),
            )
        )
        positions = {entry.position for line in lines for entry in line.entries.values()}
        for position, index in self.first.items():
            if brief and position in positions:
                yield Paragraph(self._explanation(index), ref=f"row {position[1]}")

    def _list(self, answers: list[Answer]) -> Table:
        rows = [Row((str(a.entry.row), a.label, self._text(a.entry), self._margin([a.entry]))) for a in answers]
        rings = frozenset((index, 2) for index, answer in enumerate(answers) if self._ringed(answer.entry))
        return _without_empty_margin(Table(("Row", "Quantity", "Value", ""), tuple(rows), "dldt", lead=2, rings=rings))


def _without_empty_margin(table: Table) -> Table:
    if any(row.cells[-1] for row in table.rows):
        return table
    rows = tuple(replace(row, cells=row.cells[:-1]) for row in table.rows)
    return replace(table, headings=table.headings[:-1], rows=rows, align=table.align[:-1])
