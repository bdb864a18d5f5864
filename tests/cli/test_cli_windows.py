"""The Windows command, under wine."""
import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from builds import build
from cli_files import BAD, GOOD, png
from png_parts import chunk
from support import CORPUS, make, pixvet, run, tree

pytestmark = pytest.mark.full
HERE = Path(__file__).parent
FOLDER = "Bilder f\u00fcr \u753b\u50cf \U0001f5bc"


@pytest.fixture(scope="module")
def programs(tmp_path_factory) -> Path:
    """A folder with the command alone, so that it can rely on nothing beside it."""
    target = "validator/cli/pixvet.exe"
    built = build("windows", f"--cross-file={HERE / 'windows.ini'}", "-Dtests=false",
                  "-Dlibrary=false", "-Doptimization=1", "-Dwerror=true", "--prefer-static",
                  targets=(target,))
    folder = tmp_path_factory.mktemp("programs")
    shutil.copy(built / target, folder)
    run("x86_64-w64-mingw32-gcc", HERE / "unruly_decoder.c", "-o", folder / "unruly.exe")
    return folder


@pytest.fixture(scope="module")
def windows(programs, tmp_path_factory):
    """Runs the command as support.pixvet does."""
    prefix = tmp_path_factory.mktemp("wine")
    # If wine cannot lay out the process, it exits with 1, as a finding does. So let it say that.
    environment = {**os.environ, "WINEPREFIX": str(prefix), "WINEDEBUG": "-all,err+virtual",
                   "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=", "LC_ALL": "C.UTF-8",
                   "DISPLAY": ""}
    environment.pop("TMPDIR", None)

    def service(*command):
        # What it starts stays running, and would keep a pipe open.
        subprocess.run(command, env=environment, stdin=subprocess.DEVNULL, timeout=600,
                       stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)

    def command(*arguments, **options):
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return subprocess.run(["wine", programs / "pixvet.exe", *arguments], env=environment,
                              timeout=600, **(streams | options))

    service("wineserver", "--persistent")
    try:
        service("wine", "wineboot", "--init")
        yield command
    finally:
        service("wineserver", "--kill")
        shutil.rmtree(prefix, ignore_errors=True)


def paths(result) -> list:
    return [json.loads(line)["path"] for line in result.stdout.splitlines()]


def drive_path(path: Path) -> str:
    return "Z:" + str(path).replace("/", "\\")


@pytest.mark.parametrize("flags", [
    "-f json", "-f jsonl --engine both", "-f text --engine fast --simd sse4.1 --color always",
    "-f sarif --engine fast", "-f junit", "-f html"])
def test_the_corpus_has_the_same_reports(windows, flags):
    arguments = ["check", "--no-config", *flags.split(), "."]
    theirs, ours = windows(*arguments, cwd=CORPUS), pixvet(*arguments, cwd=CORPUS)
    assert (theirs.returncode, theirs.stderr) == (ours.returncode, ours.stderr)
    assert theirs.stdout == ours.stdout


@pytest.mark.parametrize("padding", [0, 5 << 20])
def test_standard_streams_are_binary(windows, padding):
    image = png(2, 1, b"\r\n\x1a\n\r\0\n\n", before=chunk(b"prVt", bytes(padding)))
    result = windows("decode", "-", "-o", "-", input=image)
    assert result.returncode == 0 and result.stdout.endswith(b"ENDHDR\n\r\n\x1a\n\r\0\n\n")


def test_a_closed_pipe_is_silent(windows):
    reader, writer = os.pipe()
    os.close(reader)
    result = windows("rules", stdout=writer)
    os.close(writer)
    assert (result.returncode, result.stderr) == (2, b"")


def test_wildcards_are_expanded_in_operands_only(here, windows):
    make(here, dict.fromkeys(["b.PNG", "a.png", "[c].png", "d.txt", f"{FOLDER}/e.png",
                              "other/f.png", "other/skip.png"], GOOD))
    assert paths(windows("-f", "jsonl", "*.png")) == ["[c].png", "a.png", "b.PNG"]
    assert paths(windows("-f", "jsonl", "--exclude", "s*.png", "*\\*.p?g", "[c]*")) == [
        f"{FOLDER}/e.png", "other/f.png", "[c].png"]
    result = windows("check", "*.webp")
    assert result.returncode == 2 and b"No such file" in result.stdout


def test_settings_and_baselines_hold_however_a_path_is_spelled(here, windows):
    make(here, {f"{FOLDER}/known.png": BAD, "old/a.png": BAD, "vendor/a.png": BAD,
                "made/a.png": BAD, ".gitignore": "/made", ".pixvet.ini":
                "exclude = ./vendor\ngitignore = yes\nbaseline = base\n[old/*]\nignore = *"})
    pixvet("--write-baseline", "base", ".")
    written = (here / "base").read_bytes()
    assert windows("--write-baseline", "base", drive_path(here)).returncode == 0
    assert (here / "base").read_bytes() == written and b"known.png" in written
    for path in ["..\\", drive_path(here), drive_path(here).replace("Z:", "z:")]:
        result = windows("-f", "jsonl", path, cwd="old")
        assert (result.returncode, len(paths(result)), result.stderr) == (0, 2, b"")


def test_a_path_of_more_than_260_characters(here, windows):
    folder = "/".join(["d" * 100] * 4)
    make(here, {f"{folder}/a.png": GOOD})
    assert paths(windows("-f", "jsonl", ".")) == [f"{folder}/a.png"]
    assert windows("decode", f"{folder}/a.png", "-o", f"{folder}/b.png").returncode == 0


def test_an_output_replaces_the_old_file_but_never_an_input(here, windows):
    make(here, {f"{FOLDER}/a.png": BAD, f"{FOLDER}/report.json": "old"})
    assert windows(FOLDER, "-o", f"{FOLDER}\\report.json").returncode == 1
    assert tree(here / FOLDER) == {"a.png": BAD, "report.json": pixvet("-fjson", FOLDER).stdout}
    result = windows("decode", f"{FOLDER}/a.png", "-o", f"{FOLDER}\\A.PNG")
    assert result.returncode == 2 and b"also an input" in result.stderr


def test_fix_in_a_folder_with_a_non_ascii_name(here, windows):
    make(here, {f"{FOLDER}/\u00e9.png": GOOD[:-1] + b"?"})
    assert windows("fix", FOLDER).returncode == 0
    assert tree(here / FOLDER) == {"\u00e9.png": GOOD}


def test_generate_gives_the_same_bytes(here, windows):
    arguments = ["generate", "--seed", "7", "--count", "40", "-o"]
    assert windows(*arguments, FOLDER).returncode == pixvet(*arguments, "linux").returncode == 0
    assert tree(here / FOLDER) == tree(here / "linux")


def scorecard(windows, command: str, *flags) -> tuple:
    result = windows("suite", "--case", "rgba-*.png", "--decoder", command, *flags)
    return result.returncode, result.stdout.decode() + result.stderr.decode()


@pytest.mark.parametrize("output, flags", [("{out}", ["--jobs", "2"]), ("-", ["--from-stdout"])])
def test_suite_passes_a_sound_decoder(windows, programs, output, flags):
    command = f"'{drive_path(programs)}\\pixvet.exe' decode {{in}} -o {output}"
    status, text = scorecard(windows, command, "--timeout", "120", *flags)
    assert status == 0, text


@pytest.mark.parametrize("words, timeout, said", [
    ("crash", "120", "Segmentation fault"), ("hang", "0.2", "did not end within"),
    (r"""echo 'a b\' 'c"d' '' 'e\"' 'f\g'""", "120", r"""<a b\><c"d><><e\"><f\g>""")])
def test_suite_tells_how_a_decoder_ended(windows, programs, words, timeout, said):
    command = f"'{drive_path(programs)}/unruly.exe' {words} {{in}}"
    status, text = scorecard(windows, command, "--timeout", timeout)
    assert status == 1 and said in text
