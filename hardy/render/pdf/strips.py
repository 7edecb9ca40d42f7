"""Headings, paragraphs, formulas, figures and listings, as strips."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from hardy.document.blocks import Figure, Formula, Heading, Listing, Paragraph
from hardy.document.drawing import Drawing
from hardy.render.fonts import Face
from hardy.render.pdf.layout import PADDING, Layout, Strip
from hardy.render.pdf.pen import Pen
from hardy.render.typeset import Box
from hardy.working.notation import Math

NOTE_GREY = 0.25
# A figure may lose this much of its height and scale to avoid a gap at the foot of a page.
_SHRINK = 0.2
_KEPT_LINES, _LISTING_ROWS = 8, 26


def stack_height(lines: Sequence[Box], gap: float) -> float:
    return sum(line.height + gap for line in lines) - gap if lines else 0.0


def _text_strips(
    lines: list[Box], layout: Layout, space: float, gap: float, ref: Math = "", output: Math = "", grey: float = 0.0
) -> list[Strip]:
    """Short passages stay whole; longer ones may break, but never beside their first or last line."""
    style, setter = layout.style, layout.typesetter
    left = layout.span()[0]
    refs = setter.prose(ref, style.size - 2.5, style.ref_width - 7) if ref and style.ref_width else []
    outputs = (
        setter.prose(output, style.size - 1.5, style.output_width - 7, "bold") if output and style.output_width else []
    )
    parts = [lines] if len(lines) <= _KEPT_LINES else [lines[:2], *([line] for line in lines[2:-2]), lines[-2:]]
    strips = []
    for part in parts:
        beside = refs if part is parts[0] else []
        after = outputs if part is parts[-1] else []
        body = stack_height(part, gap)
        # A reference is level with the first line's baseline and an output with the last, unless they are long.
        ref_drop = max(0.0, min(part[0].ascent - beside[0].ascent, body - stack_height(beside, 0.5))) if beside else 0.0
        output_drop = max(0.0, body - part[-1].descent - stack_height(after, 1) + after[-1].descent) if after else 0.0

        def paint(
            pen: Pen,
            top: float,
            part: list[Box] = part,
            beside: list[Box] = beside,
            after: list[Box] = after,
            drops: tuple[float, float] = (ref_drop, output_drop),
        ) -> None:
            pen.write_lines(beside, layout.left + 4, top - drops[0], 0.5, NOTE_GREY)
            pen.write_lines(part, left, top, gap, grey)
            pen.write_lines(after, layout.right - style.output_width + 4, top - drops[1], 1)

        height = max(body, ref_drop + stack_height(beside, 0.5), output_drop + stack_height(after, 1))
        strips.append(Strip(height, paint, space if part is parts[0] else gap))
    return strips


def heading_strips(heading: Heading, layout: Layout) -> list[Strip]:
    growth, space = ((6.5, 20.0), (2.5, 15.0), (0.5, 10.0), (0.0, 8.0))[heading.level]
    face: Face = "italic" if heading.level == 3 else "bold"
    text = f"{heading.number}\u00a0\u00a0{heading.text}" if heading.number else heading.text
    lines = layout.typesetter.prose(text, layout.style.size + growth, layout.span()[1], face)
    strips = _text_strips(lines, layout, space, 2.0)
    strips[0].heading, strips[-1].keep = heading, True
    return strips


def paragraph_strips(paragraph: Paragraph, layout: Layout) -> list[Strip]:
    note, warning = paragraph.tone == "note", paragraph.tone == "warning"
    size = layout.style.size - 1.2 * note
    lines = layout.typesetter.prose(paragraph.text, size, layout.span()[1], "bold" if warning else "regular")
    strips = _text_strips(lines, layout, 6.0, 0.26 * size, paragraph.ref, paragraph.output, NOTE_GREY * note)
    strips[-1].keep = paragraph.lead
    return strips


def formula_strips(formula: Formula, layout: Layout) -> list[Strip]:
    sides = (*formula.sides[:-1], (formula.sides[-1], f"\u00a0{formula.unit}")) if formula.unit else formula.sides
    lines = layout.typesetter.formula(sides, layout.style.size, layout.span()[1])
    return _text_strips(lines, layout, 5.0, 3.0, formula.ref, formula.output)


def listing_strips(listing: Listing, layout: Layout) -> list[Strip]:
    """In as many columns as its lines allow, each block of which reads down and then across."""
    setter, size = layout.typesetter, layout.style.size - 2.3
    left, width = layout.span()
    texts = listing.lines
    count = max(1, min(3, int(width / (max(setter.measure(text, size) for text in texts) + PADDING))))
    lines = [line for text in texts for line in setter.prose(text, size, width / count)]

    def paint(block: list[Box], rows: int, pen: Pen, top: float) -> None:
        for index, line in enumerate(block):
            column, row = divmod(index, rows)
            pen.write(line, left + column * width / count, top - line.ascent - 1.2 * size * row, NOTE_GREY)

    blocks = [lines[start : start + count * _LISTING_ROWS] for start in range(0, len(lines), count * _LISTING_ROWS)]
    depths = [-(-len(block) // count) for block in blocks]
    return [Strip(1.2 * size * n, partial(paint, block, n), 6.0) for block, n in zip(blocks, depths, strict=True)]


def figure_strips(figure: Figure, layout: Layout) -> list[Strip]:
    setter = layout.typesetter
    left, width = layout.span(figure.wide)
    widths = [width * panel.share / sum(p.share for p in figure.panels) for panel in figure.panels]
    rooms = [(panel, each - 8 * (len(widths) > 1)) for panel, each in zip(figure.panels, widths, strict=True)]
    captions = [setter.prose(p.caption, layout.style.size - 1.5, room) if p.caption else [] for p, room in rooms]
    below = max(stack_height(lines, 1.5) + 4 if lines else 0.0 for lines in captions)

    def draw(height: float) -> list[Drawing]:
        return [panel.draw(room, height, setter.measure) for panel, room in rooms]

    def strip(drawings: list[Drawing]) -> Strip:
        tallest = max(drawing.height for drawing in drawings)

        def paint(pen: Pen, top: float) -> None:
            for index, (drawing, lines) in enumerate(zip(drawings, captions, strict=True)):
                middle, y = left + sum(widths[:index]) + widths[index] / 2, top - tallest - 4
                pen.drawing(drawing, middle - drawing.width / 2, top - (tallest + drawing.height) / 2)
                for line in lines:
                    pen.write(line, middle - line.width / 2, y - line.ascent, NOTE_GREY)
                    y -= line.height + 1.5

        return Strip(tallest + below, paint, 8.0, wide=figure.wide)

    full = draw(min(figure.height, layout.height - below - 70))
    whole = strip(full)

    def shrink(room: float) -> Strip | None:
        if room < (1 - _SHRINK) * whole.height:
            return None
        smaller = draw(room - below)
        legible = all(new.scale >= (1 - _SHRINK) * old.scale for new, old in zip(smaller, full, strict=True))
        return strip(smaller) if legible and max(d.height for d in smaller) + below <= room + 0.01 else None

    whole.shrink = shrink
    return [whole]
