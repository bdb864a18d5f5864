"""The targets, and the inputs that each starts from: seeds, the kept corpus and regressions.

As a script, it lays them beside a built target as OSS-Fuzz expects: inputs.py TARGET PROGRAM
"""
import hashlib
import io
import random
import shutil
import sys
import tarfile
import zipfile
from pathlib import Path
from typing import Callable, Iterable

import payloads

HOME = Path(__file__).resolve().parents[1]
CORPUS = HOME.parent / "corpus" / "files"
TARGETS = sorted(path.stem for path in (HOME / "harnesses").glob("*.c"))
# Most targets grow their own large files. Another's decoder gets them from the mutator instead.
USUAL_MAX_SIZE = 8192
MAX_SIZES = {"own_decoder": 256 * 1024}
# Inputs that make the targets which can, grow a large file (support/growth.h).
GROWING_TARGETS = ["api", "oracles", "png", "vp8", "vp8l", "webp", "zlib"]
GROWING_INPUTS = [b"grow %d" % number for number in range(6)]
GENERATED = "generated"  # it has no archive, since its inputs mean other files after any edit
KEPT_BYTES_LIMIT = 5_000_000


def max_size(target: str) -> int:
    return MAX_SIZES.get(target, USUAL_MAX_SIZE)


def read_all(directory: Path, pattern: str = "*") -> list[bytes]:
    return [path.read_bytes() for path in sorted(directory.rglob(pattern)) if path.is_file()]


def name_for(data: bytes) -> str:
    """The name that libFuzzer would give an input, so that none is stored twice."""
    return hashlib.sha1(data).hexdigest()


def add_all(directory: Path, inputs: Iterable[bytes]) -> list[Path]:
    directory.mkdir(parents=True, exist_ok=True)
    files = {directory / name_for(data): data for data in inputs if data}
    for path, data in files.items():
        path.write_bytes(data)
    return list(files)


def replace_all(directory: Path, inputs: Iterable[bytes]) -> list[Path]:
    shutil.rmtree(directory, ignore_errors=True)
    return add_all(directory, inputs)


def pngs() -> list[bytes]:
    return read_all(CORPUS, "*.png")


def webps() -> list[bytes]:
    return read_all(CORPUS, "*.webp")


def images() -> list[bytes]:
    return pngs() + webps()


def generator_seeds(count: int) -> list[bytes]:
    """Unlike a kept input, these are as good after any change to the generator."""
    return [random.Random(seed).randbytes(8) for seed in range(count)]


def cut_from(files: list[bytes], cut: Callable[[bytes], Iterable[bytes]]) -> list[bytes]:
    return [piece for file in files for piece in cut(file)]


SEED_SOURCES: dict[str, Callable[[], list[bytes]]] = {
    "png": pngs,
    "webp": webps,
    "zlib": lambda: cut_from(pngs(), payloads.idat),
    "vp8l": lambda: cut_from(webps(), payloads.vp8l),
    "vp8": lambda: cut_from(webps(), payloads.vp8),
    "oracles": lambda: images() + cut_from(pngs(), payloads.idat),
    "icc": lambda: cut_from(images(), payloads.icc),
    "exif": lambda: cut_from(images(), payloads.exif),
    "xmp": lambda: cut_from(images(), payloads.xmp),
    "suite": lambda: images() + [b"P6 1 1 255 rgb", b"{in}", *manifest_pieces()],
    GENERATED: lambda: generator_seeds(500),
    "cli_parsers": list,
}


def manifest_pieces() -> list[bytes]:
    """The first rows of each manifest, since a whole one may be too long for a seed."""
    return [b"".join(text.splitlines(True)[:12]) for text in read_all(CORPUS, "*.tsv")]


def seeds(target: str) -> list[bytes]:
    found = read_all(HOME / "seeds" / target) + SEED_SOURCES.get(target, images)()
    found += GROWING_INPUTS if target in GROWING_TARGETS else []
    return [data for data in found if len(data) <= max_size(target)]


def dictionary(target: str) -> Path:
    own = HOME / "dictionaries" / f"{target}.dict"
    return own if own.exists() else HOME / "dictionaries" / "images.dict"


def regression_directory(target: str) -> Path:
    return HOME / "regressions" / target


def kept_archive(target: str) -> Path:
    return HOME / "kept" / f"{target}.tar.xz"


def kept(target: str) -> list[bytes]:
    if target == GENERATED:
        return generator_seeds(2000)
    if not kept_archive(target).exists():
        return []
    with tarfile.open(kept_archive(target)) as archive:
        return [file.read() for file in map(archive.extractfile, archive) if file]


def keep(target: str, inputs: Iterable[bytes]) -> None:
    """Replaces the kept corpus. The same inputs always give the same archive."""
    kept_archive(target).parent.mkdir(exist_ok=True)
    with tarfile.open(kept_archive(target), "w:xz", format=tarfile.USTAR_FORMAT) as archive:
        for number, data in enumerate(sorted(set(inputs))):
            member = tarfile.TarInfo(f"{target}/{number:04}")
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))


def starting_inputs(target: str) -> list[bytes]:
    return seeds(target) + kept(target) + read_all(regression_directory(target))


def main() -> None:
    if len(sys.argv) != 3 or sys.argv[1] not in TARGETS:
        sys.exit(f"usage: inputs.py {'|'.join(TARGETS)} PROGRAM")
    target, program = sys.argv[1:]
    shutil.copy(dictionary(target), f"{program}.dict")
    Path(f"{program}.options").write_text(f"[libfuzzer]\nmax_len = {max_size(target)}\n")
    with zipfile.ZipFile(f"{program}_seed_corpus.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for data in sorted(set(starting_inputs(target))):
            archive.writestr(name_for(data), data)


if __name__ == "__main__":
    main()
