"""A search of a population, against closed forms for two aligned interferometers, and against Ω_gw."""

import numpy as np
import pytest
from gwbdist import Background, InputError, MergerRates, ValidityWarning
from gwbdist.constants import RATE_UNIT, YEAR


class Twins:
    def __init__(self, mass=10.0):
        self.mass = np.array([mass])

    def merger_rates(self, cosmology, refinement):
        return MergerRates(self.mass, self.mass, np.array([0.0, 2.0]), np.full((2, 1), 30 * RATE_UNIT))


def twins(network, mass=10.0, **keys):
    return Background.from_population(Twins(mass), {"detector.network": network, **keys})


@pytest.mark.parametrize(("network", "index", "mass"), [("HL", 2 / 3, 10), ("HLV", 3, 150), ("ET+2CE", 0, 600)])
def test_the_mean_is_the_filters_weighted_omega(network, index, mass):
    background = twins(network, mass, waveform="IMRPhenomXAS")
    optimal, f = background.detector.optimal_filter(index), np.geomspace(*background.detector.band, 1500)
    weighted = optimal.weights @ np.interp(optimal.baselines.frequency, f, background.omega_gw(f))
    assert background.search_mean(index=index) / weighted == pytest.approx(1, rel=2e-3)
    assert background.cross_correlation(YEAR, index=index).mean() / weighted == pytest.approx(1, rel=2e-3)


@pytest.fixture(scope="module")
def aligned():
    """With noise ∝ f^(-7/3), the filter is flat in the whitened data, and y = ρ² `per_snr` for every source."""
    f = np.array([10.0, 100.0])
    keys = {"detector.noise_curve": (f, 3e-23 * (f / 25) ** (-7 / 6)), "detector.band": [20, 60]}
    background = twins(["H1", "H1"], 5.0, **keys)
    per_snr = background.detector.sigma(1.0) / (2 * np.sqrt(2 * 40))
    return background, per_snr


def test_aligned_interferometers_see_each_source_by_its_snr(aligned):
    background, per_snr = aligned
    rates = background.snr_rates()
    snr, rate = rates.amplitude, rates.histogram.weights
    rate = rate * np.clip(np.log(12 / snr) / rates.step + 0.5, 0, 1)
    silent, noisy = (background.cross_correlation(YEAR, 12, noise=noise) for noise in (False, True))
    assert silent.mean() / (per_snr * rate @ snr**2) == pytest.approx(1, rel=2e-3)
    assert silent.var() / (per_snr**2 * rate @ snr**4 / YEAR) == pytest.approx(1, rel=0.01)
    assert not silent.counts.number[1].any()
    # Each source's beat with the noise has v = 4 ρ² per_snr².
    beat = noisy.var() - noisy.sigma**2 - silent.var()
    assert beat / (4 * per_snr * silent.mean() / YEAR) == pytest.approx(1, rel=0.02)


def test_in_aligned_interferometers_a_fit_absorbs_one_unit_for_each_parameter_that_they_measure(aligned):
    background, per_snr = aligned
    shift = background.search_mean(12, fit_errors=True) - background.search_mean(12)
    # They measure an amplitude, a phase, a time and two masses, but neither the sky nor the polarisation.
    assert shift / (per_snr * background.bright_rate(12)) == pytest.approx(-5, rel=0.02)


def test_distant_sites_see_some_sources_with_a_negative_sign():
    y = twins("HL").cross_correlation("1 yr", noise=False)
    assert 0.15 < y.counts.number[1].sum() / y.active_sources < 0.3
    assert y.median() < y.mean()
    assert y.var() == np.inf


def test_the_papers_rule_cuts_in_distance_alone():
    background = twins("HL", **{"subtraction.rule": "newtonian"})
    optimal, f = background.detector.optimal_filter(), np.geomspace(10, 1700, 500)
    weighted = optimal.weights @ np.interp(optimal.baselines.frequency, f, background.omega_gw(f, 12))
    assert background.search_mean(12) / weighted == pytest.approx(1, rel=5e-3)


def test_the_time_to_detection_is_when_the_snr_is_reached():
    background = twins("HL")
    time = background.time_to_detection(5, 12)
    y = background.cross_correlation(time, 12)
    assert background.search_snr(time, 12) == pytest.approx(5)
    assert y.mean() / y.sigma == pytest.approx(5, rel=1e-3)
    assert time > background.time_to_detection(5)


def test_omega_is_defined_by_the_scenarios_hubble_constant():
    background = twins("HL")
    sigma, other = background.detector.sigma(YEAR), background.updated({"cosmology.hubble_constant": 100})
    assert other.detector.sigma(YEAR) / sigma == pytest.approx((67.66 / 100) ** 2)
    assert background.detector.sigma(YEAR) == sigma


def test_sources_that_end_below_the_band_leave_only_noise():
    background = twins("HL", 3000.0)
    assert background.time_to_detection() == np.inf
    assert background.cross_correlation(YEAR).gaussian_coverage(0.95) == pytest.approx(0.95)


def test_what_it_refuses_and_warns_of():
    one = Background.from_population(Twins())
    for call in (one.search_mean, one.time_to_detection, lambda: one.cross_correlation(YEAR)):
        with pytest.raises(InputError, match="needs a network"):
            call()
    background = twins("HL")
    for options, cause in (({"fit_errors": True}, "snr_threshold"), ({"index": 25}, "index"), ({"noise": 12}, "noise")):
        with pytest.raises(InputError, match=cause):
            background.cross_correlation(YEAR, **options)
    with pytest.warns(ValidityWarning, match="stay in the search's band"):
        background.cross_correlation("10 s")
