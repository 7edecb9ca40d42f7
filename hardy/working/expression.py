"""Expressions that know their value and can write themselves, in symbols or in numbers."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import groupby

from hardy.working.notation import Brackets, Fraction, Math, Symbol
from hardy.working.numbers import MINUS, number, places_for, read_number, round_to


class Expr:
    """`extra` is None to write symbols, or the digits beyond the usual with which to write numbers."""

    __slots__ = ("value",)
    value: float

    def write(self, extra: int | None) -> Math:
        raise NotImplementedError

    def as_printed(self, extra: int) -> float:
        """What a calculator gives from the numbers that `write` prints."""
        raise NotImplementedError

    def has_symbols(self) -> bool:
        return any(part.has_symbols() for part in self.parts())

    def parts(self) -> Iterable[Expr]:
        return ()

    def terms(self) -> tuple[tuple[int, Expr], ...]:
        return ((1, self),)

    def __add__(self, other: Expr | float) -> Expr:
        return Sum(self.terms() + _expr(other).terms())

    def __radd__(self, other: float) -> Expr:
        return _expr(other) + self

    def __sub__(self, other: Expr | float) -> Expr:
        return Sum((*self.terms(), (-1, _expr(other))))

    def __rsub__(self, other: float) -> Expr:
        return _expr(other) - self

    def __neg__(self) -> Expr:
        return Sum(tuple((-sign, term) for sign, term in self.terms()))

    def __mul__(self, other: Expr | float) -> Expr:
        return Product((*(self.factors if isinstance(self, Product) else (self,)), _expr(other)))

    def __rmul__(self, other: float) -> Expr:
        return _expr(other) * self

    def __truediv__(self, other: Expr | float) -> Expr:
        return Quotient(self, _expr(other))

    def __rtruediv__(self, other: float) -> Expr:
        return Quotient(_expr(other), self)

    def __pow__(self, power: int) -> Expr:
        return Power(self, power)


class Var(Expr):
    """A number, usually with a symbol. `places` is how it was printed before, if it was."""

    __slots__ = ("places", "symbol")

    def __init__(self, symbol: Math | None, value: float, places: int | None = None) -> None:
        self.symbol, self.value, self.places = symbol, float(value), places

    def text(self, extra: int = 0) -> str:
        if self.places is not None:
            return number(self.value, self.places + extra, self.places)
        places = places_for(self.value, 6)
        if abs(round_to(self.value, places) - self.value) > 1e-12 * abs(self.value):
            places -= 2
        return number(self.value, (places if abs(self.value) >= 1e5 else max(places, 0)) + extra)

    def write(self, extra: int | None) -> Math:
        if extra is None and self.symbol is not None:
            return Symbol(self.symbol) if isinstance(self.symbol, str) else self.symbol
        return self.text(extra or 0)

    def as_printed(self, extra: int) -> float:
        return read_number(self.text(extra))

    def has_symbols(self) -> bool:
        return self.symbol is not None


def _expr(value: Expr | float) -> Expr:
    return value if isinstance(value, Expr) else Var(None, value)


def _enclosed(part: Expr, extra: int | None) -> Math:
    """Sums and negative numbers are bracketed wherever they are an operand."""
    written = part.write(extra)
    negative = isinstance(written, str) and written.startswith(MINUS)
    return Brackets(written) if negative or isinstance(part, Sum) else written


def _added(values: list[float]) -> float:
    """Terms that cancel give zero, and not the dust that binary arithmetic leaves."""
    result = math.fsum(values)
    return 0.0 if abs(result) <= 1e-13 * max(map(abs, values), default=0.0) else result


class Sum(Expr):
    __slots__ = ("signed",)

    def __init__(self, signed: tuple[tuple[int, Expr], ...]) -> None:
        self.signed = signed
        self.value = _added([sign * term.value for sign, term in signed])

    def terms(self) -> tuple[tuple[int, Expr], ...]:
        return self.signed

    def parts(self) -> Iterable[Expr]:
        return (term for _, term in self.signed)

    def write(self, extra: int | None) -> Math:
        terms: list[tuple[int, Math]] = []
        for index, (sign, term) in enumerate(self.signed):
            if extra is not None and isinstance(term, Var) and term.text(extra) == "0":
                sign = 1
            terms.append((sign, term.write(extra) if index == 0 and sign > 0 else _enclosed(term, extra)))
        if extra is None:
            # Like terms in a row, such as Pd + Pd + Pd, are written once as a sum.
            runs = [(sign, written, len(list(run))) for (sign, written), run in groupby(terms)]
            terms = [(sign, ("Σ", written) if count > 1 else written) for sign, written, count in runs]
        row: list[Math] = []
        for sign, written in terms:
            row += [" + " if sign > 0 else f" {MINUS} "] if row else [MINUS] * (sign < 0)
            row.append(written)
        return row[0] if len(row) == 1 else tuple(row) or "0"

    def as_printed(self, extra: int) -> float:
        return _added([sign * term.as_printed(extra) for sign, term in self.signed])


class Product(Expr):
    __slots__ = ("factors",)

    def __init__(self, factors: tuple[Expr, ...]) -> None:
        self.factors = factors
        self.value = math.prod(factor.value for factor in factors)

    def parts(self) -> Iterable[Expr]:
        return self.factors

    def write(self, extra: int | None) -> Math:
        row: list[Math] = []
        for index, factor in enumerate(self.factors):
            if index and (extra is not None or not factor.has_symbols()):
                row.append(" × ")
            elif index and isinstance(factor, Var) and isinstance(factor.symbol, tuple):
                row.append(" ")
            row.append(_enclosed(factor, extra))
        return tuple(row)

    def as_printed(self, extra: int) -> float:
        return math.prod(factor.as_printed(extra) for factor in self.factors)


class Quotient(Expr):
    __slots__ = ("bottom", "top")

    def __init__(self, top: Expr, bottom: Expr) -> None:
        self.top, self.bottom, self.value = top, bottom, top.value / bottom.value

    def parts(self) -> Iterable[Expr]:
        return self.top, self.bottom

    def write(self, extra: int | None) -> Math:
        top = self.top.write(extra)
        negative = isinstance(top, str) and top.startswith(MINUS)
        return Fraction(Brackets(top) if negative else top, self.bottom.write(extra))

    def as_printed(self, extra: int) -> float:
        return self.top.as_printed(extra) / (self.bottom.as_printed(extra) or math.nan)


class Power(Expr):
    __slots__ = ("base", "power")

    def __init__(self, base: Expr, power: int) -> None:
        self.base, self.power, self.value = base, power, base.value**power

    def parts(self) -> Iterable[Expr]:
        return (self.base,)

    def write(self, extra: int | None) -> Math:
        base = self.base.write(extra)
        bare = isinstance(self.base, Var) and not (isinstance(base, str) and (MINUS in base or "×" in base))
        bare = bare and not isinstance(base, tuple)
        return (base if bare else Brackets(base), "²³⁴"[self.power - 2])

    def as_printed(self, extra: int) -> float:
        return self.base.as_printed(extra) ** self.power


def total(terms: Iterable[Expr]) -> Expr:
    signed = tuple(pair for term in terms for pair in term.terms())
    return signed[0][1] if len(signed) == 1 and signed[0][0] > 0 else Sum(signed)


def signed(sign: float, term: Expr) -> Expr:
    """`term`, subtracted as a whole if `sign` is negative."""
    return term if sign > 0 else Sum(((-1, term),))


@dataclass(frozen=True)
class Step:
    """One line of working: symbol = formula = numbers = result.

    `times` is a symbol left standing after the numbers, such as EI. Without `places` it keeps `figures`.
    """

    symbol: Math
    expr: Expr
    unit: str = ""
    note: str = ""
    places: int | None = None
    times: Math = ""
    figures: int = 4

    @property
    def value(self) -> float:
        return self.expr.value

    @property
    def shown_places(self) -> int:
        if self.places is not None:
            return self.places
        return places_for(self.value, self.figures)

    @property
    def var(self) -> Var:
        """The result, for use in a later line."""
        return Var(self.symbol, self.value, self.places)

    @property
    def result(self) -> str:
        return number(self.value, self.shown_places, self.places)

    def negated(self) -> Step:
        return replace(self, expr=-self.expr)

    def numbers(self) -> Math:
        """The substitution, with as many digits as a calculator needs to arrive at the printed result."""
        places = self.shown_places
        goal = round_to(self.value, places)
        for extra in range(12):
            printed = self.expr.as_printed(extra)
            if math.isfinite(printed) and round_to(printed, places) == goal:
                break
        return self.expr.write(extra)
