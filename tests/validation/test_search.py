"""Short runs of the search's simulations. The target `validation` makes the long ones."""

import numpy as np
import pytest
from gwbdist.config.detector import NETWORKS
from gwbdist.validation.correlator import Correlator, log_bins
from gwbdist.validation.search import BAND, mean_checks, observed, strain_checks
from gwbdist.validation.search_fits import fit_checks

pytest.importorskip("lal")


def failed(checks):
    return [check for check in checks if check.verdict == "failed"]


def test_noisy_strain_follows_the_library_and_not_the_gaussian():
    checks = strain_checks("2CE, SNR < 60", 600, np.random.default_rng(0)).checks
    assert not failed(check for check in checks if "without the noise" not in check.name)  # that takes more records


def test_the_mean_and_sigma_are_those_of_a_second_search():
    assert not failed(mean_checks("HLV", observed(NETWORKS["HLV"])))


@pytest.mark.slow
def test_simulated_fits_lower_the_estimate_as_predicted():
    correlator = Correlator(NETWORKS["ET"], *log_bins(BAND, 150))
    assert not failed(fit_checks("ET", observed(NETWORKS["ET"]), correlator, 150, np.random.default_rng(0)))
