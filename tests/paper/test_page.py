"""The report's text, without a build or a browser."""

import html
import re
import shutil
from xml.etree import ElementTree

import pytest
from audited import RELEASED, rows, standard_audit
from gwbdist.inputs.storage import plain, read_json
from gwbdist.manual import audit_pages as manual
from gwbdist.paper.audit import explorer, pictures
from gwbdist.paper.audit.notes import derivations, notes, sources
from gwbdist.paper.report import typeset
from gwbdist.paper.report.captions import CAPTIONS
from gwbdist.paper.report.closing import closing_lines
from gwbdist.paper.report.excerpt import definition, excerpts
from gwbdist.paper.report.markup import as_markdown
from gwbdist.paper.report.page import Shown, report_page
from gwbdist.paper.report.pages import ledger_page
from gwbdist.paper.report.verdicts import overview
from gwbdist.paths import ROOT
from PIL import Image
from scenarios import background

HOSTILE = "</script><img src=x onerror=alert(1)> {{ 7*7 }}"


@pytest.fixture(scope="module")
def render(tmp_path_factory):
    folder = tmp_path_factory.mktemp("page")
    Image.new("RGB", (8, 8)).save(image := folder / "figure.png")
    for name in "ab":
        (folder / name).write_text(name)
    same, other = Shown(image, folder / "a"), Shown(image, folder / "b")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(explorer, "PANELS", [50.0])
        patch.setattr(explorer, "DURATIONS", {"1 min": 60.0})
        table, facts = explorer.explorer(background("paper"))
    studies = pictures.findings(background("paper"), standard_audit()), (table, plain(facts))
    provenance = {"commit": "", "python": "", "packages": {}, "inputs": [{"file": HOSTILE, "sha256": "", "origin": ""}]}
    figures = {name: same for name in CAPTIONS if name != "sensitivity"}
    corrected = {"fig04_energy_spectrum": same, "fig10_magnification": other}
    return lambda audit: report_page(audit, figures, corrected, *studies, provenance, same.table)


def test_every_link_leads_somewhere_and_users_text_stays_text(render):
    audit = standard_audit()
    page = render(audit | {"claims": [row | {"conditions": HOSTILE, "effect": HOSTILE} for row in audit["claims"]]})
    anchors = re.findall(r' id="([^"]+)"', page)
    assert len(anchors) == len(set(anchors))
    assert rows().keys() <= set(re.findall(r'href="#([^"]+)"', page)) <= set(anchors)
    assert "<img src=x" not in page and page.count("</script>") == 1 and HOSTILE in html.unescape(page)
    assert re.findall(r'download="(\w+)_corrected', page) == ["fig10_magnification"]


@pytest.mark.parametrize("release", ["7ba08f0", "96ab446"])
def test_an_audit_that_a_release_wrote_opens_whole(render, tmp_path, release):
    old = read_json(stored := ROOT / "tests/released" / release / "stored/audit.json")
    page, text = render(old), as_markdown(overview(old))
    assert all(f'id="{row["id"]}"' in page for row in old["claims"])
    assert page.count('<article class="slip"') == len(old["slips"])
    assert all(html.escape(row["explanation"]) in ledger_page(old) for row in old["claims"])
    head = old.get("headline", {"claims": len(old["claims"]), "verdicts": old["counts"]})
    counts = f"Of {head['claims']} claims, {head['verdicts']['reproduced']} are reproduced"
    assert counts in page and counts in text and "independently" not in text
    (tmp_path / "results").mkdir()
    shutil.copy(stored, tmp_path / "results")
    assert counts in " ".join(closing_lines(tmp_path))


def test_an_installed_environment_is_not_counted_among_the_results(tmp_path):
    for name in ("popstock.json", "paper/grid.npz", "environment/pyvenv.cfg", "environment/lib/module.py"):
        (file := tmp_path / "results" / name).parent.mkdir(parents=True, exist_ok=True)
        file.touch()
    assert closing_lines(tmp_path) == ["Made 2 files in results/."]


def test_the_closing_lines_say_what_to_open(tmp_path):
    assert closing_lines(tmp_path) == ["Nothing in figures/ or results/ had to be made."]
    (tmp_path / "results").mkdir()
    shutil.copy(RELEASED, tmp_path / "results")
    assert "audit.csv" in closing_lines(tmp_path)[-1]
    (tmp_path / "results/report.html").touch()
    made, *_, last = closing_lines(tmp_path)
    assert (made, last) == ("Made 2 files in results/.", f"Open {tmp_path / 'results/report.html'}.")
    (tmp_path / "results/audit.json").write_text("{")
    assert "is damaged" in closing_lines(tmp_path)[-1]


def test_the_readme_and_the_manual_lead_with_the_same_findings():
    lead = manual.headline(standard_audit())
    assert len(lead.split()) < 180
    titles = [finding["title"] for finding in standard_audit()["findings"]]
    assert re.findall(r"(?m)^\d\. (.*)\.$", lead) == titles[:-3] and "Another 3 findings" in lead
    assert re.findall(r"\*\*(.*)\.\*\*", as_markdown(overview(standard_audit()))) == titles


def test_the_page_keeps_our_targets_from_the_papers_numbers_and_shows_the_physics(render):
    page = render(standard_audit())
    card = re.search(r'id="lambert_tail".*?</article>', page, re.DOTALL)[0]
    assert "<dt>The paper prints</dt><dd>no number</dd>" in card and "<dd>within 0.3 of 0</dd>" in card
    assert 'href="#code-statistics.asymptotics.log_lambert_tail"' in card and "lambertw(argument, -1)" in page
    for name in {name for source in sources().values() for name in source.physics}:
        assert name.replace(":", ".").rpartition(".")[2] in "".join(text for _, text in definition(name).lines[:3])


def test_all_formulas_are_well_formed_mathml():
    formulas = [typeset.formula(latex) for note in notes().values() for latex in note.formulas]
    for markup in formulas + [typeset.step(line) for lines in derivations().values() for line in lines]:
        assert not set("\\{}$^_") & set("".join(ElementTree.fromstring(f"<p>{markup}</p>").itertext())), markup


def test_no_symbol_is_left_as_raw_text():
    for row in rows().values():
        for key in (
            "statement",
            "explanation",
            "effect",
            "conditions",
            "control",
            "tolerance_reason",
            "reading",
            "paper_says",
            "title",
        ):
            words = re.sub("<code>.*?</code>|<math.*?</math>", "", typeset.prose(row[key]))
            assert not set("^_") & set(words), row[key]
    assert typeset.prose("`h_max <b>.txt`") == "<code>h_max &lt;b&gt;.txt</code>"


def test_each_excerpt_is_the_code_of_its_claim():
    for name, row in rows().items():
        parts = excerpts(row["code"])
        assert parts, name
        for part in parts:
            lines = (ROOT / part.file).read_text(encoding="utf-8").splitlines()
            assert all(lines[number - 1] == text for number, text in part.lines)
    shown = "\n".join(text for part in excerpts(rows()["h_max"]["code"]) for _, text in part.lines)
    assert "threshold_edge(background, 60.0)" in shown and "_coefficient" not in shown
    assert excerpts("workflow/gwbdist/paper/audit/claims/lensing.py:1") == excerpts("") == []
