"""Each folder includes only what docs/architecture.md says that it may use."""
import re
from pathlib import Path

import pytest

from support import ROOT

PUBLIC = "validator/include"
BELOW_API = ["validator/" + name for name in ("core", "container", "reference", "fast")]
MAY_USE = {
    "spec-tables": [],
    PUBLIC: [],
    "validator/core": ["spec-tables", PUBLIC],
    "validator/container": ["validator/core", "spec-tables", PUBLIC],
    "validator/reference": ["validator/core", "spec-tables", PUBLIC],
    "validator/fast": ["validator/core", "spec-tables", PUBLIC, "libdeflate"],
    "validator/api": [*BELOW_API, "spec-tables", PUBLIC],
    "validator/cli": [PUBLIC, "reports", "digest", "inih", "posix"],
    "reports": [PUBLIC, "zlib", "posix"],
    "corpus": ["digest", "zlib", "posix"],
    "digest": [],
    "fuzz-targets": [*BELOW_API, "validator/api", "validator/cli", "spec-tables", PUBLIC, "reports",
                     "corpus", "digest", "tests/support/same_report.h", "zlib", "libpng",
                     "libwebp"],
}
SEARCH_PATH = [ROOT, ROOT / "validator", ROOT / "validator" / "cli", ROOT / PUBLIC,
               ROOT / "spec-tables"]
LIBRARIES = {"zlib.h": "zlib", "ini.h": "inih", "libdeflate.h": "libdeflate", "png.h": "libpng"}
COMPILER_HEADERS = re.compile(
    r"(assert|ctype|errno|float|inttypes|limits|math|signal|std\w+|string|time"
    r"|cpuid|\w+intrin|arm_neon)\.h")


def provider(source: Path, header: str) -> str:
    """The folder or library that a header belongs to; "" for the C library's and compiler's."""
    for folder in [source.parent, *SEARCH_PATH]:
        if (folder / header).is_file():
            path = (folder / header).resolve().relative_to(ROOT).as_posix()
            return next((layer for layer in MAY_USE if path.startswith(layer + "/")), path)
    if COMPILER_HEADERS.fullmatch(header):
        return ""
    return "libwebp" if header.startswith("webp/") else LIBRARIES.get(header, "posix")


@pytest.mark.parametrize("layer", MAY_USE)
def test_includes(layer):
    sources = sorted((ROOT / layer).rglob("*.[ch]"))
    assert sources
    forbidden = [
        f"{source.relative_to(ROOT)} includes {header}"
        for source in sources
        for header in re.findall(r'^\s*#\s*include\s*["<](.+?)[">]', source.read_text(), re.M)
        if provider(source, header) not in ["", layer, *MAY_USE[layer]]
    ]
    assert forbidden == []


def test_every_folder_of_the_validator_is_a_layer():
    folders = {f"validator/{p.name}" for p in (ROOT / "validator").iterdir() if p.is_dir()}
    assert folders <= set(MAY_USE)


def test_the_architecture_page_has_every_layer():
    page = (ROOT / "docs" / "architecture.md").read_text()
    assert [layer for layer in MAY_USE if f"| `{layer}/` |" not in page] == []
