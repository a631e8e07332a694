"""One likelihood of a pulsar array's free spectrum for holodeck's grid: from its realisations, and by inversion."""

import json
import os
import subprocess
import tempfile
import time
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from gwbdist.arrays import Array, Table
from gwbdist.constants import YEAR
from gwbdist.measurements import free_spectrum_density as densities
from gwbdist.measurements.free_spectrum import FreeSpectrum
from gwbdist.statistics.power_spectrum import SpectrumDistribution

#: NANOGrav's bins, and the cells in total mass, mass ratio and redshift.
DURATION, BINS, SHAPE = 16.03 * YEAR, 14, (60, 40, 60)
#: The standard error in ln L that the realisations must reach.
ACCURACY = 0.02
QUANTILES = np.array([0.05, 0.5, 0.95])
_FREQUENCIES = np.arange(1, BINS + 1) / DURATION


def run_holodeck(python: str | Path, realisations: int, shape: tuple[int, ...] = SHAPE) -> dict[str, Any]:
    """holodeck's grid and its realisations of h_c², by an interpreter that has it installed."""
    request = {"duration": DURATION, "bins": BINS, "shape": shape, "realisations": realisations}
    with tempfile.TemporaryDirectory() as folder:
        output, worker = Path(folder, "result.npz"), Path(__file__).with_name("holodeck_worker.py")
        command = [os.path.abspath(python), "-I", str(worker), json.dumps(request), str(output)]
        # It makes a folder for its logs wherever it runs.
        subprocess.run(command, check=True, cwd=folder, env=os.environ | {"OMP_NUM_THREADS": "1"})
        with np.load(output) as arrays:
            return dict(arrays)


def _cpu_seconds(task: Callable[[], object]) -> float:
    """The median of a few runs."""
    times = []
    for _ in range(9):
        start = time.process_time()
        task()
        times.append(time.process_time() - start)
    return float(np.median(times))


def compare(theirs: Mapping[str, Any], data: FreeSpectrum | None = None) -> tuple[Table, dict[str, Any]]:
    """A row for each bin, and a summary with the CPU times for one ln L to `ACCURACY`.

    Without `data`, the first realisation is observed by a simulated array. holodeck's ln L is that of the mean density
    over its realisations. Its time is that measured for each, times the number that the accuracy needs. Neither side
    is charged for building the grid, except in `ratio_with_grid`.
    """
    f, (cells, number) = _FREQUENCIES, (theirs[name] for name in ("strain_squared", "number"))
    rho = np.sqrt(theirs["realisations"] / (12 * np.pi**2 * f[:, None] ** 3 * DURATION))
    data = data or FreeSpectrum.observe(rho[:, 0], DURATION, seed=0)
    edges = densities.cell_edges(data.log10_rho, data.density)
    weights, size = densities.cell_weights(data.log10_rho, data.density, edges), rho.shape[1]

    def bins(factor: float = 1.0) -> SpectrumDistribution:
        return SpectrumDistribution.from_sources(cells, number if factor == 1 else factor * number, f, DURATION).rho()

    def ours() -> float:
        return float(densities.log_integral(weights, bins().cdf(10**edges)))

    def pulls(model: SpectrumDistribution) -> Array:
        below = np.mean(rho[:, None] <= model.ppf(QUANTILES)[:, :, None], axis=2)
        return (below - QUANTILES) / np.sqrt(QUANTILES * (1 - QUANTILES) / size)

    density = densities.at(data.log10_rho, data.density, np.log10(rho))
    variance = density.var(axis=1) / density.mean(axis=1) ** 2
    needed, seconds, found = variance.sum() / ACCURACY**2, _cpu_seconds(ours), pulls(bins())
    baseline, grid = needed * float(theirs["seconds"]) / size, float(theirs["grid_seconds"])
    table = {
        "frequency [Hz]": f,
        "median rho [s]": bins().median(),
        "holodeck's median rho [s]": np.median(rho, axis=1),
        **{f"pull at {q:.0%} [1]": column for q, column in zip(QUANTILES, found.T, strict=True)},
        "variance of one realisation's likelihood [1]": variance,
    }
    return table, {
        "holodeck_version": str(theirs["version"]),
        "data": data.label,
        "realisations": {"drawn": size, "needed": needed},
        "log_likelihood": {
            "ours": ours(),
            "holodeck": np.log(density.mean(axis=1)).sum(),
            "its_standard_error": np.sqrt(variance.sum() / size),
        },
        "largest_pull": np.abs(found).max(),
        "largest_pull_with_10_percent_more_sources": np.abs(pulls(bins(1.1))).max(),
        "cpu_seconds": {"ours": seconds, "holodeck": baseline, "grid": grid},
        "ratio": baseline / seconds,
        "ratio_with_grid": (baseline + grid) / (seconds + grid),
    }
