"""Documents as a PDF of calculation sheets."""

from __future__ import annotations

import io
from collections.abc import Sequence

from reportlab.pdfgen.canvas import Canvas

from hardy.document.blocks import Document
from hardy.render.fonts import Fonts
from hardy.render.pdf.pages import Page, paginate
from hardy.render.pdf.pen import Pen
from hardy.render.pdf.stationery import Stationery
from hardy.render.style import Style
from hardy.render.typeset import Typesetter
from hardy.version import __version__


def render_pdf(documents: Sequence[Document], style: Style) -> tuple[bytes, list[str]]:
    """The file, and any warnings. Each document starts a new sheet, and sheets are numbered throughout."""
    typesetter = Typesetter(Fonts(style.fonts))
    sheets: list[tuple[Stationery, Page]] = []
    for document in documents:
        stationery = Stationery(document, style, typesetter)
        sheets += [(stationery, page) for page in paginate(document.blocks, stationery.layouts())]
    file = io.BytesIO()
    first_font = typesetter.fonts.pieces("0", "regular")[0][1]
    canvas = Canvas(file, invariant=True, pageCompression=True, initialFontName=first_font)  # type: ignore[arg-type]
    canvas.setTitle(documents[0].subject)
    canvas.setAuthor(documents[0].project.get("by", ""))
    canvas.setSubject(documents[0].project.get("name", ""))
    canvas.setCreator(f"hardy {__version__}")
    outline = _Outline(canvas, top_level=0 if len(documents) > 1 else 1)
    for number, (stationery, page) in enumerate(sheets, 1):
        canvas.setPageSize(page.layout.page_size)
        pen = Pen(canvas, typesetter)
        stationery.draw(pen, page, number, len(sheets))
        for top, piece in page.placed:
            piece.paint(pen, top)
            if piece.heading:
                outline.add(f"{piece.heading.number} {piece.heading.text}".strip(), piece.heading.level, top)
        pen.finish()
        canvas.showPage()
    canvas.save()
    return file.getvalue(), _glyph_warnings(typesetter.fonts)


class _Outline:
    def __init__(self, canvas: Canvas, top_level: int) -> None:
        self._canvas, self._top_level, self._count, self._depth = canvas, top_level, 0, -1

    def add(self, title: str, level: int, top: float) -> None:
        if self._top_level <= level <= 2:
            self._count, self._depth = self._count + 1, min(level - self._top_level, self._depth + 1)
            self._canvas.bookmarkPage(f"h{self._count}", fit="XYZ", top=top + 12)
            self._canvas.addOutlineEntry(title, f"h{self._count}", self._depth, closed=True)


def _glyph_warnings(fonts: Fonts) -> list[str]:
    if not fonts.missing:
        return []
    shown = " ".join(c if c.isprintable() else f"U+{ord(c):04X}" for c in sorted(fonts.missing)[:12])
    return [f'The font has no {shown}, so "?" is printed instead. Name another font in a template.']
