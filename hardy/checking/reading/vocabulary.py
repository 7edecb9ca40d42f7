"""What people call the ends of members and the rows of a table."""

from __future__ import annotations

import re
from enum import Enum
from functools import lru_cache

from hardy.analysis.frame import Frame
from hardy.model.units import MOMENT, QuantityError, Units, read_quantity


class Kind(Enum):
    """`STEP` is a row of the iteration whose label does not say whether it balances or carries over."""

    STIFFNESS = "K"
    DISTRIBUTION_FACTOR = "DF"
    CARRY_OVER_FACTOR = "COF"
    FIXED_END = "FEM"
    BALANCE = "balance"
    CARRY_OVER = "carry-over"
    STEP = "step"
    TOTAL = "total"
    UNKNOWN = "unknown"
    ASIDE = "aside"


WORKING = (Kind.BALANCE, Kind.CARRY_OVER, Kind.STEP)
CONSTANTS = (Kind.STIFFNESS, Kind.DISTRIBUTION_FACTOR, Kind.CARRY_OVER_FACTOR)
# What a row, or a column of answers, lists under such a label.
QUANTITY_OF = {
    Kind.STIFFNESS: "stiffness",
    Kind.DISTRIBUTION_FACTOR: "distribution factor",
    Kind.CARRY_OVER_FACTOR: "carry-over factor",
    Kind.FIXED_END: "fixed-end moment",
    Kind.TOTAL: "end moment",
}

_BALANCE = r"\b(bal\w*|dist\w*|release\w*|unlock\w*|relax\w*|dm|dem)\b"
_CARRY = r"\b(co|com|cos|cm|carr\w*|transfer\w*)\b"
_LABELS = [
    (Kind.ASIDE, r"\b(un|im)balance|out of balance|\b(ubm?|um|oob|check|exact|error|diff\w*|shears?|reactions?)\b"),
    (Kind.ASIDE, r"\b(independent|computer|software|program|textbook|matrix|slope deflection|per unit)\b"),
    (Kind.ASIDE, r"\b(applied|couples?|external|rotations?|bending|bm|sagging|hogging|lengths?|inertia)\b"),
    (Kind.ASIDE, r"^(joints?|nodes?|supports?|spans?|l|i|ei?|loads?|joint moments?)$|^(σ|sum|total|sum of) (k|stiff)"),
    (Kind.CARRY_OVER_FACTOR, r"\b(cofs?|cf)\b|\b(co|carry ?over) (factor|coeff)"),
    (Kind.DISTRIBUTION_FACTOR, r"\bdfs?\b|\bdist\w* (factor|coeff|ratio)|^(factors?|μ|k σ k)$"),
    (Kind.FIXED_END, r"\b(fems?|mf|fm|fixed|fixing)\b"),
    (Kind.STIFFNESS, r"^(rel\w* |mod\w* )?k( rel\w*| mod\w*| e?i| e?i l| e)?$|\bstiff|^e?i l$"),
    (Kind.TOTAL, r"\b(sums?|totals?|subtotals?|σ)\b|\b(final|balanced) \w* ?moments"),
    (Kind.STEP, rf"{_BALANCE}.*{_CARRY}|{_CARRY}.*{_BALANCE}"),
    (Kind.BALANCE, _BALANCE),
    (Kind.CARRY_OVER, _CARRY),
    (Kind.TOTAL, r"\b(finals?|results?|net|answers?)\b|^(member )?(end )?(moments?|m)$"),
    (Kind.STEP, r"\b(cycle|step|iter\w*|round|joint)\b"),
]
_COMPILED = [(kind, re.compile(pattern)) for kind, pattern in _LABELS]
_QUALIFIER = re.compile(r"(?i) (to|from|due|of|for|at|the|applied|(un|im)balanc\w*)\b.*")
_BRACKETED = re.compile(r"\s*[(\[][^()\[\]]*[)\]]\s*$")
_MOMENT_UNIT = re.compile(
    r"\b(?:(?:[kKM]?N|kgf|tf)[ ·⋅.*-]?(?:mm|cm|m)"
    r"|(?:kips?|k|lbf?)[ ·⋅.*-]?(?:ft|in)|(?:ft|in)[·⋅.*-](?:kips?|k|lbf?))\b"
)


def words(label: str) -> str:
    """A label in lower case, with its letters only: "C.O. (2)" is "co"."""
    text = re.sub(r"\bc[/ -]o\b", "co", label[:200].replace("∑", "Σ").replace("Σ", " σ ").casefold().replace(".", ""))
    return " ".join(re.findall(r"[^\W\d_]+", text))


@lru_cache(maxsize=1024)
def kind_of(label: str) -> Kind:
    """What a label starts with outweighs what qualifies it: "Carry-over to fixed end" is no fixed-end moment."""
    whole, head = _kind_of(label), _kind_of(_QUALIFIER.sub("", label[:200]))
    misled = whole in (Kind.ASIDE, Kind.FIXED_END) and not re.search("(?i)check|shear|reaction", label)
    return head if misled and head in (*WORKING, Kind.FIXED_END) else whole


def _kind_of(label: str) -> Kind:
    for text in (words(_MOMENT_UNIT.sub("", _BRACKETED.sub("", label[:200]))), words(label) * (label[:1] != "(")):
        for kind, pattern in _COMPILED:
            if pattern.search(text):
                return kind
    return Kind.UNKNOWN


def says_propped(text: str) -> bool:
    return bool(re.search(r"\b(no|non|without) ?(side)?sway|\b(propped|restrained|prevented|held)\b", words(text)))


def says_sway(text: str) -> bool:
    return bool(re.search(r"\b(side)?sway\b", words(text))) and not says_propped(text)


def stated_signs(text: str) -> str:
    """The sign convention that a title or a remark states, if it states one."""
    match = re.search(r"\b((?:anti|counter) ?clockwise|ccw|acw|clockwise|cw|sagging|hogging)\b", words(text))
    if not match or not re.search(r"positive|negative|\+", text.casefold()):
        return ""
    names = ("sagging", "hogging") if match[1].endswith("ing") else ("clockwise", "counterclockwise")
    first = match[1] in ("sagging", "clockwise", "cw")
    negative = re.match(r"( \w+){0,3}? (positive|negative)", words(text)[match.end() :])
    return names[first == bool(negative and negative[2] == "negative")]


def stated_unit(text: str, units: Units) -> tuple[str, float] | None:
    """A unit of moment named in `text`, and its size in the model's units."""
    match = _MOMENT_UNIT.search(text[:400])
    try:
        return (match[0], read_quantity(f"1 {match[0]}", MOMENT, units)) if match else None
    except QuantityError:
        return None


def bare(name: str) -> str:
    """Without the marks that only set a name: M_{A-B} is MAB."""
    return re.sub(r"<\/?su[bp]>|\\(?:text|mathrm)|[\s_{}()\[\],\\^*>→:.-]", "", name)


class Names:
    """Finds a model's joints, members and ends by the names that a person gives them."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self._joints = _Index({joint.name: j for j, joint in enumerate(frame.joints)})
        ends: dict[str, int] = {}
        for column, (member, joint, _) in enumerate(frame.columns):
            ends[f"{member} at {joint}"] = ends[f"{member}@{joint}"] = ends[f"{member} {joint}"] = column
        for column in reversed(range(frame.end_count)):
            ends[f"{frame.columns[column].joint}-{frame.columns[frame.far[column]].joint}"] = column
        self._ends = _Index(ends | {column.label: index for index, column in enumerate(frame.columns)})
        self._members = _Index(frame.member_index)

    def joint(self, name: str) -> int | None:
        return self._joints.find(re.sub(r"(?i)^(joint|node|support) ", "", name))

    def member(self, name: str) -> int | None:
        member, column = self._members.find(name), self._ends.find(name)
        return column // 2 if member is None and column is not None and column < self.frame.end_count else member

    def end(self, name: str) -> int | None:
        return self._ends.find(name)

    def heading(self, text: str) -> int | None:
        """The column that a heading such as AB, A-B, M_AB or "M AB (kN·m)" stands for."""
        if len(text) > 80 or text[:1] in "+-" or re.fullmatch(r"\d*[.,]\d+", text):
            return None
        for name in (text, _BRACKETED.sub("", text), _MOMENT_UNIT.sub("", text)):
            for stem in (name, re.sub(r"(?i)^(moment|member|end|m)", "", name)):
                if (column := self.end(stem)) is not None:
                    return column
        return None

    def joints_in(self, label: str) -> frozenset[int]:
        """The joints that a label such as "Bal B, D" names. A bare number is more likely to count cycles."""
        names = [name for name in re.split(r"[\s,;&+/():]+", label) if name in self.frame.joint_index]
        numbered = "joint" in label.casefold()
        return frozenset(self.frame.joint_index[name] for name in names if numbered or not name.isdigit())


class _Index:
    """Looks a name up as it is written, then without punctuation, then in any case, while that is unambiguous."""

    def __init__(self, items: dict[str, int]) -> None:
        self._exact = items
        self._bare: dict[str, int | None] = {}
        self._folded: dict[str, int | None] = {}
        for name, item in items.items():
            for table, key in ((self._bare, bare(name)), (self._folded, bare(name).casefold())):
                table[key] = item if table.get(key, item) == item else None

    def find(self, name: str) -> int | None:
        if name in self._exact:
            return self._exact[name]
        key = bare(name)
        return self._bare.get(key, self._folded.get(key.casefold())) if key else None
