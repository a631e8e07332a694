"""What a background predicts for a cross-correlation spectrum."""

import numpy as np

from gwbdist.arrays import Array
from gwbdist.background import Background
from gwbdist.constants import MPC

#: The widest step in ln f between the frequencies at which a model is computed.
_STEP = 0.02


def hubble_constant(background: Background) -> float:
    """In km/s/Mpc."""
    return background.cosmology.hubble_constant * MPC / 1e3


def mean_spectrum(background: Background, f: Array, snr_threshold: float | None = None) -> Array:
    """Ω_gw at many rising frequencies, from its values at few. Over an inspiral's f^(2/3), it is nearly constant."""
    nodes = np.geomspace(f[0], f[-1], int(np.log(f[-1] / f[0]) / _STEP) + 2)
    flat = background.omega_gw(nodes, snr_threshold) / nodes ** (2 / 3)
    return np.interp(np.log(f), np.log(nodes), flat) * f ** (2 / 3)
