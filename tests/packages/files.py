"""Small inputs, and what can be read back from a PDF."""

from pathlib import Path

import pypdfium2

ROOT = Path(__file__).parents[2]


def write(path, text):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(text, encoding="utf-8")


def beam(title, w=10, more=""):
    """Two spans of 6 m under a uniform load, so the moment over the middle support is 4.5 w."""
    return (
        f"title = '{title}'\n"
        'units = { force = "kN", length = "m" }\n'
        f'loads = [{{ member = "AB", w = {w} }}, {{ member = "BC", w = {w} }}]\n'
        f'beam = {{ spans = [6, 6], supports = ["pin", "roller", "roller"] }}\n{more}\n'
    )


def logo(path, colour="red"):
    from PIL import Image

    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Image.new("RGB", (60, 30), colour).save(path)


def opened(path):
    return pypdfium2.PdfDocument(Path(path).read_bytes())


def pages(path):
    """The text of each page, with single spaces."""
    return [" ".join(page.get_textpage().get_text_range().split()) for page in opened(path)]


def text(path):
    return " ".join(pages(path))


def bookmarks(path):
    """Each as (level, title, sheet number)."""
    document = opened(path)
    return [(mark.level, mark.get_title(), mark.get_dest().get_index() + 1) for mark in document.get_toc()]


def has_colour(path, page, colour):
    image = opened(path)[page].render(scale=0.5).to_pil().convert("RGB")
    return any(found == colour for _, found in image.getcolors(1 << 20))
