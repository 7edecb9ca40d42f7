"""Sets mathematics and prose: fractions, subscripts and brackets, and where to break a long line."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from hardy.render.fonts import Face, Fonts
from hardy.render.inline import LOWERED, NEGATIVE_POWER
from hardy.working.notation import Bold, Brackets, Fraction, Math, Symbol, plain

# In sizes of the type: how far plain text reaches above and below its baseline, and the height of a fraction's bar.
_ASCENT, _DESCENT, _AXIS = 0.78, 0.24, 0.3
_SMALL = 0.7
# Text of this many characters is not worth trying on one line.
_SURELY_LONGER = 400
_BLANKS = str.maketrans("\t\n\r", "   ")
_OPERATORS = (" + ", " − ", " = ")


class Run(NamedTuple):
    """Text with its baseline's left end at (x, y). `stretch` makes a bracket taller."""

    x: float
    y: float
    text: str
    font: str
    size: float
    width: float
    stretch: float = 1.0


class Bar(NamedTuple):
    x: float
    y: float
    width: float


@dataclass(slots=True)
class Box:
    width: float = 0.0
    ascent: float = 0.0
    descent: float = 0.0
    runs: list[Run] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)

    @property
    def height(self) -> float:
        return self.ascent + self.descent

    def put(self, other: Box, x: float, y: float = 0.0) -> None:
        for run in other.runs:
            run = Run(run.x + x, run.y + y, *run[2:])
            last = self.runs[-1] if self.runs else None
            # Words that follow on are kept as one run, so that a phrase can be searched for.
            same = last and (last.y, last.font, last.size, last.stretch) == (run.y, run.font, run.size, run.stretch)
            if last and same and abs(last.x + last.width - run.x) < 1e-6:
                self.runs[-1] = last._replace(text=last.text + run.text, width=last.width + run.width)
            else:
                self.runs.append(run)
        self.bars += [Bar(bar.x + x, bar.y + y, bar.width) for bar in other.bars]
        self.width = max(self.width, x + other.width)
        self.ascent, self.descent = max(self.ascent, other.ascent + y), max(self.descent, other.descent - y)

    def append(self, other: Box, y: float = 0.0) -> None:
        self.put(other, self.width, y)


class Typesetter:
    def __init__(self, fonts: Fonts) -> None:
        self.fonts = fonts
        self._boxes: dict[tuple[Math, float, Face], Box] = {}

    def measure(self, math: Math, size: float) -> float:
        return self.box(math, size).width

    def box(self, math: Math, size: float, face: Face = "regular") -> Box:
        """On one line. Boxes are shared, so must not be changed."""
        key = (math, size, face)
        if key not in self._boxes:
            self._boxes[key] = self._set(math, size, face)
        return self._boxes[key]

    def _set(self, math: Math, size: float, face: Face) -> Box:
        if isinstance(math, Bold):
            return self.box(math.text, size, "bold")
        box = Box(0.0, _ASCENT * size, _DESCENT * size)
        if isinstance(math, str):
            for index, part in enumerate(NEGATIVE_POWER.split(math.translate(_BLANKS))):
                text, small, rise = (
                    (part.translate(LOWERED), _SMALL * size, 0.36 * size) if index % 2 else (part, size, 0.0)
                )
                for piece, font, width in self.fonts.pieces(text, face):
                    box.runs.append(Run(box.width, rise, piece, font, small, width * small))
                    box.width += width * small
        elif isinstance(math, tuple):
            for index, part in enumerate(math):
                before = self.box(math[index - 1], size, face) if index else box
                # A power sits at the top of a tall bracket.
                box.append(
                    self.box(part, size, face), before.ascent - _ASCENT * size if part in ("²", "³", "⁴") else 0.0
                )
        elif isinstance(math, Symbol):
            sloped: Face = "bold_italic" if face == "bold" else "italic"
            box.append(self.box(math.base, size, sloped if math.italic else face))
            box.width += 0.03 * size
            if math.sub:
                box.append(self.box(math.sub, _SMALL * size, face), -0.17 * size)
                box.width += 0.05 * size
        elif isinstance(math, Fraction):
            top, bottom = self.box(math.top, size, face), self.box(math.bottom, size, face)
            width = max(top.width, bottom.width) + 0.7 * size
            box.put(top, (width - top.width) / 2, (_AXIS + 0.1) * size + top.descent)
            box.put(bottom, (width - bottom.width) / 2, (_AXIS - 0.12) * size - bottom.ascent)
            box.bars.append(Bar(0.24 * size, _AXIS * size, width - 0.48 * size))
            box.width = width
        else:
            inner = self.box(math.inner, size, face)
            for part in (self._bracket("(", inner, size), inner, self._bracket(")", inner, size)):
                box.append(part)
        return box

    def _bracket(self, mark: str, inner: Box, size: float) -> Box:
        short = self.box(mark, size)
        if inner.height < 1.5 * size:
            return short
        stretch = inner.height / short.height
        run = short.runs[0]._replace(y=short.descent * stretch - inner.descent, stretch=stretch)
        return Box(short.width, inner.ascent, inner.descent, [run])

    def prose(self, math: Math, size: float, width: float, face: Face = "regular") -> list[Box]:
        """Broken between words."""
        if len(plain(math)) < _SURELY_LONGER and (whole := self.box(math, size, face)).width <= width:
            return [whole]
        return self._fill(list(_words(math)), size, width, 0.0, face)

    def formula(self, sides: tuple[Math, ...], size: float, width: float) -> list[Box]:
        """Broken before an equals sign if that serves, and otherwise before a plus or minus."""
        indent = min(self.measure(sides[0], size), width / 5) + self.measure(" ", size)
        return self._fill([sides[0], *((" = ", side) for side in sides[1:])], size, width, indent, "regular")

    def _fill(self, parts: list[Math], size: float, width: float, indent: float, face: Face) -> list[Box]:
        lines, waiting = [Box()], parts[::-1]
        while waiting:
            part = waiting.pop()
            box = self.box(part, size, face)
            if lines[-1].width + box.width <= width:
                lines[-1].append(box)
                continue
            fresh = self.box(_unspaced(part), size, face)
            if indent + fresh.width > width and len(smaller := _split(part)) > 1:
                if _opens_with(part, " = ") and lines[-1].width > width / 4:
                    lines.append(Box(indent))
                    smaller[0] = _unspaced(smaller[0])
                waiting += smaller[::-1]
            else:
                nested = indent and not _opens_with(part, " = ") and indent + size + fresh.width <= width
                lines.append(Box(indent + size * bool(nested)))
                lines[-1].append(fresh)
        return [line for line in lines if line.runs] or [self.box("", size)]


def _flat(math: Math) -> Iterator[Math]:
    if isinstance(math, tuple):
        for part in math:
            yield from _flat(part)
    else:
        yield math


def _opens_with(math: Math, text: str) -> bool:
    return next(_flat(math), "") == text


def _unspaced(math: Math) -> Math:
    first, *rest = list(_flat(math)) or [""]
    return (first.lstrip(" ") if isinstance(first, str) else first, *rest)


def _words(math: Math) -> Iterator[Math]:
    """Each with the space before it."""
    word: list[Math] = []
    for part in _flat(math):
        text = part.text if isinstance(part, Bold) else part
        if not isinstance(text, str):
            word.append(part)
            continue
        for index, piece in enumerate(text.translate(_BLANKS).split(" ")):
            if index:
                yield _joined(word)
                word = [" "]
            word.append(Bold(piece) if isinstance(part, Bold) else piece)
    yield _joined(word)


def _joined(parts: list[Math]) -> Math:
    texts = [part for part in parts if isinstance(part, str)]
    return "".join(texts) if len(texts) == len(parts) else tuple(parts)


def _split(math: Math) -> list[Math]:
    """The largest pieces into which something too long for a line can be cut."""
    parts = [part for part in _flat(math) if part != ""]
    if len(parts) > 1:
        for operators in (_OPERATORS, (" × ",)):
            terms: list[list[Math]] = [[]]
            for part in parts:
                terms += [[]] if part in operators and terms[-1] else []
                terms[-1].append(part)
            if len(terms) > 1:
                return [tuple(term) for term in terms]
        return parts
    only = parts[0] if parts else ""
    if isinstance(only, Brackets):
        return ["(", *_split(only.inner), ")"]
    if isinstance(only, Fraction):
        return [Brackets(only.top), " / ", Brackets(only.bottom)]
    if isinstance(only, Symbol):
        return [Symbol(only.base), *(Symbol("", letter) for letter in only.sub)] if only.base and only.sub else [only]
    if isinstance(only, Bold):
        return [Bold(letter) for letter in only.text]
    assert isinstance(only, str)
    words = list(_words(only))
    return words if " " in only.strip() else list(only)
