"""Fourier modes of stretches of simulated strain. Nothing here uses the stationary-phase window or the inversion."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.constants import GPC
from gwbdist.counts.tabulation import SourceRates
from gwbdist.validation.chirps import FREQUENCY, SAMPLING_RATE, chirp
from gwbdist.waveforms.waveform import newtonian_amplitude

#: The redshifted chirp mass in M☉ of every simulated source.
CHIRP_MASS = 2.0


class Arrivals(NamedTuple):
    """For each chirp: its stretch, the sample of that stretch at which it begins, and its phase."""

    stretch: Any
    start: Any
    phase: Array


class Stretches:
    """The DFT (Eq. II.4) of stretches of `duration` s, at 50 Hz and at `offsets` bins above it.

    The transform is linear, so a chirp's part in it is a difference of two running sums over its samples.
    """

    def __init__(self, duration: float, offsets: Sequence[int] = (0,)) -> None:
        self.duration, self.length = duration, round(duration * SAMPLING_RATE)
        self._turn = -2j * np.pi * (FREQUENCY + np.array(offsets)[:, None] / duration) / SAMPLING_RATE
        unit = newtonian_amplitude(FREQUENCY, CHIRP_MASS, GPC)
        #: The chirp at the phases 0 and π/2, scaled to |h̃| = 1/Hz at 50 Hz.
        self.quadratures = np.array([chirp(CHIRP_MASS, GPC, phase) for phase in (0, np.pi / 2)]) / unit
        self.samples = self.quadratures.shape[1]
        terms = self.quadratures[:, None] * np.exp(self._turn * np.arange(self.samples))
        self._running = np.pad(np.cumsum(terms, axis=2), ((0, 0), (0, 0), (1, 0))) / (SAMPLING_RATE * duration**0.5)

    def _parts(self, start: Any, phase: Any) -> Array:
        """By mode and chirp, in Hz^-1/2."""
        first, last = (np.clip(edge - start, 0, self.samples) for edge in (0, self.length))
        cosine, sine = self._running[..., last] - self._running[..., first]
        return (cosine * np.cos(phase) + sine * np.sin(phase)) * np.exp(self._turn * start)

    def arrivals(self, rate: float, size: int, random: np.random.Generator) -> Arrivals:
        """Every chirp that touches one of `size` separate stretches, for a Poisson process of `rate` per s."""
        number = random.poisson(size * rate * (self.samples + self.length) / SAMPLING_RATE)
        return Arrivals(
            random.integers(size, size=number),
            random.integers(-self.samples, self.length, number),
            random.uniform(0, 2 * np.pi, number),
        )

    def modes(self, arrivals: Arrivals, amplitude: Array, size: int) -> Array:
        """The complex modes, by offset and stretch, of chirps with these |h̃| in 1/Hz."""
        parts = self._parts(arrivals.start, arrivals.phase) * amplitude
        real, imaginary = ([np.bincount(arrivals.stretch, row, size) for row in p] for p in (parts.real, parts.imag))
        return np.array(real) + 1j * np.array(imaginary)

    def cumulant(self, order: int) -> float:
        """∫ |h̃_f|^order over one chirp's time of arrival. By Campbell's theorem, it sets that cumulant of the sum."""
        start = np.arange(-self.samples, self.length, stride := 1 + self.length // 20_000)
        powers = [np.abs(self._parts(start, phase)[0]) ** order for phase in (0, np.pi / 2)]
        return float(np.sum(powers) / 2 * stride / SAMPLING_RATE)


def neighbours(
    rates: SourceRates, duration: float, size: int, seed: Any, *, stationary: bool = True, apart: int = 1
) -> Array:
    """Two modes of each stretch, `apart` bins apart, in units of the rms, for chirps with the amplitudes of `rates`.

    Unless they are `stationary`, all chirps begin with their stretch.
    """
    random, stretches = np.random.default_rng(seed), Stretches(duration, (0, apart))
    running = rates.histogram.weights.cumsum()
    arrivals = stretches.arrivals(running[-1], size, random)
    amplitude = rates.amplitude[np.searchsorted(running, running[-1] * random.random(arrivals.start.size))]
    modes = stretches.modes(arrivals._replace(start=arrivals.start * stationary), amplitude, size)
    return modes / np.sqrt(np.mean(np.abs(modes) ** 2))


def power_correlation(modes: Array) -> float:
    """Pearson's coefficient between the powers of two rows of modes."""
    return float(np.corrcoef(np.abs(modes) ** 2)[0, 1])


def tail_left(shares: Sequence[float], size: int, seed: Any) -> Array:
    """The share of the far tail that is left when the bright sources of the last T_sub/T = `shares` are removed.

    Sources fill the unit ball, with one in every second hour. Those within 1/2 are bright; the tail begins at 1/4.
    """
    random, stretches = np.random.default_rng(seed), Stretches(3600.0)
    arrivals = stretches.arrivals(0.5 / stretches.duration, size, random)
    distance = np.cbrt(1 - random.random(arrivals.start.size))
    near = np.isin(arrivals.stretch, arrivals.stretch[distance < 0.5])  # no other stretch reaches the tail
    arrivals, distance = Arrivals(*(column[near] for column in arrivals)), distance[near]
    merger = (arrivals.start + stretches.samples) / stretches.length

    def in_tail(share: float) -> int:
        kept = (distance >= 0.5) | (merger < 1 - share) | (merger > 1)
        return int(np.sum(np.abs(stretches.modes(arrivals, kept / distance, size)) > 4 / stretches.duration**0.5))

    return np.array([in_tail(share) for share in shares]) / in_tail(0.0)
