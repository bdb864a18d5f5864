"""Every report format, read back by a real parser."""
import json
import os
import re
import unicodedata
import urllib.parse
import xml.etree.ElementTree as ElementTree

import jsonschema
import pytest

from png_parts import chunk
from report_samples import (BAD_FILTER, BAD_TEXT, FIRST_FILTER_OFFSET, GOOD, HOSTILE_NAMES,
                            SHOWN_TEXT, grey_png)
from support import CORPUS, ROOT, catalogue, make, pixvet

FORMATS = ["text", "json", "jsonl", "sarif", "junit", "github", "gitlab", "html"]
SCHEMA = json.loads((ROOT / "reports" / "report.schema.json").read_text())
BIDI_CONTROLS = "\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"


@pytest.fixture(scope="module")
def hostile(tmp_path_factory):
    directory = tmp_path_factory.mktemp("hostile")
    make(directory, dict.fromkeys(HOSTILE_NAMES, BAD_TEXT))
    return directory


@pytest.fixture
def plain(tmp_path):
    make(tmp_path, {"good.png": GOOD, "bad.png": BAD_FILTER, "many.png": grey_png([9] * 5),
                    "named.webp": GOOD})
    return tmp_path


def report(form, directory, *arguments) -> str:
    """Decoding is strict, so this fails on output that is not UTF-8."""
    result = pixvet("check", "--format", form, *arguments, cwd=directory)
    assert result.stderr == b""
    return result.stdout.decode()


def hostile_report(form, directory) -> str:
    return report(form, directory, *HOSTILE_NAMES)


def assert_only_text(text):
    assert [c for c in text if c != "\n" and (
        unicodedata.category(c) in ("Cc", "Zl", "Zp") or c in BIDI_CONTROLS)] == []


@pytest.mark.parametrize("form", FORMATS)
def test_no_control_character_gets_through(form, hostile):
    assert_only_text(hostile_report(form, hostile))


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize("form", FORMATS)
def test_a_full_disk_is_an_error(form, plain):
    result = pixvet("check", "--format", form, "-o", "/dev/full", plain)
    assert result.returncode == 2
    assert b"No space left" in result.stderr


@pytest.mark.parametrize("form", FORMATS)
def test_jobs_do_not_change_the_report(form):
    family = CORPUS / "png_scanlines"
    assert report(form, family, "-j1", ".") == report(form, family, "-j4", ".")


# Text

def test_text_layout(plain):
    remedy = catalogue()["png/filter-type"]["help"]
    heading, *rest = report("text", plain, "bad.png", "good.png").splitlines()
    assert heading.startswith("bad.png: error[png/filter-type]: ")
    assert rest == [
        "  at byte 48, in chunk IDAT, row 0",
        "  00000030  " + BAD_FILTER[0x30:0x40].hex(" "),
        "            ^^",
        "  PNG Third Edition section 9.2, Filter types for filter method 0",
        f"  help: {remedy}",
        "bad.png: the pixels are lost, in whole or in part",
        "2 files: 1 valid, 1 invalid",
    ]


def test_text_keeps_hostile_names_on_one_line(hostile):
    headings = [line for line in hostile_report("text", hostile).splitlines() if "error[" in line]
    assert [line.partition(": error[")[0] for line in headings] == list(HOSTILE_NAMES.values())
    assert all(SHOWN_TEXT in line for line in headings)


@pytest.mark.parametrize("name", ["::error::x.png", " ::error::x.png", "\u00a0::error::x.png"])
def test_text_never_starts_a_workflow_command(tmp_path, name):
    make(tmp_path, {name: BAD_FILTER})
    assert report("text", tmp_path, name).startswith(f"./{name}: ")


@pytest.mark.parametrize("opening", ["##[", "##vso[", "##teamcity["])
def test_no_output_holds_a_log_command(tmp_path, opening):
    """GitHub, Azure Pipelines and TeamCity take one from anywhere in a line."""
    name, command = f"a#{opening}error]x.png", opening.encode() + b"error]"
    chunks = chunk(b"tEXt", b" " + command + b"y\0" + command + b"z") + chunk(b"##[x")
    make(tmp_path, {name: grey_png(after=chunks)})
    outputs = {form: report(form, tmp_path, name) for form in FORMATS}
    for form in ("text", "json"):
        outputs[f"dump {form}"] = pixvet("dump", "-f", form, name, cwd=tmp_path).stdout.decode()
    assert [form for form, text in outputs.items() if opening in text or "error" not in text] == []
    assert json.loads(outputs["json"])["files"][0]["path"] == name


def test_paths_for_services_are_tidy_and_relative(plain):
    def located(path, directory):
        return json.loads(report("gitlab", directory, path))[0]["location"]["path"]

    (plain / "scripts").mkdir()
    assert located("scripts/.././bad.png", plain) == "bad.png"
    assert located(plain / "bad.png", "/") == str(plain / "bad.png")[1:]
    assert located(plain / "bad.png", plain / "scripts") == str(plain / "bad.png")


def test_text_counts_what_it_does_not_list(plain):
    text = report("text", plain, "--max-findings=2", "--statistics", "--ignore=tool/wrong-*", ".")
    assert "\n  5 times, bytes 48 to 51, rows 0 to 1 and on\n" in text
    assert [line.split() for line in text.splitlines()[-3:-1]] == [
        ["6", "0", "2", "error", "png/filter-type"],
        ["1", "1", "1", "warning", "tool/wrong-extension"]]
    assert text.endswith("4 files: 2 valid, 2 invalid; 1 finding waived\n")


def test_colour_changes_nothing_else(plain):
    coloured = report("text", plain, "--color=always", ".")
    assert "\x1b[1;31merror[" in coloured
    assert re.sub("\x1b\\[[0-9;]*m", "", coloured) == report("text", plain, ".")


# JSON and JSON Lines

def closed(schema):
    """The schema with no room for further keys, to show that it describes all of today's."""
    if isinstance(schema, list):
        return [closed(item) for item in schema]
    if not isinstance(schema, dict):
        return schema
    extra = {"additionalProperties": False} if "properties" in schema else {}
    return {key: closed(value) for key, value in schema.items()} | extra


def test_json_matches_its_schema(plain, hostile):
    jsonschema.Draft202012Validator.check_schema(SCHEMA)
    validator = jsonschema.Draft202012Validator(closed(SCHEMA))
    arguments = ["--max-findings=2", "--statistics", "--ignore=png/filter-type", ".", "absent.png",
                 hostile, CORPUS / "webp_animation", CORPUS / "png_scanlines"]
    document = json.loads(report("json", plain, *arguments))
    validator.validate(document)
    keys = {key for record in document["files"] for key in record}
    assert keys == set(SCHEMA["$defs"]["file"]["properties"])

    validator.validate(json.loads(report("json", plain, "--group-by=rule", CORPUS, hostile)))

    records = [json.loads(line) for line in report("jsonl", plain, *arguments).splitlines()]
    assert records == document["files"]
    validator.validate(records[0])
    assert not validator.is_valid(records[0] | {"verdict": "fine"})


def test_json_gives_back_the_exact_name(hostile):
    records = json.loads(hostile_report("json", hostile))["files"]
    assert [bytes.fromhex(r["path_hex"]) if "path_hex" in r else r["path"].encode()
            for r in records] == list(HOSTILE_NAMES)
    assert all(SHOWN_TEXT in record["findings"][0]["message"] for record in records)


def assert_keeps(stored, current, where="report"):
    """Keys may be added, and sentences reworded; nothing else may change."""
    assert type(current) is type(stored), where
    if isinstance(stored, dict):
        for key, value in stored.items():
            assert_keeps(value, current[key], key)
    elif isinstance(stored, list):
        assert len(current) == len(stored), where
        for old, new in zip(stored, current):
            assert_keeps(old, new, where)
    elif where not in ("version", "message", "help"):
        assert current == stored, where


def test_schema_1_stays_as_it_was(plain):
    """Never regenerate the stored report: it stands for what users' scripts were written for."""
    stored = json.loads((ROOT / "tests" / "compat" / "report-1.json").read_text())
    jsonschema.validate(stored, SCHEMA)
    paths = [record["path"] for record in stored["files"]]
    assert_keeps(stored, json.loads(report(
        "json", plain, "--max-findings=1", "--ignore=tool/wrong-extension", *paths)))


# SARIF

def sarif_results(text):
    return json.loads(text)["runs"][0]["results"]


def sarif_place(result):
    return result["locations"][0]["physicalLocation"]


def test_sarif_matches_the_official_schema(plain, hostile, shared_data):
    schema = json.loads((shared_data / "sarif-schema-2.1.0.json").read_text())
    validator = jsonschema.validators.validator_for(schema)(schema)
    validator.validate(json.loads(report("sarif", plain, "good.png")))
    validator.validate(json.loads(report(
        "sarif", plain, "--max-findings=2", "--ignore=tool/wrong-*", ".", "absent.png", hostile)))


def test_sarif_has_what_github_wants(plain):
    text = report("sarif", plain, plain / "bad.png", "./named.webp")
    bad, named = sarif_results(text)
    assert sarif_place(bad) == {"artifactLocation": {"uri": "bad.png"},
                                "region": {"startLine": 1, "byteOffset": FIRST_FILTER_OFFSET}}
    assert f"at byte {FIRST_FILTER_OFFSET}" in bad["message"]["text"]
    assert sarif_place(named)["artifactLocation"]["uri"] == "named.webp"
    assert [(result["level"], result["properties"]["pixels"]) for result in (bad, named)] == [
        ("error", "lost"), ("warning", "intact")]

    rules = json.loads(text)["runs"][0]["tool"]["driver"]["rules"]
    assert {rule["id"] for rule in rules} == {bad["ruleId"], named["ruleId"]}
    assert all(rule[key]["text"] for rule in rules
               for key in ("shortDescription", "fullDescription", "help"))


def test_sarif_keeps_hostile_text(hostile):
    results = sarif_results(hostile_report("sarif", hostile))
    uris = [sarif_place(result)["artifactLocation"]["uri"] for result in results]
    assert [urllib.parse.unquote_to_bytes(urllib.parse.urlsplit(uri).path) for uri in uris] == list(
        HOSTILE_NAMES)
    assert r"{{0}}\[a\](b)" in results[0]["message"]["text"]  # No placeholder, and no link.


# JUnit

def test_junit_outcomes(plain):
    root = ElementTree.fromstring(report("junit", plain, "good.png", "bad.png", "named.webp",
                                         "absent.png"))
    for element in root, root[0]:
        assert [element.get(key) for key in ("tests", "failures", "errors")] == ["4", "1", "1"]
    assert [[child.tag for child in case] for case in root[0]] == [
        [], ["failure"], ["system-out"], ["error"]]
    failure = root.find(".//failure")
    assert [sorted(case.attrib) for case in root[0]] == [["classname", "name"]] * 4  # For Jenkins.
    assert failure.get("type") == "png/filter-type"
    assert "at byte 48, in chunk IDAT" in failure.text and "section 9.2" in failure.text


def test_junit_follows_waivers_and_fail_on(plain):
    root = ElementTree.fromstring(report(
        "junit", plain, "--fail-on=warning", "--ignore=png/*", "bad.png", "named.webp"))
    assert [case[0].tag for case in root[0]] == ["system-out", "failure"]
    assert root.get("failures") == "1"


def test_junit_names_are_unique(plain):
    twins = ["\n.png", r"\x0a.png", "good.png (2)"]
    make(plain, dict.fromkeys(twins, GOOD))
    root = ElementTree.fromstring(report("junit", plain, *twins, "good.png", "./good.png"))
    assert len({case.get("name") for case in root[0]}) == len(root[0]) >= 4


def test_junit_keeps_hostile_text(hostile):
    cases = ElementTree.fromstring(hostile_report("junit", hostile))[0]
    assert [case.get("name") for case in cases] == list(HOSTILE_NAMES.values())
    assert all(SHOWN_TEXT in case[0].text and len(case[0]) == 0 for case in cases)


# GitHub

def workflow_commands(text):
    """(name, properties, message) of each command, split as the Actions runner splits them."""
    commands = []
    for line in re.split(r"^\d+ files?: ", text, flags=re.M)[0].splitlines():
        name, properties, message = re.fullmatch(r"::(\w+) ?(.*?)::(.*)", line).groups()
        pairs = (pair.split("=", 1) for pair in properties.split(",") if pair)
        commands.append((name, {key: urllib.parse.unquote(value) for key, value in pairs},
                         urllib.parse.unquote(message)))
    return commands


def test_github_annotations(plain):
    bad, named = workflow_commands(report("github", plain, "./bad.png", "named.webp", "good.png"))
    assert bad[:2] == ("error", {"file": "bad.png", "line": "1", "title": "png/filter-type"})
    assert "\nat byte 48, in chunk IDAT" in bad[2]
    assert named[0] == "warning"
    assert workflow_commands(report("github", plain, "--ignore=png/*", "bad.png")) == []


def test_github_keeps_hostile_text(hostile):
    commands = workflow_commands(hostile_report("github", hostile))
    assert [properties["file"] for _, properties, _ in commands] == list(HOSTILE_NAMES.values())
    assert all(SHOWN_TEXT in message for _, _, message in commands)


# GitLab

def test_gitlab_issues(plain):
    assert json.loads(report("gitlab", plain, "good.png")) == []
    bad, named = json.loads(report("gitlab", plain, "./bad.png", "named.webp"))
    assert (bad["check_name"], bad["severity"], named["severity"]) == (
        "png/filter-type", "major", "minor")
    assert bad["location"] == {"path": "bad.png", "lines": {"begin": 1}}


def test_gitlab_fingerprints_are_unique_and_stable(plain):
    def fingerprints(*arguments):
        return [i["fingerprint"] for i in json.loads(report("gitlab", plain, *arguments))]

    before = fingerprints("--max-findings=3", "bad.png", "many.png")
    assert len(set(before)) == 2
    make(plain, {"bad.png": grey_png((0, 0, 200))})
    assert fingerprints(plain / "bad.png") == before[:1]

    fnv = 0xcbf29ce484222325
    for byte in b"bad.png\0png/filter-type\0":
        fnv = (fnv ^ byte) * 0x100000001b3 % 2**64
    assert before[0] == f"{fnv:016x}00000000"


def test_gitlab_keeps_hostile_text(hostile):
    issues = json.loads(hostile_report("gitlab", hostile))
    assert [issue["location"]["path"] for issue in issues] == [
        name.decode(errors="backslashreplace") for name in HOSTILE_NAMES]
    assert all(SHOWN_TEXT in issue["description"] for issue in issues)


# Dumps

def nodes(tree):
    for node in tree:
        yield node
        yield from nodes(node.get("children", []))


@pytest.mark.parametrize("name", list(HOSTILE_NAMES)[2:7], ids=range(5))
def test_dumps_keep_hostile_text(name, hostile):
    text = pixvet("dump", name, cwd=hostile).stdout.decode()
    assert_only_text(text)
    assert HOSTILE_NAMES[name] in text and f'"{SHOWN_TEXT}"' in text

    text = pixvet("dump", "--format=json", "--level=symbols", name, cwd=hostile).stdout.decode()
    assert_only_text(text)
    dump = json.loads(text)
    assert SHOWN_TEXT in [node.get("value") for node in nodes(dump["trace"])]
    traced = [node["finding"] for node in nodes(dump["trace"]) if "finding" in node]
    assert traced == dump["file"]["findings"]
