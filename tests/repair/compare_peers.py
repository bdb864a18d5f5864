"""compare_peers.py FOLDER: how many of its invalid PNGs each tool mends. docs/fix.md has figures.

A file is mended if the result is valid and, where the original decodes, has the same pixels.
"""
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "support"))

from support import PIXVET, check, pixvet  # noqa: E402

TOOLS: dict[str, list[object]] = {
    "pixvet fix": [PIXVET, "fix", "in.png", "-o", "out.png"],
    "pixvet fix --unsafe": [PIXVET, "fix", "--unsafe", "in.png", "-o", "out.png"],
    "pngfix": ["pngfix", "--out=out.png", "in.png"],
    "optipng -fix": ["optipng", "-fix", "-force", "-o1", "-nx", "-out", "out.png", "in.png"],
    "pngcrush -fix": ["pngcrush", "-fix", "-force", "-noreduce", "-m", "1", "in.png", "out.png"],
}


def pixels_of(path: Path) -> bytes:
    return bytes(pixvet("decode", path, "-o", "-").stdout)


def mends(command: list[object], path: Path) -> bool:
    with tempfile.TemporaryDirectory() as name:
        result = Path(name) / "out.png"
        shutil.copy(path, Path(name) / "in.png")
        subprocess.run([str(word) for word in command], cwd=name, capture_output=True, check=False)
        return (result.exists() and check(result)[0]["verdict"] == "valid"
                and pixels_of(path) in (b"", pixels_of(result)))


def main() -> None:
    counts: dict[str, Counter[str]] = {}
    seen = set()
    for record in check("--engine", "fast", sys.argv[1]):
        path = Path(record["path"])
        if (record["format"], record["verdict"]) != ("png", "invalid") or path.read_bytes() in seen:
            continue
        seen.add(path.read_bytes())
        rule = next(f["rule"] for f in record["findings"] if f["severity"] == "error")
        mended = ["Files", *(tool for tool, command in TOOLS.items() if mends(command, path))]
        for row in f"`{rule}`", "All":
            counts.setdefault(row, Counter()).update(mended)
    columns = ["Files", *TOOLS]
    print("| First error | " + " | ".join(columns) + " |\n|---|" + "--:|" * len(columns))
    for row, count in sorted(counts.items(), key=lambda item: -item[1]["Files"]):
        print(f"| {row} | " + " | ".join(str(count[column]) for column in columns) + " |")


if __name__ == "__main__":
    main()
