"""Past a limit the refusal names it. Within the limits a large model solves."""

import pytest

import hardy
from hardy.analysis import table
from hardy.analysis.kinematics import MAX_SWAYS
from hardy.files import MAX_FILE_BYTES
from hardy.model import schema
from hardy.model.source import MAX_NESTING
from tests.support.models import beam, portal, results, solve, truss_span
from tests.support.structures import regular_frame

LOAD = {"member": "AB", "w": 1}
TRUSS = {"type": "warren-verticals", "panels": schema.MAX_PANELS, "depth": 1, "chord": 1, "diagonal": 1}


def long_beam(count, *loads, between="roller", **member):
    model = beam([6] * count, ["pin", *[between] * (count - 1), "roller"], *loads)
    names = hardy.Model.from_dict(model).members if member else ()
    return model | {"members": dict.fromkeys(names, member)}


def in_cases(count):
    return [LOAD | {"case": f"case {index}"} for index in range(count)]


PAST_THE_LIMIT = {
    "members": (schema.MAX_MEMBERS, lambda: regular_frame(schema.MAX_MEMBERS // 21 + 1, 10)),
    "spans": (schema.MAX_MEMBERS, lambda: long_beam(schema.MAX_MEMBERS + 1)),
    "sway freedoms": (MAX_SWAYS, lambda: long_beam(MAX_SWAYS + 2, between="free")),
    "loads": (schema.MAX_LOADS, lambda: portal(*[LOAD] * (schema.MAX_LOADS + 1))),
    "loads on a member": (schema.MAX_LOADS_ON_MEMBER, lambda: portal(*[LOAD] * (schema.MAX_LOADS_ON_MEMBER + 1))),
    "cases": (schema.MAX_CASES, lambda: portal(*in_cases(schema.MAX_CASES + 1))),
    "members times cases": (schema.MAX_MEMBERS_TIMES_CASES, lambda: long_beam(501, *in_cases(200))),
    "panels": (schema.MAX_PANELS, lambda: truss_span(9, TRUSS | {"panels": schema.MAX_PANELS + 1})),
    "bars": (schema.MAX_BARS_IN_ALL, lambda: long_beam(120, truss="t") | {"trusses": {"t": TRUSS}}),
    "segments": (schema.MAX_SEGMENTS_IN_ALL, lambda: long_beam(101, segments=[{"length": 0.06, "I": 1}] * 100)),
    "cycles": (schema.MAX_CYCLES, lambda: portal(analysis={"cycles": schema.MAX_CYCLES + 1})),
    "decimals": (schema.MAX_DECIMALS, lambda: portal(analysis={"decimals": schema.MAX_DECIMALS + 1})),
}


@pytest.mark.parametrize("what", PAST_THE_LIMIT)
def test_past_the_limit(what):
    limit, make = PAST_THE_LIMIT[what]
    with pytest.raises(hardy.InputError, match=f"limit (is|of) ({limit}|{limit:,})\\b"):
        solve(make())


@pytest.mark.parametrize(
    "text",
    ["a = " + "[" * 30 + "]" * 30, "a = " + "[" * 100_000, "a" + ".a" * 30 + " = 1", "[a" + ".a" * 1_000_000 + "]"],
    ids=["brackets", "very many brackets", "dots", "very many dots"],
)
def test_nesting(text):
    with pytest.raises(hardy.InputError, match=f"limit of {MAX_NESTING}"):
        hardy.loads(text)


def test_file_size(tmp_path):
    (tmp_path / "large.toml").write_bytes(b"#" * (MAX_FILE_BYTES + 1))
    with pytest.raises(hardy.InputError, match="limit of 5 MB"):
        hardy.load(tmp_path / "large.toml")


def test_entries_in_the_tables(monkeypatch):
    monkeypatch.setattr(table, "MAX_TABLE_ENTRIES", 1000)
    result = solve(regular_frame(2, 2), order="sequential")
    assert result.ok
    with pytest.raises(hardy.InputError, match="limit of 1,000 entries"):
        result.to_dict(tables=True)


def test_a_distribution_that_would_never_end(monkeypatch):
    monkeypatch.setattr(table, "_MOST_CYCLES", 500)
    model = long_beam(3, {"joint": "B", "M": 5}, K=1, carry_over=0.99999)
    with pytest.raises(hardy.InputError, match="not converged"):
        solve(model, modified_stiffness=False)
    assert solve(model, modified_stiffness=False, method="slope-deflection").ok


def test_a_flood_of_faults_stops_at_a_hundred():
    with pytest.raises(hardy.InputError) as refusal:
        solve(portal(*[{"member": "XY", "w": 1}] * 400))
    assert len(refusal.value.problems) == 100


def test_two_thousand_members():
    model = regular_frame(32, 31)
    assert len(model["members"]) > 2000
    reactions = results(model)["reactions"].values()
    assert [sum(reaction[key] for reaction in reactions) for key in ("Fx", "Fy")] == pytest.approx(
        [-320, 32 * 31 * 120]
    )
