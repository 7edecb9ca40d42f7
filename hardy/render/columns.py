"""Splitting a table that is too wide, between its groups of columns."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import groupby

from hardy.document.blocks import Table


def group_of_columns(table: Table) -> list[int]:
    """Each column's group: −1 for those that label the rows. Without groups, every column is its own."""
    spans = [span for _, span in table.groups] or [1] * (len(table.headings) - table.lead)
    return [-1] * table.lead + [group for group, span in enumerate(spans) for _ in range(span)]


def split_columns(table: Table, widths: Sequence[float], available: float) -> list[list[int]]:
    """The columns of each part, labels included, in as few parts as fit and of about equal width."""
    lead, groups = list(range(table.lead)), group_of_columns(table)
    room = available - sum(widths[: table.lead])
    blocks: list[list[int]] = []
    for _, members in groupby(range(table.lead, len(widths)), groups.__getitem__):
        block = list(members)
        blocks += [block] if sum(widths[i] for i in block) <= room else [[i] for i in block]

    def pack(limit: float) -> list[list[int]]:
        parts: list[list[int]] = []
        used = math.inf
        for block in blocks:
            size = sum(widths[i] for i in block)
            if used + size > limit + 1e-6:
                parts.append([*lead])
                used = 0.0
            parts[-1] += block
            used += size
        return parts or [lead]

    fewest = pack(room)
    if len(fewest) == 1:
        return fewest
    return next(parts for percent in range(50, 101, 5) if len(parts := pack(room * percent / 100)) <= len(fewest))
