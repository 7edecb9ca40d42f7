"""Moment distribution with its sway correction."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from hardy.analysis.clamped import Clamped
from hardy.analysis.table import Table, distribute
from hardy.analysis.working import Working
from hardy.model.options import Options
from hardy.working.numbers import Array


class Distribution(Working):
    """A no-sway table for each loading, and a sway table for each prop, shared by all the loadings.

    Each sway moves its prop by one of `amounts`. `sway_forces` is props × sways, `prop_forces` props × loadings,
    and `factors` sways × loadings. `swaying` tells which loadings need the correction at all: those
    that leave a prop more force than the `prop_rounding` that rounded moments could.
    """

    def __init__(self, clamped: Clamped, options: Options, record: bool) -> None:
        super().__init__(clamped)
        scheme, pencil = self.scheme, self.frame.pencil
        if pencil.figures and len(scheme.props) > 1:
            # Simultaneous equations lose a figure, and one more here is cheaper than one more in every table.
            self.equation_pencil = replace(pencil, figures=pencil.figures + 1)
        loadings = len(clamped.loadings)
        self.amounts = self._round_amounts()
        fixed = np.hstack([scheme.worked(clamped.moments), pencil.moments(scheme.sway_moments * self.amounts)])
        couples = np.zeros((len(scheme.released), fixed.shape[1]))
        couples[:, :loadings] = scheme.worked_couples(clamped.couples)
        tables = distribute(scheme, fixed, couples, options, record)
        self.tables: list[Table] = tables[:loadings]
        self.sway_tables: list[Table] = tables[loadings:]
        totals = scheme.whole(np.stack([table.total for table in tables], axis=1))
        self.propped, self.swayed = totals[:, :loadings], totals[:, loadings:]
        self.prop_forces = self._forces(self.propped, -clamped.push)
        self.sway_forces = self._forces(self.swayed, scheme.force_per_movement * self.amounts)
        self.prop_rounding: Array = 2 * pencil.unit * np.abs(scheme.force_per_moment).sum(axis=1)
        negligible = self.prop_rounding[:, None] + 1e-13 * np.abs(clamped.nodal).max(axis=0)
        self.swaying = (np.abs(self.prop_forces) > negligible).any(axis=0)
        self.factors: Array = np.zeros_like(self.prop_forces)
        if self.swaying.any():
            self.factors = self.solve(self.sway_forces, -self.prop_forces) * self.swaying
        self.movements = self.amounts[:, None] * self.factors
        if pencil.by_hand:
            added = np.stack([self.corrections(loading).sum(axis=1) for loading in range(loadings)], axis=1)
        else:
            added = self.swayed @ self.factors
        self.moments = pencil.moments(self.propped + added)
        if self.swaying.any() and not pencil.by_hand:
            self._correct_again()

    def _correct_again(self) -> None:
        """Large sways that all but cancel leave a little force in the props, which a second correction removes."""
        scheme = self.scheme
        left = scheme.force_per_moment @ self.moments + scheme.force_per_movement @ self.movements - self.clamped.push
        more = self.solve(self.sway_forces, -left) * self.swaying
        self.factors, self.moments = self.factors + more, self.moments + self.swayed @ more
        self.movements = self.amounts[:, None] * self.factors

    def corrections(self, loading: int) -> Array:
        """Each sway's moments times its factor: columns × sways."""
        return self.frame.pencil.moments(self.swayed * self.factors[:, loading])

    def _forces(self, moments: Array, direct: Array) -> Array:
        forces = self.scheme.force_per_moment @ moments + direct
        noise = 1e-14 * (np.abs(self.scheme.force_per_moment) @ np.abs(moments) + np.abs(direct))
        return self.equation_pencil.each(np.where(np.abs(forces) > noise, forces, 0.0))

    def _round_amounts(self) -> Array:
        """Movements that make each sway's largest fixed-end moment a power of ten near the real moments."""
        size = 10.0 ** math.ceil(math.log10(self.clamped.moment_scale() or 100) - 0.3)
        size = max(size, 100 * self.frame.pencil.unit)
        largest = np.abs(self.scheme.sway_moments).max(axis=0)
        # A sway that bends nothing is given a round force instead.
        direct = np.diagonal(self.scheme.force_per_movement)
        bends = largest > 1e-12 * direct * self.frame.model.size
        amounts: Array = size / np.where(bends, largest, direct)
        return amounts
