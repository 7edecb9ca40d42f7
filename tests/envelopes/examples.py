"""Models with patterns and influence lines, for more than one file of tests."""

import itertools
import random

import hardy
from tests.support import models, structures

COMBINATIONS = {
    "gravity": {"D": 1.35, "L": 1.5},
    "both": {"D": 1.0, "L": 0.7, "S": 1.2},
    "reversed": {"D": 0.9, "S": -1.4},
    "plain": {"D": 1.4},
}


def place_of(load):
    return ("members", load["member"]) if "member" in load else ("joints", load["joint"])


def patterned(kind, seed):
    """A random structure whose loads are dealt to a dead case and to two patterned ones."""
    rng, data = random.Random(seed), structures.KINDS[kind](seed)
    places = list(dict.fromkeys(map(place_of, data["loads"])))
    live, snow = rng.sample(places, min(3, len(places))), rng.sample(places, min(2, len(places)))
    data["loads"] = [
        *(load | {"case": "D"} for load in structures.scaled_loads(rng.sample(data["loads"], 1), 0.6)),
        *(load | {"case": "L"} for load in data["loads"] if place_of(load) in live),
        *(load | {"case": "S"} for load in data["loads"] if place_of(load) in snow),
    ]
    return data | {"cases": {"D": {}, "L": {"pattern": True}, "S": {"pattern": True}}, "combinations": COMBINATIONS}


def equal_spans(count, dead=10, live=20, **tables):
    names = [a + b for a, b in itertools.pairwise("ABCDEFGH"[: count + 1])]
    loads = [{"member": name, "w": w, "case": case} for name in names for case, w in (("D", dead), ("L", live))]
    beam = models.beam([6] * count, ["pin"] + ["roller"] * count, *loads)
    return beam | {"cases": {"D": {}, "L": {"pattern": True}}, "combinations": {"U": {"D": 1, "L": 1}}} | tables


def asked_of(kind, seed):
    """A random structure, with a line of each kind on a random walk through it."""
    rng, data = random.Random(seed), structures.KINDS[kind](seed) | {"loads": []}
    model = hardy.Model.from_dict(data)
    path = [rng.choice(sorted(model.members.values(), key=lambda m: -abs(m.direction[0]))[:2])]
    joint = rng.choice(path[0].joints)
    while len(path) < 4 and (ahead := [m for m in model.members.values() if joint in m.joints and m not in path]):
        path.append(max(ahead, key=lambda m: abs(m.direction[0])))
        joint = path[-1].joints[joint == path[-1].start.name]
    support = rng.choice([name for name, support in model.supports.items() if support.restrains(1)])
    lines = [{"effect": "reaction", "joint": support}]
    for effect in ("moment", "shear"):
        member = rng.choice([*path, rng.choice(list(model.members.values()))])
        lines.append({"effect": effect, "member": member.name, "at": rng.choice([0, 0.37, 0.37, 1]) * member.length})
    for member in path:
        if bars := getattr(member.section, "bars", ()):
            chord = rng.choice(["top", "bottom"])
            lines.append({"effect": "bar-force", "member": member.name, "bar": rng.choice(bars).name, "chord": chord})
    train = {"train": [30, 110, 80], "spacings": [rng.uniform(1, 4), rng.uniform(1, 9)]}
    return data | {"influence": [line | train | {"path": [m.name for m in path]} for line in lines]}
