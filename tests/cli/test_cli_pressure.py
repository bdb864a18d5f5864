"""Limits that must hold: memory, descriptors and time, with costly files and many jobs."""
import json
import re
import resource
import subprocess
import zlib

import pytest

from cli_files import GOOD, png
from cli_runs import outcome, refusal, rules
from png_parts import chunk, png_file
from support import ENGINES, PIXVET, ROOT, make, pixvet, time_process
from webp_parts import webp

MIB = 1 << 20
AT_ONCE = "0.000001"


def wide_png(row_bytes: int) -> bytes:
    """Two rows of the Up filter, which a checker must hold to learn their palette indices."""
    row = b"\2" + bytes(row_bytes)
    return png_file(row_bytes, 2, chunk(b"PLTE", bytes(3)), chunk(b"IDAT", zlib.compress(2 * row)),
                    color_type=3)


def limited(kind: int, most: int):
    return lambda: resource.setrlimit(kind, (most, most))


def test_jobs_do_not_multiply_the_resident_size(here, benchmark_programs):
    make(here, {"small.png": GOOD, "wide.png": wide_png(6 * MIB)})
    flags = [PIXVET, "check", "--jobs", "8", "--max-memory", "14M"]
    idle = time_process(*flags, *["small.png"] * 16)[1]
    _, peak, status = time_process(*flags, *["wide.png"] * 16)
    assert status == 0 and 5 * MIB < peak - idle < 1.125 * 14 * MIB + 8 * MIB


def test_jobs_share_a_tight_address_space(here, benchmark_programs):
    make(here, {"wide.png": wide_png(8 * MIB)})
    for jobs in "18":
        status, _ = outcome("-j", jobs, *["wide.png"] * 6,
                            preexec_fn=limited(resource.RLIMIT_AS, 40 * MIB))
        assert status == 0
    _, records = outcome("-j8", "wide.png", "wide.png",
                         preexec_fn=limited(resource.RLIMIT_AS, 10 * MIB))
    assert rules(records["wide.png"]) == ["tool/out-of-memory"]


def test_a_report_is_whole_or_the_run_says_so(here, benchmark_programs):
    make(here, {"a.png": png(1, 10000, bad_rows=10000)})
    statuses = set()
    for mebibytes in [*range(5, 16), 64]:
        result = pixvet("check", "-fjson", "--max-findings=1M", "--ignore=png/*", "a.png",
                        preexec_fn=limited(resource.RLIMIT_AS, mebibytes * MIB))
        statuses.add(result.returncode)
        if result.returncode == 0:
            assert len(json.loads(result.stdout)["files"][0]["findings"]) == 10000
    assert statuses - {127} == {0, 2}  # With 127 the loader gave up before pixvet began.


def test_jobs_share_a_single_descriptor(here):
    image = png(100, 100)
    make(here, {f"{i}/{j}.png": image for i in range(30) for j in range(3)})
    make(here, {f"{i}/.gitignore": "2.png" for i in range(30)})
    status, records = outcome("-j8", "--gitignore", ".",
                              preexec_fn=limited(resource.RLIMIT_NOFILE, 4))
    assert (status, len(records)) == (0, 60)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("image", [png(1000, 1000), webp(4000, 4000)], ids=["png", "webp"])
def test_a_file_that_runs_out_of_time(here, engine, image):
    make(here, {"a": image})
    status, records = outcome("--engine", engine, "--timeout", AT_ONCE, "--ignore", "*", "a")
    assert (status, records["a"]["verdict"]) == (2, "undecided")
    assert rules(records["a"]) == ["tool/limit-time"]


def test_the_timeout_applies_wherever_a_file_is_read(here):
    make(here, {"a.png": png(500, 500), "b.png": png(500, 500),
                ".pixvet.ini": f"[a.png]\ntimeout = {AT_ONCE}"})
    assert [rules(record) for record in outcome(".")[1].values()] == [["tool/limit-time"], []]
    assert outcome("--timeout", "3600", ".")[0] == 0
    assert "limit-time" in refusal("decode", "--timeout", AT_ONCE, "b.png", "-o", "out.pam")
    assert "limit-time" in refusal("check", "--timeout", AT_ONCE, "--against", "b.png", "b.png")
    result = pixvet("dump", "--timeout", AT_ONCE, "b.png")
    assert result.returncode == 2 and b"limit-time" in result.stdout


def test_a_pipe_that_stalls_runs_out_of_time(here):
    with subprocess.Popen([PIXVET, "--timeout", "0.1", "-"], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE) as run:
        assert run.wait(60) == 2 and b"did not end within" in run.stdout.read()


def test_an_endless_stream_that_is_no_image_is_not_spooled(here):
    with open("/dev/zero", "rb") as endless:
        status, records = outcome("-", stdin=endless, env={"TMPDIR": "absent"})
    assert (status, records["-"]["verdict"], records["-"]["format"]) == (1, "invalid", None)


@pytest.mark.parametrize("original, file, sizes", [
    ("small", "large", "4096x2048, not 2x2"), ("large", "small", "2x2, not 4096x2048")])
def test_against_compares_sizes_before_it_decodes(here, original, file, sizes):
    make(here, {"small": GOOD, "large": webp(4096, 2048)})
    status, records = outcome("--engine=fast", "--max-memory=16M", "--against", original, file)
    assert status == 1 and sizes in records[file]["findings"][-1]["message"]


def test_an_original_that_proves_too_large_ends_the_run_with_status_2(here):
    make(here, {"large": webp(4096, 2048)})
    flags = ["--engine=fast", "--against", "large", "large"]
    assert "cannot use large as the original" in refusal("check", "--max-memory=16M", *flags)
    assert outcome(*flags)[0] == 0


def test_dump_heeds_max_findings(here):
    make(here, {"a.png": png(1, 50, bad_rows=50)})
    assert pixvet("dump", "--max-findings=3", "a.png").stdout.count(b"[png/filter-type]") in (3, 4)


def upload_recipe() -> str:
    page = (ROOT / "docs/limits.md").read_text()
    return re.search(r"## Uploads\n.*?```sh\n(.*?)```", page, re.DOTALL)[1]


def vet_upload(path) -> int:
    return subprocess.run(["sh", "-c", upload_recipe()], capture_output=True, timeout=60,
                          env={"PATH": str(PIXVET.resolve().parent), "upload": str(path)},
                          executable="/bin/sh").returncode


def test_the_recipe_for_uploads(here):
    packer = zlib.compressobj()
    block = packer.compress(bytes(MIB)) + packer.flush(zlib.Z_FULL_FLUSH)
    surplus = block + block[2:] * 4000
    make(here, {"-sound": GOOD, "cut": GOOD[:-20], "huge": webp(16384, 16384),
                "surplus": png_file(1, 1, chunk(b"IDAT", surplus)),
                ".pixvet.ini": "ignore = *"})
    (here / "link").symlink_to("-sound")
    statuses = [vet_upload(name) for name in ("-sound", "cut", "huge", "surplus", "link")]
    assert statuses == [0, 1, 2, 2, 2]


@pytest.mark.full
def test_the_recipe_for_uploads_on_costly_files(shared_data):
    statuses = {path.name: vet_upload(path) for path in (shared_data / "costly").iterdir()}
    assert statuses["four-transforms.webp"] == 2
    assert set(statuses.values()) <= {0, 1, 2}
