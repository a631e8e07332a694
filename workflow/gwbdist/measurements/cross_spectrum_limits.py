"""The upper limit on the amplitude of a power law, from its Gaussian estimate and a stated prior."""

from typing import Literal, NamedTuple, get_args

import numpy as np
from numpy.typing import ArrayLike

from gwbdist.arrays import positive, positive_scalar, to_si
from gwbdist.errors import InputError

Prior = Literal["log-uniform", "uniform"]
_POINTS = 20_001


class UpperLimit(NamedTuple):
    """An upper limit on Ω_gw at 25 Hz, with everything that it depends on. `float(limit)` is its value."""

    value: float
    spectral_index: float
    credibility: float
    prior: Prior
    bounds: tuple[float, float]
    calibration: float

    def __float__(self) -> float:
        return self.value

    def __str__(self) -> str:
        prior = f"{self.prior} prior from {self.bounds[0]:g} to {self.bounds[1]:g}"
        calibration = f", calibration error {self.calibration:.1%}" if self.calibration else ""
        level = f"{100 * self.credibility:g}% credible"
        return f"Omega_gw(25 Hz) < {self.value:.3g} for index {self.spectral_index:.3g} ({level}, {prior}{calibration})"


def upper_limit(
    value: float, sigma: float, index: float, credibility: float, prior: Prior, bounds: ArrayLike, calibration: float
) -> UpperLimit:
    """`CrossSpectrum.upper_limit`, for an estimate `value` ± `sigma`. The posterior is integrated, not sampled."""
    if prior not in get_args(Prior):
        raise InputError(f"prior must be 'log-uniform' or 'uniform', not {prior!r}")
    if (level := positive_scalar(credibility, "", "credibility")) >= 1:
        raise InputError(f"credibility must be below 1, as in 0.95, not {level:g}")
    if (ends := positive(bounds, "", "bounds")).shape != (2,) or ends[0] >= ends[1]:
        raise InputError(f"bounds must be the least and the greatest Omega_gw of the prior, not {bounds!r}")
    if (error := to_si(calibration, "", "calibration")).ndim or not 0 <= error < 1:
        raise InputError(f"calibration must be a relative error from 0 to below 1, as in 0.1, not {calibration!r}")
    low, high = ends.tolist()
    peak = np.clip(value + sigma * np.linspace(-10, 10, _POINTS), low, high)
    omega = np.union1d(np.geomspace(low, high, _POINTS), peak)
    variance = sigma**2 + (error * omega) ** 2
    log_density = -((omega - value) ** 2 / variance + np.log(variance)) / 2 - (prior == "log-uniform") * np.log(omega)
    density = np.exp(log_density - log_density.max())
    below = np.append(0.0, np.cumsum((density[1:] + density[:-1]) * np.diff(omega)))
    limit = float(np.interp(level * below[-1], below, omega))
    return UpperLimit(limit, index, level, prior, (low, high), float(error))
