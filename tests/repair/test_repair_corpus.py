"""What fix makes of the corpus, as judged by the manifests, libpng and libwebp."""
import hashlib
import io
import re
import shutil
import subprocess

import pytest

import corpus_manifest
from fix_runs import fix
from support import BUILD, CORPUS, ROOT, catalogue, check, run, tree

CASES = {case.name: case for case in corpus_manifest.load()}
PROGRAMS = BUILD / "tests" / "repair"


def by_name(records):
    return {"/".join(record["path"].split("/")[-2:]): record for record in records}


@pytest.fixture(scope="module")
def before():
    return by_name(check(CORPUS))


@pytest.fixture(scope="module")
def mended(tmp_path_factory):
    """A copy of the corpus after fix --unsafe, and its records."""
    root = shutil.copytree(CORPUS, tmp_path_factory.mktemp("mended") / "files")
    return root, by_name(fix("--unsafe", root))


def made_valid(mended):
    return [name for name, record in mended[1].items()
            if (record["verdict_before"], record["verdict_after"]) == ("invalid", "valid")]


def test_nearly_all_invalid_files_with_intact_pixels_become_valid(before, mended):
    due = {name for name, record in before.items()
           if (record["verdict"], record["pixels"]) == ("invalid", "intact")}
    assert len(due & set(made_valid(mended))) >= 0.95 * len(due) > 0
    assert {record["verdict"] for record in check(*(mended[0] / n for n in made_valid(mended)))} \
        == {"valid"}


def test_the_docs_name_every_error_that_stays_in_an_intact_file(before, mended):
    rules = catalogue()
    stays = {rule for name, record in mended[1].items() if before[name]["pixels"] == "intact"
             for rule in record["remaining"]
             if rules[rule]["severity"] == "error" and not rules[rule]["repair"]}
    page = (ROOT / "docs" / "fix.md").read_text(encoding="utf-8")
    assert stays and stays - set(re.findall(r"`([\w/-]+)`", page)) == set()


def test_outside_decoders_read_the_results_in_silence(mended):
    assert run(PROGRAMS / "complaints", CORPUS / "png_framing" / "crc-idat.png")
    lines = run(PROGRAMS / "complaints", *(mended[0] / name for name in made_valid(mended)))
    # libpng refuses a suggested palette with no entries, which is legal.
    assert [line for line in lines.splitlines() if "malformed sPLT" not in line] == []


def test_outside_decoders_get_the_pixels_of_the_manifest(mended):
    names = [name for name, record in mended[1].items()
             if record["outcome"] == "repaired" and record["verdict_after"] == "valid"
             and CASES[name].pixels and not CASES[name].frames]
    output = io.BytesIO(subprocess.run(
        [BUILD / "tests" / "corpus" / "outside-pixels", *(mended[0] / name for name in names)],
        capture_output=True, check=True).stdout)
    actual = {name: hashlib.sha256(output.read(int(output.readline()))).hexdigest()
              for name in names}
    assert len(names) > 200 and actual == {name: CASES[name].pixels for name in names}


def test_only_repaired_files_change_and_damage_is_only_ever_restored(before, mended):
    old, new = tree(CORPUS), tree(mended[0])
    changed = {name for name in new if new[name] != old[name]}
    assert changed == {name for name, record in mended[1].items() if record["written"]}
    assert [name for name in changed if before[name]["pixels"] != "intact"
            and not mended[1][name]["repairs"][0]["restores"]] == []


def test_a_second_run_changes_nothing(mended):
    assert [record["path"] for record in fix("--unsafe", mended[0]) if record["repairs"]] == []


def test_without_unsafe_every_repair_is_safe():
    repairs = [repair for record in fix("--dry-run", CORPUS) for repair in record["repairs"]]
    assert [repair for repair in repairs if repair["unsafe"]] == []
    assert len({repair["rule"] for repair in repairs}) > 50


def test_any_allocation_may_fail():
    names = ["png_scanlines/surplus-rows.png", "file_damage/crlf-to-lf.png",
             "png_framing/crc-idat.png", "png_text/ztxt-zero-byte.png",
             "apng_faults/fdats-swapped.png", "metadata_xmp/mismatched.webp",
             "metadata_icc/no-curve.png", "metadata_exif/links-back.webp",
             "wrappers/base64--webp.webp"]
    run(PROGRAMS / "test-repair-memory", *(CORPUS / name for name in names))
