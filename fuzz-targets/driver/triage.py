"""Groups failing inputs by their cause, and shrinks one input of each group."""
import os
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

from fuzzers import LIBFUZZER_LIMITS, SILENT

SHRINK_SECONDS = 10
NOT_REPRODUCED = "no failure when run alone"
MOST_EXAMINED = 50  # AFL++ can save hundreds of inputs for one fault


@dataclass
class Failure:
    group: str
    output: str
    data: bytes
    count: int = 1

    def headline(self) -> str:
        message = re.search(r"^HARNESS FAILURE: (.*)", self.output, re.M)
        return message[1] if message else self.group


def group_of(output: str) -> str:
    """The harness's failed assertion, or else a sanitizer's kind of error and its place."""
    cause = re.search(r"^FAILURE GROUP: (.*)", output, re.M) or re.search(
        r"^SUMMARY: (?:\w+: \d+ byte\(s\) )?(.*)", output, re.M)
    if not cause:
        return NOT_REPRODUCED
    return re.sub(r" in \d+ allocation.*", "", cause[1])


def essence_of(output: str) -> str:
    """What the harness or a sanitizer printed, less libFuzzer's greeting and its account of it."""
    return re.split(r"^FAILURE GROUP: |^Shadow bytes around|^MS: ",
                    re.split(r"^Running: .*\n", output, flags=re.M)[-1], flags=re.M)[0]


def examine(program: Path, data: bytes) -> Failure:
    with tempfile.NamedTemporaryFile() as file:
        file.write(data)
        file.flush()
        done = subprocess.run([str(program), *LIBFUZZER_LIMITS, file.name], text=True,
                              errors="replace", capture_output=True,
                              env={**os.environ, "UBSAN_OPTIONS": "print_stacktrace=1"})
    return Failure(group_of(done.stderr), essence_of(done.stderr), data)


def shrink(program: Path, failure: Failure) -> Failure:
    """The smallest input that libFuzzer finds for the same cause."""
    with tempfile.TemporaryDirectory() as directory:
        Path(directory, "original").write_bytes(failure.data)
        # libFuzzer's own time limit holds for each step, not for their sum.
        subprocess.run(["timeout", str(SHRINK_SECONDS), str(program), "-minimize_crash=1",
                        "-max_total_time=2", "original"], cwd=directory, capture_output=True,
                       env={**os.environ, **SILENT, "TMPDIR": directory})
        steps = sorted((path.read_bytes() for path in Path(directory).glob("minimized-*")), key=len)
    for data in steps[:MOST_EXAMINED]:
        smaller = examine(program, data)
        if smaller.group == failure.group:
            smaller.count = failure.count
            return smaller
    return failure


def triage(program: Path, files: Sequence[Path]) -> list[Failure]:
    """program is the libFuzzer build of the target, whichever fuzzer found the files."""
    groups: dict[str, Failure] = {}
    for data in sorted((file.read_bytes() for file in files), key=len)[:MOST_EXAMINED]:
        failure = examine(program, data)
        if failure.group in groups:
            groups[failure.group].count += 1
        else:
            groups[failure.group] = failure
    return [failure if failure.group == NOT_REPRODUCED else shrink(program, failure)
            for failure in groups.values()]
