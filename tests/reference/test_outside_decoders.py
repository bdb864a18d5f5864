"""Real images decode to the pixels that libpng and libwebp give."""
from concurrent.futures import ThreadPoolExecutor

import pytest

from support import TIME_DECODERS, run

pytestmark = pytest.mark.usefixtures("benchmark_programs")


def assert_same_pixels(peer, files):
    # The program fails unless every decoder gives the first one's pixels.
    lines = run(TIME_DECODERS, "1", f"{peer},reference,fast-none", *files).splitlines()
    assert files and len(lines) == 3 * len(files)


def encode_all(sources, effort, folder):
    def encode(source):
        target = folder / f"{source.parent.name}-{source.stem}.webp"
        run("cwebp", "-quiet", "-lossless", "-exact", "-z", str(effort), source, "-o", target)
        return target

    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(encode, sources))


def test_png(shared_data):
    assert_same_pixels("libpng", sorted((shared_data / "bench").glob("*/*.png")))


def test_webp_icons(shared_data, tmp_path):
    icons = sorted((shared_data / "bench").glob("icon/*.png"))
    assert_same_pixels("libwebp", encode_all(icons, 6, tmp_path))


@pytest.mark.full
@pytest.mark.parametrize("effort", [0, 6, 9])
def test_webp(shared_data, tmp_path, effort):
    sources = sorted((shared_data / "bench").glob("*/*.png"))
    if effort == 9:  # cwebp would need many minutes for the largest
        sources = sorted(sources, key=lambda path: path.stat().st_size)[:205]
    assert_same_pixels("libwebp", encode_all(sources, effort, tmp_path))
