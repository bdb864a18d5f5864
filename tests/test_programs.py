"""Runs the C test programs that are registered with meson."""
import json
import os
import subprocess

import pytest

from support import BUILD


def registered_programs():
    for test in json.loads((BUILD / "meson-info" / "intro-tests.json").read_text()):
        slow = any(suite.endswith(":full") for suite in test["suite"])
        yield pytest.param(test, id=test["name"], marks=[pytest.mark.full] if slow else [])


@pytest.mark.parametrize("test", registered_programs())
def test_program(test):
    result = subprocess.run(test["cmd"], cwd=test["workdir"] or BUILD, text=True, errors="replace",
                            env={**os.environ, **test["env"]}, capture_output=True)
    if result.returncode == 77:
        pytest.skip(result.stdout + result.stderr)
    assert result.returncode == 0, result.stdout + result.stderr
