"""Time what real data add to P(h), and the likelihood of many modes."""

import warnings
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from gwbdist.arrays import Array
from gwbdist.background import Background
from gwbdist.benchmarks.timing import Timing, best_time
from gwbdist.constants import YEAR
from gwbdist.statistics.distribution import ModeDistribution
from gwbdist.statistics.term import Kind

MODES, REQUESTS = 50_000, 60


def _fresh(background: Background) -> Background:
    """With its grids, lenses and detector, but without counts."""
    return Background(background.scenario, background.grids, background.optical_depth, background.detector)


def _curve(background: Background, *request: Any, **options: Any) -> Array:
    modes = _fresh(background).distribution(*request, **options)
    return modes.pdf(np.sqrt(modes.mean_square) * np.geomspace(0.01, 10, 200))


def real_data_timings() -> Iterator[Timing]:
    """Each beside the same request without it, for `corrected` at 50 Hz in a minute. The counts are included."""
    plain = Background.from_scenario("corrected")

    def seconds(overrides: dict[str, Any], threshold: float | None = None, **options: Any) -> float:
        return best_time(partial(_curve, plain.updated(overrides), 50.0, 60.0, False, threshold, **options), 5)

    usual, cut = seconds({}), seconds({}, 12.0)
    yield Timing("P(h) with IMRPhenomXAS", seconds({"waveform": "IMRPhenomXAS"}), "the 2008 template", usual)
    yield Timing("P(h) in a Hann window", seconds({}, window="hann"), "the paper's window", usual)
    yield Timing("P(h) after a cut by ET+2CE", seconds({"detector.network": "ET+2CE"}, 12.0), "one detector's cut", cut)


class _ByBands(ModeDistribution):
    def _direct(self, kind: Kind, h: Array, goal: float) -> tuple[Array, Array]:
        return super()._direct(kind, h, 0.0)


def rate_timing() -> Timing:
    """For black holes in Cosmic Explorer's noise, at 20 Hz in 8 s."""
    keys = {"population.model": "power_law_peak", "detector.noise_curve": "CE"}
    background, rates = Background.from_scenario("corrected", keys), iter(np.linspace(10, 20, 20))
    h = background.distribution(20.0, 8.0, detector_noise=True).rvs(MODES, 0)

    def likelihood(kind: type[ModeDistribution]) -> float:
        modes = background.updated({"population.rate": next(rates)}).distribution(20.0, 8.0, detector_noise=True)
        return kind(modes.counts, noise_mean_square=modes.noise_mean_square, tolerance=modes.tolerance).log_likelihood(
            h
        )

    ours, bands = (best_time(partial(likelihood, kind), 10) for kind in (ModeDistribution, _ByBands))
    return Timing(f"likelihood of {MODES:,} modes at a new rate", ours, "the same from the bands alone", bands)


def request_times(count: int = REQUESTS) -> list[float]:
    """The time of a likelihood, with its counts, for random requests to `gwtc3` in ET-D's noise."""
    background = Background.from_scenario("gwtc3", {"detector.noise_curve": "ET-D"})
    random = np.random.default_rng(0)
    requests: list[dict[str, Any]] = [{"frequency": 423, "duration": 52, "snr_threshold": 8, "detector_noise": True}]
    requests += [
        {
            "frequency": np.exp(random.uniform(np.log(5), np.log(2000))),
            "duration": np.exp(random.uniform(np.log(4), np.log(10 * YEAR))),
            "lensing": random.random() < 0.5,
            "snr_threshold": random.uniform(4, 30) if random.random() < 0.5 else None,
            "detector_noise": random.random() < 0.5,
            "window": "hann" if random.random() < 0.5 else None,
        }
        for _ in range(count - 1)
    ]

    def likelihood(request: dict[str, Any], h: Array) -> float:
        return _fresh(background).distribution(**request).log_likelihood(h)

    with warnings.catch_warnings(action="ignore"):
        tasks = [partial(likelihood, r, _fresh(background).distribution(**r).rvs(MODES, random)) for r in requests]
        # Repeats lie far apart, so that a slow spell of the machine does not pass for a slow request.
        return np.min([[best_time(task, 1) for task in tasks] for _ in range(3)], axis=0).tolist()


def inference_timings() -> list[Timing]:
    seconds = request_times()
    slowest = Timing(
        f"slowest of {REQUESTS} random likelihoods", max(seconds), "their median", float(np.median(seconds))
    )
    return [*real_data_timings(), rate_timing(), slowest]
