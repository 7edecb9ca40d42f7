"""The Hardy Cross iteration. Every stage and load case is one column of the same arrays."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import count

import numpy as np

from hardy.analysis.scheme import Scheme
from hardy.errors import InputError
from hardy.model.options import Options
from hardy.working.numbers import Array

# At full precision, what is left to carry when the iteration stops, as a share of the largest starting moment.
_CONVERGED = 1e-15
_MOST_CYCLES = 50_000
MAX_TABLE_ENTRIES = 30_000_000
# Stages are converged a few at a time, so that their arrays stay in the processor's cache.
_ENTRIES_AT_ONCE = 100_000
# Rounding can pass the same few units to and fro for ever. A table gives up after so many cycles with no gain.
_PATIENCE = 12


@dataclass(frozen=True)
class Row:
    """`kind` is "balance" or "carry-over". `values` has an entry for every column of the frame."""

    kind: str
    values: Array
    cycle: int
    nodes: tuple[int, ...]


@dataclass(frozen=True)
class Table:
    """`couples` are applied to the nodes. `rows` is empty unless the working was recorded."""

    fixed: Array
    couples: Array
    rows: tuple[Row, ...]
    total: Array


def balance(scheme: Scheme, unbalance: Array) -> Array:
    """The moments that cancel `unbalance` (nodes × stages). The largest share takes the remainder."""
    frame = scheme.frame
    shares = frame.pencil.moments(-unbalance[frame.node] * scheme.factors[:, None])
    if frame.pencil.by_hand:
        shares[scheme.largest_share] -= unbalance + frame.node_sums(shares)
    return frame.pencil.moments(shares)


def carry_over(scheme: Scheme, shares: Array) -> Array:
    frame = scheme.frame
    return frame.pencil.moments(shares * frame.pencil.factors(scheme.carry_over)[:, None])[frame.far]


def distribute(scheme: Scheme, fixed: Array, couples: Array, options: Options, record: bool) -> list[Table]:
    """One table for each column of `fixed`. It ends on a balance, unless the last carry-over upsets no joint."""
    frame, pencil, stages = scheme.frame, scheme.frame.pencil, fixed.shape[1]
    if not (record or options.cycles or pencil.by_hand):
        return _converge(scheme, fixed, couples)
    released, order = scheme.released[:, None], options.order
    turns = _turns(scheme, order)
    per_cycle = 1 if order == "simultaneous" else max(len(turns), 1)
    start = np.maximum(np.abs(fixed).max(axis=0), np.abs(couples).max(axis=0))
    negligible = (0 if options.cycles else 1.5 * pencil.unit) if pencil.by_hand else _CONVERGED * start
    last_step = (options.cycles or _MOST_CYCLES) * per_cycle - (order == "simultaneous")
    totals, unbalance = fixed.copy(), pencil.moments(frame.node_sums(fixed) - couples) * released
    rows: list[list[Row]] = [[] for _ in range(stages)]
    least, idle = np.full(stages, np.inf), np.zeros(stages)
    for step in count():
        if not unbalance.any():
            break
        if 2 * step * fixed.size > MAX_TABLE_ENTRIES:
            cause = f"The distribution tables would pass the limit of {MAX_TABLE_ENTRIES:,} entries."
            remedy = (
                "For a frame of this size leave out the tables, decimals and cycles, or release all joints at once."
            )
            raise InputError(frame.model.source.problem(("analysis",), cause, remedy))
        if order == "simultaneous":
            taken = unbalance
        elif order == "sequential":
            taken = unbalance * (np.arange(len(unbalance))[:, None] == np.abs(unbalance).argmax(axis=0))
        else:
            taken = unbalance * turns[step % len(turns)][:, None]
        shares = balance(scheme, taken)
        carried = carry_over(scheme, shares)
        upsets = (carried * released[frame.node]).any(axis=0)
        spent = (step >= last_step) | (idle > _PATIENCE * per_cycle)
        carried *= (np.abs(carried).max(axis=0) > negligible) & ~(spent & upsets)
        totals += shares + carried
        unbalance = pencil.moments(unbalance - taken + frame.node_sums(carried) * released)
        if pencil.by_hand and not options.cycles:
            left = np.abs(unbalance).sum(axis=0)
            least, idle = np.minimum(least, left), np.where((left < least) & ~spent, 0, idle + 1)
        for stage in np.flatnonzero(taken.any(axis=0)) if record else ():
            nodes, cycle = tuple(np.flatnonzero(taken[:, stage]).tolist()), step // per_cycle + 1
            rows[stage].append(Row("balance", shares[:, stage] + 0.0, cycle, nodes))
            if carried[:, stage].any():
                rows[stage].append(Row("carry-over", carried[:, stage] + 0.0, cycle, nodes))
    totals = pencil.moments(totals)
    return [Table(fixed[:, s], couples[:, s], tuple(rows[s]), totals[:, s]) for s in range(stages)]


def _converge(scheme: Scheme, fixed: Array, couples: Array) -> list[Table]:
    """The same cycles where nobody will read the rows. Every order leads to these totals.

    Without rounding, a joint's balances can be added up and shared out once, so only the unbalances are tracked.
    """
    frame, tables = scheme.frame, []
    source = frame.node[frame.far]
    arriving = (-(scheme.factors * scheme.carry_over)[frame.far] * scheme.released[frame.node])[:, None]
    width = max(1, _ENTRIES_AT_ONCE // len(fixed))
    for first in range(0, fixed.shape[1], width):
        moments, applied = fixed[:, first : first + width], couples[:, first : first + width]
        negligible = _CONVERGED * np.maximum(np.abs(moments).max(axis=0), np.abs(applied).max(axis=0))
        unbalance = (frame.node_sums(moments) - applied) * scheme.released[:, None]
        balanced = unbalance.copy()
        for _ in range(_MOST_CYCLES):
            if (np.abs(unbalance).max(axis=0) <= negligible).all():
                break
            unbalance = frame.node_sums(arriving * unbalance[source])
            balanced += unbalance
        else:
            cause = f"The distribution has not converged in {_MOST_CYCLES:,} cycles: carry-over is too close to 1."
            remedy = 'Check the members, or set method = "slope-deflection".'
            raise InputError(frame.model.source.problem(("members",), cause, remedy))
        shares = balance(scheme, balanced)
        totals = moments + shares + carry_over(scheme, shares)
        tables += [Table(moments[:, s], applied[:, s], (), totals[:, s]) for s in range(totals.shape[1])]
    return tables


def _turns(scheme: Scheme, order: str | tuple[str, ...]) -> list[Array]:
    """The nodes of each joint that is released, in turn. Joints left out of a list follow it."""
    if order == "simultaneous":
        return []
    frame = scheme.frame
    listed = [] if isinstance(order, str) else [frame.joint_index[name] for name in order]
    free = frame.node_joint[scheme.released].tolist()
    joints = [j for j in listed if j in free] + sorted(set(free) - set(listed))
    return [(frame.node_joint == j).astype(float) for j in joints]
