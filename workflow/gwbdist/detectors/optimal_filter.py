"""The filter of a cross-correlation search for a power law, and the noise of its estimator."""

from collections.abc import Sequence
from functools import cached_property
from itertools import combinations

import numpy as np

from gwbdist.arrays import Array, positive_scalar
from gwbdist.config.detector import Geometry
from gwbdist.config.fields import seconds
from gwbdist.detectors.sites import overlap
from gwbdist.errors import InputError

#: The estimator gives Ω_gw at this frequency, in Hz.
REFERENCE_FREQUENCY = 25.0
#: Integrals over the band take the midpoints of this many even steps in ln f.
STEPS = 20_000


def band_steps(band: tuple[float, float]) -> tuple[Array, Array]:
    """The midpoints of those steps, and their widths, in Hz."""
    edges = np.geomspace(*band, STEPS + 1)
    return np.sqrt(edges[1:] * edges[:-1]), np.diff(edges)


class Baselines:
    """Every pair of a network's interferometers. `inverse_noise` is 1/P in Hz, by site and step of the band."""

    def __init__(
        self, sites: Sequence[Geometry], inverse_noise: Array, band: tuple[float, float], hubble_constant: float
    ) -> None:
        self.sites, self.inverse_noise, self.band = tuple(sites), inverse_noise, band
        self.frequency, self.width = band_steps(band)
        self.pairs = list(combinations(range(len(sites)), 2))
        unit_spectrum = 3 * hubble_constant**2 / (10 * np.pi**2 * self.frequency**3)
        #: γ by pair.
        self.overlap = np.array([overlap(sites[a], sites[b], self.frequency) for a, b in self.pairs])
        #: γ S0 by pair: the cross spectrum of the strains for Ω_gw = 1, in 1/Hz.
        self.response = self.overlap * unit_spectrum
        #: 1/(P_a P_b) by pair.
        self.precision = np.array([inverse_noise[a] * inverse_noise[b] for a, b in self.pairs])
        #: The inverse variance of Ω_gw that one second of data gives in each step.
        self.information = 2 * (self.response**2 * self.precision).sum(axis=0) * self.width
        if not self.information.any():
            raise InputError("detector.network: no two of its noise curves share a frequency within detector.band")


class OptimalFilter:
    """The weights that best estimate the amplitude of Ω_gw ∝ f^`index` at the reference frequency."""

    def __init__(self, baselines: Baselines, index: float) -> None:
        self.baselines, self.index = baselines, index
        shape = (baselines.frequency / REFERENCE_FREQUENCY) ** index
        self._information = float(baselines.information @ shape**2)
        self._scale = shape / self._information
        #: The estimator's mean is the sum of these times Ω_gw, over the steps of the band.
        self.weights = baselines.information * self._scale

    def __repr__(self) -> str:
        return f"<OptimalFilter for the index {self.index:.3g}, over {len(self.baselines.pairs)} pairs>"

    def sigma(self, duration: float | str) -> float:
        """The standard deviation of the estimator in noise alone, after a time in s."""
        return float((positive_scalar(seconds(duration), "s", "duration") * self._information) ** -0.5)

    def frequency_at(self, share: float) -> float:
        """The frequency in Hz below which lies this share of the estimator's mean, for a spectrum ∝ f^(2/3)."""
        running = np.cumsum(self.weights * self.baselines.frequency ** (2 / 3))
        return float(self.baselines.frequency[np.searchsorted(running, share * running[-1])])

    @cached_property
    def kernel(self) -> Array:
        """K_ab by pair and step, such that a source adds y = 2 Σ ∫ K_ab Re(h_a* h_b) df."""
        return 2 * self.baselines.response * self.baselines.precision * self._scale
