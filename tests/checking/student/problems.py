"""Seeded textbook problems, each with the model file's keys and the student's own view of it."""

from dataclasses import dataclass, field
from itertools import pairwise


@dataclass
class Load:
    kind: str
    size: float
    at: float = 0.0

    def fixed_end(self, length):
        w, L, a, b = self.size, length, self.at, length - self.at
        return {
            "uniform": (-w * L * L / 12, w * L * L / 12),
            "point": (-w * a * b * b / L**2, w * a * a * b / L**2),
            "rising": (-w * L * L / 30, w * L * L / 20),
        }[self.kind]

    def about_root(self, length, root):
        """On an overhang whose root is its start (0) or its end (1)."""
        total, at = (self.size, self.at) if self.kind == "point" else (self.size * length, length / 2)
        return (-total * at, 0.0) if root == 0 else (0.0, total * (length - at))

    def keys(self):
        if self.kind == "point":
            return {"P": self.size, "at": self.at}
        return {"w": self.size if self.kind == "uniform" else [0, self.size]}


@dataclass
class Span:
    """`haunch` holds handbook coefficients: (k near, k far, carry forward, carry back)."""

    near: str
    far: str
    length: float
    inertia: float
    loads: list = field(default_factory=list)
    root: int | None = None
    haunch: tuple | None = None

    @property
    def ends(self):
        return self.near + self.far, self.far + self.near

    def moments(self, load):
        if self.root is not None:
            return load.about_root(self.length, self.root)
        near, far = load.fixed_end(self.length)
        return (round(1.2 * near, 3), round(1.15 * far, 3)) if self.haunch else (near, far)

    def stiffness(self, side):
        return 0.0 if self.root is not None else (self.haunch[side] if self.haunch else 4) * self.inertia / self.length

    def carry(self, side):
        return 0.0 if self.root is not None else self.haunch[2 + side] if self.haunch else 0.5


@dataclass
class Problem:
    """Each of `storeys` is (its columns, the joint at its top where the prop stands, the side load there)."""

    joints: dict
    supports: dict
    spans: list
    couples: dict = field(default_factory=dict)
    storeys: list = field(default_factory=list)
    left_half: str = ""

    def model(self):
        members, loads = {}, []
        for span in self.spans:
            name = span.ends[0]
            members[name] = {"from": span.near, "to": span.far}
            if span.haunch:
                members[name] |= {"K": [span.stiffness(0), span.stiffness(1)], "carry_over": list(span.haunch[2:])}
            else:
                members[name]["I"] = span.inertia
            for load in span.loads:
                loads.append(
                    {"member": name, **load.keys(), **({"fem": list(span.moments(load))} if span.haunch else {})}
                )
        loads += [{"joint": joint, "M": couple} for joint, couple in self.couples.items()]
        loads += [{"joint": joint, "Fx": push} for _, joint, push in self.storeys if push]
        units = {"force": "kN", "length": "m"}
        return {"units": units, "joints": self.joints, "supports": self.supports, "members": members, "loads": loads}


def _loads(rng, length, kinds=("uniform", "uniform", "point", "point", "rising")):
    loads = []
    for kind in dict.fromkeys(rng.choices(kinds, k=rng.choice([1, 1, 2]))):
        at = rng.choice([length / 2, *range(1, int(length))])
        loads.append(Load(kind, rng.randint(20, 120) if kind == "point" else rng.randint(8, 40), at))
    return loads


def _span(rng, near, far, length, loaded=0.8):
    return Span(near, far, length, rng.choice([1, 1, 1.5, 2, 3]), _loads(rng, length) if rng.random() < loaded else [])


def _in_line(spans):
    joints, x = {spans[0].near: [0, 0]}, 0
    for span in spans:
        x += span.length
        joints[span.far] = [x, 0]
    return joints


def beam(rng):
    ends = rng.choices(["fixed", "pin", "free"], [4, 4, 2], k=2)
    names = "ABCDEFGH"[: rng.randint(3, 5) + ends.count("free")]
    spans = [_span(rng, a, b, rng.randint(4, 12)) for a, b in pairwise(names)]
    supports = dict.fromkeys(names, "pin")
    for index, root, kind in ((0, 1, ends[0]), (-1, 0, ends[1])):
        supports[names[index]] = kind
        if kind == "free":
            del supports[names[index]]
            span = spans[index]
            span.length, span.root = rng.choice([2, 2.5, 3]), root
            span.loads = _loads(rng, span.length, ("uniform", "point"))
    inner = [span for span in spans if span.root is None]
    inner[0].loads = inner[0].loads or _loads(rng, inner[0].length)
    if rng.random() < 0.15:
        rng.choice(inner).haunch = rng.choice([(8.0, 8.0, 0.66, 0.66), (9.0, 4.5, 0.42, 0.84), (6.0, 6.0, 0.2, 0.2)])
    couples = {inner[0].far: rng.choice([-60, -35, 40, 75])} if rng.random() < 0.12 else {}
    return Problem(_in_line(spans), supports, spans, couples)


def symmetric_beam(rng):
    count = rng.randint(3, 5)
    names = "ABCDEF"[: count + 1]
    half = [(rng.randint(4, 10), rng.choice([1, 2]), rng.randint(8, 40)) for _ in range((count + 1) // 2)]
    spans = [
        Span(a, b, length, inertia, [Load("uniform", w)])
        for (a, b), (length, inertia, w) in zip(pairwise(names), half + half[: count // 2][::-1], strict=True)
    ]
    supports = dict.fromkeys(names, "pin") | dict.fromkeys(names[0] + names[-1], rng.choice(["fixed", "pin"]))
    return Problem(_in_line(spans), supports, spans, left_half=names[: count // 2 + 1])


def braced_frame(rng):
    names = "ABCD"[: rng.randint(3, 4)]
    spans = [_span(rng, a, b, rng.randint(4, 10), loaded=1 if a == "A" else 0.8) for a, b in pairwise(names)]
    joints = _in_line(spans)
    supports = {names[0]: rng.choice(["fixed", "pin"]), names[-1]: rng.choice(["fixed", "pin", "roller"])}
    for top, foot in zip(names[1:-1], "EF", strict=False):
        spans.append(_span(rng, top, foot, rng.randint(3, 6), loaded=0))
        joints[foot], supports[foot] = [joints[top][0], -spans[-1].length], rng.choice(["fixed", "pin"])
    return Problem(joints, supports, spans)


def portal(rng):
    left, right, bay = rng.randint(3, 6), rng.randint(3, 6), rng.randint(5, 10)
    spans = [_span(rng, "A", "B", left, 0), _span(rng, "B", "C", bay, 1), _span(rng, "C", "D", right, 0)]
    joints = {"A": [0, -left], "B": [0, 0], "C": [bay, 0], "D": [bay, -right]}
    supports = {foot: rng.choice(["fixed", "fixed", "pin"]) for foot in "AD"}
    return Problem(joints, supports, spans, storeys=[([spans[0], spans[2]], "C", rng.randint(15, 60))])


def two_storeys(rng):
    low, high, bay = rng.randint(4, 6), rng.randint(3, 5), rng.randint(5, 9)
    joints = {"A": [0, 0], "B": [0, low], "C": [0, low + high], "D": [bay, low + high], "E": [bay, low], "F": [bay, 0]}
    lower = [_span(rng, "A", "B", low, 0), _span(rng, "E", "F", low, 0)]
    upper = [_span(rng, "B", "C", high, 0), _span(rng, "D", "E", high, 0)]
    spans = [*lower, *upper, _span(rng, "C", "D", bay, 1), _span(rng, "B", "E", bay, 1)]
    storeys = [(lower, "E", rng.randint(15, 50)), (upper, "D", rng.randint(10, 30))]
    return Problem(joints, dict.fromkeys("AF", rng.choice(["fixed", "pin"])), spans, storeys=storeys)


def any_problem(rng):
    return rng.choices([beam, symmetric_beam, braced_frame, portal, two_storeys], [40, 8, 20, 22, 10])[0](rng)
