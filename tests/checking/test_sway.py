import pytest

from tests.checking.samples import PORTAL, PORTAL_WORK, found, joined, said
from tests.checking.test_layouts import workbook

ROWS = [[cell.strip() for cell in line.strip("|").split("|")] for line in PORTAL_WORK.replace("−", "-").splitlines()]
HEADER, NO_SWAY, SWAY, FINAL = ROWS[2], ROWS[4:14], ROWS[21:28], ROWS[-1]
TABLES = joined([HEADER, *NO_SWAY, HEADER, *SWAY])

LAYOUTS = {
    "Markdown with its arithmetic": PORTAL_WORK,
    "one header": joined([HEADER, *NO_SWAY, *SWAY, FINAL]),
    "sway first": joined([["Sway"], HEADER, *SWAY, ["No sway"], HEADER, *NO_SWAY, HEADER, FINAL]),
    "side by side": joined(
        [*a, "", *b] for a, b in zip([HEADER, *NO_SWAY], [HEADER, *SWAY, FINAL, [], []], strict=True)
    ),
    "sheets": workbook([HEADER, *NO_SWAY], [HEADER, *SWAY], [HEADER, FINAL]),
    "equations": TABLES
    + "\nR = 13.74 kN\nR' = 45.68 kN\nk = R/R' = 0.301\nM_AB = 10.9 + 0.301(-82) = -13.78\nA_y = 31.6",
    "shears of each stage": joined(
        [
            HEADER,
            *NO_SWAY,
            ["A_x", "8.28"],
            ["R", "13.74"],
            HEADER,
            *SWAY,
            ["H_A", "35.52"],
            ["R'", "45.68"],
            ["M_AB", "-13.78"],
        ]
    ),
    "ends down the side": TABLES + "\nEnd,No-sway,Sway,Final\nAB,10.9,-24.68,-13.78\nCB,18.18,12.23,30.41",
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_right_work_passes(mark, name):
    marked = mark(PORTAL, LAYOUTS[name])
    assert found(marked) == []
    assert marked.to_dict()["final_moments"]["default"]["AB"]["found"] == -13.78
    assert "Not marked" not in said(marked)


def test_a_frame_worked_as_if_it_could_not_sway(mark):
    assert found(mark(PORTAL, joined([HEADER, *NO_SWAY]))) == [(11, "AB", "sway-ignored")]
    assert found(mark(PORTAL, "M_AB,11.2\nM_BA,22.4\nM_CB,18.3")) == [(1, "M_AB", "sway-ignored")]


@pytest.mark.parametrize("text", [joined([["No-sway stage"], HEADER, *NO_SWAY]), TABLES])
def test_stages_without_their_sum_are_only_unfinished(mark, text):
    marked = mark(PORTAL, text)
    assert marked.verdict == "correct"
    assert "Unfinished" in said(marked)


@pytest.mark.parametrize(
    ("right", "wrong", "slip"),
    [
        ("= 45.68\n", "= 35.52\n", (30, "Prop force", "shear-missed")),
        ("= 0.301", "= 0.031", (32, "Factor", "transposed-digits")),
        ("| No sway | 10.90 | 22.23", "| No sway | 10.90 | 27.23", (36, "BA", "copying")),
        ("| 30.41 |", "| 20.41 |", (38, "CB", "addition")),
        ("−13.78 | 4.15 | −4.15 | 30.41 | −30.41", "35.58 | 40.31 | −40.31 | 5.95 | −5.95", (38, "AB", "sway-sign")),
    ],
)
def test_slips_in_the_correction(mark, right, wrong, slip):
    assert found(mark(PORTAL, PORTAL_WORK.replace(right, wrong))) == [slip]


def test_a_pinned_leg_given_the_moment_of_a_fixed_one(mark):
    text = joined([HEADER, *NO_SWAY, ["Sway"], HEADER]) + "\nFEM,-100,-100,,,-100,\nBal,,42.9,57.1,64,36,"
    assert found(mark(PORTAL, text)) == [(14, "CD", "fem-formula")]
