"""Writing the calculation sheets of one result, or the package of several, to a file."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import PurePath

from hardy.analysis.result import Result, study_of
from hardy.analysis.study import Study
from hardy.document.blocks import Document, Heading
from hardy.errors import InputError, Problem, nearest_word
from hardy.files import PathLike, write_atomically
from hardy.model.source import Source
from hardy.output.forms import renderer_for
from hardy.output.inputs import Inputs, beside
from hardy.output.package_file import DEFAULT_TITLE, MAX_MODELS, Entry, Package
from hardy.output.project import details_in_common, details_in_package, logo_of, other_jobs
from hardy.output.template import Template, load_template
from hardy.render.progress import Progress, unreported
from hardy.render.style import PAPERS, Style
from hardy.sheets.package.binding import front_matter, part_of
from hardy.sheets.sheet import stamp_of


def write_sheet(
    results: Result | Iterable[Result],
    /,
    path: PathLike,
    *,
    template: PathLike | None = None,
    paper: str | None = None,
    detail: str | None = None,
) -> list[str]:
    """Write the calculation sheet of a result, or a package of several, and return any warnings about how it was set.

    The extension of `path` chooses the form. `template` is "pad" (the default), "report", "handout" or the path of a
    template file. `paper` is "a4" or "letter", and overrides the template's. `detail` is "full" or "summary"; by
    default it is full unless the structure is too large to check by hand.
    """
    if paper not in (None, *PAPERS):
        raise InputError(Problem(f'There is no paper "{paper}".', nearest_word(str(paper), PAPERS)))
    if not isinstance(path, str | os.PathLike):
        raise InputError(Problem("This is not the path of a file.", 'Pass one like "frame.pdf".'))
    studies = [study_of(result) for result in (results if isinstance(results, Iterable) else [results])]
    if not 1 <= len(studies) <= MAX_MODELS:
        raise InputError(Problem(f"There are {len(studies)} results.", f"Pass from 1 to the limit of {MAX_MODELS}."))
    inputs = Inputs()
    return write_studies(studies, None, path, load_template(template, inputs), paper, detail, inputs)


def write_studies(
    studies: Sequence[Study],
    package: Package | None,
    path: PathLike,
    template: Template,
    paper: str | None,
    detail: str | None,
    inputs: Inputs,
    progress: Progress = unreported,
) -> list[str]:
    """`package`, if there is one, has an entry for each study. No file of `inputs` is written over."""
    render, models = renderer_for(path), [study.model for study in studies]
    for model in models:
        inputs.note(model.source.name)
        if model.project.get("logo"):
            inputs.note(beside(model.source, model.project["logo"]))
    logo, warnings = (package.logo, []) if package and package.logo else logo_of(models, inputs)
    warnings += other_jobs(models, package.project) if package else []
    style = replace(template.style, paper=paper or template.style.paper, logo=logo or template.style.logo)
    documents = _documents(studies, package, template, detail, progress)
    if PurePath(path).suffix.lower() == ".pdf":
        data, more = _render_pdf(documents, style, progress)
    else:
        progress("Setting the sheets", 1, 1)
        data, more = render(documents, style)
    write_atomically(path, data, inputs)
    return warnings + more


def _render_pdf(documents: Sequence[Document], style: Style, progress: Progress) -> tuple[bytes, list[str]]:
    from hardy.render.pdf import render_pdf

    return render_pdf(documents, style, progress)


def _documents(
    studies: Sequence[Study], package: Package | None, template: Template, detail: str | None, progress: Progress
) -> list[Document]:
    alone = len(studies) == 1 and not package
    firm = {"firm": template.firm} if template.firm else {}
    parts = []
    for number, study in enumerate(studies, 1):
        progress("Writing up model", number, len(studies))
        entry = package.entries[number - 1] if package else Entry()
        part = part_of(study, detail or entry.detail, template.omit, None if alone else number, entry.notes)
        document = replace(
            part.document, project=firm | details_in_package(study.model, package.project if package else {})
        )
        parts.append(replace(part, document=_retitled(document, entry.title) if entry.title else document))
    if alone:
        return [parts[0].document]
    project = firm | details_in_common([study.model for study in studies]) | dict(package.project if package else {})
    title, source = (package.title, package.source) if package else (DEFAULT_TITLE, Source())
    heading = Document(title, (), project, stamp_of(source))
    notes, revisions = (package.notes, package.revisions) if package else ("", ())
    return [*front_matter(heading, notes, revisions, parts, template.omit), *(part.document for part in parts)]


def _retitled(document: Document, title: str) -> Document:
    first, *blocks = document.blocks
    assert isinstance(first, Heading)
    return replace(document, subject=title, blocks=(replace(first, text=title), *blocks))
