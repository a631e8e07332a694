"""The sampler, on posteriors that are known in closed form; and the test of the fit's coverage."""

import numpy as np
import pytest
from gwbdist import Background
from gwbdist.config.fit import Prior, parse_prior
from gwbdist.errors import ConfigWarning
from gwbdist.measurements.likelihood import Likelihood
from gwbdist.studies.fit_coverage import compute
from gwbdist.studies.fit_sampling import convergence, sample

PRIORS = [Prior("loguniform", 1e-6, 1e2), Prior("normal", 1.0, 0.3)]


def gaussian(background):
    population = background.scenario.population
    return -(((np.log10(population.rate) + 2) / 0.5) ** 2 + (population.alpha / 0.4) ** 2) / 2


@pytest.fixture(scope="module")
def like():
    return Likelihood(gaussian, Background.from_scenario("pta"), ["population.rate", "population.alpha"])


def test_the_draws_follow_the_likelihood_times_the_prior(like):
    draws = sample(like, PRIORS, seed=1)
    values = np.array([np.log10(draws.values[:, 0]), draws.values[:, 1]])
    assert draws.convergence.passed
    assert values.mean(axis=1) == pytest.approx([-2, 0.64], abs=0.04)
    assert values.std(axis=1) == pytest.approx([0.5, 0.24], rel=0.07)


@pytest.mark.filterwarnings("ignore:the chains have not converged")
def test_the_draws_depend_on_the_seed_and_not_on_the_cores(like):
    runs = [sample(like, PRIORS, seed=s, cores=c, walkers=8, max_steps=10).values for s, c in ((1, 1), (1, 2), (2, 1))]
    assert np.array_equal(runs[0], runs[1]) and not np.array_equal(runs[0], runs[2])


@pytest.mark.filterwarnings("ignore:the chains have not converged")
def test_a_prior_that_the_scenario_cuts_short_warns(like):
    with pytest.warns(ConfigWarning, match="are left out, as in population.alpha"):
        sample(like, [PRIORS[0], Prior("uniform", 0, 10)], walkers=8, max_steps=10)


def test_convergence_fails_for_a_drift_a_stray_walker_and_a_stuck_one():
    chain = np.random.default_rng(0).normal(size=(200, 32, 1))
    first = (np.arange(32) == 0)[:, None]
    assert convergence(chain).passed
    for bad in (chain.cumsum(axis=0), chain + 5 * first, chain * ~first):
        assert not convergence(bad).passed


@pytest.mark.parametrize(
    "text", ["loguniform 1e-6 1", "log-uniform:1e-6:1", "LogUniform(1e-6, 1)", ["loguniform", "1e-6", 1]]
)
def test_a_prior_may_be_spelt_in_several_ways(text):
    assert parse_prior(text) == ("loguniform", 1e-6, 1)


@pytest.mark.slow
def test_the_intervals_cover_and_those_of_the_control_do_not():
    _, notes = compute(universes=100, seed=1)
    assert all(notes["checks"].values()), notes
