"""Fixtures shared by all tests. ./dev test builds first, then runs pytest."""
import os
import signal
from pathlib import Path

import pytest

from support import SHARED_DATA, TIME_DECODERS


def pytest_addoption(parser):
    parser.addoption("--full", action="store_true", help="also run the exhaustive tests")


def pytest_configure(config):
    config.addinivalue_line("markers", "full: too slow for every run; needs --full")
    # A shell's & and nohup ignore these, and the programs that tests interrupt would inherit that.
    for number in (signal.SIGINT, signal.SIGQUIT, signal.SIGHUP):
        if signal.getsignal(number) == signal.SIG_IGN:
            signal.signal(number, lambda *_: None)  # a handler, unlike SIG_IGN, ends at exec


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--full"):
        config.hook.pytest_deselected(items=[i for i in items if i.get_closest_marker("full")])
        items[:] = [i for i in items if not i.get_closest_marker("full")]


def outside(path: Path) -> Path:
    """Without the folder of outside files a test skips. With it, every part is required."""
    if not SHARED_DATA.parent.exists():
        pytest.skip(f"{SHARED_DATA.parent} is absent")
    assert path.exists(), f"{path} is absent"
    return path


@pytest.fixture(scope="session")
def shared_data() -> Path:
    """The outside test files."""
    return outside(SHARED_DATA)


@pytest.fixture(scope="session")
def section_lists() -> Path:
    """The folder with the lists of the specifications' sections."""
    return outside(SHARED_DATA.parent / "spec-notes")


@pytest.fixture(scope="session")
def benchmark_programs() -> None:
    """A build has them only with libdeflate and glibc, and with no sanitizer."""
    if not TIME_DECODERS.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{TIME_DECODERS} is absent")


@pytest.fixture
def here(tmp_path, monkeypatch) -> Path:
    """An empty working directory, at the top of a repository so that no .pixvet.ini is found."""
    (tmp_path / ".git").mkdir()
    monkeypatch.chdir(tmp_path)
    return tmp_path
