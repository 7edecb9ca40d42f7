"""The handbook formulas that an exercise needs, in the same definitions that work its key."""

from __future__ import annotations

from hardy.members.prismatic import PrismaticElement
from hardy.model.loads import DistributedLoad
from hardy.sheets.phrases import prose
from hardy.sheets.writer import Writer
from hardy.teaching.exercise.problem import Exercise
from hardy.working.notation import Math, Symbol

_PLACED = "$a$ and $b$ are the distances of a load from the first and second joints."
# By a word in the name of the load.
_LEGENDS = {
    "point load": _PLACED,
    "clockwise": _PLACED,
    "partial": "A partial load is $ℓ$ long, and its centroid is $a$ from the first joint and $b$ from the second.",
    "trapezoidal": "$w_1$ is the load at the first joint and $w_2$ at the second.",
    "temperature": "$h$ is the depth of the section.",
}


def write_formulas(w: Writer, exercise: Exercise) -> None:
    frame, loaded = exercise.frame, exercise.working.clamped.loadings[0].loaded
    uniform = [m for m, element in enumerate(frame.elements) if frame.core[m] and isinstance(element, PrismaticElement)]
    if not uniform:
        return
    sign = "−" if w.sense > 0 else ""
    text = "A uniform member has stiffness $K$ = 4$EI$/$L$, and carries half of a balancing moment to its far end."
    if exercise.scheme.pinned.any():
        text += " With that end pinned, $K$ = 3$EI$/$L$."
    if exercise.sways or exercise.working.clamped.movement_moments.any():
        text += f" If one end moves $Δ$ across the member and turns it clockwise, both ends get {sign}6$EIΔ$/$L$²"
        text += f"; with one end pinned, the other gets {sign}3$EIΔ$/$L$²." if exercise.scheme.pinned.any() else "."
    rows: dict[str, list[Math]] = {}
    for part in (part for m in uniform for part in loaded[m].working):
        load, name = part.loads[0], part.moments[0].note
        if name == "triangular load" and isinstance(load, DistributedLoad):
            name += f", greatest at the {'first' if load.intensity[0] else 'second'} joint"
        rows[name] = [name.capitalize(), *(w.turned(step).expr.write(None) for step in part.moments)]
    w.say(prose(text), lead=bool(rows))
    if rows:
        w.table(["Load", (Symbol("FEM"), " at the first joint"), "At the second"], rows.values(), "lcc")
        named = [name for name in rows if not name.startswith("central")]
        legends = dict.fromkeys(legend for word, legend in _LEGENDS.items() if any(word in name for name in named))
        across = "A load is positive toward your right as you walk from the first joint to the second: down, on a beam."
        w.note(prose(" ".join([across, *legends])))
