"""A package: the sheets of several structures, behind a cover, a list of contents and a summary of them all."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from hardy.analysis.study import Study
from hardy.document.blocks import Block, Document, Heading, Paragraph, Row, Table
from hardy.sheets.digits import percent
from hardy.sheets.notes import note_paragraphs
from hardy.sheets.package.cover import cover_blocks, revision_table
from hardy.sheets.package.sections import is_warning, numbered, sections_of, without_sections
from hardy.sheets.phrases import listed, plural
from hardy.sheets.sheet import calculation_sheet, printed_solutions
from hardy.sheets.verdict import Verdict, verdict_of
from hardy.sheets.writer import METHOD_NAMES

# With more structures than this, the contents name them but not their sections.
_MOST_WITH_SECTIONS = 10
# More revisions than this would crowd the seal off the cover.
_COVER_REVISIONS, _COVER_REVISION_LETTERS = 4, 400
# Notes of no more letters than this stay together on one sheet.
_SHORT_NOTES = 800


@dataclass(frozen=True)
class Part:
    """One structure's sheets, and what the summary of a package says of them."""

    document: Document
    study: Study
    verdict: Verdict

    @property
    def passed(self) -> bool:
        return self.study.ok and self.verdict.passed

    @property
    def heading(self) -> Heading:
        return next(block for block in self.document.blocks if isinstance(block, Heading))


def part_of(study: Study, detail: str | None, omit: Collection[str], number: int | None, notes: str = "") -> Part:
    """`number` is its place in a package, if it is in one. Nothing is left off the sheets of a result that failed."""
    document = calculation_sheet(study, detail)
    part = Part(document, study, verdict_of(study, printed_solutions(study, detail)))
    title, *blocks = without_sections(document.blocks, omit if part.passed else ())
    blocks = numbered([title, *note_paragraphs(notes, "Notes"), *blocks], number)
    return replace(part, document=replace(document, blocks=tuple(blocks)))


def front_matter(
    heading: Document, notes: str, revisions: Sequence[Mapping[str, str]], parts: Sequence[Part], omit: Collection[str]
) -> list[Document]:
    """`heading` has the package's title, project and stamp. A failed check is always reported here."""
    failure = _failure(parts)
    revisions = () if "revisions" in omit else revisions
    on_cover = "cover" not in omit and (
        len(revisions) <= _COVER_REVISIONS
        and sum(len(text) for revision in revisions for text in revision.values()) <= _COVER_REVISION_LETTERS
    )
    documents = []
    if "cover" not in omit:
        table = [revision_table(revisions, blank_rows=True)] if on_cover and "revisions" not in omit else []
        documents.append(replace(heading, blocks=(*cover_blocks(heading, failure, table, omit),), cover=True))
    sections: dict[str, list[Block]] = {}
    if notes:
        *first, last = note_paragraphs(notes)
        sections["Notes"] = [*(replace(paragraph, lead=len(notes) <= _SHORT_NOTES) for paragraph in first), last]
    if revisions and not on_cover:
        sections["Revisions"] = [revision_table(revisions, blank_rows=False)]
    if failure or "overview" not in omit:
        sections |= {"Summary of checks": [*failure, *_checks(parts)], "Summary of results": _results(parts)}
    if "contents" not in omit:
        sections = {"Contents": [_contents(list(map(_title, sections)), parts)], **sections}
    if sections:
        subject = listed(dict.fromkeys(title.split()[0] for title in sections)).capitalize()
        blocks = tuple(block for title, section in sections.items() for block in (_title(title), *section))
        documents.append(replace(heading, subject=subject, blocks=blocks))
    return documents


def _title(text: str) -> Heading:
    return Heading(text, 0, anchor=text.lower().replace(" ", "-"))


def _failure(parts: Sequence[Part]) -> list[Block]:
    failed = [part.heading.number for part in parts if not part.passed]
    if not failed:
        return []
    which = f"{plural(len(failed), 'part')} {listed(failed)}"
    return [Paragraph(f"A check has FAILED in {which}. Those results must not be used.", "warning", output="FAILED")]


def _contents(titles: Sequence[Heading], parts: Sequence[Part]) -> Table:
    deepest = 1 if len(parts) <= _MOST_WITH_SECTIONS else 0
    headings = [b for part in parts for b in part.document.blocks if isinstance(b, Heading) and b.level <= deepest]
    rows = [Row(("", title.text), link=title.anchor) for title in titles]
    rows += [Row((h.number, h.text), strong=h.level < deepest, link=h.anchor) for h in headings]
    return Table(("No.", "Subject"), tuple(rows), "lt", spread=True)


def _checks(parts: Sequence[Part]) -> list[Block]:
    rows = []
    for part in parts:
        checks = [b for b in part.document.blocks if isinstance(b, Heading) and b.key == "checks"]
        warned = any(map(is_warning, part.document.blocks))
        outcome = "FAILED" if not part.passed else "pass, with warnings" if warned else "pass"
        methods = listed(METHOD_NAMES[method].removeprefix("the ") for method in part.study.options.methods)
        difference = percent(part.verdict.distance) + " *" * part.study.cut_short if part.study.model.loads else ""
        cells = (part.heading.number, part.heading.text, methods, difference, outcome)
        rows.append(Row(cells, "light", strong=not part.passed, link=(checks or [part.heading])[0].anchor))
    note = (
        "Each structure is checked for equilibrium, and against an independent direct-stiffness solution. The "
        "difference is the largest between their end moments, as a share of the largest end moment. These are checks "
        "of the analysis, not of strength or serviceability."
    )
    if any(part.study.cut_short for part in parts):
        note += " * The digits or cycles were fixed, and the checks are of the same calculation worked to the end."
    table = Table(("No.", "Structure", "Method", "Difference", "Checks"), tuple(rows), "ltlll", spread=True)
    return [table, Paragraph(note, "note")]


def _results(parts: Sequence[Part]) -> list[Block]:
    """Each part's own tables and warnings, so that the two cannot disagree."""
    blocks: list[Block] = [Paragraph("Signs and units are those of each part.", "note", lead=True)]
    for part in parts:
        sections = sections_of(part.document.blocks)
        shown: list[Block] = [block for block in dict(sections)["summary"] if isinstance(block, Table)]
        # The checks only repeat the warnings of the summary.
        warnings = [block for key, section in sections if key != "checks" for block in section if is_warning(block)]
        shown += map(_for_the_front, warnings)
        blocks.append(Heading(f"Part {part.heading.number}: {part.heading.text}", 2))
        blocks += shown or [Paragraph("There are no moments, forces or movements to report.")]
    return blocks


def _for_the_front(block: Block) -> Block:
    if isinstance(block, Paragraph) and block.output == "FAILED":
        return replace(block, text="A check has FAILED. These results must not be used.")
    return block
