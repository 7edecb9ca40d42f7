"""Tables with a row for each bar of a truss, and only half of them where symmetry allows."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hardy.document.blocks import Row
from hardy.members.truss import TrussElement
from hardy.sheets.digits import column
from hardy.sheets.writer import Writer
from hardy.working.notation import Math
from hardy.working.numbers import Array, column_places, fixed


class BarOrder:
    """Bars are numbered through the left half, then along the axis, then through the right half."""

    def __init__(self, element: TrussElement) -> None:
        self.element = element
        truss, span = element.truss, element.bars.span

        def key(points: Sequence[tuple[float, float]]) -> frozenset[tuple[float, float]]:
            return frozenset((round(x / span, 8) + 0.0, round(y / span, 8) + 0.0) for x, y in points)

        ends = [(truss.nodes[bar.start], truss.nodes[bar.end]) for bar in truss.bars]
        at = {key(pair): index for index, pair in enumerate(ends)}
        images = [at.get(key([(span - x, y) for x, y in pair]), -1) for pair in ends]
        self.images = images if -1 not in images else None
        middles = [round((a[0] + b[0]) / span - 1, 8) for a, b in ends]
        # The two diagonals of a cross-braced middle panel are each other's image.
        self.left = [i for i, x in enumerate(middles) if x < 0 or (x == 0 and i < images[i])]
        self.axis = [i for i, x in enumerate(middles) if x == 0 and images[i] in (i, -1)]
        right = (
            [images[i] for i in self.left]
            if self.images
            else [i for i in range(len(ends)) if i not in {*self.left, *self.axis}]
        )
        self.order = self.left + self.axis + right
        self.numbers: list[int] = (np.argsort(self.order) + 1).tolist()

    def parities(self, columns: Sequence[Array]) -> list[int] | None:
        """For each column, 1 if the right half repeats the left and −1 if it reverses it. None if one does neither."""
        if self.images is None or len(self.left) < 3:
            return None
        images = [self.images[i] for i in self.left]
        signs = [next((s for s in (1, -1) if np.array_equal(v[images], s * v[self.left])), 0) for v in columns]
        return signs if all(signs) else None


def write_bar_table(
    w: Writer,
    bars: BarOrder,
    given: Sequence[tuple[Math, Array]],
    summed: Sequence[tuple[Math, Array]],
    caption: Math = "",
) -> None:
    """`given` columns are printed, and `summed` ones added up as well."""
    figures, names = (bars.element.pencil.figures or 5) + 1, [bar.name for bar in bars.element.truss.bars]
    signs = bars.parities([values for _, values in (*given, *summed)])
    texts = [column(values, figures) for _, values in given]
    places = [column_places(values, figures + 1) for _, values in summed]
    texts += [[fixed(value, p) for value in values] for (_, values), p in zip(summed, places, strict=True)]

    def bar_rows(indices: Sequence[int]) -> list[Row]:
        rows = [(str(bars.numbers[i]), names[i], *(text[i] for text in texts)) for i in indices]
        return [Row(cells, "plain" if cells is rows[-1] else "") for cells in rows]

    def sum_row(label: str, totals: Sequence[float], kind: str) -> Row:
        cells = ("", label, *[""] * len(given), *(fixed(t, p) for t, p in zip(totals, places, strict=True)))
        return Row(cells, strong=kind == "total", kind=kind)

    total = sum_row("Σ", [float(values.sum()) for _, values in summed], "total")
    if signs:
        half = [float(values[bars.left].sum()) for _, values in summed]
        other = [sign * value for sign, value in zip(signs[len(given) :], half, strict=True)]
        rows = [
            *bar_rows(bars.left),
            sum_row("Left half", half, "subtotal"),
            sum_row("Right half", other, "mirror"),
            *bar_rows(bars.axis),
        ]
        rows[-1] = Row(rows[-1].cells, "plain", kind=rows[-1].kind)
    else:
        rows = bar_rows(bars.order)
    headings = ["No.", "Bar", *(heading for heading, _ in (*given, *summed))]
    w.table(headings, [*rows, total], "dl" + "d" * len(texts), caption, lead=2)
    if signs:
        reversed_ = [heading for (heading, _), sign in zip((*given, *summed), signs, strict=True) if sign < 0]
        named = tuple(part for heading in reversed_ for part in (heading, ", "))[:-1]
        w.note("The right half mirrors the left", (", with the sign reversed in ", named) if reversed_ else "", ".")
