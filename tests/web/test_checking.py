"""Giving files to the page, the list, the verdicts and the report."""
import base64
import functools
import http.server
import json
import struct
import threading
import zlib

import jsonschema
import pytest

from chromium import set_screen
from png_parts import GREY, chunk, png_file
from report_samples import BAD_FILTER, GOOD, HOSTILE_TEXT, SHOWN_TEXT, grey_png, tagged_png
from support import CORPUS, ROOT, make, pixvet

pytestmark = pytest.mark.full

SHOWCASE = CORPUS / "showcase"
TABS = ["Findings", "Picture", "Structure", "Coding", "Repair"]
DOWN, RIGHT, TAB, ENTER = "\ue015", "\ue014", "\ue004", "\ue007"


def listed(page):
    return page.texts("#files bdi")


def test_the_page_is_one_small_file(html):
    assert html.stat().st_size < 1_500_000
    assert list(html.parent.iterdir()) == [html]


def test_its_report_is_the_command_s_on_the_whole_corpus(page):
    page.offer(CORPUS, picker="#pick-folder")
    page.until(lambda: page.text("#status"))
    page.settle()
    page.press("JSON report")
    ours = json.loads(page.downloaded("pixvet-report.json"))
    paths = [record["path"] for record in ours["files"]]
    assert paths == sorted(str(path.relative_to(CORPUS.parent)) for path in CORPUS.glob("*/*")
                           if path.suffix in (".png", ".apng", ".webp"))
    assert ours == json.loads(pixvet("check", "--format=json", *paths, cwd=CORPUS.parent).stdout)
    jsonschema.validate({**ours, "files": ours["files"][:1]},
                        json.loads((ROOT / "reports" / "report.schema.json").read_text()))
    assert page.text("#notice").startswith("Passed over ")


def drop_a_folder_and_a_file(page):
    make(page.folder, {"album/inner/bad.png": BAD_FILTER, "album/notes.txt": "", "lone.dat": GOOD})
    data = {"items": [], "dragOperationsMask": 1,
            "files": [str(page.folder / "album"), str(page.folder / "lone.dat")]}
    for kind in "dragEnter", "dragOver", "drop":
        page.driver.execute_cdp_cmd("Input.dispatchDragEvent",
                                    {"type": kind, "x": 300, "y": 300, "data": data})
    page.until(lambda: page.text("#status") == "2 files checked")
    assert listed(page) == ["album/inner/bad.png", "lone.dat"]
    assert page.text("#notice") == "Passed over 1 file with other names."


def test_files_can_be_dropped_and_pasted(page):
    drop_a_folder_and_a_file(page)
    page.script("""
        const clipboardData = new DataTransfer();
        const bytes = Uint8Array.from(atob(arguments[0]), (c) => c.charCodeAt(0));
        clipboardData.items.add(new File([bytes], "pasted.png"));
        dispatchEvent(new ClipboardEvent("paste", {clipboardData}));""",
                base64.b64encode(GOOD).decode())
    page.until(lambda: page.text("#verdict bdi") == "pasted.png")


def test_every_example_opens_in_every_view(page):
    examples = json.loads((ROOT / "validator" / "web" / "examples.json").read_text())
    for example in examples:
        page.press(example["title"])
        assert page.text("#verdict bdi") == example["case"].split("/")[1]
        for tab in TABS:
            page.press(tab)
            assert page.text("[role=tabpanel]") and "Try again" not in page.text("#detail")
        page.press("Clear")


def test_the_list_puts_failures_first_and_filters(page):
    page.give({"a.png": GOOD, "b.webp": GOOD, "c.png": BAD_FILTER, "d.png": GOOD[:-20]})
    assert listed(page) == ["c.png", "d.png", "b.webp", "a.png"]
    assert page.texts("#counts button") == ["2 invalid", "1 with warnings", "1 valid"]
    assert page.text("#verdict bdi") == "c.png"
    page.press("2 invalid")
    assert listed(page) == ["c.png", "d.png"]
    page.find("#search").send_keys("truncated")
    assert listed(page) == ["d.png"] and page.text("#verdict bdi") == "d.png"
    page.offer(page.folder / "a.png")
    page.settle()
    assert page.text("#status") == "4 files checked"


def test_the_verdict_and_the_cause_come_first(page):
    page.open(SHOWCASE / "cut-off.png")
    assert page.text("#verdict h2") == "This is not a valid PNG file"
    size = (SHOWCASE / "cut-off.png").stat().st_size
    assert f"cut off after {size} bytes" in page.text("#reason")
    assert page.text("#advice").startswith("What to do: ")
    assert page.text("#pixels").startswith("The pixels are lost")


def test_findings_read_as_in_the_command_and_unfold(page):
    page.give({"a.png": grey_png([9] * 5)})
    lines = pixvet("check", "a.png", cwd=page.folder).stdout.decode().splitlines()
    item, = page.texts(".findings li")
    for line in lines[0].partition("]: ")[2], lines[1], *lines[4:7]:
        assert line.strip().removeprefix("help: ") in item
    assert page.find(".findings a").get_attribute("href").endswith("#9Filter-types")
    page.click("#verbose")
    assert len(page.texts(".findings li")) == 5


def test_markup_in_names_and_chunks_stays_text(page):
    name = "<img src=x onerror=alert(1)>&amp;\"'<script>\u202e.png"
    page.give({name: tagged_png(HOSTILE_TEXT)})
    shown = name.replace("\u202e", r"\u202e")
    assert listed(page) == [shown] and page.text("#verdict bdi") == shown
    assert SHOWN_TEXT in page.text(".findings li")
    page.click(".findings button")
    assert SHOWN_TEXT in page.text("#tree [aria-selected]")
    assert page.script("return document.querySelectorAll('img, main script, [x]').length") == 0


@pytest.mark.parametrize("content, headline, topic", [
    (png_file(2**31 - 1, 2**31 - 1, chunk(b"IDAT", zlib.compress(b"\0"))),
     "The check could not be finished", "tool/limit-pixels"),
    (b"Dear reader,\nthis is a letter.\n", "This is not a PNG or WebP image", "file/"),
    (b"", "This is not a PNG or WebP image", "file/"),
], ids=["past a limit", "no image", "empty"])
def test_every_view_copes_with_a_file_that_has_no_picture(page, content, headline, topic):
    page.give({"a.png": content})
    assert page.text("#verdict h2") == headline
    assert topic in page.text(".findings")
    for tab in TABS[1:]:
        page.press(tab)
        assert "Try again" not in page.text("#detail")
        assert page.texts("canvas") == []
        assert tab not in ("Picture", "Coding") or "No picture" in page.text("[role=tabpanel]")


def fifty_megapixels() -> bytes:
    side = 7072
    rows = b"".join(b"\0" + struct.pack("B", y % 251) * side for y in range(side))
    return png_file(side, side, chunk(b"IDAT", zlib.compress(rows, 1)), color_type=GREY)


def test_a_large_image_is_checked_off_the_page_and_can_be_cancelled(page):
    make(page.folder, {"large.png": fifty_megapixels()})
    # The worker cannot answer before this script ends, so the cancel always comes in time.
    page.script("""
        document.getElementById("pick-files").addEventListener("change", () => {
            const cancel = document.getElementById("cancel");
            window.sawProgress = cancel.checkVisibility() &&
                document.querySelector("#list progress").checkVisibility();
            cancel.click();
        }, {once: true});
        // Were the page itself to run the module, this would stop it.
        window.WebAssembly = undefined;""")
    page.offer(page.folder / "large.png")
    page.until(lambda: page.texts("#resume"))
    assert page.script("return sawProgress")
    assert page.text("#detail") == "This file has not been checked."
    page.press("Check the rest")
    page.until(lambda: page.text("#verdict h2") == "This is a valid PNG file")
    page.press("Picture")
    assert page.text(".readout") == "x 3536, y 3536: RGBA 22 22 22 255"


def test_2000_files_are_listed_a_page_at_a_time(page):
    make(page.folder, {f"many/{i:04}.png": GOOD if i % 100 else BAD_FILTER for i in range(2000)})
    page.offer(page.folder / "many", picker="#pick-folder")
    page.until(lambda: page.text("#status") == "2,000 files checked")
    assert page.texts("#counts button") == ["20 invalid", "1,980 valid"]
    assert listed(page)[19:21] == ["many/1900.png", "many/0001.png"] and len(listed(page)) == 200
    page.press("Show more")
    assert len(listed(page)) == 400


def test_the_keyboard_alone_reaches_a_file_s_fields(page):
    def tab_to(selector):
        for _ in range(20):
            if page.script("return document.activeElement.matches(arguments[0])", selector):
                return
            page.keys(TAB)
        pytest.fail(f"the Tab key never reaches {selector}")

    page.give({"a.png": BAD_FILTER, "b.png": GOOD})
    tab_to("[role=option]")
    page.keys(DOWN)
    assert page.text("#verdict bdi") == "b.png"
    tab_to("[role=tab]")
    page.keys(RIGHT, RIGHT)
    tab_to("[role=treeitem]")
    page.keys(DOWN, RIGHT, DOWN, DOWN)
    assert page.text("#about code") == "width = 2"
    tab_to("#hex")
    page.keys(RIGHT * 4, ENTER)
    assert page.text("#about code") == "height = 2"


@pytest.mark.parametrize("width, dark", [(1280, False), (360, True)])
def test_every_view_fits_the_screen_and_names_its_controls(page, width, dark):
    set_screen(page.driver, width, dark=dark)
    lightness = page.script("return +getComputedStyle(document.body).backgroundColor.match(/\\d+/)")
    assert (lightness < 128) == dark
    for name in "sunset.png", "repairable.png", "interlaced.png":
        for tab in TABS:
            page.open(SHOWCASE / name, tab)
            assert page.script("const root = document.documentElement;"
                               "return root.scrollWidth <= root.clientWidth"), (name, tab)
            nodes = page.driver.execute_cdp_cmd("Accessibility.getFullAXTree", {})["nodes"]
            assert [node["role"] for node in nodes if not node["ignored"] and node["role"]["value"]
                    in ("button", "slider", "checkbox", "combobox", "image", "tab", "treeitem",
                        "searchbox", "spinbutton", "option") and not node["name"]["value"]] == []


def test_it_works_from_a_static_host_and_may_not_connect_to_it(page, html):
    asked = []

    class Handler(http.server.SimpleHTTPRequestHandler):
        def log_request(self, *_):
            asked.append(self.path)

    server = http.server.ThreadingHTTPServer(
        ("127.0.0.1", 0), functools.partial(Handler, directory=html.parent))
    threading.Thread(target=server.serve_forever).start()
    try:
        page.url = f"http://127.0.0.1:{server.server_port}/pixvet.html"
        page.requests()
        page.driver.get(page.url)
        page.script("delete DataTransferItem.prototype.getAsFileSystemHandle")  # As in Firefox.
        drop_a_folder_and_a_file(page)
        assert page.console() == []
        assert page.driver.execute_async_script(
            "fetch('other').then(() => 'reached', () => 'refused').then(arguments[0])") == "refused"
        assert "Content Security Policy" in page.console()[0]["message"]
        assert asked == ["/pixvet.html"]
    finally:
        server.shutdown()
        server.server_close()
