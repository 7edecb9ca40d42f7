"""One model gives one result, however it is saved or typed."""

import codecs

import pytest

import hardy

TEXT = """\
title = "Dépôt – Müller"
units = { force = "kN", length = "m" }

[beam]
spans = [6, "6000 mm"]
supports = ["pin", "roller", "roller"]

[[loads]]
member = "AB"
w = 10

[[loads]]
member = "BC"
w = "10 kN/m"
direction = "down"
"""
SAVED = {
    "utf-8": TEXT.encode(),
    "byte-order mark": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.encode("utf-16"),
    "utf-16, big-endian": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
    "utf-16 with no mark": TEXT.encode("utf-16-le"),
    "Windows code page": TEXT.encode("cp1252"),
    "Windows line ends": TEXT.replace("\n", "\r\n").encode(),
    "old Mac line ends": TEXT.replace("\n", "\r").encode(),
}
RETYPED = [
    ('"pin"', '" PIN "'),
    ('"kN"', '"KN"'),
    ('"down"', '"Down"'),
    ("[beam]", "[ Beam ]"),
    ("[[loads]]", "[[Loads]]"),
    ("spans =", "SPANS\u00a0="),
    ("w = 10", "W = 10"),
    ('"AB"', '"AB "'),
]


def assert_two_equal_spans(model):
    assert model.title == "Dépôt – Müller"
    assert hardy.solve(model).end_moment("AB", "B") == pytest.approx(10 * 6**2 / 8)


@pytest.mark.parametrize("how", SAVED)
def test_saved(how, tmp_path):
    (tmp_path / "beam.toml").write_bytes(SAVED[how])
    assert_two_equal_spans(hardy.load(tmp_path / "beam.toml"))


@pytest.mark.parametrize(("plain", "typed"), RETYPED)
def test_retyped(plain, typed):
    assert plain in TEXT
    assert_two_equal_spans(hardy.loads(TEXT.replace(plain, typed, 1)))


def test_the_title_block_keeps_what_was_typed_without_quotes():
    model = hardy.loads(TEXT + "[project]\njob = 24.10\ndate = 2024-03-04\nrevision = 2")
    assert dict(model.project) == {"job": "24.10", "date": "2024-03-04", "revision": "2"}


@pytest.mark.parametrize(("content", "cause"), [(None, "cannot be read"), (b"%PDF\x00\x81\x8d" * 9, "not a text file")])
def test_what_is_no_model_file(content, cause, tmp_path):
    if content:
        (tmp_path / "beam.toml").write_bytes(content)
    with pytest.raises(hardy.InputError, match=f"beam.toml: .*{cause}"):
        hardy.load(tmp_path / "beam.toml")


@pytest.mark.parametrize("read", [hardy.load, hardy.loads, hardy.Model.from_dict, hardy.solve])
@pytest.mark.parametrize("argument", [None, 3, [1], b"x"])
def test_an_argument_of_the_wrong_kind(read, argument):
    with pytest.raises(hardy.InputError):
        read(argument)
