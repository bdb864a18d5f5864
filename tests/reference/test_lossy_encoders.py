"""What real VP8 encoders write has no finding and gives dwebp's pixels. Damage to it is noticed."""
import random
import struct
import subprocess

import pytest
from PIL import Image

from support import ENGINES, check, make, pam_pixels, pixvet, run
from webp_parts import riff_chunk, webp_file

IVF_HEADERS_SIZE = 32 + 12


def cwebp_options(dice, quality):
    options = ["-q", quality, "-m", dice.randrange(7), "-segments", dice.randint(1, 4),
               "-sharpness", dice.randrange(8), "-f", dice.choice([0, 20, 60, 100]),
               "-sns", dice.randrange(101), dice.choice(["-strong", "-nostrong"]),
               "-alpha_method", dice.randrange(2), "-alpha_q", dice.choice([0, 50, 100, 100]),
               "-alpha_filter", dice.choice(["none", "fast", "best"])]
    return [*map(str, options), *dice.choice([[], [], ["-exact"], ["-low_memory"]])]


def with_cwebp(sources, folder):
    """One file for each source. The qualities go round, from 0 to 100."""
    dice = random.Random(1)
    files = [folder / f"cwebp-{index}.webp" for index in range(len(sources))]
    for index, (source, target) in enumerate(zip(sources, files)):
        run("cwebp", "-quiet", *cwebp_options(dice, index * 25 % 101), source, "-o", target)
    return files


def planes_of(source):
    image = Image.open(source).convert("RGB").convert("YCbCr")
    half = ((image.width + 1) // 2, (image.height + 1) // 2)
    y, u, v = image.split()
    return image.size, y.tobytes() + u.resize(half).tobytes() + v.resize(half).tobytes()


def with_vpxenc(sources, folder):
    """A key frame for each source. The versions and the numbers of partitions go round."""
    dice = random.Random(2)
    files = [folder / f"vpxenc-{index}.webp" for index in range(len(sources))]
    for index, (source, target) in enumerate(zip(sources, files)):
        (width, height), planes = planes_of(source)
        make(folder, {"frame.yuv": planes})
        quantizer = dice.randrange(64)
        run("vpxenc", "--quiet", "--disable-warning-prompt", "--codec=vp8", "--ivf", "--passes=1",
            f"--width={width}", f"--height={height}", f"--profile={index % 4}",
            f"--token-parts={index // 4 % 4}", f"--min-q={quantizer}", f"--max-q={quantizer}",
            f"--sharpness={dice.randrange(8)}", f"--error-resilient={dice.randrange(2)}",
            "-o", "frame.ivf", "frame.yuv", cwd=folder)
        frame = (folder / "frame.ivf").read_bytes()[IVF_HEADERS_SIZE:]
        assert frame[0] >> 1 & 7 == index % 4
        target.write_bytes(webp_file(riff_chunk(b"VP8 ", frame)))
    return files


def sources_of(bench, extent):
    """Real images: all of them, or a few icons and small cuts of the rest."""
    icons = sorted(bench.glob("icon/*.png"))
    large = sorted([*bench.glob("photo/*.png"), *bench.glob("screen/*.png")])
    return (icons, large) if extent == "all" else (icons[::25], bench.glob("photo/cid22-10*"))


@pytest.fixture(scope="module", params=["few", pytest.param("all", marks=pytest.mark.full)])
def files(request, shared_data, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lossy")
    icons, large = sources_of(shared_data / "bench", request.param)
    large = sorted(large)
    dice = random.Random(3)
    cuts = []
    for source in large:
        with Image.open(source) as image:
            for _ in range(8 if request.param == "few" else 2):
                cuts.append(folder / f"cut-{len(cuts)}.png")
                image.crop((0, 0, dice.randint(1, 200), dice.randint(1, 200))).save(cuts[-1])
    whole = large if request.param == "all" else []
    return [*with_cwebp([*icons, *cuts, *whole], folder),
            *with_vpxenc([*cuts, *whole[::3]], folder)]


def dwebp(data):
    """The pixels that libwebp gives, or None if it refuses the file."""
    result = subprocess.run(["dwebp", "-quiet", "-pam", "-o", "-", "--", "-"], input=data,
                            capture_output=True)
    return pam_pixels(result.stdout) if result.returncode == 0 else None


def test_sound_files_have_no_finding_and_the_pixels_of_dwebp(files):
    records = check("--engine", "both", *files)
    assert len(records) == len(files)
    assert [(record["path"], record["findings"]) for record in records if record["findings"]] == []
    for path in files:
        expected = dwebp(path.read_bytes())
        for engine in ENGINES:
            ours = pixvet("decode", "--engine", engine, path, "-o", "-").stdout
            assert pam_pixels(ours) == expected, (path.name, engine)


def split_at_frame(data):
    """The chunks before the 'VP8 ' chunk, which is the last, and that chunk's payload."""
    offset = 12
    while True:
        fourcc, size = struct.unpack_from("<4sI", data, offset)
        if fourcc == b"VP8 ":
            return data[12:offset], data[offset + 8:offset + 8 + size]
        offset += 8 + size + size % 2


def damaged_copies(files, count, folder, damage):
    """Gives each copy's record, with what dwebp makes of it and of the original."""
    dice = random.Random(4)
    copies, originals = {}, {}
    for index in range(count):
        path = files[index * 7 % len(files)]
        if path not in originals:
            originals[path] = dwebp(path.read_bytes())
        before, frame = split_at_frame(path.read_bytes())
        copies[f"{index}.webp"] = path, webp_file(before, riff_chunk(b"VP8 ", damage(dice, frame)))
    make(folder, {name: data for name, (_, data) in copies.items()})
    for record in check("--engine", "both", folder):
        assert "tool/engines-disagree" not in [finding["rule"] for finding in record["findings"]]
        path, data = copies[record["path"].rpartition("/")[2]]
        yield record, dwebp(data), originals[path]


def test_a_cut_that_dwebp_refuses_is_invalid(files, tmp_path):
    def cut(dice, frame):
        """Half of the cuts are near the end, where the two decoders are likeliest to differ."""
        return frame[:-dice.randint(1, dice.choice([8, len(frame)]))]

    refused = [record for record, pixels, _ in damaged_copies(files, len(files), tmp_path, cut)
               if pixels is None]
    print(f"dwebp refuses {len(refused)} of {len(files)} cuts")
    assert len(refused) > len(files) / 2
    assert [record["path"] for record in refused if record["verdict"] != "invalid"] == []


def test_a_changed_byte_is_nearly_always_noticed(files, tmp_path):
    def change(dice, frame):
        at = dice.randrange(len(frame))
        return frame[:at] + bytes([frame[at] ^ dice.randint(1, 255)]) + frame[at + 1:]

    copies = damaged_copies(files, max(120, len(files)), tmp_path, change)
    changed = [(record, pixels) for record, pixels, original in copies if pixels != original]
    noticed = [record for record, _ in changed
               if any(finding["severity"] != "note" for finding in record["findings"])]
    errors = [record for record in noticed if record["verdict"] == "invalid"]
    print(f"of {len(changed)} changed pictures {len(noticed)} are noticed, {len(errors)} as errors;"
          f" dwebp refuses {sum(pixels is None for _, pixels in changed)}")
    assert len(changed) > 100 and len(noticed) >= 0.95 * len(changed)
