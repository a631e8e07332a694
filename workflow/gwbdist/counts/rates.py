"""A table of source counts, and the distributions that follow from it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.statistics.counts import LatticeCounts
from gwbdist.statistics.distribution import ModeDistribution
from gwbdist.statistics.lattice import Histogram, add
from gwbdist.statistics.power import PowerDistribution

#: The relative accuracy asked of the inversion; the counts themselves are no better.
TOLERANCE = 1e-3


class RatesKey(NamedTuple):
    """What one table of source counts is for; the frequency is in Hz."""

    frequency: float
    lensing: bool
    snr_threshold: float | None


@dataclass(frozen=True, eq=False)
class SourceRates:
    """Sources per observer second at the points of a lattice in ln|h̃|, with |h̃| in 1/Hz.

    Past its end the table continues as |h̃|^-`tail_slope`: 3 for nearby sources, 4 for lensed ones, 0 for no tail.
    """

    step: float
    histogram: Histogram
    tail_slope: int

    @property
    def amplitude(self) -> Array:
        return np.exp(self.histogram.log_amplitude(self.step))

    @property
    def per_ln_amplitude(self) -> Array:
        return self.histogram.weights / self.step

    def distribution(self, duration: float, refinement: int = 1, atom: bool = True) -> ModeDistribution:
        """P(h) for an observation of T seconds: T times these rates, at amplitudes A = |h̃|/√T (Eq. III.16)."""
        counts = LatticeCounts(
            self.amplitude / np.sqrt(duration), self.per_ln_amplitude * duration, self.tail_slope or None
        )
        return ModeDistribution(counts, tolerance=TOLERANCE, refinement=refinement, atom=atom)

    def power_distribution(self, duration: float, refinement: int = 1) -> PowerDistribution:
        """The distribution of ΣA² over the same sources."""
        counts = LatticeCounts(
            self.amplitude**2 / duration,
            self.per_ln_amplitude * duration / 2,
            self.tail_slope / 2 or None,
            name="power",
        )
        return PowerDistribution(counts, tolerance=TOLERANCE, refinement=refinement)

    def _extended(self, stop: int) -> Histogram:
        start, weights = self.histogram
        beyond = weights[-1] * np.exp(-self.tail_slope * self.step * np.arange(1, stop - self.histogram.stop + 1))
        return Histogram(start, np.append(weights, beyond * (self.tail_slope > 0)))

    def mixed(self, other: "SourceRates", share: float) -> "SourceRates":
        """`share` of the other's sources, and the rest of these."""
        return weighted_sum([(self, 1 - share), (other, share)])


def weighted_sum(terms: Iterable[tuple[SourceRates, float]]) -> SourceRates:
    """Tables on one lattice, each with a factor."""
    parts = [(rates, weight) for rates, weight in terms if weight > 0]
    parts = [part for part in parts if part[0].histogram.weights.any()] or parts[:1]
    stop = max(rates.histogram.stop for rates, _ in parts) + (len(parts) > 1)
    total = add(Histogram(r.histogram.start, weight * r._extended(stop).weights) for r, weight in parts)
    return SourceRates(parts[0][0].step, total, min((r.tail_slope for r, _ in parts if r.tail_slope), default=0))
