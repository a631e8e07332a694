"""Which of the N0 binaries have merged, and which had formed when their signal left."""

import numpy as np

from gwbdist.background import Background
from gwbdist.config.populations import FormedBinaries
from gwbdist.populations.models.formation import formation_density, formation_redshifts


def share_on_light_cone(background: Background) -> float:
    """The share of the binaries formed by today that had formed by their retarded time; NaN without Eq. A.2.

    A binary formed at the redshift z counts only if it lies nearer than the comoving distance of z.
    """
    config, cosmology = background.scenario.population, background.cosmology
    if not isinstance(config, FormedBinaries):
        return np.nan
    z = formation_redshifts(config, 2000)
    born = formation_density(config, cosmology, z) * -np.gradient(cosmology.age(z))
    return float(np.average(np.minimum(cosmology.comoving_distance(z) / cosmology.radius, 1) ** 3, weights=born))


def merged_share(background: Background) -> float:
    """The share of N0 that has merged by today."""
    merged = sum(
        grid.volume * grid.rate_density(z := grid.redshift) @ (grid.thickness / ((1 + z) * grid.cosmology.hubble(z)))
        for grid in background.grids.values()
    )
    return float(merged / background.total_sources)
