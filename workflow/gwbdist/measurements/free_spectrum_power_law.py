"""The power law that pulsar arrays quote, fitted to a free spectrum on a grid of its two parameters."""

from typing import NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.constants import YEAR
from gwbdist.errors import InputError
from gwbdist.measurements.free_spectrum_density import at, quantiles

#: The priors are flat on these grids.
_LOG10_AMPLITUDES, _GAMMAS = np.linspace(-18, -11, 3501), np.linspace(0, 7, 351)


class Estimate(NamedTuple):
    """A posterior's median, and its 5% and 95% points."""

    median: float
    low: float
    high: float

    def __str__(self) -> str:
        return f"{self.median:.3g} ({self.low:.3g} to {self.high:.3g})"


class PowerLaw(NamedTuple):
    """The fit of h_c = amplitude × (f yr)^((3 − gamma)/2)."""

    amplitude: Estimate
    gamma: Estimate


def _estimate(values: Array, posterior: Array) -> Array:
    return quantiles(values, posterior[None], np.array([0.5, 0.05, 0.95]))[0] if values.size > 1 else values.repeat(3)


def fit_power_law(frequencies: Array, duration: float, grid: Array, density: Array, gamma: float | None) -> PowerLaw:
    """With `gamma` free if it is None."""
    gammas = _GAMMAS if gamma is None else np.array([gamma])
    # ρ² = h_c² / (12 π² f³ T), by bin and gamma, for an amplitude of 1.
    unit = np.log10(np.power.outer(frequencies * YEAR, -gammas) * YEAR**3 / (12 * np.pi**2 * duration)) / 2
    with np.errstate(divide="ignore"):
        log_like = np.array([np.log(at(grid, density, np.add.outer(x, _LOG10_AMPLITUDES))).sum(axis=0) for x in unit.T])
    if not np.isfinite(log_like.max()):
        raise InputError("no power law with an amplitude from 1e-18 to 1e-11 is possible under this spectrum")
    posterior = np.exp(log_like - log_like.max())
    return PowerLaw(
        Estimate(*(10 ** _estimate(_LOG10_AMPLITUDES, posterior.sum(axis=0))).tolist()),
        Estimate(*_estimate(gammas, posterior.sum(axis=1)).tolist()),
    )
