"""Package files: a list of models, with the project's details given once."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from hardy.errors import InputError, nearest_word
from hardy.model import schema
from hardy.model.fields import Choice, Either, Integer, ListOf, Record, Text
from hardy.model.source import KeyPath, Source
from hardy.output.inputs import FileReading, Inputs
from hardy.output.template import checked_logo, is_a_name, template_file
from hardy.render.style import PAPERS

MAX_MODELS = 500
DEFAULT_TITLE = "Structural calculations"

_NOTES, _FILE = Text(20_000), Text(1000)
_ENTRY = Record(
    {"file": _FILE, "title": Text(), "notes": _NOTES, "detail": Choice("full", "summary")}, required=("file",)
)
_REVISION = Record(
    dict.fromkeys(("revision", "date", "description", "by", "checked", "approved"), Text()), required=("revision",)
)
PACKAGE = Record(
    {
        "format": Integer(1, 1),
        "title": Text(),
        "notes": _NOTES,
        "template": _FILE,
        "paper": Choice(*PAPERS),
        "project": schema.PROJECT,
        "revisions": ListOf(_REVISION, 100),
        "models": ListOf(Either(_FILE, _ENTRY), MAX_MODELS, least=1),
    },
    required=("models",),
)


@dataclass(frozen=True)
class Entry:
    """A model's place in a package. `title` stands for the model's own."""

    file: Path | None = None
    title: str = ""
    notes: str = ""
    detail: str | None = None


@dataclass(frozen=True)
class Package:
    source: Source
    entries: tuple[Entry, ...]
    title: str = DEFAULT_TITLE
    notes: str = ""
    project: Mapping[str, str] = field(default_factory=dict)
    revisions: tuple[Mapping[str, str], ...] = ()
    logo: Path | None = None
    template: Path | None = None
    paper: str | None = None


def kind_of(raw: Mapping[str, Any]) -> Literal["model", "package", "template", "other"]:
    """What a file is meant to be, even with keys mistyped or misplaced, so that its errors speak of the right thing."""
    keys = {key.strip().casefold() for key in raw}
    if "models" in keys:
        return "package"
    if keys & {"units", "joints", "members", "beam"}:
        return "model"
    inner = {key.casefold() for table in raw.values() if isinstance(table, Mapping) for key in table}
    if (keys | inner) & {"models", "model", "revisions", "template"}:
        return "package"
    return "template" if keys & {"page", "fonts", "title_block", "omit"} else "other"


def models_in(folder: Path) -> list[Path]:
    """In the order of their names, with 2 before 10."""
    found = []
    for path in folder.glob("*.toml"):
        with suppress(InputError):
            found += [path] * (path.is_file() and kind_of(Inputs().read(path).parse()) == "model")
    return sorted(found, key=lambda path: re.sub(r"\d+", lambda number: number[0].zfill(12), path.name.casefold()))


def read_package(raw: Mapping[str, Any], source: Source, inputs: Inputs) -> tuple[Package, FileReading]:
    """The package as far as it is sound, so that its models' faults can be reported with its own."""
    reading = FileReading(source, PACKAGE, inputs)
    data = reading.read(raw)
    entries = [_entry(given, ("models", index), reading) for index, given in enumerate(data.get("models", []))]
    project = {key: text for key, text in data.get("project", {}).items() if text}
    revisions = tuple(data.get("revisions", ())) if reading.sound("revisions") else ()
    logo = checked_logo(project.pop("logo"), ("project", "logo"), reading) if "logo" in project else None
    package = Package(
        source,
        tuple(entry for entry in entries if entry.file),
        data.get("title") or DEFAULT_TITLE,
        data.get("notes", ""),
        _current_revision(project, revisions, reading) | project,
        revisions,
        logo,
        _template(data["template"], reading) if data.get("template") else None,
        data.get("paper"),
    )
    return package, reading


def _entry(given: str | dict[str, Any] | None, path: KeyPath, reading: FileReading) -> Entry:
    if isinstance(given, str):
        return Entry(reading.file(path, given))
    if not given or given.get("file") is None:
        return Entry()
    file = reading.file((*path, "file"), given["file"])
    return Entry(file, given.get("title") or "", given.get("notes") or "", given.get("detail"))


def _template(written: str, reading: FileReading) -> Path | None:
    if not is_a_name(written):
        return reading.file(("template",), written)
    try:
        return Path(template_file(written))
    except InputError as error:
        reading.adopt(("template",), error)
        return None


def _current_revision(
    project: Mapping[str, str], revisions: tuple[Mapping[str, str], ...], reading: FileReading
) -> dict[str, str]:
    """The name and date of the last revision, unless the project names another."""
    by_name: dict[str, Mapping[str, str]] = {}
    for index, revision in enumerate(revisions):
        if revision["revision"] in by_name:
            cause = f'Revision "{revision["revision"]}" is given twice.'
            reading.refuse(("revisions", index, "revision"), cause, "Rename one of them.")
        by_name[revision["revision"]] = revision
    if not revisions:
        return {}
    name = project.get("revision", revisions[-1]["revision"])
    if name not in by_name:
        cause = f'Revision "{name}" is not among the [[revisions]].'
        reading.refuse(("project", "revision"), cause, f"{nearest_word(name, by_name)} Or add it to them.")
        return {}
    return {key: by_name[name][key] for key in ("revision", "date") if by_name[name].get(key)}
