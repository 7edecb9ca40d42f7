"""Deciding where each table starts and ends, and what a row is when its label does not say."""

from __future__ import annotations

import re

from hardy.checking.reading.vocabulary import CONSTANTS, WORKING, Kind, words
from hardy.checking.reading.work import Entry, Line, WorkTable

_RESTATED = re.compile(r"\b(mod\w*|adj\w*|net|total|sum|new|rev\w*|initial|final|propped|reduced|corrected)\b")
_BENDING = re.compile(r"((final|total|net) )?(bending moments?|bm)( \w{1,3}){0,2}")


def settle_tables(tables: list[WorkTable]) -> list[WorkTable]:
    settled = [part for table in _joined(tables) for part in _split(table)]
    for table in settled:
        _name_rows(table)
    return [table for table in settled if not all(line.empty for line in table.lines)]


def _joined(tables: list[WorkTable]) -> list[WorkTable]:
    """A table too wide or too long for its page goes on under a second header."""
    joined: list[WorkTable] = []
    for table in tables:
        last = joined[-1] if joined else None
        labels = [line.label for line in table.lines]
        if last and not last.headings.keys() & table.headings.keys() and labels == [ln.label for ln in last.lines]:
            last.headings |= table.headings
            for line, rest in zip(last.lines, table.lines, strict=True):
                line.entries |= rest.entries
        elif last and last.headings.keys() == table.headings.keys() and _continues(last, table):
            last.lines += table.lines
        else:
            joined.append(table)
    return joined


def _continues(last: WorkTable, table: WorkTable) -> bool:
    if table.of_kind(Kind.FIXED_END):
        return all(line.kind in (*CONSTANTS, Kind.ASIDE) for line in last.lines)
    return bool(
        last.of_kind(Kind.FIXED_END) and table.lines[0].kind in WORKING and last.lines[-1].kind is not Kind.TOTAL
    )


def _split(table: WorkTable) -> list[WorkTable]:
    """Factors or fixed-end moments after the iteration start another table under the same header."""
    parts, iterating = [WorkTable(table.title, table.headings)], False
    for line in table.lines:
        finished = iterating and bool(parts[-1].of_kind(Kind.TOTAL))
        if line.kind is Kind.FIXED_END and iterating and not finished and _RESTATED.search(words(line.label)):
            line.kind = Kind.TOTAL
        elif iterating and (line.kind is Kind.FIXED_END or (finished and line.kind in CONSTANTS)):
            parts.append(WorkTable(line.label if line.kind is Kind.FIXED_END else "", table.headings))
            iterating = False
        started = bool(parts[-1].of_kind(Kind.FIXED_END))
        iterating |= started and line.kind in (*WORKING, Kind.TOTAL) and not line.empty
        parts[-1].lines.append(line)
    return parts


def _like_factors(line: Line) -> bool:
    values = [entry.value for entry in line.entries.values()]
    return all(0 <= value <= 1 for value in values) and sum(values) > 0.9


def _name_rows(table: WorkTable) -> None:
    # Where results are compared, a row of moments may be labelled with the method that gave them.
    if table.of_kind(Kind.ASIDE) and not table.of_kind(Kind.DISTRIBUTION_FACTOR, Kind.FIXED_END):
        for line in table.of_kind(Kind.STIFFNESS):
            line.kind = Kind.ASIDE
    # On a form that is filled in no further than its factors, the fixed-end moments are not yet zero.
    if all(line.empty for line in table.lines if line.kind not in (*CONSTANTS, Kind.ASIDE)):
        table.lines = table.of_kind(*CONSTANTS)
    if not table.of_kind(Kind.FIXED_END):
        _find_fixed_end_row(table)
    if not table.of_kind(Kind.FIXED_END):
        return
    start = table.lines.index(table.of_kind(Kind.FIXED_END)[0])
    for line in table.lines[:start]:
        if line.kind is Kind.CARRY_OVER or words(line.label) == "c":
            line.kind = Kind.CARRY_OVER_FACTOR
        elif line.kind is Kind.BALANCE or (line.kind is Kind.UNKNOWN and _is_the_factors(line, table)):
            line.kind = Kind.DISTRIBUTION_FACTOR
        elif line.kind not in CONSTANTS:
            line.kind = Kind.ASIDE
    # What leads from one row of fixed-end moments to their restatement is judged by where it arrives.
    restated = table.of_kind(Kind.FIXED_END)[-1]
    for line in table.lines[start : table.lines.index(restated)] if _RESTATED.search(words(restated.label)) else ():
        line.kind = Kind.ASIDE if line.kind is Kind.UNKNOWN else line.kind
    if _ends_on_its_sum(table.lines[start:]):
        table.lines[-1].kind = Kind.TOTAL
    # Some people write CF, or the like, for the carry-overs themselves.
    for before, line in zip(table.lines[start:], table.lines[start + 1 :], strict=False):
        if before.kind is Kind.BALANCE and line.kind is Kind.CARRY_OVER_FACTOR:
            line.kind = Kind.CARRY_OVER
        elif line.kind is Kind.DISTRIBUTION_FACTOR and table.of_kind(line.kind)[0] is not line:
            line.kind = line.kind if _like_factors(line) and len(table.of_kind(line.kind)) == 2 else Kind.BALANCE


def _ends_on_its_sum(lines: list[Line]) -> bool:
    """A last row of "bending moments" is the total where there is no other, unless its signs are a diagram's."""
    *above, last = lines
    if not (above and above[-1].kind in WORKING and last.kind is Kind.ASIDE and _BENDING.fullmatch(words(last.label))):
        return False
    added = [line for line in above if line.kind in (Kind.FIXED_END, *WORKING)]
    return all(entry.value * sum(line.entries[c].value for line in added) >= 0 for c, entry in last.entries.items())


def _is_the_factors(line: Line, table: WorkTable) -> bool:
    later = table.lines[table.lines.index(line) + 1]
    return _like_factors(line) and not table.of_kind(Kind.DISTRIBUTION_FACTOR) and later.kind is Kind.FIXED_END


def _find_fixed_end_row(table: WorkTable) -> None:
    """With no label to go by, it is the first row of moments, provided that an iteration follows it."""
    lines = [line for line in table.lines if line.kind not in (*CONSTANTS, Kind.ASIDE)]
    factors = bool(table.of_kind(Kind.DISTRIBUTION_FACTOR))
    while lines and lines[0].kind is Kind.UNKNOWN and _like_factors(lines[0]):
        factors, lines = True, lines[1:]
    # Cycles may be labelled D, C, D, C, or by the initials of joints, which the rows of a superposition are not.
    initials = [label for line in lines if len(label := words(line.label)) == 1]
    cycles = any(a == c != b for a, b, c in zip(initials, initials[1:], initials[2:], strict=False))
    if not lines or not (factors or cycles or sum(line.kind in WORKING for line in lines) > 1):
        return
    if lines[0].kind in WORKING:
        # Only a couple loads the structure, or the row has been left out: either way it is all blank.
        blanks = {c: Entry(entry.position, entry.heading) for c, entry in lines[0].entries.items()}
        table.lines.insert(table.lines.index(lines[0]), Line("FEM", Kind.FIXED_END, blanks))
    elif len(lines) > 1:
        lines[0].kind = Kind.FIXED_END
