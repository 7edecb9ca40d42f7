"""From a file, its text or a dictionary to a checked model."""

from __future__ import annotations

import hashlib
import os
from collections import Counter
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

from hardy.errors import InputError, Problem, nearest_word
from hardy.files import MAX_FILE_BYTES, PathLike, tidy_text
from hardy.model import schema
from hardy.model.beam_shorthand import expand_beam
from hardy.model.fields import Reading
from hardy.model.likely_slips import warn_of_likely_slips
from hardy.model.loads import JointLoad, Load
from hardy.model.model import Model
from hardy.model.options import Options, amend_options
from hardy.model.read_influence import read_influences
from hardy.model.read_loads import read_loads
from hardy.model.read_members import read_members
from hardy.model.source import Source, read_source
from hardy.model.stiffness_basis import stiffness_basis
from hardy.model.structure import Joint, Member, Support
from hardy.model.units import Units

_HOLDS = {"fixed": ("x", "y", "rotation"), "pin": ("x", "y"), "roller": ("y",), "roller-x": ("x",), "free": ()}


def load(path: PathLike) -> Model:
    """Read a model file."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(Problem("This is not the path of a file.", "Use Model.from_dict for a dictionary."))
    source = read_source(path)
    return build_model(source.parse(), source)


def loads(text: str) -> Model:
    """Read a model from the text of a model file."""
    if not isinstance(text, str) or len(text) > MAX_FILE_BYTES:
        cause = f"A model is text of at most {MAX_FILE_BYTES} characters."
        raise InputError(Problem(cause, "Use hardy.load for a file, or Model.from_dict for a dictionary."))
    source = Source("", tidy_text(text), hashlib.sha256(text.encode(errors="replace")).hexdigest())
    return build_model(source.parse(), source)


def build_model(raw: Mapping[str, Any], source: Source) -> Model:
    reading = Reading(source)
    data = _read_keys(raw, reading)
    if "beam" in data:
        expand_beam(data, reading)
    for key in ("joints", "members"):
        if not data.get(key) and reading.sound(key) and reading.sound("beam"):
            reading.refuse((key,), f"The model has no {key}.", "Give [joints] and [members], or a [beam].")
    if not data.get("joints") or not data.get("members"):
        reading.finish()
    joints = {name: Joint(name, *at) for name, at in data["joints"].items() if reading.sound("joints", name)}
    supports = _supports(data, reading)
    members = read_members(data, joints, reading)
    _refuse_loose_joints(joints, members, reading)
    load_list = read_loads(data, members, supports, reading)
    _refuse_shallow_truss_ends(members, supports, load_list, reading)
    cases = _cases(data, reading)
    options = amend_options(Options(), data.get("analysis") or {}, data["joints"], reading, ("analysis",))
    relative = stiffness_basis(data, members, supports, load_list, reading)
    influences = read_influences(data, members, supports, reading)
    _refuse_too_much_work(data, cases, reading)
    reading.finish()
    warn_of_likely_slips(data, members, load_list, reading)
    return Model(
        title=data.get("title", ""),
        units=reading.units,
        joints=MappingProxyType(joints),
        supports=MappingProxyType(supports),
        members=MappingProxyType(members),
        loads=load_list,
        cases=cases,
        patterned=frozenset(name for name, case in data.get("cases", {}).items() if case.get("pattern")),
        combinations=MappingProxyType(data.get("combinations", {})),
        options=options,
        relative=relative,
        project=MappingProxyType(data.get("project", {})),
        notes=data.get("notes", ""),
        warnings=tuple(reading.warnings),
        source=source,
        influences=influences,
    )


def _read_keys(raw: Mapping[str, Any], reading: Reading) -> dict[str, Any]:
    """Check every key and convert every quantity. The format and the units govern the rest, so go first."""
    if not isinstance(raw, Mapping):
        raise InputError(Problem("A model is a table of keys.", "Pass a dictionary."))
    by_key = {schema.MODEL.key_for(key): value for key, value in raw.items()}
    reading.require_format(by_key.get("format"), schema.FORMAT)
    if "units" in by_key:
        units = schema.UNITS.read(by_key["units"], ("units",), reading)
        if reading.sound("units"):
            reading.units = Units(**units)
    else:
        remedy = 'Add units = { force = "kN", length = "m" } above the first [table].'
        reading.refuse(("units",), "The units are missing.", remedy)
    data: dict[str, Any] = schema.MODEL.read(raw, (), reading)
    return {key: value for key, value in data.items() if value is not None}


def _supports(data: dict[str, Any], reading: Reading) -> dict[str, Support]:
    supports = {}
    for name, given in data.get("supports", {}).items():
        if name not in data["joints"]:
            reading.refuse(("supports", name), f'There is no joint "{name}".', nearest_word(name, data["joints"]))
        if not reading.sound("supports", name):
            continue
        table: dict[str, Any] = {"hold": _HOLDS[given]} if isinstance(given, str) else given
        held = table.get("hold", ())
        for direction, spring in (("x", "kx"), ("y", "ky"), ("rotation", "kr")):
            if direction in held and table.get(spring):
                cause = f"The support holds {direction}, so the spring {spring} would do nothing."
                reading.refuse(("supports", name), cause, "Remove one of the two.")
        support = Support(
            ("x" in held, "y" in held, "rotation" in held),
            (table.get("kx", 0.0), table.get("ky", 0.0), table.get("kr", 0.0)),
        )
        if support != Support():
            supports[name] = support
    return supports


def _refuse_loose_joints(joints: dict[str, Joint], members: dict[str, Member], reading: Reading) -> None:
    if not all(reading.sound(key) for key in ("members", "joints", "trusses", "defaults", "beam")):
        return
    used = {name for member in members.values() for name in member.joints}
    for name in joints:
        if name not in used:
            remedy = "Remove it, or end a member there. A member is joined only at its two ends."
            reading.refuse(("joints", name), f"No member meets joint {name}.", remedy)


def _refuse_shallow_truss_ends(
    members: dict[str, Member], supports: dict[str, Support], load_list: tuple[Load, ...], reading: Reading
) -> None:
    """A truss whose chords meet is pinned there. Where that changes the structure, the file must say so."""
    ends = [(member, side, member.joints[side]) for member in members.values() for side in (0, 1)]
    rigid = {joint for member, side, joint in ends if member.takes_moment(side)}
    rigid |= {joint for joint, support in supports.items() if support.restrains(2)}
    rigid |= {load.joint for load in load_list if isinstance(load, JointLoad) and load.components[2]}
    for member, side, joint in ends:
        if joint in rigid and not member.takes_moment(side) and not member.hinges[side]:
            cause = f"The truss has no depth at {joint}, so it cannot carry the moment of that joint."
            remedy = f'Give it depth there, or add "{joint}" to the hinges of the member if it is pinned.'
            reading.refuse(("members", member.name), cause, remedy)


def _cases(data: dict[str, Any], reading: Reading) -> tuple[str, ...]:
    loaded = [entry.get("case") or "default" for entry in data.get("loads", []) if entry is not None]
    cases = tuple(dict.fromkeys([*data.get("cases", {}), *loaded])) or ("default",)
    if len(cases) > schema.MAX_CASES:
        cause = f"There are {len(cases)} load cases, and the limit is {schema.MAX_CASES}."
        reading.refuse(("loads",), cause, "Split the model into smaller ones.")
    for name, factors in data.get("combinations", {}).items():
        if name in cases:
            reading.refuse(("combinations", name), f'"{name}" is also a load case.', "Rename one of them.")
        if factors == {}:
            reading.refuse(("combinations", name), "The combination is empty.", "Give each case its factor.")
        for case in factors or {}:
            if case not in cases:
                path = ("combinations", name, case)
                reading.refuse(path, f'There is no load case "{case}".', nearest_word(case, cases))
    return cases


def _refuse_too_much_work(data: dict[str, Any], cases: tuple[str, ...], reading: Reading) -> None:
    members, loadings = len(data["members"]), len(cases) + len(data.get("combinations", {}))
    if members * loadings > schema.MAX_MEMBERS_TIMES_CASES:
        cause = (
            f"{members} members times {loadings} cases and combinations "
            f"pass the limit of {schema.MAX_MEMBERS_TIMES_CASES:,}."
        )
        reading.refuse(("loads",), cause, "Share the cases among several files.")
    for name, count in Counter(load.get("member") for load in data.get("loads", []) if load).items():
        if name and count > schema.MAX_LOADS_ON_MEMBER:
            cause = f"Member {name} has {count} loads, and the limit is {schema.MAX_LOADS_ON_MEMBER}."
            reading.refuse(("loads",), cause, "Replace closely spaced loads with w.")
