"""One sheet of a file while it is being read: its numbers, its titles, and what cannot be read."""

from __future__ import annotations

import re

from hardy.checking.reading.figures import AmbiguousNumber, decimal_mark, is_blank, read_figure
from hardy.checking.reading.grids import DATE, UNCALCULATED, Cell, Grid
from hardy.checking.reading.vocabulary import Names
from hardy.checking.reading.work import Entry, Work
from hardy.errors import Problem

_DATE = re.compile(r"(?i)\d+[-. ]+(jan|feb|m[aä]r|apr|ma[yi]|ju[nl]|aug|sep|o[ck]t|nov|de[cz]).*|\d+/\d+/\d+")
_NO_FACTOR = ("fixed", "fix", "pin", "pinned", "hinge", "hinged", "roller", "free")


class Page:
    """`titles` are the lines of text since the last row of a table, and `context` the latest of all."""

    def __init__(self, work: Work, names: Names, index: int, grid: Grid) -> None:
        self.work, self.names, self.index, self.grid = work, names, index, grid
        self.problems: list[Problem] = []
        self.mark = decimal_mark(cell.text for row in grid.rows for cell in row) or "," * (grid.delimiter == ";")
        work.decimal_commas |= self.mark == ","
        self.titles = [grid.name] if len(work.sheets) > 1 else []
        self.context = " ".join(self.titles)
        # The last heading that named a load case, which holds for the text and answers below it.
        self.case_heading = ""

    def take_title(self) -> str:
        title, self.titles = ". ".join(self.titles[-3:]), []
        return title

    def refuse(self, cell: Cell, cause: str, remedy: str, heading: str = "") -> None:
        place = [f"sheet {self.grid.name}"] * bool(self.grid.name) + [f"column {heading}"] * bool(heading)
        self.problems.append(Problem(cause, remedy, self.work.file, cell.row, ", ".join(place)))

    def entry(self, cell: Cell, heading: str, strict: bool, factors: bool = False) -> Entry:
        """A `strict` cell must be a number or a blank. Among `factors`, a support may be named instead."""
        position, figure = (self.index, cell.row, cell.place), None
        if not (is_blank(cell.text) or (cell.text.casefold() in _NO_FACTOR and factors)):
            try:
                figure = None if _DATE.fullmatch(cell.text) else read_figure(cell.text, self.mark)
            except AmbiguousNumber:
                cause = f'The comma in "{cell.text}" could mark thousands or decimals, and no other number shows which.'
                self.refuse(cell, cause, "Leave out thousands separators, or use a point for decimals.", heading)
            else:
                if figure is None and strict:
                    self.refuse(cell, *_unreadable(cell.text), heading)
        return Entry(position, heading, cell.text, figure, figure.value if figure else 0.0)


def _unreadable(text: str) -> tuple[str, str]:
    if text == DATE or _DATE.fullmatch(text):
        return "This cell holds a date, which a spreadsheet makes of a fraction such as 3/7.", "Type it as =3/7."
    if text == UNCALCULATED:
        return "This formula has no saved value.", "Open the workbook in a spreadsheet, and save it again."
    if re.match(r"[?\ufffd]\d|âˆ’", text):
        cause = f'"{text[:40]}" is not a number. A minus sign may have been lost when the file was saved.'
        return cause, "Type plain hyphens for minus signs, or save the file as UTF-8."
    return f'"{text[:40]}" is not a number.', "Write a number, a fraction such as 3/7, or a dash for a blank."
