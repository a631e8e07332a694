"""N0 of Appendix A for each way to turn a separation into a delay, from binaries drawn one by one.

The paper converts separations with "the masses of the binary components", which may be the stars' or the remnants'.
"""

import numpy as np

from gwbdist.background import Background
from gwbdist.config.populations import StellarRemnants
from gwbdist.constants import AU
from gwbdist.populations.halos import halo_abundance
from gwbdist.populations.models.formation import formation_density, formation_redshifts, stellar_masses
from gwbdist.populations.models.stellar_remnants import log_metallicity, remnant_mass
from gwbdist.waveforms.waveform import lifetime

#: Our own reading, and the two others.
READINGS = ("remnants", "Kepler's law with the stars' masses", "lifetimes with the stars' masses")
_BINARIES, _SEED = 1_000_000, 230509372


def total_sources(paper: Background) -> dict[str, float]:
    """By reading, at the scenario's light-cone rate (Eq. III.19), to about 1%; empty for any other population."""
    config, cosmology, random = paper.scenario.population, paper.cosmology, np.random.default_rng(_SEED)
    if not isinstance(config, StellarRemnants):
        return {}
    z = formation_redshifts(config, 400)
    born = formation_density(config, cosmology, z) * -np.gradient(cosmology.age(z))
    epoch = random.choice(z.size, _BINARIES, p=born / born.sum())
    halos, abundance = halo_abundance(paper.scenario.cosmology, config.host_mass_range, z, 100)
    running = np.cumsum(abundance * (halos if config.host_weighting == "mass" else 1.0), axis=1) + 1e-300
    running = running / running[:, -1:] + np.arange(z.size)[:, None]
    host = halos[np.searchsorted(running.ravel(), epoch + random.random(_BINARIES)) % halos.size]
    metallicity = config.solar_metallicity * 10 ** log_metallicity(z[epoch], config.stellar_fraction * host)
    masses, chances = stellar_masses(config, 2000)
    stars = random.choice(masses, (2, _BINARIES), p=chances)
    remnants = np.maximum(remnant_mass(stars, metallicity), config.remnant_floor)
    closest, widest = np.log(config.separation_range)
    separation = AU * np.exp(random.uniform(closest, widest, _BINARIES))
    ours, shorter_period = lifetime(separation, *remnants), (remnants.sum(axis=0) / stars.sum(axis=0)) ** (4 / 3)
    rate = sum(grid.light_cone_rate for grid in paper.grids.values())

    def needed(delay: np.ndarray) -> float:
        """A binary counts by the share of V0 that the light cone sweeps in a second, when it merges."""
        age = cosmology.age(z[epoch]) + delay
        end = cosmology.redshift_at_age(age[age < cosmology.age(0.0)])
        swept = cosmology.volume_per_redshift(end) * (1 + end) * cosmology.hubble(end) / cosmology.volume
        return float(rate * cosmology.volume * _BINARIES / (swept.sum() * born.sum()))

    return dict(zip(READINGS, map(needed, (ours, ours * shorter_period, lifetime(separation, *stars))), strict=True))
