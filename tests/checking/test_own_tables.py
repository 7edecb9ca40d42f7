"""Every table that hardy prints passes its own check."""

from dataclasses import replace

import pytest

import hardy
from hardy.checking.forms import as_csv, worked_rows
from hardy.checking.result import findings_of
from hardy.output.terminal import working_text
from tests.checking.samples import CASES, ROOT, found, said
from tests.support import structures

PATHS = [
    *sorted(CASES.glob("*.toml")),
    *sorted((ROOT / "templates/starters").glob("*.toml")),
    ROOT / "examples/patterned-beam.toml",
]
OPTIONS = [
    {},
    {"order": "sequential", "signs": "counterclockwise"},
    {"symmetry": True},
    {"modified_stiffness": False, "cycles": 2},
    {"decimals": 0},
]
MODELS = {path.stem: lambda path=path: hardy.load(path) for path in PATHS}
MODELS |= {
    f"{make.__name__} {seed}": lambda make=make, seed=seed: hardy.Model.from_dict(make(seed))
    for make in (structures.beam, structures.frame)
    for seed in range(2)
}


def worked_csv(result):
    return as_csv(worked_rows(result))


def json_tables(result):
    rows = []
    for case in result.to_dict(tables=True)["cases"].values():
        for table in case["tables"]:
            ends = [result.model.end_names.get(tuple(end), f"{end[1]} spring") for end in table["columns"]]
            rows += [
                [table["stage"]],
                ["End", *ends],
                *([row["kind"], *map(str, row["values"])] for row in table["rows"]),
            ]
    return as_csv(rows)


def assert_passes(mark, model, **options):
    result = hardy.solve(model, **options)
    for text in (worked_csv(result), json_tables(result), working_text(result, "full", 100)):
        marked = mark(model, text)
        assert found(marked) == []
        tables = sum(line.lower().startswith(("fem,", "fem  ")) for line in text.splitlines())
        assert bool(findings_of(marked).reading.stages) == bool(tables)


# Each model takes one set of options, in turn.
@pytest.mark.parametrize("name", MODELS)
def test_models(mark, name):
    assert_passes(mark, MODELS[name](), **OPTIONS[list(MODELS).index(name) % len(OPTIONS)])


@pytest.mark.parametrize("options", OPTIONS)
def test_a_portal_with_every_option(mark, options):
    assert_passes(mark, MODELS["portal"](), **options)


@pytest.mark.parametrize("sign", [-1, 1])
def test_half_of_a_frame(mark, sign):
    model = hardy.Model.from_dict(structures.symmetric(1, sign))
    assert "half the structure" in said(mark(model, worked_csv(hardy.solve(model, symmetry=True))))
    assert_passes(mark, model, symmetry=True)


def test_members_that_stretch(mark):
    model = MODELS["truss-frame-flat"]()
    assert_passes(mark, replace(model, options=replace(model.options, axial=True)))


def test_a_slip_in_pasted_working_is_found_on_its_line(mark):
    model = MODELS["portal"]()
    lines = working_text(hardy.solve(model), "full", 100).splitlines()
    row = max(index for index, line in enumerate(lines) if line.startswith("Balance 2"))
    lines[row] = lines[row].replace("−", " ", 1)
    assert found(mark(model, "\n".join(lines))) == [(row + 1, "BA", "balance-sign")]


@pytest.mark.parametrize("suffix", ["md", "xlsx"])
@pytest.mark.parametrize("name", ["portal", "bridge-influence-lines"])
def test_sheets_in_other_forms(tmp_path, name, suffix):
    model, path = hardy.load(ROOT / f"examples/{name}.toml"), tmp_path / f"sheet.{suffix}"
    hardy.write_sheet(hardy.solve(model), path)
    marked = hardy.check(model, path)
    assert found(marked) == []
    assert findings_of(marked).reading.stages


@pytest.mark.parametrize("name", ["frame-pinned-end", "truss-frame-gabled"])
def test_slope_deflection_working_is_marked_as_a_list_of_answers(mark, name):
    model = MODELS[name]()
    marked = mark(model, working_text(hardy.solve(model, method="slope-deflection"), "full", 100))
    assert found(marked) == []
    assert marked.to_dict()["final_moments"]


@pytest.mark.parametrize("method", ["distribution", "slope-deflection", "stiffness"])
@pytest.mark.parametrize("name", ["floor-beam", "office-frame"])
def test_the_working_for_cases_patterns_and_envelopes(mark, name, method):
    model = hardy.load(ROOT / f"examples/building/{name}.toml")
    assert found(mark(model, working_text(hardy.solve(model, method=method), "full", 100))) == []
