"""The reference holds only what a finding depends on, and can be cancelled in every long loop."""
import zlib

import pytest
from PIL import Image

from cli_runs import rules
from png_parts import GREY, chunk, png_file
from support import BUILD, CORPUS, ENGINES, check, run
from webp_parts import webp

SIDE = 1024
WORK_BETWEEN_POLLS = 64 * 1024


def lossy(folder, *options):
    Image.new("RGBA", (SIDE, SIDE), (9, 99, 199, 128)).save(folder / "flat.png")
    run("cwebp", "-quiet", "-m", "0", *options, "flat.png", "-o", "flat.webp", cwd=folder)
    return (folder / "flat.webp").read_bytes()


def grey_png(width, height, stream=None):
    stream = stream or zlib.compress(bytes((width + 1) * height))
    return png_file(width, height, chunk(b"IDAT", stream), color_type=GREY)


def empty_blocks(count):
    """One pixel, after stored blocks of no bytes."""
    stream = zlib.compress(bytes(2))
    return grey_png(1, 1, stream[:2] + b"\0\0\0\xff\xff" * count + stream[2:])


# Each has its maker, and the least passes over SIDE x SIDE samples in checking and in decoding.
LONG_LOOPS = {
    "rows": (lambda folder: grey_png(SIDE, SIDE), 1, 2),
    "one-row": (lambda folder: grey_png(SIDE * SIDE, 1), 1, 2),
    "empty-blocks": (lambda folder: empty_blocks(4096), 1, 1),
    "lossless": (lambda folder: webp(SIDE, SIDE), 1, 2),
    "lossy": (lambda folder: lossy(folder, "-noalpha"), 1, 4),
    "raw-alpha": (lambda folder: lossy(folder, "-alpha_method", "0"), 1, 5),
    "coded-alpha": (lambda folder: lossy(folder), 1, 5),
}


@pytest.mark.parametrize("name", LONG_LOOPS)
def test_long_loops_poll_and_end_when_cancelled(tmp_path, name):
    make_file, *passes = LONG_LOOPS[name]
    (tmp_path / "input").write_bytes(make_file(tmp_path))
    polls = run(BUILD / "tests" / "api" / "count-polls", "reference", tmp_path / "input").split()
    for count, least in zip(polls, passes, strict=True):
        assert int(count) >= least * SIDE * SIDE // WORK_BETWEEN_POLLS - 2


def found(data, memory, engine="reference"):
    return rules(check("--engine", engine, "--max-memory", memory, "-", input=data)[0])


def test_a_check_holds_no_picture(tmp_path):
    assert found(grey_png(4 * SIDE * SIDE, 1), "256K") == []
    assert found(lossy(tmp_path), "256K") == []
    # A window of 2^20 pixels, until the first row shows that the image is transparent.
    assert found(webp(16384, 16384), "5M") == []


@pytest.mark.parametrize("engine", ENGINES)
def test_four_transforms_cost_only_their_entropy_image(shared_data, engine):
    data = (shared_data / "costly" / "four-transforms-spare-bytes.webp").read_bytes()
    assert found(data, "65M", engine) == ["vp8l/trailing-data"]


@pytest.mark.parametrize("engine", ENGINES)
def test_the_groups_of_subimages_count(engine):
    path = CORPUS / "vp8l_transforms" / "order-p.webp"
    for limit, expected in ("1", ["tool/limit-prefix-groups"]), ("2", []):
        assert rules(check("--engine", engine, "--max-prefix-groups", limit, path)[0]) == expected
