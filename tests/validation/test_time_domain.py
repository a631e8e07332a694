import numpy as np
import pytest
from gwbdist.counts import validity
from gwbdist.validation.chirps import FREQUENCY, SAMPLING_RATE, add_chirps, frequency_drift, window_modes
from gwbdist.validation.time_domain import CHIRP_MASS, cdf_distance, moment_ratios, population_checks


def test_the_mode_of_a_sinusoid():
    time = np.arange(4 * SAMPLING_RATE) / SAMPLING_RATE
    assert window_modes(3 * np.cos(2 * np.pi * FREQUENCY * time + 1)) == pytest.approx(3 * np.sqrt(4) / 2)


def test_a_chirp_longer_than_the_record_wraps_round():
    assert add_chirps([np.arange(1.0, 7)], [3], 4).tolist() == [2 + 6, 3, 4, 1 + 5]


def test_the_library_has_the_same_sweep():
    assert validity.sweep(FREQUENCY, 3.0, CHIRP_MASS) == pytest.approx(9 * frequency_drift(CHIRP_MASS), rel=1e-12)


def test_a_long_window_has_the_predicted_moments():
    assert moment_ratios(8.0) == pytest.approx(1, abs=0.01)
    assert moment_ratios(8.0)[0] == pytest.approx(1, abs=1e-3)


def test_the_tail_is_right_to_five_percent_wherever_the_library_does_not_warn():
    shortest = np.floor(2 * np.sqrt(validity.LEAST_SWEEP / frequency_drift(CHIRP_MASS))) / 2
    assert moment_ratios(shortest)[1] == pytest.approx(1, abs=0.05)


def test_a_short_window_keeps_the_power_and_loses_the_distribution():
    power, tail, _ = moment_ratios(0.5)
    assert power == pytest.approx(1, abs=0.01)
    assert tail < 0.8
    assert cdf_distance(8.0, 4000, seed=0) < 0.031 < 0.05 < cdf_distance(0.5, 4000, seed=0)


def test_a_record_of_neutron_stars_matches(paper, all_pass):
    all_pass(population_checks(paper, 500, seed=0, wrong_scale=1.3).checks)
