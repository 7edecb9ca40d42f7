import json

import pytest

from tests.checking.samples import CASES, TWO_MEMBERS, found, model, said

# Those whose published values are good to four figures.
NAMES = [
    "frame-pinned-end",
    "beam-triangular-load",
    "truss-continuous-warren",
    "truss-frame-flat",
    "truss-frame-gabled",
    "truss-frame-two-bays",
]


def answers(name, sign):
    expected, ends = json.loads((CASES / f"{name}.expected.json").read_text()), model(name).end_names
    listed = {}
    for key, symbol in (("fixed_end_moments", "FEM"), ("end_moments", "M")):
        for member, pair in expected.get(key, {}).items():
            listed |= {f"{symbol} {ends[member, joint]}": sign * value for joint, value in pair.items()}
    for member, constants in expected.get("constants", {}).items():
        listed |= {f"K {ends[member, joint]}": value for joint, value in constants["K"].items()}
        listed |= {f"COF {ends[member, joint]}": value for joint, value in constants["carry_over"].items()}
        listed |= {f"{key} {member}": value for key, value in constants.get("truss", {}).items() if key[0] == "C"}
    for joint, reaction in expected.get("reactions", {}).items():
        listed |= {f"R_{joint}{key[1]}": value for key, value in reaction.items() if key != "M"}
    for joint, movement in expected.get("displacements", {}).items():
        listed |= {f"θ_{joint}": sign * movement["rotation"]} if "rotation" in movement else {}
    for member, bars in expected.get("bar_forces", {}).items():
        listed |= {f"{member} {bar}": value for bar, value in bars.items()}
    return listed


def written(listed):
    return "Quantity,Value\n" + "".join(f"{name},{float(f'{value:.3g}'):g}\n" for name, value in listed.items())


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("name", NAMES)
def test_published_values_pass_at_three_figures(mark, name, sign):
    marked = mark(name, written(answers(name, sign)))
    assert found(marked) == []
    assert "Not marked" not in said(marked)


@pytest.mark.parametrize(("factor", "cause"), [(-1, "sign"), (12, "units"), (1000, "units")])
@pytest.mark.parametrize("name", NAMES)
def test_one_wrong_moment_is_one_slip(mark, name, factor, cause):
    listed = answers(name, 1)
    wrong = max((key for key in listed if key.startswith("M ")), key=lambda key: abs(listed[key]))
    marked = mark(name, written(listed | {wrong: factor * listed[wrong]}))
    assert found(marked) == [(list(listed).index(wrong) + 2, "Value", cause)]


@pytest.mark.parametrize(
    "text",
    [
        "θ_B = -162/EI\nM_AB = 126 k·ft CCW\nMBA = 864 kip-in\nM(BC) = −72\nAy = 39 k ↑\nC_x = 12 k ←\nM_A = 126",
        "FEM_AB = -108, FEM_BA = 108\nK_AB = 0.222\nDF_BA = 1/3\nV_AB: 39",
        "M_AB   -126\nM BA   72\nEI theta B  -162\nA_y 39",
        "M_AB = -126,0\nM_BA = 72,0",
        "M_AB,M_BA,M_BC\n126,-72,72",
        "End,DF,FEM,Moment\nAB,0,-108,-126\nBA,0.333,108,72",
        "Name;Value;Unit\nM_AB;-126.000,0;lb-ft\nR_A;39;kips",
    ],
)
def test_ways_of_writing_answers(mark, text):
    marked = mark(TWO_MEMBERS, text)
    assert (found(marked), "Not marked" in said(marked)) == ([], False)
    assert mark(TWO_MEMBERS, text.replace("126", "216").replace("108", "180")).slips[0].cause == "transposed-digits"


@pytest.mark.parametrize(
    ("text", "cause", "carried"),
    [
        ("FEM AB,-162\nFEM BA,162\nEI theta B,-243\nM AB,-189\nM BA,108\nM CB,-54\nA_y,40.5", "fem-formula", 5),
        ("EI theta B,-126\nM AB,-122\nM BA,80\nM BC,-56\nM CB,-28\nA_y,38.33", "transposed-digits", 5),
        ("M BA,27\nM BC,-27\nM AB,-126\nA_y,41.5", "transposed-digits", 2),
    ],
)
def test_answers_that_inherit_a_slip_are_carried_forward(mark, text, cause, carried):
    marked = mark(TWO_MEMBERS, text)
    assert [(row, named) for row, _, named in found(marked)] == [(1, cause)]
    assert len(marked.to_dict()["carried_forward"]) == carried


def test_a_wrong_truss_constant_is_carried_into_the_stiffness(mark):
    # K = a²/C₂ + 1/C₁ with a = 300, and Morrisett's D₁ is 21.1/E.
    text = "C2,1400/E\nC1,0.1875/E\nD1,-21.1/E\nK AB,69.6E\nCOF AB,0.847"
    marked = mark("truss-continuous-warren", text)
    assert found(marked) == [(2, "C1", "decimal-point")]
    assert len(marked.to_dict()["carried_forward"]) == 2


def test_a_rotation_that_is_zero(mark):
    assert found(mark("holtz-8-4-5-projected-load", "θ_B = 0 rad")) == []
