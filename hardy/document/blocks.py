"""The blocks of a document. All text is `Math`, in which a plain string is always literal."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from hardy.document.drawing import Drawing, Measure
from hardy.working.notation import Math


@dataclass(frozen=True)
class Heading:
    """Level 0 is a document's title and 1 a numbered section, which `key` identifies to templates.

    `anchor` names the heading to any `Row.link` in the same file.
    """

    text: str
    level: int = 1
    number: str = ""
    key: str = ""
    anchor: str = ""


@dataclass(frozen=True)
class Paragraph:
    """`ref` and `output` stand in the margins. A `lead` stays on the page of whatever follows it."""

    text: Math
    tone: Literal["body", "note", "warning"] = "body"
    ref: Math = ""
    output: Math = ""
    lead: bool = False


@dataclass(frozen=True)
class Formula:
    """`sides` are joined by equals signs, and `unit` follows the last."""

    sides: tuple[Math, ...]
    unit: str = ""
    ref: Math = ""
    output: Math = ""


@dataclass(frozen=True)
class Row:
    """`rule` is drawn below the row. `kind` names its part in a sum: "fem", "balance", "total" and so on.

    In a `spread` table, `link` is the anchor of the heading that the row refers to, whose sheet number a form with
    pages adds, and `room` is the least height in points, for a row that is filled in by hand.
    """

    cells: tuple[Math, ...]
    rule: Literal["", "light", "plain", "double"] = ""
    strong: bool = False
    kind: str = ""
    link: str = ""
    room: float = 0.0


@dataclass(frozen=True)
class Iteration:
    """How the cells of a distribution table follow from one another, for a form that can recalculate them.

    Each tuple has an entry for every column after the labels. `nodes` is the same for ends that balance together,
    and `couples` is what their moments add up to. `far` is the column carried from, or −1. One column at each
    node `takes_remainder`. `released` has, for every row, the nodes that it balances.
    """

    nodes: tuple[int, ...]
    couples: tuple[float, ...]
    far: tuple[int, ...]
    takes_remainder: tuple[bool, ...]
    released: tuple[tuple[int, ...], ...]
    decimals: int


@dataclass(frozen=True)
class Stage:
    """The forces in the props that hold a distribution table's frame. No other stage of a document has its `name`.

    A prop's force is its `direct` part plus its row of `per_moment` times the table's totals, to so many `figures`.
    The rows are empty if the stage has no table. `negligible` is given if the sheet took the forces for zero.
    """

    name: str
    per_moment: tuple[tuple[float, ...], ...]
    direct: tuple[float, ...]
    unit: str
    figures: int
    negligible: tuple[float, ...] = ()


@dataclass(frozen=True)
class Superposition:
    """How a table adds to the first of `stages` as much of the others as leaves the props no force.

    For each stage, `sources` has the column of its table that each of this table's is a multiple of, or −1.
    """

    stages: tuple[Stage, ...]
    sources: tuple[tuple[int, ...], ...]
    multipliers: tuple[float, ...]
    decimals: int


@dataclass(frozen=True)
class Table:
    """`align` has a letter for each column: l left, c centred, d on the decimal point, t text that may wrap.

    The first `lead` columns label the rows, and repeat if the table is split. `groups` are (heading, number of
    columns) over the others; a table is split only between groups. Each of `arrows` is (row, from, to): into a
    cell from a neighbouring column of the row above. `rings` are (row, column).
    """

    headings: tuple[Math, ...]
    rows: tuple[Row, ...]
    align: str
    caption: Math = ""
    lead: int = 1
    groups: tuple[tuple[Math, int], ...] = ()
    group_heading: Math = ""
    arrows: tuple[tuple[int, int, int], ...] = ()
    rings: frozenset[tuple[int, int]] = frozenset()
    matrix: bool = False
    iteration: Iteration | None = None
    stage: Stage | None = None
    superposition: Superposition | None = None
    # A table of words, such as a list of contents, that takes the whole width of the text.
    spread: bool = False
    # Every cell after the labels is a box with room to write a number in by hand.
    boxed: bool = False


@dataclass(frozen=True)
class Panel:
    """`draw` takes the greatest width and height, and is called only by a renderer that shows figures."""

    draw: Callable[[float, float, Measure], Drawing]
    caption: Math = ""
    # Its share of a figure's width, beside the other panels'.
    share: float = 1.0


@dataclass(frozen=True)
class Figure:
    """Panels side by side, at most `height` points tall. A `wide` figure takes the margins too."""

    panels: tuple[Panel, ...]
    height: float = 190
    wide: bool = False


@dataclass(frozen=True)
class Listing:
    """A file, line for line."""

    text: str

    @property
    def lines(self) -> list[str]:
        return self.text.expandtabs(4).strip("\n").split("\n")


Block = Heading | Paragraph | Formula | Table | Figure | Listing


@dataclass(frozen=True)
class Document:
    """`project` fills the title block, and `stamp` says at the foot of each page where it came from."""

    subject: str
    blocks: tuple[Block, ...]
    project: Mapping[str, str] = field(default_factory=dict)
    stamp: str = ""
    # A cover has no title block, and sets its title large under the firm's name.
    cover: bool = False
    # A handout is one person's: it numbers its own sheets, and shares no leaf with another when printed on both sides.
    handout: bool = False
