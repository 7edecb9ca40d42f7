"""A whole model: structure, loads and options."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from hardy.model.display import ShownInNotebooks
from hardy.model.influence import Influence
from hardy.model.loads import Load
from hardy.model.options import Options
from hardy.model.source import Source
from hardy.model.structure import Joint, Member, Support
from hardy.model.units import Units


@dataclass(frozen=True, eq=False, repr=False)
class Model(ShownInNotebooks):
    """A checked model. Make one with `hardy.load`, `hardy.loads` or `Model.from_dict`."""

    title: str
    units: Units
    joints: Mapping[str, Joint]
    supports: Mapping[str, Support]
    members: Mapping[str, Member]
    loads: tuple[Load, ...]
    cases: tuple[str, ...]
    patterned: frozenset[str]
    combinations: Mapping[str, Mapping[str, float]]
    options: Options
    # "EI" or "E" where stiffness is only relative, and displacements are multiplied by it.
    relative: str = ""
    project: Mapping[str, str] = field(default_factory=dict)
    notes: str = ""
    warnings: tuple[str, ...] = ()
    source: Source = field(default_factory=Source)
    influences: tuple[Influence, ...] = ()

    @staticmethod
    def from_dict(data: Mapping[str, Any]) -> Model:
        """Build a model from the same keys as a model file."""
        from hardy.model.reader import build_model

        return build_model(data, Source())

    def __repr__(self) -> str:
        return f"<hardy.Model {self.title!r}: {len(self.joints)} joints, {len(self.members)} members>"

    def loads_in(self, factors: Mapping[str, float]) -> tuple[Load, ...]:
        """The loads of the named cases, each multiplied by its case's factor."""
        return tuple(
            load if factors[load.case] == 1 else load.scaled(factors[load.case])
            for load in self.loads
            if factors.get(load.case)
        )

    @cached_property
    def is_level(self) -> bool:
        """Whether every joint lies on one horizontal line."""
        return len({joint.y for joint in self.joints.values()}) == 1

    @cached_property
    def rolls_freely(self) -> bool:
        """A straight beam on rollers alone, which stands while nothing pushes it sideways."""
        return self.is_level and not any(support.restrains(0) for support in self.supports.values())

    @cached_property
    def size(self) -> float:
        """The larger side of the box around the joints."""
        xs, ys = [j.x for j in self.joints.values()], [j.y for j in self.joints.values()]
        return max(max(xs) - min(xs), max(ys) - min(ys))

    @cached_property
    def end_names(self) -> dict[tuple[str, str], str]:
        """What engineers call each (member, joint): the near joint, then the far one."""
        dash = "" if all(len(name) == 1 and name.isalpha() for name in self.joints) else "-"
        names: dict[tuple[str, str], str] = {}
        taken: set[str] = set()
        for member in self.members.values():
            for near, far in (member.joints, member.joints[::-1]):
                name = f"{near}{dash}{far}"
                names[member.name, near] = f"{name} ({member.name})" if name in taken else name
                taken.add(name)
        return names


def loadings_of(model: Model) -> dict[str, Mapping[str, float]]:
    """Each load case and then each combination, with the factors of its cases."""
    return {**{case: {case: 1.0} for case in model.cases}, **model.combinations}
