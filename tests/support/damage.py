"""Everyday damage, applied at random. Each function gives None where a file is too small for it."""
import base64
import gzip
import io
import json
import re
import struct
import tarfile
import zlib

from png_parts import chunk

SECTOR = 512


def is_png(data):
    return data.startswith(b"\x89PNG")


def line_end(rng):
    return rng.choice([b"\n", b"\r\n"])


def as_base64(data, rng):
    lines = base64.encodebytes(data).replace(b"\n", line_end(rng))
    return rng.choice([base64.b64encode(data), lines,
                       json.dumps({"image": base64.b64encode(data).decode()}).encode()])


def as_data_url(data, rng):
    return b"data:image/%s;base64,%s%s" % (b"png" if is_png(data) else b"webp",
                                           base64.b64encode(data), rng.choice([b"", b"\r\n"]))


def misdecoded_data_url(data, rng):
    digits = re.sub(rb"[^\w+/]", b"", as_data_url(data, rng))
    return base64.b64decode(digits[:len(digits) // 4 * 4])


def as_hex(data, rng):
    return rng.choice([data.hex(), data.hex().upper(), "\\x" + data.hex(), "0x" + data.hex(),
                       data.hex(" ")]).encode()


def as_numbers(data, rng):
    numbers = list(data[:20000])
    return json.dumps(rng.choice([numbers, {"type": "Buffer", "data": numbers},
                                  dict(enumerate(numbers)),
                                  [n - 256 * (n > 127) for n in numbers]])).encode()


def in_tar(data, rng):
    archive = io.BytesIO()
    style = rng.choice([tarfile.USTAR_FORMAT, tarfile.GNU_FORMAT, tarfile.PAX_FORMAT])
    with tarfile.open(fileobj=archive, mode="w", format=style) as tar:
        member = tarfile.TarInfo("logo")
        member.size = len(data)
        tar.addfile(member, io.BytesIO(data))
    return archive.getvalue()


def in_form(data, rng):
    end, boundary = line_end(rng), b"--" + rng.randbytes(8).hex().encode()
    return end.join([boundary, b'Content-Disposition: form-data; name="file"', b"", data,
                     boundary + b"--", b""])


def in_http_chunks(data, rng):
    size, end = rng.choice([64, 1000, 4096, 16384]), line_end(rng)
    pieces = [data[start:start + size] for start in range(0, len(data), size)]
    return b"".join(b"%x" % len(piece) + end + piece + end for piece in [*pieces, b""])


def zeroed_tail(data, rng):
    kept = rng.randrange(len(data) // 4, len(data) * 3 // 4)
    return data[:kept] + bytes(len(data) - kept) if len(data) > 200 else None


def blank_block(byte):
    def damage(data, rng):
        size = rng.choice([SECTOR, 4096])
        if len(data) < 3 * size:
            return None
        start = rng.randrange(1, len(data) // size - 1) * size
        return data[:start] + bytes([byte]) * size + data[start + size:]
    return damage


def zeroed_run(data, rng):
    if len(data) < 1000:
        return None
    size = rng.randrange(100, len(data) // 3)
    start = rng.randrange(60, len(data) - size - 60)
    return data[:start] + bytes(size) + data[start + size:]


def repeated_stretch(data, rng):
    if len(data) < 300:
        return None
    stop = rng.randrange(150, len(data) - 50)
    return data[:stop] + data[rng.randrange(50, stop - 40):]


def changed_byte(data, rng):
    at = rng.randrange(8, len(data))
    return data[:at] + bytes([data[at] ^ rng.randrange(1, 256)]) + data[at + 1:]


def shifted_bytes(data, rng):
    at, count = rng.randrange(8, len(data) - 20), rng.randrange(1, 8)
    return data[:at] + rng.choice([data[at + count:], rng.randbytes(count) + data[at:]])


def replacing(old, new):
    return lambda data, rng: data.replace(old, new)


def png_chunks(data):
    offset = 8
    while offset < len(data):
        size = int.from_bytes(data[offset:offset + 4], "big")
        yield data[offset + 4:offset + 8], data[offset + 8:offset + 8 + size]
        offset += 12 + size


def without_filter_bytes(data, rng):
    chunks = list(png_chunks(data))
    height, interlaced = struct.unpack(">4xI4x?", chunks[0][1])
    lines = zlib.decompress(b"".join(content for kind, content in chunks if kind == b"IDAT"))
    size = len(lines) // height
    rows = b"".join(lines[start + 1:start + size] for start in range(0, len(lines), size))
    head = b"".join(chunk(*one) for one in chunks if one[0] in (b"IHDR", b"PLTE"))
    return None if interlaced else b"".join(
        [data[:8], head, chunk(b"IDAT", zlib.compress(rows, 1)), chunk(b"IEND")])


def cut_and_patched(data, rng):
    start = data.index(b"VP8 " if data[12:16] != b"VP8L" and b"VP8 " in data else b"VP8L")
    size = rng.randrange(12, int.from_bytes(data[start + 4:start + 8], "little") - 4) & ~1
    kept = data[8:start + 4] + struct.pack("<I", size) + data[start + 8:start + 8 + size]
    return b"RIFF" + struct.pack("<I", len(kept)) + kept


def only(in_png, damage):
    return lambda data, rng: damage(data, rng) if is_png(data) == in_png else None


# For each kind of damage: how it is done, and the kind of cause that it has.
DAMAGE = {
    "base64": (as_base64, "base64"),
    "data-url": (as_data_url, "data-url"),
    "hex": (as_hex, "hex-text"),
    "numbers": (as_numbers, "number-list"),
    "repr": (lambda data, rng: repr(data[:20000]).encode(), "escaped-text"),
    "gzip": (lambda data, rng: gzip.compress(data, 1), "gzip"),
    "tar": (in_tar, "archive"),
    "form": (in_form, "form-upload"),
    "chunked": (in_http_chunks, "http-chunked"),
    "misdecoded": (misdecoded_data_url, "misdecoded-data-url"),
    "all-zero": (lambda data, rng: bytes(len(data)), "zeroed-file"),
    "zeroed-tail": (zeroed_tail, "zeroed-tail"),
    "zeroed-block": (blank_block(0), "zeroed-block"),
    "erased-block": (blank_block(0xff), "erased-block"),
    "zeroed-run": (zeroed_run, "zeroed-block"),
    "resumed": (repeated_stretch, "repeated-stretch"),
    "retried": (lambda data, rng: data[:rng.randrange(20, len(data))] + data, "restarted-download"),
    "cut": (lambda data, rng: data[:rng.randrange(20, len(data) - 4)], "truncated"),
    "lf-to-crlf": (replacing(b"\n", b"\r\n"), "line-endings"),
    "lf-to-crcrlf": (replacing(b"\n", b"\r\r\n"), "line-endings"),
    "crlf-to-crcrlf": (replacing(b"\r\n", b"\r\r\n"), "line-endings"),
    "latin1": (lambda data, rng: data.decode("latin-1").encode(), "text-encoding"),
    "replaced": (lambda data, rng: data.decode("utf-8", "replace").encode(), "text-encoding"),
    "utf16": (lambda data, rng: data.decode("latin-1").encode("utf-16"), "text-encoding"),
    "seven-bits": (lambda data, rng: data.translate(bytes(range(128)) * 2), "high-bit"),
    "crlf-to-lf": (replacing(b"\r\n", b"\n"), "line-endings"),
    "padding": (lambda data, rng: data + rng.choice([b"\n", b"\r\n", bytes(rng.randrange(1, 600))]),
                "padding"),
    "text-mode": (only(True, lambda data, rng: data[:data.index(b"\x1a")].replace(b"\r\n", b"\n")),
                  "text-mode-read"),
    "changed-byte": (only(True, changed_byte), "changed-bytes"),
    "shifted": (only(True, shifted_bytes), "shifted-bytes"),
    "no-filter-bytes": (only(True, without_filter_bytes), "missing-filter-bytes"),
    "pipe": (only(False, lambda data, rng: data[:4] + bytes(4) + data[8:]), "unfinished-header"),
    "cut-and-patched": (only(False, cut_and_patched), "short-stream"),
    "appended-exif": (only(False, lambda data, rng: data + b"EXIF\x0e\0\0\0II*\0\x08" + bytes(9)),
                      "chunk-past-end"),
}
