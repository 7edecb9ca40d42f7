"""Whatever a file holds, it is marked or refused with a HardyError."""

import contextlib
import json
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hardy
from hardy.checking.key import Key
from hardy.checking.result import check_against, findings_of
from hardy.output.marked import marked_text
from hardy.sheets.marking import marked_document
from tests.checking import samples, test_conventions, test_sway
from tests.checking.samples import HANDWORK, cells, joined
from tests.checking.test_layouts import workbook

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

VERDICTS = json.loads((HANDWORK / "verdicts.json").read_text())
WORKS = [(verdict["model"], (HANDWORK / name).read_text()) for name, verdict in VERDICTS.items()]
WORKS += [(samples.PORTAL, text) for text in test_sway.LAYOUTS.values() if isinstance(text, str)]
WORKS += [(name, text) for name, text in test_conventions.RIGHT.values() if isinstance(name, str)]
WORDS = [
    *[
        "",
        "0",
        "-",
        "1",
        "0.5",
        "-7",
        "1/0",
        "3/7",
        "1e29",
        "1e-29",
        "9e999",
        "1,234",
        "(",
        "2 ←",
        "5 kN",
        "1/E",
        "EI",
        "=",
    ],
    *["AB", "BA", "CB", "B", "M_AB", "θ_B", "C_y", "C1 AB", "K AB", "DF BA", "A_y", "Δ_B", "U0-U1", "k = 2", "R", "k"],
    *["End", "Joint", "DF", "K", "COF", "FEM", "Bal", "CO", "Sum", "Final", "Sway", "Prop force", "Factor", "Cycle 1"],
]
CELLS = st.sampled_from(WORDS) | st.text(max_size=6) | st.floats().map(str)
EDITS = st.tuples(
    st.sampled_from(["cell", "cell", "row", "drop", "copy", "column"]), st.integers(0, 60), st.integers(0, 8), CELLS
)
FUZZ = settings(max_examples=120, deadline=None, derandomize=True, database=None)


@cache
def key(name):
    return Key(samples.model(name))


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("fuzz") / "work"


def assert_marked_or_refused(name, data, path):
    path.write_bytes(data)
    with contextlib.suppress(hardy.HardyError):
        marked = check_against(key(name), path)
        assert json.loads(json.dumps(marked.to_dict(), allow_nan=False))["verdict"] in ("correct", "slips")
        assert marked_text(marked, 80)
        assert marked_document(findings_of(marked)).blocks


def edited(text, edits):
    rows = cells(text)
    for kind, r, c, cell in edits:
        r %= len(rows)
        if kind == "cell":
            rows[r][c % len(rows[r])] = cell
        elif kind == "row":
            rows[r][1:] = [cell] * c
        elif kind == "copy":
            rows.insert(c % len(rows), list(rows[r]))
        elif kind == "column":
            rows = [row[:c] + row[c + 1 :] or [""] for row in rows]
        elif len(rows) > 1:
            del rows[r]
    return rows


@FUZZ
@given(
    work=st.sampled_from(WORKS),
    edits=st.lists(EDITS, max_size=6),
    delimiter=st.sampled_from([",", ";", "\t", "  ", "|"]),
)
def test_damaged_work(path, work, edits, delimiter):
    assert_marked_or_refused(work[0], joined(edited(work[1], edits), delimiter).encode(), path)


@FUZZ
@given(
    rows=st.lists(st.lists(CELLS, min_size=1, max_size=5), max_size=8),
    name=st.sampled_from(["portal", "truss-continuous-warren"]),
)
def test_any_cells(path, rows, name):
    assert_marked_or_refused(name, joined(rows).encode(), path)


@FUZZ
@given(data=st.binary(max_size=200))
def test_any_bytes(path, data):
    assert_marked_or_refused(samples.PORTAL, data, path)


BOOK = workbook(cells(samples.HIBBELER))


@settings(FUZZ, max_examples=30)
@given(at=st.integers(4, len(BOOK)), data=st.binary(max_size=4))
def test_damaged_workbooks(path, at, data):
    assert_marked_or_refused(samples.THREE_SPANS, BOOK[:at] + data + BOOK[at + len(data) :], path)
