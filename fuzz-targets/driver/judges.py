"""Asks the harnesses, and the tests, whether they notice the mutant in a scratch copy."""
import hashlib
import os
import re
import resource
import shutil
import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Iterable, Mapping, Optional, Sequence

import inputs
from fuzzers import SILENT, failing_inputs, libfuzzer_limits
from triage import essence_of
from variants import ROOT, Build, BuildError, fuzzer_build

SCRATCH = ROOT / "build" / "mutants"
SOURCE = SCRATCH / "source"

ENGINES = r"(reference|fast)/"
# The targets that reach a file, with the likeliest to notice first. The first row that fits counts.
TARGETS_BY_PATH = [
    (r"(reference|fast)/.*vp8l", ["vp8l", "generated", "api"]),
    (r"(reference|fast)/.*vp8", ["vp8", "generated", "api"]),
    (r"(reference|fast)/.*(flate|zlib|symbol|codes|block)", ["zlib", "png", "generated", "api"]),
    (r"(reference|fast)/.*png", ["png", "generated", "zlib", "api"]),
    (ENGINES, ["vp8l", "zlib", "vp8", "generated", "png", "webp", "api"]),
    (r"container/png", ["generated", "oracles", "api", "png"]),
    (r"container/webp", ["generated", "oracles", "api", "webp"]),
    (r"metadata/", ["icc", "exif", "xmp", "generated"]),
    (r"repair/", ["repair"]),
    (r"", ["generated", "oracles", "api", "png", "webp", "repair"]),
]
# Executions after the starting inputs. Unlike seconds, they give the same verdict under any load.
RUNS = {"generated": 0, "api": 500, "repair": 1000}
USUAL_RUNS = 6000
# Outside the engines a mutant may show at one boundary value of one rule, which takes many files.
MORE_GENERATED_FILES = 8000
SPARE_SECONDS = 5
# Besides the folder that is named after the mutant's layer. The last runs the tests written in C.
TEST_PATHS = ["corpus", "api", "cli/test_cli_dump.py", "project/test_programs.py"]


def targets_for(path: Path) -> list[str]:
    return next(targets for pattern, targets in TARGETS_BY_PATH if re.search(pattern, str(path)))


@dataclass(frozen=True, order=True)
class Stage:
    """One target with its inputs."""
    target: str
    more_files: int = 0

    def directory(self) -> Path:
        return SCRATCH / "inputs" / f"{self.target}-{self.more_files}"

    def files(self, effort: int) -> list[bytes]:
        starting = inputs.starting_inputs(self.target)
        if self.target != inputs.GENERATED:
            return starting
        return starting + inputs.generator_seeds(effort * max(self.more_files, len(starting)))


def stages_for(path: Path) -> list[Stage]:
    stages = [Stage(target) for target in targets_for(path)]
    if Stage(inputs.GENERATED) in stages and not re.search(ENGINES, str(path)):
        stages.append(Stage(inputs.GENERATED, MORE_GENERATED_FILES))
    return stages


def cpu_seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class Stopwatch:
    """Ends a mutant that hangs, by the CPU time that the sound code took for the same command."""

    def __init__(self) -> None:
        self.sound_seconds: dict[str, float] = {}

    def run(self, name: str, command: Sequence[object],
            environment: Mapping[str, str]) -> "subprocess.CompletedProcess[str]":
        """The first run under each name must be of the sound code."""
        is_first = name not in self.sound_seconds
        limit = 3600 if is_first else int(3 * self.sound_seconds[name]) + SPARE_SECONDS
        before = cpu_seconds_of_children()
        done = subprocess.run(
            [str(word) for word in command], env={**os.environ, **environment}, cwd=SOURCE,
            text=True, errors="replace", stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (limit, limit)))
        if is_first:
            if done.returncode != 0:
                sys.exit(f"{essence_of(done.stdout)[-6000:]}\n{name} fails with no mutant planted")
            self.sound_seconds[name] = cpu_seconds_of_children() - before
        return done


class Harnesses:
    """Each target replays its starting inputs under ASan, and then fuzzes briefly."""

    def __init__(self, paths: Iterable[Path], effort: int) -> None:
        stages = sorted({stage for path in paths for stage in stages_for(path)})
        targets = sorted({stage.target for stage in stages})
        # With no line tables, a mutant that compiles to the same code gives the same program.
        # Of UBSan, which is slow to compile, only the check for what ASan misses inside a struct.
        lean = ["-g0", "-fno-sanitize-coverage=trace-cmp,indirect-calls", "-fsanitize=array-bounds",
                "-fsanitize-trap=array-bounds"]
        self.build = replace(fuzzer_build("libfuzzer", "address", extra_flags=lean),
                             directory=SCRATCH / "fuzzers", source=SOURCE)
        self.effort = effort
        self.stopwatch = Stopwatch()
        self.build.make(map(self.build.fuzzer, targets))
        (SCRATCH / "sound").mkdir(exist_ok=True)
        for target in targets:
            shutil.copy(self.build.fuzzer(target), SCRATCH / "sound" / target)
        for stage in stages:
            inputs.replace_all(stage.directory(), stage.files(effort))
            self.fails(stage)

    def is_changed(self, target: str) -> bool:
        """False if the mutant does not compile, or compiles to the sound program."""
        try:
            self.build.make([self.build.fuzzer(target)])
        except BuildError:
            return False
        digests = {hashlib.sha256(path.read_bytes()).digest()
                   for path in (self.build.fuzzer(target), SCRATCH / "sound" / target)}
        return len(digests) == 2

    def fails(self, stage: Stage) -> bool:
        target, start = stage.target, stage.directory()
        self.build.make([self.build.fuzzer(target)])
        found = SCRATCH / "found"
        inputs.replace_all(found, [])
        runs = len(list(start.iterdir())) + self.effort * RUNS.get(target, USUAL_RUNS)
        command = [self.build.fuzzer(target), *libfuzzer_limits(target), f"-runs={runs}", "-seed=1",
                   "-reload=0", "-entropic=0", f"-dict={inputs.dictionary(target)}",
                   f"-artifact_prefix={found}/failure-", found, start]
        if self.stopwatch.run(start.name, command, SILENT).returncode == 0:
            return False
        for real in failing_inputs(SCRATCH / "sound" / target, list(found.glob("failure-*"))):
            sys.exit(f"{real.relative_to(ROOT)} fails {target} with no mutant planted")
        return True

    def first_to_notice(self, path: Path) -> Optional[str]:
        return next((stage.target for stage in stages_for(path) if self.fails(stage)), None)


class Tests:
    """The quick tests of the mutant's layer, the corpus, the API and dump, and those in C."""

    def __init__(self, paths: Sequence[Path]) -> None:
        self.build = Build(SCRATCH / "tests", ["-Dtests=true", "-Doptimization=1"], source=SOURCE)
        self.stopwatch = Stopwatch()
        shared = SCRATCH / "shared"
        if (ROOT.parent / "shared").is_dir() and not shared.is_symlink():
            shared.symlink_to(ROOT.parent / "shared")
        self.build.make([])
        for name in sorted({name for path in paths for name in self.names_for(path)}):
            self.fails(name)

    @staticmethod
    def names_for(path: Path) -> list[str]:
        own = [part for part in path.parts[:2] if any((SOURCE / "tests" / part).glob("test_*.py"))]
        return list(dict.fromkeys(own + TEST_PATHS))

    def fails(self, name: str) -> bool:
        command = [sys.executable, "-m", "pytest", "-x", "-q", "-p", "no:cacheprovider",
                   SOURCE / "tests" / name]
        done = self.stopwatch.run(f"tests/{name}", command,
                                  {"PIXVET_BUILD": str(self.build.directory)})
        return done.returncode != 0

    def first_to_notice(self, path: Path) -> Optional[str]:
        self.build.make([])
        return next((f"tests/{name}" for name in self.names_for(path) if self.fails(name)), None)
