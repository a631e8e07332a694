"""What the figures' tables share."""

import warnings
from typing import Any

import numpy as np

from gwbdist.arrays import Array, Table
from gwbdist.errors import AccuracyWarning
from gwbdist.statistics.distribution import ModeDistribution

Curves = tuple[Table, dict[str, Any]]


def amplitudes(distribution: ModeDistribution, decades: float, size: int = 240) -> Array:
    """Values of h from well below the peak to where P has fallen by `decades`; none if there are no sources."""
    if not distribution.mean_square:
        return np.empty(0)
    sources = distribution.active_sources
    rms = np.sqrt(distribution.mean_square / min(sources, 1))  # of the modes that are not empty
    low = 0.02 * rms / (1 + 10 / max(sources, 1)) ** 0.5
    h, log_pdf = np.empty(0), np.empty(0)
    while not h.size or log_pdf[-1] > log_pdf.max() - decades * np.log(10):
        more = (h[-1] if h.size else rms / 4) * 1.25 ** np.arange(1, 9)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", AccuracyWarning)  # these values only find the range, and are not kept
            h, log_pdf = np.append(h, more), np.append(log_pdf, distribution.logpdf(more))
    falling = slice(None, log_pdf.argmax(), -1)
    end = np.interp(log_pdf.max() - decades * np.log(10), log_pdf[falling], h[falling])
    return np.geomspace(low, end, size)


def density(distribution: ModeDistribution, h: Array, unit: float) -> Array:
    """P(x) = h_c P(h) (Eq. II.26)."""
    return distribution.pdf(h) * unit
