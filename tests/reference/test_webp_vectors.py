"""The WebM project's test vectors get their verdicts, warnings and pixels."""
import hashlib

import pytest

from support import ENGINES, check, expectations, pam_pixels, pixvet
from webp_vectors import warnings_of


@pytest.fixture(scope="module")
def vectors(shared_data):
    return expectations(shared_data / "webp-vectors", ".webp")


@pytest.mark.parametrize("engine", ENGINES)
def test_verdicts_and_findings(vectors, engine):
    records = {record["path"]: record for record in check("--engine", engine, *vectors)}
    for path, row in vectors.items():
        record = records[str(path)]
        expected = warnings_of(row)
        if row["verdict"] == "partial":
            expected.append("tool/lossy-unchecked")
        assert record["verdict"] == row["verdict"], path.name
        assert sorted(f["rule"] for f in record["findings"]) == sorted(expected), path.name
        size = row["what"].split()[1].rstrip(",;")
        assert f"{record['width']}x{record['height']}" == size, path.name


@pytest.mark.parametrize("engine", ENGINES)
def test_lossless_pixels(vectors, engine):
    lossless = {path: row["pixels"] for path, row in vectors.items() if row["pixels"] != "-"}
    assert len(lossless) == 24
    for path, digest in lossless.items():
        result = pixvet("decode", "--engine", engine, path, "-o", "-")
        assert result.returncode == 0, path.name
        assert hashlib.sha256(pam_pixels(result.stdout)).hexdigest() == digest, path.name


def test_lossy_pixels_are_refused(shared_data):
    result = pixvet("decode", shared_data / "webp-vectors" / "lossy_alpha1.webp", "-o", "-")
    assert (result.returncode, result.stdout) == (2, b"")
    assert b"lossy" in result.stderr
