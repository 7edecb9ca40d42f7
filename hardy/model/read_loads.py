"""The `[[loads]]` tables."""

from __future__ import annotations

from typing import Any

from hardy.errors import nearest_word
from hardy.model.fields import Reading
from hardy.model.loads import (
    CoupleLoad,
    DistributedLoad,
    JointLoad,
    Load,
    NodeLoad,
    PointLoad,
    SupportMovement,
    TemperatureLoad,
)
from hardy.model.places import nearest_name, place_on
from hardy.model.source import KeyPath
from hardy.model.structure import Beam, Constants, Member, Support, Truss

# For each key that makes a member load: the keys that may go with it, and those that must.
_COMPANIONS = {
    "w": (("start", "end", "projected", "direction", "chord"), ()),
    "P": (("at", "direction", "chord"), ("at",)),
    "M": (("at", "direction"), ("at",)),
    "dT": (("depth", "alpha"), ("alpha",)),
    "node": (("Fx", "Fy"), ()),
}
_FORCE_KEYS = ("Fx", "Fy", "M")
_MOVEMENT_KEYS = {"dx": 0, "dy": 1, "settlement": 1, "rotation": 2}
_SENSES = {"clockwise": 1.0, "counterclockwise": -1.0}


def read_loads(
    data: dict[str, Any], members: dict[str, Member], supports: dict[str, Support], reading: Reading
) -> tuple[Load, ...]:
    loads: list[Load] = []
    for index, entry in enumerate(data.get("loads", [])):
        path = ("loads", index)
        if entry is None:
            continue
        for kind in ("member", "joint"):
            name, known = entry.get(kind), data[kind + "s"]
            if name is not None and name not in known:
                remedy = nearest_name(name, known)
                reading.refuse((*path, kind), f'There is no {kind} "{name}".', remedy)
        if not reading.sound(*path):
            continue
        if ("member" in entry) == ("joint" in entry):
            reading.refuse(path, "A load acts on one member or one joint.", "Give either member or joint.")
        elif "joint" in entry:
            loads += _joint_loads(entry, supports, path, reading)
        elif entry["member"] in members:
            if "dT" in entry and data.get("defaults", {}).get("alpha") is not None:
                entry = {"alpha": data["defaults"]["alpha"]} | entry
            loads += _member_loads(entry, members[entry["member"]], path, reading)
    return tuple(loads)


def _identity(entry: dict[str, Any], path: KeyPath) -> dict[str, Any]:
    return {"case": entry.get("case", "default"), "number": int(path[1]) + 1}


def _moment(entry: dict[str, Any], path: KeyPath, reading: Reading) -> float:
    direction = entry.get("direction", "clockwise")
    if direction not in _SENSES or ("direction" in entry and "M" not in entry):
        cause = "Here direction can only turn a moment M, clockwise or counterclockwise."
        reading.refuse((*path, "direction"), cause, "Fx is positive to the right, and Fy upward.")
    return float(entry.get("M", 0.0) * _SENSES.get(direction, 1.0))


def _joint_loads(entry: dict[str, Any], supports: dict[str, Support], path: KeyPath, reading: Reading) -> list[Load]:
    joint = entry["joint"]
    remedy = "A joint takes Fx, Fy (upward positive) and M; a support also settlement, dx, dy and rotation."
    for key in entry:
        if key not in ("joint", "case", "direction", *_FORCE_KEYS, *_MOVEMENT_KEYS):
            reading.refuse((*path, key), f"{key} does not apply to a joint.", remedy)
    loads: list[Load] = []
    forces = (entry.get("Fx", 0.0), entry.get("Fy", 0.0), _moment(entry, path, reading))
    if any(key in entry for key in _FORCE_KEYS):
        loads.append(JointLoad(joint=joint, components=forces, **_identity(entry, path)))
    moved = [key for key in _MOVEMENT_KEYS if key in entry]
    for key in moved:
        known = reading.sound("supports") and reading.sound("beam")
        if known and not supports.get(joint, Support()).restrains(_MOVEMENT_KEYS[key]):
            cause = f"No support holds {joint} in the direction of {key}, so it cannot be moved that way."
            reading.refuse((*path, key), cause, "Move a support only in a direction that it holds.")
    if "dy" in entry and "settlement" in entry:
        reading.refuse(path, "Both settlement and dy are given.", "Keep one: settlement is downward, dy upward.")
    if moved:
        movement = (
            entry.get("dx", 0.0),
            entry.get("dy", 0.0) - entry.get("settlement", 0.0),
            entry.get("rotation", 0.0),
        )
        loads.append(SupportMovement(joint=joint, components=movement, **_identity(entry, path)))
    if not loads and reading.sound(*path):
        reading.refuse(path, "The load has no size.", remedy)
    return loads


def _member_loads(entry: dict[str, Any], member: Member, path: KeyPath, reading: Reading) -> list[Load]:
    kinds = [key for key in _COMPANIONS if key in entry]
    if len(kinds) != 1:
        cause = f"The load gives both {kinds[0]} and {kinds[1]}." if kinds else "The load has no size."
        if not kinds and ("Fx" in entry or "Fy" in entry):
            cause = "Fx and Fy act on a joint or a truss node. A force within a span is P, with at and direction."
        reading.refuse(path, cause, "Each [[loads]] on a member gives one of w, P, M, dT or a truss node.")
        return []
    kind = kinds[0]
    _check_keys(entry, kind, member, path, reading)
    if not reading.sound(*path):
        return []
    common = {"member": member.name, "fem": entry.get("fem"), **_identity(entry, path)}

    def position(key: str, default: float = 0.0) -> float:
        return place_on(member, entry.get(key, default), (*path, key), reading)

    if kind == "M":
        return [CoupleLoad(moment=_moment(entry, path, reading), at=position("at"), **common)]
    if kind == "node":
        return [NodeLoad(node=entry["node"], components=(entry.get("Fx", 0.0), entry.get("Fy", 0.0)), **common)]
    size = entry[kind] if isinstance(entry[kind], tuple) else (entry[kind], entry[kind])
    if kind == "dT":
        if size[0] != size[1] and "depth" not in entry and isinstance(member.section, Beam):
            reading.refuse(path, "A temperature that varies through the member needs its depth.", "Give depth.")
        return [TemperatureLoad(top=size[0], bottom=size[1], alpha=entry["alpha"], depth=entry.get("depth"), **common)]
    if entry.get("direction") in _SENSES:
        reading.refuse((*path, "direction"), f"{kind} is a force.", "Use down, up, left, right or normal.")
    common |= {"direction": entry.get("direction", "down"), "chord": entry.get("chord", "top")}
    if kind == "P":
        return [PointLoad(force=size[0], at=position("at"), **common)]
    start, end = position("start"), position("end", member.length)
    if start >= end and reading.sound(*path):
        reading.refuse(path, f"The load starts at {start:g} and ends at {end:g}.", "Make end greater than start.")
    load = DistributedLoad(intensity=size, start=start, end=end, projected=entry.get("projected", False), **common)
    if load.projected and reading.sound(*path):
        (x, y), (cos, sin) = load.unit_vector(member), member.direction
        if abs(x * sin - y * cos) < 1e-12:
            cause = "The load acts along the member, so its projected length is zero."
            reading.refuse((*path, "projected"), cause, "Remove projected, or change the direction.")
    return [load]


def _check_keys(entry: dict[str, Any], kind: str, member: Member, path: KeyPath, reading: Reading) -> None:
    allowed, required = _COMPANIONS[kind]
    section = member.section
    for key in entry:
        if key not in (kind, "member", "case", "fem", *allowed):
            remedy = f"{kind} takes {', '.join(allowed)}."
            reading.refuse((*path, key), f"{key} does not apply to a load given by {kind}.", remedy)
    for key in required:
        if key not in entry:
            reading.refuse(path, f"A load given by {kind} needs {key}.", f"Add {key}.")
    if isinstance(section, Constants) and "fem" not in entry:
        cause = f"Member {member.name} is given by its constants, so its fixed-end moments cannot be worked out."
        reading.refuse(path, cause, "Add fem = [near, far], clockwise positive.")
    if "fem" in entry and not isinstance(section, Constants):
        reading.refuse((*path, "fem"), "fem is only for a member given by its constants.", "Remove it.")
    if not isinstance(section, Truss):
        for key in ("node", "chord"):
            if key in entry:
                reading.refuse((*path, key), f"Member {member.name} is not a truss.", f"Remove {key}.")
    elif kind == "M":
        reading.refuse((*path, "M"), "A pin-jointed truss cannot take a couple.", "Apply two forces at nodes.")
    elif kind == "node" and entry["node"] not in section.nodes:
        remedy = nearest_word(entry["node"], section.nodes)
        reading.refuse((*path, "node"), f'Truss "{section.name}" has no node "{entry["node"]}".', remedy)
    elif kind == "node" and "Fx" not in entry and "Fy" not in entry:
        reading.refuse(path, "The load has no size.", "Give Fx or Fy.")
