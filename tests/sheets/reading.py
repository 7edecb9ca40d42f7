"""Reads a sheet as a checker does: with a calculator, from what is printed and nothing else."""

import re
from functools import cache
from itertools import combinations
from pathlib import Path

import pypdfium2 as pdfium
import pypdfium2.raw as raw

import hardy
from hardy.analysis.result import study_of
from hardy.document.blocks import Formula, Table
from hardy.sheets.sheet import calculation_sheet
from hardy.working.notation import plain

ROOT = Path(__file__).parents[2]
MODELS = sorted([*ROOT.glob("examples/*.toml"), *ROOT.glob("templates/starters/*.toml")])
MODELS = [path for path in MODELS if "units" in path.read_text(encoding="utf-8")]
METHODS = ("distribution", "slope-deflection", "stiffness")

_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−", "-0123456789-")
_NUMBER = re.compile(r"(−?\d+(?:\.(\d+))?)(?:×10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+))?")


@cache
def solved(path, **options):
    return hardy.solve(hardy.load(path), **options)


def sheet_of(result, detail=None):
    return calculation_sheet(study_of(result), detail)


def calculate(text):
    """The value of printed arithmetic, or None if it has symbols in it."""
    text = re.sub(r"\u00a0/?EI?$", "", text)
    text = re.sub(r"×10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", lambda m: "e" + m[1].translate(_LOWERED), text)
    text = re.sub("[²³⁴]", lambda m: "**" + m[0].translate(_LOWERED), text).replace("×", "*").replace("−", "-")
    return eval(text) if re.fullmatch(r"[\d.e+\-*/() ]+", text) and re.search(r"\d", text) else None


def last_place(text):
    """The size of the last digit of a printed number. Zeros that end a whole number may be only padding."""
    digits, decimals, power = _NUMBER.match(text).groups()
    padding = 0 if decimals or not int(digits.lstrip("−")) else len(digits) - len(digits.rstrip("0"))
    return 10.0 ** (int((power or "0").translate(_LOWERED)) - len(decimals or "") + padding)


def worked_lines(document):
    """Each line that has numbers and a result: (the line, what a calculator gives, the printed result)."""
    for block in document.blocks:
        if isinstance(block, Formula):
            sides = [plain(side) for side in block.sides]
            if len(sides) > 2 and calculate(sides[-1]) is not None and (value := calculate(sides[-2])) is not None:
                yield " = ".join(sides), value, sides[-1]


def false_lines(document):
    return [
        line
        for line, value, result in worked_lines(document)
        if abs(value - calculate(result)) > 0.50001 * last_place(result)
    ]


def summed_columns(document):
    """Each column with a total: (its heading, the sum of what is printed above, the printed total)."""
    for table in (block for block in document.blocks if isinstance(block, Table)):
        if table.rows and table.rows[-1].kind == "total":
            kinds = [row.kind for row in table.rows]
            start = kinds.index("subtotal") if "subtotal" in kinds else kinds.index("fem") if "fem" in kinds else 0
            for spans in [(start, len(kinds) - 1), *([(0, start)] if "subtotal" in kinds else [])]:
                for column, total in enumerate(table.rows[spans[1]].cells):
                    if column >= table.lead and total:
                        cells = (plain(row.cells[column]) for row in table.rows[slice(*spans)])
                        yield plain(table.headings[column]), sum(calculate(c) for c in cells if c), calculate(total)


def pages_of(path):
    return list(pdfium.PdfDocument(path))


def text_of(path):
    return "\n".join(page.get_textpage().get_text_range() for page in pages_of(path))


def collisions(page):
    """Pieces of text whose ink overlaps, or that reach beyond the ruled border."""
    texts, (width, height) = page.get_textpage(), page.get_size()
    boxes = [item.get_bounds() for item in page.get_objects([raw.FPDF_PAGEOBJ_TEXT])]
    boxes = [box for box in boxes if box[2] > box[0]]
    left = 28 if width > height else 54
    found = [
        ("clipped", texts.get_text_bounded(*box))
        for box in boxes
        if box[0] < left - 0.5 or box[2] > width - 28 or box[1] < 24 or box[3] > height - 28 or box[1] < 38 < box[3]
    ]
    boxes.sort()
    for a, b in combinations(boxes, 2):
        # A subscript tucks a little under its letter.
        if a[2] - b[0] > 1.2 and min(a[2], b[2]) - b[0] > 1.2 and min(a[3], b[3]) - max(a[1], b[1]) > 0.6:
            found.append(("overlap", texts.get_text_bounded(*a), texts.get_text_bounded(*b)))
    return found
