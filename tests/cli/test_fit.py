"""`gwbdist fit`, and the target `fit`, on both kinds of data."""

import json
import shutil

import numpy as np
import pytest
from gwbdist import Background
from gwbdist.cli import main
from gwbdist.inputs.storage import read_table
from gwbdist.measurements.cross_spectrum import CrossSpectrum
from gwbdist.measurements.free_spectrum import FreeSpectrum
from loopback import Loopback
from project import Project

SHORT = ["--walkers", "8", "--max-steps", "10", "--cores", "1"]


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.slow
def test_a_rate_from_a_cross_spectrum_is_the_gaussian_one_and_reads_back(tmp_path, capsys):
    fixed = {"bns": None, "nsbh": None}
    model, f = Background.from_scenario("gwtc4", {"population.components": fixed}), np.linspace(20, 100, 200)
    omega, sigma = model.omega_gw(f), np.full(f.size, 1e-9)
    CrossSpectrum(f, 2 * omega, sigma, 67.66).write("data.txt")
    common = ["--scenario", "gwtc4", *(w for name in fixed for w in ("--set", f"population.components.{name}=null"))]
    main(
        [
            "fit",
            "data.txt",
            *common,
            "--vary",
            "bbh.rate=uniform:1:100",
            "--walkers",
            "16",
            "--cores",
            "1",
            "--output",
            "a",
        ]
    )
    assert "yes: " in capsys.readouterr().out
    rate, error = read_table("a.csv")["population.components.bbh.rate"], 19 / np.linalg.norm(omega / sigma)
    assert rate.mean() == pytest.approx(38, abs=0.15 * error) and rate.std() == pytest.approx(error, rel=0.1)
    main(["omega", *common, "--posterior", "a.csv", "--output", "b"])
    band = read_table("b.csv")
    frequency, median = band["frequency [Hz]"], next(v for key, v in band.items() if "median" in key)
    assert np.interp(50, frequency, median) == pytest.approx(2 * model.omega_gw(50.0), rel=0.02)


def test_a_short_fit_of_a_free_spectrum_says_what_it_is(tmp_path, capsys):
    FreeSpectrum.simulate(Background.from_scenario("pta"), bins=3, seed=0).write("mock")
    main(["fit", "mock", "--convention", "summed", *SHORT])
    said = capsys.readouterr()
    assert "mock (simulated)" in said.out and "summed: each source" in said.out
    assert "NO: " in said.out and "have not converged" in said.err
    assert {"fit_pta_mock.png", "fit_pta_mock_corner.pdf"} <= {path.name for path in tmp_path.iterdir()}
    assert (
        "mock/density.npy"
        in json.loads((tmp_path / "fit_pta_mock_request.json").read_text())["request"]["input_sha256"]
    )
    main(["omega", "--scenario", "pta", "--posterior", "fit_pta_mock.csv"])
    assert "cutoff_mass" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["missing.zip"], "missing.zip"),
        (["simulated", "--vary", "population.rate"], "KEY=PRIOR"),
        (["simulated", "--vary", "population.rate=loguniform:-6:0"], "not their logarithms"),
        (["simulated", "--vary", "population.rat=uniform:0:1"], "did you mean 'rate'"),
        (["simulated", "--vary", "population.rate=uniform:-2:-1"], "impossible, as in population.rate"),
        (["simulated", "--scenario", "gwtc4"], "name the keys to vary"),
        (["simulated", "--convention", "middle"], "'centre' or 'summed'"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(tmp_path, capsys, flags, cause):
    with pytest.raises(SystemExit):
        main(["fit", *flags, *SHORT])
    assert cause in capsys.readouterr().err and not list(tmp_path.iterdir())


@pytest.mark.workflow
@pytest.mark.slow
def test_the_target_fetches_the_release_once_and_is_not_in_the_default_build(tmp_path):
    spectrum = FreeSpectrum.simulate(Background.from_scenario("pta"), bins=16, seed=0)
    for name in ("30f_fs{hd}_ceffyl ", "30f_fs{cp}_ceffyl"):
        spectrum.write(tmp_path / "release" / "ceffyl_data" / name)
    shutil.make_archive("release", "zip", "release")
    (tmp_path / "project").mkdir()
    project, short = Project(tmp_path / "project"), {"walkers": 8, "max_steps": 10}
    with Loopback() as server:
        download = {"free_spectrum_url": server.serve("/data.zip", (tmp_path / "release.zip").read_bytes())}
        project.configure(download=download, fit=short)
        project.run("fit", "--cores", 2)
        assert "14 bins" in json.loads((project.folder / "results/fit/summary.json").read_text())["summary"]["data"]
        assert not project.pending("fit") and not {"fit", "fit_coverage"} & project.pending()
        own = {
            "data": str(tmp_path / "release/ceffyl_data/30f_fs{cp}_ceffyl"),
            "priors": {"population.alpha": "normal 0 1"},
        }
        project.configure(fit=short | own)
        project.run("fit", "--cores", 1)
        assert len(server.requests) == 1 and not project.pending("fit")
    np.save(f"{own['data']}/freqs.npy", 2 * spectrum.frequencies)
    assert project.pending("fit") == {"fit"}
    assert list(read_table(project.folder / "results/fit/draws.csv")) == ["population.alpha", "log_likelihood"]
