"""From weighted samples to the grid's pairs of masses, and to knots in redshift."""

from collections.abc import Callable

import numpy as np

from gwbdist.arrays import Array
from gwbdist.populations.cosmology import Cosmology
from gwbdist.populations.grid import MassNodes

_KNOT_STEP = 0.025


def bin_pairs(nodes: MassNodes, m1: Array, m2: Array, weight: Array, row: Array | int = 0, rows: int = 1) -> Array:
    """Weights by row and pair of masses. A sample is shared between the rows next to its fractional `row`."""
    below = np.minimum(np.asarray(row).astype(np.intp), max(rows - 2, 0))
    parts = (
        [(below, weight)] if rows == 1 else [(below, weight * (1 + below - row)), (below + 1, weight * (row - below))]
    )
    (first, first_share), (second, second_share) = nodes.locate(m1), nodes.locate(m2)
    table = np.zeros(rows * nodes.m1.size)
    for i, a in ((first, 1 - first_share), (first + 1, first_share)):
        for j, b in ((second, 1 - second_share), (second + 1, second_share)):
            heavier = np.maximum(i, j)
            pair = heavier * (heavier + 1) // 2 + np.minimum(i, j)
            for index, part in parts:
                table += np.bincount(index * nodes.m1.size + pair, part * a * b, table.size)
    return table.reshape(rows, -1)


def redshift_knots(z: Array, first: float, refinement: int) -> Array:
    """Redshifts of samples from `first` on, about evenly spaced in ln(1+z) where the samples are dense enough."""
    ordered = np.sort(z)
    low, high = np.log1p([first, ordered[-1]])
    targets = np.expm1(np.linspace(low, high, int((high - low) / _KNOT_STEP * refinement) + 2)[1:-1])
    return np.unique([first, *ordered[np.searchsorted(ordered, targets)], ordered[-1]])


def volume_elements(edges: Array, cosmology: Cosmology) -> tuple[Array, Array]:
    """Quadrature nodes in z between each two edges, by row, and their dV/(1+z) in m³."""
    nodes, weights = np.polynomial.legendre.leggauss(16)
    width = np.diff(edges)[:, None]
    z = edges[:-1, None] + width * (1 + nodes) / 2
    return z, cosmology.volume_per_redshift(z) / (1 + z) * width * weights / 2


def hat_volumes(knots: Array, cosmology: Cosmology, weight: Callable[[Array], Array] = np.ones_like) -> Array:
    """∫ weight(z) hat(z) dV/(1+z) in m³ for the hat function on each knot, between the first knot and the last."""
    z, volume = volume_elements(knots, cosmology)
    volume = volume * weight(z)
    rising = (volume * (z - knots[:-1, None]) / np.diff(knots)[:, None]).sum(axis=1)
    return np.append(0.0, rising) + np.append(volume.sum(axis=1) - rising, 0.0)


def rate_error(at: float, z: Array, weight: Array, knots: Array, volumes: Array) -> float:
    """The relative sampling error of the binned rate at one redshift."""
    position = np.interp(at, knots, np.arange(knots.size))
    influence = np.maximum(1 - np.abs(np.arange(knots.size) - position), 0) / volumes
    terms = weight / weight.max() * np.interp(z, knots, influence / influence.max(), left=0.0)
    return float(np.sqrt(terms @ terms) / terms.sum())
