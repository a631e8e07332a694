import json

import numpy as np
import pytest
from gwbdist.errors import InputError
from gwbdist.inputs.catalog import powerlaw
from gwbdist.inputs.catalog.events import EventList, read_events
from gwbdist.inputs.catalog.fit import histogram_table, snr_fit
from gwbdist.inputs.manifest import BUNDLED_EVENTS
from scipy import optimize, stats


def event_list(snr):
    return EventList("test", tuple(f"event {number}" for number in range(len(snr))), np.array(snr, dtype=float))


@pytest.fixture(scope="module")
def fit():
    return snr_fit(read_events(BUNDLED_EVENTS))


def test_reproduces_the_caption_of_figure_8(fit):
    assert (fit["n_events"], fit["n_bins"]) == (40, 6)
    assert (round(fit["exponent"], 3), round(fit["half_width_95"], 3)) == (-4.083, 0.936)
    assert json.loads(json.dumps(fit, allow_nan=False)) == fit


def test_figure_table_agrees_with_numpy(fit):
    table = histogram_table(fit)
    x, y = np.log(table["snr"]), np.log(table["count"])
    line, covariance = np.polyfit(x, y, 1, w=table["count_error"], cov=True)
    np.testing.assert_allclose(np.log(table["free_fit"]), np.polyval(line, x), atol=1e-10)
    assert fit["half_width_95"] == pytest.approx(stats.t.ppf(0.975, 4) * covariance[0, 0] ** 0.5)
    assert np.ptp(np.log(table["euclidean_fit"]) + 4 * x) < 1e-12
    assert np.average(y - np.log(table["euclidean_fit"]), weights=table["count"]) == pytest.approx(0, abs=1e-12)


def test_other_weightings_agree_with_scipy(fit):
    table = histogram_table(fit)
    x, y, error = table["snr"] / 12, table["count"], table["count_error"]
    for key, sigma in (("unweighted", None), ("weights_counts", 1 / error), ("weights_inverse_counts", error)):
        best, _ = optimize.curve_fit(lambda x, a, b: a * x**b, x, y, [40, -4], sigma)
        assert fit["other_weightings"][f"linear_{key}"] == pytest.approx(best[1], abs=1e-3)
    for key, weights in (("unweighted", None), ("weights_counts_squared", y)):
        slope = np.polyfit(np.log(x), np.log(y), 1, w=weights)[0]
        assert fit["other_weightings"][f"log_{key}"] == pytest.approx(slope)


def test_unbinned_fit_agrees_with_scipy(fit):
    snr = read_events(BUNDLED_EVENTS).snr
    assert fit["unbinned_exponent"] == pytest.approx(-1 - stats.pareto.fit(snr, floc=0, fscale=12)[0])
    assert fit["ks_p_value"] == pytest.approx(stats.kstest(snr, stats.pareto(3, scale=12).cdf).pvalue)


def test_unbinned_interval_covers_the_truth_95_times_in_100():
    samples = stats.pareto(3, scale=12).rvs((4000, 10), random_state=0)
    fits = np.array([powerlaw.unbinned(sample, 12) for sample in samples])
    assert np.mean(fits[:, 1] > -4) == pytest.approx(0.025, abs=0.008)
    assert np.mean(fits[:, 2] < -4) == pytest.approx(0.025, abs=0.008)


def test_bin_search_agrees_with_trying_every_number():
    rng = np.random.default_rng(1)
    samples = [np.arange(12.0, 40), *(np.round(12 + rng.uniform(0, 10, 40) ** (1 + k % 3), 1) for k in range(60))]
    for snr in samples:
        expected = max(bins for bins in range(1, len(snr) + 1) if np.histogram(snr, bins)[0].all())
        assert len(powerlaw.fullest_histogram(snr)[0]) == expected


def test_two_bins_have_no_interval():
    fit = snr_fit(event_list([12, 12.5, 13, 14, 15, 80]))
    assert (fit["n_bins"], fit["half_width_95"]) == (2, None)
    assert "only 2 bins" in fit["notes"][0]
    json.dumps(fit, allow_nan=False)


@pytest.mark.parametrize(
    ("snr", "threshold", "message"),
    [
        ([9, 10, 11, 13, 14, 15], 12, "too few events to fit: 3 of 6"),
        ([13] * 6, 12, "no slope"),
        ([13, 14, 15, 16, 17], 0, "finite and positive"),
        ([13, 14, 15, 16, 17], np.nan, "finite and positive"),
    ],
)
def test_refusals(snr, threshold, message):
    with pytest.raises(InputError, match=message):
        snr_fit(event_list(snr), threshold)
