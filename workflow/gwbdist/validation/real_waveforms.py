"""Amplitudes and SNRs of IMRPhenomXAS for the simulations, straight from LALSuite. Masses are redshifted, in M☉."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy.ndimage import map_coordinates

from gwbdist.arrays import Array
from gwbdist.constants import GPC
from gwbdist.inputs.noise import NoiseCurve
from gwbdist.validation.optional import require

_ETAS, _MASSES = np.linspace(0.04, 0.25, 15), np.geomspace(2, 1500, 160)


def face_on_strain(frequencies: Array, m1: float, m2: float) -> Array:
    """The complex h̃ in 1/Hz at 1 Gpc, at rising frequencies in Hz."""
    lal, simulation = require("lal", "lalsuite"), require("lalsimulation", "lalsuite")
    sequence = lal.CreateREAL8Sequence(frequencies.size)
    sequence.data = frequencies
    binary = m1 * lal.MSUN_SI, m2 * lal.MSUN_SI, *[0.0] * 6
    plus, _ = simulation.SimInspiralChooseFDWaveformSequence(
        0.0, *binary, frequencies[0], GPC, 0.0, None, simulation.IMRPhenomXAS, sequence
    )
    return plus.data.data


def face_on(frequencies: Array, m1: float, m2: float) -> Array:
    """The modulus of `face_on_strain`."""
    return np.abs(face_on_strain(frequencies, m1, m2))


class RealWaveforms:
    """For Q = 1: |h̃|² in Hz⁻² at a frequency in Hz, and the SNR² over a band in each noise curve."""

    def __init__(self, frequency: float, curves: Sequence[NoiseCurve], band: tuple[float, float]) -> None:
        f = np.union1d(np.geomspace(*band, 3000), [frequency])
        weights = np.zeros((len(curves), f.size))
        for row, curve in zip(weights, curves, strict=True):
            inside = (f >= curve.frequency[0]) & (f <= curve.frequency[-1])
            row[inside] = 4 / curve.psd(f[inside])
        self._tables = np.empty((1 + len(curves), _ETAS.size, _MASSES.size))
        for i, j in np.ndindex(self._tables.shape[1:]):
            heavier = _MASSES[j] * (1 + np.sqrt(np.maximum(1 - 4 * _ETAS[i], 0))) / 2
            power = face_on(f, heavier, _MASSES[j] - heavier) ** 2 / (_ETAS[i] * _MASSES[j] ** (5 / 3))
            self._tables[:, i, j] = power[np.searchsorted(f, frequency)], *np.trapezoid(weights * power, f)

    def __call__(self, m1: Any, m2: Any, distance: Array) -> tuple[Array, Array]:
        """|h̃|² by source, and SNR² by curve and source, at luminosity distances in m."""
        eta, mass = m1 * m2 / (m1 + m2) ** 2, m1 + m2
        cell = [(eta - _ETAS[0]) / (_ETAS[1] - _ETAS[0]), np.log(mass / _MASSES[0]) / np.log(_MASSES[1] / _MASSES[0])]
        values = np.array([map_coordinates(table, cell, order=1, mode="nearest") for table in self._tables])
        values *= eta * mass ** (5 / 3) * (GPC / distance) ** 2
        return values[0], values[1:]
