"""Reads the manifests of the corpus; docs/corpus.md gives their format."""
import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from support import CORPUS

VERSION_LINE = "# pixvet corpus manifest 1\n"


@dataclass(frozen=True)
class Case:
    name: str  # FAMILY/FILE
    path: Path
    format: str
    verdict: str
    spec: str
    section: str
    refuse: Optional[str]
    width: Optional[int]
    height: Optional[int]
    depth: Optional[int]
    pixels: Optional[str]
    frames: list
    findings: list  # Dicts of rule, offset, bit, and whatever context is stated.
    borders: list
    description: str

    @property
    def rules(self) -> set:
        return {finding["rule"] for finding in self.findings}


def _finding(text: str) -> dict:
    rule, *pairs = text.split(",")
    finding = {"rule": rule, "offset": None, "bit": None}
    for key, value in (pair.split("=") for pair in pairs):
        finding[key] = value if key == "image" else int(value)
    return finding


def _case(directory: Path, row: dict) -> Case:
    row = {key: None if value == "-" else value for key, value in row.items()}
    for key in "width", "height", "depth":
        row[key] = row[key] and int(row[key])
    for key in "frames", "findings", "borders":
        row[key] = (row[key] or "").split()
    row["findings"] = [_finding(text) for text in row["findings"]]
    file = row.pop("file")
    return Case(name=f"{directory.name}/{file}", path=directory / file, **row)


def load(root: Path = CORPUS) -> list:
    """Every case, family by family."""
    cases = []
    for manifest in sorted(root.glob("*/manifest.tsv")):
        with manifest.open(encoding="utf-8", newline="") as lines:
            if lines.readline() != VERSION_LINE:
                raise ValueError(f"{manifest} is not a manifest of version 1")
            rows = csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE)
            cases += [_case(manifest.parent, row) for row in rows]
    return cases
