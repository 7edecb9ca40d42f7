"""Which spans of a patterned load case a table has been worked for."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from itertools import combinations, islice

import numpy as np

from hardy.checking.key import Key, Loading
from hardy.model.loads import JointLoad, Load, MemberLoad, SupportMovement
from hardy.working.numbers import Array

_MOST_PATTERNS = 2000


def _share(load: Load) -> tuple[str, str]:
    assert isinstance(load, MemberLoad | JointLoad | SupportMovement)
    return load.case, load.member if isinstance(load, MemberLoad) else load.joint


def named_patterns(key: Key, title: str) -> Iterator[Loading]:
    """Each loading with only the shares that a title such as "Q on AB and CD" names."""
    places = set(re.split(r"[\s,;.()]+", title.partition(" on ")[2]))
    for loading in key.loadings:
        patterned = [load for load in loading.actions.loads if load.case in key.model.patterned]
        absent = [load for load in patterned if _share(load)[1] not in places]
        if 0 < len(absent) < len(patterned):
            present = dict.fromkeys(" on ".join(_share(load)) for load in patterned if load not in absent)
            loads = [load for load in loading.actions.loads if load not in absent]
            yield key.loading_of(f"{loading.name} with {', '.join(present)}", loads)


def likely_patterns(key: Key, sizes: Mapping[int, float]) -> Iterator[Loading]:
    """For each loading, the shares whose fixed-end moments come nearest to `sizes`, which are by column."""
    columns, found = list(sizes), np.array(list(sizes.values()))
    pinned = key.scheme.pinned

    def distance(fixed: Array) -> float:
        propped = np.where(pinned, 0.0, fixed - (fixed * pinned * key.scheme.plain_carry_over)[key.far])
        return float(np.minimum(*(np.abs(np.abs(values[columns]) - found) for values in (fixed, propped))).sum())

    for loading in key.loadings:
        shares: dict[tuple[str, str], Array] = {}
        for load, moments in loading.parts if key.model.patterned else ():
            if load.case in key.model.patterned:
                shares[_share(load)] = shares.get(_share(load), 0.0) + moments
        always = loading.fixed - sum(shares.values())
        # The fewest and the most shares come first, so that these are tried however many there are.
        counts = sorted(range(len(shares)), key=lambda count: min(count, len(shares) - count))
        patterns = islice((chosen for count in counts for chosen in combinations(shares, count)), _MOST_PATTERNS)
        distances = {chosen: distance(always + sum(shares[share] for share in chosen)) for chosen in patterns}
        for chosen in sorted(distances, key=distances.__getitem__)[: len(shares)]:
            loads = [load for load in loading.actions.loads if _share(load) in chosen or _share(load) not in shares]
            if loads and distances[chosen] <= min(distances.values()) + 0.01 * found.max(initial=0.0):
                present = ", ".join(" on ".join(share) for share in chosen) or "no patterned load"
                yield key.loading_of(f"{loading.name} with {present}", loads)
