"""The pixel limits hold over the frames of an animated WebP."""
from cli_runs import rules
from support import check
from webp_parts import riff_chunk, solid_stream, webp_file


def animation(side, count):
    """Frames of side x side pixels of transparent black."""
    sides = (side - 1).to_bytes(3, "little") * 2
    image = riff_chunk(b"VP8L", solid_stream(side, side, (0, 0, 0, 0)))
    frame = riff_chunk(b"ANMF", bytes(6) + sides + bytes(4) + image)
    return webp_file(riff_chunk(b"VP8X", b"\x12\0\0\0" + sides), riff_chunk(b"ANIM", bytes(6)),
                     frame * count)


def test_pixel_limits_are_exact():
    def found(content):
        return rules(check("--max-pixels=16", "--max-total-pixels=48", "-", input=content)[0])

    assert found(animation(4, 3)) == []
    assert found(animation(4, 4)) == ["tool/limit-total-pixels"]
    assert found(animation(5, 1)) == ["tool/limit-pixels"]


def test_no_frame_is_decoded_over_the_limit_but_chunks_are_checked():
    data = bytearray(animation(16384, 5000))
    after_first_header, last_flags = data.index(b"VP8L") + 8 + 5, data.rindex(b"VP8L") - 1
    data[after_first_header] = 0xfe  # a cache of 15 bits, which decoding would find
    data[last_flags] = 0x80
    assert sorted(rules(check("-", input=data)[0])) == [
        "tool/limit-total-pixels", "webp/anmf-reserved"]
