"""The benchmark runs, covers what it should, and says what it leaves out. Nothing is timed."""
import re
import shutil
import subprocess
import sys

import pytest

from support import CORPUS, ROOT

pytestmark = pytest.mark.usefixtures("benchmark_programs")


def bench(folder, *arguments):
    command = [sys.executable, ROOT / "tests" / "bench" / "run.py", folder, "--rounds", "1",
               "--cache", folder.parent / "cache", *arguments]
    return subprocess.run(command, capture_output=True, text=True)


def rows(output):
    return re.findall(r"^\| `(.+?)` \| \d", output, re.MULTILINE)


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "pictures"
    folder.mkdir()
    for path in sorted((CORPUS / "png_formats").glob("*.png"))[::8]:
        shutil.copy(path, folder)
    return folder


def test_every_job_gets_a_table(folder):
    result = bench(folder, "--engine", "fast-none")
    assert result.returncode == 0, result.stderr
    assert rows(result.stdout) == ["libpng", "fast-none", "libdeflate", "libwebp", "fast-none",
                                   "libwebp", "fast-none",
                                   "pngcheck -q", "pixvet check --engine fast --jobs 1"]
    assert re.match(r"Peers: libpng 1\.6\.\d+ with zlib \S+, libwebp \d", result.stdout)


def test_a_folders_own_webp_files_go_to_the_table_of_their_kind(folder):
    for png, options in zip(sorted(folder.iterdir()), [["-lossless"], ["-q", "50"], ["-q", "9"]]):
        name = f"{png.stem}{options[0]}.webp"
        subprocess.run(["cwebp", "-quiet", *options, png, "-o", folder / name], check=True)
    for job, names in [("webp", ["lossless"]), ("lossy", ["q", "q"])]:
        result = bench(folder, "--job", job, "--engine", "fast-none", "--each-file")
        assert re.findall(r"-(\w+)\.webp, microseconds", result.stderr) == names


def test_peers_that_are_not_there_are_an_error(folder):
    result = bench(folder, "--peers", folder)
    assert result.returncode == 2
    assert "holds neither libpng nor libwebp" in result.stderr


def test_a_file_that_the_baseline_refuses_is_named(folder):
    (folder / "empty.png").touch()
    result = bench(folder, "--job", "png")
    assert result.returncode == 0, result.stderr
    assert f"libpng refuses {folder / 'empty.png'}" in result.stderr
    assert "reference" in rows(result.stdout)


def test_no_images_is_an_error(folder):
    result = bench(folder, "--class", "absent")
    assert (result.returncode, result.stderr) == (1, "bench: no images found\n")
