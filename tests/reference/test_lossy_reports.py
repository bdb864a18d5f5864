"""What dump, findings and salvage show of a lossy frame."""
import collections
import json

import pytest
from PIL import Image

from support import check, pam_pixels, pixvet, run
from webp_parts import riff_chunk, webp_file

WIDTH, HEIGHT, COLUMNS, ROWS = 40, 70, 3, 5


@pytest.fixture(scope="module")
def frame(tmp_path_factory):
    """The payload of a 'VP8 ' chunk from cwebp, with tokens in every macroblock."""
    folder = tmp_path_factory.mktemp("frame")
    noise = bytes(i * i // 7 % 256 for i in range(WIDTH * HEIGHT * 3))
    Image.frombytes("RGB", (WIDTH, HEIGHT), noise).save(folder / "noise.png")
    run("cwebp", "-quiet", "noise.png", "-o", "noise.webp", cwd=folder)
    return (folder / "noise.webp").read_bytes()[20:]


def simple_file(frame):
    return webp_file(riff_chunk(b"VP8 ", frame))


def test_each_level_of_dump_adds_a_layer(frame):
    def names(level):
        dump = pixvet("dump", "--level", level, "--format", "json", "-", input=simple_file(frame))
        counts = collections.Counter()
        json.loads(dump.stdout, object_hook=lambda event: counts.update([event.get("name")]))
        return counts

    chunks, blocks, symbols = map(names, ["chunks", "blocks", "symbols"])
    assert (chunks["y_ac_qi"], chunks["mb_no_skip_coeff"], chunks["macroblock"]) == (1, 1, 0)
    assert blocks["macroblock"] == blocks["intra_uv_mode"] == COLUMNS * ROWS
    assert blocks["token"] == 0
    assert symbols["Y block"] == 4 * symbols["U block"] == 16 * COLUMNS * ROWS
    assert symbols["token"] > symbols["sign"] > 0


def test_a_cut_names_its_macroblock_and_the_rows_before_it_are_salvaged(frame):
    cut = simple_file(frame[:len(frame) * 3 // 4])
    finding, = check("-", input=cut)[0]["findings"]
    context = finding["context"]
    mb_y, mb_x = divmod(context["macroblock"], COLUMNS)
    assert (finding["rule"], context["partition"]) == ("vp8/partition-short", 1)
    assert (context["row"], context["column"]) == (16 * mb_y, 16 * mb_x) and 0 < mb_y < ROWS

    whole = pam_pixels(pixvet("decode", "-", "-o", "-", input=simple_file(frame)).stdout)
    salvaged = pam_pixels(pixvet("decode", "--salvage", "-", "-o", "-", input=cut).stdout)
    # The filter of the lost row would have reached 3 chroma samples up, and upsampling one more.
    same, decoded = (16 * mb_y - 8) * WIDTH * 4, 16 * mb_y * WIDTH * 4
    assert salvaged[:same] == whole[:same]
    assert set(salvaged[3:decoded:4]) == {255} and salvaged[decoded:] == bytes(len(whole) - decoded)
