"""Tables as HTML. One too wide for paper is split between its groups; one too wide for the screen scrolls."""

from __future__ import annotations

import re
from itertools import groupby

from hardy.document.blocks import Table
from hardy.render.columns import group_of_columns, split_columns
from hardy.render.html.notation import math_html
from hardy.render.inline import linked_column
from hardy.render.svg import literal
from hardy.working.notation import Math, plain

# In digits of the type: what fits between the margins and across the page at the two sizes, and a cell's padding.
_COLUMN, _PAGE, _TIGHT_PAGE = 70.0, 97.0, 112.0
_PADDING, _TIGHT_PADDING = 2.6, 1.7
_LEAST_TEXT = 20.0
_NUMBER = re.compile(r"[−+]?\d+(.*)")


def table_html(table: Table) -> str:
    widths = _widths(table)
    width = sum(widths) + _PADDING * len(widths)
    size = " spread" if table.spread else " wide" * (width > _COLUMN) + " tight" * (width > _PAGE)
    parts = split_columns(table, [width + _TIGHT_PADDING for width in widths], _TIGHT_PAGE)
    return "\n".join(
        f'<div class="table{size}"><div>{_caption(table, number > 0)}<div class="scroll" tabindex="0">'
        f"{_Part(table, columns).html()}</div></div></div>"
        for number, columns in enumerate(parts)
    )


def _width(text: str) -> float:
    return sum(0.5 if character in ". ,()/il-" else 1.0 if character.isdigit() else 1.12 for character in text)


def _widths(table: Table) -> list[float]:
    widths = []
    for column, (heading, align) in enumerate(zip(table.headings, table.align, strict=True)):
        cells = [row.cells[column] for row in table.rows]
        tails = [(_tail(cell) or 0.0) * (align == "d") for cell in cells]
        wholes = [_width(plain(cell)) - tail for cell, tail in zip(cells, tails, strict=True)]
        widest = max(wholes, default=0.0) + max(tails, default=0.0)
        widths.append(max(min(widest, _LEAST_TEXT) if align == "t" else widest, _width(plain(heading))))
    return widths


def _caption(table: Table, continued: bool) -> str:
    return f'<p class="caption">{math_html(table.caption)}{" (continued)" * continued}</p>' if table.caption else ""


def _tail(cell: Math) -> float | None:
    """The width of what follows a number's whole part."""
    number = _NUMBER.match(plain(cell))
    return _width(number[1]) if number else None


def _element(tag: str, content: str, classes: list[str], more: str = "") -> str:
    names = " ".join(filter(None, classes))
    return f'<{tag} class="{names}"{more}>{content}</{tag}>' if names else f"<{tag}{more}>{content}</{tag}>"


class _Part:
    """Some of a table's columns."""

    def __init__(self, table: Table, columns: list[int]) -> None:
        self.table, self.columns = table, columns
        groups = group_of_columns(table)
        self.groups = [(group, list(members)) for group, members in groupby(columns, groups.__getitem__)]
        self.classes = {column: [table.align[column].replace("d", "")] for column in columns}
        for group, members in self.groups if table.groups else ():
            if not table.matrix:
                self.classes[members[0]] += ["first"] * (members[0] != columns[0])
            elif group >= 0 and table.align[members[0]] != "l":
                self.classes[members[0]].append("opens")
                self.classes[members[-1]].append("closes")
        self.tails = {
            column: max((_tail(row.cells[column]) or 0.0 for row in table.rows), default=0.0)
            for column in columns
            if table.align[column] == "d"
        }
        self.arrows: dict[tuple[int, int], list[str]] = {}
        for row, start, end in table.arrows:
            if start in self.classes and end in self.classes:
                self.arrows.setdefault((row, max(start, end)), []).append("rightward" if end > start else "leftward")

    def html(self) -> str:
        table, head = self.table, []
        if any(name for name, _ in table.groups):
            names = (
                _element(
                    "th",
                    math_html(table.groups[group][0] if group >= 0 else table.group_heading),
                    ["c" if group >= 0 else "l", "first" * (members[0] != self.columns[0] and not table.matrix)],
                    f' colspan="{len(members)}"',
                )
                for group, members in self.groups
            )
            head.append(f"<tr>{''.join(names)}</tr>")
        headings = (_element("th", math_html(table.headings[c]), self.classes[c]) for c in self.columns)
        head.append(f"<tr>{''.join(headings)}</tr>")
        body = (
            _element(
                "tr",
                "".join(self._cell(r, c) for c in self.columns),
                [row.rule, "strong" * row.strong],
                f' style="height:{row.room:g}pt"' if row.room else "",
            )
            for r, row in enumerate(table.rows)
        )
        content = "\n".join([f"<thead>{''.join(head)}</thead><tbody>", *body, "</tbody>"])
        labelled = table.lead > 0 and not table.matrix
        return _element("table", content, ["matrix" * table.matrix, "boxed" * table.boxed, "labelled" * labelled])

    def _cell(self, row: int, column: int) -> str:
        cell = self.table.rows[row].cells[column]
        content, tail = math_html(cell), _tail(cell)
        if (link := self.table.rows[row].link) and column == linked_column(self.table):
            content = f'<a href="#{literal(link)}">{content}</a>'
        if (row, column) in self.table.rings:
            content = f'<span class="ring">{content or "&emsp;"}</span>'
        if column in self.tails and tail is not None and tail < self.tails[column]:
            content = f'<span style="margin-right:{self.tails[column] - tail:.3g}ch">{content}</span>'
        return _element("td", content, self.classes[column] + self.arrows.get((row, column), []))
