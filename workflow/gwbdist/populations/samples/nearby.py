"""The merger rate near z = 0, where samples run out. It sets the h⁻⁴ tail, and any local normalisation."""

from typing import NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.populations.cosmology import Cosmology
from gwbdist.populations.samples.binning import volume_elements

#: The zone ends here if it then still holds `LEAST_SAMPLES`. Merger histories are close to power laws so far.
ZONE_REDSHIFT = 0.5
#: A power law that reaches farther than this biases Ω_gw, and not only the tail.
FARTHEST_ZONE = 0.8
#: With fewer effective samples than this the slope is not fitted, and the rate is flat.
LEAST_SAMPLES = 50
#: A trend in the masses counts from this many standard errors on, and if it moves the tail by this share.
_SIGNIFICANCE, _LEAST_EFFECT = 3.0, 0.05
_STEEPEST_TREND = 100.0
_SLOPES = np.linspace(-10, 10, 401)


def zone_end(z: Array) -> float:
    """The redshift of the last sample in the zone: the nearest tenth, or fewer if those reach past `ZONE_REDSHIFT`."""
    ordered = np.sort(z)
    inside = min(z.size // 10, max(int(np.searchsorted(ordered, ZONE_REDSHIFT)) - 1, 2 * LEAST_SAMPLES))
    return float(min(ordered[inside], ordered[ordered < ordered[-1]][-1]))


class NearbyRate(NamedTuple):
    """Mergers per m³ per s are (1+z)^`slope`/`volume` times the zone's mergers per observer second.

    `x`, which is ln(1+z), and `share` describe the zone's samples.
    """

    slope: float
    volume: float
    fitted: bool
    x: Array
    share: Array

    @property
    def law(self) -> str:
        return f"(1+z)^{self.slope:.1f}" if self.fitted else "a constant"

    def error(self, z: float) -> float:
        """The relative sampling error of the rate at a redshift in the zone, with that of the slope."""
        offset = self.x - self.share @ self.x
        lever = (np.log1p(z) - self.share @ self.x) / (self.share @ offset**2) if self.fitted else 0.0
        return float(np.linalg.norm(self.share * (1 + lever * offset)))


def fit_nearby(z: Array, weight: Array, knots: Array, cosmology: Cosmology) -> NearbyRate:
    """The power law in 1+z that has the number and the mean ln(1+z) of the samples in the zone.

    The zone fades out between the first two knots, as the second knot's hat function takes over.
    """
    inside = z < knots[1]
    x, share = np.log1p(z[inside]), weight[inside] * np.interp(z[inside], knots[:2], [1, 0])
    share /= share.sum()
    nodes, volume = (part.ravel() for part in volume_elements(np.append(0.0, knots[:2]), cosmology))
    volume = volume * np.interp(nodes, knots[:2], [1, 0])
    trials = volume * (1 + nodes) ** _SLOPES[:, None]
    means = trials @ np.log1p(nodes) / trials.sum(axis=1)
    fitted = bool(1 / (share @ share) >= LEAST_SAMPLES and np.ptp(x) > 0 and means[0] < share @ x < means[-1])
    slope = float(np.interp(share @ x, means, _SLOPES)) if fitted else 0.0
    return NearbyRate(slope, float(volume @ (1 + nodes) ** slope), fitted, x, share)


class MassTrend(NamedTuple):
    """Masses in the zone grow as (1+z)^`slope`. The tail is then `effect` times that of the zone's pooled masses."""

    slope: float = 0.0
    effect: float = 1.0


def fit_mass_trend(near: NearbyRate, chirp: Array) -> MassTrend:
    """The power law in 1+z of the mean of M_c^(5/2), to which the tail is proportional; none unless it is clear.

    `chirp` holds the chirp masses of the zone's samples. Once the law is divided out, M_c^(5/2) is uncorrelated with
    ln(1+z). The standard error is the sandwich estimate for that condition.
    """
    from scipy.optimize import brentq

    offset, loudness = near.x - near.share @ near.x, (chirp / chirp.max()) ** 2.5

    def levelled(power: float) -> Array:
        values = loudness * np.exp(-power * offset)
        return values / (near.share @ values)

    def correlation(power: float) -> float:
        return float(near.share @ (offset * levelled(power)))

    if not correlation(-_STEEPEST_TREND) > 0 > correlation(_STEEPEST_TREND):
        return MassTrend()
    power = brentq(correlation, -_STEEPEST_TREND, _STEEPEST_TREND, xtol=1e-9)
    values = levelled(power)
    error = np.linalg.norm(near.share * offset * (values - 1)) / (near.share @ (offset**2 * values))
    effect = float(near.share @ (loudness * np.exp(-power * near.x)) / (near.share @ loudness))
    # Where a few heavy samples carry the mean, the error is itself uncertain, so that of no trend must be beaten too.
    null_error = np.linalg.norm(near.share * offset * (levelled(0.0) - 1))
    clear = abs(power) > _SIGNIFICANCE * error and abs(correlation(0.0)) > _SIGNIFICANCE * null_error
    return MassTrend(power / 2.5, effect) if clear and abs(effect - 1) > _LEAST_EFFECT else MassTrend()
