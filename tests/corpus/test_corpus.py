"""The corpus is what its recipes give, and pixvet and outside decoders answer as it says."""
import hashlib
import io
import json
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

import corpus_manifest
from support import BUILD, CORPUS, ENGINES, check, pam_pixels, pixvet, tree

CASES = corpus_manifest.load()


def sha256(data):
    return hashlib.sha256(data).hexdigest()


def test_the_generator_reproduces_the_files(tmp_path):
    subprocess.run([BUILD / "corpus" / "make-corpus", tmp_path], check=True)
    assert tree(tmp_path) == tree(CORPUS)


def test_every_file_has_one_case():
    files = [name for name in tree(CORPUS) if not name.endswith("/manifest.tsv")]
    assert sorted(case.name for case in CASES) == sorted(files)


def test_only_invalid_files_must_be_refused():
    assert [case.name for case in CASES if case.refuse and case.verdict != "invalid"] == []


def test_a_legal_neighbour_does_not_break_its_rule():
    assert [case.name for case in CASES if case.borders
            and (case.verdict == "invalid" or case.rules & set(case.borders))] == []


def stated_findings(case, record):
    """The findings of a report, with only the context that the case states for their rules."""
    findings = []
    for finding in record["findings"]:
        facts = {**finding.get("context", {}), **finding}
        keys = next((f for f in case.findings if f["rule"] == finding["rule"]),
                    ("rule", "offset", "bit"))
        findings.append({key: facts.get(key) for key in keys})
    return findings


def in_order(findings):
    return sorted(json.dumps(finding, sort_keys=True) for finding in findings)


@pytest.mark.parametrize("engine", [*ENGINES, "both"])
def test_findings_and_verdicts(engine):
    records = {record["path"]: record
               for record in check("--engine", engine, *(case.path for case in CASES))}
    wrong = []
    for case in CASES:
        record = records[str(case.path)]
        expected = (case.format, case.verdict, True, in_order(case.findings))
        actual = (record["format"] or "unknown", record["verdict"], record["complete"],
                  in_order(stated_findings(case, record)))
        if actual != expected:
            wrong.append(f"{case.name}\n  expected {expected}\n  reported {actual}")
    assert not wrong, "\n".join(wrong)


def decoded(engine, case, frame):
    """The size, depth and hash of what `decode` writes; None if it writes nothing."""
    choice = [] if frame is None else ["--frame", str(frame)]
    pam = pixvet("decode", "--engine", engine, *choice, case.path, "-o", "-").stdout
    if not pam:
        return None
    head = dict(re.findall(rb"(WIDTH|HEIGHT|MAXVAL) (\d+)\n", pam[:100]))
    return (int(head[b"WIDTH"]), int(head[b"HEIGHT"]), int(head[b"MAXVAL"]).bit_length(),
            sha256(pam_pixels(pam)))


@pytest.mark.parametrize("engine", ENGINES)
def test_pixels(engine):
    def problems(case):
        for frame, digest in [(None, case.pixels), *enumerate(case.frames)]:
            expected = digest and (case.width, case.height, case.depth, digest)
            actual = decoded(engine, case, frame)
            if actual != expected:
                yield f"{case.name} frame {frame}: expected {expected}, decoded {actual}"

    with ThreadPoolExecutor(2) as pool:
        wrong = sum(pool.map(lambda case: list(problems(case)), CASES), [])
    assert not wrong, "\n".join(wrong)


def test_all_frames_in_one_pass():
    lines = subprocess.check_output([BUILD / "tests" / "api" / "list-frames",
                                     *(case.path for case in CASES)], text=True).splitlines()
    assert len(lines) == len(CASES)
    animations = 0
    for case, line in zip(CASES, lines):
        frame_count = len(re.findall(b"fcTL|ANMF", case.path.read_bytes()))
        canvases = case.frames if frame_count else [case.pixels]
        shown = [f"{number}:{digest}" for number, digest in enumerate(canvases)]
        if case.pixels and len(canvases) >= frame_count:
            assert line.split() == [*shown, "decoded"], case.name
            animations += bool(frame_count)
        elif case.frames:
            assert line.split()[:len(shown)] == shown, case.name
        elif not case.pixels:
            assert "decoded" not in line, case.name
    assert animations > 20


def outside_pixels(cases):
    """For each case, the hash of libpng's or libwebp's pixels, or None if they refuse it."""
    program = BUILD / "tests" / "corpus" / "outside-pixels"
    output = io.BytesIO(subprocess.check_output([program, *(case.path for case in cases)]))
    for case in cases:
        line = output.readline()
        yield case, None if line == b"refused\n" else sha256(output.read(int(line)))


def test_outside_decoders_give_the_expected_pixels():
    """They may refuse a file with a finding, but must not read other pixels from a valid one."""
    # libwebp has another interface for animations, which also refuses ANIM in a still image.
    stills = [case for case in CASES if case.verdict == "valid" and case.pixels
              and not (case.format == "webp" and b"ANIM" in case.path.read_bytes())]
    # libwebp alone overlooks a Y2 block of zero tokens, and decoders part ways after these rules.
    disputed = {"vp8/dequantized-overflow", "vp8/filter-level-clamp", "vp8/segment-data-missing"}
    results = list(outside_pixels([
        case for case in stills if not case.rules & disputed
        and case.name != "vp8_filter/inner-edges-y2-zero-tokens.webp"]))
    assert {case.format for case, digest in results if digest} == {"png", "webp"}
    assert [(case.name, digest) for case, digest in results
            if digest != case.pixels and (digest or not case.findings)] == []


def test_outside_decoders_refuse_streams_whose_pixels_are_lost():
    """Shows that the planted faults are real. The exceptions are where they are lenient."""
    lenient = {"vp8l/predictor-mode", "vp8l/simple-symbol-range", "vp8l/truncated",
               "vp8/partition-start"}
    families = ("zlib_", "deflate_", "vp8", "png_scanlines", "png_adam7")
    broken = [case for case in CASES if case.name.startswith(families)
              and not case.pixels and not case.rules & lenient]
    assert broken
    # libwebp reads the last partition on into the pad byte.
    assert [case.name for case, digest in outside_pixels(broken) if digest] == [
        "vp8_partitions/last-cut.webp"]
