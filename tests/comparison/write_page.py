"""Writes docs/comparison.md: other tools on the corpus, as scored by pixvet suite."""
import json
import re
import shlex
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "support"))
from support import BUILD, PIXVET, ROOT  # noqa: E402 (needs the path above)

PROGRAMS = {"libpng-decoder": BUILD / "tests" / "comparison" / "libpng-decoder"}
NAMED_PER_CAUSE = 3

Json = dict[str, Any]


@dataclass(frozen=True)
class Tool:
    name: str
    only: str
    command: str
    version_flag: str
    options: tuple[str, ...] = ()


TOOLS = [
    Tool("pngcheck", "png", "pngcheck -q {in}", "-h"),
    Tool("libpng", "png", "libpng-decoder {in}", "--version", ("--from-stdout",)),
    Tool("webpinfo", "webp", "webpinfo -diag -bitstream_info -quiet {in}", "-version"),
    Tool("dwebp", "webp", "dwebp -quiet {in} -pam -o {out}", "-version"),
]

INTRODUCTION = """\
# Other tools on our corpus

How pngcheck, libpng, webpinfo and dwebp fare under [`pixvet suite`](codecs.md). This page is
written by `python3 tests/comparison/write_page.py`, after `./dev test` has built the programs.

**The [corpus](corpus.md) is our own and model-labelled.** pixvet was developed against it, so its
own perfect score shows little. The corpus has a file for each rule, however rare the fault, so
these rates are not those of real files.

A tool refuses a file only by its exit status: a warning followed by status 0 counts as acceptance.
libpng and dwebp are decoders, which are free to accept most invalid files; that is no fault of
theirs. libpng runs through `tests/comparison/libpng_decoder.c`, with its default error handling.
dwebp does not decode animations, by design, and neither decoder is scored on them. Some valid
files are legal but unusual on purpose.
"""


def words(tool: Tool) -> list[str]:
    program, *arguments = tool.command.split()
    return [str(PROGRAMS.get(program, program)), *arguments]


def version(tool: Tool) -> str:
    said = subprocess.run([words(tool)[0], tool.version_flag], capture_output=True, text=True)
    found = re.search(r"\d+\.\d+\.\d+", said.stdout + said.stderr)
    if not found:
        sys.exit(f"{tool.name} does not tell its version")
    return found.group()


def suite_arguments(tool: Tool, command: str) -> list[str]:
    return ["suite", "--only", tool.only, *tool.options, "--decoder", command]


def scorecard(tool: Tool) -> Json:
    arguments = suite_arguments(tool, shlex.join(words(tool)))
    result = subprocess.run([PIXVET, *arguments, "--format=json"], stdout=subprocess.PIPE)
    if result.returncode not in (0, 1):
        sys.exit(f"{tool.name} could not be scored")
    card: Json = json.loads(result.stdout)
    return card


def all_cases(card: Json) -> list[Json]:
    return [case for clause in card["clauses"] for case in clause["cases"]]


def passed(cases: list[Json], verdict: str) -> tuple[int, int]:
    """How many of the cases with this verdict passed, and how many were run."""
    outcomes = Counter(case["outcome"] for case in cases if case["verdict"] == verdict)
    return outcomes["passed"], sum(outcomes.values()) - outcomes["skipped"]


def table(headings: list[str], rows: list[list[str]]) -> str:
    lines = ["| " + " | ".join(cells) + " |" for cells in [headings, *rows]]
    return "\n".join([lines[0], "|" + "---|" * len(headings), *lines[1:]]) + "\n"


def totals(cards: dict[Tool, Json]) -> str:
    rows = []
    for tool, card in cards.items():
        summary = card["summary"]
        right, valid = passed(all_cases(card), "valid")
        caught, invalid = passed(all_cases(card), "invalid")
        rows.append([f"{tool.name} {version(tool)}", f"{right} of {valid}", str(summary["refused"]),
                     str(summary["wrong-pixels"]) if card["compares_pixels"] else "not compared",
                     f"{caught} of {invalid} ({caught / invalid:.0%})", str(summary["accepted"]),
                     str(summary["crash"] + summary["hang"])])
    commands = "".join(f"    pixvet {shlex.join(suite_arguments(tool, tool.command))}\n"
                       for tool in cards)
    return "## Totals\n\n" + table(
        ["Tool", "Valid: passed", "Valid: refused", "Wrong pixels", "Invalid: refused",
         "Accepted where refusal is required", "Crashed or hung"], rows) + "\n" + commands


def by_clause(cards: dict[Tool, Json], only: str, title: str) -> str:
    tools = [tool for tool in cards if tool.only == only]
    rows = []
    # A tool's failures on valid files can add clauses that the other's scorecard lacks.
    by_url = [{entry["clause"]["url"]: entry for entry in cards[tool]["clauses"]} for tool in tools]
    for url, entry in by_url[0].items():
        total = passed(entry["cases"], "invalid")[1]
        if total:
            counts = [passed(entries[url]["cases"], "invalid") for entries in by_url]
            name = "[{spec} {section}]({url}) {title}".format(**entry["clause"])
            rows.append([name, str(total), *(
                str(caught) if run == total else f"{caught} of {run}" for caught, run in counts)])
    return f"## Invalid {title} files refused, by clause\n\n" + table(
        ["Clause", "Files", *(tool.name for tool in tools)], rows)


def failures(cards: dict[Tool, Json]) -> str:
    rows = []
    for tool, card in cards.items():
        for entry in card["clauses"]:
            for outcome in "wrong-pixels", "refused", "crash", "hang", "accepted":
                names = [f"`{c['name']}`" for c in entry["cases"] if c["outcome"] == outcome]
                more = len(names) - NAMED_PER_CAUSE
                if names:
                    rows.append([tool.name, "{spec} {section}".format(**entry["clause"]), outcome,
                                 ", ".join(names[:NAMED_PER_CAUSE])
                                 + (f" and {more} more" if more > 0 else "")])
    return "## Failures\n\n" + table(["Tool", "Clause", "Outcome", "Cases"], rows)


def main() -> None:
    cards = {tool: scorecard(tool) for tool in TOOLS}
    sections = [INTRODUCTION, totals(cards), by_clause(cards, "png", "PNG"),
                by_clause(cards, "webp", "WebP"), failures(cards)]
    (ROOT / "docs" / "comparison.md").write_text("\n".join(sections))


if __name__ == "__main__":
    main()
