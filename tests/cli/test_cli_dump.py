"""pixvet dump: its levels, and the fields that it shows."""
import json
import zlib

from cli_files import BAD, BAD_RULE, GOOD, png
from png_parts import INDEXED, chunk, image_stream, png_file
from support import CORPUS, make, pixvet
from webp_parts import riff_chunk, webp, webp_file


def test_dump(here):
    make(here, {"good.png": png(7, 1), "bad.png": BAD})
    levels = [pixvet("dump", "--level", level, "good.png")
              for level in ("chunks", "blocks", "symbols")]
    assert [result.returncode for result in levels] == [0, 0, 0]
    assert 0 < len(levels[0].stdout) < len(levels[1].stdout) < len(levels[2].stdout)
    assert b"IHDR" in levels[0].stdout and pixvet("dump", "good.png").stdout == levels[0].stdout
    assert pixvet("dump", "-f", "json", "-o", "out", "-", input=BAD).returncode == 1
    assert BAD_RULE in json.dumps(json.loads((here / "out").read_text()))
    assert pixvet("dump", "--max-pixels", "1", "good.png").returncode == 2


def test_dump_cites_png_for_a_filter_byte_inside_deflate_data():
    lines = pixvet("dump", "--level=blocks", "-", input=GOOD).stdout.decode().splitlines()
    assert {" ".join(line.split()[-2:]) for line in lines if "filter type" in line} == {"png3 9.2"}


def dumped(content, *path):
    """The children of the node that these names lead to."""
    dump = json.loads(pixvet("dump", "-l", "blocks", "-f", "json", "-", input=content).stdout)
    nodes = dump["trace"]
    for name in path:
        nodes = next(node for node in nodes if node["name"] == name)["children"]
    return [(node["name"], node.get("value")) for node in nodes]


def every_node(content, *options):
    """Each node of the most detailed dump, in the order of reading."""
    def below(nodes):
        return [each for node in nodes for each in [node, *below(node.get("children", []))]]
    dump = pixvet("dump", "-l", "symbols", "-f", "json", *options, "-", input=content).stdout
    return below(json.loads(dump)["trace"])


def test_dump_gives_each_field_of_a_stream_its_length():
    """RFC 1950 2.2 and RFC 1951 3.2.3."""
    widths = {"CM": 4, "CINFO": 4, "FCHECK": 5, "FDICT": 1, "FLEVEL": 2, "BFINAL": 1, "BTYPE": 2}
    assert {node["name"]: node["length"] for node in every_node(GOOD)
            if node["name"] in widths} == widths


def test_dump_ends_a_stream_with_the_byte_that_passes_a_limit():
    text = chunk(b"zTXt", b"Title\0\0" + zlib.compress(b"ABCDEFGHIJ", 0))
    content = png_file(1, 1, text, chunk(b"IDAT", zlib.compress(bytes(5))))
    assert bytes(node["value"] for node in every_node(content, "--max-metadata", "5")
                 if node["name"] == "stored byte") == b"ABCDEF"


def test_dump_shows_the_mode_of_each_block():
    content = (CORPUS / "vp8l_faults" / "predictor-mode-14-everywhere.webp").read_bytes()
    assert {node["value"] for node in every_node(content)
            if node["name"] == "prediction mode"} == {14}


def test_dump_shows_palette_entries_by_index():
    content = png_file(1, 1, chunk(b"PLTE", bytes([1, 2, 3, 4, 5, 6])), chunk(b"tRNS", b"\7\10"),
                       chunk(b"IDAT", image_stream(b"\0", 1)), color_type=INDEXED)
    assert dumped(content, "PLTE", "entry[1]") == [("red", 4), ("green", 5), ("blue", 6)]
    assert ("alpha[1]", 8) in dumped(content, "tRNS")


def test_dump_keeps_all_fields_of_a_prefix_code_in_its_group():
    content, code = webp(rgba=(9, 8, 7, 6)), ["VP8L", "ARGB image", "prefix code group", "red code"]
    assert dumped(content, *code) == [("simple code", 1), ("simple code lengths", None)]
    assert ("symbol0", 9) in dumped(content, *code, "simple code lengths")


def test_dump_shows_no_field_past_the_end_of_a_lossy_partition():
    # A partition of one byte is too short for the header, which has dozens of fields.
    frame = (1 << 5 | 1 << 4).to_bytes(3, "little") + b"\x9d\x01\x2a\1\0\1\0" + bytes(1)
    nodes = dumped(webp_file(riff_chunk(b"VP8 ", frame)), "VP8 ", "coded header")
    end = [name for name, _ in nodes].index("vp8/partition-short")
    assert nodes[:2] == [("color_space", 0), ("clamping_type", 0)] and end <= 4
    assert [name for name, value in nodes[end:] if value is not None] == []


def test_dump_shows_the_signature_and_each_length():
    idat = chunk(b"IDAT", image_stream(bytes(4), 4))
    lines = pixvet("dump", "-", input=png_file(1, 1, idat), check=True).stdout.decode().splitlines()
    assert lines[1].split() == ["0.0", "signature", "png3", "5.2"]
    lengths = [int(line.split()[3]) for line in lines if " length = " in line]
    assert lengths == [13, len(idat) - 12, 0]
