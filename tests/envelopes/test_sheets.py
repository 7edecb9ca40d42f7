"""The printed envelope and influence lines, read as a checker with a calculator would read them."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner

import hardy
from hardy.cli import hardy as command
from hardy.document.blocks import Figure, Heading, Paragraph, Table
from hardy.sheets.sheet import calculation_sheet
from hardy.working.notation import plain
from hardy.working.numbers import read_number
from tests.envelopes.examples import asked_of, equal_spans, patterned
from tests.support import models

EXAMPLES = Path(__file__).parents[2] / "examples"


def section(document, key):
    blocks, inside = [], False
    for block in document.blocks:
        if isinstance(block, Heading) and block.level == 1:
            inside = block.key == key
        elif inside:
            blocks.append(block)
    return blocks


def tables(document, key):
    """Each as its caption, its headings and its rows, in plain text."""
    return [
        (plain(t.caption), [*map(plain, t.headings)], [[*map(plain, row.cells)] for row in t.rows])
        for t in section(document, key)
        if isinstance(t, Table)
    ]


def half_unit(text):
    return 0.5001 * 10.0 ** -len(text.partition(".")[2])


def assert_follows(document, sense=1):
    """Each total follows from its row, and is near the independent value beside it. Gives the number of rows."""
    count = 0
    for caption, headings, rows in tables(document, "envelope"):
        total = headings.index("Total" if "Total" in headings else "M")
        largest = max(abs(read_number(row[total])) for row in rows)
        for row in rows:
            printed = read_number(row[total])
            if headings[total] == "M":
                L, x, near, far, simple = map(read_number, row[2:total])
                assert abs(simple + sense * (near * (1 - x / L) - far * x / L) - printed) <= half_unit(row[total])
            elif terms := [
                cell for cell in row[2 + (headings[2] in ("Combination", "Case", "Governed by")) : total] if cell
            ]:
                assert sum(map(read_number, terms)) == pytest.approx(printed, abs=1e-9 * largest), (caption, row)
            if headings[-1] == "Check":
                assert abs(read_number(row[-1]) - printed) <= 3e-3 * largest + 4 * half_unit(row[total]), (caption, row)
            count += 1
    return count


@pytest.mark.parametrize(
    ("kind", "seed", "options"),
    [
        ("beam", 1, {"signs": "counterclockwise"}),
        ("beam", 2, {"method": "slope-deflection"}),
        ("frame", 2, {}),
        ("varied", 2, {"method": "stiffness"}),
        ("truss-frame", 2, {}),
    ],
)
def test_every_design_value_follows_from_its_row(kind, seed, options):
    document = calculation_sheet(models.study(patterned(kind, seed), **options), "full")
    assert assert_follows(document, -1 if "signs" in options else 1) > 10
    for figure in section(document, "envelope"):
        for panel in figure.panels if isinstance(figure, Figure) else ():
            drawing = panel.draw(380, 200, lambda text, size: 0.5 * size * len(plain(text)))
            assert drawing.width <= 380.01 and drawing.height <= 200.01


@pytest.mark.parametrize("options", [{}, {"symmetry": True}])
def test_with_many_spans_the_loaded_ones_are_named(options):
    data = equal_spans(7)
    data["cases"]["S"], data["combinations"]["U"]["S"] = {}, 1
    data["loads"] += [{"member": "DE", "w": 3, "case": "S"}]
    document = calculation_sheet(models.study(data, **options))
    assert assert_follows(document) > 40
    assert tables(document, "envelope")[1][2][0][:2] == ["AB", "U; L on AB, CD, EF, GH"]


def test_the_summary_gives_the_envelope_and_not_the_fully_loaded_beam():
    rows = {row[0]: row for row in tables(calculation_sheet(models.study(equal_spans(3))), "summary")[0][2]}
    assert read_number(rows["End moment"][1]) == pytest.approx((0.1 * 10 + 7 / 60 * 20) * 36, rel=1e-3)
    assert rows["End moment"][4] in ("U; L on AB, BC", "U; L on BC, CD")
    assert rows["Moment within a span"][4] == "U; L on AB, CD"


def test_counterclockwise_turns_end_moments_and_swaps_their_max_and_min():
    clockwise, turned = (
        tables(calculation_sheet(models.study(equal_spans(3), signs=signs)), "envelope")[0][2]
        for signs in ("clockwise", "counterclockwise")
    )
    assert [row[1] for row in turned[:2]] == ["max", "min"]
    assert [read_number(row[-2]) for row in turned[:2]] == [-read_number(row[-2]) for row in clockwise[1::-1]]


@pytest.mark.parametrize(
    ("combinations", "warning"),
    [({}, "cases are not added together"), ({"U": {"L": 1}}, "Case D is in no combination")],
)
def test_a_load_left_out_of_the_sum_is_pointed_out(combinations, warning):
    blocks = section(calculation_sheet(models.study(equal_spans(2, combinations=combinations))), "envelope")
    assert any(isinstance(b, Paragraph) and b.tone == "warning" and warning in plain(b.text) for b in blocks)


def test_combinations_without_a_pattern_have_an_envelope_of_their_printed_results():
    data = equal_spans(2, cases={}, combinations={"heavy": {"D": 1, "L": 1}, "light": {"D": 1}})
    _, _, rows = tables(calculation_sheet(models.study(data)), "envelope")[0]
    assert [read_number(cell) for cell in rows[0][1::2]] == [30 * 36 / 8, 10 * 36 / 8]
    assert rows[0][::2] == ["BA", "heavy", "light"]


@pytest.mark.parametrize("kind", ["beam", "frame", "truss-frame"])
def test_each_train_adds_up_to_its_value(kind):
    study = models.study(asked_of(kind, 2))
    sums = []
    for _, headings, rows in tables(calculation_sheet(study, "summary"), "influence"):
        if headings[0] == "Load":
            for *_, force, ordinate, product in rows[:-1]:
                assert abs(read_number(force) * read_number(ordinate) - read_number(product)) <= half_unit(product)
            sums.append(read_number(rows[-1][-1]))
            assert sum(read_number(row[-1]) for row in rows[:-1]) == pytest.approx(sums[-1])
    placed = [(p.value, abs(t.worse.value)) for t in study.influences for p in t.placings if p.wheels]
    assert placed
    assert all(abs(printed - value) <= 2e-3 * size for printed, (value, size) in zip(sums, placed, strict=True))


def test_a_train_is_worked_in_full_where_it_is_the_only_load():
    line = {"effect": "moment", "member": "AB", "at": 8, "train": [100]}
    data = models.beam([8, 8], ["pin", "roller", "roller"]) | {"influence": [line]}
    _, _, rows = tables(calculation_sheet(models.study(data)), "distribution")[0]
    assert read_number(rows[-1][2]) == pytest.approx(100 * 8 / (6 * 3**0.5), rel=1e-3)


def run(*arguments):
    return CliRunner().invoke(command, ["influence", *map(str, arguments)])


def test_the_flags_are_the_keys_of_the_table():
    flags = ["--effect", "bar-force", "--member", "AB", "--bar", "U1-L2", "--chord", "bottom"]
    path = EXAMPLES / "bridge-influence-lines.toml"
    asked = run(path, *flags, "--train", "35,145 kN,145", "--spacings", "4.3, 4300 mm", "--json")
    expected = hardy.solve(hardy.load(path)).to_dict()["influence"][0]["train"]["max"]["value"]
    assert json.loads(asked.stdout)["influence"][0]["train"]["max"]["value"] == pytest.approx(expected)
    assert "Vertical reaction at B" in run(path).stdout


@pytest.mark.parametrize(
    ("flags", "message"),
    [((), "No influence line is asked for"), (("--effect", "shear", "--member", "AB", "--at", "60"), "off member AB")],
)
def test_the_command_refuses_a_bad_request(flags, message):
    result = run(EXAMPLES / "patterned-beam.toml", *flags)
    assert result.exit_code == 2
    assert message in result.stderr
