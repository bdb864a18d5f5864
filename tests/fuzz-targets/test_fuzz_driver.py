"""The parts of the fuzzing tools that can go stale or wrong without a fuzzer running."""
import re
import subprocess
import sys

import pytest

from support import ROOT

DRIVER = ROOT / "fuzz-targets" / "driver"
sys.path.append(str(DRIVER))
import campaign  # noqa: E402 (these need the path above)
import faults  # noqa: E402
import fuzzers  # noqa: E402
import triage  # noqa: E402


@pytest.mark.parametrize("fault", faults.FAULTS, ids=lambda fault: fault.name)
def test_planted_fault_still_applies(fault):
    source = (ROOT / fault.path).read_text()
    assert fault.planted_in(source) != source


def test_known_differences_name_real_rules():
    table = (ROOT / "fuzz-targets" / "oracles" / "known_differences.c").read_text()
    named = set(re.findall(r'[" ]([a-z0-9]+/[a-z0-9-]+)(?=[" ])', table))
    assert len(named) > 10 and named <= campaign.all_rules()


def test_no_known_difference_excuses_every_rule():
    table = (ROOT / "fuzz-targets" / "oracles" / "known_differences.c").read_text()
    rules = re.findall(r'^    \{"([^"]*)"', table, re.M)
    assert len(rules) > 10 and not {"*", "png/*", "apng/*", "webp/*"} & set(" ".join(rules).split())


def test_tallies_add_up():
    assert fuzzers.Tally.of("") == fuzzers.Tally()
    assert fuzzers.Tally.of("5 4 3 2 1\n10 0 0 0 7\n") == fuzzers.Tally(15, 4, 3, 2, 8)


def test_failures_are_grouped_by_cause_and_not_by_detail():
    outputs = [
        "HARNESS FAILURE: row 1\nFAILURE GROUP: row %d\nSUMMARY: libFuzzer: deadly signal\n",
        "HARNESS FAILURE: row 2\nFAILURE GROUP: row %d\nSUMMARY: libFuzzer: deadly signal\n",
        "SUMMARY: AddressSanitizer: 8 byte(s) leaked in 1 allocation(s).\n",
        "SUMMARY: AddressSanitizer: 96 byte(s) leaked in 3 allocation(s).\n",
        "SUMMARY: AddressSanitizer: heap-buffer-overflow a.c:1:2 in f\n",
        "SUMMARY: AddressSanitizer: heap-buffer-overflow a.c:9:2 in g\n",
    ]
    groups = [triage.group_of(output) for output in outputs]
    assert [groups.index(group) for group in groups] == [0, 0, 2, 2, 4, 5]


def test_failing_inputs_are_singled_out(tmp_path):
    files = [tmp_path / str(number) for number in range(20)]
    absent = [files[0], files[7], files[8], files[19]]
    for path in set(files) - set(absent):
        path.touch()
    assert list(fuzzers.failing_inputs("cat", files)) == absent


@pytest.mark.parametrize("arguments, cause", [
    (["jpeg"], "no target 'jpeg'"),
    (["--time", "0"], "above 0"),
    (["--sanitizer", "memory", "oracles"], "MSan"),
    (["--sanitizer", "memory", "--fuzzer", "afl"], "use libFuzzer"),
    (["--decoder", "absent.c"], "absent.c is not a file"),
    (["--decoder-flags=-lm"], "needs --decoder"),
])
def test_bad_usage_names_its_cause(arguments, cause):
    done = subprocess.run([sys.executable, DRIVER / "campaign.py", *arguments],
                          capture_output=True, text=True)
    assert done.returncode == 2 and cause in done.stderr
