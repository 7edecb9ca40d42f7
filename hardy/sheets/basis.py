"""Method, assumptions, signs, and the input."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping

from hardy.analysis.solution import Solution
from hardy.document.blocks import Listing
from hardy.model import loads as kinds
from hardy.model.structure import Beam, Member, Support, Truss
from hardy.sheets.digits import column
from hardy.sheets.figures.free_bodies import sign_panel
from hardy.sheets.figures.structure import is_crowded
from hardy.sheets.phrases import headed, listed, plural
from hardy.sheets.writer import METHOD_NAMES, Writer
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import short

_SUPPORTS = {
    (True, True, True): "fixed",
    (True, True, False): "pinned",
    (False, True, False): "roller",
    (True, False, False): "roller holding x",
}
_TRUSSES = {"listed": "truss", "warren-verticals": "Warren truss with verticals"}
_LENGTHS = {"mm": "millimetres", "cm": "centimetres", "m": "metres", "in": "inches", "ft": "feet"}
_DIRECTIONS = {
    "down": "downward",
    "up": "upward",
    "left": "to the left",
    "right": "to the right",
    "normal": "normal to it, toward its right",
}


def write_basis(w: Writer, solutions: list[Solution], detail: str, chosen: bool) -> None:
    w.section("Basis", "basis")
    w.say(_method(w, solutions), ref="Method")
    if detail == "summary":
        reason = "A summary was asked for" if chosen else "The structure is too large to check by hand"
        w.say(f"{reason}, so only the results and the checks are shown. Ask for --detail full to see all the working.")
    relative = w.model.relative
    scaled: Math = (" Stiffness is relative, so movements are given times ", Symbol(relative), ".") if relative else ""
    w.say(
        f"Forces are in {w.units.force}, lengths in {_LENGTHS[w.units.length]} and moments in {w.units.moment}. "
        f"End moments act on the member; they and rotations are positive {w.study.options.signs}. Going from a "
        "member’s start to its end, positive bending stretches the right-hand side (sagging). Tension is positive.",
        scaled,
        ref="Units and signs",
    )
    w.figure([sign_panel(w.sense)], 50)
    write_input(w, coordinates=not w.model.is_level)


def write_input(w: Writer, coordinates: bool) -> None:
    if coordinates:
        joints = "; ".join(f"{j.name}\u00a0({short(j.x)},\u00a0{short(j.y)})" for j in w.model.joints.values())
        w.say(f"{joints}.", ref="Joints (x, y)")
    supports = "; ".join(f"{name} {_support(w, support)}" for name, support in w.model.supports.items())
    w.say(f"{supports}.", ref="Supports")
    _members(w)
    _loads(w)


def write_model_file(w: Writer) -> None:
    """Where quantities came with units of their own, so that the conversion can be checked."""
    # The notes stand in the summary already.
    text = re.sub(
        r"""^notes *= *(?:("{3}|'{3}).*?\1|[^\n]*)""", "", w.model.source.text, flags=re.MULTILINE | re.DOTALL
    )
    if re.search(r'^[^#\n]*[=\[,] *"[-+]?[\d.]+ *[a-zA-Z\']', text, re.MULTILINE) and text.count("\n") < 200:
        w.section("The model file, without its comments", "input")
        uncommented = (re.sub(r"""^((?:[^#"']|"[^"]*"|'[^']*')*)#.*""", r"\1", line) for line in text.split("\n"))
        w.blocks.append(Listing("\n".join(" ".join(line.split()) for line in uncommented if line.strip())))


def _method(w: Writer, solutions: list[Solution]) -> str:
    members, frame = w.model.members.values(), solutions[0].frame
    stretching = [member.name for member in members if not member.keeps_length(frame.axial)]
    text = f"Linear elastic analysis for small displacements, by {listed(METHOD_NAMES[s.method] for s in solutions)}. "
    if not stretching:
        text += "Loads do not change the length of a member. "
    elif len(stretching) == len(members) or len(stretching) > 8:
        text += "Members that have an area change length under load. "
    else:
        text += f"{listed(stretching)} may change length; other members keep theirs. "
    shearing = any(isinstance(m.section, Beam) and m.section.shear_rigidity for m in members)
    text += f"Shear deformation is {'included where a shear area is given' if shearing else 'neglected'}. "
    if any(isinstance(member.section, Truss) for member in members):
        text += "A pin-jointed truss acts as one member, whose end moment is a horizontal couple on its end nodes. "
    return text + "Self-weight acts only where it is listed as a load."


def _support(w: Writer, support: Support) -> str:
    held = [name for name, holds in zip(("x", "y", "rotation"), support.holds, strict=True) if holds]
    parts = [_SUPPORTS.get(support.holds, f"held in {listed(held)}")] if held else []
    per_length, per_turn = f"{w.units.force}/{w.units.length}", f"{w.units.moment}/rad"
    for stiffness, kind in zip(support.springs, (f"{per_length} in x", f"{per_length} in y", per_turn), strict=True):
        parts += [f"spring of {short(stiffness)} {kind}"] if stiffness else []
    return ", with a ".join(parts)


def _members(w: Writer) -> None:
    members, relative = list(w.model.members.values()), w.model.relative
    force, length = w.units.force, w.units.length
    beams = [m.section if isinstance(m.section, Beam) else None for m in members]
    split = [b if b and not b.combined else None for b in beams]
    values: list[tuple[Math, list[float | None]]] = []
    if not relative:
        values.append((headed(Symbol("E"), f"{force}/{length}²"), [b.modulus if b else None for b in split]))
    if relative != "EI":
        inertias = [b.segments[0].inertia[0] if b and b.uniform else None for b in (beams if relative else split)]
        values.append((headed(Symbol("I"), f"{length}⁴"), inertias))
    if relative != "E":
        heading = ("Relative ", Symbol("EI")) if relative else headed(Symbol("EI"), f"{force}·{length}²")
        values.append((heading, [b.modulus * b.segments[0].inertia[0] if b and b.uniform else None for b in beams]))
    values.append((headed(Symbol("A"), f"{length}²"), [b.area if b else None for b in beams]))
    columns: list[tuple[Math, str, list[str]]] = [
        ("Member", "l", [m.name for m in members]),
        ("From", "l", [m.start.name for m in members]),
        ("To", "l", [m.end.name for m in members]),
        (headed(Symbol("L"), length), "d", column((m.length for m in members), 5)),
        *((heading, "d", [short(v, 6) if v else "" for v in entries]) for heading, entries in values),
        ("Remarks", "t", [_remarks(w, member) for member in members]),
    ]
    kept = [entry for entry in columns if any(entry[2])]
    rows = list(zip(*(c[2] for c in kept), strict=True))
    alike: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for name, start, end, *properties in rows:
        alike[tuple(properties)].append(f"{name}\u00a0({start}\u00a0to\u00a0{end})")
    if not is_crowded(w.model) or len(alike) > len(rows) / 4:
        w.table([c[0] for c in kept], rows, "".join(c[1] for c in kept))
        return
    # A large frame repeats a few kinds of member, and listing them by kind saves many pages.
    kinds_of_member = [(str(number), *properties) for number, properties in enumerate(alike, 1)]
    w.table(["Kind", *(c[0] for c in kept[3:])], kinds_of_member, "l" + "".join(c[1] for c in kept[3:]))
    for number, names in enumerate(alike.values(), 1):
        w.say(", ".join(names) + ".", ref=f"Members of kind {number}")


def _remarks(w: Writer, member: Member) -> str:
    section, remarks = member.section, []
    if isinstance(section, Truss):
        kind = _TRUSSES.get(section.kind, f"{section.kind.title()} truss")
        modulus = "" if w.model.relative else f", E = {short(section.modulus)} {w.units.force}/{w.units.length}²"
        remarks.append(f"{kind}, {len(section.bars)} bars{modulus}")
    elif not isinstance(section, Beam):
        remarks.append("constants given")
    else:
        if not section.uniform:
            remarks.append("section varies")
        if section.shear_rigidity:
            remarks.append(f"G × shear area = {short(section.shear_rigidity)} {w.units.force}")
    hinged = [joint for joint, hinge in zip(member.joints, member.hinges, strict=True) if hinge]
    return "; ".join(remarks + [f"hinged at {listed(hinged)}"] * bool(hinged))


def _loads(w: Writer) -> None:
    several = len(w.model.cases) > 1
    rows = []
    for load in w.model.loads:
        place = load.member if isinstance(load, kinds.MemberLoad) else getattr(load, "joint", "")
        rows.append((str(load.number), *[load.case] * several, place, describe_load(w, load)))
    alike: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for _, *case, place, description in rows:
        alike[*case, description].append(place)
    if is_crowded(w.model) and len(alike) < len(rows) / 4:
        for (*case, description), places in alike.items():
            w.say(f"{description}, on {listed(places)}.", ref=" in case ".join(["Loads", *case]))
    elif rows:
        w.table(["Load", *["Case"] * several, "On", "Description"], rows, "d" + "l" * several + "lt")
    else:
        w.say("The only load is the moving one." if w.model.influences else "There are no loads.")
    for name, factors in w.model.combinations.items():
        w.say(f"{name} = {combination_text(factors)}", ref="Combination")
    if patterned := [case for case in w.model.cases if case in w.model.patterned]:
        w.say(
            f"In {plural(len(patterned), 'case')} {listed(patterned)}, the loads on each member, and on each joint, "
            "may be present or absent. Cases and combinations are first worked with every load present; the design "
            "values are those of the envelope.",
            ref="Patterns",
        )


def combination_text(factors: Mapping[str, float]) -> str:
    return " + ".join(f"{short(factor)} {case}" for case, factor in factors.items()).replace("+ −", "− ")


def describe_load(w: Writer, load: kinds.Load) -> str:
    force, length = w.units.force, w.units.length

    def turning(value: float, unit: str) -> str:
        return f"{short(abs(value))} {unit} {'clockwise' if value >= 0 else 'counterclockwise'}"

    def components(values: tuple[float, ...], unit: str, turn_unit: str = "") -> str:
        ways = (("to the left", "to the right"), ("downward", "upward"))
        parts = [f"{short(abs(v))} {unit} {way[v > 0]}" for v, way in zip(values, ways, strict=False) if v]
        return listed(parts + [turning(v, turn_unit) for v in values[2:] if v]) or "zero"

    if isinstance(load, kinds.JointLoad):
        return components(load.components, force, w.units.moment)
    if isinstance(load, kinds.SupportMovement):
        return f"the support moves {components(load.components, length, 'rad')}"
    if isinstance(load, kinds.NodeLoad):
        return f"{components(load.components, force)} at node {load.node}"
    assert isinstance(load, kinds.MemberLoad)
    member = w.model.members[load.member]
    origin = f"{length} from {member.start.name}"
    if isinstance(load, kinds.TemperatureLoad):
        change = (
            f"{short(load.top)}°"
            if load.top == load.bottom
            else f"{short(load.top)}° on top and {short(load.bottom)}° below"
        )
        depth = f", depth {short(load.depth)} {length}" if load.depth else ""
        return f"temperature change of {change}{depth}, α = {short(load.alpha)} per degree"
    if isinstance(load, kinds.CoupleLoad):
        return f"{turning(load.moment, w.units.moment)} at {short(load.at)} {origin}"
    assert isinstance(load, kinds.DirectedLoad)
    way = _DIRECTIONS[load.direction] + (f" on the {load.chord} chord" if isinstance(member.section, Truss) else "")
    if isinstance(load, kinds.PointLoad):
        return f"{short(load.force)} {force} {way}, at {short(load.at)} {origin}"
    assert isinstance(load, kinds.DistributedLoad)
    size = " to ".join(short(value) for value in dict.fromkeys(load.intensity))
    whole = load.start == 0 and load.end == member.length
    reach = f"from {short(load.start)} to {short(load.end)} {origin}"
    if whole:
        reach = f"from {member.start.name} to {member.end.name}" if " to " in size else "over the whole length"
    return f"{size} {force}/{length}{' of projected length' * load.projected} {way}, {reach}"
