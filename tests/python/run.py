"""Measures the Python package: beside Pillow, on one thread and on two, and over many calls."""
import importlib
import io
import os
import resource
import sys
import time
from argparse import ArgumentParser
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Callable

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "support"))
from support import BUILD, CORPUS, SHARED_DATA  # noqa: E402 (needs the path above)

sys.path.insert(0, str(BUILD / "validator" / "python"))
pixvet = importlib.import_module("pixvet")
pillow = importlib.import_module("PIL.Image")

Job = Callable[[bytes], object]
JOBS: dict[str, Job] = {
    "Pillow's `Image.open(...).load()`": lambda data: pillow.open(io.BytesIO(data)).load(),
    "`pixvet.check`": pixvet.check,
    '`pixvet.check(engine="fast")`': lambda data: pixvet.check(data, engine="fast"),
    '`pixvet.decode(engine="fast")`': lambda data: pixvet.decode(data, engine="fast"),
}


def seconds_for(job: Job, files: list[bytes], threads: int) -> float:
    with ThreadPoolExecutor(threads) as pool:
        start = time.perf_counter()
        for _ in pool.map(job, files):
            pass
        return time.perf_counter() - start


def growth_over(calls: int) -> int:
    """In KiB of peak resident memory, once the allocators have settled."""
    files = [path.read_bytes() for path in sorted(CORPUS.glob("vp8l_*/*.webp"))]

    def peak_after(count: int) -> int:
        for index in range(count // 3):
            data = files[index % len(files)]
            pixvet.check(data, timeout=60)
            pixvet.fix(data)
            try:
                memoryview(pixvet.decode(data))
            except pixvet.Error:
                pass
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss

    settled = peak_after(6 * len(files))
    return peak_after(calls) - settled


def main() -> None:
    parser = ArgumentParser(prog="./dev bench --python", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=SHARED_DATA / "bench" / "photo")
    parser.add_argument("--rounds", type=int, default=5, help="the least time of all counts")
    parser.add_argument("--calls", type=int, default=100_000, help="for the test of leaks")
    options = parser.parse_args()
    paths = [path for path in options.folder.rglob("*") if path.suffix in (".png", ".webp")]
    if not paths or options.rounds < 1:
        parser.error(f"it needs images in {options.folder}, and at least one round")

    # First, while the peak is still low enough to show a leak.
    print(f"{options.calls} calls raise the peak memory by {growth_over(options.calls)} KiB.\n")
    files = sorted((path.read_bytes() for path in paths), key=len, reverse=True)
    print(f"| {len(files)} files, {os.cpu_count()} cores | One thread | Two threads | Gain |")
    print("|---|--:|--:|--:|")
    for name, job in JOBS.items():
        one, two = (min(seconds_for(job, files, threads) for _ in range(options.rounds))
                    for threads in (1, 2))
        print(f"| {name} | {1000 * one:.0f} ms | {1000 * two:.0f} ms | {one / two:.2f} |")


if __name__ == "__main__":
    main()
