"""A file as rows of cells, however it was saved."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

from hardy.checking.reading.figures import tidy
from hardy.errors import InputError, Problem
from hardy.files import PathLike, decode, read_bytes

MAX_ROWS, MAX_COLUMNS, MAX_CELLS, MAX_SHEETS = 20_000, 1_000, 200_000, 50
# What stands in for a workbook's cells whose number is lost. They are refused only where a number is needed.
DATE, UNCALCULATED = "(a date)", "(a formula)"

_RULE = re.compile(r"[-=_+|:─━═┼┬┴├┤┌┐└┘╪╞╡╤╧╒╕╘╛│┄┈·\s]*")
_BAR = re.compile(r"[|│┃║]")
# In aligned text: a label with its number, as in "Bal 2"; or any other word, with a sign that stands just before it.
_WORD = re.compile(
    r"\S*[^\W\d_]\.? \d{1,2}(?=  +\S)|(?i:sway|case|stage|table|step|cycle|problem|example|part) \d{1,2}(?![.,]?\d)"
    r"|(?:(?<=  )[-+−] (?=\d))?\S+(?: spring\b| \([^\d\s]\S*\))?"
)


class Cell(NamedTuple):
    """`row` counts from 1. `place` is the column from 0; in aligned text, the first character, and `end` the last."""

    row: int
    place: int
    text: str
    end: int | None = None


@dataclass(frozen=True)
class Grid:
    """The cells that hold anything, row by row. `name` is that of a workbook's sheet."""

    rows: tuple[tuple[Cell, ...], ...]
    name: str = ""
    delimiter: str = ""


def read_grids(path: PathLike, recognises: Callable[[str], bool]) -> list[Grid]:
    """Text is split in whichever way gives the most cells that `recognises` accepts."""
    name, data = str(path), read_bytes(path)
    if data.startswith(b"PK\x03\x04"):
        from hardy.checking.reading.workbooks import read_workbook

        return read_workbook(data, name)
    if data.startswith((b"\xd0\xcf\x11\xe0", b"%PDF")) or Path(name).suffix.lower() == ".xlsx":
        cause = "This is not a workbook that hardy reads: it may be an old .xls, a PDF, or locked with a password."
        raise InputError(Problem(cause, "Save the table as .xlsx or .csv.", name))
    return [split_text(decode(data, name), name, recognises)]


def too_large(name: str) -> InputError:
    cause = (
        f"The work is past the limit of {MAX_ROWS:,} rows, {MAX_COLUMNS:,} columns, {MAX_CELLS:,} cells "
        f"or {MAX_SHEETS} sheets."
    )
    return InputError(Problem(cause, "Copy the hand calculation into a file of its own.", name))


def split_text(text: str, name: str, recognises: Callable[[str], bool]) -> Grid:
    lines = [_from_latex(line) for line in text.rstrip().split("\n")]
    if len(lines) > MAX_ROWS:
        raise too_large(name)
    grids = []
    for delimiter in (mark for mark in "\t;, " if mark in text or mark == " "):
        try:
            rows = _aligned(lines) if delimiter == " " else _delimited(lines, delimiter)
            grids.append(Grid(tuple(row for row in rows if row), delimiter=delimiter))
        except csv.Error:
            continue

    known = cache(recognises)

    # A table drawn with bars is read alike however the other lines are split.
    barred = {row for row, line in enumerate(lines, 1) if len(_BAR.findall(line)) > 1}

    def score(grid: Grid) -> float:
        rows = [row for row in grid.rows[:400] if len(row) > 1 and row[0].row not in barred]
        count = sum(map(known, {cell.text for row in rows for cell in row[:40]}))
        # Spaces part the words of titles too, so they must do clearly better. With nothing recognised they win,
        # because lines of "name = value" must not be split at their decimal commas.
        return 0.6 * count + 0.1 if grid.delimiter == " " else count

    best = max(grids, key=score)
    if sum(map(len, best.rows)) > MAX_CELLS or any(len(row) > MAX_COLUMNS for row in best.rows):
        raise too_large(name)
    return best


def _from_latex(line: str) -> str:
    cells, ends, _ = line.replace("\\hline", "").rpartition("\\\\")
    return f"|{cells.replace('&', '|')}|" if ends and "&" in cells else line


def _cells(row: int, texts: list[str]) -> tuple[Cell, ...]:
    return tuple(Cell(row, place, text) for place, text in enumerate(map(tidy, texts)) if text)


def _barred(row: int, line: str) -> tuple[Cell, ...]:
    """A row of a Markdown table, or of one drawn with box characters."""
    texts = _BAR.split(line.strip())
    return () if _RULE.fullmatch(line) else _cells(row, texts[1:] if not texts[0] else texts)


def _delimited(lines: list[str], delimiter: str) -> Iterator[tuple[Cell, ...]]:
    # Rows are numbered as a spreadsheet numbers them: a quoted line break does not start a new one.
    reader = csv.reader(io.StringIO("\n".join(lines)), delimiter=delimiter, skipinitialspace=True)
    for row, texts in enumerate(reader, 1):
        if len(texts) == 1 and _BAR.search(texts[0]):
            yield _barred(row, texts[0])
        elif not texts or not texts[0].lower().startswith("sep="):
            yield _cells(row, texts)


def _aligned(lines: list[str]) -> Iterator[tuple[Cell, ...]]:
    lines = [line.expandtabs() for line in lines]
    ruled = _ruled(lines)
    for row, line in enumerate(lines, 1):
        if _RULE.fullmatch(line):
            continue
        if row in ruled:
            yield _cells(row, ruled[row])
        elif len(_BAR.findall(line)) > 1 or (_BAR.search(line) and "=" not in line):
            yield _barred(row, line)
        elif re.search("[=≈]", line) and not re.search(r"\d  +[-+−]?[\d.]", line):
            yield _cells(row, re.split(r"(?<=\d)  +(?=\S+ ?=)", line))
        else:
            words = _WORD.finditer(line)
            yield tuple(Cell(row, word.start(), text, word.end()) for word in words if (text := tidy(word[0])))


def _ruled(lines: list[str]) -> dict[int, list[str]]:
    """By row, the cells of tables whose columns are marked by a broken rule under the headings."""
    rows: dict[int, list[str]] = {}
    for index, line in enumerate(lines):
        if index + 1 in rows or not re.fullmatch(r" *-{2,}(?: +-{2,})+ *", line):
            continue
        starts = [0, *(run.start() for run in list(re.finditer("-+", line))[1:])]
        for direction in (range(index - 1, max(index - 3, -1), -1), range(index, len(lines))):
            for at in direction:
                text = lines[at]
                straddles = any(text[start - 1 : start].strip() for start in starts[1:])
                if straddles or not text.strip() or (at < index and "  " not in text.strip()):
                    break
                rows[at + 1] = [text[start:end] for start, end in zip(starts, [*starts[1:], len(text)], strict=True)]
    return rows
