"""A buffer that was sized for one image is never used for another."""
import io
import struct

import pytest
from PIL import Image

from support import BUILD, ENGINES, pam_pixels, pixvet, run
from webp_parts import riff_chunk, solid_stream, webp_file

LARGE = 3000  # a side at which an overrun leaves the heap, so that no sanitizer is needed
ALPHA_FLAG, ANIMATION_FLAG = 0x10, 0x02
LONGER_THAN_A_READ = 200 * 1024
CHANGED = "cannot read the file: it changed while it was being checked"


def lossy_chunk(side):
    encoded = io.BytesIO()
    Image.new("RGB", (side, side)).save(encoded, "WEBP", method=0)
    return encoded.getvalue()[12:]


def vp8x_of_one_pixel(flags):
    return riff_chunk(b"VP8X", struct.pack("<I6x", flags))


def with_alpha(*chunks):
    return webp_file(vp8x_of_one_pixel(ALPHA_FLAG), riff_chunk(b"ALPH", b"\0\x80"), *chunks)


def animation(*chunks):
    return webp_file(vp8x_of_one_pixel(ALPHA_FLAG | ANIMATION_FLAG), riff_chunk(b"ANIM", bytes(6)),
                     riff_chunk(b"ANMF", bytes(16) + b"".join(chunks)))


def far_from_the_end(bitstream):
    """Once the survey has read on to the last chunk, the walk must read the bitstream again."""
    return (bitstream, riff_chunk(b"fill", bytes(LONGER_THAN_A_READ - len(bitstream))),
            riff_chunk(b"last", b""))


def lossless_chunk(side):
    return riff_chunk(b"VP8L", solid_stream(side, side, (1, 2, 3, 4)))


@pytest.mark.parametrize("engine", [*ENGINES, "both"])
def test_a_repeated_bitstream_does_not_get_the_first_one_s_alpha(tmp_path, engine):
    (tmp_path / "in.webp").write_bytes(with_alpha(lossy_chunk(1), lossy_chunk(LARGE)))
    result = pixvet("decode", "--engine", engine, "in.webp", "-o", "out.pam", cwd=tmp_path)
    assert result.returncode >= 0 and b"webp/bitstream-repeated" in result.stderr
    assert pam_pixels((tmp_path / "out.pam").read_bytes()) == b"\0\0\0\x80"


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("layout, bitstream", [
    (with_alpha, lossy_chunk), (animation, lossy_chunk), (animation, lossless_chunk)])
def test_an_image_that_grows_between_two_reads_is_not_decoded(tmp_path, engine, layout, bitstream):
    (tmp_path / "before").write_bytes(layout(*far_from_the_end(bitstream(1))))
    (tmp_path / "after").write_bytes(layout(*far_from_the_end(bitstream(LARGE))))
    endings = run(BUILD / "tests" / "api" / "decode-changing", engine, tmp_path / "before",
                  tmp_path / "after").splitlines()
    assert CHANGED in endings and CHANGED not in (endings[0], endings[-1])
