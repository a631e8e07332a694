"""How a binary's signal changes with its masses, which a fit to it must find."""

import numpy as np

from gwbdist.arrays import Array
from gwbdist.constants import SOLAR_TIME
from gwbdist.waveforms.waveform import Waveform

#: The steps in ln M and ln η: wide for the gain, which may come from a table, and narrow for the phase.
_GAIN_STEP, _PHASE_STEP = 0.02, 1e-4


def inspiral_phase(frequency: Array, total_mass: float, eta: float) -> Array:
    """The phase of h̃ without spin, to second post-Newtonian order (Poisson and Will 1995, PRD 52, 848)."""
    v = np.cbrt(np.pi * SOLAR_TIME * total_mass * frequency)
    first, second = 3715 / 756 + 55 / 9 * eta, 15293365 / 508032 + 27145 / 504 * eta + 3085 / 72 * eta**2
    return -3 / (128 * eta * v**5) * (1 + first * v**2 - 16 * np.pi * v**3 + second * v**4)


def mass_derivatives(waveform: Waveform, frequency: Array, total_mass: float, eta: float) -> Array:
    """The complex ∂ ln h̃/∂ ln M and ∂ ln h̃/∂ ln η, less the constants that a change of distance would undo.

    A `Waveform` has no phase, so that of the inspiral stands in for it through the merger too.
    """

    def slopes(down: Array) -> Array:
        lower_mass, lower_eta = np.array([total_mass, eta]) * np.exp(-_GAIN_STEP * down)
        gain = waveform.log_gain(frequency, total_mass, eta) - waveform.log_gain(frequency, lower_mass, lower_eta)
        phases = [
            inspiral_phase(frequency, *np.array([total_mass, eta]) * np.exp(step * down))
            for step in (_PHASE_STEP, -_PHASE_STEP)
        ]
        return gain / (2 * _GAIN_STEP) + 1j * (phases[0] - phases[1]) / (2 * _PHASE_STEP)

    return np.array([slopes(down) for down in np.eye(2)])
