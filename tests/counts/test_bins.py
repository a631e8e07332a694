import pickle

import numpy as np
import pytest
from gwbdist import Background, InputError, PowerDistribution, ValidityWarning
from gwbdist.constants import YEAR
from gwbdist.counts import spectrum
from gwbdist.populations import recipes
from gwbdist.populations.build import build_grids

T = 16 * YEAR
F, Q = np.array([1, 4.3, 14]) / T, np.array([1e-5, 0.05, 0.5, 0.95, 1 - 1e-5])
HEAVY = {"cutoff_mass": 5e9, "rate": 2e-5, "mass_ratio": 0.1, "chirp_mass_range": [1e7, 1e12]}
HARDENED = {"cutoff_mass": 1e9, "rate": 1e-4, "alpha": 0.5, "hardening": {"frequency": 3e-8, "index": 5}}


def pta(**population):
    return Background.from_scenario("pta", {"population": population})


def error(quick, exact):
    """Of the smaller tail, at the quantiles."""
    return np.abs((exact.cdf(quick.ppf(Q)) - Q) / np.minimum(Q, 1 - Q))


@pytest.mark.parametrize(("population", "convention"), [(HEAVY, "centre"), (HARDENED, "summed")])
def test_the_quick_route_agrees_with_the_grid_and_the_exact_inversion(population, convention):
    rho = pta(**population).omega_distribution(F, T).rho(convention)
    assert error(rho, rho.exact).max() < 0.03
    np.testing.assert_allclose(rho.of_mean_power(), rho.exact.of_mean_power(), rtol=2e-4)
    other = pta(**population | {"rate": 1.1 * population["rate"]}).omega_distribution(F, T).rho(convention)
    assert error(other, rho.exact).max(axis=1).min() > 0.1


def test_the_mean_is_phinneys_and_summing_triples_the_first_bin():
    background = pta()
    rho, k = background.omega_distribution(F, T).rho, F * T
    power_law = background.characteristic_strain(F) ** 2 / (12 * np.pi**2 * F**3 * T)
    for convention, slope in (("centre", 2 / 3), ("summed", -13 / 3)):
        over_bin = ((k + 0.5) ** (slope + 1) - (k - 0.5) ** (slope + 1)) / (slope + 1) / k**slope
        np.testing.assert_allclose(rho(convention).of_mean_power() ** 2 / power_law, over_bin, rtol=3e-4)
    assert over_bin[0] == pytest.approx(2.95, abs=0.01)


@pytest.mark.filterwarnings("ignore::gwbdist.ValidityWarning")
def test_no_grid_is_built_and_no_prior_gives_a_nan(monkeypatch):
    background, uniform = pta(), np.random.default_rng(0).uniform
    monkeypatch.setattr(recipes, "build_grids", None)
    for _ in range(40):
        population = {
            "rate": 10 ** uniform(-16, 4),
            "cutoff_mass": 10 ** uniform(6, 12),
            "alpha": uniform(-5, 5),
            "mass_ratio": 10 ** uniform(-2, 0),
            "chirp_mass_range": [10 ** uniform(5, 9), 10 ** uniform(9.1, 12)],
            "history": {"gamma": uniform(-10, 10), "z_max": 10 ** uniform(-2, 1.5)},
            "hardening": {"frequency": 10 ** uniform(-11, -5), "index": uniform(0.1, 10)},
        }
        changed = background.updated({"population": population})
        cdf = changed.omega_distribution(F, T).rho().cdf(np.geomspace(1e-16, 1e-2, 300))
        assert (np.diff(cdf, prepend=0, append=1) >= -1e-15).all()
        assert np.isfinite(changed.omega_gw(F)).all()


def test_other_populations_and_cuts_go_through_their_counts():
    stars = {"population": {"model": "neutron_stars"}}
    omega = Background.from_scenario("corrected", stars).omega_distribution([25, 100], "1 day", snr_threshold=12)
    assert error(omega, omega.exact).max() < 0.01


def test_far_quantiles_and_single_bins_are_exact():
    background = pta()
    omega, one = background.omega_distribution(F[2:], T, by_bin=True), background.omega_distribution(F[2], T)
    assert isinstance(one, PowerDistribution)
    assert omega.isf([0.5, 1e-13])[0, 1] == one.isf(1e-13)
    assert omega[0].median() == one.median()


def test_requests_are_checked_as_for_one_bin():
    with pytest.raises(InputError, match="shape"):
        pta().omega_distribution(np.ones((2, 2)) / T, T)
    with pytest.raises(InputError, match="reaches 0 Hz"):
        pta().omega_distribution([1 / T], 0.4 * T, by_bin=True).median()
    with pytest.warns(ValidityWarning, match="Universe's age"):
        pta(cutoff_mass=1e7, chirp_mass_range=[1e6, 1e8]).omega_distribution(F, T)


def test_the_mean_spectrum_does_not_depend_on_what_is_stored():
    f, fresh = np.array([10, 100, 1000]), Background.from_scenario("gwtc3")
    before, scenario = fresh.omega_gw(f), fresh.scenario
    grids = build_grids(scenario.population, scenario.cosmology)
    assert fresh.grids
    for same in (fresh, Background(scenario, grids), pickle.loads(pickle.dumps(fresh))):
        np.testing.assert_array_equal(same.omega_gw(f), before)
    np.testing.assert_allclose(fresh.omega_gw(1000), before[2], rtol=1e-7)
    np.testing.assert_allclose(sum(part.omega_gw(f) for part in fresh.components.values()), before, rtol=1e-12)
    np.testing.assert_allclose(sum(spectrum.omega_gw(grid, f) for grid in grids.values()), before, rtol=2e-4)
    doubled = Background(scenario, {name: grid.scaled(2) for name, grid in grids.items()})
    np.testing.assert_allclose(pickle.loads(pickle.dumps(doubled)).omega_gw(f), 2 * before, rtol=2e-4)
    assert len(pickle.dumps(fresh)) < 100_000


def test_a_list_of_one_frequency_gives_one_bin_as_it_was_released():
    assert pta().omega_distribution([1 / T], T).mean() == pta().omega_distribution(1 / T, T).mean()
    assert np.shape(pta().omega_distribution([1 / T], T).mean()) == ()
    assert np.shape(pta().omega_distribution([1 / T], T, by_bin=True).mean()) == (1,)
