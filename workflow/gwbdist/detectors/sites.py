"""The response tensors of interferometers on the Earth."""

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.detector import Geometry

#: Arms along x and y, as `antenna.antenna_patterns` has them.
UPRIGHT: Geometry = (90.0, 0.0, 180.0, 90.0, 0.0, 0.0)


def response_tensor(geometry: Geometry) -> Array:
    """(x x − y y)/2 for arms along x and y, in coordinates that are fixed to the Earth."""
    latitude, longitude, *angles = np.radians(geometry)
    up = np.array([np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)])
    east = np.array([-np.sin(longitude), np.cos(longitude), 0.0])
    x, y = (
        np.cos(altitude) * (np.sin(azimuth) * east + np.cos(azimuth) * np.cross(up, east)) + np.sin(altitude) * up
        for azimuth, altitude in zip(angles[:2], angles[2:], strict=True)
    )
    return (np.outer(x, x) - np.outer(y, y)) / 2


def efficiency(geometry: Geometry) -> float:
    """The power that it sees, over that of an L: sin² of the angle between its arms."""
    return float(2 * (response_tensor(geometry) ** 2).sum())
