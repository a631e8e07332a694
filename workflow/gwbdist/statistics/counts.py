"""Source counts n(ln A): the mean number of sources in one Fourier mode, per unit ln(amplitude)."""

import warnings
from functools import cached_property
from typing import Any

import numpy as np

from gwbdist.arrays import STRAIN_UNIT, Array, to_si
from gwbdist.errors import AccuracyWarning, InputError

MAX_ROWS = 1_000_000
MAX_DECADES = 60
MIN_SPAN = 0.05
#: Smaller counts are zero: their products would leave the range of floating point.
SMALLEST = 1e-280
#: Where the spline and a monotone interpolant differ by more than this in ln n, the table is rough.
_ROUGH = 0.02
#: A table whose bends change their sign this often is a histogram, and may lose this share of its power unannounced.
_ZIGZAGS, _MOST_CHANGE = 2, 0.005
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)


class Counts:
    """A table of counts as a continuous function, zero outside the table or continued above it as A^-`tail_slope`.

    Amplitudes are in Hz^-1/2, or any other one unit. ln n is interpolated against ln A by a quintic spline.
    `name` is what errors call the amplitude.
    """

    #: The largest spacing in ln A at which the inversion samples the counts.
    spacing = 1 / 512
    #: So many empty rows are kept at either end of sources that span less than `_NARROW` in ln A.
    margin, _NARROW = 8, 0.0
    #: Gregory's weights for the nodes at each end of a sum.
    _END_WEIGHTS = np.array([3 / 8, 7 / 6, 23 / 24])

    def __init__(
        self, amplitude: Any, per_ln_amplitude: Any, tail_slope: float | None = None, *, name: str = "amplitude"
    ) -> None:
        a = to_si(amplitude, STRAIN_UNIT, name)
        n = to_si(per_ln_amplitude, "", f"counts_per_ln_{name}")
        _check_table(a, n, name)
        if a[0] > a[-1]:
            a, n = a[::-1], n[::-1]
        n = np.where(n < SMALLEST, 0.0, n)
        if tail_slope is not None and n[-1] == 0:
            raise InputError(f"counts_per_ln_{name} ends in zero, so a power-law tail cannot continue it")
        filled = np.flatnonzero(n)
        empty = self.margin if filled.size and a[filled[-1]] < a[filled[0]] * np.exp(self._NARROW) else 1
        kept = slice(max(filled[0] - empty, 0), filled[-1] + empty + 1) if filled.size else slice(None)
        self.amplitude: Array = a[kept]
        self.per_ln_amplitude: Array = n[kept]
        self.tail_slope = tail_slope
        self._x = np.log(self.amplitude)
        self.log_min, self.log_max = float(self._x[0]), float(self._x[-1])
        if not MIN_SPAN <= self.log_max - self.log_min <= MAX_DECADES * np.log(10):
            raise InputError(f"{name}: the counts must span from {MIN_SPAN:.0%} to {MAX_DECADES} decades")

    def __repr__(self) -> str:
        tail = "" if self.tail_slope is None else f", and a tail of slope -{self.tail_slope:g}"
        span = f"from {self.amplitude[0]:.3g} to {self.amplitude[-1]:.3g}"
        return f"<{type(self).__name__}: {self.total:.4g} sources in {self.amplitude.size} rows {span}{tail}>"

    def warn_if_rough(self, power: float, advice: str) -> None:
        """Warn if the table zigzags like a histogram, and the curve through it misses its own Σ A^`power`."""
        x, n = self._x, self.per_ln_amplitude
        bend = np.diff(np.diff(np.log(np.maximum(n, SMALLEST))) / np.diff(x)) * (x[2:] - x[:-2]) / 2
        if np.count_nonzero(np.diff(np.sign(bend[np.abs(bend) > _ROUGH]))) < _ZIGZAGS:
            return
        summed = np.trapezoid(n * np.exp(power * (x - self.log_max)), x)
        if abs(change := self._integrate(x[:-1], x[1:], power).sum() / summed - 1) > _MOST_CHANGE:
            message = f"the table of counts is rough, and the curve through it changes its mean power by {change:+.1%}"
            warnings.warn(f"{message}. {advice}", AccuracyWarning, stacklevel=3)

    @cached_property
    def _pieces(self) -> tuple[Array, Any]:
        """The polynomial for ln n in each cell, highest power first, and which cells have both ends above zero."""
        x, n = self._x, self.per_ln_amplitude
        coefficients = np.zeros((6, x.size - 1))
        steps = np.diff(np.concatenate([[0], n > 0, [0]]).astype(int))
        for start, stop in zip(np.flatnonzero(steps > 0), np.flatnonzero(steps < 0), strict=True):
            if stop - start > 1:
                coefficients[:, start : stop - 1] = _log_polynomials(x[start:stop], np.log(n[start:stop]))
        return coefficients, (n[:-1] > 0) & (n[1:] > 0)

    def _inside(self, log_amplitude: Array) -> Array:
        x, n = self._x, self.per_ln_amplitude
        cell = np.minimum(np.searchsorted(x, log_amplitude, side="right") - 1, x.size - 2)
        coefficients, logarithmic = self._pieces
        offset, log_n = log_amplitude - x[cell], coefficients[0, cell]
        for row in coefficients[1:]:
            log_n = log_n * offset + row[cell]
        return np.where(logarithmic[cell], np.exp(log_n), np.interp(log_amplitude, x, n))

    def __call__(self, log_amplitude: Array) -> Array:
        """Return n at the given values of ln A."""
        inside = np.clip(log_amplitude, self.log_min, self.log_max)
        result, excess = self._inside(inside), log_amplitude - inside
        beyond = 0.0 if self.tail_slope is None else np.exp(-self.tail_slope * np.maximum(excess, 0))
        return result * np.where(excess > 1e-12, beyond, excess >= -1e-12)

    def blur(self, log_amplitude: Array) -> Array:
        """How far n may be off where the table rounds a step. A given table is exact by definition."""
        return np.zeros(log_amplitude.shape)

    def _integrate(self, low: Array, high: Array, power: float = 0.0) -> Array:
        """∫ n (A/A_max)^power d ln A between pairs of points in one cell."""
        half = (high - low)[..., None] / 2
        x = low[..., None] + half * (1 + _NODES)
        return (self(x) * np.exp(power * (x - self.log_max)) * half) @ _WEIGHTS

    def _tail(self, log_amplitude: Any, power: float = 0.0) -> Any:
        """∫ n (A/A_max)^power d ln A above a point of the tail."""
        if self.tail_slope is None:
            return 0.0 * log_amplitude
        slope = self.tail_slope - power
        if slope <= 0:
            return np.inf
        return self.per_ln_amplitude[-1] / slope * np.exp(-slope * (log_amplitude - self.log_max))

    @cached_property
    def _cells(self) -> Array:
        return self._integrate(self._x[:-1], self._x[1:])

    def moment(self, power: float) -> float:
        """Σ A^power over the sources, on average; infinite where the tail makes it diverge."""
        scaled = self._integrate(self._x[:-1], self._x[1:], power).sum() + self._tail(self.log_max, power)
        return float(scaled * np.exp(power * self.log_max))

    @cached_property
    def total(self) -> float:
        """The mean number of sources."""
        return float(self._cells.sum() + self._tail(self.log_max))

    @cached_property
    def mean_square(self) -> float:
        """Σ A², which is ⟨h²⟩ (Eq. II.28)."""
        return self.moment(2)

    @property
    def tail_coefficient(self) -> float:
        """K in n → K/A³, and so in P → K/h⁴ (Eq. II.37); zero without a Euclidean tail."""
        return float(self.per_ln_amplitude[-1] * self.amplitude[-1] ** 3) if self.tail_slope == 3 else 0.0

    def split(self, log_amplitude: Array) -> tuple[Array, Array]:
        """The numbers of sources below and above each ln A, each summed from its own end."""
        x = self._x
        inside = np.clip(log_amplitude, x[0], x[-1])
        cell = np.minimum(np.searchsorted(x, inside, side="right") - 1, x.size - 2)
        before = np.concatenate([[0.0], np.cumsum(self._cells)])
        after = np.concatenate([np.cumsum(self._cells[::-1])[::-1], [0.0]])
        tail = self._tail(np.maximum(log_amplitude, x[-1]))
        below = before[cell] + self._integrate(x[cell], inside) + (self._tail(x[-1]) - tail)
        return below, after[cell + 1] + self._integrate(inside, x[cell + 1]) + tail

    def rings(self, max_step: float, log_end: float) -> tuple[Array, Array]:
        """Quadrature nodes in ln A, evenly spaced, with the number of sources at each.

        Both ends of the table are nodes, with end weights. A tail is followed up to ln A = `log_end`.
        """
        cells = max(int(np.ceil((self.log_max - self.log_min) / max_step - 1e-6)), 16)
        step = (self.log_max - self.log_min) / cells
        extra = 0 if self.tail_slope is None else max(int((log_end - self.log_max) / step), 0)
        x = self.log_max + step * np.arange(-cells, extra + 1)
        number = self(x) * step
        number[:3] *= self._END_WEIGHTS
        if self.tail_slope is None:
            number[-3:] *= self._END_WEIGHTS[::-1]
        return x, number


class LatticeCounts(Counts):
    """Counts deposited on an even lattice. Straight lines between its points keep their sums, steps and all."""

    spacing = 1 / 256
    _END_WEIGHTS = np.array([1 / 2, 1, 1])
    _NARROW = 16 * spacing

    def _inside(self, log_amplitude: Array) -> Array:
        return np.interp(log_amplitude, self._x, self.per_ln_amplitude)

    @cached_property
    def _cells(self) -> Array:
        return np.diff(self._x) * (self.per_ln_amplitude[1:] + self.per_ln_amplitude[:-1]) / 2

    def blur(self, log_amplitude: Array) -> Array:
        return np.interp(log_amplitude, self._x[1:-1], np.abs(np.diff(self.per_ln_amplitude, 2)) / 2, 0.0, 0.0)

    def moment(self, power: float) -> float:
        """Σ A^power with the sources on the lattice's points, where the deposit and the inversion have them."""
        inside = np.trapezoid(self.per_ln_amplitude * np.exp(power * (self._x - self.log_max)), self._x)
        return float((inside + self._tail(self.log_max, power)) * np.exp(power * self.log_max))


def _log_polynomials(x: Array, y: Array) -> Array:
    """Cell polynomials of the spline through (x, y), or of the monotone interpolant in cells where the spline rings."""
    from scipy.interpolate import PchipInterpolator, make_interp_spline  # slow to import, and no lattice needs it

    monotone = PchipInterpolator(x, y)
    result = np.vstack([np.zeros((2, x.size - 1)), monotone.c])
    if x.size >= 6:
        spline, middle = make_interp_spline(x, y, k=5), (x[:-1] + x[1:]) / 2
        smooth = np.abs(spline(middle) - monotone(middle)) < _ROUGH
        for order, factorial in enumerate((1, 1, 2, 6, 24, 120)):
            result[5 - order, smooth] = spline(x[:-1][smooth], order) / factorial
    return result


def _check_table(a: Array, n: Array, name: str) -> None:
    if a.ndim != 1 or a.shape != n.shape:
        raise InputError(f"{name} and counts_per_ln_{name} must be 1-D and of one length, not {a.shape} and {n.shape}")
    if not 2 <= a.size <= MAX_ROWS:
        raise InputError(f"{name} must have from 2 to {MAX_ROWS:,} values, not {a.size:,}")
    if not np.all(np.isfinite(a) & (a > 0)):
        raise InputError(f"{name} must be finite and above zero")
    steps = np.diff(np.log(a))
    if not (np.all(steps > 0) or np.all(steps < 0)):
        raise InputError(f"{name} must be sorted, without repeats")
    if not np.all(np.isfinite(n) & (n >= 0)):
        raise InputError(f"counts_per_ln_{name} must be finite and not negative")
