"""The command among other tools: shells, man, pre-commit, CI files, GNU parallel and TSan."""
import json
import os
import re
import shutil
import subprocess
import sys

import pytest
import yaml

from builds import build
from cli_files import BAD, BAD_RULE, GOOD, HOSTILE_NAMES
from cli_runs import outcome
from support import PIXVET, ROOT, make, pixvet
from webp_parts import webp

SHARE = ROOT / "validator/cli/share"
COMMANDS = re.findall(r"^  ([a-z]+)  ", pixvet("--help").stdout.decode(), re.MULTILINE)


@pytest.fixture(autouse=True)
def pixvet_on_path(monkeypatch):
    monkeypatch.setenv("PATH", f"{PIXVET.parent.resolve()}:{os.environ['PATH']}")


def run(*command, **options) -> subprocess.CompletedProcess:
    return subprocess.run(command, capture_output=True, text=True, errors="replace", **options)


def options_of(command: str) -> set:
    text = pixvet("help", command).stdout.decode()
    return set(re.findall(r"^  (?:-.,|   ) (--[a-z-]+)", text, re.MULTILINE))


def code_blocks(language: str) -> list:
    return re.findall(f"```{language}\n(.*?)```", (ROOT / "docs/ci.md").read_text(), re.DOTALL)


def test_the_man_page_and_the_docs_follow_the_help():
    assert run(sys.executable, SHARE / "update_reference.py", "--check", PIXVET).stderr == ""
    page = run("man", "--warnings", "--local-file", SHARE / "pixvet.1")
    known = set().union(*map(options_of, COMMANDS))
    shown = set(re.findall(r"--[a-z-]+", page.stdout)) - {"--name-only"}  # That one is Git's.
    assert page.stderr == "" and known == shown
    for name in ("command.md", "ci.md"):
        text = (ROOT / "docs" / name).read_text()
        assert set(re.findall(r"(?<=`)--[a-z][a-z-]+", text)) <= known


def bash_offers(line: str) -> set:
    script = ('source "$1"; shift; COMP_WORDS=(pixvet "$@"); COMP_CWORD=$#; '
              '_pixvet pixvet "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}"')
    words = line.replace("=", " = ").split(" ")
    return set(run("bash", "-c", script, "bash", SHARE / "pixvet.bash", *words).stdout.split())


# Completion needs a line editor, so this types into a shell on a terminal and logs what is added.
ZSH_DRIVER = r"""
zmodload zsh/zpty
cat > setup.zsh <<'END'
autoload compinit; compinit -u -D
compadd() {
    if (( ${@[(I)-[a-zA-Z]#[ODA]]} )); then builtin compadd "$@"; return; fi
    local -a found
    builtin compadd -O found "$@"
    print -l -- $found >> offers
    builtin compadd "$@"
}
try() { zle complete-word; BUFFER='print finish$(( 1 ))ed; exit'; zle accept-line }
zle -N try; bindkey '^I' try; unsetopt autolist
print re$(( 1 ))ady
END
zpty shell zsh -f -i
zpty -w shell "fpath=($1 \$fpath); source setup.zsh"
zpty -r shell output '*re1ady*'
zpty -w -n shell "pixvet $2"$'\t'
zpty -r shell output '*finish1ed*'
: >> offers; cat offers; rm offers
"""


def zsh_offers(line: str) -> set:
    return set(run("zsh", "-f", "-c", ZSH_DRIVER, "zsh", SHARE, line, timeout=60).stdout.split())


@pytest.mark.parametrize("offers", [bash_offers, pytest.param(zsh_offers, marks=pytest.mark.full)])
def test_completion(here, offers):
    assert offers("d") == {"decode", "dump"}
    for command in set(COMMANDS) - {"help"}:
        assert offers(f"{command} --") == options_of(command)
    assert offers("--engine ") == {"reference", "fast", "both"}
    assert offers("check --format=js") == {"json", "jsonl"}
    assert offers("check --fail-on d") == {"damage"}
    assert offers("dump -l s") == {"symbols"}
    assert offers("explain png/filter-t") == offers("check --ignore png/filter-t") == {BAD_RULE}


@pytest.mark.parametrize("settings", [{}, {".pixvet.ini": "[maps]\nmax-pixels = 1G"}])
def test_the_documented_adoption(here, settings):
    make(here, settings | {"a.png": BAD})
    assert run("sh", "-ec", code_blocks("sh")[0]).returncode == 0


def test_the_documented_configuration(here):
    make(here, {".pixvet.ini": code_blocks("ini")[0], "a.png": BAD, "legacy/a.png": BAD,
                "node_modules/a.png": BAD})
    assert (outcome("legacy", "node_modules")[0], outcome(".")[0]) == (0, 1)


@pytest.mark.parametrize("image, status", [(GOOD, 0), (BAD, 1)], ids=["good", "bad"])
def test_the_commands_of_the_ci_examples(here, image, status):
    make(here, {"a.png": image})
    github = yaml.safe_load((ROOT / "docs/examples/github-actions.yml").read_text())
    steps = github["jobs"]["pixvet"]["steps"]
    assert github["jobs"]["pixvet"]["permissions"] == {
        "actions": "read", "contents": "read", "security-events": "write"}
    commands = [step["run"] for step in steps if step.get("run", "").startswith("pixvet")]
    assert [run("sh", "-c", command).returncode for command in commands] == [status] * 2
    gitlab = yaml.safe_load((ROOT / "docs/examples/gitlab-ci.yml").read_text())["images"]
    assert run("sh", "-ec", "\n".join(gitlab["script"])).returncode == status
    for name in [steps[-1]["with"]["sarif_file"], *gitlab["artifacts"]["reports"].values()]:
        assert (here / name).stat().st_size > 0


def test_the_parallel_recipe(here):
    # Long names, so that the list makes several batches.
    names = [f"{i:0200}.png" for i in range(700)] + HOSTILE_NAMES
    make(here, {f"assets/{name}": GOOD for name in names} | {"machines": ":\n"})
    environment = {**os.environ, "HOME": str(here)}
    for image, passes in [(GOOD, True), (BAD, False)]:
        make(here, {"assets/last.png": image})
        result = run("sh", "-c", code_blocks("sh")[-1], env=environment)
        assert (result.returncode == 0) == passes, result.stderr
        records = map(json.loads, (here / "report.jsonl").read_bytes().splitlines())
        assert {record["path"]: record for record in records} == outcome("assets")[1]
    shutil.rmtree("assets")
    os.mkdir("assets")
    assert run("sh", "-c", code_blocks("sh")[-1], env=environment).returncode != 0


@pytest.mark.full
def test_the_hook_blocks_a_bad_image(tmp_path, monkeypatch):
    def git(*arguments):
        return run("git", "-c", "user.name=test", "-c", "user.email=test@localhost", *arguments)

    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path / "cache"))
    make(tmp_path, {"pixvet/.pre-commit-hooks.yaml": (ROOT / ".pre-commit-hooks.yaml").read_text(),
                    "work/-good.png": GOOD, "work/notes.txt": "not an image"})
    monkeypatch.chdir(tmp_path / "pixvet")
    for step in ("init", "add .", "commit -m hook"):
        git(*step.split()).check_returncode()
    config = code_blocks("yaml")[0].replace("PIXVET_REPOSITORY", (tmp_path / "pixvet").as_uri())
    config = config.replace("COMMIT", git("rev-parse", "HEAD").stdout.strip())

    monkeypatch.chdir(tmp_path / "work")
    make(tmp_path, {"work/.pre-commit-config.yaml": config})
    git("init")
    run("pre-commit", "install").check_returncode()
    git("add", ".")
    git("commit", "-m", "good").check_returncode()
    make(tmp_path, {"work/art/bad one.PNG": BAD})
    git("add", ".")
    result = git("commit", "-m", "bad")
    assert result.returncode == 1 and f"art/bad one.PNG: error[{BAD_RULE}]" in result.stderr
    assert git("rev-list", "--count", "HEAD").stdout == "1\n"


@pytest.mark.full
def test_eight_jobs_have_no_data_race(here):
    target = "validator/cli/pixvet"
    program = build("threads", "-Db_sanitize=thread", "-Db_lundef=false", "-Doptimization=0",
                    "-Dc_args=-gline-tables-only", compiler="clang", targets=(target,)) / target
    images = {"good.png": GOOD, "bad.png": BAD, "a.webp": webp(), "misnamed.webp": BAD}
    make(here, {f"t/{i}/{name}": image for i in range(40) for name, image in images.items()})
    make(here, {f"t/large-{i}.webp": webp(600, 600) for i in range(4)})
    make(here, {"original": GOOD, ".pixvet.ini": "exclude = 7\n[1*]\nignore = png/*\n"})
    for flags in ["--write-baseline base", "--baseline base --engine fast -f jsonl",
                  "--engine both -f html", "--against original -f sarif --progress always"]:
        arguments = ["check", "--max-memory", "6M", *flags.split(), "t"]
        result, alone = run(program, *arguments, "--jobs", "8"), run(PIXVET, *arguments, "-j1")
        assert "ThreadSanitizer" not in result.stderr
        assert (result.returncode, result.stdout) == (alone.returncode, alone.stdout)
        assert alone.returncode in (0, 1)
