"""Whatever goes in, only a HardyError may come out. Set HARDY_FUZZ to a number of examples for a longer search."""

import contextlib
import copy
import json
import math
import os
import tomllib

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import hardy
from hardy.analysis.result import study_of
from hardy.files import templates_folder
from hardy.model import units
from tests.support import structures
from tests.support.cases import METHODS, case_path

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
fuzz = settings(
    max_examples=int(os.environ.get("HARDY_FUZZ", 150)),
    derandomize="HARDY_FUZZ" not in os.environ,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)

PATHS = [*sorted((templates_folder() / "starters").glob("*.toml")), case_path("tudelft-propped-gradient")]
TEXTS = [path.read_text(encoding="utf-8") for path in PATHS]
GIVEN = {
    "units": structures.UNITS,
    "beam": {"spans": [4, 5, 6], "supports": ["pin", "roller", {"ky": 900}, "fixed"], "EI": 5000},
    "members": {"AB": {"K": [6e3, 4e3], "carry_over": [0.4, 0.6]}, "CD": {"C1": 1e-3, "C2": 4e-3, "hinges": ["C"]}},
    "loads": [{"member": "AB", "w": 3, "fem": [-4, 3], "case": "D"}, {"joint": "B", "settlement": 0.01, "case": "S"}],
    "cases": {"D": {}},
    "combinations": {"U": {"D": 1.2, "S": 1}},
    "analysis": {"order": ["B", "C"], "cycles": 4, "decimals": 2},
}
MODELS = [*map(tomllib.loads, TEXTS), GIVEN, structures.beam(1), structures.varied(2), structures.truss_frame(31)]


def places_in(value, *path):
    inner = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    return [place for key, item in inner for place in [((*path, key), item), *places_in(item, *path, key)]]


PLACES = [place for model in MODELS for place in places_in(model)]
KEYS = sorted({path[-1] for path, _ in PLACES if isinstance(path[-1], str)})
WORDS = sorted({value for _, value in PLACES if isinstance(value, str)})
FRAGMENTS = [*"0123456789 .,/-+e^'\"()·×²⁴⁻½°", "kN", "m", "mm", "ft", "in", "k", "GPa", "rad", " per ", "10^", "C"]
quantities = st.lists(st.sampled_from(FRAGMENTS), max_size=30).map("".join) | st.text(max_size=12)
sizes = st.sampled_from([0, -1, 1, 2, 1e-30, 1e-12, 1e-6, 1e-3, 1e3, 1e6, 1e12, 1e30, -1e30]) | st.floats(-20, 20)
scalars = st.none() | st.booleans() | st.floats() | st.integers() | st.dates() | sizes | quantities
values = st.recursive(
    scalars | st.sampled_from([*WORDS, 10**400]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from([*KEYS, 1, None]), inner, max_size=3),
    max_leaves=6,
)


def read_and_solve(read, source, method="distribution"):
    with contextlib.suppress(hardy.HardyError):
        result = hardy.solve(read(source), method=method)
        json.dumps(result.to_dict(), allow_nan=False)
        study_of(result).by_hand(method)


def holder_of(model, path):
    for key in path[:-1]:
        model = model[key]
    return model


@settings(fuzz, max_examples=5 * fuzz.max_examples)
@given(quantities, st.sampled_from([value for value in vars(units).values() if isinstance(value, units.Dimension)]))
def test_quantities(text, dimension):
    with contextlib.suppress(units.QuantityError):
        assert isinstance(units.read_quantity(text, dimension, units.Units("kip", "ft")), float)


@fuzz
@given(st.sampled_from(TEXTS), st.data())
def test_damaged_text(text, data):
    for _ in range(data.draw(st.integers(1, 3))):
        start = data.draw(st.integers(0, len(text)))
        insert = data.draw(st.sampled_from([*"[]{}=,.\"'#\n\\", "", '"""', "[[", *KEYS]) | quantities)
        text = text[:start] + insert + text[start + data.draw(st.integers(0, 12)) :]
    read_and_solve(hardy.loads, text)


@settings(fuzz, max_examples=2 * fuzz.max_examples)
@given(st.sampled_from(range(len(MODELS))), st.data())
def test_damaged_tables(index, data):
    model = copy.deepcopy(MODELS[index])
    for _ in range(data.draw(st.integers(1, 2))):
        path, _ = data.draw(st.sampled_from(places_in(model)))
        holder, damage = holder_of(model, path), data.draw(st.sampled_from(["remove", "replace", "graft"]))
        if damage == "remove":
            del holder[path[-1]]
        elif damage == "graft" and isinstance(holder, dict):
            other, value = data.draw(st.sampled_from([place for place in PLACES if len(place[0]) == len(path)]))
            holder[other[-1]] = copy.deepcopy(value)
        else:
            holder[path[-1]] = data.draw(values)
    read_and_solve(hardy.Model.from_dict, model)


@fuzz
@given(st.sampled_from(range(len(MODELS))), st.sampled_from(METHODS), st.data())
def test_extreme_numbers(index, method, data):
    model = copy.deepcopy(MODELS[index])
    numbers = [path for path, value in places_in(model) if isinstance(value, int | float) and math.isfinite(value)]
    for path in data.draw(st.lists(st.sampled_from(numbers), min_size=1, max_size=3)):
        holder_of(model, path)[path[-1]] = data.draw(sizes)
    read_and_solve(hardy.Model.from_dict, model, method)
