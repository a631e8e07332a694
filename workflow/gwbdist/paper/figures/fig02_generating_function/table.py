"""Fig. 2: −N0 G(s;f) (Eq. IV.6), out to its plateau."""

import numpy as np

from gwbdist.background import Background
from gwbdist.paper.figures.common import Curves
from gwbdist.paper.figures.frequencies import frequencies

FREQUENCIES = (1.0, 5.0, 20.0, 100.0, 500.0)


def compute(background: Background) -> Curves:
    unit = background.scenario.observation.strain_unit
    modes = {f: background.distribution(f) for paper, f in frequencies(background).items() if paper in FREQUENCIES}
    typical = [np.sqrt(d.mean_square / d.active_sources) / unit for d in modes.values() if d.mean_square]
    s = np.geomspace(1e-3 / max(typical), 1e4 / min(typical), 200)
    table = {"s [1]": s} | {f"-N0 G at {f:g} Hz [1]": -d.log_characteristic(s / unit) for f, d in modes.items()}
    return table, {"frequencies": list(modes), "active_sources": [d.active_sources for d in modes.values()]}
