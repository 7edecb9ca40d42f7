import pytest
from click.testing import CliRunner

from hardy.cli import hardy as cli
from tests.packages.files import beam, write


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs hardy in a folder that holds two small beams, a.toml and b.toml."""
    monkeypatch.chdir(tmp_path)
    write("a.toml", beam("Alpha"))
    write("b.toml", beam("Beta", w=20))
    return lambda line: CliRunner().invoke(cli, line, catch_exceptions=False)


@pytest.fixture
def spoil_beta(monkeypatch):
    """Makes the independent solution disagree with the beam called Beta."""
    from dataclasses import replace

    from hardy.analysis import study

    honest = study.solve_directly

    def spoiled(model, *more):
        return [replace(r, moments=(1.02 if model.title == "Beta" else 1) * r.moments) for r in honest(model, *more)]

    monkeypatch.setattr(study, "solve_directly", spoiled)
