"""Puts boxes, rules and drawings on one page."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from typing import Any

from reportlab.pdfbase.pdfmetrics import getFont
from reportlab.pdfgen.canvas import Canvas

from hardy.document.drawing import BLACK, WHITE, Disc, Drawing, Label, Point, Stroke
from hardy.render.typeset import Box, Typesetter


class Pen:
    """Text is gathered and drawn last, which keeps it above every line.

    Lines and text are written as PDF operators: on a page of numbers, reportlab's own calls take twice as long.
    """

    def __init__(self, canvas: Canvas, typesetter: Typesetter) -> None:
        self.canvas, self.typesetter = canvas, typesetter
        self._text: list[str] = []
        self._encoded = cache(self._encode)
        canvas.setLineJoin(1)

    def finish(self) -> None:
        self.canvas.addLiteral("\n".join(["BT", *self._text, "ET"]))

    def _encode(self, text: str, font_name: str, size: float) -> str:
        """As codes of the embedded subsets of a font."""
        font: Any = getFont(font_name)
        document = self.canvas._doc  # type: ignore[attr-defined]
        return " ".join(
            f"{font.getSubsetInternalName(subset, document)} {size:.2f} Tf <{codes.hex()}> Tj"
            for subset, codes in font.splitString(text, document)
        )

    def write(self, box: Box, x: float, baseline: float, grey: float = BLACK) -> None:
        for run in box.runs:
            place = f"1 0 0 {run.stretch:.3g} {x + run.x:.2f} {baseline + run.y:.2f} Tm"
            self._text.append(f"{grey} g {place} {self._encoded(run.text, run.font, run.size)}")
        for bar in box.bars:
            self.line((x + bar.x, baseline + bar.y), (x + bar.x + bar.width, baseline + bar.y), 0.45, grey)

    def write_lines(self, lines: Iterable[Box], x: float, top: float, gap: float, grey: float = BLACK) -> None:
        for line in lines:
            self.write(line, x, top - line.ascent, grey)
            top -= line.height + gap

    def line(self, start: Point, end: Point, weight: float = 0.5, grey: float = BLACK) -> None:
        self.canvas.addLiteral(f"q {weight} w {grey} G {start[0]:.2f} {start[1]:.2f} m {end[0]:.2f} {end[1]:.2f} l S Q")

    def stroke(self, stroke: Stroke, x: float = 0.0, y: float = 0.0) -> None:
        path = " l ".join([f"{x + px:.2f} {y + py:.2f}" for px, py in stroke.points]).replace(" l ", " m ", 1) + " l"
        dash = f"[{' '.join(map(str, stroke.dash))}] 0 d " if stroke.dash else ""
        fill, paint = ("", "S") if stroke.fill is None else (f"{stroke.fill} g ", "b" if stroke.weight else "f")
        if len(stroke.points) > 1:
            self.canvas.addLiteral(f"q {stroke.weight} w {stroke.grey} G {dash}{fill}{path} {paint} Q")

    def ring(self, left: float, bottom: float, width: float, height: float) -> None:
        self.canvas.setLineWidth(1.0)
        self.canvas.roundRect(left, bottom, width, height, min(width, height) / 2)

    def drawing(self, drawing: Drawing, x: float, y: float) -> None:
        for shape in drawing.shapes:
            if isinstance(shape, Stroke):
                self.stroke(shape, x, y)
            elif isinstance(shape, Disc):
                self.canvas.setLineWidth(shape.weight)
                self.canvas.setFillGray(shape.fill)
                self.canvas.circle(x + shape.centre[0], y + shape.centre[1], shape.radius, stroke=1, fill=1)
            else:
                self._label(shape, x + shape.centre[0], y + shape.centre[1])

    def _label(self, label: Label, x: float, y: float) -> None:
        box = self.typesetter.box(label.text, label.size)
        if label.backed:
            dx, dy = box.width / 2 + 0.8, 0.45 * label.size
            self.stroke(Stroke(((-dx, -dy), (dx, -dy), (dx, dy), (-dx, dy)), 0, fill=WHITE), x, y)
        self.write(box, x - box.width / 2, y - 0.31 * label.size, label.grey)
