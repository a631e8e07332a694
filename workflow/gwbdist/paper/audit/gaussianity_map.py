"""The departure from Rayleigh over frequency and duration, before and after subtraction."""

from gwbdist.background import Background
from gwbdist.constants import YEAR
from gwbdist.counts.validity import window_holds
from gwbdist.inputs.storage import columns
from gwbdist.paper.figures.common import Curves
from gwbdist.statistics.gaussianity import rayleigh_departure

FREQUENCIES = (5.0, 10.0, 20.0, 50.0, 100.0, 200.0, 500.0, 1000.0, 2000.0)
DURATIONS = {"1 min": 60.0, "10 min": 600.0, "1 h": 3600.0, "1 day": 86400.0, "1 month": YEAR / 12, "1 yr": YEAR}


def gaussianity_map(background: Background) -> Curves:
    threshold, refinement = background.scenario.subtraction.snr_threshold, background.scenario.refinement

    def departure(frequency: float, duration: float, cut: float | None) -> float:
        return rayleigh_departure(background.source_rates(frequency, False, cut).distribution(duration, refinement))

    rows = [
        {
            "frequency [Hz]": frequency,
            "duration [s]": duration,
            "departure, all sources [1]": departure(frequency, duration, None),
            "departure, subtracted [1]": departure(frequency, duration, threshold),
            "window holds [1]": float(window_holds(frequency, duration, background.lightest_chirp_mass)),
        }
        for duration in DURATIONS.values()
        for frequency in FREQUENCIES
    ]
    return columns(rows), {"frequencies": FREQUENCIES, "durations": list(DURATIONS), "threshold": threshold}
