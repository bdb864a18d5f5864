"""The page is built once. Every test ends by showing that it made no request and no error."""
import sys

import pytest

from chromium import headless_chromium, set_screen
from support import ROOT, run
from web_page import WebPage


@pytest.fixture(scope="session")
def html(tmp_path_factory):
    folder = tmp_path_factory.mktemp("web")
    run(sys.executable, ROOT / "validator" / "web" / "build.py", folder)
    return folder / "pixvet.html"


@pytest.fixture(scope="session")
def driver(tmp_path_factory):
    with headless_chromium(tmp_path_factory.mktemp("profile")) as chromium:
        yield chromium


@pytest.fixture
def page(driver, html, tmp_path):
    set_screen(driver)
    opened = WebPage(driver, html, tmp_path)
    yield opened
    assert opened.console() == []
    assert opened.requests() == []
