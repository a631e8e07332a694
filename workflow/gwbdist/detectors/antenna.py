"""The distribution of the antenna factor |Q| (Eq. III.5) over the sky, the inclination and the polarisation angle."""

from functools import cache, lru_cache
from typing import Any

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.detector import Geometry
from gwbdist.detectors.sites import efficiency
from gwbdist.statistics.lattice import Histogram, add, deposit

#: On a grid of angles, smaller factors are gathered here: about one source in 1e7.
_LOG_SMALLEST = -9.0
#: For ψ = 0, few points of that grid fall in this range of ln|Q|, so there the density is integrated directly.
_FAINT = (-12.0, -2.5)


def antenna_patterns(cos_theta: Any, phi: Any, psi: Any = 0.0) -> tuple[Array, Array]:
    """F+ and F× of an interferometer with arms along x and y. The paper's are those at ψ = 0."""
    plus, cross = (1 + cos_theta**2) / 2 * np.cos(2 * phi), cos_theta * np.sin(2 * phi)
    return plus * np.cos(2 * psi) - cross * np.sin(2 * psi), plus * np.sin(2 * psi) + cross * np.cos(2 * psi)


def antenna_factor(plus: Any, cross: Any, cos_inclination: Any) -> Array:
    """|Q| of Eq. III.5."""
    return np.sqrt((plus * (1 + cos_inclination**2) / 2) ** 2 + (cross * cos_inclination) ** 2)


def energy_factor(cos_inclination: Any) -> Array:
    """The energy flux at an inclination, over its mean."""
    return (((1 + cos_inclination**2) / 2) ** 2 + cos_inclination**2) * 5 / 4


def _cosines(size: int) -> tuple[Array, Array]:
    """Cosines, dense where |Q| nears 1 and where it nears 0, with weights for an isotropic direction."""
    u = (np.arange(size) + 0.5) / size
    weight = np.sin(np.pi * u)
    return np.sin(np.pi * u / 2) ** 2, weight / weight.sum()


def _azimuths(size: int) -> tuple[Array, Array]:
    """Angles up to π/4, dense at that end, where |Q| nears 0, with weights for a uniform angle."""
    u = np.pi / 2 * (np.arange(size) + 0.5) / size
    return np.pi / 4 * np.sin(u), np.cos(u) / np.cos(u).sum()


def _histogram(factor: Array, weights: Array, step: float) -> Histogram:
    return deposit(np.maximum(np.log(factor), _LOG_SMALLEST), np.broadcast_to(weights, factor.shape), step)


def _faint_density(q: Array, by_energy: bool = False) -> Array:
    """The probability per unit ln|Q| at |Q| = q < 1/4, for ψ = 0.

    With x = cos θ and y = cos ι, Q² = a² cos²2φ + b² sin²2φ, where a = (1+x²)(1+y²)/4 and b = xy. That is an arcsine
    law in φ, and b = q sin t removes its singularity.
    """
    root, weight = np.polynomial.legendre.leggauss(16)
    root, weight, q = (root + 1) / 2, weight / 2, q[:, None]

    def over_inclination(x: Array, t_max: Any) -> Array:
        y = (q / x)[..., None] * np.sin(np.multiply.outer(t_max, root))
        a = (1 + x[..., None] ** 2) * (1 + y**2) / 4
        return q / x * t_max * ((energy_factor(y) if by_energy else 1) * (a**2 - q[..., None] ** 2) ** -0.5 @ weight)

    angle, x = np.pi / 2 * root, q**root
    below = over_inclination(q * np.sin(angle), angle) * q * np.cos(angle) * np.pi / 2
    above = over_inclination(x, np.pi / 2) * x * -np.log(q)
    return 2 / np.pi * q[:, 0] * ((below + above) @ weight)


def _pulsar_sky(step: float) -> Histogram:
    """|1 − exp(iφ)| (1 − cos θ)/2: the Earth's and the pulsar's terms, with a uniform phase between them."""
    edges = np.exp(np.arange(0, _FAINT[0], -step / 8))
    uniform, share = (edges[1:] + edges[:-1]) / 2, -np.diff(edges)
    return deposit(np.log(2 * np.sin(np.pi / 2 * uniform)), share, step).times(deposit(np.log(uniform), share, step))


@cache
def energy_distribution(step: float) -> Histogram:
    """Probabilities of the square root of `energy_factor`."""
    cosine, weight = _cosines(round(30 / step))
    return _histogram(np.sqrt(energy_factor(cosine)), weight, step)


@cache
def antenna_distribution(convention: str, step: float, by_energy: bool = False) -> Histogram:
    """Probabilities of |Q| on the lattice: `printed` has ψ = 0, and `polarised` and `pulsar` a uniform ψ.

    `by_energy` gives the shares of the sources' energy in the place of probabilities.
    """
    if convention != "printed":
        # With a uniform ψ, |Q| is the product of √(F+² + F×²) and an independent factor of ι and ψ.
        cosine, weight = _cosines(round(3 / step))
        angle, share = (part[:, None] for part in _azimuths(round(2 / step)))
        factor = antenna_factor(np.cos(2 * angle), np.sin(2 * angle), cosine)
        orientation = _histogram(factor, weight * share * (energy_factor(cosine) if by_energy else 1), step)
        if convention == "pulsar":
            whole, lowest = _pulsar_sky(step).times(orientation), int(_FAINT[0] / step)
            return Histogram(lowest, whole.between(lowest, whole.stop))
        return _histogram(np.hypot(*antenna_patterns(cosine, angle)), weight * share, step).times(orientation)
    (sky_cosine, sky_weight), (cosine, weight) = _cosines(round(0.5 / step)), _cosines(round(0.5 / step) - 1)
    weight = weight * energy_factor(cosine) if by_energy else weight
    angle, share = (part[:, None, None] for part in _azimuths(round(0.3 / step)))
    log_factor = np.log(antenna_factor(*antenna_patterns(sky_cosine[:, None], angle), cosine))
    # Points on a grid of three angles would fall unevenly on the lattice, so each is spread over its range in φ.
    width = np.maximum(-np.gradient(log_factor, axis=0, edge_order=2), step / 10)
    centre = np.maximum(log_factor - width**2 / 12, _LOG_SMALLEST)  # this shift keeps ⟨Q²⟩
    height = sky_weight[:, None] * weight * share * step / width
    rises = add([deposit(centre + width / 2, height, step), deposit(centre - width / 2, -height, step)])
    weights = np.cumsum(rises.weights[::-1])[::-1] - rises.weights / 2
    lowest, join = (int(limit / step) for limit in _FAINT)
    faint = _faint_density(np.exp(step * np.arange(lowest, join)), by_energy) * step
    # The two quadratures add up to 1 within 3e-5. Rescaling them would move that error into ⟨Q²⟩.
    return Histogram(lowest, np.append(faint, Histogram(rises.start, weights).between(join, rises.stop)))


@lru_cache(16)
def first_antenna(site: Geometry, step: float) -> Histogram:
    """The distribution of |Q| at one site: that of an L, times the sine of the angle between its arms."""
    upright = antenna_distribution("polarised", step)
    return deposit(upright.log_amplitude(step) + np.log(efficiency(site)) / 2, upright.weights, step)
