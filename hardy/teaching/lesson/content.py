"""Everything that a lesson's page is told about the model."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hardy.analysis.distribution import Distribution
from hardy.analysis.scheme import Scheme
from hardy.analysis.study import Study
from hardy.model.model import loadings_of
from hardy.teaching.lesson import digits, scope
from hardy.teaching.lesson.drawing import Artist
from hardy.teaching.lesson.layout import Data, Layout
from hardy.teaching.lesson.shapes import Shapes, span_moments, span_peaks
from hardy.teaching.lesson.workings import Workings
from hardy.working.numbers import Array


class Content:
    """Moments are in the signs of the page, and in *ticks*: units of the table's last decimal place.

    Whole ticks keep the script's sums exact. Shapes are always x right, y up and clockwise positive.
    """

    def __init__(self, study: Study) -> None:
        self.study, self.model = study, study.model
        self.scheme = Scheme(study.frame, study.kinematics, study.options.modified_stiffness)
        self.layout = Layout(self.scheme)
        self.shapes, self.artist = Shapes(self.layout), Artist(self.layout)
        self.sense = study.options.sense

    def data(self, loadings: Sequence[str], order: str) -> Data:
        model, layout, artist = self.model, self.layout, self.artist
        return {
            "title": " ".join(model.title.split()),
            "units": {"force": model.units.force, "length": model.units.length, "moment": model.units.moment},
            "relative": model.relative,
            "signs": self.study.options.signs,
            "sense": self.sense,
            "order": order,
            "turns": layout.turns(self.study.options.order),
            "namesCases": len(model.cases) + len(model.combinations) > 1,
            "figure": {
                "scale": artist.scale,
                "level": model.is_level,
                "amplitude": artist.amplitude,
                "unloaded": artist.backdrop(()),
                "members": artist.members(),
                "joints": [{"name": j.name, "at": artist.at(j.x, j.y)} for j in model.joints.values()],
                "clamps": artist.clamps(),
                "points": [artist.at(*point) for point in self.shapes.points],
                "lines": self.shapes.lines,
                "perRelease": [self.shapes.per_release(n) if self.scheme.released[n] else None for n in layout.nodes],
                "perSway": [self.shapes.per_sway(prop) for prop in range(len(self.scheme.props))],
            },
            "loadings": [self._loading(name) for name in loadings],
        }

    def _loading(self, name: str) -> Data:
        study, layout = self.study, self.layout
        loads = self.model.loads_in(loadings_of(self.model)[name])
        exact = digits.distribute(study, study.frame, loads)
        response = study.converged.responses[name]
        hand = digits.by_hand(study, exact, study.moment_scales[name] or 100.0)
        for table in (*hand.tables, *hand.sway_tables):
            scope.require_few_releases(self.model, sum(row.kind == "balance" for row in table.rows))
        pencil, workings = hand.frame.pencil, Workings(layout, hand, self.sense)
        columns = layout.column_data(hand.scheme)
        for column, data in zip(layout.columns, columns, strict=True):
            data |= {"stiffnessLines": workings.stiffness(column), "fixedEnd": workings.fixed_end(column)}
        swaying = range(len(self.scheme.props) if digits.sways(exact) else 0)
        return {
            "name": name,
            "decimals": pencil.decimals,
            "factorDecimals": pencil.factor_decimals,
            "figures": pencil.figures,
            "columns": columns,
            "nodes": layout.node_data(hand.scheme),
            "props": [self._prop(prop, workings) for prop in range(len(self.scheme.props))],
            "stages": [self._propped(hand, exact), *(self._sway(hand, prop, workings) for prop in swaying)],
            "exact": (self.sense * response.moments[layout.columns] / pencil.unit).tolist(),
            "backdrop": self.artist.backdrop(loads),
            "spanMoments": span_moments(response.actions),
            "spanPeaks": span_peaks(response),
        }

    def _prop(self, prop: int, workings: Workings) -> Data:
        joint, axis = divmod(self.scheme.props[prop], 2)
        frame = self.study.frame
        return self.artist.prop(self.scheme.props[prop]) | {
            "joint": frame.joints[joint].name,
            "node": next(place for place, node in enumerate(self.layout.nodes) if frame.node_joint[node] == joint),
            "axis": "xy"[axis],
            "byShears": self.scheme.by_shears(prop),
            "terms": workings.prop_terms(prop),
        }

    def _propped(self, hand: Distribution, exact: Distribution) -> Data:
        return {
            "fixed": self._ticks(hand, hand.tables[0].fixed[self.layout.columns]),
            "couples": self._ticks(hand, hand.tables[0].couples[self.layout.nodes]),
            "direct": _without_dust(-hand.clamped.push[:, 0], float(np.abs(hand.clamped.nodal).max())),
            "shape": self.shapes.clamped(exact.clamped),
        }

    def _sway(self, hand: Distribution, prop: int, workings: Workings) -> Data:
        return {
            "fixed": self._ticks(hand, hand.sway_tables[prop].fixed[self.layout.columns]),
            "couples": [0] * len(self.layout.nodes),
            "direct": _without_dust(hand.scheme.force_per_movement[:, prop] * hand.amounts[prop]),
            "amount": float(hand.amounts[prop]),
            "lines": workings.sway(prop),
        }

    def _ticks(self, hand: Distribution, moments: Array) -> list[int]:
        return [round(moment) for moment in (self.sense * moments / hand.frame.pencil.unit).tolist()]


def _without_dust(forces: Array, scale: float = 0.0) -> list[float]:
    noise = 1e-13 * np.abs(forces).max(initial=scale)
    return [force if abs(force) > noise else 0.0 for force in forces.tolist()]
