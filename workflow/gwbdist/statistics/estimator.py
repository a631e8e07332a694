"""The distribution of a cross-correlation search's estimate of Ω_gw: Gaussian noise, and a signed sum over sources."""

import warnings
from functools import cached_property
from math import factorial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit, log_ndtr

from gwbdist.arrays import Array, to_si, truth
from gwbdist.errors import AccuracyWarning, InputError
from gwbdist.statistics.compound import EXACT_ORDERS, Quantiles, Seed, exponential_coefficient, random_generator
from gwbdist.statistics.quantiles import solve
from gwbdist.statistics.signed_counts import SIGNS, SignedCounts
from gwbdist.statistics.signed_term import UNDERFLOW, SignedTerm, signed_terms
from gwbdist.statistics.tabulation import through_table
from gwbdist.statistics.term import Kind, Scaled

if TYPE_CHECKING:
    from matplotlib.axes import Axes

#: Longer arrays go through a table.
_DIRECT = 1500
#: With fewer sources and no noise, the sum has structure on every scale around zero.
_FEW = 30


def _sum(parts: list[Scaled]) -> tuple[Array, Array]:
    """The logarithm of the sum, and its relative error. A sum that is lost in its error stays visible, as NaN."""
    log_scale, value, error = np.transpose(parts, (1, 0, 2))
    with np.errstate(all="ignore"):
        top = np.maximum((log_scale + np.log(np.abs(value) + error)).max(axis=0), -1e300)
        weight = np.exp(np.minimum(log_scale - top, 700))
        total, absolute = (weight * value).sum(axis=0), (weight * error).sum(axis=0)
        log_total, is_zero = top + np.log(total), top < -UNDERFLOW + 20
        return np.where(is_zero, -np.inf, log_total), np.select([is_zero, total > 0], [0, absolute / total], np.inf)


class EstimatorDistribution(Quantiles):
    """The distribution of Y, a cross-correlation search's estimate of Ω_gw at 25 Hz, over realisations.

    `Background.cross_correlation` makes it, and it has the methods of a frozen distribution in `scipy.stats`. Y has no
    unit, and may be negative. Without subtraction its variance is infinite, so describe it by quantiles.

    Parameters
    ----------
    counts : SignedCounts
        The mean numbers of sources, by what each adds to Y.
    sigma : float
        The standard deviation of Y in noise alone.
    noise : bool, optional
        Whether that noise is added to the sources.

    Examples
    --------
    >>> y = Background.from_scenario("gwtc3", {"detector.network": "HL"}).cross_correlation("1 yr")
    >>> print(f"{y.sigma:.1e}, {y.gaussian_coverage(0.95):.2f}")
    2.5e-10, 0.94
    """

    #: A value whose estimated relative error is above this raises an `AccuracyWarning`.
    tolerance = 1e-3

    def __init__(self, counts: SignedCounts, sigma: float, *, noise: bool = True) -> None:
        self.counts, self.sigma, self.noise = counts, sigma, noise

    def __getstate__(self) -> dict[str, Any]:
        return {"counts": self.counts, "sigma": self.sigma, "noise": self.noise}  # the rest is quick to build again

    def __repr__(self) -> str:
        noise = f"{'with' if self.noise else 'without'} noise of σ = {self.sigma:.4g}"
        return f"<EstimatorDistribution: {self.active_sources:.4g} sources, mean {self.mean():.4g}, {noise}>"

    @property
    def active_sources(self) -> float:
        """The mean number of sources that add to Y."""
        return self.counts.total

    @property
    def zero_probability(self) -> float:
        """The probability that Y is exactly zero, as it is with no source and no noise."""
        return 0.0 if self.noise else float(np.exp(-self.active_sources))

    @property
    def gaussian(self) -> Any:
        """What searches assume: a frozen `scipy.stats.norm` with the same mean, and the noise's σ."""
        from scipy.stats import norm  # slow to import

        return norm(self.mean(), self.sigma)

    def gaussian_coverage(self, confidence: ArrayLike = 0.95) -> Array:
        """The probability that Y lies within the Gaussian's central interval.

        Parameters
        ----------
        confidence : array_like, optional
            The probability that the Gaussian claims for the interval, from 0 to 1.

        Returns
        -------
        float or numpy.ndarray
            It equals `confidence` where the Gaussian is right.
        """
        low, high = self.gaussian.interval(self._confidence(confidence))
        return self.cdf(high) - self.cdf(low)

    @cached_property
    def _body(self) -> tuple[float, float]:
        """A centre and a width. The terms work in units of that width, and tables in arcsinh((Y − centre)/width)."""
        size, number, _ = self.counts
        either, variance = number.sum(axis=0), self.sigma**2 * self.noise
        if not self.noise and self.active_sources < _FEW:
            return 0.0, float(size[np.searchsorted(np.cumsum(either), 1e-4 * self.active_sources)])
        usual = SignedCounts(size, number * (np.cumsum(either[::-1])[::-1] >= 0.3))
        return usual.moment(1), float(np.sqrt(usual.moment(2) + variance))

    @cached_property
    def _terms(self) -> list[SignedTerm]:
        counts = self.counts._replace(size=self.counts.size / self._body[1]).smooth()
        return list(signed_terms(counts, (self.sigma / self._body[1]) ** 2 * self.noise))

    def _without_sources(self, kind: Kind, y: Array) -> Scaled:
        z = y / self.sigma
        if not self.noise:
            log_value = np.where({"density": np.zeros(y.size), "cdf": y >= 0, "sf": y < 0}[kind], 0, -np.inf)
        elif kind == "density":
            log_value = -(z**2) / 2 + np.log(self._body[1] / self.sigma / np.sqrt(2 * np.pi))
        else:
            log_value = log_ndtr(z if kind == "cdf" else -z)
        return Scaled(log_value - self.active_sources, np.ones(y.size), np.zeros(y.size))

    def _direct(self, kind: Kind, y: Array) -> tuple[Array, Array]:
        """The logarithm of a function at finite values, and its relative error."""
        width = self._body[1]
        x = np.clip(y, -1e100 * width, 1e100 * width) / width
        parts = [self._without_sources(kind, x * width), *(term.on_real_axis(kind, x) for term in self._terms)]
        log_value, error = _sum(parts)
        if (far := error > self.tolerance / 30).any():
            x, parts = x[far], [Scaled(*(column[far] for column in parts[0]))]
            for term in sorted(self._terms, key=lambda term: -term.log_weight):
                log_rest, rest_error = _sum(parts)
                parts.append(term.in_tails(kind, x, np.where(rest_error < 0.5, log_rest, -np.inf)))
            log_value[far], error[far] = _sum(parts)
        return log_value - np.log(width) * (kind == "density"), error

    def _stretched(self, t: Array) -> Array:
        return self._body[0] + self._body[1] * np.sinh(np.clip(t, -200, 200))

    def _evaluate(self, kind: Kind, y: ArrayLike) -> tuple[Array, Array]:
        """`_direct` for any values in any shape."""
        values = to_si(y, "", "y")
        ends = {"density": [-np.inf, -np.inf], "cdf": [-np.inf, 0.0], "sf": [0.0, -np.inf]}[kind]
        result, error = np.select([values == -np.inf, values == np.inf], ends, np.nan), np.zeros(values.shape)
        points, back = np.unique(values[finite := np.isfinite(values)], return_inverse=True)
        if points.size > _DIRECT and self.zero_probability < 1e-12:
            t = np.arcsinh((points - self._body[0]) / self._body[1])
            found = through_table(lambda t: self._direct(kind, self._stretched(t)), t, self.tolerance / 100)
        else:
            blocks = np.array_split(points, points.size // _DIRECT + 1)
            found = np.hstack([self._direct(kind, block) for block in blocks])  # type: ignore[assignment]
        result[finite], error[finite] = found[0][back], found[1][back]
        return result, error

    def _log(self, kind: Kind, y: ArrayLike) -> Any:
        result, error = self._evaluate(kind, y)
        if (missed := error > self.tolerance).any():
            message = f"{missed.sum()} of {error.size} values miss the relative tolerance {self.tolerance:g}"
            warnings.warn(f"{message}, by up to an estimated {error.max():.1e}", AccuracyWarning, stacklevel=3)
        return (result if kind == "density" else np.minimum(result, 0))[()]

    def logpdf(self, y: ArrayLike) -> Array:
        """ln of `pdf`. It is −inf where the density is beyond floating point.

        Parameters
        ----------
        y : array_like
            Values of the estimate, as Ω_gw.

        Returns
        -------
        ndarray
            With the shape of `y`.
        """
        return self._log("density", y)

    def pdf(self, y: ArrayLike) -> Array:
        """The density, per unit Ω_gw, apart from any weight at zero.

        Parameters
        ----------
        y : array_like
            Values of the estimate, as Ω_gw.

        Returns
        -------
        ndarray
            With the shape of `y`.
        """
        return np.exp(self._log("density", y))

    def logcdf(self, y: ArrayLike) -> Array:
        """ln of `cdf`.

        Parameters
        ----------
        y : array_like
            Values of the estimate, as Ω_gw.

        Returns
        -------
        ndarray
            With the shape of `y`.
        """
        return self._log("cdf", y)

    def cdf(self, y: ArrayLike) -> Array:
        """The probability of a value up to y, accurate far into the lower tail.

        Parameters
        ----------
        y : array_like
            Values of the estimate, as Ω_gw.

        Returns
        -------
        ndarray
            With the shape of `y`.
        """
        return np.exp(self._log("cdf", y))

    def logsf(self, y: ArrayLike) -> Array:
        """ln of `sf`.

        Parameters
        ----------
        y : array_like
            Values of the estimate, as Ω_gw.

        Returns
        -------
        ndarray
            With the shape of `y`.
        """
        return self._log("sf", y)

    def sf(self, y: ArrayLike) -> Array:
        """The probability of a value above y, accurate far into the upper tail.

        Parameters
        ----------
        y : array_like
            Values of the estimate, as Ω_gw.

        Returns
        -------
        ndarray
            With the shape of `y`.
        """
        return np.exp(self._log("sf", y))

    def log_likelihood(self, y: ArrayLike, axis: int | None = None) -> Array:
        """The sum of `logpdf` over independent values. Without noise, a zero counts with `zero_probability`.

        Parameters
        ----------
        y : array_like
            Values of the estimate, as Ω_gw.
        axis : int, optional
            The axis to sum over. By default, all of them.

        Returns
        -------
        float or ndarray
            The natural logarithm of the likelihood.
        """
        is_atom = (to_si(y, "", "y") == 0) & (not self.noise)
        return np.where(is_atom, -self.active_sources, self._log("density", np.where(is_atom, np.inf, y))).sum(axis)

    def relative_error(self, y: ArrayLike) -> Array:
        """The estimated relative error of `pdf` at each value, for the given counts.

        Parameters
        ----------
        y : array_like
            Values of the estimate, as Ω_gw.

        Returns
        -------
        ndarray
            With the shape of `y`.
        """
        return self._evaluate("density", y)[1][()]

    def log_characteristic(self, q: ArrayLike) -> Array:
        """ln⟨exp(iqY)⟩, which is complex. It is a sum over the table, so q must not resolve the table's steps.

        Parameters
        ----------
        q : array_like
            The variable conjugate to Y, which has no unit.

        Returns
        -------
        ndarray
            With the shape of `q`.
        """
        k, (size, number, _) = to_si(q, "", "q"), self.counts
        sources = np.expm1(1j * np.multiply.outer(k, (SIGNS * size).ravel())) @ number.ravel()
        return (sources - (k * self.sigma) ** 2 / 2 * self.noise)[()]

    def _odds(self, t: Array) -> Array:
        """The log-odds of a value up to the one at t."""
        return self._direct("cdf", y := self._stretched(t))[0] - self._direct("sf", y)[0]

    def _is_zero(self, below: Array) -> Array:
        """Whether these quantiles fall on the weight at zero."""
        top = np.exp(self._direct("cdf", np.zeros(1))[0][0]) if self.zero_probability > 1e-12 else -1.0
        return (below > top - self.zero_probability) & (below <= top)

    def _quantile(self, below: Array, above: Array) -> Any:
        cases = [~((below >= 0) & (above >= 0)), below == 0, above == 0, self._is_zero(below)]
        result = np.select(cases, [np.nan, -np.inf, np.inf, 0.0], 1.0)
        if (inside := result == 1).any():
            odds, back = np.unique(np.log(below[inside]) - np.log(above[inside]), return_inverse=True)
            result[inside] = self._stretched(solve(self._odds, odds, 0.0, 1.0, self.tolerance / 30))[back]
        return result[()]

    def support(self) -> tuple[float, float]:
        """The ends of the range of Y.

        Returns
        -------
        low, high : float
            Both are infinite.
        """
        return -np.inf, np.inf

    def _cumulant(self, order: int) -> float:
        if order > 1 and not self.counts.bounded and self.active_sources:
            return np.inf
        return self.counts.moment(order) + self.sigma**2 * (self.noise and order == 2)

    def moment(self, order: float) -> float:
        """The mean of Y to a whole power. Without subtraction, it is infinite from the second power upward.

        Parameters
        ----------
        order : int
            The power, from 0 to 40.

        Returns
        -------
        float
            Dimensionless.
        """
        if order not in range(EXACT_ORDERS + 1):
            raise InputError(f"order must be a whole number from 0 to {EXACT_ORDERS}, not {order}")
        exponent = [self._cumulant(k) / factorial(k) for k in range(1, int(order) + 1)]
        return np.inf if np.inf in exponent else exponential_coefficient(exponent) * factorial(int(order))

    def var(self) -> float:
        """The variance, which is infinite without subtraction.

        Returns
        -------
        float
            With the noise's variance, if the noise is included.
        """
        return self._cumulant(2)

    @cached_property
    def _table(self) -> tuple[Array, Array]:
        """Rising log-odds, out to where no sample reaches, and t at each."""
        low, high = solve(self._odds, np.array([-22.0, 22.0]), 0.0, 1.0, 0.5)
        odds = self._odds(t := np.linspace(low, high, _DIRECT))
        return odds[np.isfinite(odds)], t[np.isfinite(odds)]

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
            Estimates, as Ω_gw.
        """
        odds = np.asarray(random_generator(random_state).logistic(size=size))
        if (zero := self._is_zero(expit(odds))).all():
            return np.zeros(odds.shape)[()]
        return np.where(zero, 0.0, self._stretched(np.interp(odds, *self._table)))[()]

    def plot(self, ax: "Axes | None" = None, *, gaussian: bool = False, **style: Any) -> "Axes":
        """Draw the density over the central 99% of the probability.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. By default, pyplot's current axes.
        gaussian : bool, optional
            Also draw the Gaussian that searches assume. If one curve is over five times as high as the other, the
            density's axis is logarithmic.
        **style
            Passed on to `matplotlib.axes.Axes.plot`, for the exact curve.

        Returns
        -------
        matplotlib.axes.Axes
        """
        from gwbdist.plots.estimator import draw_estimator

        low, high = np.arcsinh((np.array(self.interval(0.99)) - self._body[0]) / self._body[1])
        y, beside = self._stretched(np.linspace(low, high, 400)), None
        if truth(gaussian, "gaussian"):
            beside = (x := self.mean() + self.sigma * np.linspace(-4.5, 4.5, 181)), self.gaussian.pdf(x)
        return draw_estimator(ax, (y, self.pdf(y)), beside, self.zero_probability, style)
