"""Mass distributions on cells much finer than the grid's nodes, and their transfer to the nodes."""

import math
from collections.abc import Callable

import numpy as np

from gwbdist.arrays import Array
from gwbdist.populations.grid import MassNodes


def mass_cells(low: float, high: float, size: int) -> tuple[Array, Array]:
    """The edges and centres, in M☉, of cells that are even in ln m."""
    edges = low * np.exp(np.arange(size + 1) * (math.log(high / low) / size))
    edges[-1] = high
    return edges, np.sqrt(edges[1:] * edges[:-1])


def power_law(edges: Array, slope: float, high: float = np.inf) -> Array:
    """The probability of each cell under a density m^slope that ends at `high`."""
    x = np.log(np.minimum(edges, high) / edges[0])
    cells = np.diff(x)
    if slope != -1:
        cells = np.exp((slope + 1) * x[:-1]) * np.expm1((slope + 1) * cells) / (slope + 1)
    return cells / cells.sum()


def peak(edges: Array, centre: float, width: float) -> Array:
    """The probability of each cell under a normal density that is cut off at the outer edges."""
    above = np.array(list(map(math.erfc, ((edges - centre) / (width * math.sqrt(2))).tolist())))
    return -np.diff(above) / (above[0] - above[-1])


def taper(excess: Array, width: float) -> Array:
    """S = 1/(1 + exp(δ/x + δ/(x − δ))), which rises from 0 to 1 as x = m − mmin goes from 0 to δ."""
    result, rising = (excess > 0).astype(float), (excess > 0) & (excess < width)
    x = excess[rising]
    result[rising] = np.exp(-np.logaddexp(0, width / x + width / (x - width)))
    return result


def _folded(nodes: MassNodes, square: Array, excess: Array) -> Array:
    """Weights by pair, from weights by (node, node) and the variance that sharing has added along the first axis."""
    # With the two masses in either order, the edge m1 = m2 lies inside the square.
    square = nodes.narrowed((square + square.T) / 2, excess.T / 2)
    return nodes.fold(nodes.narrowed(square.T, excess.T / 2))


def pair_weights(nodes: MassNodes, mass: Array, joint: Callable[[Array], Array]) -> Array:
    """Weights by pair of nodes, which keep the mean and the variance of each m^(5/6) as `MassNodes.deposit` does.

    `joint` multiplies a matrix, from the left, by the weights by (primary's cell, companion's cell).
    """
    below, share = nodes.locate(mass)
    shares, rows = np.zeros((mass.size, nodes.mass.size)), np.arange(mass.size)
    shares[rows, below], shares[rows, below + 1] = 1 - share, share
    widening = shares * nodes.added_variance(below, share)[:, None]
    plain = joint(shares)
    return _folded(nodes, shares.T @ plain, widening.T @ plain + (shares.T @ joint(widening)).T)


def _heavier_first(first: Array, second: Array) -> Array:
    """Σ first × second by (node, node), over the pairs of cells in which the first is the heavier. Ties count half.

    Both go by (lower or upper node, gap between nodes, cell in the gap). Away from the diagonal the sum is a product.
    """
    (low_1, up_1), (low_2, up_2) = first.sum(axis=2), second.sum(axis=2)
    same_gap = np.einsum("agc,bgc->abg", first, np.cumsum(second, axis=2) - second / 2)
    # By node: what it gets from the gap above it, and from the gap below it.
    above_1, above_2, both_low = (np.append(part, 0.0) for part in (low_1, low_2, same_gap[0, 0]))
    below_1, below_2, both_up = (np.append(0.0, part) for part in (up_1, up_2, same_gap[1, 1]))
    square, k = np.tril(np.outer(above_1 + below_1, above_2 + below_2), -2), np.arange(above_1.size)
    square[k[1:], k[:-1]] = above_1[1:] * (low_2 + below_2[:-1]) + up_1 * below_2[:-1] + same_gap[1, 0]
    square[k, k] = both_low + both_up + above_1 * below_2
    square[k[:-1], k[1:]] = same_gap[0, 1]
    return square


def companion_weights(nodes: MassNodes, mass: Array, primary: Array, secondary: Array) -> Array:
    """As `pair_weights`, for m1 from `primary` and m2 from the part of `secondary` below m1, but far cheaper."""
    # A primary's companions lie in all lighter cells, and in half of its own.
    total = np.cumsum(secondary) - secondary / 2
    scale = np.divide(primary, total, out=np.zeros(mass.size), where=total > 1e-250)
    gap, share = nodes.locate(mass)
    place = np.arange(mass.size) - np.searchsorted(gap, gap)
    variance = nodes.added_variance(gap, share)

    def by_gap(weight: Array) -> Array:
        cells = np.zeros((2, nodes.mass.size - 1, place.max() + 1))
        cells[0, gap, place], cells[1, gap, place] = weight * (1 - share), weight * share
        return cells

    first, second = by_gap(scale), by_gap(secondary)
    excess = _heavier_first(by_gap(scale * variance), second) + _heavier_first(first, by_gap(secondary * variance)).T
    return _folded(nodes, _heavier_first(first, second), excess)
