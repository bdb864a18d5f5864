"""Baselines: what they record, what they accept, and when they are out of date."""
import hashlib
import os
import shutil

import pytest

from cli_files import BAD, BAD_RULE, GOOD, HOSTILE_NAMES, png
from cli_runs import outcome, refusal, waived
from png_parts import chunk
from support import ROOT, make, pixvet

TWICE_BAD = png(1, 5, bad_rows=2)


def fingerprint(content: bytes) -> str:
    digest = ""
    for start in range(0, len(content), 1 << 20):
        digest = hashlib.sha256(digest.encode() + content[start:start + (1 << 20)]).hexdigest()
    return digest[:16]


def record(*arguments) -> None:
    assert outcome("--write-baseline", "base", *arguments)[0] == 0


def stale(*arguments, **options) -> list:
    result = pixvet("check", "--baseline", "base", *arguments, **options)
    assert result.returncode == 0
    return [line.removeprefix("pixvet:   ") for line in result.stderr.decode().splitlines()[1:]]


def test_only_new_findings_fail(here):
    make(here, {"b.png": png(1, 5, bad_rows=2), "a.webp": BAD, "c.png": GOOD})
    assert outcome("--write-baseline", "base", "c.png", "b.png", "a.webp", "b.png")[0] == 0
    assert (here / "base").read_text() == (
        f"pixvet-baseline 2\na.webp {BAD_RULE} 1 {fingerprint(BAD)}\n"
        f"b.png {BAD_RULE} 2 {fingerprint(TWICE_BAD)}\n")
    for rows, status, marks in [(1, 0, [True]), (2, 0, [True] * 2), (3, 1, [True, True, False])]:
        make(here, {"b.png": png(1, 5, bad_rows=rows)})
        actual, records = outcome("--baseline", "base", ".")
        assert (actual, waived(records["b.png"])) == (status, marks)
    make(here, {"c.png": BAD})
    assert outcome("--baseline", "base", "c.png")[0] == 1


def test_a_baseline_counts_findings_past_the_cap(here):
    make(here, {"a.png": png(1, 200, bad_rows=150)})
    outcome("--write-baseline", "base", "a.png")
    assert (here / "base").read_text().split()[-2] == "150"
    assert outcome("--baseline", "base", "a.png")[0] == 0
    make(here, {"a.png": png(1, 200, bad_rows=151)})
    status, records = outcome("--baseline", "base", "a.png")
    assert (status, waived(records["a.png"])) == (1, [True] * 99 + [False])


def test_a_baseline_survives_odd_names_and_other_directories(here):
    make(here, {f"p/art/{name}": BAD for name in HOSTILE_NAMES} | {"p/ci/keep": ""})
    assert outcome("--write-baseline", "ci/base", "./art/", cwd="p")[0] == 0
    text = (here / "p/ci/base").read_text("ascii")
    assert len(text.splitlines()) == 1 + len(HOSTILE_NAMES)
    (here / "p/ci/base").write_text("\ufeff" + text.replace(" ", "  ").replace("\n", " \r\n"))
    os.rename("p", "moved")
    os.symlink("moved", "link")
    for directory, baseline, path in [
            (".", "moved/ci/base", "moved"), ("moved/art", "../ci/base", "."),
            ("/", here / "link/ci/base", here / "moved//art"), (".", "moved/ci/base", "link/art")]:
        status, records = outcome("--baseline", baseline, path, cwd=directory)
        assert (status, len(records)) == (0, len(HOSTILE_NAMES))


def test_writing_a_baseline_ignores_the_old_one_and_needs_a_whole_run(here):
    make(here, {"a.png": BAD, ".pixvet.ini": "baseline = base"})
    for _ in range(2):
        assert outcome("--write-baseline", "base", "a.png")[0] == 0
    assert (outcome("a.png")[0], outcome("--no-baseline", "a.png")[0]) == (0, 1)
    assert "base is not written" in refusal("check", "--write-baseline", "base", "missing.png")
    assert BAD_RULE in (here / "base").read_text()
    outcome("--write-baseline", "base", "--ignore", BAD_RULE, "a.png")
    assert (here / "base").read_text() == "pixvet-baseline 2\n"


@pytest.mark.parametrize("text, message", [
    ("", "starts with 'pixvet-baseline 2'"), ("pixvet-baseline 3", "1 or 2, not '3'"),
    ("pixvet-baseline 2\na png/filter-type 1 abc", "not a fingerprint"),
    ("pixvet-baseline 1\na png/filter-type 1 0123456789abcdef", "a rule and a count"),
    ("pixvet-baseline 1\n<<<<<<< HEAD", "line 2: expected a path, a rule and a count"),
    ("pixvet-baseline 1\na png/filter-typo 1", "did you mean"),
    ("pixvet-baseline 1\na tool/unreadable 1", "cannot be waived"),
    ("pixvet-baseline 1\na%0 png/filter-type 1", "escape"),
    ("pixvet-baseline 1\na png/filter-type -1", "whole number"),
])
def test_a_bad_baseline(here, text, message):
    make(here, {"base": text, "a.png": GOOD})
    assert message in refusal("check", "--baseline", "base", "a.png")


def test_only_what_would_fail_is_recorded(here):
    make(here, {"a.webp": GOOD, "strict/a.webp": GOOD,
                ".pixvet.ini": "[strict]\nfail-on = warning"})
    record(".")
    assert (here / "base").read_text().splitlines()[1:] == [
        f"strict/a.webp tool/wrong-extension 1 {fingerprint(GOOD)}"]


@pytest.mark.parametrize("padding", [0, (1 << 20) - len(BAD) - 12, 5 << 19])
def test_a_moved_file_is_known_by_its_content(here, padding):
    image = png(bad_rows=1, before=chunk(b"prVt", bytes(padding)))
    make(here, {"a.png": image, "new/keep.png": GOOD})
    record("--engine=fast", ".")
    assert (here / "base").read_text().split()[-1] == fingerprint(image)
    shutil.copy("a.png", "new/b.png")
    assert outcome("--baseline", "base", "new")[0] == 1  # A copy is a new file.
    os.remove("a.png")
    assert stale(".") == stale("new/b.png") == []
    make(here, {"new/b.png": TWICE_BAD})
    assert outcome("--baseline", "base", "new")[0] == 1


def test_entries_that_are_no_longer_needed_are_named(here):
    make(here, {"d/mended.png": BAD, "d/better.png": TWICE_BAD, "d/gone.png": png(3, 3, bad_rows=1),
                "d/same.png": BAD, "e/same.png": BAD})
    record(".")
    assert stale(".") == []
    make(here, {"d/mended.png": GOOD, "d/better.png": BAD})
    os.remove("d/gone.png")
    names = [f"d/better.png {BAD_RULE}: only 1 of 2 left",
             f"d/gone.png {BAD_RULE}: the file is gone",
             f"d/mended.png {BAD_RULE}: no such finding is left"]
    assert stale(".") == stale("d") == stale(f"../{here.name}/") == names
    assert stale("d/mended.png") == names[2:]
    assert stale("e") == stale("--quiet", ".") == []


def test_a_long_list_of_them_is_cut_short(here):
    names = [f"{i}.png" for i in range(25)]
    make(here, dict.fromkeys(names, BAD))
    record(".")
    make(here, dict.fromkeys(names, GOOD))
    assert stale(".")[10:] == ["and 15 more, which --verbose names"]
    assert len(stale("--verbose", ".")) == 25


def test_version_1_neither_follows_files_nor_names_entries(here):
    shutil.copy(ROOT / "tests/compat/baseline-1.txt", "base")
    make(here, {"known.png": GOOD})
    assert pixvet("check", "--baseline", "base", ".").stderr == b""
    make(here, {"moved.png": BAD})
    assert outcome("--baseline", "base", ".")[0] == 1


def test_files_of_version_2_keep_their_meaning(here):
    shutil.copy(ROOT / "tests/compat/baseline-2.txt", "base")
    make(here, {"known.png": BAD, "art/caf\u00e9 #1%.png": TWICE_BAD, "moved.png": b"not an image"})
    assert stale(".") == []
    make(here, {"moved.png": b"not an image either"})
    assert outcome("--baseline", "base", ".")[0] == 1
