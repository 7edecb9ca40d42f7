"""A lesson as one HTML file, with its script and styles inside it."""

from __future__ import annotations

import re
from pathlib import Path

import jinja2
from markupsafe import Markup

from hardy.analysis.result import Result, study_of
from hardy.files import templates_folder
from hardy.teaching.lesson import scope
from hardy.teaching.lesson.content import Content
from hardy.teaching.lesson.layout import Data
from hardy.version import __version__

_STYLES = ("page.css", "table.css", "figures.css")
_IMPORT = re.compile(r'^import (\{[^}]*\}) from "\./([\w.-]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:function|const|class) (\w+))", re.MULTILINE)


def lesson_data(result: Result, case: str | None = None, all_at_once: bool = False) -> Data:
    """`all_at_once` opens the lesson with simultaneous releases. Otherwise it takes one joint at a time."""
    study = study_of(result)
    scope.require_few_members(study.model)
    scope.require_few_sways(study)
    order = "simultaneous" if all_at_once else "largest" if isinstance(study.options.order, str) else "turns"
    data = Content(study).data(scope.chosen_loadings(study.model, case), order)
    return data | {"file": Path(study.model.source.name).stem or "lesson"}


def lesson_page(result: Result, case: str | None = None, all_at_once: bool = False) -> str:
    folder, data = templates_folder() / "lesson", lesson_data(result, case, all_at_once)
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, keep_trailing_newline=True)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return environment.from_string((folder / "page.html").read_text(encoding="utf-8")).render(
        data=data,
        failed=not result.ok,
        warnings=result.warnings,
        version=__version__,
        style=Markup("\n".join((folder / name).read_text(encoding="utf-8") for name in _STYLES)),
        script=Markup(bundle(folder, "main.js")),
    )


def bundle(folder: Path, entry: str) -> str:
    """Script modules as one script, since a page that is a single file has nowhere to import them from."""
    modules: dict[str, str] = {}

    def add(name: str) -> None:
        source = (folder / name).read_text(encoding="utf-8")
        for _, needed in _IMPORT.findall(source):
            if needed not in modules:
                add(needed)
        body = _EXPORT.sub("", _IMPORT.sub(r'const \1 = modules["\2"];', source))
        exports = ", ".join(_EXPORT.findall(source))
        modules[name] = f'modules["{name}"] = (() => {{\n{body}\nreturn {{ {exports} }};\n}})();'

    add(entry)
    return "\n\n".join(["const modules = {};", *modules.values()])
