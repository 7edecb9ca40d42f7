"""Redraws the README's picture from examples/portal.toml. Run: python docs/make_picture.py"""

import tempfile
from pathlib import Path

import pypdfium2 as pdfium
from PIL import Image, ImageOps

import hardy

ROOT = Path(__file__).parents[1]
GAP = 14


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        sheet = Path(folder) / "portal.pdf"
        hardy.write_sheet(hardy.solve(hardy.load(ROOT / "examples/portal.toml")), sheet)
        pages = list(pdfium.PdfDocument(sheet.read_bytes()))
    shown = [
        next(page for page in pages if phrase in page.get_textpage().get_text_range())
        for phrase in ("Summary", "Balance 1", "on the tension side")
    ]
    images = [ImageOps.expand(page.render(scale=3.9).to_pil().convert("L").reduce(3), 1, 170) for page in shown]
    picture = Image.new("L", (sum(image.width + GAP for image in images) - GAP, images[0].height), 255)
    for index, image in enumerate(images):
        picture.paste(image, (index * (image.width + GAP), 0))
    picture.save(ROOT / "docs/sheet.png", optimize=True)


if __name__ == "__main__":
    main()
