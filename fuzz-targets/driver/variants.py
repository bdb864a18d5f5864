"""Configures and builds the instrumented variants of the project."""
import argparse
import os
import shlex
import shutil
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterable, Mapping, Sequence

ROOT = Path(__file__).resolve().parents[2]
FRONT_ENDS = ["cli", "python", "web"]
CACHE = "ccache " if shutil.which("ccache") else ""
CLANG = {"CC": f"{CACHE}clang", "CXX": f"{CACHE}clang++"}
if shutil.which("ld.lld"):  # which links a sanitized program several times as fast
    CLANG.update(CC_LD="lld", CXX_LD="lld")
UNGUIDED = Path(__file__).resolve().with_name("unguided.txt")
AFL_CLANG = {"CC": "afl-clang-fast", "CXX": "afl-clang-fast++", "AFL_QUIET": "1",
             "AFL_LLVM_DENYLIST": str(UNGUIDED)}
SANITIZERS = ["address,undefined", "address", "undefined", "memory", "none"]
ENGINE = "-Dfuzz_engine=-fsanitize=fuzzer"  # afl-clang-fast substitutes its own driver for this


class BuildError(SystemExit):
    """Unless it is caught, it ends the program with the failed command's output."""


def positive(text: str) -> int:
    if not text.isdigit() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def is_library(path: Path) -> bool:
    return path.is_relative_to(ROOT / "validator") and not any(
        path.is_relative_to(ROOT / "validator" / front_end) for front_end in FRONT_ENDS)


def run_quietly(command: Sequence[object], environment: Mapping[str, str]) -> None:
    """Runs a command that must succeed; its output is shown only if it does not."""
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, env={**os.environ, **environment}, text=True,
                              errors="replace", stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    except FileNotFoundError:
        sys.exit(f"{words[0]} is not installed")
    if done.returncode != 0:
        raise BuildError(f"{done.stdout[-8000:]}\nfailed: {' '.join(words[:12])}")


@dataclass
class Build:
    directory: Path
    options: list[str]
    compilers: dict[str, str] = field(default_factory=CLANG.copy)
    source: Path = ROOT

    def configure(self) -> None:
        """Sets only the options that changed: given all, meson lets the build type undo others."""
        stamp = self.directory / "driver-options.txt"
        if not stamp.exists():
            shutil.rmtree(self.directory, ignore_errors=True)
            run_quietly(["meson", "setup", self.directory, self.source, *self.options],
                        self.compilers)
        elif changed := [word for word in self.options if repr(word) not in stamp.read_text()]:
            run_quietly(["meson", "configure", self.directory, *changed], self.compilers)
        stamp.write_text(repr(self.options))

    def make(self, programs: Iterable[Path]) -> None:
        """Brings the programs up to date, or everything if none is named."""
        self.configure()
        names = [program.relative_to(self.directory) for program in programs]
        run_quietly(["ninja", "--quiet", "-k0", "-C", self.directory, *names], self.compilers)

    def program(self, name: str) -> Path:
        return self.directory / "fuzz-targets" / name

    def fuzzer(self, target: str) -> Path:
        return self.program(f"fuzz-{target}")


def fuzzer_build(fuzzer: str, sanitizer: str, extra_options: Sequence[str] = (),
                 extra_flags: Sequence[str] = ()) -> Build:
    flags = ["-fno-sanitize-recover=all", "-gline-tables-only"]
    if fuzzer == "libfuzzer":
        flags += ["-fsanitize=fuzzer-no-link", f"-fsanitize-coverage-ignorelist={UNGUIDED}"]
        if "undefined" in sanitizer:  # tracing the comparisons that UBSan adds takes half the time
            flags.append("-fno-sanitize-coverage=trace-cmp")
    if sanitizer == "memory":
        flags.append("-fsanitize-memory-track-origins")
    flags += extra_flags
    options = ["--buildtype=plain", "-Doptimization=1", "-Db_lundef=false", ENGINE,
               f"-Db_sanitize={sanitizer}",
               *(f"-D{language}_args={shlex.join(flags)}" for language in ("c", "cpp")),
               *extra_options]
    name = f"{fuzzer}-{sanitizer.replace(',', '-')}"
    return Build(ROOT / "build" / "fuzz" / name, options,
                 AFL_CLANG if fuzzer == "afl" else CLANG)


def make_afl_mutator() -> Path:
    """afl-fuzz loads the mutator into itself, so it is built with no instrumentation."""
    build = Build(ROOT / "build" / "fuzz" / "afl-mutator", [ENGINE])
    module = build.program("mutator/afl-mutator.so")
    build.make([module])
    return module
