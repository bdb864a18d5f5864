"""Where things are, and how tests run the command."""
import csv
import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("PIXVET_BUILD", ROOT / "build" / "test"))
PIXVET = BUILD / "validator" / "cli" / "pixvet"
TIME_DECODERS = BUILD / "tests" / "bench" / "time-decoders"
TIME_PROCESS = BUILD / "tests" / "bench" / "time-process"
SHARED_DATA = Path(os.environ.get("PIXVET_DATA", ROOT.parent / "shared" / "data"))
CORPUS = ROOT / "corpus" / "files"
ENGINES = ["reference", "fast"]


def pixvet(*arguments, **options) -> subprocess.CompletedProcess:
    """Runs the command, and captures its output as bytes."""
    return subprocess.run([PIXVET, *map(os.fspath, arguments)], capture_output=True, **options)


def check(*arguments, **options) -> list:
    """The file records of `pixvet check --format json`."""
    return json.loads(pixvet("check", "--format", "json", *arguments, **options).stdout)["files"]


def catalogue() -> dict:
    """The rules by id."""
    rules = json.loads(pixvet("rules", "--format", "json").stdout)["rules"]
    return {rule["id"]: rule for rule in rules}


def run(*command, **options) -> str:
    """Runs a command that must succeed, and returns what it printed."""
    result = subprocess.run([*map(os.fspath, command)], text=True, errors="replace",
                            capture_output=True, **options)
    assert result.returncode == 0, f"{command[:3]}:\n{result.stdout}{result.stderr}"
    return result.stdout


def time_process(*command, **options) -> tuple[int, int, int]:
    """The command's CPU time in nanoseconds, peak memory in bytes and exit status."""
    nanoseconds, peak, status = map(int, run(TIME_PROCESS, *command, **options).split())
    return nanoseconds, peak, status


def make(root: Path, files: dict) -> None:
    """Writes files, and their folders. Names and contents may be text or bytes."""
    for name, content in files.items():
        path = root / os.fsdecode(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)


def tree(root: Path) -> dict:
    """The contents of all files under a folder, by relative name."""
    return {path.relative_to(root).as_posix(): path.read_bytes()
            for path in root.rglob("*") if path.is_file()}


def expectations(folder: Path, suffix: str) -> dict:
    """The rows of an outside suite's expected.tsv by path, which must cover all its files."""
    with (folder / "expected.tsv").open(encoding="utf-8", newline="") as lines:
        rows = {folder / row["file"]: row for row in csv.DictReader(lines, delimiter="\t")}
    assert set(rows) == set(folder.glob("*" + suffix))
    return rows


def pam_pixels(pam: bytes) -> bytes:
    return pam.split(b"ENDHDR\n", 1)[1]
