"""Which files a run takes: --gitignore, --images-only, --all-files and --symlinks."""
import json
import os
import random

import pytest

from cli_files import BAD, BAD_RULE, GOOD, HOSTILE_NAMES, png
from cli_runs import outcome, refusal, rules
from support import make, pixvet, run


@pytest.fixture
def git(here, monkeypatch):
    """Runs Git in a new repository, with none of the user's settings."""
    for name in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")

    def command(*arguments, **options):
        return run("git", "-c", "user.name=test", "-c", "user.email=test@localhost",
                   "-c", f"core.excludesFile={os.devnull}", *arguments, **options)

    command("init")
    return command


def taken(*arguments, **options) -> list:
    return list(outcome(*arguments, **options)[1])


def random_gitignore(rng: random.Random) -> str:
    names = ["a", "b", "*", "**", "?", "[ab]", "[!a]", "a.png", "*.png", "b*", "\\#.png", ".", "",
             "c d.png", "[[:alpha:]].png"]
    lines = [rng.choice(["", "", "", "!", "!", "#", " "]) + rng.choice(["", "", "/"])
             + "/".join(rng.choices(names, k=rng.choice([1, 1, 2, 3])))
             + rng.choice(["", "", "", "/", "  "]) for _ in range(rng.randint(0, 4))]
    return rng.choice(["", "\ufeff"]) + rng.choice(["\n", "\r\n"]).join(lines)


def test_gitignore_agrees_with_git(here, git):
    folders = ["", "a/", "b/", "a/a/", "a/b/", "b/a/", "a/b/a/", "a/b.png/"]
    images = [folder + name for folder in folders for name in ("a.png", "#.png", "c d.png")]
    make(here, dict.fromkeys(images, GOOD))
    rng, counts = random.Random(1), set()
    for _ in range(40):
        patterns = {name: random_gitignore(rng) for name in (
            ".gitignore", "a/.gitignore", "a/b/.gitignore", ".git/info/exclude")}
        make(here, patterns)
        kept = git("ls-files", "-z", "--others", "--exclude-standard", "*.png").split("\0")[:-1]
        assert sorted(taken("--gitignore", ".")) == sorted(kept), patterns
        counts.add(len(kept))
    assert len(counts) > 8


def test_gitignore_from_within_the_repository(here):
    make(here, {".gitignore": "/src/old\n*.tmp.png\nbuild/", "src/.gitignore": "!keep.tmp.png"})
    make(here, dict.fromkeys(["src/old/a.png", "src/a.png", "src/x.tmp.png", "src/keep.tmp.png",
                              "build/a.png", "inner/x.tmp.png", "inner/.git/x"], GOOD))
    assert taken("--gitignore", ".", cwd="src") == ["a.png", "keep.tmp.png"]
    assert taken("--gitignore", ".") == ["inner/x.tmp.png", "src/a.png", "src/keep.tmp.png"]
    assert taken("--gitignore", "build", "src/x.tmp.png") == ["build/a.png", "src/x.tmp.png"]


def test_gitignore_as_a_key_of_the_configuration(here):
    make(here, {".gitignore": "a.png", "a.png": BAD})
    assert outcome(".")[0] == 1
    make(here, {".pixvet.ini": "gitignore = true"})
    assert (outcome("."), outcome("--no-gitignore", ".")[0]) == ((0, {}), 1)


@pytest.mark.parametrize("directory, prefix", [(".", ""), ("docs", "../")])
def test_images_only_takes_what_git_lists(here, git, directory, prefix):
    make(here, dict.fromkeys([*HOSTILE_NAMES, "deleted.png", "docs/notes.txt"], GOOD))
    git("add", ".")
    git("commit", "-m", "start")

    def changed():
        names = git("diff", "--name-only", cwd=directory).encode()
        return outcome("--images-only", "--files-from", "-", input=names, cwd=directory)

    assert changed() == (0, {})
    os.remove("deleted.png")
    make(here, {"docs/notes.txt": "changed"})
    assert changed() == (0, {})
    make(here, dict.fromkeys(HOSTILE_NAMES, BAD))
    status, records = changed()
    assert (status, len(records)) == (1, len(HOSTILE_NAMES))
    assert all(rules(record) == [BAD_RULE] for record in records.values())
    assert prefix + "caf\u00e9.png" in records


def test_images_only_with_operands(here):
    make(here, {"a.png": GOOD, "b.txt": BAD, "d/c.png": GOOD})
    os.symlink("nowhere", "broken.png")
    assert taken("--images-only", "a.png", "b.txt", "gone.png", "a.png/x.png", "d", "broken.png",
                 "-", input=GOOD) == ["a.png", "d/c.png", "broken.png", "-"]


def test_all_files_judges_by_content(here):
    make(here, {"id:1,sig:11": GOOD, "misnamed.webp": GOOD, "d/crash": BAD, ".git/x": BAD})
    os.mkfifo("pipe")
    assert {name: rules(record) for name, record in outcome("--all-files", ".")[1].items()} == {
        "d/crash": [BAD_RULE], "id:1,sig:11": [], "misnamed.webp": []}
    pixvet("check", "--all-files", "-o", "d/report.jsonl", "d")
    assert json.loads((here / "d/report.jsonl").read_text())["path"] == "d/crash"
    os.mkdir("empty")
    assert "found no file" in refusal("check", "--all-files", "empty")


def test_triage_puts_valid_files_first_and_names_the_smallest(here):
    make(here, {"crashes/a-large": png(40, 40, bad_rows=1), "crashes/b-small": BAD,
                "crashes/c-sound": GOOD})
    result = pixvet("check", "--all-files", "--group-by", "rule", "crashes")
    text = result.stdout.decode()
    assert result.returncode == 1 and "a-large" not in text
    assert text.index("c-sound") < text.index(BAD_RULE) < text.index("b-small")


@pytest.mark.parametrize("flags, settings", [(["--symlinks=refuse"], ""), ([], "symlinks=refuse")])
def test_symbolic_links_can_be_refused(here, flags, settings):
    make(here, {"uploads/a.png": GOOD, "private/b.png": GOOD, ".pixvet.ini": settings})
    os.symlink("../private/b.png", "uploads/file.png")
    os.symlink("../private", "uploads/folder")
    status, records = outcome(*flags, "uploads", "./uploads/folder")
    assert (status, records.pop("uploads/a.png")["verdict"]) == (2, "valid")
    assert list(records) == ["uploads/file.png", "uploads/folder", "./uploads/folder"]
    for record in records.values():
        assert "is a symbolic link" in record["findings"][0]["message"]
    assert outcome(*flags, "--symlinks", "follow", "uploads")[0] == 0
