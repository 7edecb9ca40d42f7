"""What follows from a person's own figures, so that an answer which only inherits a slip is not another."""

from __future__ import annotations

import numpy as np

from hardy.analysis.response import Response
from hardy.analysis.statics import complete
from hardy.checking.key import Key, Loading
from hardy.members.truss import TrussElement, TrussLoaded
from hardy.model.structure import Constants
from hardy.working.numbers import Array


def truss_constants(key: Key, loading: Loading, m: int) -> dict[str, float]:
    """C and D for each of a truss's redundants, with 1/E included."""
    element, loaded, section = key.frame.elements[m], loading.actions.loaded[m], key.frame.members[m].section
    if isinstance(section, Constants) and section.flexibilities:
        return dict(zip(("C_θ", "C_y"), section.flexibilities, strict=True))
    assert isinstance(element, TrussElement) and isinstance(loaded, TrussLoaded)
    constants = {"C_x": element.axial_flexibility or 0.0}
    for redundant, products in zip(element.redundants, loaded.products, strict=True):
        constants[f"C_{redundant.axis}"] = redundant.flexibility.value
        constants[f"D_{redundant.axis}"] = float(products.sum()) / element.truss.modulus
    return constants


class Consequences:
    """The slope-deflection equations, with the person's wrong constants in place of the right ones."""

    def __init__(self, key: Key, loading: Loading) -> None:
        self.key, self.loading = key, loading
        self.stiffness = key.frame.stiffness[:, 1:, 1:].copy()
        self.fixed = loading.fixed.copy()
        # By unknown: the released nodes' rotations, then the props' movements.
        self.given: dict[int, float] = {}
        self._nodes = np.flatnonzero(key.scheme.released).tolist()

    def set_truss(self, m: int, own: dict[str, float]) -> None:
        right = truss_constants(self.key, self.loading, m)
        element, half = self.key.frame.elements[m], self.key.frame.lengths[m] / 2
        arms = {"θ": np.array([1.0, -1.0]), "y": np.array([-half, -half])}
        if isinstance(element, TrussElement):
            arms = {redundant.axis: redundant.actions[1:] for redundant in element.redundants}
        for axis, arm in arms.items():
            C, D = right[f"C_{axis}"], right.get(f"D_{axis}", 0.0)
            own_C, own_D = own.get(f"C_{axis}") or C, own.get(f"D_{axis}", D)
            self.stiffness[m] += np.outer(arm, arm) * (1 / own_C - 1 / C)
            self.fixed[2 * m : 2 * m + 2] -= arm * (own_D / own_C - D / C)

    def carry_over(self, column: int) -> float:
        m, side = divmod(column, 2)
        return float(self.stiffness[m, 1 - side, side] / (self.stiffness[m, side, side] or 1.0))

    def set_rotation(self, column: int, rotation: float) -> None:
        if self.key.node[column] in self._nodes:
            self.given[self._nodes.index(self.key.node[column])] = rotation

    def set_movement(self, joint: int, direction: int, movement: float) -> None:
        shares = self.key.scheme.modes[2 * joint + direction]
        if np.count_nonzero(shares) == 1:
            prop, settled = int(np.abs(shares).argmax()), self.loading.clamped.translations[2 * joint + direction, 0]
            self.given[len(self._nodes) + prop] = (movement - settled) / shares[prop]

    def solve(self) -> Response:
        key, frame, scheme = self.key, self.key.frame, self.key.scheme
        active = self.stiffness * frame.core[:, None, None]
        near = frame.by_column(active[:, [0, 1], [0, 1]], frame.springs[frame.sprung, 2])
        change = (self.stiffness - frame.stiffness[:, 1:, 1:]).sum(axis=2)
        swaying = key.sway_fixed - frame.by_column(change[:, :, None] * scheme.chord[:, None])
        moments = np.hstack([key.turning(near, frame.by_column(active[:, [0, 1], [1, 0]])), swaying])
        count = len(self._nodes)
        matrix = np.vstack([frame.node_sums(moments)[scheme.released], scheme.force_per_moment @ moments])
        matrix[count:, count:] += scheme.force_per_movement
        unbalance = (frame.node_sums(self.fixed) - self.loading.couples)[scheme.released]
        known = -np.concatenate([unbalance, key.prop_forces(self.fixed, None, self.loading)])
        for unknown, value in self.given.items():
            matrix[unknown], known[unknown] = np.arange(len(known)) == unknown, value
        try:
            unknowns = np.linalg.solve(matrix, known)
        except np.linalg.LinAlgError:
            return self.loading.exact
        turns = np.full(len(scheme.released), np.nan)
        turns[self._nodes] = unknowns[:count]
        translations = self.loading.clamped.translations + scheme.modes @ unknowns[count:, None]
        final = (self.fixed + moments @ unknowns)[:, None]
        return complete(self.loading.clamped, key.study.kinematics, final, translations, turns[frame.node, None])[0]

    def by_statics(self, moments: Array, basis: Response | None = None) -> Response:
        """The shears, reactions and rotations that go with some end moments."""
        translations = (basis or self.loading.exact).displacements[:, :2].reshape(-1, 1)
        return complete(self.loading.clamped, self.key.study.kinematics, moments[:, None], translations, None)[0]
