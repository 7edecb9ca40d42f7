"""docs/model-file.md describes the reader as it is."""

import re
import tomllib
from pathlib import Path

import pytest

import hardy
from hardy.analysis.kinematics import MAX_SWAYS
from hardy.analysis.table import MAX_TABLE_ENTRIES
from hardy.files import MAX_FILE_BYTES
from hardy.model import schema
from hardy.model.source import MAX_NESTING

PAGE = (Path(__file__).parents[2] / "docs" / "model-file.md").read_text(encoding="utf-8")


def blocks(fence):
    return re.findall(f"^```{fence}\n(.*?)^```", PAGE, re.M | re.S)


@pytest.mark.parametrize("text", blocks("toml"), ids=lambda text: str(len(text)))
def test_whole_models_solve(text):
    result = hardy.solve(hardy.loads(text))
    assert result.ok and not result.warnings


def test_fragments_are_toml_with_known_tables():
    tables = {key for text in blocks("toml fragment") for key in tomllib.loads(text)}
    assert tables and tables <= set(schema.MODEL.fields)


def keys_in(node):
    inner = node.values() if isinstance(node, dict) else node if isinstance(node, list) else ()
    own = node.get("properties", ()) if isinstance(node, dict) else ()
    return {*own, *(key for branch in inner for key in keys_in(branch))}


def test_every_key_is_on_the_page():
    code = " ".join(re.findall("`+([^`]+)`+", PAGE))
    assert keys_in(schema.json_schema()) - set(re.findall(r"\w+", code)) == set()


def test_the_limits_are_the_real_ones():
    stated = [int(figure.replace(",", "")) for figure in re.findall(r"\| ([\d,]+) \|$", PAGE, re.M)]
    assert stated == [
        MAX_FILE_BYTES,
        MAX_NESTING,
        schema.MAX_MEMBERS,
        MAX_SWAYS,
        schema.MAX_LOADS,
        schema.MAX_LOADS_ON_MEMBER,
        schema.MAX_CASES,
        schema.MAX_MEMBERS_TIMES_CASES,
        schema.MAX_PANELS,
        schema.MAX_TRUSS_NODES,
        schema.MAX_BARS_IN_ALL,
        schema.MAX_SEGMENTS,
        schema.MAX_SEGMENTS_IN_ALL,
        schema.MAX_CYCLES,
        schema.MAX_DECIMALS,
        MAX_TABLE_ENTRIES,
    ]
