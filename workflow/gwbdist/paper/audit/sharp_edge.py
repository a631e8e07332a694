"""Eq. IV.25 on its own ground: Euclidean counts that end sharply at h_max. Amplitudes are in units of h_max."""

from typing import Any

import numpy as np
from scipy.special import i0, i1

from gwbdist.arrays import Array
from gwbdist.statistics.asymptotics import log_lambert_tail
from gwbdist.statistics.distribution import ModeDistribution

#: The faintest amplitude, and the sources per unit ln A at h_max.
_FAINTEST, _EDGE_COUNTS = 0.1, 0.1


def _log_exact(x: Any) -> Array:
    amplitude = np.geomspace(_FAINTEST, 1, 200)
    return ModeDistribution.from_counts(amplitude, _EDGE_COUNTS / amplitude**3).logpdf(x)


def exponent_error(x: Any) -> Array:
    """ln of Eq. IV.25 less ln of the exact P_r, over x = h/h_max."""
    return (log_lambert_tail(np.asarray(x), 1.0, _EDGE_COUNTS) - _log_exact(x)) / x


def prefactors(x: float) -> tuple[float, float, float]:
    """P_r over exp(N0 G − x y) at the saddle q = iy: the exact ratio, that of Eq. IV.25, and √y."""
    root, weight = np.polynomial.legendre.leggauss(64)
    amplitude = _FAINTEST ** ((1 - root) / 2)
    sources = _EDGE_COUNTS / amplitude**3 * weight * -np.log(_FAINTEST) / 2
    heights = np.linspace(0.01, 40, 400)
    y = np.interp(np.log(x), np.log(i1(heights[:, None] * amplitude) @ (amplitude * sources)), heights)
    exact = np.exp(_log_exact(x) - (sources @ (i0(y * amplitude) - 1) - x * y))
    return float(exact), float(np.sqrt(x * (np.pi**2 / 4 + np.log(x) ** 2))), float(np.sqrt(y))
