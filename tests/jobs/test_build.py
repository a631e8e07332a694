"""Everything that needs a whole build. The tests share one, and those that change it come last."""

import csv
import json
import os
import shutil
import signal
import time

import pytest
from gwbdist.inputs.manifest import bundled_curve
from gwbdist.paper.figures import FIGURES
from loopback import Loopback, Reply, gwosc_csv, gwosc_events
from project import Project

pytestmark = pytest.mark.workflow
RESULTS = ("figures/**/*.p[dn][fg]", "results/**/*.csv", "results/**/*.json", "results/**/*.npz")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("build") / "with space")
    project.output = project.run("--cores", 2, command=["snakemake"])
    project.results = project.contents(*RESULTS)
    return project


def test_the_default_target(built):
    for name in FIGURES:
        assert built.results[f"figures/{name}.pdf"].startswith(b"%PDF")
        assert built.results[f"figures/{name}.png"].startswith(b"\x89PNG")
        header = next(csv.reader(built.results[f"results/figures/{name}.csv"].decode().splitlines()))
        assert all(column.endswith("]") for column in header)
    assert all("format_version" in json.loads(data) for name, data in built.results.items() if name.endswith(".json"))
    ledger = list(csv.DictReader(built.results["results/audit.csv"].decode().splitlines()))
    assert all(row["id"] and row["where"] and row["tolerance_reason"] and row["explanation"] for row in ledger)
    assert "differs" in {row["verdict"] for row in ledger}
    assert "warning in" not in built.output


def test_no_job_needs_a_gigabyte(built):
    tables = built.contents("benchmarks/**/*.tsv").values()
    peaks = [next(csv.DictReader(data.decode().splitlines(), delimiter="\t"))["max_rss"] for data in tables]
    assert 50 < max(float(peak) for peak in peaks if peak != "NA") < 1000


def test_a_second_run_does_nothing(built):
    assert "Nothing to be done" in built.run()


@pytest.mark.parametrize(
    ("file", "rerun", "kept"),
    [
        ("workflow/gwbdist/plots/style.py", {*FIGURES}, {"population_grid", "source_counts", "mode_distribution"}),
        ("workflow/gwbdist/statistics/term.py", {"mode_distribution", "ledger"}, {"population_grid", "snr_fit"}),
        ("workflow/gwbdist/waveforms/waveform.py", {"population_grid", "fig04_energy_spectrum"}, {"snr_fit"}),
        ("data/gwtc3_snr.csv", {"snr_fit", "fig08_snr_histogram", "ledger"}, {"source_counts", "fig01_source_density"}),
        ("data/noise/aplus.txt", {"source_counts", "fig06_short_observations"}, {"population_grid", "snr_fit"}),
    ],
)
def test_a_changed_file_reruns_what_depends_on_it(built, file, rerun, kept):
    with built.edited(file, "\n# a change\n"):
        pending = built.pending()
    assert rerun <= pending
    assert not kept & pending


@pytest.mark.parametrize(
    ("setting", "rerun", "kept"),
    [
        ("subtraction.snr_threshold=8", {"source_counts", "fig05_distributions"}, {"population_grid", "snr_fit"}),
        ("events.snr_threshold=13", {"snr_fit", "ledger"}, {"population_grid", "source_counts"}),
        ("scenarios.toy.population.rate=10", {"population_grid", "fig01_source_density"}, {"fig04_energy_spectrum"}),
    ],
)
def test_a_changed_parameter_reruns_what_depends_on_it(built, setting, rerun, kept):
    pending = built.pending("--config", setting)
    assert rerun <= pending
    assert not kept & pending


def test_verify_passes_and_can_fail(built):
    assert "agree with the reference" in built.run("verify")
    reference = json.loads((built.folder / "data/reference.json").read_bytes())
    reference["numbers"]["audit: total_sources"] *= 1.001
    (built.folder / "other.json").write_text(json.dumps(reference))
    output = built.run("verify", "--config", "verify.reference=other.json", succeeds=False)
    assert "1 numbers drifted" in output
    assert "audit: total_sources: 7.7" in output


@pytest.mark.slow
def test_a_killed_build_on_one_core_ends_with_the_same_bytes(built, tmp_path):
    other = Project(tmp_path)
    process = other.start("--cores", 1)
    while not list(tmp_path.glob("logs/source_counts/*/*.log")) and process.poll() is None:
        time.sleep(0.02)
    os.killpg(process.pid, signal.SIGKILL)
    process.communicate()
    assert process.returncode == -signal.SIGKILL
    other.run("--cores", 1)
    results = other.contents(*RESULTS)
    assert results.keys() == built.results.keys()
    assert [name for name, data in results.items() if data != built.results[name]] == []


@pytest.mark.slow
def test_verify_names_the_events_that_gwosc_has_revised(built):
    events = [event._replace(snr=12.7) if event.name == "GW151226" else event for event in gwosc_events()]
    with Loopback() as server:
        config = ["source=download", f"download.events_url={server.serve('/revised/', gwosc_csv(events))}"]
        config += [f"download.noise_curve_url={server.serve('/curve', bundled_curve('A+').read_bytes())}"]
        assert "GWOSC has revised GW151226 (SNR 13.1 → 12.7), which moves" in built.run("verify", "--config", *config)
    shutil.rmtree(built.folder / "results/downloads")


@pytest.mark.slow
def test_downloads_give_the_same_figures_and_a_failure_keeps_them(built):
    with Loopback() as server:
        events = server.serve("/eventapi/csv/GWTC/", Reply(status=500), gwosc_csv(), Reply(status=404))
        curve = server.serve("/AplusDesign.txt", bundled_curve("A+").read_bytes())
        config = ["--config", "source=download", f"download.events_url={events}", f"download.noise_curve_url={curve}"]
        built.run("figures", *config)
        downloads = built.contents("results/downloads/*")
        assert len(downloads) == 4
        assert all(data == built.results[name] for name, data in built.contents("figures/fig*").items())
        assert json.loads((built.folder / "results/snr_fit.json").read_bytes())["n_rows"] > 40

        output = built.run("figures", "--forcerun", "download_events", *config, succeeds=False)
    assert "404" in output.split("error: ")[-1]
    assert "Traceback" not in output
    assert built.contents("results/downloads/*") == downloads
