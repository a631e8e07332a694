"""Black holes with the Power Law + Peak masses of the LVK's population papers."""

from dataclasses import dataclass

from gwbdist.config.populations import PowerLawPeak
from gwbdist.populations.grid import MassNodes
from gwbdist.populations.history import Pairs, SeparablePopulation
from gwbdist.populations.masses import companion_weights, mass_cells, peak, power_law
from gwbdist.populations.masses import taper as taper

#: The peak is followed for this many standard deviations, also past `mmax`.
_PEAK_REACH = 6.0


@dataclass(frozen=True)
class PowerLawPeakPopulation(SeparablePopulation):
    """Black holes with the Power Law + Peak masses of Talbot & Thrane (2018), arXiv:1801.02699.

    The heavier mass m1 and the lighter mass m2 follow

        p(m1) ∝ [(1 − λ) m1^−α + λ N(m1; μ, σ)] S(m1),    p(m2|m1) ∝ m2^β S(m2).

    The power law and the normal density N are each normalised first. The taper S rises from 0 at `mmin` to 1 at
    `mmin` + `delta_m`. The LVK fitted this model to GWTC-3 (arXiv:2111.03634).

    Parameters
    ----------
    config : PowerLawPeak
        The keys of `model: power_law_peak`, which docs/config.md lists. Masses are in M☉.
    """

    config: PowerLawPeak

    @property
    def mass_range(self) -> tuple[float, float]:
        config = self.config
        return config.mmin, max(config.mmax, config.mpp + _PEAK_REACH * config.sigpp) if config.lam else config.mmax

    def pairs(self, refinement: int) -> Pairs:
        config, nodes = self.config, MassNodes(*self.mass_range, refinement)
        edges, mass = mass_cells(*self.mass_range, 1500 * refinement)
        window = taper(mass - config.mmin, config.delta_m)
        primary = (1 - config.lam) * power_law(edges, -config.alpha, config.mmax)
        if config.lam:
            primary += config.lam * peak(edges, config.mpp, config.sigpp)
        secondary = power_law(edges, config.beta) * window
        return Pairs(nodes.m1, nodes.m2, companion_weights(nodes, mass, primary * window, secondary))
