"""Copies every command's --help into the man page and docs/options.md.

usage: update_reference.py [--check] PIXVET
"""
import argparse
import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
MAN_PAGE = HERE / "pixvet.1"
OPTIONS_PAGE = HERE.parents[2] / "docs" / "options.md"
OPTION = re.compile(r"^ +((?:-., )?--[a-z-]+)(?: (\S+))?\s\s+(.*)", re.MULTILINE)
INTRODUCTION = """# Options

Each command's `--help`. [The command](command.md) explains them. To refresh this page and the man
page, run `python3 validator/cli/share/update_reference.py build/test/validator/cli/pixvet`.
"""


def read_help(pixvet: str) -> dict[str, str]:
    def run(*arguments: str) -> str:
        return subprocess.check_output([pixvet, *arguments], text=True)

    listing = run("--help").split("Commands:\n")[1].split("\n\n")[0]
    names = [line.split()[0] for line in listing.splitlines()]
    return {name: run(name, "--help") for name in names if name != "help"}


def roff(text: str) -> str:
    text = text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq")
    return re.sub(r"^\.", r"\\&.", text, flags=re.MULTILINE)


def man_section(help_text: str) -> str:
    usage, *paragraphs = help_text.strip().split("\n\n")
    lines = [".SS " + roff(usage.removeprefix("Usage: "))]
    for paragraph in paragraphs:
        options = OPTION.findall(paragraph)
        if paragraph.startswith("General:"):
            continue
        if len(lines) > 1:
            lines.append(".PP")
        lines.append(roff(paragraph.splitlines()[0] if options else paragraph))
        for name, value, summary in options:
            shown_value = f" \\fI{roff(value)}\\fR" if value else ""
            lines += [".TP", f"\\fB{roff(name)}\\fR{shown_value}", roff(summary)]
    return "\n".join(lines) + "\n"


def man_page(helps: dict[str, str]) -> str:
    before, begin, rest = MAN_PAGE.read_text().partition("by update_reference.py\n")
    after = rest[rest.index('.\\" END generated'):]
    return before + begin + "".join(map(man_section, helps.values())) + after


def options_page(helps: dict[str, str]) -> str:
    sections = [f"\n## {name}\n\n```\n{text}```\n" for name, text in helps.items()]
    return INTRODUCTION + "".join(sections)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="fail instead of writing")
    parser.add_argument("pixvet")
    arguments = parser.parse_args()
    helps = read_help(arguments.pixvet)
    for path, text in [(MAN_PAGE, man_page(helps)), (OPTIONS_PAGE, options_page(helps))]:
        if not arguments.check:
            path.write_text(text)
        elif path.read_text() != text:
            sys.exit(f"{path} is out of date; run: python3 {__file__} {arguments.pixvet}")


if __name__ == "__main__":
    main()
