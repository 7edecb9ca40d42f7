from __future__ import annotations

import click

from hardy.cli import console


@click.command("schema")
def command() -> None:
    """Print the JSON Schema of the model file, for editors."""
    import json

    from hardy.model.schema import json_schema

    console.say(json.dumps(json_schema(), indent=2))
