"""Ω_gw of a mass function times a history, with no grid of shells by pairs (Eq. IV.14).

On a lattice in ln f, the masses give the spectrum at the source by one correlation, and the history redshifts it by
a second. The pairs of masses are those of the population grid.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.populations import Parametric
from gwbdist.counts.spectrum import omega_per_power
from gwbdist.populations.build import hardening_of
from gwbdist.populations.cosmology import Cosmology
from gwbdist.populations.history import history_redshifts
from gwbdist.populations.outline import Factors
from gwbdist.waveforms.waveform import Waveform, chirp_mass, newtonian_amplitude, symmetric_ratio

_STEP, _ETA_CELLS = 1 / 200, 16
#: Below this share of its peak, a correlation by FFT has too few digits, and is summed directly.
_FAINT = 1e-10
_NOT_OF_MASSES = {"history", "rate", "rate_redshift", "normalisation", "total_sources"}


class _Gains(NamedTuple):
    """The waveform's gain by η and by lattice steps below its end, and the conjugate of its transform."""

    eta: Array
    gain: Array
    transform: Array


@lru_cache(maxsize=64)
def _gains(waveform: Waveform, least_eta: float, cells: int, size: int, step: float) -> _Gains:
    eta = np.linspace(least_eta, 0.25, cells + 1)
    depth = np.exp(-step * np.arange(size))
    gain = np.exp(waveform.log_gain(waveform.end(1.0, eta[:, None]) * depth, 1.0, eta[:, None]))
    gain[:, 0] /= 2
    return _Gains(eta, gain, np.fft.rfft(gain, 2 * size).conj())


class _Slices(NamedTuple):
    """Thin slices in ln(1+z): each one's redshift, its power for a unit rate and chirp mass, and its lattice place."""

    redshift: Array
    power: Array
    below: Array
    share: Array


@lru_cache(maxsize=16)
def _slices(cosmology: Cosmology, z_max: float, refinement: int) -> _Slices:
    step, last = _STEP / refinement, min(z_max, cosmology.max_redshift) if cosmology.has_own_radius else z_max
    edges = np.union1d(np.log1p(history_redshifts(last, refinement)), np.arange(0, np.log1p(last), step))
    x = (edges[1:] + edges[:-1]) / 2
    z, below = np.expm1(x), (x / step).astype(np.intp)
    amplitude = newtonian_amplitude(1.0, 1 + z, cosmology.luminosity_distance(z))
    return _Slices(z, cosmology.volume_per_redshift(z) * np.diff(edges) * amplitude**2, below, x / step - below)


class SeparableSpectrum:
    """Ω_gw at fixed frequencies in Hz, for one config after another. Masses that repeat cost nothing."""

    def __init__(self, frequency: Array, cosmology: Cosmology, waveform: Waveform, refinement: int = 1) -> None:
        self.cosmology, self.waveform, self.refinement = cosmology, waveform, refinement
        self.step = _STEP / refinement
        position = np.log(frequency) / self.step
        #: The lattice starts here, in steps from 1 Hz.
        self.start = int(np.floor(position.min()))
        self.position = position - self.start
        self.factor = omega_per_power(frequency, cosmology.hubble_constant) * frequency ** (-7 / 3)
        self._masses: dict[str, object] | None = None
        self._emitted = np.empty(0)

    def _by_end(self, end: Array, row: Array, power: Array, rows: int) -> Array:
        """The power by η and by the lattice point at which the signal ends, for pairs at these places on both."""
        column, below = end.astype(np.intp), np.minimum(row, rows - 1 - 1e-9).astype(np.intp)
        columns = int(column.max()) + 2
        index, upper, across = below * columns + column, power * (end - column), row - below
        corners = np.concatenate([index, index + 1, index + columns, index + columns + 1])
        lower = power - upper
        weights = np.concatenate([lower * (1 - across), upper * (1 - across), lower * across, upper * across])
        return np.bincount(corners, weights, rows * columns).reshape(rows, columns)

    def _at_source(self, factors: Factors) -> Array:
        """The mean of Mc^(5/3) × gain over the masses, in M☉^(5/3), at each source-frame frequency of the lattice."""
        m1, m2, weight = factors.pairs
        eta, total = symmetric_ratio(m1, m2), m1 + m2
        # One point of the lattice lies below its start, for the signals that end just there.
        end = np.log(self.waveform.end(total, eta)) / self.step - self.start + 1
        # Rounded, the least η and the size let many configs share one table of gains.
        least, cells = min(float(eta.min()), 0.249), _ETA_CELLS * self.refinement
        least = 0.25 / 1.1 ** np.ceil(np.log(0.25 / least) / np.log(1.1)) if np.ptp(eta) > 1e-9 else round(least, 12)
        used = end > 0
        if not used.any():
            return np.zeros(1)
        eta, end = eta[used], end[used]
        power = weight[used] / weight.sum() * chirp_mass(m1[used], m2[used]) ** (5 / 3)
        size = 256 * (int(end.max() + 2) // 256 + 1)
        gains = _gains(self.waveform, least, cells, size, self.step)
        table = self._by_end(end, np.maximum(eta - least, 0) / (0.25 - least) * cells, power, cells + 1)
        rows, columns = np.flatnonzero(table.any(axis=1)), table.shape[1]
        product = np.einsum("ek,ek->k", np.fft.rfft(table[rows], 2 * size), gains.transform[rows])
        result = np.fft.irfft(product)[:columns]
        if faint := columns - 1 - np.flatnonzero(result > _FAINT * result.max())[-1]:
            tails = (np.convolve(table[row, ::-1][:faint], gains.gain[row, :faint])[:faint] for row in rows)
            result[-faint:] = np.sum(list(tails), axis=0)[::-1]
        if hardening := hardening_of(factors.config):
            result /= (
                1 + (hardening.frequency / np.exp(self.step * (self.start - 1 + np.arange(columns)))) ** hardening.index
            )
        return result[1:]

    def _redshifting(self, factors: Factors) -> Array:
        """The power that arrives from each lattice step in ln(1+z), for a chirp mass of 1 M☉ at 1 Hz."""
        slices = _slices(self.cosmology, factors.config.history.z_max, self.refinement)
        power = slices.power * np.interp(slices.redshift, *factors.history)
        upper, size = power * slices.share, slices.below[-1] + 2
        return np.bincount(slices.below, power - upper, size) + np.bincount(slices.below + 1, upper, size)

    def emitted(self, config: Parametric) -> Array:
        """The spectrum at the source, for a config."""
        return self._at_source(Factors(config, self.cosmology, self.refinement))

    def redshifting(self, config: Parametric) -> Array:
        """The power from each step in ln(1+z), for a config."""
        return self._redshifting(Factors(config, self.cosmology, self.refinement))

    def __call__(self, config: Parametric) -> Array:
        return self.of(Factors(config, self.cosmology, self.refinement))

    def of(self, factors: Factors) -> Array:
        """Ω_gw, for factors with this spectrum's cosmology and refinement."""
        masses = {key: value for key, value in vars(factors.config).items() if key not in _NOT_OF_MASSES}
        if masses != self._masses:
            self._emitted, self._masses = self._at_source(factors), masses
        weights = self._redshifting(factors)
        reach = min(self._emitted.size, int(self.position.max()) + 1) + 1
        emitted = np.append(self._emitted, np.zeros(weights.size))[: reach + weights.size - 1]
        return self.factor * np.interp(self.position, np.arange(reach), np.correlate(emitted, weights), right=0.0)
