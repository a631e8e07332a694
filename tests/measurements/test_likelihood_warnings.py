"""A likelihood gives each kind of warning once."""

import warnings

import pytest
from gwbdist import Background, ValidityWarning
from gwbdist.measurements.likelihood import Likelihood


def complaining(background):
    warnings.warn(f"{background.scenario.population.rate:.1e} is too many", ValidityWarning, stacklevel=1)
    return 0.0


def test_one_warning_for_many_models():
    likelihood = Likelihood(complaining, Background("pta"), "population.rate")
    with pytest.warns(ValidityWarning, match="at population.rate = 0.001: 1.0e-03 is too many") as caught:
        assert [likelihood([rate]) for rate in (1e-3, 2e-3, 30)] == [0, 0, 0]
    assert len(caught) == 1
