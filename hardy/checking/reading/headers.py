"""Finding the row that names a table's ends, and lining the rows below up with it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from hardy.checking.reading.figures import is_blank, read_figure
from hardy.checking.reading.grids import Cell
from hardy.checking.reading.vocabulary import CONSTANTS, WORKING, Kind, Names, kind_of

Cells = Sequence[Cell]
_DIGIT = re.compile("[0-9½¼¾⅓⅔]")


class Misaligned(ValueError):
    """The numbers of a row cannot be matched with the headings."""

    def __init__(self, cause: str, remedy: str) -> None:
        super().__init__(cause)
        self.cause, self.remedy = cause, remedy


def is_number(text: str) -> bool:
    return bool(_DIGIT.search(text)) and read_figure(text) is not None


@dataclass(frozen=True)
class Header:
    """`ends` are the headings that name an end, by the frame's columns, and `others` those beside them."""

    ends: dict[int, Cell]
    others: tuple[Cell, ...]

    @property
    def aligned(self) -> bool:
        return next(iter(self.ends.values())).end is not None

    def place(self, cells: Cells) -> tuple[str, dict[int, Cell], list[Cell]]:
        """A row's label, its cells by column, and whatever stands to the right or under other headings."""
        if self.aligned:
            return self._place_by_eye(cells)
        columns = {cell.place: column for column, cell in self.ends.items()}
        first = min(columns)
        label = " ".join(cell.text for cell in cells if cell.place < first)
        beside = [cell for cell in cells if cell.place > first and cell.place not in columns]
        label = label or " ".join(cell.text for cell in beside if kind_of(cell.text) is not Kind.UNKNOWN)
        return label, {columns[cell.place]: cell for cell in cells if cell.place in columns}, beside

    def _place_by_eye(self, cells: Cells) -> tuple[str, dict[int, Cell], list[Cell]]:
        cells = [cell for cell in cells if not re.fullmatch(r"[→←↔↘↙]|-+>|<-+", cell.text)]
        headings = list(self.ends.values())
        start = len(cells)
        while start and (is_number(cells[start - 1].text) or is_blank(cells[start - 1].text)):
            start -= 1
        # A spare whole number, or one that starts the line, counts cycles.
        while start < len(cells) and cells[start].text.rstrip(".").isdigit():
            if len(cells) - start <= len(headings) and not cells[start].place == 0 < headings[0].place - 3:
                break
            start += 1
        label, values = " ".join(cell.text for cell in cells[:start]), cells[start:]
        if len(values) == len(headings):
            return label, dict(zip(self.ends, values, strict=True)), []
        placed = {min(self.ends, key=lambda column: _distance(self.ends[column], cell)): cell for cell in values}
        squeezed = all(b.place - (a.end or 0) == 1 for a, b in pairwise(headings))
        if len(placed) < len(values) or (squeezed and values):
            raise Misaligned(
                f"This row has {len(values)} entries for {len(headings)} ends, and they do not line up with them.",
                "Put a dash or a 0 in each blank cell, or save the table as CSV.",
            )
        return label, placed, []


def _distance(heading: Cell, cell: Cell) -> float:
    left, right = cell.place - heading.place, (cell.end or 0) - (heading.end or 0)
    return min(abs(left), abs(right), abs(left + right) / 2) + abs(left + right) / 20


def find_headers(row: Cells, above: Cells, below: Cells, names: Names) -> list[Header]:
    """The headers in `row`: none, one, or one for each of several tables side by side."""
    if any(re.match(r"[-+]?\d*[.,]\d", cell.text) for cell in row[1:4]):
        return []
    ends = _by_member_and_joint(row, above, names) or _by_member_and_joint(row, below, names)
    ends = ends or _by_joint_alone(row, above, below, names)
    ends = ends or {cell: column for cell in row if (column := names.heading(cell.text)) is not None}
    others = [cell for cell in row if cell not in ends]
    if not ends or any(is_number(cell.text) for cell in others if cell.place > min(ends).place):
        return []
    label = " ".join(cell.text for cell in others if cell.place < min(ends).place)
    if all(is_number(cell.text) for cell in ends) and kind_of(label) in (
        *WORKING,
        *CONSTANTS,
        Kind.FIXED_END,
        Kind.TOTAL,
    ):
        return []
    announced = re.fullmatch(r"(?i)((member|joint) )?(end|member)s?", label) and not names.joint(row[-1].text)
    if len(ends) < 2 and not (announced and len(row) == 2):
        return []
    if row[0].end is not None and (len(label.split()) > 3 or len(others) - len(label.split()) > 1):
        return []
    groups: list[dict[int, Cell]] = [{}]
    for cell, column in ends.items():
        if column in groups[-1]:
            # AB, AB, BC, BC names members: the second of each pair is the far end.
            if list(groups[-1])[-1] == column:
                column = int(names.frame.far[column])
            elif cell.end is None and cell.place > max(groups[-1].values()).place + 1:
                groups.append({})
        if column in groups[-1]:
            raise Misaligned(f'The end "{cell.text}" has two columns.', "Name each end by its own joint first.")
        groups[-1][column] = cell
    return [Header(group, tuple(others)) for group in groups]


def _by_joint_alone(row: Cells, above: Cells, below: Cells, names: Names) -> dict[Cell, int]:
    """A beam's ends need no names: under each joint they go from left to right."""
    frame = names.frame
    if not (frame.model.is_level and below and kind_of(below[0].text) in (*CONSTANTS, Kind.FIXED_END)):
        return {}
    joints = [(cell, j) for cell in row[1:] if (j := names.joint(cell.text)) is not None]
    if len(joints) < max(len(row) - 1, 2) or not re.match("(?i)joint|node|support", row[0].text):
        return {}
    if any(names.member(cell.text) is not None for cell in above):
        return {}
    ends: dict[Cell, int] = {}
    for j, run in groupby(joints, key=lambda pair: pair[1]):
        cells = [cell for cell, _ in run]
        columns = [c for c in range(frame.end_count) if frame.column_joint[c] == j]
        columns.sort(key=lambda c: frame.points[frame.column_joint[frame.far[c]], 0])
        if len(cells) == 1 < len(columns) and cells[0].end is None:
            cells.append(cells[0]._replace(place=cells[0].place + 1))
        if len(cells) != len(columns) or any(cell.place == other.place for cell in cells for other in ends):
            return {}
        ends |= zip(cells, columns, strict=True)
    return ends


def _by_member_and_joint(row: Cells, joints: Cells, names: Names) -> dict[Cell, int]:
    """Ends named on two rows, one of members and one of joints. Either may be written once over several columns."""
    members = {cell.place: (cell, m) for cell in row if (m := names.member(cell.text)) is not None}
    at = {cell.place: j for cell in joints if (j := names.joint(cell.text)) is not None}
    if not members or len(at) < max(2, len(joints) - 2) or row[0].end is not None:
        return {}
    plain = [names.heading(cell.text) for cell, _ in members.values()]
    if None not in plain and len(set(plain)) == len(plain) and len(members) >= len(at):
        return {}
    ends = {}
    for place in sorted({*members, *at}):
        if place < min(members) or place < min(at):
            return {}
        cell, m = members[max(p for p in members if p <= place)]
        joint = names.frame.joints[at[max(p for p in at if p <= place)]].name
        if joint not in names.frame.members[m].joints:
            return {}
        ends[cell._replace(place=place)] = names.frame.column_of(names.frame.members[m].name, joint)
    return ends if len(set(ends.values())) == len(ends) else {}
