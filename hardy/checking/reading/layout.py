"""From rows of cells to tables and answers."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise

from hardy.checking.reading.figures import is_blank
from hardy.checking.reading.grids import Cell, read_grids
from hardy.checking.reading.headers import Cells, Header, Misaligned, find_headers, is_number
from hardy.checking.reading.lists import ListReader, is_equation, split_label
from hardy.checking.reading.page import Page
from hardy.checking.reading.quantities import correction_named, quantity_named
from hardy.checking.reading.rows import settle_tables
from hardy.checking.reading.vocabulary import CONSTANTS, WORKING, Kind, Names, kind_of, words
from hardy.checking.reading.work import Line, Work, WorkTable
from hardy.errors import InputError, Problem, nearest_word
from hardy.files import PathLike

_MOST_PROBLEMS = 20
_NUMERIC = (*WORKING, Kind.DISTRIBUTION_FACTOR, Kind.FIXED_END, Kind.TOTAL)
# Rows called B1, C1, B2 and so on: balance or distribute, and carry over.
_INITIAL = re.compile(r"[BCD] ?\d*")


def read_work(path: PathLike, names: Names) -> Work:
    def recognises(text: str) -> bool:
        if len(text) > 40 or re.search(r"[;=]|,\S|\s[-+]?\d*[.,]\d", text) or is_number(text):
            return False
        labels = text.casefold() in ("df", "fem", "joint", "end", "member", "support")
        return labels or names.heading(text) is not None or quantity_named(text, names) is not None

    grids = [grid for grid in read_grids(path, recognises) if grid.rows]
    work = Work(str(path), [grid.name for grid in grids])
    problems: list[Problem] = []
    for index, grid in enumerate(grids):
        page = Page(work, names, index, grid)
        for rows in _panes(grid.rows, names):
            _Reader(page).read(rows)
        problems += page.problems
    if problems:
        raise InputError(list(dict.fromkeys(problems))[:_MOST_PROBLEMS])
    work.tables = settle_tables(work.tables)
    return work


def _headers_at(rows: Sequence[Cells], index: int, names: Names) -> list[Header]:
    above, below = rows[index - 1] if index else (), rows[index + 1] if index + 1 < len(rows) else ()
    return find_headers(rows[index], above, below, names)


def _panes(rows: Sequence[Cells], names: Names) -> list[Sequence[Cells]]:
    """A sheet cut between tables that stand side by side."""
    for index in range(min(len(rows), 30)):
        try:
            headers = _headers_at(rows, index, names)
        except Misaligned:
            break
        if len(headers) > 1:
            edges = pairwise([-1, *(max(header.ends.values()).place for header in headers[:-1]), 10**9])
            cut = [[[cell for cell in row if left < cell.place <= right] for row in rows] for left, right in edges]
            return [[row for row in pane if row] for pane in cut]
        if headers:
            break
    return [rows]


class _Reader:
    def __init__(self, page: Page) -> None:
        self.page, self.work, self.names, self.lists = page, page.work, page.names, ListReader(page)
        self.header: Header | None = None
        self.table: WorkTable | None = None
        # Whether the last row read was a header or a line of a table that has not reached its total.
        self.within = False

    def read(self, rows: Sequence[Cells]) -> None:
        index = 0
        while index < len(rows):
            try:
                index += (
                    self._read_sideways(rows, index) or self._read_across(rows, index) or self._read_row(rows, index)
                )
            except Misaligned as fault:
                self.page.refuse(rows[index][0], fault.cause, fault.remedy)
                index += 1

    def _read_across(self, rows: Sequence[Cells], index: int) -> int:
        """Answers with their names on one row and their values on the next. Returns the number of rows taken."""
        if self.within or index + 1 == len(rows) or not self.lists.names_values(rows[index], rows[index + 1]):
            return 0
        self.lists.read_across(rows[index], rows[index + 1])
        self.header, self.table = None, None
        return 2

    def _read_row(self, rows: Sequence[Cells], index: int) -> int:
        row = rows[index]
        if headers := _headers_at(rows, index, self.names):
            self.header, self.table, self.within, self.lists.headings = headers[0], None, True, ()
            self.work.remarks.append(" ".join(cell.text for cell in row))
            self.page.titles += [cell.text for cell in headers[0].others[:1] if len(cell.text) > 6]
        elif self._names_joints(row):
            pass
        elif self._read_answers(row):
            self.within = False
        elif is_equation(row) or not self._read_line(row):
            self._read_remark(row)
        return 1

    def _read_answers(self, row: Cells) -> bool:
        if is_equation(row):
            return self.lists.read_equations(row)
        return not self._belongs_to_table(row) and self.lists.read(row)

    def _names_joints(self, row: Cells) -> bool:
        joints = len(row) > 1 and all(self.names.joint(cell.text) is not None for cell in row[1:])
        label = row[0].text
        return joints and bool(
            re.fullmatch("(?i)(joint|node|end|support)s?:?", label)
            or (self.names.joint(label) is not None and not is_number(row[-1].text))
        )

    def _belongs_to_table(self, row: Cells) -> bool:
        """Whether a row whose label could name an answer, such as K or "CO BA", is a line of the table instead."""
        if self.header is None:
            return False
        label, values = split_label(row)
        count = sum(is_number(cell.text) for cell in values)
        # After a subtotal the working may resume, and DM is then no moment at D.
        if self.table and kind_of(label) in WORKING and len(words(label).split()) == 1 and self._resumes(row):
            return True
        if self.table and all(map(_INITIAL.fullmatch, (label, self.table.lines[-1].label))):
            return True
        if correction_named(label):
            return (count > max(len(self.names.frame.joints) // 2, 2) and count > len(self.header.ends) / 2) or (
                self.within and kind_of(label) in CONSTANTS
            )
        return self.within and (count > 1 or kind_of(label) in WORKING)

    def _resumes(self, row: Cells) -> bool:
        assert self.table
        return bool(self.table.of_kind(*WORKING)) and row[0].row <= self.table.lines[-1].row + 2

    def _read_remark(self, row: Cells) -> None:
        text, aligned = " ".join(cell.text for cell in row), row[0].end is not None
        self.work.remarks.append(text)
        if len(text) < 100 and "=" not in text and re.search(r"(?i)\b(case|combination) \w", text):
            self.page.case_heading = text.strip("# ")
        numbered = any(is_number(cell.text) for cell in row[1:])
        if numbered and (not aligned or (len(row) == 2 and "." in row[1].text)):
            self.work.unread.append(((self.page.index, row[0].row, 0), row[0].text))
        elif (
            len(row) > 1
            and (not aligned or re.match(r"(?i)(quantity|name|item|end|member)\b", text))
            and len(text) < 200
        ):
            self.lists.headings = row
            working = self.table is None or self.table.of_kind(Kind.DISTRIBUTION_FACTOR, Kind.FIXED_END)
            self.header = self.header if self.within and working else None
            self.page.titles.append(text)
        else:
            self.page.context = text.strip("# ")
            self.page.titles.append(self.page.context)

    def _read_line(self, row: Cells) -> bool:
        header = self.header
        if header is None or header.aligned != (row[0].end is not None):
            return False
        try:
            label, cells, beside = header.place(row)
        except Misaligned:
            if self.within and kind_of(row[0].text) in _NUMERIC and len(row) <= len(header.ends) + 3:
                raise
            return False
        kind = kind_of(label)
        if not any(is_number(cell.text) for cell in cells.values()) and not self._is_empty_line(label, kind, cells):
            return False
        if header.aligned and len(label.split()) > (6 if self.within else 4):
            return False
        if kind in _NUMERIC:
            self._check_beside(header, beside)
        entries = {}
        for column, heading in header.ends.items():
            cell = Cell(row[0].row, heading.place, cells[column].text if column in cells else "")
            entries[column] = self.page.entry(cell, heading.text, kind in _NUMERIC, factors=kind in CONSTANTS)
        title = self.page.take_title()
        if self.table is None or (title and not self.within and kind not in WORKING):
            self.table = WorkTable(title, {column: cell.text for column, cell in header.ends.items()})
            self.work.tables.append(self.table)
        self.table.lines.append(Line(label, kind, entries, self.names.joints_in(label)))
        iteration = (
            kind in CONSTANTS
            or self.table.lines[0].kind in (*CONSTANTS, Kind.FIXED_END, Kind.ASIDE)
            or len(self.table.lines) > 2
        )
        self.within = iteration and kind is not Kind.TOTAL and (self.within or kind not in (Kind.UNKNOWN, Kind.ASIDE))
        return True

    def _is_empty_line(self, label: str, kind: Kind, cells: dict[int, Cell]) -> bool:
        """A row with no numbers may be a title, such as "Final moments", or the headings of a list."""
        if kind in (Kind.UNKNOWN, Kind.ASIDE) or len(label.split()) > 4:
            return False
        if not all(is_blank(cell.text) for cell in cells.values()):
            return self.within and any(re.search(r"\d|^[(#]", cell.text) for cell in cells.values())
        return self.within or (kind in (Kind.BALANCE, Kind.CARRY_OVER) and len(label.split()) == 1)

    def _check_beside(self, header: Header, cells: list[Cell]) -> None:
        headings = {cell.place: cell for cell in header.others}
        for cell in (cell for cell in cells if is_number(cell.text)):
            heading = headings.get(cell.place)
            if (
                heading
                and re.fullmatch(r"(M_?)?[A-Z]\d*-?[A-Z]\d*", heading.text)
                and kind_of(heading.text) is Kind.UNKNOWN
            ):
                remedy = nearest_word(heading.text, [column.label for column in self.names.frame.columns])
                self.page.refuse(heading, f'The model has no member end "{heading.text}".', remedy)
            elif not heading and self.page.grid.delimiter == "," and cell.place == max(header.ends.values()).place + 1:
                cause = "This row has more numbers than the table has ends. A decimal comma may have split one in two."
                remedy = "Use decimal points, or semicolons between cells; or give the extra column a heading."
                self.page.refuse(cell, cause, remedy)

    def _read_sideways(self, rows: Sequence[Cells], index: int) -> int:
        """A table with the ends down the side. Returns the number of rows that it takes."""
        top = rows[index]
        if top[0].end is not None or len(top) < 4 or is_number(top[-1].text):
            return 0
        kinds = {cell: kind_of(cell.text) for cell in top}
        if Kind.FIXED_END not in kinds.values() or not set(kinds.values()) & set(WORKING):
            return 0
        first = next(cell.place for cell, kind in kinds.items() if kind in (*CONSTANTS, Kind.FIXED_END))
        ends: dict[int, tuple[Cell, Cells]] = {}
        for row in rows[index + 1 :]:
            named = {self.names.heading(cell.text): cell for cell in row if cell.place < first}
            column = next((column for column in reversed(named) if column is not None), None)
            if column is None or column in ends:
                break
            ends[column] = named[column], row
        if len(ends) < 2:
            return 0
        table = WorkTable(self.page.take_title(), {column: cell.text for column, (cell, _) in ends.items()})
        for heading, kind in ((cell, kind) for cell, kind in kinds.items() if cell.place >= first):
            entries = {}
            for column, (name, row) in ends.items():
                cell = next((cell for cell in row if cell.place == heading.place), Cell(name.row, heading.place, ""))
                entries[column] = self.page.entry(cell, heading.text, strict=kind in _NUMERIC)
            table.lines.append(Line(heading.text, kind, entries, self.names.joints_in(heading.text)))
        self.work.tables.append(table)
        self.header, self.table, self.within = None, None, False
        return 1 + len(ends)
