"""Documents as one HTML file, which runs no script and fetches nothing."""

from __future__ import annotations

import base64
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from hardy.document.blocks import Block, Document, Heading
from hardy.errors import InputError, Problem
from hardy.files import read_bytes, templates_folder
from hardy.render.html.blocks import block_html
from hardy.render.inline import body_of, printable, title_block, title_of
from hardy.render.style import Style
from hardy.version import __version__

_IMAGE_TYPES = {b"\x89PNG": "png", b"\xff\xd8\xff": "jpeg", b"GIF8": "gif"}


class _Part(NamedTuple):
    """A document as the page's template sees it. Only `title` and `body` are HTML."""

    cover: bool
    details: list[tuple[str, str]]
    sections: list[Heading]
    title: str
    body: str
    stamp: str


def render_html(documents: Sequence[Document], style: Style) -> tuple[bytes, list[str]]:
    from jinja2 import Environment, StrictUndefined

    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True, keep_trailing_newline=True
    )
    environment.filters["printable"] = printable
    first = documents[0]
    title = printable(first.subject if first.cover or len(documents) == 1 else "Calculations")
    page = environment.from_string(_template("page.html")).render(
        title=title,
        running_title="".join(f"\\{ord(character):06x}" for character in title[:90]),
        version=__version__,
        paper=style.paper,
        css=_template("sheet.css"),
        logo=_data_address(style.logo) if style.logo else "",
        parts=[_part(document, f"part-{number}") for number, document in enumerate(documents, 1)],
    )
    return page.encode(), []


def html_fragment(blocks: Iterable[Block]) -> str:
    """For a page that is not ours, such as a notebook: the styles reach nothing outside it."""
    body = "\n".join(map(block_html, blocks))
    # The last two classes stop Jupyter reading what lies between two dollar signs as TeX.
    return f'<div class="hardy tex2jax_ignore mathjax_ignore"><style>{_template("sheet.css")}</style>\n{body}\n</div>'


def _template(name: str) -> str:
    return (templates_folder() / "html" / name).read_text(encoding="utf-8")


def _part(document: Document, anchor: str) -> _Part:
    title = block_html(title_of(document))
    sections, body = list[Heading](), []
    for block in body_of(document):
        if isinstance(block, Heading) and block.level == 1:
            block = replace(block, anchor=block.anchor or f"{anchor}-{len(sections) + 1}")
            sections.append(block)
        body.append(block_html(block))
    return _Part(document.cover, title_block(document), sections, title, "\n".join(body), document.stamp)


def _data_address(logo: Path) -> str:
    data = read_bytes(logo)
    kind = next((kind for start, kind in _IMAGE_TYPES.items() if data.startswith(start)), None)
    if kind is None:
        raise InputError(Problem("The logo cannot be read.", "Name a PNG or JPEG file.", str(logo)))
    return f"data:image/{kind};base64,{base64.b64encode(data).decode()}"
