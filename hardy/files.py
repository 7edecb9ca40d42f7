"""Reading files as people save them, and writing files without losing the old ones."""

from __future__ import annotations

import codecs
import os
from collections.abc import Iterable
from pathlib import Path

from hardy.errors import InputError, Problem

MAX_FILE_BYTES = 5_000_000

PathLike = str | os.PathLike[str]


def templates_folder() -> Path:
    """Beside the package in a source tree, inside it in a wheel."""
    package = Path(__file__).resolve().parent
    installed = package / "templates"
    return installed if installed.is_dir() else package.parent / "templates"


def read_bytes(path: PathLike, limit: int = MAX_FILE_BYTES) -> bytes:
    try:
        with open(path, "rb") as file:
            data = file.read(limit + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        raise InputError(
            Problem(f"The file cannot be read ({reason}).", "Check its name and folder.", str(path))
        ) from None
    if len(data) > limit:
        cause = f"The file is larger than the limit of {limit / 1e6:g} MB."
        raise InputError(Problem(cause, "Check that it is the right file, or split it.", str(path)))
    return data


def decode(data: bytes, name: str = "") -> str:
    """UTF-8, UTF-16 or UTF-32, or else Windows-1252, with line ends made uniform."""
    head = data[:200]
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encodings = ["utf-32"]
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif head.count(0) > len(head) / 4:
        encodings = ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    else:
        encodings = ["utf-8", "cp1252"]
    for encoding in encodings:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return tidy_text(text)
    raise InputError(Problem("This is not a text file in a known encoding.", "Save it as UTF-8 text.", name))


def tidy_text(text: str) -> str:
    return text.lstrip("\ufeff").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def require_new(path: str) -> None:
    if os.path.lexists(path):
        raise InputError(Problem("The file already exists.", "Name another file, or move this one away.", path))


def write_atomically(path: PathLike, data: bytes, inputs: Iterable[PathLike | None] = ()) -> None:
    """Replace `path` in one step, so that a failure leaves the old file whole. Never writes over `inputs`."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{target.name[:100]}.{os.getpid()}.tmp"
    try:
        if target.exists():
            if any(source and os.path.exists(source) and target.samefile(source) for source in inputs):
                raise InputError(Problem("The output would replace an input.", "Name another file.", str(path)))
            if not target.is_file():
                raise InputError(Problem("The output is not a plain file.", "Name a file to write.", str(path)))
        try:
            draft.write_bytes(data)
            if target.exists():
                draft.chmod(target.stat().st_mode)
            os.replace(draft, target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        cause = f"The file cannot be written ({error.strerror})."
        remedy = "Check that its folder exists, and close the file if another program has it open."
        raise InputError(Problem(cause, remedy, str(path))) from None
