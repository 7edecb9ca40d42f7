"""Quantities as engineers write them. Expected values use the exact definitions of the inch and the pound."""

import pytest

from hardy.model import units as u

INCH, FOOT, KIP = 0.0254, 0.3048, 4.4482216152605
KN_AND_M = u.Units("kN", "m")


def each(table):
    return [(dimension, text, expected) for dimension, rows in table.items() for text, expected in rows.items()]


READ = {
    u.LENGTH: {
        "6 1/2 in": 6.5 * INCH,
        "6-1/2 in": 6.5 * INCH,
        '6½"': 6.5 * INCH,
        "12'-6\"": 12.5 * FOOT,
        "12’-6”": 12.5 * FOOT,
        "-12'-6\"": -12.5 * FOOT,
        "12 ft 6 in": 12.5 * FOOT,
        "12 ft. 6 1/2 in.": 150.5 * INCH,
        "  6500   MM ": 6.5,
        "−.5 metres": -0.5,
        "1e3mm": 1,
        "4.5": 4.5,
    },
    u.FORCE: {"5 k": 5 * KIP, "5 kips": 5 * KIP, "500 lbs": KIP / 2, "5 KN": 5, "2 MN": 2000, "1 tf": 9.80665},
    u.LINE_LOAD: {"4000 lb/ft": 4 * KIP / FOOT, "2 klf": 2 * KIP / FOOT, "10 kN per m": 10, "3 N/mm": 3},
    u.MOMENT: {
        "10 kNm": 10,
        "10 kN·m": 10,
        "10 kN-m": 10,
        "1 kip-ft": KIP * FOOT,
        "1 ft-kips": KIP * FOOT,
        "1e6 Nmm": 1,
    },
    u.INERTIA: {
        "349 cm4": 349e-8,
        "394.5 in^4": 394.5 * INCH**4,
        "394.5 in⁴": 394.5 * INCH**4,
        "200×10⁶ mm⁴": 2e-4,
        "200 x 10^6 mm^4": 2e-4,
        "200(10^6) mm4": 2e-4,
        "2×10⁻⁴ m⁴": 2e-4,
    },
    u.STRESS: {"2.1e5 N/mm2": 2.1e8, "200 GPa": 2e8, "29000 ksi": 29000 * KIP / INCH**2, "200 N·mm⁻²": 2e5},
    u.RIGIDITY: {"8000 kNm2": 8000, "8000 kN·m²": 8000, "8e12 N mm^2": 8000},
    u.ROTATION_STIFFNESS: {"50 kNm/rad": 50, "50 kNm": 50, "1 kNm/mrad": 1000},
    u.ANGLE: {"2 mrad": 0.002, "180°": 3.141592653589793, "5 mm/m": 0.005},
    u.TEMPERATURE: {"30 °C": 30, "-30 K": -30},
    u.EXPANSION: {"12e-6 /C": 12e-6, "12×10⁻⁶/K": 12e-6},
}
REFUSED = {
    u.LENGTH: {
        "1,500 m": "thousands or decimals",
        "1,5 m": "thousands or decimals",
        "1 500 mm": "thousands separator",
        "1'500 mm": "thousands separator",
        "6 kN": "is not a length",
        "6 m²": "is not a length",
        "5 m deg": "is not a length",
        "12'-6": "is not a unit",
        "3-4 m": "is not a unit",
        "6 m 50 cm": "is not a unit",
        "6 3/2 in": "not a proper fraction",
        "1/0 m": "not a proper fraction",
        "six": "does not start with a number",
        "": "does not start with a number",
        "6 mtr": "not a known unit",
    },
    u.FORCE: {"5 t": "a mass, or one of several tons", "5 mN": "milli or mega"},
    u.MOMENT: {"10 kN/m": "is not a moment", "10 kNm/deg": "is not a moment", "5 km": "not a known unit"},
    u.STRESS: {"2 kN/m m": "how much"},
    u.TEMPERATURE: {"50 °F": "not a unit that hardy takes"},
    u.NUMBER: {"1.5 m/m": "is not a plain number"},
}


@pytest.mark.parametrize(("dimension", "text", "value"), each(READ))
def test_read(dimension, text, value):
    assert u.read_quantity(text, dimension, KN_AND_M) == pytest.approx(value, rel=1e-13)


@pytest.mark.parametrize(("dimension", "text", "cause"), each(REFUSED))
def test_refused(dimension, text, cause):
    with pytest.raises(u.QuantityError, match=cause):
        u.read_quantity(text, dimension, KN_AND_M)


def test_a_conversion_leaves_no_binary_dust():
    assert u.read_quantity("150 in", u.LENGTH, u.Units("kip", "ft")) == 12.5
