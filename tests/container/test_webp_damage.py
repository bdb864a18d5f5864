"""Everyday damage to real WebP files gives one finding, and what only resembles it gives none."""
import pytest

from support import CORPUS, check, expectations, make
from webp_parts import riff_chunk, solid_stream, webp_file
from webp_vectors import warnings_of

DAMAGE = {
    "lf-to-crlf": ("riff/line-endings", lambda data: data.replace(b"\n", b"\r\n")),
    "unix2dos": ("riff/line-endings",
                 lambda data: data.replace(b"\r\n", b"\n").replace(b"\n", b"\r\n")),
    "latin1": ("riff/text-encoding", lambda data: data.decode("latin-1").encode()),
    "cp1252": ("riff/text-encoding", lambda data: data.decode("cp1252", "replace").encode()),
    "replaced": ("riff/text-encoding", lambda data: data.decode("utf-8", "replace").encode()),
    "dropped": ("riff/text-encoding", lambda data: data.decode("utf-8", "ignore").encode()),
    "ascii": ("riff/text-encoding", lambda data: data.decode("latin-1").encode("ascii", "replace")),
    "spaces": ("riff/text-encoding", lambda data: data.replace(b"\0", b" ")),
    "spaces-in-utf8": ("riff/text-encoding",
                       lambda data: data.replace(b"\0", b" ").decode("latin-1").encode()),
    "high-bit": ("riff/high-bit", lambda data: data.translate(bytes(range(128)) * 2)),
    "half": ("riff/truncated", lambda data: data[:len(data) // 2]),
    "last-bytes": ("riff/truncated", lambda data: data[:-3]),
}


def rules_of(files, folder):
    """The rules that each file's report names."""
    make(folder, files)
    return {record["path"].rpartition("/")[2]:
            [f["rule"] for f in record["findings"]]
            for record in check(folder)}


@pytest.fixture(scope="module")
def sound_files(shared_data):
    """The vectors that have no warning, and are long enough for damage to leave its signs."""
    return {path.name: path.read_bytes()
            for path, row in expectations(shared_data / "webp-vectors", ".webp").items()
            if not warnings_of(row) and path.stat().st_size >= 200}


@pytest.mark.parametrize("kind", DAMAGE)
def test_damage_is_named_once(sound_files, tmp_path, kind):
    rule, damage = DAMAGE[kind]
    files = {name: damage(data) for name, data in sound_files.items() if damage(data) != data}
    assert len(files) >= 15
    expected = {name: [rule] for name in files}
    if kind == "dropped":
        # What is left ends inside its raw alpha, which may hold any bytes, as after a cut.
        expected["alpha_no_compression.webp"] = ["riff/truncated"]
    found = rules_of(files, tmp_path)
    for record in check(tmp_path):
        # Lossy data may still decode. With no error to stand in for, the cause names the damage.
        if rule == "riff/line-endings" and record["verdict"] == "valid":
            assert (record["cause"]["kind"], record["pixels"]) == ("line-endings", "suspect")
            name = record["path"].rpartition("/")[2]
            del found[name], expected[name]
    assert len(found) >= 15 and found == expected


def test_crlf_to_lf_is_one_finding(sound_files, tmp_path):
    """A lost byte may show only as a short file; it is then reported as that."""
    files = {name: data.replace(b"\r\n", b"\n") for name, data in sound_files.items()
             if b"\r\n" in data}
    found = list(rules_of(files, tmp_path).values())
    assert ["riff/line-endings"] in found
    assert all(ids in (["riff/line-endings"], ["riff/truncated"]) for ids in found)


@pytest.mark.parametrize("name", ["webp_layout/every-chunk", "webp_animation/every-chunk",
                                  "webp_animation/lossy-frames", "webp_alpha/coded-filter-0",
                                  "webp_headers/lossy-8-partitions", "webp_riff/simple"])
def test_every_cut_is_one_finding(tmp_path, name):
    data = (CORPUS / f"{name}.webp").read_bytes()
    # Without its last byte, a file may just as well lack its padding.
    files = {f"{size}.webp": data[:size] for size in range(4, len(data) - 1)}
    assert rules_of(files, tmp_path) == {name: ["riff/truncated"] for name in files}


@pytest.mark.parametrize("kind", DAMAGE)
def test_a_damaged_file_that_is_also_cut_is_never_read_past_its_end(tmp_path, kind):
    image = riff_chunk(b"VP8L", b"\x2f\r\n\xff\xff" + bytes(range(250, 256)))
    data = DAMAGE[kind][1](webp_file(image, riff_chunk(b"note", bytes(64))))
    make(tmp_path, {f"{size}.webp": data[:size] for size in range(len(data))})
    assert {(record["verdict"], record["complete"]) for record in check(tmp_path)} == {
        ("invalid", True)}


@pytest.mark.parametrize("payload, trailer", [
    (b"<a>\r\n</a>\r\n", bytes(2)), (b"\r\n" * 20, b"\r\n"),
    ("<a>\u20ac\u20ac</a>".encode(), bytes(4)), ("<a>\ufffd\ufffd</a>".encode(), b"\n"),
    (b"<a>" + b"x" * 40 + b"</a>", b" " * 128),
], ids=["two-crlfs", "many-crlfs", "utf-8", "replaced", "ascii"])
def test_text_in_metadata_and_a_trailer_are_no_sign_of_damage(payload, trailer):
    # One transparent pixel, with no LF and no high bit, either of which would rule out damage.
    image = riff_chunk(b"VP8L", bytes.fromhex("2f 00 00 00 10 28 40 44 04"))
    assert errors_of(webp_file(image, riff_chunk(b"XMP ", payload)) + trailer) == []


@pytest.mark.parametrize("size_bytes, trailer", [
    (b"\r\n", b"\r\n"), ("\u00e9".encode(), "\ufffd\ufffd".encode()),
], ids=["crlf", "utf-8"])
def test_text_in_a_trailer_does_not_bear_out_a_chance_sign(size_bytes, trailer):
    # The image's size happens to be spelled as a line end, or as a character of UTF-8.
    image = riff_chunk(b"VP8L", b"\x2f" + size_bytes + bytes.fromhex("00 10 28 40 44 04"))
    record, = check("-", input=webp_file(image) + trailer)
    assert [finding["rule"] for finding in record["findings"]] == ["riff/trailing-data"]


def test_a_cut_in_leading_xmp_is_no_sign_of_lost_bytes():
    text = ("<a>" + "caf\u00e9 " * 50).encode()[:300] + b"x" * 20
    file = webp_file(riff_chunk(b"VP8X", b"\4" + bytes(9)), riff_chunk(b"XMP ", text),
                     riff_chunk(b"VP8L", solid_stream(1, 1, (0, 0, 0, 255))))
    assert errors_of(file[:200]) == ["riff/truncated"]


def chunk_sizes(data, offset, end):
    """The offset and size of each chunk, those inside frames included."""
    while offset < end:
        size = int.from_bytes(data[offset + 4:offset + 8], "little")
        yield offset, size
        if data[offset:offset + 4] == b"ANMF":
            yield from chunk_sizes(data, offset + 24, offset + 8 + size)
        offset += 8 + size + size % 2


def errors_of(data):
    return [f["rule"] for f in check("-", input=data)[0]["findings"] if f["severity"] == "error"]


@pytest.mark.parametrize("name", ["webp_layout/every-chunk", "webp_animation/every-chunk",
                                  "webp_animation/lossy-frames", "webp_alpha/coded-filter-0",
                                  "webp_riff/simple"])
def test_a_wrong_chunk_size_is_one_error(name):
    data = (CORPUS / f"{name}.webp").read_bytes()
    # A change of 1 may only move the padding byte, and one of 8 may take in a legal empty chunk.
    found = {(at, size + change):
             errors_of(data[:at + 4] + (size + change).to_bytes(4, "little") + data[at + 8:])
             for at, size in chunk_sizes(data, 12, len(data))
             for change in (-6, -3, -2, 2, 3, 6, 1000) if size + change >= 0}
    assert found and {case: ids for case, ids in found.items() if len(ids) != 1} == {}


def test_stray_bytes_are_reported_beside_a_fault_that_no_size_explains():
    stream = bytearray(solid_stream(2, 2, (0, 0, 0, 0)))
    stream[5] = 0xfe  # a cache of 15 bits
    assert errors_of(webp_file(riff_chunk(b"VP8L", stream), b"\xff\xff")) == [
        "vp8l/color-cache-bits", "riff/stray-bytes"]


def test_chunks_after_one_that_is_too_short_are_still_checked():
    stream = solid_stream(2, 2, (0, 0, 0, 0))
    assert errors_of(webp_file(riff_chunk(b"VP8L", stream[:-2]), riff_chunk(b"not\x80", b""))) == [
        "vp8l/truncated", "riff/fourcc"]


def test_a_missing_pad_is_reported_beside_a_chunk_that_is_too_short():
    assert errors_of(webp_file(riff_chunk(b"VP8L", b"\x2f\0\0")[:-1])[:-1]) == [
        "vp8l/header-truncated", "riff/pad-missing"]


@pytest.mark.parametrize("present, promised, missing, pixels", [
    ("", "", 2, "suspect"),
    ("EXIF", "EXIF", 24, "intact"), ("EXIF", "EXIF", 26, "suspect"),
    ("XMP ", "XMP ", 24, "intact"), ("XMP ", "XMP ", 26, "suspect"),
    ("EXIF", "EXIF XMP ", 100, "intact"), ("XMP ", "EXIF XMP ", 100, "intact")])
def test_frames_may_follow_metadata_only_in_spare_room(present, promised, missing, pixels):
    """RFC 9649 2.7.1.1: ANMF takes 24 bytes before the frame's data."""
    flags = 0x12 | 8 * ("EXIF" in promised) | 4 * ("XMP" in promised)
    frame = bytes(16) + riff_chunk(b"VP8L", solid_stream(1, 1, (1, 2, 3, 4)))
    whole = webp_file(riff_chunk(b"VP8X", bytes([flags]) + bytes(9)), riff_chunk(b"ANIM", bytes(6)),
                      riff_chunk(b"ANMF", frame),
                      riff_chunk(present.encode(), b"data") if present else b"", bytes(missing))
    record, = check("-", input=whole[:-missing])
    assert (record["verdict"], record["pixels"]) == ("invalid", pixels)


def test_the_pad_byte_is_not_judged_where_the_size_is_wrong():
    frame = bytes(16) + riff_chunk(b"VP8L", solid_stream(1, 1, (1, 2, 3, 4)))
    short = riff_chunk(b"ANIM", bytes(5))[:-1] + b"\1"
    record, = check("-", input=webp_file(riff_chunk(b"VP8X", b"\x12" + bytes(9)), short,
                                         riff_chunk(b"ANMF", frame)))
    assert [finding["rule"] for finding in record["findings"]] == ["webp/anim-size"]
