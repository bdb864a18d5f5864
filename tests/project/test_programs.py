"""Runs the C test programs that are registered with meson."""
import json

import pytest

from support import BUILD, run


def registered_programs():
    for test in json.loads((BUILD / "meson-info" / "intro-tests.json").read_text()):
        slow = any(suite.endswith(":full") for suite in test["suite"])
        yield pytest.param(test, id=test["name"], marks=[pytest.mark.full] if slow else [])


@pytest.mark.parametrize("test", registered_programs())
def test_program(test):
    run(*test["cmd"], cwd=BUILD)
