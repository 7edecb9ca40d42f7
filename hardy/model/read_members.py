"""The `[members]` table: which joints each member joins, and what it is made of."""

from __future__ import annotations

import math
from collections.abc import Collection
from typing import Any

from hardy.errors import nearest_word
from hardy.model.fields import Reading
from hardy.model.read_trusses import read_truss
from hardy.model.schema import MAX_BARS_IN_ALL, MAX_SEGMENTS_IN_ALL
from hardy.model.source import KeyPath
from hardy.model.structure import LENGTH_TOLERANCE, Beam, Constants, Joint, Member, Segment, Truss

CONSTANT_KEYS = ("K", "carry_over", "C1", "C2")
_COMMON_KEYS = ("from", "to", "hinges")
# Handbooks print three figures, so K × carry-over agrees at the two ends to about 1 %.
_RECIPROCITY_TOLERANCE = 0.02


def read_members(data: dict[str, Any], joints: dict[str, Joint], reading: Reading) -> dict[str, Member]:
    """The members that could be read. The others have been refused."""
    members = {}
    defaults = {key: value for key, value in data.get("defaults", {}).items() if value is not None}
    if "EI" in defaults and "I" in defaults:
        reading.refuse(("defaults", "EI"), "Both EI and I are given.", "Keep one of them.")
    trusses: dict[tuple[str, float], Truss | None] = {}
    bars = segments = 0
    for name, entry in data["members"].items():
        path = ("members", name)
        if entry is None or not (reading.sound(*path, "from") and reading.sound(*path, "to")):
            continue
        ends = _ends(name, entry, data["joints"], reading)
        if not ends or not reading.sound(*path) or any(end not in joints for end in ends):
            continue
        start, end = joints[ends[0]], joints[ends[1]]
        length = math.hypot(end.x - start.x, end.y - start.y)
        if length <= 1e-9 * max(abs(start.x), abs(start.y), 1e-6):
            reading.refuse(path, "The member has no length.", f"Check the coordinates of {' and '.join(ends)}.")
            continue
        for hinge in entry.get("hinges", ()):
            if hinge not in ends:
                reading.refuse((*path, "hinges"), f'"{hinge}" is not an end of {name}.', f"Use {' or '.join(ends)}.")
        section: Beam | Constants | Truss | None
        if "truss" in entry:
            _refuse_others(entry, ("truss",), "a truss", path, reading)
            key = (entry["truss"], length)
            if key[0] not in data.get("trusses", {}):
                remedy = nearest_word(key[0], data.get("trusses", {}))
                reading.refuse((*path, "truss"), f'There is no truss "{key[0]}".', remedy)
            elif abs(end.y - start.y) > 1e-9 * length or end.x < start.x:
                remedy = "Put its joints at one height, and give the left one as from."
                reading.refuse(path, "A truss runs level, from its left joint to its right.", remedy)
            elif key not in trusses:
                trusses[key] = read_truss(key[0], data["trusses"][key[0]], length, defaults, reading)
            section = trusses.get(key)
        elif any(key in entry for key in CONSTANT_KEYS):
            section = _constants(entry, length, path, reading)
        else:
            section = _beam(entry, defaults, length, path, reading)
        if section and reading.sound(*path):
            hinges = entry.get("hinges", ())
            members[name] = Member(name, start, end, section, (ends[0] in hinges, ends[1] in hinges))
        bars += len(section.bars) if isinstance(section, Truss) else 0
        segments += len(entry.get("segments", ()))
        for count, limit, what in ((bars, MAX_BARS_IN_ALL, "truss bars"), (segments, MAX_SEGMENTS_IN_ALL, "segments")):
            if count > limit:
                cause = f"This member takes the model past the limit of {limit:,} {what} in all."
                reading.refuse(path, cause, "Split the model into smaller ones.")
                reading.finish()
    return members


def _ends(name: str, entry: dict[str, Any], joints: Collection[str], reading: Reading) -> tuple[str, str] | None:
    path = ("members", name)
    missing = [key for key in ("from", "to") if key in entry and entry[key] not in joints]
    for key in missing:
        reading.refuse((*path, key), f'There is no joint "{entry[key]}".', nearest_word(entry[key], joints))
    if missing:
        return None
    if "from" in entry and "to" in entry:
        return entry["from"], entry["to"]
    cuts = {(name[:cut].rstrip("-_ "), name[cut:].lstrip("-_ ")) for cut in range(1, len(name))}
    spelled = [
        (near, far)
        for near, far in cuts
        if near in joints and far in joints and entry.get("from", near) == near and entry.get("to", far) == far
    ]
    if len(spelled) == 1:
        return spelled[0]
    cause = "spells more than one pair of joints" if spelled else "does not spell two of the joints"
    reading.refuse(path, f'The name "{name}" {cause}.', "Give from and to.")
    return None


def _refuse_others(entry: dict[str, Any], allowed: tuple[str, ...], kind: str, path: KeyPath, reading: Reading) -> None:
    for key in entry:
        if key not in allowed + _COMMON_KEYS:
            reading.refuse((*path, key), f"{key} does not apply to {kind}.", "Remove it.")


def _pair(value: float | tuple[float, float]) -> tuple[float, float]:
    return value if isinstance(value, tuple) else (value, value)


def _constants(entry: dict[str, Any], length: float, path: KeyPath, reading: Reading) -> Constants | None:
    keys = ("C1", "C2") if "C1" in entry or "C2" in entry else ("K", "carry_over")
    _refuse_others(entry, keys, f"a member given by {keys[0]} and {keys[1]}", path, reading)
    if any(key not in entry for key in keys):
        reading.refuse(path, f"{keys[0]} and {keys[1]} go together.", "Give both.")
        return None
    if keys[0] == "C1":
        shear, bending = (length / 2) ** 2 / entry["C2"], 1 / entry["C1"]
        stiffness, carry_over = _pair(shear + bending), _pair((shear - bending) / (shear + bending))
    else:
        stiffness, carry_over = _pair(entry["K"]), _pair(entry["carry_over"])
    near, far = stiffness[0] * carry_over[0], stiffness[1] * carry_over[1]
    if abs(near - far) > _RECIPROCITY_TOLERANCE * max(abs(near), abs(far), 0.05 * min(stiffness)):
        cause = f"K × carry-over must be the same at both ends, but it is {near:.4g} and {far:.4g}."
        reading.refuse(path, cause, "Give both as [near, far], with each factor taken from its own end.")
    elif carry_over[0] * carry_over[1] >= 1 - 1e-9:
        cause = "The two carry-over factors multiply to 1 or more, which no elastic member has."
        reading.refuse(path, cause, "Check the constants and their units.")
    return Constants(stiffness, carry_over, (entry["C1"], entry["C2"]) if keys[0] == "C1" else None)


def _beam(entry: dict[str, Any], defaults: dict[str, Any], length: float, path: KeyPath, reading: Reading) -> Beam:
    given = [key for key in ("EI", "I", "segments") if key in entry]
    if len(given) > 1:
        reading.refuse(path, f"Both {given[0]} and {given[1]} are given.", "Keep one of them.")
    if "shape" in entry and "segments" not in entry:
        reading.refuse((*path, "shape"), "shape describes segments, and there are none.", "Remove it.")
    values = defaults | entry
    combined = "EI" in entry or (not given and "EI" in defaults and "E" not in entry)
    if not given and not combined and "I" not in defaults and values.get("E", 1) != 1:
        reading.refuse(path, "E is given without I.", "Give I, here or in [defaults].")
    if "segments" in entry:
        segments = _segments(entry, length, path, reading)
    else:
        segments = (Segment(0.0, length, _pair(values["EI"] if combined else values.get("I", 1.0))),)
    shear = values["G"] * values["shear_area"] if "G" in values and "shear_area" in values else None
    if shear is None and ("G" in entry or "shear_area" in values):
        reading.refuse(path, "Shear deformation needs both G and shear_area.", "Give both, or neither.")
    if shear and not combined and "E" not in values:
        reading.refuse(path, "Shear deformation needs a real stiffness.", "Give E as well.")
    modulus: Any = values.get("E", None if combined else 1.0)
    axial = modulus * values["A"] if modulus and "A" in values else None
    return Beam(1.0 if combined else modulus, segments, combined, values.get("A"), axial, shear)


def _segments(entry: dict[str, Any], length: float, path: KeyPath, reading: Reading) -> tuple[Segment, ...]:
    listed = entry["segments"]
    total = sum(segment["length"] for segment in listed)
    if abs(total - length) > LENGTH_TOLERANCE * length:
        cause = f"The segments add up to {total:g}, but the member is {length:g} long."
        reading.refuse((*path, "segments"), cause, "Make the two agree.")
    segments, start = [], 0.0
    for index, segment in enumerate(listed):
        end = length if index == len(listed) - 1 else start + segment["length"] * length / total
        parabolic = segment.get("shape", entry.get("shape")) == "parabolic"
        segments.append(Segment(start, end, _pair(segment["I"]), parabolic))
        start = end
    return tuple(segments)
