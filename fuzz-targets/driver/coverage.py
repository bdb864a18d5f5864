"""Measures the library's branch coverage: of the kept fuzz corpus, and of that with the tests."""
import argparse
import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import inputs
from variants import ROOT, Build, is_library, run_quietly

CORPUS_FLOOR = 90.0
TOTAL_FLOOR = 95.0
BUILD = Build(ROOT / "build" / "coverage",
              ["--buildtype=debugoptimized", "-Doptimization=1", "-Ddebug=false", "-Dtests=true",
               "-Db_lundef=false", "-Dc_args=-fprofile-instr-generate -fcoverage-mapping",
               "-Dc_link_args=-fprofile-instr-generate"])
PROFILES = BUILD.directory / "profiles"
MERGED = PROFILES / "merged.profdata"
ENVIRONMENT = {"LLVM_PROFILE_FILE": str(PROFILES / "%m.profraw"),
               "PIXVET_BUILD": str(BUILD.directory)}
# The first would see the profiler's symbols among the library's; the second has just been replayed.
TESTS_LEFT_OUT = ["packaging", "fuzz-targets"]
REPLAYS = {target: BUILD.program(f"replay-{target}") for target in inputs.TARGETS}


@dataclass
class Branches:
    covered: int
    count: int

    def percent(self) -> float:
        return 100 * self.covered / self.count


def llvm_cov(*arguments: str) -> str:
    """Every program links the same library objects, so their counts add up under these."""
    objects = [f"-object={program}" for program in REPLAYS.values()]
    command = ["llvm-cov", *arguments, f"-instr-profile={MERGED}", str(REPLAYS["api"]), *objects]
    return subprocess.run(command, check=True, text=True, capture_output=True).stdout


def measure() -> dict[Path, Branches]:
    """The branches of each library file, over all that has run so far."""
    run_quietly(["llvm-profdata", "merge", "-sparse", *PROFILES.glob("*.profraw"), "-o", MERGED],
                {})
    files = {}
    for file in json.loads(llvm_cov("export", "-summary-only"))["data"][0]["files"]:
        path, branches = Path(os.path.normpath(file["filename"])), file["summary"]["branches"]
        if is_library(path):
            files[path] = Branches(branches["covered"], branches["count"])
    return files


def report(title: str, floor: float, listed: int) -> bool:
    files = measure()
    total = Branches(sum(file.covered for file in files.values()),
                     sum(file.count for file in files.values()))
    passed = total.percent() >= floor
    print(f"{title}: {total.percent():.1f}% of branches ({total.covered:,} of {total.count:,}); "
          f"{'the floor is' if passed else 'BELOW THE FLOOR of'} {floor:g}%")
    for path, file in sorted(files.items(), key=lambda f: f[1].covered - f[1].count)[:listed]:
        if file.covered < file.count:
            print(f"  {file.count - file.covered:4} of {file.count:4} missed in "
                  f"{path.relative_to(ROOT)}", flush=True)
    return passed


def replay_kept_corpus() -> None:
    for target, program in REPLAYS.items():
        files = inputs.replace_all(BUILD.directory / "inputs", inputs.kept(target))
        if files:
            run_quietly([program, *files], ENVIRONMENT)


def run_tests() -> None:
    BUILD.make([])
    ignored = [f"--ignore={ROOT / 'tests' / name}" for name in TESTS_LEFT_OUT]
    run_quietly([sys.executable, "-m", "pytest", "--numprocesses", "auto", "--dist", "loadfile",
                 ROOT / "tests", *ignored], ENVIRONMENT)


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev coverage", description=__doc__)
    parser.add_argument("--corpus-only", action="store_true", help="do not run the tests")
    parser.add_argument("--files", type=int, default=10, metavar="N",
                        help="list the N files with the most missed branches (10)")
    arguments = parser.parse_args()

    BUILD.make(REPLAYS.values())
    shutil.rmtree(PROFILES, ignore_errors=True)
    replay_kept_corpus()
    passed = report("kept fuzz corpus", CORPUS_FLOOR, arguments.files)
    if not arguments.corpus_only:
        run_tests()
        passed &= report("with the tests", TOTAL_FLOOR, arguments.files)
    pages = BUILD.directory / "html"
    llvm_cov("show", "-format=html", "-show-branches=count", f"-output-dir={pages}",
             "-ignore-filename-regex=/(fuzz-targets|corpus|reports|cli)/")
    print(f"line by line: {pages.relative_to(ROOT)}/index.html")
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
