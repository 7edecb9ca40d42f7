import shutil

import pytest

import hardy
from hardy.teaching.lesson.page import lesson_page
from tests.lesson.models import model_named
from tests.lesson.pupil import Pupil

DESKTOP = {"width": 1280, "height": 800}


@pytest.fixture(scope="package")
def tab():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("There is no chromium on PATH, so the lesson cannot be driven in a browser.")
    api = pytest.importorskip("playwright.sync_api", reason="playwright is needed to drive the lesson in a browser.")
    with api.sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        yield browser.new_page(reduced_motion="reduce")
        browser.close()


@pytest.fixture(scope="package")
def written(tmp_path_factory):
    """Gives the result and the lesson's file for a model, which is a name in models.py or a table."""
    made = {}

    def write(model):
        if repr(model) not in made:
            result = hardy.solve(model_named(model) if isinstance(model, str) else hardy.Model.from_dict(model))
            path = tmp_path_factory.mktemp("lesson") / "lesson.html"
            path.write_text(lesson_page(result), encoding="utf-8")
            made[repr(model)] = result, path
        return made[repr(model)]

    return write


@pytest.fixture
def open_lesson(tab, written):
    """Every test that opens a lesson also shows that it logs nothing, and asks for nothing but its own file."""
    faults, opened = [], set()
    listeners = {
        "console": lambda message: faults.append(message.text),
        "pageerror": lambda error: faults.append(error.stack),
        "request": lambda request: request.url in opened or faults.append(f"request for {request.url}"),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)

    def open_page(model, screen=DESKTOP):
        result, path = written(model)
        opened.add(path.as_uri())
        tab.set_viewport_size(screen)
        tab.goto(path.as_uri())
        return Pupil(tab, result)

    yield open_page
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert not faults
