"""Bad input is refused with its line, its cause and a remedy. The line at fault is marked with #!."""

import re

import pytest

import hardy

UNITS = 'units = { force = "kN", length = "m" }\n'
BEAM = UNITS + '[beam]\nspans = [6, 8]\nsupports = ["fixed", "roller", "pin"]\n'
FRAME = UNITS + '[joints]\nA = [0, 0]\nB = [0, 4]\nC = [6, 4]\n[supports]\nA = "fixed"\nC = "pin"\n[members]\nAB = {}\n'
ON_SPAN = BEAM + '[[loads]]\nmember = "AB"\n'
ON_JOINT = BEAM + 'EI = 1e4\n[[loads]]\njoint = "B"\n'
TRUSS = FRAME + 'BC = { truss = "t" }\n[trusses.t]\ntype = "pratt"\ndepth = 1\nchord = 1\ndiagonal = 1\n'

FAULTS = [
    ("format = 2 #!\n" + BEAM, "format 2.*newer hardy"),
    (BEAM.replace('"kN"', '"kg"').replace("}", "} #!"), 'Did you mean "kgf"'),
    (BEAM + 'title = "Beam" #!', "belongs at the top of the file"),
    (BEAM + "I = [1, 2, 3] #!", "2 span.s., but 3 values of I"),
    (BEAM + "[members]\nBA = { hinges = ['B'] } #!", 'no span "BA". Did you mean "AB"'),
    (BEAM + "[joints] #!\nA = [0, 0]", "makes its own joints"),
    (FRAME + "BC = { I = 0 } #!", "greater than zero"),
    (FRAME + "BC = { I = nan } #!", "must be finite"),
    (FRAME + "BC = { I = true } #!", "Expected a second moment of area, not true"),
    (FRAME + 'BC = { I = "3 m" } #!', "is not a second moment of area"),
    (FRAME + "BC = { I = 1, i = 2 } #!", "given twice"),
    (FRAME + "BC = { I = 1, EI = 2 } #!", "Both EI and I"),
    (FRAME + "BC = { E = 2e8 } #!", "E is given without I"),
    (FRAME + "BC = { EI = 1, G = 3 } #!", "both G and shear_area"),
    (FRAME + 'BC = { hinges = ["A"] } #!', "not an end of BC"),
    (FRAME + 'BC = { from = "B", to = "B" } #!', "no length"),
    (FRAME + 'BC = { from = "B", to = "c" } #!', 'Did you mean "C"'),
    (FRAME + "beam = {} #!", "does not spell two of the joints"),
    (FRAME + "BC = { segments = [{ length = 5, I = 1 }] } #!", "add up to 5, but the member is 6 long"),
    (FRAME + "BC = { K = 4 } #!", "K and carry_over go together"),
    (FRAME + "BC = { K = [4, 8], carry_over = 0.5 } #!", "must be the same at both ends"),
    (FRAME + "BC = { K = 4, carry_over = 1.2 } #!", "multiply to 1 or more"),
    (FRAME + 'BC = { K = 4, carry_over = 0.5 }\n[[loads]] #!\nmember = "BC"\nw = 1', "Add fem"),
    (FRAME + "BC = {}\n[defaults]\nI = 1\nEI = 2 #!", "Both EI and I"),
    (FRAME.replace("AB = {}", "AB = {} #!") + "BC = { EI = 5 }", "AB has only a relative stiffness"),
    (FRAME.replace("[6, 4]", "[6, 4] #!"), "No member meets joint C"),
    (FRAME.replace('"pin"', "{ ky = 5 } #!") + "BC = {}", "A spring needs real stiffnesses"),
    (FRAME.replace('"pin"', '{ hold = ["y"], ky = 5 } #!') + "BC = {}\n[defaults]\nEI = 1", "would do nothing"),
    (FRAME.replace("[6, 4]", "[6,5, 4] #!") + "BC = {}", "decimal comma"),
    (TRUSS + "rise = 1\npanels = 5 #!", "even number"),
    (TRUSS.replace('BC = { truss = "t" }', 'CB = { truss = "t" } #!') + "panels = 4", "from its left joint"),
    (TRUSS + 'panels = 4\n[[loads]]\nmember = "BC"\nFy = 1\nnode = "U9" #!', 'no node "U9"'),
    (TRUSS + 'panels = 4\n[[loads]]\nmember = "BC"\nat = 1\nM = 1 #!', "cannot take a couple"),
    (BEAM + "[loads] #!\nw = 1", r"Start each one with \[\[loads\]\]"),
    (BEAM + '[[loads]] #!\nmember = "AB"\nP = 1', "needs at"),
    (BEAM + '[[loads]] #!\nmember = "AB"\nP = 1\nw = 1', "both w and P"),
    (BEAM + '[[loads]] #!\nmember = "AB"\nFy = 1\nat = 1', "A force within a span is P"),
    (BEAM + '[[loads]] #!\nmember = "AB"\nw = 1\nstart = 4\nend = 2', "starts at 4 and ends at 2"),
    (BEAM + '[[loads]] #!\njoint = "B"\nsettlement = 0.01', "Support movement needs real stiffnesses"),
    (BEAM + '[[loads]] #!\nmember = "AB"\ndT = 5\nalpha = 1e-5', "Temperature needs real stiffnesses"),
    (ON_SPAN + "w = 1\nat = 2 #!", "at does not apply"),
    (ON_SPAN + "w = 1\nfem = [1, 2] #!", "only for a member given by its constants"),
    (ON_SPAN + 'w = 1\ndirection = "right"\nprojected = true #!', "projected length is zero"),
    (ON_SPAN + 'w = 1\ndirection = "clockwise" #!', "w is a force"),
    (ON_SPAN + 'w = "1,500 kN/m" #!', "thousands or decimals"),
    (ON_SPAN + "w = 1\n[combinations]\nU = { D = 1.2 } #!", 'no load case "D"'),
    (ON_JOINT + "P = 1 #!", "does not apply to a joint"),
    (ON_JOINT + 'Fy = 1\ndirection = "down" #!', "Fy upward"),
    (ON_JOINT + "dx = 0.01 #!", "No support holds B in the direction of dx"),
    (BEAM + '[analysis]\norder = ["B", "Z"] #!', 'no joint "Z"'),
    (BEAM + '[analysis]\nmethod = "moment distribution" #!', 'Did you mean "distribution"'),
    (BEAM.replace('"fixed", "roller", "pin"]', '"free", "free", "free"] #!'), "no supports"),
    # What is not TOML at all gets a hint.
    (ON_SPAN + "direction = “up” #!", "curly quotes"),
    (ON_SPAN + "w = 1,5 #!", "decimal comma"),
    (ON_SPAN + "w = −5 #!", "typographic minus"),
    (ON_SPAN + "w = .5 #!", "digit on each side"),
    (ON_SPAN + "w = 10 kN/m #!", "goes in quotes"),
    (ON_SPAN + "w = (1, 2) #!", "square brackets"),
    (ON_SPAN + "w: 1 #!", "Put ="),
    (ON_SPAN + "direction = up #!", "Words go in quotes"),
    (ON_SPAN + "projected = True #!", "small letters"),
    (ON_SPAN + 'member = "BC" #!', "given twice"),
    (ON_SPAN + "w\u200b = 1 #!", "invisible character"),
    (FRAME + "BC = { #!\nI = 2 }", "stays on one line"),
    (BEAM + "[combinations]\nD+L = { default = 1 } #!", "A name with anything but"),
    (BEAM + '[project]\nlogo = "C:\\Users\\logo.png" #!', "backslash"),
    ('title = "A – B" x #!\n' + BEAM, "Check the quotes"),
    ("```toml #!\n" + BEAM, "backticks"),
]


def problems_in(text):
    with pytest.raises(hardy.InputError) as refusal:
        hardy.solve(hardy.loads(text))
    return refusal.value.problems


def marked_lines(text):
    return [number for number, line in enumerate(text.split("\n"), 1) if "#!" in line]


@pytest.mark.parametrize(("text", "message"), FAULTS, ids=[message for _, message in FAULTS])
def test_fault(text, message):
    (problem,) = problems_in(text)
    assert re.search(message, str(problem))
    assert [problem.line] == marked_lines(text) and problem.remedy


@pytest.mark.parametrize(
    "text",
    [
        FRAME
        + 'BC = { Ix = 2 } #!\n[[loads]]\nmember = "AB"\nP = 1\nat = 99 #!\n[[loads]]\njoint = "Z" #!\nFx = 1\n'
        + '[[loads]]\nmember = "AB"\nw = "3 m" #!\n[analysis]\ncycles = 0 #!',
        ON_SPAN + "w = 1,5 #!\nstart = 1\ndirection = “up” #!\n[[loads]]\nmember = BC #!\n",
        'notes = """\n[beam]\nx = 1 # "\n"""\n'
        + UNITS
        + '[beam]\nsupports = [\n"pin",\n"roler", #!\n]\nspans = [\n-1, #!\n]',
    ],
)
def test_every_fault_comes_at_once(text):
    assert [problem.line for problem in problems_in(text)] == marked_lines(text)


def test_missing_units_are_never_assumed():
    assert "The units are missing" in str(problems_in(BEAM.removeprefix(UNITS))[0])


def test_a_wrong_keyword_of_solve():
    with pytest.raises(hardy.InputError, match='Did you mean "cycles"'):
        hardy.solve(hardy.loads(BEAM), cylces=3)
