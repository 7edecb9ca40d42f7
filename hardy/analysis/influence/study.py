"""Influence lines with their trains placed, checked against the independent solution, and as plain data."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from hardy.analysis.checks import EXACT, Check
from hardy.analysis.envelope.checks import Trial, try_loads
from hardy.analysis.influence.lines import Line, at_section, bar_index, influence_lines
from hardy.analysis.influence.train import Placing, worst_placings
from hardy.analysis.solution import Solution
from hardy.model.influence import COMPONENTS, Influence, Train
from hardy.model.loads import PointLoad
from hardy.model.model import Model

Data = dict[str, Any]
_UNIT_LOAD = Train((1.0,), (), reversible=False)


@dataclass(frozen=True)
class Traced:
    """`placings` are for the greatest and the least value: of the train, or of a unit load if there is none.

    `independent` is what direct stiffness gives with the loads standing there.
    """

    line: Line
    placings: tuple[Placing, Placing]
    independent: tuple[float, float]

    @property
    def error(self) -> float:
        heaviest = max(map(abs, (self.line.asked.train or _UNIT_LOAD).loads)) or 1.0
        scale = max(self.line.scale * heaviest, *map(abs, self.independent))
        return max(abs(p.value - value) for p, value in zip(self.placings, self.independent, strict=True)) / scale

    @property
    def worse(self) -> Placing:
        return max(self.placings, key=lambda placing: abs(placing.value))

    def data(self) -> Data:
        """As it stands in the JSON."""
        return _line_data(self)


def trace(solution: Solution, asked: Sequence[Influence]) -> list[Traced]:
    lines = influence_lines(solution, asked)
    placings = [worst_placings(line, line.asked.train or _UNIT_LOAD) for line in lines]
    loadings = [_loads(line, placing) for line, pair in zip(lines, placings, strict=True) for placing in pair]
    trials = iter(try_loads(solution.frame, loadings))
    return [
        Traced(line, pair, (effect_of(line.asked, next(trials)), effect_of(line.asked, next(trials))))
        for line, pair in zip(lines, placings, strict=True)
    ]


def _loads(line: Line, placing: Placing, case: str = "default") -> list[PointLoad]:
    return [
        PointLoad(
            member=w.member.name, chord=line.asked.chord, force=w.force, at=w.clear_at, case=case, number=w.number
        )
        for w in placing.wheels
    ]


def trains_by_case(lines: Sequence[Traced]) -> dict[str, Traced]:
    """The lines whose train stands on the structure at its worst, each under the name of its load case."""
    return {f"line {n}": each for n, each in enumerate(lines, 1) if each.line.asked.train and each.worse.wheels}


def standing_model(model: Model, traced: Mapping[str, Traced]) -> Model:
    """The structure with a load case, under each name, for that line's train at the worse of its two positions."""
    loads = tuple(load for name, each in traced.items() for load in _loads(each.line, each.worse, name))
    return replace(model, loads=loads, cases=tuple(traced), patterned=frozenset(), combinations={}, influences=())


def effect_of(asked: Influence, trial: Trial) -> float:
    frame = trial.frame
    if asked.effect == "reaction":
        return float(trial.reference.reactions[frame.joint_index[asked.joint], COMPONENTS.index(asked.component)])
    m = frame.member_index[asked.member]
    if asked.effect == "bar-force":
        return float(trial.reference.bar_forces[m][bar_index(frame.members[m], asked.bar)])
    return at_section(asked, trial.bending(m))


def check_lines(traced: Sequence[Traced]) -> Check:
    description = "The worst values of the moving loads agree with it"
    return Check("influence", description, max(each.error for each in traced), EXACT.others)


def _line_data(traced: Traced) -> Data:
    line, asked = traced.line, traced.line.asked
    places: dict[str, Data] = {
        "reaction": {"joint": asked.joint, "component": asked.component},
        "bar-force": {"member": asked.member, "bar": asked.bar},
    }

    def point(distance: float, ordinate: float, leg: int | None = None) -> Data:
        member, at = line.place(distance, leg)
        return {"distance": distance, "member": member.name, "at": at, "ordinate": ordinate}

    data = {
        "effect": asked.effect,
        **places.get(asked.effect, {"member": asked.member, "at": asked.at}),
        "path": [leg.member for leg in asked.path],
        "ordinates": [point(distance, ordinate, leg) for leg, distance, ordinate in line.ordinates()],
        **{key: point(peak.at, peak.value) for key, peak in zip(("max", "min"), line.peaks, strict=True)},
        "areas": dict(zip(("positive", "negative"), line.areas, strict=True)),
    }
    if asked.train:
        data["train"] = dict(zip(("max", "min"), map(_placing_data, traced.placings), strict=True))
    return data


def _placing_data(placing: Placing) -> Data:
    return {
        "value": placing.value,
        "lead": placing.lead,
        "reversed": not placing.forward,
        "loads": [
            {
                "number": wheel.number,
                "P": wheel.force,
                "distance": wheel.distance,
                "member": wheel.member.name,
                "at": wheel.at,
                "ordinate": wheel.ordinate,
            }
            for wheel in placing.wheels
        ],
    }
