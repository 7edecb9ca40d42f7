"""The files that go into a sheet: never to be written over, and watched for change."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from hardy.errors import InputError
from hardy.files import PathLike
from hardy.model.fields import Reading, Record
from hardy.model.source import KeyPath, Source, read_source

State = tuple[int, ...]


def _state(path: str) -> State:
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return ()
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


class Inputs:
    """A file is noted before it is read, so that neither a missing one nor a save during the work is overlooked."""

    def __init__(self) -> None:
        self.noted: dict[str, State] = {}

    def __iter__(self) -> Iterator[str]:
        return iter(self.noted)

    def note(self, path: PathLike) -> None:
        self.noted.setdefault(os.fspath(path), _state(os.fspath(path)))

    def now(self) -> dict[str, State]:
        return {path: _state(path) for path in self.noted}

    def read(self, path: PathLike) -> Source:
        self.note(path)
        return read_source(path)


class FileReading(Reading):
    """The reading of a package or a template, which has keys of its own and names other files."""

    def __init__(self, source: Source, record: Record, inputs: Inputs) -> None:
        super().__init__(source)
        self.record, self.inputs = record, inputs

    def read(self, raw: Mapping[str, Any]) -> dict[str, Any]:
        version = next((value for key, value in raw.items() if self.record.key_for(key) == "format"), 1)
        self.require_format(version, 1)
        return {key: value for key, value in self.record.read(raw, (), self).items() if value is not None}

    def refuse(self, path: KeyPath, cause: str, remedy: str) -> None:
        # TOML puts a key into whichever table was opened last.
        if len(path) > 1 and cause.endswith("is not a key here.") and self.record.key_for(path[-1]):
            remedy = f"{path[-1]} belongs at the top of the file, above the first [table]."
        super().refuse(path, cause, remedy)
        self.problems[-1] = replace(self.problems[-1], remedy=remedy)

    def file(self, path: KeyPath, written: str) -> Path | None:
        """The file that is named at `path`, if there is one."""
        found = beside(self.source, written)
        self.inputs.note(found)
        if os.path.isfile(found):
            return found
        self.refuse(path, *no_such_file(found))
        return None

    def adopt(self, path: KeyPath, error: InputError) -> None:
        """Place the fault of a named file on the line that names it."""
        for problem in error.problems:
            self.refuse(path, problem.cause, problem.remedy)


def beside(source: Source, written: str) -> Path:
    """A path is taken from the folder of the file that gives it, with either kind of slash."""
    return Path(source.name).parent / written.replace("\\", "/")


def no_such_file(path: Path) -> tuple[str, str]:
    """The cause and the remedy."""
    from difflib import get_close_matches

    try:
        close = get_close_matches(path.name[:100], sorted(os.listdir(path.parent)), n=1, cutoff=0.8)
    except (OSError, ValueError):
        close = []
    if close and close[0] != path.name:
        return f'There is no file "{path}".', f'Did you mean "{close[0]}"?'
    return f'There is no file "{path}".', "Give its path from the folder of this file."
