"""Cuts streams and metadata out of files that may be damaged, as seeds for the bare targets."""
import zlib
from typing import Iterator

PNG_SIGNATURE_SIZE = 8
RIFF_HEADER_SIZE = 12
FRAME_HEADER_SIZE = 16
XMP_KEYWORD = b"XML:com.adobe.xmp\0"


def png_chunks(file: bytes, name: bytes) -> Iterator[bytes]:
    at = PNG_SIGNATURE_SIZE
    while file.startswith(b"\x89PNG") and at + 8 <= len(file):
        size = int.from_bytes(file[at:at + 4], "big")
        if file[at + 4:at + 8] == name:
            yield file[at + 8:at + 8 + size]
        at += size + 12


def riff_chunks(file: bytes, name: bytes) -> Iterator[bytes]:
    """Those inside frames too."""
    at = RIFF_HEADER_SIZE
    while file.startswith(b"RIFF") and at + 8 <= len(file):
        size = int.from_bytes(file[at + 4:at + 8], "little")
        if file[at:at + 4] == name:
            yield file[at + 8:at + 8 + size]
        at += 8 + (FRAME_HEADER_SIZE if file[at:at + 4] == b"ANMF" else size + size % 2)


def inflated(stream: bytes) -> bytes:
    try:
        return zlib.decompressobj().decompress(stream, 1 << 20)
    except zlib.error:
        return b""


def idat(file: bytes) -> list[bytes]:
    return [b"".join(png_chunks(file, b"IDAT"))]


def vp8l(file: bytes) -> Iterator[bytes]:
    return riff_chunks(file, b"VP8L")


def vp8(file: bytes) -> Iterator[bytes]:
    return riff_chunks(file, b"VP8 ")


def icc(file: bytes) -> list[bytes]:
    return [*(inflated(chunk.partition(b"\0")[2][1:]) for chunk in png_chunks(file, b"iCCP")),
            *riff_chunks(file, b"ICCP")]


def exif(file: bytes) -> list[bytes]:
    return [*png_chunks(file, b"eXIf"), *riff_chunks(file, b"EXIF")]


def xmp(file: bytes) -> list[bytes]:
    """In iTXt, the keyword is followed by two flag bytes and two strings."""
    texts = [chunk[len(XMP_KEYWORD) + 2:].split(b"\0", 2)[-1]
             for chunk in png_chunks(file, b"iTXt") if chunk.startswith(XMP_KEYWORD)]
    return [*texts, *riff_chunks(file, b"XMP ")]
