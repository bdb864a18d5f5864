"""The two engines agree: on whole files, on damaged ones, and on other processors."""
import re
from concurrent.futures import ThreadPoolExecutor

import pytest

from builds import CROSS_TARGETS, cross_build, sanitized_build
from support import BUILD, CORPUS, ENGINES, check, pixvet, run

SMALL_FILE = 200  # bytes


def images(folder):
    found = sorted(p for p in folder.rglob("*") if p.suffix in (".png", ".apng", ".webp"))
    assert found
    return found


def small_corpus_files():
    return [p for p in images(CORPUS) if p.stat().st_size <= SMALL_FILE]


def compare_engines(build, mode, files, emulator=()):
    """Returns the number of SIMD levels that took part."""
    program = build / "tests" / "api" / "compare-engines"
    with ThreadPoolExecutor() as pool:
        outputs = list(pool.map(lambda part: run(*emulator, program, mode, *part),
                                [files[0::2], files[1::2]]))
    counts = [re.fullmatch(r"(\d+) comparisons at (\d+) levels, 0 differences\n", output)
              for output in outputs]
    assert sum(int(count[1]) for count in counts) >= len(files)
    return int(counts[0][2])


def reference_runs(files):
    return dict(zip(files, map(int, run(BUILD / "tests/api/count-reruns", *files).split())))


def test_corpus_at_every_simd_level():
    compare_engines(BUILD, "whole", images(CORPUS))


def outside_suites(shared_data):
    return images(shared_data / "pngsuite") + images(shared_data / "webp-vectors")


def test_outside_suites_at_every_simd_level(shared_data):
    compare_engines(BUILD, "whole", outside_suites(shared_data))


def test_a_sample_of_damaged_files():
    compare_engines(BUILD, "damaged", small_corpus_files()[::16])


def assert_identical_reports(folder):
    for form in ("text", "json"):
        reference, fast = (pixvet("check", "--engine", engine, "--format", form, folder)
                           for engine in ENGINES)
        assert reference.returncode == fast.returncode == 1
        assert reference.stdout == fast.stdout


def test_reports_on_the_corpus_are_byte_identical():
    assert_identical_reports(CORPUS)


def test_reports_on_outside_files_are_byte_identical(shared_data):
    assert_identical_reports(shared_data)


def test_only_streams_with_findings_reach_the_reference():
    records = check(*images(CORPUS))
    clean = [r["path"] for r in records if not r["findings"]]
    irregular = [r["path"] for r in records
                 if any(f["rule"].startswith(("zlib/", "deflate/", "vp8l/code"))
                        for f in r["findings"])]
    assert clean and irregular
    assert [path for path, runs in reference_runs(clean).items() if runs > 0] == []
    assert [path for path, runs in reference_runs(irregular).items() if runs == 0] == []


@pytest.mark.full
def test_benchmark_images_at_every_simd_level(shared_data):
    compare_engines(BUILD, "whole", images(shared_data / "bench"))


@pytest.mark.full
def test_every_truncation_and_bit_flip_under_sanitizers():
    compare_engines(sanitized_build(), "damaged", small_corpus_files())


@pytest.mark.full
def test_c_programs_under_sanitizers():
    run("meson", "test", "-C", sanitized_build(), "--print-errorlogs", "--timeout-multiplier=10")


@pytest.mark.full
@pytest.mark.parametrize("target", CROSS_TARGETS)
def test_other_processors(target):
    build, emulator = cross_build(target), [CROSS_TARGETS[target][1]]
    levels = compare_engines(build, "whole", images(CORPUS), emulator)
    assert levels == {"aarch64": 2, "ppc": 1}[target]
    compare_engines(build, "damaged", small_corpus_files()[::40], emulator)
    run("meson", "test", "-C", build, "--print-errorlogs", "--timeout-multiplier=10")


@pytest.mark.full
@pytest.mark.parametrize("target", CROSS_TARGETS)
def test_outside_suites_on_other_processors(shared_data, target):
    compare_engines(cross_build(target), "whole", outside_suites(shared_data),
                    [CROSS_TARGETS[target][1]])
