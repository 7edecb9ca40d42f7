"""The PDF as a reader meets it."""

import re

import pypdfium2 as pdfium
import pytest

import hardy
from tests.sheets.reading import METHODS, MODELS, ROOT, collisions, pages_of, solved, text_of
from tests.support import structures

PORTAL = ROOT / "examples/portal.toml"


def written(result, folder, **options):
    hardy.write_sheet(result, folder / "sheet.pdf", **options)
    return folder / "sheet.pdf"


def assert_clean(path):
    assert [(number, found) for number, page in enumerate(pages_of(path), 1) if (found := collisions(page))] == []


@pytest.mark.parametrize("path", MODELS, ids=lambda path: path.stem)
def test_no_text_is_clipped_or_overlaps_in_any_example(path, tmp_path):
    assert_clean(written(solved(path, method=METHODS), tmp_path, paper=["a4", "letter"][len(path.stem) % 2]))


@pytest.mark.parametrize("kind", structures.KINDS)
def test_no_text_is_clipped_or_overlaps_for_awkward_structures(kind, tmp_path):
    assert_clean(written(hardy.solve(hardy.Model.from_dict(structures.KINDS[kind](2))), tmp_path))


def test_the_search_for_overlaps_finds_them(tmp_path):
    from reportlab.pdfgen.canvas import Canvas

    canvas = Canvas(str(tmp_path / "bad.pdf"))
    for x, y, text in ((100, 400, "first"), (105, 402, "second"), (560, 300, "off the edge")):
        canvas.drawString(x, y, text)
    canvas.save()
    assert {kind for kind, *_ in collisions(pages_of(tmp_path / "bad.pdf")[0])} == {"overlap", "clipped"}


def test_long_names_and_titles_stay_on_the_page(tmp_path):
    left, right = "west-abutment-bearing", "east-abutment-bearing"
    model = {
        "title": "A very long title, " * 12,
        "project": dict.fromkeys(("name", "firm", "client", "job", "by", "revision"), "W" * 70),
        "units": {"force": "N", "length": "mm"},
        "joints": {left: [0, 0], "pier": [12000, 0], right: [30000, 0]},
        "supports": {left: "fixed", "pier": "roller", right: "pin"},
        "members": {"main girder, west": {"from": left, "to": "pier"}, "east": {"from": "pier", "to": right}},
        "loads": [{"member": "east", "w": [20, 45], "start": 1000, "end": 9000}],
    }
    assert_clean(written(hardy.solve(hardy.Model.from_dict(model), method=METHODS), tmp_path))


def test_a_wide_table_turns_the_page_and_then_splits_between_joints(tmp_path):
    path = written(hardy.solve(hardy.Model.from_dict(structures.regular_frame(2, 3))), tmp_path)
    assert any(page.get_width() > page.get_height() for page in pages_of(path))
    assert "(continued)" in text_of(path)
    assert_clean(path)


def test_a_large_frame_gets_a_summary_and_says_so(tmp_path):
    path = written(hardy.solve(hardy.Model.from_dict(structures.regular_frame(8, 4))), tmp_path)
    assert "too large to check by hand" in text_of(path)
    assert "Balance 1" not in text_of(path)
    assert_clean(path)


@pytest.mark.parametrize("method", METHODS)
def test_a_summary_leaves_out_the_working_of_any_method(method, tmp_path):
    text = text_of(written(solved(PORTAL, method=method), tmp_path, detail="summary"))
    assert "Results" in text and "Checks" in text
    assert "Member constants" not in text


def test_sections_come_in_order_with_bookmarks_and_sheet_numbers(tmp_path):
    path = written(solved(PORTAL), tmp_path)
    titles = [mark.get_title() for mark in pdfium.PdfDocument(path).get_toc() if mark.level == 0]
    assert [title.split(" ", 1)[1].split(",")[0] for title in titles] == [
        *("Summary", "Basis", "Member constants", "Distribution factors", "Fixed-end moments"),
        *("Moment distribution", "Sway", "Results", "Checks"),
    ]
    pages = pages_of(path)
    assert len(pages) <= 7
    assert all(f"{n} of {len(pages)}" in page.get_textpage().get_text_range() for n, page in enumerate(pages, 1))


def test_a_symmetric_frame_says_why_it_does_not_sway(tmp_path):
    model = structures.regular_frame(1, 1)
    model["loads"] = [load for load in model["loads"] if "w" in load]
    text = text_of(written(hardy.solve(hardy.Model.from_dict(model)), tmp_path))
    assert "No sidesway" in text and "Correction" not in text


def test_the_same_input_gives_the_same_bytes_with_every_font_embedded(tmp_path):
    first = written(hardy.solve(hardy.load(PORTAL)), tmp_path).read_bytes()
    assert written(hardy.solve(hardy.load(PORTAL)), tmp_path).read_bytes() == first
    assert all(b"+" in name for name in re.findall(rb"/BaseFont (\S+)", first))


def test_users_text_stays_text(tmp_path):
    title = "<b>R&D <img src='x.png'/> $K_A$ {} Łódź Ω"
    model = hardy.loads(PORTAL.read_text().replace("Portal frame", title))
    assert title in text_of(written(hardy.solve(model), tmp_path))


def test_a_character_that_the_font_lacks_draws_a_warning(tmp_path):
    model = hardy.loads(PORTAL.read_text().replace("Portal frame", "橋"))
    assert "橋" in hardy.write_sheet(hardy.solve(model), tmp_path / "sheet.pdf")[0]
