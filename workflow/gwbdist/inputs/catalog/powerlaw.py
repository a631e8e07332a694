"""Estimators of the exponent of a power-law density, p(rho) ∝ rho^exponent."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import special

Array = NDArray[np.float64]

#: Sources spread evenly through Euclidean space.
EUCLIDEAN_EXPONENT = -4.0


class Line(NamedTuple):
    """count = exp(intercept) rho^exponent. Two points leave no residual, and so no `half_width_95`."""

    exponent: float
    intercept: float
    half_width_95: float | None


class Unbinned(NamedTuple):
    exponent: float
    low_95: float
    high_95: float


def fullest_histogram(snr: Array) -> tuple[NDArray[np.int64], Array]:
    """Counts and edges of the most equal bins, from the smallest value to the largest, that leave none empty.

    A failure at n bins does not rule out n + 1, so every n is a candidate. Most are struck off by the widest gaps
    between the values, which keeps the cost close to linear.
    """
    values = np.unique(snr)
    position = (values - values[0]) / (values[-1] - values[0])
    gaps = np.diff(position)
    candidates = np.arange(1, min(len(values), int(2 / gaps.max()) + 1) + 1)
    margin = 1e-6  # of a bin: values on an edge are left to np.histogram
    for gap in np.argsort(-gaps):
        if gaps[gap] * candidates[-1] < 1:
            break
        next_edge = np.ceil(position[gap] * candidates + margin)
        candidates = candidates[next_edge + 1 > position[gap + 1] * candidates - margin]
    histograms = (np.histogram(snr, bins=int(bins)) for bins in candidates[::-1])
    return next((counts, edges) for counts, edges in histograms if counts.all())


def log_line(centres: Array, counts: NDArray[np.int64], weights: Array) -> Line:
    """Weighted least squares of ln count on ln centre, with the variance taken from the residuals."""
    x, y = np.log(centres), np.log(counts)
    dx = x - np.average(x, weights=weights)
    spread = np.sum(weights * dx**2)
    exponent = np.sum(weights * dx * y) / spread
    intercept = np.average(y - exponent * x, weights=weights)
    freedom = len(x) - 2
    half_width = None
    if freedom > 0:
        variance = np.sum(weights * (y - intercept - exponent * x) ** 2) / freedom
        half_width = float(special.stdtrit(freedom, 0.975) * np.sqrt(variance / spread))
    return Line(float(exponent), float(intercept), half_width)


def count_fit(centres: Array, counts: NDArray[np.int64], weights: Array, start: Line) -> float | None:
    """The exponent from weighted least squares of the counts themselves; None if that does not converge."""
    from scipy.optimize import least_squares

    x = np.log(centres / centres[0])
    guess = [start.intercept + start.exponent * np.log(centres[0]), start.exponent]
    fit = least_squares(lambda p: np.sqrt(weights) * (np.exp(p[0] + p[1] * x) - counts), guess, xtol=1e-12, ftol=1e-12)
    return float(fit.x[1]) if fit.success else None


def unbinned(snr: Array, threshold: float) -> Unbinned:
    """The maximum-likelihood exponent above `threshold`, with its exact, equal-tailed 95% interval.

    (-exponent - 1) times the sum of ln(rho / threshold) follows a gamma distribution of shape n.
    """
    total = np.log(snr / threshold).sum()
    low, high = -1 - special.gammaincinv(len(snr), [0.975, 0.025]) / total
    return Unbinned(float(-1 - len(snr) / total), float(low), float(high))


def euclidean_ks(snr: Array, threshold: float) -> tuple[float, float]:
    """The two-sided Kolmogorov-Smirnov statistic against the exponent -4, and its p-value."""
    from scipy.stats import kstest

    result = kstest(1 - (snr / threshold) ** (EUCLIDEAN_EXPONENT + 1), "uniform")
    return float(result.statistic), float(result.pvalue)
