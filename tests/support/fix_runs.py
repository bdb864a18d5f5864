"""Running pixvet fix, and small files for it."""
import json
import random

from png_parts import chunk, image_stream, png_file
from support import pixvet


def fix(*arguments, **options) -> list:
    """The file records of `pixvet fix --format json`."""
    return json.loads(pixvet("fix", "--format", "json", *arguments, **options).stdout)["files"]


def noise_stream(side: int, seed: int = 1) -> bytes:
    return image_stream(random.Random(seed).randbytes(side * side * 4), side * 4)


def noise_png(side: int = 4, *extra: bytes, piece: int = 8192, seed: int = 1) -> bytes:
    """The extra chunks come before the IDATs."""
    stream = noise_stream(side, seed)
    idats = [chunk(b"IDAT", stream[i:i + piece]) for i in range(0, len(stream), piece)]
    return png_file(side, side, *extra, *idats)
