"""Every row of PngSuite's expected.tsv holds, under both engines."""
import hashlib

import pytest

from support import ENGINES, check, expectations, pam_pixels, pixvet


@pytest.fixture(scope="module")
def rows(shared_data):
    """The rows by the path of their file."""
    rows = {str(path): row for path, row in expectations(shared_data / "pngsuite", ".png").items()}
    assert len(rows) == 162 + 14
    return rows


@pytest.mark.parametrize("engine", ENGINES)
def test_verdicts(rows, engine):
    verdicts = {record["path"]: record["verdict"] for record in check("--engine", engine, *rows)}
    assert verdicts == {path: row["verdict"] for path, row in rows.items()}


@pytest.mark.parametrize("engine", ENGINES)
def test_sound_files_have_no_finding_and_corrupt_ones_have_one_listed_clause(rows, engine):
    for record in check("--engine", engine, *rows):
        row = rows[record["path"]]
        cited = ["{spec}:{section}".format(**finding["clause"]) for finding in record["findings"]]
        assert len(cited) == (row["verdict"] == "invalid"), record
        assert set(cited) <= set(row["clauses"].split("|")), record


@pytest.mark.parametrize("engine", ENGINES)
def test_pixels(rows, engine):
    expected = {path: row["pixels"] for path, row in rows.items() if row["verdict"] == "valid"}
    decoded = {path: pixvet("decode", "--engine", engine, path, "-o", "-", check=True).stdout
               for path in expected}
    assert {path: hashlib.sha256(pam_pixels(pam)).hexdigest()
            for path, pam in decoded.items()} == expected
