"""Labels, lists and rounding as people write them, beyond what the simulated student does."""

import pytest

import hardy
from hardy.output.terminal import working_text
from tests.checking.samples import PORTAL, PORTAL_WORK, ROOT, THREE_SPANS, found, joined, said
from tests.checking.test_sway import FINAL, HEADER, NO_SWAY, SWAY

UNITS = {"force": "kN", "length": "m"}
# M_AB = −67.06, M_BA = 45.88, R_A = 63.53, R_B = 87.94, R_C = 8.53
BEAM = {
    "units": UNITS,
    "beam": {"spans": [6, 4], "supports": ["fixed", "roller", "roller"]},
    "loads": [{"member": "AB", "w": 20}, {"member": "BC", "P": 40, "at": 2}],
}
TABLE = """End,AB,BA,BC,CB
DF,0,0.47,0.53,1
FEM,-60,60,-30,0
Bal,,-14.1,-15.9,
CO,-7.05,,,
Total,-67.05,45.9,-45.9,0"""


@pytest.mark.parametrize(
    "changes",
    [
        {"Bal": "Distribution of unbalanced moment"},
        {"FEM": "FEM due to applied loads"},
        {"CO": "Carry over to fixed end"},
        {"Total": "Final bending moment"},
        {"Bal": "B1", "CO": "C1"},
        {"DF,0,0.47,0.53,1": "DF,fixed,0.47,0.53,pin"},
        {"FEM,": "FEM,-60,60,-20,20\nPin correction,,,-10,-20\nModified FEM,"},
    ],
    ids=str,
)
def test_rows_are_marked_under_these_labels(mark, changes):
    text = TABLE
    for old, new in changes.items():
        text = text.replace(old, new)
    marked = mark(BEAM, text)
    assert found(marked) == []
    assert "Not marked" not in said(marked)
    assert found(mark(BEAM, text.replace("-67.05", "-57.05"))) == [(len(text.splitlines()), "AB", "addition")]


def test_bending_moments_in_the_signs_of_a_diagram_are_not_the_total(mark):
    text = TABLE.replace("Total,-67.05,45.9", "Bending moment,-67.05,-45.9")
    assert found(mark(BEAM, text)) == []


def test_dm_after_a_subtotal_is_no_moment_at_d(mark):
    text = """End,AB,BA,BC,CB,CD,DC
DF,0,0.5,0.5,0.4,0.6,0
FEM,-,-,-240,240,-250,250
DM,-,120,120,4,6,-
CO,60,-,2,60,-,3
Subtotal,60,120,-118,304,-244,253
DM,-,-1,-1,-24,-36,-
CO,-0.5,-,-12,-0.5,-,-18
Total,59.5,119,-131,279.5,-280,235"""
    assert found(mark(THREE_SPANS, text)) == []


@pytest.mark.parametrize(
    ("text", "right", "wrong", "cell"),
    [
        ("1. MAB = 67.06 kN.m (anticlockwise)\n(b) RB = 87.94 kN", "87.94", "78.94", (2, "RB")),
        ("M_AB = -67.1 kN·m Ans.\nTherefore, M_BA = 45.9 kN·m ✓", "45.9", "54.9", (2, "M_BA")),
        ("Mab = -67.06\nMbc = -45.88 and Mcb = 0", "45.88", "54.88", (2, "Mbc")),
        ("**M_AB** = **−67.06 kN·m**\n$M_{BA} = 45.88\\ \\text{kN m}$", "45.88", "54.88", (2, "M_BA")),
        ("MAB = 67.06 kN-m (hogging)\nMBA = 45.88 kN-m (hogging)", "45.88", "54.88", (2, "MBA")),
        ("M_AB = -67060 and M_BA = 45880 N·m", "67060", "76060", (1, "M_AB")),
        ("R_A,R_B,R_C\n63.5,87.9,8.5", "87.9", "78.9", (2, "R_B")),
        ("Support,Reaction (kN),Moment (kNm)\nA,63.5,67.1\nB,87.9,45.9", "87.9", "78.9", (3, "Reaction (kN)")),
        ("Part,Name,Value\nQ1,M_AB,-67.06\nQ2,M_BA,45.88", "45.88", "54.88", (3, "Value")),
    ],
)
def test_lists_of_answers(mark, text, right, wrong, cell):
    assert found(mark(BEAM, text)) == []
    assert found(mark(BEAM, text.replace(right, wrong))) == [(*cell, "transposed-digits")]


@pytest.mark.parametrize(
    ("right", "wrong", "cause"),
    [
        ("Factor = 13.74/45.68 = 0.301", "R/R' = 3.32", "sway-factor-inverted"),
        ("Prop force = (82.00 + 60.08 + 40.64)/4 = 45.68", "Propping force = 54.68", "transposed-digits"),
    ],
)
def test_other_names_for_prop_forces_and_factors(mark, right, wrong, cause):
    assert [slip.cause for slip in mark(PORTAL, PORTAL_WORK.replace(right, wrong)).slips] == [cause]


def test_a_sway_table_with_no_factors_and_no_known_label(mark):
    labels = {"FEM": "Sway moments", "Bal": "D", "CO": "C", "Sum": "Sum"}
    sway = [[labels[label], *cells] for label, *cells in SWAY]
    marked = mark(PORTAL, joined([HEADER, *NO_SWAY, HEADER, *sway, FINAL]))
    assert found(marked) == []
    assert "is a sway" in said(marked)


def test_carrying_to_two_pins_is_one_slip(mark):
    model = BEAM | {"beam": {"spans": [6, 4, 6], "supports": ["pin", "roller", "roller", "roller"]}}
    text = """End,AB,BA,BC,CB,CD,DC
DF,1,1/3,2/3,2/3,1/3,1
FEM,0,90,-20,20,0,0
Bal,,-23.33,-46.67,-13.33,-6.67,
CO,-11.67,,-6.67,-23.33,,-3.33"""
    assert found(mark(model, text)) == [(5, "AB", "carry-over-to-pin")]


def test_one_wrong_fixed_end_moment_is_not_two_in_the_other_signs(mark):
    beam = {"spans": [4.5, 10], "supports": ["fixed", "roller", "fixed"], "I": [2, 1]}
    model = {"units": UNITS, "beam": beam, "loads": [{"member": "AB", "P": 12.6, "at": 1}]}
    text = "End,AB,BA,BC,CB\nDF,0,0.82,0.18,0\nFEM,7.622,-2.086,,\nBal,,1.710,0.375,\nCO,0.855,,,0.187"
    assert found(mark(model, text)) == [(3, "BA", "unexplained")]


def test_a_share_rounded_to_nothing_where_the_digits_vary(mark):
    text = """End,AB,BA,BC,CB,CD,DC
DF,0,0.5,0.5,0.4,0.6,0
FEM,,,-240,240,-250,250
Bal,,120,120,4,6,
CO,60,,2,60,,3
Bal,,-1,-1,-24,-36,
CO,-0.5,,-12,-0.5,,-18
Bal,,6,6,0,0.3,
CO,3,,0,3,,0.2
Bal,,0,0,-1.2,-1.8,
CO,0,,-0.6,0,,-0.9
Bal,,0.3,0.3,0,0,"""
    assert found(mark(THREE_SPANS, text)) == []
    assert found(mark(THREE_SPANS, text.replace("-1.2,", "0,")))[0] == (10, "CB", "balance-missed")


def test_answers_under_a_title_that_names_the_loaded_spans(mark):
    model = hardy.load(ROOT / "examples/patterned-beam.toml")
    text = "Case Q on AB\nM_BA = 32.51\nM_CB = -9.03"
    assert found(mark(model, text)) == []
    assert found(mark(model, text.replace("32.51", "23.51"))) == [(2, "M_BA", "transposed-digits")]


def test_load_constants_of_like_trusses_under_different_loads(mark):
    model = hardy.load(ROOT / "examples/bridge-influence-lines.toml")
    assert found(mark(model, working_text(hardy.solve(model, method="stiffness"), "full", 100))) == []
