"""The student's working set out in a file."""

import csv
import io
import random
from dataclasses import dataclass

from tests.checking.student.habits import any_habits
from tests.checking.student.problems import any_problem
from tests.checking.student.working import Plan, Student

LABELS = {
    "K": ["K", "Stiffness", "k = I/L"],
    "DF": ["DF", "D.F.", "Distribution factor"],
    "COF": ["COF", "Carry-over factor", "C.O.F."],
    "FEM": ["FEM", "F.E.M.", "Fixed-end moments"],
    "Bal": ["Bal", "Dist.", "Balance", "Distribute", "BAL"],
    "CO": ["CO", "C.O.", "Carry-over", "Carry over"],
    "Both": ["Bal", "Release", "Joint", "Dist. & C.O."],
    "Sum": ["Sum", "Total", "Final", "ΣM"],
    "Force": ["Prop force", "Holding force", "Restraint"],
    "Factor": ["Factor", "k", "Correction factor"],
    "Copy": ["No sway", "No-sway moments"],
    "Scaled": ["Correction", "k × sway"],
    "Final": ["Final", "Final moments", "Total"],
}


@dataclass
class Script:
    """`cell` is the row and heading of the first cell that the slip changed."""

    model: dict
    text: str
    sways: bool
    cause: str | None = None
    cell: tuple | None = None


def script(seed, slip):
    """The same seed gives the same problem and habits, with and without the slip."""
    rng = random.Random(seed)
    problem, habits, plan = any_problem(rng), any_habits(rng), Plan()
    student = Student(problem, habits, plan, random.Random(seed))
    parts = student.work()
    chances = plan.chances
    while slip and chances and (plan.chosen is None or _only_stops_early(student, parts)):
        cause = rng.choice(sorted(chances))
        plan = Plan((cause, rng.randint(1, chances[cause])))
        student = Student(problem, habits, plan, random.Random(seed))
        parts = student.work()
    text, cell = _write(student, parts, random.Random(seed))
    return Script(problem.model(), text, bool(problem.storeys), plan.chosen[0] if cell else None, cell)


def _only_stops_early(student, parts):
    """A table whose last carry-over to a free joint is missed is, cell for cell, a right table stopped early."""
    plan = student.plan
    if plan.chosen[0] != "carry-over-missed" or plan.ends[0][0] not in student.free:
        return False
    rows = next(rows for _, rows in parts if any(row is plan.row for row in rows))
    return [row for row in rows if row.kind in ("Bal", "CO", "Both")][-1] is plan.row


def _fraction(value):
    bottom = next((n for n in range(1, 400) if abs(value * n - round(value * n)) < 1e-9), None)
    return f"{value:.5f}" if bottom is None else f"{round(value * bottom)}/{bottom}".removesuffix("/1")


def _write(student, parts, rng):
    habits, plan, ends = student.habits, student.plan, list(student.shown)
    if rng.random() < 0.15:
        rng.shuffle(ends)
    labels = {kind: rng.choice(names) for kind, names in LABELS.items()}
    pattern, blank = rng.choice(["{}{}", "{}{}", "{}-{}", "M_{}{}"]), rng.choice(["", "", "-", "–", "0"])
    headings, titled = [pattern.format(*end) for end in ends], rng.random() < 0.7
    lines, cell = [["Problem 4"], []] if rng.random() < 0.3 else [], None

    def written(row, end):
        if end not in row.cells:
            return blank
        value = row.cells[end]
        if row.kind in ("K", "COF"):
            return f"{value:.4g}"
        if row.kind == "DF":
            return _fraction(value) if habits.factor_digits is None else f"{value:g}"
        return habits.text(habits.sign * value) if value or row.kind in ("Sum", "Final") else blank

    for title, rows in parts:
        lines += [[title.capitalize()]] * (titled and bool(title))
        if title != "factors":
            lines += [["Joint", *(end[0] for end in ends)]] * ("Joint" in habits.rows)
            lines.append([rng.choice(["End", "Member", ""]), *headings])
        for index, row in enumerate(rows, 1):
            label = f"{labels[row.kind]} {row.joints}".strip()
            if row.kind in ("Force", "Factor"):
                label += f" {index}" * (row.kind == "Factor" and len(rows) > 1)
                lines.append([label, f"{row.cells['']:g}"])
            else:
                lines.append([label, *(written(row, end) for end in ends)])
            if row is plan.row and cell is None:
                changed = [heading for heading, end in zip(headings, ends, strict=True) if end in plan.ends]
                cell = (len(lines), changed[0] if changed else label)
        lines += [[]] * rng.randint(0, 1)
    return _saved(lines, rng.choice(["comma", "comma", "semicolon", "tab", "markdown", "aligned"])), cell


def _saved(lines, style):
    if style == "markdown":
        return "\n".join(f"| {' | '.join(line)} |" if len(line) > 1 else "".join(line) for line in lines).replace(
            " -", " −"
        )
    if style == "aligned":
        width = max(len(cell) for line in lines for cell in line[1:]) + 2
        return "\n".join("".join(c.rjust(width) if i else c.ljust(22) for i, c in enumerate(line)) for line in lines)
    if style == "semicolon":
        lines = [[cell.replace(".", ",") if i else cell for i, cell in enumerate(line)] for line in lines]
    text = io.StringIO()
    csv.writer(text, delimiter={"comma": ",", "semicolon": ";", "tab": "\t"}[style], lineterminator="\n").writerows(
        lines
    )
    return text.getvalue()
