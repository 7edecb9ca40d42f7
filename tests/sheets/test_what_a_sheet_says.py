"""A sheet must not leave a reader with a smaller number than the true one."""

import pytest

import hardy
from hardy.document.blocks import Figure, Paragraph, Table
from hardy.render.fonts import Fonts
from hardy.render.pdf.layout import Layout
from hardy.render.pdf.strips import figure_strips
from hardy.render.style import Style
from hardy.render.typeset import Typesetter
from hardy.working.notation import plain
from tests.sheets.reading import ROOT, calculate, sheet_of, solved
from tests.support import models


def sentences(document):
    return " ".join(plain(block.text) for block in document.blocks if isinstance(block, Paragraph))


def test_a_flat_truss_shows_its_thrust_in_the_bearing_chord():
    # Kruse's frame: 7617.22 in the middle of the top chord, and a thrust equal to the right column's shear, 472.785.
    document = sheet_of(solved(ROOT / "examples/truss-frame-flat.toml"))
    table = next(b for b in document.blocks if isinstance(b, Table) and "With thrust" in b.headings)
    forces = {row.cells[1]: [calculate(cell) for cell in row.cells[-3:-1]] for row in table.rows}
    assert forces["U2-U3"] == pytest.approx([-7617.22, -7617.22 - 472.785], rel=1e-3)
    assert forces["L2-L3"] == pytest.approx([6826.41, 6826.41], rel=1e-3)
    assert "Bar forces leave out the frame’s direct thrust" in sentences(document)


def test_the_summary_says_which_deflections_are_not_known():
    model = models.frame(
        {"A": [0, 0], "B": [6, 0], "C": [12, 0]},
        {"A": "fixed", "B": "roller", "C": "pin"},
        {"AB": {"EI": 2e4}, "BC": {"K": 13333, "carry_over": 0.5}},
        {"member": "BC", "w": 10, "fem": [-30, 30]},
    )
    assert "The deflection within BC is not known" in sentences(sheet_of(hardy.solve(hardy.Model.from_dict(model))))


def test_a_figure_that_shrinks_to_fit_a_page_stays_to_scale():
    layout = Layout(Style(), Typesetter(Fonts()), (595, 842), 54, 567, 740, 38)
    scales = []

    def watched(panel):
        def draw(*room):
            scales.append((drawing := panel.draw(*room)).scale)
            return drawing

        return type(panel)(draw)

    document = sheet_of(solved(ROOT / "examples/truss-frame-two-bays.toml"))
    shrunk = 0
    for figure in (block for block in document.blocks if isinstance(block, Figure)):
        (whole,) = figure_strips(Figure((watched(figure.panels[0]),), figure.height, figure.wide), layout)
        full = scales[-1]
        for share in (0.95, 0.85, 0.7):
            if whole.shrink(share * whole.height):
                shrunk += 1
                assert scales[-1] >= 0.75 * full
    assert shrunk
