"""Where a template has no reference or output column, what would stand there goes into the text."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from hardy.document.blocks import Block, Formula, Paragraph
from hardy.render.style import Style
from hardy.working.notation import Bold, Math, plain


def fold_margins(blocks: Sequence[Block], style: Style) -> Sequence[Block]:
    if style.ref_width and style.output_width:
        return blocks
    return [_folded(block, style) if isinstance(block, Paragraph | Formula) else block for block in blocks]


def _folded(block: Paragraph | Formula, style: Style) -> Block:
    ref = "" if style.ref_width else block.ref
    output = "" if style.output_width else block.output
    if isinstance(block, Paragraph):
        opening: Math = (Bold(f"{plain(ref)}."), " ") if ref else ""
        is_new = _bare(output) not in _bare(block.text)
        return replace(block, text=(opening, block.text, (" ", Bold(f"{plain(output)}.")) if is_new else ""))
    result: Math = (block.sides[-1], f"\u00a0{block.unit}" if block.unit else "")
    # Most outputs only repeat the result beside them.
    is_new = _bare(output) not in (_bare(result), _bare((block.sides[0], "=", result)))
    remarks = [("   [", remark, "]") for remark in (ref, output if is_new else "") if remark]
    return replace(block, sides=(*block.sides[:-1], (result, *remarks)), unit="")


def _bare(math: Math) -> str:
    return "".join(plain(math).casefold().split())
