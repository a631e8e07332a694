"""Averages over a population grid: Ω_gw, the sources per unit frequency and the rate of bright mergers."""

from typing import Any

import numpy as np

from gwbdist.arrays import Array
from gwbdist.counts.selection import Cut, bright_edge, log_snr
from gwbdist.detectors.antenna import antenna_distribution
from gwbdist.detectors.detector import Network
from gwbdist.detectors.orientations import Measure
from gwbdist.populations.grid import PopulationGrid
from gwbdist.statistics.lattice import Histogram
from gwbdist.waveforms.waveform import TEMPLATE, Waveform, time_to_coalescence

_MASS_STEP, _ETA_CELLS = 1 / 200, 16
#: The hardening is followed in ln(1+z) by a polynomial through this many points.
_HARDENING_NODES = 14


def share_above(log_factor: Array, factor: Histogram, step: float, power: int = 0) -> Array:
    """The share of Σ factor^power that lies above each value of its logarithm."""
    log_q = factor.log_amplitude(step)
    weights = factor.weights * np.exp(power * log_q)
    above = (np.cumsum(weights[::-1])[::-1] - weights / 2) / weights.sum()
    return np.interp(log_factor, log_q, above, left=1, right=0)


def needed_factor(grid: PopulationGrid, cut: Cut) -> Array:
    """ln of the antenna factor from which each cell is bright by its own SNR."""
    return np.log(cut.threshold) - log_snr(grid, cut.detector, cut.rule, cut.waveform)[0]


def bright_share(grid: PopulationGrid, cut: Cut, antenna: Histogram, step: float, power: int) -> Array:
    """The share of Σ Q^power that is bright, by shell and pair, without lensing: 0 counts sources, 2 their power."""
    if cut.rule == "newtonian":
        return bright_edge(grid, cut) + 0.5
    return share_above(needed_factor(grid, cut), antenna, step, power)


def bright_measure(grid: PopulationGrid, cut: Cut, measure: Measure, convention: str, step: float) -> Array:
    """The share of each cell's number, energy or power in the first interferometer that is bright, without lensing."""
    if cut.rule == "newtonian" or not isinstance(cut.detector, Network):
        antenna = antenna_distribution(convention, step, by_energy=measure == "energy")
        return bright_share(grid, cut, antenna, step, 2 if measure == "power" else 0)

    def share(needed: Array, mix: int) -> Array:
        shares = cut.detector.shares(mix, cut.waveform)
        return share_above(needed, cut.detector.orientations(convention).factor(shares, measure, step), step)

    result = needed_factor(grid, cut)
    mix = cut.detector.mix_of((1 + grid.redshift[:, None]) * grid.total_mass, grid.eta, cut.waveform)
    if mix is None:
        return share(result, 0)
    for label in np.flatnonzero(np.bincount(mix.ravel())):
        result[mix == label] = share(result[mix == label], int(label))
    return result


def _template_sum(grid: PopulationGrid, weight: Array, frequency: Array, waveform: Waveform, with_gain: bool) -> Array:
    """Σ weight over the sources that reach each frequency, optionally times their power gain.

    Both depend only on η and the redshifted mass, so the grid is first collapsed to those.
    """
    step, cells = _MASS_STEP / grid.refinement, _ETA_CELLS * grid.refinement
    etas = np.linspace(min(grid.eta.min(), 0.249), 0.25, cells + 1)
    # Binning in the frequency of the onset, not the mass, leaves only a weak dependence on η.
    log_onset = np.log(waveform.onset(grid.total_mass, grid.eta))
    lowest = log_onset.min() - np.log1p(grid.redshift[-1])
    position = ((log_onset - lowest) / step) - (np.log1p(grid.redshift) / step)[:, None]
    column = position.astype(np.intp)
    upper, columns = weight * (position - column), int(column.max()) + 2
    row, row_share = np.divmod(np.minimum((grid.eta - etas[0]) / (etas[1] - etas[0]), cells - 1e-9), 1.0)
    index, size = (column + row.astype(np.intp) * columns).ravel(), etas.size * columns
    table = np.zeros(size)
    for offset, part in ((0, weight - upper), (1, upper)):
        whole, above = np.bincount(index, part.ravel(), size), np.bincount(index, (part * row_share).ravel(), size)
        table += np.roll(whole - above, offset) + np.roll(above, offset + columns)

    matrix, onsets = table.reshape(etas.size, columns), lowest + step * np.arange(columns)
    filled = matrix.any(axis=1)
    if not filled.any():
        return np.zeros(frequency.shape)
    matrix, etas = matrix[filled], etas[filled, None]
    onset = waveform.onset(1.0, etas)
    span = np.log(waveform.end(1.0, etas) / onset)
    inspiralling = np.append(np.cumsum(matrix.sum(axis=0)[::-1])[::-1], 0.0)
    result = np.empty(frequency.size)
    for k, log_f in enumerate(np.log(frequency).ravel()):
        low, high = np.searchsorted(onsets, [log_f - span.max() - step, log_f])
        past = log_f - onsets[low:high]
        kept = np.clip((span - past) / step + 0.5, 0, 1)
        gain = np.exp(waveform.log_gain(np.exp(past), onset, etas)) if with_gain else 1.0
        result[k] = inspiralling[high] + (matrix[:, low:high] * kept * gain).sum()
    return result.reshape(frequency.shape)


def _hardened_sum(grid: PopulationGrid, weight: Array, frequency: Array, waveform: Waveform, with_gain: bool) -> Any:
    """`_template_sum`, with each weight divided by the haste, which depends on the frequency at the source."""
    if grid.hardening is None:
        return _template_sum(grid, weight, frequency, waveform, with_gain)
    x, chebyshev = np.log1p(grid.redshift), np.polynomial.chebyshev
    nodes = chebyshev.chebpts1(_HARDENING_NODES)
    at_shells, at_nodes = (chebyshev.chebvander(t, nodes.size - 1) for t in (2 * x / x[-1] - 1, nodes))
    return sum(
        _template_sum(grid, weight * share[:, None], frequency, waveform, with_gain)
        / grid.haste(frequency * np.exp(x[-1] * (1 + node) / 2))
        for node, share in zip(nodes, np.linalg.solve(at_nodes.T, at_shells.T), strict=True)
    )


def omega_per_power(frequency: Array | float, hubble_constant: float) -> Array | float:
    """Ω_gw over the sum of |h̃|² (in Hz⁻², for Q = 1) of the sources that pass through a frequency each second."""
    return 16 * np.pi**2 / (15 * hubble_constant**2) * frequency**3


def omega_gw(
    grid: PopulationGrid, frequency: Array, share: Array | float = 1.0, waveform: Waveform = TEMPLATE
) -> Array:
    """Ω_gw at frequencies in Hz (Eq. IV.14, with the waveform's amplitude), from a `share` of each cell's power."""
    power = grid.mergers * np.exp(2 * grid.log_amplitude) * share
    near_log_amplitude, near_rate = grid.near_field
    power[0] += 3 * near_rate * np.exp(2 * near_log_amplitude) * np.broadcast_to(share, power.shape)[0]
    total = _hardened_sum(grid, power, frequency, waveform, with_gain=True)
    return omega_per_power(frequency, grid.cosmology.hubble_constant) * frequency ** (-7 / 3) * total


def sources_per_frequency(grid: PopulationGrid, frequency: Array, waveform: Waveform = TEMPLATE) -> Array:
    """dN/df in 1/Hz (Eq. IV.3): the merger rate times the time spent per unit frequency, 8 t/(3f)."""
    at_one_hertz = time_to_coalescence(1.0, grid.chirp_mass) * (1 + grid.redshift[:, None]) ** (-5 / 3)
    total = _hardened_sum(grid, grid.mergers * at_one_hertz, frequency, waveform, with_gain=False)
    return 8 / 3 * frequency ** (-11 / 3) * total
