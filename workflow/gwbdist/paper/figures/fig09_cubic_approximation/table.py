"""Fig. 9: G(s) at 500 Hz beside −a s² + b |s|³ (Eqs. II.31, B.8 and B.9)."""

import numpy as np

from gwbdist.background import Background
from gwbdist.paper.figures.common import Curves
from gwbdist.paper.figures.frequencies import frequencies
from gwbdist.statistics.asymptotics import cubic_generating_function

FREQUENCY = 500.0


def compute(background: Background) -> Curves:
    unit, total = background.scenario.observation.strain_unit, background.total_sources
    modes = background.distribution(frequency := frequencies(background)[FREQUENCY])
    mean_square, tail = modes.mean_square / unit**2, modes.tail_coefficient / unit**3
    # The cubic changes sign at s = a/b.
    s = 9 * mean_square / (4 * tail) * np.geomspace(1e-4, 1e5, 541) if tail else np.empty(0)
    table = {
        "s [1]": s,
        "G exact [1]": modes.log_characteristic(s / unit) / total,
        "G cubic [1]": cubic_generating_function(s, mean_square, tail) / total,
    }
    table["cubic/exact [1]"] = table["G cubic [1]"] / table["G exact [1]"]
    return table, {"frequency": frequency, "a": mean_square / (4 * total), "b": tail / (9 * total), "strain_unit": unit}
