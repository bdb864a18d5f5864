"""What a release consists of can be built, is the same each time, and works alone."""
import json
import os
import shutil
import struct
import subprocess
import sys
import zipfile

import pytest

import corpus_manifest
from support import ROOT, check, run

sys.path.insert(0, str(ROOT / "packaging" / "dist"))
import dist  # noqa: E402 (needs the path above)
import systems  # noqa: E402

pytestmark = pytest.mark.full

# The optimiser takes most of a build's time, and none of these tests is about it.
QUICKLY = "-Doptimization=0"


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    """A Git repository of the files as they are now, far from this one."""
    folder = tmp_path_factory.mktemp("a checkout")
    for name in run("git", "ls-files", "-zco", "--exclude-standard", cwd=ROOT).split("\0")[:-1]:
        if (ROOT / name).is_file() and not name.startswith(("corpus/files/", "tests/")):
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    for step in "init", "add .", "-c user.name=test -c user.email=test@localhost commit -m all":
        run("git", *step.split(), cwd=folder)
    return folder


@pytest.fixture(scope="module")
def static_command(tmp_path_factory):
    return systems.build_command("linux-x86_64", tmp_path_factory.mktemp("static"), QUICKLY)


def test_another_checkout_gives_the_same_bytes(static_command, checkout, tmp_path):
    again = systems.build_command("linux-x86_64", tmp_path, QUICKLY, source=checkout)
    assert again.read_bytes() == static_command.read_bytes()


def test_the_static_command_runs_in_an_empty_chroot(static_command, tmp_path):
    chroot = [shutil.which("chroot", path=f"{os.defpath}:/usr/sbin"), tmp_path, "/pixvet"]
    if os.geteuid() != 0:
        chroot = ["unshare", "--map-root-user", *chroot]
    shutil.copy(static_command, tmp_path)
    if subprocess.run([*chroot[:-2], "/", "true"], capture_output=True).returncode != 0:
        pytest.skip("this user may not chroot")
    run(*chroot, "generate", "--count", "20", "-o", "/made")
    records = json.loads(run(*chroot, "check", "--jobs", "2", "-f", "json", "/made"))["files"]
    assert [record["verdict"] for record in records] == ["valid"] * 20


@pytest.mark.parametrize("name, offset, mark", [
    ("macos-aarch64", 0, struct.pack("<II", 0xfeedfacf, 0x0100000c)),  # Mach-O, for ARM64
    ("freebsd-x86_64", None, b"/libexec/ld-elf.so.1"),
], ids=["macos", "freebsd"])
def test_the_command_links_for(name, offset, mark, tmp_path):
    if not shutil.which("micromamba"):
        pytest.skip("zig comes from conda-forge, which needs micromamba")
    program = systems.build_command(name, tmp_path, QUICKLY, "-Dwerror=true").read_bytes()
    assert mark in program if offset is None else program[offset:].startswith(mark)


def new_environment(folder, *options):
    run(sys.executable, "-m", "venv", *options, folder)
    return folder / "bin"


def assert_works(scripts, folder):
    """Outside any checkout, the package and the command give the built command's reports."""
    expected = check(*(case.path for case in corpus_manifest.load()))
    paths = [record["path"] for record in expected]
    program = "import json, sys, pixvet; print(json.dumps([pixvet.check(path).to_dict() " \
              "for path in sys.argv[1:]]))"
    assert json.loads(run(scripts / "python", "-I", "-c", program, *paths, cwd=folder)) == expected
    for command in [scripts / "pixvet"], [scripts / "python", "-I", "-m", "pixvet"]:
        result = subprocess.run([*command, "check", "-f", "json", *paths], capture_output=True)
        assert (result.returncode, json.loads(result.stdout)["files"]) == (1, expected)


def test_the_wheel_installs(tmp_path):
    dist.build_wheel(tmp_path, tmp_path, QUICKLY)
    wheel, = tmp_path.glob("pixvet-*-cp311-abi3-*.whl")
    names = zipfile.ZipFile(wheel).namelist()
    assert {"pixvet/py.typed", "pixvet/_native.pyi"} <= set(names)
    assert [name.partition(".data/")[2] for name in names if ".data/" in name] == ["scripts/pixvet"]
    scripts = new_environment(tmp_path / "venv")
    run(scripts / "pip", "install", "--no-index", wheel)
    assert "libz" not in run("ldd", scripts / "pixvet")
    assert_works(scripts, tmp_path)
    result = subprocess.run([scripts / "python", "-I", "-c", "import pixvet.dask"],
                            capture_output=True)
    assert b"pip install 'pixvet[dask]'" in result.stderr


def test_a_git_url_installs(checkout, tmp_path):
    scripts = new_environment(tmp_path / "venv", "--system-site-packages")
    run(scripts / "pip", "install", "--no-index", "--no-build-isolation",
        f"--config-settings=setup-args={QUICKLY}", f"git+{checkout.as_uri()}")
    assert_works(scripts, tmp_path)
