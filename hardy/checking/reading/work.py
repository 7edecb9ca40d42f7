"""A person's working, as read: tables of rows, and single answers."""

from __future__ import annotations

from dataclasses import dataclass, field

from hardy.checking.reading.figures import Figure
from hardy.checking.reading.quantities import Quantity
from hardy.checking.reading.vocabulary import Kind


@dataclass(frozen=True, eq=False)
class Entry:
    """One cell, which may be blank. `position` is (sheet, row, place): the order of the file."""

    position: tuple[int, int, int]
    heading: str
    text: str = ""
    figure: Figure | None = None
    value: float = 0.0

    @property
    def row(self) -> int:
        return self.position[1]


@dataclass(eq=False)
class Line:
    """A row of a table, with an entry for every column that the table shows. `joints` are named in its label."""

    label: str
    kind: Kind
    entries: dict[int, Entry]
    joints: frozenset[int] = frozenset()

    @property
    def row(self) -> int:
        return self.position[1]

    @property
    def position(self) -> tuple[int, int, int]:
        return next(iter(self.entries.values())).position

    @property
    def empty(self) -> bool:
        return not any(entry.figure for entry in self.entries.values())


@dataclass(eq=False)
class WorkTable:
    """`headings` are the person's own, by the frame's columns, in the order that they wrote them."""

    title: str
    headings: dict[int, str]
    lines: list[Line] = field(default_factory=list)

    def of_kind(self, *kinds: Kind) -> list[Line]:
        return [line for line in self.lines if line.kind in kinds]

    @property
    def position(self) -> tuple[int, int, int]:
        return self.lines[0].position


@dataclass(frozen=True, eq=False)
class Answer:
    """`title` is the text above it, which may name its load case. An `aside` is one step in a longer working."""

    label: str
    quantity: Quantity
    entry: Entry
    title: str = ""
    aside: bool = False


@dataclass
class Work:
    """`remarks` is the text outside the tables, and `unread` the rows with numbers that could not be placed."""

    file: str
    sheets: list[str] = field(default_factory=list)
    tables: list[WorkTable] = field(default_factory=list)
    answers: list[Answer] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    unread: list[tuple[tuple[int, int, int], str]] = field(default_factory=list)
    decimal_commas: bool = False

    def sheet_of(self, position: tuple[int, int, int]) -> str:
        """The sheet's name, where a workbook has several."""
        return self.sheets[position[0]] if len(self.sheets) > 1 else ""

    def row_name(self, position: tuple[int, int, int]) -> str:
        sheet = self.sheet_of(position)
        return f"row {position[1]}" + (f" of sheet {sheet}" if sheet else "")
