"""How samples with redshifts are smoothed: pooled in the near zone, binned beyond it, or kept where they are."""

from typing import NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.populations.cosmology import Cosmology
from gwbdist.populations.samples import binning, nearby, outliers


class Zone(NamedTuple):
    """The knots in redshift, the fits below the first ones, and what smoothing does to each sample."""

    knots: Array
    near: nearby.NearbyRate
    trend: nearby.MassTrend
    #: Its mergers per observer second that are smoothed, and those that stay at its own redshift.
    per_second: Array
    apart: Array
    #: In proportion to what it adds to the inspiral's Ω_gw, as it is placed.
    power: Array
    #: The factor by which outliers that had to be smoothed change that Ω_gw.
    bias: float


def _fits(
    z: Array, chirp: Array, per_second: Array, knots: Array, cosmology: Cosmology
) -> tuple[nearby.NearbyRate, nearby.MassTrend, Array]:
    """The zone's laws, and the mean `outliers.dimming` that smoothing gives each sample."""
    near, trend = nearby.fit_nearby(z, per_second, knots, cosmology), nearby.MassTrend()
    inside = z < knots[1]
    if near.fitted and knots[0] <= nearby.FARTHEST_ZONE:
        trend = nearby.fit_mass_trend(near, chirp[inside])
    nodes, volume = (part.ravel() for part in binning.volume_elements(np.append(0.0, knots[:2]), cosmology))
    volume = volume * np.interp(nodes, knots[:2], [1, 0]) * (1 + nodes) ** (near.slope + 5 / 3 * trend.slope)
    pooled = volume @ outliers.dimming(nodes, cosmology) / near.volume * np.exp(-5 / 3 * trend.slope * near.x)
    dimmed = np.interp(z, knots, np.append(0.0, outliers.hat_dimming(knots, cosmology)[1:]))
    dimmed[inside] += pooled * np.interp(z[inside], knots[:2], [1, 0])
    return near, trend, dimmed


def fit_zone(
    z: Array, chirp: Array, total: Array, per_second: Array, cosmology: Cosmology, refinement: int, absolute: bool
) -> Zone:
    """From each sample's chirp mass, total mass and mergers per observer second.

    Outliers stay apart only if the weights are `absolute`. A given rate is set by all the nearby samples.
    """
    knots = binning.redshift_knots(z, nearby.zone_end(z), refinement)
    near, trend, smoothed = _fits(z, chirp, per_second, knots, cosmology)
    strength, own = per_second * chirp ** (5 / 3), outliers.dimming(z, cosmology)
    share = outliers.smoothed_share(strength, own, smoothed, (1 + z) * total)
    if not absolute:
        bias = strength @ smoothed / (strength @ (own + share * (smoothed - own)))
        return Zone(knots, near, trend, per_second, np.zeros(z.size), strength * smoothed, bias)
    if (share < 1).any():
        near, trend, smoothed = _fits(z, chirp, per_second * share, knots, cosmology)
    power = strength * (own + share * (smoothed - own))
    return Zone(knots, near, trend, per_second * share, per_second * (1 - share), power, 1.0)
