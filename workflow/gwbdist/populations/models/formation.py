"""What the paper's two populations share: the formation history and the stellar mass function."""

from typing import Any

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.populations import FormedBinaries
from gwbdist.populations.cosmology import Cosmology


def formation_redshifts(config: FormedBinaries, size: int) -> Array:
    """Redshifts, even in ln(1+z), out to where Eq. A.2 has fallen by 1e-14."""
    return np.expm1(np.linspace(0, np.log1p(8 * config.formation_width), size))


def formation_density(config: FormedBinaries, cosmology: Cosmology, z: Any) -> Array:
    """φ(t*) in 1/s at the formation redshift z, from φ(z*) of Eq. A.2."""
    sigma = config.formation_width
    per_redshift = (1 + z) * np.exp(-(z**2) / (2 * sigma**2)) / (sigma**2 + np.sqrt(np.pi / 2) * sigma)
    return per_redshift * ((1 + z) * cosmology.hubble(z) if config.formation_jacobian else cosmology.hubble_constant)


def stellar_masses(config: FormedBinaries, size: int) -> tuple[Array, Array]:
    """Masses in M☉ and their probabilities under the power law."""
    edges = np.geomspace(*config.progenitor_mass_range, size + 1)
    mass = np.sqrt(edges[1:] * edges[:-1])
    weight = mass ** (config.mass_slope + 1)
    return mass, weight / weight.sum()
