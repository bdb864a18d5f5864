"""Times pixvet beside libpng, libwebp, libdeflate and pngcheck, and prints Markdown tables."""
import os
import shutil
import statistics
import subprocess
import sys
import zlib
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import NamedTuple

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "support"))
from support import (BUILD, PIXVET, SHARED_DATA, TIME_DECODERS,  # noqa: E402 (needs the path above)
                     time_process)

STANDARD_IMAGES = SHARED_DATA / "bench"
TITLES = {"png": "PNG decode", "webp": "Lossless WebP decode", "lossy": "Lossy WebP decode",
          "check": "Whole process"}
CWEBP_OPTIONS = {"webp": ["-lossless", "-exact"], "lossy": ["-q", "75"]}
# The first of each job is its baseline.
PEERS = {"png": ["libpng", "libdeflate"], "webp": ["libwebp"], "lossy": ["libwebp"]}
PEER_FILES = ["libpng16.so.16", "libwebp.so.7"]
CLASS_ORDER = ["photo", "screen", "icon"]


class Result(NamedTuple):
    times: list[int]  # nanoseconds: of each file, or of one process for all of them
    peak: int  # bytes


Results = dict[str, Result]  # by decoder, the baseline first


def ask_decoders(*arguments: str | Path, peers: Path | None = None) -> str:
    """Runs time-decoders, with the shared libraries under `peers` in place of the system's."""
    libraries = {"LD_LIBRARY_PATH": str(peers / "lib")} if peers else {}
    done = subprocess.run([TIME_DECODERS, *arguments], stdout=subprocess.PIPE, text=True,
                          env=os.environ | libraries)
    if done.returncode:
        sys.exit(f"bench: {TIME_DECODERS} failed")
    return done.stdout


def images_in(folder: Path, suffix: str) -> list[Path]:
    return sorted(p for p in folder.iterdir() if p.suffix.lower() == suffix and p.is_file())


def find_classes(folders: list[Path]) -> list[Path]:
    """Every folder that holds images is a class; subfolders count too."""
    classes = []
    for folder in folders:
        if not folder.is_dir():
            sys.exit(f"bench: {folder} is not a folder")
        inside = sorted(path for path in folder.resolve().rglob("*") if path.is_dir())
        classes += [candidate for candidate in [folder.resolve(), *inside]
                    if images_in(candidate, ".png") or images_in(candidate, ".webp")]
    return sorted(classes, key=lambda c: (CLASS_ORDER + [c.name]).index(c.name))


def is_lossy(webp: Path) -> bool:
    data = webp.read_bytes()
    at = 12
    while at < len(data) and data[at:at + 4] != b"VP8 ":
        at += 8 + (int.from_bytes(data[at + 4:at + 8], "little") + 1) // 2 * 2
    return at < len(data)


def webp_files(job: str, folder: Path, cache: Path) -> list[Path]:
    """The folder's own WebP files of this kind; if it has none, its PNGs as cwebp writes them."""
    files = [path for path in images_in(folder, ".webp") if is_lossy(path) == (job == "lossy")]
    if files:
        return files
    standard = folder.parent == STANDARD_IMAGES.resolve()
    cache /= folder.name if standard else f"{folder.name}-{zlib.crc32(bytes(folder)):08x}"
    for png in images_in(folder, ".png"):
        webp = cache / job / (png.stem + ".webp")
        if not webp.exists() or webp.stat().st_mtime < png.stat().st_mtime:
            webp.parent.mkdir(parents=True, exist_ok=True)
            unfinished = webp.with_suffix(f".{os.getpid()}")
            command = ["cwebp", "-quiet", *CWEBP_OPTIONS[job], str(png), "-o", str(unfinished)]
            if subprocess.run(command).returncode:
                print(f"bench: cwebp cannot convert {png}; it is left out", file=sys.stderr)
                continue
            unfinished.rename(webp)
        files.append(webp)
    return files


def time_decoders(files: list[Path], names: list[str], options: Namespace) -> Results:
    lines = ask_decoders(str(options.rounds), ",".join(names), *files,
                         peers=options.peers).splitlines()
    by_file: dict[Path, dict[str, tuple[int, int]]] = {}
    for number, name, time, peak in map(str.split, lines):
        by_file.setdefault(files[int(number)], {})[name] = (int(time), int(peak))
    for path in files:
        if path not in by_file:
            print(f"bench: {names[0]} refuses {path}; it is left out", file=sys.stderr)
        elif options.each_file:
            times = "  ".join(f"{name} {by_file[path][name][0] / 1000:.1f}" for name in names)
            print(f"{path.name}, microseconds: {times}", file=sys.stderr)
    return {name: Result([figures[name][0] for figures in by_file.values()],
                         max(figures[name][1] for figures in by_file.values()))
            for name in names if by_file}


def time_checkers(files: list[Path], options: Namespace) -> Results:
    commands: dict[str, list[str | Path]] = {"pngcheck -q": ["pngcheck", "-q"]}
    for engine in ["reference", "fast"]:
        if any(name.startswith(engine) for name in options.engine):
            commands[f"pixvet check --engine {engine} --jobs 1"] = [
                PIXVET, "check", "--engine", engine, "--jobs", "1"]
    runs: dict[str, list[tuple[int, int]]] = {name: [] for name in commands}
    for turn in range(options.rounds):
        for name, command in commands.items():
            if turn < 2 or "reference" not in command:
                time, peak, status = time_process(*command, *files)
                # A finding is 1 from pixvet and 2 from pngcheck; more means an unfinished run.
                if status > (1 if command[0] == PIXVET else 2):
                    sys.exit(f"bench: {name} exits with {status} in {files[0].parent}")
                runs[name].append((time, peak))
    return {name: Result([min(figures)[0]], max(peak for _, peak in figures))
            for name, figures in runs.items()}


def measure(job: str, folder: Path, options: Namespace) -> Results:
    is_webp = job in CWEBP_OPTIONS
    files = webp_files(job, folder, options.cache) if is_webp else images_in(folder, ".png")
    if not files:
        return {}
    if job == "check":
        return time_checkers(files, options)
    return time_decoders(files, PEERS[job][:1] + options.engine + PEERS[job][1:], options)


def speed_cell(result: Result, baseline: Result) -> str:
    if result is baseline:
        return f"{sum(result.times) / 1e6:.2f} ms"
    total = f"{sum(baseline.times) / sum(result.times):.2f}"
    if len(result.times) == 1:
        return total
    ratios = [theirs / ours for theirs, ours in zip(baseline.times, result.times)]
    return f"{total} ({statistics.geometric_mean(ratios):.2f})"


def print_table(job: str, columns: list[tuple[str, Results]]) -> None:
    """A column is a class's name and its results."""
    names = [name for name, _ in columns]
    memory = "Peak resident MiB" if job == "check" else "Peak heap MiB"
    print(f"| {TITLES[job]} | {' | '.join(names)} | {memory} |")
    print("|---" + "|--:" * (len(names) + 1) + "|")
    decoders = list(columns[0][1])
    for decoder in decoders:
        speeds = [speed_cell(results[decoder], results[decoders[0]]) for _, results in columns]
        peaks = [f"{results[decoder].peak / 2**20:.2f}" for _, results in columns]
        print(f"| `{decoder}` | {' | '.join(speeds)} | {' / '.join(peaks)} |")
    print(flush=True)


def parse_options() -> Namespace:
    if not TIME_DECODERS.exists():
        sys.exit(f"bench: {TIME_DECODERS} is not built; it needs glibc and libdeflate, "
                 "and a build with tests and without sanitizers")
    engines = [name for name in ask_decoders().split() if not name.startswith("lib")]
    parser = ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, default=[STANDARD_IMAGES],
                        help="each folder of images, at any depth, is a class")
    parser.add_argument("--job", action="append", choices=list(TITLES), help="only this table")
    parser.add_argument("--class", action="append", dest="classes", metavar="NAME",
                        help="only this class")
    parser.add_argument("--engine", action="append", choices=engines,
                        help="only this one, beside the peers")
    parser.add_argument("--rounds", type=int, default=7, help="the best of so many counts (7)")
    parser.add_argument("--each-file", action="store_true", help="also print each file's times")
    parser.add_argument("--cache", type=Path, metavar="FOLDER",
                        default=os.environ.get("PIXVET_BENCH_CACHE", BUILD / "bench-webp"),
                        help="for the WebP versions of PNGs (also $PIXVET_BENCH_CACHE)")
    parser.add_argument("--peers", type=Path, metavar="PREFIX",
                        help="use the libpng and libwebp in PREFIX/lib, such as conda-forge's")
    options = parser.parse_args()
    if options.peers and not any((options.peers / "lib" / name).exists() for name in PEER_FILES):
        parser.error(f"{options.peers / 'lib'} holds neither libpng nor libwebp")
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")
    options.job = options.job or list(TITLES)
    options.engine = list(dict.fromkeys(options.engine or engines))
    for job, tool in [("webp", "cwebp"), ("lossy", "cwebp"), ("check", "pngcheck")]:
        if job in options.job and not shutil.which(tool):
            parser.error(f"the {job} job needs {tool}")
    return options


def main() -> None:
    options = parse_options()
    classes = [folder for folder in find_classes(options.folders)
               if not options.classes or folder.name in options.classes]
    if not classes:
        sys.exit("bench: no images found")
    print("Peers:", ask_decoders("versions", peers=options.peers).strip())
    print("Times as fast as the first row: in total (and the geometric mean over files).\n")
    for job in options.job:
        columns = [(folder.name, measure(job, folder, options)) for folder in classes]
        columns = [column for column in columns if column[1]]
        if columns:
            print_table(job, columns)


if __name__ == "__main__":
    main()
