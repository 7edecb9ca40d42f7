"""Influence lines: each drawn, tabulated, and with its train at the worst positions."""

from __future__ import annotations

from itertools import groupby, islice

from hardy.analysis.influence.lines import Line
from hardy.analysis.influence.study import Traced, standing_model, trains_by_case
from hardy.analysis.influence.train import Placing
from hardy.analysis.study import Study
from hardy.document.blocks import Document, Row
from hardy.model.structure import Truss
from hardy.sheets.digits import Digits, digits_for
from hardy.sheets.figures.influence import influence_panel
from hardy.sheets.phrases import headed, listed, plural, prose
from hardy.sheets.writer import Writer
from hardy.working.notation import Math, Symbol
from hardy.working.numbers import short

_REACTIONS = {"Fx": "Horizontal reaction", "Fy": "Vertical reaction", "M": "Moment reaction"}
_ETA = Symbol("η")
_MOST_WORKED = 4


class _Printed:
    """One line in the digits and the sense of the sheet. `placings` are for the greatest value and the least."""

    def __init__(self, w: Writer, traced: Traced) -> None:
        self.line, self.asked = traced.line, traced.line.asked
        asked, line = self.asked, self.line
        self.sign = w.sense if asked.effect == "reaction" and asked.component == "M" else 1
        self.placings = list(
            zip(("max", "min"), traced.placings[:: self.sign], traced.independent[:: self.sign], strict=True)
        )
        self.ordinates = digits_for(max(abs(peak.value) for peak in line.peaks), w.units.length * asked.is_moment)
        size = max(abs(placing.value) for placing in traced.placings)
        self.totals = digits_for(size, w.units.moment if asked.is_moment else w.units.force)
        self.distances = digits_for(max(member.length for member in line.members), w.units.length)

    @property
    def title(self) -> str:
        asked = self.asked
        if asked.effect == "reaction":
            return f"{_REACTIONS[asked.component]} at {asked.joint}"
        if asked.effect == "bar-force":
            return f"Force in bar {asked.bar} of {asked.member}"
        member = self.line.frame.model.members[asked.member]
        what = f"{'Bending moment' if asked.effect == 'moment' else 'Shear'} in {member.name}"
        if asked.at in (0, member.length):
            return f"{what} at {member.joints[asked.at > 0]}"
        return f"{what}, {short(asked.at)} {self.distances.unit} from {member.start.name}"

    def ordinate(self, value: float) -> float:
        return self.ordinates.rounded(self.sign * value)

    def products(self, placing: Placing) -> list[float]:
        return [self.totals.rounded(wheel.force * self.ordinate(wheel.ordinate)) for wheel in placing.wheels]


def influence_document(study: Study) -> Document:
    """The influence lines alone."""
    w = Writer(study)
    write_influences(w)
    return Document(study.model.title, tuple(w.blocks))


def write_influence_summary(w: Writer) -> None:
    rows = []
    for printed in (_Printed(w, traced) for traced in w.study.influences):
        if printed.asked.train:
            found = [printed.totals(sum(printed.products(placing))) for _, placing, _ in printed.placings]
            rows.append((printed.title, "the train", *found, printed.totals.unit))
        else:
            found = [printed.ordinates(printed.sign * placing.value) for _, placing, _ in printed.placings]
            rows.append((printed.title, f"1 {w.units.force}", *found, printed.totals.unit))
    if rows:
        w.table(["Under a moving load", "Load", "Max", "Min", ""], rows, "tlddl")


def write_influences(w: Writer) -> None:
    if not w.study.influences:
        return
    w.section("Influence lines", "influence")
    trusses = any(isinstance(m.section, Truss) for traced in w.study.influences for m in traced.line.members)
    w.say(
        prose(
            "The ordinate $η$ is the effect of a downward unit load that stands at that point. The lines are worked "
            "at full precision{}. Moving loads are unfactored, and are not added to any load case.",
            "; along a truss they are straight between the loaded nodes" * trusses,
        ),
        lead=True,
    )
    for printed in (_Printed(w, traced) for traced in w.study.influences):
        w.subsection(printed.title)
        _describe(w, printed)
        trains = [(word, placing) for word, placing, _ in printed.placings if placing.wheels and printed.asked.train]
        caption = headed("Influence line", printed.ordinates.unit)
        caption = (caption, f", and the train ({w.units.force}) at its worst" * bool(trains))
        w.figure([influence_panel(printed.line, printed.sign, printed.ordinates, trains, caption)], 330)
        _tabulate(w, printed)
        _peaks(w, printed)
        if printed.asked.train:
            _train(w, printed)


def stand_trains(w: Writer) -> Study | None:
    """Introduces the worse position of each train as a load case, and gives the study that works those cases."""
    traced = dict(islice(trains_by_case(w.study.influences).items(), _MOST_WORKED))
    if not traced:
        return None
    w.subsection("The worst positions as load cases")
    w.say(
        "The sections that follow work each value below in full, with the train standing still where it causes it.",
        lead=True,
    )
    rows = []
    for name, each in traced.items():
        printed = _Printed(w, each)
        rows.append((name, printed.title, printed.totals(sum(printed.products(each.worse))), printed.totals.unit))
    w.table(["Case", "Result to compare", "Value", ""], rows, "ltdl")
    return Study(standing_model(w.model, traced), w.study.options)


def _describe(w: Writer, printed: _Printed) -> None:
    line, asked = printed.line, printed.asked
    ways = {"Fx": "to the right", "Fy": "upward", "M": w.study.options.signs}
    senses = {
        "moment": "The moment is positive where it stretches the member’s right-hand side: sagging, in a beam.",
        "shear": "The shear is positive where it turns the member clockwise.",
        "bar-force": "Tension is positive.",
        "reaction": f"The reaction is positive {ways[asked.component]}.",
    }
    names = [member.name for member in line.members]
    over = listed(names) if len(names) < 9 else f"{len(names)} members"
    chord = f", on the {asked.chord} chord" * any(isinstance(member.section, Truss) for member in line.members)
    start, end = line.joint_names[0], line.joint_names[-1]
    w.say(f"The load travels from {start} to {end} over {over}{chord}. {senses[asked.effect]}", lead=True)


def _node_names(line: Line, leg: int, distances: list[float]) -> tuple[str, ...]:
    """A beam has none."""
    truss = line.members[leg].section
    if not isinstance(truss, Truss):
        return ()
    chord = truss.chord(line.asked.chord)
    places = [line.place(distance, leg)[1] for distance in distances]
    return tuple(min(chord, key=lambda name: abs(truss.nodes[name][0] - x)) for x in places)


def _tabulate(w: Writer, printed: _Printed) -> None:
    line, digits = printed.line, printed.ordinates
    points = {leg: [point[1:] for point in run] for leg, run in groupby(line.ordinates(), key=lambda point: point[0])}
    # Far along a continuous beam the line dies away.
    live = [leg for leg in points if any(digits.rounded(value) for _, value in points[leg])]
    for nodes, legs in groupby(live, key=lambda leg: _node_names(line, leg, [x for x, _ in points[leg]])):
        rows = []
        for leg in legs:
            values = [value for _, value in points[leg]] if nodes else line.at_tenths(leg)
            cells = ("jump" if value is None else digits(printed.sign * value) for value in values)
            rows.append((f"{line.joint_names[leg]} to {line.joint_names[leg + 1]}", *cells))
        headings = nodes or tuple(f"{tenth / 10:g}" for tenth in range(11))
        caption = (headed(("Ordinates ", _ETA), digits.unit), " at the nodes" if nodes else " at the tenth points")
        w.table(["Span", *headings], rows, "l" + "d" * len(headings), caption)
    if len(live) < len(points):
        w.note(f"The ordinates are zero {'on the other spans' if live else 'throughout'}.")
    at_section = [digits(printed.sign * value) for value in line.at_its_section()]
    if len(at_section) == 2:
        w.note("At the section the ordinate jumps from {} to {}.".format(*at_section))
    elif at_section and at_section[0] != digits(0):
        w.note(f"At the section the ordinate is {at_section[0]}.")


def _peaks(w: Writer, printed: _Printed) -> None:
    line, digits = printed.line, printed.ordinates
    area = digits_for(max(map(abs, line.areas)), w.units.length + "²" * printed.asked.is_moment)
    sides = zip(("Above", "Below"), (1, -1), line.peaks[:: printed.sign], line.areas[:: printed.sign], strict=True)
    rows = [
        (f"{side} the axis", digits(printed.sign * peak.value), printed.distances(peak.at), area(printed.sign * size))
        for side, sense, peak, size in sides
        if sense * printed.ordinate(peak.value) > 0
    ]
    headings = ["", headed(("Peak ", _ETA), digits.unit), headed(f"From {line.joint_names[0]}", w.units.length)]
    if rows:
        w.table([*headings, headed("Area", area.unit)], rows, "lddd")
        w.note("A uniform load over all of one side gives its intensity times that area.")


def _train(w: Writer, printed: _Printed) -> None:
    train, line, totals = printed.asked.train, printed.line, printed.totals
    assert train
    start, end = line.joint_names[0], line.joint_names[-1]
    spaced = f", spaced at {listed(map(short, train.spacings))} {w.units.length}" if train.spacings else ""
    ways = "either way" if train.reversible else f"from {start} toward {end}"
    w.say(
        f"The train has {plural(len(train.loads), 'a load', 'loads')} of {listed(map(short, train.loads))} "
        f"{w.units.force}{spaced}. It may stand anywhere, partly off the structure too"
        + (f", heading {ways}." if train.spacings else "."),
        ref="Train",
        lead=True,
    )
    P = Symbol("P")
    headings: list[Math] = ["Load", "On", headed(f"From {start}", w.units.length), headed(P, w.units.force)]
    headings += [headed(_ETA, printed.ordinates.unit), headed((P, _ETA), totals.unit)]
    for word, placing, independent in printed.placings:
        name = "Greatest" if word == "max" else "Least"
        if not placing.wheels:
            w.say(f"No position gives a {'positive' if word == 'max' else 'negative'} value.", ref=name)
            continue
        products = printed.products(placing)
        rows = [
            Row(
                (
                    str(wheel.number),
                    wheel.member.name,
                    printed.distances(wheel.distance),
                    short(wheel.force),
                    printed.ordinates(printed.sign * wheel.ordinate),
                    totals(product),
                ),
                "plain" if wheel is placing.wheels[-1] else "",
                kind="part",
            )
            for wheel, product in zip(placing.wheels, products, strict=True)
        ]
        rows.append(Row(("Sum", "", "", "", "", totals(sum(products))), "double", True, "total"))
        heading = f", heading toward {end if placing.forward else start}" * bool(train.spacings)
        w.table(headings, rows, "lldddd", f"{name} value{heading}")
        finer = Digits(totals.places + 1, totals.unit)
        w.say(
            f"With the loads there, the independent solution gives {finer.with_unit(printed.sign * independent)}.",
            ref="Check",
            output=totals.with_unit(sum(products)),
        )
