"""pixvet suite: right decoders score perfectly, and wrong ones get the failures that they earn."""
import hashlib
import os
import shlex
import shutil
import signal
import subprocess
import xml.etree.ElementTree as ElementTree

import pytest

import corpus_manifest
from cli_files import pam
from codec_runs import OUR_DECODER, OURS, cases, score, shell
from png_parts import GREY_ALPHA
from report_samples import BAD_FILTER, GOOD, stored_png
from support import BUILD, CORPUS, PIXVET, make, pixvet, tree

HEADING = "file\tformat\tverdict\tspec\tsection\trefuse\tpixels\tdescription\n"
GOOD_PIXELS = bytes([10, 10, 10, 255, 200, 200, 200, 255]) * 2
DEEP_PIXELS = bytes.fromhex("12ff 12ff 12ff 8000")  # 0x12ff is 0x12 cut short and 0x13 rounded.
DEEP = stored_png(1, 1, b"\0" + DEEP_PIXELS[4:], GREY_ALPHA, depth=16)


@pytest.fixture
def corpus(tmp_path):
    family = tmp_path / "corpus" / "f"
    make(family, {"good.png": GOOD, "deep.png": DEEP, "free.png": BAD_FILTER,
                  "bound.png": BAD_FILTER, "lossy.webp": b""})
    good, deep = (hashlib.sha256(pixels).hexdigest() for pixels in (GOOD_PIXELS, DEEP_PIXELS))
    (family / "manifest.tsv").write_text(
        corpus_manifest.VERSION_LINE + HEADING
        + f"good.png\tpng\tvalid\tpng3\t11.2.1\t-\t{good}\tTwo <greys>\n"
        + f"deep.png\tpng\tvalid\tpng3\t11.2.1\t-\t{deep}\tSixteen bits\n"
        + "free.png\tpng\tinvalid\tpng3\t9.2\t-\t-\tMay be accepted\n"
        + "bound.png\tpng\tinvalid\trfc1950\t2.2\trfc1950 2.3\t-\tMust be refused\n"
        + "lossy.webp\twebp\tpartial\trfc9649\t2.5\t-\t-\tLossy\n")
    return family.parent


def outcomes(card) -> dict:
    return {name[2:].split(".")[0]: case["outcome"] for name, case in cases(card).items()}


def assert_perfect(decoder, *arguments):
    status, card = score(decoder, "--strict", *arguments)
    assert [case for case in cases(card).values()
            if case["outcome"] not in ("passed", "skipped")] == []
    assert status == 0
    return card


@pytest.mark.full
def test_the_reference_scores_perfectly():
    card = assert_perfect(OUR_DECODER)
    stored = {case.name for case in corpus_manifest.load()}
    assert {name.split("/")[0] for name in set(cases(card)) ^ stored} == {"png_large", "webp_large"}
    assert {name for name, case in cases(card).items() if case["outcome"] == "skipped"} == {
        "png_framing/private-critical.png", "webp_layout/canvas-largest.webp"}


@pytest.mark.parametrize("decoder", [
    "decode --engine fast --frame {frame} {in} -o {out}", "decode {in} -o {out}.png",
    "check --no-config {in}"])
def test_every_way_to_run_pixvet_scores_perfectly(decoder):
    card = assert_perfect(f"{OURS} {decoder}", "--case=webp_alpha", "--case=apng_frames",
                          "--case=png_formats/*16*", "--case=webp_animation/lossy*")
    assert card["summary"]["passed"] > 20


@pytest.mark.parametrize("decoder, arguments", [
    ("dwebp {in} -pam -o {out}", ["--only=webp", "--case=*/predictor-?.webp"]),
    ("dwebp {in} -o {out}", ["--case=*/order-?.webp"]),
    ("dwebp {in} -ppm -o -", ["--case=*/order-?.webp", "--from-stdout"]),
    (shlex.join([str(BUILD / "tests/comparison/libpng-decoder"), "{in}"]),
     ["--case=png_scanlines/filter-*", "--from-stdout"]),
], ids=["pam", "png", "ppm", "libpng"])
def test_outside_decoders_pass_plain_cases(decoder, arguments):
    card = assert_perfect(decoder, *arguments)
    assert card["compares_pixels"] and card["summary"]["passed"] >= 4


@pytest.mark.parametrize("script, valid, free, bound", [
    ("exit 1", "refused", "passed", "passed"),
    ("exit 0", "wrong-pixels", "lenient", "accepted"),
    ('echo nonsense > "$2"', "wrong-pixels", "lenient", "accepted"),
    ("kill -SEGV $$", "crash", "crash", "crash"),
    ("exit 134", "crash", "crash", "crash"),
])
def test_wrong_decoders(corpus, script, valid, free, bound):
    status, card = score(shell(script), "--corpus", corpus)
    assert outcomes(card) == {"good": valid, "deep": valid, "free": free, "bound": bound,
                              "lossy": "skipped"}
    assert status == 1


def test_one_wrong_predictor_shows_in_its_clause():
    """A decoder that is right, but for the last sample of one file."""
    script = (f'{OURS} decode "$1" -o "$2" && case $1 in */predictor-7.webp) '
              'tail -c 1 "$2" | LC_ALL=C tr "\\0-\\377" "\\1-\\377\\0" > "$1" && '
              'truncate -s -1 "$2" && cat "$1" >> "$2"; esac')
    _, card = score(shell(script), "--case=*/predictor-?.webp", "--case=*/order-?.webp")
    failing, = [clause for clause in card["clauses"] if clause["summary"]["failures"]]
    assert (failing["clause"]["title"], failing["summary"]["wrong-pixels"]) == (
        "Predictor Transform", 1)
    assert cases(card)["vp8l_transforms/predictor-7.webp"]["detail"].endswith("1 pixel differs")


def grey_alpha(samples, maxval=255):
    return pam(1, 1, 2, maxval, bytes.fromhex(samples))


@pytest.mark.parametrize("case, image, right", [
    ("deep", grey_alpha("12ff 8000", 65535), True),
    ("deep", grey_alpha("12fe 8000", 65535), False),
    ("deep", grey_alpha("12 80"), True),
    ("deep", grey_alpha("13 80"), True),
    ("deep", grey_alpha("14 80"), False),
    ("deep", grey_alpha("13 ff"), False),
    ("deep", b"P5 # grey alone\n1 1\n65535\n\x12\xff", True),
    ("deep", b"P6\n1 1\n255\n\x13\x13\x13", True),
    ("deep", b"P6\n1 1\n255\n\x13\x13\x00", False),
    ("deep", b"P6\n1 1\n", False),
    ("good", b"P5 2 2 255\n\x0a\xc8\x0a\xc8", True),
    ("good", b"P5 2 2 255\n\x0a\xc8\x0a\xc9", False),
    ("good", b"P5 4 1 255\n\x0a\xc8\x0a\xc8", False),
    ("good", GOOD, True),
    ("good", BAD_FILTER, False),
], ids=lambda value: "image" if isinstance(value, bytes) else None)
def test_forms_of_output(corpus, case, image, right):
    (corpus / "image").write_bytes(image)
    _, card = score(shell('cp image "$2"'), "--corpus=.", f"--case=f/{case}.png", cwd=corpus)
    assert outcomes(card) == {case: "passed" if right else "wrong-pixels"}


def test_leniency_fails_only_when_strict(corpus):
    arguments = ["true {in}", "--corpus", corpus, "--case=f/[gf]*"]
    status, card = score(*arguments)
    assert (status, outcomes(card)) == (0, {"good": "passed", "free": "lenient"})
    assert not card["compares_pixels"]
    status, card = score(*arguments, "--strict")
    assert (status, outcomes(card)) == (1, {"good": "passed", "free": "accepted"})


@pytest.mark.parametrize("glob, count", [("f", 5), ("f/", 5), ("good.png", 1), ("*/*.png", 4)])
def test_a_case_is_selected_by_its_family_or_its_file(corpus, glob, count):
    assert len(cases(score("true {in}", "--corpus", corpus, "--case", glob)[1])) == count


def assert_holders_end(lock):
    """The lock stays taken for as long as a child of the decoder lives."""
    subprocess.run(["flock", "--wait", "60", lock, "true"], check=True)


def test_a_hang_is_ended_with_its_children(corpus):
    # A busy machine may reach a short timeout before there is a child to end.
    for timeout in ("0.3", "3", "30"):
        _, card = score(shell("flock lock sh -c ': >held; sleep 600' & sleep 600"), "--corpus=.",
                        "--case=f/good.png", "--timeout", timeout, cwd=corpus)
        assert outcomes(card) == {"good": "hang"}
        if (corpus / "held").exists():
            break
    assert (corpus / "held").exists()
    assert_holders_end(corpus / "lock")


def test_an_interrupt_leaves_nothing_behind(corpus, tmp_path):
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    os.mkfifo(tmp_path / "started")
    decoder = shell("flock lock sh -c 'echo > started; sleep 600'")
    with subprocess.Popen([PIXVET, "suite", "--corpus", corpus, "--decoder", decoder,
                           "--timeout=600", "-o", scratch / "card.txt"], cwd=tmp_path,
                          env={**os.environ, "TMPDIR": str(scratch)}) as suite:
        (tmp_path / "started").read_text()
        suite.terminate()
    assert suite.returncode == -signal.SIGTERM
    assert list(scratch.iterdir()) == []
    assert_holders_end(tmp_path / "lock")


def test_no_shell_sees_the_command(corpus, tmp_path):
    scratch = tmp_path / "a b; $(c)"
    scratch.mkdir()
    decoder = r"""sh -c 'printf "[%s]" "$@"; exit 3' sh $HOME * a\ b "c \"d\"" '' -i={in}"""
    _, card = score(decoder, "--corpus", corpus, env={**os.environ, "TMPDIR": str(scratch)})
    assert cases(card)["f/good.png"]["detail"] == (
        'it exited with status 3: [$HOME][*][a b][c "d"][][-i=good.png]')
    assert list(scratch.iterdir()) == []


def test_text_and_junit_scorecards(corpus):
    noisy = shell(r'case $1 in *good.png) printf "<&\033\377\n\"" >&2; exit 1; esac')
    arguments = ["suite", "--corpus", corpus, "--decoder", noisy.replace("'{out}'", "")]
    detail = r'it exited with status 1: <&\x1b\xff "'

    lines = pixvet(*arguments).stdout.decode().splitlines()
    assert lines[:3] == [f"f/good.png: refused: {detail}", "  2x2 8-bit grey PNG: Two <greys>",
                         "  PNG Third Edition section 11.2.1, IHDR Image header"]
    rows = [line.split()[:10] for line in lines if " png3 " in line]
    assert rows == [list("......1.") + ["png3", "9.2"], list("1.1.....") + ["png3", "11.2.1"]]
    assert lines[-1] == "5 cases, verdicts only: 2 failures"

    suite = ElementTree.fromstring(pixvet(*arguments, "--format=junit").stdout)[0]
    assert (suite.get("tests"), suite.get("failures")) == ("5", "2")
    assert {case.get("name"): [(child.tag, child.get("type")) for child in case]
            for case in suite} == {
        "f/free.png": [("system-out", None)], "f/deep.png": [],
        "f/good.png": [("failure", "refused")], "f/bound.png": [("failure", "accepted")],
        "f/lossy.webp": [("skipped", None)]}
    assert suite.find("*[@classname='png3 11.2.1']/failure").get("message") == detail


@pytest.mark.full
def test_export(tmp_path):
    assert pixvet("suite", "--export", tmp_path / "all").returncode == 0
    assert {name: content for name, content in tree(tmp_path / "all").items()
            if "_large/" not in name} == tree(CORPUS)
    again = pixvet("suite", "--export", tmp_path / "all", "--case=zlib_wrapper")
    assert again.returncode == 2 and b"not empty" in again.stderr

    assert pixvet("suite", "--export", tmp_path / "webp", "--only=webp").returncode == 0
    exported = corpus_manifest.load(tmp_path / "webp")
    assert {case.format for case in exported} <= {"webp", "unknown"}
    assert {case.name for case in exported} >= {
        case.name for case in corpus_manifest.load() if case.format == "webp"}
    assert all(case.path.is_file() for case in exported)


def test_a_lone_binary_has_its_corpus(tmp_path):
    subprocess.run([shutil.copy(PIXVET, tmp_path), "suite", "--export", "out", "--case=vp8_tokens"],
                   check=True, cwd=tmp_path)
    assert tree(tmp_path / "out" / "vp8_tokens") == tree(CORPUS / "vp8_tokens")


@pytest.mark.parametrize("arguments, cause", [
    ([], "either --decoder or --export"),
    (["--decoder=true"], "no {in}"),
    (["--decoder=true '{in}"], "not closed"),
    (["--decoder=cat {in} > {out}"], "--from-stdout"),
    (["--decoder=./absent {in}"], "cannot run ./absent"),
    (["--decoder=true {in}", "--timeout=0"], "seconds"),
    (["--decoder=true {in}", "--planes"], "--planes needs"),
    (["--decoder=true {in}", "--jobs=many"], "many"),
    (["--decoder=true {in}", "--case=absent"], "no case"),
    (["--decoder=true {in}", "--corpus=absent"], "absent: No such file"),
])
def test_bad_usage(arguments, cause):
    result = pixvet("suite", *arguments)
    assert (result.returncode, result.stdout) == (2, b"")
    assert cause in result.stderr.decode()


@pytest.mark.parametrize("old, new, cause", [
    ("manifest 1", "manifest 12", "first line"),
    ("free.png", "../free.png", "line 5: '../free.png' is not a plain file name"),
    ("free.png", "absent.png", "absent.png: No such file"),
    ("\t9.2", "\t99.2", "no clause png3 99.2"),
    ("\tLossy", "", "one cell for each column"),
    (hashlib.sha256(GOOD_PIXELS).hexdigest(), "0" * 64, "pixels that its manifest states"),
])
def test_a_damaged_corpus_gives_no_score(corpus, old, new, cause):
    manifest = corpus / "f" / "manifest.tsv"
    manifest.write_text(manifest.read_text().replace(old, new))
    result = pixvet("suite", "--corpus", corpus, "--decoder=true {in} {out}")
    assert (result.returncode, result.stdout) == (2, b"")
    assert cause in result.stderr.decode()
