"""pixvet suite says what failed and why, and gives credit only for what it asked."""
import shlex
import shutil

import pytest

import corpus_manifest
from codec_runs import OURS, cases, failures, sample, score, shell
from report_samples import BAD_FILTER, GOOD
from support import CORPUS, ROOT, make, pixvet


@pytest.fixture
def folder(tmp_path):
    """Images with no manifest."""
    make(tmp_path / "images", {"good.png": GOOD, "deeper/bad.png": BAD_FILTER, "notes.txt": b"hi",
                               ".hidden/bad.png": BAD_FILTER})
    return tmp_path / "images"


def outcomes(card):
    return {name: case["outcome"] for name, case in cases(card).items()}


# ---- Causes ----

def test_failures_are_charged_to_what_they_share():
    arguments = ["--case=png_combinations/*-16-*", "--case=png_combinations/*-paeth.png"]
    status, card = score(sample("paeth-16-bits"), *arguments)
    assert status == 1
    assert set(failures(card)) == {f"png_combinations/{kind}-16-paeth.png"
                                   for kind in ("grey", "grey-alpha", "rgb", "rgba")}
    blamed, = [entry["clause"] for entry in card["clauses"] if entry["summary"]["failures"]]
    assert blamed["section"] == "9.4"
    case = cases(card)["png_combinations/rgb-16-paeth.png"]
    assert (case["written_for"]["section"], case["image"]) == ("9.2", "5x4 16-bit RGB PNG")
    assert card["patterns"][case["pattern"]]["features"] == ["filter-paeth", "depth-16"]
    text = pixvet("suite", "--decoder", sample("paeth-16-bits"), *arguments).stdout.decode()
    assert "all 4 failures, and no pass, use filter-paeth with depth-16" in text


@pytest.mark.parametrize("mistake, case, detail", [
    ("key-by-one-byte", "png_combinations/rgb-16-near-key.png", "the pixel at x 1, y 0 is 16-bit"),
    ("255-chunks", "png_large/idats-over-256.png", "the pixel at"),
    ("256-rows", "png_large/rows-257.png", "the pixel at x 0, y 0"),
    ("apng-blend-ignored", "apng_frames/operations-rgba8.png", "frame "),
    ("apng-previous-clears", "apng_frames/operations-rgba8.png", "frame "),
    ("blend-as-if-opaque", "png_large/blend-translucent-8.png", "frame 1: "),
    ("blend-as-if-opaque", "webp_large/blend-translucent.webp", "frame 1: "),
    ("anmf-dispose-ignored", "webp_animation/blend-dispose.webp", "frame 2: "),
    ("group-from-green", "webp_large/lossless-groups-300.webp", ""),
    ("no-loop-filter", "vp8_filter/normal-level-40.webp", "the pixel at"),
    ("alpha-gradient-wraps", "webp_alpha/raw-filter-3.webp", "the pixel at"),
    ("panic-on-index", "png_scanlines", "it broke down with a Rust panic"),
    ("accept-bad-filter", "png_scanlines", "it accepted a file whose pixels are lost"),
])
def test_the_standard_run_exposes(mistake, case, detail):
    assert score(sample(), "--must-refuse", "--case", case)[0] == 0
    status, card = score(sample(mistake), "--must-refuse", "--case", case)
    assert status == 1
    assert all(failure["detail"].startswith(detail) for failure in failures(card).values())


# ---- Crashes ----

@pytest.mark.parametrize("log, status, evidence", [
    ("==1==ERROR: AddressSanitizer: SEGV\n#0 f\nSUMMARY: AddressSanitizer: SEGV a.c:3 in f", 1,
     "a sanitizer's report: SUMMARY: AddressSanitizer: SEGV a.c:3 in f"),
    ("==1==WARNING: MemorySanitizer: use-of-uninitialized-value", 77, "MemorySanitizer: use-of"),
    ("a.c:3:9: runtime error: signed integer overflow", 0, "a.c:3:9: runtime error: signed"),
    ("thread 'main' panicked at src/a.rs:2:5:\nno\nnote: run with", 1, "src/a.rs:2:5: no"),
    ("", 101, "Rust panic"),
    ("panic: runtime error: index out of range\n\ngoroutine 1 [running]:", 2, "a Go panic: panic:"),
    ("fatal error: out of memory\n\ngoroutine 1 [running]:", 2, "fatal error: out of memory"),
    ('Traceback (most recent call last):\n  File "a.py"\n    f()\nIndexError: far', 1,
     "Python exception: IndexError: far"),
    ('Exception in thread "main" java.lang.NullPointerException\n\tat A.f(A.java:3)', 1,
     "NullPointerException at A.f(A.java:3)"),
    ("Unhandled exception. System.IndexOutOfRangeException: far", 1, ".NET exception"),
    ("RangeError: far\n    at f (a.js:1:2)\n\nNode.js v20.1.0", 1, "RangeError: far at f"),
    ("noise\n" * 20000 + "SUMMARY: AddressSanitizer: late", 1, "AddressSanitizer: late"),
    ("ERROR: bad filter; do not panic: it is only a file", 1, None),
    ("Traceback (most recent call last):\n  logged, and handled", 0, None),
], ids=lambda value: value[:12] if isinstance(value, str) else None)
def test_a_breakdown_is_no_refusal(folder, log, status, evidence):
    (folder / "log").write_text(log + "\n")
    _, card = score(shell(f"cat log >&2; exit {status}"), "--corpus=.", "--case=deeper", cwd=folder)
    case, = cases(card).values()
    assert (case["outcome"] == "crash") == (evidence is not None)
    assert evidence is None or evidence in case["detail"]


# ---- Frames ----

def test_each_frame_is_asked_for(tmp_path):
    logging = shlex.join(["sh", "-c", 'echo "${1##*/} $2" >> asked', "sh", "{in}", "{frame}"])
    score(logging, "--case=webp_animation/blend-keep.webp", "--case=webp_headers/lossy.webp",
          cwd=tmp_path)
    assert (tmp_path / "asked").read_text().splitlines() == [
        "blend-keep.webp 0", "blend-keep.webp 1", "blend-keep.webp 2", "lossy.webp 0"]


def test_no_credit_for_frames_that_were_not_asked_for():
    selection = ["--case=apng_frames/one-frame.png", "--case=apng_faults/blend-2.png",
                 "--case=webp_animation/blend-keep.webp"]
    _, card = score(f"{OURS} decode {{in}} -o {{out}}", *selection)
    assert set(outcomes(card).values()) == {"skipped"}
    _, card = score("false {in} {out}", *selection)
    assert set(failures(card)) == {"apng_frames/one-frame.png"}
    _, card = score(shell("kill -SEGV $$"), *selection)
    assert set(outcomes(card).values()) == {"crash"}
    _, card = score(f"{OURS} check --no-config {{in}}", *selection)
    assert set(outcomes(card).values()) == {"passed"}


# ---- Lossy pixels ----

@pytest.mark.parametrize("options, extra, right", [
    ("-pam", [], True), ("-pam -nofancy", [], True), ("-pam -nofilter", [], False),
    ("-yuv", ["--planes"], True), ("-yuv", [], True), ("-yuv -nofilter", [], False),
    ("-pam -flip", [], False),
])
def test_lossy_output(options, extra, right):
    _, card = score(f"dwebp {{in}} {options} -o {{out}}", *extra,
                    "--case=vp8_filter/*-level-[346]?.webp")
    assert set(outcomes(card).values()) == {"passed" if right else "wrong-pixels"}


def test_planes_are_exact_and_only_of_lossy_images():
    case = "--case=webp_alpha/raw-filter-1.webp"
    _, card = score("dwebp {in} -yuv -o {out}", "--planes", case,
                    "--case=webp_headers/lossless-opaque.webp")
    assert sorted(outcomes(card).values()) == ["passed", "skipped"]
    y4m = 'printf "YUV4MPEG2 W9 H7\\nFRAME\\n" > "$2"; dwebp "$1" -yuv -o - | head -c 103 >> "$2"'
    assert score(shell(y4m), case)[0] == 0
    _, card = score(shell(y4m + '; truncate -s -1 "$2"; printf "\\1" >> "$2"'), case)
    assert next(iter(cases(card).values()))["detail"].startswith("the V sample at x 4, y 3 is 1,")


# ---- What must be refused ----

def test_must_refuse_asks_only_for_lost_pixels(folder):
    (folder / "crc.png").write_bytes(GOOD[:-1] + bytes([GOOD[-1] ^ 1]))
    for decoder in "true {in}", "true {in} {out}":
        _, card = score(decoder, "--corpus", folder, "--must-refuse", "--case=[bc]*.png")
        assert outcomes(card) == {"deeper/bad.png": "accepted", "crc.png": "lenient"}


def test_the_reference_knows_which_files_bind_decoders(tmp_path):
    families = ("png_header/", "zlib_wrapper/", "vp8l_faults/cache", "png_stream_ends/",
                "webp_headers/lossless", "png_framing/unknown")
    chosen = [case for case in corpus_manifest.load()
              if case.name.startswith(families) and case.verdict == "invalid"]
    make(tmp_path, {case.name: case.path.read_bytes() for case in chosen})
    _, card = score("true {in}", "--corpus", tmp_path)
    assert set(failures(card)) == {case.name for case in chosen if case.refuse}


# ---- Other corpora ----

def test_any_folder_of_images(folder):
    status, card = score(sample(), "--corpus", folder)
    assert (status, outcomes(card)) == (0, {"good.png": "passed", "deeper/bad.png": "passed"})
    _, card = score(shell(f'cp {CORPUS}/zlib_wrapper/plain.png "$2"'), "--corpus", folder)
    assert cases(card)["good.png"]["detail"] == "the image is 6x1, not 2x2"
    result = pixvet("suite", "--corpus", folder, "--export", folder / "out")
    assert result.returncode == 2 and b"no manifest" in result.stderr
    (folder / "empty").mkdir()
    result = pixvet("suite", "--corpus", folder / "empty", "--decoder=true {in}")
    assert result.returncode == 2 and b"is not a corpus" in result.stderr


@pytest.mark.parametrize("invalid", [[], ["--invalid"]])
def test_generated_files_in_any_number_of_jobs(tmp_path, invalid):
    pixvet("generate", "--count=20", "--max-side=40", *invalid, "-o", tmp_path)
    status, card = score(sample(), "--corpus", tmp_path, "--strict")
    assert (status, card["summary"]["passed"]) == (0, 20)
    assert score(sample(), "--corpus", tmp_path, "--strict", "--jobs=3") == (0, card)


# ---- Baselines ----

def test_a_baseline_lets_only_its_failures_pass(folder, tmp_path):
    known = tmp_path / "known.txt"
    arguments = ["--corpus", folder, "--strict"]
    status, card = score("true {in}", *arguments, "--write-baseline", known)
    assert (status, card["summary"]["failures"], card["summary"]["known"]) == (0, 0, 1)
    assert known.read_text() == "pixvet-suite-baseline 1\naccepted deeper/bad.png\n"
    arguments += ["--baseline", known]
    assert score("true {in}", *arguments)[0] == 0
    assert score(shell("kill -SEGV $$"), *arguments, "--case=deeper")[0] == 1
    mended = pixvet("suite", "--decoder", sample(), *arguments)
    assert mended.returncode == 0 and b"1 known failure in" in mended.stderr
    shutil.copy(folder / "deeper" / "bad.png", folder / "new.png")
    assert score("true {in}", *arguments)[0] == 1


def test_a_baseline_of_version_1(tmp_path):
    (tmp_path / "café #1%.png").write_bytes(GOOD)
    known = ["--baseline", ROOT / "tests" / "compat" / "suite-baseline-1.txt"]
    for selection in ["--corpus", tmp_path], ["--case=png_header/color-type-7.png"]:
        status, card = score("true {in} {out}", *selection, *known)
        assert (status, card["summary"]["known"]) == (0, 1)


@pytest.mark.parametrize("text, cause", [
    (None, "No such file"),
    ("pixvet-baseline 1\n", "first line"),
    ("pixvet-suite-baseline 1\npassed a.png\n", "line 2: 'passed' is not"),
    ("pixvet-suite-baseline 1\ncrash a b.png\n", "line 2: it should hold"),
])
def test_a_bad_baseline_gives_no_score(folder, text, cause):
    if text:
        (folder / "known").write_text(text)
    result = pixvet("suite", "--corpus", folder, "--decoder=true {in}", "--baseline",
                    folder / "known")
    assert (result.returncode, result.stdout) == (2, b"")
    assert cause in result.stderr.decode()
