import json
import re
import subprocess
import sys
from pathlib import Path

import h5py
import numpy as np
import pandas as pd
import pytest
from gwbdist import Background
from gwbdist.config.scenario import preset
from gwbdist.errors import InputError, InputWarning
from gwbdist.inputs.storage import read_json, read_table
from gwbdist.measurements.overlays import read_sensitivity
from gwbdist.paths import ROOT
from gwbdist.populations.posterior import read_posterior
from gwbdist.studies.posterior import posterior_band

REAL = Path(__file__).resolve().parents[3] / "shared" / "inputs" / "gwtc3_hyper_samples.json"
#: Only the rate varies, so each quantile of the spectrum is known.
DRAWS = pd.DataFrame({"alpha": 3.0, "lam": 0.1, "lamb": 2.0, "mu_chi": 0.3, "rate": np.linspace(1, 101, 21)})
DRAWS = DRAWS.assign(beta=1.0, mmin=4.0, mmax=100.0, delta_m=4.5, mpp=34.0, sigpp=4.0)
UNIT_RATE = {"population": {"model": "power_law_peak", "alpha": 3, "lam": 0.1, "history.gamma": 2, "rate": 1}}


def test_the_band_its_columns_and_the_overlays(run):
    DRAWS.to_csv("draws.csv")
    Path("curve.txt").write_text("# f Omega\n10 1e-8\n30 1e-9\n100 1e-8\n")
    printed = run("omega --posterior draws.csv --sensitivity curve.txt --range 10 300").out
    assert "alpha, lam, history.gamma from 'lamb', rate" in printed and re.search("ignored .*mu_chi", printed)
    table, unit = read_table("omega_corrected_posterior.csv"), Background.from_scenario("corrected", UNIT_RATE)
    for name, rate in {"5%": 6, "median": 51, "95%": 96}.items():
        np.testing.assert_allclose(table[f"Omega_gw, {name} [1]"], rate * unit.omega_gw(table["frequency [Hz]"]), 3e-3)
    above = np.mean(DRAWS["rate"] * unit.omega_gw(25) > 2.0e-9)
    assert 0 < above < 1 and f"{above:.1%} of the draws lie above" in printed and "curve.txt" in printed


def test_a_draw_out_of_range_is_refused_by_its_row(run, capsys, tmp_path):
    DRAWS.assign(lamb=np.where(DRAWS.index == 4, 25, 2)).to_csv("draws.csv", index=False)
    with pytest.raises(SystemExit, match="2"):
        run("omega --posterior draws.csv")
    (line,) = capsys.readouterr().err.splitlines()
    assert re.search("draws.csv, row 5, line 6: .*from -10 to 10.*'lamb'", line)
    assert len(list(tmp_path.iterdir())) == 1


def test_bilby_s_results_give_their_posterior_and_not_their_nested_samples(tmp_path):
    """The layouts are those that bilby 2.8 writes."""
    tables = {"nested_samples": DRAWS.assign(alpha=9.0, weights=1.0), "posterior": DRAWS}
    document = {name: {"__dataframe__": True, "content": frame.to_dict("list")} for name, frame in tables.items()}
    (tmp_path / "result.json").write_text(json.dumps({"label": "a", "search_parameter_keys": ["alpha"], **document}))
    with h5py.File(tmp_path / "result.hdf5", "w") as file:
        file["label"] = "a"
        for name, frame in tables.items():
            for column in frame:
                file[f"{name}/{column}"] = frame[column].to_numpy()
    for name in ("result.json", "result.hdf5"):
        draws = read_posterior(tmp_path / name, preset("corrected")).draws
        assert (draws["population.alpha"] == 3).all() and np.array_equal(draws["population.rate"], DRAWS["rate"])


def test_in_a_mixture_plain_names_are_the_black_holes_and_the_rate_is_local():
    posterior = read_posterior(DRAWS.assign(**{"bns.rate": 100.0}), preset("gwtc3"))
    assert {"population.components.bbh.rate", "population.components.bns.rate"} <= set(posterior.draws)
    assert posterior.fixed == ["nsbh"] and posterior.scenario.population.components["bbh"].rate_redshift == 0
    replaced = read_posterior(DRAWS, preset("gwtc4")).scenario.population.components
    assert replaced["bbh"].model == "power_law_peak" and replaced["bns"].rate == 44


def test_weights_and_the_logarithm_of_the_rate():
    frame = DRAWS[:3].drop(columns="rate").assign(log_10_rate=[0.0, 1.0, 2.0], weights=[0.01, 0.01, 0.98])
    posterior = read_posterior(frame, preset("corrected"))
    background = Background(posterior.scenario)
    curves, _ = posterior_band(background, posterior, np.array([25.0]))
    assert curves["5%"] / Background.from_scenario("corrected", UNIT_RATE).omega_gw(25) == pytest.approx(100, rel=3e-3)


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        (["mass_1", "mass_2"], "no parameter of a population"),
        (["alpha_1", "break_fraction"], "break_fraction"),
        (["alpha", "alpha_1"], "not those of one mass model"),
        (["lamb", "gamma"], "both give history.gamma"),
        (["alpha", "bns.rate"], "'bns', which the scenario does not have"),
    ],
)
def test_tables_that_would_be_misread_are_refused(columns, cause):
    with pytest.raises(InputError, match=cause):
        read_posterior(pd.DataFrame(dict.fromkeys(columns, [1.0, 2.0])), preset("corrected"))


def test_a_missing_rate_warns():
    with pytest.warns(InputWarning, match="no column `rate`"):
        read_posterior(DRAWS.drop(columns="rate"), preset("corrected"))


def test_a_strain_curve_is_not_taken_for_a_sensitivity():
    with pytest.raises(InputError, match="--detector"):
        read_sensitivity(ROOT / "data/noise/aplus.txt")


@pytest.mark.skipif(not REAL.exists(), reason="needs popstock's test_hyper_samples.json")
def test_a_real_posterior_has_the_lvk_s_forecast_in_its_band(run):
    """Its median for black holes is 5.0e-10 at 25 Hz (arXiv:2111.03634)."""
    printed = run(f"omega --posterior '{REAL}' --waveform IMRPhenomXAS").out
    low, high = (float(re.search(rf" {end} +(\S+)", printed)[1]) for end in ("5%", "95%"))
    assert low < 5.0e-10 < high < 10 * low


@pytest.mark.slow
@pytest.mark.workflow
def test_the_target(tmp_path):
    def snakemake(*arguments):
        command = [sys.executable, "-m", "snakemake", f"--snakefile={ROOT / 'Snakefile'}", "-c1", "posterior"]
        return subprocess.run([*command, *arguments], cwd=tmp_path, capture_output=True, text=True)

    assert "posterior.file" in snakemake().stderr
    DRAWS.to_csv(tmp_path / "my draws.csv")
    (tmp_path / "curve.txt").write_text("10 1e-8\n30 1e-9\n100 1e-8\n")
    done = snakemake("--config", "posterior={file: my draws.csv, sensitivity: curve.txt}")
    assert done.returncode == 0, done.stderr
    notes, unit = read_json(tmp_path / "results/posterior.json"), Background.from_scenario("corrected", UNIT_RATE)
    assert notes["omega_gw"]["median"] / unit.omega_gw(25) == pytest.approx(51, rel=3e-3)
    ignored = {read["source"]: read["ignored"] for read in notes["read"]}
    assert "mu_chi" in ignored["my draws.csv"] and "mu_chi" in (tmp_path / "logs/posterior_table.log").read_text()
    assert (tmp_path / "figures/posterior.png").exists()
