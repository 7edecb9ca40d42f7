"""Seeded random models of every kind, as the dictionaries that `Model.from_dict` takes."""

import copy
import math
import random
from itertools import pairwise

UNITS = {"force": "kN", "length": "m"}


def _length(model, member):
    return math.dist(*(model["joints"][model["members"][member][end]] for end in ("from", "to")))


def _join(model, rng, start, end, **keys):
    if "truss" not in keys:
        keys = {"E": 2e8, "I": rng.uniform(0.5, 4) * 1e-4} | keys
        if rng.random() < 0.3:
            start, end = end, start
    name = f"{start}-{end}"
    model["members"][name] = {"from": start, "to": end, **keys}
    return name


def _member_load(model, rng, member, directions):
    length = _length(model, member)
    start, end = sorted(rng.sample([0.1, 0.25, 0.4, 0.55, 0.7, 0.9], 2))
    size, part = rng.uniform(2, 20), {"start": start * length, "end": end * length}
    kinds = [
        {"w": size},
        {"w": size, **part},
        {"w": rng.sample([0, size], 2)},
        {"w": rng.sample([0, size], 2), **part},
        {"w": [size, rng.uniform(-5, 20)]},
        {"w": [size, rng.uniform(-5, 20)], **part},
        {"P": 4 * size, "at": rng.choice([start, 0.5, end]) * length},
    ]
    if "truss" not in model["members"][member] and rng.random() < 0.15:
        return {"member": member, "M": rng.uniform(-30, 30), "at": start * length}
    return {"member": member, "direction": rng.choice(directions), **rng.choice(kinds)}


def _load(model, rng, directions=("down", "down", "normal", "right", "left", "up")):
    members = list(model["members"])
    for member in [rng.choice(members), *(m for m in members if rng.random() < 0.6)]:
        load = _member_load(model, rng, member, directions)
        (x1, y1), (x2, y2) = (model["joints"][model["members"][member][end]] for end in ("from", "to"))
        if "w" in load and x1 != x2 and y1 != y2 and rng.random() < 0.5:
            load["projected"] = True
        model["loads"].append(load)
    for joint in model["joints"]:
        if rng.random() < 0.3:
            forces = {"Fx": rng.uniform(-20, 20), "Fy": rng.uniform(-30, 10), "M": rng.uniform(-20, 20)}
            model["loads"].append({"joint": joint, **forces})


def _empty():
    return {"units": UNITS, "joints": {}, "supports": {}, "members": {}, "loads": []}


def beam(seed):
    """Continuous, with overhangs, springs, settlement and perhaps a hinge."""
    rng, model = random.Random(seed), _empty()
    count, x = rng.randint(2, 6), 0.0
    names = [chr(65 + i) for i in range(count + 1)]
    for name in names:
        model["joints"][name], x = [x, 0], x + rng.uniform(3, 9)
    members = [_join(model, rng, a, b) for a, b in pairwise(names)]
    model["supports"] = {name: rng.choice(["roller", "roller", "pin", {"ky": 4000}]) for name in names}
    model["supports"]["A"] = rng.choice(["fixed", "pin", {"hold": ["x", "y"], "kr": 2e4}])
    last = rng.choice(["fixed", "roller", "free", {"hold": ["rotation"]}])
    model["supports"][names[-1]] = last
    if count > 2 and rng.random() < 0.4:
        model["members"][members[0]]["hinges"] = ["B"]
    elif count > 3 and rng.random() < 0.5:
        del model["supports"]["C"]
        model["members"][members[1]]["hinges"] = ["C"]
    _load(model, rng)
    if rng.random() < 0.5:
        model["loads"].append({"joint": rng.choice("AB"), "settlement": rng.uniform(0.002, 0.02)})
    if model["supports"]["A"] != "pin" and rng.random() < 0.4:
        model["loads"].append({"joint": "A", "rotation": rng.uniform(-0.003, 0.003)})
    return model


def frame(seed):
    """Storeys and bays, with leaning and unequal legs, a gable, an overhang, a brace, hinges and springs."""
    rng, model = random.Random(seed), _empty()
    storeys, bays, lean = rng.randint(1, 3), rng.randint(1, 3), rng.random() < 0.5
    xs, ys = [0.0], [0.0]
    for values, count, sizes in ((xs, bays, (4, 8)), (ys, storeys, (3, 5))):
        for _ in range(count):
            values.append(values[-1] + rng.uniform(*sizes))
    for level, y in enumerate(ys):
        for line, x in enumerate(xs):
            shift = rng.choice([-1, 0, 0.6]) if lean else 0
            model["joints"][f"{'ABCD'[line]}{level}"] = [x + shift, y + (rng.choice([0, -1]) if level == 0 else 0)]
    gable = rng.random() < 0.35
    for level in range(1, storeys + 1):
        for line in "ABCD"[: bays + 1]:
            _join(model, rng, f"{line}{level - 1}", f"{line}{level}")
        for left, right in zip("ABCD"[:bays], "BCD", strict=False):
            if gable and level == storeys and left == "A":
                model["joints"]["R"] = [xs[1] * rng.uniform(0.4, 0.6), ys[-1] + rng.uniform(1, 2.5)]
                _join(model, rng, f"A{level}", "R")
                _join(model, rng, "R", f"B{level}")
            else:
                hinges = [f"{right}{level}"] if rng.random() < 0.2 else []
                _join(model, rng, f"{left}{level}", f"{right}{level}", hinges=hinges)
    if rng.random() < 0.3:
        x, y = model["joints"]["A1"]
        model["joints"] |= {"T": [x - 2, y + rng.choice([0, 0.5])], "V": [x - 2, y + 1.5]}
        _join(model, rng, "A1", "T")
        _join(model, rng, "T", "V")
    braced = rng.random() < 0.15
    if braced:
        _join(model, rng, "A0", "B1", hinges=["A0", "B1"])
    feet = ["fixed", "pin", "fixed", "roller", {"hold": ["x", "y"], "kr": 3e4}, {"hold": ["x"], "ky": 8000}]
    model["supports"] = {f"{line}0": rng.choice(feet) for line in "BCD"[:bays]} | {"A0": "fixed"}
    _load(model, rng)
    if rng.random() < 0.4:
        model["loads"].append({"joint": "A0", "settlement": 0.01, "dx": 0.003, "rotation": -0.001})
    return model


def varied(seed):
    """A frame with haunches, shear deformation, temperature and, half the time, axial strain."""
    rng, model = random.Random(f"varied {seed}"), frame(seed)
    model["analysis"] = {"axial": rng.random() < 0.5}
    for name, member in model["members"].items():
        length, inertia = _length(model, name), member["I"]
        member["A"] = rng.uniform(0.004, 0.02)
        if rng.random() < 0.4:
            del member["I"]
            shape = rng.choice(["straight", "parabolic"])
            member["segments"] = [
                {"length": 0.3 * length, "I": [inertia * rng.uniform(2, 12), inertia], "shape": shape},
                {"length": 0.5 * length, "I": inertia},
                {"length": 0.2 * length, "I": rng.choice([3 * inertia, [inertia, 5 * inertia]])},
            ]
        if rng.random() < 0.25:
            member |= {"G": 8e7, "shear_area": 0.002}
        if rng.random() < 0.2:
            model["loads"].append({"member": name, "dT": [rng.uniform(-20, 30), 10], "depth": 0.4, "alpha": 1.2e-5})
    return model


def _listed_truss(rng, span):
    """Unsymmetrical, with uneven panels, and redundant where a panel is cross-braced."""
    panels = rng.randint(2, 5)
    xs = [0, *(span * (i + rng.uniform(-0.25, 0.25)) / panels for i in range(1, panels)), span]
    nodes, pairs = {}, []
    for i, x in enumerate(xs):
        nodes |= {f"L{i}": [x, rng.uniform(0, 0.4) if 0 < i < panels else 0], f"U{i}": [x, rng.uniform(1.2, 2.5)]}
        pairs.append((f"U{i}", f"L{i}"))
        if i:
            diagonals = rng.sample([(f"U{i - 1}", f"L{i}"), (f"L{i - 1}", f"U{i}")], rng.choice([1, 1, 2]))
            pairs += [(f"U{i - 1}", f"U{i}"), (f"L{i - 1}", f"L{i}"), *diagonals]
    bars = [[a, b, rng.uniform(0.001, 0.005)] for a, b in pairs]
    return {"E": 2e8, "nodes": nodes, "bars": bars, "ends": [["L0", "U0"], [f"L{panels}", f"U{panels}"]]}


def truss(rng, span):
    if rng.random() < 0.3:
        return _listed_truss(rng, span)
    section = {
        "type": rng.choice(["pratt", "howe", "warren", "warren-verticals"]),
        "panels": rng.randint(2, 7),
        "depth": rng.uniform(0.8, 2.2),
        "bearing": rng.choice(["top", "bottom"]),
        "E": 2e8,
        "top": rng.uniform(0.003, 0.006),
        "bottom": rng.uniform(0.003, 0.006),
        # A light web is what makes the carry-over negative.
        "diagonal": rng.choice([0.0002, 0.0015]),
        "vertical": rng.uniform(0.0005, 0.002),
    }
    if section["panels"] % 2 == 0 and rng.random() < 0.6:
        rise = rng.uniform(0.5, 2)
        section |= {"rise": rise, "bottom_rise": rng.choice([0, rise / 2, rise])}
        if not section["bottom_rise"] and rng.random() < 0.3:
            section["depth"] = 0
    return section


def truss_frame(seed):
    rng, model = random.Random(seed), _empty()
    storeys, bays = rng.randint(1, 2), rng.randint(1, 3)
    spans = [rng.uniform(8, 16) for _ in range(bays)]
    model |= {"trusses": {}, "analysis": {"axial": rng.random() < 0.4}}
    for level in range(storeys + 1):
        for line, name in enumerate("ABCD"[: bays + 1]):
            model["joints"][f"{name}{level}"] = [sum(spans[:line]), 6.0 * level]
            if level:
                _join(model, rng, f"{name}{level - 1}", f"{name}{level}", A=0.01)
            if level and line:
                model["trusses"][f"{name}{level}"] = truss(rng, spans[line - 1])
                member = _join(model, rng, f"{'ABCD'[line - 1]}{level}", f"{name}{level}", truss=f"{name}{level}")
                if rng.random() < 0.4:
                    model["loads"].append({"member": member, "node": "U1", "Fx": 6, "Fy": -15})
                if rng.random() < 0.2:
                    model["loads"].append({"member": member, "dT": [30, rng.choice([5, 30])], "alpha": 1.2e-5})
                if rng.random() < 0.1:
                    model["members"][member]["hinges"] = [f"{name}{level}"]
                if model["trusses"][f"{name}{level}"].get("depth") == 0:
                    model["members"][member]["hinges"] = member.split("-")
    model["supports"] = {f"{name}0": rng.choice(["fixed", "pin"]) for name in "BCD"[:bays]} | {"A0": "fixed"}
    _load(model, rng)
    return model


def symmetric(seed, sign):
    """A frame and its mirror image, under loads that are symmetric (`sign` 1) or antisymmetric (−1)."""
    rng, model = random.Random(seed), _empty()
    storeys, lines, middle = rng.randint(1, 2), rng.randint(1, 2), rng.choice(["span", "column", "ridge"])
    for level in range(storeys + 1):
        for line in range(lines):
            model["joints"][f"L{line}{level}"] = [-3.0 - 5 * line - rng.choice([0, 0, 0.7]), 4.0 * level]
            if level:
                _join(model, rng, f"L{line}{level - 1}", f"L{line}{level}")
            if level and line:
                _join(model, rng, f"L1{level}", f"L0{level}", hinges=rng.choice([[], [], [f"L0{level}"]]))
        if middle == "column" or (middle == "ridge" and level):
            model["joints"][f"M{level}"] = [0, 4.0 * level + (middle == "ridge")]
            if level:
                _join(model, rng, f"L0{level}", f"M{level}", hinges=rng.choice([[], [], [f"M{level}"]]))
    model["supports"] = {f"L{line}0": rng.choice(["fixed", {"hold": ["x", "y"], "kr": 2e4}]) for line in range(lines)}
    _load(model, rng)
    model["loads"] = [load for load in model["loads"] if not load.get("joint", "L").startswith("M")]
    model["loads"].append({"joint": "L00", "settlement": rng.choice([0, 0.005])})
    image = mirrored(model, rename=lambda name: name.replace("L", "R"))
    for key in ("joints", "supports", "members"):
        model[key] |= image[key]
    model["loads"] += scaled_loads(image["loads"], sign)
    for level in range(1, storeys + 1):
        if middle == "span":
            member = _join(model, rng, f"L0{level}", f"R0{level}")
            model["loads"].append({"member": member, "w": [8, 8 * sign]})
        elif middle == "column":
            model["supports"]["M0"] = rng.choice(["fixed", "pin"])
            member = _join(model, rng, f"M{level - 1}", f"M{level}")
            model["loads"].append({"member": member, "w": 3, "direction": "down" if sign > 0 else "right"})
            model["loads"].append({"joint": f"M{level}", "Fy" if sign > 0 else "M": 7})
    return model


def scattered(seed):
    """Members, hinges and supports thrown on a small grid with no regard for sense. Many are mechanisms."""
    rng, model = random.Random(f"scattered {seed}"), _empty()
    grid = [[4.0 * x, 3.0 * y] for x in range(4) for y in range(rng.choice([1, 2, 3]))]
    model["joints"] = dict(zip("ABCDEF", rng.sample(grid, rng.randint(2, min(6, len(grid)))), strict=False))
    names = list(model["joints"])
    pairs = {(rng.choice(names[:i]), names[i]) for i in range(1, len(names))}
    pairs |= {tuple(sorted(rng.sample(names, 2))) for _ in range(rng.randint(0, 3))}
    looseness = rng.choice([0, 0.2, 0.6])
    for pair in sorted(pairs):
        _join(model, rng, *pair, A=0.01, hinges=[joint for joint in pair if rng.random() < looseness])
    supports = ["fixed", "fixed", "pin", "pin", "roller", "roller", "roller-x", {"hold": ["rotation"]}, {"kr": 5e3}]
    supports += [{"hold": ["y", "rotation"]}, {"ky": 2e3}, {"kx": 1e3, "ky": 3e3, "kr": 8e3}]
    model["supports"] = {name: rng.choice(supports) for name in rng.sample(names, rng.randint(1, min(4, len(names))))}
    model["analysis"] = {"axial": rng.random() < 0.25}
    for _ in range(rng.choice([0, 1, 1, 3])):
        model["loads"].append(_member_load(model, rng, rng.choice(list(model["members"])), ["down", "normal"]))
    for _ in range(rng.choice([0, 0, 1, 2])):
        model["loads"].append({"joint": rng.choice(names), rng.choice(["Fx", "Fy", "Fy", "M"]): 10})
    settled = [name for name, support in model["supports"].items() if support in ("fixed", "pin", "roller")]
    if settled and rng.random() < 0.25:
        model["loads"].append({"joint": rng.choice(settled), "settlement": 0.01})
    if rng.random() < 0.25:
        heat = {"dT": rng.choice([[20, 20], [15, -15], [30, 5]]), "depth": 0.4, "alpha": 1.2e-5}
        model["loads"].append({"member": rng.choice(list(model["members"])), **heat})
    return model


def scaled_loads(loads, factor):
    sizes = ("w", "P", "M", "Fx", "Fy", "dT", "settlement", "dx", "dy", "rotation")

    def scale(value):
        return [factor * v for v in value] if isinstance(value, list) else factor * value

    return [{key: scale(value) if key in sizes else value for key, value in load.items()} for load in loads]


def mirrored(model, rename=str):
    """Reflected in x = 0. For models without trusses."""
    image = copy.deepcopy(model)
    image["joints"] = {rename(name): [-x, y] for name, (x, y) in model["joints"].items()}
    image["supports"] = {rename(name): support for name, support in model["supports"].items()}
    image["members"] = {
        rename(name): m
        | {"from": rename(m["from"]), "to": rename(m["to"]), "hinges": [*map(rename, m.get("hinges", []))]}
        for name, m in model["members"].items()
    }
    for index, load in enumerate(image["loads"]):
        load |= {key: rename(load[key]) for key in ("member", "joint") if key in load}
        load |= {key: -load[key] for key in ("Fx", "dx", "M", "rotation") if key in load}
        if "dT" in load:
            load["dT"] = load["dT"][::-1]
        if load.get("direction") in ("left", "right", "normal"):
            image["loads"][index] = scaled_loads([load], -1)[0]
    return image


def reversed_members(model):
    """The same structure with every member entered from its other end. For models without trusses."""
    turned = copy.deepcopy(model)
    for member in turned["members"].values():
        member["from"], member["to"] = member["to"], member["from"]
        member.get("segments", []).reverse()
        for segment in member.get("segments", []):
            segment["I"] = segment["I"][::-1] if isinstance(segment["I"], list) else segment["I"]
    for index, load in enumerate(turned["loads"]):
        if "member" in load:
            length = _length(model, load["member"])
            other = {"at": "at", "start": "end", "end": "start"}
            load |= {other[key]: length - load[key] for key in other if key in load}
            load |= {key: load[key][::-1] for key in ("w", "dT") if isinstance(load.get(key), list)}
            if load.get("direction") == "normal":
                turned["loads"][index] = scaled_loads([load], -1)[0]
    return turned


def regular_frame(storeys, bays):
    """6 m bays and 3.5 m storeys, with a uniform load on every beam and a side load at every floor."""
    model = _empty()
    for level in range(storeys + 1):
        for line in range(bays + 1):
            joint = f"J{level}_{line}"
            model["joints"][joint] = [6.0 * line, 3.5 * level]
            if not level:
                model["supports"][joint] = "fixed"
                continue
            model["members"][f"C{level}_{line}"] = {"from": f"J{level - 1}_{line}", "to": joint, "E": 2e8, "I": 8e-4}
            if line:
                model["members"][f"B{level}_{line}"] = {
                    "from": f"J{level}_{line - 1}",
                    "to": joint,
                    "E": 2e8,
                    "I": 4e-4,
                }
                model["loads"].append({"member": f"B{level}_{line}", "w": 20})
            else:
                model["loads"].append({"joint": joint, "Fx": 10})
    return model


KINDS = {"beam": beam, "frame": frame, "varied": varied, "truss-frame": truss_frame}
