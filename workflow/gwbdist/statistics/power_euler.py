"""The quick inversion: the distribution of a sum of powers in many bins at once, to an absolute accuracy.

It inverts the Laplace transform G(s) by the Euler sum of Abate & Whitt (1995), ORSA J. Comput. 7, 36, at the sums
S = floor + y. The floor lies below all but e⁻³⁶ of the distribution, so that a narrow one is resolved as well as a
wide one. The values of y lie on the lattice of the counts, so that one fixed matrix gives ln G for all of them.
"""

from functools import cache
from math import comb

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import ndtr, ndtri

from gwbdist.arrays import Array
from gwbdist.statistics.power_lattice import STEP, STEPS_TO_THREE, PowerLattice

#: The transform is taken at s = (_DAMPING + iπj)/y, for so many plain terms and so many averaged ones.
_DAMPING, _PLAIN, _AVERAGED = 8.0, 21, 12
_POINTS = _DAMPING + 1j * np.pi * np.arange(_PLAIN + _AVERAGED)
#: Sources more than so many steps below y enter by two cumulants, and those so many above it by their number.
_BELOW, _ABOVE = 90, 20
#: By Chernoff's bound, under exp(−this) of the distribution lies below the floor, and below the first node.
_FLOOR, _FIRST = 36.0, 21.0
#: So many nodes are neighbours on the lattice, and the rest are so many steps apart.
_CLOSE, _STRIDE = 32, 3
#: The nodes end where fewer sources than this are louder. Rounding hides probabilities below `_LEAST`.
_RAREST, _LEAST = 1e-12, 1e-17


@cache
def _transform() -> Array:
    """What one source at each step from y adds to ln G; then the same for the three sums over the other sources.

    A lattice point stands for a smooth bump with its number, its power and its square, so that P has no steps.
    """
    offset = np.linspace(-5, 5, 201)
    basis = np.vander(np.expm1(0.7 * STEP * offset), 3, increasing=True)
    bell = basis * np.exp(-(offset**2) / 2)[:, None]
    bump = bell @ np.linalg.solve(basis.T @ bell, [1.0, 0.0, 0.0])
    power = np.exp(STEP * (np.arange(-_BELOW, _ABOVE + 1)[:, None] + 0.7 * offset))
    near = np.expm1(-_POINTS[:, None] * power[:, None, :]) @ bump
    return np.vstack([near, -_POINTS, _POINTS**2 / 2, -np.ones(_POINTS.size)])


@cache
def _weights() -> tuple[Array, Array]:
    """From the real and the imaginary part of G to the cdf, y times the density, and an estimate of the cdf's error."""

    def euler(plain: int) -> Array:
        tapering = 1 - np.cumsum([comb(_AVERAGED, k) for k in range(_AVERAGED)]) / 2**_AVERAGED
        weight = np.concatenate([[0.5], np.ones(plain - 1), tapering, np.zeros(_PLAIN - plain)])
        return np.exp(_DAMPING) * weight * (-1.0) ** np.arange(weight.size)

    full = euler(_PLAIN)
    columns = np.stack([full / _POINTS, full, (full - euler(_PLAIN - 1)) / _POINTS], axis=1)
    return columns.real.copy(), -columns.imag


class _Sums:
    """The counts on a stretch of the lattice with room for every node, in units of the power at its middle."""

    def __init__(self, lattice: PowerLattice) -> None:
        most = float(np.log1p(np.abs(lattice.number).sum(axis=1).max()))
        start, stop = lattice.start - _BELOW - 20, lattice.stop + int((most + 3) / STEP) + _CLOSE + _ABOVE
        self.number = lattice.between(start, stop)
        self.log_unit = STEP * ((start + stop) // 2)
        self.power = np.exp(STEP * np.arange(start, stop) - self.log_unit)
        self.first, self.second = (np.cumsum(self.number * self.power**k, axis=1) for k in (1, 2))
        self.louder = np.cumsum(self.number[:, ::-1], axis=1)[:, ::-1]
        #: The range of the points that may be nodes.
        self.lowest, self.highest = _BELOW + 1, stop - start - _ABOVE - 4

    def terms(self, node: Array, floor: Array) -> Array:
        """By row and node: what multiplies each row of `_transform` in the logarithm of G(s) exp(s floor)."""
        row, y, faint = np.arange(len(node))[:, None], self.power[node], node - _BELOW - 1
        # The window takes in three more points, whose places the sums then take.
        result = sliding_window_view(self.number, _BELOW + _ABOVE + 4, axis=1)[row, node - _BELOW]
        result[..., -3] = (self.first[row, faint] - floor) / y
        result[..., -2] = self.second[row, faint] / y**2
        result[..., -1] = self.louder[row, node + _ABOVE + 1]
        return result

    def bounds(self) -> tuple[Array, Array]:
        """The floor and the least sum that needs a node, from x = max (−L − ln G(s))/s. They may be negative."""
        node = np.arange(self.lowest, self.highest, 5)
        log_g = self.terms(np.tile(node, (len(self.number), 1)), np.zeros(1)) @ _transform()[:, 0].real.copy()
        floor, first = (((-level - log_g) * self.power[node]).max(axis=1) / _DAMPING for level in (_FLOOR, _FIRST))
        return floor, first

    def nodes(self) -> tuple[Array, Array, Array]:
        """By row: the floor and the lattice point of the first node. Then the steps from that to every node."""
        floor, first = self.bounds()
        floor, total = np.maximum(floor, 0.0), self.louder[:, :1]
        faintest = np.argmax(total - self.louder > 1e-4 * np.minimum(total, 1), axis=1) - 8
        begin = np.maximum(np.where(first > 0, np.searchsorted(self.power, first - floor), faintest), self.lowest)
        rare = self.power.size - np.argmax(self.louder[:, ::-1] > _RAREST * np.minimum(total, 1), axis=1)
        span = np.maximum(rare + 2 * STEPS_TO_THREE - begin, 2 * _CLOSE)[total[:, 0] > 0].max(initial=2 * _CLOSE)
        return floor, begin, np.append(np.arange(_CLOSE), np.arange(_CLOSE, span, _STRIDE))


def _euler_sums(terms: Array) -> tuple[Array, Array, Array, Array]:
    """The cdf, the survival function, y times the density, and the estimated error, at each node."""
    flat, (of_real, of_imaginary) = terms.reshape(-1, terms.shape[-1]), _weights()
    growth, tangent = np.expm1(flat @ _transform().real.copy()), np.tan(flat @ (_transform().imag / 2))
    # G − 1, from one tangent of the half angle, is several times quicker than a complex exponential.
    imaginary = 2 * (1 + growth) * tangent / (1 + tangent * tangent)
    sums = (growth - imaginary * tangent) @ of_real + imaginary @ of_imaginary
    less_one, density, error = sums.T.reshape(3, *terms.shape[:-1])
    return less_one + of_real[:, 0].sum(), -less_one, density, np.abs(error)


class EulerInversion:
    """The distribution for each row of a lattice. Arguments have a row for each, and results have their shape.

    Between the nodes, the normal quantile of the cdf is a rising cubic in ln y. `error` is the estimated absolute
    error of each row's cdf, which includes whatever was changed to make it rise.
    """

    def __init__(self, lattice: PowerLattice) -> None:
        sums = _Sums(lattice)
        floor, begin, steps = sums.nodes()
        # A row that needs fewer nodes than the others repeats its last one.
        node = np.minimum(begin[:, None] + steps, sums.highest - 2)
        cdf, sf, density, error = _euler_sums(sums.terms(node, floor[:, None]))
        # The sum for y holds exp(−2 _DAMPING) of the values at 3y, which would swamp the left tail.
        thrice, alias = (
            np.minimum(np.searchsorted(steps, steps + STEPS_TO_THREE), steps.size - 1),
            np.exp(-2 * _DAMPING),
        )
        cdf, density = cdf - alias * cdf[:, thrice], density - alias / 3 * density[:, thrice]

        score = ndtri(np.maximum(np.minimum(cdf, sf), _LEAST)) * np.where(cdf < sf, 1, -1)
        score = np.maximum.accumulate(score, axis=1)
        self.error: Array = np.maximum(error, np.abs(ndtr(score) - cdf)).max(axis=1)
        self._nonzero = np.maximum(-np.expm1(-sums.louder[:, :1]), 0.0)
        self._mean = sums.first[:, -1] * np.exp(sums.log_unit)
        self._floor = floor[:, None] * np.exp(sums.log_unit)
        self._origin = np.log(sums.power[begin, None]) + sums.log_unit
        self._fit(STEP * steps, score, density / _normal(score))

    def _fit(self, x: Array, score: Array, slope: Array) -> None:
        """Hermite's cubics, with slopes held to the range in which they rise, and a straight line at either end."""
        width = np.diff(x)
        secant = np.diff(score, axis=1) / width
        limit = 3 * np.minimum(np.hstack([secant[:, :1], secant]), np.hstack([secant, secant[:, -1:]]))
        slope = np.clip(slope, 0, limit)
        left, right = slope[:, :-1], slope[:, 1:]
        self._x, self._score = x, score
        self._cubics = np.zeros((4, len(score), x.size + 1))
        self._cubics[:, :, 1:-1] = (
            score[:, :-1],
            left,
            (3 * secant - 2 * left - right) / width,
            (left + right - 2 * secant) / width**2,
        )
        self._cubics[0][:, [0, -1]], self._cubics[1][:, [0, -1]] = score[:, [0, -1]], np.maximum(slope[:, [0, -1]], 0.1)

    def _piece(self, piece: Array) -> tuple[Array, Array]:
        """Where each piece begins, and its coefficients."""
        flat = piece + (self._x.size + 1) * np.arange(len(piece))[:, None]
        return self._x[np.maximum(piece - 1, 0)], self._cubics.reshape(4, -1).take(flat, axis=1)

    def _at(self, power: Array) -> tuple[Array, Array]:
        """How far each sum lies into its piece, in ln y, and that piece's coefficients."""
        x = np.log(np.clip(power - self._floor, 1e-300, 1e300)) - self._origin
        begin, cubic = self._piece(np.searchsorted(self._x, x, side="right"))
        return x - begin, cubic

    def cdf(self, power: Array) -> Array:
        return np.maximum(ndtr(_value(*self._at(power))), 1 - self._nonzero) * (power >= 0)

    def sf(self, power: Array) -> Array:
        return np.where(power < 0, 1.0, np.minimum(ndtr(-_value(*self._at(power))), self._nonzero))

    def pdf(self, power: Array) -> Array:
        t, cubic = self._at(power)
        score, slope = _value(t, cubic), cubic[1] + t * (2 * cubic[2] + 3 * t * cubic[3])
        return _normal(score) * slope * (ndtr(-score) < self._nonzero) / np.maximum(power - self._floor, 1e-300)

    def _quantile(self, score: Array) -> Array:
        piece = np.array([np.searchsorted(nodes, row) for nodes, row in zip(self._score, score, strict=True)])
        begin, cubic = self._piece(piece)
        t, width = np.zeros(score.shape), self._x[np.minimum(piece, self._x.size - 1)] - begin
        for halving in 0.5 ** np.arange(1, 31):
            t += halving * width * (_value(t + halving * width, cubic) < score)
        np.divide(score - cubic[0], cubic[1], out=t, where=width == 0)
        return self._floor + np.exp(self._origin + begin + t)

    def ppf(self, q: Array) -> Array:
        return np.where((q >= 0) & (q <= 1 - self._nonzero), 0.0, self._quantile(ndtri(q)))

    def isf(self, q: Array) -> Array:
        return np.where((q <= 1) & (q >= self._nonzero), 0.0, self._quantile(-ndtri(q)))

    def mean(self) -> Array:
        return self._mean


def _value(t: Array, cubic: Array) -> Array:
    return cubic[0] + t * (cubic[1] + t * (cubic[2] + t * cubic[3]))


def _normal(score: Array) -> Array:
    return np.exp(-(score**2) / 2) / np.sqrt(2 * np.pi)
