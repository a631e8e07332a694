import re
import shlex

import pytest
from gwbdist.cli import main
from gwbdist.manual.config_reference import config_reference
from gwbdist.paths import ROOT

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", ["README.md", "docs/tutorial.md", "docs/bands.md", "docs/architecture.md"])
def test_the_code_runs_and_prints_what_the_page_says(page, tmp_path, monkeypatch, capsys):
    """A line that prints may end in a comment with its output."""
    monkeypatch.chdir(tmp_path)
    code = "\n".join(re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL))
    exec(code, {})
    printed = capsys.readouterr().out.splitlines()
    assert printed
    assert printed == re.findall(r"(?m)^print\(.*\)  # (.*)$", code)


def test_the_tutorials_commands_run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    commands = re.findall(r"(?m)^gwbdist (.*)$", (ROOT / "docs/tutorial.md").read_text(encoding="utf-8"))
    for command in commands:
        main(shlex.split(command))
    assert len(list(tmp_path.glob("*.png"))) == 2 and "warning" not in capsys.readouterr().err.lower()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    def exists(file, anchor):
        target = page.parent / file if file else page
        if not (anchor and target.exists()):
            return target.exists()
        headings = re.findall(r"(?m)^#+ (.*)$", target.read_text(encoding="utf-8"))
        return anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]

    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not exists(*link)] == []


def test_the_config_reference_is_current():
    assert (ROOT / "docs/config.md").read_text(encoding="utf-8") == config_reference()


def test_the_config_reference_describes_optional_groups_and_spells_values_as_yaml():
    page = config_reference()
    assert "ET+2CE" in page.partition("| `detector.network` |")[2].partition("\n")[0]
    assert "| `hardening` |" in page
    assert "`False`" not in page


def test_the_readmes_quick_commands_do_not_warn(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    commands = re.findall(r"(?m)^gwbdist ((?:pdf|omega) .*)$", (ROOT / "README.md").read_text(encoding="utf-8"))
    for command in commands:
        main(shlex.split(command))
    assert len(list(tmp_path.glob("*.png"))) == 3 and "warning" not in capsys.readouterr().err.lower()
