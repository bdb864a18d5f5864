"""Replays the kept fuzz corpus and every input that ever made a harness fail."""
import subprocess
import sys

import pytest

from support import BUILD, ROOT

sys.path.append(str(ROOT / "fuzz-targets" / "driver"))
import inputs  # noqa: E402 (needs the path above)


def replay(target, *files):
    program = BUILD / "fuzz-targets" / f"replay-{target}"
    return subprocess.run([program, *files], capture_output=True, text=True, errors="replace")


def assert_replays(target, files):
    done = replay(target, *files)
    assert done.returncode == 0, done.stderr[done.stderr.rfind("Running: "):]
    assert done.stderr.count("Running: ") == len(files) > 0


@pytest.mark.parametrize("target", inputs.TARGETS)
def test_kept_corpus_and_regressions(target, tmp_path):
    regressions = sorted(inputs.regression_directory(target).glob("*"))
    assert_replays(target, regressions + inputs.add_all(tmp_path, inputs.kept(target)))


@pytest.mark.full
@pytest.mark.parametrize("target", inputs.TARGETS)
def test_seeds(target, tmp_path):
    assert_replays(target, inputs.add_all(tmp_path, inputs.seeds(target)))


@pytest.mark.parametrize("target", inputs.TARGETS)
def test_empty_input(target, tmp_path):
    (tmp_path / "empty").touch()
    assert_replays(target, [tmp_path / "empty"])


def test_kept_corpus_is_small():
    size = sum(len(data) for target in inputs.TARGETS for data in inputs.kept(target))
    assert size < inputs.KEPT_BYTES_LIMIT


@pytest.mark.parametrize("name", ["absent", "."])
def test_replay_names_what_it_cannot_read(name, tmp_path):
    done = replay("png", tmp_path / name)
    assert done.returncode == 2 and f"cannot read {tmp_path / name}" in done.stderr
