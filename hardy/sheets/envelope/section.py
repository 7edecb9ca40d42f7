"""The envelope over all combinations and patterns: its diagrams, its design values, and the largest of them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from hardy.analysis.envelope.parts import Design, alternatives
from hardy.analysis.solution import Solution
from hardy.document.blocks import Panel
from hardy.model.structure import Truss
from hardy.sheets.digits import Digits
from hardy.sheets.envelope.shares import write_shares
from hardy.sheets.envelope.tables import MOST_NAMED, Tables
from hardy.sheets.envelope.values import DesignValues
from hardy.sheets.figures.diagrams import BEAM_LIKE, Mark
from hardy.sheets.figures.envelope import envelope_panel
from hardy.sheets.phrases import listed, plural
from hardy.sheets.results import lay_out_diagrams
from hardy.sheets.writer import Writer

# A design value as printed, with its place and what governs it.
_Found = tuple[float, str, Design]


def write_envelope(w: Writer, solution: Solution, working: bool) -> None:
    """Left out where there is only one loading, and so nothing to choose between."""
    if len(w.model.combinations) < 2 and not (w.model.patterned and w.study.envelope(solution).sums.patterned):
        return
    values = DesignValues(w, solution)
    tables = Tables(w, values, working)
    if tables.working:
        write_shares(w, values)
    w.section("Envelope", "envelope")
    _introduce(w, values)
    _draw(w, values)
    _explain_tables(w, values, tables.working)
    tables.end_moments()
    tables.span_moments()
    tables.shears()
    tables.axial_forces()
    tables.reactions()
    tables.bar_forces()


def _introduce(w: Writer, values: DesignValues) -> None:
    model, names, patterned = w.model, values.sums.combinations, values.sums.patterned
    over = (
        f"{plural(len(names), 'combination')} {listed(names)}" if len(names) < 9 else f"all {len(names)} combinations"
    )
    if not model.combinations:
        over = f"cases {listed(names)}, each by itself" if len(names) > 1 else ""
    patterns = f"every pattern of {plural(len(patterned), 'case')} {listed(patterned)}" if patterned else ""
    rule = (
        " The structure is linear, so the worst pattern for any value has just those shares that make it worse."
        if patterned
        else ""
    )
    w.say(f"The greatest and least values over {', under '.join(filter(None, (over, patterns)))}.{rule}", lead=True)
    if not model.combinations and len(names) > 1:
        w.warn("No combination is given, so the cases are not added together in this envelope.")
    idle = [case for case in model.cases if not any(factors.get(case) for factors in alternatives(model).values())]
    if idle:
        verb = "is" if len(idle) == 1 else "are"
        w.warn(f"{plural(len(idle), 'Case')} {listed(idle)} {verb} in no combination, and so not in this envelope.")


def _explain_tables(w: Writer, values: DesignValues, working: bool) -> None:
    signs = "Shears, axial forces and bar forces are listed at their largest of each sign."
    if not working:
        named = (
            " The loaded spans are named, less any that add nothing in these digits; where they are many, the "
            f"{MOST_NAMED} that add most."
        )
        w.say(signs + named * bool(values.sums.patterned), lead=True)
        return
    entry = (
        "Each entry is a case or a share, times its factor; a blank means that it is absent."
        if values.by_share
        else "Each entry is a case’s factor times the sum of those of its shares that are named."
    )
    w.say(
        f"{entry} The check is the independent solution with that pattern’s loads all in place. {signs}",
        lead=True,
    )


def _draw(w: Writer, values: DesignValues) -> None:
    model, envelope, members = w.model, values.envelope, values.frame.members
    moments, forces = values.moments, values.forces
    bending, shear = list[Mark](), list[Mark]()
    for m in values.members:
        for side, x in enumerate((0.0, members[m].length)):
            for design in envelope.end_moments[2 * m + side]:
                value = values.value(design, moments) * (1 - 2 * side)
                bending.append(Mark(members[m], x, value, moments(abs(value))))
        for first, last in zip(*envelope.end_shears[2 * m : 2 * m + 2], strict=True):
            near, far, length = values.value(first, forces), values.value(last, forces), members[m].length
            places = [(length / 2, near)] if near == far else [(0.0, near), (length, far)]
            shear += [Mark(members[m], x, value, forces(value)) for x, value in places]
    bending += [Mark(members[p.member], p.x, p.value, moments(abs(p.value))) for p in values.span_peaks()]
    for m, design in values.span_shears():
        value = values.value(design, forces)
        shear.append(Mark(members[m], design.at or 0.0, value, forces(value)))
    panels: list[Panel] = []
    if any(mark.value for mark in bending):
        curves = {members[m]: envelope.bending[m] for m in values.members}
        caption = f"Envelope of bending moment ({moments.unit}), on the tension side"
        panels.append(envelope_panel(model, curves, values.sums, 1, bending, caption))
    if any(mark.value for mark in shear):
        curves = {members[m]: envelope.bending[m].slopes() for m in values.members}
        panels.append(envelope_panel(model, curves, values.sums, -1, shear, f"Envelope of shear ({forces.unit})"))
    lay_out_diagrams(w, panels)


def write_design_summary(w: Writer, solution: Solution) -> None:
    """The largest of each kind of result, with what governs it."""
    values, rows = DesignValues(w, solution), []
    for what, digits, candidates in _candidates(w, values):
        value, place, design = max(candidates, key=lambda found: abs(found[0]), default=(0.0, "", None))
        if design and digits.rounded(value):
            rows.append((what, digits(value), digits.unit, place, values.cause(design, digits, MOST_NAMED)))
    if rows:
        w.table(["Largest", "Value", "", "Where", "Governed by"], rows, "ldltt")


def _candidates(w: Writer, values: DesignValues) -> Iterator[tuple[str, Digits, list[_Found]]]:
    envelope, frame, moments, forces = values.envelope, values.frame, values.moments, values.forces

    def found(place: str, designs: Iterable[Design], digits: Digits, sign: int = 1) -> list[_Found]:
        return [(sign * values.value(design, digits), place, design) for design in designs]

    ends = enumerate(envelope.end_moments)
    yield (
        "End moment",
        moments,
        [f for c, r in ends for f in found(f"end {frame.columns[c].label}", r, moments, w.sense)],
    )
    yield (
        "Moment within a span",
        moments,
        [(p.value, values.along(p.member, p.design.at), p.design) for p in values.span_peaks()],
    )
    shears = [
        (values.along(m, side * frame.members[m].length), envelope.end_shears[2 * m + side])
        for m in values.members
        for side in (0, 1)
    ]
    inside = [f for m, design in values.span_shears() for f in found(values.along(m, design.at), [design], forces)]
    yield "Shear", forces, [f for place, r in shears for f in found(place, r, forces)] + inside
    sideways, upward = (
        [f for name, r in envelope.reactions.items() for f in found(f"support {name}", r[d], forces)] for d in (0, 1)
    )
    yield "Vertical reaction", forces, upward
    if any(value > 0 for value, _, _ in upward) and max(upward, key=lambda f: abs(f[0]))[0] > 0:
        yield "Uplift", forces, [(-value, place, design) for value, place, design in upward if value < 0]
    yield "Horizontal reaction", forces, sideways
    bars = [
        f
        for m, member in enumerate(frame.members)
        if isinstance(member.section, Truss)
        for bar, r in zip(member.section.bars, envelope.bar_forces[m], strict=True)
        for f in found(f"{member.name}, bar {bar.name}", r, forces)
    ]
    yield "Bar tension", forces, [f for f in bars if f[0] > 0]
    yield "Bar compression", forces, [(-value, place, design) for value, place, design in bars if value < 0]
    yield from _movements(w, values)


def _movements(w: Writer, values: DesignValues) -> Iterator[tuple[str, Digits, list[_Found]]]:
    envelope, frame = values.envelope, values.frame
    sways = [
        (abs(design.value), f"joint {joint.name}", design)
        for j, joint in enumerate(frame.joints)
        for design in envelope.displacements[3 * j]
    ]
    drops = [
        (abs(design.value), values.along(m, design.at), design)
        for m, peaks in enumerate(envelope.deflection_peaks)
        for design in peaks or ()
        if abs(frame.along[m, 0]) > BEAM_LIKE
    ]
    drops += [
        (abs(design.value), f"truss {frame.members[m].name}", design)
        for m in envelope.bar_forces
        for at_node in envelope.truss_deflections(m)
        for design in at_node
    ]
    digits = w.movements(max(size for size, _, _ in sways + drops), rotation=False)
    times = f" × {w.model.relative}" if w.model.relative else ""
    yield f"Sway{times}", digits, sways
    yield f"Deflection{times}", digits, drops
