"""What the generator states is true, and its files cover what docs/generate.md says they do."""
import re
import shutil
from collections import namedtuple

import pytest

from builds import CROSS_TARGETS
from support import BUILD, ROOT, catalogue, run

PROGRAMS = BUILD / "tests" / "generator"
Generated = namedtuple("Generated", "rule width height features")

# These name a cause for damage to the whole file, or a file that is no image.
NOT_PLANTED = re.compile(r"tool/.*|file/(?!.*-(leading-bytes|empty|unrecognized)).*"
                         r"|riff/(line-endings|text-encoding|high-bit)")


def checked_series(kind: str, count: int, *max_pixels: str) -> list:
    """check-series fails unless both engines, and the peers, agree with the generator."""
    lines = run(PROGRAMS / "check-series", kind, "1", "0", str(count), *max_pixels).splitlines()
    assert len(lines) == count
    return [Generated(rule, int(width), int(height), set(features.split()))
            for _, rule, width, height, features in (line.split("\t") for line in lines)]


def documented_features() -> set:
    section = (ROOT / "docs" / "generate.md").read_text().split("## Features")[1].split("\n## ")[0]
    rows = [line.split("|")[2] for line in section.splitlines() if line.startswith("| ")]
    return {name for row in rows for name in re.findall(r"`([^`*]+)`", row)}


def test_valid_files_have_no_finding_and_the_stated_pixels():
    files = checked_series("valid", 500, "100000")
    assert {file.rule for file in files} == {"-"}
    assert {"png", "lossless", "lossy", "animated"} <= set().union(*(f.features for f in files))


def test_invalid_files_have_exactly_the_stated_error():
    rules = catalogue()
    files = checked_series("invalid", 500, "4096")
    assert {rules[file.rule]["severity"] for file in files} == {"error"}


def test_warnings_and_rulings_are_as_stated():
    rules = catalogue()
    files = checked_series("any", 2000, "4096")
    assert {rules[file.rule]["severity"] for file in files} == {"error", "warning", "note"}


@pytest.mark.full
def test_every_rule_is_planted():
    planted = {file.rule for file in checked_series("any", 25000, "1024")}
    assert planted == {rule for rule in catalogue() if not NOT_PLANTED.fullmatch(rule)}


@pytest.mark.full
def test_valid_files_cover_the_documented_features_and_sizes():
    files = checked_series("valid", 8000)
    seen = {name for file in files for name in file.features if not name.startswith("vp8-")}
    # These two need a larger --max-side.
    assert seen == documented_features() - {"width-over-4095", "height-over-4095"}
    sides = {(1 << power) + step for power in range(1, 11) for step in (-1, 0, 1)}
    assert sides <= {file.width for file in files} and sides <= {file.height for file in files}


@pytest.mark.full
@pytest.mark.parametrize("target", ["clang", "ppc"])
def test_other_compilers_and_processors_give_the_same_bytes(target, tmp_path):
    """clang evaluates arguments in the other order; PowerPC is big-endian and has 32 bits."""
    compiler, emulator, count = "clang", [], "6000"
    if target in CROSS_TARGETS:
        prefix, name, _ = CROSS_TARGETS[target]
        compiler, emulator, count = f"{prefix}-gcc", [name], "1000"
    assert shutil.which(compiler), f"{compiler} is not installed"
    sources = [source for folder in ("random", "writers")
               for source in (ROOT / "corpus" / folder).rglob("*.c")]
    run(compiler, "-std=c11", "-static", "-I", ROOT, "-o", tmp_path / "digest-series", *sources,
        ROOT / "corpus" / "sha256.c", ROOT / "tests" / "generator" / "digest_series.c")
    theirs = run(*emulator, tmp_path / "digest-series", count).splitlines()
    assert len(theirs) == int(count)
    assert theirs == run(PROGRAMS / "digest-series", count).splitlines()
