"""The folder that hardy exercise writes."""

import os
import subprocess
import sys
from pathlib import Path

import pypdfium2
import pytest

from hardy.document.blocks import Document, Paragraph
from hardy.render.pdf import render_pdf
from hardy.render.style import Style

EASY_BEAMS = ("exercise", "beam", "--difficulty", "easy")


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()
    }


def pages(path):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)]


def test_what_students_get_is_apart_from_the_answers(run):
    said = run(*EASY_BEAMS, "--count", 2).stdout
    assert set(contents("beam-exercises")) == {
        *(f"worksheets/beam-0{n}.{form}" for n in (1, 2) for form in ("pdf", "xlsx")),
        *(f"keys/beam-0{n}-key.{form}" for n in (1, 2) for form in ("pdf", "csv")),
        *(f"models/beam-0{n}.toml" for n in (1, 2)),
        *("worksheets/all-2-worksheets.pdf", "keys/all-2-answers.pdf"),
    }
    assert Path("beam-exercises/returned").is_dir()
    assert "hardy check beam-exercises/models beam-exercises/returned" in said.replace(os.sep, "/")
    assert "Name" in pages("beam-exercises/worksheets/beam-01.pdf")[0]
    assert "Key to exercise beam-02" in pages("beam-exercises/keys/beam-02-key.pdf")[0]
    run("check", "beam-exercises/models", "beam-exercises/keys")


def test_the_same_seed_gives_the_same_bytes_in_another_process(run):
    run(*EASY_BEAMS, "--seed", 5, "-o", "here")
    subprocess.run(
        [sys.executable, "-m", "hardy", *EASY_BEAMS, "--seed", "5", "-o", "there"],
        env=os.environ | {"PYTHONHASHSEED": "123"},
        check=True,
        capture_output=True,
    )
    assert contents("here") == contents("there")


def test_a_set_may_be_enlarged_but_no_file_is_ever_changed(run):
    run(*EASY_BEAMS, "-o", "set")
    Path("set/returned/mine.csv").write_text("mine")
    first = contents("set")
    run(*EASY_BEAMS, "--count", 2, "-o", "set")
    assert first.items() < contents("set").items()

    Path("set/worksheets/beam-02.xlsx").write_text("edited")
    before = contents("set")
    assert "beam-01.toml: The file already exists" in run(*EASY_BEAMS, "--seed", 2, "-o", "set", status=2).stderr
    assert "beam-02.xlsx: The file already exists" in run(*EASY_BEAMS, "--count", 2, "-o", "set", status=2).stderr
    assert contents("set") == before


def test_the_file_for_printing_holds_every_worksheet_as_it_is_alone(run):
    run(*EASY_BEAMS, "--count", 2, "--template", "pad", "--paper", "letter", "-o", "set")
    alone = [pages(f"set/worksheets/beam-0{n}.pdf") for n in (1, 2)]
    assert list(filter(None, pages("set/worksheets/all-2-worksheets.pdf"))) == [*alone[0], *alone[1]]
    assert "Name" in alone[0][0]
    assert pypdfium2.PdfDocument("set/worksheets/beam-01.pdf")[0].get_size() == (612, 792)


def test_each_handout_starts_a_new_leaf():
    handout = Document("One page", (Paragraph("Text"),), handout=True)
    first, back, second = pages(render_pdf([handout, handout], Style())[0])
    assert (back, second) == ("", first)
    assert "1 of 1" in second


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["portl"], 'Did you mean "portal"?'),
        (["absent.toml"], "absent.toml: The file cannot be read"),
        (["beam", "--count", 0], "1<=x<=500"),
        (["beam", "--case", "D"], "only with a model file"),
        (["beam", "--template", "handot"], "handout"),
        (["beam", "-o", "taken"], "taken: This is not a folder"),
        (["beam", "--difficulty", "easy", "-o", "taken/set"], "The folder cannot be made"),
    ],
)
def test_bad_input_is_explained_and_nothing_is_written(run, arguments, message):
    Path("taken").write_text("mine")
    assert message in run("exercise", *arguments, status=2).stderr
    assert os.listdir() == ["taken"]
