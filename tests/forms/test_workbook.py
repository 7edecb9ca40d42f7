"""The workbook's formulas, as LibreOffice works them."""

import shutil
import subprocess
from dataclasses import replace
from functools import cache

import openpyxl
import pytest

import hardy
from hardy.document.blocks import Paragraph, Table
from hardy.render import workbook
from hardy.render.style import Style
from hardy.render.workbook import render_workbook
from hardy.working.numbers import read_number
from tests.forms.samples import ROOT, open_workbook, rendered, rows_labelled, sheet_of
from tests.support.models import beam, frame, portal, solve

ON_BEAM, SIDEWAYS = {"member": "BC", "w": 12}, {"joint": "B", "Fx": 10}
# On the first span or column, whose fixed-end moments are otherwise blank.
HEAVY, WIND = {"member": "AB", "w": 900}, {"member": "AB", "w": 7, "direction": "right"}


def three_spans(*loads):
    return beam([5, 8, 5], ["fixed", "roller", "roller", "pin"], ON_BEAM, *loads)


def two_storeys(*loads):
    joints = {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0], "E": [0, 7], "F": [6, 7]}
    return frame(joints, {"A": "fixed", "D": "pin"}, "AB BC CD BE EF CF", ON_BEAM, SIDEWAYS, *loads)


def mirrored(w):
    return portal({"member": "BC", "w": w})


def two_cases(*loads):
    return portal(ON_BEAM | {"case": "D"}, SIDEWAYS | {"case": "W"}, *loads, feet=("fixed", "pin"))


def example(name, **options):
    return hardy.solve(hardy.load(ROOT / "examples" / f"{name}.toml"), **options)


RESULTS = {
    "beam": lambda: solve(three_spans()),
    "sequential": lambda: solve(three_spans(), order="sequential"),
    "listed": lambda: solve(three_spans(), order=["C", "B"], modified_stiffness=False),
    "stopped-short": lambda: solve(three_spans(), cycles=2),
    "couple": lambda: solve(three_spans({"joint": "C", "M": 25}), signs="counterclockwise"),
    "portal": lambda: solve(portal(ON_BEAM, SIDEWAYS, feet=("fixed", "pin"))),
    "counterclockwise": lambda: solve(portal(ON_BEAM, SIDEWAYS), signs="counterclockwise"),
    "two-storeys": lambda: solve(two_storeys()),
    "two-cases": lambda: solve(two_cases()),
    "no-sidesway": lambda: solve(mirrored(12)),
    "symmetric": lambda: solve(mirrored(12), symmetry=True),
    "antisymmetric": lambda: solve(portal(SIDEWAYS, {"joint": "C", "Fx": 10}), symmetry=True),
    "gabled-truss": lambda: example("truss-frame-gabled"),
    "haunched": lambda: example("haunched-beam"),
    "overhang": lambda: example("beam-with-overhang"),
}
# The loads as they are changed, and the new force in the first prop with no end moments.
CHANGES = {
    "beam": (three_spans(HEAVY), None),
    "sequential": (three_spans(HEAVY), None),
    "listed": (three_spans(HEAVY), None),
    "couple": (three_spans({"joint": "C", "M": 25}, HEAVY), None),
    "portal": (portal(ON_BEAM, SIDEWAYS, WIND, feet=("fixed", "pin")), -10 - 7 * 4 / 2),
    "counterclockwise": (portal(ON_BEAM, SIDEWAYS, WIND), -10 - 7 * 4 / 2),
    "two-storeys": (two_storeys({"member": "EF", "P": 300, "at": 1.5}), None),
    "two-cases": (two_cases({"member": "BC", "P": 200, "at": 1, "case": "D"}), None),
    "symmetric": (mirrored(50), None),
    "no-sidesway": (portal({"member": "BC", "P": 100, "at": 1}), None),
}


@cache
def written(name):
    document = sheet_of(RESULTS[name]())
    return document, rendered(render_workbook, document)


def first_case(data):
    """The exact fixed-end moments and end moments, by the name of the end."""
    result = solve(data)
    case, names = next(iter(result.to_dict()["cases"].values())), result.model.end_names
    return [
        {names[member, joint]: value for member, ends in case[key].items() for joint, value in ends.items()}
        for key in ("fixed_end_moments", "end_moments")
    ]


def sense(name):
    return -1 if name in ("couple", "counterclockwise") else 1


def by_end(worksheet, row):
    heading = max((r for r in rows_labelled(worksheet, "End") if r[0].row < row[0].row), key=lambda r: r[0].row)
    return {end.value: cell for end, cell in zip(heading[1:], row[1:], strict=True) if end.font.bold}


def change(worksheet, name):
    data, direct = CHANGES[name]
    moments = first_case(data)[0]
    for end, cell in by_end(worksheet, rows_labelled(worksheet, "FEM")[0]).items():
        cell.value = sense(name) * moments[end]
    if direct is not None:
        rows_labelled(worksheet, "Prop 1")[0][1].value = direct


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    """Saving with openpyxl drops every stored value, so LibreOffice has only the formulas to go by."""
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice's soffice is not on PATH")
    folder = tmp_path_factory.mktemp("workbooks")
    for name in RESULTS:
        book = open_workbook(written(name)[1])
        del book["Calculation"]
        book.save(folder / f"{name}.xlsx")
        if name in CHANGES:
            change(book["Distribution"], name)
            book.save(folder / f"{name}-changed.xlsx")
        if name == "beam":
            rows_labelled(book["Distribution"], "FEM")[0][2].value = 1e30
            book.save(folder / "beyond-reach.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    subprocess.run([*command, *folder.glob("*.xlsx")], check=True, capture_output=True)
    return lambda name: openpyxl.load_workbook(folder / "out" / f"{name}.xlsx", data_only=True)["Distribution"]


def notices(worksheet):
    return [row[0].value.split(":")[0] for row in worksheet.iter_rows() if str(row[0].value).startswith("NOT ")]


@pytest.mark.parametrize("name", RESULTS)
def test_recalculation_gives_the_printed_totals_and_every_stored_value(name, recalculated):
    (document, data), worked = written(name), recalculated(name)
    printed = [
        [read_number(cell) for cell in block.rows[-1].cells[1:]]
        for block in document.blocks
        if isinstance(block, Table) and block.rows and block.rows[-1].cells[0] in ("Total", "Final")
        if block.group_heading == "Joint"
    ]
    totals = [[c.value for c in by_end(worked, row).values()] for row in rows_labelled(worked, "Total", "Final")]
    assert printed
    assert totals == printed
    formulas, stored = (open_workbook(data, values)["Distribution"] for values in (False, True))
    for row in rows_labelled(formulas, "Total", "Final"):
        assert {cell.data_type for cell in by_end(formulas, row).values()} == {"f"}
    for cell in (cell for row in formulas.iter_rows(min_col=2) for cell in row if cell.data_type == "f"):
        assert worked[cell.coordinate].value == pytest.approx(stored[cell.coordinate].value, rel=1e-10), cell.value
    assert not notices(worked)


@pytest.mark.parametrize("name", [name for name in CHANGES if name != "no-sidesway"])
def test_changed_fixed_end_moments_give_the_end_moments_of_the_changed_loads(name, recalculated):
    worked, exact = recalculated(f"{name}-changed"), first_case(CHANGES[name][0])[1]
    row = (rows_labelled(worked, "Final") or rows_labelled(worked, "Total"))[0]
    found = {end: sense(name) * cell.value for end, cell in by_end(worked, row).items()}
    # The factors have three decimals, and the sheets' own tolerance is 0.1 % of the largest moment.
    assert found == pytest.approx({end: exact[end] for end in found}, abs=1e-3 * max(map(abs, exact.values())))
    assert found
    assert not notices(worked)


def test_larger_moments_wake_the_spare_cycles(recalculated):
    before, after = (rows_labelled(recalculated(name), "Further cycles")[0] for name in ("beam", "beam-changed"))
    assert not any(cell.value for cell in before[1:])
    assert any(cell.value for cell in after[1:])


def test_a_table_says_when_its_totals_can_no_longer_be_trusted(recalculated):
    assert notices(recalculated("no-sidesway-changed")) == ["NOT FINAL"]
    assert notices(recalculated("beyond-reach")) == ["NOT CONVERGED"]


@pytest.mark.parametrize("method", ["slope-deflection", "stiffness"])
def test_a_sheet_with_no_distribution_table_is_only_printed(method):
    book = open_workbook(rendered(render_workbook, sheet_of(solve(three_spans(), method=method))))
    assert book.sheetnames == ["Calculation"]
    assert not any(cell.data_type == "f" for row in book.active.iter_rows() for cell in row)


@pytest.mark.parametrize("wrong", ["99.99", "inf", "nan"])
def test_a_table_that_formulas_cannot_reproduce_is_left_as_printed_and_says_so(wrong):
    document = written("portal")[0]
    place, table = next((i, b) for i, b in enumerate(document.blocks) if isinstance(b, Table) and b.iteration)
    fixed = replace(table.rows[2], cells=("FEM", wrong, *table.rows[2].cells[2:]))
    blocks = list(document.blocks)
    blocks[place] = replace(table, rows=(*table.rows[:2], fixed, *table.rows[3:]))
    data, warnings = render_workbook([replace(document, blocks=tuple(blocks))], Style())
    worksheet = open_workbook(data)["Distribution"]
    assert [warning.split('"')[1] for warning in warnings] == ["No-sway stage (kN·m)", "Final end moments (kN·m)"]
    assert len(rows_labelled(worksheet, "These are the printed numbers. They do not follow a change.")) == 2
    assert rows_labelled(worksheet, "Final")[0][1].data_type == "n"


def test_a_workbook_past_the_limit_is_refused_before_any_of_it_is_made(monkeypatch):
    monkeypatch.setattr(workbook, "Page", None)
    with pytest.raises(hardy.InputError, match=r"cells, and the limit is 250,000\. Use --detail summary"):
        render_workbook([written("two-storeys")[0]] * 100, Style())


def test_every_propped_table_of_a_patterned_frame_is_corrected_or_says_that_it_is_not():
    loads = ON_BEAM | {"case": "L"}, SIDEWAYS | {"case": "W"}
    data = portal(*loads, {"member": "AB", "w": 2, "direction": "right", "case": "L"}, cases={"L": {"pattern": True}})
    worksheet = open_workbook(rendered(render_workbook, sheet_of(solve(data))))["Distribution"]
    below = [worksheet.cell(row[0].row + 2, 1).value for row in rows_labelled(worksheet, "Total")]
    assert len(below) == 4
    assert all(text.startswith("Prop 1") or text.endswith("does not follow a change.") for text in below)


def test_the_live_worksheet_repeats_a_failed_check():
    document = written("beam")[0]
    failed = replace(document, blocks=(*document.blocks, Paragraph("A check has FAILED.", "warning")))
    worksheet = open_workbook(rendered(render_workbook, failed))["Distribution"]
    assert worksheet["A2"].value.endswith("A check has FAILED.")
