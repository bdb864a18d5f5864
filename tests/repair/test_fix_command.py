"""pixvet fix as a command: what it prints, what it heeds, and that no mishap costs a file."""
import errno
import gzip
import os
import resource
import shutil
import signal
import struct
import subprocess
import tempfile
from pathlib import Path

import pytest

from fix_runs import fix, noise_png
from png_parts import chunk
from support import BUILD, PIXVET, make, pixvet, tree

SOUND = noise_png(64)
NO_IEND, WITH_TRAILER, CUT = SOUND[:-12], SOUND + b"junk", SOUND[:500]
NOBODY = 65534


def with_mishap(mishap, path):
    shim = BUILD / "tests" / "repair" / "mishaps.so"
    return pixvet("fix", path, env={**os.environ, "LD_PRELOAD": str(shim), "MISHAP": mishap,
                                    "EDITED": str(path),
                                    "ASAN_OPTIONS": "verify_asan_link_order=0"})


def test_a_dry_run_lists_repairs_and_exits_as_check_does_now(here):
    make(here, {"a.png": NO_IEND, "b.png": WITH_TRAILER, "c.png": SOUND})
    result = pixvet("fix", "--dry-run", ".", text=True)
    assert result.stdout.replace("./", "").splitlines() == [
        "a.png: would be repaired; it would then be valid",
        "  safe[png/iend-missing]: add the missing IEND (+12 bytes)",
        "    PNG Third Edition section 11.2, Critical chunks",
        "b.png: not repaired: png/data-after-iend",
        "3 files: 1 would be repaired; --unsafe may mend 1 more finding"]
    assert result.returncode == 1 and (here / "a.png").read_bytes() == NO_IEND


@pytest.mark.parametrize("content, flags, status", [
    (NO_IEND, [], 0), (WITH_TRAILER, [], 1), (WITH_TRAILER, ["--unsafe"], 0), (CUT, [], 1),
    (WITH_TRAILER, ["--fail-on", "damage"], 0), (NO_IEND, ["--max-pixels", "1"], 2),
    (noise_png(4, chunk(b"gAMA", bytes(4))), ["--fail-on", "warning"], 1),
], ids=range(7))
def test_it_exits_as_check_would_on_the_result(here, content, flags, status):
    make(here, {"a.png": content})
    assert pixvet("fix", *flags, "a.png").returncode == status
    assert pixvet("check", *(f for f in flags if f != "--unsafe"), "a.png").returncode == status


def test_a_file_with_nothing_to_repair_is_not_written(here):
    make(here, {"a.png": SOUND, "b.png": CUT})
    stamps = [(path.stat().st_ino, path.stat().st_ctime_ns) for path in sorted(here.glob("*.png"))]
    assert [record["outcome"] for record in fix(".")] == ["unchanged", "damaged"]
    assert stamps == [(p.stat().st_ino, p.stat().st_ctime_ns) for p in sorted(here.glob("*.png"))]


def test_an_output_file_spares_the_input(here):
    make(here, {"a.png": NO_IEND, "b.png": SOUND, "c.png": CUT})
    for name in "abc":
        pixvet("fix", f"{name}.png", "-o", f"{name}2.png")
    assert tree(here) == {"a.png": NO_IEND, "a2.png": SOUND, "b.png": SOUND, "b2.png": SOUND,
                          "c.png": CUT}


@pytest.mark.parametrize("arguments, message", [
    (["--reseal", "a.png"], "needs -o"), (["--reseal", "a.png", "-o", "./a.png"], "also an input"),
    (["--reseal", "--unsafe", "a.png", "-o", "b.png"], "does not go with"),
    (["a.png", "a.png", "-o", "b.png"], "exactly one file"), ([".", "-o", "b.png"], "exactly one"),
    (["-"], "name a file with -o"), (["none.png"], "No such file"), ([], "needs a file"),
    (["a.png", "-o", "/dev/full"], "No space left")])
def test_bad_requests_say_why_and_change_nothing(here, arguments, message):
    make(here, {"a.png": NO_IEND})
    result = pixvet("fix", *arguments, input=NO_IEND)
    assert result.returncode == 2 and message.encode() in result.stdout + result.stderr
    assert tree(here) == {"a.png": NO_IEND}


@pytest.mark.parametrize("flags, config", [
    (["--ignore", "png/iend-*"], ""), (["--exclude", "a.png"], ""),
    (["--baseline", "accepted"], ""), ([], "ignore = png/iend-missing\n"),
    ([], "exclude = a.png\n")])
def test_waived_findings_and_excluded_files_are_not_repaired(here, flags, config):
    make(here, {"a.png": NO_IEND})
    pixvet("check", "--write-baseline", "accepted", ".")
    make(here, {".pixvet.ini": config})
    assert pixvet("fix", *flags, ".").returncode == 0
    assert (here / "a.png").read_bytes() == NO_IEND


def test_a_wrapper_that_the_name_owns_up_to_stays_in_place(here):
    files = {"a.png.gz": gzip.compress(SOUND), "page.html": b"<p>" + SOUND}
    make(here, files)
    pixvet("fix", "--all-files", "--unsafe", *files)
    assert tree(here) == files
    assert pixvet("fix", "a.png.gz", "-o", "-").stdout == SOUND


def test_it_writes_through_a_link_and_keeps_mode_and_owner(here):
    make(here, {"far/a.png": NO_IEND})
    target = here / "far" / "a.png"
    target.chmod(0o640)
    if os.geteuid() == 0:
        os.chown(target, NOBODY, NOBODY)
    old = target.stat()
    (here / "link.png").symlink_to("far/a.png")
    assert pixvet("fix", "link.png").returncode == 0
    new = target.stat()
    assert (here / "link.png").is_symlink() and target.read_bytes() == SOUND
    assert (new.st_mode, new.st_uid, new.st_gid) == (old.st_mode, old.st_uid, old.st_gid)


def set_attribute(path, name, value):
    try:
        os.setxattr(path, name, value)
    except OSError as error:
        if error.errno != errno.ENOTSUP:
            raise
        pytest.skip(f"this file system cannot keep {name}")


def attributes(path):
    return {name: os.getxattr(path, name) for name in os.listxattr(path)}


def shared_with_one_user():
    """Linux's form of an access list: the owner and one other user may write, the group nothing."""
    no_id = 0xffffffff
    entries = [(0x01, 6, no_id), (0x02, 6, os.geteuid()), (0x04, 0, no_id), (0x10, 6, no_id),
               (0x20, 0, no_id)]
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHI", *entry) for entry in entries)


@pytest.mark.parametrize("name, value", [("user.origin", b"scanner\0 3"), ("user.empty", b""),
                                         ("system.posix_acl_access", shared_with_one_user())],
                         ids=["attribute", "empty", "access-list"])
def test_it_keeps_attributes_and_access_lists(here, name, value):
    make(here, {"a.png": NO_IEND})
    set_attribute("a.png", name, value)
    old = attributes("a.png"), os.stat("a.png").st_mode
    assert pixvet("fix", "a.png").returncode == 0 and tree(here) == {"a.png": SOUND}
    assert (attributes("a.png"), os.stat("a.png").st_mode) == old and name in old[0]


def test_it_does_not_gain_the_access_list_of_its_folder(here):
    make(here, {"a.png": NO_IEND})
    old = attributes("a.png")
    set_attribute(here, "system.posix_acl_default", shared_with_one_user())
    assert pixvet("fix", "a.png").returncode == 0 and tree(here) == {"a.png": SOUND}
    assert attributes("a.png") == old


def test_it_says_when_it_splits_a_hard_link(here):
    make(here, {"a.png": NO_IEND})
    os.link("a.png", "b.png")
    assert b"would split a hard link" in pixvet("fix", "--dry-run", "a.png").stdout
    assert b"1 other name keeps the old content" in pixvet("fix", "a.png").stdout
    assert tree(here) == {"a.png": SOUND, "b.png": NO_IEND}


@pytest.mark.parametrize("mishap", ["killed", "killed-at-sync"])
def test_being_killed_leaves_the_old_file(here, mishap):
    make(here, {"a.png": NO_IEND})
    assert with_mishap(mishap, here / "a.png").returncode == -signal.SIGKILL
    assert (here / "a.png").read_bytes() == NO_IEND
    assert pixvet("fix", ".").returncode == 0 and (here / "a.png").read_bytes() == SOUND


@pytest.mark.parametrize("mishap, status", [("interrupted", -signal.SIGINT), ("disk-full", 2)])
def test_an_interrupt_or_a_full_disk_leaves_only_the_old_file(here, mishap, status):
    make(here, {"a.png": NO_IEND})
    assert with_mishap(mishap, here / "a.png").returncode == status
    assert tree(here) == {"a.png": NO_IEND}


def test_a_write_that_stops_halfway_leaves_only_the_old_file(here):
    def allow_4096_bytes():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))

    make(here, {"a.png": NO_IEND})
    result = pixvet("fix", "a.png", preexec_fn=allow_4096_bytes)
    assert result.returncode == 2 and b"File too large" in result.stdout
    assert tree(here) == {"a.png": NO_IEND}


def test_a_file_that_changed_meanwhile_is_left_alone(here):
    make(here, {"a.png": NO_IEND})
    result = with_mishap("edited", here / "a.png")
    assert result.returncode == 2 and b"changed while" in result.stdout
    assert tree(here) == {"a.png": b"X" + NO_IEND[1:]}


def test_a_read_only_folder_leaves_the_old_file():
    """Root may write anywhere, so root runs a copy of the command as another user."""
    with tempfile.TemporaryDirectory() as name:
        top, folder = Path(name), Path(name) / "locked"
        make(folder, {"a.png": NO_IEND})
        for path, mode in (top, 0o755), (folder / "a.png", 0o666), (folder, 0o555):
            path.chmod(mode)
        result = subprocess.run([shutil.copy(PIXVET, top), "fix", "--no-config", "a.png"],
                                cwd=folder, capture_output=True,
                                user=NOBODY if os.geteuid() == 0 else None)
        folder.chmod(0o755)
        assert result.returncode == 2 and b"Permission denied" in result.stdout
        assert tree(folder) == {"a.png": NO_IEND}
