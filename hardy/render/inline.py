"""What several forms share: mathematics on one line, the title, the title block as a list, and links."""

from __future__ import annotations

import re

from hardy.document.blocks import Block, Document, Formula, Heading, Table
from hardy.working.notation import Bold, Brackets, Fraction, Math, Symbol, plain

# Set as a superscript of ordinary digits, once they are LOWERED.
NEGATIVE_POWER = re.compile("([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]*⁻[⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_SUBSCRIPT = re.compile("_\x01(.*?)\x02")
_TITLE_BLOCK = {
    "firm": "Firm",
    "name": "Project",
    "client": "Client",
    "job": "Job no.",
    "revision": "Rev.",
    "by": "By",
    "date": "Date",
    "checked": "Checked",
    "approved": "Approved",
}


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


def runs(math: Math) -> list[tuple[str, bool]]:
    """The text of `plain(math)` in pieces, each with whether it is a subscript."""
    pieces = _SUBSCRIPT.split(plain(_marked(math)))
    return [(piece, bool(index % 2)) for index, piece in enumerate(pieces) if piece]


def equation(formula: Formula) -> Math:
    parts = [part for side in formula.sides for part in (" = ", side)][1:]
    return (*parts, f" {formula.unit}" if formula.unit else "")


def title_of(document: Document) -> Heading:
    first = document.blocks[0] if document.blocks else None
    return first if isinstance(first, Heading) and not first.level else Heading(document.subject, 0)


def body_of(document: Document) -> list[Block]:
    """Everything but the title."""
    title = title_of(document)
    return [block for block in document.blocks if block is not title]


def title_block(document: Document) -> list[tuple[str, str]]:
    """The details that were given, and the places to sign whether they were or not. A cover has its own of most."""
    project, signed = document.project, ("by", "checked", "approved")
    if document.cover:
        return [(_TITLE_BLOCK[key], project[key]) for key in ("firm", "name") if project.get(key)]
    return [(label, project.get(key, "")) for key, label in _TITLE_BLOCK.items() if project.get(key) or key in signed]


def linked_column(table: Table) -> int:
    """The one whose text carries a row's link: its name, rather than its number."""
    return max(table.align.find("t"), 0)


def _marked(math: Math) -> Math:
    """Each subscript between two control characters, which no other text is left holding."""
    if isinstance(math, str):
        return printable(math)
    if isinstance(math, tuple):
        return tuple(map(_marked, math))
    if isinstance(math, Symbol):
        return Symbol(printable(math.base), math.sub and f"\x01{printable(math.sub)}\x02")
    if isinstance(math, Bold):
        return Bold(printable(math.text))
    if isinstance(math, Brackets):
        return Brackets(_marked(math.inner))
    return Fraction(_marked(math.top), _marked(math.bottom))
