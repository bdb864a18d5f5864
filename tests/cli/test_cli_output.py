"""Writing results: nothing is lost or half-written, and a failed write is an error."""
import os
import random
import resource
import signal
import subprocess

import pytest

from cli_files import BAD, GOOD, png
from cli_runs import refusal
from support import PIXVET, make, pixvet

NOISE = png(200, 200, random.Random(1).randbytes(160000))
PRINTERS = ["check bad.png", "check -f sarif bad.png", "decode noise.png -o -",
            "dump -l symbols noise.png", "dump bad.png", "rules", "explain png/filter-type",
            "--help", "check --help", "--version"]


def run_into(stdout, command: str, **options) -> str:
    result = subprocess.run([PIXVET, *command.split()], stdout=stdout, stderr=subprocess.PIPE,
                            timeout=60, **options)
    assert result.returncode == 2
    return result.stderr.decode()


@pytest.mark.parametrize("command", PRINTERS)
def test_a_full_disk_a_closed_pipe_and_no_stdout(here, command):
    make(here, {"bad.png": BAD, "noise.png": NOISE})
    with open("/dev/full", "wb") as full:
        assert "standard output: No space left" in run_into(full, command)
    reader, writer = os.pipe()
    os.close(reader)
    assert run_into(writer, command) == ""
    os.close(writer)
    assert "cannot write" in run_into(None, command, preexec_fn=lambda: os.close(1))


@pytest.mark.parametrize("command, name", [
    ("decode noise.png -o", "out.png"), ("decode noise.png -o", "out.pam"),
    ("check bad.png -o", "out"), ("dump -l symbols noise.png -o", "out"),
    ("check bad.png --write-baseline", "out"),
])
def test_a_write_that_fails_midway_leaves_the_old_file(here, command, name):
    make(here, {"bad.png": BAD, "noise.png": NOISE, f"d/{name}": "old"})
    message = run_into(subprocess.DEVNULL, f"{command} d/{name}",
                       preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20)))
    assert f"cannot write d/{name}: File too large" in message
    assert {p.name: p.read_text() for p in (here / "d").iterdir()} == {name: "old"}


@pytest.mark.parametrize("name", ["HUP", "TERM", "QUIT", "ALRM", "XCPU", "USR1", "VTALRM"])
def test_a_signal_leaves_the_old_file_and_no_other(here, name):
    number = signal.Signals["SIG" + name]

    def as_from_a_shell():
        signal.signal(number, signal.SIG_DFL)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    make(here, {"a.png": GOOD, "d/baseline": "old"})
    command = [PIXVET, *"check -f jsonl --files-from - --write-baseline d/baseline".split()]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0,
                          preexec_fn=as_from_a_shell) as run:
        run.stdin.write(b"a.png\n")
        assert b'"valid"' in run.stdout.readline()  # A record is out before the list has ended.
        run.send_signal(number)
        assert run.wait() == -number
    assert {p.name: p.read_text() for p in (here / "d").iterdir()} == {"baseline": "old"}


def test_a_file_that_shrinks_while_it_is_read(here):
    make(here, {"a.png": png(1, 60000, random.Random(1).randbytes(240000))})
    command = [PIXVET, "dump", "-l", "symbols", "a.png"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as run:
        run.stdout.read(1000)  # It now waits on the full pipe, with most of the file unread.
        os.truncate("a.png", 100)
        assert b"became shorter" in run.stdout.read()
    assert run.returncode == 2


@pytest.mark.parametrize("command", [
    "decode a.png -o a.png", "decode a.png -o link.png", "decode - -o a.png", "check -o a.png .",
    "check -o ./plain plain", "check --write-baseline a.png .", "dump plain -o plain",
    "check --files-from plain -o plain", "check --against plain -o plain a.png",
    "check --files-from list -o plain", "check --files-from list --write-baseline plain",
    "check -o plain .",
])
def test_an_input_is_never_overwritten(here, command):
    make(here, {"a.png": GOOD, "plain": GOOD, "list": "a.png\nplain\n"})
    os.symlink("a.png", "link.png")
    os.symlink("plain", "plain.png")
    with open("a.png", "rb") as stdin:
        assert "write" in refusal(*command.split(), stdin=stdin)
    assert (here / "a.png").read_bytes() == (here / "plain").read_bytes() == GOOD


@pytest.mark.parametrize("flags", ["-o .pixvet.ini", "--write-baseline .pixvet.ini", "-o base",
                                   "--no-config --baseline base -o ./base"])
def test_the_configuration_and_the_baseline_are_never_overwritten(here, flags):
    settings = {".pixvet.ini": "baseline = base\n", "base": "pixvet-baseline 1\n"}
    make(here, settings | {"a.png": BAD})
    assert "also an input" in refusal("check", *flags.split(), "a.png")
    assert {name: (here / name).read_text() for name in settings} == settings


@pytest.mark.parametrize("other", ["./out", "again/out", "link"])
def test_the_report_and_the_baseline_cannot_share_a_file(here, other):
    make(here, {"a.png": BAD})
    os.symlink(".", "again")
    os.symlink("out", "link")
    assert "of their own" in refusal("check", "-o", "out", "--write-baseline", other, "a.png")
    assert sorted(os.listdir()) == [".git", "a.png", "again", "link"]


@pytest.mark.parametrize("form", ["junit", "html"])
def test_a_report_is_spooled_in_tmpdir(here, form):
    make(here, {"a.png": GOOD})
    assert "cannot spool the report in absent" in refusal("check", "--format", form, "a.png",
                                                          env={"TMPDIR": "absent"})


def test_an_output_keeps_its_link_and_mode(here):
    make(here, {"a.png": BAD, "d/real": "old"})
    os.chmod("d/real", 0o640)
    os.symlink("real", "d/link")
    result = pixvet("check", "-o", "d/link", "a.png")
    assert (result.returncode, result.stdout) == (1, b"")
    assert (here / "d/real").read_bytes() == pixvet("a.png").stdout
    assert os.path.islink("d/link") and os.stat("d/real").st_mode & 0o777 == 0o640
    pixvet("check", "-o", "new", "a.png", umask=0o027)
    assert os.stat("new").st_mode & 0o777 == 0o640
    assert "No such file" in refusal("check", "-o", "absent/out", "a.png")
    assert "Is a directory" in refusal("check", "-o", "d", "a.png")


@pytest.mark.parametrize("name, form", [
    ("r.html", "html"), ("r.json", "json"), ("r.JSONL", "jsonl"), ("r.sarif", "sarif"),
    ("r.xml", "junit"), ("r.txt", "text"), ("json", "text")])
def test_the_name_of_the_output_gives_its_format(here, name, form):
    make(here, {"a.png": BAD})
    pixvet("check", "a.png", "-o", name)
    assert (here / name).read_bytes() == pixvet("check", "--format", form, "a.png").stdout
    pixvet("check", "a.png", "-o", name, "--format", "github")
    assert (here / name).read_bytes().startswith(b"::error")


def test_the_name_of_a_dump_gives_its_format(here):
    make(here, {"a.png": BAD})
    pixvet("dump", "a.png", "-o", "d.json")
    assert (here / "d.json").read_bytes() == pixvet("dump", "-f", "json", "a.png").stdout
    pixvet("dump", "a.png", "-f", "text", "-o", "d.json")
    assert (here / "d.json").read_bytes() == pixvet("dump", "a.png").stdout
