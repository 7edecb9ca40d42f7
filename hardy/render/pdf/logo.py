"""A firm's logo, embedded once however many sheets show it."""

from __future__ import annotations

import io
import warnings
from pathlib import Path

from PIL import Image, ImageOps
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from hardy.errors import InputError, Problem
from hardy.files import read_bytes

MAX_PIXELS = 40_000_000
# More than 500 to the inch at the size of the cover's logo.
_PRINTED_PIXELS = 1200


class Logo:
    def __init__(self, path: Path) -> None:
        data = read_bytes(path)
        try:
            with warnings.catch_warnings(action="ignore"):
                image: Image.Image = Image.open(io.BytesIO(data), formats=("PNG", "JPEG"))
                if image.width * image.height > MAX_PIXELS:
                    raise Image.DecompressionBombError
                image = ImageOps.exif_transpose(image).convert("RGBA")
        except Image.DecompressionBombError:
            cause = f"The logo passes the limit of {MAX_PIXELS:,} pixels."
            raise InputError(Problem(cause, "Save a smaller copy.", str(path))) from None
        except Exception:  # the image library raises whatever its decoder happens to meet
            raise InputError(Problem("The logo cannot be read.", "Name a PNG or JPEG file.", str(path))) from None
        image.thumbnail((_PRINTED_PIXELS, _PRINTED_PIXELS))
        self._image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("RGB")

    def size_within(self, width: float, height: float) -> tuple[float, float]:
        scale = min(width / self._image.width, height / self._image.height)
        return scale * self._image.width, scale * self._image.height

    def embed(self, canvas: Canvas) -> None:
        """Before the first page. From its pixels, since reportlab would put a digest of its path in the file."""
        canvas.beginForm("logo", 0, 0, 1, 1)
        canvas.drawImage(ImageReader(self._image), 0, 0, 1, 1)
        canvas.endForm()

    def draw(self, canvas: Canvas, left: float, bottom: float, width: float, height: float) -> None:
        canvas.saveState()
        canvas.transform(width, 0, 0, height, left, bottom)
        canvas.doForm("logo")
        canvas.restoreState()
