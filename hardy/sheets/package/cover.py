"""The cover of a package: the project, its revisions, and room to sign and seal."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence

from hardy.document.blocks import Block, Document, Figure, Heading, Panel, Row, Table
from hardy.document.drawing import Drawing, Label, Measure, Stroke

_DETAILS = {"client": "Client", "job": "Job no.", "revision": "Revision", "date": "Date"}
_REVISION = {
    "revision": "Rev.",
    "date": "Date",
    "description": "Description",
    "by": "By",
    "checked": "Checked",
    "approved": "Approved",
}
_ROLES = {"by": "Prepared by", "checked": "Checked by", "approved": "Approved by"}
_LEAST_REVISIONS = 3
# A seal two inches across, with a signature and a date beside it.
_SEAL_WIDTH, _SEAL_HEIGHT = 260.0, 160.0


def cover_blocks(
    heading: Document, failure: Sequence[Block], revisions: Sequence[Block], omit: Collection[str]
) -> list[Block]:
    project = heading.project
    blocks: list[Block] = [Heading(heading.subject, 0), *failure]
    if details := {caption: project[key] for key, caption in _DETAILS.items() if project.get(key)}:
        blocks.append(Table(tuple(details), (Row(tuple(details.values())),), "t" * len(details), spread=True))
    blocks += revisions
    if "signatures" not in omit:
        rows = tuple(Row((role, project.get(key, ""), "", ""), "light", room=27) for key, role in _ROLES.items())
        blocks.append(Table(("", "Name", "Signature", "Date"), rows, "lttt", spread=True))
    if "seal" not in omit:
        blocks.append(Figure((Panel(_draw_seal),), _SEAL_HEIGHT + 8))
    return blocks


def revision_table(revisions: Sequence[Mapping[str, str]], blank_rows: bool) -> Table:
    """With `blank_rows`, a short list is made up with rows to fill in by hand."""
    blanks: list[Mapping[str, str]] = [{}] * (_LEAST_REVISIONS - len(revisions)) if blank_rows else []
    rows = [Row(tuple(each.get(key, "") for key in _REVISION), "light", room=19) for each in (*revisions, *blanks)]
    return Table(tuple(_REVISION.values()), tuple(rows), "lltlll", spread=True)


def _draw_seal(width: float, height: float, measure: Measure) -> Drawing:
    left, top = max(width - _SEAL_WIDTH, 0.0), min(height - 8, _SEAL_HEIGHT)
    corners = ((left, 0.0), (width, 0.0), (width, top), (left, top), (left, 0.0))
    label = Label((left + 5 + measure("Seal", 8) / 2, top - 8), "Seal", 8, 0.25)
    return Drawing(width, top + 8, (Stroke(corners, 0.5, 0.35), label))
