"""One term of the distribution of a signed sum: the part in which the largest source lies in a given band.

It is the term of `power_term.py`, for sources of either sign and with Gaussian noise.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.special import logsumexp

from gwbdist.arrays import Array
from gwbdist.statistics.bands import WIDTH, members
from gwbdist.statistics.fourier import Complex, fourier_series, trigonometric_sums
from gwbdist.statistics.signed_counts import SIGNS, SignedCounts
from gwbdist.statistics.term import ROUNDING, Kind, Scaled, compose, windowed

#: A term is followed until it has fallen by exp(−this).
_REACH = 36.0
#: With this many larger sources, no smaller one is ever the largest.
_CROWD = 100.0
#: Sources this far in ln(size) below a band's top enter by their mean and their variance.
_KEPT = 8.0
#: Chernoff's bound is tried at these tilts, in units of the inverse of a term's width.
_TILTS = np.geomspace(0.02, 60, 14)
#: exp(−this) is below floating point.
UNDERFLOW = 745.0


@dataclass(frozen=True)
class SignedTerm:
    """One or more of the `own` sources, any of the `fainter` ones and a Gaussian.

    Its probability is exp(`log_weight`). The numbers go by sign and node, and `step` is the nodes' spacing in ln(size).
    """

    log_weight: float
    nodes: Array
    step: float
    own: Array
    fainter: Array
    shift: float
    variance: float
    #: The term has no weight below this.
    least: float

    @cached_property
    def _filled(self) -> tuple[Array, Array, Array, Array]:
        """The signed values of the own sources and their numbers, then those of the fainter ones."""
        values, own, fainter = SIGNS * self.nodes, self.own > 0, self.fainter > 0
        return values[own], self.own[own], values[fainter], self.fainter[fainter]

    @cached_property
    def moments(self) -> tuple[float, float]:
        """The term's mean and its standard deviation."""
        a, own, b, fainter = self._filled
        given_one = own / -np.expm1(-own.sum())
        variance = given_one @ a**2 - (given_one @ a) ** 2 * np.exp(-own.sum()) + fainter @ b**2 + self.variance
        return float(given_one @ a + fainter @ b + self.shift), float(np.sqrt(max(variance, (self.step * a[0]) ** 2)))

    def _log_generating(self, s: Array) -> Array:
        """ln⟨exp(s Y)⟩ within the term."""
        a, own, b, fainter = self._filled

        def log_expm1(log_x: Array) -> Array:
            x = np.exp(np.maximum(log_x, -30))
            return np.where(log_x > -30, x + np.log(-np.expm1(-x)), log_x)

        with np.errstate(over="ignore"):
            rest = np.expm1(np.outer(s, b)) @ fainter + s * self.shift + s**2 * self.variance / 2
            return rest + log_expm1(logsumexp(np.outer(s, a) + np.log(own), axis=1)) - log_expm1(np.log(own.sum()))

    @cached_property
    def _chernoff(self) -> tuple[Array, Array]:
        s = np.concatenate([-_TILTS, _TILTS]) / self.moments[1]
        return s, self._log_generating(s)

    @cached_property
    def _range(self) -> tuple[float, float]:
        s, log_generating = self._chernoff
        ends = (np.minimum(log_generating, 1e100) + _REACH) / s
        return float(ends[s < 0].max()), float(ends[s > 0].min())

    def _log_bound(self, kind: Kind, x: Array) -> Array:
        """Chernoff's bound on the logarithm of the tail of this kind, or of the smaller tail for the density."""
        s, log_generating = self._chernoff
        tried = {"density": s != 0, "cdf": s < 0, "sf": s > 0}[kind]
        bound = self.log_weight + np.min(log_generating[tried, None] - np.outer(s[tried], x), axis=0, initial=0.0)
        return np.where((x < self.least) & (kind != "sf"), -np.inf, bound)

    def _characteristic(self, period: float) -> tuple[Array, Complex]:
        """q, and ⟨exp(−iqY)⟩ under two windows."""
        limit, step = 3 / (self.step * self.nodes[-1]), 2 * np.pi / period
        # While q a < 2, 1 − cos(q a) is above 0.35 (q a)².
        number = self.fainter + self.own * (self.own.sum() > 2 * _REACH)
        squares = 0.35 * np.cumsum(number.sum(axis=0) * self.nodes**2)
        needed = np.sqrt(_REACH / (squares + self.variance / 2 + 1e-300))
        gaussian = np.sqrt(2 * _REACH / (self.variance + 1e-300))
        size = int(min(limit, gaussian, needed[needed < 2 / self.nodes].min(initial=np.inf)) / step) + 2
        sums = trigonometric_sums(self.nodes, np.concatenate([self.own, self.fainter]), step, size)
        q = step * np.arange(size)
        rest = sums[2] + sums[3].conj() - 1j * q * self.shift - q**2 * self.variance / 2
        return windowed(q, compose(sums[0] + sums[1].conj(), rest, self.own.sum(), None), limit)

    @cached_property
    def _real_axis(self) -> tuple[Array, Complex]:
        return self._characteristic(self._range[1] - self._range[0])

    def _series(self, q: Array, coefficients: Complex, x: Array) -> tuple[Array, Array]:
        """Re Σ c exp(iqx) under the first window, and its error from the second one and from rounding."""
        value, other = fourier_series(q, coefficients, x).real
        return value, np.abs(value - other) + ROUNDING * np.abs(coefficients[0]) @ (10 + q * abs(self.moments[0]))

    def on_real_axis(self, kind: Kind, x: Array) -> Scaled:
        """The term as a Fourier series over its range, to an absolute accuracy."""
        low, high = self._range
        inside, period = (x > max(low, self.least)) & (x < high), high - low
        value = (
            np.zeros(x.size) if kind == "density" else 1.0 * (x >= high if kind == "cdf" else x <= max(low, self.least))
        )
        error = np.exp(self._log_bound(kind, x) - self.log_weight) * (value == 0)
        error /= self.moments[1] if kind == "density" else 1
        if inside.any():
            q, phi = self._real_axis
            coefficients = 2 * phi[:, 1:] / period
            if kind == "density":
                wave, error[inside] = self._series(q[1:], coefficients, x[inside])
                value[inside] = 1 / period + wave
            else:
                wave, noise = self._series(q[1:], coefficients / (1j * q[1:]), np.append(x[inside], low))
                below = (x[inside] - low) / period + wave[:-1] - wave[-1]
                value[inside], error[inside] = below if kind == "cdf" else 1 - below, noise[:-1] + noise[-1]
        return Scaled(np.full(x.size, self.log_weight), value, error)

    def _saddle(self, x: float) -> float:
        """The tilt that moves the term's mean to x."""
        from scipy.optimize import minimize_scalar  # slow to import

        mean, width = self.moments
        unit = np.sign(x - mean) / width

        def exponent(log_s: float) -> float:
            s = unit * np.exp(log_s)
            return float(np.arcsinh(min(self._log_generating(np.array([s]))[0] - s * x, 1e300)))

        tried = np.linspace(-3, 7, 11)
        best = tried[np.argmin([exponent(log_s) for log_s in tried])]
        return float(unit * np.exp(minimize_scalar(exponent, bounds=(best - 1, best + 1), options={"xatol": 1e-3}).x))

    def _tilted(self, s: float) -> "SignedTerm":
        """The term times exp(s Y)."""
        with np.errstate(divide="ignore"):
            log_own, log_fainter = np.log([self.own, self.fainter]) + s * SIGNS * self.nodes
        # The term holds one of its own sources however rare they are, so their number need not underflow.
        own, fainter = np.exp(log_own - min(log_own.max() + 100, 0)), np.exp(log_fainter)
        log_weight = self.log_weight + float(self._log_generating(np.array([s]))[0])
        return replace(self, log_weight=log_weight, own=own, fainter=fainter, shift=self.shift + s * self.variance)

    def in_tails(self, kind: Kind, x: Array, log_rest: Array) -> Scaled:
        """The term, to a relative accuracy wherever it may matter beside exp(`log_rest`), by tilting it toward x."""
        result, bound = self.on_real_axis(kind, x), self._log_bound(kind, x)
        wanted = (bound < self.log_weight - 5) & (bound > np.maximum(log_rest - 15, -UNDERFLOW))
        pending = np.flatnonzero(wanted)[np.argsort(-bound[wanted])]
        while pending.size:  # outward from the body
            s = self._saddle(nearest := x[pending[0]])
            if (log_scale := self.log_weight + self._log_generating(np.array([s]))[0] - s * nearest) < -UNDERFLOW:
                group = pending[(x[pending] - nearest) * s >= 0]
                result.log_scale[group], result.value[group], result.error[group] = log_scale, 0.0, 0.0
            else:
                tilted = self._tilted(s)
                group = pending[np.abs(x[pending] - nearest) <= 4 * tilted.moments[1]]
                low, high = tilted._range
                period = max(high - x[group].min(), x[group].max() - low) + _REACH / abs(s) * (kind != "density")
                q, phi = tilted._characteristic(period)
                coefficients = 2 * phi / period / (1 if kind == "density" else np.sign(s) * (s - 1j * q))
                coefficients[:, 0] /= 2
                result.log_scale[group] = tilted.log_weight - s * x[group]
                result.value[group], result.error[group] = tilted._series(q, coefficients, x[group])
            pending = pending[~np.isin(pending, group)]
        result.error[bound <= -UNDERFLOW] = 0.0
        return result


def signed_terms(counts: SignedCounts, variance: float) -> Iterator[SignedTerm]:
    """The terms of smooth counts, with Gaussian noise of a variance. They leave out only the case of no source."""
    if not counts.total:
        return
    size, either, step = counts.size, counts.number.sum(axis=0), counts.step
    by_sign, fainter = counts.number / np.where(either > 0, either, 1), np.zeros(counts.number.shape)
    # Noise hides how the sources well below it are spread, so they make one band.
    lowest = np.log(variance) / 2 - 2 * WIDTH if variance else -np.inf
    for start, member, count, brighter, _ in members(np.log(size), either, _CROWD, lowest):
        stop = start + member.size
        own = np.zeros((2, stop))
        own[:, start:] = member * by_sign[:, start:stop]
        first = max(min(start, stop - int(_KEPT / step)), 0)
        lumped = SignedCounts(size[:first], fainter[:, :first])
        yield SignedTerm(
            log_weight=float(np.log(-np.expm1(-count))) - brighter,
            nodes=size[first:stop],
            step=step,
            own=own[:, first:],
            fainter=fainter[:, first:stop].copy(),
            shift=lumped.moment(1),
            variance=variance + lumped.moment(2),
            least=-np.inf if variance or counts.number[1].any() else float(size[start]),
        )
        fainter[:, :stop] += own
