"""The targets that need no whole build."""

import re

import numpy as np
import pytest
from gwbdist.inputs.storage import read_json, read_table
from loopback import Event, Loopback, Reply, gwosc_csv, gwosc_events
from project import Project

pytestmark = pytest.mark.workflow


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def test_a_bad_config_stops_before_any_job(project):
    output = project.run("--config", "sorce=download", succeeds=False)
    assert output.strip().splitlines()[0] == "error: sorce: unknown key; did you mean 'source'?"
    assert not (project.folder / "results").exists()


@pytest.mark.slow
def test_a_scenario_has_figures_of_its_own(project):
    project.configure(scenarios={"mine": {"base": "corrected", "detector": {"noise_curve": "ET-D"}}})
    project.run("figures/scenarios/mine/fig04_energy_spectrum.png")
    assert read_json(project.folder / "results/scenarios/mine/fig04_energy_spectrum.json")["detector"] == "ET-D"
    planned = re.findall(r"(?m)^ +output: (figures/\S+),", project.run("--dry-run", "figures_mine"))
    assert len(planned) == 9
    assert all(path.startswith("figures/scenarios/mine/") for path in planned)


@pytest.mark.slow
def test_latest_is_fetched_again_or_says_how_old_it_is(project):
    def run():
        output = project.run("latest", "--config", f"download.events_url={url}")
        return output, read_json(project.folder / "results/latest/summary.json")

    with Loopback() as server:
        later = gwosc_csv([*gwosc_events(), Event("GW250114_082203", 77.0, "GWTC-5.0")])
        url = server.serve("/GWTC/", gwosc_csv(), later, Reply(status=404))
        (output, first), pinned = run(), project.contents("results/downloads/*")
        assert f"fetched on {first['fetched'][:10]}; its newest event is GW230830_030303" in output
        assert run()[1]["n_events"] == first["n_events"] + 1 > 41
        output, third = run()
    assert "which is 0 days old" in output
    assert third["newest_event"] == "GW250114_082203"
    assert project.contents("results/downloads/*") == pinned
    assert (project.folder / "figures/latest.png").exists()


@pytest.mark.slow
def test_sweep(project):
    parameters = {"population": {"rate": [500, "1e3"]}, "detector.noise_curve": ["A+", "CE"]}
    project.configure(sweep={"base": "toy", "parameters": parameters})
    project.run("sweep")
    table = read_table(project.folder / "results/sweep.csv")
    assert list(table["detector.noise_curve"]) == ["A+", "CE", "A+", "CE"]
    np.testing.assert_allclose(table["Omega_gw at 25 Hz [1]"] / table["population.rate"], 6.10e-12, rtol=5e-3)
    assert table["residual power [%]"][1] < table["residual power [%]"][0] / 5
    assert (project.folder / "figures/sweep.pdf").exists()


@pytest.mark.slow
def test_a_thousand_points_are_a_hundred_jobs(project):
    keys = ["population.rate", "subtraction.snr_threshold", "cosmology.radius"]
    project.configure(sweep={"parameters": dict.fromkeys(keys, list(range(10, 20)))})
    assert project.pending("sweep") == {"sweep", *(f"sweep_batch_{k}" for k in range(100))}


@pytest.mark.slow
def test_a_batch_writes_what_its_points_would(project):
    points = [f"results/sweep/sweep-000{k}.json" for k in (0, 1)]
    found = []
    for rates, rules in [([500], {"sweep_point"}), (list(range(500, 560)), {"sweep_batch_0"})]:
        parameters = {"population.rate": rates, "detector.network": ["HL", "ET"]}
        project.configure(sweep={"base": "toy", "parameters": parameters})
        assert project.pending(*points, "--force") == rules
        project.run(*points, "--force")
        found.append(project.contents(*points))
    assert found[0] == found[1]
    assert len(set(found[0].values())) == 2


@pytest.mark.slow
def test_networks_waveforms_and_windows_are_tracked(project):
    targets = [f"results/scenarios/toy/{name}" for name in ("counts_plain.npz", "fig04_energy_spectrum.json")]
    keys = {"waveform": "IMRPhenomXAS", "detector": {"network": "HLV"}}
    project.configure(scenarios={"toy": keys})
    project.run(*targets)
    assert "HLV" in read_json(project.folder / targets[1])["detector"]
    for change, rules in [
        ({"waveform": "ajith2008"}, {"source_counts", "omega_gw"}),
        ({"detector": {"network": "ET"}}, {"source_counts", "omega_gw"}),
        ({"observation": {"window": "hann"}}, {"omega_gw"}),
    ]:
        project.configure(scenarios={"toy": keys | change})
        assert project.pending(*targets) == rules
    project.configure(scenarios={"toy": keys})
    with project.edited("data/noise/virgo_o4.txt", "\n"):
        assert project.pending(*targets) == {"omega_gw"}
    with project.edited("data/waveforms/IMRPhenomXAS.npz", "\n"):
        assert project.pending(*targets) == {"source_counts", "omega_gw"}
    assert "waveform: 'IMRPhenomZ'" in project.run("--config", "scenarios.toy.waveform=IMRPhenomZ", succeeds=False)
