"""Fig. 4: Ω_gw (Eq. IV.14), the O3 limit and the detector's sensitivity."""

import numpy as np

from gwbdist.background import Background
from gwbdist.paper.figures.common import Curves
from gwbdist.paper.figures.frequencies import spectrum_frequencies

#: LIGO–Virgo–KAGRA's O3 limit at 25 Hz on a spectrum ∝ f^(2/3), and its band in Hz, as the paper quotes them.
O3_LIMIT, O3_BAND = 3.4e-9, (20.0, 90.0)
#: Δf in Hz, from the figure's caption.
RESOLUTION = 0.25


def compute(background: Background) -> Curves:
    frequency = spectrum_frequencies(background)
    omega = background.omega_gw(frequency)
    detector, duration = background.detector, background.scenario.observation.duration
    covered = detector.curve.frequency
    low, high = max(covered[0], frequency[0]), min(covered[-1], frequency[-1])
    noise_frequency = np.geomspace(low, high, 400 if low < high else 0)
    limit_frequency = np.array([O3_BAND[0], 25.0, O3_BAND[1]] if frequency[-1] > O3_BAND[1] else [])
    peaks = np.flatnonzero((omega[1:-1] > omega[:-2]) & (omega[1:-1] > omega[2:])) + 1
    table = {
        "frequency [Hz]": frequency,
        "Omega_gw [1]": omega,
        "sensitivity frequency [Hz]": noise_frequency,
        "sensitivity [1]": detector.omega_sensitivity(
            noise_frequency, background.cosmology.hubble_constant, duration, RESOLUTION
        ),
        "O3 frequency [Hz]": limit_frequency,
        "O3 limit [1]": O3_LIMIT * (limit_frequency / 25) ** (2 / 3),
    }
    return table, {"detector": detector.name, "maxima_hz": frequency[peaks], "resolution_hz": RESOLUTION}
