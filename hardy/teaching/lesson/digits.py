"""The digits of a lesson: enough for the table to reach the exact answer whatever the order of release."""

from __future__ import annotations

import random
from collections.abc import Sequence
from itertools import product

import numpy as np

from hardy.analysis.actions import Actions
from hardy.analysis.clamped import Clamped
from hardy.analysis.distribution import Distribution
from hardy.analysis.frame import Frame
from hardy.analysis.scheme import Scheme
from hardy.analysis.study import Study
from hardy.analysis.working import Unsolvable
from hardy.model.loads import Load
from hardy.model.options import Options
from hardy.working.numbers import Array, largest, places_for
from hardy.working.pencil import Pencil

_FIGURES = range(4, 11)
# As on a sheet, of the peak end moment. The student's order is not known, so those tried must come within half of it.
_TOLERANCE = 1e-3
_SHUFFLES = 4
# How far rounding scatters a column's total from one order to another: a standard deviation, in the last place.
_SCATTER = 0.8


def distribute(study: Study, frame: Frame, loads: Sequence[Load], record: bool = False) -> Distribution:
    """The whole structure, worked to convergence, largest unbalance first."""
    scheme = Scheme(frame, study.kinematics, study.options.modified_stiffness)
    return Distribution(Clamped(scheme, [Actions(frame, loads)]), Options(order="sequential"), record)


def sways(exact: Distribution) -> bool:
    """Whether any prop carries more than the dust of binary arithmetic."""
    moments = largest(exact.propped, exact.clamped.moments)
    parts = np.abs(exact.scheme.force_per_moment).sum(axis=1) * moments + np.abs(exact.clamped.push[:, 0])
    return bool((np.abs(exact.prop_forces[:, 0]) > 1e-9 * parts + 1e-12 * np.abs(exact.clamped.nodal).max()).any())


def by_hand(study: Study, exact: Distribution, scale: float) -> Distribution:
    """The same loads, in the user's decimals or in the fewest that serve. `scale` is the peak end moment."""
    loads, decimals = exact.clamped.loadings[0].loads, study.options.decimals

    def worked(decimals: int, figures: int) -> Distribution:
        frame = Frame(study.model, study.options.axial, Pencil(decimals, figures - 1, figures))
        return distribute(study, frame, loads, record=True)

    if decimals is not None:
        return worked(decimals, min(max(decimals - places_for(scale, 0), _FIGURES[0]), _FIGURES[-1]))
    tolerance = _TOLERANCE * scale
    # A figure more in the factors costs a student less than one more in every moment, so it is tried first.
    for figures, spare in product(_FIGURES[:-1], (0, 1)):
        places = places_for(scale, figures)
        try:
            hand = worked(max(places, 0) if scale < 1e7 else places, figures + spare)
            if 3 * _scatter(hand, exact) <= tolerance and _close_in_many_orders(hand, exact, tolerance / 2):
                return hand
        except Unsolvable:
            continue
    return worked(places_for(scale, _FIGURES[-1]), _FIGURES[-1])


def _scatter(hand: Distribution, exact: Distribution) -> float:
    """The standard deviation of a final moment, from the rounding of the totals, the props' forces and the factors.

    Where large corrections nearly cancel, a few orders can all be close by luck. This does not depend on luck.
    """
    pencil = hand.frame.pencil
    totals = _SCATTER * pencil.unit * any(table.rows for table in (*hand.tables, *hand.sway_tables))
    if not sways(exact):
        return totals

    def rounding(values: Array) -> Array:
        last_places = [10.0 ** -places_for(value, pencil.figures or 0) if value else 0.0 for value in values.flat]
        variances: Array = np.reshape(last_places, values.shape) ** 2 / 12
        return variances

    trial = hand.amounts / exact.amounts
    swayed, factors = exact.swayed * trial, exact.factors[:, 0] / trial
    per_force = swayed @ np.linalg.inv(exact.sway_forces * trial)
    per_total = np.eye(len(swayed)) - per_force @ exact.scheme.force_per_moment
    forces = rounding(hand.prop_forces[:, 0]) + rounding(hand.sway_forces) @ factors**2
    variance = (per_total**2).sum(axis=1) * totals**2 * (1 + factors @ factors)
    return float(np.sqrt((variance + per_force**2 @ forces + swayed**2 @ rounding(factors)).max()))


def _close_in_many_orders(hand: Distribution, exact: Distribution, tolerance: float) -> bool:
    names, shuffler = list(hand.frame.joint_index), random.Random(0)
    orders: list[str | tuple[str, ...]] = ["sequential", "simultaneous", tuple(names), tuple(names[::-1])]
    orders += [tuple(shuffler.sample(names, len(names))) for _ in range(_SHUFFLES)]
    for order in orders:
        trial = Distribution(hand.clamped, Options(order=order), record=False)
        if np.abs((trial.moments if sways(exact) else trial.propped) - exact.moments).max() > tolerance:
            return False
    return True
