"""A model's dictionary as the text of a model file."""

import json


def _inline(value):
    if isinstance(value, dict):
        return f"{{ {', '.join(_pairs(value))} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_inline, value))}]"
    return json.dumps(value, ensure_ascii=False)


def _pairs(table):
    return [
        f"{key if key.isidentifier() and key.isascii() else _inline(key)} = {_inline(v)}" for key, v in table.items()
    ]


def to_toml(model):
    tables = {key: value for key, value in model.items() if isinstance(value, dict) and key != "units"}
    lines = _pairs({key: value for key, value in model.items() if key not in tables and key != "loads"})
    for key, table in tables.items():
        lines += ["", f"[{key}]", *_pairs(table)]
    for load in model.get("loads", []):
        lines += ["", "[[loads]]", *_pairs(load)]
    return "\n".join(lines) + "\n"
