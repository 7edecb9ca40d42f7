"""Filling in the cells, and handing in the table."""

import pytest

import hardy
from tests.lesson.models import CASES


def practise(open_lesson, name, kind, after=None):
    pupil = open_lesson(name)
    for step in filter(None, (after, kind)):
        pupil.step_to(step)
    pupil.click("#practice")
    return pupil


# Two spans: factors 0.6 and 0.4, fixed-end moments ∓36, shares 21.6 and 14.4, and carry-overs 10.8 and 7.2.
HINTS = {
    ("two-spans", "factors", "0.6"): {
        "0.4": "the share of BC",
        "0.5": "not equally",
        "1.5": "sum of all the stiffnesses at B",
        "60": "not as a percentage",
        "six": "not a number",
    },
    ("two-spans", "fixed", "-36"): {"36": "not the sign", "-54": "wL²/8", "-7": "uniform load"},
    ("two-spans", "unclamp", "−36.00"): {"36": "before its sign is changed"},
    ("two-spans", "balance", "21,6"): {
        "-21.6": "opposite to the unbalance of −36.00",
        "14.4": "distribution factor of BC, not of BA",
        "36": "only its share",
        "2.16": "decimal point",
        "26.1": "digits have changed places",
        "22": "keep 2 decimals",
    },
    ("two-spans", "carry", "+10.8"): {
        "-10.8": "keeps the sign",
        "21.6": "carry-over factor, 0.5",
        "7.2": "comes from BC",
        "18": "whole unbalance",
    },
    # K is 4/5 for BA and 4/8 for BC.
    ("three-spans", "factors", "8/13"): {"0.385": "the share of BC"},
    # 25 clockwise at B, and wL²/12 = 21 counterclockwise on BC.
    ("couples-counterclockwise", "unclamp", "46"): {"21": "couple applied to B is left out", "-4": "subtract it"},
}


@pytest.mark.parametrize(("name", "kind", "right"), HINTS)
def test_a_wrong_cell_gets_the_hint_for_its_slip(open_lesson, name, kind, right):
    pupil = practise(open_lesson, name, kind)
    for wrong, hint in HINTS[name, kind, right].items():
        pupil.enter(wrong)
        assert pupil.remark.startswith("✗") and hint in pupil.remark
        assert pupil.page.locator("input[aria-invalid]:focus").count() == 1
    pupil.enter(right)
    assert pupil.remark.startswith("✓")
    assert "0 right first time, 1 after a hint" in pupil.text("#count")


def test_hints_about_pinned_ends_and_trusses(open_lesson):
    pupil = practise(open_lesson, "portal", "factors")
    # With D taken as clamped, CB's share would be (8/6) / (8/6 + 4/4).
    pupil.page.fill('input[aria-label="Distribution factor of CB"]', "0.571")
    pupil.press("Enter")
    assert "far end is pinned" in pupil.remark
    pupil = practise(open_lesson, "portal", "carry", after="carry")
    pupil.page.fill('input[aria-label="Carry-over to DC"]', str(pupil.row("balance-1")["CD"] / 2))
    pupil.press("Enter")
    assert "Nothing is carried to a pinned end" in pupil.remark
    pupil = practise(open_lesson, "truss-frame", "carry")
    pupil.page.fill('input[aria-label="Carry-over to CB"]', str(pupil.row("balance-0")["BC"] / 2))
    pupil.press("Enter")
    assert "One half is for a uniform member only" in pupil.remark


def test_hints_in_the_correction_for_sway(open_lesson):
    pupil = practise(open_lesson, "side-load-only", "props")
    pupil.enter("10")
    assert "positive to the right" in pupil.remark
    pupil.enter("-10")
    pupil.step_to("props")
    pupil.click("#reveal")
    force = float(pupil.remark.split(": ")[1].removesuffix("."))
    pupil.step_to("solve")
    pupil.enter(f"{force / 10:.4f}")
    assert "upside down" in pupil.remark
    pupil.enter(f"{10 / force:.4f}")
    assert pupil.remark.startswith("✓")


def test_an_open_cell_is_not_given_away_or_stepped_over(open_lesson):
    pupil = practise(open_lesson, "two-spans", "balance")
    pupil.press("PageDown")
    assert pupil.step == "balance"
    assert "21.6" not in pupil.text("main")


def test_moving_to_another_cell_marks_the_one_that_was_left(open_lesson):
    pupil = practise(open_lesson, "two-spans", "balance")
    pupil.page.keyboard.insert_text("21.6")
    pupil.click("#sign")
    pupil.page.click('input[aria-label="Balancing moment of BC"]')
    assert pupil.remark.startswith("✗ −21.6 is not the balancing moment of BA")


def test_a_whole_table_by_keyboard_alone_passes_the_check(open_lesson, tmp_path):
    pupil = open_lesson("two-spans")
    pupil.press("Tab", 2)
    pupil.press("Enter")
    for answer in ("0.6", "0.4", None, "-36", "36", None, "-36", "21.6", "14.4", "10.8", "7.2"):
        pupil.enter(answer) if answer else pupil.press("Enter")
    for answer in ("10.8", "21.6", "-21.6", "7.2"):
        pupil.enter(answer)
    assert "fixed-end moment is left out" in pupil.remark
    pupil.enter("43.2")
    pupil.press("Enter")
    pupil.assert_solved()
    assert "12 right first time, 1 after a hint, 0 shown" in pupil.text("#count")
    assert hardy.check(pupil.result.model, pupil.download(tmp_path)).verdict == "correct"


@pytest.mark.parametrize(
    "name", ["beam", "portal", "gabled-truss-frame", "hinge", "haunches", "couples-counterclockwise"]
)
def test_a_finished_table_in_the_students_own_order_passes_the_check(open_lesson, tmp_path, name):
    pupil = practise(open_lesson, name, "unclamp")
    pupil.page.locator("thead button.holding").last.dispatch_event("click")
    pupil.step_to("final")
    if pupil.page.is_visible("#reveal-all"):
        pupil.click("#reveal-all")
    pupil.assert_solved()
    marked = hardy.check(pupil.result.model, pupil.download(tmp_path))
    assert (marked.verdict, marked.slips) == ("correct", ())
    assert marked.to_dict()["final_moments"]["default"].keys() >= pupil.solved().keys()


def test_the_download_names_its_load_case(open_lesson, tmp_path):
    pupil = open_lesson(CASES)
    pupil.page.select_option("#case", label="both")
    pupil.page.select_option("#order", "simultaneous")
    pupil.click("#end")
    marked = hardy.check(pupil.result.model, pupil.download(tmp_path))
    assert (marked.verdict, list(marked.to_dict()["final_moments"])) == ("correct", ["both"])


def test_a_slip_left_in_the_table_is_found_by_the_check(open_lesson, tmp_path):
    pupil = practise(open_lesson, "two-spans", "carry")
    pupil.enter("10.8")
    pupil.enter("-7.2")
    (slip,) = hardy.check(pupil.result.model, pupil.download(tmp_path)).slips
    assert (slip.column, slip.found, slip.cause) == ("CB", -7.2, "carry-over-sign")
