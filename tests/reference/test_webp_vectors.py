"""The WebM project's test vectors get their verdicts, warnings, pixels and planes."""
import csv
import hashlib
import re

import pytest

from support import ENGINES, check, expectations, pam_pixels, pixvet
from webp_vectors import warnings_of


def sha256(data):
    return hashlib.sha256(data).hexdigest()


@pytest.fixture(scope="module")
def vectors(shared_data):
    """The rows of both tables by path. Those of the lossy table stand in for the other's."""
    rows = expectations(shared_data / "webp-vectors", ".webp")
    folder = shared_data / "vp8-vectors"
    with (folder / "expected.tsv").open(encoding="utf-8", newline="") as lines:
        lossy = list(csv.DictReader(lines, delimiter="\t"))
    by_path = {path.resolve(): {**row, "warnings": warnings_of(row)} for path, row in rows.items()}
    for row in lossy:
        warnings = re.findall(r"\b(?:webp|vp8l?)/[\w-]+", row["what"])
        by_path[(folder / row["file"]).resolve()] = {**row, "warnings": warnings}
    assert len(lossy) == 67 and {path.resolve() for path in folder.glob("*.webp")} <= set(by_path)
    return by_path


@pytest.mark.parametrize("engine", ENGINES)
def test_verdicts_and_findings(vectors, engine):
    records = {record["path"]: record for record in check("--engine", engine, *vectors)}
    for path, row in vectors.items():
        record = records[str(path)]
        assert record["verdict"] == row["verdict"], path.name
        assert sorted(f["rule"] for f in record["findings"]) == sorted(row["warnings"]), path.name
        size = row["what"].split()[1].rstrip(",;")
        assert f"{record['width']}x{record['height']}" == size, path.name


@pytest.mark.parametrize("engine", ENGINES)
def test_pixels(vectors, engine):
    for path, row in vectors.items():
        result = pixvet("decode", "--engine", engine, path, "-o", "-")
        assert result.returncode == 0, path.name
        assert sha256(pam_pixels(result.stdout)) == row["pixels"], path.name


@pytest.mark.parametrize("engine", ENGINES)
def test_planes(vectors, tmp_path, engine):
    planes = tmp_path / "planes.yuv"
    for path, row in vectors.items():
        if "planes" in row:
            assert pixvet("decode", "--engine", engine, path, "-o", planes).returncode == 0
            assert sha256(planes.read_bytes()) == row["planes"], path.name
