"""The package is imported from the build directory, here and in the processes that tests start."""
import sys

import pytest

from support import BUILD

PACKAGE_FOLDER = str(BUILD / "validator" / "python")
sys.path.insert(0, PACKAGE_FOLDER)


@pytest.fixture(autouse=True)
def package_in_child_processes(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", PACKAGE_FOLDER)
