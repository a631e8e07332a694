"""Time the 1% and 99% quantiles of a search's estimator, beside simulations that would reach the same accuracy.

The simulations are given the library's own counts, so they pay for no waveform, antenna pattern or filter. They would
still take too long to run whole, so a short run is timed, and scaled to the number of years that they need.
"""

from collections.abc import Iterator

import numpy as np

from gwbdist.background import Background
from gwbdist.benchmarks.timing import Timing, best_time
from gwbdist.constants import YEAR
from gwbdist.statistics.estimator import EstimatorDistribution
from gwbdist.statistics.signed_counts import SIGNS

#: Each quantile is wanted with a standard error of this share of its distance from the median.
_ACCURACY, _SHARES = 0.01, np.array([0.01, 0.99])
_SOURCES, _YEARS = 2_000_000, 2000


def years_needed(y: EstimatorDistribution) -> float:
    """How many realisations give both quantiles that accuracy."""
    quantiles = y.ppf(_SHARES)
    return float((_SHARES * (1 - _SHARES) / (_ACCURACY * (quantiles - y.median()) * y.pdf(quantiles)) ** 2).max())


def search_timings() -> Iterator[Timing]:
    """For all of `gwtc3` in a year of ET+2CE, without subtraction. The library's time includes the grids."""
    scenario = Background.from_scenario("gwtc3", {"detector.network": "ET+2CE", "waveform": "IMRPhenomXAS"}).scenario
    ours = best_time(lambda: Background(scenario).cross_correlation(YEAR).ppf([0.01, 0.5, 0.99]))
    y, random = Background(scenario).cross_correlation(YEAR), np.random.default_rng(0)
    values, number, years = (SIGNS * y.counts.size).ravel(), y.counts.number.ravel(), years_needed(y)
    per_source = best_time(lambda: random.choice(values, _SOURCES, p=number / number.sum()).sum()) / _SOURCES
    per_year = best_time(lambda: random.poisson(number, (_YEARS, number.size)) @ values) / _YEARS
    task, scaled = "A search's 1% and 99% quantiles, five interferometers", f"for {years:.1e} years (scaled)"
    yield Timing(task, ours, f"drawing each source {scaled}", per_source * number.sum() * years)
    yield Timing(task, ours, f"drawing the number in each bin of the counts {scaled}", per_year * years)
