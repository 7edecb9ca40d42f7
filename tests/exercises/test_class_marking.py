"""From handing out the forms to the table of marks."""

import csv
import json
import shutil
from pathlib import Path

import openpyxl
import pypdfium2
import pytest


@pytest.fixture(autouse=True)
def without_pages(monkeypatch):
    """Setting the PDFs takes most of the time, and marking does not read them."""
    monkeypatch.setattr("hardy.teaching.exercise.folder.render_pdf", lambda documents, style: (b"", []))


def read_csv(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def fill_in(exercise, saved_as, student="", slip=False):
    """Types the key's numbers into the empty cells of the form, row by row. A slip reverses one carry-over."""
    book = openpyxl.load_workbook(f"set/worksheets/{exercise}.xlsx")
    working = [row for row in read_csv(f"set/keys/{exercise}-key.csv") if row[1:] and row[0] not in ("Joint", "End")]
    for label, *cells in book.active.iter_rows():
        if label.value == "Name":
            cells[0].value = student
        elif working and label.value == working[0][0]:
            for cell, text in zip(cells, working.pop(0)[1:], strict=False):
                if text and cell.value is None:
                    wrong = slip and label.value == "Carry-over"
                    cell.value, slip = -float(text) if wrong else float(text), slip and not wrong
    assert not working
    target = Path("set/returned", saved_as)
    target.parent.mkdir(exist_ok=True)
    book.save(target)


def marks(run, status):
    run("check", "set/models", "set/returned", "-o", "marks.csv", status=status)
    headings, *rows = read_csv("marks.csv")
    return [dict(zip(headings, row, strict=True)) for row in rows]


@pytest.mark.parametrize("difficulty", ["easy", "hard"])
@pytest.mark.parametrize("kind", ["beam", "frame", "portal", "truss-frame"])
def test_a_form_filled_in_rightly_is_correct(run, kind, difficulty):
    run("exercise", kind, "--difficulty", difficulty, "-o", "set")
    fill_in(f"{kind}-01", "homework.xlsx", "Student 20231")
    [row] = marks(run, status=0)
    assert (row["Exercise"], row["Name"], row["Verdict"]) == (f"{kind}-01", "Student 20231", "correct")
    assert float(row["Result out by (%)"]) <= 0.3


def test_a_class_gets_a_line_for_every_exercise(run):
    run("exercise", "beam", "--count", 7, "-o", "set")
    fill_in("beam-01", "beam-01.xlsx", "First")
    fill_in("beam-02", "my homework (final).xlsx", "Second", slip=True)
    fill_in("beam-03", "upload_4471/work.xlsx", "=Third")
    fill_in("beam-01", "beam-05.xlsx", "Fifth")
    shutil.copy("set/worksheets/beam-06.xlsx", "set/returned")
    own_table = Path("set/keys/beam-07-key.csv").read_text(encoding="utf-8-sig").splitlines()[2:]
    Path("set/returned/seventh_beam-07.csv").write_text("\n".join(own_table), encoding="utf-8")
    Path("set/returned/notes.txt").write_text("Sorry that this is late.")
    rows = marks(run, status=2)
    assert [(row["Exercise"], row["File"], row["Verdict"]) for row in rows] == [
        ("beam-01", "beam-01.xlsx", "correct"),
        ("beam-02", "my homework (final).xlsx", "slips"),
        ("beam-03", "work.xlsx", "correct"),
        ("beam-04", "", "missing"),
        ("beam-05", "beam-05.xlsx", "unreadable"),
        ("beam-06", "beam-06.xlsx", "unreadable"),
        ("beam-07", "seventh_beam-07.csv", "correct"),
        ("", "notes.txt", "unreadable"),
    ]
    assert (rows[1]["Name"], rows[1]["Cause"]) == ("Second", "carry-over-sign")
    assert not rows[2]["Name"].startswith("=")
    assert "named for beam-05, but holds the form of beam-01" in rows[4]["Cause"]

    listed = json.loads(run("check", "set/models", "set/returned", "--json", status=2).stdout)
    assert [listed[3][key] for key in ("exercise", "file", "verdict")] == ["beam-04", None, "missing"]
    run("check", "set/models", "set/returned", "-o", "marks.pdf", status=2)
    assert "Missing: 1" in pypdfium2.PdfDocument("marks.pdf")[0].get_textpage().get_text_range()


def test_a_form_of_another_set_is_not_marked_against_the_only_model(run):
    run("exercise", "beam", "-o", "set")
    run("exercise", "frame", "-o", "other")
    shutil.copy("other/keys/frame-01-key.csv", "set/returned/mine.csv")
    rows = marks(run, status=2)
    assert [row["Verdict"] for row in rows] == ["missing", "unreadable"]
    assert "not among the models" in rows[1]["Cause"]


def test_an_untouched_easy_form_is_not_called_correct(run):
    run("exercise", "portal", "--difficulty", "easy", "-o", "set")
    shutil.copy("set/worksheets/portal-01.xlsx", "set/returned")
    [row] = marks(run, status=0)
    assert row["Verdict"] != "correct"
    assert row["Result out by (%)"] == ""


def test_marks_kept_among_the_returned_work_are_not_marked_next_time(run):
    run("exercise", "beam", "-o", "set")
    fill_in("beam-01", "beam-01.xlsx")
    for _ in range(2):
        run("check", "set/models", "set/returned", "-o", "set/returned/marks.csv")
    assert len(read_csv("set/returned/marks.csv")) == 2
