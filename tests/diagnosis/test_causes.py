"""Each cause is named first and once, with advice that loses nothing."""
import csv
import random
import re
import zlib

import pytest

from png_parts import INDEXED, RGBA, chunk, image_stream, png_file, rgba_apng
from support import CORPUS, ROOT, check, make, pam_pixels, pixvet
from webp_parts import riff_chunk, solid_stream, webp_file

EVERYDAY = {
    "300": "base64", "301": "data-url", "302": "gzip", "303": "apple-double", "304": "form-upload",
    "305": "http-chunked", "306": "number-list", "307": "other-format", "308": "archive",
    "309": "zeroed-file", "311": "zeroed-tail", "312": "zeroed-block", "313": "repeated-stretch",
    "314": "line-endings", "315": "line-endings", "316": "restarted-download",
    "317": "missing-filter-bytes", "318": "unfinished-header", "319": "unfinished-header",
    "320": "alpha-with-header", "322": "short-vp8x", "323": "small-canvas", "324": "utf8-text",
    "325": "chunk-past-end", "326": "misspelt-chunk", "327": "short-stream", "328": "short-stream",
    "329": "renamed-chunk", "332": "padding", "334": "spare-bytes", "335": "padding",
    "336": "hex-text", "337": "misdecoded-data-url", "338": "text-mode-read",
}
PIXELS = random.Random(1).randbytes(4 * 20 * 20)


def judge(data, *arguments):
    return check(*arguments, "-", input=data)[0]


def test_everyday_damage(shared_data):
    folder = shared_data / "everyday-damage"
    with (folder / "expected.tsv").open() as lines:
        rows = list(csv.DictReader(lines, delimiter="\t"))
    assert {row["file"][:3] for row in rows} == set(EVERYDAY)
    for row in rows:
        record, = check(folder / row["file"])
        assert row["verdict"] in (record["verdict"], "either"), row
        assert record["cause"]["kind"] == EVERYDAY[row["file"][:3]], row
        text = pixvet("check", folder / row["file"]).stdout.decode()
        assert record["cause"]["message"] in "".join(text.splitlines()[:2]), row
        assert len(text.splitlines()) <= 30, row
        assert not re.search(r"help: (cut the file|remove those bytes)", text), row


def test_the_corpus_has_a_case_of_each_kind_and_the_manual_a_row():
    records = check(*sorted(CORPUS.glob("*/*--*")))
    assert [record["path"] for record in records
            if f"/{(record['cause'] or {}).get('kind')}--" not in record["path"]] == []
    page = (ROOT / "docs" / "diagnosis.md").read_text().partition("## Causes")[2]
    documented = re.findall(r"^\| `([a-z0-9-]+)` \|", page, re.M)
    shown = {record["cause"]["kind"] for record in check(CORPUS) if record["cause"]}
    assert shown == set(documented) >= set(EVERYDAY.values())


def test_a_cause_has_one_witness_and_only_echoes_besides():
    for record in check(CORPUS):
        explained = [finding for finding in record["findings"]
                     if record["cause"] and finding["help"] == record["cause"]["help"]]
        assert [finding["echo"] for finding in explained].count(False) == bool(record["cause"])
        assert all(finding in explained for finding in record["findings"] if finding["echo"])


def test_an_encoders_mistake_is_not_taken_for_lost_bytes():
    families = [CORPUS / name for name in ("vp8l_faults", "deflate_faults", "webp_alpha")]
    kinds = {record["cause"]["kind"] for record in check(*families) if record["cause"]}
    assert kinds == {"short-stream", "changed-bytes", "spare-bytes"}


def test_an_independent_finding_is_no_echo():
    time = chunk(b"tIME", bytes([7, 0xe8, 13, 1, 0, 0, 0]))
    record = judge(png_file(20, 20, chunk(b"IDAT", image_stream(PIXELS, 80), crc_error=1), time))
    assert record["cause"]["kind"] == "changed-bytes"
    assert [(finding["rule"], finding["echo"], finding["help"] == record["cause"]["help"])
            for finding in record["findings"]] == [("png/crc", False, True),
                                                   ("png/time-range", False, False)]


def test_a_harmless_cause_does_not_hide_an_error():
    record = judge((CORPUS / "vp8l_faults" / "cache-bits-12-argb.webp").read_bytes() + b"\n")
    assert (record["verdict"], record["cause"]) == ("invalid", None)


@pytest.mark.parametrize("name, renames", [("a.jpg", False), ("a.JPEG", False), ("a.png", True),
                                           ("a.jp", True), ("a", True)])
def test_only_a_wrongly_named_file_is_told_to_change_its_name(tmp_path, name, renames):
    make(tmp_path, {name: b"\xff\xd8\xff\xe0" + bytes(20)})
    assert (b"extension" in pixvet("check", tmp_path / name).stdout) == renames


def with_adler(stream, change):
    return stream[:-1] + bytes([stream[-1] ^ change])


@pytest.mark.parametrize("crc, adler, pixels", [(0, 0, "intact"), (1, 0, "intact"),
                                                (0, 1, "intact"), (1, 1, "suspect")])
def test_one_checksum_vouches_for_the_other(crc, adler, pixels):
    stream = with_adler(image_stream(PIXELS, 80), adler)
    assert judge(png_file(20, 20, chunk(b"IDAT", stream, crc)))["pixels"] == pixels


def test_a_broken_text_costs_no_pixels():
    text = chunk(b"zTXt", b"Title\0\0" + with_adler(zlib.compress(b"Hello"), 1), 1)
    file = png_file(20, 20, text, chunk(b"IDAT", image_stream(PIXELS, 80), 1))
    assert judge(file)["pixels"] == "intact"


def indexed_png():
    return png_file(4, 2, chunk(b"gAMA", bytes([0, 1, 0, 0])), chunk(b"PLTE", PIXELS[:12]),
                    chunk(b"tRNS", b"\1\2\3"),
                    chunk(b"IDAT", image_stream(bytes([0, 1, 2, 3] * 2), 4)), color_type=INDEXED)


def animated_png():
    return rgba_apng([(2, 2, 0, 0, 0, 0, PIXELS[:16]), (1, 1, 1, 1, 0, 0, PIXELS[16:20])])


@pytest.mark.parametrize("file, frame", [(indexed_png(), "0"), (animated_png(), "1")],
                         ids=["indexed", "animated"])
def test_changed_pixels_are_never_intact(tmp_path, file, frame):
    variants = {file[:size] for size in range(len(file))}
    for at in range(len(file)):
        variants |= {file[:at] + bytes([file[at] ^ bits]) + file[at + 1:] for bits in (1, 15, 32)}
        variants |= {file[:at] + file[at + 1:], file[:at] + bytes(8) + file[at + 8:]}
    make(tmp_path, {f"{index}.png": data for index, data in enumerate(sorted(variants))})
    original = pixvet("decode", "--frame", frame, "-", "-o", "-", input=file).stdout
    intact = [record["path"] for record in check(tmp_path) if record["pixels"] == "intact"]
    assert original and len(intact) > 50
    assert [path for path in intact
            if pixvet("decode", "--frame", frame, path, "-o", "-").stdout != original] == []


@pytest.mark.parametrize("frames_after, pixels", [(0, "intact"), (1, "suspect")])
def test_a_cut_in_metadata_may_have_cost_frames(frames_after, pixels):
    frame = riff_chunk(b"ANMF", bytes(16) + riff_chunk(b"VP8L", solid_stream(1, 1, (0, 0, 0, 0))))
    start = [riff_chunk(b"VP8X", b"\x1a" + bytes(9)), riff_chunk(b"ANIM", bytes(6)), frame]
    file = webp_file(*start, riff_chunk(b"EXIF", bytes(100)), *[frame] * frames_after)
    assert judge(file[:len(webp_file(*start)) + 20])["pixels"] == pixels


def test_a_check_that_did_not_finish_says_nothing_of_the_pixels():
    assert judge(indexed_png(), "--max-pixels", "1")["pixels"] is None


def png_with_zeroed_tail():
    lines = b"".join(b"\0" + PIXELS[start:start + 80] for start in range(0, len(PIXELS), 80))
    file = png_file(20, 20, chunk(b"IDAT", zlib.compress(lines, 0)), color_type=RGBA)
    return file[:1000] + bytes(len(file) - 1000)


def test_the_rows_before_a_zeroed_tail_are_salvaged():
    salvaged = pixvet("decode", "--salvage", "-", "-o", "-", input=png_with_zeroed_tail()).stdout
    assert pam_pixels(salvaged)[:880] == PIXELS[:880]


def test_a_limit_that_stops_a_salvage_is_named():
    result = pixvet("decode", "--salvage", "--max-pixels", "399", "-", "-o", "-",
                    input=png_with_zeroed_tail())
    assert (result.returncode, result.stdout) == (2, b"")
    assert b"--max-pixels is 399" in result.stderr
    assert b"nothing can be salvaged" not in result.stderr
