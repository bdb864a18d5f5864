"""Puts PNG files together, without any of our C code."""
import struct
import zlib

SIGNATURE = b"\x89PNG\r\n\x1a\n"
GREY, INDEXED, GREY_ALPHA, RGBA = 0, 3, 4, 6
BAD_FILTER_TYPE = 9


def chunk(kind: bytes, data: bytes = b"", crc_error: int = 0) -> bytes:
    crc = zlib.crc32(kind + data) ^ crc_error
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", crc)


def png_file(width: int, height: int, *chunks: bytes, depth: int = 8, color_type: int = RGBA,
             interlace: int = 0) -> bytes:
    """These chunks between IHDR and IEND."""
    header = struct.pack(">IIBBBBB", width, height, depth, color_type, 0, 0, interlace)
    return b"".join([SIGNATURE, chunk(b"IHDR", header), *chunks, chunk(b"IEND")])


def image_stream(pixels: bytes, row_size: int, bad_rows: int = 0) -> bytes:
    """Unfiltered rows, of which the first bad_rows have an illegal filter type."""
    return zlib.compress(b"".join(
        bytes([BAD_FILTER_TYPE if y < bad_rows else 0]) + pixels[start:start + row_size]
        for y, start in enumerate(range(0, len(pixels), row_size))), 1)


def animation_control(frame_count: int) -> bytes:
    return chunk(b"acTL", struct.pack(">II", frame_count, 0))


def frame_control(number: int, width: int, height: int, x: int = 0, y: int = 0, dispose: int = 0,
                  blend: int = 0) -> bytes:
    return chunk(b"fcTL",
                 struct.pack(">5IHHBB", number, width, height, x, y, 1, 10, dispose, blend))


def frame_data(number: int, stream: bytes) -> bytes:
    return chunk(b"fdAT", struct.pack(">I", number) + stream)


def rgba_apng(frames: list, depth: int = 8) -> bytes:
    """Each frame is (width, height, x, y, dispose_op, blend_op, pixels); the first is IDAT."""
    chunks = [animation_control(len(frames))]
    for index, (width, *fields, pixels) in enumerate(frames):
        number, stream = max(2 * index - 1, 0), image_stream(pixels, width * depth // 2)
        chunks.append(frame_control(number, width, *fields))
        chunks.append(frame_data(number + 1, stream) if index else chunk(b"IDAT", stream))
    return png_file(*frames[0][:2], *chunks, depth=depth)
