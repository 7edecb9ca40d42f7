"""How pages look. Lengths are in points. The defaults are the ruled pad of templates/styles/pad.toml."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from hardy.render.fonts import Face

MM = 72 / 25.4
PAPERS = {"a4": (595.276, 841.89), "letter": (612.0, 792.0)}
PLACEHOLDER = re.compile(r"\{([^{}]*)\}")


def fill_in(parts: tuple[str, ...], values: Mapping[str, str]) -> str:
    """The parts joined by commas, with each {name} replaced. A part whose names are all blank is left out."""
    kept = []
    for part in parts:
        names = PLACEHOLDER.findall(part)
        if not names or any(values.get(name) for name in names):
            kept.append(PLACEHOLDER.sub(lambda found: values.get(found[1], ""), part))
    return ", ".join(filter(None, kept))


@dataclass(frozen=True)
class Cell:
    """One box of the title block. Cells with no `width` share what is left of their row.

    An `optional` cell is left out when it has no text; any other stays, to be filled in by hand.
    """

    caption: str = ""
    text: tuple[str, ...] = ()
    width: float = 0.0
    bold: bool = False
    optional: bool = False
    align: str = "left"


_PAD_TITLE_BLOCK = (
    (
        Cell("Project", ("{name}",)),
        Cell("Client", ("{client}",), 40 * MM, optional=True),
        Cell("Job no.", ("{job}",), 25 * MM),
    ),
    (Cell("Subject", ("{subject}",), bold=True), Cell("Sheet", ("{sheet} of {sheets}",), 25 * MM)),
    (
        Cell("By, date", ("{by}", "{date}")),
        Cell("Checked, date", ("{checked}",)),
        Cell("Approved, date", ("{approved}",)),
        Cell("Rev.", ("{revision}",), 25 * MM),
    ),
)


@dataclass(frozen=True)
class Style:
    """The `binding` margin is at the left of an upright page, and at the top of one that is turned.

    A `ruled` page has a frame, boxes in its title block, and lines between its columns under their `captions`.
    """

    paper: str = "a4"
    binding: float = 19 * MM
    margin: float = 10 * MM
    ref_width: float = 19 * MM
    output_width: float = 25 * MM
    size: float = 9.5
    fonts: dict[Face, Path] = field(default_factory=dict)
    logo: Path | None = None
    fallback_font: Path | None = None
    ruled: bool = True
    captions: tuple[str, str, str] = ("Ref.", "Calculation", "Output")
    firm_width: float = 37 * MM
    title_block: tuple[tuple[Cell, ...], ...] = _PAD_TITLE_BLOCK
    footer: tuple[str, ...] = ()
