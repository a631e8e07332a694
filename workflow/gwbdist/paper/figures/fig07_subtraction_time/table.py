"""Fig. 7: P_r when bright sources are subtracted for a time T_sub only, and b(T_sub) beside Eq. IV.26."""

import numpy as np

from gwbdist.background import Background
from gwbdist.paper.figures.common import Curves, amplitudes, density
from gwbdist.paper.figures.frequencies import frequencies, why_no_subtraction

FREQUENCY = 50.0
DRAWN = (0.0, 0.5, 0.9, 0.99, 1.0)
MEASURED = (0.0, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.9, 0.99, 1.0)
#: b is read off the computed P this many times above the rms.
FAR = 1000.0


def compute(background: Background) -> Curves:
    if reason := why_no_subtraction(background):
        return {"x [1]": np.empty(0)}, {"omitted": reason}
    frequency = frequencies(background)[FREQUENCY]
    observation, threshold = background.scenario.observation, background.scenario.subtraction.snr_threshold
    unit, table = observation.strain_unit, {}
    modes = {
        share: background.distribution(
            frequency, snr_threshold=threshold, subtraction_duration=share * observation.duration
        )
        for share in MEASURED
    }
    for share in DRAWN:
        h = amplitudes(modes[share], 13)
        table[f"x at T_sub/T = {share:g} [1]"] = h / unit
        table[f"P at T_sub/T = {share:g} [1]"] = density(modes[share], h, unit)
    far = FAR * np.sqrt(modes[0.0].mean_square)
    b = np.array([d.pdf(far) for d in modes.values()]) * unit * (far / unit) ** 4 / (9 * background.total_sources)
    table["T_sub/T [1]"] = np.array(MEASURED)
    table["b from the tail [1]"] = b
    table["b Eq. IV.26 [1]"] = (
        (1 - np.array(MEASURED)) * modes[0.0].tail_coefficient / (9 * background.total_sources * unit**3)
    )
    return table, {"frequency": frequency, "shares": DRAWN, "threshold": threshold, "strain_unit": unit}
