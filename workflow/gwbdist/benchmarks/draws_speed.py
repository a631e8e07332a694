"""Time Ω_gw and its distribution as a population's parameters change. Other targets time other codes beside them."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from gwbdist.background import Background
from gwbdist.benchmarks.timing import Timing, best_time
from gwbdist.counts.spectrum import omega_gw
from gwbdist.statistics.power_spectrum import SpectrumDistribution

_BLACK_HOLES = {"alpha": 3.5, "beta": 1, "mmin": 4, "mmax": 100, "mpp": 34, "rate": 15, "history.gamma": 2.7}


def draw_timings() -> Iterator[Timing]:
    """For Power Law + Peak at 200 frequencies, with the masses, their limits, the history and the rate varied."""
    background = Background.from_scenario(
        "corrected", {"population.model": "power_law_peak", "waveform": "IMRPhenomXAS"}
    )
    f = np.geomspace(10, 2000, 200)

    def seconds(count: int, repeats: int) -> float:
        draws = {f"population.{key}": value * np.linspace(0.9, 1, count) for key, value in _BLACK_HOLES.items()}
        return best_time(partial(background.omega_gw_draws, f, draws, progress=False), repeats)

    changed = partial(background.updated, {"population.alpha": 3.2})
    few, fresh = seconds(100, 3), best_time(lambda: omega_gw(changed().grids["all"], f, 1.0, background.waveform))
    yield Timing("Ω_gw of one draw in 100", few / 100, "a new grid", fresh)
    yield Timing("Ω_gw after `updated`", best_time(lambda: changed().omega_gw(f)), "a new grid", fresh)
    yield Timing("Ω_gw of 1,000 draws", seconds(1000, 1), "of 100 draws", few)


def bin_timings() -> Iterator[Timing]:
    """The cdf of ρ in a pulsar array's 14 bins, at 1,000 points, with every key of the population changed."""
    pta, duration, rho = Background.from_scenario("pta"), 5e8, np.geomspace(1e-9, 1e-5, 1000)
    masses = {"cutoff_mass": 1e9, "alpha": 0.3, "mass_ratio": 0.5, "chirp_mass_range": [2e7, 9e10]}
    history = {"rate": 1e-4, "history": {"gamma": 1.5, "z_fade": 2, "z_max": 4}, "hardening": {"frequency": 5e-9}}

    def bins() -> SpectrumDistribution:
        changed = pta.updated({"population": masses | history})
        return changed.omega_distribution(np.arange(1, 15) / duration, duration).rho()

    quick, exact = best_time(lambda: bins().cdf(rho), 10), best_time(lambda: bins().exact.cdf(rho), 1)
    yield Timing("The cdf of 14 pulsar bins at new masses", quick, "the exact inversion", exact)
