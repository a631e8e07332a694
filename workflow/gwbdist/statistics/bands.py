"""Split the counts into smooth bands of amplitude, and project each on one axis of the complex plane.

A source of amplitude A and random phase adds a = A cos θ to Re h. After this projection,
Σ [J0(qA) − 1] = Σ [cos(qa) − 1], which is a Fourier sum, for complex q too. Powers add on a line already, so their
bands need no projection.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from gwbdist.arrays import Array
from gwbdist.statistics.counts import Counts

#: The width of a band and the softness of its edges, in ln A.
WIDTH, SOFTNESS = 0.75, 0.1
_FLANK = 8 * SOFTNESS
#: How far, in ln a, projections are followed below their source, and nodes are kept below their band.
_DEPTH, _KEPT = 10.0, 13.0
#: With this many brighter sources, no fainter one is ever the brightest.
_CROWD = 100.0
#: A sum of powers has a lower tail too, in which that does happen; exp(−this) is below floating point.
_POWER_CROWD = 750.0
#: For powers, the nodes this far in ln a below a band's top give way to two for each block of this width.
_POWER_KEPT, _POWER_BLOCK = 7.0, 0.25
#: A power-law tail is followed this far, in ln A, past the table and the rms.
TAIL_REACH = 20.0


@dataclass(frozen=True)
class Band:
    """One band, and all that is fainter, as numbers of sources at the projected amplitudes `nodes`."""

    nodes: Array
    own: Array
    fainter: Array
    #: Sources in this band, in brighter bands and in all bands.
    count: float
    brighter: float
    total: float
    #: The largest |q| that the nodes resolve.
    q_limit: float


def _projection_kernel(step: float) -> tuple[Array, int]:
    """Weights that spread one source over the nodes, by rising ln(a/A), and how many of them lie above A.

    Near a = A the arcsine density is singular, so it is integrated against 12-point Lagrange polynomials.
    """
    half, exact = 6, 80

    def density(t: Array) -> Array:
        return 2 / np.pi / np.sqrt(np.expm1(2 * t))

    root, weight = np.polynomial.legendre.leggauss(16)
    root, weight = (root + 1) / 2, weight / 2
    cell = np.arange(exact + half)[:, None]
    fraction = np.where(cell == 0, root**2, root)
    mass = density((cell + fraction) * step) * step * np.where(cell == 0, 2 * root * weight, weight)
    stencil = np.arange(1 - half, half + 1)
    kernel = np.zeros(int(_DEPTH / step) + half)
    for node in stencil:
        others = stencil[stencil != node]
        lagrange = np.prod((fraction[..., None] - others) / (node - others), axis=-1)
        kernel[cell[:, 0] + node + half - 1] += (mass * lagrange).sum(axis=1)
    kernel[exact + half - 1 :] = density(np.arange(exact, kernel.size - half + 1) * step) * step
    kernel[-1] /= -np.expm1(-3 * step)  # the last node takes the variance of all beyond it
    return kernel[::-1], half - 1


def _share(x: Array, low: float, high: float) -> Array:
    """The band's share of the sources at ln A = x. The shares of all bands add up to 1."""
    rise, fall = (x - low) / SOFTNESS, (x - high) / SOFTNESS
    return np.where(rise + np.maximum(fall, -1e6) < 0, ndtr(rise) - ndtr(fall), ndtr(-fall) - ndtr(-rise))


def members(
    x: Array, number: Array, crowd: float, lowest: float = -np.inf
) -> Iterator[tuple[int, Array, float, float, float]]:
    """Each band's first node and its sources from there on, then the numbers in it, in brighter bands and in all."""
    edges = np.arange(x[-1] - WIDTH, x[0] + WIDTH / 2, -WIDTH)[::-1]
    above = np.cumsum(number[::-1])[::-1]
    edges = edges[(above[np.searchsorted(x, edges)] < crowd) & (edges > lowest)]
    limits = np.concatenate([[-np.inf], edges, [np.inf]])
    starts, stops = np.searchsorted(x, limits[:-1] - _FLANK), np.searchsorted(x, limits[1:] + _FLANK)
    parts = [
        number[start:stop] * _share(x[start:stop], low, high)
        for start, stop, low, high in zip(starts, stops, limits[:-1], limits[1:], strict=True)
    ]
    sizes = np.array([member.sum() for member in parts])
    brighter = np.concatenate([np.cumsum(sizes[::-1])[::-1][1:], [0.0]])
    for start, member, size, rest in zip(starts, parts, sizes, brighter, strict=True):
        if size > 0:
            yield start, member[: np.flatnonzero(member)[-1] + 1], float(size), float(rest), float(sizes.sum())


def bands(counts: Counts, log_unit: float, refinement: int, variance: float = 0.0) -> Iterator[Band]:
    """Yield the bands from faint to bright, with amplitudes in units of exp(`log_unit`).

    Noise of this `variance` in Re h hides how the sources well below it are spread, so they make one band.
    """
    log_end = max(counts.log_max, log_unit) + TAIL_REACH
    x, number = counts.rings(counts.spacing / refinement, log_end)
    step, x = (x[-1] - x[0]) / (x.size - 1), x - log_unit
    kernel, overhang = _projection_kernel(step)
    padding = kernel.size - 1 - overhang
    nodes = np.exp(x[0] + step * np.arange(-padding, x.size + overhang))

    fainter = np.zeros(nodes.size)
    lowest = np.log(variance) / 2 - 2 * WIDTH if variance else -np.inf
    for start, member, size, rest, total in members(x, number, _CROWD, lowest):
        own = np.zeros(start + member.size + kernel.size - 1)
        own[start:] = np.convolve(member, kernel)
        first = max(own.size - int(_KEPT / step), 0)
        yield Band(
            nodes=nodes[first : own.size],
            own=_lump(own, nodes, first),
            fainter=_lump(fainter[: own.size], nodes, first),
            count=size,
            brighter=rest,
            total=total,
            q_limit=3 / (step * nodes[own.size - 1]),
        )
        fainter[: own.size] += own


def _lump(number: Array, nodes: Array, first: int) -> Array:
    """Drop the nodes below `first`, and give their variance to it: no q in reach can tell the difference."""
    kept = number[first:].copy()
    kept[0] += number[:first] @ (nodes[:first] / nodes[first]) ** 2
    return kept


def power_bands(counts: Counts, log_unit: float, refinement: int) -> Iterator[Band]:
    """As `bands`, for sources that each add their own power a to a sum."""
    x, number = counts.rings(counts.spacing / refinement, max(counts.log_max, log_unit) + TAIL_REACH)
    step, x = (x[-1] - x[0]) / (x.size - 1), x - log_unit
    nodes, block = np.exp(x), int(_POWER_BLOCK / step)
    pair_nodes, pairs = _gauss_pairs(nodes, number, block)
    fainter = np.zeros(nodes.size)
    for start, member, size, rest, total in members(x, number, _POWER_CROWD):
        stop = start + member.size
        blocks = max(min(start, stop - int(_POWER_KEPT / step)), 0) // block
        first = blocks * block
        yield Band(
            nodes=np.concatenate([pair_nodes[: 2 * blocks], nodes[first:stop]]),
            own=np.concatenate([np.zeros(2 * blocks + start - first), member]),
            fainter=np.concatenate([pairs[: 2 * blocks], fainter[first:stop]]),
            count=size,
            brighter=rest,
            total=total,
            q_limit=3 / (step * nodes[stop - 1]),
        )
        fainter[start:stop] += member


def _gauss_pairs(nodes: Array, number: Array, block: int) -> tuple[Array, Array]:
    """Two nodes and weights for each whole block of nodes, which keep its moments up to the third."""
    a, n = (values[: values.size // block * block].reshape(-1, block) for values in (nodes, number))
    total = n.sum(axis=1, keepdims=True)
    share = np.divide(n, total, out=np.full(n.shape, 1 / block), where=total > 0)
    mean = (share * a).sum(axis=1, keepdims=True)
    offset = a / mean - 1
    variance = np.maximum((share * offset**2).sum(axis=1, keepdims=True), 1e-20)
    half = (share * offset**3).sum(axis=1, keepdims=True) / variance / 2
    roots = half + np.sqrt(half**2 + variance) * [-1, 1]
    weights = total * np.abs(roots[:, ::-1]) / np.diff(roots)
    return (mean * (1 + roots)).ravel(), weights.ravel()
