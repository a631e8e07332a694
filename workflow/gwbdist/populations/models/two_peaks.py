"""Black holes with the Broken Power Law + 2 Peaks masses of GWTC-4.0 (arXiv:2508.18083)."""

from dataclasses import dataclass

import numpy as np

from gwbdist.config.populations import BrokenPowerLawTwoPeaks
from gwbdist.populations.grid import MassNodes
from gwbdist.populations.history import Pairs, SeparablePopulation
from gwbdist.populations.masses import companion_weights, mass_cells, peak, power_law, taper


@dataclass(frozen=True)
class TwoPeaksPopulation(SeparablePopulation):
    """Black holes with the Broken Power Law + 2 Peaks masses of GWTC-4.0 (arXiv:2508.18083).

    The heavier mass m1 and the lighter mass m2 follow

        p(m1) ∝ [λ0 B(m1) + λ1 N1(m1) + (1 − λ0 − λ1) N2(m1)] S1(m1),    p(m2|m1) ∝ m2^β S2(m2).

    B is a continuous broken power law, and N1 and N2 are normal densities. Each is normalised from `mlow_1` to `mmax`,
    before the tapers S1 and S2 smooth the low-mass ends.

    Parameters
    ----------
    config : BrokenPowerLawTwoPeaks
        The keys of `model: broken_power_law_two_peaks`, which docs/config.md lists. Masses are in M☉.
    """

    config: BrokenPowerLawTwoPeaks

    @property
    def mass_range(self) -> tuple[float, float]:
        return self.config.mlow_2, self.config.mmax

    def pairs(self, refinement: int) -> Pairs:
        config, nodes = self.config, MassNodes(*self.mass_range, refinement)
        edges, mass = mass_cells(*self.mass_range, 1500 * refinement)
        secondary = power_law(edges, config.beta) * taper(mass - config.mlow_2, config.delta_m_2)

        edges = np.maximum(edges, config.mlow_1)
        middle = (edges[1:] + edges[:-1]) / 2
        slope = np.where(middle < config.break_mass, config.alpha_1, config.alpha_2)
        broken = (middle / config.break_mass) ** -slope * np.diff(edges)
        primary = config.lam_0 * broken / broken.sum()
        for share, centre, width in config.peaks.values():
            primary += share * peak(edges, centre, width)
        primary *= taper(middle - config.mlow_1, config.delta_m_1)
        return Pairs(nodes.m1, nodes.m2, companion_weights(nodes, mass, primary, secondary))
