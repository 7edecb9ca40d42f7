"""Watching a lesson: its numbers, its sentences and its figures."""

import random
import re

import numpy as np
import pytest

from hardy.analysis.distribution import Distribution
from hardy.analysis.result import study_of
from hardy.model.options import Options
from hardy.teaching.lesson import digits
from hardy.teaching.lesson.content import Content
from tests.lesson.models import CASES, NAMES, TWO_SPANS, WRITTEN

# Picks among the joints that the table shows as unbalanced, and presses Next where there are none.
AT_RANDOM = """draws => {
    let picked = 0;
    while (document.body.dataset.step !== "final") {
        const waiting = document.querySelectorAll("thead button.holding");
        const draw = draws[picked % draws.length];
        (waiting[Math.floor(draw * waiting.length)] ?? document.getElementById("next")).click();
        picked += waiting.length > 0;
    }
    return picked;
}"""


@pytest.mark.parametrize("name", NAMES)
def test_stepping_and_a_random_order_both_reach_the_solved_moments(open_lesson, name):
    pupil = open_lesson(name)
    sentences = pupil.step_to("final")
    pupil.assert_solved()
    assert not [text for text in sentences if re.search(r"NaN|undefined|Infinity|null|\[object|  |−0\.0+\b", text)]
    assert_drawn_as_solved(pupil)
    pupil.press("Home")
    draws = random.Random(name)
    picked = pupil.page.evaluate(AT_RANDOM, [draws.random() for _ in range(97)])
    assert bool(picked) == any("Unclamp" in text for text in sentences)
    pupil.assert_solved()


def assert_drawn_as_solved(pupil):
    """The line on the screen, built up release by release, is the exact deflected shape to some scale."""
    study = study_of(pupil.result)
    content = Content(study)
    shapes = content.shapes
    order = [point for bar in (False, True) for line in shapes.lines if line["bar"] == bar for point in line["points"]]
    exact = np.reshape(shapes.of(study.reported.cases["default"])[: 2 * len(shapes.points)], (-1, 2))[order]
    paths = pupil.page.eval_on_selector_all(".deflected", "lines => lines.map(line => line.getAttribute('d'))")
    drawn = np.array(re.findall(r"-?[\d.]+", " ".join(paths)), dtype=float).reshape(-1, 2) * [1, -1]
    moved = drawn - np.array(shapes.points)[order] * content.artist.scale
    gain = (moved * exact).sum() / ((exact**2).sum() or 1.0)
    assert (gain > 0) == exact.any()
    # In points, of which the largest movement is about 20.
    assert moved == pytest.approx(gain * exact, abs=0.1)


@pytest.mark.parametrize("name", ["three-spans", "gabled-truss-frame", "haunches"])
def test_all_at_once_is_the_table_of_the_analysis_digit_for_digit(open_lesson, name):
    pupil = open_lesson(name)
    study = study_of(pupil.result)
    exact = digits.distribute(study, study.frame, study.model.loads)
    hand = digits.by_hand(study, exact, study.moment_scales["default"])
    (table,) = Distribution(hand.clamped, Options(order="simultaneous"), record=True).tables
    pupil.page.select_option("#order", "simultaneous")
    pupil.step_to("total")
    assert pupil.page.locator("tr.balance, tr.carry").count() == len(table.rows)
    for row in table.rows:
        expected = {column.label: value for column, value in zip(study.frame.columns, row.values, strict=True) if value}
        assert pupil.row(f"{row.kind.removesuffix('-over')}-{row.cycle - 1}") == pytest.approx(expected, abs=1e-9)


def test_each_step_lights_its_cells_and_gives_its_numbers(open_lesson):
    # wL²/12 = 36, and the stiffnesses 1/4 and 1/6 share as 0.6 and 0.4.
    pupil = open_lesson("two-spans")
    pupil.press("ArrowRight", 4)
    assert pupil.sentence == "Unclamp joint B: its end moments leave an unbalance of −36.00 kN·m."
    assert (pupil.marked("source"), pupil.marked("result")) == (["−36.00"], ["−36.00"])
    pupil.page.click("#next")
    assert pupil.sentence == (
        "Joint B turns clockwise until it balances, which needs +36.00: "
        "BA takes 0.600 × 36.00 = +21.60 and BC takes 0.400 × 36.00 = +14.40."
    )
    assert pupil.marked("result") == ["+21.60", "+14.40"]
    pupil.press("PageDown")
    assert "0.5 × 21.60 = +10.80 to AB and 0.5 × 14.40 = +7.20 to CB" in pupil.sentence
    assert pupil.marked("result") == ["+10.80", "+7.20"]
    assert pupil.row("so-far") == {"AB": 10.8, "BA": 21.6, "BC": -21.6, "CB": 43.2}


def test_going_back_restores_the_table_and_the_figures(open_lesson):
    pupil = open_lesson("portal")

    def screen():
        figures = pupil.page.eval_on_selector_all(".deflected, .diagram, .history", "a => a.map(e => e.outerHTML)")
        return [pupil.text("#table"), pupil.marked("result"), pupil.sentence, *figures]

    pupil.press("ArrowRight", 7)
    before = screen()
    pupil.press("ArrowRight", 4)
    assert sum(a != b for a, b in zip(before, screen(), strict=True)) == 6  # all but the bars, of which there are none
    pupil.press("ArrowLeft", 4)
    assert screen() == before


def test_the_prop_and_the_correction_are_shown_with_their_numbers(open_lesson):
    pupil = open_lesson("side-load-only")
    assert "There is nothing to distribute" in pupil.step_to("total")[-1]
    pupil.step_to("props")
    assert "the prop pushes 10 kN to the left" in pupil.sentence
    assert pupil.page.is_visible(".prop")
    pupil.step_to("solve")
    swayed, k = map(float, re.search(r"−10 \+ ([\d.]+) k = 0, so k = ([\d.]+)\.", pupil.sentence).groups())
    assert k == pytest.approx(10 / swayed, rel=5e-4)
    pupil.step_to("final")
    assert not pupil.page.is_visible(".prop")


def test_a_joint_picked_in_the_drawing_is_released_next(open_lesson):
    pupil = open_lesson("three-spans")
    pupil.page.click('#structure [data-node="2"]')
    assert pupil.sentence.startswith("Joint C, out of balance by +34.00, turns counterclockwise")
    assert pupil.text('tr[data-row="balance-0"] th') == "Balance C"
    pupil.release("C")
    assert pupil.remark == "Joint C is balanced, so releasing it would change nothing."
    pupil.page.click('#structure [data-node="0"]')
    assert pupil.remark.startswith("A is a fixed support")
    pupil.release("B")
    assert pupil.page.locator("#plot circle").count() == 3
    pupil.press("End")
    assert pupil.text('tr[data-row="order-0"] th').startswith("Your order 1")
    assert pupil.row("exact") == pytest.approx(pupil.solved(), abs=0.005)
    for order in range(4):
        assert pupil.row(f"order-{order}") == pytest.approx(pupil.solved(), abs=1e-3 * abs(pupil.solved()["CB"]))


def test_a_list_of_joints_sets_the_order(open_lesson):
    pupil = open_lesson("no-shortcut")
    pupil.step_to("total")
    assert pupil.page.locator("tr.balance th").all_text_contents()[:4] == [f"Balance {joint}" for joint in "DCBD"]


def test_every_case_and_combination_is_in_the_menu(open_lesson):
    pupil = open_lesson(CASES)
    for case in ("wind", "both", "dead"):
        pupil.page.select_option("#case", label=case)
        pupil.click("#end")
        pupil.assert_solved(case)


def test_fixed_decimals_are_kept(open_lesson):
    pupil = open_lesson(TWO_SPANS | {"analysis": {"decimals": 0}})
    pupil.press("End")
    assert pupil.final() == {"AB": 11, "BA": 22, "BC": -22, "CB": 43}
    assert "the last digit" in pupil.sentence


def test_too_few_decimals_for_the_sway_still_end_with_the_distance_from_exact(open_lesson):
    pupil = open_lesson(WRITTEN["haunches"] | {"analysis": {"decimals": 0}})
    pupil.press("End")
    gap = max(abs(pupil.final()[end] - moment) for end, moment in pupil.row("exact").items())
    assert gap and f"within {gap:g} kN·m" in pupil.sentence


def test_play_steps_by_itself_until_it_is_paused(open_lesson):
    pupil = open_lesson("two-spans")
    pupil.click("#play")
    pupil.page.wait_for_selector('body[data-step="factors"]')
    assert pupil.text("#play") == "Pause"
    pupil.press("ArrowLeft")
    assert pupil.text("#play") == "Play"


def test_text_from_the_model_stays_text(open_lesson):
    title, joint, case = "</script><b>R&D<!--", "<i>B", '"><u>{{ 7*7 }}'
    model = {
        "title": title,
        "units": TWO_SPANS["units"],
        "joints": {"A": [0, 0], joint: [4, 0], "C": [9, 0]},
        "supports": {"A": "fixed", joint: "roller", "C": "fixed"},
        "members": {"one": {"from": "A", "to": joint}, "two": {"from": joint, "to": "C"}},
        "loads": [{"member": "one", "w": 5, "case": case}, {"member": "two", "w": 5}],
    }
    pupil = open_lesson(model)
    assert (pupil.text("h1"), pupil.page.title()) == (title, f"{title}: a lesson")
    assert case in pupil.page.locator("#case option").all_text_contents()
    assert any(f"Unclamp joint {joint}:" in text for text in pupil.step_to("final"))
    assert pupil.page.locator("h1 *, u, #table i, #sentence *").count() == 0
