"""Each folder includes only what docs/architecture.md says that it may use, and never in a ring."""
import graphlib
import re
from pathlib import Path

import pytest

from support import ROOT

PUBLIC = "validator/include"
CORE = ["validator/core", "spec-tables", PUBLIC]
FRAMING = ["validator/framing", *CORE]
LIBRARY = {
    "spec-tables": [],
    PUBLIC: [],
    "validator/core": CORE,
    "validator/framing": CORE,
    "validator/metadata": CORE,
    "validator/container": ["validator/metadata", *FRAMING],
    "validator/reference": CORE,
    "validator/fast": CORE,
    "validator/compositing": CORE,
    "validator/diagnosis": FRAMING,
    "validator/repair": ["validator/diagnosis", *FRAMING],
    # It takes the sink and the escapes from the reports, which need libc alone too.
    "reports/json": [PUBLIC, "reports"],
}
LIBRARY["validator/api"] = list(LIBRARY)
FRONT_END = [PUBLIC, "reports", "reports/json"]
MAY_USE = {
    **LIBRARY,
    "validator/cli": [*FRONT_END, "validator/cli/platform", "corpus", "zlib"],
    "validator/cli/platform": ["validator/cli", "system"],
    "validator/python": [*FRONT_END, "python"],
    "validator/web": FRONT_END,
    "reports": [PUBLIC, "reports/json", "zlib"],
    "corpus": [PUBLIC, "zlib"],
    # These write files to disk when the project is developed, and are no part of the command.
    "corpus/extreme": ["corpus", "corpus/generator", "zlib"],
    "corpus/generator": ["corpus", "system"],
}
# The harnesses may use anything but the tests, which may use anything.
MAY_USE["fuzz-targets"] = [*MAY_USE, "zlib", "oracles", "system"]

SEARCH_PATH = [ROOT, ROOT / "validator", ROOT / "validator" / "cli", ROOT / PUBLIC,
               ROOT / "spec-tables"]
OUTSIDE = {r"zlib\.h": "zlib", r"(png|expat|lcms2|webp/\w+)\.h": "oracles", r"Python\.h": "python",
           r"(assert|ctype|errno|float|inttypes|limits|math|setjmp|signal|std\w+|string|time"
           r"|cpuid|\w+intrin|arm_\w+|sys/auxv)\.h": ""}
BUILT_HEADERS = re.compile(r"\w+\.h")
COMPILER = ROOT / "validator" / "core" / "compiler.h"  # it holds no code of the library


def layer_of(path: Path) -> str:
    name = path.relative_to(ROOT).as_posix()
    return max((layer for layer in MAY_USE if name.startswith(layer + "/")), key=len, default=name)


def includes(source: Path):
    """For each header, its path if it is ours, else the library that provides it."""
    for bracket, header in re.findall(r'^\s*#\s*include\s*(["<])(.+?)[">]', source.read_text(),
                                      re.M):
        folders = [source.parent, *SEARCH_PATH] if bracket == '"' else [ROOT / PUBLIC]
        found = [(folder / header).resolve() for folder in folders if (folder / header).is_file()]
        if found:
            yield found[0]
        elif not (bracket == '"' and BUILT_HEADERS.fullmatch(header)):
            yield next((provider for pattern, provider in OUTSIDE.items()
                        if re.fullmatch(pattern, header)), "system")


def sources(layer: str) -> list:
    return [path for path in sorted((ROOT / layer).rglob("*.[ch]"))
            if layer_of(path) == layer and "node_modules" not in path.parts]


PRESENT = [layer for layer in MAY_USE if sources(layer)]


@pytest.mark.parametrize("layer", PRESENT)
def test_includes(layer):
    allowed = ["", layer, *MAY_USE[layer]]
    assert [f"{source.relative_to(ROOT)} includes {used}"
            for source in sources(layer) for used in includes(source) if used != COMPILER
            if (layer_of(used) if isinstance(used, Path) else used) not in allowed] == []


def test_no_modules_include_each_other():
    """A module is a .c file with the header of its name."""
    uses = {}
    for source in [*(path for layer in PRESENT for path in sources(layer)),
                   *(ROOT / "tests").rglob("*.[ch]")]:
        module = source.with_suffix("")
        used = {path.with_suffix("") for path in includes(source)
                if isinstance(path, Path) and path.suffix == ".h"}
        uses.setdefault(module, set()).update(used - {module})
    assert len(uses) > 200
    graphlib.TopologicalSorter(uses).prepare()  # raises CycleError, with the ring


def test_attributes_and_builtins_of_the_library_are_in_one_header():
    extension = re.compile(r"__attribute__|__builtin_|__asm__|_Pragma|#\s*pragma")
    users = {source.relative_to(ROOT).as_posix() for layer in LIBRARY for source in sources(layer)
             if extension.search(source.read_text())}
    assert users == {"validator/core/compiler.h", f"{PUBLIC}/pixvet/pixvet.h"}


def test_the_writers_of_the_corpus_do_not_use_the_library():
    """The writers keep their own constants, so that a slip in the library's shows."""
    writers = [source for source in sources("corpus")
               if source.relative_to(ROOT).parts[1] in ("writers", "recipes", "random")]
    assert writers
    assert [source for source in writers
            if any(isinstance(used, Path) and layer_of(used) == PUBLIC
                   for used in includes(source))] == []


def test_the_harnesses_run_nothing_of_the_tests():
    scripts = [*(ROOT / "fuzz-targets").rglob("*.py"), *(ROOT / "fuzz-targets").rglob("*.build")]
    assert [path for path in scripts
            if re.search(r"^(from|import) support\b|tests/.*\.c\b", path.read_text(), re.M)] == []


def test_every_folder_of_the_validator_is_a_layer():
    folders = {f"validator/{p.name}" for p in (ROOT / "validator").iterdir() if p.is_dir()}
    assert folders <= set(MAY_USE)


def test_the_architecture_page_has_every_layer():
    page = (ROOT / "docs" / "architecture.md").read_text()
    assert [layer for layer in PRESENT if f"`{layer}/`" not in page] == []
