"""The HTML sheet in a real browser."""

import shutil

import pytest
from PIL import Image

import hardy
from hardy.document.drawing import Disc, Drawing, Label, Stroke
from hardy.render.svg import drawing_svg
from tests.forms.samples import ROOT, Markup
from tests.support.models import beam, solve

BARS = """() => [...document.querySelectorAll('.frac')].map(fraction => {
    const [top, bottom] = [...fraction.children].map(part => part.getBoundingClientRect())
    return bottom.top - top.bottom
})"""
SMALLEST_LABEL = """() => Math.min(...[...document.querySelectorAll('svg text')]
    .filter(label => label.checkVisibility())
    .map(label => label.getAttribute('font-size') * label.getScreenCTM().a))"""
CLIPPED = "() => [...document.querySelectorAll('.scroll, .text')].filter(e => e.scrollWidth > e.clientWidth + 1).length"


@pytest.fixture(scope="module")
def browser():
    if not shutil.which("chromium"):
        pytest.skip("chromium is not on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        yield browser
        browser.close()


@pytest.fixture(scope="module")
def sheet(tmp_path_factory):
    """A portal, a truss-frame, and a beam whose table is wider than any page."""
    path = tmp_path_factory.mktemp("html") / "sheet.html"
    results = [hardy.solve(hardy.load(ROOT / "examples" / f"{name}.toml")) for name in ("portal", "truss-frame-flat")]
    long = beam([5] * 14, ["pin", *["roller"] * 14], {"member": "AB", "w": 100}, {"member": "HI", "w": 300})
    hardy.write_sheet([*results, solve(long)], path)
    return path


@pytest.mark.parametrize("width", [360, 1200])
def test_the_page_fits_the_screen_and_fetches_nothing(browser, sheet, width):
    page, requests, messages = browser.new_page(viewport={"width": width, "height": 800}), [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: messages.append(message.text))
    page.goto(sheet.as_uri())
    assert requests == [sheet.as_uri()]
    assert not messages
    assert page.evaluate("document.documentElement.scrollWidth") == width
    gaps = page.evaluate(BARS)
    assert gaps
    assert max(map(abs, gaps)) < 1, "each numerator stands on its denominator"
    assert page.evaluate(SMALLEST_LABEL) >= 6


def test_nothing_is_cut_off_on_paper(browser, sheet):
    # A4 within its margins, in CSS pixels.
    page = browser.new_page(viewport={"width": round((210 - 19 - 10) / 25.4 * 96), "height": 800})
    page.emulate_media(media="print")
    page.goto(sheet.as_uri())
    assert page.evaluate(CLIPPED) == 0
    assert page.get_by_text("(continued)").count()


def test_the_logo_is_held_in_the_file(tmp_path):
    Image.new("RGB", (8, 4)).save(tmp_path / "logo.png")
    text = (ROOT / "examples" / "portal.toml").read_text(encoding="utf-8")
    (tmp_path / "portal.toml").write_text(f'{text}\n[project]\nlogo = "logo.png"\n', encoding="utf-8")
    hardy.write_sheet(hardy.solve(hardy.load(tmp_path / "portal.toml")), tmp_path / "portal.html")
    assert (tmp_path / "portal.html").read_text(encoding="utf-8").count("data:image/png;base64,iVBOR") == 1


def test_a_drawing_is_turned_so_that_y_runs_down():
    shapes = (Stroke(((0, 0), (10, 30))), Disc((5, 10), 2), Label((20, 40), "a<b", 10))
    markup = Markup(drawing_svg(Drawing(100, 50, shapes)))
    tags = dict(markup.tags)
    assert tags["path"]["d"] == "M0 50 10 20"
    assert (tags["circle"]["cx"], tags["circle"]["cy"]) == ("5", "40")
    assert 10 < float(tags["text"]["y"]) < 15
    assert markup.text_of("text") == ["a<b"]
