"""What people call the things in a list of answers."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from hardy.checking.reading.vocabulary import Names, bare, words
from hardy.model.structure import Constants, Truss

PROP_FORCE, SWAY_FACTOR = "prop force", "sway factor"


@dataclass(frozen=True)
class Quantity:
    """`index` is that of a column, a joint or a member, as `kind` needs. `times` is E or EI, as in "EI θ_B"."""

    kind: str
    index: int = 0
    times: str = ""
    bar: int = 0


_THETA, _DELTA = "theta|rotation|rot|slope|phi", "delta|displacement|deflection|sway|drift"
_OF_ENDS = {
    "fixed-end moment": "fixedendmoment|fem|mf|fm",
    "end moment": "finalmoment|endmoment|finalm|moment|final|m|",
    "distribution factor": "distributionfactor|df|mu",
    "carry-over factor": "carryoverfactor|carryover|cof|co|c",
    "stiffness": "stiffness|k",
    "shear": "endshear|shear|v|q",
    "axial force": "axialforce|axial|n",
    "end rotation": _THETA,
}
_OF_TRUSSES = {
    "C_θ": "ctheta|c1",
    "C_y": "cy|c2",
    "C_x": "cx",
    "D_θ": "dtheta|d1",
    "D_y": "dy|d2",
    "D_x": "dx",
}
# @ stands for the joint's name.
_OF_SUPPORTS = {
    "reaction x": "(?:reaction)?(?:[rf]?x@|[rf]?@[rf]?x)",
    "reaction y": "(?:reaction)?(?:[rf]?y@|[rf]?@[rf]?y|r?v@|r@v?|@v)|(?:vertical)?reaction@",
    "thrust": "r?h@|r?@h|horizontalreaction@|thrust@",
}
_OF_JOINTS = {
    "joint moment": "(?:reaction|support)?(?:moment|mz|m)@|@m",
    "rotation": f"(?:{_THETA})@",
    "movement x": f"(?:{_DELTA}|d|u)(?:[xh]@|@[xh])|u@",
    "movement y": f"(?:{_DELTA}|d|u)(?:[yv]@|@[yv])",
    "movement": f"(?:{_DELTA})@",
}
_GREEK = str.maketrans(
    {"θ": "theta", "ϑ": "theta", "Θ": "theta", "φ": "phi", "Δ": "delta", "∆": "delta", "δ": "delta", "μ": "mu"}
    | dict(zip("₀₁₂₃₄₅₆₇₈₉ₓ", "0123456789x", strict=True))
    | {"=": ""}
)
_FORCE = re.compile(r"\b(props?|propping|holding|restrain\w*|restraint)\b|\b(sway|storey|story|lateral) (force|shear)")
_FACTOR = re.compile(r"\b(factors?|multipliers?|ratio|scale)\b")


def quantity_named(label: str, names: Names) -> Quantity | None:
    if len(label) > 80:
        return None
    label = re.sub("^(EI?)?v_", r"\1dy_", label)
    label = re.sub(r"^(EI?) ?[·×]", r"\1", label)
    label = re.sub(r"\b(at|of|joint|member|end(?= [A-Z]))\b", "", label.translate(_GREEK))
    for text in (label, re.sub(r"[(\[][^()\[\]]*[)\]]\s*$", "", label)):
        name = bare(text)
        if quantity := _bar_force(name, names) or _of_member(text, names) or _of_joint(name, names):
            return quantity
        if match := re.match(rf"(EI?)(?=(?i:{_THETA}|{_DELTA})|dy|u)", name):
            rest = name[match.end() :]
            if quantity := _of_joint(rest, names) or _of_member(rest, names):
                return replace(quantity, times=match[1])
    return None


def correction_named(label: str) -> str:
    """Whether a label names a prop's force or a sway's factor."""
    text, symbol = words(label), re.sub(r"[\d'\"₀-₉]", "", bare(label.partition("=")[0]))
    # These are a truss's redundants.
    if bare(label) in ("H0", "H₀"):
        return ""
    if _FACTOR.search(text) and not re.search(r"\b(dist|carry|co\b|load)", text):
        return SWAY_FACTOR
    if re.fullmatch("[RHSQ]/[RHSQ]", symbol.strip("-")):
        return SWAY_FACTOR
    if _FORCE.search(text) or text in ("force", "forces") or symbol in ("R", "r", "H", "S", "Q"):
        return PROP_FORCE
    return SWAY_FACTOR if symbol in ("k", "c", "C", "x", "X", "α", "β", "λ") or text == "correction" else ""


def lone_truss_constant(label: str, names: Names) -> Quantity | None:
    """A constant such as C_y, which needs no member's name where every truss is the same."""
    members = names.frame.members
    trusses = [m for m, member in enumerate(members) if _has_truss_constants(member.section)]
    if len({(id(members[m].section), members[m].length) for m in trusses}) == 1:
        for kind, prefix in _OF_TRUSSES.items():
            if re.fullmatch(prefix, bare(label.translate(_GREEK)), re.IGNORECASE):
                return Quantity(kind, trusses[0])
    return None


def _has_truss_constants(section: object) -> bool:
    return isinstance(section, Truss) or (isinstance(section, Constants) and section.flexibilities is not None)


def _after(prefixes: str, text: str) -> list[str]:
    """What is left of `text` after each of the prefixes, which may have punctuation among their letters."""
    name = bare(text)
    rests = [name[len(prefix) :] for prefix in prefixes.split("|") if name.lower().startswith(prefix)]
    # The last word keeps its hyphen, which tells the ends 1-12 and 11-2 apart.
    last = re.split(r"[ _]", text.strip())[-1]
    return [last if bare(last) == rest else rest for rest in rests]


def _of_member(text: str, names: Names) -> Quantity | None:
    for kind, prefixes in _OF_TRUSSES.items():
        for rest in _after(prefixes, text):
            if (m := names.member(rest)) is not None and _has_truss_constants(names.frame.members[m].section):
                return Quantity(kind, m)
    # A_y and C_x are reactions even where joints are called Y and X; and V_A is no end unless it is written VA.
    if re.fullmatch(r"[A-Z]_?[xy]|[RHVM][_ ]\w", text.strip()) and _of_joint(bare(text), names):
        return None
    for kind, prefixes in _OF_ENDS.items():
        for rest in _after(prefixes, text):
            if (column := names.end(rest)) is not None:
                return Quantity(kind, column)
            if kind == "stiffness" and (m := names.member(rest)) is not None:
                return Quantity(kind, 2 * m)
    return None


def _of_joint(name: str, names: Names) -> Quantity | None:
    frame = names.frame
    for j, joint in enumerate(frame.joints):
        own = bare(joint.name)
        if own.casefold() not in name.casefold():
            continue
        patterns = _OF_SUPPORTS | _OF_JOINTS if joint.name in frame.model.supports else _OF_JOINTS
        for kind, pattern in patterns.items():
            if re.fullmatch(pattern.replace("@", re.escape(own)), name, re.IGNORECASE):
                return Quantity(kind, j)
    return None


def _bar_force(name: str, names: Names) -> Quantity | None:
    members = names.frame.members
    trusses = [(m, member.section) for m, member in enumerate(members) if isinstance(member.section, Truss)]
    rest = re.sub(r"(?i)^(barforce|bar|force)", "", name)
    for m, truss in trusses:
        owner = bare(members[m].name)
        for text in (rest, re.sub("^[NFS]", "", rest)):
            bars = {text.removeprefix(owner), text.removesuffix(owner)} - ({text} if len(trusses) > 1 else set())
            for index, bar in enumerate(truss.bars):
                if bars & {bare(bar.start + bar.end), bare(bar.end + bar.start)}:
                    return Quantity("bar force", m, bar=index)
    return None
