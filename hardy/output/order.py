"""What `hardy sheet` is asked for: reading every file, solving every model, and writing the sheets."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from hardy.errors import InputError, Problem
from hardy.model import schema
from hardy.model.fields import Reading
from hardy.model.model import Model
from hardy.model.reader import build_model
from hardy.model.source import Source
from hardy.output.forms import renderer_for
from hardy.output.inputs import Inputs
from hardy.output.package_file import MAX_MODELS, Package, kind_of, read_package
from hardy.output.project import logo_of
from hardy.output.template import Template, load_template, template_file
from hardy.render.progress import Progress

if TYPE_CHECKING:
    from hardy.analysis.result import Result


class Delivery(NamedTuple):
    results: list[Result]
    warnings: list[str]


@dataclass(frozen=True)
class Order:
    """`files` are models, or one package file. The rest overrides what they say; `options` are for `hardy.solve`."""

    files: tuple[str, ...]
    output: str | None = None
    template: str | None = None
    paper: str | None = None
    detail: str | None = None
    options: Mapping[str, Any] = field(default_factory=dict)

    @property
    def target(self) -> str:
        if self.output:
            return self.output
        first = Path(self.files[0])
        return str(first.parent / f"{first.stem if len(self.files) == 1 else 'calculations'}.pdf")

    def refuse_bad_flags(self) -> None:
        """The faults that are in no file, and so are reported once however many models there are."""
        reading = Reading(Source())
        schema.ANALYSIS.read({key: value for key, value in self.options.items() if value is not None}, (), reading)
        reading.finish()
        if self.template is not None:
            template_file(self.template)
        renderer_for(self.target)

    def carry_out(self, inputs: Inputs, progress: Progress) -> Delivery:
        """Every fault of every file is raised at once, and nothing is written unless there are none."""
        faults = _Faults()
        package, models = self._read(inputs, faults, progress)
        template = Template()
        with faults.gathered():
            template = load_template(package.template if package and self.template is None else self.template, inputs)
        if not (package and package.logo):
            with faults.gathered():
                logo_of(models, inputs)
        if not models:
            faults.finish()

        from hardy.analysis.result import solve, study_of
        from hardy.output.sheet import write_studies

        results = []
        for number, model in enumerate(models, 1):
            progress("Solving model", number, len(models))
            with faults.gathered(model.source.name):
                results.append(solve(model, **self.options))
        faults.finish()
        paper = self.paper or (package.paper if package else None)
        studies = [study_of(result) for result in results]
        written = write_studies(studies, package, self.target, template, paper, self.detail, inputs, progress)
        return Delivery(results, [*_warnings_of(results), *written])

    def _read(self, inputs: Inputs, faults: _Faults, progress: Progress) -> tuple[Package | None, list[Model]]:
        if len(self.files) > MAX_MODELS:
            cause = f"There are {len(self.files)} models, and the limit is {MAX_MODELS}."
            raise InputError(Problem(cause, "Share them among several packages."))
        package, models = None, []
        waiting: list[str | Path] = [*self.files]
        # A package file adds its models to the list as it is walked.
        for number, file in enumerate(waiting, 1):
            progress("Reading file", number, len(waiting))
            with faults.gathered():
                source = inputs.read(file)
                raw = source.parse()
                if len(waiting) == 1 and kind_of(raw) == "package":
                    package, reading = read_package(raw, source, inputs)
                    waiting += [entry.file for entry in package.entries if entry.file]
                    reading.finish()
                else:
                    _refuse_other_kinds(raw, source)
                    models.append(build_model(raw, source))
        return package, models


class _Faults:
    def __init__(self) -> None:
        self._problems: list[Problem] = []

    @contextmanager
    def gathered(self, file: str = "") -> Iterator[None]:
        """`file` is named by any problem that names none."""
        try:
            yield
        except InputError as error:
            self._problems += [replace(problem, file=problem.file or file) for problem in error.problems]

    def finish(self) -> None:
        if self._problems:
            raise InputError(dict.fromkeys(self._problems))


def _refuse_other_kinds(raw: Mapping[str, Any], source: Source) -> None:
    if kind_of(raw) == "package":
        remedy = "Give a package by itself, and list only models in it."
        raise InputError(Problem("This is a package file, where a model is needed.", remedy, source.name))
    if kind_of(raw) == "template":
        remedy = "Name it with --template, or as the template of a package."
        raise InputError(Problem("This is a template, where a model is needed.", remedy, source.name))


def _warnings_of(results: list[Result]) -> Iterator[str]:
    """Among several models, each warning says whose it is."""
    seen = set()
    for result in results:
        name = result.model.source.name
        if os.path.realpath(name) in seen:
            yield f"{name}: The model is in the package more than once."
            continue
        seen.add(os.path.realpath(name))
        for warning in result.warnings:
            yield warning if len(results) == 1 or warning.startswith(name) else f"{name}: {warning}"
