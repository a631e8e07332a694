"""The likelihood of a free spectrum, against binaries drawn one by one and against real arrays' published fits."""

import pickle

import numpy as np
import pytest
from gwbdist import Background, InputError
from gwbdist.constants import YEAR
from gwbdist.measurements.free_spectrum import FreeSpectrum
from gwbdist.paths import ROOT
from gwbdist.validation.supermassive import draw_rho
from matplotlib.figure import Figure

REAL = ROOT.parent / "shared" / "inputs" / "free_spectra"
real = pytest.mark.skipif(not REAL.is_dir(), reason="the arrays' free spectra are not bundled")
pytestmark = pytest.mark.filterwarnings("ignore::gwbdist.errors.ValidityWarning")
KEYS = ["population.rate", "population.cutoff_mass"]


@pytest.fixture(scope="module")
def pta():
    return Background.from_scenario("pta")


@pytest.fixture(scope="module")
def spectrum(pta):
    return FreeSpectrum.simulate(pta, seed=1)


def test_the_likelihood_is_the_mean_density_over_universes_drawn_binary_by_binary(pta):
    sparse = pta.updated(dict(zip(KEYS, [2e-7, 2e9], strict=True)) | {"population.chirp_mass_range": (1e9, 1e10)})
    random = np.random.default_rng(0)
    rho = np.array([draw_rho(sparse.scenario.population, 16 * YEAR, 8, random)[0] for _ in range(400)])
    assert 0.2 < (rho[:, -1] == 0).mean() < 0.9  # so the chance of an empty bin is tested too
    data = FreeSpectrum.observe(np.median(rho, axis=0), "16 yr", noise=3e-9, pulsars=3, seed=0)
    density = [np.interp(np.log10(x + 1e-30), data.log10_rho, row) for x, row in zip(rho.T, data.density, strict=True)]
    expected = np.log(np.mean(density, axis=1)).sum()
    error = np.sqrt((np.var(density, axis=1) / np.mean(density, axis=1) ** 2).sum() / len(rho))
    assert error < 0.15 and data.log_likelihood(sparse) == pytest.approx(expected, abs=3 * error)
    assert abs(data.log_likelihood(sparse, mean_only=True) - expected) > 10 * error


def test_the_mean_spectrum_is_the_limit_of_many_light_binaries(pta):
    light = pta.updated(dict(zip(KEYS, [0.03, 1e7], strict=True)))
    data = FreeSpectrum.simulate(light, bins=4, seed=2)
    assert data.log_likelihood(light) == pytest.approx(data.log_likelihood(light, mean_only=True), abs=0.02)


@pytest.mark.slow
@pytest.mark.parametrize("convention", ["centre", "summed"])
def test_the_slow_inversion_gives_the_same_likelihood(pta, convention):
    heavy = pta.updated(dict(zip(KEYS, [2e-5, 5e9], strict=True)))
    data = FreeSpectrum.simulate(heavy, bins=4, seed=0)
    quick, slow = (data.log_likelihood(heavy, convention, exact=exact) for exact in (False, True))
    assert quick != slow and quick == pytest.approx(slow, abs=0.005)


def test_each_convention_prefers_the_data_that_was_made_with_it(pta):
    for made, other in (("centre", "summed"), ("summed", "centre")):
        data = FreeSpectrum.simulate(pta, bins=3, pulsars=100, convention=made, seed=0)
        assert data.log_likelihood(pta, made) > data.log_likelihood(pta, other) + 10
    with pytest.raises(InputError, match="centre"):
        data.log_likelihood(pta, "middle")


def test_the_plain_function_pickles_and_is_never_nan(pta, spectrum):
    like = pickle.loads(pickle.dumps(spectrum.likelihood(pta, KEYS)))
    assert like([1.03e-3, 1.8e8]) == pytest.approx(spectrum.log_likelihood(pta))
    values = [like([rate, mass]) for rate in (1e-20, 1e-9, 1, 1e12) for mass in (1e6, 1e9, 1e11)]
    assert not np.isnan(values).any() and max(values) < like([1.03e-3, 1.8e8])


def test_a_simulation_is_seeded_and_stays_labelled(pta, spectrum, tmp_path):
    assert np.array_equal(FreeSpectrum.simulate(pta, seed=1).density, spectrum.density)
    assert not np.array_equal(FreeSpectrum.simulate(pta, seed=2).density, spectrum.density)
    spectrum.write(tmp_path / "mock")
    again = FreeSpectrum.read(tmp_path / "mock")
    assert again.log_likelihood(pta) == pytest.approx(spectrum.log_likelihood(pta))
    assert "mock (simulated)" in repr(again)
    axes = again.plot(Figure().subplots(), color="red")
    assert axes.get_legend_handles_labels()[1] == ["mock (simulated)"] and "Hz" in axes.get_xlabel()
    assert len(axes.collections) == 14 and tuple(axes.collections[0].get_facecolor()[0][:3]) == (1, 0, 0)
    with pytest.raises(InputError, match="is there already"):
        spectrum.write(tmp_path / "mock")


@real
@pytest.mark.parametrize(
    ("name", "bins", "amplitude", "gamma"),
    [
        ("ng15_hd", 14, (2.52, 1.91, 3.12), (3.08, 2.52, 3.71)),
        ("ppta_dr3_hd", 10, (2.12, 1.51, 2.71), (3.72, 2.78, 4.64)),
    ],
)
def test_real_power_laws_match_an_independent_fit(name, bins, amplitude, gamma):
    data = FreeSpectrum.read(REAL / name, bins)
    assert np.array(data.power_law().amplitude) / 1e-15 == pytest.approx(amplitude, abs=0.01)
    assert data.power_law(None).gamma == pytest.approx(gamma, abs=0.01)


@real
def test_pptas_edge_would_fake_a_loud_background():
    for edge, amplitude in (("auto", 2.0), (None, 6.5)):
        found = FreeSpectrum.read(REAL / "ppta_dr3_hd", prior_edge=edge).power_law().amplitude
        assert found.median / 1e-15 == pytest.approx(amplitude, abs=0.1)


@real
@pytest.mark.parametrize(
    ("values", "whole", "mean"),
    [([1.03e-3, 1.8e8], -18.070, -18.02), ([1e-4, 1e9], -18.202, -18.03), ([2e-5, 5e9], -21.141, -20.46)],
)
def test_nanogravs_likelihood_matches_an_independent_script(pta, values, whole, mean):
    data = FreeSpectrum.read(REAL / "ng15_hd", bins=14)
    assert data.likelihood(pta, KEYS)(values) == pytest.approx(whole, abs=0.02)
    assert data.likelihood(pta, KEYS, mean_only=True)(values) == pytest.approx(mean, abs=0.02)
