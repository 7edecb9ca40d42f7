import io
import os
import re
import shutil
from pathlib import Path

import pytest

import hardy
from hardy.cli.progress import ProgressLine
from hardy.output.inputs import Inputs
from hardy.output.order import Order
from hardy.sheets.notes import note_paragraphs
from tests.packages.files import ROOT, beam, bookmarks, has_colour, logo, opened, pages, text, write

BOTH = 'models = ["a.toml", "b.toml"]\n'


@pytest.fixture(scope="module")
def building(tmp_path_factory):
    path = tmp_path_factory.mktemp("building") / "building.pdf"
    results, warnings = Order((str(ROOT / "examples/building/package.toml"),), str(path)).carry_out(Inputs(), print)
    assert warnings == [] and all(result.ok for result in results)
    return path, pages(path), results


def test_every_sheet_is_numbered_and_the_cover_has_room_to_sign(building):
    _, sheets, _ = building
    assert all(f"{number} of {len(sheets)}" in sheet for number, sheet in enumerate(sheets, 1))
    assert "Hall roof added" in sheets[0] and "Prepared by Checked by Approved by Seal" in sheets[0]
    assert all("Workshop with offices" in sheet and "EX-01" in sheet for sheet in sheets)


def test_the_contents_and_the_bookmarks_point_at_the_sheet_of_each_heading(building):
    path, sheets, _ = building
    marks = [(title, sheet) for level, title, sheet in bookmarks(path) if level < 2 and title[0].isdigit()]
    assert len(marks) > 30
    for title, sheet in marks:
        assert title in sheets[sheet - 1]
        assert f" {title} {sheet} " in sheets[1] + " "
    assert path.read_bytes().count(b"/Subtype /Link") >= len(marks)


def test_the_loads_that_the_example_takes_from_its_beam_are_right(building):
    floor = building[2][0].to_dict()
    assert floor["cases"]["D"]["reactions"]["B"]["Fy"] == pytest.approx(66)
    assert floor["envelope"]["reactions"]["B"]["Fy"]["max"] == pytest.approx(1.35 * 66 + 1.5 * 54)


def test_several_models_make_a_package_with_all_their_results_in_its_summary(run):
    assert run("sheet a.toml b.toml").stdout == "Wrote calculations.pdf\n"
    summary = " ".join(pages("calculations.pdf")[1:3])
    assert re.search(r"1 Alpha .* pass \d+ 2 Beta .* pass", summary)
    assert re.search(r"Part 1: Alpha .*End moment −?45\.0.* Part 2: Beta .*End moment −?90\.0", summary)


def test_the_api_and_the_command_give_the_same_bytes_from_any_folder(run):
    logo("logo.png")
    write("a.toml", beam("Alpha", more='[project]\nlogo = "logo.png"'))
    run("sheet a.toml b.toml --template report -o command.pdf")
    shutil.copytree(".", "copy", ignore=shutil.ignore_patterns("copy"))
    results = (hardy.solve(hardy.load(Path("copy", name).resolve())) for name in ("a.toml", "b.toml"))
    assert hardy.write_sheet(results, "api.pdf", template="report") == []
    assert Path("api.pdf").read_bytes() == Path("command.pdf").read_bytes()


def test_a_long_list_of_contents_still_has_the_right_sheet_numbers(run):
    entries = "".join(f'[[models]]\nfile = "a.toml"\ntitle = "{"Long title " * 25}no. {n}"\n' for n in range(16))
    write("p.toml", entries)
    assert "more than once" in run("sheet p.toml --detail summary").stderr
    marks = {title: sheet for level, title, sheet in bookmarks("p.pdf") if not level}
    contents = " ".join(pages("p.pdf")[1:3]) + " "
    assert marks["Summary of checks"] > 2
    assert all(f"no. {title.split()[-1]} {sheet} " in contents for title, sheet in marks.items() if "no." in title)


def test_the_package_names_the_project_and_a_model_keeps_its_own_signatures(run):
    write("a.toml", beam("Alpha", more='[project]\nname = "Old name"\njob = "7"\nby = "XA"\nchecked = "XB"'))
    write("p.toml", BOTH + '[project]\nname = "New name"\njob = 24.10\nby = "XC"')
    assert 'a.toml, line 7: project.job: The job is "7"' in run("sheet p.toml").stderr
    sheets = pages("p.pdf")
    alpha = [sheet for sheet in sheets if "Subject Alpha" in sheet]
    assert all("New name" in sheet and "24.10" in sheet and "Old name" not in sheet for sheet in sheets)
    assert alpha and all(("XA" in s, "XB" in s, "XC" in s) == (s in alpha, s in alpha, s not in alpha) for s in sheets)


def test_one_model_that_was_checked_does_not_sign_the_cover(run):
    write("a.toml", beam("Alpha", more='[project]\nname = "Depot"\nchecked = "XB"'))
    run("sheet a.toml b.toml")
    sheets = pages("calculations.pdf")
    assert "Depot" in sheets[0]
    assert all(("XB" in sheet) == ("Subject Alpha" in sheet) for sheet in sheets)


def test_an_entry_gives_a_title_notes_and_detail_and_its_path_is_from_the_package(run):
    entry = "{ file = '..\\a.toml', title = 'Lintel', notes = 'Over the door.', detail = 'summary' }"
    write("job/p.toml", f"paper = 'letter'\nmodels = [{entry}]")
    run("sheet job/p.toml")
    written = text("job/p.pdf")
    assert "1 Lintel Notes Over the door." in written and "Alpha" not in written and "Carry-over" not in written
    assert opened("job/p.pdf")[0].get_size() == (612, 792)
    run("sheet job/p.toml --detail full --paper a4")
    assert "Carry-over" in text("job/p.pdf") and opened("job/p.pdf")[0].get_width() < 600


@pytest.mark.parametrize(("count", "sheet"), [(4, 0), (9, 1)])
def test_revisions_never_push_the_seal_off_the_cover(run, count, sheet):
    logo("logo.png")
    revisions = "".join(f'[[revisions]]\nrevision = "P{n}"\ndescription = "Change {n}"\n' for n in range(count))
    title = 'title = "Structural calculations for a building permit"\n'
    write("p.toml", f'{title}{BOTH}[project]\nname = "Depot"\njob = 1\nlogo = "logo.png"\n{revisions}')
    run("sheet p.toml --paper letter")
    sheets = pages("p.pdf")
    assert "Seal" in sheets[0] and "Change 0" in sheets[sheet]
    assert f"Rev. P{count - 1}" in sheets[-1]
    assert has_colour("p.pdf", 0, (255, 0, 0)) and has_colour("p.pdf", len(sheets) - 1, (255, 0, 0))


def test_a_failed_check_is_on_the_cover_and_in_the_summary(run, spoil_beta):
    done = run("sheet a.toml b.toml")
    assert done.exit_code == 1 and "b.toml" in done.stderr and "a.toml" not in done.stderr
    cover, summary, *_ = pages("calculations.pdf")
    assert "FAILED in part 2" in cover
    assert re.search(r"1 Alpha [^F]* pass \d+ 2 Beta .* FAILED", summary)


def test_a_warning_names_its_model_and_reaches_the_summary(run):
    write("b.toml", beam("Beta", more="[analysis]\naxial = true"))
    assert "b.toml: axial = true changes nothing" in run("sheet a.toml b.toml").stderr
    front = " ".join(pages("calculations.pdf")[1:3])
    assert "pass, with warnings" in front and "axial = true changes nothing" in front


def test_the_faults_of_every_file_come_at_once_and_the_old_output_stays(run):
    write("b.toml", beam("Beta").replace("spans", "spnas"))
    write("c.toml", beam("Gamma").replace('"pin", "roller", "roller"', '"pin", "free", "free"'))
    write("t.toml", "[fonts]\nsize = 40")
    lines = [
        'titel = "x"',
        'template = "t.toml"',
        'models = [\n"aa.toml",\n"b.toml",\n{ file = "c.toml", detail = 1 }]',
    ]
    write("p.toml", "\n".join([*lines, "[project]", 'logo = "a.toml"', 'paper = "a4"']))
    write("p.pdf", "old")
    done = run("sheet p.toml")
    assert done.exit_code == 2 and Path("p.pdf").read_text() == "old"
    for expected in (
        r'p.toml, line 1: .*Did you mean "title"',
        r'p.toml, line 4: models 1: There is no file "aa.toml". Did you mean "a.toml"',
        r"p.toml, line 6: models 3.detail",
        r"p.toml, line 8: project.logo: The logo cannot be read",
        r"p.toml, line 9: .*paper belongs at the top",
        r'b.toml, line 4: .*Did you mean "spans"',
        r"t.toml, line 2: fonts.size",
        r"Error: c.toml",
    ):
        assert re.search(expected, done.stderr), expected


@pytest.mark.parametrize(
    ("package", "message"),
    [
        ("models = []", "The list has 0 items"),
        ('models = ["p.toml"]', "This is a package file, where a model is needed"),
        ('model = ["a.toml"]', 'Did you mean "models"'),
        ('[project]\nmodels = ["a.toml"]', "models belongs at the top"),
        ("models = [{ title = 'x' }]", "file is missing"),
        ("models = [{ file = 'a.toml', notes = [] }]", "Give one name or text"),
        ('models = ["."]', "There is no file"),
        ("models = [" + '"a.toml",' * 501 + "]", "limit of 500"),
        (BOTH + "format = 2", "Install a newer hardy"),
        (BOTH + "template = 'raport'", 'line 2: template: There is no template "raport". Did you mean "report"'),
        (BOTH + "revisions = [{ revision = 'A' }, { revision = 'A' }]", "given twice"),
        (BOTH + "revisions = [{ revision = 'A' }]\nproject.revision = 'B'", "not among the [[revisions]]"),
    ],
    ids=lambda value: value[-25:],
)
def test_a_bad_package_is_refused(run, package, message):
    write("p.toml", package)
    done = run("sheet p.toml")
    assert done.exit_code == 2 and message in done.stderr and not Path("p.pdf").exists()


def test_a_bad_flag_is_reported_once(run):
    assert run("sheet a.toml b.toml --decimals 99").stderr.count("Error") == 1


@pytest.mark.parametrize("victim", ["p.toml", "b.toml", "t.toml", "logo.png", "unused.png"])
def test_no_input_is_ever_written_over(run, victim):
    logo("logo.png")
    logo("unused.png")
    write("t.toml", 'logo = "unused.png"')
    write("p.toml", BOTH + 'template = "t.toml"\nproject.logo = "logo.png"')
    before = Path(victim).read_bytes()
    os.link(victim, "out.pdf")
    assert "would replace an input" in run("sheet p.toml -o out.pdf").stderr
    assert Path(victim).read_bytes() == before


@pytest.mark.parametrize("results", [[], "a.toml", [None], None])
def test_the_api_refuses_what_is_not_a_result(tmp_path, results):
    with pytest.raises(hardy.InputError):
        hardy.write_sheet(results, tmp_path / "out.pdf")


def test_the_users_text_stays_text_in_every_form(run):
    import openpyxl

    odd = "=1+1 <b>R&D {job}"
    revision = f"revisions = [{{ revision = 'A', description = '{odd}' }}]\n"
    write("p.toml", f"title = '{odd}'\nnotes = '{odd}'\nmodels = [{{ file = 'a.toml', title = '{odd}' }}]\n{revision}")
    assert [run(f"sheet p.toml -o p.{form}").exit_code for form in ("pdf", "html", "md", "xlsx")] == [0] * 4
    assert pages("p.pdf")[0].count(odd) == 2 and all(odd in sheet for sheet in pages("p.pdf"))
    for form in ("html", "md"):
        written = Path(f"p.{form}").read_text(encoding="utf-8")
        assert "<b>R" not in written and written.count("=1+1 &lt;b&gt;R&") >= 5 and "Summary of results" in written
    cells = [
        c for sheet in openpyxl.load_workbook("p.xlsx") for row in sheet.iter_rows() for c in row if c.value == odd
    ]
    assert cells and all(cell.data_type == "s" for cell in cells)


def test_notes_break_at_blank_lines_and_items_but_not_at_a_minus():
    found = [paragraph.text for paragraph in note_paragraphs("One\ntwo.\n \nLoad = 12\n- 3 kN\n- an item\n2. Next")]
    assert found == ["One two.", "Load = 12 - 3 kN", "- an item", "2. Next"]


def test_a_new_package_lists_the_models_beside_it(run):
    write("a10.toml", beam("Ten"))
    write("a2.toml", beam("Two"))
    run("new template")
    run("new package")
    assert re.findall('file = "(.*)"', Path("package.toml").read_text()) == ["a.toml", "a2.toml", "a10.toml", "b.toml"]
    assert "already exists" in run("new package").stderr


def test_a_new_package_in_an_empty_folder_works_as_it_is(run):
    write("job/beam.toml", "not a model")
    assert "beam-2.toml" in run("new package job/p.toml").stdout
    done = run("sheet job/p.toml")
    assert (done.exit_code, done.stderr) == (0, "") and "2 Portal frame" in text("job/p.pdf")
    assert Path("job/beam.toml").read_text() == "not a model"


def test_progress_is_reported_at_every_stage(run):
    steps = []
    Order(("a.toml", "b.toml")).carry_out(Inputs(), lambda *step: steps.append(step))
    count = len(pages("calculations.pdf"))
    assert ("Solving model", 2, 2) in steps and steps[-1] == ("Drawing sheet", count, count)


@pytest.mark.parametrize(
    ("terminal", "expected"),
    [(True, "\rSolving 2 of 3\rSolving 3 of 3\r" + " " * 14 + "\r"), (False, "Solving 3 of 3\n")],
)
def test_progress_is_silent_at_first_and_leaves_a_terminal_clean(terminal, expected):
    stream, now = io.StringIO(), [0.0]
    stream.isatty = lambda: terminal
    with ProgressLine(stream, lambda: now[0]) as progress:
        for number, now[0] in enumerate((0.1, 1, 20), 1):
            progress("Solving", number, 3)
    assert stream.getvalue() == expected
