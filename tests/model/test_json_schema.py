"""`hardy schema` describes the files that hardy reads."""

import json
import tomllib

import pytest
from click.testing import CliRunner
from jsonschema import Draft202012Validator

from hardy.cli import hardy as command_line
from hardy.files import templates_folder
from tests.support import structures
from tests.support.cases import FOLDER
from tests.support.models import portal


@pytest.fixture(scope="module")
def validator():
    run = CliRunner().invoke(command_line, ["schema"])
    assert run.exit_code == 0
    schema = json.loads(run.stdout)
    Draft202012Validator.check_schema(schema)
    return Draft202012Validator(schema)


@pytest.mark.parametrize("folder", [templates_folder() / "starters", FOLDER], ids=["starters", "published"])
def test_files_are_valid(folder, validator):
    paths = sorted(folder.glob("*.toml"))
    assert paths
    for path in paths:
        validator.validate(tomllib.loads(path.read_text(encoding="utf-8")))


@pytest.mark.parametrize("make", structures.KINDS.values())
def test_random_models_are_valid(make, validator):
    for seed in range(4):
        validator.validate(make(seed))


@pytest.mark.parametrize(
    "model",
    [
        portal(suport={}),
        portal(feet=("fixed", "pined")),
        portal(defaults={"I": -1}),
        portal({"member": "AB", "w": [1, 2, 3]}),
        portal(analysis={"cycles": 0}),
        {key: value for key, value in portal().items() if key != "units"},
    ],
)
def test_faults_are_flagged(model, validator):
    assert not validator.is_valid(model)
