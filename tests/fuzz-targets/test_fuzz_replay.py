"""Replays the kept fuzz corpus and every input that ever made a harness fail."""
import os
import re
import subprocess
import sys

import pytest

import builds
from support import BUILD, ROOT

sys.path.append(str(ROOT / "fuzz-targets" / "driver"))
import inputs  # noqa: E402 (needs the path above)


def replay(target, *files, build=BUILD, emulator=(), environment={}):
    program = build / "fuzz-targets" / f"replay-{target}"
    return subprocess.run([*emulator, program, *files], capture_output=True, text=True,
                          errors="replace", env={**os.environ, **environment})


def stored_inputs(target, directory):
    regressions = sorted(inputs.regression_directory(target).glob("*"))
    return regressions + inputs.add_all(directory, inputs.kept(target))


def assert_replays(target, files, **where):
    done = replay(target, *files, **where)
    assert done.returncode == 0, done.stderr[done.stderr.rfind("Running: "):]
    assert done.stderr.count("Running: ") == len(files) > 0


@pytest.mark.parametrize("target", inputs.TARGETS)
def test_kept_corpus_and_regressions(target, tmp_path):
    assert_replays(target, stored_inputs(target, tmp_path))


@pytest.mark.full
@pytest.mark.parametrize("target", ["png", "webp", "zlib", "vp8l", "vp8"])
@pytest.mark.parametrize("processor", builds.CROSS_TARGETS)
def test_on_other_processors(processor, target, tmp_path):
    """No fuzzer runs the NEON kernels or big-endian code, so their inputs go there instead."""
    _, emulator, _ = builds.CROSS_TARGETS[processor]
    assert_replays(target, stored_inputs(target, tmp_path), build=builds.cross_build(processor),
                   emulator=[emulator])


@pytest.mark.full
@pytest.mark.parametrize("target", inputs.TARGETS)
def test_seeds(target, tmp_path):
    assert_replays(target, inputs.add_all(tmp_path, inputs.seeds(target)))


@pytest.mark.parametrize("target", inputs.TARGETS)
def test_empty_input(target, tmp_path):
    (tmp_path / "empty").touch()
    assert_replays(target, [tmp_path / "empty"])


@pytest.mark.full
@pytest.mark.parametrize("target", sorted(set(inputs.GROWING_TARGETS) - {"api"}))
def test_grown_inputs_are_large_and_really_compared(target, tmp_path):
    saved, sizes, verdicts = tmp_path / "saved", [], 0
    for path in inputs.add_all(tmp_path, inputs.GROWING_INPUTS):
        done = replay(target, path, environment={"PIXVET_FUZZ_SAVE": str(saved)})
        tally = re.search(r"compared (\d+) verdicts.*; 0 passed a limit", done.stderr)
        assert done.returncode == 0, done.stderr
        verdicts += int(tally[1]) if tally else 0
        sizes.append(saved.stat().st_size)
    assert verdicts >= len(sizes) - 1 and max(sizes) > inputs.USUAL_MAX_SIZE


def test_kept_corpus_is_small():
    size = sum(len(data) for target in inputs.TARGETS for data in inputs.kept(target))
    assert size < inputs.KEPT_BYTES_LIMIT


@pytest.mark.parametrize("name", ["absent", "."])
def test_replay_names_what_it_cannot_read(name, tmp_path):
    done = replay("png", tmp_path / name)
    assert done.returncode == 2 and f"cannot read {tmp_path / name}" in done.stderr
