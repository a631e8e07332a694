"""Interferometers on the Earth: their response tensors, their positions and the overlap of two."""

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.detector import SITES, Geometry
from gwbdist.constants import C

#: Arms along x and y, as `antenna.antenna_patterns` has them.
UPRIGHT: Geometry = (90.0, 0.0, 180.0, 90.0, 0.0, 0.0)
#: The radii of the WGS 84 ellipsoid, and the sites' heights above it (from LALSuite), in m.
_EQUATORIAL, _POLAR = 6_378_137.0, 6_356_752.314
_ELEVATIONS = {"H1": 142.554, "L1": -6.574, "V1": 51.884, "K1": 414.181, "E1": 51.884, "E2": 59.735, "E3": 59.727}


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


def site_name(geometry: Geometry) -> str | None:
    """The name of a built-in site, or None for any other."""
    return next((name for name, known in SITES.items() if known == geometry), None)


def position(geometry: Geometry) -> Array:
    """The vertex, in light seconds from the Earth's centre. A site that is not built in lies on the ellipsoid."""
    latitude, longitude = np.radians(geometry[:2])
    height = _ELEVATIONS.get(site_name(geometry) or "", 0.0)
    normal = _EQUATORIAL**2 / np.hypot(_EQUATORIAL * np.cos(latitude), _POLAR * np.sin(latitude))
    from_axis = (normal + height) * np.cos(latitude)
    above_equator = (normal * (_POLAR / _EQUATORIAL) ** 2 + height) * np.sin(latitude)
    return np.array([from_axis * np.cos(longitude), from_axis * np.sin(longitude), above_equator]) / C


def overlap(first: Geometry, second: Geometry, frequency: Array) -> Array:
    """The overlap reduction function γ at frequencies in Hz (Allen and Romano 1999, PRD 59, 102001)."""
    from scipy.special import spherical_jn

    a, b, baseline = response_tensor(first), response_tensor(second), position(first) - position(second)
    delay = float(np.linalg.norm(baseline))
    s = baseline / (delay or 1.0)
    whole, mixed, along = (a * b).sum(), (a @ s) @ (b @ s), (s @ a @ s) * (s @ b @ s)
    # In j0, j2 and j4, their three terms have no cancellation at low frequencies.
    j0, j2, j4 = (spherical_jn(order, 2 * np.pi * frequency * delay) for order in (0, 2, 4))
    return 2 * whole * j0 + 20 / 7 * (3 * mixed - whole) * j2 + (whole / 7 - 10 / 7 * mixed + 5 / 2 * along) * j4
