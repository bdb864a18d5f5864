"""The project as its users get it: from a tarball, a clone, or as a subproject."""
import os
import re
import shutil

import pytest

from support import BUILD, CORPUS, ROOT, run

HEADER = ROOT / "validator" / "include" / "pixvet" / "pixvet.h"
PAGE = (ROOT / "docs" / "library.md").read_text()
EXAMPLE = re.search(r"```c\n(.*?)```", PAGE, re.S)[1]
QUICK = "--buildtype=plain"


def exports(library, *nm):
    listing = run(*nm, "--defined-only", library)
    return set(re.findall(r"^[0-9a-f]+ \w (?!__)(\w+)$", listing, re.M))


def declared():
    headers = "".join(path.read_text() for path in HEADER.parent.glob("*.h"))
    names = set(re.findall(r"^PIXVET_API\b[^;]*?(\w+)\(", headers, re.M))
    assert "pixvet_check" in names
    return names


@pytest.mark.parametrize("library, option", [("libpixvet.so", "-D"), ("libpixvet.a", "-g")])
def test_only_the_api_is_exported(library, option):
    assert exports(BUILD / "packaging" / library, "nm", option) == declared()


@pytest.mark.full
@pytest.mark.parametrize("kind", ["lto", "cross"])
def test_other_builds_export_only_the_api(kind, tmp_path):
    (tmp_path / "cross.ini").write_text(
        "[binaries]\nc = 'aarch64-linux-gnu-gcc'\nar = 'aarch64-linux-gnu-ar'\n[host_machine]\n"
        "system = 'linux'\ncpu_family = 'aarch64'\ncpu = 'aarch64'\nendian = 'little'\n")
    option = "-Db_lto=true" if kind == "lto" else f"--cross-file={tmp_path / 'cross.ini'}"
    run("meson", "setup", tmp_path / "build", ROOT, QUICK, "-Dcli=false", option)
    run("ninja", "-C", tmp_path / "build")
    nm = "nm" if kind == "lto" else "aarch64-linux-gnu-nm"
    assert exports(tmp_path / "build/packaging/libpixvet.a", nm, "-g") == declared()
    assert exports(tmp_path / "build/packaging/libpixvet.so", nm, "-D") == declared()


def test_the_shared_library_needs_libc_alone():
    listing = run("readelf", "--dynamic", BUILD / "packaging" / "libpixvet.so")
    assert re.findall(r"NEEDED.*\[(.*)\]", listing) == ["libc.so.6"]


def test_the_version_macros_are_the_projects():
    version = re.search(r"^  version: '(.*)'", (ROOT / "meson.build").read_text(), re.M)[1]
    assert re.findall(r"#define PIXVET_VERSION_\w+ (\d+)$", HEADER.read_text(),
                      re.M) == version.split(".")


def test_the_library_calls_no_io_and_never_exits():
    listing = run("nm", "--undefined-only", BUILD / "packaging" / "pixvet.o")
    used = {re.sub(r"^__(\w+)_chk$", r"\1", name) for name in re.findall(r"U (\w+)", listing)}
    allowed = re.compile(r"mem\w+|bcmp|str\w+|v?snprintf|malloc|free|getauxval"
                         r"|_GLOBAL_OFFSET_TABLE_|__stack_chk_\w+|__popcount\w+")
    assert "malloc" in used
    assert {name for name in used if not allowed.fullmatch(name)} == set()


def test_the_example_compiles_as_cpp(tmp_path):
    (tmp_path / "example.cpp").write_text(EXAMPLE)
    run("g++", "-std=c++11", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-I", HEADER.parents[1],
        tmp_path / "example.cpp", "-L", BUILD / "packaging", "-lpixvet", "-o", tmp_path / "example")


@pytest.fixture
def clone(tmp_path):
    if not (ROOT / ".git").exists():
        pytest.skip("not a git checkout")
    run("git", "clone", "--quiet", ROOT.as_uri(), tmp_path / "clone")
    return tmp_path / "clone"


def unpacked_tarball(clone):
    run("meson", "setup", clone / "build", clone)
    run("meson", "dist", "-C", clone / "build", "--no-tests")
    shutil.unpack_archive(next((clone / "build" / "meson-dist").glob("*.tar.xz")), clone.parent)
    shutil.rmtree(clone)
    return next(clone.parent.glob("pixvet-*"))


@pytest.mark.full
@pytest.mark.parametrize("origin", ["tarball", "clone"])
def test_installed_outside_the_source(origin, clone, tmp_path, shared_data):
    source, prefix = unpacked_tarball(clone) if origin == "tarball" else clone, tmp_path / "prefix"
    run("meson", "setup", source / "build", source, QUICK, f"--prefix={prefix}", "--libdir=lib")
    run("meson", "install", "-C", source / "build")
    shutil.rmtree(source)

    command = prefix / "bin" / "pixvet"
    sound = [p for p in (shared_data / "pngsuite").glob("*.png") if not p.name.startswith("x")]
    assert "162 files: 162 valid" in run(command, "check", *sound)
    run(command, "suite", "--decoder", f"{command} check {{in}}")
    for installed in ("man/man1/pixvet.1", "bash-completion/completions/pixvet"):
        assert (prefix / "share" / installed).is_file()

    (tmp_path / "example.c").write_text(EXAMPLE)
    environment = {**os.environ, "PKG_CONFIG_PATH": str(prefix / "lib" / "pkgconfig"),
                   "LD_LIBRARY_PATH": str(prefix / "lib")}
    for static in (False, True):
        flags = run("pkg-config", "--cflags", "--libs", *["--static"] * static, "pixvet",
                    env=environment).split()
        run("cc", *["-static"] * static, "example.c", *flags, "-o", "example", cwd=tmp_path)
        assert run(tmp_path / "example", shared_data / "pngsuite" / "basn2c08.png",
                   env=environment) == "valid\n"


@pytest.mark.full
def test_the_documented_commands_build_the_example(clone, tmp_path):
    install, compile_example, set_paths = re.findall(r"```sh\n(.*?)```", PAGE, re.S)
    (clone / "example.c").write_text(EXAMPLE)
    script = install.replace("meson setup", f"meson setup {QUICK}") + set_paths + compile_example
    output = run("bash", "-ec", script + './example "$0"', CORPUS / "png_formats" / "rgba-8.png",
                 cwd=clone, env={**os.environ, "HOME": str(tmp_path)})
    assert output.endswith("\nvalid\n")


@pytest.mark.full
def test_as_a_meson_subproject(clone, tmp_path):
    project = tmp_path / "user"
    (project / "subprojects").mkdir(parents=True)
    clone.rename(project / "subprojects" / "pixvet")
    (project / "example.c").write_text(EXAMPLE)
    (project / "meson.build").write_text(
        "project('user', 'c')\n"
        "executable('example', 'example.c', dependencies: dependency('pixvet'))\n")
    run("meson", "setup", project / "build", project, QUICK, "--force-fallback-for=pixvet")
    run("ninja", "-C", project / "build")
    image = CORPUS / "png_formats" / "rgba-8.png"
    assert run(project / "build" / "example", image) == "valid\n"
