"""The masses of the population grid, and how a distribution of masses is shared among them."""

from typing import Any

import numpy as np

from gwbdist.arrays import Array

#: Mass nodes are this far apart in ln m, or closer where that takes no more than the usual number of them.
MASS_STEP, _FINEST_MASS_STEP, _USUAL_MASSES, _MAX_MASSES = 0.045, 0.02, 80, 120


class MassNodes:
    """Masses in M☉, even in ln m, and all their pairs with m1 ≥ m2.

    A `crowding` above 1 adds nodes at the low end, which alone reaches the highest frequencies.
    """

    def __init__(self, low: float, high: float, refinement: int, crowding: float = 1.0) -> None:
        span = np.log(max(high / low, 1.001))
        wanted = max(crowding * span / MASS_STEP, min(span / _FINEST_MASS_STEP, _USUAL_MASSES))
        cells = min(int(np.ceil(wanted)), _MAX_MASSES) * refinement
        self.mass = low * np.exp(span * np.linspace(0, 1, cells + 1) ** crowding)
        self.first, self.second = np.tril_indices(cells + 1)
        self.m1, self.m2 = self.mass[self.first], self.mass[self.second]

    def locate(self, mass: Array) -> tuple[Any, Array]:
        """The node below each mass, and the share for the node above that keeps m^(5/6), and so the power."""
        position = np.interp(mass ** (5 / 6), self.mass ** (5 / 6), np.arange(self.mass.size))
        below = np.minimum(position.astype(np.intp), self.mass.size - 2)
        return below, position - below

    def deposit(self, mass: Array, weight: Array) -> Array:
        """Weights at the nodes, with the sum and the mean of m^(5/6) kept, and its variance where the weights allow."""
        below, share = self.locate(mass)
        size = self.mass.size

        def shared(values: Array) -> Array:
            return np.bincount(below, values * (1 - share), size) + np.bincount(below + 1, values * share, size)

        return self.narrowed(shared(weight), shared(weight * self.added_variance(below, share)))

    def added_variance(self, below: Any, share: Array) -> Array:
        """The variance in m^(5/6) that each located mass gains when it is shared between its two nodes."""
        return share * (1 - share) * np.diff(self.mass ** (5 / 6))[below] ** 2

    def narrowed(self, weights: Array, excess: Array) -> Array:
        """Take the `excess` variance out of weights by node, on the last axis: inner nodes draw on their neighbours."""
        if self.mass.size == 2:
            return weights
        gap = np.diff(self.mass ** (5 / 6))
        left, right = 1 / (gap[:-1] * (gap[:-1] + gap[1:])), 1 / (gap[1:] * (gap[:-1] + gap[1:]))
        wanted, result = excess[..., 1:-1].copy(), weights.copy()
        wanted[..., 0] += excess[..., 0]
        wanted[..., -1] += excess[..., -1]
        drawn = np.minimum(wanted, 0.49 * np.minimum(weights[..., :-2] / left, weights[..., 2:] / right))
        result[..., :-2] -= drawn * left
        result[..., 2:] -= drawn * right
        result[..., 1:-1] += drawn * (left + right)
        return result

    def fold(self, square: Array) -> Array:
        """Weights by pair, from weights by (either mass, the other mass) on the last two axes."""
        both = square[..., self.first, self.second] + square[..., self.second, self.first]
        return both / (1 + (self.first == self.second))
