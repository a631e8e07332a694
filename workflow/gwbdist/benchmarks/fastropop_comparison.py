"""The quantiles of the realised Ω_gw in a pulsar array's bins, from fastropop's draws and from the inversion."""

import json
import os
import subprocess
import tempfile
import time
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from scipy.special import exp1

from gwbdist.arrays import Array, Table
from gwbdist.background import Background
from gwbdist.constants import YEAR
from gwbdist.errors import ValidityWarning

#: fastropop fixes the cosmology, and 14 bins for 16 years.
DURATION, HARMONICS = 16 * YEAR, range(1, 15)
_COSMOLOGY = {"hubble_constant": 70, "matter_density": 0.3, "cmb_temperature": 0}
#: The heavy end of `pta`, in M☉ and Gpc⁻³ yr⁻¹. All of it has too many binaries to draw.
POPULATION = {"masses": [4e8, 1e10], "cutoff": 1.8e8, "rate_per_decade": 1e-3, "gamma": 2, "z_fade": 1.8, "z_max": 5.0}
QUANTILES, ACCURACY = (0.01, 0.5, 0.99), 0.01
#: Binaries that are lighter by this factor hardly drift, and their Ω_gw differs only by its power of −10/3.
_STEADY = 10.0
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "XLA_FLAGS": "--xla_cpu_multi_thread_eigen=false"}


def background(lighter: float = 1.0) -> Background:
    """The same population, in our keys; or as many binaries, `lighter` by a factor, which drift more slowly."""
    keys: dict[str, Any] = POPULATION
    decades = -np.diff(exp1(np.divide(keys["masses"], keys["cutoff"])))[0] / np.log(10)
    population = {
        "rate": keys["rate_per_decade"] * decades * lighter ** (-5 / 3),
        "chirp_mass_range": [mass / lighter for mass in keys["masses"]],
        "cutoff_mass": keys["cutoff"] / lighter,
        "history": {key: keys[key] for key in ("gamma", "z_fade", "z_max")},
    }
    return Background.from_scenario("pta", {"cosmology": _COSMOLOGY, "population": population})


def run_fastropop(python: str | Path, draws: float, harmonics: Sequence[int] = HARMONICS) -> dict[str, Any]:
    """fastropop's realisations, from about `draws` binaries in each bin, by an interpreter that has it installed."""
    sizes = {"draws": draws, "realisations": [500, 400_000], "bins": len(HARMONICS), "harmonics": list(harmonics)}
    with tempfile.TemporaryDirectory() as folder:
        output, worker = Path(folder, "result.npz"), Path(__file__).with_name("fastropop_worker.py")
        command = [str(python), "-I", str(worker), json.dumps({**POPULATION, **sizes, "seed": 0}), str(output)]
        subprocess.run(command, check=True, env=os.environ | _ONE_THREAD, stdout=subprocess.DEVNULL)
        with np.load(output) as arrays:
            return dict(arrays)


def _pulls(samples: Array, quantiles: Array) -> Array:
    """By how many standard errors the share of the samples below each quantile misses its probability."""
    q = np.array(QUANTILES)
    return (np.mean(samples[:, None] <= quantiles, axis=0) - q) / np.sqrt(q * (1 - q) / samples.size)


def compare(theirs: Mapping[str, Any]) -> tuple[Table, dict[str, Any]]:
    """A row for each bin and quantile, and a summary with the CPU times for the outer quantiles to `ACCURACY`.

    fastropop holds each binary at one frequency, and gives it the mean over inclinations. For the like-for-like test
    we hold ours steady too, and its draws get inclinations; further columns show what each simplification does.
    Its times are those measured for each realisation, times the realisations that the accuracy needs.
    """
    harmonics = [k for k in HARMONICS if f"omega {k}" in theirs]
    background().omega_distribution(1 / DURATION, DURATION).median()  # imports, which neither side is charged for
    start, model = time.process_time(), background()
    quantiles = [model.omega_distribution(k / DURATION, DURATION).ppf(QUANTILES) for k in harmonics]
    seconds, q = time.process_time() - start, np.array(QUANTILES)
    finer, steady, rows = model.updated({"refinement": 2}), background(_STEADY), []
    for k, drifting in zip(harmonics, quantiles, strict=True):
        inclined, averaged = theirs[f"omega {k}"]
        with warnings.catch_warnings(action="ignore", category=ValidityWarning):  # of their long inspirals
            omega = steady.omega_distribution(k / DURATION, DURATION)
        light = omega.ppf(q)
        ours, spread = light * _STEADY ** (10 / 3), np.sqrt(q * (1 - q)) / (omega.pdf(light) * light)
        rows.append(
            {
                "bin [1]": np.full(q.size, k),
                "binaries [1]": np.full(q.size, omega.active_sources),
                "realisations [1]": np.full(q.size, inclined.size),
                "probability [1]": q,
                "Omega_gw [1]": ours,
                "change on finer grids [1]": finer.omega_distribution(k / DURATION, DURATION).ppf(q) / drifting - 1,
                "with drift over without [1]": drifting / ours,
                "fastropop over ours [1]": np.quantile(inclined, q) / ours,
                "standard error [1]": spread / np.sqrt(inclined.size),
                "pull [1]": _pulls(inclined, ours),
                "fastropop without inclinations over ours [1]": np.quantile(averaged, q) / ours,
                "pull without inclinations [1]": _pulls(averaged, ours),
                "realisations needed [1]": np.maximum((spread / ACCURACY) ** 2, 1 / np.minimum(q, 1 - q)),
            }
        )
    table = {name: np.concatenate([row[name] for row in rows]) for name in rows[0]}
    needed = [row["realisations needed [1]"].max() for row in rows]
    baselines = {
        "bin_by_bin": sum(n * float(theirs[f"seconds {k}"]) for k, n in zip(harmonics, needed, strict=True)),
        "as_shipped": max(needed) * float(theirs["seconds"]),
    }
    return table, {
        "fastropop_version": str(theirs["version"]),
        "largest_pull": np.abs(table["pull [1]"]).max(),
        "rms_pull": np.sqrt(np.mean(table["pull [1]"] ** 2)),
        "largest_pull_without_inclinations": np.abs(table["pull without inclinations [1]"]).max(),
        "largest_change_on_finer_grids": np.abs(table["change on finer grids [1]"]).max(),
        "cpu_seconds": {"ours": seconds, **baselines},
        "ratio": {name: value / seconds for name, value in baselines.items()},
    }
