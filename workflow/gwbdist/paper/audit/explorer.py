"""P(h) by frequency, duration and subtraction, for the report's explorer."""

from itertools import product
from typing import Any

import numpy as np

from gwbdist.background import Background
from gwbdist.constants import YEAR
from gwbdist.counts.validity import window_holds
from gwbdist.paper.figures import PANELS
from gwbdist.paper.figures.common import Curves
from gwbdist.statistics.gaussianity import rayleigh_departure

DURATIONS = {"1 min": 60.0, "1 h": 3600.0, "1 day": 86400.0, "1 yr": YEAR}
#: Whether each choice subtracts, and whether it lenses.
SUBTRACTIONS = {"none": (False, False), "bright sources": (True, False), "bright sources, with lensing": (True, True)}
#: h over the rms.
MULTIPLES = np.geomspace(0.03, 100, 141)


def explorer(background: Background) -> Curves:
    """Each column is log10 of P times the rms. A curve is followed until it is below 1e-16."""
    scenario, table, curves = background.scenario, {"h/rms [1]": MULTIPLES}, []
    threshold = scenario.subtraction.snr_threshold
    for f, duration, subtraction in product(PANELS, DURATIONS, SUBTRACTIONS):
        subtracts, lensing = SUBTRACTIONS[subtraction]
        rates = background.source_rates(f, lensing, threshold if subtracts else None)
        modes = rates.distribution(DURATIONS[duration], scenario.refinement)
        rms, values = np.sqrt(modes.mean_square), np.empty(0)
        for block in np.array_split(MULTIPLES, [95, 110, 125]) if rms else ():
            values = np.append(values, (modes.logpdf(block * rms) + np.log(rms)) / np.log(10))
            if values[-1] < -16:
                break
        column = f"log10 P rms at {f:g} Hz in {duration}, subtracting {subtraction} [1]"
        table[column] = values
        facts: dict[str, Any] = {
            "sources": modes.active_sources,
            "empty": modes.zero_probability,
            "departure": rayleigh_departure(modes),
            "beyond_4_rms": modes.sf(4 * rms) if rms else np.nan,
            "window_holds": bool(window_holds(f, DURATIONS[duration], background.lightest_chirp_mass)),
        }
        curves.append({"column": column, "choice": [f"{f:g} Hz", duration, subtraction], **facts})
    return table, {"curves": curves, "threshold": threshold}
