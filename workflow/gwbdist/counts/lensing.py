"""Lensing by singular isothermal spheres (Appendix D)."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from scipy.special import erfc, erfcx

from gwbdist.arrays import Array
from gwbdist.config.scenario import CosmologyConfig
from gwbdist.constants import GM_SUN, C
from gwbdist.populations.cosmology import Cosmology, load_cosmology
from gwbdist.populations.halos import halo_abundance
from gwbdist.statistics.lattice import Histogram

_MAX_REDSHIFT = 50.0


def einstein_angle(mass: Any, hubble: Any) -> Array:
    """θ_E in rad for a halo (200c, in M☉) when H(z) is `hubble` in 1/s, before the factor d_ls/d_s (Eqs. D.2, D.4)."""
    radius = np.cbrt(GM_SUN * mass / (100 * hubble**2))
    return 2 * np.pi * GM_SUN * mass / (radius * C**2)


@dataclass(frozen=True, eq=False)
class OpticalDepth:
    """g(z) of τ(>μ, z) = f_SIS(μ) g(z), tabulated at rising redshifts."""

    redshift: Array
    depth: Array

    def __repr__(self) -> str:
        return f"<OpticalDepth: g(1) = {self(1.0):.3g}, tabulated to z = {self.redshift[-1]:.3g}>"

    def __call__(self, z: Any) -> Array:
        """g at any redshift. It tends to a constant times ln³(1+z) nearby."""
        nodes = np.log1p(self.redshift)
        return np.log1p(z) ** 3 * np.exp(np.interp(np.log1p(z), nodes, np.log(self.depth / nodes**3)))


@cache
def optical_depth(config: CosmologyConfig, lens_mass_range: tuple[float, float], refinement: int = 1) -> OpticalDepth:
    """Integrate the haloes' cross-sections along the line of sight (Eq. D.6)."""
    cosmology: Cosmology = load_cosmology(config)
    nodes = np.linspace(0, np.log1p(_MAX_REDSHIFT), 100 * refinement)
    mass, abundance = halo_abundance(config, lens_mass_range, np.expm1(nodes), 200 * refinement)
    strength = (abundance * einstein_angle(mass, cosmology.hubble(np.expm1(nodes))[:, None]) ** 2).sum(axis=1)

    source = np.linspace(1e-3, nodes[-1], 200 * refinement)[:, None]
    root, weight = np.polynomial.legendre.leggauss(64 * refinement)
    lens = source * (root + 1) / 2
    r, z = cosmology.comoving_distance(np.expm1(lens)), np.expm1(lens)
    geometry = (r * (1 - r / cosmology.comoving_distance(np.expm1(source)))) ** 2 * C * (1 + z) / cosmology.hubble(z)
    along = np.exp(np.interp(lens, nodes, np.log(strength + 1e-300)))
    return OpticalDepth(np.expm1(source[:, 0]), (geometry * along * source / 2) @ weight)


class Magnification:
    """φ(μ|z) of Eq. D.21 at optical depth g. `width` chooses σ, as the config key `lensing.width` does."""

    def __init__(self, depth: float, width: str) -> None:
        self.area = np.pi * depth
        root = np.sqrt(self.area)
        self.scale, self.knee = np.e * root / 2, 1 + np.e * root
        base = ((1 + np.e**2) * root / (2 * np.e) + self.area) * self.scale
        self.sigma = base ** (2 / 3 if width == "printed" else 1 / 2)
        if width == "solved":
            gain = float(self._above(np.array(1.0))[1]) - 1
            for _ in range(40):  # Eq. D.18; its left side is close to σ², so this converges at once
                loss = np.sqrt(np.pi / 2) * self.sigma * (1 - erfcx(self.sigma / np.sqrt(2)))
                self.sigma *= np.sqrt(self.scale * gain / loss)
        self.alpha = 1 / (1 + self.scale / self.sigma * np.sqrt(2 / np.pi))

    def __repr__(self) -> str:
        return f"<Magnification: optical depth {self.area / np.pi:.3g}, width {self.sigma:.3g} in ln mu>"

    def pdf(self, mu: Array) -> Array:
        """The density per unit μ."""
        low = self.alpha * np.sqrt(2 / np.pi) / (mu * self.sigma) * np.exp(-((np.log(mu) / self.sigma) ** 2) / 2)
        near = np.exp(-np.abs(mu - 1) / self.scale) / self.scale
        high = np.where(mu <= 2, 2 / (np.maximum(mu, self.knee) - 1) ** 3, 8 / mu**3) * self.area
        return np.where(mu < 1, low, (1 - self.alpha) * np.where(mu <= self.knee, near, high))

    def _above(self, mu: Array) -> tuple[Array, Array]:
        """∫ φ dμ and ∫ μ φ dμ above μ ≥ 1, both over 1 − α."""
        near, middle, far = np.minimum(mu, self.knee), np.clip(mu, self.knee, 2) - 1, np.maximum(mu, 2)
        decay, end = np.exp((1 - near) / self.scale), np.exp((1 - self.knee) / self.scale)
        mass = (decay - end) + self.area * ((1 / middle**2 - 1) + 4 / far**2)
        mean = (near + self.scale) * decay - (self.knee + self.scale) * end
        return mass, mean + self.area * ((2 / middle + 1 / middle**2 - 3) + 8 / far)

    def _below(self, mu: Array) -> tuple[Array, Array]:
        """∫ φ dμ and ∫ μ φ dμ below μ ≤ 1, both over α."""
        t = -np.log(mu) / (self.sigma * np.sqrt(2))
        return erfc(t), np.exp(self.sigma**2 / 2) * erfc(t + self.sigma / np.sqrt(2))

    @property
    def mean(self) -> float:
        """⟨μ⟩."""
        one = np.array(1.0)
        return float(self.alpha * self._below(one)[1] + (1 - self.alpha) * self._above(one)[1])

    def amplitude_factor(self, step: float, stop: int) -> Histogram:
        """Probabilities of √μ on the lattice below the point `stop`, with ⟨μ⟩ kept exactly."""
        start = -int(4.5 * self.sigma / step) - 1
        mu = np.exp(2 * step * np.arange(start, stop))
        low, high = np.diff(self._below(mu[: 1 - start])), -np.diff(self._above(mu[-start:]))
        mass, mean = np.hstack([self.alpha * low, (1 - self.alpha) * high])
        upper = (mean - mu[:-1] * mass) / np.diff(mu)
        return Histogram(start, np.append(mass - upper, 0.0) + np.append(0.0, upper))
