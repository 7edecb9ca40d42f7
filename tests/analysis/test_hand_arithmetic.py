"""A table that people read is worked in the digits it prints. Decimal arithmetic checks the printed text."""

from decimal import ROUND_HALF_UP, Decimal

import numpy as np
import pytest

from hardy.analysis.checks import BY_HAND
from tests.support import structures
from tests.support.cases import METHODS
from tests.support.models import beam, portal, solve, study

every_kind = pytest.mark.parametrize("kind", structures.KINDS)


def printed(values, places):
    digits = [Decimal(f"{value:.{max(places, 0)}f}") for value in values]
    assert [float(value) for value in digits] == pytest.approx(list(values), abs=1e-6 * 10.0**-places)
    return np.array(digits)


def assert_table_follows_on_paper(scheme, table):
    frame, pencil = scheme.frame, scheme.frame.pencil
    unit = Decimal(1).scaleb(-pencil.decimals)
    factors = printed(scheme.factors, pencil.factor_decimals)
    carry = printed(pencil.factors(scheme.carry_over), pencil.factor_decimals)
    couples, running = printed(table.couples, pencil.decimals), printed(table.fixed, pencil.decimals)
    released = np.flatnonzero(scheme.released)
    assert all(factors[frame.node == node].sum() == 1 for node in released)
    for row in table.rows:
        values = printed(row.values, pencil.decimals)
        if row.kind == "balance":
            for node in row.nodes:
                at = frame.node == node
                unbalance = running[at].sum() - couples[node]
                assert values[at].sum() == -unbalance
                rounded = np.array([(-unbalance * f).quantize(unit, ROUND_HALF_UP) for f in factors[at]])
                adjusted = values[at] != rounded
                assert adjusted.sum() <= 1 and all(factors[at][adjusted] >= max(factors[at]) - Decimal("0.002"))
            shares = values
        else:
            assert list(values[frame.far]) == [value.quantize(unit, ROUND_HALF_UP) for value in shares * carry]
        running = running + values
    assert list(running) == list(printed(table.total, pencil.decimals))
    assert all(running[frame.node == node].sum() == couples[node] for node in released)


def assert_tables_follow_on_paper(solution):
    for group in solution.groups:
        for table in group.working.tables + group.working.sway_tables:
            assert_table_follows_on_paper(group.working.scheme, table)


@pytest.mark.parametrize("seed", range(5))
@every_kind
def test_every_table_adds_up_as_printed(kind, seed):
    worked = study(structures.KINDS[kind](seed), modified_stiffness=bool(seed % 2))
    assert_tables_follow_on_paper(worked.by_hand("distribution"))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("method", METHODS)
@every_kind
def test_hand_moments_are_within_a_thousandth_of_exact(kind, method, seed):
    worked = study(structures.KINDS[kind](seed), method=method)
    solution, exact = worked.by_hand(method), worked.references["default"].moments
    moments = worked.frame.by_member(solution.cases["default"].moments)
    assert np.abs(moments - exact).max() <= 1e-3 * np.abs(exact).max()
    assert all(check.passed for check in worked.check(solution, BY_HAND)["default"])


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("order", ["simultaneous", "sequential", "listed"])
def test_every_order_of_release_reaches_the_same_moments(order, seed):
    model = structures.frame(seed)
    worked = study(model, order=list(model["joints"])[::-2] if order == "listed" else order)
    exact = worked.references["default"].moments
    for solution, share in ((worked.recorded("distribution"), 1e-8), (worked.by_hand("distribution"), 1e-3)):
        moments = worked.frame.by_member(solution.cases["default"].moments)
        assert moments == pytest.approx(exact, abs=share * np.abs(exact).max())
    assert_tables_follow_on_paper(worked.by_hand("distribution"))


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("seed", range(3))
def test_half_tables_add_up_as_printed(seed, sign):
    worked = study(structures.symmetric(seed, sign), symmetry=True)
    assert_tables_follow_on_paper(worked.by_hand("distribution"))
    assert worked.distance(worked.by_hand("distribution")) <= 1e-3


def three_spans(**options):
    model = beam([6, 6, 6], ["fixed", "roller", "roller", "fixed"], {"member": "AB", "w": 4}, {"member": "CD", "w": 10})
    return solve(model, **options).to_dict(tables=True)


def balances(report):
    rows = report["cases"]["default"]["tables"][0]["rows"]
    return [row["values"] for row in rows if row["kind"] == "balance"]


def test_sequential_order_takes_the_largest_unbalance_first():
    assert balances(three_spans(order="sequential"))[:2] == [[0, 0, 0, 15, 15, 0], [0, -9.75, -9.75, 0, 0, 0]]


def test_a_listed_order_is_followed():
    assert balances(three_spans(order=["B", "C"]))[:2] == [[0, -6, -6, 0, 0, 0], [0, 0, 0, 16.5, 16.5, 0]]


def test_one_cycle_is_one_balance_and_its_distance_is_reported_as_no_failure():
    report = three_spans(cycles=1)
    assert balances(report) == [[0, -6, -6, 15, 15, 0]]
    assert report["cases"]["default"]["end_moments"]["BC"] == {"B": -6, "C": 15}
    # By slope-deflection the moments are −17.2, 1.6, −1.6, 12.4, −12.4 and 38.8.
    assert report["checks"]["distance_from_exact"] == pytest.approx(8.8 / 38.8)
    assert report["checks"]["passed"]


@pytest.mark.parametrize("options", [{"decimals": 0}, {"decimals": 1, "cycles": 2}, {"decimals": 0, "cycles": 1}])
@pytest.mark.parametrize("order", ["simultaneous", "sequential"])
def test_fixed_digits_and_cycles_still_add_up(order, options):
    worked = study(portal({"member": "BC", "w": 12}, {"joint": "B", "Fx": 10}), order=order, **options)
    assert worked.ok and worked.reported.frame.pencil.decimals == options["decimals"]
    assert_tables_follow_on_paper(worked.reported)


def test_json_tables_times_their_factors_give_the_end_moments():
    case = solve(structures.frame(3)).to_dict(tables=True)["cases"]["default"]
    assert [table["stage"] for table in case["tables"]][:2] == ["no-sway", "sway 1"]
    for index, (member, joint) in enumerate(case["tables"][0]["columns"]):
        if member in case["end_moments"]:
            summed = sum(table["factor"] * table["rows"][-1]["values"][index] for table in case["tables"])
            assert summed == pytest.approx(case["end_moments"][member][joint], abs=1e-8)
