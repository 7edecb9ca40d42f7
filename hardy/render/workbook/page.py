"""A worksheet as plain values, before any of it is written."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from hardy.working.notation import Math, plain
from hardy.working.numbers import places_for, round_to

# In characters: the first column, and each of the others.
LABEL_WIDTH, COLUMN_WIDTH = 22, 11
# A line of text runs across so many columns.
TEXT_COLUMNS = 9
_NUMBER = re.compile(r"[−+]?\d+(?:\.(\d+))?")
_MOST_DIGITS = 15
# A row can be no taller than 409 points, so longer text takes several.
_MOST_CHARACTERS = 1500


class Term(NamedTuple):
    """A formula, without its equals sign, and the value that it has."""

    text: str
    value: float


class Notice(NamedTuple):
    """Words that appear only while `condition` holds. As the workbook is written, it does not."""

    condition: str
    text: str


class Link(NamedTuple):
    """To the row that any page of the workbook holds under this `anchor`."""

    anchor: str
    text: str


@dataclass(frozen=True)
class Look:
    """`below`, `above` and `divided` are rules. An `indented` text keeps clear of a number on its left."""

    places: int = 0
    blank_zero: bool = False
    align: Literal["left", "center", "right"] = "left"
    tone: Literal["body", "note", "warning", "input", "link", "code"] = "body"
    bold: bool = False
    size: int = 10
    wrap: bool = False
    above: bool = False
    below: str = ""
    divided: bool = False
    indented: bool = False


PLAIN, NOTE, WARNING = Look(), Look(tone="note"), Look(tone="warning", bold=True)


class Cell(NamedTuple):
    content: Term | Notice | Link | float | Math
    look: Look
    span: int = 1


@dataclass
class Line:
    """A row of the worksheet. A `folded` one is hidden until its group is opened."""

    cells: dict[int, Cell] = field(default_factory=dict)
    height: float | None = None
    folded: bool = False


@dataclass
class Page:
    name: str
    footer: str = ""
    lines: list[Line] = field(default_factory=list)
    anchors: dict[str, int] = field(default_factory=dict)

    @property
    def row(self) -> int:
        """The one that is being filled."""
        return len(self.lines) - 1

    def new_line(self, folded: bool = False) -> None:
        self.lines.append(Line(folded=folded))

    def put(self, column: int, content: Term | Notice | Link | float | Math, look: Look = PLAIN, span: int = 1) -> None:
        line = self.lines[-1]
        line.cells[column] = Cell(content, look, span)
        if look.wrap and not isinstance(content, Term | Notice | float):
            # Spreadsheet programs do not fit a row's height to a merged cell.
            room = (span * COLUMN_WIDTH + (LABEL_WIDTH - COLUMN_WIDTH) * (column == 0)) * 10 / look.size
            lines = max(1, math.ceil(len(content.text if isinstance(content, Link) else plain(content)) / room))
            line.height = max(line.height or 0.0, min(409.0, 1.3 * look.size * lines + 3))

    def say(self, text: Math, look: Look = PLAIN, column: int = 0) -> None:
        """A new line of text, which wraps."""
        whole = plain(text)
        starts = range(0, len(whole), _MOST_CHARACTERS)
        for piece in [whole[start : start + _MOST_CHARACTERS] for start in starts] if len(starts) > 1 else [text]:
            self.new_line()
            self.put(column, piece, replace(look, wrap=True), TEXT_COLUMNS - column)

    def gap(self) -> None:
        if self.lines and self.lines[-1].cells:
            self.lines.append(Line(height=9))

    def term(self, row: int, column: int, fixed: str = "") -> Term:
        """A reference to a cell. `fixed` holds "row" or "column" still when the formula is copied."""
        cell = self.lines[row].cells.get(column)
        content = cell.content if cell else 0.0
        value = content.value if isinstance(content, Term) else content if isinstance(content, float) else 0.0
        return Term(address(row, column, fixed), value)

    def area(self, top: int, left: int, bottom: int, right: int) -> Term:
        """A reference to a block of cells, with the value of their sum."""
        values = (self.term(r, c).value for r in range(top, bottom + 1) for c in range(left, right + 1))
        first, last = address(top, left), address(bottom, right)
        return Term(first if first == last else f"{first}:{last}", math.fsum(values))


def address(row: int, column: int, fixed: str = "") -> str:
    letters, column = "", column + 1
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{'$' * (fixed == 'column')}{letters}{'$' * (fixed == 'row')}{row + 1}"


def constant(value: float) -> str:
    return f"{value:.12G}"


def rounded(term: Term, places: int) -> Term:
    return Term(f"ROUND({term.text},{places})", round_to(term.value, places))


def to_figures(cell: Term, figures: int) -> Term:
    text = f"IF({cell.text}=0,0,ROUND({cell.text},{figures - 1}-INT(LOG10(ABS({cell.text})))))"
    return Term(text, round_to(cell.value, places_for(cell.value, figures)))


def printed_number(cell: Math) -> tuple[float, int] | None:
    """The value and the decimal places of a cell that holds a number and nothing else."""
    text = plain(cell)
    number = _NUMBER.fullmatch(text)
    if not number or len(re.sub(r"\D", "", text).lstrip("0")) > _MOST_DIGITS:
        return None
    return float(text.replace("−", "-")), len(number[1] or "")


def shows(cell: Math, value: float, places: int) -> bool:
    """Whether a printed cell, in which a blank is zero, is this value."""
    number = printed_number(cell or "0")
    return number is not None and abs(number[0] - value) < 0.01 * 10.0**-places + 1e-14 * abs(value)
