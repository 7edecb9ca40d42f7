"""How one student works and writes."""

import math
from dataclasses import dataclass


@dataclass
class Habits:
    sign: int
    order: str
    one_line: bool
    shortcut: bool
    propped: bool
    halves: bool
    decimals: int
    factor_digits: int | None
    rounding: str
    cycles: int
    last_carry: str
    subtotal: bool
    rows: frozenset
    hides_far_ends: bool
    trims_zeros: bool

    def shown(self, value, decimals=None):
        scale = 10 ** (self.decimals if decimals is None else decimals)
        return (
            math.copysign(math.floor(abs(value) * scale + (1e-7 if self.rounding == "cut" else 0.5000001)), value)
            / scale
        )

    def kept(self, value):
        """A spreadsheet goes on with the digits that it does not show."""
        return value if self.rounding == "hidden" else self.shown(value)

    def text(self, value, decimals=None):
        decimals = self.decimals if decimals is None else decimals
        text = f"{self.shown(value, decimals) + 0.0:.{decimals}f}"
        return text.rstrip("0").rstrip(".") if self.trims_zeros and "." in text else text


def any_habits(rng):
    order = rng.choice(["together", "together", "in turn", "largest", "random"])
    shortcut = rng.random() < 0.6
    rows = {name for name, share in (("DF", 0.93), ("K", 0.3), ("COF", 0.25), ("Joint", 0.5)) if rng.random() < share}
    return Habits(
        sign=rng.choice([1, 1, -1]),
        order=order,
        one_line=order != "together" and rng.random() < 0.4,
        shortcut=shortcut,
        propped=shortcut and rng.random() < 0.5,
        halves=rng.random() < 0.7,
        decimals=rng.choice([0, 1, 1, 2, 2, 2, 3]),
        factor_digits=rng.choice([2, 3, 3, 4, None]),
        rounding=rng.choice(["nearest", "nearest", "nearest", "remainder", "hidden", "cut"]),
        cycles=rng.choice([2, 3, 4, 5, 12, 12]),
        last_carry=rng.choice(["none", "fixed ends", "all"]),
        subtotal=rng.random() < 0.15,
        rows=frozenset(rows),
        hides_far_ends=rng.random() < 0.25,
        trims_zeros=rng.random() < 0.4,
    )
