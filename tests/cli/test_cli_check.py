"""pixvet check: usage, exit status, finding files, standard input, jobs and limits."""
import os
import pty
import subprocess
import zlib

import pytest

from cli_files import BAD, BAD_RULE, GOOD, HOSTILE_NAMES, png
from cli_runs import outcome, refusal, rules
from png_parts import chunk
from support import PIXVET, make, pixvet
from webp_parts import webp


@pytest.mark.parametrize("arguments, status", [
    ("good.png", 0), ("check good.png good.webp", 0), ("good.png bad.png", 1),
    ("bad.png missing.png", 2), ("notes.txt", 1), ("misnamed.webp", 0),
    ("misnamed.webp --fail-on warning", 1), ("--fail-on=warning noted.png", 0),
    ("--fail-on note noted.png", 1), ("empty", 2), ("--exclude bad.png bad.png", 0),
    ("-qj2 -- good.png", 0), ("good.png check", 2),
])
def test_exit_status(here, arguments, status):
    make(here, {"good.png": GOOD, "bad.png": BAD, "good.webp": webp(), "misnamed.webp": GOOD,
                "noted.png": png(before=chunk(b"caBX")), "notes.txt": "hello",
                "empty/notes.txt": "hello"})
    assert pixvet(*arguments.split()).returncode == status


@pytest.mark.parametrize("arguments, message", [
    ("", "Usage: pixvet"), ("check", "needs a file"), ("chekc a.png", "did you mean 'check'?"),
    ("--formt json a", "did you mean '--format'?"), ("-z a", "unknown option '-z'"),
    ("--format jsno a", "did you mean 'json'?"), ("--engine turbo a", "reference|fast|both"),
    ("a --jobs", "--jobs needs a value"), ("--jobs 0 a", "from 1 to"), ("--jobs -1 a", "from 1 to"),
    ("--quiet=yes a", "takes no value"), ("--max-pixels 1.5M a", "--max-pixels: '1.5M'"),
    ("--max-memory 16777216T a", "below 2^64"), ("--max-memory 18446744073709551616 a", "2^64"),
    ("--max-findings 0 a", "at least 1"), ("- -", "only once"), ("--files-from - -", "only once"),
    ("--ignore png/filter-typ a", "did you mean 'png/filter-type'?"),
    ("--ignore jpeg/* a", "matches no rule"), ("--ignore tool/limit-pixels a", "cannot be waived"),
    ("--ignore png a", "did you mean 'png/*'?"), ("--ignore vp8l/ a", "did you mean 'vp8l/*'?"),
    ("--exclude *.{png,webp} a", "no {a,b}"), ("-o ./b --write-baseline b a", "of their own"),
    ("--engine fast check a", "must be the first argument"),
    ("--exclude !a a", "cannot be negated"), ("explain filter-type", "'png/filter-type'?"),
    ("explain", "needs RULE"), ("rules png", "unexpected argument 'png'"),
    ("--fail-on error,damge a", "did you mean 'damage'?"), ("--fail-on error, a", "not one of"),
    ("--timeout 0 a", "seconds above 0"), ("--timeout nan a", "seconds above 0"),
    ("--symlinks no a", "follow|refuse"), ("--all-files --images-only a", "cannot go with"),
    ("--group-by rule -o a.sarif a", "text or json"), ("--group-by size a", "file|rule"),
    ("dump a b", "unexpected argument 'b'"), ("help decod", "did you mean 'decode'?"),
])
def test_bad_usage_names_the_cause(here, arguments, message):
    assert message in refusal(*arguments.split(), stdin=subprocess.DEVNULL)


@pytest.mark.parametrize("word, meant", [
    ("fix", None), ("include", None), ("quick", None), ("line", None), ("size", None),
    ("max", None), ("colour", "color"), ("out", "output"), ("git-ignore", "gitignore"),
    ("max-pixel", "max-pixels"), ("verbos", "verbose"), ("Format", "format")])
def test_a_suggestion_is_made_only_when_it_is_close(word, meant):
    ending = f"; did you mean '--{meant}'?" if meant else ""
    assert refusal(f"--{word}", "a").startswith(f"pixvet: unknown option '--{word}'{ending}\n")


def test_a_folder_may_have_the_name_of_a_command(here):
    make(here, {"rules/a.png": GOOD})
    assert list(outcome("rules")[1]) == ["rules/a.png"]


def test_every_engine_and_available_simd_level_gives_one_report(here):
    make(here, {"a.png": GOOD, "b.png": BAD, "c.webp": webp()})
    expected = outcome(".")
    assert [r["verdict"] for r in expected[1].values()] == ["valid", "invalid", "valid"]
    assert outcome("--engine", "both", ".") == expected
    lacking = [level for level in ("auto", "none", "sse4.1", "avx2", "neon")
               if outcome("--engine", "fast", "--simd", level, ".") != expected]
    assert lacking and not {"auto", "none"} & set(lacking)
    for level in lacking:
        assert f"does not have {level}" in refusal("--simd", level, ".")


def test_a_directory_is_searched_in_order_and_odd_entries_are_survived(here):
    make(here, {"t/b.PNG": GOOD, "t/a/z.apng": GOOD, "t/c.WebP": webp(), "t/d.jpg": BAD,
                "t/.git/x.png": BAD, "t/.hidden/y.png": GOOD, "t/dir.png/e.png": GOOD})
    os.mkfifo("t/pipe.png")
    os.symlink("..", "t/a/loop")
    os.symlink(".", "t/a/loop.png")
    os.symlink("b.PNG", "t/link.png")
    status, records = outcome("t/")
    assert status == 0
    assert list(records) == ["t/.hidden/y.png", "t/a/z.apng", "t/b.PNG", "t/c.WebP",
                             "t/dir.png/e.png", "t/link.png"]
    os.symlink("t/a", "named")
    assert list(outcome("named")[1]) == ["named/z.apng"]


def test_unreadable_files_are_reported_and_the_run_goes_on(here):
    make(here, {"t/z.png": GOOD})
    os.symlink("self.png", "t/self.png")
    os.symlink("nowhere", "t/broken.png")
    os.mkfifo("idle")
    status, records = outcome("missing.png", "idle", os.devnull, "t")
    assert status == 2
    assert records.pop("t/z.png")["verdict"] == "valid"
    causes = ["No such file", "nothing writes to", "device", "No such file", "symbolic links"]
    for record, cause in zip(records.values(), causes, strict=True):
        assert (record["verdict"], rules(record)) == ("undecided", ["tool/unreadable"])
        assert cause in record["findings"][0]["message"]


def test_a_directory_that_cannot_be_searched_is_reported(here):
    descriptor = os.open(".", os.O_RDONLY)
    for _ in range(20):  # Its path grows past PATH_MAX, which stops root too.
        os.mkdir("d" * 250, dir_fd=descriptor)
        parent, descriptor = descriptor, os.open("d" * 250, os.O_RDONLY, dir_fd=descriptor)
        os.close(parent)
    os.close(descriptor)
    status, records = outcome(".")
    assert (status, [rules(r) for r in records.values()]) == (2, [["tool/unreadable"]])


@pytest.mark.parametrize("size", [100, (4 << 20) - 1, 4 << 20, (8 << 20) + 1])
def test_a_pipe_is_spooled_whole(here, size):
    padding = size - len(GOOD) - 12
    image = png(before=chunk(b"prVt", bytes(padding)))
    assert outcome("--engine=fast", "-", input=image)[1]["-"]["verdict"] == "valid"
    assert outcome("--engine=fast", "--max-file-size", str(size), "-", input=image)[0] == 0
    _, records = outcome("--max-file-size", str(size - 1), "-", input=image)
    assert rules(records["-"]) == ["tool/limit-file-size"]


def test_other_kinds_of_standard_input(here):
    make(here, {"prefixed": b"skip" + GOOD})
    with open("prefixed", "rb", buffering=0) as file:
        file.seek(4)
        assert outcome("-", stdin=file)[0] == 0
    assert outcome("/dev/stdin", input=BAD)[0] == 1
    with open("/dev/zero", "rb") as endless:
        _, records = outcome("--max-file-size", "1M", "-", stdin=endless)
    assert rules(records["-"]) == ["tool/limit-file-size"]
    _, records = outcome("-", input=GOOD + bytes(5 << 20), env={**os.environ, "TMPDIR": "absent"})
    assert "cannot spool it in absent" in records["-"]["findings"][0]["message"]


@pytest.mark.parametrize("listing, flags", [
    (b"a.png\nd\n", []), (b"\xef\xbb\xbf a.png \r\n\r\n\td", []), (b"a.png\0d\0", []),
    (b"a.png\0\0d", ["-0"]), (b"a.png\rd\r", []),
])
def test_files_from(here, listing, flags):
    make(here, {"a.png": GOOD, "d/b.png": GOOD, "c.png": GOOD, "list": listing})
    records = outcome("--files-from", "list", *flags, "c.png")[1]
    assert list(records) == ["c.png", "a.png", "d/b.png"]
    assert list(outcome("--files-from", "-", *flags, input=listing)[1]) == ["a.png", "d/b.png"]


@pytest.mark.parametrize("listing, message", [
    (b"a\nb\0", "try --null"), ("a.png".encode("utf-16"), "UTF-16"), (b"x" * 9000, "longer than"),
    (b"", "found no"),
], ids=["mixed", "utf-16", "long", "empty"])
def test_bad_lists(here, listing, message):
    assert message in refusal("check", "--files-from", "-", input=listing)


def test_hostile_names_are_found_and_shown_harmlessly(here):
    make(here, dict.fromkeys(HOSTILE_NAMES, BAD))
    listing = b"\0".join(map(os.fsencode, HOSTILE_NAMES))
    for result in (pixvet("."), pixvet("--", *HOSTILE_NAMES),
                   pixvet("--null", "--files-from=-", input=listing)):
        text = result.stdout.decode()
        assert text.count(f"error[{BAD_RULE}]") == len(HOSTILE_NAMES)
        assert text.replace("\n", "").isprintable() and "\nline.png" not in text
    assert "\x1b" not in refusal("decode", "\x1b[2J.png", "-o", "-") + refusal("--\x1b[2J")


def test_order_does_not_depend_on_jobs(here):
    # While the slow first file is checked, the others fill the queue of finished records.
    make(here, {"slow.png": png(1000, 1000), "good.png": GOOD, "bad.png": BAD})
    names = ["slow.png"] + ["good.png", "bad.png", "missing.png"] * 700
    outputs = {pixvet("check", "-f", "jsonl", "-j", jobs, *names).stdout for jobs in "138"}
    assert len(outputs) == 1 and outputs.pop().count(b"\n") == len(names)


def test_files_that_must_wait_their_turn_all_finish(here):
    make(here, {f"{i}.webp": webp(700, 700) for i in range(8)})
    status, records = outcome("--jobs", "8", "--max-memory", "3M", ".")
    assert (status, len(records)) == (0, 8)


@pytest.mark.parametrize("flag, enough, short", [
    ("pixels", "1K", "1023"), ("total-pixels", "1kib", "1023"), ("file-size", "1MB", "50"),
    ("inflated", "4128", "4127"), ("metadata", "2K", "1K"), ("total-metadata", "1G", "1K"),
    ("memory", "1T", "2K"), ("prefix-groups", "1", "0"),
])
def test_each_limit_has_its_flag(here, flag, enough, short):
    text = chunk(b"zTXt", b"Comment\0\0" + zlib.compress(b"x" * 2000))
    make(here, {"a": webp() if flag == "prefix-groups" else png(32, 32, before=text)})
    assert outcome(f"--max-{flag}", enough, "a")[0] == 0
    status, records = outcome(f"--max-{flag}", short, "--ignore", "*", "a")
    assert (status, rules(records["a"])) == (2, [f"tool/limit-{flag}"])


def test_after_check_a_missing_file_may_have_the_name_of_a_command(here):
    make(here, {"a.png": BAD})
    status, records = outcome("--", "rules", "a.png")
    assert (status, rules(records["rules"]), rules(records["a.png"])) == (
        2, ["tool/unreadable"], [BAD_RULE])


def test_a_pipe_past_the_size_limit_is_given_no_exact_size():
    finding, = outcome("--max-file-size=20", "-", input=GOOD)[1]["-"]["findings"]
    assert "at least 21 bytes" in finding["message"]


def test_quiet_and_statistics(here):
    make(here, {"a.png": png(bad_rows=2), "b.png": BAD, "misnamed.webp": GOOD})
    assert pixvet("-q", "misnamed.webp").stdout == b""
    text = pixvet("--quiet", "--statistics", ".").stdout.decode()
    assert "misnamed.webp" not in text and "3 files" not in text
    assert [line.split() for line in text.splitlines()[-2:]] == [
        ["3", "0", "2", "error", BAD_RULE], ["1", "0", "1", "warning", "tool/wrong-extension"]]


def on_terminal(*arguments, stdin=None, **environment) -> bytes:
    ours, theirs = pty.openpty()
    subprocess.run([PIXVET, *arguments], stdin=stdin, stdout=theirs, stderr=theirs,
                   env={**os.environ, "TERM": "xterm", "NO_COLOR": "", **environment})
    os.write(theirs, b"END")
    shown = b""
    while not shown.endswith(b"END"):
        shown += os.read(ours, 4096)
    os.close(ours)
    os.close(theirs)
    return shown


def test_colour(here):
    make(here, {"a.png": BAD})
    assert b"\x1b[0m" in on_terminal("a.png")
    assert b"\x1b[0m" in pixvet("--color=always", "a.png", env={"NO_COLOR": "1"}).stdout
    assert b"\x1b[0m" not in b"".join([
        on_terminal("a.png", NO_COLOR="1"), on_terminal("a.png", TERM="dumb"),
        on_terminal("--color", "never", "a.png"), pixvet("a.png").stdout])


@pytest.mark.full
def test_a_long_run_on_a_terminal_mentions_the_fast_engine(here):
    make(here, {"a.png": GOOD})

    def slow_run(*flags):
        with subprocess.Popen(["sh", "-c", "echo a.png; sleep 4; echo a.png; echo a.png"],
                              stdout=subprocess.PIPE) as names:
            return on_terminal("--files-from", "-", *flags, stdin=names.stdout)

    assert slow_run().count(b"--engine fast") == 1
    assert b"--engine fast" not in slow_run("--engine", "reference")


def test_pixels_are_not_written_to_a_terminal(here):
    make(here, {"a.png": GOOD})
    shown = on_terminal("decode", "a.png", "-o", "-")
    assert b"to a terminal" in shown and b"ENDHDR" not in shown


def test_the_progress_of_a_suite_comes_before_its_scorecard():
    shown = on_terminal("suite", "--decoder=true {in}", "--case=rgba-8.png", NO_COLOR="1")
    assert shown.startswith(b"\rcase 1 of 1\r\x1b[K")


def test_the_progress_line_is_erased_and_stays_off_pipes(here):
    make(here, {"a.png": GOOD, "b.png": BAD})
    shown = on_terminal("--progress=always", ".", NO_COLOR="1")
    assert shown.startswith(b"pixvet: checked 1 file\r\x1b[Kb.png: error")
    assert pixvet(".").stderr == b""
