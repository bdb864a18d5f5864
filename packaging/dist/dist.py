"""Builds what a release consists of, into build/dist. The same commit gives the same bytes."""
import hashlib
import os
import shutil
import sys
import time
import zipfile
from argparse import ArgumentParser
from pathlib import Path

from systems import ROOT, SYSTEMS, Failure, build_command, run

TARGETS = ["linux", "windows", "macos", "wheel", "web"]
CHECKSUMS = "SHA256SUMS"
# Any fixed date will do. This is the first that a zip file can hold.
EPOCH = 315532800
FLAG_VARIABLES = ["CC", "CFLAGS", "CPPFLAGS", "LDFLAGS"]


def copy_command(name: str, work: Path, output: Path) -> None:
    program = build_command(name, work)
    target = output / f"pixvet-{name}{program.suffix}"
    target.unlink(missing_ok=True)
    shutil.copy(program, target)


def repack(wheel: Path, target: Path) -> None:
    """Compresses it, and takes out what depends on the checkout: its dates and its umask."""
    with zipfile.ZipFile(wheel) as old, zipfile.ZipFile(target, "w") as new:
        # The wheel format wants its metadata last.
        for name in sorted(old.namelist(), key=lambda name: (".dist-info/" in name, name)):
            info = zipfile.ZipInfo(name, time.gmtime(EPOCH)[:6])
            runs = ".data/scripts/" in name or name.endswith(".so")
            info.external_attr = (0o100755 if runs else 0o100644) << 16
            new.writestr(info, old.read(name), zipfile.ZIP_DEFLATED)


def build_wheel(work: Path, output: Path, *options: str) -> None:
    """For this machine's processor and C library. zlib is linked in, so it needs nothing else."""
    folder = work / "wheel"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    settings = {"builddir": str(folder / "build"),
                "setup-args": ["--prefer-static", "-Dc_link_args=-s", *options]}
    try:
        run(sys.executable, "-c",
            f"import mesonpy; mesonpy.build_wheel({str(folder)!r}, {settings!r})")
    finally:
        (ROOT / ".mesonpy-native-file.ini").unlink(missing_ok=True)
    wheel, = folder.glob("*.whl")
    for stale in output.glob("*.whl"):
        stale.unlink()
    repack(wheel, output / wheel.name)


def build_target(target: str, work: Path, output: Path) -> None:
    if target == "wheel":
        build_wheel(work, output)
    elif target == "web":
        run(sys.executable, ROOT / "validator" / "web" / "build.py", output)
    else:
        for name in SYSTEMS:
            if target in (name, name.partition("-")[0]):
                copy_command(name, work, output)


def write_checksums(output: Path) -> str:
    """Of everything in the folder, in the form that `sha256sum -c` reads."""
    files = sorted(path for path in output.iterdir() if path.is_file() and path.name != CHECKSUMS)
    text = "".join(f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}\n"
                   for path in files)
    (output / CHECKSUMS).write_text(text)
    return text


def main() -> int:
    choices = [*TARGETS, *(name for name in SYSTEMS if name.partition("-")[0] in TARGETS)]
    parser = ArgumentParser(prog="./dev dist", description=__doc__)
    parser.add_argument("targets", nargs="*", metavar="TARGET",
                        help=f"{', '.join(choices)} (default: all)")
    parser.add_argument("-o", "--output", type=Path, default=ROOT / "build" / "dist",
                        metavar="FOLDER", help="where the results go")
    options = parser.parse_args()
    for target in options.targets:
        if target not in choices:
            parser.error(f"there is no target '{target}'; choose from {', '.join(choices)}")

    for variable in FLAG_VARIABLES:
        os.environ.pop(variable, None)
    os.environ["SOURCE_DATE_EPOCH"] = str(EPOCH)
    output = options.output.resolve()
    output.mkdir(parents=True, exist_ok=True)
    status = 0
    for target in options.targets or TARGETS:
        print(f"dist: building {target}", file=sys.stderr)
        try:
            build_target(target, ROOT / "build" / "dist-work", output)
        except Failure as failure:
            print(f"dist: {target}: {failure}", file=sys.stderr)
            status = 1
    print(write_checksums(output), end="")
    return status


if __name__ == "__main__":
    sys.exit(main())
