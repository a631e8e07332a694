"""The integral behind an SNR (Eq. IV.23), as a table by η and redshifted mass."""

from typing import Any, NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.statistics.lattice import dithered
from gwbdist.waveforms.waveform import Waveform, plain_binary

#: SNRs are tabulated at these η, and at this many redshifted masses per unit ln M, from this mass in M☉.
_ETAS, _PER_LOG_MASS, _LIGHTEST = np.linspace(0, 0.25, 26), 64, 0.1
#: A mix is known by ln(share + _SLIGHT) of each curve, less that of the first, in steps of _MIX_STEP.
_SLIGHT, _MIX_STEP = 0.02, 0.3


class Cell(NamedTuple):
    """Where sources lie in a table of SNRs: the flat index of a corner, and the shares along the mass and across η."""

    index: Any
    along: Array
    across: Array


def _integral(inspiral: tuple[Array, Array], waveform: Waveform, total_mass: Array, eta: float) -> Array:
    """I with the waveform's gain in its integrand, for a column of masses."""
    onset, end = float(waveform.onset(1.0, eta)), float(waveform.end(1.0, eta))
    # The steps are even in ln f over the last factor of 3, and widen before that, where the gain is smooth.
    span = np.log(end / onset)
    depth = (
        np.append(np.geomspace(span, 1.2, 80)[:-1], np.linspace(1.2, 0, 97)) if span > 1.2 else np.linspace(span, 0, 97)
    )
    edges = np.log(end) - depth
    running = np.interp(edges - np.log(total_mass), *inspiral)
    return running[:, 0] + np.diff(running) @ np.exp(waveform.log_gain(np.exp((edges[1:] + edges[:-1]) / 2), 1.0, eta))


def integrals(inspiral: tuple[Array, Array], lowest: float, waveform: Waveform) -> Array:
    """The table, from ln f and an inspiral's running integral, up to a mass that ends below `lowest` in Hz."""
    heaviest = max(1.1 * waveform.end(1.0, _ETAS).max() / lowest, 2 * _LIGHTEST)
    mass = np.exp(np.arange(np.log(_LIGHTEST), np.log(heaviest), 1 / _PER_LOG_MASS))[:, None]
    return np.array([_integral(inspiral, waveform, mass, eta) for eta in _ETAS])


def locate(table: Array, total_mass: Any, eta: Any) -> Cell:
    """Where sources of a redshifted mass in M☉ lie in a table."""
    masses, (total_mass, eta) = table.shape[1], plain_binary(total_mass, eta)
    along = np.clip((np.log(total_mass) - np.log(_LIGHTEST)) * _PER_LOG_MASS, 0, masses - 1.001)
    across = np.minimum(eta / _ETAS[1], _ETAS.size - 1.000001)
    i, j = np.asarray(across).astype(np.intp), along.astype(np.intp)
    return Cell(i * masses + j, along - j, across - i)


def interpolate(table: Array, total_mass: Any, eta: Any) -> Array:
    """A table's values for sources of a redshifted mass in M☉."""
    flat, (at, along, across) = table.ravel(), locate(table, total_mass, eta)
    low, high = (flat[k] + along * (flat[k + 1] - flat[k]) for k in (at, at + table.shape[1]))
    return low + across * (high - low)


def mixes(by_curve: Array) -> tuple[Array, Array]:
    """From a table for each noise curve: a label at each point, and the curves' shares of SNR² for each label."""
    parts = by_curve + 1e-300
    level = np.log(parts / parts.sum(axis=0) + _SLIGHT)
    level -= level[0]
    # Light binaries all have the shares of an inspiral, so those are among the mixes.
    inspiral = level[:, -1, :1]
    steps = dithered((level - inspiral[..., None]) / _MIX_STEP)
    distinct, label = np.unique(steps.reshape(len(parts), -1), axis=1, return_inverse=True)
    shares = np.exp(inspiral + _MIX_STEP * distinct)
    shares = np.maximum(shares / shares.sum(axis=0) * (1 + _SLIGHT * len(parts)) - _SLIGHT, 0)
    return label.ravel(), (shares / shares.sum(axis=0)).T
