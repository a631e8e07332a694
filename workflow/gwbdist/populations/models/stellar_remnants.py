"""The population of Appendix A: remnants of massive stars, with the metallicities of their hosts and Öpik delays."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.populations import StellarRemnants
from gwbdist.config.scenario import CosmologyConfig
from gwbdist.constants import AU
from gwbdist.errors import InputError
from gwbdist.populations.cosmology import Cosmology
from gwbdist.populations.grid import MassNodes, MergerRates
from gwbdist.populations.halos import halo_abundance
from gwbdist.populations.models.formation import formation_density, formation_redshifts, stellar_masses
from gwbdist.waveforms.waveform import lifetime


def remnant_mass(mass: Any, metallicity: Any) -> Array:
    """Eq. A.3, the delayed model of Fryer et al. (2012), in M☉ and without a floor."""
    middle = np.minimum(mass, 30)
    light = 1.1 + 0.2 * np.exp((middle - 11) / 4) - (2 + metallicity) * np.exp(0.4 * (middle - 26))
    heavy = np.minimum(
        33.35 + (4.75 + 1.25 * metallicity) * (mass - 34), mass - np.sqrt(metallicity) * (1.3 * mass - 18.35)
    )
    return np.where(mass <= 11, 1.3, np.where(mass <= 30, light, heavy))


def log_metallicity(z: Any, galaxy_mass: Any) -> Array:
    """log10(Z/Z☉) of Eq. A.4 (Ma et al. 2016), for a stellar mass in M☉."""
    return 0.35 * (np.log10(galaxy_mass) - 10) + 0.93 * np.exp(-0.43 * z) - 1.05


def delayed(age: Array, formation: Array, shortest: Array, refinement: int) -> Array:
    """∫ formation(t − τ) dτ/τ over τ above each column's `shortest`, at each of the falling ages t.

    The formation rate is linear between the ages, so a weight is a second difference of the kernel's second integral.
    """
    step = 0.04 / refinement
    gap = age[:, None] - np.concatenate([[2 * age[0]], age, [2 * age[-1] - age[-2]]])
    log_gap, spacing = np.log(np.maximum(gap, 1.0)), np.diff(gap[0])
    position = np.log(shortest / age[0]) / step
    result = np.zeros(formation.shape)
    for node in np.unique(np.concatenate([np.floor(position), np.ceil(position)])):
        if node >= 0:
            break
        tau = age[0] * np.exp(node * step)
        twice_integrated = np.where(gap > tau, gap * (log_gap - np.log(tau) - 1) + tau, 0.0)
        weights = np.diff(np.diff(twice_integrated) / spacing)
        columns = np.flatnonzero(np.abs(position - node) < 1)
        result[:, columns] += weights @ formation[:, columns] * (1 - np.abs(position[columns] - node))
    return result


@dataclass(frozen=True)
class StellarRemnantPopulation:
    """The remnants of pairs of massive stars, from Appendix A of Ginat et al. (arXiv:2305.09372).

    Stars with p(m) ∝ m^`mass_slope` form at the rate φ(t) of Eq. A.2. Each leaves the remnant of Fryer et al. (2012)
    for the metallicity of its host galaxy (Ma et al. 2016). Separations are uniform in their logarithm (Öpik's law),
    so that the merger rate is R(t) ∝ ∫ φ(t − τ) dτ/τ over the delays τ that they allow (Eq. IV.20).

    Parameters
    ----------
    config : StellarRemnants
        The keys of `model: stellar_remnants`, which docs/config.md lists. Masses are in M☉.
    cosmology_config : CosmologyConfig
        The cosmology, for the mass function of the host halos.
    """

    config: StellarRemnants
    #: The halo mass function needs more parameters than the expansion history holds.
    cosmology_config: CosmologyConfig

    def _metallicities(self, z: Array, refinement: int) -> tuple[Array, Array]:
        """Values of Z, and their probabilities at each formation redshift."""
        config = self.config
        halo, abundance = halo_abundance(self.cosmology_config, config.host_mass_range, z, 300 * refinement)
        weight = abundance * (halo if config.host_weighting == "mass" else 1.0)
        weight[:, 0] += weight.sum(axis=1) == 0  # before any such halo exists, the lightest come first
        log_z = log_metallicity(z[:, None], config.stellar_fraction * halo)
        nodes, step = np.linspace(log_z.min(), log_z.max() + 1e-9, 160 * refinement, retstep=True)
        below, share = np.divmod((log_z - nodes[0]) / step, 1.0)
        index = (below.astype(np.intp) + nodes.size * np.arange(z.size)[:, None]).ravel()
        parts = [
            np.bincount(index + k, (weight * s).ravel(), z.size * nodes.size) for k, s in enumerate([1 - share, share])
        ]
        table = (parts[0] + parts[1]).reshape(z.size, -1)
        return config.solar_metallicity * 10**nodes, table / table.sum(axis=1, keepdims=True)

    def merger_rates(self, cosmology: Cosmology, refinement: int) -> MergerRates:
        """One binary in V0. Öpik's law makes the delay density 1/(4 τ ln(a_max/a_min)), as in Eq. IV.20."""
        config = self.config
        z = formation_redshifts(config, 240 * refinement)
        metallicity, chance = self._metallicities(z, refinement)
        star, star_weight = stellar_masses(config, 8000 * refinement)
        remnant = np.maximum(remnant_mass(star, metallicity[:, None]), config.remnant_floor)
        if remnant.max() > 1e4:
            raise InputError("population.progenitor_mass_range: Eq. A.3 gives remnants above 1e4 solar masses")
        nodes = MassNodes(remnant.min(), remnant.max(), refinement)
        single = np.array([nodes.deposit(row, star_weight) for row in remnant])
        pairs = single[:, nodes.first] * single[:, nodes.second] * (1 + (nodes.first != nodes.second))
        formation = formation_density(config, cosmology, z)[:, None] * (chance @ pairs)

        closest, widest = config.separation_range
        above_closest, above_widest = (
            delayed(cosmology.age(z), formation, lifetime(a * AU, nodes.m1, nodes.m2), refinement)
            for a in (closest, widest)
        )
        rate = (above_closest - above_widest) / (4 * np.log(widest / closest) * cosmology.volume)
        return MergerRates(nodes.m1, nodes.m2, z, rate, formed=1 / cosmology.volume)
