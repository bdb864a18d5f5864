"""The requirement ledgers, the rule catalogue, the section table and the corpus stay in step."""
import csv
import re

import pytest

import corpus_manifest
from support import ROOT

TABLES = ROOT / "spec-tables"
SPECS = ["exif", "icc1", "png3", "pngext", "rfc1950", "rfc1951", "rfc6386", "rfc9649", "tiff6",
         "xmp1", "xmp3"]
COLUMNS = ["section", "statement", "rules", "reason"]
STRING = r'"((?:[^"\\]|\\.)*)"'


def read_tsv(path):
    with path.open(encoding="utf-8", newline="") as lines:
        return list(csv.reader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))


def read_macros(name, pattern, paths):
    """The arguments of every use of a macro; none may escape the pattern."""
    text = "".join(path.read_text(encoding="utf-8") for path in paths)
    found = re.findall(rf"^{name}\(" + r",\s*".join(pattern), text, re.MULTILINE)
    assert len(found) == len(re.findall(rf"^{name}\(", text, re.MULTILINE)) > 0
    return found


@pytest.fixture(scope="module")
def section_rows():
    """The name, spec, number, anchor and title of each section."""
    pattern = [r"(\w+)", r"(\w+)", STRING, STRING, STRING]
    return [(name, spec.lower(), number, anchor, title.replace('\\"', '"'))
            for name, spec, number, anchor, title
            in read_macros("SECTION", pattern, sorted((TABLES / "sections").glob("*.def")))]


@pytest.fixture(scope="module")
def sections(section_rows):
    return {name: (spec, number) for name, spec, number, _, _ in section_rows}


@pytest.fixture(scope="module")
def cited():
    """For each rule id, the name of its section."""
    pattern = [r"\w+", STRING, r"\w+", r"(\w+)"]
    rows = read_macros("RULE", pattern, sorted((TABLES / "rules").glob("*.def")))
    assert len(dict(rows)) == len(rows), "a rule id is used twice"
    return dict(rows)


@pytest.fixture(scope="module")
def spec_rules(cited):
    return {rule for rule in cited if not rule.startswith("tool/")}


def ledger(spec):
    header, *rows = read_tsv(TABLES / "ledger" / f"{spec}.tsv")
    assert header == COLUMNS
    assert [row for row in rows if len(row) != len(COLUMNS) or not all(row)] == []
    return [(section, statement, [] if rules == "-" else rules.split(), reason)
            for section, statement, rules, reason in rows]


def test_each_spec_has_a_ledger(sections):
    assert sorted(path.stem for path in (TABLES / "ledger").glob("*.tsv")) == SPECS
    assert sorted({spec for spec, _ in sections.values()}) == SPECS


def test_spec_rules_and_no_others_cite_a_known_section(cited, sections, spec_rules):
    assert {rule for rule, name in cited.items() if name in sections} == spec_rules


@pytest.mark.parametrize("spec", SPECS)
def test_rows_name_what_exists(spec, cited, sections):
    rows = ledger(spec)
    assert {(spec, section) for section, *_ in rows} - set(sections.values()) == set()
    assert {rule for _, _, rules, _ in rows for rule in rules} - set(cited) == set()


@pytest.mark.parametrize("spec", SPECS)
def test_rows_have_rules_or_a_reason(spec):
    assert [row for row in ledger(spec) if not row[2] and row[3] == "-"] == []


@pytest.mark.parametrize("spec", SPECS)
def test_rules_are_listed_under_the_section_they_cite(spec, cited, sections, spec_rules):
    listed = {(rule, section) for section, _, rules, _ in ledger(spec) for rule in rules}
    due = {(rule, sections[cited[rule]][1]) for rule in spec_rules
           if sections[cited[rule]][0] == spec}
    assert due and due - listed == set()


def test_each_spec_rule_has_a_violating_file_and_a_legal_neighbour(spec_rules):
    cases = corpus_manifest.load()
    assert spec_rules - {rule for case in cases for rule in case.rules} == set()
    assert spec_rules - {rule for case in cases if case.verdict != "invalid"
                         for rule in case.borders} == set()


def test_corpus_names_what_exists(cited, sections):
    cases = corpus_manifest.load()
    assert {rule for case in cases for rule in [*case.rules, *case.borders]} - set(cited) == set()
    clauses = {(case.spec, case.section) for case in cases}
    clauses |= {tuple(case.refuse.split()) for case in cases if case.refuse}
    assert clauses - set(sections.values()) == set()


def test_sections_agree_with_the_lists_taken_from_the_specs(section_lists, section_rows):
    lists = sorted(section_lists.glob("*-sections.tsv"))
    assert lists
    known = {tuple(row) for path in lists for row in read_tsv(path)[1:]}
    listed_specs = {row[0] for row in known}
    assert {row[1:] for row in section_rows if row[1] in listed_specs} - known == set()
