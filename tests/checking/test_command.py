import csv
import json
import re
import shutil

import openpyxl
import pypdfium2
import pytest
from click.testing import CliRunner

from hardy.cli import hardy as cli
from tests.checking.samples import HIBBELER, PORTAL, ROOT, THREE_SPANS, cells, model_path
from tests.checking.test_sway import NO_SWAY, SWAY

MODEL = str(model_path(THREE_SPANS))
WRONG = (ROOT / "examples/handwork/three-span-beam.csv").read_text()


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "class").mkdir()
    (tmp_path / "class/right.csv").write_text(HIBBELER)
    (tmp_path / "class/wrong.csv").write_text(WRONG)
    return lambda *arguments: CliRunner(env={"COLUMNS": "100"}).invoke(
        cli, ["check", *arguments], catch_exceptions=False
    )


def pdf_text(path):
    return " ".join(" ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)).split())


def test_exit_status(run):
    assert [run(MODEL, f"class/{name}.csv").exit_code for name in ("right", "wrong", "absent")] == [0, 1, 2]
    assert "absent.csv: The file cannot be read" in run(MODEL, "class/absent.csv").stderr
    assert run(MODEL).exit_code == 2
    assert "no load case" in run(MODEL, "class/right.csv", "--case", "wind").stderr


def test_json(run):
    report = json.loads(run(MODEL, "class/wrong.csv", "--json").stdout)
    (slip,) = report["slips"]
    assert report["verdict"] == "slips"
    assert [slip[key] for key in ("row", "column", "found", "expected", "cause")] == [
        5,
        "CB",
        -60,
        60,
        "carry-over-sign",
    ]


def test_marked_pdf_keeps_the_users_text_as_text(run, tmp_path):
    (tmp_path / "mine.csv").write_text("R&D <b>beam</b>\n" + WRONG)
    assert run(MODEL, "mine.csv", "-o", "marked.pdf").exit_code == 1
    text = pdf_text(tmp_path / "marked.pdf")
    for expected in ("R&D <b>beam</b>", "Slip 1. The carry-over at CB should be 60", "205.9†", "281.6"):
        assert expected in text


def test_an_output_never_replaces_the_work(run, tmp_path):
    for work in ("class/wrong.csv", "class"):
        done = run(MODEL, work, "-o", "class/wrong.csv")
        assert (done.exit_code, (tmp_path / "class/wrong.csv").read_text()) == (2, WRONG)


def test_a_class_gets_a_line_each_and_one_summary(run, tmp_path):
    for _ in range(2):
        done = run(MODEL, "class", "-o", "class/summary.csv")
        assert done.exit_code == 1
    assert re.search(r"wrong.csv.* slips +1 +row 5, CB +carry-over-sign", done.stdout)
    with open(tmp_path / "class/summary.csv", encoding="utf-8-sig") as file:
        assert [row["Verdict"] for row in csv.DictReader(file)] == ["correct", "slips"]
    run(MODEL, "class", "-o", "all.pdf")
    assert "wrong.csv, marked" in pdf_text(tmp_path / "all.pdf")


def test_an_unreadable_file_does_not_stop_the_rest(run, tmp_path):
    (tmp_path / "class/=1+1.csv").write_text("Sorry")
    done = run(MODEL, "class/=1+1.csv", "class/wrong.csv", "--json", "-o", "summary.xlsx")
    assert done.exit_code == 2
    assert [report["verdict"] for report in json.loads(done.stdout)] == ["unreadable", "slips"]
    sheet = openpyxl.load_workbook(tmp_path / "summary.xlsx").active
    assert {cell.data_type for cell in sheet["A"]} == {"s"}


def test_each_file_finds_its_own_model(run, tmp_path):
    (tmp_path / "models").mkdir()
    shutil.copy(MODEL, "models/beam-1.toml")
    shutil.copy(model_path(PORTAL), "models/beam-12.toml")
    shutil.copy("class/right.csv", "a_beam-1.csv")
    shutil.copy(ROOT / "examples/handwork/portal.md", "b_beam-12.md")
    done = run("models", "a_beam-1.csv", "b_beam-12.md", "class/right.csv", "--json")
    assert [report["verdict"] for report in json.loads(done.stdout)] == ["correct", "correct", "unreadable"]


def test_blank_form_is_refused_empty_and_marked_when_filled(run, tmp_path):
    assert run(MODEL, "--blank", "form.csv").exit_code == 0
    assert "any numbers in it yet" in run(MODEL, "form.csv").stderr
    assert "already exists" in run(MODEL, "--blank", "form.csv").stderr
    form, work = cells((tmp_path / "form.csv").read_text(encoding="utf-8-sig")), cells(HIBBELER)
    start = [row[0] for row in form].index("DF")
    for row, (_, *values) in zip([*form[start : start + len(work) - 2], form[-1]], work[1:], strict=True):
        row[1:] = values
    (tmp_path / "form.csv").write_text("\n".join(map(",".join, form)), encoding="utf-8")
    assert run(MODEL, "form.csv").exit_code == 0


def test_blank_workbook_for_a_frame_that_sways(run, tmp_path):
    portal = str(model_path(PORTAL))
    run(portal, "--blank", "form.xlsx")
    book = openpyxl.load_workbook(tmp_path / "form.xlsx")
    rows = list(book.active.iter_rows())

    def labelled(start):
        return [row for row in rows if str(row[0].value).startswith(start)]

    for fixed, total, work in zip(labelled("FEM"), labelled("Total"), (NO_SWAY[1:], SWAY), strict=True):
        for row, (_, *values) in zip([*rows[rows.index(fixed) :][: len(work) - 1], total], work, strict=True):
            for cell, value in zip(row[1:], values, strict=True):
                cell.value = float(value) if value else None
    for row, value in zip([*labelled("Prop force"), *labelled("Sway factor")], (-13.74, 45.68, 3.32), strict=True):
        row[1].value = value
    book.save(tmp_path / "form.xlsx")
    report = json.loads(run(portal, "form.xlsx", "--json").stdout)
    assert [(slip["found"], slip["cause"]) for slip in report["slips"]] == [(3.32, "sway-factor-inverted")]
