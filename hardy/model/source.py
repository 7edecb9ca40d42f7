"""The text of a TOML file, and the line on which each of its keys stands."""

from __future__ import annotations

import hashlib
import os
import re
import tomllib
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from hardy.errors import InputError, Problem
from hardy.files import PathLike, decode, read_bytes

KeyPath = tuple[str | int, ...]

MAX_NESTING = 20

_TOKEN = (
    r'"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?\'{3,5}|"(?:\\.|[^"\\\n])*"|\'[^\'\n]*\'|#[^\n]*'
    r"|[\[\]{}=,.\n]|[^\s\[\]{}=,.#\"']+"
)


_REPEATED_HEADING = r"(?im)^[ \t]*(?:\[\[[ \t]*loads[ \t]*\]\]|\[(?:trusses|members|cases|combinations)\.)"


class _WrittenFloat(float):
    """Where text is wanted, a job number such as 24.10 keeps its last zero."""

    def __init__(self, written: str) -> None:
        self._written = written

    def __str__(self) -> str:
        return self._written


@dataclass(frozen=True)
class Source:
    """Where a model came from. One built from a dictionary has neither name nor text."""

    name: str = ""
    text: str = ""
    digest: str = ""

    def problem(self, path: KeyPath, cause: str, remedy: str = "") -> Problem:
        place = "".join(f" {part + 1}" if isinstance(part, int) else f".{part}" for part in path)
        return Problem(cause, remedy, self.name, self.line_of(path), place.lstrip("."))

    def line_of(self, path: KeyPath) -> int | None:
        for size in range(len(path), 0, -1):
            line = self._lines.get(path[:size]) or self._lines.get(_fold(path[:size]))
            if line:
                return line
        if path and path[0] in ("joints", "supports", "members"):
            return self.line_of(("beam", path[0]))
        return None

    @cached_property
    def _toml(self) -> str:
        """TOML knows no no-break space, and would take [[Loads]] and [[loads]] for two tables."""
        spaced = re.sub("[\u00a0\u2009\u202f\u3000]", " ", self.text)
        return re.sub(_REPEATED_HEADING, lambda heading: heading[0].lower(), spaced)

    @cached_property
    def _lines(self) -> dict[KeyPath, int]:
        exact = _key_lines(self._toml)
        return {_fold(path): line for path, line in exact.items()} | exact

    def parse(self) -> dict[str, Any]:
        # The parser takes quadratic time over a key of very many parts.
        if re.search(r"""(?:\.[\w"' \t-]++){200}""", self.text):
            raise InputError(self._too_deep())
        try:
            data = tomllib.loads(self._toml, parse_float=_WrittenFloat)
        except tomllib.TOMLDecodeError as error:
            raise InputError(self._syntax_problems(error)) from None
        except RecursionError:
            raise InputError(self._too_deep()) from None
        except ValueError:
            raise InputError(Problem("A number has too many digits.", "Shorten it.", self.name)) from None
        level: list[Any] = [data]
        for _ in range(MAX_NESTING):
            level = [
                inner
                for outer in level
                for inner in (outer.values() if isinstance(outer, dict) else outer)
                if isinstance(inner, dict | list)
            ]
        if level:
            raise InputError(self._too_deep())
        return data

    def _too_deep(self) -> Problem:
        cause = f"Brackets or tables are nested deeper than the limit of {MAX_NESTING}."
        return Problem(cause, "Look for brackets that are opened and never closed.", self.name)

    def _syntax_problems(self, error: tomllib.TOMLDecodeError) -> list[Problem]:
        """The first syntax error, and those that follow on lines which fail by themselves."""
        lines = self._toml.split("\n")
        problems: list[Problem] = []
        while True:
            found = re.search(r"at line (\d+)", str(error))
            number = int(found[1]) if found else len(self.text.rstrip().split("\n"))
            line = lines[number - 1]
            if problems and (not found or number <= (problems[-1].line or 0) or "=" not in line):
                return problems
            reason = re.sub(r" \(at .*", "", str(error))
            problems.append(Problem(f"This is not valid TOML ({reason}).", _hint(line, reason), self.name, number))
            unclosed = line.count("[") != line.count("]") or line.count("{") != line.count("}")
            if "=" not in line or unclosed or len(problems) == 20 or len(problems) * len(self.text) > 2e6:
                return problems
            lines[number - 1] = ""
            try:
                tomllib.loads("\n".join(lines))
            except tomllib.TOMLDecodeError as following:
                error = following
            except (RecursionError, ValueError):
                return problems
            else:
                return problems


def read_source(path: PathLike) -> Source:
    data, name = read_bytes(path), os.fspath(path)
    return Source(name, decode(data, name), hashlib.sha256(data).hexdigest())


def _hint(line: str, reason: str) -> str:
    if line.lstrip().startswith("```"):
        return "Remove the lines of backticks that came with the copied text."
    if re.search(r'=\s*"[^"]*\\[^"]', line[:300]):
        return "A backslash starts an escape: write a path with / or put it in single quotes."
    # What is within quotes or a comment cannot be at fault.
    line = re.sub(r'"[^"]*"|#.*', '""', line[:300])
    if re.search("[“”‘’„]", line):
        return 'The line has curly quotes, as a word processor makes them: use straight ones (").'
    if re.search(r"=\s*-?\d+,\d", line):
        return "The line seems to have a decimal comma: use a decimal point, and no thousands separator."
    if re.search("[−–]", line):
        return "The line has a typographic minus sign: use a plain hyphen (-)."
    if not line.replace("\t", "").isprintable():
        return "The line has an invisible character: retype it."
    if "overwrite" in reason or "twice" in reason or "Duplicate" in reason:
        return "A name is given twice: remove one. Each load starts with [[loads]], in double brackets."
    if line.count("{") > line.count("}") or re.search(r",\s*}", line):
        return "A table in braces stays on one line, with no comma after its last value."
    if re.match(r"""\s*[\w.-]*?([^\x00-\x7f]|[+*/()'&]|\w \w)[^="#]*=""", line):
        return 'A name with anything but A to Z, digits, - and _ goes in quotes, as in "1.2D + 1.6L" = ...'
    if re.search(r"=\s*\(", line):
        return "A pair goes in square brackets, as in [6, 4]."
    if re.search(r"^\s*\w+\s*:|[{,]\s*\w+\s*:", line):
        return "Put = between a key and its value."
    if re.search(r"[=\[,]\s*-?(\.\d|\d+\.(?!\d))", line):
        return "A decimal point needs a digit on each side, as in 0.5 or 6.0."
    if re.search(r"=\s*-?[\d.]+\s*[a-df-zA-DF-Z']", line):
        return 'A number with a unit goes in quotes, as in "12 kN/m".'
    if re.search(r"=\s*(True|False|TRUE|FALSE)\b", line):
        return "Write true and false in small letters."
    if re.search(r"=\s*(?!true|false)[A-Za-z]", line):
        return 'Words go in quotes, as in "fixed".'
    return "Check the quotes, commas and brackets on this line and the one before."


def _fold(path: KeyPath) -> KeyPath:
    return tuple(part.strip().casefold() if isinstance(part, str) else part for part in path)


def _key_lines(text: str) -> dict[KeyPath, int]:
    """Walk valid TOML, noting the line of every table, key and array item."""
    tokens: list[tuple[str, int]] = []
    line = 1
    for match in re.finditer(_TOKEN, text, re.DOTALL):
        if not match[0].startswith("#"):
            tokens.append((match[0], line))
        line += match[0].count("\n")
    tokens = [("", line), *reversed(tokens)]
    lines: dict[KeyPath, int] = {}

    def key(prefix: KeyPath) -> KeyPath:
        while tokens[-1][0] not in ("=", "]", ""):
            word, number = tokens.pop()
            if word != ".":
                prefix = (*prefix, word.strip("\"'"))
                lines.setdefault(prefix, number)
        tokens.pop()
        return prefix

    def value(path: KeyPath) -> None:
        opener = tokens[-1][0]
        if opener not in ("[", "{"):
            while tokens[-1][0] not in (",", "]", "}", "\n", ""):
                tokens.pop()
            return
        tokens.pop()
        index = 0
        while tokens[-1][0] not in ("]", "}", ""):
            if tokens[-1][0] in (",", "\n"):
                tokens.pop()
            elif opener == "{":
                value(key(path))
            else:
                lines[(*path, index)] = tokens[-1][1]
                value((*path, index))
                index += 1
        tokens.pop()

    table: KeyPath = ()
    counts: dict[KeyPath, int] = {}
    while len(tokens) > 1:
        word, number = tokens[-1]
        if word in ("\n", "]"):
            tokens.pop()
        elif word == "[":
            tokens.pop()
            repeated = tokens[-1][0] == "[" and tokens.pop()
            table = key(())
            if repeated:
                counts[table] = counts.get(table, -1) + 1
                table = (*table, counts[table])
                lines[table] = number
        else:
            value(key(table))
    return lines
