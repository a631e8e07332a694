"""The signed inversion, against closed forms and draws."""

import pickle

import numpy as np
import pytest
from gwbdist import EstimatorDistribution, InputError
from gwbdist.statistics.signed_counts import SignedCounts
from matplotlib.figure import Figure
from scipy import special, stats

STEP = 1 / 32
SIZE = np.exp(np.arange(-25, 5.5, STEP))


def gamma_difference(up, down):
    """Counts of k exp(−y) per unit ln y add up to a gamma variable of shape k."""
    return SignedCounts(SIZE, np.outer([up, down], np.exp(-SIZE)) * STEP)


def euclidean(number):
    size = np.exp(np.arange(-8, 22, STEP))
    shape = size / (1 + size) ** 2.5
    return SignedCounts(size, np.outer([0.8, 0.2], shape / shape.sum()) * number, bounded=False)


def test_two_exponential_sides_give_laplaces_distribution():
    y, x = EstimatorDistribution(gamma_difference(1, 1), 1.0, noise=False), np.array([-9, -3, -0.5, 0.2, 1, 4, 9])
    assert y.pdf(x) == pytest.approx(stats.laplace.pdf(x), rel=0.03)
    assert y.cdf(x) == pytest.approx(stats.laplace.cdf(x), abs=3e-4)
    assert y.ppf([0.1, 0.8]) == pytest.approx(stats.laplace.ppf([0.1, 0.8]), rel=1e-3)
    assert y.var() == pytest.approx(2, rel=1e-6)
    assert y.moment(4) == pytest.approx(24, rel=1e-6)
    assert y.log_characteristic(0.7) == pytest.approx(-np.log(1 + 0.7**2))


def test_an_exponential_with_noise_holds_far_into_the_gaussian_tail():
    y, x = EstimatorDistribution(gamma_difference(1, 0), 2.0), np.array([-60, -25, -8, 0, 3, 8])
    exact = stats.exponnorm(0.5, scale=2)
    assert y.logpdf(x) == pytest.approx(exact.logpdf(x), abs=3e-3)
    assert y.sf(x) == pytest.approx(exact.sf(x), rel=3e-3)
    assert y.logcdf(-25) == pytest.approx(exact.logcdf(-25), abs=3e-3)


def test_many_sources_keep_their_mean_and_their_width():
    y = EstimatorDistribution(gamma_difference(1e6, 0), 1.0, noise=False)
    assert np.array(y.interval(0.9)) - 1e6 == pytest.approx(np.array(stats.gamma(1e6).interval(0.9)) - 1e6, rel=2e-3)
    assert y.cdf(-1.0) == 0


@pytest.mark.parametrize(("number", "noise"), [(0.7, False), (3, True), (200, False)])
def test_heavy_tails_on_both_sides_match_draws(number, noise):
    counts, random = euclidean(number), np.random.default_rng(1)
    y, many = EstimatorDistribution(counts, 1.5, noise=noise), random.poisson(number, 20_000)
    values = random.choice(np.append(counts.size, -counts.size), many.sum(), p=counts.number.ravel() / number)
    sums = np.bincount(np.repeat(np.arange(many.size), many), values, many.size)
    sums += noise * random.normal(0, 1.5, many.size)
    x = np.quantile(sums, np.linspace(0.01, 0.99, 30))
    unsigned = EstimatorDistribution(counts._replace(number=counts.number.sum(axis=0) * [[1], [0]]), 1.5, noise=noise)
    for samples in (sums, y.rvs(20_000, 2)):
        assert np.abs((samples[:, None] <= x).mean(axis=0) - y.cdf(x)).max() < 0.014
    assert np.abs((sums[:, None] <= x).mean(axis=0) - unsigned.cdf(x)).max() > 0.05
    assert y.var() == y.moment(3) == np.inf


def test_far_tails_are_those_of_one_source():
    counts = euclidean(5)
    y, at = EstimatorDistribution(counts, 1.0), np.searchsorted(counts.size, 1e6)
    beyond = counts.number[:, at:].sum(axis=1) - counts.number[:, at] / 2
    assert [y.sf(counts.size[at]), y.cdf(-counts.size[at])] / beyond == pytest.approx(1, rel=2e-3)
    assert y.sf(y.isf(1e-11)) / 1e-11 == pytest.approx(1, rel=1e-3)


def test_the_weight_at_zero():
    y = EstimatorDistribution(euclidean(0.5), 1.0, noise=False)
    assert y.cdf(0.0) - y.cdf(-1e-12) == pytest.approx(np.exp(-0.5))
    assert y.median() == 0
    assert y.ppf(0.01) < 0 < y.ppf(0.9)
    assert y.log_likelihood([0.0, 1.0]) == pytest.approx(-0.5 + y.logpdf(1.0))


def test_with_no_source_it_is_the_gaussian_or_zero():
    none = SignedCounts(SIZE, np.zeros((2, SIZE.size)))
    y, silent = (EstimatorDistribution(none, 3e-10, noise=noise) for noise in (True, False))
    assert y.gaussian_coverage(0.9) == pytest.approx(0.9)
    assert y.ppf(0.2) / 3e-10 == pytest.approx(special.ndtri(0.2), rel=1e-3)
    assert silent.interval(0.9) == (0, 0)
    assert not silent.rvs(3).any()


def test_shapes_ends_long_arrays_and_pickles():
    y = pickle.loads(pickle.dumps(EstimatorDistribution(euclidean(20), 2.0)))
    assert y.cdf([[-np.inf, np.nan, np.inf]]) == pytest.approx(np.array([[0, np.nan, 1]]), nan_ok=True)
    assert y.pdf([]).shape == (0,)
    assert y.ppf([0, 1, 2]) == pytest.approx([-np.inf, np.inf, np.nan], nan_ok=True)
    x = np.linspace(-300, 900, 5000)
    assert y.pdf(x)[::100] == pytest.approx(y.pdf(x[::100]), rel=1e-4)
    assert repr(y).startswith("<EstimatorDistribution: 20 sources")
    with pytest.raises(InputError, match="whole number"):
        y.moment(0.5)


def test_it_draws_itself_beside_the_gaussian():
    axes = EstimatorDistribution(euclidean(20), 2.0).plot(Figure().subplots(), gaussian=True, color="red")
    exact, gaussian = axes.lines
    assert exact.get_color() == "red"
    assert np.trapezoid(*exact.get_data()[::-1]) == pytest.approx(0.99, abs=1e-3)
    assert gaussian.get_ydata().max() == pytest.approx(stats.norm.pdf(0, scale=2))
