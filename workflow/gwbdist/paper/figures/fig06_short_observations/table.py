"""Fig. 6: P_r at 50 Hz for one minute and one hour, beside Eq. IV.25."""

import numpy as np

from gwbdist.background import Background
from gwbdist.config.scenario import THRESHOLDS
from gwbdist.paper.figures.common import Curves, amplitudes, density
from gwbdist.paper.figures.frequencies import frequencies, why_no_subtraction
from gwbdist.statistics.asymptotics import log_lambert_tail

FREQUENCY = 50.0
DURATIONS = {"1 min": 60.0, "1 h": 3600.0}


def threshold_edge(background: Background, duration: float, frequency: float = FREQUENCY) -> tuple[float, float]:
    """h_max in Hz^-1/2, the amplitude of an inspiral at the SNR threshold, and the sources per unit ln A there.

    Eq. IV.24 ignores the orientation, so there h_max is that of Q = 1, as in Appendix E.
    """
    config, detector = background.scenario.subtraction, background.detector
    newtonian = config.rule == "newtonian"
    snr_per_amplitude = detector.newtonian_snr_per_amplitude if newtonian else 2 * np.sqrt(detector.inspiral_integral)
    h_max = config.snr_threshold / snr_per_amplitude * frequency ** (-7 / 6) / np.sqrt(duration)
    lower, higher = max(config.snr_threshold / 1.02, THRESHOLDS.low), min(config.snr_threshold * 1.02, THRESHOLDS.high)
    return h_max, duration * (background.bright_rate(lower) - background.bright_rate(higher)) / np.log(higher / lower)


def compute(background: Background) -> Curves:
    if reason := why_no_subtraction(background):
        return {"x [1]": np.empty(0)}, {"omitted": reason}
    frequency = frequencies(background)[FREQUENCY]
    # At a lower frequency, as many cycles.
    longer = [float(f"{duration * FREQUENCY / frequency:.2g}") for duration in DURATIONS.values()]
    durations = DURATIONS if frequency == FREQUENCY else {f"{duration:g} s": duration for duration in longer}
    unit, threshold = background.scenario.observation.strain_unit, background.scenario.subtraction.snr_threshold
    table, panels = {}, {}
    for label, duration in durations.items():
        residual = background.distribution(frequency, duration, snr_threshold=threshold)
        h = amplitudes(residual, 26, 300)
        h_max, edge_counts = threshold_edge(background, duration, frequency)
        table[f"x in {label} [1]"] = h / unit
        table[f"P subtracted in {label} [1]"] = density(residual, h, unit)
        table[f"P unsubtracted in {label} [1]"] = density(background.distribution(frequency, duration), h, unit)
        lambert = np.where(h > h_max, log_lambert_tail(h, h_max, edge_counts), np.nan)
        table[f"P Eq. IV.25 in {label} [1]"] = unit * np.exp(lambert)
        panels[label] = {
            "x_max": h_max / unit,
            "active_sources": residual.active_sources,
            "log10_zero_probability": -residual.active_sources / np.log(10),
        }
    return table, {"frequency": frequency, "panels": panels, "threshold": threshold, "strain_unit": unit}
