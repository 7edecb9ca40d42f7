"""The text of a TOML file, and the line on which each of its keys stands."""

from __future__ import annotations

import re
import tomllib
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from hardy.errors import InputError, Problem

KeyPath = tuple[str | int, ...]

MAX_NESTING = 20

_TOKEN = (
    r'"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?\'{3,5}|"(?:\\.|[^"\\\n])*"|\'[^\'\n]*\'|#[^\n]*'
    r"|[\[\]{}=,.\n]|[^\s\[\]{}=,.#\"']+"
)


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
        return None

    @cached_property
    def _lines(self) -> dict[KeyPath, int]:
        exact = _key_lines(self.text)
        return {_fold(path): line for path, line in exact.items()} | exact

    def parse(self) -> dict[str, Any]:
        try:
            data = tomllib.loads(self.text)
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
        lines = self.text.split("\n")
        problems: list[Problem] = []
        while True:
            found = re.search(r"at line (\d+)", str(error))
            number = int(found[1]) if found else len(self.text.rstrip().split("\n"))
            line = lines[number - 1]
            if problems and (not found or number <= (problems[-1].line or 0) or "=" not in line):
                return problems
            reason = re.sub(r" \(at .*", "", str(error))
            problems.append(Problem(f"This is not valid TOML ({reason}).", _hint(line, reason), self.name, number))
            if "=" not in line or line.count("[") != line.count("]") or len(problems) == 20:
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


def _hint(line: str, reason: str) -> str:
    line = line[:300]
    if re.search("[“”‘’„]", line):
        return 'The line has curly quotes, as a word processor makes them: use straight ones (").'
    if re.search(r"=\s*-?\d+,\d", line):
        return "The line seems to have a decimal comma: use a decimal point, and no thousands separator."
    if re.search("[−–]", line):
        return "The line has a typographic minus sign: use a plain hyphen (-)."
    if re.search("[\u00a0\u2009\u202f\u200b]", line):
        return "The line has a no-break or thin space: retype its spaces."
    if "overwrite" in reason or "twice" in reason or "Duplicate" in reason:
        return "A name is given twice: remove one. Each load starts with [[loads]], in double brackets."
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
