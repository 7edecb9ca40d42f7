"""A model's keys, written out as the TOML file that a person would type."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

Data = dict[str, Any]


def model_text(data: Mapping[str, Any]) -> str:
    inline = {key: value for key, value in data.items() if key == "units" or not isinstance(value, Mapping | list)}
    parts = [_lines(inline)]
    for key, value in data.items():
        if key in inline:
            continue
        if isinstance(value, list):
            parts += [f"[[{_key(key)}]]\n{_lines(entry)}" for entry in value]
        elif key == "trusses":
            parts += [f"[trusses.{_key(name)}]\n{_lines(truss)}" for name, truss in value.items()]
        elif value:
            parts.append(f"[{_key(key)}]\n{_lines(value)}")
    return "\n".join(parts)


def _lines(table: Mapping[str, Any]) -> str:
    return "".join(f"{_key(key)} = {_value(value)}\n" for key, value in table.items())


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _value(key)


def _value(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return repr(float(value)).removesuffix(".0")
    if isinstance(value, Mapping):
        entries = ", ".join(f"{_key(key)} = {_value(entry)}" for key, entry in value.items())
        return f"{{ {entries} }}" if entries else "{}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_value, value))}]"
    escaped = re.sub(r'["\\]', r"\\\g<0>", str(value)).replace("\n", "\\n")
    return '"' + re.sub(r"[\x00-\x1f\x7f]", lambda control: f"\\u{ord(control[0]):04x}", escaped) + '"'
