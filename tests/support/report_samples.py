"""Small PNG files for the tests of the reports, with names and texts that try to break out."""
import zlib

from png_parts import GREY, chunk, png_file

# Each name as bytes, and as it must look to a reader.
HOSTILE_NAMES = {
    b"quo\"te's.png": "quo\"te's.png",
    b"<img src=x onerror=alert(1)>&amp;]]>.png": "<img src=x onerror=alert(1)>&amp;]]>.png",
    b"new\nline\r\t.png": r"new\x0aline\x0d\x09.png",
    b"a\n::error::b,c=%0A.png": r"a\x0a::error::b,c=%0A.png",
    b"\x1b[31mred\x07\x7f.png": r"\x1b[31mred\x07\x7f.png",
    b"\xff\xc0\xaf\xed\xa0\x80\xf4\x90\x80\x80\xe2\x82.png":
        r"\xff\xc0\xaf\xed\xa0\x80\xf4\x90\x80\x80\xe2\x82.png",
    "c1\x9b bidi\u202e\u2066 \u2028\uffff.png".encode():
        r"c1\u009b bidi\u202e\u2066 \u2028\uffff.png",
    "é 漢 🙂 #?{0}\\.png".encode(): "é 漢 🙂 #?{0}\\.png",
}
HOSTILE_TEXT = b"</li><b x='\"&%{0}[a](b)\n::x\x1b\x9b\xff"
SHOWN_TEXT = "</li><b x='\"&%{0}[a](b)" + r"\x0a::x\x1b\x9b\xff"


def stored_png(width, height, scanlines, color_type=GREY, before=b"", after=b"", **header) -> bytes:
    """In stored blocks, so that each byte of the scanlines has a known place in the file."""
    return png_file(width, height, before, chunk(b"IDAT", zlib.compress(scanlines, 0)), after,
                    color_type=color_type, **header)


def grey_png(filters=(0, 0), **options) -> bytes:
    """Two pixels a row. The first filter byte is at FIRST_FILTER_OFFSET."""
    return stored_png(2, len(filters), b"".join(bytes([f, 10, 200]) for f in filters), **options)


def tagged_png(language_tag: bytes) -> bytes:
    """The finding for a malformed tag quotes it."""
    return grey_png(before=chunk(b"iTXt", b"Title\0\0\0" + language_tag + b"\0\0text"))


FIRST_FILTER_OFFSET = 8 + 25 + 8 + 2 + 5
GOOD = grey_png()
NOTED_CHUNK = chunk(b"tEXt", "Title\0café".encode())  # UTF-8 in place of Latin-1 is a note.
BAD_FILTER = grey_png((7, 0))
BAD_TEXT = tagged_png(HOSTILE_TEXT)
