"""Fig. 3: the exact P(x;f) beside Eqs. II.34 and II.37."""

from gwbdist.background import Background
from gwbdist.paper.figures.common import Curves, amplitudes, density
from gwbdist.paper.figures.frequencies import frequencies
from gwbdist.statistics.asymptotics import power_law_tail, rayleigh_with_tail

FREQUENCIES = (1.0, 50.0, 500.0)


def compute(background: Background) -> Curves:
    unit, table = background.scenario.observation.strain_unit, {}
    shown = [f for paper, f in frequencies(background).items() if paper in FREQUENCIES]
    for f in shown:
        modes = background.distribution(f)
        h = amplitudes(modes, 12)
        x, mean_square, tail = h / unit, modes.mean_square / unit**2, modes.tail_coefficient / unit**3
        table[f"x at {f:g} Hz [1]"] = x
        table[f"P exact at {f:g} Hz [1]"] = density(modes, h, unit)
        table[f"P Eq. II.34 at {f:g} Hz [1]"] = rayleigh_with_tail(x, mean_square, tail) if h.size else h
        table[f"P Eq. II.37 at {f:g} Hz [1]"] = power_law_tail(x, tail)
    return table, {"frequencies": shown, "strain_unit": unit}
