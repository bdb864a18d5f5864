"""The PNG walk on inputs that the corpus does not hold: large ones, limits, every cut."""
import itertools
import random
import struct
import zlib

import pytest

from png_parts import chunk, image_stream, png_file, rgba_apng
from support import CORPUS, check, pixvet

IDAT = chunk(b"IDAT", image_stream(bytes(4), 4))
FIRST_DATA = 41  # of the chunk after IHDR


@pytest.fixture
def findings(tmp_path):
    """For each of some files' contents, the rule and offset of its findings."""
    def run(contents, *options):
        paths = [tmp_path / f"{index:05}.png" for index in range(len(contents))]
        for path, content in zip(paths, contents):
            path.write_bytes(content)
        return [[(finding["rule"], finding["offset"]) for finding in record["findings"]]
                for record in check(*options, *paths)]
    return run


def rules(found):
    return [rule for rule, _ in found]


@pytest.mark.parametrize("name", ["png_order/earliest.png", "png_order/IDAT-consecutive.png",
                                  "apng_frames/split-frame.png", "apng_frames/hidden-still.png"])
def test_every_cut_gives_one_finding(findings, name):
    whole = (CORPUS / name).read_bytes()
    found = findings([whole[:size] for size in range(1, len(whole))])
    assert [rules(one) for one in found[:7]] == [["png/signature"]] * 7
    assert {tuple(rules(one)) for one in found[7:]} == {("png/truncated",), ("png/iend-missing",)}


def chunk_offsets(content):
    offset = 8
    while offset < len(content):
        yield offset
        offset += 12 + struct.unpack_from(">I", content, offset)[0]


@pytest.mark.parametrize("name", ["apng_frames/split-frame.png",
                                  "apng_frames/operations-indexed-interlaced.png"])
def test_every_flipped_bit_of_a_type_gives_one_finding(findings, name):
    whole = (CORPUS / name).read_bytes()
    found = findings([whole[:at] + bytes([whole[at] ^ 1 << bit]) + whole[at + 1:]
                      for offset in chunk_offsets(whole) for at in range(offset + 4, offset + 8)
                      for bit in range(8)])
    assert {tuple(rules(one)) for one in found} == {("png/crc",)}


@pytest.mark.parametrize("errors", ["replace", "ignore"])
@pytest.mark.parametrize("encoding", ["utf-8", "ascii", "latin-1", "cp1252", "cp1251", "cp437",
                                      "mac-roman", "koi8-r", "shift-jis", "gbk", "euc-kr"])
def test_a_file_saved_as_utf8_text_gives_one_finding(findings, encoding, errors):
    text = png_file(1, 1, IDAT).decode(encoding, errors)
    contents = [text.encode(), text.encode("utf-8-sig"), text.replace("\r\n", "\n").encode()]
    assert findings(contents) == [[("file/png-text-encoding", 0)]] * 3


def only_message(content):
    [finding] = check("-", input=content)[0]["findings"]
    return finding["message"]


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_utf8_in_latin1_text_is_named(encoding):
    text = "1 \u2013 2".encode(encoding)
    for holder in chunk(b"tEXt", b"k\0" + text), chunk(b"zTXt", b"k\0\0" + zlib.compress(text)):
        assert ("UTF-8" in only_message(png_file(1, 1, holder, IDAT))) == (encoding == "utf-8")


@pytest.mark.parametrize("trailer, name", [
    (b"\r\n", "text"), (b"\xa0", "unknown data"), (bytes(3), "zero padding"),
    (b"PK\3\4", "a ZIP archive"), (IDAT, "another chunk")])
def test_what_follows_iend_is_named(trailer, name):
    assert f"starting with {name}" in only_message(png_file(1, 1, IDAT) + trailer)


def test_utf8_is_judged_as_python_judges_it(findings):
    edges = b"\x20\x80\x8f\x90\x9f\xa0\xbf\xc1\xc2\xdf\xe0\xe1\xed\xef\xf0\xf4\xf5"
    texts = [b"1234567" + bytes(run) + b"\x80" * extra
             for run in itertools.product(edges, repeat=2) for extra in range(4)]
    content, expected = png_file(1, 1, IDAT)[:-12], []
    for text in texts:
        try:
            text.decode()
        except UnicodeDecodeError as error:
            expected.append(len(content) + 14 + error.start)
        content += chunk(b"iTXt", b"k\0\0\0\0\0" + text)
    [found] = findings([content + chunk(b"IEND")], "--max-findings", str(len(texts)))
    assert 0 < len(expected) < len(texts)
    assert [offset for rule, offset in found if rule == "png/itxt-utf8"] == expected


def test_long_text_is_checked_across_reads_without_being_held(findings):
    data = b"k\0\0\0\0\0" + "\u20ac".encode() * 1_000_000
    assert findings([png_file(1, 1, chunk(b"iTXt", data + end), IDAT) for end in (b"", b"\xff")],
                    "--max-memory", "1000000") == [[], [("png/itxt-utf8", FIRST_DATA + len(data))]]


def test_the_largest_length_is_legal_in_a_file_that_is_cut_off(findings):
    """PNG 5.3."""
    start = png_file(1, 1)[:FIRST_DATA - 8]
    found = findings([start + struct.pack(">I", length) + IDAT[4:12]
                      for length in (2**31 - 1, 2**31)])
    assert [rules(one) for one in found] == [["png/truncated"], ["png/chunk-length"]]


@pytest.mark.parametrize("beyond", [0, 1])
def test_a_length_is_said_to_pass_the_end_only_if_it_does(beyond):
    text = chunk(b"tEXt", b"Title\0text")
    length = len(text) - 12 + len(chunk(b"IEND")) + beyond
    record, = check("-", input=png_file(1, 1, IDAT, struct.pack(">I", length) + text[4:]))
    assert record["verdict"] == "invalid"
    assert any("past the end" in one["message"] for one in record["findings"]) == bool(beyond)


def test_an_itxt_that_ends_after_its_method_has_both_bytes_judged(findings):
    """PNG 11.3.3.4: the flag is 0 or 1."""
    found, = findings([png_file(1, 1, chunk(b"iTXt", b"Title\0\2\0"), IDAT)])
    assert sorted(rules(found)) == ["png/itxt-compression-flag", "png/itxt-layout"]


def test_one_repeat_among_many_palette_names(findings):
    names = [b"%d" % number for number in range(20_000)]
    random.Random(1).shuffle(names)
    palettes = [chunk(b"sPLT", name + b"\0\x08") for name in names]
    assert findings([png_file(1, 1, *palettes, IDAT),
                     png_file(1, 1, *palettes, palettes[12_345], IDAT)]) == [
        [], [("png/splt-name-repeated", FIRST_DATA + sum(map(len, palettes)))]]


def test_all_frames_are_charged_before_any_is_decoded(findings):
    """The first frame lacks a row, which only decoding can show."""
    frames = [(2, 2, 0, 0, 0, 0, bytes(8)), (2, 1, 0, 0, 0, 0, bytes(8)),
              (1, 1, 0, 0, 0, 0, b"rgba")]
    found = [rules(findings([rgba_apng(frames)], "--max-total-pixels", most)[0]) for most in "67"]
    assert found == [["tool/limit-total-pixels"], ["png/pass-truncated"]]


def test_chunks_are_still_checked_at_a_pixel_limit(findings):
    content = png_file(2**31 - 1, 2**31 - 1, IDAT, chunk(b"tEXt", b"no separator"))
    assert rules(findings([content])[0]) == ["png/text-layout", "tool/limit-pixels"]


@pytest.mark.parametrize("name, frame", [
    ("dispose-3", 1), ("too-far-right", 1), ("static-offset", 0), ("two-fctls-first", 1),
    ("fdat-missing", 1), ("middle-fdat-lost", 1), ("last-fdat-lost", 2)])
def test_a_frame_that_is_undefined_or_follows_one_is_not_written(name, frame):
    path = CORPUS / "apng_faults" / f"{name}.png"
    result = pixvet("decode", "--frame", str(frame), path, "-o", "-")
    assert (result.returncode, result.stdout) == (1, b"")
