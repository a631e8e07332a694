"""The density and the tails of a sum over a Poisson number of sources, each with an estimate of its error."""

import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from gwbdist.arrays import Array
from gwbdist.errors import AccuracyWarning
from gwbdist.statistics.counts import Counts
from gwbdist.statistics.inversion import BandSum
from gwbdist.statistics.tabulation import through_table
from gwbdist.statistics.term import GOAL, Kind

#: Longer arrays go through a table.
_DIRECT = 1500
#: A bend in the counts that may move P by more than this is a step, and enters the error estimate.
_STEP = 0.005


class Evaluated(ABC):
    """A variable h ≥ 0 with a density above zero, and a weight at zero for the case that there is no source."""

    #: The sources add on a line (1) or in the complex plane (2).
    _dimension: int
    _symbol: str

    def __init__(self, counts: Counts, tolerance: float, refinement: int) -> None:
        self.counts, self.tolerance, self.refinement = counts, tolerance, refinement
        self._inversions: dict[int, BandSum] = {}

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_inversions": {}}  # they are half-built, and quick to build again

    @abstractmethod
    def _inversion(self, refinement: int) -> BandSum: ...

    @abstractmethod
    def _values(self, h: Any) -> Array:
        """A caller's values of the variable, as floats."""

    @abstractmethod
    def _log_without_sources(self, kind: Kind, h: Array) -> Array: ...

    @property
    def _has_atom(self) -> bool:
        return True

    @property
    def _goal(self) -> float:
        """The relative error at which a quicker method may serve a short array."""
        return GOAL

    @property
    def _shows_steps(self) -> bool:
        """Whether nothing smooths the one-source term."""
        return True

    @property
    def active_sources(self) -> float:
        """The mean number of sources that add to the sum: the plateau of −N0 G."""
        return self.counts.total

    @property
    def zero_probability(self) -> float:
        """The weight at zero."""
        return float(np.exp(-self.active_sources)) if self._has_atom else 0.0

    @property
    def _nonzero_probability(self) -> float:
        return float(-np.expm1(-self.active_sources)) if self._has_atom else 1.0

    def _direct(self, kind: Kind, h: Array, goal: float) -> tuple[Array, Array]:
        """The logarithm and the relative error at rising h, on finer grids where the first miss the tolerance.

        A quicker method may serve where its relative error is below `goal`.
        """
        log_value, error = np.full(h.size, np.nan), np.full(h.size, np.inf)
        at = np.arange(h.size)
        for refinement in (self.refinement, 4 * self.refinement):
            # Taken out while it grows, so that neither another thread nor an interrupt finds it half-changed.
            inversion = self._inversions.pop(refinement, None) or self._inversion(refinement)
            log_scale, value, absolute = inversion.evaluate(kind, h[at], goal)
            self._inversions[refinement] = inversion
            with np.errstate(divide="ignore", invalid="ignore"):  # a negative result stays visible, as NaN
                log_value[at] = log_scale + np.log(value)
                error[at] = np.where(value > 0, absolute / value, np.inf)
            at = at[error[at] > self.tolerance]
            if not at.size:
                break
        return log_value, error

    def _log(self, kind: Kind, h: Array) -> tuple[Array, Array]:
        """As `_direct`, for positive, finite h in any order and number."""
        points, back = np.unique(h, return_inverse=True)
        if not points.size or not self.active_sources:
            log_value, error = self._log_without_sources(kind, points), np.zeros(points.size)
        elif points.size <= _DIRECT:
            log_value, error = self._direct(kind, points, self._goal)
        else:
            log_value, error = through_table(
                lambda x: self._direct(kind, np.exp(x), self.tolerance / 3), np.log(points), self.tolerance / 30
            )
        if kind == "density" and self.active_sources and self._shows_steps:
            # The one-source term carries a step in the counts into P, where no finer inversion can sharpen it.
            with np.errstate(divide="ignore", invalid="ignore"):
                log_h = np.log(points)
                log_blur = np.log(self.counts.blur(log_h)) - self._dimension * log_h - self.active_sources
                blur = np.exp(log_blur - log_value)
            error = np.where(blur > _STEP, np.maximum(error, blur), error)
        return log_value[back], error[back]

    def _warn(self, h: Array, error: Array, stacklevel: int) -> None:
        if (missed := error > self.tolerance).any():
            warnings.warn(
                f"{missed.sum()} of {h.size} values miss the relative tolerance {self.tolerance:g}; the worst is at "
                f"{self._symbol} = {h[error.argmax()]:.4g}, by an estimated {error.max():.1e}. Steps in the counts do "
                f"this; relative_error({self._symbol}) gives the estimate at each point.",
                AccuracyWarning,
                stacklevel=stacklevel,
            )

    def _fill(
        self, h: Any, function: Callable[[Array], tuple[Array, Array]], limits: tuple[float, float, float]
    ) -> Array:
        """Apply `function` to the positive, finite h and check its errors; `limits` are for h < 0, 0 and infinity."""
        h = self._values(h)
        inside = (h > 0) & (h < np.inf)
        result = np.empty(h.shape) if inside.all() else np.select([h < 0, h == 0, h == np.inf], limits, np.nan)
        points = h[inside]
        result[inside], error = function(points)
        self._warn(points, error, stacklevel=4)
        return result

    def _log_pdf(self, h: Array) -> tuple[Array, Array]:
        log_density, error = self._log("density", h)
        return log_density + (self._dimension - 1) * np.log(h), error

    def logpdf(self, h: ArrayLike) -> Array:
        """ln of the density, finite where `pdf` underflows.

        Parameters
        ----------
        h : array_like
            Values of the variable: amplitudes in Hz^-1/2, or powers in the unit of the counts.

        Returns
        -------
        ndarray
            With the shape of `h`.
        """
        return self._fill(h, self._log_pdf, (-np.inf, -np.inf, -np.inf))[()]

    def pdf(self, h: ArrayLike) -> Array:
        """The density above zero, per unit of the variable.

        Parameters
        ----------
        h : array_like
            Values of the variable: amplitudes in Hz^-1/2, or powers in the unit of the counts.

        Returns
        -------
        ndarray
            With the shape of `h`, in the inverse of its unit.
        """
        return np.exp(self._fill(h, self._log_pdf, (-np.inf, -np.inf, -np.inf)))

    @overload
    def log_likelihood(self, h: ArrayLike, axis: None = None) -> float: ...
    @overload
    def log_likelihood(self, h: ArrayLike, axis: int) -> Array: ...
    def log_likelihood(self, h: ArrayLike, axis: int | None = None) -> float | Array:
        """The sum of `logpdf` over independent values, in which an exact zero counts with `zero_probability`.

        Parameters
        ----------
        h : array_like
            Values of the variable: amplitudes in Hz^-1/2, or powers in the unit of the counts.
        axis : int, optional
            The axis to sum over. By default, all of them.

        Returns
        -------
        float or ndarray
            The natural logarithm of the likelihood.
        """
        at_zero = -self.active_sources if self._has_atom else -np.inf
        return self._fill(h, self._log_pdf, (-np.inf, at_zero, -np.inf)).sum(axis=axis)

    def relative_error(self, h: ArrayLike) -> Array:
        """The estimated relative error of `pdf` at each value, for the given counts.

        Parameters
        ----------
        h : array_like
            Values of the variable: amplitudes in Hz^-1/2, or powers in the unit of the counts.

        Returns
        -------
        ndarray
            With the shape of `h`.
        """
        return self._fill(h, lambda x: (self._log("density", x)[1], np.zeros(x.size)), (0.0, 0.0, 0.0))[()]

    def _largest_error(self, h: Array) -> float:
        log_pdf, error = self._log_pdf(h)
        return float(error[~(log_pdf < np.nanmax(log_pdf) + np.log(1e-15))].max())

    def _tails(self, h: Array) -> tuple[Array, Array, Array]:
        """ln cdf, ln sf and the relative error of the smaller, which is computed. The other is its complement."""
        log_sf, error = self._log("sf", h)
        low = log_sf > np.log(0.5)
        log_cdf = np.log1p(-np.exp(np.where(low, -np.inf, log_sf)))
        log_cdf[low], error[low] = self._log("cdf", h[low])
        log_sf[low] = np.log1p(-np.exp(log_cdf[low]))
        return log_cdf, log_sf, error

    def _log_cdf(self, h: Array) -> tuple[Array, Array]:
        return self._tails(h)[::2]

    def _log_sf(self, h: Array) -> tuple[Array, Array]:
        log_cdf, log_sf, error = self._tails(h)
        with np.errstate(invalid="ignore"):  # the complement of a small cdf is better than that cdf
            return log_sf, np.where(log_cdf < log_sf, error * np.exp(np.minimum(log_cdf - log_sf, 0)), error)

    def logcdf(self, h: ArrayLike) -> Array:
        """ln of `cdf`, finite where that underflows.

        Parameters
        ----------
        h : array_like
            Values of the variable: amplitudes in Hz^-1/2, or powers in the unit of the counts.

        Returns
        -------
        ndarray
            With the shape of `h`.
        """
        return self._fill(h, self._log_cdf, (-np.inf, -self.active_sources if self._has_atom else -np.inf, 0.0))[()]

    def cdf(self, h: ArrayLike) -> Array:
        """The probability of a value up to h, with the weight at 0.

        Parameters
        ----------
        h : array_like
            Values of the variable: amplitudes in Hz^-1/2, or powers in the unit of the counts.

        Returns
        -------
        ndarray
            With the shape of `h`.
        """
        return np.exp(self._fill(h, self._log_cdf, (-np.inf, -self.active_sources if self._has_atom else -np.inf, 0.0)))

    @property
    def _sf_limits(self) -> tuple[float, float, float]:
        return 0.0, np.log(self._nonzero_probability) if self._nonzero_probability else -np.inf, -np.inf

    def logsf(self, h: ArrayLike) -> Array:
        """ln of `sf`, finite where that underflows.

        Parameters
        ----------
        h : array_like
            Values of the variable: amplitudes in Hz^-1/2, or powers in the unit of the counts.

        Returns
        -------
        ndarray
            With the shape of `h`.
        """
        return self._fill(h, self._log_sf, self._sf_limits)[()]

    def sf(self, h: ArrayLike) -> Array:
        """The probability of a value above h, accurate far into the tail.

        Parameters
        ----------
        h : array_like
            Values of the variable: amplitudes in Hz^-1/2, or powers in the unit of the counts.

        Returns
        -------
        ndarray
            With the shape of `h`.
        """
        return np.exp(self._fill(h, self._log_sf, self._sf_limits))
