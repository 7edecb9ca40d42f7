"""Every command, snippet and link in the README and the manual.

A page runs from top to bottom in a folder that holds a copy of examples/. A block whose fence names a file is saved
under that name. Lines after a command are some of what it prints, and `# exits 1` gives its status.
"""

import re
import shlex
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

import hardy
from hardy.cli import hardy as cli

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page):
    return re.findall(r"^```(\w+) ?(\S*)\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


def run_console(text):
    for entry in re.split(r"^\$ ", text.replace("\\\n", ""), flags=re.MULTILINE)[1:]:
        command, *shown = entry.strip().split("\n")
        program, *arguments = shlex.split(command, comments=True)
        assert program == "hardy", command
        if "--watch" in arguments:
            continue
        done = CliRunner(env={"COLUMNS": "100"}).invoke(cli, arguments, catch_exceptions=False)
        status = re.search(r"# .*exits (\d)", command)
        assert done.exit_code == (int(status[1]) if status else 0), f"{command}\n{done.output}"
        printed = " ".join(done.output.split())
        for line in shown:
            assert " ".join(line.split()).strip(".…") in printed, command


@each_page
def test_its_commands_and_snippets_work(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, label, text in blocks(page):
        if "." in label:
            (tmp_path / label).write_text(text, encoding="utf-8")
        elif language == "toml" and label != "fragment":
            assert hardy.solve(hardy.loads(text)).ok
        elif language == "python":
            exec(compile(text, page.name, "exec"), names)
        elif language == "console":
            run_console(text)


@each_page
def test_its_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w\- ]", "", h.lower()).replace(" ", "-") for h in headings], anchor


def test_the_readme_lists_every_page_and_shows_the_example_as_it_is():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
    assert (ROOT / "examples/portal.toml").read_text(encoding="utf-8") in readme


def test_every_command_and_public_name_is_in_the_manual():
    commands, api = ((ROOT / f"docs/{name}.md").read_text(encoding="utf-8") for name in ("commands", "python"))
    assert [name for name in cli.list_commands(None) if f"`hardy {name}" not in commands] == []
    assert [name for name in hardy.__all__ if name[0] != "_" and f"`{name}" not in api] == []


def test_the_tutorials_slip_is_where_it_says(tmp_path):
    files = {label: text for _, label, text in blocks(ROOT / "docs/tutorial.md")}
    (tmp_path / "mine.csv").write_text(files["mine.csv"])
    slips = hardy.check(hardy.loads(files["floor.toml"]), tmp_path / "mine.csv").slips
    assert [(slip.row, slip.column, slip.cause) for slip in slips] == [(5, "AB", "carry-over-sign")]
