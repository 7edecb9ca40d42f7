"""Everything printed follows, on a calculator, from the numbers printed before it."""

import re
from dataclasses import replace

import pytest

import hardy
from hardy.document.blocks import Formula, Paragraph, Table
from hardy.working.notation import plain
from tests.sheets import reading
from tests.sheets.reading import METHODS, MODELS, ROOT, calculate, false_lines, sheet_of, solved
from tests.support import structures

RANDOM = structures.KINDS | {
    "symmetric": lambda seed: structures.symmetric(seed, 1),
    "antisymmetric": lambda seed: structures.symmetric(seed, -1),
}


def assert_true_as_printed(document):
    assert list(reading.worked_lines(document))
    assert false_lines(document) == []
    for heading, added, total in reading.summed_columns(document):
        assert added == pytest.approx(total, rel=1e-12, abs=1e-7), heading
    assert_equations_hold(document)
    assert [b for b in document.blocks if isinstance(b, Paragraph) and re.search(r"[${}]", plain(b.text))] == []
    texts = [plain(b.sides) for b in document.blocks if isinstance(b, Formula)]
    texts += [plain(cell) for b in document.blocks if isinstance(b, Table) for row in b.rows for cell in row.cells]
    assert [t for t in texts if re.search(r"−0(\.0+)?(?![\d.])|\de[-+]?\d|\bnan\b|\binf\b|10⁻[¹²³][⁴⁵⁶⁷⁸⁹]", t)] == []


def assert_equations_hold(document):
    """The printed solution satisfies the printed simultaneous equations, as nearly as its digits allow."""
    equations, values = [], {}

    def settle():
        for terms, known in equations:
            products = [calculate(sign + (size or "1")) * (values[name] if name else 1) for sign, size, name in terms]
            assert sum(products) == pytest.approx(known, abs=5.1e-4 * sum(map(abs, products)))
        equations.clear()
        values.clear()

    for block in document.blocks:
        sides = [plain(side) for side in block.sides] if isinstance(block, Formula) else [""]
        known = calculate(sides[1]) if len(sides) == 2 else None
        if known is not None and re.fullmatch(r"(EI?)?[θΔX]_\S+", sides[0]):
            values[sides[0]] = known
            continue
        if values:
            settle()
        if known is not None and re.search(r"\d\u00a0(EI?)?[θΔX]_", sides[0]):
            terms = re.split(r" (?=[+−] )", sides[0])
            pattern = r"([+−]?) ?([\d.]+(?:×10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)?)?\u00a0?(.*)"
            equations.append(([re.fullmatch(pattern, term).groups() for term in terms], known))


@pytest.mark.parametrize("signs", ["clockwise", "counterclockwise"])
@pytest.mark.parametrize("path", MODELS, ids=lambda path: path.stem)
def test_every_line_and_column_of_every_example(path, signs):
    result = solved(path, method=METHODS, signs=signs, symmetry=signs != "clockwise")
    assert_true_as_printed(sheet_of(result, "full"))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", RANDOM)
def test_every_line_and_column_of_random_structures(kind, seed):
    options = {
        "signs": ["clockwise", "counterclockwise"][seed % 2],
        "order": ["simultaneous", "sequential"][seed % 4 == 2],
        "modified_stiffness": seed % 3 > 0,
        "symmetry": "symmetric" in kind,
    }
    result = hardy.solve(hardy.Model.from_dict(RANDOM[kind](seed)), method=METHODS, **options)
    assert_true_as_printed(sheet_of(result, "full"))


def test_the_calculator_notices_a_dropped_bracket():
    document = sheet_of(solved(ROOT / "examples/portal.toml"))
    assert false_lines(replace(document, blocks=(Formula(("M", "−3² × 2", "18.00")),))) == ["M = −3² × 2 = 18.00"]
    assert false_lines(replace(document, blocks=(Formula(("M", "(−3)² × 2", "18.00")),))) == []


def lines_of(name, **options):
    document = sheet_of(solved(ROOT / f"examples/{name}.toml", **options))
    return [" = ".join(map(plain, b.sides)).replace("\u00a0", " ") for b in document.blocks if isinstance(b, Formula)]


def test_slope_deflection_of_the_two_member_frame_is_the_published_one():
    lines = lines_of("two-member-frame", method="slope-deflection")
    assert any(line.startswith("M_AB") and line.endswith("= 0.1111 EIθ_B − 108.0") for line in lines)
    assert "EIθ_B = −162" in lines


def test_slope_deflection_of_half_the_warren_truss_is_morrisetts():
    lines = lines_of("truss-continuous-warren", method="slope-deflection", symmetry=True, modified_stiffness=False)
    assert any(line.startswith("M_AB") and line.endswith("= 117.6 Eθ_A + 10.93 Eθ_B − 1875") for line in lines)
    assert any(line.startswith("M_BC") and line.endswith("= 106.7 Eθ_B − 1875") for line in lines)
    assert "Eθ_A = 16.02" in lines


def test_counterclockwise_signs_turn_moments_and_leave_forces():
    def end_actions(signs):
        document = sheet_of(solved(ROOT / "examples/inclined-leg-portal.toml", signs=signs))
        table = next(b for b in document.blocks if isinstance(b, Table) and plain(b.caption).startswith("End actions"))
        return [[calculate(cell) for cell in row.cells[1:]] for row in table.rows]

    for clockwise, turned in zip(end_actions("clockwise"), end_actions("counterclockwise"), strict=True):
        assert turned == [-clockwise[0], -clockwise[1], *clockwise[2:]]


@pytest.mark.parametrize("path", [path for path in MODELS if hardy.load(path).loads], ids=lambda path: path.stem)
def test_the_sheet_and_the_json_give_the_same_end_moments(path):
    result = solved(path)
    data = result.to_dict()
    tables = [b for b in sheet_of(result).blocks if isinstance(b, Table) and plain(b.caption).startswith("End actions")]
    for table, case in zip(tables, (data["cases"] | data["combinations"]).values(), strict=True):
        exact = [value for ends in case["end_moments"].values() for value in ends.values()]
        printed = [calculate(cell) for row in table.rows for cell in row.cells[1:3]]
        assert printed == pytest.approx(exact, abs=1e-3 * max(map(abs, exact)))
