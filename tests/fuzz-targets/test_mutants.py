"""./dev mutants: where it plants faults, and what it makes of bad usage."""
import subprocess
import sys
from pathlib import Path

import pytest

from support import ROOT

DRIVER = ROOT / "fuzz-targets" / "driver"
sys.path.append(str(DRIVER))
import inputs  # noqa: E402 (these need the path above)
import judges  # noqa: E402
import mutants  # noqa: E402
import operators  # noqa: E402

SOURCE = """#include <a.h>
#if A && B
/* a < b, and
   c + d */
int f(struct s *p) { return p->x << 1 <= -2 &&
    g("x - y \\" + ", '"') + p->y++; }
"""


def test_only_binary_operators_in_code_are_swapped():
    found = operators.mutants_of(Path("a.c"), SOURCE)
    assert [str(mutant) for mutant in found] == [
        "a.c:5:39 '<=' to '<'", "a.c:5:45 '&&' to '||'", "a.c:6:27 '+' to '-'"]
    assert [mutant.planted_in(SOURCE) for mutant in found] == [
        SOURCE.replace("<= -2", "< -2"), SOURCE.replace("-2 &&", "-2 ||"),
        SOURCE.replace(") + p", ") - p")]


def test_a_survivor_can_be_named_as_it_is_printed():
    for mutant in mutants.mutants_under("validator/container")[::200]:
        assert mutants.mutants_under(mutant.place()) == [mutant]


def test_every_file_goes_to_targets_that_exist():
    named = {target for _, targets in judges.TARGETS_BY_PATH for target in targets}
    assert named | set(judges.RUNS) <= set(inputs.TARGETS)


def test_a_hang_is_ended_and_counts_as_a_failure(tmp_path, monkeypatch):
    monkeypatch.setattr(judges, "SOURCE", tmp_path)
    monkeypatch.setattr(judges, "SPARE_SECONDS", 1)
    stopwatch = judges.Stopwatch()
    assert stopwatch.run("loop", ["true"], {}).returncode == 0
    assert stopwatch.run("loop", ["sh", "-c", "while :; do :; done"], {}).returncode < 0


def test_a_failure_of_the_sound_code_is_no_kill(tmp_path, monkeypatch):
    monkeypatch.setattr(judges, "SOURCE", tmp_path)
    with pytest.raises(SystemExit, match="fails with no mutant planted"):
        judges.Stopwatch().run("broken", ["false"], {})


@pytest.mark.parametrize("arguments, cause", [
    (["docs"], "docs is not in the library"),
    (["validator/cli"], "validator/cli is not in the library"),
    (["validator/absent"], "validator/absent does not exist"),
    (["validator/core/memory.c:1"], "has no operator"),
    (["--count", "0"], "above 0"),
])
def test_bad_usage_names_its_cause(arguments, cause):
    done = subprocess.run([sys.executable, DRIVER / "mutants.py", *arguments],
                          capture_output=True, text=True)
    assert done.returncode == 2 and cause in done.stderr
