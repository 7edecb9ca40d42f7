"""What must hold whatever the structure: equilibrium, superposition, and no favour to a direction or a unit."""

import math

import pytest

from tests.support import structures
from tests.support.models import assert_close, flat, results

TIGHT = 1e-8
FORCES = ("end_moments", "reactions")
seeds = pytest.mark.parametrize("seed", range(6))
every_kind = pytest.mark.parametrize("make", structures.KINDS.values())
without_trusses = pytest.mark.parametrize("make", [structures.beam, structures.frame, structures.varied])


def resultant(model, load):
    """Fx, Fy and the clockwise moment about the origin, from the load as the file gives it."""
    if "joint" in load:
        return force_at(model["joints"][load["joint"]], load.get("Fx", 0), load.get("Fy", 0), load.get("M", 0))
    if "w" not in load and "P" not in load:
        return [0, 0, load.get("M", 0)]
    (x1, y1), (x2, y2) = (model["joints"][model["members"][load["member"]][end]] for end in ("from", "to"))
    length = math.hypot(x2 - x1, y2 - y1)
    cos, sin = (x2 - x1) / length, (y2 - y1) / length
    x, y = {"down": (0, -1), "up": (0, 1), "left": (-1, 0), "right": (1, 0), "normal": (sin, -cos)}[load["direction"]]
    parts = [(load.get("P"), load.get("at"))]
    if "w" in load:
        w1, w2 = load["w"] if isinstance(load["w"], list) else [load["w"]] * 2
        start, end = load.get("start", 0), load.get("end", length)
        width = (end - start) * (abs(x * sin - y * cos) if load.get("projected") else 1)
        parts = [(w1 * width / 2, (2 * start + end) / 3), (w2 * width / 2, (start + 2 * end) / 3)]
    return total(force_at((x1 + cos * at, y1 + sin * at), size * x, size * y) for size, at in parts)


def force_at(point, Fx, Fy, M=0):
    return [Fx, Fy, M + Fx * point[1] - Fy * point[0]]


def total(triples):
    return [sum(parts) for parts in zip(*triples, strict=True)]


@seeds
@without_trusses
def test_reactions_balance_the_loads(make, seed):
    model = make(seed)
    loads = [resultant(model, load) for load in model["loads"]]
    reactions = [force_at(model["joints"][joint], **parts) for joint, parts in results(model)["reactions"].items()]
    assert total(loads + reactions) == pytest.approx([0, 0, 0], abs=1e-7)


@seeds
@every_kind
def test_superposition(make, seed):
    model = make(seed)
    first, second = model["loads"][::2], model["loads"][1::2]
    parts = [results(model | {"loads": loads}) for loads in (first, second)]
    whole = results(model | {"loads": first + structures.scaled_loads(second, -2.5)})
    for kind in (*FORCES, "displacements", "end_shears", "axial_forces"):
        one, other = (flat(part[kind]) for part in parts)
        summed = {".".join(key): one[key] - 2.5 * other[key] for key in one}
        assert_close({".".join(key): value for key, value in flat(whole[kind]).items()}, summed, TIGHT, floor=1e-3)


@seeds
@without_trusses
def test_mirror_image(make, seed):
    model = make(seed)
    plain, image = results(model), results(structures.mirrored(model))
    for kind in (*FORCES, "displacements"):
        turned = {
            name: {key: value if key in ("Fy", "dy") else -value for key, value in values.items()}
            for name, values in image[kind].items()
        }
        assert_close(turned, plain[kind], TIGHT)


@seeds
@without_trusses
def test_members_entered_from_their_other_ends(make, seed):
    model = make(seed)
    plain, turned = results(model), results(structures.reversed_members(model))
    for kind in (*FORCES, "displacements", "end_shears", "axial_forces"):
        assert_close(turned[kind], plain[kind], TIGHT)
    for name, peaks in plain["extremes"].items():
        assert turned["extremes"][name]["min"]["M"] == pytest.approx(-peaks["max"]["M"], abs=1e-6)


@seeds
@every_kind
def test_order_of_the_file(make, seed):
    model = make(seed)
    shuffled = model | {key: dict(reversed(model[key].items())) for key in ("joints", "supports", "members")}
    plain, other = results(model), results(shuffled | {"loads": model["loads"][::-1]})
    for kind in (*FORCES, "axial_forces"):
        assert_close(other[kind], plain[kind], TIGHT)


def with_units_written(model):
    """Every number of a model in kN and m, as text that carries its unit."""
    units = {"E": "kPa", "G": "kN/m2", "I": "m4", "w": "kN/m", "kx": "kN/m", "ky": "kN/m", "kr": "kNm/rad", "M": "kNm"}
    units |= dict.fromkeys(("A", "shear_area", "top", "bottom", "diagonal", "vertical", "bars"), "m^2")
    units |= dict.fromkeys(("P", "Fx", "Fy"), "kN")
    lengths = "joints nodes length at start end depth rise bottom_rise settlement dx"
    units |= dict.fromkeys(lengths.split(), "m")

    def write(value, unit):
        if isinstance(value, dict):
            return {key: write(inner, unit if unit == "m" else units.get(key)) for key, inner in value.items()}
        if isinstance(value, list):
            return [write(inner, unit) for inner in value]
        return f"{value!r} {unit}" if unit and not isinstance(value, str) else value

    return write(model, None)


@pytest.mark.parametrize("seed", range(3))
@every_kind
@pytest.mark.parametrize(
    ("force", "length", "per_kn", "per_metre"),
    [("N", "mm", 1000, 1000), ("kip", "ft", 1 / 4.4482216152605, 1 / 0.3048)],
)
def test_units_of_the_file(force, length, per_kn, per_metre, make, seed):
    model = make(seed)
    plain = results(model)
    other = results(with_units_written(model) | {"units": {"force": force, "length": length}})
    scales = {"Fx": per_kn, "Fy": per_kn, "dx": per_metre, "dy": per_metre, "rotation": 1}
    for kind in (*FORCES, "displacements"):
        converted = {
            name: {key: value / scales.get(key, per_kn * per_metre) for key, value in values.items()}
            for name, values in other[kind].items()
        }
        assert_close(converted, plain[kind], TIGHT)
