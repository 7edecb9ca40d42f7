"""Mathematics as HTML. Unlike MathML it breaks across lines in every browser, and needs no special font."""

from __future__ import annotations

import re

from hardy.render.inline import LOWERED, NEGATIVE_POWER
from hardy.render.svg import literal
from hardy.working.notation import Bold, Brackets, Fraction, Math, Symbol

_OPERATOR = re.compile(" ([=+−×]) ")


def math_html(math: Math) -> str:
    if isinstance(math, str):
        # An operator goes down with the term that follows it.
        text = _OPERATOR.sub(" \\1\u00a0", literal(math))
        return NEGATIVE_POWER.sub(lambda power: f"<sup>{power[0].translate(LOWERED)}</sup>", text)
    if isinstance(math, tuple):
        return "".join(
            f'<span class="power">{part}</span>'
            if part in ("²", "³", "⁴") and index and _is_tall(math[index - 1])
            else math_html(part)
            for index, part in enumerate(math)
        )
    if isinstance(math, Symbol):
        base = f"<i>{literal(math.base)}</i>" if math.italic else literal(math.base)
        return f"{base}<sub>{literal(math.sub)}</sub>" if math.sub else base
    if isinstance(math, Bold):
        return f"<b>{literal(math.text)}</b>"
    if isinstance(math, Brackets):
        marks = [f'<span class="tall">{mark}</span>' if _is_tall(math) else mark for mark in "()"]
        return math_html(math.inner).join(marks)
    # The unseen marks make a fraction read rightly when it is copied or spoken.
    return (
        f'<span class="frac"><span class="top">{_unseen("(")}{math_html(math.top)}{_unseen(")/(")}</span>'
        f'<span class="bottom">{math_html(math.bottom)}{_unseen(")")}</span></span>'
    )


def _unseen(text: str) -> str:
    return f'<span class="unseen">{text}</span>'


def _is_tall(math: Math) -> bool:
    if isinstance(math, tuple):
        return any(map(_is_tall, math))
    return _is_tall(math.inner) if isinstance(math, Brackets) else isinstance(math, Fraction)
