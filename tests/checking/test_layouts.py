"""One published table, set out and saved in many ways: it passes in each, and a slip in it is found in each."""

import datetime
import io
import re
import zipfile

import openpyxl
import pytest

import hardy
from tests.checking.samples import HIBBELER, THREE_SPANS, TWO_MEMBERS, cells, found, joined, said
from tests.support.models import frame

WRONG = HIBBELER.replace("-12,-0.5", "12,-0.5")


def relabelled(rows, *labels):
    names = dict(zip(("DF", "FEM", "Bal", "CO", "Sum"), labels, strict=True))
    return joined([names.get(label, label), *rest] for label, *rest in rows)


def headed(rows, *lines):
    return "\n".join([*lines, joined(rows[1:])])


def workbook(*sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet(f"Part {len(book.worksheets)}")
        for row in rows:
            sheet.append([float(c) if re.fullmatch(r"-?[\d.]+", str(c)) else c for c in row])
    book.save(data)
    return data.getvalue()


LAYOUTS = {
    "title and joints": lambda r: "Problem 3, page 12\n\nJoint,A,B,,C,,D\n" + joined(r),
    "hyphens": lambda r: headed(r, "Member,A-B,B-A,B-C,C-B,C-D,D-C"),
    "moments with units": lambda r: headed(r, ",M_AB (kN·m),M_BA,Mbc,M(CB),M CD,MDC"),
    "members over joints": lambda r: headed(r, "Span,AB,,BC,,CD,", "End,A,B,B,C,C,D"),
    "joints over members": lambda r: headed(r, "Joint,A,B,,C,,D", "Member,AB,AB,BC,BC,CD,CD"),
    "members twice": lambda r: headed(r, "Member,AB,AB,BC,BC,CD,CD"),
    "joints alone": lambda r: headed(r, "Joint,A,B,B,C,C,D"),
    "reversed": lambda r: joined([row[0], *row[:0:-1]] for row in r),
    "far ends left out": lambda r: joined([row[0], *row[2:6]] for row in r),
    "no labels": lambda r: joined(row[1:] for row in r),
    "labels on the right": lambda r: joined([*row[1:], row[0]] for row in r),
    "other labels": lambda r: relabelled(r, "D.F.", "Fixed End Moment (kNm)", "1st distribution", "C/O", "Σ"),
    "German": lambda r: relabelled(r, "Verteilzahl", "Volleinspannmoment", "Ausgleich", "Fortleitung", "Summe"),
    "ends down the side": lambda r: joined(zip(*r, strict=True)),
    "cycle numbers": lambda r: joined([str(i // 2) * (i > 2 and i % 2), *row] for i, row in enumerate(r)),
    "spare columns": lambda r: joined(["", *row[:3], "", *row[3:]] for row in r),
    "stiffness and percentages": lambda r: joined(r).replace(
        "DF,0,0.5,0.5,0.4,0.6,0",
        "L,12,12,12,12,8,8\nK,4EI/12,4EI/12,EI/3,EI/3,0.5EI,0.5EI\nDF,0,50%,50%,40%,60%,0\nCO,½,½,½,½,½,½",
    ),
    "fractions": lambda r: joined(r).replace("0,0.5,0.5,0.4,0.6,0", "-,1/2,1/2,2/5,3/5,-"),
    "no factors": lambda r: joined([r[0], *r[2:]]),
    "subtotal and unbalance": lambda r: joined(
        [*r[:3], ["Unbalanced", "", "-240", "", "-10"], *r[3:5], *cells("Subtotal,60,120,-118,304,-244,253"), *r[5:]]
    ),
    "tabs": lambda r: joined(r, "\t"),
    "semicolons, decimal commas": lambda r: joined(r, ";").replace(".", ","),
    "quoted decimal commas": lambda r: joined([f'"{c.replace(".", ",")}"' for c in row] for row in r),
    "UTF-16": lambda r: joined(r, "\t").replace("-", "−").replace("\n", "\r\n\r\n").encode("utf-16"),
    "Windows code page": lambda r: ("Träger\n" + joined(r)).replace("-", "–").encode("cp1252"),
    "brackets for minus": lambda r: joined([f"({c[1:]})" if c[:1] == "-" else c for c in row] for row in r),
    "Markdown": lambda r: (
        "# Mine\n\nIt is, I think, right.\n\n"
        + "\n".join("| " + " | ".join(f"**{c}**" if c else c for c in row) + " |" for row in r).replace(
            "\n", "\n|---|--:|\n", 1
        )
    ),
    "LaTeX": lambda r: "\n".join(" & ".join(row) + r" \\ \hline" for row in r),
    "aligned right": lambda r: joined(([f"{row[0]:6}", *(f"{c:>8}" for c in row[1:])] for row in r), ""),
    "aligned left": lambda r: joined(([f"{c:9}" for c in row] for row in r), ""),
    "single spaces": lambda r: joined(([c or "-" for c in row] for row in r), " "),
    "workbook": lambda r: workbook([["Notes"]], r),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_right_table_passes(mark, name):
    marked = mark(THREE_SPANS, LAYOUTS[name](cells(HIBBELER)))
    assert found(marked) == []
    assert marked.to_dict()["final_moments"]["default"]["CB"]["found"] == 281.5
    assert "Not marked" not in said(marked)


@pytest.mark.parametrize("name", LAYOUTS)
def test_slip_is_found(mark, name):
    marked = mark(THREE_SPANS, LAYOUTS[name](cells(WRONG)))
    assert [(slip.found, slip.expected, slip.cause) for slip in marked.slips] == [(12, -12, "carry-over-sign")]


def test_rows_are_counted_as_in_the_file_and_columns_named_as_headed(mark):
    text = "Title\n\n" + WRONG.replace("BC", "M_BC", 1).replace("\n", "\n\n", 2)
    assert found(mark(THREE_SPANS, text)) == [(11, "M_BC", "carry-over-sign")]


def test_a_workbook_of_several_sheets_names_the_sheet(mark):
    marked = mark(THREE_SPANS, workbook([["Notes"]], cells(WRONG)), "work.xlsx")
    assert (marked.slips[0].sheet, marked.slips[0].row) == ("Part 2", 7)


def test_joints_that_are_numbers(mark):
    joints, members = (
        {"1": [0, 0], "2": [6, 0], "3": [12, 0]},
        {"a": {"from": "1", "to": "2"}, "b": {"from": "2", "to": "3"}},
    )
    model = frame(joints, {"1": "fixed", "2": "roller", "3": "fixed"}, members, {"member": "a", "w": 14})
    text = "Joint,1,2,2,3\nEnd,12,21,23,32\nDF,0,0.5,0.5,0\nFEM,-42,42,,\nBal 1,,-21,-21,\nCO,-10.5,,,{}\n"
    assert found(mark(model, text.format(-10.5))) == []
    assert found(mark(model, text.format(-21))) == [(6, "32", "carry-over-not-halved")]


def test_a_row_that_cannot_be_placed_is_reported(mark):
    assert 'row 2 ("Weight")' in said(mark(TWO_MEMBERS, "M_AB,-126\nWeight,12\n"))


@pytest.mark.parametrize(
    ("work", "message"),
    [
        (HIBBELER.replace("-250", "-2S0"), r'line 3: column CD: "-2S0" is not a number'),
        (HIBBELER.replace("0.4", "02-May"), "line 2: column CB: This cell holds a date"),
        (HIBBELER.replace("-240", "?240"), "minus sign may have been lost"),
        (HIBBELER.replace("0.5,0.5,0.4,0.6", "0,5,0,5,0,4,0,6"), "line 2: .* decimal comma"),
        (HIBBELER.replace("DC", "DE", 1), 'line 1: The model has no member end "DE"'),
        (HIBBELER.replace("DC", "AB", 1), 'The end "AB" has two columns'),
        (joined(([c for c in row if c] for row in cells(HIBBELER)), " "), "line 3: .* 4 entries for 6 ends"),
        ('M_AB,"1,250"', "could mark thousands or decimals"),
        ("M_AB,62,6", "decimal comma"),
        ("M_AB,62.6 m", "not a unit of moment"),
        ("", "No table or answer"),
        ("End,AB,BA\nFEM,,\n", "any numbers in it yet"),
        (b"PK\x03\x04 broken", "damaged"),
        (b"\xd0\xcf\x11\xe0", r"old \.xls"),
        (workbook([*cells(HIBBELER)[:2], ["FEM", "=1+1", "", "3"]]), "formula has no saved value"),
        (workbook([cells(HIBBELER)[0], ["DF", "0", datetime.date(2020, 3, 7)]]), "holds a date"),
        ("M_AB,1\n" * 20_001, "past the limit"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 60 else "",
)
def test_what_is_unclear_is_refused_with_its_cause(mark, work, message):
    with pytest.raises(hardy.InputError, match=message):
        mark(THREE_SPANS, work)


def test_a_workbook_that_unpacks_to_too_much(mark):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(31_000_000))
    with pytest.raises(hardy.InputError, match="limit of 30 MB"):
        mark(THREE_SPANS, data.getvalue(), "big.xlsx")
