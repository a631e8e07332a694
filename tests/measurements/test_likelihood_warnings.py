"""What a likelihood and a fit warn of."""

import warnings

import numpy as np
import pytest
from gwbdist import Background, ConfigWarning, ValidityWarning
from gwbdist.config.fit import parse_prior
from gwbdist.measurements.likelihood import Likelihood
from gwbdist.studies.fit_sampling import warn_of_an_edge


def complaining(background):
    warnings.warn(f"{background.scenario.population.rate:.1e} is too many", ValidityWarning, stacklevel=1)
    return 0.0


def test_one_warning_for_many_models():
    likelihood = Likelihood(complaining, Background("pta"), "population.rate")
    with pytest.warns(ValidityWarning, match="at population.rate = 0.001: 1.0e-03 is too many") as caught:
        assert [likelihood([rate]) for rate in (1e-3, 2e-3, 30)] == [0, 0, 0]
    assert len(caught) == 1


def test_an_impossible_value_is_explained():
    with pytest.warns(ValidityWarning, match="ln L is -inf, because population.rate: must be"):
        assert Likelihood(complaining, Background("pta"), "population.rate")([-3]) == -np.inf


def test_a_posterior_against_its_priors_end():
    random, prior = np.random.default_rng(0), parse_prior("uniform 1 100")
    with pytest.warns(ConfigWarning, match="end at 100"):
        warn_of_an_edge("key", prior, 100 - random.exponential(0.5, 1000))
    with warnings.catch_warnings(action="error"):
        warn_of_an_edge("key", prior, random.normal(5, 0.5, 1000))
        warn_of_an_edge("key", prior, random.uniform(1, 100, 1000))
