"""Whether a model's stiffness is real or only relative."""

from __future__ import annotations

from typing import Any

from hardy.model.fields import Reading
from hardy.model.loads import Load, SupportMovement, TemperatureLoad
from hardy.model.source import KeyPath
from hardy.model.structure import Beam, Constants, Member, Support, Truss


def stiffness_basis(
    data: dict[str, Any],
    members: dict[str, Member],
    supports: dict[str, Support],
    loads: tuple[Load, ...],
    reading: Reading,
) -> str:
    """The symbol that multiplies displacements: "EI" or "E" if stiffness is relative, and "" if it is real."""
    if not all(reading.sound(key) for key in ("defaults", "beam", "units")):
        return ""
    real: list[str] = []
    relative: list[str] = []
    moduli: set[float] = set()
    for name, member in members.items():
        section = member.section
        if isinstance(section, Constants):
            continue
        path = ("trusses", section.name) if isinstance(section, Truss) else ("members", name)
        if modulus := data[path[0]][path[1]].get("E", data.get("defaults", {}).get("E")):
            moduli.add(modulus)
        elif not (isinstance(section, Beam) and section.combined):
            relative.append(name)
            continue
        real.append(name)
    needs_real: list[tuple[KeyPath, str]] = [
        (("supports", name), "A spring") for name, support in supports.items() if any(support.springs)
    ]
    needs_real += [
        (("loads", load.number - 1), "Temperature" if isinstance(load, TemperatureLoad) else "Support movement")
        for load in loads
        if isinstance(load, SupportMovement | TemperatureLoad)
    ]
    if real and relative:
        cause = f"Member {relative[0]} has only a relative stiffness, but {real[0]} has a real one."
        reading.refuse(("members", relative[0]), cause, "Give E (or EI) to every member, or to none.")
    elif relative:
        for where, what in needs_real:
            cause = f"{what} needs real stiffnesses, and these members have only relative ones."
            reading.refuse(where, cause, "Give EI, or E and I, for every member.")
    sections = [member.section for member in members.values()]
    beams = [section for section in sections if isinstance(section, Beam)]
    # EI = 1 and E = 1 are how textbooks write a relative stiffness.
    nominal = bool(real) and not needs_real and moduli <= {1.0}
    nominal = nominal and (bool(moduli) or any(beam.segments[0].inertia[0] == 1 for beam in beams))
    if not (relative or nominal):
        return ""
    in_ratios = len(beams) == len(sections) and not any(beam.area for beam in beams)
    inertias = [value for beam in beams for segment in beam.segments for value in segment.inertia]
    return "EI" if in_ratios and (any(b.combined for b in beams) or 0.1 <= min(inertias) <= 10) else "E"
