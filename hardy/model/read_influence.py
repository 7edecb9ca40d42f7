"""The `[[influence]]` tables."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any

from hardy.errors import nearest_word
from hardy.model import units as u
from hardy.model.fields import Choice, Flag, ListOf, Name, Quantity, Reading, Record, Text
from hardy.model.influence import COMPONENTS, Influence, Leg, Train
from hardy.model.model import Model
from hardy.model.places import nearest_name, place_on
from hardy.model.source import KeyPath, Source
from hardy.model.structure import Constants, Member, Support, Truss

MAX_LINES, MAX_PATH, MAX_TRAIN = 50, 200, 100

# For each effect: the keys that place it, and those of them that must be given.
_PLACES = {
    "reaction": (("joint", "component"), ("joint",)),
    "moment": (("member", "at"), ("member", "at")),
    "shear": (("member", "at"), ("member", "at")),
    "bar-force": (("member", "bar"), ("member", "bar")),
}

INFLUENCE = Record(
    {
        "effect": Choice(*_PLACES, aliases={"bar": "bar-force", "bending-moment": "moment"}),
        "joint": Name(),
        "component": Choice(*COMPONENTS),
        "member": Name(),
        "at": Quantity(u.LENGTH),
        "bar": Text(90),
        "path": ListOf(Name(), MAX_PATH, least=1),
        "chord": Choice("top", "bottom"),
        "train": ListOf(Quantity(u.FORCE), MAX_TRAIN, least=1),
        "spacings": ListOf(Quantity(u.LENGTH, "positive"), MAX_TRAIN - 1),
        "reversible": Flag(),
    },
    required=("effect",),
)


def read_influences(
    data: Mapping[str, Any], members: Mapping[str, Member], supports: Mapping[str, Support], reading: Reading
) -> tuple[Influence, ...]:
    """A structure with faults of its own is not searched for more."""
    if not all(reading.sound(key) for key in ("members", "joints", "supports", "trusses", "defaults", "beam")):
        return ()
    lines = (
        _read(entry, members, supports, ("influence", index), reading)
        for index, entry in enumerate(data.get("influence", []))
        if reading.sound("influence", index)
    )
    return tuple(line for line in lines if line)


def with_influence(model: Model, keys: Mapping[str, Any]) -> Model:
    """`model` with one line, given by the keys of an `[[influence]]` table, in place of its own."""
    reading = Reading(Source())
    reading.units = model.units
    entry = INFLUENCE.read(keys, (), reading)
    reading.finish()
    line = _read(entry, model.members, model.supports, (), reading)
    reading.finish()
    assert line
    return replace(model, influences=(line,))


def _read(
    entry: dict[str, Any],
    members: Mapping[str, Member],
    supports: Mapping[str, Support],
    path: KeyPath,
    reading: Reading,
) -> Influence | None:
    effect = entry["effect"]
    allowed, required = _PLACES[effect]
    for key in ("joint", "component", "member", "at", "bar"):
        if key in entry and key not in allowed:
            remedy = f"A {effect} is placed by {' and '.join(allowed)}."
            reading.refuse((*path, key), f"{key} does not apply to a {effect}.", remedy)
        elif key in required and key not in entry:
            reading.refuse(path, f"The influence line of a {effect} needs {key}.", f"Add {key}.")
    if not reading.sound(*path):
        return None
    place = (
        _support(entry, supports, path, reading) if effect == "reaction" else _section(entry, members, path, reading)
    )
    legs = _given_path(entry, members, path, reading) if "path" in entry else _deck(members, path, reading)
    for leg in legs:
        if isinstance(members[leg.member].section, Constants):
            cause = f"Member {leg.member} is given by its constants, so a moving load's fixed-end moments are unknown."
            reading.refuse((*path, "path"), cause, "Give its section, or a path that leaves it out.")
    if legs and "chord" in entry and not any(isinstance(members[leg.member].section, Truss) for leg in legs):
        reading.refuse((*path, "chord"), "The load crosses no truss.", "Remove chord.")
    train = _train(entry, path, reading)
    if not reading.sound(*path):
        return None
    return Influence(effect, legs, chord=entry.get("chord", "top"), train=train, **place)


def _support(entry: dict[str, Any], supports: Mapping[str, Support], path: KeyPath, reading: Reading) -> dict[str, Any]:
    joint, component = entry["joint"], entry.get("component", "Fy")
    if joint not in supports:
        reading.refuse((*path, "joint"), f'There is no support at "{joint}".', nearest_word(joint, supports))
    elif not supports[joint].restrains(COMPONENTS.index(component)):
        held = [name for d, name in enumerate(COMPONENTS) if supports[joint].restrains(d)]
        cause = f"The support at {joint} has no reaction {component}."
        reading.refuse((*path, "component"), cause, f"Set component to {' or '.join(held)}.")
    return {"joint": joint, "component": component}


def _member(name: str, members: Mapping[str, Member], path: KeyPath, reading: Reading) -> Member | None:
    if name not in members:
        remedy = nearest_name(name, members)
        reading.refuse(path, f'There is no member "{name}".', remedy)
    return members.get(name)


def _section(entry: dict[str, Any], members: Mapping[str, Member], path: KeyPath, reading: Reading) -> dict[str, Any]:
    member = _member(entry["member"], members, (*path, "member"), reading)
    if member is None:
        return {}
    if "at" in entry:
        return {"member": member.name, "at": place_on(member, entry["at"], (*path, "at"), reading)}
    if not isinstance(member.section, Truss):
        remedy = "Name a member that has a truss, or ask for a moment or a shear."
        reading.refuse((*path, "member"), f"Member {member.name} is not a truss.", remedy)
        return {}
    bars = member.section.bars
    names = {f"{bar.end}-{bar.start}": bar.name for bar in bars} | {bar.name: bar.name for bar in bars}
    if entry["bar"] not in names:
        remedy = nearest_word(entry["bar"], [bar.name for bar in bars])
        reading.refuse((*path, "bar"), f'The truss of {member.name} has no bar "{entry["bar"]}".', remedy)
    return {"member": member.name, "bar": names.get(entry["bar"], "")}


def _given_path(
    entry: dict[str, Any], members: Mapping[str, Member], path: KeyPath, reading: Reading
) -> tuple[Leg, ...]:
    place = (*path, "path")
    chain = [member for name in entry["path"] if (member := _member(name, members, place, reading))]
    if not reading.sound(*place):
        return ()
    if len(set(entry["path"])) < len(chain):
        reading.refuse(place, "The path crosses a member twice.", "Name each member once.")
        return ()
    first = chain[0]
    joint = first.joints[len(chain) > 1 and first.end.name not in chain[1].joints]
    legs = []
    for member in chain:
        if joint not in member.joints:
            cause = f"Member {member.name} does not carry on from the member before it."
            reading.refuse(place, cause, "List the members in the order in which the load crosses them.")
            return ()
        legs.append(Leg(member.name, joint == member.start.name))
        joint = member.joints[legs[-1].forward]
    return tuple(legs)


def _deck(members: Mapping[str, Member], path: KeyPath, reading: Reading) -> tuple[Leg, ...]:
    """From left to right over the members that are not steep, if they form one line."""
    gentle = [member for member in members.values() if abs(member.direction[0]) > 0.7]
    chain = sorted(gentle, key=lambda member: min(member.start.x, member.end.x))
    ends = [member.joints[:: 1 if member.direction[0] > 0 else -1] for member in chain]
    if not 0 < len(chain) <= MAX_PATH or any(left[1] != right[0] for left, right in pairwise(ends)):
        cause = f"The load's path is not plain: the beams do not form one line of at most {MAX_PATH} spans."
        reading.refuse(path, cause, "Give path, the members in the order in which the load crosses them.")
        return ()
    return tuple(Leg(member.name, member.direction[0] > 0) for member in chain)


def _train(entry: dict[str, Any], path: KeyPath, reading: Reading) -> Train | None:
    if "train" not in entry:
        for key in ("spacings", "reversible"):
            if key in entry:
                reading.refuse((*path, key), f"{key} describes a train, and there is none.", "Give its loads as train.")
        return None
    loads, spacings = entry["train"], entry.get("spacings", [])
    if len(spacings) != len(loads) - 1:
        cause = f"A train of {len(loads)} load(s) has {len(loads) - 1} spacing(s), not {len(spacings)}."
        reading.refuse((*path, "spacings"), cause, "Give as spacings the distance from each load to the next.")
    return Train(tuple(loads), tuple(spacings), entry.get("reversible", True))
