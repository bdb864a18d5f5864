"""pixvet fuzz finds planted mistakes, leaves a small file for each, and finds nothing else."""
import os
import shlex
import signal
import subprocess

import pytest

from codec_runs import OUR_DECODER, failures, sample, score, shell
from support import PIXVET, pixvet

SMALL = 2000

# The mistake, its format, what it leads to, and a feature that its shrunk file cannot be without.
MISTAKES = [
    ("paeth-16-bits", "png", "wrong-pixels", "filter-paeth"),
    ("paeth-ties", "png", "wrong-pixels", "filter-paeth"),
    ("average-wraps", "png", "wrong-pixels", "filter-average"),
    ("empty-passes", "png", "wrong-pixels", "interlaced"),
    ("key-by-one-byte", "png", "wrong-pixels", "tRNS"),
    ("256-rows", "png", "wrong-pixels", "height-over-256"),
    ("255-chunks", "png", "wrong-pixels", "data-chunks-over-255"),
    ("apng-blend-ignored", "png", "wrong-pixels", "blend"),
    ("apng-previous-clears", "png", "wrong-pixels", "dispose-previous"),
    ("blend-as-if-opaque", "png", "wrong-pixels", "blend"),
    ("panic-on-index", "png", "crash", "png/palette-index"),
    ("accept-bad-filter", "png", "accepted", "png/filter-type"),
    ("accept-cut-file", "png", "accepted", "png/truncated"),
    ("no-padding", "webp", "refused", "padding-before-chunk"),
    ("anmf-offsets-halved", "webp", "wrong-pixels", "frame-offset"),
    ("anmf-dispose-ignored", "webp", "wrong-pixels", "dispose-background"),
    ("alpha-gradient-wraps", "webp", "wrong-pixels", "alpha-gradient"),
    ("no-loop-filter", "webp", "wrong-pixels", "lossy"),
    ("repeat-takes-zero", "webp", None, "vp8l-normal-code"),
    ("distance-not-clamped", "webp", "wrong-pixels", "vp8l-copies"),
    ("group-from-green", "webp", None, "vp8l-groups-over-256"),
    ("cache-skips-copies", "webp", "wrong-pixels", "vp8l-copies"),
    ("half-rounds-down", "webp", "wrong-pixels", "vp8l-predictor-13"),
    ("top-right-stops", "webp", "wrong-pixels", "vp8l-predictor"),
    ("overflow-on-copy", "webp", "crash", "vp8l/copy-before-start"),
]
# 256 chunks take 3,072 bytes.
LARGER = {"255-chunks": 3200}


def fuzz(decoder, found, *arguments):
    """Counts of files stand in for time, so that a busy machine gives the same result."""
    result = pixvet("fuzz", "--decoder", decoder, "-o", found, "--must-refuse", "--timeout=600",
                    "--shrink-time=600", *arguments)
    return result.returncode, result.stdout.decode()


@pytest.mark.parametrize("mistake, only, outcome, feature", [
    pytest.param(*row, id=row[0], marks=[] if row[0] == "average-wraps" else [pytest.mark.full])
    for row in MISTAKES])
def test_a_planted_mistake(tmp_path, mistake, only, outcome, feature):
    assert fuzz(sample(mistake), tmp_path, "--only", only, "--first", "--count=3000")[0] == 1
    witness, = tmp_path.iterdir()
    assert witness.stat().st_size < LARGER.get(mistake, SMALL)
    failure, = failures(score(sample(mistake), "--corpus", tmp_path, "--must-refuse")[1]).values()
    assert feature in failure["features"] and outcome in (None, failure["outcome"])
    assert score(sample(), "--corpus", tmp_path, "--must-refuse")[0] == 0


@pytest.mark.parametrize("decoder, count", [
    (sample(), 24),
    pytest.param(sample(), 500, marks=pytest.mark.full),
    pytest.param(OUR_DECODER, 200, marks=pytest.mark.full),
], ids=["briefly", "sample", "pixvet"])
def test_nothing_is_found_in_a_sound_decoder(tmp_path, decoder, count):
    status, text = fuzz(decoder, tmp_path, f"--count={count}", "--jobs=2")
    assert (status, list(tmp_path.iterdir())) == (0, [])
    assert text.endswith("seed 1, pixels and verdicts: no failure\n")


@pytest.mark.full
def test_one_file_for_each_of_three_mistakes(tmp_path):
    decoder = sample("paeth-16-bits", "empty-passes", "accept-cut-file")
    status, text = fuzz(decoder, tmp_path / "a b", "--only=png", "--count=400", "--max-side=20",
                        "--features=!animated")
    assert status == 1 and text.endswith("in 3 distinct ways\n")
    assert "use filter-paeth with depth-16" in text and "use interlaced" in text
    repeats = [line.split("repeat: ")[1] for line in text.splitlines() if "repeat: " in line]
    assert len(repeats) == len(list((tmp_path / "a b").iterdir())) == 3
    for line in repeats:
        result = pixvet(*shlex.split(line)[1:])
        assert result.returncode == 1 and result.stdout.endswith(b": 1 failure\n")


def test_the_seed_decides_and_the_jobs_do_not(tmp_path):
    def files_seen(name, *arguments):
        fuzz(shell(f'cksum < "$1" >> {tmp_path / name}.log; exit 1'), tmp_path / name, "--count=8",
             "--shrink-time=0.000001", *arguments)
        return set((tmp_path / f"{name}.log").read_text().splitlines())

    assert files_seen("a") == files_seen("b", "--jobs=3") != files_seen("c", "--seed=2")


def test_an_interrupt_saves_what_was_found(tmp_path):
    os.mkfifo(tmp_path / "reached")
    decoder = shell("mkdir once && kill -SEGV $$; echo > reached; sleep 600")
    with subprocess.Popen([PIXVET, "fuzz", "--decoder", decoder, "--timeout=600", "--time=600",
                           "-o", "found"], cwd=tmp_path, stdout=subprocess.PIPE) as process:
        (tmp_path / "reached").read_text()
        process.terminate()
        assert b"crash: it was not shrunk" in process.stdout.read()
    assert process.returncode == -signal.SIGTERM
    assert [path.stem for path in (tmp_path / "found").iterdir()] == ["01-crash"]


@pytest.mark.parametrize("arguments, cause", [
    (["-o", "found"], "needs --decoder"),
    (["--decoder=true {in}"], "-o"),
    (["--decoder=true {in}", "-o", "."], "not empty"),
    (["--decoder=./absent {in}", "-o", "found"], "cannot run ./absent"),
    (["--decoder=true {in}", "-o", "found", "--time=0"], "seconds"),
    pytest.param(["--decoder=true {in}", "-o", "found", "--features=!losy"], "'losy'",
                 marks=pytest.mark.full),
    (["--decoder=true {in} {out}", "-o", "found", "--planes", "--only=png"], "cannot go with"),
    (["--decoder=true {in}", "-o", "found", "--features=png,!png"], "no file fits"),
])
def test_bad_usage(tmp_path, arguments, cause):
    (tmp_path / "precious").touch()
    result = pixvet("fuzz", *arguments, cwd=tmp_path)
    assert (result.returncode, result.stdout) == (2, b"")
    assert cause in result.stderr.decode()
