import pickle

import numpy as np
import pytest
from astropy import units
from gwbdist import AccuracyWarning, InputError, PowerDistribution, SpectrumDistribution
from gwbdist.statistics.power_euler import EulerInversion
from gwbdist.statistics.power_lattice import PowerLattice, stacked
from matplotlib.figure import Figure
from scipy import stats

T, F = 5e8, np.array([2e-9, 4e-9, 6e-9])
X = np.arange(-60, 5, 0.01)


def gamma_sources(shape):
    """Counts of shape × exp(−S) per unit ln S, whose sum has a gamma distribution."""
    return PowerLattice.of_sources(X, 0.01 * shape * np.exp(-np.exp(X)))


@pytest.fixture(scope="module")
def cells():
    random = np.random.default_rng(1)
    return 1e-30 * random.lognormal(0, 1.5, (20, 30, 3)), random.random((20, 30, 3)) * [1, 0.05, 0.004]


@pytest.fixture(scope="module")
def bins(cells):
    return SpectrumDistribution.from_sources(*cells, F, T)


def test_the_lattice_keeps_three_moments(cells):
    power, number = cells
    lattice = PowerLattice.of_sources(np.log(power), number)
    for k in range(3):
        assert lattice.number[0] @ lattice.power**k / (number * power**k).sum() == pytest.approx(1, abs=1e-12)


def test_the_quick_inversion_gives_gamma_distributions_of_any_width():
    shapes, q = np.array([0.7, 3, 30, 1e3, 1e6, 1e11]), np.array([1e-8, 1e-4, 0.05, 0.5, 0.95, 0.999])
    inversion, truth = EulerInversion(stacked([gamma_sources(a) for a in shapes])), stats.gamma(shapes[:, None])
    x = truth.ppf(q)
    np.testing.assert_allclose(inversion.cdf(x)[1:-1] / q, 1, atol=3e-3)
    np.testing.assert_allclose(inversion.cdf(x)[-1], q, rtol=3e-3, atol=1e-7)  # a width of 3e-6 loses digits
    np.testing.assert_allclose(inversion.sf(x), np.broadcast_to(1 - q, x.shape), atol=1e-4)
    np.testing.assert_allclose(inversion.pdf(x)[:, 1:], truth.pdf(x)[:, 1:], rtol=1e-2)
    np.testing.assert_allclose(inversion.cdf(inversion.ppf(np.tile(q, (6, 1)))) / q, 1, atol=1e-5)
    assert np.abs(inversion.cdf(stats.gamma(1.02 * shapes[:, None]).ppf(q)) - q).max(axis=1).min() > 3e-3


def test_cells_match_their_realisations(cells, bins):
    power, number = cells
    drawn = np.random.default_rng(2).poisson(number, (4000, *number.shape))
    total, loudest = np.sqrt((drawn * power).sum(axis=(1, 2))), np.sqrt(((drawn > 0) * power).max(axis=(1, 2)))
    q = np.array([0.4, 0.6, 0.9])

    def pull(samples, model):
        return np.abs(np.mean(samples[:, :, None] <= model.ppf(q), axis=0) - q).max() / np.sqrt(0.25 / 4000)

    assert pull(total, bins) < 3.5 < 10 < pull(loudest, bins)
    # The loudest source's cdf has a step at each cell, of at most 1 − exp(−number).
    assert (
        pull(loudest[:, 1:], SpectrumDistribution.from_sources(power[..., 1:], number[..., 1:], F[1:], T).loudest()) < 5
    )
    assert pull(bins.rvs(4000, 0).T, bins) < 3.5
    np.testing.assert_allclose(bins.cdf(0.0), np.exp(-number.sum(axis=(0, 1))), atol=1e-12)
    np.testing.assert_allclose(bins.of_mean_power() ** 2, (number * power).sum(axis=(0, 1)), rtol=1e-10)
    assert (np.abs(bins.mean() - total.mean(axis=0)) < 3.5 * stats.sem(total)).all()


def test_the_three_quantities_follow_their_definitions(bins):
    hubble = (67.66 * units.km / units.s / units.Mpc).to_value("1/s")
    strain, rho, omega = bins.median(), bins.rho().median(), bins.omega().median()
    np.testing.assert_allclose(rho**2, strain**2 / (12 * np.pi**2 * F**3 * T), rtol=1e-9)
    np.testing.assert_allclose(omega, 8 * np.pi**4 * F**5 * T * rho**2 / hubble**2, rtol=1e-9)
    x = rho[:, None] * [0.999, 1, 1.001]
    np.testing.assert_allclose(np.ptp(bins.rho().cdf(x), axis=1) / (0.002 * rho), bins.rho().pdf(x)[:, 1], rtol=1e-2)
    np.testing.assert_allclose(bins.rho().cdf((x * units.s).to("ns")), bins.rho().cdf(x))
    assert "centre" in repr(bins.rho())
    np.testing.assert_array_equal(pickle.loads(pickle.dumps(bins)).median(), strain)


def test_shapes_and_limits(bins):
    assert [bins.cdf(np.ones(s)).shape for s in ((), (3,), (3, 5), (1, 2))] == [(3,), (3, 3), (3, 5), (3, 2)]
    assert [bins.rvs(s, 0).shape for s in (None, 4, (4, 2))] == [(3,), (3, 4), (3, 4, 2)]
    np.testing.assert_array_equal(bins.cdf([-1, np.inf]), [[0, 1]] * 3)
    np.testing.assert_array_equal(bins.ppf([0, 1, 2]), [[0, np.inf, np.nan]] * 3)
    empty = SpectrumDistribution.from_sources(np.nan, np.zeros((2, 3)), F, T)
    assert empty.cdf(0).tolist() == empty.exact.cdf(0).tolist() == [1, 1, 1]
    assert not np.any([empty.median(), empty.mean(), empty.loudest().median()])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda b: b.rho("center"), "'centre' or 'summed'"),
        (lambda b: b.rho("summed").median(), "own frequency"),
        (lambda b: b.cdf(np.ones((2, 2))), "row for each of 3 bins"),
        (lambda b: b.interval(95), "from 0 to 1"),
        (lambda b: b.from_sources(np.ones((3, 4)), 1, F, T), "last axis"),
        (lambda b: PowerDistribution.from_sources([1, 2], [1, 2, 3]), "one shape"),
        (lambda b: PowerDistribution.from_sources([1, np.nan], 1), "power must be finite"),
        (lambda b: PowerDistribution.from_sources([1, -1], 1), "power must be finite"),
        (lambda b: PowerDistribution.from_sources([1, 2], [1, -1]), "number must be finite"),
    ],
)
def test_bad_input_is_named(bins, call, message):
    with pytest.raises(InputError, match=message):
        call(bins)


def test_steps_that_the_quick_inversion_cannot_follow_give_a_warning():
    with pytest.warns(AccuracyWarning, match="steps"):
        SpectrumDistribution.from_sources([1e-30], [2.0], F[:1], T).median()


def test_from_sources_keeps_the_moments_in_any_order(cells):
    power, number = cells
    total = PowerDistribution.from_sources(power, number)
    assert total.active_sources / number.sum() == pytest.approx(1, abs=1e-10)
    assert total.mean() / (number * power).sum() == pytest.approx(1, abs=1e-8)
    assert total.var() / (number * power**2).sum() == pytest.approx(1, abs=1e-5)
    assert PowerDistribution.from_sources(power.T[::-1], number.T[::-1]).median() / total.median() == pytest.approx(1)
    alike = PowerDistribution.from_sources(3.0, 1e4)
    assert alike.cdf(3 * 10_100.5) == pytest.approx(stats.poisson(1e4).cdf(10_100), abs=1e-3)


def test_a_rough_histogram_warns_and_a_smooth_table_does_not(cells):
    power, number = cells
    counts, edges = np.histogram(np.log(power), 150, weights=number)
    centres = np.exp((edges[1:] + edges[:-1]) / 2)
    with pytest.warns(AccuracyWarning, match="from_sources"):
        PowerDistribution.from_counts(centres, counts / np.diff(edges))
    coarse = np.geomspace(1e-3, 30, 12)
    PowerDistribution.from_counts(coarse, np.exp(-coarse) / coarse)


def test_the_loudest_of_euclidean_sources_is_frechet():
    power = np.geomspace(1e-3, 10, 60)
    loudest, truth = PowerDistribution.from_counts(power, 1.5 * power**-1.5, True).loudest(), stats.invweibull(1.5)
    x = np.array([0.1, 1, 30, 1e8])
    for method in ("cdf", "sf", "pdf"):
        np.testing.assert_allclose(getattr(loudest, method)(x), getattr(truth, method)(x), rtol=1e-6)
    assert (loudest.median(), loudest.mean()) == pytest.approx((truth.median(), truth.mean()), rel=1e-4)
    assert loudest.var() == np.inf


def test_plots_draw_their_own_numbers(bins):
    ax, other = Figure().subplots(2)
    assert bins.rho().plot(ax, color="red") is ax
    np.testing.assert_array_equal(ax.lines[0].get_ydata(), bins.rho().median())
    assert (ax.lines[0].get_color(), len(ax.collections), "centre" in ax.get_ylabel()) == ("red", 2, True)
    x, density = bins[0].plot(other).lines[0].get_data()
    assert np.trapezoid(density, x) == pytest.approx(1, abs=2e-3)
