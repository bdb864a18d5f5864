"""--fail-on damage, --verbose, and what decode says about pixels that cannot be trusted."""
import zlib

import pytest

from cli_files import BAD, GOOD, png
from cli_runs import outcome
from png_parts import chunk, png_file
from support import make, pam_pixels, pixvet

STORED = png_file(1, 1, chunk(b"IDAT", zlib.compress(b"\0ABCD", 0)))
FILES = {
    "sound.png": GOOD, "misnamed.webp": GOOD, "intact.png": GOOD[:-1] + b"?",
    "suspect.png": STORED.replace(b"ABCD", b"ABXD"), "lost.png": BAD,
}


@pytest.mark.parametrize("levels, failing", [
    ("damage", ["suspect.png", "lost.png"]),
    ("error,damage", ["intact.png", "suspect.png", "lost.png"]),
    ("damage, error, warning", ["misnamed.webp", "intact.png", "suspect.png", "lost.png"]),
])
def test_fail_on_damage(here, levels, failing):
    make(here, FILES)
    assert [name for name in FILES if outcome("--fail-on", levels, name)[0] == 1] == failing
    make(here, {".pixvet.ini": f"fail-on = note\n[*]\nfail-on = {levels}"})
    assert [name for name in FILES if outcome(name)[0] == 1] == failing


def test_a_baseline_accepts_known_damage(here):
    make(here, FILES | {".pixvet.ini": "fail-on = damage\nbaseline = base"})
    assert outcome("--write-baseline", "base", ".")[0] == outcome(".")[0] == 0
    entries = (here / "base").read_text().splitlines()[1:]
    assert {entry.split()[0] for entry in entries} == {"lost.png", "suspect.png"}


def test_decode_warns_of_suspect_pixels(here):
    make(here, FILES)
    result = pixvet("decode", "suspect.png", "-o", "-")
    assert (result.returncode, pam_pixels(result.stdout)) == (1, b"ABXD")
    assert b"warning: the pixels of suspect.png are suspect" in result.stderr
    assert b"suspect" not in pixvet("decode", "intact.png", "-o", "-").stderr


def test_verbose_shows_repeated_and_waived_findings(here):
    make(here, {"a.png": png(1, 9, bad_rows=9)})
    runs = [[], ["--verbose"], ["--ignore=png/*"], ["--ignore=png/*", "-v"]]
    assert [pixvet(*flags, "a.png").stdout.count(b"[png/filter-type]") for flags in runs] == [
        1, 9, 0, 9]
