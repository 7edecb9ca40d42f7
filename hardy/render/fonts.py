"""The embedded typeface, and the width of text in it."""

from __future__ import annotations

import hashlib
from functools import cache
from pathlib import Path
from typing import Literal

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from hardy.errors import InputError, Problem

Face = Literal["regular", "italic", "bold", "bold_italic"]
_DEFAULT_FILES: dict[Face, str] = {
    "regular": "Regular",
    "italic": "It",
    "bold": "Semibold",
    "bold_italic": "SemiboldIt",
}


def default_file(face: Face) -> Path:
    from importlib.util import find_spec

    # Importing the package would only slow the start; its files are all that is needed.
    package = find_spec("font_source_sans_pro")
    assert package and package.origin
    return Path(package.origin).parent / "files" / f"SourceSansPro-{_DEFAULT_FILES[face]}.ttf"


@cache
def _register(path: Path) -> TTFont:
    try:
        font = TTFont("hardy-" + hashlib.sha256(bytes(path)).hexdigest()[:12], str(path))
    except Exception as error:  # reportlab raises whatever its parser happens to meet
        raise InputError(Problem(f"The font cannot be read ({error}).", "Name a TrueType file.", str(path))) from None
    pdfmetrics.registerFont(font)
    return font


class Fonts:
    """Four faces. `missing` collects the characters that were asked for and that no face has."""

    def __init__(self, files: dict[Face, Path] | None = None) -> None:
        chosen = {face: (files or {}).get(face) or default_file(face) for face in _DEFAULT_FILES}
        self._fonts = {face: _register(path) for face, path in chosen.items()}
        self._fallback = _register(default_file("regular"))
        self._pieces: dict[tuple[str, Face], list[tuple[str, str, float]]] = {}
        self.missing: set[str] = set()

    def pieces(self, text: str, face: Face) -> list[tuple[str, str, float]]:
        """Text cut where the font has to change: each piece with its font's name, and its width at size 1."""
        if (text, face) not in self._pieces:
            choices = (self._fonts[face], self._fonts["bold" if "bold" in face else "regular"], self._fallback)
            pieces: list[tuple[str, str, float]] = []
            for character in text:
                font = next((font for font in choices if ord(character) in font.face.charWidths), None)
                if font is None:
                    self.missing.add(character)
                    font, character = choices[0], "?"
                width = font.face.charWidths[ord(character)] / 1000
                if pieces and pieces[-1][1] == font.fontName:
                    before, _, so_far = pieces.pop()
                    character, width = before + character, so_far + width
                pieces.append((character, font.fontName, width))
            self._pieces[text, face] = pieces
        return self._pieces[text, face]
