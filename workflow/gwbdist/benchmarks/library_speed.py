"""Time P(h; f) against direct integration, and its cost against N0, T and the number of frequencies."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from gwbdist.arrays import Array
from gwbdist.background import Background
from gwbdist.benchmarks.direct_integral import DirectIntegral, Regime, points_needed
from gwbdist.benchmarks.draws_speed import bin_timings, draw_timings
from gwbdist.benchmarks.inference_speed import inference_timings
from gwbdist.benchmarks.search_speed import search_timings
from gwbdist.benchmarks.timing import Timing, best_time
from gwbdist.constants import YEAR

USUAL = Regime(50.0, YEAR)
REGIMES = {
    "50 Hz, 1 yr": USUAL,
    "50 Hz, 1 yr, lensed": Regime(50.0, YEAR, lensing=True),
    "50 Hz, 1 yr, subtracted": Regime(50.0, YEAR, snr_threshold=12.0),
    "50 Hz, 1 h, lensed and subtracted": Regime(50.0, 3600.0, True, 12.0),
    "50 Hz, 1 min": Regime(50.0, 60.0),
    "50 Hz, 1 min, subtracted": Regime(50.0, 60.0, snr_threshold=12.0),
    "2000 Hz, 1 yr": Regime(2000.0, YEAR),
}
#: The number of values of h in a curve. The baseline is charged for as many values of s, and not for its transform.
POINTS = 200
#: The median error asked of the baseline's N0 G, at these values of q times the rms of h.
TOLERANCE, _PROBES = 0.01, np.geomspace(0.01, 10, 7)
_TIMED_POINTS, _SCRAMBLES = 2**16, 16


def curve(background: Background, regime: Regime) -> Array:
    """P(h) from 0.01 of the rms, to 100 times it, or after subtraction to 10 times."""
    modes = background.distribution(*regime)
    reach = 100 if regime.snr_threshold is None else 10
    return modes.pdf(np.sqrt(modes.mean_square) * np.geomspace(0.01, reach, POINTS))


def curve_with_counts(background: Background, regime: Regime) -> Array:
    """The same, from the population grid."""
    background.tables.clear()
    return curve(background, regime)


def _points_needed(integral: DirectIntegral, background: Background, regimes: list[Regime], sizes: Any) -> list[Array]:
    """For each regime, the points that reach the tolerance at each probe, from the errors at these numbers of them."""
    cases = []
    for regime in regimes:
        modes = background.distribution(*regime)
        q = _PROBES / np.sqrt(modes.mean_square)
        cases.append((regime, q, modes.log_characteristic(q)))
    return [points_needed(sizes, errors, TOLERANCE) for errors in integral.errors(cases, sizes, _SCRAMBLES)]


def _time_per_point(integral: DirectIntegral, background: Background, regime: Regime, values_of_s: int) -> float:
    q = np.geomspace(_PROBES[0], _PROBES[-1], values_of_s + 2)[1:-1] / np.sqrt(
        background.distribution(*regime).mean_square
    )
    return best_time(partial(integral.log_characteristic, regime, q, _TIMED_POINTS, 0)) / _TIMED_POINTS


def against_direct_integration(background: Background) -> Iterator[Timing]:
    """The baselines are not run in full: their errors and their times on smaller sets of points are scaled up."""
    integral = DirectIntegral(background)
    needs = _points_needed(integral, background, list(REGIMES.values()), 2 ** np.arange(16, 19))
    for (name, regime), needed in zip(REGIMES.items(), needs, strict=True):
        cost = _time_per_point(integral, background, regime, 1) * needed.mean() * POINTS
        direct = f"QMC at each s, {needed.mean():.0e} points", cost
        yield Timing(f"P(h), {name}, with counts", best_time(partial(curve_with_counts, background, regime)), *direct)
        yield Timing(f"P(h), {name}, counts given", best_time(partial(curve, background, regime)), *direct)

    integral, task = DirectIntegral(background, weighted=True), "P(h), 50 Hz, 1 yr, with counts"
    (needed,) = _points_needed(integral, background, [USUAL], 2 ** np.arange(9, 17))
    ours = best_time(partial(curve_with_counts, background, USUAL))
    cost = _time_per_point(integral, background, USUAL, 1) * needed.mean() * POINTS
    yield Timing(task, ours, f"weighted QMC at each s, {needed.mean():.0e} points", cost)
    cost = _time_per_point(integral, background, USUAL, POINTS) * needed.max()
    yield Timing(task, ours, "weighted QMC, one set of points for all s", cost)


def scaling(background: Background) -> Iterator[Timing]:
    """Source counts are included throughout, and the population grid is not."""
    usual = "P(h), 50 Hz, 1 yr", best_time(partial(curve_with_counts, background, USUAL))
    for factor in (1e-6, 1e-3, 1e3):
        scaled = Background(background.scenario, {name: g.scaled(factor) for name, g in background.grids.items()})
        yield Timing(f"P(h), N0 × {factor:.0e}", best_time(partial(curve_with_counts, scaled, USUAL)), *usual)
    for name, duration in {"1 min": 60.0, "1 day": 86400.0, "100 yr": 100 * YEAR}.items():
        regime = USUAL._replace(duration=duration)
        yield Timing(f"P(h), T = {name}", best_time(partial(curve_with_counts, background, regime)), *usual)

    def curves(number: int) -> list[Array]:
        return [curve_with_counts(background, Regime(f, YEAR)) for f in np.geomspace(5, 2000, number)]

    many, few = best_time(partial(curves, 40), 1), best_time(partial(curves, 4))
    yield Timing("P(h) at 40 frequencies", many, "at 4 frequencies", few)
    many, few = (best_time(partial(background.omega_gw, np.geomspace(5, 2000, n))) for n in (2000, 200))
    yield Timing("Ω_gw at 2,000 frequencies, grid given", many, "at 200 frequencies", few)


def spectrum(background: Background) -> Timing:
    """In a process that has already imported its dependencies and tabulated the cosmology."""
    frequencies = np.geomspace(5, 2000, POINTS)
    whole = best_time(lambda: Background(background.scenario).omega_gw(frequencies))
    grid = best_time(lambda: Background(background.scenario).grids)
    return Timing("Ω_gw at 200 frequencies, with the grid", whole, "the grid alone", grid)


def library_timings() -> list[Timing]:
    """Always of the built-in `paper`, so that runs on different machines compare."""
    background = Background.from_scenario("paper")
    papers = [*against_direct_integration(background), spectrum(background), *scaling(background)]
    return [*papers, *draw_timings(), *bin_timings(), *inference_timings(), *search_timings()]
