"""In a notebook, a model shows as its drawing and a result as its working."""

from __future__ import annotations

from collections.abc import Iterator

from hardy.analysis.result import Result, study_of
from hardy.document.blocks import Block, Figure, Heading, Paragraph
from hardy.model.model import Model
from hardy.render.html import html_fragment
from hardy.sheets.figures.loads import structure_panel
from hardy.sheets.package.sections import sections_of
from hardy.sheets.sheet import calculation_sheet


def notebook_html(shown: object) -> str:
    if isinstance(shown, Model):
        return html_fragment(_drawings(shown))
    assert isinstance(shown, Result)
    sections = sections_of(calculation_sheet(study_of(shown)).blocks)
    # The model's text is in a cell of its own.
    return html_fragment(block for key, section in sections if key != "input" for block in section)


def _drawings(model: Model) -> Iterator[Block]:
    """One for each load case. Nothing is solved, so an unstable structure can be looked at too."""
    if model.title:
        yield Heading(model.title, 2)
    levels = len({joint.y for joint in model.joints.values()})
    for index, case in enumerate(model.cases):
        caption = f"Case {case}" * (len(model.cases) > 1)
        panel = structure_panel(model, model.loads_in({case: 1.0}), caption, dimensions=not index)
        yield Figure((panel,), min(400, 150 + 35 * levels), wide=True)
    for warning in model.warnings:
        yield Paragraph(f"Warning: {warning}", "warning")
