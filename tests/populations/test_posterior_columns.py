"""A posterior is shown to be of one of our models, and each of its columns is understood whole."""

import h5py
import numpy as np
import pandas as pd
import pytest
from gwbdist import Background, InputError
from gwbdist.config.scenario import preset
from gwbdist.errors import InputWarning
from gwbdist.populations import posterior as module
from gwbdist.populations.posterior import read_posterior

pytestmark = pytest.mark.filterwarnings("error::gwbdist.errors.InputWarning")
BBH, RATE = "population.components.bbh", np.array([10.0, 20, 40])
MASSES = {"alpha": 3.3, "beta": 1.2, "mmin": 5.0, "mmax": 85.0, "delta_m": 4.5, "lam": 0.04, "mpp": 34.0, "sigpp": 4.0}
TWO_PEAKS = {"alpha_1": 1.7, "alpha_2": 4.5, "break_mass": 36, "mpp_1": 9.7, "sigpp_1": 0.7, "mpp_2": 33, "sigpp_2": 4}
TWO_PEAKS |= {"mlow_1": 5, "delta_m_1": 4, "mlow_2": 3.5, "delta_m_2": 5, "lam_0": 0.4, "lam_1": 0.5, "beta": 1.1}


def read(columns, scenario="gwtc3"):
    return read_posterior(pd.DataFrame(columns), preset(scenario))


def black_holes(posterior):
    return posterior.scenario.population.components["bbh"]


@pytest.mark.parametrize(
    ("name", "values", "redshift"),
    [
        *((name, RATE, 0) for name in ("rate [Gpc^-3 yr^-1]", "R0 (Gpc⁻³ yr⁻¹)", "rate (z=0)", "rate/Gpc3/yr")),
        *((name, RATE / 1e9, 0) for name in ("rate [1/(Mpc3 yr)]", "rate_per_Mpc3_per_yr")),
        ("rate [Mpc-3 Myr-1]", RATE / 1e3, 0),
        *((name, np.log10(RATE), 0) for name in ("log_10_rate", "log10(R0)", "rate [dex(1 / (Gpc3 yr))]")),
        ("ln_rate", np.log(RATE), 0),
        *((name, RATE, 0.2) for name in ("rate (z=0.2)", "rate_z0p2", "rate at z = 0.2", "rate [Gpc-3 yr-1, z=0.2]")),
        ("log10 bbh.rate (z=1) [1/(Mpc3 yr)]", np.log10(RATE / 1e9), 1),
    ],
)
def test_rates(name, values, redshift):
    found = read(MASSES | {name: values})
    np.testing.assert_allclose(found.draws[f"{BBH}.rate"], RATE)
    assert black_holes(found).rate_redshift == redshift


def test_a_rate_in_a_comment(tmp_path):
    text = "# rate: in Mpc^-3 yr^-1 at z=0.2\n" + pd.DataFrame(MASSES | {"rate": RATE / 1e9}).to_csv(index=False)
    (tmp_path / "a.csv").write_text(text)
    found = read_posterior(tmp_path / "a.csv", preset("gwtc3"))
    assert found.draws[f"{BBH}.rate"] == pytest.approx(RATE) and black_holes(found).rate_redshift == 0.2


@pytest.mark.parametrize(
    "name", ["rate [1/yr]", "rate (m1=20)", "rate (detected)", "log_rate", "rate_z02", "rate [h^3/Gpc^3/yr]"]
)
def test_rates_that_are_refused(name):
    with pytest.raises(InputError, match="not understood|unknown base"):
        read(MASSES | {name: RATE})


@pytest.mark.parametrize("name", ["log_weight", "logwt", "ln_w", "log10(weights)"])
def test_log_weights(name):
    logs = np.array([-2000.0, -2001, -np.inf])
    found = read(MASSES | {"rate": RATE, name: logs})
    np.testing.assert_allclose(found.weights, [1, 0.1 if "10" in name else np.exp(-1), 0])


def test_icarogw_s_names_give_its_history():
    names = {"lam": "lambda_peak", "mpp": "mu_g", "sigpp": "sigma_g"}
    found = read({names.get(k, k): v for k, v in MASSES.items()} | {"gamma": 4, "kappa": 2.5, "zp": 2.2, "R0": RATE})
    first = Background(found.scenario).updated({key: values[0] for key, values in found.draws.items()})
    z = np.array([0.0, 1, 5])
    shape = (1 + z) ** 4 / (1 + ((1 + z) / 3.2) ** 6.5)
    rate = first.components["bbh"].rate_density(z)
    np.testing.assert_allclose(rate / rate[0], shape / shape[0], rtol=2e-3)
    assert found.draws[f"{BBH}.mpp"][0] == 34


def test_a_truncated_power_law_gets_no_peak():
    with pytest.warns(InputWarning, match="truncated power law"):
        found = read({"alpha": 2.6, "beta": 1.3, "mmin": 6, "mmax": 78, "rate": RATE})
    assert black_holes(found).lam == black_holes(found).delta_m == 0


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({k: v for k, v in MASSES.items() if k != "mpp"}, "scenario's mpp = 33.6"),
        (MASSES | {"H0": [60, 70, 80]}, "H0 vary between draws"),
        (MASSES | {"alpha": -3.3}, "mostly negative"),
        (MASSES | {"gamma": 3, "kappa": 3, "zp": 2}, "partly icarogw's"),
        (TWO_PEAKS | {"lam_2": [0.1, 0.2, 0.3]}, "lam_2 vary"),
    ],
)
def test_doubts_about_the_model(columns, cause):
    with pytest.warns(InputWarning, match=cause):
        read(columns | {"rate": RATE})


@pytest.mark.parametrize("names", ["alpha_1 alpha_2 alpha_dip BHmin", "alpha mmin mu_g_low", "alpha mmin f0 f1"])
def test_other_models_are_refused(names):
    with pytest.raises(InputError, match="a mass model that gwbdist does not have"):
        read(dict.fromkeys([*names.split(), "rate"], RATE), "gwtc4")


def test_spins_diagnostics_and_dotted_keys_pass_in_silence():
    others = "mu_chi xi_spin sigma_1 amax log_likelihood lnL log_prior selection_variance ln_bf_3 GW150914_var chain"
    read(MASSES | {"rate": RATE, "a_constant": 1} | dict.fromkeys(others.split(), RATE))
    found = read({"bbh.rate": RATE, "population.bns.rate": RATE, f"{BBH}.mmax [kg]": 2e32, "log_likelihood": RATE})
    assert found.fixed == ["nsbh"] and found.draws[f"{BBH}.mmax"][0] == pytest.approx(100.6, rel=1e-3)
    found = read({"log10 population.cutoff_mass": [8, 9], "population.hardening.frequency [nHz]": 3}, "pta")
    np.testing.assert_allclose(list(found.draws.values()), [[1e8, 1e9], [3e-9, 3e-9]])


def test_popsummary(tmp_path):
    frame = pd.DataFrame(TWO_PEAKS | {"lamb": 3.2, "rate": RATE / 1e9, "log_likelihood": RATE})
    with h5py.File(tmp_path / "result.h5", "w") as file:
        file.attrs["hyperparameters"] = list(frame)
        file.attrs["hyperparameter_units"] = ["Mpc^-3 yr^-1" * (name == "rate") for name in frame]
        file["posterior/hyperparameter_samples"], file["prior/hyperparameter_samples"] = frame, frame * 0.9
        file["posterior/rates_on_grids/mass_1/rates"] = np.ones((3, frame.shape[1]))
    found = read_posterior(tmp_path / "result.h5", preset("gwtc4"))
    assert found.draws[f"{BBH}.rate"] == pytest.approx(RATE) and found.draws[f"{BBH}.mpp_2"][0] == 33


@pytest.mark.parametrize("weighted", [False, True])
def test_draws_beyond_the_memory_are_thinned(monkeypatch, weighted):
    rate = np.linspace(1e-3, 1, 50_000)
    columns = {"bbh.rate": rate} | ({"weight": rate} if weighted else {})
    assert len(read(columns)) == rate.size
    monkeypatch.setattr(module, "available_memory", lambda: 1e8)
    found = read(columns)
    assert len(found) <= 10_000 and "thinned" in str(found.columns.reading)
    mean = np.average(found.draws[f"{BBH}.rate"], weights=found.weights)
    assert mean == pytest.approx(2 / 3 if weighted else 1 / 2, abs=0.01)
    assert f"row {round((found.draws[f'{BBH}.rate'][-1] - 1e-3) / 0.999 * 49_999) + 1}:" in str(found.refusal(-1, ""))
