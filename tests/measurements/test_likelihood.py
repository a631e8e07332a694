import pickle

import numpy as np
import pytest
from gwbdist import Background, InputError
from gwbdist.measurements.likelihood import Likelihood


def rate_over_mass(background):
    return background.scenario.population.rate / background.scenario.population.cutoff_mass


@pytest.fixture(scope="module")
def like():
    return Likelihood(rate_over_mass, Background.from_scenario("pta"), ["population.rate", "population.cutoff_mass"])


def test_the_values_go_to_the_keys_in_order_and_it_pickles(like):
    assert like([2.0, 1e9]) == pickle.loads(pickle.dumps(like))(np.array([2.0, 1e9])) == 2e-9


def test_values_that_the_scenario_refuses_are_impossible(like):
    assert like([-1.0, 1e9]) == like([np.nan, 1e9]) == -np.inf
    with pytest.raises(InputError, match="population.rate"):
        like.background_at([-1.0, 1e9])


def test_a_wrong_number_of_values_is_an_error(like):
    with pytest.raises(InputError, match="one number for each"):
        like([1.0])


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        (["population.rat"], "did you mean 'rate'"),
        (["population.chirp_mass_range"], "one number"),
        (["waveform"], "one number"),
        (["population.hardening.index"], "hardening.frequency"),
        (["population.rate"] * 2, "different"),
        ([], "one or more"),
    ],
)
def test_a_key_that_cannot_vary_is_refused_at_once(like, keys, cause):
    with pytest.raises(InputError, match=cause):
        Likelihood(rate_over_mass, like.background, keys)


def test_a_key_without_a_value_can_vary(like):
    hardened = Likelihood(rate_over_mass, like.background, "population.hardening.frequency")
    assert hardened.background_at(1e-8).scenario.population.hardening.frequency == 1e-8
