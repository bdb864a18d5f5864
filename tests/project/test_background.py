"""docs/background.md names only rules and cases that exist, and a case for every departure."""
import re

import corpus_manifest
from support import ROOT, catalogue

PAGE = (ROOT / "docs" / "background.md").read_text()
CASE = re.compile(r"`(\w+/[\w-]+\.\w+)`")


def test_the_cases_exist():
    named = set(CASE.findall(PAGE))
    assert named
    assert named - {case.name for case in corpus_manifest.load()} == set()


def test_the_rules_exist():
    named = set(re.findall(r"`(\w+/[a-z0-9-]+)`", PAGE))
    assert named
    assert named - set(catalogue()) == set()


def test_every_departure_has_a_case():
    tables = re.findall(r"### Where pixvet departs.*?\|---\|\n((?:\|[^\n]*\n)+)", PAGE, re.S)
    assert len(tables) == 2
    assert [row for table in tables for row in table.splitlines() if not CASE.search(row)] == []
