"""Where a window's kernels stop describing real data. docs/validation.md has the measurements behind the limits."""

import warnings
from collections.abc import Sequence

import numpy as np

from gwbdist.counts.validity import power_share
from gwbdist.counts.windows import Taper, Window
from gwbdist.errors import ValidityWarning
from gwbdist.populations.grid import PopulationGrid
from gwbdist.waveforms.waveform import time_to_coalescence

#: The error in ⟨h²⟩ from the spectrum's curvature that passes, and the power that may leak in from below f/2.
MOST_EXCESS, MOST_LEAKAGE = 1.5e-3, 2e-5
#: In an ideal bin below this fT, at most a tenth of the power may have a κ above this.
LEAST_BIN, MOST_BIN_SWEEP = 5.0, 0.3


def excess_power(window: Taper, cycles: float, lowest: float) -> tuple[float, float]:
    """What a spectrum ∝ f^-7/3 adds to ⟨h²⟩ at fT = `cycles`: from within f/2 of f, and from `lowest` × f to f/2."""
    offset, gain = window.tone
    near = np.abs(offset) < cycles / 2
    curvature = np.trapezoid(((1 + offset[near] / cycles) ** (-7 / 3) - 1) * gain[near] ** 2, offset[near])
    ratio = np.geomspace(min(lowest, 0.5), 0.5, 2000)
    distance = (1 - ratio) * cycles
    far = np.interp(distance, offset, gain**2, right=0.0) + (distance > offset[-1]) * window.edge_power / distance**2
    return float(curvature), float(np.trapezoid((ratio ** (-7 / 3) - 1) * far, ratio) * cycles)


def _fault(window: Window, frequency: float, duration: float, lowest: float, grids: Sequence[PopulationGrid]) -> str:
    cycles = frequency * duration
    if not isinstance(window, Taper):

        def is_fast(grid: PopulationGrid, z: np.ndarray) -> np.ndarray:
            drift = 3 * frequency / (8 * time_to_coalescence(frequency, (1 + z) * grid.chirp_mass))
            return duration**2 * drift * grid.haste(frequency * (1 + z)) > MOST_BIN_SWEEP

        if cycles < LEAST_BIN and (share := power_share(grids, frequency, is_fast)) > 0.1:
            return f"the bin is wide, and {share:.0%} of the power is in binaries that drift across much of it"
        return ""
    curvature, leakage = excess_power(window, cycles, min(lowest / frequency, 0.25))
    is_sharp = window.edge_power and leakage > MOST_LEAKAGE
    if (abs(curvature) > MOST_EXCESS and not is_sharp) or cycles < 4:
        return f"the segment holds only {cycles:.3g} cycles, and the population varies across the window's response"
    if leakage > MOST_LEAKAGE:
        return (
            f"real data leak about {leakage:.1e} of the power from lower frequencies, by an amount that depends on "
            "their high-pass filter; that matters at small h. A smoother taper avoids it"
        )
    return ""


def check_real_window(
    window: Window, frequency: float, duration: float, lowest: float, grids: Sequence[PopulationGrid]
) -> None:
    """Warn where the kernels fail, for data that begin at the frequency `lowest`. All are in Hz and s."""
    if fault := _fault(window, frequency, duration, lowest, grids):
        warnings.warn(f"in {duration:g} s at {frequency:g} Hz {fault}", ValidityWarning, stacklevel=3)
