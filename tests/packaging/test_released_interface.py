"""Programs that were built against a release keep working with today's shared library."""
import os
import re
import struct
import zlib

from support import BUILD, ROOT, run

RELEASED = ROOT / "tests" / "compat" / "include-0.1.0"
LIBRARY = BUILD / "packaging"


def chunk(kind, data, crc_change=0):
    crc = zlib.crc32(kind + data) ^ crc_change
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", crc)


def test_a_program_of_the_first_release_runs(tmp_path):
    program, image = tmp_path / "program", tmp_path / "image.png"
    run("cc", "-std=c11", "-Wall", "-Wextra", "-Wconversion", "-Werror", "-I", RELEASED,
        ROOT / "tests" / "packaging" / "released_program.c", "-L", LIBRARY,
        "-l:libpixvet.so.0", "-o", program)
    image.write_bytes(
        b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIBBBBB", 2, 1, 8, 0, 0, 0, 0)) +
        chunk(b"prVt", b"", crc_change=1) + chunk(b"IDAT", zlib.compress(b"\0\x10\x20")) +
        chunk(b"IEND", b""))
    with image.open("rb") as source:
        output = run(program, stdin=source, env={**os.environ, "LD_LIBRARY_PATH": str(LIBRARY)})
    report = ["invalid png 2x1", "error png/crc 41 5.3"]
    assert output.splitlines() == [*report, "4 chunks", "101010ff202020ff",
                                   *report, "warning tool/limit-pixels -1 -"]


def test_every_released_function_is_still_exported():
    header = (RELEASED / "pixvet" / "pixvet.h").read_text()
    declared = set(re.findall(r"^PIXVET_API\b[^;]*?(\w+)\(", header, re.M))
    exported = set(run("nm", "-D", "--defined-only", LIBRARY / "libpixvet.so").split())
    assert len(declared) > 15 and declared - exported == set()


def test_released_constants_and_members_keep_their_values_and_places(tmp_path):
    header = re.sub(r"/\*.*?\*/", "", (RELEASED / "pixvet" / "pixvet.h").read_text(), flags=re.S)
    values = [name for body in re.findall(r"^enum \w+ {(.*?)}", header, re.S | re.M)
              for name in re.findall(r"PIXVET_\w+", body)]
    for name, body in re.findall(r"^struct (\w+) {(.*?)^}", header, re.S | re.M):
        members = [re.search(r"\(\*(\w+)\)|(\w+)\s*$", line) for line in body.split(";")[:-1]]
        values += [f"offsetof(struct {name}, {found[1] or found[2]})" for found in members]
    lines = "".join(f'printf("{value} %d\\n", (int){value});\n' for value in values)
    (tmp_path / "values.c").write_text(
        f"#include <pixvet/pixvet.h>\n#include <stdio.h>\nint main(void) {{\n{lines}}}\n")

    def printed(include):
        run("cc", "-I", include, "values.c", "-o", "values", cwd=tmp_path)
        return run(tmp_path / "values")

    assert len(values) > 80
    assert printed(ROOT / "validator" / "include") == printed(RELEASED)
