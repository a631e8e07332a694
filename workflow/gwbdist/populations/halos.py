"""The halo mass function of Tinker et al. (2008), from colossus."""

import threading

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.scenario import CosmologyConfig
from gwbdist.constants import MPC

_COLOSSUS_NAMES = {"Planck18": "planck18", "Planck15": "planck15", "WMAP9": "WMAP9"}
_COLOSSUS = threading.Lock()  # it has one current cosmology for the whole process


def halo_abundance(
    config: CosmologyConfig, mass_range: tuple[float, float], redshifts: Array, cells: int
) -> tuple[Array, Array]:
    """The centres of even cells in ln M (200c, in M☉), and the haloes per comoving m³ in each, by redshift and cell."""
    from colossus.cosmology import cosmology
    from colossus.lss import mass_function

    step = np.log(mass_range[1] / mass_range[0]) / cells
    mass = mass_range[0] * np.exp(step * (np.arange(cells) + 0.5))
    changes = {"H0": config.hubble_constant, "Om0": config.matter_density}
    name = _COLOSSUS_NAMES[config.name]
    parameters = cosmology.cosmologies[name] | {key: value for key, value in changes.items() if value is not None}
    with _COLOSSUS:
        previous = cosmology.current_cosmo
        try:
            # Without persistence="", colossus writes a cache to the home directory. Its masses are in M☉/h.
            h = cosmology.setCosmology("gwbdist", **parameters, persistence="").h
            rows = [
                mass_function.massFunction(mass * h, z, mdef="200c", model="tinker08", q_out="dndlnM")
                for z in redshifts
            ]
        finally:
            cosmology.setCurrent(previous)
    return mass, np.array(rows) * step * (h / MPC) ** 3
