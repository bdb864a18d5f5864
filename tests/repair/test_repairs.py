"""Each repair gives exactly the file that was meant, and none hides damage."""
import base64
import gzip
import random
import struct
import zlib

import pytest

import damage
from fix_runs import fix, noise_png, noise_stream
from png_parts import (INDEXED, animation_control, chunk, frame_control, frame_data, image_stream,
                       png_file)
from support import CORPUS, pixvet
from webp_parts import riff_chunk, solid_stream, webp, webp_file

STREAM = noise_stream(4)
IDAT, GAMA = chunk(b"IDAT", STREAM), chunk(b"gAMA", struct.pack(">I", 45455))
TEXT, SRGB = chunk(b"tEXt", b"Title\0a note"), chunk(b"sRGB", b"\0")
EXIF = (CORPUS / "metadata_exif" / "sound.png").read_bytes()[41:169]
LOSSLESS = riff_chunk(b"VP8L", solid_stream(2, 2, (1, 2, 3, 4)))
ALPHA_FLAG, EXIF_FLAG = 16, 8


def png(*chunks):
    return png_file(4, 4, *chunks)


def apng(count, *numbers):
    first, second, data = numbers
    return png(animation_control(count), frame_control(first, 4, 4), IDAT,
               frame_control(second, 4, 4), frame_data(data, STREAM))


def extended(flags, *chunks):
    return webp_file(riff_chunk(b"VP8X", bytes([flags, 0, 0, 0, 1, 0, 0, 1, 0, 0])), *chunks)


def indexed(palette):
    return png_file(2, 1, chunk(b"PLTE", palette), chunk(b"IDAT", image_stream(b"\x60", 1)),
                    depth=2, color_type=INDEXED)


def flipped(data, index, mask=0x10):
    return data[:index] + bytes([data[index] ^ mask]) + data[index + 1:]


def mend(folder, data, *flags):
    """The file afterwards, and its record."""
    path = folder / ("image.webp" if b"WEBP" in data[:20] else "image.png")
    path.write_bytes(data)
    [record] = fix(*flags, path)
    return path.read_bytes(), record


SAFE = {
    "crc": (png(chunk(b"IDAT", STREAM, crc_error=0x01010101)), png(IDAT)),
    "adler32": (png(chunk(b"IDAT", STREAM[:-4] + bytes(4))), png(IDAT)),
    "adler32-cut": (png(chunk(b"IDAT", STREAM[:-3])), png(IDAT)),
    "order": (png(TEXT, IDAT, GAMA), png(TEXT, GAMA, IDAT)),
    "idot-stays-beside-idat": (png(chunk(b"iDOT", bytes(28)), IDAT, GAMA),
                               png(GAMA, chunk(b"iDOT", bytes(28)), IDAT)),
    "between-idats": (png(chunk(b"IDAT", STREAM[:9]), TEXT, chunk(b"IDAT", STREAM[9:])),
                      png(chunk(b"IDAT", STREAM[:9]), chunk(b"IDAT", STREAM[9:]), TEXT)),
    "no-iend": (png(IDAT)[:-12], png(IDAT)),
    "text-after-iend": (png(IDAT) + TEXT, png(IDAT, TEXT)),
    "duplicate": (png(GAMA, TEXT, GAMA, IDAT), png(GAMA, TEXT, IDAT)),
    "utf8": (png(chunk(b"tEXt", "Title\0café".encode()), IDAT),
             png(chunk(b"iTXt", "Title\0\0\0\0\0café".encode()), IDAT)),
    "utf8-compressed": (png(chunk(b"zTXt", b"T\0\0" + zlib.compress("€".encode())), IDAT),
                        png(chunk(b"iTXt", b"T\0\1\0\0\0" + zlib.compress("€".encode())), IDAT)),
    "terminator": (png(chunk(b"tEXt", b"Title\0a note\0"), IDAT), png(TEXT, IDAT)),
    "frame-count": (apng(0xffffffff, 0, 1, 2), apng(2, 0, 1, 2)),
    "numbers": (apng(2, 5, 9, 7), apng(2, 0, 1, 2)),
    "huge-number": (apng(2, 0, 1 << 31, 2), apng(2, 0, 1, 2)),
    "riff-size": (b"RIFF\0\0\0\0" + webp()[8:], webp()),
    "flags": (extended(0xc1, LOSSLESS, riff_chunk(b"EXIF", EXIF)),
              extended(ALPHA_FLAG | EXIF_FLAG, LOSSLESS, riff_chunk(b"EXIF", EXIF))),
    "many-duplicates": (extended(ALPHA_FLAG | EXIF_FLAG, LOSSLESS, riff_chunk(b"EXIF", EXIF) * 300),
                        extended(ALPHA_FLAG | EXIF_FLAG, LOSSLESS, riff_chunk(b"EXIF", EXIF))),
    "appended-exif": (webp() + riff_chunk(b"EXIF", b"Exif\0\0" + EXIF),
                      extended(ALPHA_FLAG | EXIF_FLAG, LOSSLESS, riff_chunk(b"EXIF", EXIF))),
    "padding": (extended(ALPHA_FLAG, LOSSLESS, b"note\1\0\0\0a", b"more\0\0\0\0")[:-1],
                extended(ALPHA_FLAG, LOSSLESS, riff_chunk(b"note", b"a"), b"more\0\0\0\0")),
}
UNSAFE = {
    "conflict": (png(SRGB, chunk(b"gAMA", struct.pack(">I", 45454)), IDAT), png(SRGB, IDAT)),
    "trailing-data": (png(IDAT) + b"secret", png(IDAT)),
    "broken-text": (png(chunk(b"tEXt", b"Title\0a note", crc_error=0x01010101), IDAT), png(IDAT)),
    "edited-text": (png(TEXT, IDAT).replace(b"a note", b"note"), png(IDAT)),
    "junk-after-image": (png(IDAT, b"\0\0\0\1" + bytes(range(20))), png(IDAT)),
    "short-palette": (indexed(b"abcdef"), indexed(b"abcdef" + bytes(6))),
    "signed": (png(chunk(b"caBX", b"a"), IDAT, GAMA), png(chunk(b"caBX", b"a"), GAMA, IDAT)),
    "broken-exif": (extended(ALPHA_FLAG | EXIF_FLAG, LOSSLESS, riff_chunk(b"EXIF", EXIF[:40])),
                    extended(ALPHA_FLAG, LOSSLESS)),
    "empty-exif": (extended(ALPHA_FLAG | EXIF_FLAG, riff_chunk(b"EXIF", b""), LOSSLESS),
                   extended(ALPHA_FLAG, LOSSLESS)),
}
LEFT_ALONE = {
    "both-checksums": flipped(flipped(png(IDAT), 60), 70),
    "cut": png(IDAT)[:70],
    "header-crc": png(IDAT)[:29] + bytes(4) + png(IDAT)[33:],
    "frames-cut-off": apng(3, 0, 1, 2)[:-12],
    "needed-transparency": indexed(b"abcdefghi").replace(
        chunk(b"PLTE", b"abcdefghi"),
        chunk(b"PLTE", b"abcdefghi") + chunk(b"tRNS", b"\1\2", crc_error=0x01010101)),
    "archive": damage.in_tar(png(IDAT), random.Random(1)),
    "cut-webp": webp()[:-4],
    "damaged-gzip": flipped(gzip.compress(png(IDAT), mtime=0), -6),
    "damage-in-base64": base64.b64encode(png(IDAT)[:70]),
}


@pytest.mark.parametrize("name", SAFE)
def test_safe_repairs(tmp_path, name):
    broken, meant = SAFE[name]
    assert mend(tmp_path, broken)[0] == meant


@pytest.mark.parametrize("name", UNSAFE)
def test_unsafe_repairs_need_the_flag(tmp_path, name):
    broken, meant = UNSAFE[name]
    assert mend(tmp_path, broken)[0] == broken
    result, record = mend(tmp_path, broken, "--unsafe")
    assert result == meant and record["repairs"][0]["unsafe"]


@pytest.mark.parametrize("name", LEFT_ALONE)
def test_damage_is_never_hidden(tmp_path, name):
    result, record = mend(tmp_path, LEFT_ALONE[name], "--unsafe")
    assert result == LEFT_ALONE[name]
    assert record["outcome"] == "damaged" and "cannot be restored" in record["reason"]


def test_a_lost_frame_stays_visible(tmp_path):
    assert mend(tmp_path, apng(3, 0, 3, 4), "--unsafe")[0] == apng(3, 0, 3, 4)


def test_appended_metadata_is_kept_even_if_it_has_a_fault(tmp_path):
    exif = riff_chunk(b"EXIF", EXIF[:-2])
    result, record = mend(tmp_path, webp() + exif)
    assert result == extended(ALPHA_FLAG | EXIF_FLAG, LOSSLESS, exif)
    assert record["remaining"] == ["exif/link-missing"]


def test_a_small_window_costs_two_bytes_and_a_crc(tmp_path):
    stream = image_stream(random.Random(1).randbytes(400) * 2, 400)
    narrow = png_file(100, 2, chunk(b"IDAT", b"\x08\x1d" + stream[2:]))
    assert mend(tmp_path, narrow)[0] == png_file(100, 2, chunk(b"IDAT", b"\x78\x01" + stream[2:]))


def test_surplus_data_is_cut_at_the_last_scanline(tmp_path):
    rows = zlib.decompress(STREAM)
    result = mend(tmp_path, png(chunk(b"IDAT", zlib.compress(rows + b"more"))), "--unsafe")[0]
    assert zlib.decompress(result[41:-16]) == rows


def test_every_single_changed_byte_is_restored(tmp_path):
    sound = noise_png(3, GAMA, TEXT, chunk(b"zTXt", b"T\0\0" + zlib.compress(b"a note")), piece=30)
    rng = random.Random(1)
    for index in range(len(sound)):
        (tmp_path / f"{index}.png").write_bytes(flipped(sound, index, rng.randrange(1, 256)))
    fix(tmp_path)
    assert [path.name for path in tmp_path.iterdir() if path.read_bytes() != sound] == []


def test_a_changed_byte_in_each_of_several_chunks_is_restored(tmp_path):
    sound = noise_png(80, TEXT)
    assert mend(tmp_path, flipped(flipped(flipped(sound, 45), 500), 20000))[0] == sound


def test_adler32_picks_among_the_bytes_that_a_crc_points_to(tmp_path):
    """Flipping 0xf8 has the same effect on a CRC-32 as flipping 0xa9 145,212 bytes later."""
    sound = noise_png(200, piece=1 << 20)
    broken, twin = flipped(sound, 1000, 0xf8), flipped(sound, 1000 + 145212, 0xa9)
    assert zlib.crc32(broken) == zlib.crc32(twin)
    assert mend(tmp_path, broken)[0] == sound


CONVERSIONS = {
    "lf-to-crlf": lambda data: data.replace(b"\n", b"\r\n"),
    "lone-lf-to-crlf": lambda data: data.replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"),
    "crlf-to-lf": lambda data: data.replace(b"\r\n", b"\n"),
    "lf-to-crcrlf": lambda data: data.replace(b"\n", b"\r\r\n"),
    "crlf-to-crcrlf": lambda data: data.replace(b"\r\n", b"\r\r\n"),
}


@pytest.mark.parametrize("name", CONVERSIONS)
def test_line_endings_are_restored(tmp_path, name):
    sound = noise_png(250, chunk(b"tEXt", b"Title\0one\ntwo\n"))
    assert sound.count(b"\r\n") > 3
    assert mend(tmp_path, CONVERSIONS[name](sound))[0] == sound


@pytest.mark.parametrize("wrap", [
    damage.as_base64, damage.as_data_url, damage.as_hex, damage.as_numbers, damage.in_form,
    damage.in_http_chunks, lambda data, rng: gzip.compress(data),
    lambda data, rng: gzip.compress(base64.b64encode(data))])
@pytest.mark.parametrize("sound", [noise_png(20), webp()], ids=["png", "webp"])
def test_wrappers_are_taken_off(tmp_path, wrap, sound):
    for seed in range(8):
        (tmp_path / f"{seed}.png").write_bytes(wrap(sound, random.Random(seed)))
    fix(tmp_path)
    assert [path.read_bytes()[:60] for path in tmp_path.iterdir()
            if path.read_bytes() != sound] == []


@pytest.mark.parametrize("edited, meant", [
    (png(TEXT, IDAT).replace(b"a note", b"a longer note"),
     png(chunk(b"tEXt", b"Title\0a longer note"), IDAT)),
    (flipped(png(IDAT), 24, 0x0b), png_file(4, 4, IDAT, depth=3)),
    (flipped(png(IDAT), 16, 0x70), png_file(0x70000004, 4, IDAT)),
    (apng(9, 3, 4, 5), apng(9, 0, 1, 2)),
    (png(chunk(b"IDAT", zlib.compress(b"abc", 0))).replace(b"abc", b"xyz"),
     png(chunk(b"IDAT", zlib.compress(b"xyz", 0)))),
    (b"RIFF\xf0\0\0\0" + extended(0xff, LOSSLESS)[8:], extended(0xff, LOSSLESS)),
], ids=["length", "crc", "past-a-limit", "numbers", "adler32", "riff-size"])
def test_resealing_mends_only_sizes_checksums_and_numbers(edited, meant):
    assert pixvet("fix", "--reseal", "-", "-o", "-", input=edited).stdout == meant
