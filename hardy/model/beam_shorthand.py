"""The `[beam]` table, written out as joints, supports and members."""

from __future__ import annotations

from itertools import accumulate, pairwise
from typing import Any

from hardy.model.fields import Reading
from hardy.model.places import nearest_name

# A span's own stiffness takes the place of what [beam] gives to all of them.
_REPLACES: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(("I", "EI", "segments"), ("I", "EI")),
    **dict.fromkeys(("truss", "K", "C1"), ("E", "I", "EI", "A", "G", "shear_area")),
}


def expand_beam(data: dict[str, Any], reading: Reading) -> None:
    """Fill in `data`. A `[members]` table may add keys, such as hinges, to the spans that it names."""
    for key in ("joints", "supports"):
        if key in data:
            cause = f"[beam] makes its own {key}, so [{key}] cannot stand beside it."
            reading.refuse((key,), cause, "Use one or the other.")
    beam = data["beam"]
    if not reading.sound("beam", "spans"):
        reading.finish()
    count = len(beam["spans"])
    names = [_letters(index) for index in range(count + 1)]
    spans: dict[str, Any] = {near + far: {"from": near, "to": far} for near, far in pairwise(names)}
    supports = beam.get("supports") or []
    if len(supports) != count + 1 and reading.sound("beam", "supports"):
        cause = f"{count} span(s) have {count + 1} joints, but {len(supports)} supports are listed."
        reading.refuse(("beam", "supports"), cause, 'List one for each joint, with "free" where there is none.')
    for key, value in beam.items():
        if key in ("spans", "supports") or not reading.sound("beam", key):
            continue
        values = value if isinstance(value, list) else [value] * count
        if len(values) != count:
            cause = f"There are {count} span(s), but {len(values)} values of {key}."
            reading.refuse(("beam", key), cause, "Give one value for each span, or a single value for all.")
        for span, one in zip(spans.values(), values, strict=False):
            span[key] = one
    for name, extra in data.get("members", {}).items():
        if name not in spans:
            remedy = nearest_name(name, spans)
            reading.refuse(("members", name), f'The beam has no span "{name}".', remedy)
        elif extra:
            replaced = {key for own, keys in _REPLACES.items() if own in extra for key in keys}
            spans[name] = {key: value for key, value in spans[name].items() if key not in replaced} | extra
    data["joints"] = {name: (x, 0.0) for name, x in zip(names, accumulate([0.0, *beam["spans"]]), strict=True)}
    data["supports"] = dict(zip(names, supports, strict=False)) if reading.sound("beam", "supports") else {}
    data["members"] = spans


def _letters(index: int) -> str:
    """A to Z, then AA, AB and so on."""
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
