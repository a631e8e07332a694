"""The population grid on disk. `numpy.load` opens it; the arrays of component k end in `_k`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from gwbdist.constants import RATE_UNIT, YEAR
from gwbdist.inputs.storage import read_arrays, write_arrays
from gwbdist.populations.cosmology import Cosmology
from gwbdist.populations.grid import Hardening, MergerRates, PopulationGrid

_FIELDS = ("m1_msun", "m2_msun", "redshift", "rate_per_m3_s", "formed_per_m3")


def write_grids(path: str | Path, grids: Mapping[str, PopulationGrid]) -> None:
    first = next(iter(grids.values()))
    arrays: dict[str, Any] = {
        "components": list(grids),
        "refinement": first.refinement,
        "hubble_per_s": first.cosmology.expansion,
        "radius_m": first.cosmology.radius,
    }
    for k, grid in enumerate(grids.values()):
        arrays |= {f"{field}_{k}": value for field, value in zip(_FIELDS, grid.rates, strict=True) if value is not None}
        if grid.hardening:
            arrays[f"hardening_hz_and_index_{k}"] = grid.hardening
    write_arrays(path, arrays)


def read_grids(path: str | Path) -> dict[str, PopulationGrid]:
    arrays = read_arrays(path)
    cosmology, grids = Cosmology(arrays["hubble_per_s"], float(arrays["radius_m"])), {}
    for k, name in enumerate(arrays["components"]):
        m1, m2, redshift, rate, formed = (arrays.get(f"{field}_{k}", np.nan) for field in _FIELDS)
        rates = MergerRates(m1, m2, redshift, rate, None if np.isnan(formed) else float(formed))
        stored = arrays.get(f"hardening_hz_and_index_{k}")
        hardening = None if stored is None else Hardening(*stored.tolist())
        grids[str(name)] = PopulationGrid(cosmology, rates, int(arrays["refinement"]), hardening)
    return grids


def grid_summary(grid: PopulationGrid) -> dict[str, float]:
    """The numbers by which to recognise a grid."""
    return {
        "total_sources": grid.total_sources,
        "local_rate_per_gpc3_yr": float(grid.rate_density(0.0)) / RATE_UNIT,
        "light_cone_rate_per_gpc3_yr": grid.light_cone_rate / RATE_UNIT,
        "mergers_per_observer_yr": float(grid.mergers.sum()) * YEAR,
        "shells": grid.redshift.size,
        "mass_pairs": grid.total_mass.size,
    }
