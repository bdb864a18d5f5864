"""The walkthrough in docs/adding-a-rule.md still works as it is written."""
import os
import re
import shutil
import sys

import pytest

from support import ROOT, run

PAGE = (ROOT / "docs" / "adding-a-rule.md").read_text()


def blocks(language):
    return "".join(re.findall(rf"```{language}\n(.*?)```", PAGE, re.S))


def test_the_changes_apply():
    assert blocks("diff").count("+++ ") == 4
    run("patch", "--dry-run", "--fuzz=0", "-p1", input=blocks("diff"), cwd=ROOT)


@pytest.mark.full
def test_the_commands_give_the_rule(tmp_path):
    copy = tmp_path / "copy"
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns("build", ".git", "node_modules"))
    run("patch", "--fuzz=0", "-p1", input=blocks("diff"), cwd=copy)
    run("meson", "setup", "build/test", "--buildtype=plain", "-Dtests=true", cwd=copy)
    assert blocks("text") in run("bash", "-ec", blocks("sh"), cwd=copy)
    run(sys.executable, "-m", "pytest", "tests/spec-tables/test_ledger.py", cwd=copy,
        env={**os.environ, "PIXVET_BUILD": str(copy / "build" / "test")})
