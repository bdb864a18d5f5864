"""One enormous row or one enormous field of metadata is no way round a cancellation."""
import hashlib
import struct
import zlib

import pytest
from PIL import Image

from png_parts import GREY, INDEXED, RGBA, chunk, png_file
from support import BUILD, CORPUS, run
from webp_parts import riff_chunk, solid_stream, webp_file

ROW_SIZE, FIELD_SIZE = 16 << 20, 4 << 20
WORK_BETWEEN_POLLS = 64 * 1024
LONGEST_INFLATION = 256 * 1024
PAETH = b"\4"
RDF = b"<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>%s</rdf:RDF>"


def polls(folder, data):
    """Of the fast engine: in checking, and in decoding."""
    (folder / "input").write_bytes(data)
    counts = run(BUILD / "tests" / "api" / "count-polls", "fast", folder / "input")
    return [int(count) for count in counts.split()]


@pytest.mark.parametrize("color_type, pixel_size", [(INDEXED, 1), (GREY, 1), (RGBA, 4)])
def test_the_fast_engine_polls_within_a_row(tmp_path, color_type, pixel_size):
    width = ROW_SIZE // pixel_size
    palette = chunk(b"PLTE", bytes(3)) if color_type == INDEXED else b""
    row = chunk(b"IDAT", zlib.compress(PAETH + bytes(ROW_SIZE), 1))
    checking, decoding = polls(tmp_path, png_file(width, 1, palette, row, color_type=color_type))
    inflating, unfiltering = ROW_SIZE // LONGEST_INFLATION, width // WORK_BETWEEN_POLLS - 1
    assert checking >= inflating + (unfiltering if palette else 0)
    assert decoding >= inflating + unfiltering


def with_packet(packet):
    return png_file(1, 1, chunk(b"iTXt", b"XML:com.adobe.xmp\0\0\0\0\0" + packet),
                    chunk(b"IDAT", zlib.compress(bytes(5))))


# Each has a text that is repeated, its place, and how often the XMP checks pass over it.
LONG_FIELDS = {
    "padding": (b" ", RDF % b"" + b"%s", 2),
    "name": (b"a", b"<%s/>", 2),
    "reference": (b"0", RDF % b"<rdf:Description>&#%s65;</rdf:Description>", 2),
    "wrapper": (b"a", b"<?xpacket %s?>" + RDF % b"", 3),
}


@pytest.mark.parametrize("name", LONG_FIELDS)
def test_each_pass_over_an_xmp_packet_polls(tmp_path, name):
    letter, place, passes = LONG_FIELDS[name]
    checking, _ = polls(tmp_path, with_packet(place % (letter * FIELD_SIZE)))
    assert checking >= passes * FIELD_SIZE // WORK_BETWEEN_POLLS - 4


def test_the_digest_of_a_profile_polls(tmp_path):
    sound = Image.open(CORPUS / "metadata_icc" / "sound.png").info["icc_profile"]
    profile = bytearray(sound + bytes(FIELD_SIZE))
    profile[:4] = struct.pack(">I", len(profile))
    profile[84:100] = hashlib.md5(profile).digest()
    data = webp_file(riff_chunk(b"VP8X", bytes([48]) + bytes(9)), riff_chunk(b"ICCP", profile),
                     riff_chunk(b"VP8L", solid_stream(1, 1, (1, 2, 3, 4))))
    assert polls(tmp_path, data)[0] >= FIELD_SIZE // WORK_BETWEEN_POLLS - 4
