"""The quantiles, moments and random draws of a sum over a Poisson number of sources."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from gwbdist.arrays import Array, to_si
from gwbdist.errors import InputError
from gwbdist.statistics.evaluation import Evaluated
from gwbdist.statistics.quantiles import solve

#: Moments up to this order may come from those of the counts.
EXACT_ORDERS = 40
#: No sample reaches log-odds outside these.
_LOWEST, _HIGHEST = -22.0, 36.0
Seed = int | np.random.Generator | np.random.RandomState | None


class Quantiles(ABC):
    """The methods of a distribution in `scipy.stats` that follow from its quantiles and its moments."""

    @abstractmethod
    def _quantile(self, below: Array, above: Array) -> Any:
        """The least value with the probability `below` up to it; `above` is the complement, with its own digits."""

    @abstractmethod
    def moment(self, order: float) -> float: ...

    @staticmethod
    def _confidence(confidence: Any) -> Array:
        share = to_si(confidence, "", "confidence")
        if not np.all((share >= 0) & (share <= 1)):
            raise InputError(f"confidence must be from 0 to 1, not {confidence}")
        return share

    def ppf(self, q: ArrayLike) -> Array:
        """The quantile: the least value at which `cdf` reaches q. It is 0 within any weight at zero.

        Parameters
        ----------
        q : array_like
            Probabilities from 0 to 1. Any other value gives NaN.

        Returns
        -------
        ndarray
            In the unit of the variable.
        """
        q = to_si(q, "", "q")
        return self._quantile(q, 1 - q)

    def isf(self, q: ArrayLike) -> Array:
        """The value that is exceeded with the probability q, accurate for the smallest q.

        Parameters
        ----------
        q : array_like
            Probabilities from 0 to 1. Any other value gives NaN.

        Returns
        -------
        ndarray
            In the unit of the variable.
        """
        q = to_si(q, "", "q")
        return self._quantile(1 - q, q)

    def median(self) -> float:
        """The 50% quantile.

        Returns
        -------
        float
            In the unit of the variable.
        """
        return float(self.ppf(0.5))

    def interval(self, confidence: ArrayLike) -> tuple[Array, Array]:
        """The ends of the range that holds this probability, with equal probabilities on either side.

        Parameters
        ----------
        confidence : array_like
            From 0 to 1.

        Returns
        -------
        low, high : ndarray
            In the unit of the variable.
        """
        share = self._confidence(confidence)
        tails = np.stack([(1 - share) / 2, (1 + share) / 2])
        low, high = self._quantile(tails, tails[::-1])
        return low, high

    def mean(self) -> float:
        """The mean of the variable.

        Returns
        -------
        float
            In the unit of the variable.
        """
        return self.moment(1)

    def var(self) -> float:
        """The variance, which a heavy tail can make infinite.

        Returns
        -------
        float
            In the square of the variable's unit.
        """
        return self.moment(2) - self.mean() ** 2

    def std(self) -> float:
        """The standard deviation.

        Returns
        -------
        float
            In the unit of the variable.
        """
        return float(np.sqrt(self.var()))


class CompoundDistribution(Evaluated, Quantiles):
    """With `Evaluated`, the methods of a distribution in `scipy.stats`."""

    @abstractmethod
    def _exact_moment(self, order: float) -> float | None:
        """The moment, if it follows from those of the counts."""

    @property
    @abstractmethod
    def _body(self) -> tuple[float, float]:
        """Roughly where the nonzero values lie, and how widely, in ln h."""

    def _odds(self, log_h: Array) -> tuple[Array, Array]:
        """The log-odds of a nonzero value being below h, and the relative error of the smaller tail."""
        log_cdf, log_sf, error = self._tails(np.exp(log_h))
        with np.errstate(divide="ignore"):
            if self.zero_probability:
                log_cdf = np.log(np.maximum(self._above_atom(np.exp(log_cdf), np.exp(log_sf)), 0))
        return log_cdf - log_sf, error

    def _above_atom(self, below: Array, above: Array) -> Array:
        """The cdf less the weight at zero, from whichever tail loses fewer digits."""
        return below - self.zero_probability if self.zero_probability < 0.5 else self._nonzero_probability - above

    def _quantile(self, below: Array, above: Array) -> Any:
        valid, share = (below >= 0) & (above >= 0), self._above_atom(below, above)
        result = np.select([~valid, share <= 0, above == 0], [np.nan, 0.0, np.inf], 1.0)
        inside = result == 1
        if inside.any():
            odds, back = np.unique(np.log(share[inside]) - np.log(above[inside]), return_inverse=True)
            tried: list[Array] = []

            def function(log_h: Array) -> Array:
                value, error = self._odds(log_h)
                tried.append(np.stack([log_h, error]))
                return value

            log_h = solve(function, odds, *self._body, self.tolerance / 30)
            points, errors = np.hstack(tried)
            order = np.argsort(points)
            error = errors[order][np.minimum(np.searchsorted(points[order], log_h), order.size - 1)]
            self._warn(np.exp(log_h), np.where(np.isnan(log_h), np.inf, error), stacklevel=4)
            result[inside] = np.exp(log_h)[back]
        return result[()]

    def support(self) -> tuple[float, float]:
        """The ends of the range of the variable.

        Returns
        -------
        low, high : float
            Zero and infinity.
        """
        return 0.0, np.inf

    def moment(self, order: float) -> float:
        """The mean of the variable to a power of 0 or more; infinite from the slope of the counts' tail upward.

        Parameters
        ----------
        order : float
            The power, which need not be whole.

        Returns
        -------
        float
            In the variable's unit to that power.
        """
        p = to_si(order, "", "order")
        if p.ndim or not 0 <= p < np.inf:
            raise InputError(f"order must be one finite number, 0 or more, not {order}")
        if p == 0 or not self._nonzero_probability:
            return float(p == 0)
        if self.counts.tail_slope is not None and p >= self.counts.tail_slope:
            return np.inf
        exact = self._exact_moment(float(p))
        return self._integrated_moment(float(p)) if exact is None else exact

    def _integrated_moment(self, order: float) -> float:
        """∫ p h^p sf d ln h, on panels that follow the quantiles, with a power-law tail in closed form."""
        centre, scale = self._body
        odds = np.append(np.arange(-18.0, 30.0), np.geomspace(30, 60 + 4 * order, 8))
        edges = solve(lambda x: self._odds(x)[0], odds, centre, scale, 0.05)
        edges = edges[np.isfinite(edges)]
        edges = np.union1d(edges, np.arange(edges.min(), edges.max(), 0.25))
        nodes, weights = np.polynomial.legendre.leggauss(8)
        half = np.diff(edges)[:, None] / 2
        x = np.append(edges[:-1, None] + half * (1 + nodes), edges[-1])
        integrand = np.exp(self._tails(np.exp(x))[1] + order * (x - centre))
        total = order * integrand[:-1] @ (half * weights).ravel()
        total += self._nonzero_probability * np.exp(order * (edges[0] - centre))
        if self.counts.tail_slope is not None:
            total += integrand[-1] * order / (self.counts.tail_slope - order)
        return float(total * np.exp(order * centre))

    @cached_property
    def _quantiles(self) -> Any:
        """ln h against the log-odds of a nonzero value being below h, out to odds that no sample reaches."""
        from scipy.interpolate import PchipInterpolator  # slow to import

        centre, scale = self._body
        low, high = solve(lambda x: self._odds(x)[0], np.array([_LOWEST, _HIGHEST]), centre, scale, 0.5)
        # Steps of 0.5% in h, or of a hundredth of the body's width and of the distance from it, if that is less.
        first, last = np.arcsinh(np.clip([low - centre, high - centre], -1, 1) / scale)
        near = centre + scale * np.sinh(np.arange(first, last, 0.01))
        x = np.union1d(np.arange(low, high, 0.005), near if scale < 0.5 else [high])
        odds = self._odds(x)[0]  # unchecked, since a sample needs only absolute accuracy
        rising = np.isfinite(odds) & (odds > np.fmax.accumulate(np.concatenate([[-np.inf], odds[:-1]])))
        return PchipInterpolator(odds[rising], x[rising])

    def rvs(self, size: int | tuple[int, ...] | None = None, random_state: Seed = None) -> Array:
        """Draw values by inverting the cdf.

        Parameters
        ----------
        size : int or tuple of int, optional
            The shape of the result. By default, one value is drawn.
        random_state : int, numpy.random.Generator or RandomState, optional
            A seed, or the generator to draw from.

        Returns
        -------
        ndarray
            In the unit of the variable.
        """
        generator = random_generator(random_state)
        nonzero = np.asarray(generator.random(size)) >= self.zero_probability
        if not nonzero.any():
            return np.zeros(nonzero.shape)[()]
        odds = np.clip(generator.logistic(size=size), *self._quantiles.x[[0, -1]])
        return np.where(nonzero, np.exp(self._quantiles(odds)), 0.0)[()]

    def _repr(self, *details: str) -> str:
        parts = [f"{self.active_sources:.4g} sources", *details]
        if self.zero_probability >= 1e-6:
            parts.append(f"weight {self.zero_probability:.3g} at zero")
        if self.counts.tail_slope is not None:
            parts.append(f"tail {self._symbol}^-{self.counts.tail_slope + 1:g}")
        return f"<{type(self).__name__}: {', '.join(parts)}>"


def random_generator(random_state: Seed) -> np.random.Generator | np.random.RandomState:
    """From a seed, or from either kind of NumPy's generators."""
    return random_state if isinstance(random_state, np.random.RandomState) else np.random.default_rng(random_state)


def exponential_coefficient(exponent: list[float]) -> float:
    """The coefficient of tⁿ in exp(Σ c_k t^k), from c_1 to c_n."""
    series = [1.0]
    for n in range(1, len(exponent) + 1):
        series.append(sum(k * exponent[k - 1] * series[n - k] for k in range(1, n + 1)) / n)
    return series[-1]
