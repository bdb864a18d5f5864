"""Fixtures shared by all tests. ./dev test builds first, then runs pytest."""
import os
from pathlib import Path

import pytest

from support import SHARED_DATA


def pytest_addoption(parser):
    parser.addoption("--full", action="store_true", help="also run the exhaustive tests")


def pytest_configure(config):
    config.addinivalue_line("markers", "full: too slow for every run; needs --full")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--full"):
        config.hook.pytest_deselected(items=[i for i in items if i.get_closest_marker("full")])
        items[:] = [i for i in items if not i.get_closest_marker("full")]


@pytest.fixture(scope="session")
def shared_data() -> Path:
    """The outside test files. They may be absent anywhere but in CI."""
    if not SHARED_DATA.is_dir():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{SHARED_DATA} is absent")
    return SHARED_DATA


@pytest.fixture
def here(tmp_path, monkeypatch) -> Path:
    """An empty working directory, at the top of a repository so that no .pixvet.ini is found."""
    (tmp_path / ".git").mkdir()
    monkeypatch.chdir(tmp_path)
    return tmp_path
