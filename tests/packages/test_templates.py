import re
import shutil
import tomllib
from pathlib import Path

import pytest
import reportlab
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import hardy
from hardy.output.inputs import Inputs
from hardy.output.template import SECTIONS, Template, built_in_templates, load_template
from hardy.render.fonts import Fonts, default_file, load_font
from hardy.render.style import MM, fill_in
from tests.packages.files import ROOT, beam, has_colour, logo, opened, pages, text, write
from tests.support.toml_text import to_toml

VERA = Path(reportlab.__file__).parent / "fonts/Vera.ttf"
EVERYTHING = f"omit = {list(SECTIONS)}"


def test_the_pad_file_is_the_default_look():
    assert load_template("pad", Inputs()) == Template()


def test_every_section_of_a_sheet_is_known_to_templates_and_named_in_their_comments_and_manual():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "hardy/sheets").rglob("*.py"))
    keys = set(re.findall(r'w\.section\(.*, "([a-z-]+)"\)', source))
    assert len(keys) > 10 and keys - {"summary"} <= set(SECTIONS)
    for path in (*built_in_templates().values(), ROOT / "docs/templates.md"):
        assert set(SECTIONS) <= set(re.findall("[a-z-]+", path.read_text(encoding="utf-8"))), path


@pytest.mark.parametrize(("name", "paper"), [("pad", "letter"), ("report", "a4"), ("handout", "letter")])
def test_a_copy_of_each_template_shows_the_working_within_its_margins(run, name, paper):
    assert run(f"new template t.toml --like {name}").exit_code == 0
    write("a.toml", beam("Alpha " * 45, more=f"[project]\nname = '{'Depot ' * 45}'\nfirm = '{'W' * 200}'"))
    done = run(f"sheet a.toml b.toml --template t.toml --paper {paper} -o out.pdf")
    assert (done.exit_code, done.stderr) == (0, "")
    sheets, style = pages("out.pdf"), load_template(name, Inputs()).style
    assert all(f"{number} of {len(sheets)}" in sheet for number, sheet in enumerate(sheets, 1))
    assert all(word in " ".join(sheets) for word in ("Carry-over", "Checks pass", "Member AB", "SHA-256"))
    for page in opened("out.pdf"):
        letters, (width, height) = page.get_textpage(), page.get_size()
        boxes = [letters.get_rect(index) for index in range(letters.count_rects())]
        assert (
            min(box[0] for box in boxes) > style.binding - 2 and max(box[2] for box in boxes) < width - style.margin + 2
        )
        assert min(box[1] for box in boxes) > style.margin - 2 and max(box[3] for box in boxes) < height - style.margin


def test_a_firm_sets_its_logo_title_block_font_paper_and_footer(run):
    logo("firm/logo.png", "blue")
    shutil.copy(VERA, "firm/text.ttf")
    write(
        "firm/t.toml",
        'firm = "Our firm"\nlogo = "logo.png"\npaper = "Letter"\nfonts.regular = "text.ttf"\n'
        'page = { footer = "Form 12 for {subject}", binding = "1 in" }\n'
        'title_block.rows = [[{ caption = "Blatt", text = "{sheet} von {sheets}" }, { caption = "Geprüft" }]]',
    )
    assert run("sheet a.toml --template firm/t.toml").stderr == ""
    first = pages("a.pdf")[0]
    assert all(words in first for words in ("Our firm", "Blatt 1 von", "Geprüft", "Form 12 for Alpha"))
    assert "Job no." not in first and b"BitstreamVeraSans" in Path("a.pdf").read_bytes()
    assert opened("a.pdf")[0].get_size() == (612, 792) and has_colour("a.pdf", 0, (0, 0, 255))
    assert load_template("firm/t.toml", Inputs()).style.binding == pytest.approx(25.4 * MM)


def test_the_project_outranks_the_template(run):
    logo("blue.png", "blue")
    logo("red.png")
    write("t.toml", 'firm = "Ours"\nlogo = "blue.png"')
    write("a.toml", beam("Alpha", more='project = { firm = "Theirs", logo = "red.png" }'))
    run("sheet a.toml --template t.toml")
    assert "Ours" not in text("a.pdf") and "Theirs" in text("a.pdf") and has_colour("a.pdf", 0, (255, 0, 0))
    write("b.toml", beam("Beta", more='project.logo = "blue.png"'))
    assert "different logos" in run("sheet a.toml b.toml").stderr


def test_a_fallback_font_supplies_missing_letters():
    own, helped = Fonts(), Fonts(fallback=VERA)
    extra = chr(max(set(load_font(VERA).face.charWidths) - set(load_font(default_file("regular")).face.charWidths)))
    assert own.pieces(extra, "bold")[0][0] == "?" and own.missing == {extra}
    assert helped.pieces(extra, "bold")[0][0] == extra and not helped.missing


def test_omitted_sections_are_renumbered_and_owned_up_to(run):
    write("t.toml", 'omit = ["basis", "Fixed-End Moments"]')
    run("sheet a.toml --template t.toml")
    written = text("a.pdf")
    assert "2 Member constants" in written and "4 Moment distribution" in written and "Linear elastic" not in written
    assert "left off these sheets by the template: “Basis” and “Fixed-end moments”" in written


@pytest.mark.parametrize("form", ["pdf", "md"])
def test_no_choice_of_sections_hides_a_failed_check(run, spoil_beta, form):
    write("t.toml", EVERYTHING)
    assert run(f"sheet a.toml b.toml --template t.toml -o out.{form}").exit_code == 1
    written = text("out.pdf") if form == "pdf" else Path("out.md").read_text(encoding="utf-8")
    assert "FAILED in part 2" in written and "Contents" not in written[written.index("FAILED") :]
    assert written.count("Worst error") == 1 and written.count("Distribution factors") == 2


def test_a_section_with_a_warning_stays(run):
    write("t.toml", EVERYTHING)
    model = tomllib.loads(beam("Alpha")) | {"combinations": {"ULS": {"D": 1.4}, "SLS": {"D": 1}}}
    model["loads"][0]["case"], model["loads"][1]["case"] = "D", "forgotten"
    hardy.write_sheet(hardy.solve(hardy.Model.from_dict(model)), "out.pdf", template=Path("t.toml"))
    assert "in no combination" in text("out.pdf") and "Carry-over" not in text("out.pdf")


def test_without_columns_the_references_and_verdicts_go_into_the_text(run):
    write("t.toml", "page = { ref_width = 0, output_width = 0 }")
    run("sheet a.toml --template t.toml --method slope-deflection")
    written = text("a.pdf")
    assert all(words in written for words in ("Method. Linear", "Checks pass.", "[Joint B]", "[(1)]"))
    assert "kN·m]" not in written


def test_blank_details_leave_no_stray_words():
    assert fill_in(("Job {job}", "{by}", "{date}", "Form 3"), {"by": "{date}", "date": ""}) == "{date}, Form 3"


def test_all_the_faults_of_a_template_come_with_their_lines(run):
    lines = {
        'logo = "a.toml"': "The logo cannot be read",
        'omit = ["summary"]': "The summary cannot be left out",
        'paper = "a3"': "not one of the choices",
        "page.rueld = true": 'Did you mean "ruled"',
        'page.margin = "3 kN"': "page.margin",
        "page.ref_width = 2": "from 15 to 50 mm, or 0 for none",
        'page.footer = "{subject.__class__}"': "is not a detail of the project",
        'fonts.bold = "a.toml"': "cannot be used as a font",
        'fonts.italic = "none.ttf"': "There is no file",
        'title_block.rows = [[{ text = "{job" }]]': "A brace has no partner",
    }
    write("t.toml", "\n".join(lines))
    done = run("sheet a.toml --template t.toml")
    assert done.exit_code == 2
    for number, (found, message) in enumerate(zip(done.stderr.splitlines(), lines.values(), strict=True), 1):
        assert f"t.toml, line {number}:" in found and message in found


@pytest.mark.parametrize(
    ("arguments", "template", "message"),
    [
        ("--template t.toml", "page = { ref_width = 50, output_width = 60 }", "leave 71 mm for the calculation"),
        ("--template t.toml", "title_block.rows = [[{ width = 140 }, {}]]", "needs 155 mm, and there are 144"),
        ("--template raport", "", 'Did you mean "report"'),
        ("--template none.toml", "", "none.toml: The file cannot be read"),
        ("t.toml", "omit = []", "This is a template, where a model is needed"),
    ],
)
def test_a_bad_template_is_refused(run, arguments, template, message):
    write("t.toml", template)
    done = run(f"sheet a.toml {arguments}")
    assert done.exit_code == 2 and message in done.stderr


_ANYTHING = st.sampled_from([0, 15, 30, 1e40, -1, True, "", "x", "{job}", "5 mm", [], [[]], [{}], [[{}]], {}, ["", 1]])


def _table(*keys, values=_ANYTHING):
    return st.dictionaries(st.sampled_from(keys), values, max_size=2)


_ROWS = st.lists(st.lists(_table("caption", "text", "width", "optional", "align"), max_size=2), max_size=2)
_TEMPLATES = st.one_of(
    _table("firm", "logo", "paper", "omit", "page", "fonts", "title_block", "format"),
    _table("page", values=_table("ruled", "binding", "margin", "ref_width", "output_width", "captions", "footer")),
    _table("fonts", values=_table("size", "regular", "fallback")),
    _table("title_block", values=_table("rows", "firm_width", values=_ROWS | _ANYTHING)),
)


@settings(max_examples=60, deadline=None, derandomize=True, database=None, suppress_health_check=list(HealthCheck))
@given(_TEMPLATES)
def test_any_template_gives_a_page_or_a_placed_error(tmp_path, template):
    from hardy.document.blocks import Document, Heading
    from hardy.render.pdf import render_pdf

    write(tmp_path / "t.toml", to_toml(template))
    try:
        style = load_template(tmp_path / "t.toml", Inputs()).style
    except hardy.InputError as error:
        assert all(problem.line and problem.remedy for problem in error.problems)
    else:
        assert render_pdf([Document("Beam", (Heading("Beam", 0),))], style)[0].startswith(b"%PDF")
