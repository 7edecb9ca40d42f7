"""The user's own notes, as paragraphs."""

from __future__ import annotations

import re

from hardy.document.blocks import Paragraph

_BREAK = re.compile(r"\n\s*\n|\n(?=[ ]*(?:[-*•]|\d{1,2}[.)]) [^\d\s])")


def note_paragraphs(notes: str, ref: str = "") -> list[Paragraph]:
    """A blank line starts a paragraph, and so does an item of a list. All else is taken letter for letter."""
    texts = [" ".join(text.split()) for text in _BREAK.split(notes) if text.strip()]
    return [Paragraph(text, ref="" if index else ref) for index, text in enumerate(texts)]
