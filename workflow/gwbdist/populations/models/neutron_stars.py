"""Binaries with one or two neutron stars. They take the black holes' template: there are no tides or disruption."""

from dataclasses import dataclass

import numpy as np

from gwbdist.config.populations import NeutronStarBlackHole, NeutronStars
from gwbdist.populations.grid import MassNodes
from gwbdist.populations.history import Pairs, SeparablePopulation
from gwbdist.populations.masses import mass_cells, power_law


@dataclass(frozen=True)
class NeutronStarPopulation(SeparablePopulation):
    """A neutron star of uniform mass, and a companion whose mass is independent of it.

    The masses follow p(m, m') ∝ m'^s, each within its own range. For a second neutron star s = 0, and for a black
    hole s is `black_hole_slope`. These simple shapes are our assumptions, and not fits to the observed mergers.

    Parameters
    ----------
    config : NeutronStars or NeutronStarBlackHole
        The keys of `model: neutron_stars` or `neutron_star_black_hole`, which docs/config.md lists. Masses are in M☉.
    """

    config: NeutronStars | NeutronStarBlackHole

    @property
    def _bodies(self) -> list[tuple[tuple[float, float], float]]:
        """The limits and the slope of each body's mass."""
        star = (self.config.neutron_star_mass_range, 0.0)
        if isinstance(self.config, NeutronStarBlackHole):
            return [star, (self.config.black_hole_mass_range, self.config.black_hole_slope)]
        return [star, star]

    @property
    def mass_range(self) -> tuple[float, float]:
        limits = [mass for ends, _ in self._bodies for mass in ends]
        return min(limits), max(limits)

    def pairs(self, refinement: int) -> Pairs:
        nodes, singles = MassNodes(*self.mass_range, refinement), []
        for (low, high), slope in self._bodies:
            edges, mass = mass_cells(low, high, 2000 * refinement)
            singles.append(nodes.deposit(mass, power_law(edges, slope)))
        return Pairs(nodes.m1, nodes.m2, nodes.fold(np.outer(singles[0], singles[1])))
