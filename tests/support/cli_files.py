"""Small files with known faults, for the tests of the command."""
import os

from png_parts import chunk, image_stream, png_file, rgba_apng
from webp_parts import riff_chunk, webp_file

HOSTILE_NAMES = [
    "a b.png", " lead.png", "new\nline.png", "tab\t.png", "cr\r.png", "\x1b[31mred.png",
    "100%41.png", "#hash.png", "-dash.png", "quo\"te'.png", "back\\slash.png", "*[x].png",
    "caf\u00e9.png", os.fsdecode(b"\xff\xfe.png"), "::error::x.png", "<b>&.png",
]


def png(width=2, height=2, pixels=None, depth=8, bad_rows=0, before=b"") -> bytes:
    """RGBA. The first bad_rows rows have an illegal filter type."""
    row_size = width * depth // 2
    stream = image_stream(pixels or bytes(row_size * height), row_size, bad_rows)
    return png_file(width, height, before, chunk(b"IDAT", stream), depth=depth)


def apng(*frames: bytes) -> bytes:
    """An animation of one RGBA pixel, of 4 or 8 bytes."""
    return rgba_apng([(1, 1, 0, 0, 0, 0, pixel) for pixel in frames], 2 * len(frames[0]))


def pam(width: int, height: int, depth: int, maxval: int, raster: bytes) -> bytes:
    header = f"P7\nWIDTH {width}\nHEIGHT {height}\nDEPTH {depth}\nMAXVAL {maxval}\nENDHDR\n"
    return header.encode() + raster


GOOD = png()
BAD = png(bad_rows=1)
BAD_RULE = "png/filter-type"
# A key frame of 2x2 pixels with a first partition of 16 bytes.
LOSSY = webp_file(riff_chunk(
    b"VP8 ", (0x10 | 16 << 5).to_bytes(3, "little") + b"\x9d\x01\x2a\2\0\2\0" + bytes(32)))
