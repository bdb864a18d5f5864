"""pixvet shrink keeps what it is asked to keep, and little else."""
import io
import os
import random
import signal
import struct
import subprocess
import zlib

import pytest
from PIL import Image

import corpus_manifest
from codec_runs import OURS, failures, sample, score, shell
from support import CORPUS, PIXVET, check, pixvet


def noise(mode, size, seed=1):
    count = size[0] * size[1] * len(mode)
    return Image.frombytes(mode, size, random.Random(seed).randbytes(count))


def encoded(image, kind, **options):
    out = io.BytesIO()
    image.save(out, kind, **options)
    return out.getvalue()


def shrunk(tmp_path, original: bytes, *goal):
    """The path and the report of the result."""
    (tmp_path / "in").write_bytes(original)
    result = pixvet("shrink", *goal, tmp_path / "in", "-o", tmp_path / "out")
    assert result.returncode == 0, result.stderr
    assert (tmp_path / "in").read_bytes() == original
    return tmp_path / "out", check(tmp_path / "out")[0]


def rules(record):
    return {finding["rule"] for finding in record["findings"]}


def chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def test_a_finding_deep_in_a_stream(tmp_path):
    rows = [bytes([9 if y == 70 else y % 5]) + random.Random(y).randbytes(300) for y in range(100)]
    stream = zlib.compress(b"".join(rows))
    original = (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">2I5B", 100, 100, 8, 2, 0, 0, 0))
                + chunk(b"tEXt", b"Title\0noise") + chunk(b"IDAT", stream[:999])
                + chunk(b"IDAT", stream[999:]) + chunk(b"IEND", b""))
    path, record = shrunk(tmp_path, original, "--rule=png/filter-type")
    assert (rules(record), record["width"], record["height"]) == ({"png/filter-type"}, 1, 1)
    assert path.stat().st_size <= 67


@pytest.mark.parametrize("kind, options, rule, most", [
    ("PNG", {}, "png/truncated", 60),
    ("WEBP", {"lossless": True}, "riff/truncated", 40),
    ("WEBP", {"quality": 80}, "riff/truncated", 50),
])
def test_a_cut_file(tmp_path, kind, options, rule, most):
    original = encoded(noise("RGBA", (60, 50)), kind, **options)
    path, record = shrunk(tmp_path, original[:len(original) * 9 // 10], "--rule", rule)
    assert rule in rules(record) and path.stat().st_size <= most


@pytest.mark.parametrize("kind, options, most", [
    ("PNG", {}, 70),
    ("PNG", {"save_all": True, "append_images": [noise("RGBA", (60, 50), 2)]}, 70),
    ("WEBP", {"lossless": True, "exif": b"II*\0\x08\0\0\0\0\0\0\0\0\0"}, 36),
    ("WEBP", {"quality": 90}, 44),
    ("WEBP", {"save_all": True, "append_images": [noise("RGBA", (60, 50), 2)]}, 44),
], ids=["png", "apng", "lossless", "lossy", "animated"])
def test_a_valid_file_stays_valid(tmp_path, kind, options, most):
    wide = f"{OURS} check --no-config --fail-on warning -f json \"$1\" > \"$1.json\" && " \
           "grep -Eq '\"width\": ?[1-9][0-9]' \"$1.json\""
    path, record = shrunk(tmp_path, encoded(noise("RGBA", (60, 50)), kind, **options),
                          "--test", shell(wide))
    assert (record["verdict"], record["width"], record["height"]) == ("valid", 10, 1)
    assert path.stat().st_size <= most


def test_a_decoder_that_differs(tmp_path):
    original = (CORPUS / "apng_frames" / "operations-rgba8.png").read_bytes()
    decoder = sample("apng-previous-clears")
    path, record = shrunk(tmp_path, original, "--decoder", decoder)
    assert record["findings"] == [] and record["width"] * record["height"] <= 2
    assert path.read_bytes().count(b"fcTL") == 3
    path.rename(tmp_path / "out.png")
    assert list(failures(score(decoder, "--corpus", tmp_path)[1])) == ["out.png"]


def test_what_is_no_image_loses_bytes(tmp_path):
    path, _ = shrunk(tmp_path, b"hay " * 500 + b"needle" + b" hay" * 300, "--test",
                     "grep -q needle {in}")
    assert path.read_bytes() == b"needle"


@pytest.mark.full
def test_one_case_of_every_rule(tmp_path):
    """The result keeps the rule, gains no other, and is never larger."""
    by_rule = {rule: case for case in corpus_manifest.load() for rule in sorted(case.rules)
               if case.path.stat().st_size < 1000}
    assert len(by_rule) > 200
    for number, (rule, case) in enumerate(by_rule.items()):
        out = tmp_path / f"{number:03}{case.path.suffix}"
        result = pixvet("shrink", "--rule", rule, case.path, "-o", out)
        assert result.returncode == 0, (rule, result.stderr)
    for (rule, case), record in zip(by_rule.items(), check(*sorted(tmp_path.iterdir()))):
        assert {rule} <= rules(record) <= case.rules, case.name
        assert os.path.getsize(record["path"]) <= case.path.stat().st_size


def test_an_interrupt_keeps_the_best_so_far(tmp_path):
    (tmp_path / "in").write_bytes(b"x" * 1000)
    os.mkfifo(tmp_path / "reached")
    test = shell('n=$(wc -c < "$1"); [ $n -gt 0 ] || exit; [ $n -ge 500 ] && exit; '
                 'echo > reached; sleep 600')
    with subprocess.Popen([PIXVET, "shrink", "--test", test, "--timeout=600", "in", "-o", "out"],
                          cwd=tmp_path) as process:
        (tmp_path / "reached").read_text()
        process.terminate()
    assert process.returncode == -signal.SIGTERM
    assert 500 <= (tmp_path / "out").stat().st_size < 1000


@pytest.mark.parametrize("arguments, cause", [
    (["-o", "out"], "exactly one of"),
    (["--rule=png/crc", "--test=true {in}", "-o", "out"], "exactly one of"),
    (["--rule=png/crc"], "-o"),
    (["--rule=png/crd", "-o", "out"], "png/crc"),
    (["--rule=png/crc", "-o", "out"], "in.png: it has no finding of png/crc"),
    (["--test=false {in}", "-o", "out"], "does not exit with status 0"),
    (["--test=true", "-o", "out"], "no {in}"),
    (["--test=./absent {in}", "-o", "out"], "cannot run ./absent"),
    (["--decoder", sample(), "-o", "out"], "does not fail on it"),
    (["--test=true {in}", "-o", "in.png"], "in.png"),
])
def test_bad_usage_writes_nothing(tmp_path, arguments, cause):
    original = (CORPUS / "zlib_wrapper" / "plain.png").read_bytes()
    (tmp_path / "in.png").write_bytes(original)
    result = pixvet("shrink", "in.png", *arguments, cwd=tmp_path)
    assert result.returncode == 2 and cause in result.stderr.decode()
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [original]
