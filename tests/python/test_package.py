"""The Python package gives the command's answers, from any source, and is a good guest."""
import array
import contextlib
import gc
import hashlib
import io
import json
import mmap
import os
import pickle
import re
import signal
import sys
import threading
import tracemalloc
from fractions import Fraction

import numpy
import PIL.Image
import pytest

import corpus_manifest
import pixvet
from pixvet import _options, _sources
from png_parts import chunk, image_stream, png_file, rgba_apng
from support import CORPUS, ROOT, check, run
from webp_parts import riff_chunk, solid_stream, webp, webp_file

CASES = corpus_manifest.load()
PIXELS = bytes(range(24))
GOOD = png_file(3, 2, chunk(b"IDAT", image_stream(PIXELS, 12)))
BAD = png_file(3, 2, chunk(b"IDAT", image_stream(PIXELS, 12, bad_rows=1)))
ANIMATION = rgba_apng([(3, 2, 0, 0, 0, 0, PIXELS), (1, 1, 0, 0, 0, 0, b"\xff" * 4)])


def endless():
    """Options and a file that would take the reference hours: 5,000 huge frames, all opaque."""
    sides = (16383).to_bytes(3, "little") * 2
    image = riff_chunk(b"VP8L", solid_stream(16384, 16384, (0, 0, 0, 255)))
    frames = riff_chunk(b"ANMF", bytes(6) + sides + bytes(4) + image) * 5000
    head = riff_chunk(b"VP8X", b"\x12\0\0\0" + sides) + riff_chunk(b"ANIM", bytes(6))
    return webp_file(head, frames), {"max_total_pixels": 2**60}


def rules(report):
    return [finding.rule for finding in report.findings]


def test_reports_equal_those_of_the_command():
    records = {record["path"]: record for record in check(*(case.path for case in CASES))}
    for case in CASES:
        assert pixvet.check(case.path).to_dict() == records[str(case.path)]


def test_pixels_are_those_that_the_corpus_states():
    for case in CASES:
        if case.pixels:
            samples = numpy.asarray(pixvet.decode(case.path, engine="fast"))
            assert samples.shape == (case.height, case.width, 4)
            big_endian = samples.astype(f">u{case.depth // 8}").tobytes()
            assert hashlib.sha256(big_endian).hexdigest() == case.pixels, case.name


def test_every_key_of_the_schema_is_a_typed_attribute():
    schema = json.loads((ROOT / "reports" / "report.schema.json").read_text())["$defs"]
    finding = schema["finding"]["properties"]
    of_the_command_only = {"waived", "omitted_waived", "pass"}
    for keys, record in [(schema["file"]["properties"], pixvet.Report), (finding, pixvet.Finding),
                         (finding["context"]["properties"], pixvet.Context),
                         (schema["cause"]["properties"], pixvet.Cause),
                         (schema["clause"]["properties"], pixvet.Clause)]:
        assert set(keys) - of_the_command_only <= set(record.__annotations__)


def test_a_report_is_a_value():
    report = pixvet.check(BAD)
    finding, = report.findings
    assert (report.path, report.verdict, report.width, report.frames) == ("-", "invalid", 3, None)
    assert (finding.rule, finding.clause.section) == ("png/filter-type", "9.2")
    assert finding.context.row == finding.context["row"] == 0 and "pass" not in finding.context
    report.to_dict()["findings"].clear()
    with pytest.raises(AttributeError, match="read-only"):
        report.verdict = "valid"
    copy = pickle.loads(pickle.dumps(report))
    assert copy == report != pixvet.check(GOOD) and len({copy, report}) == 1
    assert copy.findings == [finding]


class Trickle:
    """It cannot seek, and gives fewer bytes than are asked for."""

    def __init__(self, data):
        self.file = io.BytesIO(data)

    def read(self, count):
        return self.file.read(min(count, 7))


@pytest.mark.parametrize("whole_file_max", [1 << 20, 0], ids=["at-once", "in-pieces"])
def test_every_kind_of_source(tmp_path, monkeypatch, whole_file_max):
    monkeypatch.setattr(_sources, "WHOLE_FILE_MAX", whole_file_max)
    path = tmp_path / "bad.png"
    path.write_bytes(BAD)
    expected = pixvet.Report({**check("-", input=BAD)[0], "path": str(path)})
    embedded = io.BytesIO(b"head" + BAD)
    embedded.seek(4)
    spread = memoryview(bytes(byte for byte in BAD for _ in range(2)))[::2]
    with open(path, "rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as mapped:
        for source in path, str(path), file:
            assert pixvet.check(source) == expected
        for source in (BAD, bytearray(BAD), array.array("B", BAD), numpy.frombuffer(BAD, "u1"),
                       spread, mapped, embedded, Trickle(BAD)):
            assert pixvet.check(source, name=path) == expected
    assert embedded.tell() == 4


def test_names(tmp_path):
    assert rules(pixvet.check(GOOD, name="a.webp")) == [
        finding["rule"] for finding in check_as(tmp_path / "a.webp")["findings"]] != []
    odd = tmp_path / os.fsdecode(b"\xff.png")
    record = check_as(odd)
    assert pixvet.check(odd).to_dict() == record and "path_hex" in record


def check_as(path):
    path.write_bytes(GOOD)
    return check(path)[0]


def test_an_endless_stream_is_read_only_up_to_the_limit():
    class Zeros:
        def read(self, count):
            return bytes(count)

    assert rules(pixvet.check(Zeros(), max_file_size=1000)) == ["tool/limit-file-size"]


@pytest.mark.parametrize("source, options, exception, words", [
    ("/no/such.png", {}, FileNotFoundError, "such.png"), (CORPUS, {}, IsADirectoryError, "files"),
    (7, {}, TypeError, "not int"), (io.StringIO("x"), {}, TypeError, "'rb'"),
    (GOOD, {"max_pixel": 1}, TypeError, "did you mean 'max_pixels'"),
    (GOOD, {"max_pixels": -1}, ValueError, "max_pixels must be from 0"),
    (GOOD, {"max_memory": 2**64}, ValueError, "max_memory"),
    (GOOD, {"max_memory": "1G"}, TypeError, "must be an integer"),
    (GOOD, {"max_findings": 0}, ValueError, "from 1"),
    (GOOD, {"engine": "quick"}, ValueError, "'quick'"), (GOOD, {"timeout": 0}, ValueError, "above"),
    (GOOD, {"timeout": float("nan")}, ValueError, "above"),
    (GOOD, {"timeout": "1"}, TypeError, "seconds"), (GOOD, {"name": "a\0"}, ValueError, "null"),
], ids=lambda value: "file" if isinstance(value, bytes) else None)
def test_wrong_arguments_raise(source, options, exception, words):
    for function in pixvet.check, pixvet.decode, pixvet.fix:
        with pytest.raises(exception, match=words):
            function(source, **options)


def test_a_failure_to_read_is_raised_as_it_is(monkeypatch):
    class Failing(io.BytesIO):
        def read(self, count):
            raise ConnectionResetError("the share went away")

    class Shrinking(io.BytesIO):
        def read(self, count):
            return b""

    monkeypatch.setattr(_sources, "WHOLE_FILE_MAX", 0)
    with pytest.raises(ConnectionResetError):
        pixvet.check(Failing(GOOD))
    with pytest.raises(OSError, match="changed its size"):
        pixvet.decode(Shrinking(GOOD))


@pytest.mark.parametrize("limit", [name for name in _options.LIMITS if name != "max_findings"])
def test_each_limit_is_that_of_the_command(tmp_path, limit):
    path = tmp_path / "file"
    text = chunk(b"zTXt", b"Title\0\0" + image_stream(b"long enough", 11))
    for data in GOOD[:33] + text + GOOD[33:], webp():
        path.write_bytes(data)
        report = pixvet.check(path, **{limit: 0})
        if "tool/limit-" + limit[4:].replace("_", "-") in rules(report):
            assert report.to_dict() == check("--" + limit.replace("_", "-"), "0", path)[0]
            return
    pytest.fail("no file reached the limit")


def test_findings_over_the_cap_are_counted():
    data = png_file(3, 2, chunk(b"IDAT", image_stream(PIXELS, 12, bad_rows=2)))
    assert pixvet.check(data, max_findings=1).omitted == {"png/filter-type": 1}


def test_an_image_is_shared_with_numpy_and_outlives_its_names():
    image = pixvet.decode(GOOD)
    first, second = numpy.asarray(image), numpy.asarray(image)
    assert (image.width, image.height, image.depth, image.duration) == (3, 2, 8, None)
    assert image.report.verdict == "valid" and image.tobytes() == bytes(image) == PIXELS
    assert PIL.Image.fromarray(first).getpixel((1, 0)) == (4, 5, 6, 7)
    first[1, 2, 3] = 99
    del image, first
    gc.collect()
    assert second.tobytes() == PIXELS[:-1] + bytes([99])
    with pytest.raises(TypeError):
        pixvet.Image()


def test_sixteen_bits():
    stream = image_stream(bytes.fromhex("0102 8080 ffff 0000"), 8)
    data = png_file(1, 1, chunk(b"IDAT", stream), depth=16)
    samples = numpy.asarray(pixvet.decode(data))
    assert samples.dtype == numpy.uint16 and samples.tolist() == [[[0x102, 0x8080, 0xffff, 0]]]
    assert pixvet.decode(data, eight_bits=True).tobytes() == bytes([1, 128, 255, 0])


def test_frames():
    image = pixvet.decode(ANIMATION, frame=1)
    assert (image.tobytes(), image.duration) == (b"\xff" * 4 + PIXELS[4:], Fraction(1, 10))
    with pytest.raises(pixvet.NoFrameError, match="no frame 2; the last is 1"):
        pixvet.decode(ANIMATION, 2)
    with pytest.raises(ValueError, match="frame must be from 0"):
        pixvet.decode(ANIMATION, -1)


def test_pixels_that_cannot_be_had():
    with pytest.raises(pixvet.DamagedError, match="bad.png: the pixels are lost") as caught:
        pixvet.decode(BAD, name="bad.png")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert str(copy) == str(caught.value) and rules(copy.report) == ["png/filter-type"]
    assert pixvet.decode(BAD, salvage=True).tobytes()[12:] == PIXELS[12:]
    with pytest.raises(pixvet.UndecidedError, match="6 pixels"):
        pixvet.decode(GOOD, max_pixels=5)


@pytest.mark.parametrize("whole_file_max", [1 << 20, 0], ids=["at-once", "in-pieces"])
def test_fix(monkeypatch, whole_file_max):
    monkeypatch.setattr(_sources, "WHOLE_FILE_MAX", whole_file_max)
    fixed = pickle.loads(pickle.dumps(pixvet.fix(io.BytesIO(GOOD[:-12]))))
    data, (repair,) = fixed
    assert (data, repair.size_change, repair.unsafe) == (GOOD, 12, False)
    assert [repair.rule] == rules(fixed.before) and fixed.after.verdict == "valid"
    for data, outcome in (GOOD, "unchanged"), (BAD, "damaged"):
        fixed = pixvet.fix(io.BytesIO(data))
        assert (*fixed, fixed.outcome, bool(fixed.reason)) == (data, [], outcome, data == BAD)
    with pytest.raises(pixvet.UndecidedError):
        pixvet.fix(Trickle(GOOD), max_file_size=20)


def test_unsafe_repairs_are_made_only_when_asked_for():
    assert pixvet.fix(GOOD + b"a secret").repairs == []
    data, (repair,) = pixvet.fix(GOOD + b"a secret", unsafe=True)
    assert data == GOOD and repair.unsafe


def test_the_timeout_ends_a_check():
    data, options = endless()
    report = pixvet.check(data, timeout=0.01, **options)
    assert "tool/limit-time" in rules(report) and not report.complete
    with pytest.raises(pixvet.UndecidedError):
        pixvet.decode(data, timeout=0.01, **options)


def test_another_thread_runs_during_a_check_and_can_interrupt_it():
    """With threads never switched by force, the second runs only if the GIL is released."""
    data, options = endless()
    about_to_check = threading.Event()

    def interrupt():
        about_to_check.wait()
        signal.raise_signal(signal.SIGINT)

    thread = threading.Thread(target=interrupt)
    with contextlib.ExitStack() as cleanup:
        cleanup.callback(sys.setswitchinterval, sys.getswitchinterval())
        cleanup.callback(signal.signal, signal.SIGINT,
                         signal.signal(signal.SIGINT, signal.default_int_handler))
        sys.setswitchinterval(1000)
        thread.start()
        with pytest.raises(KeyboardInterrupt) as caught:
            about_to_check.set()
            pixvet.check(data, timeout=60, **options)
    thread.join()
    assert "_native.check(" in str(next(e for e in caught.traceback if e.name == "check").statement)


def test_calls_keep_no_object():
    def calls(count):
        for _ in range(count):
            pixvet.check(BAD, timeout=9)
            memoryview(pixvet.decode(GOOD))
            pixvet.fix(GOOD[:-12])
            with contextlib.suppress(pixvet.DamagedError):
                pixvet.decode(BAD)
        gc.collect()
        sys._clear_type_cache()  # it keeps the last few thousand names that were looked up
        return tracemalloc.get_traced_memory()[0], *map(sys.getrefcount, [GOOD, BAD, pixvet.Image])

    tracemalloc.start()
    try:
        (before, *references), (after, *later_references) = calls(50), calls(500)
    finally:
        tracemalloc.stop()
    assert references == later_references and after - before < 500 * 16


def test_importing_needs_no_other_package():
    listing = "import sys, pixvet; print(*(name.partition('.')[0] for name in sys.modules))"
    loaded = set(run(sys.executable, "-S", "-c", listing).split())
    assert loaded - set(sys.stdlib_module_names) == {"__main__", "pixvet"}


def test_the_first_example_of_the_manual_runs(tmp_path):
    example = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text(), re.S)[0]
    (tmp_path / "upload.png").write_bytes(GOOD)
    assert run(sys.executable, "-c", example, cwd=tmp_path) == "(2, 3, 4)\n"
