"""Measures how pixvet check grows with the number of files, and its memory with --jobs.

Run it as ./dev bench --scale. It fails if a bound is missed.
"""
import argparse
import os
import shutil
import sys
import tempfile
import time
import zlib
from dataclasses import dataclass
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "support"))
from png_parts import chunk, png_file  # noqa: E402 (both need the path above)
from support import CORPUS, PIXVET, time_process  # noqa: E402

SAMPLE = CORPUS / "png_formats" / "rgba-8.png"
FILES_PER_FOLDER = 1000
FAULTY_EVERY = 10
MOST_CPU_RATIO = 13
MOST_GROWTH_KIB = 1024
MOST_SECTIONS_RATIO = 3


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float
    peak_kib: int


def measure(scratch: Path, status: int, *arguments: str) -> Cost:
    start = time.perf_counter()
    nanoseconds, peak, actual = time_process(PIXVET, "check", "--no-config", *arguments,
                                             cwd=scratch)
    seconds = time.perf_counter() - start
    if actual != status:
        sys.exit(f"pixvet check {' '.join(arguments)} did not end with status {status}")
    return Cost(seconds, nanoseconds / 1e9, peak // 1024)


def plant(tree: Path, count: int, per_folder: int) -> None:
    """Hard links to two files for each thousand, so that planting is quick."""
    sound = SAMPLE.read_bytes()
    originals = [tree, tree]
    for index in range(count):
        path = tree / f"{index // per_folder:03}" / f"image-{index:06}.png"
        if index % per_folder == 0:
            path.parent.mkdir(parents=True)
        if index % FILES_PER_FOLDER < len(originals):
            originals[index % 2] = path
            path.write_bytes(sound if index % 2 else sound[:-1] + b"?")
        else:
            os.link(originals[index % FAULTY_EVERY != 0], path)


def measure_trees(scratch: Path, count: int, per_folder: int, rounds: int) -> bool:
    plant(scratch / "small", count // 10, per_folder)
    plant(scratch / "large", count, per_folder)
    within_bounds = True
    for form in ("text", "jsonl"):
        costs = [[measure(scratch, 1, "--format", form, tree) for tree in ("small", "large")]
                 for _ in range(rounds)]
        small, large = (Cost(min(c.seconds for c in side), min(c.cpu_seconds for c in side),
                             max(c.peak_kib for c in side)) for side in zip(*costs))
        cpu_ratio = large.cpu_seconds / small.cpu_seconds
        print(f"| {min(per_folder, count)} | {form} | {large.seconds:.2f} s "
              f"| {large.seconds / small.seconds:.1f} | {cpu_ratio:.1f} "
              f"| {small.peak_kib / 1024:.1f} MiB | {large.peak_kib / 1024:.1f} MiB |", flush=True)
        # The names of one folder are held to be sorted, so only a tree of folders can be flat.
        flat = per_folder >= count or large.peak_kib - small.peak_kib <= MOST_GROWTH_KIB
        within_bounds &= flat and cpu_ratio <= MOST_CPU_RATIO
    for tree in ("small", "large"):
        shutil.rmtree(scratch / tree)
    return within_bounds


def measure_turns(scratch: Path) -> bool:
    """Two rows of 12 million palette indices, which the reference engine holds."""
    width = 12 << 20
    rows = zlib.compress(2 * (b"\2" + bytes(width)))
    (scratch / "wide.png").write_bytes(
        png_file(width, 2, chunk(b"PLTE", bytes(3)), chunk(b"IDAT", rows), color_type=3))
    one, eight = (measure(scratch, 0, "--max-memory", "32M", "--jobs", jobs, *["wide.png"] * 16)
                  for jobs in "18")
    print(f"\nSixteen PNG files that need 24 MiB each, under --max-memory 32M: "
          f"{one.peak_kib / 1024:.0f} MiB with one job, "
          f"{eight.peak_kib / 1024:.0f} MiB with eight.")
    return eight.peak_kib < 1.5 * one.peak_kib


def measure_sections(scratch: Path, count: int) -> bool:
    plant(scratch / "tree", count, FILES_PER_FOLDER)
    (scratch / "long.ini").write_text("".join(
        f"[tree/*/image-{index:06}.*]\nignore = png/crc\n" for index in range(count)))
    plain = measure(scratch, 1, "tree").cpu_seconds
    configured = measure(scratch, 0, "--config", "long.ini", "tree").cpu_seconds
    print(f"{count} files take {plain:.2f} CPU seconds, and {configured:.2f} with a section of the "
          "configuration for each.")
    return configured < MOST_SECTIONS_RATIO * plain


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--files", type=int, default=100_000)
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    print(f"{arguments.files} files against a tenth as many, one in {FAULTY_EVERY} invalid:\n")
    print("| Files a folder | Format | Time | Time ratio | CPU ratio | Peak, a tenth | Peak, all |")
    print("|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        results = [measure_trees(Path(name), arguments.files, per_folder, arguments.rounds)
                   for per_folder in (FILES_PER_FOLDER, arguments.files)]
        results += [measure_turns(Path(name)), measure_sections(Path(name), arguments.files // 10)]
    if not all(results):
        sys.exit("a bound was missed")


if __name__ == "__main__":
    main()
