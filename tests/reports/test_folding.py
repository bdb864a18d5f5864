"""What a reader meets first: the cause, then the gravest findings, each rule once."""
import json
import random
import re
import xml.etree.ElementTree as ElementTree

import pytest

from png_parts import INDEXED, chunk
from report_samples import (BAD_FILTER, FIRST_FILTER_OFFSET, GOOD, NOTED_CHUNK, grey_png,
                            stored_png)
from support import CORPUS, catalogue, check, make, pixvet

FORMATS = ["text", "json", "jsonl", "sarif", "junit", "github", "gitlab", "html"]
FIVE_BAD_ROWS = grey_png([9] * 5)
BAD_TEXT_CRC = grey_png(before=chunk(b"tEXt", b"Title\0x", crc_error=1))


def report(form, content, *arguments) -> str:
    return pixvet("check", "--format", form, *arguments, "-", input=content).stdout.decode()


def headings(text) -> list:
    return re.findall(r"^\S+: (\w+)\[(.*?)\]: ", text, re.M)


def with_zeroed_block() -> bytes:
    """A disk block of its stored noise is gone, which both checksums notice."""
    noise = random.Random(1).randbytes
    whole = stored_png(127, 160, b"".join(b"\0" + noise(127) for _ in range(160)))
    return whole[:8192] + bytes(4096) + whole[12288:]


# Folding

def test_a_repeated_finding_is_told_once_with_its_count_and_range():
    text = report("text", FIVE_BAD_ROWS)
    assert headings(text) == [("error", "png/filter-type")]
    last = FIRST_FILTER_OFFSET + 4 * 3
    assert f"\n  5 times, bytes {FIRST_FILTER_OFFSET} to {last}, rows 0 to 4\n" in text


@pytest.mark.parametrize("form", ["sarif", "junit", "github", "gitlab", "html"])
def test_every_format_for_people_folds_alike(form):
    message = "the filter type of row"
    folded, verbose = report(form, FIVE_BAD_ROWS), report(form, FIVE_BAD_ROWS, "--verbose")
    assert (folded.count(message), folded.count("5 times, bytes 48 to 60, rows 0 to 4")) == (1, 1)
    assert (verbose.count(message), verbose.count("5 times")) == (5, 0)


def test_json_keeps_every_finding():
    assert [f["context"]["row"] for f in check("-", input=FIVE_BAD_ROWS)[0]["findings"]] == [
        0, 1, 2, 3, 4]


def test_verbose_counts_what_is_past_the_cap():
    text = report("text", FIVE_BAD_ROWS, "--verbose", "--max-findings=2")
    assert len(headings(text)) == 3
    assert "error[png/filter-type]: 3 more findings of this rule are not listed\n" in text


def test_errors_come_before_warnings_and_notes(tmp_path):
    make(tmp_path, {"a.webp": grey_png((9, 0), before=NOTED_CHUNK)})
    text = pixvet("check", "a.webp", cwd=tmp_path).stdout.decode()
    assert [severity for severity, _ in headings(text)] == ["error", "warning", "note"]


def many_faults() -> bytes:
    """Each of these chunks breaks a rule of its own, twice."""
    faulty = [(b"gAMA", bytes(4)), (b"sRGB", b"\7"), (b"tIME", bytes(7)), (b"sBIT", b"\0"),
              (b"pHYs", bytes(8) + b"\7"), (b"tEXt", b" a\0b"), (b"tEXt", b"a"), (b"cHRM", b""),
              (b"zTXt", b"a\0\7"), (b"iTXt", b"a\0\0\0!\0\0"), (b"hIST", b""), (b"abcd", b""),
              (b"iTXt", b"a\0\7\0\0\0"), (b"sTER", b"\7"), (b"iTXt", b"a\0\0\0\0\0\xff")]
    return grey_png([9] * 3, before=b"".join(chunk(*pair) for pair in faulty) * 2)


def test_a_file_takes_at_most_30_lines_and_verbose_shows_all():
    findings = check("-", input=many_faults())[0]["findings"]
    assert len({finding["rule"] for finding in findings}) > 12
    text = report("text", many_faults())
    assert len(text.partition("\n1 file: ")[0].splitlines()) <= 30
    assert "; --verbose shows all\n" in text
    assert [rule for _, rule in headings(report("text", many_faults(), "--verbose"))] == [
        finding["rule"] for finding in findings]


def test_no_number_of_errors_hides_an_unfinished_check():
    assert ("warning", "tool/limit-pixels") in headings(
        report("text", many_faults(), "--max-pixels=1"))


# Waivers

@pytest.mark.parametrize("form", ["text", "sarif", "junit", "github", "gitlab", "html"])
def test_waived_findings_are_only_counted(form):
    message = check("-", input=BAD_FILTER)[0]["findings"][0]["message"]
    text = report(form, BAD_FILTER, "--ignore=png/*")
    assert message not in text
    assert ("1 finding waived" in text) == (form not in ("sarif", "gitlab"))
    shown = f"{message} (waived)" in report(form, BAD_FILTER, "--ignore=png/*", "--verbose")
    assert shown == (form != "sarif")


def test_a_waived_annotation_raises_no_alarm():
    assert report("github", BAD_FILTER, "--ignore=png/*", "--verbose").startswith("::debug::")
    issue, = json.loads(report("gitlab", BAD_FILTER, "--ignore=png/*", "--verbose"))
    assert issue["severity"] == "info"
    run, = json.loads(report("sarif", BAD_FILTER, "--ignore=png/*"))["runs"]
    assert run["results"] == run["tool"]["driver"]["rules"] == []


# The cause and the pixels

def test_the_cause_comes_first_and_its_echoes_take_a_line():
    record, = check("-", input=with_zeroed_block())
    echoes = [finding for finding in record["findings"] if finding["echo"]]
    count = len(echoes) + sum(record.get("omitted", {}).values())
    assert record["cause"]["kind"] == "zeroed-block" and echoes
    assert {finding["help"] for finding in echoes} == {record["cause"]["help"]}
    text = report("text", with_zeroed_block())
    assert headings(text)[0] == ("cause", "zeroed-block")
    assert re.search(f"^  {count} findings? follows? from the cause: ", text, re.M)
    assert len(headings(text)) == 1 + len(
        {finding["rule"] for finding in record["findings"] if not finding["echo"]})
    verbose = report("text", with_zeroed_block(), "--verbose")
    assert text.count(record["cause"]["help"]) == verbose.count(record["cause"]["help"]) == 1
    assert verbose.count(" (follows from the cause)\n") == len(echoes)


@pytest.mark.parametrize("form", FORMATS)
def test_every_format_names_the_cause_and_the_state_of_the_pixels(form):
    pixels = re.compile(r'pixels(?: are|":)? "?(intact|suspect|lost)')
    damaged = report(form, with_zeroed_block())
    assert "zeroed-block" in damaged
    assert set(pixels.findall(damaged)) == {"suspect"}
    assert set(pixels.findall(report(form, BAD_FILTER))) == {"lost"}
    assert set(pixels.findall(report(form, BAD_TEXT_CRC))) == {"intact"}


@pytest.mark.parametrize("form", ["text", "sarif", "github", "gitlab", "html"])
def test_a_finding_that_only_states_the_cause_does_not_repeat_it(form):
    converted = GOOD.replace(b"\n", b"\r\n")
    text = report(form, converted)
    assert text.count(check("-", input=converted)[0]["cause"]["message"]) == 1
    assert "file/png-line-endings" in text


def test_one_damage_makes_one_annotation():
    issue, = json.loads(report("gitlab", with_zeroed_block()))
    assert issue["description"].startswith("cause (zeroed-block): ")
    assert report("gitlab", with_zeroed_block(), "--ignore=*/*") == "[]\n"


def test_damage_decides_a_junit_case():
    def outcome(content):
        root = ElementTree.fromstring(report("junit", content, "--fail-on=damage"))
        return root.get("failures"), root[0][0][0].tag

    assert outcome(BAD_FILTER) == ("1", "failure")
    assert outcome(BAD_TEXT_CRC) == ("0", "system-out")


def test_a_finding_gives_the_length_of_its_field():
    assert check("-", input=BAD_TEXT_CRC)[0]["findings"][0]["length"] == 32


def test_a_lossy_finding_names_its_partition_and_macroblock():
    records = check(*CORPUS.glob("*/*.webp"))
    path, context = next((record["path"], finding["context"]) for record in records
                         for finding in record["findings"] if "macroblock" in finding["context"])
    place = "partition {partition}, macroblock {macroblock}, row {row}, column {column}"
    assert place.format(**context) in pixvet("check", "--verbose", path).stdout.decode()


# Repairs

def test_the_last_line_counts_what_fix_would_mend(tmp_path):
    make(tmp_path, {"no-end.png": GOOD[:-12], "no-end-2.png": GOOD[:-12], "good.png": GOOD,
                    "gamma.png": grey_png(before=chunk(b"gAMA", bytes(4))),
                    "lost.png": BAD_FILTER[:-12]})

    def last_line(*arguments):
        return pixvet("check", *arguments, cwd=tmp_path).stdout.decode().splitlines()[-1]

    assert last_line(".") == "pixvet fix would mend up to 2 findings, and 1 more with --unsafe"
    assert last_line("gamma.png") == "pixvet fix --unsafe would mend up to 1 finding"
    assert last_line("lost.png") == "1 file: 1 invalid"
    assert last_line("--ignore=png/*", ".").startswith("5 files")
    document = json.loads(pixvet("check", "--format=json", ".", cwd=tmp_path).stdout)
    assert document["repairable"] == {"safe": 2, "unsafe": 1}


@pytest.mark.parametrize("rule, repair", [("png/gama-zero", "unsafe"), ("png/crc", "safe"),
                                          ("png/filter-type", None)])
def test_the_catalogue_shows_each_rule_s_repair(rule, repair):
    assert catalogue()[rule]["repair"] == repair
    assert f"\n  repair: {repair or 'none'}; " in pixvet("explain", rule).stdout.decode()
    line, = [line for line in pixvet("rules").stdout.decode().splitlines()
             if line.startswith(rule + " ")]
    assert re.findall(r" (\w*safe) fix ", line) == [repair] * bool(repair)


# Caps

def test_sarif_keeps_to_github_s_cap_with_errors_first(tmp_path):
    make(tmp_path, {"a.png": grey_png(before=NOTED_CHUNK * 7), "b.webp": GOOD, "c.webp": GOOD,
                    "d.png": grey_png([9] * 24999)})
    run, = json.loads(pixvet("check", "--format=sarif", "--verbose", "--max-findings=30000", ".",
                             cwd=tmp_path).stdout)["runs"]
    assert [result["level"] for result in run["results"]] == ["error"] * 24999 + ["warning"]
    notice, = run["invocations"][0]["toolExecutionNotifications"]
    assert "dropped: 1 warning, 7 notes." in notice["message"]["text"]


def test_a_dump_heeds_the_cap_on_findings():
    content = stored_png(50, 50, (b"\0" + b"\5" * 50) * 50, INDEXED, before=chunk(b"PLTE", b"rgb"))
    text = pixvet("dump", "--max-findings=3", "-", input=content).stdout.decode()
    assert text.count(" error[") == 3
    assert "]: 2497 more findings of this rule are not listed\n" in text
    dump = pixvet("dump", "--max-findings=3", "--format=json", "-", input=content).stdout
    assert dump.count(b'"kind": "finding"') == 3
    assert list(json.loads(dump)["file"]["omitted"].values()) == [2497]


# Triage

def test_groups_put_valid_files_first_and_name_the_smallest(tmp_path):
    make(tmp_path, {"1.png": FIVE_BAD_ROWS, "2.png": BAD_FILTER, "3.png": BAD_FILTER,
                    "4.png": BAD_TEXT_CRC, "5.png": GOOD})
    arguments = ["check", "--group-by=rule", *(f"{i}.png" for i in range(1, 7))]
    groups = json.loads(pixvet(*arguments, "--format=json", cwd=tmp_path).stdout)["groups"]
    assert [(g["rule"], g["files"], *g["smallest"].values()) for g in groups] == [
        (None, 1, "5.png", len(GOOD)), ("png/filter-type", 3, "2.png", len(BAD_FILTER)),
        ("png/crc", 1, "4.png", len(BAD_TEXT_CRC)), ("tool/unreadable", 1, "6.png", None)]
    lines = pixvet(*arguments, cwd=tmp_path).stdout.decode().splitlines()
    assert [" ".join(line.split()) for line in lines[:3]] == [
        "files first rule broken smallest example", f"1 none (valid) 5.png ({len(GOOD)} bytes)",
        f"3 png/filter-type 2.png ({len(BAD_FILTER)} bytes)"]
