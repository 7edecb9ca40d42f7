"""Documents as GitHub-flavoured Markdown, without figures: no way of embedding one works in every viewer."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from hardy.document.blocks import Block, Document, Figure, Formula, Heading, Listing, Paragraph, Table
from hardy.render.columns import group_of_columns
from hardy.render.inline import body_of, equation, linked_column, printable, runs, title_block, title_of
from hardy.render.style import Style
from hardy.working.notation import Bold, Math

# An underscore within a word, and an ampersand that starts no entity, already read as themselves.
_SPECIAL = re.compile(r"[\\`*\[\]|~$#]|(?<![^\W_])_|_(?![^\W_])|&(?=#?\w+;)")
_OPENS_A_BLOCK = re.compile(r"^(\d+(?=[.)](?: |$))|(?=[-+]))")


def render_markdown(documents: Sequence[Document], style: Style) -> tuple[bytes, list[str]]:
    parts = (part for document in documents for part in _document(document))
    return ("\n\n".join(filter(None, parts)) + "\n").encode(), []


def _document(document: Document) -> Iterator[str]:
    blocks = body_of(document)
    yield _block(title_of(document))
    details = title_block(document)
    if details:
        yield _grid([[label for label, _ in details], [_text(text) for _, text in details]], "l" * len(details))
    if not document.cover and any(isinstance(block, Figure) for block in blocks):
        yield "*The drawings are in the PDF and HTML forms of this sheet.*"
    yield from map(_block, blocks)
    if document.stamp:
        yield f"---\n\n{_line(document.stamp)}"


def _literal(text: str) -> str:
    return _SPECIAL.sub(r"\\\g<0>", text).replace("<", "&lt;").replace(">", "&gt;")


def _text(math: Math) -> str:
    pieces = (f"<sub>{_literal(text)}</sub>" if lowered else _literal(text) for text, lowered in runs(math))
    return "".join(pieces).strip()


def _line(math: Math) -> str:
    """Text that starts a line, where a dash or a number would start a list."""
    return _OPENS_A_BLOCK.sub(r"\1\\", _text(math))


def _strong(text: str) -> str:
    return f"**{text}**" if text else ""


def _block(block: Block) -> str:
    if isinstance(block, Heading):
        anchor = f'<a id="{block.anchor}"></a>' if block.anchor else ""
        return f"{'#' * (block.level + 1)} {anchor}{_text(f'{block.number} {block.text}')}"
    if isinstance(block, Paragraph):
        if block.tone == "warning":
            return f"> {_strong(_text(block.text))}"
        return f"{_strong(_text(block.ref))}: {_text(block.text)}" if block.ref else _line(block.text)
    if isinstance(block, Formula):
        return _line(equation(block)) + (f" &emsp;*({_text(block.ref)})*" if block.ref else "")
    if isinstance(block, Table):
        return _table(block)
    if isinstance(block, Listing):
        fence = "`" * max(3, 1 + max(map(len, re.findall("`+", block.text)), default=0))
        return "\n".join([fence, *map(printable, block.lines), fence])
    return ""


def _table(table: Table) -> str:
    rows = [[_text(heading) for heading in table.headings]]
    if any(name for name, _ in table.groups):
        groups = group_of_columns(table)
        over = [_text(table.groups[g][0]) if g >= 0 and groups.index(g) == c else "" for c, g in enumerate(groups)]
        over[0] = over[0] or _text(table.group_heading)
        rows = [over, [_strong(heading) for heading in rows[0]]]
    for r, row in enumerate(table.rows):
        cells = [_strong(_text(cell)) if row.strong or isinstance(cell, Bold) else _text(cell) for cell in row.cells]
        if row.link:
            linked = linked_column(table)
            cells[linked] = f"[{cells[linked]}](#{row.link})"
        rows.append([cell + " \\*" * ((r, c) in table.rings) for c, cell in enumerate(cells)])
    return "\n\n".join(filter(None, (_line(table.caption), _grid(rows, table.align))))


def _grid(rows: list[list[str]], align: str) -> str:
    """Padded, so that the source reads as a table too."""
    widths = [max(3, *map(len, column)) for column in zip(*rows, strict=True)]
    rules = [
        {"d": "-" * (width - 1) + ":", "c": f":{'-' * (width - 2)}:"}.get(how, "-" * width)
        for width, how in zip(widths, align, strict=True)
    ]
    lines = []
    for row in (rows[0], rules, *rows[1:]):
        cells = (c.rjust(w) if how == "d" else c.ljust(w) for c, w, how in zip(row, widths, align, strict=True))
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)
