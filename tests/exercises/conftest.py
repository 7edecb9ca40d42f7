import pytest
from click.testing import CliRunner

from hardy.cli import hardy


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs a command in an empty folder, and requires its exit status."""
    monkeypatch.chdir(tmp_path)

    def invoke(*arguments, status=0):
        outcome = CliRunner().invoke(hardy, [str(argument) for argument in arguments], catch_exceptions=False)
        assert outcome.exit_code == status, outcome.output
        return outcome

    return invoke
