"""The simplified population of §IV A: black holes with power-law masses, all born at one separation."""

from dataclasses import dataclass

import numpy as np

from gwbdist.config.populations import FixedSeparation
from gwbdist.constants import AU
from gwbdist.populations.cosmology import Cosmology
from gwbdist.populations.grid import MassNodes, MergerRates
from gwbdist.populations.models.formation import formation_density, formation_redshifts, stellar_masses
from gwbdist.waveforms.waveform import lifetime


@dataclass(frozen=True)
class FixedSeparationPopulation:
    """Black holes that are all born at one separation a, from §IV A of Ginat et al. (arXiv:2305.09372).

    The two masses are independent, with p(m) ∝ m^`mass_slope`. Binaries form at the rate φ(t) of Eq. A.2, and merge
    after τ0 = 5 c⁵ a⁴/(256 G³ m1 m2 (m1 + m2)), so that the merger rate is R(t) ∝ φ(t − τ0) (Eq. IV.2).

    Parameters
    ----------
    config : FixedSeparation
        The keys of `model: fixed_separation`, which docs/config.md lists. Masses are in M☉.
    """

    config: FixedSeparation

    def merger_rates(self, cosmology: Cosmology, refinement: int) -> MergerRates:
        """One binary in V0, which merges at t with the density φ(t* = t − τ0) (Eq. IV.2)."""
        nodes = MassNodes(*self.config.progenitor_mass_range, refinement, crowding=1.5)
        single = nodes.deposit(*stellar_masses(self.config, 40_000 * refinement))
        z = formation_redshifts(self.config, 400 * refinement)
        born = cosmology.age(z)[:, None] - lifetime(self.config.separation * AU, nodes.m1, nodes.m2)
        density = formation_density(self.config, cosmology, cosmology.redshift_at_age(born))
        rate = density * nodes.fold(np.outer(single, single)) / cosmology.volume
        return MergerRates(nodes.m1, nodes.m2, z, rate, formed=1 / cosmology.volume)
