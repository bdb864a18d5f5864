"""pixvet rules and pixvet explain, and the manual's page that the first one writes."""
import re

from cli_files import BAD_RULE
from support import ROOT, catalogue, pixvet


def test_rules_and_explain():
    summary = catalogue()[BAD_RULE]["summary"]
    for arguments in (["explain", BAD_RULE], ["rules"], ["rules", "-f", "markdown"]):
        assert summary in pixvet(*arguments).stdout.decode()


def test_the_rule_reference_is_current():
    page = pixvet("rules", "--format", "markdown").stdout.decode()
    assert sorted(re.findall(r"^\| `(.+?)` \|", page, re.M)) == sorted(catalogue())
    current = page == (ROOT / "docs" / "rules.md").read_text()
    assert current, "run: pixvet rules --format markdown > docs/rules.md"
