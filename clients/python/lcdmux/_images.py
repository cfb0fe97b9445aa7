"""Turns a file or a Pillow image into what SetImage takes. Pillow is needed only for its own."""
import io
import math
import os
import sys
from pathlib import Path
from typing import Any, Protocol

from ._errors import InvalidParameter
from ._values import Fields

PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"
FORMATS = {"1": "mono", "L": "gray", "RGB": "rgb", "RGBA": "rgba"}
MOST_SIDE = 4096
# As RGBA in base64 these still fit a message, and they are more than any glass has.
MOST_PIXELS = 2_500_000
MOST_FILE_BYTES = 4 * MOST_PIXELS


class PillowImage(Protocol):
    def getbands(self) -> tuple[str, ...]:
        ...


ImageSource = bytes | bytearray | memoryview | str | os.PathLike[str] | PillowImage


def image_data(image: ImageSource, options: Fields) -> tuple[Any, Fields]:
    """The bytes, and the options with what describes them."""
    if isinstance(image, (str, os.PathLike)):
        image = Path(image).read_bytes()
    if isinstance(image, (bytes, bytearray, memoryview)):
        data = bytes(image)
        if options.get("format") or _is_small_png(data):
            return data, options
        try:
            import PIL.Image
        except ImportError:
            return data, options
        try:
            return _pixels(PIL.Image.open(io.BytesIO(data)), options)
        except (OSError, SyntaxError, PIL.Image.DecompressionBombError) as error:
            raise InvalidParameter(f"the image cannot be read ({error}); raw pixels need format, "
                                   "source_width and source_height", "data") from None
    if "PIL.Image" in sys.modules and isinstance(image, sys.modules["PIL.Image"].Image):
        return _pixels(image, options)
    raise InvalidParameter("an image is a path, bytes or a Pillow image, not a "
                           f"{type(image).__name__}", "data")


def _is_small_png(data: bytes) -> bool:
    width, height = int.from_bytes(data[16:20]), int.from_bytes(data[20:24])
    return (data.startswith(PNG_SIGNATURE) and max(width, height) <= MOST_SIDE
            and len(data) <= MOST_FILE_BYTES)


def _pixels(image: Any, options: Fields) -> tuple[bytes, Fields]:
    from PIL import ImageOps

    image = ImageOps.exif_transpose(image)
    if image.mode.startswith("I"):
        # Sixteen bits of grey, which a plain conversion would clip to white.
        image = image.convert("I").point(lambda level: level * (1 / 256)).convert("L")
    if image.mode not in FORMATS or "transparency" in image.info:
        image = image.convert("RGBA")
    scale = min(MOST_SIDE / max(*image.size, 1),
                math.sqrt(MOST_PIXELS / max(image.width * image.height, 1)))
    if scale < 1:
        size = [max(1, int(side * scale)) for side in image.size]
        if options.get("fit") == "none":
            image = image.crop((0, 0, *size))
        else:
            image = (image.convert("L") if image.mode == "1" else image).resize(size)
    return image.tobytes(), {**options, "format": FORMATS[image.mode],
                             "source_width": image.width, "source_height": image.height}
