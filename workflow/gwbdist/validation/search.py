"""The distribution of a search's estimator, against noisy strain and against sources that are drawn one by one."""

import warnings
from collections.abc import Iterator, Mapping

import numpy as np
from scipy.stats import kstest, qmc

from gwbdist.arrays import Array
from gwbdist.background import Background
from gwbdist.config.detector import NETWORKS
from gwbdist.constants import YEAR
from gwbdist.errors import ValidityWarning
from gwbdist.statistics.estimator import EstimatorDistribution
from gwbdist.statistics.lattice import deposit
from gwbdist.statistics.signed_counts import SignedCounts
from gwbdist.validation.checks import Check, Result, joined
from gwbdist.validation.correlator import Correlator, drawn, log_bins
from gwbdist.validation.network import BlackHoleDraws, black_holes
from gwbdist.validation.pearson import SIGNIFICANCE
from gwbdist.validation.search_fits import fit_checks

#: In Hz.
BAND = (10.0, 200.0)
#: A record's length in s, its samples per second, and the mean number of chirps in it.
_LENGTH, _SAMPLING, _CHIRPS = 16.0, 512, 3.0
#: The noise curve at each site, and any threshold on the SNR.
STRAIN_CASES: dict[str, tuple[Mapping[str, str], float | None]] = {
    "ET+2CE": (NETWORKS["ET+2CE"], None),
    "ET": (NETWORKS["ET"], None),
    "2CE, SNR < 60": ({"H1": "CE", "L1": "CE"}, 60.0),
}
#: For sources drawn one by one. At 12, ET+2CE would leave too few of them to measure.
_THRESHOLDS = {"HL": 12.0, "ET": 12.0, "ET+2CE": 30.0}
#: The share by which a mean or a width may differ, beyond any error of the simulation.
_ALLOWED = 5e-3


def observed(curves: Mapping[str, str]) -> Background:
    """The library's view of the simulated population and network."""
    network = [{"site": site, "noise_curve": curve} for site, curve in curves.items()]
    return black_holes({"detector.network": network, "detector.band": BAND})


def estimates(curves: Mapping[str, str], threshold: float | None, records: int, random: np.random.Generator) -> Array:
    """Y from records of strain in the time domain. A record is periodic, so that it holds each of its chirps whole."""
    samples = round(_LENGTH * _SAMPLING)
    f = np.fft.rfftfreq(samples, 1 / _SAMPLING)
    inside = (f > BAND[0]) & (f <= BAND[1])
    correlator, population, result = Correlator(curves, f[inside], 1 / _LENGTH), BlackHoleDraws(), []
    for _ in range(records):
        spectra = np.fft.rfft(random.normal(size=(len(curves), samples))) * inside
        spectra[:, inside] *= np.sqrt(correlator.psd * _SAMPLING / 2)
        for binary in drawn(population, random.random((7, random.poisson(_CHIRPS)))):
            signal = correlator.signal(binary, _LENGTH * random.random(), 2 * np.pi * random.random())
            if threshold is None or correlator.snr(signal) < threshold:
                spectra[:, inside] += signal * _SAMPLING
        strain = np.fft.irfft(spectra)
        result.append(correlator.correlate(np.fft.rfft(strain)[:, inside] / _SAMPLING) / _LENGTH)
    return np.array(result)


def strain_checks(case: str, records: int, random: np.random.Generator) -> Result:
    """Kolmogorov's test must accept the library's cdf, and reject the Gaussian and the library's cdf without noise."""
    curves, threshold = STRAIN_CASES[case]
    samples, background = np.sort(estimates(curves, threshold, records, random)), observed(curves)
    crowding = _CHIRPS / (_LENGTH * BlackHoleDraws().rate)
    crowded = Background(background.scenario, {name: grid.scaled(crowding) for name, grid in background.grids.items()})
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ValidityWarning)  # that chirps outlast the record, which is periodic
        model, silent = (crowded.cross_correlation(_LENGTH, threshold, noise=noise) for noise in (True, False))
    exact, gaussian, no_noise = (kstest(samples, cdf) for cdf in (model.cdf, model.gaussian.cdf, silent.cdf))
    checks = [
        Check(f"{case}, strain: p", exact.pvalue, low=SIGNIFICANCE),
        Check(f"{case}, strain: largest error of the cdf", exact.statistic),
        Check(f"{case}, strain: largest error of the Gaussian", gaussian.statistic, low=0.1),
        Check(f"{case}, strain: p without the noise", no_noise.pvalue, high=SIGNIFICANCE),
    ]
    shares = np.linspace(0.01, 0.99, 99)
    y = np.quantile(samples, shares)
    columns = {"Y over sigma": y / model.sigma, "simulated": shares, "predicted": model.cdf(y)}
    columns |= {"Gaussian": model.gaussian.cdf(y), "standard error": np.sqrt(shares * (1 - shares) / records)}
    return Result({f"{case}: {name} [1]": column for name, column in columns.items()}, checks)


def mean_checks(name: str, background: Background) -> Iterator[Check]:
    """The mean must be Ω_gw under the second search's weights, and Ω_gw(25 Hz) must not pass for it."""
    for index, label in ((0, "0"), (2 / 3, "2/3"), (3, "3")):
        correlator, case = Correlator(NETWORKS[name], *log_bins(BAND, 600), index), f"{name}, index {label}"
        weighted = correlator.spectrum_weights @ background.omega_gw(correlator.frequency)
        ratio = background.search_mean(index=index) / weighted
        yield Check(f"{case}: mean over the weighted Omega_gw", ratio, 1 - _ALLOWED, 1 + _ALLOWED)
        yield Check(f"{case}: error of Omega_gw(25 Hz)", abs(background.omega_gw(25.0) / weighted - 1), low=_ALLOWED)
        ratio = background.detector.sigma(YEAR, index) / correlator.sigma(YEAR)
        yield Check(f"{case}: sigma over the second search's", ratio, 0.999, 1.001)


def _summary(whole: EstimatorDistribution, left_mean: float, left_std: float) -> dict[str, float]:
    low, median, high = whole.ppf([0.01, 0.5, 0.99])
    return {
        "1% quantile from the median": median - low,
        "99% quantile from the median": high - median,
        "mean after the cut": left_mean,
        "standard deviation after the cut": left_std,
    }


def _library_summary(background: Background, duration: float, threshold: float) -> dict[str, float]:
    whole, left = (background.cross_correlation(duration, cut, noise=False) for cut in (None, threshold))
    return _summary(whole, left.mean(), left.std())


def _drawn_summary(correlator: Correlator, threshold: float, uniform: Array) -> dict[str, float]:
    """For a year. The drawn sources take the place of the library's counts, and its inversion sums them."""
    population = BlackHoleDraws()
    # Near sources are drawn more often, as they make the tail.
    number, uniform[0] = 6 * uniform[0] ** 5 * population.rate * YEAR / uniform[0].size, uniform[0] ** 6
    signals = map(correlator.signal, drawn(population, uniform))
    y, snr = np.transpose([(correlator.correlate(h) / YEAR, correlator.snr(h)) for h in signals])
    sides = [deposit(np.log(np.abs(y)) / 2, number * (sign * y > 0), 1 / 64) for sign in (1, -1)]
    counts = SignedCounts(np.exp(2 * sides[0].log_amplitude(1 / 64)), np.array([side.weights for side in sides]))
    left = number * (snr < threshold)
    return _summary(EstimatorDistribution(counts, 1.0, noise=False), left @ y, np.sqrt(left @ y**2))


def source_checks(
    name: str, background: Background, correlator: Correlator, size: int, random: np.random.Generator
) -> Iterator[Check]:
    """A year without noise. The control has half the time, and a threshold that is a quarter higher."""
    threshold = _THRESHOLDS[name]
    batches = (qmc.Sobol(7, rng=random).random(size).T for _ in range(8))
    rows = [list(_drawn_summary(correlator, threshold, uniform).values()) for uniform in batches]
    means, errors = np.mean(rows, axis=0), np.std(rows, axis=0, ddof=1) / np.sqrt(len(rows))
    ours, control = (_library_summary(background, *both) for both in ((YEAR, threshold), (YEAR / 2, 1.25 * threshold)))
    for (what, value), mean, error in zip(ours.items(), means, errors, strict=True):
        case, margin = f"{name}, {what}", 4 * error / mean + _ALLOWED
        yield Check(f"{case}: library over simulation", value / mean, 1 - margin, 1 + margin)
        yield Check(f"{case}: relative standard error", error / mean)
        yield Check(f"{case}: error of the control", abs(control[what] / mean - 1), low=margin)


def search(seed: int) -> Result:
    random = np.random.default_rng(seed)
    parts = [strain_checks(case, 12_000, random) for case in STRAIN_CASES]
    for name in _THRESHOLDS:
        background, correlator = observed(NETWORKS[name]), Correlator(NETWORKS[name], *log_bins(BAND, 150))
        checks = [*mean_checks(name, background), *source_checks(name, background, correlator, 2**14, random)]
        parts.append(Result({}, [*checks, *fit_checks(name, background, correlator, 800, random)]))
    return joined(parts)
