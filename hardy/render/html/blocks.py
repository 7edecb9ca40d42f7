"""The blocks of a document as HTML."""

from __future__ import annotations

from hardy.document.blocks import Block, Figure, Formula, Heading, Listing, Panel, Paragraph, Table
from hardy.document.drawing import Label
from hardy.render.html.notation import math_html
from hardy.render.html.tables import table_html
from hardy.render.svg import draw_panel, drawing_svg, literal
from hardy.working.notation import Math, plain

# In points: the room for a figure between the margins, across the page, and on a phone.
_COLUMN, _PAGE, _PHONE = 375.0, 500.0, 265.0
# A drawing with more labels than this would be a tangle if it were drawn again for a phone, so it scrolls instead.
_FEW_LABELS = 24
# Screen type is larger than the type on paper, and drawings keep in step with it.
_SCREEN_SCALE = 1.18


def block_html(block: Block) -> str:
    if isinstance(block, Heading):
        tag, name = f"h{block.level + 1}", f' id="{literal(block.anchor)}"' if block.anchor else ""
        number = f'<span class="number">{literal(block.number)}</span> ' if block.number else ""
        return f"<{tag}{name}>{number}{literal(block.text)}</{tag}>"
    if isinstance(block, Paragraph):
        return _line(f"{block.tone}{' lead' * block.lead}", math_html(block.text), block.ref, block.output)
    if isinstance(block, Formula):
        first, *others = map(math_html, block.sides)
        sides = [first, *(f"=\u00a0{side}" for side in others)]
        sides[-1] += f"\u00a0{math_html(block.unit)}" if block.unit else ""
        written = " ".join(f'<span class="side">{side}</span>' for side in sides)
        return _line("formula", written, block.ref, block.output)
    if isinstance(block, Table):
        return table_html(block)
    if isinstance(block, Figure):
        return _figure(block)
    assert isinstance(block, Listing)
    return "<pre>{}</pre>".format("\n".join(map(literal, block.lines)))


def _line(kind: str, content: str, ref: Math, output: Math) -> str:
    before, after = (
        f'<p class="{name}">{math_html(text)}</p>' if text else "" for name, text in (("ref", ref), ("output", output))
    )
    return f'<div class="line {kind}">{before}<p class="text">{content}</p>{after}</div>'


def _figure(figure: Figure) -> str:
    each = (_PAGE if figure.wide else _COLUMN) / sum(panel.share for panel in figure.panels)
    gap = 8 * (len(figure.panels) > 1)
    panels = (_panel(panel, each * panel.share - gap, figure.height) for panel in figure.panels)
    return f'<div class="figures{" wide" * figure.wide}">{"".join(panels)}</div>'


def _panel(panel: Panel, width: float, height: float) -> str:
    drawing, title = draw_panel(panel, width, height), plain(panel.caption)
    svg = drawing_svg(drawing, title, _SCREEN_SCALE)
    if drawing.width <= 1.1 * _PHONE:
        drawn = f"<div>{svg}</div>"
    elif sum(isinstance(shape, Label) for shape in drawing.shapes) > _FEW_LABELS:
        drawn = f'<div class="scroll" tabindex="0" style="--least:{1.2 * drawing.width:.0f}px">{svg}</div>'
    else:
        narrow = drawing_svg(draw_panel(panel, _PHONE, height), title, _SCREEN_SCALE)
        drawn = f'<div class="broad">{svg}</div><div class="narrow" hidden>{narrow}</div>'
    caption = f"<figcaption>{math_html(panel.caption)}</figcaption>" if panel.caption else ""
    return f'<figure style="--share:{panel.share:.3g}">{drawn}{caption}</figure>'
