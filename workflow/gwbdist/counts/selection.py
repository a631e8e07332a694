"""Which sources of a grid reach a frequency, how loud they are there, and which of them are bright."""

from typing import Any, NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.counts.windows import Window
from gwbdist.detectors.detector import Detector
from gwbdist.populations.grid import PopulationGrid
from gwbdist.statistics.lattice import dithered
from gwbdist.waveforms.waveform import TEMPLATE, Waveform, time_to_coalescence

#: Behind the cut of Eq. IV.24, this many shells are divided, into so many parts in distance and in mass.
_EDGE_SHELLS, _DISTANCE_PARTS, _MASS_PARTS = 8, 3, 4
#: This many cells at a time fit in the processor's cache.
_BLOCK = 32_000


class Cut(NamedTuple):
    """Sources are bright from this SNR on, by the rule `newtonian` (Eq. IV.24) or `own_snr`."""

    detector: Detector
    rule: str
    threshold: float
    waveform: Waveform = TEMPLATE


class Sources(NamedTuple):
    """Sources by shell and pair, with Q = μ = 1.

    A source is bright, and left out, where its antenna factor and magnification lift it to `log_ceiling`.
    Within the first shell lie `near_rate` sources per second of each pair, all above `near_log_amplitude`.
    `log_drift` is ln(df/dt) in Hz/s. `mix` is a network's `mix_of` each cell, and `kernel` tells which of a window's
    kernels serves it.
    """

    redshift: Array
    log_amplitude: Array
    rate: Array
    near_log_amplitude: Array
    near_rate: Array
    log_ceiling: Array | None = None
    log_drift: Array | None = None
    near_log_drift: Array | None = None
    mix: Array | None = None
    kernel: Array | None = None
    near_kernel: Array | None = None


def _log_snr_factor(grid: PopulationGrid, detector: Detector, rule: str, waveform: Waveform, z: Any) -> Any:
    """ln of the SNR over h0 at 1 Hz, for each pair at the redshifts z."""
    if rule == "newtonian":
        return np.log(detector.newtonian_snr_per_amplitude)
    return np.log(detector.optimal_snr_per_amplitude((1 + z) * grid.total_mass, grid.eta, waveform) + 1e-200)


def log_snr(grid: PopulationGrid, detector: Detector, rule: str, waveform: Waveform = TEMPLATE) -> tuple[Array, Array]:
    """ln SNR by Eq. IV.24, or of the full template with Q = 1: in the shells, and at the edge of the near field."""
    shells, near = (_log_snr_factor(grid, detector, rule, waveform, z) for z in (grid.redshift[:, None], 0.0))
    return grid.log_amplitude + shells, grid.near_field[0] + near


def bright_edge(grid: PopulationGrid, cut: Cut) -> Array:
    """Where in each shell, from −1/2 (near side) to 1/2, the sources that Eq. IV.24 calls bright end."""
    margin = grid.log_amplitude + np.log(cut.detector.newtonian_snr_per_amplitude / cut.threshold)
    return np.clip(margin / grid.fading, -0.5, 0.5)


def _log_drift(frequency: float, chirp_mass: Array) -> Array:
    """ln(df/dt) in Hz/s, of the Newtonian chirp."""
    return np.log(3 * frequency / (8 * time_to_coalescence(frequency, chirp_mass)))


def _split_off_edge(
    grid: PopulationGrid, frequency: float, waveform: Waveform, near_edge: Array, sources: Sources
) -> Sources:
    """Take the cells just behind a cut in distance out of `sources`, and return them divided more finely.

    The far tail of P(h) comes from the few cells with the very highest amplitude, where nothing averages out.
    """
    depth = np.arange(grid.redshift.size)[:, None] - (near_edge == 0.5).sum(axis=0)
    cells = shell, pair = np.nonzero((depth >= 0) & (depth < _EDGE_SHELLS * grid.refinement) & (near_edge[0] > -0.5))
    sources.rate[cells] = 0.0

    root, weight = (np.repeat(part, _MASS_PARTS) for part in np.polynomial.legendre.leggauss(_DISTANCE_PARTS))
    kept = 0.5 - near_edge[cells][:, None]
    position = 0.5 - kept * (1 - root) / 2
    offset = np.tile((np.arange(_MASS_PARTS) + 0.5) / _MASS_PARTS - 0.5, _DISTANCE_PARTS) * grid.mass_width[pair, None]
    z = grid.redshift[shell, None] + position * grid.thickness[shell, None]
    emitted, masses = frequency * (1 + z) * np.exp(offset), (grid.total_mass[pair, None], grid.eta[pair, None])
    log_amplitude = grid.log_amplitude[cells][:, None] - position * grid.fading[shell] - 7 / 6 * np.log(frequency)
    growth = np.gradient(np.log(grid.cosmology.volume_per_redshift(grid.redshift) * grid.thickness))[shell, None]
    rate = grid.mergers[cells][:, None] * kept * weight / (2 * _MASS_PARTS) * np.exp(growth * position)
    log_haste = np.log(grid.haste(frequency * (1 + z)))
    return Sources(
        grid.redshift[shell],
        log_amplitude + (waveform.log_gain(emitted, *masses) - log_haste) / 2,
        rate * (emitted < waveform.end(*masses)),
        np.empty(0),
        np.empty(0),
        log_drift=_log_drift(frequency, (1 + z) * grid.chirp_mass[pair, None]) + log_haste,
        near_log_drift=np.empty(0),
    )


def sources_at(
    grid: PopulationGrid, frequency: float, cut: Cut | None = None, waveform: Waveform = TEMPLATE, drift: bool = False
) -> list[Sources]:
    """The sources that pass through a frequency in Hz, with ln|h̃| there, less the bright ones; and their `drift`."""
    z, mass, eta = grid.redshift[:, None], grid.total_mass, grid.eta
    onset, log_end = waveform.onset(mass, eta), np.log(waveform.end(mass, eta))
    log_haste, near_log_haste = np.log(grid.haste(frequency * (1 + z))), np.log(grid.haste(frequency))
    shift = -7 / 6 * np.log(frequency) - log_haste / 2
    log_amplitude, rate = grid.log_amplitude + shift, grid.mergers.copy()
    near_edge = bright_edge(grid, cut) if cut and cut.rule == "newtonian" else None
    log_ceiling = np.empty(rate.shape) if cut and cut.rule == "own_snr" else None
    log_width, height = grid.thickness[:, None] / (1 + z), max(_BLOCK // mass.size, 1)

    for rows in (slice(k, k + height) for k in range(0, z.size, height)):
        emitted = frequency * (1 + z[rows])
        highest = emitted[-1] * (1 + log_width[rows][-1])
        # Only pairs past the onset differ from the inspiral.
        late = _selection(highest > onset)
        gain = waveform.log_gain(emitted, mass[late], eta[late]) / 2
        log_amplitude[rows, late] += gain
        if cut and log_ceiling is not None:
            factor = _log_snr_factor(grid, cut.detector, cut.rule, waveform, z[rows])
            log_ceiling[rows] = shift[rows] + np.log(cut.threshold) - factor
            log_ceiling[rows, late] += gain
        # A cut that falls within a shell keeps its part of the shell, centred on that part.
        cropped = _selection((np.log(highest) > log_end) | (near_edge is not None))
        near = -0.5 if near_edge is None else near_edge[rows]
        far = np.clip((log_end[cropped] - np.log(emitted)) / log_width[rows], -0.5, 0.5)
        rate[rows, cropped] *= np.maximum(far - near, 0.0)
        log_amplitude[rows, cropped] -= (far + near) * (grid.fading[rows] / 2)

    near_gain = waveform.log_gain(frequency, mass, eta) - near_log_haste
    near_rate = grid.near_field[1] * (np.log(frequency) < log_end)
    if cut:
        near_snr = grid.near_field[0] + _log_snr_factor(grid, cut.detector, cut.rule, waveform, 0.0)
        near_rate = near_rate * (near_snr < np.log(cut.threshold))
    near_log_amplitude = grid.near_field[0] - 7 / 6 * np.log(frequency) + near_gain / 2
    sources = Sources(grid.redshift, log_amplitude, rate, near_log_amplitude, near_rate, log_ceiling)
    if cut and log_ceiling is not None:
        sources = sources._replace(mix=cut.detector.mix_of((1 + z) * mass, eta, waveform))
    if drift:
        by_pair = _log_drift(frequency, grid.chirp_mass)
        by_shell = 5 / 3 * np.log1p(z) + log_haste
        sources = sources._replace(log_drift=by_pair + by_shell, near_log_drift=by_pair + near_log_haste)
    return [sources] if near_edge is None else [sources, _split_off_edge(grid, frequency, waveform, near_edge, sources)]


def _selection(chosen: Array) -> Any:
    """An index for the chosen pairs, which copies nothing if that is all of them."""
    return slice(None) if chosen.all() else np.flatnonzero(chosen)


def through_window(sources: Sources, window: Window, duration: float, share: float, gain: float) -> Sources:
    """A `share` of the sources, labelled for a window's kernels, and with their amplitudes times `gain`."""
    assert sources.log_drift is not None
    assert sources.near_log_drift is not None
    near_sweep = duration**2 * np.exp(sources.near_log_drift)
    near_scale, height = window.scale(near_sweep), max(_BLOCK // sources.rate.shape[1], 1)
    shift, rate, kernel = (np.empty(sources.rate.shape, kind) for kind in (float, float, np.intp))
    for rows in (slice(k, k + height) for k in range(0, len(rate), height)):
        scale = window.scale(sweep := duration**2 * np.exp(sources.log_drift[rows]))
        shift[rows], rate[rows] = np.log(scale * gain**2) / 2, sources.rate[rows] * share / scale
        kernel[rows] = dithered(window.position(sweep), rows.start)
    return sources._replace(
        log_amplitude=sources.log_amplitude + shift,
        rate=rate,
        near_log_amplitude=sources.near_log_amplitude + np.log(near_scale * gain**2) / 2,
        near_rate=sources.near_rate * share / near_scale,
        log_ceiling=None if sources.log_ceiling is None else sources.log_ceiling + shift,
        kernel=kernel,
        near_kernel=dithered(window.position(near_sweep)),
    )


def sources_by_snr(grid: PopulationGrid, detector: Detector, waveform: Waveform = TEMPLATE) -> Sources:
    """All mergers that enter the detector's band, with their optimal SNR in the place of the amplitude."""
    snr, near_snr = log_snr(grid, detector, "own_snr", waveform)
    faint = np.log(1e-6)
    sources = Sources(
        grid.redshift, snr, grid.mergers * (snr > faint), near_snr, grid.near_field[1] * (near_snr > faint)
    )
    mix, near_mix = (
        detector.mix_of((1 + z) * grid.total_mass, grid.eta, waveform) for z in (grid.redshift[:, None], 0)
    )
    return sources._replace(kernel=mix, near_kernel=near_mix)
