"""Whose details go in each title block: the model's, the package's or the template's."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

from hardy.model import schema
from hardy.model.model import Model
from hardy.output.inputs import FileReading, Inputs
from hardy.output.template import checked_logo

# These say who did a piece of work and when, so they stay with their model and never spread from it.
_OF_THE_WORK = ("by", "checked", "approved", "date", "revision")


def given_details(model: Model) -> dict[str, str]:
    return {key: text for key, text in model.project.items() if text and key != "logo"}


def details_in_package(model: Model, package: Mapping[str, str]) -> dict[str, str]:
    own = given_details(model)
    return own | dict(package) | {key: own[key] for key in _OF_THE_WORK if key in own}


def details_in_common(models: Sequence[Model]) -> dict[str, str]:
    """For the cover of models that have no package file: what none of them contradicts."""
    common = {}
    for key in schema.PROJECT.fields:
        texts = {given_details(model).get(key, "") for model in models}
        if key not in _OF_THE_WORK:
            texts -= {""}
        if len(texts) == 1 and (text := texts.pop()):
            common[key] = text
    return common


def other_jobs(models: Sequence[Model], package: Mapping[str, str]) -> list[str]:
    """Warnings of models that seem to have strayed from another job."""
    return [
        str(model.source.problem(("project", "job"), f'The job is "{job}", but the package prints "{package["job"]}".'))
        for model in models
        if (job := model.project.get("job")) and job != package.get("job", job)
    ]


def logo_of(models: Sequence[Model], inputs: Inputs) -> tuple[Path | None, list[str]]:
    """The logo that the models name, and a warning if they do not agree: one file shows one logo."""
    by_content: dict[bytes, Path] = {}
    seen = set()
    for model in models:
        written = model.project.get("logo")
        if written and (named := (Path(model.source.name).parent, written)) not in seen:
            seen.add(named)
            reading = FileReading(model.source, schema.MODEL, inputs)
            logo = checked_logo(written, ("project", "logo"), reading)
            reading.finish()
            assert logo
            by_content.setdefault(logo.read_bytes(), logo)
    if len(by_content) > 1:
        return None, ["The models name different logos, so none of theirs is printed. Name one in a package file."]
    return next(iter(by_content.values()), None), []
