"""A cross-correlation search written a second time, on LALSuite's sites and waveform. It shares no code with ours."""

from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.scenario import CosmologyConfig
from gwbdist.constants import GPC, C
from gwbdist.inputs.noise import read_noise_curve
from gwbdist.validation.network import BlackHoleDraws
from gwbdist.validation.optional import require
from gwbdist.validation.real_sites import site_patterns
from gwbdist.validation.real_waveforms import face_on_strain
from gwbdist.validation.universe import load_universe


class Binary(NamedTuple):
    """Redshifted masses in M☉, d_L in m, the sky position and the other angles in radians, and cos ι."""

    m1: float
    m2: float
    distance: float
    longitude: float
    declination: float
    psi: float
    cosine: float


def drawn(population: BlackHoleDraws, uniform: Array) -> Iterator[Binary]:
    """From seven rows of uniform numbers."""
    angles = 2 * np.pi * uniform[3], np.arcsin(2 * uniform[4] - 1), np.pi * uniform[5], 2 * uniform[6] - 1
    return map(Binary._make, zip(*population.binaries(uniform)[1:], *angles, strict=True))


class Correlator:
    """For the noise curve at each site, in bins at `frequency` of `width`, in Hz, and for Ω_gw ∝ f^`index`."""

    def __init__(self, curves: Mapping[str, str], frequency: Array, width: Array | float, index: float = 2 / 3) -> None:
        self.sites, self.frequency, self.width = list(curves), frequency, width
        detectors = require("lal", "lalsuite").cached_detector_by_prefix
        self._places = np.array([detectors[site].location for site in curves]) / C
        self.psd = np.array([read_noise_curve(curve).psd(frequency) for curve in curves.values()])
        self._a, self._b = np.transpose(list(combinations(range(len(curves)), 2)))
        hubble = load_universe(CosmologyConfig()).model.H0.to_value("1/s")
        template = (frequency / 25) ** index
        # Each pair and bin gives an estimate of Ω_gw(25 Hz); they are averaged with their inverse variances.
        expected = self._overlaps() * 3 * hubble**2 / (10 * np.pi**2 * frequency**3) * template
        precision = 2 * width * (expected / self.psd[self._a]) * (expected / self.psd[self._b])
        self._total, self._weights = precision.sum(), precision / expected / precision.sum()
        #: The share of Ω_gw in each bin that enters the estimate.
        self.spectrum_weights = precision.sum(axis=0) / precision.sum() / template

    def _delays(self, longitude: Array, sine: Array) -> Array:
        across = np.sqrt(1 - sine**2)
        return -self._places @ np.array([across * np.cos(longitude), across * np.sin(longitude), sine])

    def _overlaps(self) -> Array:
        """γ by pair, as a sum over the sky. The sum is made for each of a few hundred frequencies, and interpolated."""
        from scipy.interpolate import CubicSpline

        sine, weight = (np.repeat(part, 96) for part in np.polynomial.legendre.leggauss(48))
        longitude = np.tile(np.linspace(0, 2 * np.pi, 96, endpoint=False), 48)
        (plus, cross), delay = site_patterns(self.sites, longitude, sine, 0 * sine), self._delays(longitude, sine)
        f, rows = np.linspace(self.frequency[0], self.frequency[-1], 200), []
        for a, b in zip(self._a, self._b, strict=True):
            patterns = 5 / 2 * (plus[a] * plus[b] + cross[a] * cross[b]) * weight / weight.sum()
            rows.append(np.cos(2 * np.pi * np.outer(f, delay[a] - delay[b])) @ patterns)
        return CubicSpline(f, rows, axis=1)(self.frequency)

    def sigma(self, duration: float) -> float:
        """In noise alone, after a time in s."""
        return float((self._total * duration) ** -0.5)

    def correlate(self, strain: Array) -> float:
        """The estimate times the duration, from the Fourier transforms of the strains in 1/Hz, by site and bin."""
        return float((2 * (strain[self._a].conj() * strain[self._b]).real * self._weights).sum())

    def whitened(self, strain: Array) -> Array:
        """In units of the noise, so that the squared moduli add up to the SNR²."""
        return strain * np.sqrt(4 * self.width / self.psd)

    def polarisations(self, face_on: Array, longitude: float, declination: float, psi: float, time: float) -> Array:
        """A face-on strain as each site receives it in h+ and in h×, if it passes the Earth's centre at a time in s."""
        # An angle past a pole is the same direction as one before it, on the far side.
        where = np.array([longitude + np.pi * (np.cos(declination) < 0)]), np.sin([declination])
        shifted = face_on * np.exp(-2j * np.pi * self.frequency * (time + self._delays(*where)))
        return np.array(site_patterns(self.sites, *where, np.array([psi]))) * shifted

    def signal(self, binary: Binary, time: float = 0.0, phase: float = 0.0) -> Array:
        """One binary's strain in 1/Hz, by site and bin."""
        face_on = face_on_strain(self.frequency, binary.m1, binary.m2) * GPC / binary.distance * np.exp(1j * phase)
        plus, cross = self.polarisations(face_on, binary.longitude, binary.declination, binary.psi, time)
        return plus * (1 + binary.cosine**2) / 2 - 1j * cross * binary.cosine

    def snr(self, strain: Array) -> float:
        """The network's optimal SNR."""
        return float(np.linalg.norm(self.whitened(strain)))


def log_bins(band: tuple[float, float], number: int) -> tuple[Array, Array]:
    """The centres and the widths of bins that are even in ln f."""
    edges = np.geomspace(*band, number + 1)
    return (edges[1:] + edges[:-1]) / 2, np.diff(edges)
