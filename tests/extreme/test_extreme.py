"""Extreme inputs get the right verdict, or name their limit. tests/extreme/run.py times them."""
import subprocess

import pytest

from extreme_inputs import Input, capped_check, generate, problems
from support import ENGINES

SMALL_ADDRESS_SPACE = 32 << 20


def check_capped(expected, engine, **cap):
    report = expected.path.with_suffix(".json")
    status = subprocess.run(capped_check(expected.path, engine, report, **cap)).returncode
    return problems(expected, status, report)


def assert_all_right(inputs):
    found = {(expected.path.name, engine): check_capped(expected, engine)
             for expected in inputs for engine in ENGINES}
    assert found
    assert {run: wrong for run, wrong in found.items() if wrong} == {}


@pytest.mark.parametrize("divisor", [100, pytest.param(10, marks=pytest.mark.full),
                                     pytest.param(1, marks=pytest.mark.full)])
def test_verdicts(tmp_path, divisor):
    assert_all_right(generate(tmp_path, divisor))


def test_full_size_inputs_that_meet_a_limit_or_are_tiny(tmp_path):
    assert_all_right(generate(tmp_path, 1, "huge-claim.png", "large-text.png", "huge-frames.webp",
                              "huge-riff-size.webp"))


def test_the_largest_webp_takes_30_bytes(tmp_path):
    image, = generate(tmp_path, 1, "zero-bit-codes.webp")
    assert image.path.stat().st_size == 30


@pytest.mark.parametrize("engine", ENGINES)
def test_running_out_of_memory_is_undecided(tmp_path, engine):
    image, = generate(tmp_path, 10, "large-groups.webp")
    starved = Input(image.path, "tool/out-of-memory", 1)
    assert check_capped(starved, engine, address_space=SMALL_ADDRESS_SPACE) == []


@pytest.mark.parametrize("name, divisor", [("long-row.png", 5), ("zero-bit-codes.webp", 20),
                                           ("lossy-never-clamps.webp", 10)])
def test_checking_does_not_hold_the_image(tmp_path, name, divisor):
    image, = generate(tmp_path, divisor, name)
    for engine in ENGINES:
        assert check_capped(image, engine, address_space=SMALL_ADDRESS_SPACE) == []
