"""Generates the extreme inputs, and judges pixvet's reports on them."""
import json
import subprocess
from pathlib import Path
from typing import NamedTuple, Optional

from support import BUILD, PIXVET

ADDRESS_SPACE = 4 << 30
LARGEST_REPORT = 1_000_000
LIMIT_PREFIX = "tool/limit-"


class Input(NamedTuple):
    path: Path
    rule: Optional[str]  # The one rule that it must give.
    count: int

    @property
    def verdict(self) -> str:
        if not self.rule:
            return "valid"
        return "undecided" if self.rule.startswith("tool/") else "invalid"


def generate(folder: Path, divisor: int, *names: str) -> list[Input]:
    """All inputs, or the named ones, at 1/divisor of their full size."""
    command = [str(BUILD / "corpus" / "make-extreme"), str(folder), str(divisor), *names]
    rows = [line.split("\t") for line in subprocess.check_output(command, text=True).splitlines()]
    return [Input(folder / name, None if rule == "-" else rule, int(count))
            for name, rule, count in rows]


def capped_check(path: Path, engine: str, report: Path,
                 address_space: int = ADDRESS_SPACE) -> list[str]:
    """The command that checks a file in so many bytes, and writes the JSON report to another."""
    return ["sh", "-c", f'ulimit -v {address_space >> 10} && exec "$@" >"$0"', str(report),
            str(PIXVET), "check", "--engine", engine, "--format", "json", str(path)]


def problems(expected: Input, status: int, report: Path) -> list[str]:
    """What is wrong with an exit status and report; nothing if they are right."""
    wanted_status = {"valid": 0, "invalid": 1, "undecided": 2}[expected.verdict]
    if status not in (0, 1, 2):
        return [f"exit status {status}"]
    record, = json.loads(report.read_bytes())["files"]
    counts = dict(record.get("omitted") or {})
    for finding in record["findings"]:
        counts[finding["rule"]] = counts.get(finding["rule"], 0) + 1
    found = []
    if (record["verdict"], status) != (expected.verdict, wanted_status):
        found.append(f"{record['verdict']} with exit status {status}, not {expected.verdict}")
    if counts != ({expected.rule: expected.count} if expected.rule else {}):
        found.append(f"findings {counts}")
    for finding in record["findings"]:
        flag = finding["rule"].replace(LIMIT_PREFIX, "--max-")
        if finding["rule"].startswith(LIMIT_PREFIX) and flag not in finding["message"]:
            found.append(f"the refusal does not name {flag}")
    if report.stat().st_size >= LARGEST_REPORT:
        found.append(f"a report of {report.stat().st_size} bytes")
    return found
