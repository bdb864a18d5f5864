"""The manual hangs together: its links lead somewhere, and the README shows what pixvet prints."""
import re

import pytest

from support import ROOT, pixvet

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def local_links(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text()):
        yield (page.parent / path).resolve() if path else page, anchor


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    assert [(target, anchor) for target, anchor in local_links(page)
            if not target.exists() or anchor and anchor not in anchors(target)] == []


def test_the_readme_lists_every_page():
    assert {target for target, _ in local_links(PAGES[0])} >= set(PAGES[1:])


def test_the_readme_shows_a_real_finding():
    path, shown = re.search(r"\$ \./dev run (\S+)\n(.*?)```", PAGES[0].read_text(), re.S).groups()
    assert pixvet("check", "--no-config", path, cwd=ROOT).stdout.decode() == shown
