"""The benchmark's baseline: N0 G from Eq. IV.20 by quasi-Monte Carlo over all ten parameters."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.special import j0
from scipy.stats import qmc

from gwbdist.arrays import Array
from gwbdist.background import Background
from gwbdist.validation.binaries import BinarySampler
from gwbdist.validation.lenses import Lenses, magnification
from gwbdist.validation.observer import Observer, responses
from gwbdist.validation.template import face_on_amplitude


class Regime(NamedTuple):
    """The arguments of `Background.distribution`: a frequency in Hz, a duration in s, lensing and a threshold."""

    frequency: float
    duration: float
    lensing: bool = False
    snr_threshold: float | None = None


class Points(NamedTuple):
    """Binaries (m1, m2, z, r), the mergers per second that each would stand for alone, |Q|, and the quantile of μ."""

    binaries: tuple[Array, Array, Array, Array]
    rate: Array
    antenna: Array
    lens: Array
    #: Each point's place in the Sobol sequence.
    position: Any


class DirectIntegral:
    """Eq. IV.20 for a scenario whose subtraction follows Eq. IV.24. It is given N0 and its tables free of charge.

    As written, the integrand has a 1/τ spike at short delays. `weighted` removes it by importance sampling.
    """

    def __init__(self, background: Background, weighted: bool = False) -> None:
        self.scenario, self.total_sources, self.weighted = background.scenario, background.total_sources, weighted
        self.sampler = BinarySampler(self.scenario)
        self.lenses = Lenses(self.sampler.universe, self.scenario.lensing)
        self.observer = Observer(background.detector.curve, self.scenario.detector.band)

    def _as_written(self, uniform: Array) -> tuple[tuple[Array, Array, Array, Array], Array, Any]:
        """The variables of Eq. IV.20: a uniform distance, and every other parameter from its own density."""
        universe = self.sampler.universe
        reach = min(universe.radius, universe.distance[-1])
        born, r = self.sampler.newborn(uniform[1:5]), reach * uniform[0]
        density = self.sampler.delay_density(born, born.lookback - np.interp(r, universe.distance, universe.lookback))
        kept = np.flatnonzero(density * r)
        r = r[kept]
        z = np.interp(r, universe.distance, universe.redshift)
        rate = 4 * np.pi * r**2 * reach / universe.volume * density[kept] / (1 + z)
        return (born.m1[kept], born.m2[kept], z, r), rate, kept

    def points(self, size: int, seed: Any) -> Points:
        """Of `size` Sobol points, those at which the integrand does not vanish."""
        uniform = qmc.Sobol(10, rng=np.random.default_rng(seed)).random(size).T
        if self.weighted:
            mergers, kept = self.sampler.follow(uniform[:5])
            binaries, rate = mergers[:4], mergers.rate * size
        else:
            binaries, rate, kept = self._as_written(uniform)
        rest = uniform[5:, kept]
        factor = np.hypot(*responses(rest, self.scenario.antenna))
        return Points(binaries, self.total_sources * rate, factor, rest[4], kept)

    def amplitudes(self, points: Points, regime: Regime) -> Array:
        """|h̃_f| in Hz^-1/2 of each point; zero for a bright one."""
        amplitude = face_on_amplitude(regime.frequency, *points.binaries) * points.antenna / np.sqrt(regime.duration)
        if regime.lensing:
            amplitude *= np.sqrt(magnification(points.lens, *self.lenses.shape(points.binaries[2])))
        if regime.snr_threshold is not None:
            amplitude *= self.observer.newtonian_snr(*points.binaries) < regime.snr_threshold
        return amplitude

    def log_characteristic(self, regime: Regime, q: Array, size: int, seed: Any) -> Array:
        """N0 G at each q in Hz^1/2, all from the same `size` points."""
        points = self.points(size, seed)
        amplitude = self.amplitudes(points, regime)
        return np.array([points.rate @ (j0(value * amplitude) - 1) for value in q]) * regime.duration / size

    def errors(self, cases: Sequence[tuple[Regime, Array, Array]], sizes: Any, repeats: int) -> Array:
        """The median relative error by case (a regime, values of q and the true N0 G there), q and number of points."""
        ratios = np.zeros((repeats, len(cases), cases[0][1].size, sizes.size))
        for seed in range(repeats):
            points = self.points(int(sizes[-1]), seed)
            # The first 2^k points of a Sobol sequence are a Sobol set themselves.
            ends = np.searchsorted(points.position, sizes) - 1
            for k, (regime, q, truth) in enumerate(cases):
                terms = points.rate * (j0(q[:, None] * self.amplitudes(points, regime)) - 1)
                ratios[seed, k] = np.cumsum(terms, axis=1)[:, ends] * regime.duration / sizes / truth[:, None]
        return np.median(np.abs(ratios - 1), axis=0)


def points_needed(sizes: Any, errors: Array, tolerance: float) -> Array:
    """For each row of `errors`, the number of points at which a power law through it reaches the tolerance.

    The slope is the mean over the rows, and no shallower than plain Monte Carlo's −1/2, which favours the baseline.
    """
    x, y = np.log(sizes), np.log(errors / tolerance)
    slope = min(np.polyfit(x, y.mean(axis=0), 1)[0], -0.5)
    return np.exp(x.mean() - y.mean(axis=1) / slope)
