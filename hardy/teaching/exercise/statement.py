"""The top of a worksheet: the structure, and what is asked."""

from __future__ import annotations

from hardy.model.model import Model
from hardy.model.structure import Truss
from hardy.sheets.basis import write_input
from hardy.sheets.figures.loads import structure_panel
from hardy.sheets.phrases import listed, plural
from hardy.sheets.writer import Writer
from hardy.teaching.exercise.problem import Exercise
from hardy.teaching.exercise.structures import EASY


def bends(model: Model) -> bool:
    """Whether any member has a bending moment diagram, which a truss has not."""
    return not all(isinstance(member.section, Truss) for member in model.members.values())


def write_structure(w: Writer) -> None:
    model = w.model
    w.figure([structure_panel(model, model.loads)], 130 if model.is_level else 185)
    write_input(w, coordinates=any(0 not in member.direction for member in model.members.values()))


def write_task(w: Writer, exercise: Exercise) -> None:
    w.section("The task", "task")
    sway, easy = ", correcting for sway" * exercise.sways, exercise.difficulty == EASY
    w.say(
        f"Find the moment at each end of every member by moment distribution{sway}.",
        " Then sketch the bending moment diagram." * bends(w.model),
        " The distribution factors (DF), carry-over factors (COF) and fixed-end moments (FEM) are filled in." * easy,
        " Find any FEM that is left blank." * (easy and any(exercise.gives_away(exercise.tables[0]))),
    )
    w.say(" ".join(filter(None, (_signs(w, exercise), _assumptions(exercise), _release(exercise), _stop(w, exercise)))))
    if exercise.scheme.props and not exercise.sways:
        w.say("The joints are free to translate, but under these loads they do not, so one table is enough.")


def _signs(w: Writer, exercise: Exercise) -> str:
    near, far = exercise.frame.columns[:2]
    return (
        f"End moments act on the member, and are positive {w.study.options.signs}; "
        f"end {near.label} is at {near.joint}, and end {far.label} at {far.joint}."
    )


def _assumptions(exercise: Exercise) -> str:
    model = exercise.model
    stretching = [member.name for member in model.members.values() if not member.keeps_length(exercise.frame.axial)]
    lengths = "" if model.is_level else "Members keep their length."
    if stretching:
        lengths = f"Allow for change of length in {listed(stretching)} only."
    return f"{'All members are of one material. ' * (model.relative == 'E')}{lengths}".strip()


def _release(exercise: Exercise) -> str:
    scheme, order = exercise.scheme, exercise.study.options.order
    if isinstance(order, str):
        text = {
            "simultaneous": "Balance all the joints together, then carry over.",
            "sequential": "Balance one joint at a time, the most unbalanced first, and carry over.",
        }[order]
    else:
        text = f"Balance one joint at a time, in the order {', '.join(order)}, and carry over."
    pins = [end.label for end, pinned in zip(exercise.frame.columns, scheme.pinned, strict=True) if pinned]
    if pins:
        ends = f"{plural(len(pins), 'end')} {listed(pins)}"
        text += f" Treat {ends} as pinned: reduce the stiffness of the other end, release once, and carry nothing back."
    return text + " Use symmetry, and work only the ends in the table." * bool(scheme.mirror)


def _stop(w: Writer, exercise: Exercise) -> str:
    pencil, cycles = exercise.frame.pencil, w.study.options.cycles
    unit = w.moments(exercise.frame).with_unit(pencil.unit).replace(" ", "\u00a0")
    stop = f"after {cycles} {plural(cycles, 'cycle')}" if cycles else "when no more than that is left to carry"
    return f"Keep {pencil.factor_decimals} decimals in the factors. Round moments to {unit}, and stop {stop}."
