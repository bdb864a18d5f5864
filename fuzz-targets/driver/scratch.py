"""A copy of the source in which faults can be planted, so that the checkout is never touched."""
import filecmp
import shutil
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator

from variants import ROOT


def project_files(root: Path) -> set[Path]:
    tops = [path for path in root.iterdir() if path.name not in ("build", ".git")]
    paths = [*tops, *(path for top in tops for path in top.rglob("*"))]
    return {path.relative_to(root) for path in paths
            if path.is_file() and not {"__pycache__", "node_modules"} & set(path.parts)}


def update_copy(copy: Path) -> None:
    """Touches only the files that differ, so that builds stay incremental."""
    copy.mkdir(parents=True, exist_ok=True)
    wanted = project_files(ROOT)
    for name in project_files(copy) - wanted:
        (copy / name).unlink()
    for name in wanted:
        if not (copy / name).exists() or not filecmp.cmp(ROOT / name, copy / name, shallow=False):
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy / name)


@contextmanager
def rewritten(path: Path, text: str) -> Iterator[None]:
    original = path.read_text()
    path.write_text(text)
    try:
        yield
    finally:
        path.write_text(original)
