"""Puts PNG files together, for tests whose input is too large or too varied for the corpus."""
import struct
import zlib

SIGNATURE = b"\x89PNG\r\n\x1a\n"


def chunk(kind: bytes, data: bytes = b"") -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def rgba_png(width: int, height: int, *chunks: bytes) -> bytes:
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0))
    return b"".join([SIGNATURE, header, *chunks, chunk(b"IEND")])


def rgba_stream(width: int, pixels: bytes) -> bytes:
    rows = (pixels[start:start + 4 * width] for start in range(0, len(pixels), 4 * width))
    return zlib.compress(b"".join(b"\0" + row for row in rows))


def rgba_apng(frames: list) -> bytes:
    """Each frame is (width, height, x, y, dispose_op, blend_op, pixels); the first is IDAT."""
    chunks = [chunk(b"acTL", struct.pack(">II", len(frames), 0))]
    for index, (width, height, x, y, dispose, blend, pixels) in enumerate(frames):
        number, stream = max(2 * index - 1, 0), rgba_stream(width, pixels)
        control = struct.pack(">5IHHBB", number, width, height, x, y, 1, 10, dispose, blend)
        chunks.append(chunk(b"fcTL", control))
        chunks.append(chunk(b"fdAT", struct.pack(">I", number + 1) + stream) if index
                      else chunk(b"IDAT", stream))
    return rgba_png(*frames[0][:2], *chunks)
