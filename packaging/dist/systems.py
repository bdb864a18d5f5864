"""The systems that the command is built for, each with its compiler and its zlib."""
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
TOOLS = Path(os.environ.get("PIXVET_DIST_TOOLS", ROOT / "build" / "dist-tools"))
# The versions are fixed, since they decide the bytes of the result.
ZIG, ZLIB = "zig=0.15.2", "zlib=1.3.1"


class System(NamedTuple):
    os: str  # as meson names it
    cpu: str
    compiler: str  # the prefix of Debian's gcc, or "zig " and zig's name for the target
    zlib: str  # Debian's libz.a, or conda-forge's name for the platform
    link_args: list[str]


SYSTEMS = {
    "linux-x86_64": System("linux", "x86_64", "x86_64-linux-gnu",
                           "/usr/lib/x86_64-linux-gnu/libz.a", ["-static", "-s"]),
    "linux-aarch64": System("linux", "aarch64", "aarch64-linux-gnu", "linux-aarch64",
                            ["-static", "-s"]),
    "windows-x86_64": System("windows", "x86_64", "x86_64-w64-mingw32",
                             "/usr/x86_64-w64-mingw32/lib/libz.a",
                             ["-static", "-s", "-Wl,--no-insert-timestamp"]),
    "macos-aarch64": System("darwin", "aarch64", "zig aarch64-macos.11.0", "osx-arm64", ["-s"]),
    "macos-x86_64": System("darwin", "x86_64", "zig x86_64-macos.11.0", "osx-64", ["-s"]),
    # Only to show that the command links. Nobody packages FreeBSD's zlib, so Linux's stands in.
    "freebsd-x86_64": System("freebsd", "x86_64", "zig x86_64-freebsd", "linux-64", ["-s"]),
}


class Failure(Exception):
    """Its text is for the user."""


def run(*command: str | Path, cwd: Path = ROOT, **environment: str) -> str:
    """Shows what the command printed only if it fails."""
    if not shutil.which(command[0]):
        raise Failure(f"{command[0]} is not installed")
    result = subprocess.run(command, cwd=cwd, env={**os.environ, **environment}, text=True,
                            errors="replace", stdin=subprocess.DEVNULL, capture_output=True)
    if result.returncode != 0:
        raise Failure(f"{Path(command[0]).name} failed:\n{result.stdout}{result.stderr}")
    return result.stdout


def from_conda_forge(package: str, *options: str, folder: str) -> Path:
    """Installs a package once, under TOOLS."""
    prefix = TOOLS / folder
    installed = prefix / f"{package}.installed"
    if not installed.exists():
        if not shutil.which("micromamba"):
            raise Failure(f"this target needs {package} from conda-forge; install micromamba "
                          "(https://mamba.readthedocs.io) and run this again")
        print(f"dist: installing {package} in {prefix}", file=sys.stderr)
        shutil.rmtree(prefix, ignore_errors=True)
        run("micromamba", "create", "--yes", "--quiet", "--prefix", prefix, "--override-channels",
            "--channel", "conda-forge", *options, package)
        installed.touch()
    return prefix


def describe_zlib(system: System) -> str:
    """As a pkg-config file. It names the archive, so that no library is needed at run time."""
    head = "Name: zlib\nDescription: zlib\nVersion: 1\n"
    if system.zlib.startswith("/"):
        if not Path(system.zlib).exists():
            raise Failure(f"{system.zlib} is missing; packaging/dev-packages.sh lists the packages")
        return f"{head}Libs: {system.zlib}\n"
    prefix = from_conda_forge(ZLIB, "--platform", system.zlib, "--no-deps",
                              folder=f"zlib-{system.zlib}")
    return f'{head}Libs: "{prefix}/lib/libz.a"\nCflags: "-I{prefix}/include"\n'


def programs_of(system: System) -> dict[str, list[str]]:
    if not system.compiler.startswith("zig "):
        gcc = f"{system.compiler}-gcc"
        if not shutil.which(gcc):
            raise Failure(f"{gcc} is not installed; packaging/dev-packages.sh lists the packages")
        return {"c": [gcc], "ar": [f"{system.compiler}-ar"]}
    zig = str(from_conda_forge(ZIG, folder="zig") / "bin" / "zig")
    cc, ar = (str(Path(__file__).with_name(f"zig-{tool}.sh")) for tool in ("cc", "ar"))
    return {"c": [cc, zig, system.compiler.removeprefix("zig ")], "ar": [ar, zig]}


def write_cross_file(system: System, folder: Path) -> Path:
    """Even the build for this machine has one, so that nothing of the machine leaks into it."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "zlib.pc").write_text(describe_zlib(system))
    sections: dict[str, dict[str, object]] = {
        "binaries": {**programs_of(system), "pkgconfig": "pkg-config"},
        "properties": {"pkg_config_libdir": str(folder), "needs_exe_wrapper": True},
        "built-in options": {"c_link_args": system.link_args},
        "host_machine": {"system": system.os, "cpu_family": system.cpu, "cpu": system.cpu,
                         "endian": "little"},
    }
    lines = []
    for section, entries in sections.items():
        lines += [f"[{section}]", *(f"{key} = {value!r}" for key, value in entries.items())]
    (folder / "cross.ini").write_text("\n".join(lines).replace("= True", "= true") + "\n")
    return folder / "cross.ini"


def build_command(name: str, work: Path, *options: str, source: Path = ROOT) -> Path:
    """Builds the command for one system, afresh, under work. Returns the program."""
    system = SYSTEMS[name]
    folder = work / name
    shutil.rmtree(folder, ignore_errors=True)
    cross_file = write_cross_file(system, folder)
    program = "validator/cli/pixvet" + (".exe" if system.os == "windows" else "")
    # assert names its file, by the way from the build folder to the checkout.
    way = os.path.relpath(source.resolve(), (folder / "build").resolve())
    c_args = [f"-ffile-prefix-map={way}/="]
    run("meson", "setup", folder / "build", source, f"--cross-file={cross_file}",
        "--buildtype=release", "-Dlibrary=false", "-Ddefault_library=static",
        f"-Dc_args={c_args!r}", *options, PKG_CONFIG_PATH="")
    run("ninja", "-C", folder / "build", program)
    return folder / "build" / program
