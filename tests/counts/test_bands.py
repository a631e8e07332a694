"""Realised power, pulsars and space."""

import numpy as np
import pytest
from gwbdist import Background
from gwbdist.constants import YEAR
from gwbdist.errors import InputError, ValidityWarning
from gwbdist.validation.twins import Twins
from scenarios import background

T = 15 * YEAR


def test_quantiles_against_200_000_independent_realisations():
    twins, q = Twins(1e9, 1e-5).background({"antenna": "pulsar"}), [0.1, 0.5, 0.9, 0.99]
    h, omega = twins.distribution(6 / T, T, window="bin").ppf(q), twins.omega_distribution(6 / T, T).ppf(q)
    assert np.all(np.abs(h / [1.542e-12, 4.325e-12, 9.218e-12, 1.649e-11] - 1) < [0.01, 0.01, 0.01, 0.02])
    assert np.all(np.abs(omega / [2.442e-10, 4.903e-10, 1.017e-9, 2.81e-9] - 1) < [0.01, 0.01, 0.01, 0.02])
    assert twins.antenna.moment(2, twins.step) == pytest.approx(4 / 15, rel=1e-3)


@pytest.mark.parametrize("threshold", [None, 12])
def test_on_the_ground_the_mean_is_the_spectrum_and_the_median_lies_below_it(threshold):
    corrected = background("corrected")
    day, year = (corrected.omega_distribution(25, t, snr_threshold=threshold) for t in ("1 day", "1 yr"))
    assert day.mean() / corrected.omega_gw(25, threshold) == pytest.approx(1, abs=2e-3)
    assert day.median() < year.median() < year.mean()
    assert np.isinf(day.var()) == (threshold is None)


def test_the_first_bin_holds_the_spectrums_mean_over_it():
    f = np.linspace(0.5, 1.5, 401) / T
    twins = Twins(1e9, 1e-5).background()
    assert twins.omega_distribution(1 / T, T).mean() / twins.omega_gw(f).mean() == pytest.approx(1, abs=2e-3)


def test_pta_is_near_nanograv():
    pta, f = background("pta"), 1 / YEAR
    assert 1.8e-15 < pta.cosmology.hubble_constant / f * np.sqrt(1.5 * pta.omega_gw(f)) / np.pi < 3.1e-15


def test_hardening_removes_power_as_it_shortens_the_stay():
    hardened = background("pta").updated({"population.hardening": {"frequency": 1e-8, "index": 2}})
    near = {"population.history.z_max": 0.01}
    f = np.array([5e-9, 1e-8, 1e-7])
    ratio = hardened.updated(near).omega_gw(f) / background("pta").updated(near).omega_gw(f)
    np.testing.assert_allclose(ratio, 1 / (1 + (1e-8 / (1.005 * f)) ** 2), rtol=1e-3)


def test_a_long_inspiral_warns():
    with pytest.warns(ValidityWarning, match="age to merge"):
        assert background("pta").omega_gw(1e-10) > 0


def test_what_a_pulsar_cannot_do():
    with pytest.raises(InputError, match="no SNR"):
        background("pta").omega_gw(1e-8, 12)
    with pytest.raises(InputError, match="with_noise"):
        background("pta").distribution(1e-8, detector_noise=True)


def test_a_detector_in_space_adds_noise_and_subtracts_nothing():
    f = np.geomspace(1e-5, 1, 50)
    keys = {"noise_curve": (f, np.full(f.size, 1e-20)), "band": (1e-5, 1), "kind": "asd"}
    lisa = Background.from_scenario("gwtc4", {"detector": keys, "observation.window": "hann"})
    plain, noisy = (lisa.distribution(3e-3, YEAR, detector_noise=noise) for noise in (False, True))
    assert (noisy.mean_square - plain.mean_square) / 0.5e-40 == pytest.approx(1)
    with pytest.raises(InputError, match="whole SNR"):
        lisa.omega_gw(3e-3, 8)
