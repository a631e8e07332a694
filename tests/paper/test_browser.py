"""The report as a reviewer meets it: built by the workflow, and opened in Chromium without a network."""

import hashlib
import json
import re
import shutil

import pytest
from gwbdist.inputs.manifest import BUNDLED_EVENTS, bundled_curve
from gwbdist.paper.figures import FIGURES
from project import Project

playwright = pytest.importorskip("playwright.sync_api", reason="needs playwright; `envs/setup ci` installs it")
BROWSER = shutil.which("chromium") or shutil.which("google-chrome")
pytestmark = [
    pytest.mark.workflow,
    pytest.mark.slow,
    pytest.mark.skipif(not BROWSER, reason="needs Chromium; .ci/install-browser installs it"),
]
EVENTS = "<!--<script x>{x-}<img src=x onerror=alert(1)> $(touch made).csv"
CURVE = "<B>h_max $x$.txt"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("report") / "with space")
    shutil.copy(BUNDLED_EVENTS, project.folder / EVENTS)
    shutil.copy(bundled_curve("A+"), project.folder / CURVE)
    config = {"events": {"file": EVENTS}, "scenarios": {"paper": {"detector": {"noise_curve": CURVE}}}}
    (project.folder / "config/config.yaml").write_text(json.dumps(config), encoding="utf-16")
    project.output = project.run("all", "report")
    project.audit = json.loads((project.folder / "results/audit.json").read_bytes())
    return project


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=BROWSER)


@pytest.fixture
def opened(built, browser):
    trouble = []

    def open_page(file="results/report.html", width=1366, height=768, **options):
        page = browser.new_page(offline=True, viewport={"width": width, "height": height}, **options)
        page.on("pageerror", trouble.append)
        page.on("dialog", trouble.append)
        page.on("request", lambda request: request.url.startswith(("file:", "data:")) or trouble.append(request.url))
        page.goto((built.folder / file).as_uri())
        return page

    yield open_page
    assert trouble == []


def test_the_first_screen(built, opened):
    assert (built.folder / "results/report.html").stat().st_size < 5e6
    page = opened()
    playwright.expect(page.locator("#bottom-line")).to_be_in_viewport(ratio=1)
    assert page.locator("#findings img").count() == len(built.audit["findings"]) >= 3
    for part in ("#standings", "#findings h3"):
        playwright.expect(page.locator(part).first).to_be_in_viewport(ratio=1)
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 500)")
    assert page.locator("#lifetime mfrac").first.bounding_box()["height"] > 25


def test_figures_and_their_tables(built, opened):
    page = opened()
    for name in FIGURES:
        with page.expect_download() as download:
            page.locator(f"#{name} a[download]").first.click()
        assert download.value.path().read_bytes() == (built.folder / f"results/figures/{name}.csv").read_bytes()
        assert page.locator(f"#{name} .links a").count()
        assert page.locator(f"#{name} .corrected").count() == (name != "fig08_snr_histogram")


def test_filters_and_search(built, opened):
    page = opened()

    def shown():
        return page.locator(".claim:visible").evaluate_all("claims => claims.map(claim => claim.id)")

    page.select_option("[name=verdict]", "differs")
    assert shown() == [
        row["id"] for row in built.audit["claims"] if row["verdict"] == "differs" and row["origin"] == "paper"
    ]
    page.select_option("[name=role]", "claim")
    assert len(shown()) == built.audit["headline"]["verdicts"]["differs"]
    page.select_option("[name=consequence]", "statement")
    assert shown() == ["lambert_tail", "lensing_width", "higher_point"]
    page.fill("[name=words]", "JOINT chirp")
    assert shown() == ["higher_point"]
    page.click("#findings a[href='#h_max']")
    playwright.expect(page.locator("#h_max")).to_be_in_viewport()


@pytest.mark.parametrize("width", [360, 1366])
def test_a_claim_leads_to_its_physics_and_the_navigation_stays(opened, width):
    page = opened(width=width)
    page.locator("#lambert_tail").get_by_role("link", name="log_lambert_tail").click()
    playwright.expect(page.locator("#physics details[open] pre")).to_contain_text("lambertw")
    page.locator("nav").get_by_text("Assumptions").click()
    playwright.expect(page.locator("nav")).to_be_in_viewport(ratio=1)
    assert page.locator("#assumptions h2").bounding_box()["y"] > page.locator("nav").bounding_box()["height"]
    assert page.locator("#assumptions tbody tr").count() > 20


def test_the_explorer_meets_rayleigh_only_where_it_should(opened):
    page = opened()

    def gap(*choices):
        """Between the two curves at 5 rms, in the picture's units."""
        for choice in choices:
            page.get_by_label(choice, exact=True).check()
        assert page.locator("polyline:visible").count() == 2
        height = "line => [...line.points].find(point => point.x > 315).y"
        return abs(page.locator(".exact:visible").evaluate(height) - page.locator(".rayleigh").evaluate(height))

    assert gap("50 Hz", "1 yr", "bright sources") < 0.3
    assert gap("none") > 50
    assert gap("1 min", "bright sources") > 50


def test_all_text_is_there_without_javascript_on_a_phone_and_in_print(built, opened):
    total = len(built.audit["claims"])
    plain, phone = opened(java_script_enabled=False), opened(width=360, height=740)
    assert plain.locator(".claim:visible").count() == total
    assert (plain.locator("form:visible").count(), plain.locator("polyline:visible").count()) == (0, 2)
    assert plain.locator("main").text_content() == phone.locator("main").text_content().replace(
        phone.locator("output").text_content(), ""
    )
    phone.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)")
    assert phone.evaluate("document.documentElement.scrollWidth") == 360
    paper = opened(width=690)
    paper.emulate_media(media="print")
    assert paper.locator(".claim:visible").count() == total
    assert paper.evaluate("document.documentElement.scrollWidth") == 690


def test_users_text_stays_text(built, opened):
    page = opened()
    assert not (built.folder / "made").exists()
    assert EVENTS in page.locator("#provenance").inner_text()
    assert hashlib.sha256(BUNDLED_EVENTS.read_bytes()).hexdigest() in page.locator("#provenance").inner_text()
    assert CURVE in page.locator("#abstract").inner_text()


def test_a_claims_own_command_gives_its_value(built, opened):
    command = opened().locator("#bright_coefficient .command").inner_text().split()
    value = float(re.search(r"(?m)^value +(\S+)", built.run(command=command))[1])
    stored = next(row["value"] for row in built.audit["claims"] if row["id"] == "bright_coefficient")
    assert value == pytest.approx(stored, rel=1e-6, abs=0)


def test_snakemakes_own_report(built, opened):
    assert "Unknown target name" not in built.run("--report", command=["snakemake"])
    page = opened("report.html")
    playwright.expect(page.get_by_text("conclusions of the abstract")).to_be_attached()
    assert "Unknown target name" not in page.content()
    page.locator("nav").get_by_text("Figures").click()
    playwright.expect(page.locator("nav tr", has_text=re.compile(r"Fig\. \d\d"))).to_have_count(len(FIGURES))
