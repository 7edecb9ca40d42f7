"""Reading single answers: a name with its value beside it, or after an equals sign."""

from __future__ import annotations

import re
from dataclasses import replace

from hardy.checking.reading.figures import read_figure
from hardy.checking.reading.grids import DATE, UNCALCULATED, Cell
from hardy.checking.reading.headers import Cells, is_number
from hardy.checking.reading.page import Page
from hardy.checking.reading.quantities import (
    PROP_FORCE,
    SWAY_FACTOR,
    Quantity,
    correction_named,
    lone_truss_constant,
    quantity_named,
)
from hardy.checking.reading.vocabulary import QUANTITY_OF, kind_of
from hardy.checking.reading.work import Answer

_VALUE_HEADING = re.compile(r"(?i)(my |your )?(value|answer|result)s?\b|$")
_AT_SUPPORTS = ("reaction", "thrust", "joint moment")
_REMARK = re.compile(r" (\[[^][]*\]|&emsp;.*)$")
# What may stand before a name: a bullet, the number of a question's part, or a word that draws the conclusion.
_LEAD = re.compile(r"(?i)^(?:[-*•∴⇒ ]|\(?(?:\d{1,2}|[a-z]|[ivx]{2,4})[.)] |(?:therefore|hence|thus|so|and)\b,?)+")
_QUESTION = re.compile(r"(?i)\(?(q ?)?\d{1,2}[a-z]?[.)]?")
_FLOURISH = re.compile(r"(?i)[ ,]*(?:\(?\bans(?:wer)?\b\.?\)?|[✓✔])$")
_BETWEEN = re.compile(r"(?:[,;] (?:and )?| and )(?=[^=,;]{1,20}=)")
_TYPESETTING = re.compile(r"\*\*|\\(?:text|mathrm|boxed)\b|\\[()\[\]]")


def _untypeset(side: str) -> str:
    """One side of an equation without its Markdown emphasis or LaTeX spacing."""
    side = re.sub(r"\\[ ,;:!]", " ", _TYPESETTING.sub("", side)).replace("\\cdot", "·").replace("\\theta", "θ")
    return " ".join(side.replace("{", "").replace("}", "").split())


def is_equation(row: Cells) -> bool:
    return all(re.search(r"[=≈] ?\S", cell.text) for cell in row) or (len(row) == 1 and ":" in row[0].text)


def split_label(row: Cells) -> tuple[str, Cells]:
    """The words that start a row, and the rest."""
    count = next((i for i, cell in enumerate(row) if i and is_number(cell.text)), max(len(row) - 1, 1))
    return " ".join(cell.text for cell in row[:count]).rstrip(":= "), row[count:]


class ListReader:
    """`headings` are those of the list being read, if it has any."""

    def __init__(self, page: Page) -> None:
        self.page, self.names, self.work = page, page.names, page.work
        self.headings: Cells = ()

    def quantity(self, label: str, value: str = "") -> Quantity | None:
        lone, named = lone_truss_constant(label, self.names), quantity_named(label, self.names)
        over_modulus = "/E" in value.replace(" ", "")
        if named and not (lone and over_modulus):
            return named
        # R and k mean a prop's force and a sway's factor only once there is a table for them to belong to.
        kind = correction_named(label) if self.work.tables and not over_modulus else ""
        if not kind and self.work.tables and label[:1] == "R" and self.names.joint(label[1:]) is not None:
            kind = PROP_FORCE
        return Quantity(kind) if kind else lone

    def read_equations(self, row: Cells) -> bool:
        """Such as "M_AB = 3, M_BA = 4", or a whole line of working that ends in its result."""
        found = False
        for cell in (cell for cell in row if len(cell.text) < 1000):
            start = len(self.work.answers)
            for equation in _BETWEEN.split(_REMARK.sub("", cell.text)):
                sides = [
                    _untypeset(side) for side in re.split("[=≈]" if re.search("[=≈]", equation) else ":", equation)
                ]
                label, value = _LEAD.sub("", sides[0]), _FLOURISH.sub("", sides[-1]).rstrip(".,;")
                quantity = self.quantity(label, value) or self.quantity(label.rpartition(": ")[2], value)
                if re.fullmatch(r"[CD]_?[xy]", label) and re.search("[Σλ]", equation):
                    quantity = lone_truss_constant(label, self.names)
                if quantity and len(sides) > 1 and is_number(value) and not self._unfinished(value):
                    self._add(label, quantity, cell._replace(text=value), label, aside=len(sides) > 2)
                    found = True
            self._share_unit(start)
        return found

    def _share_unit(self, start: int) -> None:
        """In "θ_A = 3 and θ_B = 4 mrad", the unit serves both."""
        answers = self.work.answers
        for index in reversed(range(start, len(answers) - 1)):
            answer, following = answers[index : index + 2]
            own, other = answer.entry.figure, following.entry.figure
            if own and other and not own.suffix and answer.quantity.kind == following.quantity.kind:
                entry = replace(answer.entry, figure=replace(own, suffix=other.suffix))
                answers[index] = replace(answer, entry=entry)

    @staticmethod
    def _unfinished(value: str) -> bool:
        """An expression with symbols left in it, or a formula that goes on to the next line."""
        figure = read_figure(value)
        return not figure or (bool(figure.suffix) and not figure.unit) or bool(re.search(r"[Δ×]\D*$", value))

    def read(self, row: Cells) -> bool:
        if len(row) == 2 and is_number(row[0].text) and not is_number(row[1].text):
            row = row[::-1]
        label, values = split_label(row)
        numbers = [cell for cell in values if is_number(cell.text)]
        if not values:
            return False
        *before, last = row[: len(row) - len(values)]
        end = self.names.heading(last.text)
        bare = end is not None and all(self.names.joint(cell.text) is not None for cell in before)
        if (
            end is not None
            and bare
            and len(self.headings) > 1
            and (self.names.end(last.text) is not None or numbers[1:])
        ):
            self._read_under_headings(label, end, numbers)
            return True
        if self.names.joint(label) is not None and self._read_at_joint(label, numbers):
            return True
        numbered = len(before) == 1 and last.end is None and _QUESTION.fullmatch(before[0].text)
        own = last.text if numbered else _LEAD.sub("", label)
        # A numbered row that only names a member is more likely to list a load.
        own = own if self.names.end(own) is None else label
        quantity = self.quantity(label, values[0].text) or self.quantity(own, values[0].text)
        if quantity is None:
            return False
        if quantity.kind == correction_named(label):
            if self.headings and (numbers[1:] or self.names.joint(label) is not None):
                return False
            # An equation that is set to zero is not a value.
            numbers = [cell for cell in numbers if not cell.text.endswith("= 0")]
            for cell in numbers:
                self._add(label, quantity, cell, self._heading(cell) or label)
            return bool(numbers)
        if not numbers and not (
            len(row) == 2 and (values[0].text in (DATE, UNCALCULATED) or re.match(r"\W{0,3}\d|#", values[0].text))
        ):
            return False
        if (
            numbers[1:]
            and self.page.grid.delimiter == ","
            and numbers[1].text.isdigit()
            and not self._heading(numbers[1])
        ):
            cause = f'"{label}" has two numbers. A decimal comma may have split one in two.'
            self.page.refuse(numbers[1], cause, "Use decimal points, or semicolons between cells.")
        heading = self._heading(numbers[0]) if numbers else ""
        if (numbers[1:] or quantity_named(heading, self.names)) and not _VALUE_HEADING.match(heading):
            return False
        noted = len(values) > 1 and re.match(r"(?i)note|comment|remark|source", self._heading(values[1]))
        unit = "" if numbers[1:] or noted else " ".join(cell.text for cell in values[1:3])
        self._add(label, quantity, values[0], self._heading(values[0]) or label, unit)
        return True

    def names_values(self, top: Cells, row: Cells) -> bool:
        """Whether `top` names the answers in `row`. A row of ends alone is the header of a table."""
        if len(top) < 2 or len(row) != len(top) or not all(is_number(cell.text) for cell in row):
            return False
        named = all(quantity_named(cell.text, self.names) for cell in top)
        return named and any(self.names.heading(cell.text) is None for cell in top)

    def read_across(self, top: Cells, row: Cells) -> None:
        for name, cell in zip(top, row, strict=True):
            if quantity := self.quantity(name.text, cell.text):
                self._add(name.text, quantity, cell, name.text)

    def _read_at_joint(self, joint: str, numbers: list[Cell]) -> bool:
        """A row for one support, under headings such as Reaction or Ry."""
        if not (self.headings and re.fullmatch("(?i)supports?", self.headings[0].text)):
            return False
        count = len(self.work.answers)
        for cell in numbers:
            heading = self._heading(cell)
            name, bracket, unit = heading.partition("(")
            label = f"{name.strip()} {joint} {bracket}{unit}".strip()
            if (quantity := quantity_named(label, self.names)) and quantity.kind.startswith(_AT_SUPPORTS):
                self._add(label, quantity, cell, heading)
        return len(self.work.answers) > count

    def _read_under_headings(self, label: str, end: int, numbers: list[Cell]) -> None:
        """A row for one end, whose headings say what each number is."""
        # Where results are compared, a column of moments is headed with the method that gave them.
        compared = any(heading.text == "Independent" for heading in self.headings)
        # Beside a position, a moment is within the span and not at its end.
        along = any(re.fullmatch(r"(x|at)( \(.*\))?", heading.text) for heading in self.headings)
        for cell in () if compared or along else numbers:
            heading = self._heading(cell)
            kind = QUANTITY_OF.get(
                kind_of(heading), "end moment" if _VALUE_HEADING.match(heading) and not numbers[1:] else ""
            )
            if kind:
                self._add(label, Quantity(kind, end), cell, heading or label, aside=len(numbers) > 1)

    def _heading(self, cell: Cell) -> str:
        if cell.end is not None and self.headings and self.headings[0].end is not None:
            return min(self.headings[1:] or self.headings, key=lambda heading: abs(heading.place - cell.place)).text
        return next((heading.text for heading in self.headings if heading.place == cell.place), "")

    def _add(
        self, label: str, quantity: Quantity, cell: Cell, heading: str, unit: str = "", aside: bool = False
    ) -> None:
        entry = self.page.entry(cell, heading, strict=True)
        if entry.figure and unit and (fuller := read_figure(f"{cell.text} {unit}", self.page.mark or ".")):
            entry = replace(entry, figure=replace(entry.figure, suffix=fuller.suffix, sense=fuller.sense))
        # A factor is a bare number, so x = 3 m is a position.
        if entry.figure and not (quantity.kind == SWAY_FACTOR and entry.figure.suffix):
            title = " ".join(dict.fromkeys((self.page.context, self.page.case_heading))).strip()
            self.work.answers.append(Answer(label, quantity, entry, title, aside))
