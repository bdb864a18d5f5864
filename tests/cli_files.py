"""Small images with known faults for the tests of the command, made without any of our C code."""
import json
import os
import struct
import zlib
from pathlib import Path

from support import pixvet

HOSTILE_NAMES = [
    "a b.png", " lead.png", "new\nline.png", "tab\t.png", "cr\r.png", "\x1b[31mred.png",
    "100%41.png", "#hash.png", "-dash.png", "quo\"te'.png", "back\\slash.png", "*[x].png",
    "caf\u00e9.png", os.fsdecode(b"\xff\xfe.png"), "::error::x.png", "<b>&.png",
]


def chunk(kind: bytes, data: bytes = b"") -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def scanlines(width: int, height: int, pixels: bytes, bad_rows: int = 0) -> bytes:
    stride = len(pixels) // height
    assert stride % width == 0
    return zlib.compress(b"".join(
        bytes([9 if y < bad_rows else 0]) + pixels[y * stride:(y + 1) * stride]
        for y in range(height)), 1)


def png(width=2, height=2, pixels=None, depth=8, bad_rows=0, before=b"", after=b"") -> bytes:
    """RGBA. The first bad_rows rows have an illegal filter type."""
    pixels = pixels or bytes(width * height * depth // 2)
    header = struct.pack(">IIBBBBB", width, height, depth, 6, 0, 0, 0)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + before
            + chunk(b"IDAT", scanlines(width, height, pixels, bad_rows)) + after + chunk(b"IEND"))


def apng(*frames: bytes) -> bytes:
    """An animation of one RGBA pixel, of 4 or 8 bytes."""
    def control(sequence: int) -> bytes:
        return chunk(b"fcTL", struct.pack(">IIIIIHHBB", sequence, 1, 1, 0, 0, 1, 10, 0, 0))

    later = b"".join(
        control(2 * i + 1) + chunk(b"fdAT", struct.pack(">I", 2 * i + 2) + scanlines(1, 1, frame))
        for i, frame in enumerate(frames[1:]))
    animation = chunk(b"acTL", struct.pack(">II", len(frames), 0))
    return png(1, 1, frames[0], 2 * len(frames[0]), before=animation + control(0), after=later)


def riff(kind: bytes, data: bytes) -> bytes:
    body = b"WEBP" + kind + struct.pack("<I", len(data)) + data + bytes(len(data) % 2)
    return b"RIFF" + struct.pack("<I", len(body)) + body


def webp(width=2, height=2, rgba=(1, 2, 3, 4)) -> bytes:
    """Lossless and of one colour, so that any size takes the same few bytes."""
    fields = [(0x2F, 8), (width - 1, 14), (height - 1, 14), (1, 1), (0, 3), (0, 3)]
    for symbol in (rgba[1], rgba[0], rgba[2], rgba[3], 0):
        fields += [(1, 1), (0, 1), (1, 1), (symbol, 8)]
    bits = "".join(f"{value:0{count}b}" for value, count in reversed(fields))
    return riff(b"VP8L", int(bits, 2).to_bytes((len(bits) + 7) // 8, "little"))


def pam(width: int, height: int, depth: int, maxval: int, raster: bytes) -> bytes:
    header = f"P7\nWIDTH {width}\nHEIGHT {height}\nDEPTH {depth}\nMAXVAL {maxval}\nENDHDR\n"
    return header.encode() + raster


GOOD = png()
BAD = png(bad_rows=1)
BAD_RULE = "png/filter-type"
# A key frame of 2x2 pixels with a first partition of 16 bytes.
LOSSY = riff(b"VP8 ", (0x10 | 16 << 5).to_bytes(3, "little") + b"\x9d\x01\x2a\2\0\2\0" + bytes(32))


def make(root: Path, files: dict) -> None:
    for name, content in files.items():
        path = root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)


def outcome(*arguments, **options) -> tuple:
    """The exit status of `pixvet check`, and its records by path."""
    result = pixvet("check", "--format", "jsonl", *arguments, timeout=60, **options)
    records = map(json.loads, result.stdout.splitlines())
    return result.returncode, {record["path"]: record for record in records}


def rules(record: dict) -> list:
    return [finding["rule"] for finding in record["findings"]]


def waived(record: dict) -> list:
    return [finding.get("waived", False) for finding in record["findings"]]


def refusal(*arguments, **options) -> str:
    """The message of a run that must end with status 2."""
    result = pixvet(*arguments, timeout=60, **options)
    assert result.returncode == 2, result
    return result.stderr.decode()
