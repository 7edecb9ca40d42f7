"""The forms that a document can take, chosen by the extension of its file."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import PurePath

from hardy.document.blocks import Document
from hardy.errors import InputError, Problem, nearest_word
from hardy.files import PathLike
from hardy.render.style import Style

# Documents and a style to the bytes of a file, with any warnings.
Renderer = Callable[[Sequence[Document], Style], tuple[bytes, list[str]]]

_MODULES = {".pdf": "pdf", ".html": "html", ".htm": "html", ".md": "markdown", ".xlsx": "workbook"}


def renderer_for(path: PathLike) -> Renderer:
    suffix = PurePath(path).suffix.lower()
    if suffix not in _MODULES:
        cause = f'hardy cannot write a "{suffix}" file.' if suffix else "The output has no extension."
        raise InputError(Problem(cause, nearest_word(suffix, _MODULES), str(path)))
    name = _MODULES[suffix]
    renderer: Renderer = getattr(import_module(f"hardy.render.{name}"), f"render_{name}")
    return renderer
