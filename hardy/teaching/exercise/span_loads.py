"""Round loads whose fixed-end moments are round too."""

from __future__ import annotations

from hardy.teaching.exercise.dice import Dice
from hardy.teaching.exercise.model_text import Data

_FORCES = range(20, 125, 5)
# Fixed-end moments in this range keep three or four figures at one decimal place.
_LEAST_MOMENT, _MOST_MOMENT = 15, 150


def _round(near: float, far: float) -> bool:
    """Whether both moments are whole or half numbers, and of a handy size."""
    halves = all(abs(2 * moment - round(2 * moment)) < 1e-9 for moment in (near, far))
    return halves and _LEAST_MOMENT <= max(near, far) <= _MOST_MOMENT


def uniform(dice: Dice, member: str, L: int) -> Data:
    sizes = [w for w in range(4, 49) if _round(w * L**2 / 12, w * L**2 / 12)]
    return {"member": member, "w": dice.pick(sizes)}


def central(dice: Dice, member: str, L: int) -> Data:
    sizes = [P for P in _FORCES if _round(P * L / 8, P * L / 8)]
    return {"member": member, "P": dice.pick(sizes), "at": L / 2}


def off_centre(dice: Dice, member: str, L: int) -> Data:
    places = [a for a in range(1, L) if 2 * a != L and L <= 5 * a <= 4 * L]
    pairs = [
        (P, a)
        for P in {*_FORCES, *range(24, 100, 6)}
        for a in places
        if _round(P * a * (L - a) ** 2 / L**2, P * a**2 * (L - a) / L**2)
    ]
    P, a = dice.pick(sorted(pairs))
    return {"member": member, "P": P, "at": a}


def triangular(dice: Dice, member: str, L: int) -> Data:
    w = dice.pick([w for w in range(6, 61) if _round(w * L**2 / 30, w * L**2 / 20)])
    return {"member": member, "w": dice.pick(([0, w], [w, 0]))}


def at_tip(dice: Dice, joint: str) -> Data:
    return {"joint": joint, "Fy": -dice.pick(range(10, 45, 5))}


def sideways(dice: Dice, joint: str) -> Data:
    return {"joint": joint, "Fx": dice.pick(range(10, 65, 5))}


def wind(dice: Dice, member: str, L: int) -> Data:
    sizes = [w for w in range(3, 19) if w * L**2 % 6 == 0]
    return {"member": member, "w": dice.pick(sizes), "direction": "right"}
