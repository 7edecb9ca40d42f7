"""Warnings about a sound model that is probably not what was meant."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from typing import Any

from hardy.model.fields import Reading
from hardy.model.loads import Load, SupportMovement, TemperatureLoad
from hardy.model.source import KeyPath
from hardy.model.structure import LENGTH_TOLERANCE, Beam, Member
from hardy.model.units import STRESS

# From soft timber and plastics to well past steel, in pascals.
_LIKELY_MODULUS = (5e8, 1.2e12)
_LARGEST_EXPANSION = 1e-3
# In radians, or as a share of the longest member.
_LARGEST_MOVEMENT = 0.1


def warn_of_likely_slips(
    data: dict[str, Any], members: dict[str, Member], loads: tuple[Load, ...], reading: Reading
) -> None:
    _moduli(data, reading)
    _inertias(members, reading)
    _load_sizes(members, loads, reading)
    _doubles(data, members, reading)
    _joints_passed_by(data, members, reading)
    _unused(data, loads, reading)


def _moduli(data: dict[str, Any], reading: Reading) -> None:
    tables: list[tuple[KeyPath, Any]] = [(("defaults",), data.get("defaults", {}))]
    tables += [((key, name), entry) for key in ("members", "trusses") for name, entry in data.get(key, {}).items()]
    first_use = {entry["E"]: path for path, entry in reversed(tables) if "E" in entry}
    for modulus, path in first_use.items():
        pascals = modulus * reading.units.in_si(STRESS)
        if modulus != 1 and not _LIKELY_MODULUS[0] <= pascals <= _LIKELY_MODULUS[1]:
            unit = f"{reading.units.force}/{reading.units.length}²"
            cause = f"E = {modulus:g} {unit} is {pascals / 1e9:.3g} GPa, which is unlike any structural material."
            where = ("beam",) if path[0] == "members" and "E" in data.get("beam", {}) else path
            reading.warn((*where, "E"), cause, f'A bare number is in {unit}; or give its unit, as in "200 GPa".')


def _inertias(members: dict[str, Member], reading: Reading) -> None:
    """A few such members may stand for rigid ones, so it takes all of them."""
    real = {m.name: (m.section, m.length) for m in members.values() if isinstance(m.section, Beam)}
    if real and all(beam.modulus != 1 and beam.segments[0].inertia[0] > L**4 / 12 for beam, L in real.values()):
        cause = "Every I is that of a section deeper than its member is long."
        remedy = f'A bare number is in {reading.units.length}⁴; or give its unit, as in "8500 cm4".'
        reading.warn(("members", next(iter(real)), "I"), cause, remedy)


def _load_sizes(members: dict[str, Member], loads: tuple[Load, ...], reading: Reading) -> None:
    longest, unit = max(member.length for member in members.values()), reading.units.length
    for load in loads:
        path = ("loads", load.number - 1)
        if isinstance(load, TemperatureLoad) and abs(load.alpha) > _LARGEST_EXPANSION:
            reading.warn(path, f"alpha = {load.alpha:g} is unlike any structural material.", "Steel has 12e-6 /C.")
        elif isinstance(load, SupportMovement):
            shift, turn = max(map(abs, load.components[:2])), abs(load.components[2])
            if shift > _LARGEST_MOVEMENT * longest:
                remedy = f'A bare number is in {unit}; or give its unit, as in "10 mm".'
                reading.warn(path, f"The support moves {shift:g} {unit}, which is unlikely.", remedy)
            if turn > _LARGEST_MOVEMENT:
                remedy = 'A bare number is in radians; or give its unit, as in "0.5 deg".'
                reading.warn(path, f"The support turns {turn:g} radians, which is unlikely.", remedy)


def _doubles(data: dict[str, Any], members: dict[str, Member], reading: Reading) -> None:
    places: dict[tuple[float, float], str] = {}
    for name, point in data["joints"].items():
        if (twin := places.setdefault(point, name)) != name:
            cause = f"Joints {twin} and {name} are at the same place, and are not connected."
            reading.warn(("joints", name), cause, "Use one joint if they should be.")
    pairs: dict[frozenset[str], str] = {}
    for name, member in members.items():
        if (twin := pairs.setdefault(frozenset(member.joints), name)) != name:
            cause = f"Members {twin} and {name} join the same two joints, and both are counted."
            reading.warn(("members", name), cause, "Remove one if they are the same member.")


def _joints_passed_by(data: dict[str, Any], members: dict[str, Member], reading: Reading) -> None:
    # Sorted both ways, so that only the joints between the ends of a member need be looked at.
    by_x = sorted((x, y, name) for name, (x, y) in data["joints"].items())
    by_y = sorted((y, x, name) for x, y, name in by_x)
    for member in members.values():
        start, end, (cos, sin), slack = member.start, member.end, member.direction, LENGTH_TOLERANCE * member.length
        ends = [(joint.x, joint.y, joint.name) if sin else (joint.y, joint.x, joint.name) for joint in (start, end)]
        ordered = by_x if sin else by_y
        for _, _, name in ordered[bisect_right(ordered, min(ends)) : bisect_left(ordered, max(ends))]:
            dx, dy = data["joints"][name][0] - start.x, data["joints"][name][1] - start.y
            if abs(dx * sin - dy * cos) <= slack < dx * cos + dy * sin < member.length - slack:
                cause = f"Joint {name} lies on member {member.name}, but is not connected to it."
                reading.warn(("members", member.name), cause, f"If it should be, make two members that meet at {name}.")
                break


def _unused(data: dict[str, Any], loads: tuple[Load, ...], reading: Reading) -> None:
    loaded = dict.fromkeys(load.case for load in loads)
    for name in data.get("cases", {}):
        if name not in loaded:
            reading.warn(("cases", name), f'No load is in case "{name}".', "Check the case names of the loads.")
    combined = {case for factors in data.get("combinations", {}).values() for case in factors}
    spellings: dict[str, str] = {}
    for name in loaded:
        if combined and name not in combined:
            reading.warn(("combinations",), f'Case "{name}" is in no combination.', "Add it if it should be.")
        if (twin := spellings.setdefault(name.casefold(), name)) != name:
            cause = f'"{twin}" and "{name}" are separate load cases.'
            reading.warn(("loads",), cause, "Spell them alike if they are one.")
    used = {member.get("truss") for member in data["members"].values()}
    for name in data.get("trusses", {}):
        if name not in used:
            reading.warn(("trusses", name), "No member uses this truss.", f'Give one truss = "{name}".')
