"""Measures pixvet on extreme inputs, at full size and at a tenth, in 4 GiB of address space."""
import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple, Sequence

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "support"))
from extreme_inputs import Input, capped_check, generate, problems  # noqa: E402
from support import ENGINES, PIXVET, time_process  # noqa: E402 (both need the path above)

MIB = 1 << 20
SEEN_IN_HEADERS = {"tool/limit-pixels", "tool/limit-total-pixels"}
MEMORY_BOUNDS = {"zeros.png": 16 * MIB}
# Ten times the input may cost this much more. Quadratic cost would give 100.
LARGEST_RATIO = 20
# Below this, the start of the process and the clock's steps swamp a ratio.
SHORTEST_FOR_RATIO = 0.05
# With this --timeout, every input must end within the longer time.
TIMEOUT, LATEST_END = 0.5, 1.0
COLUMNS = ["Input", "Engine", "Result", "CPU s", "Bound s", "Full / tenth", "Peak MiB",
           "Report bytes", f"s with --timeout {TIMEOUT}", "Passes"]


class Run(NamedTuple):
    seconds: float
    peak: int
    report_size: int
    problems: list[str]


def measure(expected: Input, engine: str, repeats: int) -> Run:
    report = expected.path.with_suffix(".json")
    runs = []
    for _ in range(repeats):
        nanoseconds, peak, status = time_process(*capped_check(expected.path, engine, report))
        runs.append(Run(nanoseconds / 1e9, peak, report.stat().st_size,
                        problems(expected, status, report)))
    return min(runs, key=lambda run: (not run.problems, run.seconds))


def time_with_timeout(expected: Input, engine: str) -> tuple[float, list[str]]:
    """Seconds by the clock, and what is wrong if the run is neither right nor ended by time."""
    report = expected.path.with_suffix(".json")
    with report.open("wb") as output:
        start = time.monotonic()
        done = subprocess.run([PIXVET, "check", "--engine", engine, "--timeout", str(TIMEOUT),
                               "--format", "json", expected.path], stdout=output)
        seconds = time.monotonic() - start
    timed_out = done.returncode in (1, 2) and b'"tool/limit-time"' in report.read_bytes()
    wrong = [] if timed_out else problems(expected, done.returncode, report)
    return seconds, wrong + (["it ends too late"] if seconds > LATEST_END else [])


def seconds_allowed(expected: Input, engine: str) -> int:
    if expected.rule in SEEN_IN_HEADERS:
        return 2
    return 10 if engine == "fast" and expected.verdict == "valid" else 40


def judge(full_input: Input, tenth_input: Input, engine: str,
          repeats: int) -> tuple[list[object], list[str]]:
    """The cells of one row, and the bounds that it misses."""
    name = full_input.path.name
    full, tenth = measure(full_input, engine, repeats), measure(tenth_input, engine, repeats)
    ratio = full.seconds / tenth.seconds if full.seconds >= SHORTEST_FOR_RATIO else None
    allowed = seconds_allowed(full_input, engine)
    missed = full.problems + [f"at a tenth, {problem}" for problem in tenth.problems]
    cut_seconds, cut_problems = min(time_with_timeout(full_input, engine) for _ in range(repeats))
    missed += [f"with --timeout, {problem}" for problem in cut_problems]
    if full.seconds > allowed:
        missed.append("too slow")
    if ratio and ratio > LARGEST_RATIO:
        missed.append("not linear")
    if name in MEMORY_BOUNDS and full.peak >= MEMORY_BOUNDS[name]:
        missed.append(f"not under {MEMORY_BOUNDS[name] // MIB} MiB")
    result = full_input.verdict + (f", `{full_input.rule}`" if full_input.rule else "")
    return [f"`{name}`", engine, "wrong" if full.problems else result, f"{full.seconds:.2f}",
            allowed, f"{ratio:.1f}" if ratio else "-", f"{full.peak / MIB:.1f}", full.report_size,
            f"{cut_seconds:.2f}", "NO: " + "; ".join(missed) if missed else "yes"], missed


def print_row(cells: Sequence[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev bench --extreme", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="INPUT", help="zeros.png, say (default: all)")
    parser.add_argument("--repeats", type=int, default=1, metavar="N",
                        help="keep the fastest of N runs (default: 1)")
    arguments = parser.parse_args()
    if arguments.repeats < 1:
        parser.error("--repeats must be at least 1")
    failures = 0
    with tempfile.TemporaryDirectory() as folder:
        try:
            sizes = [generate(Path(folder) / str(n), n, *arguments.names) for n in (1, 10)]
        except subprocess.CalledProcessError:
            return 2  # The generator has said why.
        print_row(COLUMNS)
        print_row(["---"] * len(COLUMNS))
        for full_input, tenth_input in zip(*sizes):
            for engine in ENGINES:
                cells, missed = judge(full_input, tenth_input, engine, arguments.repeats)
                print_row(cells)
                failures += bool(missed)
    print(f"\nRuns that miss a bound: {failures}")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
