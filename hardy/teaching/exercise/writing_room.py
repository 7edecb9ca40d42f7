"""Places on a worksheet for a student to write."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from hardy.document.blocks import Panel, Row
from hardy.document.drawing import WHITE, Drawing, Label, Measure, Stroke
from hardy.sheets.figures import structure
from hardy.sheets.figures.sketch import Sketch, panel
from hardy.sheets.writer import Writer
from hardy.working.notation import Math

_SQUARE, _FAINT = 5 * 72 / 25.4, 0.8
_LABEL_SIZE = 10.0


def _squares(width: float, height: float) -> Drawing:
    across, down = int(width / _SQUARE), int(height / _SQUARE + 1e-6)
    right, top = across * _SQUARE, down * _SQUARE
    uprights = [((i * _SQUARE, 0.0), (i * _SQUARE, top)) for i in range(across + 1)]
    levels = [((0.0, i * _SQUARE), (right, i * _SQUARE)) for i in range(down + 1)]
    return Drawing(right, top, tuple(Stroke(line, 0.25, _FAINT) for line in (*uprights, *levels)))


def squared_paper(
    w: Writer, lines: int, asked: Sequence[Math] = (), unit: str = "", beside: Panel | None = None
) -> None:
    """Five-millimetre squares, with a box in the corner for the value of each symbol that is `asked`.

    A few lines may be lost, to stay on the page.
    """

    def draw(width: float, height: float, measure: Measure) -> Drawing:
        paper = _squares(width, height)
        right, shapes = paper.width, list(paper.shapes)
        for place, symbol in enumerate(reversed(asked)):
            left, low, high = right - 9 * _SQUARE, 2 * place * _SQUARE, 2 * (place + 1) * _SQUARE
            text, middle = (symbol, " ="), (low + high) / 2
            shapes += [
                Stroke(((left, low), (right, low), (right, high), (left, high)), 0.7, fill=WHITE),
                Label((left + 6 + measure(text, _LABEL_SIZE) / 2, middle), text, _LABEL_SIZE),
                Label((right - 6 - measure(unit, _LABEL_SIZE) / 2, middle), unit, _LABEL_SIZE),
            ]
        return replace(paper, shapes=tuple(shapes))

    panels = [*filter(None, [beside]), Panel(draw, share=2.2)]
    w.figure(panels, max(lines, 3 * len(asked)) * _SQUARE, per_row=2)


def empty_row(label: Math, count: int, kind: str = "") -> Row:
    total = kind == "total"
    return Row((label, *[""] * count), "double" if total else "", total, kind)


def diagram_outline(w: Writer) -> None:
    """The bare structure on squared paper, with room all round it for a diagram."""
    model, room = w.model, 4 * _SQUARE

    def draw(sketch: Sketch) -> None:
        structure.draw_frame(sketch, model, 1.2)
        structure.name_joints(sketch, model)

    outline = panel(draw, structure.extent_of(model.members.values()), margin=30)

    def on_paper(width: float, height: float, measure: Measure) -> Drawing:
        paper = _squares(width, height)
        inner = outline.draw(paper.width - (_SQUARE if model.is_level else 2 * room), paper.height - room, measure)
        across, rise = (paper.width - inner.width) / 2, (paper.height - inner.height) / (2 if model.is_level else 4)
        moved = (
            shape._replace(points=tuple((x + across, y + rise) for x, y in shape.points))
            if isinstance(shape, Stroke)
            else shape._replace(centre=(shape.centre[0] + across, shape.centre[1] + rise))
            for shape in inner.shapes
        )
        return replace(paper, shapes=(*paper.shapes, *moved))

    w.figure([Panel(on_paper)], (14 if model.is_level else 17) * _SQUARE)
