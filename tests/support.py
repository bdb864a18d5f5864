"""Where things are, and how tests run the command."""
import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("PIXVET_BUILD", ROOT / "build" / "test"))
PIXVET = BUILD / "validator" / "cli" / "pixvet"
SHARED_DATA = Path(os.environ.get("PIXVET_DATA", ROOT.parent / "shared" / "data"))
CORPUS = ROOT / "corpus" / "files"


def pixvet(*arguments, **options) -> subprocess.CompletedProcess:
    """Runs the command, and captures its output as bytes."""
    return subprocess.run([PIXVET, *map(os.fspath, arguments)], capture_output=True, **options)


def check(*arguments, **options) -> list:
    """The file records of `pixvet check --format json`."""
    return json.loads(pixvet("check", "--format", "json", *arguments, **options).stdout)["files"]


def pam_pixels(pam: bytes) -> bytes:
    return pam.split(b"ENDHDR\n", 1)[1]
