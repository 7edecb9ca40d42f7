"""What holds for HTML, Markdown and the workbook alike."""

import re
from dataclasses import replace

import pytest
from markdown_it import MarkdownIt

import hardy
from hardy.document.blocks import Document, Formula, Paragraph, Row, Table
from hardy.render.html import render_html
from hardy.render.markdown import render_markdown
from hardy.render.workbook import render_workbook
from hardy.working.notation import Symbol, plain
from tests.forms.samples import ROOT, Markup, named_everywhere, open_workbook, rendered, sheet_of

NAMES = ["=1+1", "<b>R&D"]
AWKWARD = [*NAMES, "<r><t>x</t></r>", "a|b *c* _d_ `e` [f](g) $h$ \\ #", "1. &amp; ~~i~~", "- j", "{=1+1}", "</style>"]
NUMBER = re.compile(r"−?\d+(?:\.\d+)?")


def from_markdown(data):
    return Markup(MarkdownIt("commonmark").enable(["table", "strikethrough"]).render(data.decode()))


def texts_of(book):
    cells = (cell for worksheet in book for row in worksheet.iter_rows() for cell in row)
    return [cell.value for cell in cells if cell.data_type == "s"]


def example(name, **options):
    return hardy.solve(hardy.load(ROOT / "examples" / f"{name}.toml"), **options)


def numbers_in(texts):
    return [number for text in texts for number in NUMBER.findall(text)]


def shown(cell):
    """As a spreadsheet shows it."""
    if not isinstance(cell.value, int | float):
        return cell.value or ""
    places = len(cell.number_format.split(";")[0].partition(".")[2])
    return f"{cell.value:.{places}f}".replace("-", "−")


@pytest.mark.parametrize(("name", "method"), [("portal", "distribution"), ("truss-frame-flat", "stiffness")])
def test_every_number_of_the_working_is_in_every_form_in_its_order(name, method):
    document = sheet_of(example(name, method=method))
    expected = []
    for block in document.blocks:
        if isinstance(block, Formula | Table):
            parts = block.sides if isinstance(block, Formula) else [cell for row in block.rows for cell in row.cells]
            expected += [number for number in numbers_in(map(plain, parts)) if "." in number]
    worksheet = open_workbook(rendered(render_workbook, document))["Calculation"]
    forms = {
        "html": Markup(rendered(render_html, document).decode()).text_of("p", "td"),
        "markdown": from_markdown(rendered(render_markdown, document)).text_of("p", "td"),
        "workbook": [shown(cell) for row in worksheet.iter_rows() for cell in row],
    }
    assert len(expected) > 200
    for form, texts in forms.items():
        found = iter(numbers_in(texts))
        assert next((number for number in expected if number not in found), None) is None, form


@pytest.mark.parametrize("text", NAMES)
def test_names_stay_text_wherever_they_stand(text):
    document = sheet_of(named_everywhere(text))
    page = Markup(rendered(render_html, document).decode())
    for markup in (page, from_markdown(rendered(render_markdown, document))):
        assert markup.text_of("h1") == [text]
        assert all(text in markup.text_of(tag) for tag in ("p", "td", "th"))
        assert any(heading.endswith(f"Case {text}") for heading in markup.text_of("h3"))
    assert all(text in page.text_of(tag) for tag in ("title", "dd", "text"))
    harmless = Markup(rendered(render_html, sheet_of(named_everywhere("B-one"))).decode())
    assert [tag for tag, _ in page.tags].count("b") == [tag for tag, _ in harmless.tags].count("b")
    book = open_workbook(rendered(render_workbook, document))
    for worksheet in book:
        assert worksheet["A1"].value == text
        assert texts_of([worksheet]).count(text) > 2
        formulas = [cell.value for row in worksheet.iter_rows() for cell in row if cell.data_type == "f"]
        assert not any(text.lstrip("=") in formula for formula in formulas)


@pytest.mark.parametrize("text", AWKWARD)
def test_awkward_text_reads_as_itself(text):
    blocks = (Paragraph(text), Formula((Symbol("M", text), "1")), Table((text, "x"), (Row((text, text)),), "ld"))
    document = Document(text, blocks)
    for markup in (
        Markup(rendered(render_html, document).decode()),
        from_markdown(rendered(render_markdown, document)),
    ):
        assert all(text in markup.text_of(tag) for tag in ("h1", "p", "th", "td"))
        assert f"M{text} = 1" in markup.text_of("p")
    texts = [each.strip() for each in texts_of(open_workbook(rendered(render_workbook, document)))]
    assert texts.count(text) == 5
    assert f"M{text} = 1" in texts


def test_control_characters_reach_no_form():
    document = replace(sheet_of(example("portal")), subject="a\x00\x01b", blocks=(Paragraph("c_\x01d\x02\ne"),))
    for render in (render_html, render_markdown):
        assert b"c_ d  e" in rendered(render, document).replace(b"\\", b"")
    assert "c_ d  e" in texts_of(open_workbook(rendered(render_workbook, document)))


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    folder = tmp_path_factory.mktemp("package")
    for name in ("first", "second"):
        results = [example("portal"), example("three-span-beam", method="slope-deflection")]
        for suffix in (".html", ".md", ".xlsx"):
            assert hardy.write_sheet(results, folder / f"{name}{suffix}") == []
    return lambda name: (folder / name).read_bytes()


@pytest.mark.parametrize("suffix", [".html", ".md", ".xlsx"])
def test_the_same_input_gives_the_same_bytes(package, suffix):
    assert package(f"first{suffix}") == package(f"second{suffix}")


def test_the_contents_of_a_package_link_to_its_sections(package):
    for markup in (Markup(package("first.html").decode()), from_markdown(package("first.md"))):
        ids = [attributes["id"] for _, attributes in markup.tags if "id" in attributes]
        links = {attributes["href"] for tag, attributes in markup.tags if tag == "a" and "href" in attributes}
        assert len(ids) == len(set(ids))
        assert {"#section-1", "#section-2.1"} <= links <= {f"#{name}" for name in ids}
    book = open_workbook(package("first.xlsx"))
    assert book.sheetnames == ["Contents", "1 Distribution", "1 Calculation", "2 Calculation"]
    links = [cell for row in book["Contents"].iter_rows() for cell in row if cell.hyperlink]
    targets = {}
    for cell in links:
        worksheet, place = cell.hyperlink.location.split("!")
        targets[cell.value] = book[worksheet.strip("'")][place].value
    assert targets["1 Distribution"] == "1  Portal frame"
    assert targets["Distribution factors"] == "1.4  Distribution factors"
