"""Numbers as people write them, each with the digits that it was written to."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache

_LONGEST = 80
_LARGEST = 1e30
_RAISED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("−–—‒‑‐﹣－", "-")
    | dict.fromkeys("\u00a0\u202f\u2009\u2007", " ")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff`$", "")
    | {chr(0xFF01 + index): chr(0x21 + index) for index in range(94)}
    | {"⁄": "/", "÷": "/", "½": "(1/2)", "¼": "(1/4)", "¾": "(3/4)", "⅓": "(1/3)", "⅔": "(2/3)", "’": "'", "′": "'"}
)
_BLANK = re.compile(r"[-_=.…·:|→←↔↘↙↓⋮<>\s]*|n/?a|nil|none", re.IGNORECASE)
_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,3})?"
_PLAIN = re.compile(rf"[+-]?{_NUMBER}", re.ASCII)
_TOKEN = re.compile(rf"\s*({_NUMBER}|(?:EI|E|I|K|Δ|x)(?![a-zA-Z])|[-+*/()])", re.ASCII)
_GROUPED = r"[1-9]\d{0,2}(?:%s\d{3})+"
_SENSES = {
    "counterclockwise": r"\b(?:ccw|acw|(?:counter|anti)[- ]?clockwise)\b|[↺⟲↶]",
    "clockwise": r"\b(?:cw|clockwise)\b|[↻⟳↷]",
    "left": r"\b(?:to the )?left\b|←",
    "right": r"\b(?:to the )?right\b|→",
    "up": r"\bup(?:wards?)?\b|↑",
    "down": r"\bdown(?:wards?)?\b|↓",
    "bending": r"\b(?:hog|sag)(?:ging)?\b",
    "tension": r"\btension\b|\(T\)|(?<= )T$",
    "compression": r"\bcompression\b|\(C\)|(?<= )C$",
}
_UNIT = re.compile(r"(?:[a-zA-Z°]{1,7}[²⁴]?[ ·⋅*./-]?\(?){1,4}\)?")


class AmbiguousNumber(ValueError):
    """A comma that could mark thousands or decimals."""


@dataclass(frozen=True)
class Figure:
    """`unit` is one in the last place written, or 0 for a fraction, which is exact.

    `power` is that of `symbol`, E or EI, in a value such as 162/EI. `suffix` is a unit of measure, and `sense` a
    direction given in words or by an arrow.
    """

    value: float
    unit: float
    symbol: str = ""
    power: int = 0
    suffix: str = ""
    sense: str = ""

    @property
    def figures(self) -> int:
        return round(math.log10(abs(self.value) / self.unit) + 0.5 + 1e-9) if self.value and self.unit else 0


def tidy(text: str) -> str:
    """Without typography, and without the emphasis that Markdown wraps round a cell."""
    text = text.replace("<sub>", "_").replace("</sub>", "")
    text = " ".join(text.translate(_TYPOGRAPHY).split())
    marks = len(text) - len(text.lstrip("*_"))
    return text[marks:-marks].strip() if marks and len(text) > 2 * marks and text[-1] == text[0] else text


def is_blank(text: str) -> bool:
    return bool(_BLANK.fullmatch(text))


def decimal_mark(texts: Iterable[str]) -> str:
    """ "." or "," where the numbers among `texts` show which is meant, and "" where they do not."""
    found = set()
    for text in texts:
        numeric = re.fullmatch(r"(?:.*=)?[-+( ]*([\d.,]*\d)(?![\d.,]).{0,12}", text) if len(text) <= _LONGEST else None
        digits = numeric[1] if numeric else ""
        if "," in digits and "." in digits:
            found.add(max(",.", key=digits.rindex))
        for mark, other in (",.", ".,"):
            if other not in digits and digits.count(mark) == 1:
                found.add(mark if not re.fullmatch(_GROUPED % re.escape(mark), digits) else mark + "?")
    if "," in found:
        return "" if "." in found else ","
    return "." if found & {".", ".?"} else ""


@lru_cache(maxsize=4096)
def read_figure(text: str, mark: str = ".") -> Figure | None:
    """The number in tidied `text`, or None if it is not one. `mark` is what `decimal_mark` found."""
    if mark != "," and len(text) < _LONGEST and _PLAIN.fullmatch(text):
        return _within_range(Figure(float(text), _last_place(text)))
    if len(text) > 4 * _LONGEST:
        return None
    text = re.split("[=≈]", text)[-1].strip().removeprefix("'")
    if len(text) > _LONGEST:
        return None
    sense = ""
    if not _PLAIN.fullmatch(text):
        text = re.sub(r"-+>|<-+|[↘↙↔]", "", text)
        for name, pattern in _SENSES.items():
            text, count = re.subn(rf"\(?(?:{pattern})\)?", "", text, flags=re.IGNORECASE)
            sense = sense or (name if count else "")
    text = re.sub(r"[\d.,]*\d(?:[ ']\d{3}(?!\d))*(?:[.,]\d+)?", lambda match: _with_point(match[0], mark), text.strip())
    text = re.sub(r" ?[×x*·] ?10(?:\^\(?([-+]?\d+)\)?|([⁻⁺]?[⁰¹²³⁴-⁹]+))", _exponent, text)
    text = re.sub(rf"^\(({_NUMBER})\)$|^({_NUMBER})-$", lambda match: f"-{match[1] or match[2]}", text)
    try:
        figure = _evaluate(re.sub(r"[×·⋅](?= ?[\d(.EI-])|(?<=[\d)]) ?x ?(?=[\d(.])", "*", text))
    except (ArithmeticError, IndexError, ValueError):
        return None
    return _within_range(replace(figure, sense=sense)) if figure else None


def _within_range(figure: Figure) -> Figure | None:
    if not abs(figure.value) < _LARGEST:
        return None
    return figure if abs(figure.value) > 1 / _LARGEST else Figure(0.0, figure.unit)


def _exponent(match: re.Match[str]) -> str:
    return "e" + (match[1] or match[2].translate(_RAISED))


def _with_point(digits: str, mark: str) -> str:
    digits = digits.replace(" ", "").replace("'", "")
    if re.fullmatch(_GROUPED % "," + r"\.\d+", digits):
        return digits.replace(",", "")
    if re.fullmatch(_GROUPED % r"\." + (r"(,\d+)?" if mark == "," else r",\d+"), digits):
        return digits.replace(".", "").replace(",", ".")
    if re.fullmatch(_GROUPED % ",", digits) and (mark != "," or digits.count(",") > 1):
        if not mark and digits.count(",") == 1:
            raise AmbiguousNumber(digits)
        return digits.replace(",", "")
    return digits.replace(",", ".")


def _last_place(number: str) -> float:
    mantissa, _, exponent = number.lower().partition("e")
    return 10.0 ** min(max(int(exponent or 0) - len(mantissa.partition(".")[2]), -30), 30)


def _evaluate(text: str) -> Figure | None:
    tokens, position = [], 0
    while match := _TOKEN.match(text, position):
        tokens.append(match[1])
        position = match.end()
    suffix = text[position:].strip()
    if suffix and tokens[-1:] == ["("]:
        tokens, suffix = tokens[:-1], suffix.removesuffix(")")
    numbers = [token for token in tokens if _PLAIN.fullmatch(token)]
    if not (numbers or tokens in (["EI"], ["I"], ["K"]) or "EI" in tokens):
        return None
    if suffix not in ("", "%") and not _UNIT.fullmatch(suffix):
        return None
    sum_ = _Sum(tokens)
    value = sum_.whole()
    alone = len(numbers) == 1 and abs(value) == float(numbers[0])
    unit = _last_place(numbers[0]) if alone else 0.0
    if suffix == "%":
        return Figure(value / 100, unit / 100)
    return Figure(value, unit, sum_.symbol, sum_.power, suffix)


class _Sum:
    """Arithmetic such as 3/4 × 2EI/6, in which every symbol counts as 1."""

    def __init__(self, tokens: list[str]) -> None:
        self.tokens = ["", *reversed(tokens)]
        self.symbol, self.power, self._dividing = "", 0, False

    def whole(self) -> float:
        value = self._terms()
        if self.tokens != [""]:
            raise ValueError
        return value

    def _terms(self) -> float:
        value = self._product()
        while self.tokens[-1] in ("+", "-"):
            value += self._product()
        return value

    def _product(self) -> float:
        value = self._factor()
        while self.tokens[-1] not in ("", "+", "-", ")"):
            if _PLAIN.fullmatch(self.tokens[-1]):
                raise ValueError
            operator = self.tokens.pop() if self.tokens[-1] in ("*", "/") else "*"
            self._dividing |= operator == "/"
            value = value / self._factor() if operator == "/" else value * self._factor()
        return value

    def _factor(self) -> float:
        token = self.tokens.pop()
        if token in ("+", "-"):
            return self._factor() * (-1 if token == "-" else 1)
        if token == "(":
            value = self._terms()
            if self.tokens.pop() != ")":
                raise ValueError
            return value
        if token in ("E", "EI"):
            self.symbol, self.power = token, -1 if self._dividing else 1
        return 1.0 if token.isalpha() else float(token)
