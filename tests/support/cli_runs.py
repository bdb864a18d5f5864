"""Runs the command, and reads what came of it."""
import json

from support import pixvet


def outcome(*arguments, **options) -> tuple:
    """The exit status of `pixvet check`, and its records by path."""
    result = pixvet("check", "--format", "jsonl", *arguments, timeout=60, **options)
    records = map(json.loads, result.stdout.splitlines())
    return result.returncode, {record["path"]: record for record in records}


def rules(record: dict) -> list:
    return [finding["rule"] for finding in record["findings"]]


def waived(record: dict) -> list:
    return [finding.get("waived", False) for finding in record["findings"]]


def refusal(*arguments, **options) -> str:
    """The message of a run that must end with status 2."""
    result = pixvet(*arguments, timeout=60, **options)
    assert result.returncode == 2, result
    return result.stderr.decode()
