"""Small tables, worked for these tests, in the conventions that the simulated student does not use."""

import pytest

from tests.checking.samples import OVERHANG, PINNED, SYMMETRIC, THREE_SPANS, found, said
from tests.support.models import beam, portal

TWO_SPANS = "End,AB,BA,BC,CB\n"
SIX_ENDS = "End,AB,BA,BC,CB,CD,DC\n"
TRAPEZOID = "End,AB,BA,BC,CB,CD\nDF,1,0.4545,0.5455,1,0\nFEM,-800,800,-875,750,-640\n"
TRAPEZOID_END = "Bal,,-122.7,-147.3,,\nSum,0,1077.3,-1077.3,640,-640"
THREE_SPAN_START = SIX_ENDS + "DF,0,0.5,0.5,0.4,0.6,0\nFEM,,,-240,240,-250,250\n"
GUIDED = beam([6, 4], ["fixed", "roller", {"hold": ["rotation"]}], {"member": "BC", "w": 12})
SIDE_LOAD = portal({"joint": "B", "Fx": 18}, members={"AB": {}, "BC": {"I": 2}, "CD": {}})
SETTLING = beam(
    [6, 6], ["fixed", "roller", "fixed"], {"member": "AB", "w": 12}, {"joint": "B", "settlement": 0.01}, EI=12000
)
COUPLE = beam([6, 6], ["fixed", "roller", "fixed"], {"member": "AB", "w": 12}, {"joint": "B", "M": 20})

RIGHT = {
    "sagging moments are positive": (
        PINNED,
        TWO_SPANS + "DF,0,0.47,0.53,1\nFEM,-36,-36,0,0\nBal,,16.9,-19.1,\nCO,-8.5,,,\nSum,-44.5,-19.1,-19.1,0",
    ),
    "the pinned-end shortcut at C": (
        PINNED,
        "End,AB,BA,BC\nDF,0,-8/17,-9/17\nFEM,-36,36,0\nBal,,-16.94,-19.06\nSum,-44.47,19.06,-19.06",
    ),
    "Moments are in N·m": (
        PINNED,
        "Moments in N·m\n" + TWO_SPANS + "FEM,-36000,36000\nBal,,-16941,-19059\nCO,-8471\nSum,-44471,19059,-19059,0",
    ),
    "propped fixed-end moments": (OVERHANG, TRAPEZOID + "Modified FEM,0,1200,-930,640,-640\n" + TRAPEZOID_END),
    "shortcut at A, C": (
        OVERHANG,
        TRAPEZOID + "Release,800,,,-110\nCO,,400,-55\nNet FEM,0,1200,-930,640,-640\n" + TRAPEZOID_END,
    ),
    "1 decimal place": (OVERHANG, "End,BA,BC\nDF,0.4545,0.5455\nFEM,1200,-930\nBal,-122.7,-147.3\nSum,1077.3,-1077.3"),
    "half the structure worked as symmetric": (
        SYMMETRIC,
        "End,CB,CD,DC\nDF,0.294,0.706,0\nFEM,2400,-833,833\nBal,-461,-1106,\nCO,,,-553\nSum,1939,-1939,280",
    ),
    "both halves worked as symmetric": (
        SYMMETRIC,
        SIX_ENDS + "DF,0,0.706,0.294,0.294,0.706,0\nFEM,-833,833,-2400,2400,-833,833\nBal,,1106,461,-461,-1106,\n"
        "CO,553,,,,,-553\nSum,-280,1939,-1939,1939,-1939,280",
    ),
    "BC left free to sway": (
        GUIDED,
        TWO_SPANS + "DF,0,0.727,0.273,0\nCOF,0.5,0.5,-1,-1\nFEM,,,-64,-32\nBal,,46.5,17.5\nCO,23.3,,,-17.5\n"
        "Sum,23.3,46.5,-46.5,-49.5",
    ),
    "antisymmetric; AB left free to sway": (
        SIDE_LOAD,
        "End,AB,BA,BC\nDF,0,1/9,8/9\nFEM,-18,-18,0\nBal,,2,16\nCO,-2\nSum,-20,-16,16",
    ),
    "whole numbers": (
        SETTLING,
        TWO_SPANS + "DF,0,0.5,0.5,0\nFEM load,-36,36\nFEM settlement,-20,-20,20,20\nBal,,-18,-18\nCO,-9,,,-9\n"
        "Sum,-65,-2,2,11",
    ),
    "separate lines": (COUPLE, TWO_SPANS + "FEM,-36,36\nCouple,,20\nBal,,-8,-8\nCO,-4,,,-4\nSum,-40,28,-8,-4"),
    # C is balanced with the carry-over from B, which is written on the line below.
    "joints released together": (
        THREE_SPANS,
        THREE_SPAN_START + "Bal,,120,120,-20,-30\nCO,60,,-10,60,,-15\nBal,,5,5,-1,-1.5\nCO,2.5,,-0.5,2.5,,-0.8\n"
        "Sum,62.5,125,-125.5,281.5,-281.5,234.2",
    ),
    # The fixed ends get their carry-overs once, at the end.
    "one joint at a time": (
        THREE_SPANS,
        THREE_SPAN_START + "Bal B,,120,120\nCO,,,,60\nBal C,,,,-20,-30\nCO,,,-10\nBal B,,5,5\nCO,,,,2.5\n"
        "Bal C,,,,-1,-1.5\nCO,62.5,,,,,-15.8\nSum,62.5,125,-125,281.5,-281.5,234.2",
    ),
    "on one line": (
        THREE_SPANS,
        THREE_SPAN_START + "Cycle 1,60,120,122,64,6,3\nCycle 2,-0.5,-1,-13,-24.5,-36,-18\n"
        "Cycle 3,3,6,6.1,3.2,0.3,0.2\nSum,62.5,125,-124.9,282.7,-279.7,235.2",
    ),
    "no factors written": (
        THREE_SPANS,
        SIX_ENDS + "FEM,,,-240,240,-250,250\nFinal,62.6,125.3,-125.3,281.6,-281.6,234.2",
    ),
}


@pytest.mark.parametrize("convention", RIGHT)
def test_convention_is_recognised(mark, convention):
    marked = mark(*RIGHT[convention])
    assert found(marked) == []
    assert convention in said(marked)


def test_stopping_early_is_a_note_with_the_distance(mark):
    text = THREE_SPAN_START + "Bal,,120,120,4,6\nCO,60,,2,60,,3\nBal,,-1,-1,-24,-36\nSum,60,119,-119,280,-280,253"
    marked = mark(THREE_SPANS, text)
    # The published moment at DC is 234.3, and the largest 281.5.
    assert marked.verdict == "correct"
    assert "Stopped early: the final moments are up to 19 kN·m out, at DC: 6.7 %" in said(marked)


@pytest.mark.parametrize("rows", ["DF,0,0.5,0.5,0.4,0.6,0\nFEM\nBal\nSum", "FEM,,,-240,240,-250,250"])
def test_a_table_barely_begun_is_right_so_far(mark, rows):
    marked = mark(THREE_SPANS, SIX_ENDS + rows)
    assert marked.verdict == "correct"
    assert "Unfinished" in said(marked)


WRONG = {
    "stiffness-shortcut": (
        OVERHANG,
        "End,AB,BA,BC,CB,CD\nDF,1,0.526,0.474,1,0\nFEM,0,1200,-930,640,-640\nBal,,-142,-128\nSum,0,1058,-1058,640,-640",
        (2, "BA"),
    ),
    "stiffness-length": (
        PINNED,
        TWO_SPANS
        + "K,1,1,0.75,0.75\nDF,0,0.571,0.429,1\nFEM,-36,36\nBal,,-20.6,-15.4\nCO,-10.3\nSum,-46.3,15.4,-15.4,0",
        (2, "AB"),
    ),
    "factors-swapped": (THREE_SPANS, SIX_ENDS + "DF,0,0.5,0.5,0.6,0.4,0\nFEM,,,-240,240,-250,250", (2, "CB")),
    "fixed-end-released": (THREE_SPANS, SIX_ENDS + "DF,0,0.5,0.5,0.4,0.6,1\nFEM,,,-240,240,-250,250", (2, "DC")),
    "pin-not-released": (
        PINNED,
        TWO_SPANS + "DF,0,0.4,0.6,0\nFEM,-36,36\nBal,,-14.4,-21.6\nCO,-7.2,,,-10.8\nSum,-43.2,21.6,-21.6,-10.8",
        (2, "CB"),
    ),
    "couple-missed": (COUPLE, TWO_SPANS + "FEM,-36,36\nBal,,-18,-18\nCO,-9,,,-9\nSum,-45,18,-18,-9", (3, "BA")),
    "addition": (COUPLE, TWO_SPANS + "FEM,-36,36\nBal,,-13,-13\nCO,-6.5,,,-6.5\nSum,-42.5,23,-13,-6.5", (3, "BA")),
    "load-missed": (SETTLING, TWO_SPANS + "FEM,-36,36,20,20\nBal,,-28,-28\nCO,-14,,,-14\nSum,-50,8,-8,6", (2, "AB")),
    "decimal-point": (THREE_SPANS, THREE_SPAN_START + "Bal,,120,120,40,6\nCO,60,,20,60,,3", (4, "CB")),
    "carry-over-column": (THREE_SPANS, THREE_SPAN_START + "Bal,,120,120,4,6\nCO,60,,60,2,,3", (5, "BC")),
    # The same misunderstanding on every line is one slip.
    "carry-over-not-halved": (
        THREE_SPANS,
        THREE_SPAN_START + "Bal B,,120,120\nCO,120,,,120\nBal C,,,,-44,-66\nCO,,,-44,,,-66\nBal B,,22,22\nCO,22,,,22",
        (5, "AB"),
    ),
    "unbalance": (
        THREE_SPANS,
        THREE_SPAN_START + "Bal B,,120,120\nCO,60,,,60\nBal C,,,,4,6\nCO,,,2,,,3\nBal B,,-1,-1\nCO,-0.5,,,-0.5\n"
        "Bal C,,,,0.2,0.3\nSum,59.5,119,-119,303.7,-243.7,253",
        (6, "CB"),
    ),
    "carry-over-half": (
        "truss-continuous-warren",
        "End,AB,BA,BC,CB,CD,DC\nDF,1,0.5,0.5,0.5,0.5,1\nCOF,0.5,0.5,0.5,0.5,0.5,0.5\n"
        "FEM,-1875,1875,-1875,1875,-1875,1875\nBal,1875,,,,,-1875\nCO,,938,,,-938",
        (3, "AB"),
    ),
}


@pytest.mark.parametrize("cause", WRONG)
def test_slip_is_named_once(mark, cause):
    model, text, cell = WRONG[cause]
    assert found(mark(model, text)) == [(*cell, cause)]


def test_two_slips_are_both_found_in_order(mark):
    text = THREE_SPAN_START.replace("-250,250", "-500,500") + "Bal,,120,120,104,156\nCO,60,,52,60,,-78"
    assert found(mark(THREE_SPANS, text)) == [(3, "CD", "load-doubled"), (5, "DC", "carry-over-sign")]


def test_the_load_case_is_worked_out_unless_it_is_named(mark):
    loads = {"member": "AB", "w": 12, "case": "D"}, {"member": "AB", "w": 6, "case": "L"}
    model = beam([6, 6], ["fixed", "roller", "fixed"], *loads) | {"combinations": {"ULS": {"D": 1.5, "L": 1}}}
    text = TWO_SPANS + "FEM,-72,72\nBal,,-36,-36\nCO,-18,,,-18\nSum,-90,36,-36,-18"
    assert "for load case ULS" in said(mark(model, text))
    assert found(mark(model, text, case="D")) == [(2, "AB", "load-doubled")]


def test_a_patterned_case_may_be_worked_with_any_of_its_spans_loaded(mark):
    loads = [{"member": member, "w": 12, "case": "L"} for member in ("AB", "BC")]
    model = beam([6, 6], ["fixed", "roller", "fixed"], *loads)
    text = TWO_SPANS + "FEM,-36,36\nBal,,-18,-18\nCO,-9,,,-9\nSum,-45,18,-18,-9"
    assert found(mark(model, text)) == [(2, "BC", "load-missed")]
    marked = mark(model | {"cases": {"L": {"pattern": True}}}, text)
    assert (marked.verdict, "load case L with L on AB" in said(marked)) == ("correct", True)
