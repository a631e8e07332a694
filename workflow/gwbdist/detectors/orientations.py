"""What a cut on the SNR does to sources of every orientation, where the cut and the mode see different factors.

A network's factor is N, with N² = Σ w Q²/s over its noise curves: Q² and the efficiency s are summed over the sites
that have the curve, and w is the curve's share of the SNR². For one L-shaped interferometer, N = Q.
"""

from functools import cache, lru_cache
from typing import Literal, NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.detector import Geometry
from gwbdist.detectors.antenna import energy_factor
from gwbdist.detectors.sites import UPRIGHT, efficiency, response_tensor
from gwbdist.statistics.lattice import Histogram, deposit, locate

#: A source is counted once, by its energy, or by its power in the first interferometer.
Measure = Literal["number", "energy", "power"]

#: A rank-1 lattice in the sky's two angles, ψ and ι. Its generator had the least P2 of 1,500 in Korobov's form.
_POINTS, _GENERATOR = 131_071, 17_870
#: Smaller factors are gathered here.
LOG_SMALLEST = -7.0


class Survivors(NamedTuple):
    """`weights[i, k]`: the probability that a source stays below the threshold, with an amplitude at a lattice point.

    Its SNR for N = 1, over the threshold, is at the point `quiet` + i; sources below that are never bright. The
    amplitude, over the one that would be at the threshold for N = Q = 1, is at the point `start` + k.
    """

    quiet: int
    start: int
    weights: Array


def even_sample(points: int, generator: int, polarised: bool = True) -> tuple[Array, Array, Array, Array]:
    """The two axes of each wave's frame, cos ι and the weight, on a lattice over half the sky and cos ι > 0."""
    index = np.arange(points)
    z, phi, psi, u = ((index * pow(generator, k, points) % points + 0.5) / points for k in range(4))
    # Folding makes each coordinate periodic. Edge-on sources are drawn more often: they are the ones that hide.
    z, u = 1 - np.abs(2 * z - 1), 1 - np.abs(2 * u - 1)
    phi, psi = 2 * np.pi * phi, np.pi * psi * polarised
    cos_phi, sin_phi, cos_psi, sin_psi = np.cos(phi), np.sin(phi), np.cos(psi), np.sin(psi)
    south, east = np.array([z * cos_phi, z * sin_phi, -np.sqrt(1 - z**2)]), np.array([-sin_phi, cos_phi, 0 * z])
    x, y = south * cos_psi + east * sin_psi, east * cos_psi - south * sin_psi
    return x, y, u**2, u / u.sum()


class Orientations:
    """An even sample of directions, polarisation angles and inclinations, as seen by groups of sites."""

    def __init__(self, groups: tuple[tuple[Geometry, ...], ...], polarised: bool = True) -> None:
        x, y, cosine, self.weight = even_sample(_POINTS, _GENERATOR, polarised)
        plus, cross = (x[:, None] * x - y[:, None] * y).reshape(9, -1), 2 * (x[:, None] * y).reshape(9, -1)

        def powers(sites: tuple[Geometry, ...]) -> Array:
            tensors = np.array([response_tensor(site).ravel() for site in sites])
            return (tensors @ plus * ((1 + cosine**2) / 2)) ** 2 + (tensors @ cross * cosine) ** 2

        each = [powers(sites) for sites in groups]
        self._by_curve = np.array([q.sum(axis=0) / sum(map(efficiency, g)) for q, g in zip(each, groups, strict=True)])
        self._measures = {"number": 1.0, "energy": energy_factor(cosine), "power": each[0][0]}
        self.factor, self.survivors = lru_cache(512)(self._factor), lru_cache(64)(self._survivors)

    def _log_factor(self, shares: tuple[float, ...]) -> Array:
        return np.maximum(np.log(np.array(shares) @ self._by_curve) / 2, LOG_SMALLEST)

    def _factor(self, shares: tuple[float, ...], measure: Measure, step: float) -> Histogram:
        """The shares of a measure by N."""
        weights = self.weight * self._measures[measure]
        return deposit(self._log_factor(shares), weights / weights.sum(), step)

    def _survivors(self, shares: tuple[float, ...], measure: Measure, step: float) -> Survivors:
        """For amplitudes that go as the square root of a measure."""
        position = 0.5 - self._log_factor(shares) / step
        column, right = locate(np.maximum(np.log(self._measures[measure]) / 2, LOG_SMALLEST), step)
        row = np.floor(position).astype(np.intp)
        quiet, start = int(row.min()) - 1, int(column.min())
        rows, columns = int(row.max()) - quiet + 1, int(column.max()) - start + 2
        # A point of the lattice stands for half a step on either side, so an orientation hides a part of its last one.
        index, last = (row - quiet) * columns + column - start, position - row
        ends = sum(
            np.bincount(index + offset, self.weight * part * share, rows * columns)
            for offset, part, share in (
                (0, last, 1 - right),
                (1, last, right),
                (-columns, 1 - last, 1 - right),
                (1 - columns, 1 - last, right),
            )
        )
        weights = np.zeros((rows, rows + columns))
        for k, hidden in enumerate(np.cumsum(np.reshape(ends, (rows, columns))[::-1], axis=0)[::-1]):
            weights[k, k : k + columns] = hidden
        return Survivors(quiet, quiet + start, weights[:, : np.flatnonzero(weights.any(axis=0))[-1] + 1])


@lru_cache(4)
def network_orientations(groups: tuple[tuple[Geometry, ...], ...]) -> Orientations:
    return Orientations(groups)


@cache
def single_orientations(convention: str) -> Orientations:
    return Orientations(((UPRIGHT,),), polarised=convention != "printed")
