"""Small models in kN and m, written in a line or two."""

import hardy
from hardy.analysis.result import study_of
from tests.support.structures import UNITS


def beam(spans, supports, *loads, members=None, **section):
    shorthand = {"spans": spans, "supports": supports, **section}
    return {"units": UNITS, "beam": shorthand, "loads": list(loads)} | ({"members": members} if members else {})


def frame(joints, supports, members, *loads, **tables):
    """`members` is a table, or their names with spaces between."""
    members = {name: {} for name in members.split()} if isinstance(members, str) else members
    return {"units": UNITS, "joints": joints, "supports": supports, "members": members, "loads": list(loads), **tables}


def portal(*loads, feet=("fixed", "fixed"), members="AB BC CD", **tables):
    """6 m wide and 4 m high."""
    joints = {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]}
    return frame(joints, dict(zip("AD", feet, strict=True)), members, *loads, **tables)


def truss_span(span, truss, *loads, supports=("fixed", "fixed"), **tables):
    joints, held = {"A": [0, 0], "B": [span, 0]}, dict(zip("AB", supports, strict=True))
    return frame(joints, held, {"AB": {"truss": "t"}}, *loads, trusses={"t": truss}, **tables)


def solve(data, **options):
    return hardy.solve(hardy.Model.from_dict(data), **options)


def study(data, **options):
    return study_of(solve(data, **options))


def results(data, **options):
    """The JSON of the only load case, from a result that has passed its own checks."""
    report = solve(data, **options).to_dict()
    assert report["checks"]["passed"], report["checks"]
    (case,) = report["cases"].values()
    return case


def flat(tree, *path):
    """Nested tables as one, keyed by the path to each value."""
    if not isinstance(tree, dict):
        return {path: tree}
    return {key: value for name, branch in tree.items() for key, value in flat(branch, *path, name).items()}


def assert_close(found, expected, share, floor=0.0):
    """Every expected value is matched to `share` of the largest of them, or of `floor`."""
    found, expected = flat(found), flat(expected)
    tolerance = share * max(floor, *map(abs, expected.values()))
    wrong = {key: (found[key], value) for key, value in expected.items() if not abs(found[key] - value) <= tolerance}
    assert not wrong, f"(found, expected) differ by more than {tolerance:.3g}: {wrong}"
