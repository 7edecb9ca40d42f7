"""The `[trusses]` table: standard types laid out over a span, and trusses listed bar by bar."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import Any

from hardy.errors import nearest_word
from hardy.model.fields import Reading
from hardy.model.structure import LENGTH_TOLERANCE, Bar, Point, Truss

_LISTED_KEYS = ("nodes", "bars", "ends")


def read_truss(name: str, entry: Any, span: float, defaults: dict[str, Any], reading: Reading) -> Truss | None:
    path = ("trusses", name)
    if not reading.sound(*path):
        return None
    listed = any(key in entry for key in _LISTED_KEYS)
    for key in _LISTED_KEYS if listed else ("type", "panels", "depth", "diagonal"):
        if key not in entry:
            reading.refuse((*path, key), f"{key} is missing.", "Add it.")
    for key in entry:
        if listed and key not in (*_LISTED_KEYS, "E"):
            reading.refuse((*path, key), f"{key} does not apply to a truss that lists its bars.", "Remove it.")
    if not listed and "chord" not in entry and not ("top" in entry and "bottom" in entry):
        reading.refuse(path, "The chords have no area.", "Give chord, or both top and bottom.")
    if not reading.sound(*path):
        return None
    modulus = entry.get("E", defaults.get("E", 1.0))
    return (_listed if listed else _standard)(name, entry, span, modulus, reading)


def _standard(name: str, entry: dict[str, Any], span: float, modulus: float, reading: Reading) -> Truss | None:
    kind, panels, depth = entry["type"], entry["panels"], entry["depth"]
    rise, bottom_rise = entry.get("rise", 0.0), entry.get("bottom_rise", 0.0)
    if (rise or bottom_rise) and panels % 2:
        reading.refuse(("trusses", name, "panels"), "A gabled truss has a node at midspan.", "Use an even number.")
        return None
    if depth + rise - bottom_rise <= 0:
        cause = "The truss has no depth at midspan, so it is a mechanism."
        reading.refuse(("trusses", name, "depth"), cause, "Make depth + rise greater than bottom_rise.")
        return None
    bearing, other = ("U", "L") if entry.get("bearing") == "top" else ("L", "U")
    # Stations count half panels from the left.
    whole, halves = list(range(0, 2 * panels + 1, 2)), list(range(1, 2 * panels, 2))
    stations = {bearing: whole, other: whole}
    if kind.startswith("warren"):
        stations[other] = [0, *halves, 2 * panels]
        stations[bearing] = sorted(whole + halves) if kind == "warren-verticals" else whole
    at = {(chord, s): f"{chord}{i}" for chord in "UL" for i, s in enumerate(stations[chord])}
    if depth == 0:
        at |= {(other, s): at[bearing, s] for s in (0, 2 * panels)}
    heights = {"U": (0.0 if bearing == "U" else depth, rise), "L": (-depth if bearing == "U" else 0.0, bottom_rise)}
    nodes = {
        node: (span * s / (2 * panels), heights[chord][0] + heights[chord][1] * (1 - abs(s - panels) / panels))
        for (chord, s), node in at.items()
    }
    areas: dict[str, Any] = {
        "top": entry.get("top", entry.get("chord")),
        "bottom": entry.get("bottom", entry.get("chord")),
    }
    areas |= {"diagonal": entry["diagonal"], "vertical": entry.get("vertical", entry["diagonal"])}
    areas["end post"] = entry.get("end_post", areas["vertical"])
    chords = {chord: tuple(at[chord, s] for s in stations[chord]) for chord in "UL"}
    links = [(a, b, "top") for a, b in pairwise(chords["U"])] + [(a, b, "bottom") for a, b in pairwise(chords["L"])]
    links += [(at["U", top], at["L", bottom], role) for top, bottom, role in _web(kind, panels, bearing)]
    bars: dict[frozenset[str], Bar] = {}
    for start, end, role in links:
        # Where the chords meet at the ends, the posts vanish and the end diagonals fall on a chord.
        if start != end:
            bars.setdefault(frozenset((start, end)), Bar(start, end, areas[role], role))
    ends = ((at[bearing, 0], at[other, 0]), (at[bearing, 2 * panels], at[other, 2 * panels]))
    flat = not (rise or bottom_rise)
    return Truss(name, kind, modulus, nodes, tuple(bars.values()), ends, chords["U"], chords["L"], panels, flat)


def _web(kind: str, panels: int, bearing: str) -> list[tuple[int, int, str]]:
    """Each web bar as its top station, its bottom station and its role."""
    last = 2 * panels
    verticals = {"warren": range(0), "warren-verticals": range(1, last, 2)}.get(kind, range(2, last, 2))
    web = [(0, 0, "end post"), (last, last, "end post"), *((s, s, "vertical") for s in verticals)]
    for left in range(0, last, 2):
        middle, right = left + 1, left + 2
        if kind.startswith("warren"):
            pairs = [(left, middle), (right, middle)] if bearing == "U" else [(middle, left), (middle, right)]
        elif middle == panels:
            pairs = [(left, right), (right, left)]
        else:
            pairs = [(left, right)] if (middle < panels) == (kind == "pratt") else [(right, left)]
        web += [(top, bottom, "diagonal") for top, bottom in pairs]
    return web


def _listed(name: str, entry: dict[str, Any], span: float, modulus: float, reading: Reading) -> Truss | None:
    path = ("trusses", name)
    nodes: dict[str, Point] = dict(entry["nodes"])
    ends = (entry["ends"][0][0], entry["ends"][0][-1]), (entry["ends"][1][0], entry["ends"][1][-1])
    for key, rows in (("bars", entry["bars"]), ("ends", ends)):
        for index, row in enumerate(rows):
            for node in row[:2]:
                if node not in nodes:
                    reading.refuse((*path, key, index), f'There is no node "{node}".', nearest_word(node, nodes))
    if not reading.sound(*path):
        return None
    near = LENGTH_TOLERANCE * span
    for (bearing, tied), x in zip(ends, (0.0, span), strict=True):
        if abs(nodes[bearing][0] - x) > near or abs(nodes[bearing][1]) > near:
            cause = f"Bearing node {bearing} is at {list(nodes[bearing])}, but its joint is at [{x:g}, 0]."
            reading.refuse((*path, "ends"), cause, "Measure nodes from the left joint; name the bearing node first.")
        nodes[bearing] = (x, 0.0)
        if abs(nodes[tied][0] - x) <= near:
            nodes[tied] = (x, nodes[tied][1])
    seen: set[frozenset[str]] = set()
    for index, (start, end, _) in enumerate(entry["bars"]):
        if nodes[start] == nodes[end]:
            reading.refuse((*path, "bars", index), f"Bar {start}-{end} has no length.", "Check its nodes.")
        if frozenset((start, end)) in seen:
            reading.refuse((*path, "bars", index), f"Bar {start}-{end} is listed twice.", "Remove one.")
        seen.add(frozenset((start, end)))
    if not reading.sound(*path):
        return None
    bars = tuple(Bar(*row) for row in entry["bars"])
    bottom = sorted((n for n in nodes if re.fullmatch(r"L\d+", n)), key=lambda n: nodes[n])
    xs = [nodes[n][0] for n in bottom]
    # A knee brace hangs below the bottom chord, so the usual names are a better guide than the outline.
    named = len(set(xs)) == len(xs) > 1 and xs[0] <= 0 and xs[-1] >= span
    lower = tuple(bottom) if named else _outline(nodes, bars, -1, span)
    return Truss(name, "listed", modulus, nodes, bars, ends, _outline(nodes, bars, 1, span), lower)


def _outline(nodes: dict[str, Point], bars: tuple[Bar, ...], side: int, span: float) -> tuple[str, ...]:
    """The nodes with no bar beyond them on the upper (1) or lower (−1) side, from the left."""

    def covers(bar: Bar, x: float, y: float) -> bool:
        (x1, y1), (x2, y2) = sorted((nodes[bar.start], nodes[bar.end]))
        if not x1 <= x <= x2:
            return False
        heights = (y1, y2) if x1 == x2 else (y1 + (y2 - y1) * (x - x1) / (x2 - x1),)
        return any(side * (height - y) > 1e-9 * span for height in heights)

    outer = {x: name for name, (x, y) in nodes.items() if not any(covers(bar, x, y) for bar in bars)}
    return tuple(outer[x] for x in sorted(outer))
