"""The HTML report: its markup through a parser, and its behaviour in headless Chromium."""
import base64
import io
import os
import zlib
from html.parser import HTMLParser

import pytest
from PIL import Image

from chromium import headless_chromium, set_screen
from png_parts import INDEXED, animation_control, chunk, frame_control, frame_data
from report_samples import (BAD_FILTER, BAD_TEXT, GOOD, HOSTILE_NAMES, NOTED_CHUNK, SHOWN_TEXT,
                            grey_png, stored_png, tagged_png)
from support import CORPUS, check, make, pixvet


class Page(HTMLParser):
    """Each start tag, as a dict of its attributes, its "tag", and the "text" right after it."""

    def __init__(self, markup: bytes):
        super().__init__()
        self.elements = []
        self.feed(markup.decode())

    def handle_starttag(self, tag, attrs):
        self.elements.append(dict(attrs, tag=tag, text=""))

    def handle_data(self, data):
        if self.elements:
            self.elements[-1]["text"] += data

    def all(self, tag):
        return [element for element in self.elements if element["tag"] == tag]

    def marks(self):
        return [tuple(int(r[key]) for key in ("x", "y", "width", "height"))
                for r in self.all("rect")]

    def thumbnail(self) -> bytes:
        image, = self.all("img")
        return base64.b64decode(image["src"].removeprefix("data:image/png;base64,"), validate=True)

    def chunk_names(self):
        start = self.elements.index(self.all("main")[0])
        rest = self.elements[start:self.elements.index(self.all("h2")[-1], start)]
        return [(cell["text"], row.get("class")) for row, cell in zip(rest, rest[1:])
                if (row["tag"], cell["tag"]) == ("tr", "td")]


def page_of(content: bytes, *arguments) -> Page:
    return Page(pixvet("check", "--format=html", *arguments, "-", input=content).stdout)


def test_hostile_text_adds_no_element(tmp_path):
    def page(names, content):
        make(tmp_path, dict.fromkeys(names, content))
        return Page(pixvet("check", "--format=html", *names, cwd=tmp_path).stdout)

    hostile = page(HOSTILE_NAMES, BAD_TEXT)
    harmless = page([f"{i}.png" for i in range(len(HOSTILE_NAMES))], tagged_png(b"1"))
    assert [list(e) + [e["tag"]] for e in hostile.elements] == [
        list(e) + [e["tag"]] for e in harmless.elements]
    assert [name["text"].strip() for name in hostile.all("bdi")] == list(HOSTILE_NAMES.values())
    assert sum(SHOWN_TEXT in label["text"] for label in hostile.all("b")) == len(HOSTILE_NAMES)


def test_a_finding_has_its_excerpt_link_and_chunk():
    page = page_of(BAD_FILTER)
    assert page.all("mark")[0]["text"].startswith("07 0a c8")
    assert {link["href"] for link in page.all("a")} == {
        "https://www.w3.org/TR/png-3/#9Filter-types"}
    assert page.chunk_names() == [("IHDR", None), ("IDAT", "error"), ("IEND", None)]
    assert [e["tag"] for e in page.elements if "src" in e] == ["img"]


def test_the_thumbnail_is_a_new_encoding():
    page = page_of(grey_png(before=chunk(b"tEXt", b"Comment\0secret", crc_error=1)))
    assert b"secret" not in page.thumbnail()
    image = Image.open(io.BytesIO(page.thumbnail()))
    assert list(image.getdata()) == [(10, 10, 10, 255), (200, 200, 200, 255)] * 2
    assert page.marks() == []


def test_a_large_image_is_averaged_down():
    page = page_of(stored_png(352, 176, (b"\0" + b"\x0a\x1e" * 176) * 176) + b"trailing")
    image = Image.open(io.BytesIO(page.thumbnail()))
    assert (image.size, image.getcolors()) == ((176, 88), [(176 * 88, (20, 20, 20, 255))])


def apng_with_bad_row():
    """Its second frame is 2x2 at (3, 4), with a bad filter in row 1."""
    second = frame_control(1, 2, 2, 3, 4) + frame_data(2, zlib.compress(b"\0ab\x09cd"))
    return stored_png(8, 8, bytes(72), before=animation_control(2) + frame_control(0, 8, 8),
                      after=second)


@pytest.mark.parametrize("content, marks", [
    (grey_png((0, 9, 0, 9)), [(0, 1, 2, 1), (0, 3, 2, 1)]),
    (stored_png(3, 2, b"\0\0\0\0\0\0\0\5", INDEXED, before=chunk(b"PLTE", b"rgb")),
     [(2, 1, 1, 1)]),
    # Of 2x2 pixels, passes 1, 6 and 7 have some; pass 7 is the second row.
    (stored_png(2, 2, b"\0a\0b\x09cd", interlace=1), [(0, 1, 2, 1)]),
    (grey_png([0] * 10)[:48 + 3 * 4], [(0, 4, 2, 6)]),
    (apng_with_bad_row(), [(0, 5, 8, 1)]),
], ids=["rows", "pixel", "interlaced", "cut off", "frame"])
def test_faults_are_marked(content, marks):
    assert page_of(content).marks() == marks


def test_a_lossy_image_is_shown_with_its_faulty_macroblock():
    path, context, record = next(
        (record["path"], finding["context"], record) for record in check(*CORPUS.glob("*/*.webp"))
        for finding in record["findings"]
        if "macroblock" in finding["context"] and "frames" not in record)
    page = Page(pixvet("check", "--format=html", path).stdout)
    x, y = context["column"], context["row"]
    assert (x, y, min(16, record["width"] - x), min(16, record["height"] - y)) in page.marks()


def test_failures_come_first_and_open_and_notes_last(tmp_path):
    make(tmp_path, {"a.png": grey_png(before=NOTED_CHUNK), "b.webp": GOOD,
                    "c.png": BAD_FILTER, "d.png": GOOD})
    names = sorted(os.listdir(tmp_path))
    page = Page(pixvet("check", "--format=html", *names, cwd=tmp_path).stdout)
    assert [name["text"].strip() for name in page.all("bdi")] == ["c.png", "b.webp", "a.png"]
    assert ["open" in details for details in page.all("details")] == [True, False, False]
    assert [cell["class"] for cell in page.all("td") if "class" in cell] == [
        "error", "warning", "note"]


def test_chunks_within_a_frame_are_mapped():
    page = page_of((CORPUS / "webp_animation" / "two-faulty-frames.webp").read_bytes())
    assert page.chunk_names()[3:] == [("ANMF", "error"), ("VP8L", "error"), ("ANMF", None),
                                      ("VP8L", None), ("ANMF", "error"), ("VP8L", "error")]


def test_thousands_of_chunks_make_a_short_map():
    alike = page_of(grey_png(after=chunk(b"IDAT", b"") * 4999) + b"trailing")
    assert ("IDAT ×5000", None) in alike.chunk_names()
    unlike = page_of(grey_png((9, 0), before=(chunk(b"abCd", b"") + chunk(b"efGh", b"")) * 2000))
    assert len(unlike.chunk_names()) < 50
    assert ("IDAT", "error") in unlike.chunk_names()


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with headless_chromium(tmp_path_factory.mktemp("profile")) as driver:
        yield driver


def visit(browser, directory, files, *arguments):
    make(directory, files)
    pixvet("check", "--format=html", "-o", "report.html", *arguments, ".", cwd=directory)
    browser.get((directory / "report.html").as_uri())


def find(browser, selector):
    return browser.find_element("css selector", selector)


def listed(browser):
    names = browser.execute_script(
        "return [...document.querySelectorAll('summary bdi')].map(name => name.textContent)")
    return [name.removeprefix("./") for name in names]


@pytest.mark.full
def test_browser_on_good_files(browser, tmp_path):
    visit(browser, tmp_path, {"good.png": GOOD})
    assert find(browser, "h1").text == "Passed"
    assert find(browser, "#totals").text == "1 file: 1 valid"
    assert browser.get_log("browser") == []


@pytest.mark.full
def test_browser_on_hostile_files(browser, tmp_path):
    visit(browser, tmp_path, dict.fromkeys(HOSTILE_NAMES, BAD_TEXT))
    assert find(browser, "h1").text == "Failed"
    assert sorted(listed(browser)) == sorted(HOSTILE_NAMES.values())
    assert SHOWN_TEXT in find(browser, "li").text
    assert browser.execute_async_script(
        "const image = document.images[0];"
        "image.decode().then(() => arguments[0](image.naturalWidth), () => arguments[0](0))") == 2
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []
    assert browser.get_log("browser") == []


@pytest.mark.full
@pytest.mark.parametrize("width", [360, 1280])
def test_browser_clips_no_table(browser, tmp_path, width):
    set_screen(browser, width)
    visit(browser, tmp_path, {}, CORPUS / "webp_animation")
    clipped = browser.execute_script("""
        return [...document.querySelectorAll("table")].filter(table => {
            const box = table.getBoundingClientRect(), parent = table.parentNode;
            return box.right > parent.getBoundingClientRect().right + 1 ||
                   box.height > parent.clientHeight + 1;
        }).length""")
    set_screen(browser)
    assert clipped == 0


@pytest.mark.full
def test_browser_on_10000_files(browser, tmp_path):
    files = {f"{i:05}.png": BAD_FILTER for i in range(9998)}
    visit(browser, tmp_path, files | {"text.png": BAD_TEXT, "named.webp": GOOD})
    assert find(browser, "#count").text == "200 of 10000 shown"
    find(browser, "#more").click()
    assert listed(browser) == list(files)[:400]

    browser.find_element("xpath", "//button[.='tool/wrong-extension']").click()
    assert listed(browser) == ["named.webp"]
    find(browser, "#failing").click()
    assert listed(browser) == []

    find(browser, "#search").clear()
    find(browser, "#search").send_keys("09997")
    assert listed(browser) == ["09997.png"]
    assert find(browser, "figure svg").is_displayed()
    find(browser, "#collapse").click()
    assert not find(browser, "details").get_property("open")
