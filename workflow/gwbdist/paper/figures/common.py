"""What the figures' tables share."""

from typing import Any

from gwbdist.arrays import Array, Table
from gwbdist.statistics.distribution import ModeDistribution
from gwbdist.statistics.distribution import amplitudes as amplitudes

Curves = tuple[Table, dict[str, Any]]


def density(distribution: ModeDistribution, h: Array, unit: float) -> Array:
    """P(x) = h_c P(h) (Eq. II.26)."""
    return distribution.pdf(h) * unit
