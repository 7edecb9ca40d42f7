"""Template files: how sheets look, and which sections they show. A template is data, and runs no code."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from hardy.errors import InputError, Problem, nearest_word
from hardy.files import PathLike, templates_folder
from hardy.model import schema
from hardy.model.fields import Choice, Either, Field, Flag, Integer, ListOf, Quantity, Reading, Record, Row, Text
from hardy.model.source import KeyPath
from hardy.model.units import LENGTH, NUMBER, Units
from hardy.output.inputs import FileReading, Inputs
from hardy.render.fonts import FACES, load_font
from hardy.render.style import MM, PAPERS, PLACEHOLDER, Cell, Style

# The keys of a sheet's sections, then the parts of a package's front matter.
SECTIONS = (
    *("basis", "constants", "factors", "fixed-end-moments", "distribution", "sway", "slope-deflection", "stiffness"),
    *("combinations", "results", "patterns", "envelope", "influence", "checks", "input"),
    *("cover", "revisions", "signatures", "seal", "contents", "overview"),
)
PLACEHOLDERS = (*(key for key in schema.PROJECT.fields if key != "logo"), "subject", "sheet", "sheets")
# In millimetres.
_LEAST_TEXT_WIDTH, _LEAST_CELL_WIDTH = 115, 15


@dataclass(frozen=True)
class Template:
    """`firm` and the style's logo serve where the project gives none."""

    style: Style = field(default_factory=Style)
    firm: str = ""
    omit: frozenset[str] = frozenset()


class _Between(Quantity):
    """A length in millimetres, or a size in points. With `or_none`, 0 leaves the thing out."""

    def __init__(self, least: float, most: float, unit: str = "mm", or_none: bool = False) -> None:
        super().__init__(LENGTH if unit == "mm" else NUMBER)
        self.least, self.most, self.unit, self.or_none = least, most, unit, or_none

    def read(self, raw: Any, path: KeyPath, reading: Reading) -> Any:
        value = super().read(raw, path, reading)
        if value is None or self.least <= value <= self.most or (self.or_none and value == 0):
            return value and value * (MM if self.unit == "mm" else 1)
        remedy = f"Give from {self.least} to {self.most} {self.unit}{', or 0 for none' * self.or_none}."
        return reading.refuse(path, f"{value:g} {self.unit} is not allowed here.", remedy)


class _Wording(Text):
    def read(self, raw: Any, path: KeyPath, reading: Reading) -> Any:
        text = super().read(raw, path, reading)
        for name in PLACEHOLDER.findall(text or ""):
            if name not in PLACEHOLDERS:
                reading.refuse(path, f"{{{name}}} is not a detail of the project.", nearest_word(name, PLACEHOLDERS))
        if {"{", "}"} & set(PLACEHOLDER.sub("", text or "")):
            reading.refuse(path, "A brace has no partner.", "Write a detail of the project like {job}.")
        return text


class _Section(Choice):
    def read(self, raw: Any, path: KeyPath, reading: Reading) -> Any:
        if isinstance(raw, str) and raw.strip().casefold() == "summary":
            return reading.refuse(path, "The summary cannot be left out: it gives the verdict.", "Remove it from omit.")
        return super().read(raw, path, reading)


_PARTS = Either(_Wording(), ListOf(_Wording(), 10))
_CELL = Record(
    {
        "caption": Text(40),
        "text": _PARTS,
        "width": _Between(_LEAST_CELL_WIDTH, 180),
        "align": Choice("left", "centre", "right", aliases={"center": "centre"}),
        "bold": Flag(),
        "optional": Flag(),
    }
)
_FILE: Field = Text(1000)
TEMPLATE = Record(
    {
        "format": Integer(1, 1),
        "firm": Text(),
        "logo": _FILE,
        "paper": Choice(*PAPERS),
        "omit": ListOf(_Section(*SECTIONS), 100),
        "page": Record(
            {
                "ruled": Flag(),
                "binding": _Between(5, 40),
                "margin": _Between(5, 30),
                "ref_width": _Between(15, 50, or_none=True),
                "output_width": _Between(20, 60, or_none=True),
                "captions": Row('["Ref.", "Calculation", "Output"]', *[Text(30)] * 3),
                "footer": _PARTS,
            }
        ),
        "fonts": Record({"size": _Between(8, 13, "pt"), **dict.fromkeys((*FACES, "fallback"), _FILE)}),
        "title_block": Record(
            {"firm_width": _Between(20, 80, or_none=True), "rows": ListOf(ListOf(_CELL, 6, least=1), 5)}
        ),
    }
)


def built_in_templates() -> dict[str, Path]:
    return {path.stem: path for path in sorted((templates_folder() / "styles").glob("*.toml"))}


def is_a_name(written: str) -> bool:
    """A file has an extension or a folder."""
    return not {".", "/", "\\"} & set(written)


def template_file(template: PathLike) -> PathLike:
    """The file of a built-in template, given its name. A path is returned as it is."""
    if not isinstance(template, str | os.PathLike):
        raise InputError(Problem("This is not a template.", "Pass its name, or the path of its file."))
    if not isinstance(template, str) or not is_a_name(template):
        return template
    built_in, name = built_in_templates(), template.strip().casefold()
    if name not in built_in:
        remedy = f"{nearest_word(name, built_in)} Or name a file of your own, as in firm.toml."
        raise InputError(Problem(f'There is no template "{template}".', remedy))
    return built_in[name]


def load_template(template: PathLike | None, inputs: Inputs) -> Template:
    """None is the ruled pad."""
    if template is None:
        return Template()
    source = inputs.read(template_file(template))
    reading = FileReading(source, TEMPLATE, inputs)
    reading.units = Units("N", "mm")
    data = reading.read(source.parse())
    style = _style(data, reading)
    _refuse_what_cannot_fit(style, reading)
    reading.finish()
    return Template(style, data.get("firm", ""), frozenset(data.get("omit", ())))


def _parts(text: str | list[str]) -> tuple[str, ...]:
    return (text,) if isinstance(text, str) else tuple(text)


def _style(data: dict[str, Any], reading: FileReading) -> Style:
    """What the file leaves out, or has wrong, is as on the ruled pad."""
    given: dict[str, Any] = {
        key: value
        for table in ("page", "fonts", "title_block")
        for key, value in data.get(table, {}).items()
        if reading.sound(table, key)
    }
    fonts = {key: _font(key, given.pop(key), reading) for key in (*FACES, "fallback") if key in given}
    if "rows" in given:
        given["title_block"] = tuple(
            tuple(Cell(**cell | {"text": _parts(cell.get("text", []))}) for cell in row) for row in given.pop("rows")
        )
    return Style(
        footer=_parts(given.pop("footer", [])),
        paper=data.get("paper", "a4"),
        logo=checked_logo(data["logo"], ("logo",), reading) if data.get("logo") else None,
        fonts={face: path for face in FACES if (path := fonts.get(face))},
        fallback_font=fonts.get("fallback"),
        **given,
    )


def _font(key: str, written: str, reading: FileReading) -> Path | None:
    file = reading.file(("fonts", key), written) if written else None
    try:
        if file:
            load_font(file)
    except InputError as error:
        reading.adopt(("fonts", key), error)
    return file


def checked_logo(written: str, path: KeyPath, reading: FileReading) -> Path | None:
    from hardy.render.pdf.logo import Logo

    file = reading.file(path, written)
    try:
        if file:
            Logo(file)
    except InputError as error:
        reading.adopt(path, error)
    return file


def _refuse_what_cannot_fit(style: Style, reading: FileReading) -> None:
    """On the narrower paper, since --paper may choose either."""
    width = (min(size[0] for size in PAPERS.values()) - style.binding - style.margin) / MM
    text = width - (style.ref_width + style.output_width) / MM
    if text < _LEAST_TEXT_WIDTH and reading.sound("page"):
        cause = f"The margins and columns leave {text:.0f} mm for the calculation, which needs {_LEAST_TEXT_WIDTH}."
        reading.refuse(("page",), cause, "Make binding, margin, ref_width or output_width smaller.")
    room = width - style.firm_width / MM
    for index, row in enumerate(style.title_block if reading.sound("title_block") else ()):
        needed = sum(cell.width / MM or _LEAST_CELL_WIDTH for cell in row)
        if needed > room + 1e-6:
            cause = f"Row {index + 1} of the title block needs {needed:.0f} mm, and there are {room:.0f}."
            reading.refuse(("title_block", "rows", index), cause, "Make its cells, or firm_width, narrower.")
