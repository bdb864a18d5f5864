"""pixvet decode, and check --against."""
import random

import pytest

from cli_files import BAD, GOOD, apng, pam, png
from cli_runs import outcome, refusal, rules
from png_parts import (animation_control, chunk, frame_control, frame_data, image_stream, png_file,
                       rgba_apng)
from support import ENGINES, make, pam_pixels, pixvet, run
from webp_parts import webp

PIXELS = bytes(range(24))
RED, GREEN, BLUE = b"\xff\0\0\xff", b"\0\xff\0\xff", b"\0\0\xff\xff"


def typed_pam(kind: str, depth: int, pixel: bytes) -> bytes:
    return pam(1, 1, depth, 255, pixel).replace(b"ENDHDR", f"TUPLTYPE {kind}\nENDHDR".encode())


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("depth, height, maxval", [(8, 2, 255), (16, 1, 65535)])
def test_decode_to_pam_and_png(here, engine, depth, height, maxval):
    make(here, {"in.png": png(3, height, PIXELS, depth)})
    expected = (f"P7\nWIDTH 3\nHEIGHT {height}\nDEPTH 4\nMAXVAL {maxval}\nTUPLTYPE RGB_ALPHA\n"
                "ENDHDR\n").encode() + PIXELS
    for name in ("out.pam", "out.PNG"):
        assert pixvet("decode", "--engine", engine, "in.png", "-o", name).returncode == 0
    assert (here / "out.pam").read_bytes() == expected
    assert pixvet("decode", "-", "-o-", input=(here / "out.PNG").read_bytes()).stdout == expected


def test_decode_frames(here):
    make(here, {"a.png": apng(RED, GREEN, BLUE)})
    for frame, pixel in enumerate([RED, GREEN, BLUE]):
        assert pam_pixels(pixvet("decode", "--frame", str(frame), "a.png", "-o-").stdout) == pixel
    assert "no frame 3; its last is frame 2" in refusal("decode", "--frame=3", "a.png", "-o-")


def test_an_invalid_file_is_written_if_its_pixels_survive(here):
    make(here, {"a.png": png(3, 2, PIXELS)[:-1] + b"?"})
    result = pixvet("decode", "a.png", "-o", "-")
    assert (result.returncode, pam_pixels(result.stdout)) == (1, PIXELS)
    assert b"a.png: error[" in result.stderr


@pytest.mark.parametrize("content, flags, status, message", [
    (BAD, [], 1, "do not survive"), (b"text", ["--salvage"], 1, "do not survive"),
    (GOOD, ["--max-pixels=1"], 2, "--max-pixels"), (GOOD, ["--frame=1"], 2, "no frame 1"),
], ids=["damaged", "no-image", "limit", "frame"])
def test_a_refusal_leaves_the_old_output(here, content, flags, status, message):
    make(here, {"d/in": content, "d/out.png": "old"})
    result = pixvet("decode", *flags, "d/in", "-o", "d/out.png")
    assert result.returncode == status and message in result.stderr.decode()
    assert {p.name: p.read_bytes() for p in (here / "d").iterdir()} == {
        "in": content, "out.png": b"old"}


def test_decode_needs_a_known_kind_of_output(here):
    assert "needs -o" in refusal("decode", "a.png")
    assert "must end in .png, .pam or .yuv" in refusal("decode", "a.png", "-o", "a.jpg")
    assert "must end in .png, .pam or .yuv" in refusal("decode", "a.png", "-o", "/dev/shm/a.webp")


@pytest.mark.parametrize("original", [
    png(2, 1, b"\x55\x55\x55\xff" * 2), png(2, 1, (b"\x55" * 6 + b"\xff\xff") * 2, depth=16),
    webp(2, 1, (85, 85, 85, 255)), pam(2, 1, 4, 255, b"\x55\x55\x55\xff" * 2),
    pam(2, 1, 3, 65535, b"\x55" * 12), pam(2, 1, 2, 3, b"\1\3" * 2), pam(2, 1, 1, 15, b"\5\5"),
], ids=["png", "png16", "webp", "rgba", "rgb16", "grey-alpha", "grey"])
def test_against_each_kind_of_original(here, original):
    make(here, {"original": original, "same.webp": webp(2, 1, (85, 85, 85, 255)),
                "other.webp": webp(2, 1, (85, 85, 85, 254))})
    assert outcome("--against", "original", "same.webp")[0] == 0
    assert outcome("--against", "-", "same.webp", input=original)[0] == 0
    status, records = outcome("--against", "original", "other.webp")
    assert (status, records["other.webp"]["verdict"]) == (1, "valid")
    assert rules(records["other.webp"]) == ["tool/pixels-differ"]


@pytest.mark.parametrize("original, file, message, context", [
    (png(3, 2, PIXELS), png(3, 2, PIXELS[:16] + bytes(8)),
     "x 1, y 1 is RGBA 0 0 0 0, not 16 17 18 19; 2 pixels differ", {"row": 1, "column": 1}),
    (png(1, 1, b"\1\2\3\0"), png(1, 1), "not 1 2 3 0", {"row": 0, "column": 0}),
    (png(1, 1, bytes(7) + b"\1", depth=16), png(1, 1), "16-bit", {"row": 0, "column": 0}),
    (png(3, 2), png(2, 3), "2x3, not 3x2", {}),
    (apng(RED, GREEN), apng(RED, BLUE), "not 0 255 0 255", {"frame": 1, "row": 0, "column": 0}),
    (apng(RED, GREEN), png(1, 1, RED), "frames is 1, not 2", {}),
    (png(3, 2), BAD, "cannot be compared: its pixels do not survive", {}),
    (GOOD, BAD, "cannot be compared: its pixels do not survive", {}),
], ids=["first", "transparent", "low-byte", "size", "frame", "frames", "both", "damaged"])
def test_against_names_the_first_difference(here, original, file, message, context):
    make(here, {"original": original, "file": file})
    status, records = outcome("--against", "original", "file")
    finding = records["file"]["findings"][-1]
    assert (status, finding["rule"], finding["context"]) == (1, "tool/pixels-differ", context)
    assert message in finding["message"]
    assert outcome("--against", "original", "original")[0] == 0


@pytest.mark.parametrize("original", [
    png(1, 1, RED), webp(1, 1, tuple(RED)), pam(1, 1, 4, 255, RED),
], ids=["png", "webp", "pam"])
def test_against_sees_a_lone_frame_behind_the_still_image(here, original):
    def behind_red(pixel):
        return png_file(1, 1, animation_control(1), chunk(b"IDAT", image_stream(RED, 4)),
                        frame_control(0, 1, 1), frame_data(1, image_stream(pixel, 4)))

    make(here, {"original": original, "red": behind_red(RED), "blue": behind_red(BLUE)})
    _, records = outcome("--against", "original", "red", "blue")
    assert (rules(records["red"]), rules(records["blue"])) == ([], ["tool/pixels-differ"])


def test_against_a_long_animation(here):
    frames = [n.to_bytes(4, "big") for n in range(20000)]
    wide = [bytes(byte for byte in frame for _ in "ab") for frame in frames]
    make(here, {"original": apng(*frames), "16-bit": apng(*wide),
                "late": apng(*frames[:-1], RED), "low-byte": apng(*wide[:-1], wide[-1][:7] + b"?")})
    assert outcome("--against", "original", "original", "16-bit")[0] == 0
    for record in outcome("--against", "original", "late", "low-byte")[1].values():
        assert [finding["context"]["frame"] for finding in record["findings"]] == [19999]


def test_against_an_animation_with_a_damaged_frame(here):
    sound = apng(RED, GREEN, BLUE)
    last = sound.rindex(b"fdAT") - 4
    damaged = sound[:last] + frame_data(4, image_stream(BLUE, 4, bad_rows=1)) + chunk(b"IEND")
    make(here, {"sound": sound, "damaged": damaged})
    finding = outcome("--against", "sound", "damaged")[1]["damaged"]["findings"][-1]
    assert (finding["rule"], finding["context"]) == ("tool/pixels-differ", {"frame": 2})
    assert "png/filter-type" in refusal("check", "--against", "damaged", "sound")


def test_against_counts_every_canvas_against_the_limit(here):
    make(here, {"a": rgba_apng([(10, 10, 0, 0, 0, 0, bytes(400)), (1, 1, 0, 0, 0, 0, RED)])})
    assert outcome("--max-total-pixels=101", "a")[0] == 0
    assert outcome("--max-total-pixels=200", "--against", "a", "a")[0] == 0
    assert "--max-total-pixels" in refusal("check", "--max-total-pixels=199", "--against", "a", "a")


def test_against_a_real_encoder(here):
    make(here, {"a.png": png(3, 2, PIXELS)})
    run(*"cwebp -quiet -lossless -exact a.png -o a.webp".split())
    assert outcome("--against", "a.png", "a.webp")[0] == 0


@pytest.mark.parametrize("original, message", [
    (BAD, "png/filter-type"), (typed_pam("RGB_ALPHA", 3, bytes(3)), "needs 4"),
    (b"P7\nWIDTH 1\n", "no ENDHDR"),
    (b"P7\nWIDTH 1\nENDHDR\n", "no HEIGHT"), (pam(2, 2, 5, 255, bytes(20)), "DEPTH"),
    (pam(2, 2, 4, 255, bytes(15)), "has 15 bytes"), (pam(1, 1, 1, 3, b"\4"), "above MAXVAL"),
    (pam(2**31 - 1, 2**31 - 1, 4, 65535, bytes(8)), "has 8 bytes"),
    (b"P7\nTUPLTYPE CMYK\n", "neither grey nor RGB"),
], ids=range(9))
def test_an_unusable_original(here, original, message):
    make(here, {"original": original, "a.png": GOOD})
    assert message in refusal("check", "--against", "original", "a.png")


@pytest.mark.parametrize("kind, depth, rgba", [
    ("RGB", 4, (1, 2, 3, 255)), ("RGB_ALPHA", 4, (1, 2, 3, 4)), ("RGB_ALPHA", 5, (1, 2, 3, 4)),
    ("GRAYSCALE", 2, (1, 1, 1, 255)), ("GRAYSCALE", 3, (1, 1, 1, 255)),
    ("GRAYSCALE_ALPHA", 4, (1, 1, 1, 2)), ("RGBA", 4, (1, 2, 3, 4))])
def test_the_tuple_type_says_which_planes_of_a_pam_count(here, kind, depth, rgba):
    make(here, {"original": typed_pam(kind, depth, bytes(range(1, depth + 1))),
                "a.png": png(1, 1, bytes(rgba))})
    assert outcome("--against", "original", "a.png")[0] == 0


@pytest.fixture
def lossy(here):
    """Of odd size, with what libwebp makes of it."""
    noise = random.Random(1).randbytes(21 * 19 * 4)
    make(here, {"source.png": png(21, 19, bytes(255 if i % 4 == 3 else v
                                                for i, v in enumerate(noise)))})
    run(*"cwebp -quiet source.png -o lossy.webp".split())
    for form in "pam", "yuv":
        run("dwebp", "lossy.webp", f"-{form}", "-o", f"libwebp.{form}")


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("form", ["pam", "yuv"])
def test_decode_a_lossy_image(here, lossy, engine, form):
    assert pixvet("decode", "--engine", engine, "lossy.webp", "-o", f"out.{form}").returncode == 0
    assert (here / f"out.{form}").read_bytes() == (here / f"libwebp.{form}").read_bytes()


def test_only_a_lossy_image_has_planes(here):
    make(here, {"a.png": GOOD, "a.webp": webp()})
    for name in "a.png", "a.webp":
        assert "only a lossy WebP image has" in refusal("decode", name, "-o", "out.yuv")
    assert not (here / "out.yuv").exists()


def test_against_with_a_lossy_image_on_either_side(lossy):
    assert outcome("--against", "libwebp.pam", "lossy.webp")[0] == 0
    assert outcome("--against", "lossy.webp", "lossy.webp")[0] == 0
    for original, name in ("source.png", "lossy.webp"), ("lossy.webp", "source.png"):
        assert rules(outcome("--against", original, name)[1][name]) == ["tool/pixels-differ"]


def test_salvage_keeps_the_rows_before_the_damage(here):
    pixels = random.Random(1).randbytes(64 * 64 * 4)
    whole = png(64, 64, pixels)
    make(here, {"cut.png": whole[:len(whole) // 2]})
    plain = pixvet("decode", "cut.png", "-o", "-")
    assert (plain.returncode, plain.stdout) == (1, b"") and b"--salvage" in plain.stderr
    result = pixvet("decode", "--salvage", "cut.png", "-o", "-")
    saved, row = pam_pixels(result.stdout), 64 * 4
    assert result.returncode == 1 and b"cut.png is damaged" in result.stderr
    assert (saved[:30 * row], saved[34 * row:]) == (pixels[:30 * row], bytes(30 * row))
