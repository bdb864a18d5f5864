"""Further builds of the project, for tests that need sanitizers or another processor."""
import fcntl
import os
from pathlib import Path

from support import ROOT, run

CROSS_TARGETS = {
    # name: (compiler prefix, emulator, endianness)
    "aarch64": ("aarch64-linux-gnu", "qemu-aarch64", "little"),
    "ppc": ("powerpc-linux-gnu", "qemu-ppc", "big"),
}


def build(name: str, *options: str, compiler: str = "cc", targets: tuple = ()) -> Path:
    directory = ROOT / "build" / name
    directory.mkdir(parents=True, exist_ok=True)
    with open(directory / "test-lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)  # test processes run side by side
        if not (directory / "build.ninja").exists():
            run("meson", "setup", directory, ROOT, "-Dtests=true", *options,
                env={**os.environ, "CC": compiler})
        run("ninja", "-C", directory, *targets)
    return directory


def sanitized_build() -> Path:
    return build("sanitized", "-Db_sanitize=address,undefined", "-Db_lundef=false",
                 "-Doptimization=1", "-Dc_args=-fno-sanitize-recover=all -gline-tables-only",
                 compiler="clang")


def cross_build(name: str) -> Path:
    """With libc alone, so it also covers the portable checksums."""
    prefix, emulator, endian = CROSS_TARGETS[name]
    description = ROOT / "build" / f"{name}.ini"
    description.parent.mkdir(exist_ok=True)
    text = (f"[binaries]\nc = '{prefix}-gcc'\nar = '{prefix}-ar'\nobjcopy = '{prefix}-objcopy'\n"
            f"exe_wrapper = '{emulator}'\n"
            f"[host_machine]\nsystem = 'linux'\ncpu_family = '{name}'\ncpu = '{name}'\n"
            f"endian = '{endian}'\n")
    if not description.exists():
        description.write_text(text)
    return build(name, f"--cross-file={description}", "-Dc_link_args=-static", "-Doptimization=2",
                 "-Ddefault_library=static", *(["-Dwerror=true"] if os.environ.get("CI") else []))
