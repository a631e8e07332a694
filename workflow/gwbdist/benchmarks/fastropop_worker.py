"""fastropop's side of the comparison. It runs in fastropop's own environment, and imports nothing of gwbdist.

Usage: python -I fastropop_worker.py REQUEST_JSON OUTPUT_NPZ. Times are CPU seconds, without imports and compiling.
"""

import json
import sys
import time
from importlib.metadata import version
from typing import Any

import numpy as np

_BATCH = 2**21


def _population(request: dict[str, Any], first: int, last: int) -> Any:
    """With the binaries of the bins from `first` to `last`. Its default grids are too coarse for the nearest ones."""
    import fastropop as theirs

    sun, per_volume_and_time = theirs.MsunMKS, 1 / ((1e9 * theirs.pcinMKS) ** 3 * theirs.yrinMKS)
    masses, band = [sun * m for m in request["masses"]], [(first - 0.5) / theirs.TNG15, (last + 0.5) / theirs.TNG15]
    shape = {"alphaM": 0.0, "Mstar": sun * request["cutoff"], "betaz": request["gamma"], "z0": request["z_fade"]}
    population = theirs.SemiAnalyticPopulation(
        {"n0": request["rate_per_decade"] * per_volume_and_time, **shape},
        {"Mbounds": masses, "zbounds": [0.0, request["z_max"]], "fbounds": band},
        {
            "Mgrid": np.geomspace(masses[0], masses[1], 20_000),
            "zgrid": np.linspace(0, request["z_max"], 50_000),
            "fgrid": np.geomspace(band[0], band[1], 5_000),
        },
    )
    population.compute_Nbinaries()
    return population


def _one_bin(request: dict[str, Any], harmonic: int, random: np.random.Generator) -> tuple[Any, float]:
    """Realisations of Ω_gw with and without inclinations, and the time for each.

    This is fastropop at its fastest: one bin at a time, and many realisations from each call of its sampler.
    """
    from fastropop.constants import TNG15, H0s
    from fastropop.semi_analytic import h_average

    population = _population(request, harmonic, harmonic)
    number = population.Nbinaries_mean
    size = int(np.clip(request["draws"] / number, *request["realisations"]))
    ends, sums, seconds = np.cumsum(random.poisson(number, size)), np.zeros((2, size)), []
    for first in range(0, ends[-1], _BATCH):
        start = time.process_time()
        mass, z, log_f = population.sample_dist(_BATCH, key=int(random.integers(2**31)))
        omega = np.asarray(10 ** (3 * log_f) * h_average(mass, 10**log_f, z) ** 2) * TNG15 * 2 * np.pi**2 / (3 * H0s**2)
        seconds.append(time.process_time() - start)
        cosine = random.random(_BATCH)
        shares: Any = np.diff(np.clip(ends - first, 0, _BATCH), prepend=0)
        universe = np.repeat(np.arange(size), shares)
        for total, factor in zip(sums, ((((1 + cosine**2) / 2) ** 2 + cosine**2) / 0.8, 1.0), strict=True):
            total += np.bincount(universe, (omega * factor)[: universe.size], size)
    print(f"bin {harmonic}: {size} realisations of {number:.3g} binaries", file=sys.stderr)
    return sums, min(seconds) / _BATCH * number


def _as_shipped(request: dict[str, Any]) -> float:
    """The time for one realisation of all the bins, by the call that fastropop offers for it."""
    population, times = _population(request, 1, request["bins"]), []
    for key in range(4):
        start = time.process_time()
        population.compute_many_realizations(population.Nbinaries_mean, 1, do_plot=False, key=key)
        times.append(time.process_time() - start)
    return min(times)


def run(request: dict[str, Any]) -> dict[str, Any]:
    random, result = np.random.default_rng(request["seed"]), {"version": version("fastropop")}
    for harmonic in request["harmonics"]:
        sums, seconds = _one_bin(request, harmonic, random)
        result |= {f"omega {harmonic}": sums, f"seconds {harmonic}": seconds}  # type: ignore[dict-item]
    return result | {"seconds": _as_shipped(request)}


if __name__ == "__main__":
    np.savez(sys.argv[2], **run(json.loads(sys.argv[1])))
