"""Moment distribution and the other hand methods of structural analysis, as calculation sheets.

The names in `__all__` are the public API. The subpackages are private, and may change in any release.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from hardy.errors import HardyError, InputError, UnstableError
from hardy.version import __version__

if TYPE_CHECKING:
    from hardy.analysis.result import Result, solve
    from hardy.checking.result import check
    from hardy.model.model import Model
    from hardy.model.reader import load, loads
    from hardy.output.sheet import write_sheet

__all__ = [
    "HardyError",
    "InputError",
    "Model",
    "Result",
    "UnstableError",
    "__version__",
    "check",
    "load",
    "loads",
    "solve",
    "write_sheet",
]

# Imported on first use, so that a command pays only for what it needs.
_HOMES = {
    "Model": "model.model",
    "load": "model.reader",
    "loads": "model.reader",
    "Result": "analysis.result",
    "solve": "analysis.result",
    "check": "checking.result",
    "write_sheet": "output.sheet",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'hardy' has no attribute '{name}'")
    return getattr(import_module(f"hardy.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
