"""Documents as a PDF of calculation sheets."""

from __future__ import annotations

import io
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace

from reportlab import rl_config
from reportlab.pdfgen.canvas import Canvas

from hardy.document.blocks import Block, Document, Heading, Table
from hardy.render.fonts import Fonts
from hardy.render.pdf.cover import Cover
from hardy.render.pdf.pages import Page
from hardy.render.pdf.pen import Pen
from hardy.render.pdf.stationery import Stationery
from hardy.render.progress import Progress, unreported
from hardy.render.style import Style
from hardy.render.typeset import Typesetter
from hardy.version import __version__


@contextmanager
def _binary_streams() -> Iterator[None]:
    """Spelling streams out in ASCII takes a fifth of the time. The setting is global, so it is put back."""
    before, rl_config.useA85 = rl_config.useA85, 0
    try:
        yield
    finally:
        rl_config.useA85 = before


@_binary_streams()
def render_pdf(documents: Sequence[Document], style: Style, progress: Progress = unreported) -> tuple[bytes, list[str]]:
    """The file, and any warnings. Each document starts a new sheet, and sheets are numbered throughout."""
    typesetter, logo = Typesetter(Fonts(style.fonts, style.fallback_font)), None
    if style.logo:
        from hardy.render.pdf.logo import Logo

        logo = Logo(style.logo)
    stationeries = [(Cover if d.cover else Stationery)(d, style, typesetter, logo) for d in documents]
    sheets = _lay_out(stationeries, progress)
    file = io.BytesIO()
    first_font = typesetter.fonts.pieces("0", "regular")[0][1]
    canvas = Canvas(file, invariant=True, pageCompression=True, initialFontName=first_font)  # type: ignore[arg-type]
    canvas.setTitle(documents[0].subject)
    canvas.setAuthor(documents[0].project.get("by", ""))
    canvas.setSubject(documents[0].project.get("name", ""))
    canvas.setCreator(f"hardy {__version__}")
    if logo:
        logo.embed(canvas)
    outline = _Outline(canvas, top_level=0 if len(documents) > 1 else 1)
    for number, (stationery, page) in enumerate(sheets, 1):
        progress("Drawing sheet", number, len(sheets))
        canvas.setPageSize(page.layout.page_size)
        pen = Pen(canvas, typesetter)
        handout = sheets if stationery.document.handout else ()
        own = [n for n, (other, _) in enumerate(handout, 1) if other is stationery]
        stationery.draw(pen, page, *((number - own[0] + 1, len(own)) if own else (number, len(sheets))))
        for top, piece in page.placed:
            piece.paint(pen, top)
            if piece.heading:
                outline.add(piece.heading, top)
            if piece.link:
                left, width = page.layout.span()
                canvas.linkRect("", piece.link, (left, top - piece.height, left + width, top), thickness=0)
        pen.finish()
        canvas.showPage()
        if len(own) % 2 and own[-1] == number < len(sheets):
            canvas.showPage()
    canvas.save()
    return file.getvalue(), _glyph_warnings(typesetter.fonts)


def _lay_out(stationeries: Sequence[Stationery], progress: Progress) -> list[tuple[Stationery, Page]]:
    """A list of contents is set again once the sheets that it names have their numbers."""

    def pages_of(stationery: Stationery, numbers: Mapping[str, int]) -> list[Page]:
        return stationery.pages([_with_sheet_numbers(block, numbers) for block in stationery.document.blocks])

    pages = []
    for done, stationery in enumerate(stationeries, 1):
        progress("Laying out document", done, len(stationeries))
        pages.append(pages_of(stationery, {}))
    numbers: dict[str, int] = {}
    # The column of numbers is as wide as its heading, so filling it in does not move anything: one round settles it.
    while (found := _sheet_numbers(pages)) != numbers:
        numbers = found
        for index, stationery in enumerate(stationeries):
            if any(map(_has_links, stationery.document.blocks)):
                pages[index] = pages_of(stationery, numbers)
    return [(stationery, page) for stationery, own in zip(stationeries, pages, strict=True) for page in own]


def _sheet_numbers(pages: Sequence[Sequence[Page]]) -> dict[str, int]:
    return {
        strip.heading.anchor: number
        for number, page in enumerate((page for own in pages for page in own), 1)
        for _, strip in page.placed
        if strip.heading and strip.heading.anchor
    }


def _has_links(block: Block) -> bool:
    return isinstance(block, Table) and block.spread and any(row.link for row in block.rows)


def _with_sheet_numbers(block: Block, numbers: Mapping[str, int]) -> Block:
    if not isinstance(block, Table) or not _has_links(block):
        return block
    rows = tuple(replace(row, cells=(*row.cells, str(numbers.get(row.link, "")))) for row in block.rows)
    return replace(block, headings=(*block.headings, "Sheet"), rows=rows, align=block.align + "d")


class _Outline:
    def __init__(self, canvas: Canvas, top_level: int) -> None:
        self._canvas, self._top_level, self._count, self._depth = canvas, top_level, 0, -1

    def add(self, heading: Heading, top: float) -> None:
        self._count += 1
        name, listed = heading.anchor or f"heading {self._count}", self._top_level <= heading.level <= 2
        if listed or heading.anchor:
            self._canvas.bookmarkPage(name, fit="XYZ", top=top + 12)
        if listed:
            self._depth = min(heading.level - self._top_level, self._depth + 1)
            title = " ".join(f"{heading.number} {heading.text}".split())
            self._canvas.addOutlineEntry(title, name, self._depth, closed=True)


def _glyph_warnings(fonts: Fonts) -> list[str]:
    if not fonts.missing:
        return []
    shown = " ".join(c if c.isprintable() else f"U+{ord(c):04X}" for c in sorted(fonts.missing)[:12])
    return [f'The font has no {shown}, so "?" is printed instead. Name a fallback font in a template.']
