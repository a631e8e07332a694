import numpy as np
import pytest
from gwbdist import Background, InputError, ModeDistribution
from gwbdist.config.scenario import preset
from gwbdist.counts.lensing import Magnification
from gwbdist.validation.binaries import BinarySampler
from gwbdist.validation.brute_force import Simulation, mode_checks, total_checks
from gwbdist.validation.lenses import Lenses, magnification
from gwbdist.validation.pearson import compare
from gwbdist.validation.universe import load_universe
from scipy import stats


@pytest.fixture(scope="module")
def simulation(paper):
    return Simulation(paper, seed=1, batch_size=2**14)


def test_totals_match_and_a_wrong_rate_does_not(paper, simulation, all_pass):
    all_pass(total_checks(paper, simulation, 8, 2**16))
    wrong = Background(paper.scenario, {name: grid.scaled(1.01) for name, grid in paper.grids.items()})
    failed = {row.name for row in total_checks(wrong, simulation, 8, 2**14) if row.verdict == "failed"}
    assert {"N0, library", "mergers a year, library"} <= failed


def test_a_minute_and_an_hour_match_and_wrong_models_are_rejected(paper, simulation, all_pass):
    observations = {"1 min": (60.0, 100_000), "1 h": (3600.0, 6000)}
    all_pass(mode_checks(paper, simulation, observations, slightly_wrong=0.1).checks)


def test_the_cut_on_each_sources_own_snr(all_pass):
    corrected = Background.from_scenario("corrected")
    simulation = Simulation(corrected, seed=2, batch_size=2**14)
    all_pass(total_checks(corrected, simulation, 8, 2**15))
    all_pass(mode_checks(corrected, simulation, {"1 min": (60.0, 200_000)}, slightly_wrong=0.05).checks)


@pytest.mark.parametrize("width", ["printed", "solved"])
def test_optical_depth_and_magnifications_match(paper, width):
    scenario = paper.scenario.updated({"lensing": {"width": width}})
    lenses, z = Lenses(load_universe(scenario.cosmology), scenario.lensing), np.array([0.3, 2.0, 8.0])
    root, sigma = lenses.shape(z)
    assert root**2 / np.pi == pytest.approx(paper.optical_depth(z), rel=0.01)
    quantile = (np.arange(200_000) + 0.5) / 200_000
    mu = magnification(quantile, np.full(quantile.size, root[2]), np.full(quantile.size, sigma[2]))
    density = Magnification(root[2] ** 2 / np.pi, width).pdf(mu)
    assert np.cumsum(density[:-1] * np.diff(mu))[::1000] == pytest.approx(quantile[1::1000], abs=1e-3)


def test_p_values_of_a_true_model_are_uniform():
    """k sources with Gaussian parts add to a Rayleigh amplitude, so this sample owes nothing to the library."""
    a, random = np.geomspace(1e-6, 25, 600), np.random.default_rng(3)
    model = ModeDistribution.from_counts(a, 3 * 2 * a**2 * np.exp(-(a**2)))
    samples = np.sqrt(random.poisson(3, (300, 5000)) * random.exponential(size=(300, 5000)))
    first = compare(samples[0], model)
    counts = (np.bincount(np.searchsorted(first.edges, row), minlength=first.expected.size) for row in samples)
    assert stats.kstest([first._replace(observed=row).p_value for row in counts], "uniform").pvalue > 0.01


def test_other_populations_are_refused():
    with pytest.raises(InputError, match="stellar_remnants"):
        BinarySampler(preset("toy"))
