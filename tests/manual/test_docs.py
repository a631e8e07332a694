import re

import pytest
from gwbdist.manual.config_reference import config_reference
from gwbdist.paths import ROOT

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    def exists(file, anchor):
        target = page.parent / file if file else page
        if not (anchor and target.exists()):
            return target.exists()
        headings = re.findall(r"(?m)^#+ (.*)$", target.read_text(encoding="utf-8"))
        return anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]

    text = re.sub(r"(?s)```.*?```|\$[^$]*\$", "", page.read_text(encoding="utf-8"))
    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text)
    assert [link for link in links if not exists(*link)] == []


def test_the_config_reference_is_current():
    assert (ROOT / "docs/config.md").read_text(encoding="utf-8") == config_reference()


def test_the_config_reference_describes_optional_groups_and_spells_values_as_yaml():
    page = config_reference()
    assert "ET+2CE" in page.partition("| `detector.network` |")[2].partition("\n")[0]
    assert "| `hardening` |" in page
    assert "`False`" not in page
