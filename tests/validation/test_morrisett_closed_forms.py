"""Morrisett's closed forms (1957, equations 7 to 18) against the sums over the bars."""

import pytest

from hardy.members import closed_forms, element_for
from hardy.model.model import Model
from hardy.working.pencil import FULL_PRECISION
from tests.support.models import truss_span

SPAN, E = 24.0, 2e8
SECTION = {"depth": 1.7, "E": E, "chord": 0.005, "diagonal": 0.002, "vertical": 0.0013}
SYMMETRIC = [
    [{"w": 3}],
    [{"w": 2, "chord": "bottom"}, {"P": 9, "at": SPAN / 2}],
    [{"P": 5, "at": 7}, {"P": 5, "at": SPAN - 7}],
]
UNSYMMETRIC = [[{"P": 5, "at": 7}], [{"w": [1, 4], "chord": "bottom"}]]


def truss_element(loads=(), **keys):
    model = Model.from_dict(truss_span(SPAN, SECTION | keys, *({"member": "AB", **load} for load in loads)))
    element = element_for(model.members["AB"], model, False, FULL_PRECISION)
    return element, element.fix(model.loads)


def trusses(kind):
    return [{"type": kind, "panels": n} for n in range(2, 21) if kind.startswith("warren") or n % 2 == 0]


every_kind = pytest.mark.parametrize("kind", ["pratt", "howe", "warren", "warren-verticals"])
either_bearing = pytest.mark.parametrize("bearing", ["top", "bottom"])


@every_kind
@either_bearing
@pytest.mark.parametrize("posts", [{}, {"end_post": 0.004}])
def test_truss_constants(kind, bearing, posts):
    for truss in trusses(kind):
        element, _ = truss_element(**truss, bearing=bearing, **posts)
        assert closed_forms.applies(element)
        sums = {redundant.axis: redundant.squares.sum() for redundant in element.redundants}
        forms = {form.axis: form.step.value for form in closed_forms.truss_constants(element)}
        assert forms == pytest.approx(sums, rel=1e-10), truss


@every_kind
@either_bearing
@pytest.mark.parametrize("loads", SYMMETRIC + UNSYMMETRIC)
def test_load_constants(kind, bearing, loads):
    for truss in trusses(kind):
        element, loaded = truss_element(loads, **truss, bearing=bearing)
        sums = {r.axis: products.sum() for r, products in zip(element.redundants, loaded.products, strict=True)}
        forms = {form.axis: form.step.value for form in closed_forms.load_constants(element, loaded) if form.axis}
        assert set(forms) == ({"θ", "y"} if loads in SYMMETRIC else {"θ"})
        for axis, value in forms.items():
            assert value == pytest.approx(sums[axis], abs=1e-10 * abs(sums["θ"])), (truss, axis)


@pytest.mark.parametrize(
    "keys",
    [{"panels": 5}, {"panels": 6, "rise": 1}, {"panels": 6, "top": 0.006}, {"panels": 6, "rise": 1, "bottom_rise": 1}],
)
def test_they_are_not_offered_where_they_do_not_apply(keys):
    assert not closed_forms.applies(truss_element(type="pratt", **keys)[0])


@pytest.mark.parametrize("load", [{"w": 1, "direction": "right"}, {"dT": 20, "alpha": 1e-5}])
def test_load_constants_are_for_vertical_loads_only(load):
    assert closed_forms.load_constants(*truss_element([load], type="pratt", panels=6)) == []
