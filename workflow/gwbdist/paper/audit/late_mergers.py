"""Bright sources that pass a frequency during an observation, but merge only after it has ended."""

import numpy as np

from gwbdist.background import Background
from gwbdist.paper.audit.evidence import THRESHOLD, ratio
from gwbdist.statistics.distribution import ModeDistribution
from gwbdist.waveforms.waveform import amplitude, chirp_mass, time_to_coalescence


def late_share(background: Background, frequency: float, duration: float) -> float:
    """Their share of the coefficient of h⁻⁴, which nearby sources set by their A³. The arguments are in Hz and s."""
    late = total = 0.0
    for rates in (grid.rates for grid in background.grids.values()):
        cubes = rates.rate[0] * amplitude(frequency, rates.m1, rates.m2, 1.0) ** 3
        late += cubes @ np.minimum(time_to_coalescence(frequency, chirp_mass(rates.m1, rates.m2)) / duration, 1.0)
        total += cubes.sum()
    return ratio(late, total)


def with_late_mergers(background: Background, frequency: float, duration: float) -> ModeDistribution:
    """P_r with that share of the bright sources left in."""
    residual, everything = (background.source_rates(frequency, snr_threshold=cut) for cut in (THRESHOLD, None))
    share = float(np.nan_to_num(late_share(background, frequency, duration)))
    return residual.mixed(everything, share).distribution(duration, background.scenario.refinement)
