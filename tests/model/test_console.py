"""Output survives a narrow encoding and a closed pipe."""

import os
import subprocess
import sys

import pytest

from hardy.cli.ascii_text import readable
from tests.support.cases import case_path

SOLVE = [sys.executable, "-m", "hardy", "solve", str(case_path("truss-frame-gabled"))]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("−wL²/12 = −12 × 6.00²/12 = −36.00 kN·m", "-wL^2/12 = -12 x 6.00^2/12 = -36.00 kN*m"),
        ("Pa²b", "Pa^2 b"),
        ("2.365×10⁻⁶ in⁴", "2.365x10^-6 in^4"),
        ("EIθ_B = Σα²λ + C_θ + H₀", "EI theta_B = Sum alpha^2 lambda + C_theta + H_0"),
        ("Dépôt Ж", "Depot \\u0416"),
    ],
)
def test_notation_is_spelled_out(text, expected):
    assert readable(text, "ascii") == expected


def test_names_keep_the_letters_that_the_encoding_has():
    assert readable("Dépôt, 10⁻³ m²", "cp1252") == "Dépôt, 10^-3 m^2"


def test_tables_stay_in_line():
    table = [
        "Sums of α and β",
        "Bar        γ²λ  Note",
        "-----  -------  ------",
        "U0-U1   −0.25   θ only",
        "Σ       10.125",
    ]
    assert readable("\n".join(table), "ascii").split("\n") == [
        "Sums of alpha and beta",
        "Bar    gamma^2 lambda  Note",
        "-----  --------------  ----------",
        "U0-U1          -0.25   theta only",
        "Sum            10.125",
    ]


@pytest.mark.parametrize(
    "settings",
    [
        {"PYTHONIOENCODING": "cp437"},
        {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONIOENCODING": ""},
    ],
)
def test_the_whole_working_in_a_narrow_encoding(settings):
    run = subprocess.run(SOLVE, capture_output=True, env=os.environ | settings, check=True)
    assert b"C_theta" in run.stdout
    assert run.stdout.isascii() and b"\\" not in run.stdout and not run.stderr


def test_a_closed_pipe_is_no_failure():
    with subprocess.Popen(SOLVE, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)
