"""Exercises on a teacher's own structure: first as it is written, then under loads of other sizes."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from pathlib import PurePath
from typing import Any

from hardy.analysis.study import HAND_MEMBERS, HAND_SWAYS, Study
from hardy.errors import InputError, Problem, nearest_word
from hardy.model import schema
from hardy.model.fields import Reading
from hardy.model.model import Model, loadings_of
from hardy.model.options import Options
from hardy.teaching.exercise.dice import Dice
from hardy.teaching.exercise.generated import exercise_name
from hardy.teaching.exercise.model_text import Data
from hardy.teaching.exercise.problem import Exercise

_SIZES = ("w", "P", "Fx", "Fy", "M", "dT", "settlement", "dx", "dy", "rotation", "fem")
_LEAST_SCALE, _MOST_SCALE = 0.5, 2.0
# Loads are multiples of a step, which is halved or so whenever this many draws in a row give nothing new.
_DRAWS_AT_A_STEP, _STEPS = 40, (1.0, 0.5, 0.1, 0.05, 0.01)
_MOST_BALANCES = 60


def vary(model: Model, case: str | None, difficulty: str, seed: int, count: int) -> Iterator[Exercise]:
    stem = re.sub(r"[^\w-]+", "-", PurePath(model.source.name).stem).strip("-") or "exercise"
    _require_hand_sized(model)
    data = _one_loading(model, case)
    first = Exercise(exercise_name(stem, 1), data, difficulty)
    _require_a_table(model, first)
    yield first
    seen, tried, steps = {first.fingerprint}, {repr(data["loads"])}, list(_STEPS)
    for number in range(2, count + 1):
        dice, draws = Dice(seed, number), 0
        while steps:
            loads, draws = _other_loads(dice, data["loads"], steps[0]), draws + 1
            if repr(loads) not in tried:
                tried.add(repr(loads))
                exercise = Exercise(exercise_name(stem, number), data | {"loads": loads}, difficulty)
                if exercise.study.ok and exercise.fingerprint not in seen and exercise.sways == first.sways:
                    break
            if draws % _DRAWS_AT_A_STEP == 0:
                steps.pop(0)
        else:
            cause = f"Changing the loads gives only {number - 1} exercises with different answers."
            raise _refusal(model, cause, "Ask for fewer, add a load, or keep more decimals.")
        seen.add(exercise.fingerprint)
        yield exercise


def _refusal(model: Model, cause: str, remedy: str) -> InputError:
    return InputError(Problem(cause, remedy, model.source.name))


def _require_hand_sized(model: Model) -> None:
    # Overhangs do not count, so only a structure that is far too large is refused unsolved.
    if len(model.members) > 3 * HAND_MEMBERS or not Study(model, Options(axial=model.options.axial)).hand_sized:
        remedy = f"Keep to {HAND_MEMBERS} members and {HAND_SWAYS} sways."
        raise _refusal(model, "The structure is too large to work by hand.", remedy)


def _require_a_table(model: Model, exercise: Exercise) -> None:
    if not exercise.study.ok:
        cause = "The solution fails its own checks, so there can be no key."
        raise _refusal(model, cause, "Look for stiffnesses or lengths that are very far apart.")
    if not exercise.balances:
        cause = "No joint is ever out of balance, so there is no table to work."
        raise _refusal(model, cause, "Load a member that is continuous with another.")
    if exercise.balances > _MOST_BALANCES:
        cause = f"The table takes {exercise.balances} balances, and a worksheet has room for {_MOST_BALANCES}."
        raise _refusal(model, cause, "Set cycles, or fewer decimals, under [analysis].")


def _one_loading(model: Model, case: str | None) -> Data:
    """The file's keys, with one case or combination as its only loads, to be worked by moment distribution."""
    loadings = loadings_of(model)
    if case is None and len(loadings) > 1:
        cause = "The model has several loadings, and an exercise has one."
        raise _refusal(model, cause, f"Choose it with --case, from {', '.join(loadings)}.")
    if case is not None and case not in loadings:
        raise _refusal(model, f'There is no load case or combination "{case}".', nearest_word(case, loadings))
    factors, raw = loadings[case or model.cases[0]], model.source.parse()
    reading = Reading(model.source)
    reading.units = model.units
    read = schema.MODEL.read(raw, (), reading)
    data = {str(schema.MODEL.key_for(key)): value for key, value in raw.items()}
    data = {key: value for key, value in data.items() if key not in ("cases", "combinations", "influence")}
    data["loads"] = [
        _scaled(_without(load, "case"), factor)
        for load in read.get("loads") or ()
        if (factor := factors.get(load.get("case") or "default"))
    ]
    # The logo's path would lead nowhere from the folder of models.
    data["project"] = _without(read.get("project") or {}, "logo")
    data["analysis"] = _without(read.get("analysis") or {}, "method")
    return data


def _without(table: Data, unwanted: str) -> Data:
    return {key: value for key, value in table.items() if key != unwanted and value is not None}


def _scaled(load: Data, factor: float, step: float = 0.0) -> Data:
    """With a `step`, each size is rounded to a multiple of it, counted in its own first or second figure."""

    def scale(value: Any) -> Any:
        if isinstance(value, list | tuple):
            return [scale(part) for part in value]
        unit = step * _unit_of(value) if value else 0.0
        size = max(round(abs(value) * factor / unit), 1) * math.copysign(unit, value) if unit else value * factor
        return value if size == value else float(f"{size:.12g}")

    return {key: scale(value) if key in _SIZES else value for key, value in load.items()}


def _unit_of(size: float) -> float:
    """1 for sizes from 4 to 39, 10 from 40 to 399, and so on."""
    return float(10.0 ** math.floor(math.log10(abs(size) / 4) + 1e-12))


def _leading_size(load: Data) -> float:
    values = [load[key] for key in _SIZES if key in load]
    flat = [part for value in values for part in (value if isinstance(value, list) else [value])]
    return float(next((abs(value) for value in flat if value), 0.0))


def _other_loads(dice: Dice, loads: list[Data], step: float) -> list[Data]:
    """Loads of one size keep one size, so that a symmetric loading stays symmetric."""
    factors = {0.0: 1.0}
    for size in map(_leading_size, loads):
        if size not in factors:
            unit = step * _unit_of(size)
            multiples = range(math.ceil(_LEAST_SCALE * size / unit), math.floor(_MOST_SCALE * size / unit) + 1)
            factors[size] = dice.pick(multiples) * unit / size
    # Given fixed-end moments hold only while the whole load keeps its proportions.
    return [_scaled(load, factors[_leading_size(load)], step * ("fem" not in load)) for load in loads]
