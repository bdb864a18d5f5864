"""Runs libFuzzer or AFL++ on one target, and reads its progress."""
import os
import re
import shutil
import subprocess
import sys
import time
from abc import ABC, abstractmethod
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Optional, Sequence

import inputs

REPLAY_BATCH = 1000
TIMEOUT_SECONDS = 120  # for one input, which may grow to megapixels on a busy machine
LIBFUZZER_LIMITS = [f"-timeout={TIMEOUT_SECONDS}", "-rss_limit_mb=2560"]
# A smaller quarantine and shorter allocation stacks make ASan much faster on such short runs.
ASAN_SPEED = "quarantine_size_mb=16:malloc_context_size=2"
SILENT = {"ASAN_OPTIONS": f"{ASAN_SPEED}:symbolize=0", "UBSAN_OPTIONS": "symbolize=0"}


def libfuzzer_limits(target: str) -> list[str]:
    return [*LIBFUZZER_LIMITS, f"-max_len={inputs.max_size(target)}"]


@dataclass
class Tally:
    """The comparisons that a harness really made, in the order of support/tally.c."""
    verdicts: int = 0
    images: int = 0
    beyond_small: int = 0
    megapixel: int = 0
    limited: int = 0

    @staticmethod
    def of(log: str) -> "Tally":
        rows = [[int(word) for word in line.split()] for line in log.splitlines()]
        return Tally(*map(sum, zip(*rows)))


@dataclass
class Progress:
    executions: int = 0
    edges: int = 0
    corpus: int = 0

    def __str__(self) -> str:
        if not self.executions:  # AFL++ writes its first figures after a minute
            return "no figures yet"
        return f"{self.executions:,} executions, {self.edges:,} edges, {self.corpus:,} inputs"


class Workspace:
    """A target's directory. Both fuzzers add to found/, so each resumes from the other."""

    def __init__(self, directory: Path) -> None:
        self.inputs = directory / "inputs"
        self.start = self.inputs / "start"
        self.found = self.inputs / "found"
        self.run = directory / "run"  # logs and failures of the latest run
        self.rules = self.run / "rules.txt"
        self.tally = self.run / "tally.txt"

    def prepare(self, starting_inputs: list[bytes]) -> None:
        inputs.replace_all(self.start, starting_inputs)
        self.found.mkdir(exist_ok=True)
        shutil.rmtree(self.run, ignore_errors=True)
        self.run.mkdir()
        self.rules.touch()
        self.tally.touch()


def failing_inputs(program: Path, files: Sequence[Path]) -> Iterator[Path]:
    """Replays the files in batches, and halves each batch that fails down to the culprits."""
    if not files:
        return
    if len(files) <= REPLAY_BATCH:
        done = subprocess.run([program, *files], capture_output=True, env={**os.environ, **SILENT})
        if done.returncode == 0:
            return
    if len(files) == 1:
        yield files[0]
    else:
        yield from failing_inputs(program, files[:len(files) // 2])
        yield from failing_inputs(program, files[len(files) // 2:])


@dataclass
class Fuzzer(ABC):
    target: str
    program: Path
    workspace: Workspace
    seconds: int
    instances: int = 1
    seed: Optional[int] = None

    @abstractmethod
    def command(self, instance: int) -> list[str]:
        """How to start one instance."""

    @abstractmethod
    def environment(self) -> dict[str, str]:
        """What to add to its environment."""

    @abstractmethod
    def instance_progress(self, instance: int) -> Progress:
        """How far it has come."""

    @abstractmethod
    def finish(self) -> list[Path]:
        """Collects what the instances leave behind, and returns the failing inputs."""

    def log(self, instance: int) -> Path:
        return self.workspace.run / f"{instance}.log"

    def progress(self) -> Progress:
        each = [self.instance_progress(instance) for instance in range(self.instances)]
        return Progress(sum(one.executions for one in each), max(one.edges for one in each),
                        max(one.corpus for one in each))

    def start(self, instance: int) -> "subprocess.Popen[bytes]":
        environment = {**os.environ, **self.environment(),
                       "PIXVET_FUZZ_RULES": str(self.workspace.rules),
                       "PIXVET_FUZZ_TALLY": str(self.workspace.tally)}
        with self.log(instance).open("wb") as log:
            return subprocess.Popen(self.command(instance), env=environment, stdout=log, stderr=log)

    def run(self, report_every: Optional[int] = None) -> list[Path]:
        """Fuzzes until the time is up or every instance has failed."""
        began = time.monotonic()
        processes = [self.start(instance) for instance in range(self.instances)]
        for process in processes:
            while process.poll() is None:
                try:
                    process.wait(report_every)
                except subprocess.TimeoutExpired:
                    print(f"{self.target}: {time.monotonic() - began:.0f} of {self.seconds} s, "
                          f"{self.progress()}", flush=True)
        failures = self.finish()
        for instance, process in enumerate(processes):
            if not failures and (process.returncode or not self.progress().executions):
                sys.exit(f"{self.target}: the fuzzer did not finish; see {self.log(instance)}")
        return failures


class LibFuzzer(Fuzzer):
    def command(self, instance: int) -> list[str]:
        seed = 0 if self.seed is None else self.seed + instance
        return [str(self.program), *libfuzzer_limits(self.target),
                f"-max_total_time={self.seconds}", f"-seed={seed}",
                f"-dict={inputs.dictionary(self.target)}",
                "-entropic_scale_per_exec_time=1", "-print_funcs=0", "-report_slow_units=1000",
                f"-artifact_prefix={self.workspace.run}/failure-",
                str(self.workspace.found), str(self.workspace.start)]

    def environment(self) -> dict[str, str]:
        return SILENT

    def instance_progress(self, instance: int) -> Progress:
        log = self.log(instance).read_text(errors="replace")
        lines = re.findall(r"^#(\d+)\s+\w+\s+cov: (\d+) ft: \d+ corp: (\d+)", log, re.M)
        return Progress(*map(int, lines[-1])) if lines else Progress()

    def finish(self) -> list[Path]:
        return sorted(self.workspace.run.glob("failure-*"))


@dataclass
class Afl(Fuzzer):
    mutator: Optional[Path] = None

    def command(self, instance: int) -> list[str]:
        role = [] if self.instances == 1 else ["-S" if instance else "-M", self.name(instance)]
        seed = [] if self.seed is None else ["-s", str(self.seed + instance)]
        return ["afl-fuzz", *role, *seed, "-V", str(self.seconds),
                "-G", str(inputs.max_size(self.target)),
                "-t", str(TIMEOUT_SECONDS * 1000), "-x", str(inputs.dictionary(self.target)),
                "-i", str(self.workspace.inputs), "-o", str(self.workspace.run / "afl"),
                "--", str(self.program)]

    def name(self, instance: int) -> str:
        return "default" if self.instances == 1 else f"instance{instance}"

    def environment(self) -> dict[str, str]:
        # Trimming cuts blocks out of an input, which next to never keeps a stream's meaning.
        switches = ["NO_UI", "SKIP_CPUFREQ", "NO_AFFINITY", "I_DONT_CARE_ABOUT_MISSING_CRASHES",
                    "FAST_CAL", "DISABLE_TRIM"]
        environment = {f"AFL_{switch}": "1" for switch in switches}
        environment["ASAN_OPTIONS"] = f"{ASAN_SPEED}:abort_on_error=1:symbolize=0:detect_leaks=0"
        if self.mutator:
            environment["AFL_CUSTOM_MUTATOR_LIBRARY"] = str(self.mutator)
        return environment

    def instance_progress(self, instance: int) -> Progress:
        plot = self.workspace.run / "afl" / self.name(instance) / "plot_data"
        rows = plot.read_text().splitlines() if plot.exists() else []
        if len(rows) < 2:
            return Progress()
        last = dict(zip(rows[0].split(", "), rows[-1].split(", ")))
        return Progress(*(int(last.get(key, 0))
                          for key in ("total_execs", "edges_found", "corpus_count")))

    def run(self, report_every: Optional[int] = None) -> list[Path]:
        # afl-fuzz passes over a starting input that fails, with no more than a warning.
        files = sorted(path for path in self.workspace.inputs.rglob("*") if path.is_file())
        culprit = next(failing_inputs(self.program, files), None)
        return [culprit] if culprit else super().run(report_every)

    def finish(self) -> list[Path]:
        output = self.workspace.run / "afl"
        inputs.add_all(self.workspace.found, (path.read_bytes()
                                              for path in output.glob("*/queue/id:*,src:*")))
        return sorted([*output.glob("*/crashes/id:*"), *output.glob("*/hangs/id:*")])
