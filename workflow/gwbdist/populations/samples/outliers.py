"""Samples that are too important to be smoothed in redshift.

Smoothing keeps a sample's number of mergers, but not its share of Ω_gw, which falls as 1/r². Among many like samples
that only removes the noise of where each happened to fall. One that is far heavier than the rest, as in a catalogue of
supermassive binaries, has no others to stand in for it, and would be counted at the wrong distance.
"""

import numpy as np

from gwbdist.arrays import Array
from gwbdist.populations.cosmology import Cosmology
from gwbdist.populations.grid import MassNodes, MergerRates, interpolate_rows
from gwbdist.populations.samples import binning

#: A sample is an outlier if, at one distance, it would be this many times as loud as the geometric mean of its peers.
_OUTLYING = 20.0
#: Outliers are smoothed like the rest if together they then move Ω_gw by less than the first share, and its
#: noisier end, where only the lighter samples still radiate, by less than the second.
_TOLERANCE, _END_TOLERANCE = 0.1, 0.5
#: Otherwise no one of them may move Ω_gw by more than this share.
_EACH = 0.002
#: A sample's peers are up to this many times heavier, which still radiate at the frequencies where it ends.
_HEAVIER = 3.0
#: The spacing of the knots that hold such samples, in ln((1+z)⁴ − 1). It spans six or more of the grid's shells.
_STEP = 0.3
#: A few samples are at most this many, and at most this share of all.
_FEW, _FEW_SHARE = 10, 0.05


def dimming(z: Array, cosmology: Cosmology) -> Array:
    """What one merger per observer second at z adds to the inspiral's Ω_gw, apart from M_c^(5/3) and constants."""
    return (1 + z) ** (-1 / 3) / cosmology.comoving_distance(z) ** 2


def hat_dimming(knots: Array, cosmology: Cosmology) -> Array:
    """The mean `dimming` of the mergers under the hat function on each knot."""
    weighted = binning.hat_volumes(knots, cosmology, lambda z: dimming(z, cosmology))
    return weighted / binning.hat_volumes(knots, cosmology)


def smoothed_share(strength: Array, own: Array, smoothed: Array, mass: Array) -> Array:
    """How much of each sample may be smoothed, if that changes its `dimming` from `own` to `smoothed`.

    `strength` is its mergers per second times M_c^(5/3), and `mass` is redshifted.
    """
    order = np.argsort(mass)
    strength, own, smoothed, mass = strength[order], own[order], smoothed[order], mass[order]
    last = np.searchsorted(mass, _HEAVIER * mass, side="right") - 1

    def among_peers(values: Array) -> Array:
        return np.cumsum(values)[last]

    log_strength, share = np.log(strength), np.ones(mass.size)
    outlying = log_strength > among_peers(log_strength) / (last + 1) + np.log(_OUTLYING)
    error, reference = outlying * strength * (smoothed - own), among_peers(strength * own)
    if abs(error.sum()) > _TOLERANCE * reference[-1] or (abs(among_peers(error)) > _END_TOLERANCE * reference).any():
        share[order] = _EACH * reference / np.maximum(np.abs(error), _EACH * reference)
    return share


def with_samples(
    rates: MergerRates, nodes: MassNodes, m1: Array, m2: Array, z: Array, per_second: Array, cosmology: Cosmology
) -> MergerRates:
    """`rates` plus samples at their own redshifts. Each keeps its number of mergers and its share of Ω_gw."""
    low, high = np.log(np.expm1(4 * np.log1p([z.min(), rates.redshift[-1]])))
    steps = high - _STEP * np.arange(int((high - low) / _STEP) + 3)[::-1]
    knots = np.append(np.expm1(np.log1p(np.exp(steps[:-1])) / 4), rates.redshift[-1])
    row = np.interp(-dimming(z, cosmology), -hat_dimming(knots, cosmology)[1:], np.arange(1, knots.size))
    own = binning.bin_pairs(nodes, m1, m2, per_second, row, knots.size) / binning.hat_volumes(knots, cosmology)[:, None]
    both = np.union1d(rates.redshift, knots)
    rate = interpolate_rows(both, rates.redshift, rates.rate) + interpolate_rows(both, knots, own)
    return rates._replace(redshift=both, rate=rate)


def few_that_dominate(power: Array) -> Array:
    """The positions of the fewest samples that hold over half of the power; none unless they are few."""
    most = min(_FEW, int(_FEW_SHARE * power.size))
    loudest = np.argpartition(-power, most)[:most]
    loudest = loudest[np.argsort(-power[loudest])]
    enough = np.flatnonzero(np.cumsum(power[loudest]) > power.sum() / 2)
    return loudest[: enough[0] + 1 if enough.size else 0]
