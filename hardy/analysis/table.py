"""The Hardy Cross iteration. Every stage and load case is one column of the same arrays."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import count

import numpy as np

from hardy.analysis.scheme import Scheme
from hardy.model.options import Options
from hardy.working.numbers import Array

# At full precision, what is left to carry when the iteration stops, as a share of the largest starting moment.
_CONVERGED = 1e-15
_MOST_CYCLES = 100_000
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
    released = scheme.released[:, None]
    # Every order converges to the same moments, so where nobody will read the rows the quickest one is used.
    order = options.order if record or options.cycles else "simultaneous"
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


def _turns(scheme: Scheme, order: str | tuple[str, ...]) -> list[Array]:
    """The nodes of each joint that is released, in turn. Joints left out of a list follow it."""
    if order == "simultaneous":
        return []
    frame = scheme.frame
    listed = [] if isinstance(order, str) else [frame.joint_index[name] for name in order]
    free = frame.node_joint[scheme.released].tolist()
    joints = [j for j in listed if j in free] + sorted(set(free) - set(listed))
    return [(frame.node_joint == j).astype(float) for j in joints]
