"""The embedded typeface, and the width of text in it."""

from __future__ import annotations

import hashlib
import io
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from hardy.errors import InputError, Problem
from hardy.files import read_bytes

if TYPE_CHECKING:
    from reportlab.pdfbase.ttfonts import TTFont

Face = Literal["regular", "italic", "bold", "bold_italic"]
_DEFAULT_FILES: dict[Face, str] = {
    "regular": "Regular",
    "italic": "It",
    "bold": "Semibold",
    "bold_italic": "SemiboldIt",
}
FACES = tuple(_DEFAULT_FILES)
MAX_FONT_BYTES = 50_000_000

# By content, so that a font that is replaced during --watch is read again.
_registered: dict[str, TTFont] = {}


@cache
def default_file(face: Face) -> Path:
    from importlib.util import find_spec

    # Importing the package would only slow the start; its files are all that is needed.
    package = find_spec("font_source_sans_pro")
    assert package and package.origin
    return Path(package.origin).parent / "files" / f"SourceSansPro-{_DEFAULT_FILES[face]}.ttf"


def load_font(path: Path) -> TTFont:
    from reportlab.pdfbase import pdfmetrics
    from reportlab.pdfbase.ttfonts import TTFont

    data = read_bytes(path, MAX_FONT_BYTES)
    name = "hardy-" + hashlib.sha256(data).hexdigest()[:12]
    if name not in _registered:
        remedy = "Name a TrueType (.ttf) file whose licence allows embedding."
        if data.startswith(b"OTTO"):
            raise InputError(Problem("The font has PostScript outlines, which cannot be embedded.", remedy, str(path)))
        try:
            font = TTFont(name, io.BytesIO(data))
        except Exception:  # reportlab raises whatever its parser happens to meet
            raise InputError(Problem("The file cannot be used as a font.", remedy, str(path))) from None
        pdfmetrics.registerFont(font)
        _registered[name] = font
    return _registered[name]


class Fonts:
    """Four faces, each read when it is first needed. `missing` collects the characters that no font has."""

    def __init__(self, files: dict[Face, Path] | None = None, fallback: Path | None = None) -> None:
        def file(face: Face) -> Path:
            return (files or {}).get(face) or default_file(face)

        self._choices: dict[Face, list[Path]] = {}
        for face in FACES:
            upright: Face = "bold" if "bold" in face else "regular"
            order = (file(face), file(upright), file("regular"), default_file(upright), fallback)
            self._choices[face] = list(dict.fromkeys(filter(None, order)))
        self._load = cache(load_font)
        self._font_with = cache(self._first_font_with)
        self._pieces: dict[tuple[str, Face], list[tuple[str, str, float]]] = {}
        self.missing: set[str] = set()

    def _first_font_with(self, character: str, face: Face) -> tuple[str, str, float]:
        for path in self._choices[face]:
            font = self._load(path)
            if ord(character) in font.face.charWidths:
                return character, font.fontName, font.face.charWidths[ord(character)] / 1000
        self.missing.add(character)
        return self._first_font_with("?", face)

    def pieces(self, text: str, face: Face) -> list[tuple[str, str, float]]:
        """Text cut where the font has to change: each piece with its font's name, and its width at size 1."""
        if (text, face) not in self._pieces:
            pieces: list[tuple[str, str, float]] = []
            for wanted in text:
                character, font, width = self._font_with(wanted, face)
                if pieces and pieces[-1][1] == font:
                    before, _, so_far = pieces.pop()
                    character, width = before + character, so_far + width
                pieces.append((character, font, width))
            self._pieces[text, face] = pieces
        return self._pieces[text, face]
