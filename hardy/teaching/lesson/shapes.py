"""Deflected shapes and moment diagrams, in parts that the page can add up."""

from __future__ import annotations

import numpy as np

from hardy.analysis.actions import Actions
from hardy.analysis.clamped import Clamped
from hardy.analysis.response import Response
from hardy.analysis.statics import complete
from hardy.analysis.table import balance, carry_over
from hardy.model.structure import Truss
from hardy.teaching.lesson.layout import Data, Layout
from hardy.working.numbers import Array

_STATIONS = np.linspace(0.0, 1.0, 21)


class Shapes:
    """A shape is one list: the x and y movement of each of `points`, then the x, y and rotation of each node.

    `lines` join the points, by their indices, into members and bars.
    """

    def __init__(self, layout: Layout) -> None:
        self.layout, self.scheme, self.frame = layout, layout.scheme, layout.frame
        self._unloaded = Actions(self.frame, ())
        self.points: list[tuple[float, float]] = []
        self.lines: list[Data] = []
        for member in self.frame.members:
            first, section = len(self.points), member.section
            if isinstance(section, Truss):
                index = {name: first + i for i, name in enumerate(section.nodes)}
                self.points += [(member.start.x + x, member.start.y + y) for x, y in section.nodes.values()]
                self.lines += [{"points": [index[bar.start], index[bar.end]], "bar": True} for bar in section.bars]
            else:
                self.points += [member.point_at(share * member.length) for share in _STATIONS.tolist()]
                self.lines.append({"points": list(range(first, len(self.points))), "bar": False})

    def clamped(self, clamped: Clamped) -> list[float]:
        """Under the loads, with every clamp and prop in."""
        return self.of(complete(clamped, self.scheme.kinematics, clamped.moments, clamped.translations, None)[0])

    def per_release(self, node: int) -> list[float]:
        """The change when a node is balanced by a unit clockwise moment, and that is carried over."""
        shares = balance(self.scheme, -(np.arange(len(self.scheme.released)) == node).astype(float)[:, None])
        return self._unloaded_shape(shares + carry_over(self.scheme, shares), np.zeros((len(self.scheme.modes), 1)))

    def per_sway(self, prop: int) -> list[float]:
        """For a unit movement of a prop, with the joints clamped and the pinned ends free."""
        return self._unloaded_shape(self.scheme.sway_moments[:, [prop]], self.scheme.modes[:, [prop]])

    def of(self, response: Response) -> list[float]:
        frame, nodes = self.frame, self.layout.nodes
        members = [_movements(response, m).ravel() for m in range(len(frame.members))]
        turns = response.rotations[frame.first_column[nodes]]
        joints = np.column_stack([response.displacements[frame.node_joint[nodes], :2], turns])
        return compact(np.concatenate([*members, joints.ravel()]))

    def _unloaded_shape(self, moments: Array, translations: Array) -> list[float]:
        clamped = Clamped(self.scheme, [self._unloaded])
        return self.of(complete(clamped, self.scheme.kinematics, moments, translations, None)[0])


def _movements(response: Response, m: int) -> Array:
    is_truss = isinstance(response.frame.members[m].section, Truss)
    return response.truss_movements(m) if is_truss else response.movements_along(m, _STATIONS)


def span_moments(actions: Actions) -> list[list[tuple[float, float]]]:
    """Each member's moment as a simple span, at shares of its length. The page adds the end moments."""
    return [
        [(round(x / on.span.length, 6), float(f"{moment:.6g}")) for x, moment in on.span.moment.outline()]
        for on in actions.loaded
    ]


def span_peaks(response: Response) -> list[tuple[int, float, float]]:
    """The greatest and least moments that lie between a member's ends: member, share of its length, moment."""
    return [
        (m, peak.at / length, peak.value)
        for m, (peaks, length) in enumerate(zip(response.moment_peaks, response.frame.lengths.tolist(), strict=True))
        for peak in peaks
        if 0.02 < peak.at / length < 0.98 and abs(peak.value) > 0.01 * response.peak_moment
    ]


def compact(values: Array) -> list[float]:
    """To more figures than a drawing can show, and far fewer than would swell the file."""
    return [float(f"{value:.7g}") or 0 for value in values.tolist()]
