"""The frequencies and durations for which the source counts describe real Fourier modes."""

import warnings
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from gwbdist.arrays import Array, positive, positive_scalar
from gwbdist.config.fields import DURATIONS, seconds
from gwbdist.constants import YEAR
from gwbdist.detectors.detector import Detector
from gwbdist.errors import AccuracyWarning, InputError, ValidityWarning
from gwbdist.populations.grid import PopulationGrid
from gwbdist.waveforms.waveform import TEMPLATE, Waveform, time_to_coalescence

LOWEST_FREQUENCY, HIGHEST_FREQUENCY = 1e-10, 1e6
#: The least T² df/dt at which the window of Eq. III.17 is trusted.
LEAST_SWEEP = 10.0
#: The grid ignores the time to coalescence, which must stay far below the delays, of Myr and more.
LONGEST_INSPIRAL = 1e5 * YEAR
#: The masses that reach a frequency must span this many cells of the grid.
LEAST_CELLS = 20
#: A merger rate is the rate of passing through f while the inspiral takes under this share of the Universe's age.
LONGEST_SHARE_OF_AGE = 0.1
#: A band or a frequency below these, in Hz, is a space detector's or a pulsar's.
_SPACE_BAND, _SPACE_FREQUENCY = 0.1, 1e-3


def checked_frequency(value: Any, lightest_chirp_mass: float) -> Array:
    """Frequencies in Hz. Refuses those out of range, and warns where the time to coalescence is not negligible."""
    frequency = positive(value, "Hz", "frequency")
    if ((frequency < LOWEST_FREQUENCY) | (frequency > HIGHEST_FREQUENCY)).any():
        raise InputError(f"frequency must be from {LOWEST_FREQUENCY:g} to {HIGHEST_FREQUENCY:g} Hz")
    if frequency.size and (wait := time_to_coalescence(frequency.min(), lightest_chirp_mass)) > LONGEST_INSPIRAL:
        message = f"at {frequency.min():g} Hz the lightest binaries are {wait / YEAR:.1e} yr from merging"
        warnings.warn(f"{message}, which the population grid takes to be no time", ValidityWarning, stacklevel=3)
    return frequency


def power_share(grids: Sequence[PopulationGrid], frequency: float, chosen: Callable[..., Any]) -> float:
    """Roughly, the share of the power at a frequency in the cells that `chosen(grid, redshifts)` picks."""
    part = whole = 0.0
    for grid in grids:
        rows = slice(None, None, max(grid.redshift.size // 60, 1))
        z = grid.redshift[rows, None]
        reaches = frequency * (1 + z) < TEMPLATE.end(grid.total_mass, grid.eta)
        power = grid.mergers[rows] * np.exp(2 * grid.log_amplitude[rows]) * reaches / grid.haste(frequency * (1 + z))
        part, whole = part + rows.step * (power * chosen(grid, z)).sum(), whole + rows.step * power.sum()
    return part / whole if whole else 0.0


def _check_inspiral(frequency: float, grids: Sequence[PopulationGrid]) -> None:
    def is_long(grid: PopulationGrid, z: Array) -> Array:
        # The time left is spent evenly in (f'/f)^(-8/3), and hardening shortens each part of it.
        ahead = ((np.arange(64) + 0.5) / 64) ** 4
        haste = grid.haste(frequency * (1 + z) * ahead ** (-3 / 8))
        wait = (
            time_to_coalescence(frequency * (1 + z), grid.chirp_mass) * (ahead**0.75 / haste).sum(axis=1)[:, None] / 16
        )
        return wait > LONGEST_SHARE_OF_AGE * grid.cosmology.age(z)

    if (share := power_share(grids, frequency, is_long)) > 0.1:
        warnings.warn(
            f"at {frequency:g} Hz, {share:.0%} of the power is in binaries that need over {LONGEST_SHARE_OF_AGE:.0%} "
            "of the Universe's age to merge; the rate then stands for binaries that pass through that frequency, not "
            "for mergers",
            ValidityWarning,
            stacklevel=4,
        )


def checked_for(value: Any, grids: Sequence[PopulationGrid], waveform: Waveform) -> Array:
    """`checked_frequency` for grids. Those that are given by a merger rate hold for far longer inspirals."""
    lightest = [(float(grid.chirp_mass.min()), grid.rates.formed is not None) for grid in grids]
    frequency = checked_frequency(value, min((mass for mass, formed in lightest if formed), default=np.inf))
    if not frequency.size:
        return frequency
    if time_to_coalescence(frequency.min(), min(lightest)[0]) > LONGEST_INSPIRAL and not any(f for _, f in lightest):
        _check_inspiral(float(frequency.min()), grids)
    if any(grid.eta.min() < waveform.least_eta for grid in grids):
        share = power_share(grids, float(frequency.min()), lambda grid, _: grid.eta < waveform.least_eta)
        if share > 0.01:
            message = f"{share:.0%} of the power is in binaries with η below {waveform.least_eta:.2g}"
            warnings.warn(f"{message}, where the waveform is taken to be the same", ValidityWarning, stacklevel=3)
    return frequency


def check_subtraction(frequency: float, detector: Detector, duration: float, lightest_chirp_mass: float) -> None:
    """SNRs are those of whole signals. Refuse, or on the ground warn, where binaries take too long to give them."""
    start = min(frequency, detector.frequency_at(0.1))
    if (wait := time_to_coalescence(start, lightest_chirp_mass)) <= max(duration, YEAR):
        return
    message = (
        f"from {start:.3g} Hz the lightest binaries take {wait / YEAR:.2g} yr to merge, so they do not gather their "
        "whole SNR within observation.duration"
    )
    if detector.band[0] < _SPACE_BAND or frequency < _SPACE_FREQUENCY:
        raise InputError(f"snr_threshold: {message}. Subtraction of such binaries is not supported")
    warnings.warn(f"{message}, and too many are subtracted", ValidityWarning, stacklevel=4)


def checked_duration(value: Any) -> float:
    """A duration in s, from seconds, a quantity or text such as "1 min"."""
    duration = positive_scalar(seconds(value), "s", "duration")
    if not DURATIONS.low <= duration <= DURATIONS.high:
        raise InputError(f"duration must be from {DURATIONS}, not {duration:g}")
    return duration


def sweep(frequency: float, duration: float, chirp_mass: float) -> float:
    """T² df/dt: the number of Fourier bins that a binary crosses during the observation."""
    return float(duration**2 * 3 * frequency / (8 * time_to_coalescence(frequency, chirp_mass)))


def _bins_crossed(frequency: float, duration: float, chirp_mass: float) -> float:
    return min(sweep(frequency, duration, chirp_mass), frequency * duration)


def window_holds(frequency: float, duration: float, lightest_chirp_mass: float) -> bool:
    """Whether the stationary-phase window serves even the slowest chirps."""
    return _bins_crossed(frequency, duration, lightest_chirp_mass) >= LEAST_SWEEP


def check_window(frequency: float, duration: float, lightest_chirp_mass: float) -> None:
    """Warn where the stationary-phase window fails for the slowest chirps."""
    if not window_holds(frequency, duration, lightest_chirp_mass):
        bins = _bins_crossed(frequency, duration, lightest_chirp_mass)
        message = f"in {duration:g} s at {frequency:g} Hz the lightest binaries cross only {bins:.2g} Fourier bins"
        hint = "A real `window`, such as hann, has no such limit"
        warnings.warn(
            f"{message}; the stationary-phase window needs {LEAST_SWEEP:g}. {hint}", ValidityWarning, stacklevel=3
        )


def check_resolution(frequency: float, grids: Iterable[PopulationGrid], waveform: Waveform = TEMPLATE) -> None:
    """Warn just below the highest cut-off of all, where only a sliver of the mass grid is left."""
    grid, cut = max(((g, waveform.end(g.total_mass, g.eta)) for g in grids), key=lambda both: both[1].max())
    if np.log(cut.max() / frequency) >= LEAST_CELLS * grid.mass_width.max():
        return
    weights = grid.mergers.sum(axis=0) * (cut > frequency)
    if weights.any() and np.log(cut.max() / frequency) < LEAST_CELLS * np.average(grid.mass_width, weights=weights):
        warnings.warn(
            f"{frequency:g} Hz is so near the highest cut-off, {cut.max():.4g} Hz, that few cells of the mass grid "
            "reach it, and P(h) may miss its tolerance. Compare with `refinement: 2`.",
            AccuracyWarning,
            stacklevel=3,
        )
