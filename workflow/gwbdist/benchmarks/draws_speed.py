"""Time Ω_gw for many draws of a population's parameters. The target `popstock` times popstock beside it."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from gwbdist.background import Background
from gwbdist.benchmarks.timing import Timing, best_time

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

    few, fresh = seconds(100, 3), best_time(lambda: background.updated({"population.alpha": 3.2}).omega_gw(f))
    yield Timing("Ω_gw of one draw in 100", few / 100, "a new grid", fresh)
    yield Timing("Ω_gw of 1,000 draws", seconds(1000, 1), "of 100 draws", few)
