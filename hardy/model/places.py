"""Where on the structure a load or a section is said to be."""

from __future__ import annotations

from collections.abc import Collection

from hardy.errors import nearest_word
from hardy.model.fields import Reading
from hardy.model.source import KeyPath
from hardy.model.structure import LENGTH_TOLERANCE, Member


def nearest_name(name: str, known: Collection[str]) -> str:
    """A remedy for an unknown name. Whoever writes BA most likely means AB."""
    return nearest_word(name[::-1] if name[::-1] in known else name, known)


def place_on(member: Member, at: float, path: KeyPath, reading: Reading) -> float:
    """A distance along a member, brought onto it if it misses an end by a hair, and refused if by more."""
    slack = LENGTH_TOLERANCE * member.length
    if not -slack <= at <= member.length + slack:
        cause = f"{at:g} is off member {member.name}, which is {member.length:g} long."
        reading.refuse(path, cause, f"Measure along the member from joint {member.start.name}.")
    return member.length if at >= member.length - slack else max(at, 0.0)
