"""A lesson fits a projector and a phone, and needs neither a mouse nor colour."""

import pytest

SCREENS = {"projector": {"width": 1024, "height": 768}, "phone": {"width": 360, "height": 740}}
# Whether the middle of each element can be seen: on the screen, and under nothing else.
IN_SIGHT = """elements => elements.map(element => {
    const box = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2));
})"""


@pytest.mark.parametrize("screen", SCREENS)
@pytest.mark.parametrize("name", ["beam", "portal", "truss-frame"])
def test_the_cells_of_a_step_its_sentence_and_next_are_in_sight(open_lesson, name, screen):
    pupil = open_lesson(name, SCREENS[screen])
    pupil.step_to("total")
    pupil.press("ArrowLeft")
    assert pupil.marked("result")
    assert all(pupil.page.eval_on_selector_all("td.result, #sentence, #next", IN_SIGHT))
    assert pupil.page.evaluate("document.documentElement.scrollWidth") == SCREENS[screen]["width"]


def test_a_joint_is_released_by_keyboard(open_lesson):
    pupil = open_lesson("three-spans")
    for _ in range(15):
        pupil.press("Tab")
        if pupil.page.locator('[aria-label="Release joint C"]:focus').count():
            break
    pupil.press("Enter")
    assert pupil.sentence.startswith("Joint C, out of balance")


def test_cells_differ_in_outline_and_not_only_in_colour(open_lesson):
    pupil = open_lesson("two-spans")
    pupil.step_to("balance")
    outline = "cell => getComputedStyle(cell).outlineStyle"
    styles = [pupil.page.eval_on_selector(cell, outline) for cell in ("td.source", "td.result", "tr.fixed td")]
    assert styles == ["dashed", "solid", "none"]
