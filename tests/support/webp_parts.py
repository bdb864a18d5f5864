"""Puts WebP files together, without any of our C code."""
import struct


def riff_chunk(fourcc: bytes, data: bytes) -> bytes:
    return fourcc + struct.pack("<I", len(data)) + data + bytes(len(data) % 2)


def webp_file(*chunks: bytes) -> bytes:
    return riff_chunk(b"RIFF", b"WEBP" + b"".join(chunks))


def solid_stream(width: int, height: int, rgba: tuple[int, int, int, int]) -> bytes:
    """VP8L of one colour. Its codes take no bits, so any size takes the same few bytes."""
    fields = [(0x2F, 8), (width - 1, 14), (height - 1, 14), (1, 1), (0, 3), (0, 3)]
    for symbol in (rgba[1], rgba[0], rgba[2], rgba[3], 0):
        fields += [(1, 1), (0, 1), (1, 1), (symbol, 8)]
    bits = "".join(f"{value:0{count}b}" for value, count in reversed(fields))
    return int(bits, 2).to_bytes((len(bits) + 7) // 8, "little")


def webp(width: int = 2, height: int = 2, rgba: tuple[int, int, int, int] = (1, 2, 3, 4)) -> bytes:
    return webp_file(riff_chunk(b"VP8L", solid_stream(width, height, rgba)))
