"""--ignore, --exclude, .pixvet.ini and baselines."""
import random
import shutil
from fnmatch import fnmatchcase

import pytest

from cli_files import BAD, BAD_RULE, GOOD, png
from cli_runs import outcome, refusal, waived
from support import ROOT, make
from webp_parts import webp


@pytest.mark.parametrize("pattern, status", [
    (BAD_RULE, 0), ("png/*", 0), ("*", 0), ("vp8l/*, png/filter-????", 0), ("vp8l/*", 1)])
def test_ignore_changes_the_status_and_not_the_verdict(here, pattern, status):
    make(here, {"a.png": png(1, 5, bad_rows=5)})
    actual, records = outcome("--ignore", pattern, "--max-findings", "2", "a.png")
    assert (actual, records["a.png"]["verdict"]) == (status, "invalid")
    assert waived(records["a.png"]) == [status == 0] * 2


TREE = ["a.png", "src/a.png", "src/lib/b.png", "x/src/lib/b.png"]


@pytest.mark.parametrize("glob, by_flag, by_config", [
    ("a.png", [0, 1], [0, 1]), ("lib", [2, 3], [2, 3]), ("lib/", [2, 3], [2, 3]),
    ("src/lib", [2, 3], [2]), ("./src", [1, 2], [1, 2]), ("src/*.png", [1], [1]),
    ("**/lib/**", [2, 3], [2, 3]), ("src/**/[ab].png", [1, 2, 3], [1, 2]), ("sr", [], []),
    ("/a.png", [], [0]), ("*.png", [0, 1, 2, 3], [0, 1, 2, 3]),
])
def test_exclude(here, glob, by_flag, by_config):
    def excluded(*arguments):
        status, records = outcome(*arguments)
        assert status == 0
        return [i for i, name in enumerate(TREE) if name not in records]

    make(here, dict.fromkeys(TREE, GOOD))
    assert excluded("--exclude", glob, ".") == excluded("--exclude", glob, *TREE) == by_flag
    assert excluded("--exclude", here / "src", ".") == [1, 2]
    make(here, {".pixvet.ini": f"exclude = {glob}"})
    assert excluded(".") == excluded(*TREE) == by_config


def test_exclude_does_not_match_above_the_working_directory(here):
    make(here, {"build/checkout/a.png": BAD})
    assert outcome("--exclude", "build", here / "build/checkout", cwd="build/checkout")[0] == 1


def test_exclude_does_not_match_a_folder_that_the_path_leaves_again(here):
    make(here, {"vendor/a.png": BAD, "a.png": BAD})
    assert list(outcome("--exclude", "vendor", "vendor/../a.png", "vendor")[1]) == [
        "vendor/../a.png"]


def test_which_configuration_is_read(here):
    make(here, {".pixvet.ini": "[d/a.png]\nignore = png/*", "d/a.png": BAD, "other.ini": "",
                "upload/.pixvet.ini": "ignore = *", "upload/a.png": BAD,
                "inner/.git/x": "", "inner/a.png": BAD})
    assert outcome("d")[0] == outcome("a.png", cwd="d")[0] == outcome(here / "d")[0] == 0
    assert outcome("--no-config", "d")[0] == outcome("--config", "other.ini", "d")[0] == 1
    assert outcome("upload")[0] == 1
    assert outcome("../d", cwd="inner")[0] == 1
    assert "absent.ini: No such file" in refusal("check", "--config", "absent.ini", "d")


def test_later_sections_and_then_flags_win(here):
    make(here, {"a.webp": GOOD, "d/a.webp": GOOD,
                ".pixvet.ini": "[pixvet]\nfail-on = warning\n[d]\nfail-on = note\n"
                               "[d/*.webp]\nfail-on = error\n"})
    assert (outcome("a.webp")[0], outcome("d")[0]) == (1, 0)
    assert outcome("--fail-on", "error", "a.webp")[0] == 0
    assert outcome("--fail-on", "warning", "d")[0] == 1


def test_a_configuration_as_editors_leave_it(here):
    make(here, {"a b/c.png": BAD, "e f.png": BAD,
                ".pixvet.ini": "\ufeff exclude = e f.png , \r\n\t engine=fast ; why\r\n\r\n"
                               "  [ a b ]  # why\r\n    max-pixels : 4\r\n    ignore = png/* \r\n"})
    status, records = outcome(".")
    assert (status, list(records)) == (0, ["a b/c.png"])


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_line_ends_and_pasted_spaces(here, line_end):
    make(here, {"a.png": BAD, "b.png": BAD, "c.png": BAD,
                ".pixvet.ini": line_end.join(["# why", "exclude =\xa0a.png,\xa0b.png\xa0",
                                              "baseline = base", ""]),
                "base": line_end.join(["pixvet-baseline 1", f"c.png {BAD_RULE} 1", ""]),
                "wrong.ini": line_end.join(["# why", "", "wrong"])})
    status, records = outcome(".")
    assert (status, list(records)) == (0, ["c.png"])
    assert "line 3:" in refusal("check", "--config", "wrong.ini", ".")


@pytest.mark.parametrize("glob, message", [
    ('"a", "b"', "without quotes"), ("'a'", "without quotes"), ('["a"]', "list brackets"),
    ("art\\old", "write / between"), ("*.{png,webp}", "no {a,b}"), ("!a", "cannot be negated")])
def test_a_glob_in_another_syntax_is_refused(here, glob, message):
    for text in f"exclude = {glob}", f"[{glob}]":
        make(here, {".pixvet.ini": text, "a.png": GOOD})
        assert message in refusal("check", "a.png")


@pytest.mark.parametrize("glob, name", [
    ("{id}.png", "{id}.png"), ("\\{a,b}.png", "{a,b}.png"), ("\\'a.png", "'a.png"),
    ("it's.png", "it's.png"), ("a\\\\b.png", "a\\b.png")])
def test_a_glob_can_match_those_characters(here, glob, name):
    make(here, {name: BAD})
    assert outcome("--exclude", glob, ".") == (0, {})


def test_a_long_heading_is_not_cut_short(here):
    long = "d" * 240
    make(here, {f"{long}/a.png": BAD, f"{long}/b.png": BAD,
                ".pixvet.ini": f"# {long}\n[{long}/a.png]\nignore = png/*"})
    assert [waived(record) for record in outcome(".")[1].values()] == [[True], [False]]


def test_a_long_line_is_read_whole(here):
    globs = ", ".join(f"{i}.png" for i in range(20000))
    make(here, {"19999.png": BAD, "20000.png": GOOD, ".pixvet.ini": f"exclude={globs}\r\n"})
    assert list(outcome(".")[1]) == ["20000.png"]


@pytest.mark.parametrize("text, message", [
    ("\nignor = png/*", "line 2: unknown key 'ignor'; did you mean 'ignore'?"),
    ("max_pixels = 1", "did you mean 'max-pixels'?"), ("max-pixels = many", "max-pixels: 'many'"),
    ("ignore = png/filtertype", "did you mean 'png/filter-type'?"),
    ("fail-on = warnings", "did you mean 'warning'?"), ("ignore", "expected 'key = value'"),
    ("[a", "must end with ']'"), ("[]", "needs a glob"), ("[a]\nexclude = b", "before the first"),
    ("gitignore = maybe", "neither true nor false"), ("timeout = soon", "number of seconds"),
    ("version = 2", "reads version 1"), ("a".encode("utf-16"), "UTF-8"),
    ("= 1", "unknown key"), ("baseline = absent", "absent"),
], ids=range(15))
def test_a_bad_configuration(here, text, message):
    make(here, {".pixvet.ini": text, "a.png": GOOD})
    assert message in refusal("check", "a.png")


def test_files_of_version_1_keep_their_meaning(here):
    shutil.copy(ROOT / "tests/compat/config-1.ini", ".pixvet.ini")
    shutil.copy(ROOT / "tests/compat/baseline-1.txt", ".")
    large = png(40, 40)
    passing = {"vendor/a.png": BAD, "a.skip.png": BAD, "old/d/a.png": BAD, "a.webp": GOOD,
               "known.png": BAD, "art/caf\u00e9 #1%.png": png(bad_rows=2), "maps/b.png": large}
    make(here, passing | {"new.png": BAD, "maps/z.png": large, "misnamed.png": webp()})
    assert outcome(*passing)[0] == 0
    assert [outcome(name)[0] for name in ("new.png", "misnamed.png", "maps/z.png")] == [1, 1, 2]


def test_random_sections_match_as_fnmatch_says(here):
    rng = random.Random(1)
    pieces = ["a", "b", "ab", "*", "?", "[ab]", "[!a]", "[]a]", "[a-c]", "]", "-"]
    globs = {"".join(rng.choices(pieces, k=rng.randint(2, 4))) + ".png" for _ in range(60)}
    names = sorted({"".join(rng.choices("abc]-", k=rng.randint(1, 5))) + ".png"
                    for _ in range(300)})
    make(here, dict.fromkeys(names, BAD))
    for chosen in (rng.sample(sorted(globs), 8) for _ in range(10)):
        make(here, {".pixvet.ini": "".join(f"[{glob}]\nignore = png/*\n" for glob in chosen)})
        assert [name for name, record in outcome(".")[1].items() if waived(record) == [True]] == [
            name for name in names if any(fnmatchcase(name, glob) for glob in chosen)]
