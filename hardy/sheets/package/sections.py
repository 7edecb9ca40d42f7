"""Leaving sections out of a sheet, and numbering those that stay."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace

from hardy.document.blocks import Block, Heading, Paragraph
from hardy.sheets.phrases import listed


def sections_of(blocks: Sequence[Block]) -> list[tuple[str, list[Block]]]:
    """Each section's key and blocks. What comes before the first has no key."""
    sections: list[tuple[str, list[Block]]] = [("", [])]
    for block in blocks:
        if isinstance(block, Heading) and block.level == 1:
            sections.append((block.key, []))
        sections[-1][1].append(block)
    return sections


def is_warning(block: Block) -> bool:
    return isinstance(block, Paragraph) and block.tone == "warning"


def without_sections(blocks: Sequence[Block], omit: Collection[str]) -> list[Block]:
    """A section that holds a warning stays. The reader is told what has gone, unless it only repeats the input."""
    kept: list[Block] = []
    gone: list[str] = []
    for key, section in sections_of(blocks):
        if key not in omit or any(map(is_warning, section)):
            kept += section
        elif key != "input" and isinstance(heading := section[0], Heading):
            gone.append(f"“{heading.text}”")
    if gone:
        kept.append(Paragraph(f"Worked, but left off these sheets by the template: {listed(gone)}.", "note"))
    return kept


def numbered(blocks: Sequence[Block], part: int | None) -> list[Block]:
    """Sections are 1, 2, … on a sheet by itself. In part 3 of a package they are 3.1, 3.2, …, and have anchors."""
    prefix, counts = [part] if part else [], [0, 0]
    result: list[Block] = []
    for block in blocks:
        if isinstance(block, Heading) and (block.number or (part and not block.level)):
            if block.level:
                counts = [counts[0] + 1, 0] if block.level == 1 else [counts[0], counts[1] + 1]
            number = ".".join(map(str, [*prefix, *counts[: block.level]]))
            block = replace(block, number=number, anchor=f"section-{number}" if part else "")
        result.append(block)
    return result
