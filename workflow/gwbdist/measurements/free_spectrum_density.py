"""The posterior densities of a free spectrum's bins, by bin and grid point in log10(ρ/s), and their integrals."""

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.ndimage import gaussian_filter1d

from gwbdist.arrays import Array
from gwbdist.inputs.free_spectra import LEAST_DENSITY

#: In dex. A density estimate blurs a prior's edge over `_BLUR` to each side, and its level is read over `_PLATEAU`.
_BLUR, _PLATEAU = 0.12, 0.25
#: How far a plateau may depart from its level, over twice that length.
_ROUGHNESS = 0.35
#: In dex: the grid of a chain's densities, and their widest kernel.
_CHAIN_STEP, _WIDEST_KERNEL = 0.005, 0.05
#: In dex: the cells of the likelihood's integral where the data have structure, and below that.
_FINE, _COARSE = 0.002, 0.05
#: The data have no structure this many dex below the lowest upper limit, where a signal has 0.1% of its power.
_DEPTH = 1.5


def at(grid: Array, density: Array, log10_rho: Array) -> Array:
    """Each bin's density at its own points. Below the grid it keeps its first value, and above it is zero."""
    return np.array([np.interp(x, grid, row, right=0.0) for x, row in zip(log10_rho, density, strict=True)])


def quantiles(grid: Array, density: Array, shares: Array | float) -> Array:
    """Of log10 ρ in each bin."""
    below = cumulative_trapezoid(density, grid, initial=0)
    return np.array([np.interp(np.multiply(shares, row[-1]), row, grid) for row in below])


def from_samples(samples: Array, weights: Array | None) -> tuple[Array, Array]:
    """A grid, and a Gaussian kernel estimate on it for each row of samples. The width is Silverman's, up to a limit."""
    edges = np.arange(samples.min() - 0.5, samples.max() + 0.5, _CHAIN_STEP)
    size = samples.shape[1] if weights is None else weights.sum() ** 2 / (weights**2).sum()
    rows = []
    for row in samples:
        low, high = np.quantile(row, [0.25, 0.75], weights=weights, method="inverted_cdf")
        width = np.clip(0.9 * (high - low) / 1.34 * size**-0.2, _CHAIN_STEP / 2, _WIDEST_KERNEL)
        rows.append(gaussian_filter1d(np.histogram(row, edges, weights=weights, density=True)[0], width / _CHAIN_STEP))
    return (edges[1:] + edges[:-1]) / 2, np.array(rows)


def find_prior_edge(grid: Array, density: Array) -> float | None:
    """The log10 ρ inside the grid at which flat posteriors end together, if they do.

    A real fall of the likelihood has no plateau beside it, and lies elsewhere in each bin.
    """
    below = cumulative_trapezoid(density, grid, initial=0)
    edges = []
    for start, row in zip(quantiles(grid, density, 0.005), below, strict=True):
        masses = np.interp(start + _BLUR + _PLATEAU / 2 * np.arange(5), grid, row)
        level, parts = (masses[2] - masses[0]) / _PLATEAU, np.diff(masses) / (_PLATEAU / 2)
        if (abs(parts - level) < _ROUGHNESS * level).all():
            edge = start + _BLUR - masses[0] / level  # of a sharp step with the same mass
            if abs(edge - start) < _BLUR and np.interp(edge - _BLUR, grid, row) < 0.002 + 0.002 * level:
                edges.append(edge)
    if len(edges) < min(2, len(density)):
        return None
    edge = float(np.median(edges))
    agree = (abs(np.array(edges) - edge) < _BLUR / 2).sum() >= max(len(edges) / 2, min(2, len(density)))
    nothing_below = all(np.interp(edge - _BLUR, grid, row) < 0.01 for row in below)
    return edge if agree and nothing_below and edge > grid[0] + _BLUR / 2 else None


def continued(grid: Array, density: Array, edge: float) -> tuple[Array, Array]:
    """The grid from a prior's edge on, with each density held at its plateau through the edge's blur."""
    start = edge + _BLUR
    level = cell_means(grid, density, np.array([start, start + _PLATEAU]))
    kept = grid > start
    return np.concatenate([[edge, start], grid[kept]]), np.hstack([level, level, density[:, kept]])


def cell_edges(grid: Array, density: Array) -> Array:
    """The cells in log10 ρ over which the likelihood is summed. They span the grid."""
    top = grid[min(np.flatnonzero((density > 1e3 * LEAST_DENSITY).any(axis=0))[-1] + 1, grid.size - 1)]
    low = max(grid[0], quantiles(grid, density, 0.99).min() - _DEPTH)
    parts = np.arange(grid[0], low - _FINE, _COARSE), np.linspace(low, top, int((top - low) / _FINE) + 2), grid[-1:]
    return np.unique(np.concatenate(parts))


def cell_means(grid: Array, density: Array, edges: Array) -> Array:
    """Each bin's mean density in each cell. Every cell is summed alone, so that a tiny density keeps its digits."""
    points = np.union1d(edges, grid[(grid > edges[0]) & (grid < edges[-1])])
    values = at(grid, density, np.broadcast_to(points, (len(density), points.size)))
    areas = (values[:, 1:] + values[:, :-1]) / 2 * np.diff(points)
    return np.add.reduceat(areas, np.searchsorted(points, edges[:-1]), axis=1) / np.diff(edges)


def cell_weights(grid: Array, density: Array, edges: Array) -> Array:
    """What the probability below the first edge, and that in each cell, is multiplied by in a bin's likelihood."""
    return np.hstack([density[:, :1], cell_means(grid, density, edges)])


def log_integral(weights: Array, cdf: Array) -> Array:
    """ln L from `cell_weights`, which may have leading axes, and each bin's cumulative probability at the edges."""
    with np.errstate(divide="ignore"):
        return np.log(np.einsum("...bc,bc->...b", weights, np.maximum(np.diff(cdf, prepend=0.0), 0))).sum(axis=-1)
