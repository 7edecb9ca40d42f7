"""Morrisett's sums in closed form, for flat trusses of equal chords (1957, equations 7 to 18)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hardy.members.truss import TrussElement, TrussLoaded
from hardy.working.expression import Expr, Step, Var
from hardy.working.notation import Symbol

_FIRST_EQUATION = {"pratt": 7, "howe": 7, "warren": 11, "warren-verticals": 15}
_TURN_EQUATION, _SYMMETRY_EQUATION = {7: 10, 11: 14, 15: 17}, {7: 9, 11: 13, 15: 18}


@dataclass(frozen=True)
class ClosedForm:
    """E times a constant, by formula. `axis` names the bar sum that it should equal."""

    axis: str
    step: Step


class _Geometry:
    def __init__(self, element: TrussElement) -> None:
        truss, bars = element.truss, element.bars
        weights = {bar.role: w for bar, w in zip(truss.bars, bars.lengths / bars.areas, strict=True)}
        areas = {bar.role: bar.area for bar in truss.bars}
        self.n, self.b = Var("n", truss.panels), Var("b", bars.span / truss.panels)
        self.h = Var("h", abs(truss.arm(0)))
        self.d = Var("d", next(L for bar, L in zip(truss.bars, bars.lengths, strict=True) if bar.role == "diagonal"))
        self.chord = Var(Symbol("λ", "H"), self.b.value / areas["top"])
        self.diagonal = Var(Symbol("λ", "D"), weights["diagonal"])
        self.vertical = Var(Symbol("λ", "V"), weights.get("vertical", 0.0))
        self.post = Var(Symbol("λ", "P"), weights["end post"])
        self.first = _FIRST_EQUATION[truss.kind]


def applies(element: TrussElement) -> bool:
    """The series need equal chords, and for a Pratt or Howe truss no cross-braced panel."""
    truss = element.truss
    chords = {bar.area for bar in truss.bars if bar.role in ("top", "bottom")}
    return truss.flat and len(chords) == 1 and (truss.kind.startswith("warren") or truss.panels % 2 == 0)


def truss_constants(element: TrussElement) -> list[ClosedForm]:
    g, truss = _Geometry(element), element.truss
    n, b, h, d = g.n, g.b, g.h, g.d
    note = f"Morrisett eq. {g.first + 1}"
    shear: Expr
    if truss.kind.startswith("warren"):
        shear = n / h**2 * (b**2 * (2 * n**2 + 1) / 12 * g.chord + 2 * d**2 * g.diagonal)
    else:
        chords = b**2 * (n**2 + 2) / 6 * g.chord
        # Morrisett's truss passes its shear through end posts that are like its verticals.
        posts_work = (truss.kind == "pratt") == (truss.arm(0) > 0)
        if posts_work and g.post.value == g.vertical.value:
            shear = n / h**2 * (chords + h**2 * g.vertical + d**2 * g.diagonal)
        else:
            shear = n / h**2 * (chords + d**2 * g.diagonal) + (n - 2) * g.vertical
            shear = shear + 2 * g.post if posts_work else shear
            note += ", for these end posts"
    return [
        ClosedForm("θ", Step(Symbol("EC", "θ"), 2 * n * g.chord / h**2, note=f"Morrisett eq. {g.first}")),
        ClosedForm("y", Step(Symbol("EC", "y"), shear, note=note)),
    ]


def load_constants(element: TrussElement, loaded: TrussLoaded) -> list[ClosedForm]:
    """For vertical loads. The first step is the area of the cantilevers' moment diagram."""
    if loaded.forces[:, 0].any() or loaded.stretches.any():
        return []
    g, x = _Geometry(element), element.bars.points[:, 0]
    reach, down = np.minimum(x, element.bars.span - x), -loaded.forces[:, 1]
    area = Step(Symbol("A", "BMD"), Var(("Σ", Symbol("Px"), "²"), down @ reach**2) / 2, note="x from the nearer end")
    number = _TURN_EQUATION[g.first]
    turn = Step(Symbol("ED", "θ"), -(2 * area.var * g.chord / (g.b * g.h**2)), note=f"Morrisett eq. {number}")
    forms = [ClosedForm("", area), ClosedForm("θ", turn)]
    # Each load must have its equal at the same reach from the other end.
    sides = np.sign(np.round(x / element.bars.span - 0.5, 9))
    _, stations = np.unique(np.round(reach / element.bars.span, 9), return_inverse=True)
    if np.abs(np.bincount(stations, down * sides)).max() <= 1e-12 * np.abs(down).max():
        note = f"symmetrical load, Morrisett eq. {_SYMMETRY_EQUATION[g.first]}"
        forms.append(ClosedForm("y", Step(Symbol("ED", "y"), Var(None, 0), note=note)))
    return forms
