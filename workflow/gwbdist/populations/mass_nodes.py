"""The masses of the population grid, and how a distribution of masses is shared among them."""

import numpy as np

from gwbdist.arrays import Array

#: Mass nodes are this far apart in ln m, or closer where that takes no more than the usual number of them.
MASS_STEP, _FINEST_MASS_STEP, _USUAL_MASSES, _MAX_MASSES = 0.045, 0.02, 80, 120


class MassNodes:
    """The masses of a population grid, for a population class of your own.

    `mass` holds the nodes in M☉, evenly spaced in ln m, and `m1` and `m2` hold all their pairs with m1 ≥ m2.

    Parameters
    ----------
    low, high : float
        The least and the greatest mass in M☉.
    refinement : int
        Multiplies the number of nodes.
    crowding : float
        A value above 1 adds nodes at the low end, which alone reaches the highest frequencies.
    """

    def __init__(self, low: float, high: float, refinement: int, crowding: float = 1.0) -> None:
        span = np.log(max(high / low, 1.001))
        wanted = max(crowding * span / MASS_STEP, min(span / _FINEST_MASS_STEP, _USUAL_MASSES))
        cells = min(int(np.ceil(wanted)), _MAX_MASSES) * refinement
        self.mass = low * np.exp(span * np.linspace(0, 1, cells + 1) ** crowding)
        self.first, self.second = np.tril_indices(cells + 1)
        self.m1, self.m2 = self.mass[self.first], self.mass[self.second]

    def __repr__(self) -> str:
        return f"<MassNodes: {self.mass.size} masses from {self.mass[0]:.3g} to {self.mass[-1]:.3g} Msun>"

    def locate(self, mass: Array) -> tuple[Array, Array]:
        """Place masses between the nodes, so that the mean of m^(5/6), and so the power, is kept.

        Parameters
        ----------
        mass : ndarray
            Masses in M☉.

        Returns
        -------
        below, share : ndarray
            The index of the node below each mass, and the share that goes to the node above.
        """
        position = np.interp(mass ** (5 / 6), self.mass ** (5 / 6), np.arange(self.mass.size))
        below = np.minimum(position.astype(np.intp), self.mass.size - 2)
        return below, position - below

    def deposit(self, mass: Array, weight: Array) -> Array:
        """Share weighted masses among the nodes.

        The sum and the mean of m^(5/6) are kept, and so is its variance where the weights allow.

        Parameters
        ----------
        mass : ndarray
            Masses in M☉.
        weight : ndarray
            The weight of each.

        Returns
        -------
        ndarray
            The weight at each node.
        """
        below, share = self.locate(mass)
        size = self.mass.size

        def shared(values: Array) -> Array:
            return np.bincount(below, values * (1 - share), size) + np.bincount(below + 1, values * share, size)

        return self.narrowed(shared(weight), shared(weight * self.added_variance(below, share)))

    def added_variance(self, below: Array, share: Array) -> Array:
        """The variance in m^(5/6) that a mass gains when it is shared between two nodes.

        Parameters
        ----------
        below, share : ndarray
            As `locate` returns them.

        Returns
        -------
        ndarray
            In M☉^(5/3).
        """
        return share * (1 - share) * np.diff(self.mass ** (5 / 6))[below] ** 2

    def narrowed(self, weights: Array, excess: Array) -> Array:
        """Take an excess of variance out of weights, by moving weight from its neighbours to each inner node.

        Parameters
        ----------
        weights : ndarray
            By node, on the last axis.
        excess : ndarray
            The weighted `added_variance` at each node.

        Returns
        -------
        ndarray
            The new weights.
        """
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
        """Turn weights for two masses in either order into weights for the pairs `m1` and `m2`.

        Parameters
        ----------
        square : ndarray
            Weights by the node of one mass and that of the other, on the last two axes.

        Returns
        -------
        ndarray
            Weights by pair, on the last axis.
        """
        both = square[..., self.first, self.second] + square[..., self.second, self.first]
        return both / (1 + (self.first == self.second))
