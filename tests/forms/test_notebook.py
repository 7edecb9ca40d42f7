"""Models and results as Jupyter shows them, and the teaching notebook run cell by cell."""

import ast
import json
import re
import subprocess
import sys

import pytest

import hardy
from tests.forms.samples import ROOT, Markup, named_everywhere
from tests.support.models import beam, portal, solve


def test_a_model_shows_a_drawing_of_each_case_even_if_it_is_unstable():
    loads = {"member": "AB", "w": 12, "case": "D"}, {"member": "AB", "P": 30, "at": 2, "case": "L"}
    model = hardy.Model.from_dict(beam([6], ["pin", "free"], *loads))
    with pytest.raises(hardy.UnstableError):
        hardy.solve(model)
    assert {"A", "B", "12 kN/m", "30 kN"} <= set(Markup(model._repr_html_()).text_of("text"))


def test_a_result_shows_its_working():
    markup = Markup(solve(portal({"member": "BC", "w": 12}))._repr_html_())
    assert any("Moment distribution" in heading for heading in markup.text_of("h2"))
    assert {"Balance 1", "−36.00", "Total"} <= set(markup.text_of("td"))
    assert not [tag for tag, attributes in markup.tags if tag in ("html", "script") or "id" in attributes]


def test_names_stay_text_in_a_notebook():
    result = named_everywhere("<b>R&D")
    for shown in (result, result.model):
        assert "<b>R&D" not in shown._repr_html_()
        assert "<b>R&D" in Markup(shown._repr_html_()).text_of("text")


def test_the_styles_reach_nothing_else_in_the_notebook():
    css = re.sub(r"/\*.*?\*/", "", (ROOT / "templates/html/sheet.css").read_text(encoding="utf-8"), flags=re.DOTALL)
    rules = [rule for rule in re.findall(r"([^{}]+)\{", css) if "@media" not in rule]
    selectors = [selector.strip() for rule in rules for selector in re.sub(r"\(.*?\)", "", rule).split(",")]
    assert {selector[:6] for selector in selectors} == {".hardy"}


def test_solving_does_not_import_the_notebook_display():
    script = "import hardy, sys; hardy.solve(hardy.load(sys.argv[1])); sys.exit('hardy.output' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script, ROOT / "examples/portal.toml"], cwd=ROOT).returncode == 0


def run_cell(source, names):
    """The value of a cell's last line, which is what Jupyter shows."""
    statements = ast.parse(source).body
    last = statements.pop() if isinstance(statements[-1], ast.Expr) else None
    exec(compile(ast.Module(statements, []), "cell", "exec"), names)
    return eval(compile(ast.Expression(last.value), "cell", "eval"), names) if last else None


def test_the_teaching_notebook_runs_and_its_own_table_reaches_hardys_answer(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    notebook, names = json.loads((ROOT / "examples/moment-distribution.ipynb").read_text(encoding="utf-8")), {}
    values = [run_cell("".join(cell["source"]), names) for cell in notebook["cells"] if cell["cell_type"] == "code"]
    shown = [value for value in values if hasattr(value, "_repr_html_")]
    assert {type(value) for value in shown} == {hardy.Model, hardy.Result}
    assert all("<svg" in value._repr_html_() for value in shown)
    exact = {end: names["result"].end_moment("".join(sorted(end)), end[0]) for end in names["moments"]}
    assert len(exact) == 6
    assert names["moments"] == pytest.approx(exact, abs=0.005)
