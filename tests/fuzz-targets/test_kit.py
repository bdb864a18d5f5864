"""The installed mutator and harness, in fuzz targets that are built outside the checkout."""
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

from support import BUILD, CORPUS, ROOT, run

HERE = Path(__file__).parent
SIGNATURE = b"\x89PNG"
AFL_SWITCHES = ["NO_UI", "SKIP_CPUFREQ", "NO_AFFINITY", "I_DONT_CARE_ABOUT_MISSING_CRASHES",
                "BENCH_UNTIL_CRASH", "QUIET"]
AFL = {**os.environ, **{f"AFL_{switch}": "1" for switch in AFL_SWITCHES}}


@pytest.fixture(scope="module")
def stage(tmp_path_factory):
    directory = tmp_path_factory.mktemp("stage")
    run("meson", "install", "-C", BUILD, "--no-rebuild", "--quiet", "--destdir", directory)
    return directory


def pkg_config(stage, *arguments):
    folder = next(stage.rglob("pixvet-harness.pc")).parent
    prefix = next(stage.rglob("decoder.h")).parents[3]
    return shlex.split(run("pkg-config", f"--define-variable=prefix={prefix}", *arguments,
                           env={**os.environ, "PKG_CONFIG_PATH": str(folder)}))


def compiled(stage, tmp_path, compiler, source, packages, *flags):
    """The source is copied first, so that nothing of the checkout is in reach."""
    program = tmp_path / "target"
    run(compiler, "-O1", *flags, shutil.copy(source, tmp_path), "-o", program,
        *pkg_config(stage, "--cflags", "--libs", *packages), env=AFL)
    return program


def outcome_of(*command, **settings):
    return subprocess.run(command, capture_output=True, text=True, errors="replace", **settings)


@pytest.mark.parametrize("part, names", [
    ("mutator", {"LLVMFuzzerCustomMutator", "LLVMFuzzerCustomCrossOver"}),
    ("harness", {"LLVMFuzzerTestOneInput"}),
])
def test_nothing_can_clash_with_a_decoder(part, names):
    listing = run("nm", "-g", "--defined-only", BUILD / f"fuzz-targets/kit/libpixvet-{part}.a")
    assert set(re.findall(r"^[0-9a-f]+ \w (?!__)(\w+)$", listing, re.M)) == names


@pytest.mark.full
def test_the_mutator_passes_checksums_under_libfuzzer(stage, tmp_path):
    program = compiled(stage, tmp_path, "clang", HERE / "behind_checksums.c", ["pixvet-mutator"],
                       "-fsanitize=fuzzer")
    dictionary, = pkg_config(stage, "--variable=dictionary", "pixvet-mutator")
    done = outcome_of(program, "-seed=1", "-runs=200000", f"-dict={dictionary}", cwd=tmp_path)
    assert "found LLVMFuzzerCustomMutator" in done.stderr, done.stderr
    assert next(tmp_path.glob("crash-*")).read_bytes().startswith(SIGNATURE)


@pytest.mark.full
def test_the_mutator_passes_checksums_under_afl(stage, tmp_path):
    program = compiled(stage, tmp_path, "afl-clang-fast", HERE / "behind_checksums.c",
                       ["pixvet-mutator"], "-fsanitize=fuzzer")
    module, = pkg_config(stage, "--variable=afl_mutator", "pixvet-mutator")
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "seed").write_text("no image")
    done = outcome_of("afl-fuzz", "-s", "1", "-E", "200000", "-t", "20000", "-i", "in", "-o", "out",
                      "--", program, cwd=tmp_path,
                      env={**AFL, "AFL_CUSTOM_MUTATOR_LIBRARY": module})
    crashes = sorted(tmp_path.glob("out/default/crashes/id:*"))
    assert crashes and crashes[0].read_bytes().startswith(SIGNATURE), done.stdout[-2000:]


def own_decoder(stage, tmp_path, mistake):
    example = next(stage.rglob("example.c"))
    shutil.copy(example, tmp_path / "example.h")
    library = next(stage.rglob("libpixvet.a"))
    program = tmp_path / "target"
    run("clang", "-O1", "-fsanitize=fuzzer", f"-DMISTAKE={mistake}", f"-I{tmp_path}",
        f"-I{next(stage.rglob('pixvet.h')).parents[1]}",
        shutil.copy(HERE / "mistaken_decoder.c", tmp_path), library, "-o", program,
        *pkg_config(stage, "--cflags", "--libs", "pixvet-harness"))
    return program


@pytest.mark.full
@pytest.mark.parametrize("mistake, complaint", [
    ("SECOND_FRAME", "frame 1"),
    ("ROW_300", "y 300"),
    ("LOW_BYTE", "the still image"),
    ("SWAPPED_CHROMA", "the still image"),
])
def test_the_harness_finds_a_mistake_with_no_seeds(stage, tmp_path, mistake, complaint):
    done = outcome_of(own_decoder(stage, tmp_path, mistake), "-seed=1", "-runs=100000",
                      "-max_len=262144", cwd=tmp_path)
    assert re.search(f"HARNESS FAILURE: .*{complaint}", done.stderr), done.stderr[-2000:]


@pytest.mark.full
def test_the_harness_allows_a_decoders_freedoms_and_counts_its_work(stage, tmp_path):
    program = own_decoder(stage, tmp_path, "NONE")
    files = sorted([*CORPUS.rglob("*.png"), *CORPUS.rglob("*.webp")])

    def counts(**environment):
        done = outcome_of(program, *files, env={**os.environ, **environment})
        assert done.returncode == 0, done.stderr[-2000:]
        line = re.search(r"pixels of (\d+) images .*; (\d+) passed a limit", done.stderr)
        return int(line[1]), int(line[2])

    images, limited = counts()
    fewer_images, more_limited = counts(PIXVET_FUZZ_MAX_PIXELS="16")
    assert images > 300 and fewer_images < images and more_limited > limited
    refusal = outcome_of(program, files[0], env={**os.environ, "PIXVET_FUZZ_MAX_PIXELS": "many"})
    assert refusal.returncode == 2 and "PIXVET_FUZZ_MAX_PIXELS" in refusal.stderr


def test_the_dockerfile_needs_no_argument():
    assert re.search(r"^ARG BASE_BUILDER=\S+/base-builder\nFROM \$\{BASE_BUILDER\}$",
                     (ROOT / ".clusterfuzzlite" / "Dockerfile").read_text(), re.M)
