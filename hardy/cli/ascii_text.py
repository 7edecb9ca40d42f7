"""Text for a terminal that lacks Greek letters and mathematical signs, with its tables still in line."""

from __future__ import annotations

import re
import unicodedata

_SIGNS = {"×": "x", "÷": "/", "·": "*", "•": "*", "…": "...", "≈": "~", "≤": "<=", "≥": ">=", "±": "+/-", "∓": "-/+"}
_SIGNS |= {"→": "->", "←": "<-", "↔": "<->", "↑": "up", "↓": "down", "°": " deg", "√": "sqrt", "∞": "infinity"}
_SIGNS |= dict.fromkeys("−–—‑", "-") | dict.fromkeys("‘’′", "'") | dict.fromkeys("“”″", '"') | {"\u00a0": " "}
_GREEK = "alpha beta gamma delta epsilon eta theta kappa lambda mu xi pi sigma phi psi Delta Theta Sum"
_LETTERS = dict(zip("αβγδεηθκλμξπσφψΔΘΣ", _GREEK.split(), strict=True))
_RAISED, _SUNK = "⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉ₓ"
_ON_THE_LINE = str.maketrans(_RAISED + _SUNK, "-+0123456789" + "0123456789x")
_RULE = re.compile(r"-+(?:  -+)+")


def readable(text: str, encoding: str) -> str:
    """`text` in what `encoding` can hold. Notation becomes ASCII, and letters in names are kept where they can be."""
    paragraphs = (paragraph.split("\n") for paragraph in text.split("\n\n"))
    return "\n\n".join("\n".join(_paragraph(lines, encoding)) for lines in paragraphs)


def _paragraph(lines: list[str], encoding: str) -> list[str]:
    """A table is known by the rule under its headings. Its rows are the lines that leave the rule's gaps blank."""
    rule = next((line for line in lines if _RULE.fullmatch(line)), "")
    spans = [dashes.span() for dashes in re.finditer("-+", rule)]
    gaps = [index for index, character in enumerate(rule) if character == " "]
    rows = {
        index: [line[start:end] for start, end in spans]
        for index, line in enumerate(line.ljust(len(rule)) for line in lines)
        if rule and len(line) == len(rule) and all(line[gap] == " " for gap in gaps)
    }
    columns = [_column(cells, encoding) for cells in zip(*rows.values(), strict=True)]
    redone = dict(zip(rows, zip(*columns, strict=True), strict=True))
    return ["  ".join(redone[i]).rstrip() if i in redone else _spell(line, encoding) for i, line in enumerate(lines)]


def _column(cells: tuple[str, ...], encoding: str) -> list[str]:
    rule = "-" * len(cells[0])
    to_right = any(cell.startswith(" ") and not cell.endswith(" ") for cell in cells)
    spelled = [_spell(cell.lstrip() if to_right else cell.rstrip(), encoding) for cell in cells]
    width = max(map(len, spelled))
    return ["-" * width if cell == rule else cell.rjust(width) if to_right else cell.ljust(width) for cell in spelled]


def _spell(text: str, encoding: str) -> str:
    if text.isascii():
        return text
    # An exponent must not run into the digits or letters beside it: 6² is not 62.
    text = re.sub(f"[{_RAISED}]+", lambda run: "^" + run[0].translate(_ON_THE_LINE) + "\0", text)
    text = re.sub(f"[{_SUNK}]+", lambda run: "_" + run[0].translate(_ON_THE_LINE) + "\0", text)
    text = re.sub(f"[{''.join(_LETTERS)}]", lambda letter: f"\0{_LETTERS[letter[0]]}\0", text)
    text = re.sub(r"(?<=[^\W_])\x00+(?=[^\W_])", " ", text).replace("\0", "")
    return "".join(_character(character, encoding) for character in text)


def _character(character: str, encoding: str) -> str:
    if character in _SIGNS:
        return _SIGNS[character]
    if character.encode(encoding, "ignore"):
        return character
    parts = unicodedata.normalize("NFKD", character).replace("⁄", "/")
    return parts.encode("ascii", "ignore").decode() or character.encode("ascii", "backslashreplace").decode()
