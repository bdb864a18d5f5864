"""The picture, the structure, the coding and the repairs of one file."""
import io
import json
import re
import struct
import zlib
from collections import Counter
from pathlib import Path

import pytest
from PIL import Image

from png_parts import GREY, chunk, png_file
from report_samples import FIRST_FILTER_OFFSET, GOOD, grey_png, stored_png
from support import CORPUS, make, pixvet

pytestmark = pytest.mark.full

SHOWCASE = CORPUS / "showcase"
LEFT, UP, RIGHT = "\ue012", "\ue013", "\ue014"


def readout(page):
    return page.text(".readout")


def colors_on_canvas(page) -> set:
    return set(page.script("""
        const canvas = [...document.querySelectorAll("canvas")].find((c) => c.checkVisibility());
        // Reading the page's own canvas twice would draw a console warning about speed.
        const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
        copy.drawImage(canvas, 0, 0);
        const {data} = copy.getImageData(0, 0, canvas.width, canvas.height);
        const drawn = [...new Set(new Uint32Array(data.buffer))].filter((color) => color >>> 24);
        return drawn.map((color) => [0, 8, 16].map((shift) => color >> shift & 255).join(" "));"""))


def dumped(path) -> list:
    return json.loads(pixvet("dump", "--format=json", "--level=symbols", path).stdout)["trace"]


def flattened(nodes):
    for node in nodes:
        yield node
        yield from flattened(node.get("children", []))


def test_files_of_every_family_have_their_pictures_layers_and_fields(page):
    page.script("""document.body.append(Object.assign(document.createElement("input"),
        {id: "sweep", type: "file", multiple: true}))""")
    paths = sorted(path for path in CORPUS.glob("*/*") if path.suffix != ".tsv")[::4]
    page.offer(*paths, picker="#sweep")
    page.until(lambda: page.script("return document.getElementById('sweep').files.length"))
    page.driver.set_script_timeout(600)
    result = page.driver.execute_async_script(Path(__file__).with_name("sweep.js").read_text())
    assert result == {"faults": [], "count": len(paths)}


# The picture

def test_zoom_reaches_single_pixels(page):
    page.open(SHOWCASE / "interlaced.png", "Picture")
    expected = Image.open(SHOWCASE / "interlaced.png").convert("RGBA")
    page.find("#picture canvas").send_keys("++++++", RIGHT, RIGHT, UP)
    page.settle()
    assert page.text(".zoom") == "9600%"
    assert readout(page) == "x 98, y 63: RGBA {} {} {} {}".format(*expected.getpixel((98, 63)))
    assert "{} {} {}".format(*expected.getpixel((98, 63))) in colors_on_canvas(page)
    page.press("Actual size")
    assert page.text(".zoom") == "100%"


def test_a_damaged_picture_is_salvaged_marked_and_saved(page):
    page.give({"cut.png": grey_png([0] * 10)[:FIRST_FILTER_OFFSET + 3 * 4]})
    page.press("Picture")
    assert page.text(".caption") == "What could be decoded. Empty rows are outlined."
    assert {"255 0 0", "10 10 10", "200 200 200"} <= colors_on_canvas(page)
    page.click("#marks")
    assert "255 0 0" not in colors_on_canvas(page)
    page.press("Save as PNG")
    saved = Image.open(io.BytesIO(page.downloaded("cut-picture.png")))
    assert list(saved.getdata()) == [(10, 10, 10, 255), (200, 200, 200, 255)] * 4 + [(0,) * 4] * 12


def test_an_animation_steps_and_plays(page):
    page.open(SHOWCASE / "sunset.png", "Picture")
    film = Image.open(SHOWCASE / "sunset.png")
    assert page.text(".frames output") == "Default image"
    for frame in range(3):
        page.press("Next frame")
        page.press("Save as PNG")
        film.seek(frame)
        saved = Image.open(io.BytesIO(page.downloaded("sunset-picture.png")))
        assert saved.convert("RGB").tobytes() == film.convert("RGB").tobytes()
    page.script("""window.seen = [];
        const label = document.querySelector("#picture .frames output");
        new MutationObserver(() => seen.push(label.textContent)).observe(label, {childList: true});
        document.getElementById("play").click();""")
    page.until(lambda: len(page.script("return seen")) >= 3)
    assert page.script("return seen")[:3] == [f"Frame {n} of 0 to 4" for n in (3, 4, 0)]


# The structure

@pytest.mark.parametrize("case", ["apng_frames/split-frame.png",
                                  "webp_animation/two-faulty-frames.webp"])
def test_the_opened_tree_is_the_dump(page, case):
    page.open(CORPUS / case, "Structure")
    assert len(page.texts("[role=treeitem]")) == len(dumped(CORPUS / case))  # No more is loaded.
    while page.script("""
            const rows = document.querySelectorAll("[aria-expanded=false] > div, .pager > div");
            rows.forEach((row) => row.click());
            return rows.length;"""):
        page.settle()
    rows = zip(page.texts("[role=treeitem] > div b"), page.texts("[role=treeitem] > div small"))
    assert [(name.strip(), place) for name, place in rows] == [
        (node["name"].strip(), "" if node["offset"] is None else f"{node['offset']}.{node['bit']}")
        for node in flattened(dumped(CORPUS / case))]


def marked_bits(page) -> list:
    return sorted(page.script("return [...document.querySelectorAll('#bits [aria-pressed=true]')]"
                              ".map((bit) => +bit.id.slice(4))"))


def test_a_finding_leads_to_its_field_and_its_exact_bits(page):
    page.open(CORPUS / "webp_animation" / "two-faulty-frames.webp")
    page.click(".findings li b")
    assert page.text("#about code") == "color_cache_code_bits = 12"
    assert page.text("#tree [aria-selected]").startswith("color_cache_code_bits = 12")
    # RFC 9649 3.6.2.3: four bits, after one for the transforms and one for the cache.
    assert marked_bits(page) == [81 * 8 + bit for bit in (2, 3, 4, 5)]
    assert page.texts("#bits [aria-pressed=true]") == list("1100")


def test_bytes_and_bits_lead_to_their_fields(page):
    page.give({"a.png": GOOD})
    page.press("Structure")
    page.click("#byte-22")
    assert page.text("#about code") == "height = 2"
    assert page.texts("#hex [aria-selected=true]") == ["00", "00", "00", "02"]
    page.click("#byte-41")
    assert page.text("#about code") == "CM = 8"
    page.click(f"#bit-{41 * 8 + 6}")
    assert (page.text("#about code"), marked_bits(page)) == ("CINFO = 7", [332, 333, 334, 335])
    page.click("#byte-38")  # The chunk's type is no field of its own.
    assert page.text("#about code").startswith("IDAT, ")


def test_a_symbol_far_into_a_stream_is_found_without_loading_those_before(page):
    page.give({"a.png": stored_png(250, 40, b"".join(b"\0" + bytes([y]) * 250 for y in range(40)))})
    page.press("Structure")
    page.find("#offset").send_keys(str(FIRST_FILTER_OFFSET + 30 * 251 + 5), "\n")
    page.settle()
    assert page.text("#about code") == "stored byte = 30"
    before = len(page.texts("[role=treeitem]"))
    assert before < 250
    page.click(".pager > div")
    assert len(page.texts("[role=treeitem]")) == before + 200


# The coding

def legend(page) -> list:
    return [" ".join(item.split()) for item in page.texts("#legend li")]


def bits_in_all(page) -> int:
    page.press("Bits spent")
    return int(re.sub(r"\D", "", legend(page)[-1]))


def test_each_row_shows_its_filter_and_its_bits(page):
    page.give({"a.png": grey_png((0, 1, 4, 4, 9))})
    page.press("Coding")
    assert legend(page) == ["None 20%", "Sub 20%", "Paeth 40%", "illegal (9) 20%"]
    page.find("#coding canvas").send_keys(UP)
    page.settle()
    assert readout(page) == "x 1, y 1: Sub"
    assert bits_in_all(page) == 5 * 3 * 8
    assert readout(page) == "x 1, y 1: 8 bits a pixel"


def test_bits_lie_where_they_are_spent(page):
    """Its upper half is flat, in matches of every length; its lower half is stored."""
    packer = zlib.compressobj(9)
    stream = packer.compress(bytes(65 * 32)) + packer.flush(zlib.Z_FULL_FLUSH)
    lower = (b"\0" + bytes(range(64))) * 32
    stream += struct.pack("<BHH", 1, len(lower), len(lower) ^ 0xffff)
    stream += lower + zlib.adler32(bytes(65 * 32) + lower).to_bytes(4, "big")
    page.give({"a.png": png_file(64, 64, chunk(b"IDAT", stream), color_type=GREY)})
    page.press("Coding")
    page.press("Bits spent")
    canvas = page.find("#coding canvas")
    canvas.send_keys("+")
    page.settle()
    assert readout(page) == "x 32, y 32: 8 bits a pixel"
    page.keys(UP)
    assert float(re.fullmatch(r"x 32, y 31: (\S+) bits a pixel", readout(page))[1]) < 0.5


def test_adam7_passes_arrive_one_by_one(page):
    """Each of its 8 x 8 pixels has a grey of its own."""
    page.open(CORPUS / "png_adam7" / "size-8x8.png", "Coding")
    page.press("Zoom out")
    page.press("Zoom out")  # Until there is no grid.
    counts = []
    for _ in range(7):
        counts.append(len(colors_on_canvas(page)))
        page.find("#pass").send_keys(RIGHT)
        page.settle()
    assert counts == [1, 2, 4, 8, 16, 32, 64]


def test_vp8l_shows_its_modes_groups_and_bits(page):
    """corpus/recipes/png/showcase.c chooses them, in 12 x 8 blocks."""
    page.open(SHOWCASE / "lossless.webp", "Coding")
    assert legend(page) == ["L (1) 22%", "mean of L, T (7) 38%", "select (11) 34%",
                            "gradient (12) 6%"]
    page.press("Prefix groups")
    assert legend(page) == ["group 0 28%", "group 1 34%", "group 2 38%"]
    assert readout(page) == "x 96, y 64: group 1"
    pixels = [node for node in flattened(dumped(SHOWCASE / "lossless.webp"))
              if node["name"] == "pixels"][-1]
    assert bits_in_all(page) == sum(symbol["length"] or 0 for symbol in pixels["children"])


def test_vp8_shows_its_modes_and_segments(page):
    def shares(path, field, label):
        values = [node["value"] for node in flattened(dumped(path)) if node["name"] == field]
        assert len(set(values)) > 1
        return {f"{label}{value} {int(100 * count / len(values) + 0.5)}%"
                for value, count in Counter(values).items()}

    page.open(CORPUS / "vp8_prediction" / "subblock-contexts.webp", "Coding")
    assert set(legend(page)) == shares(CORPUS / "vp8_prediction" / "subblock-contexts.webp",
                                       "intra_b_mode", "")
    path = CORPUS / "vp8_prediction" / "mixed.webp"
    page.open(path, "Coding")
    page.press("Chroma modes")
    assert set(legend(page)) == shares(path, "intra_uv_mode", "")
    assert 0.8 < bits_in_all(page) / (8 * path.stat().st_size) < 1
    path = CORPUS / "vp8_quantizer" / "segments-absolute.webp"
    page.open(path, "Coding")
    page.press("Segments")
    assert set(legend(page)) == shares(path, "segment_id", "segment ")


def test_a_frame_s_coding_lies_where_the_frame_does(page):
    page.open(CORPUS / "apng_frames" / "split-frame.png", "Coding")
    page.press("Next frame")
    page.press("Next frame")  # It has 2 x 2 pixels, in the lower right corner of 4 x 3.
    assert re.fullmatch(r"x 2, y 1: (None|Sub|Up|Average|Paeth)", readout(page))
    page.find("#coding canvas").send_keys(LEFT)
    page.settle()
    assert readout(page).startswith("x 1, y 1: RGBA ")


# Repairs

def test_safe_and_unsafe_repairs_are_apart_and_give_the_command_s_bytes(page):
    page.open(SHOWCASE / "repairable.png", "Repair")
    assert (page.texts("#safe li b"), page.texts("#unsafe li b")) == (
        ["png/crc"], ["png/data-after-iend"])
    for label, flags in ("safe", []), ("all", ["--unsafe"]):
        make(page.folder, {"copy.png": (SHOWCASE / "repairable.png").read_bytes()})
        pixvet("fix", *flags, page.folder / "copy.png")
        page.press(f"Download with {label} repairs")
        assert page.downloaded("repairable-fixed.png") == (page.folder / "copy.png").read_bytes()
    assert pixvet("check", page.folder / "copy.png").returncode == 0


@pytest.mark.parametrize("name, start", [("cut-off.png", "The file is left alone: "),
                                         ("interlaced.png", "Nothing needs repair.")])
def test_a_file_without_repairs_says_why(page, name, start):
    page.open(SHOWCASE / name, "Repair")
    assert page.text("#no-repair").startswith(start)
