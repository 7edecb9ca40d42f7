"""The worksheet that recalculates: every distribution table of a document, and the sway that joins them."""

from __future__ import annotations

from dataclasses import replace

from hardy.document.blocks import Document, Heading, Paragraph, Stage, Table
from hardy.render.inline import title_of
from hardy.render.workbook.iteration import write_iteration
from hardy.render.workbook.page import NOTE, WARNING, Look, Page
from hardy.render.workbook.printed import write_heading, write_table
from hardy.render.workbook.sway import Worked, write_forces, write_superposition
from hardy.working.notation import plain


def live_tables(document: Document) -> list[Table]:
    return [block for block in document.blocks if isinstance(block, Table) and (block.iteration or block.superposition)]


def write_live(page: Page, document: Document, printed_page: str) -> list[str]:
    """Returns a warning for each table that has to stand as plain numbers."""
    tables = live_tables(document)
    sways = {stage.name for table in tables if table.superposition for stage in table.superposition.stages[1:]}
    write_heading(page, replace(title_of(document), anchor=page.name))
    # This worksheet opens first, so it must not hide a failed check.
    for text in dict.fromkeys(b.text for b in document.blocks if isinstance(b, Paragraph) and b.tone == "warning"):
        page.say((f"From “{printed_page}”: ", text), WARNING)
    page.say(
        "Change a shaded cell, and the formulas on this worksheet rework the totals, with the rounding of the printed "
        "sheet. Larger moments take more cycles: these are folded above the row “Further cycles”, which is their sum. "
        f"Each loading stands alone. The worksheet “{printed_page}”, with any combinations and envelopes and all the "
        "results and checks, does not follow.",
        NOTE,
    )
    if any(table.stage or table.superposition for table in tables):
        page.say(
            "A prop’s force “with no end moments” is what the loads alone ask of it: minus the load on the sway. It "
            "does not follow the fixed-end moments. If a new load pushes along a sway, change that cell as well.",
            NOTE,
        )
    worked: dict[str, Worked] = {}
    warnings: list[str] = []
    headings: list[Heading] = []
    for block in document.blocks:
        if isinstance(block, Heading) and block.level:
            headings = [*(heading for heading in headings if heading.level < block.level), block]
        elif isinstance(block, Table) and (block.iteration or block.superposition):
            while headings:
                write_heading(page, replace(headings.pop(0), anchor=""))
            if not (_write_stage(page, block, worked, sways) if block.iteration else _write_sum(page, block, worked)):
                if block.superposition:
                    page.say(block.caption, Look(bold=True))
                write_table(page, block, 0)
                page.say("These are the printed numbers. They do not follow a change.", WARNING)
                warnings.append(
                    f'"{plain(block.caption)}" in "{document.subject}" is written as plain numbers, because formulas '
                    "would not give the same digits. Fewer decimals may help."
                )
    return warnings


def _write_stage(page: Page, table: Table, worked: dict[str, Worked], sways: set[str]) -> bool:
    page.gap()
    page.say(table.caption, Look(bold=True))
    total_row = write_iteration(page, table, of_loads=not (table.stage and table.stage.name in sways))
    if total_row is not None and table.stage:
        worked[table.stage.name] = write_forces(page, table.stage, total_row, table.stage.name not in sways)
    elif total_row is not None and "no-sway" in plain(table.caption).casefold():
        page.say("These totals are with the props in place. Their sway correction does not follow a change.", WARNING)
    return total_row is not None


def _write_sum(page: Page, table: Table, worked: dict[str, Worked]) -> bool:
    assert table.superposition
    stages = table.superposition.stages
    if any(stage.name not in worked and _has_table(stage) for stage in stages):
        return False
    for index, stage in enumerate(stages):
        if stage.name not in worked:
            page.gap()
            page.say(f"{f'Sway {index}' if index else 'The no-sway stage'} has no moment to distribute.")
            worked[stage.name] = write_forces(page, stage, None, of_loads=not index)
    return write_superposition(page, table, [worked[stage.name] for stage in stages])


def _has_table(stage: Stage) -> bool:
    return any(stage.per_moment)
