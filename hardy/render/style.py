"""How pages look. Lengths are in points."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from hardy.render.fonts import Face

PAPERS = {"a4": (595.276, 841.89), "letter": (612.0, 792.0)}


@dataclass(frozen=True)
class Style:
    """The `binding` margin is at the left of an upright page, and at the top of one that is turned."""

    paper: str = "a4"
    binding: float = 54.0
    margin: float = 28.0
    ref_width: float = 54.0
    output_width: float = 72.0
    size: float = 9.5
    fonts: dict[Face, Path] = field(default_factory=dict)
    logo: Path | None = None
