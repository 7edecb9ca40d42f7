"""What a worksheet gives, and what it keeps back."""

import re
from dataclasses import replace

import pytest

from hardy.document.blocks import Table
from hardy.render.text import render_text
from hardy.teaching.exercise.form import form_rows
from hardy.teaching.exercise.generated import generate
from hardy.teaching.exercise.keys import answer_list, worked_key
from hardy.teaching.exercise.problem import Exercise
from hardy.teaching.exercise.worksheet import worksheet
from tests.exercises.sweep import LEVELS

UNITS = {"force": "kN", "length": "m"}
OVERHANG = {
    "units": UNITS,
    "beam": {"spans": [6, 2], "supports": ["fixed", "roller", "free"]},
    "loads": [{"member": "AB", "w": 10}, {"joint": "C", "Fy": -8.5}],
}


def tables_to_fill(document):
    return [block for block in document.blocks if isinstance(block, Table) and block.boxed]


def text_of(document):
    return " ".join(render_text(document, 300).split())


def first_row(table, kind):
    return next(row.cells[1:] for row in table.rows if row.kind == kind)


@pytest.mark.parametrize(("kind", "difficulty"), LEVELS)
def test_the_tables_have_room_for_the_key_and_none_of_its_answers(kind, difficulty):
    [exercise] = generate(kind, difficulty, 3, 1)
    sheet, given = worksheet(exercise), ("df", "carry-over factor", "fem") if difficulty == "easy" else ()
    for table in tables_to_fill(sheet):
        assert not any(any(row.cells[table.lead :]) for row in table.rows if row.kind not in given)
    distributions = [table for table in tables_to_fill(sheet) if any(row.kind == "fem" for row in table.rows)]
    for table, worked in zip(distributions, exercise.tables, strict=True):
        assert sum(row.kind in ("balance", "carry-over") for row in table.rows) > len(worked.rows)
        assert all(first_row(table, "fem")) == (difficulty == "easy")
    filled = {row[0] for row in form_rows(exercise) if any(row[1:])}
    assert filled <= {"Joint", "End", *(("DF", "COF", "FEM") if given else ())}
    prose = replace(sheet, blocks=tuple(block for block in sheet.blocks if block not in distributions))
    assert not {f"{abs(moment):.1f}" for moment in exercise.moments if moment % 0.5} & set(
        re.findall(r"\d+\.\d+", text_of(prose))
    )


def test_an_overhang_s_moment_is_an_answer_and_is_kept_back():
    exercise = Exercise("overhang-01", OVERHANG, "easy")
    assert first_row(tables_to_fill(worksheet(exercise))[0], "fem") == ("−30.00", "30.00", "")
    assert ["FEM", "-30.00", "30.00", "", "0.00"] in form_rows(exercise)


@pytest.mark.parametrize(
    ("signs", "near", "far"), [("clockwise", "−wL²/12", "wL²/12"), ("counterclockwise", "wL²/12", "−wL²/12")]
)
def test_formulas_are_given_at_medium_in_the_model_s_signs(signs, near, far):
    data = OVERHANG | {"analysis": {"signs": signs}}
    assert f"Uniform load {near} {far}" in text_of(worksheet(Exercise("beam-01", data, "medium")))
    assert "wL²" not in text_of(worksheet(Exercise("beam-01", data, "hard")))


def test_the_legend_of_a_partial_load_uses_the_letter_of_its_formula():
    data = OVERHANG | {"loads": [{"member": "AB", "w": 10, "start": 1, "end": 4}]}
    text = text_of(worksheet(Exercise("beam-01", data, "medium")))
    letter = re.search(r"A partial load is (\S+) long", text)[1]
    assert re.search(rf"Partial uniform load \S*w{letter}/L²", text)


def test_the_truss_sums_that_are_given_lead_to_the_key_s_constants():
    for exercise in generate("truss-frame", "medium", 1, 3):
        text = text_of(worksheet(exercise)).replace("−", "-")
        a, C_y, C_turn, D_turn = (
            float(re.search(rf"\b{symbol} = (-?\d+\.?\d*)", text)[1]) for symbol in ("a", "C_y", "C_θ", "D_θ")
        )
        data = exercise.result.to_dict()
        # The sums are printed to four figures.
        assert a**2 / C_y + 1 / C_turn == pytest.approx(data["constants"]["BC"]["K"]["B"], rel=1e-3)
        hogging = exercise.model.loads[0].intensity[0] * a**2 / 2
        fixed = data["cases"]["default"]["fixed_end_moments"]["BC"]["B"]
        assert -D_turn / C_turn - hogging == pytest.approx(fixed, rel=2e-3)


def test_a_hard_truss_leaves_its_sums_to_the_student():
    [exercise] = generate("truss-frame", "hard", 1, 1)
    sheet = worksheet(exercise)
    assert [row.cells[0] for row in tables_to_fill(sheet)[0].rows][-4:] == ["Left half", "Right half", "9", "Σ"]
    assert not re.search(r"[CD]_[yθ] = −?\d", text_of(sheet))


def test_the_key_and_the_list_give_the_same_answers():
    exercises = list(generate("portal", "hard", 1, 2))
    listed = next(block for block in answer_list(exercises).blocks if isinstance(block, Table))
    for exercise, row in zip(exercises, listed.rows, strict=True):
        tables = [block for block in worked_key(exercise).blocks if isinstance(block, Table)]
        final = next(line for table in tables for line in table.rows if line.cells[0] == "Final")
        assert row.cells == (exercise.name, *final.cells[1:])
        assert tables[0].rows[0].cells[1:] == final.cells[1:]
