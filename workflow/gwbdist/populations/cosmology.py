"""Distances and times of a flat cosmology, from a table of its expansion rate."""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.scenario import ASTROPY_KEYS, CosmologyConfig
from gwbdist.constants import GPC, C

_STEP = 1 / 1024
_LOG_SCALE = _STEP * np.arange(16 * 1024 + 1)


@dataclass(frozen=True, eq=False)
class Cosmology:
    """`expansion` is H in 1/s at even steps in ln(1+z); `radius` is r0 in m."""

    expansion: Array
    radius: float

    def __repr__(self) -> str:
        return f"<Cosmology: H0 = {self.hubble_constant * GPC / 1e6:.4g} km/s/Mpc, r0 = {self.radius / GPC:.4g} Gpc>"

    @property
    def hubble_constant(self) -> float:
        """H0 in 1/s."""
        return float(self.expansion[0])

    @property
    def volume(self) -> float:
        """V0 in m³."""
        return 4 * np.pi / 3 * self.radius**3

    @property
    def has_own_radius(self) -> bool:
        """Whether r0 differs from the paper's."""
        return self.radius != CosmologyConfig.model_fields["radius"].default * GPC

    @cached_property
    def _distance(self) -> Array:
        slope = C * np.exp(_LOG_SCALE) / self.expansion
        return np.concatenate([[0.0], np.cumsum(slope[1:] + slope[:-1]) * _STEP / 2])

    @cached_property
    def _distance_per_log_scale(self) -> Array:
        return np.concatenate([[C / self.hubble_constant], self._distance[1:] / _LOG_SCALE[1:]])

    @cached_property
    def _age(self) -> Array:
        slope = 1 / self.expansion[::-1]
        return (slope[0] / 2 + np.concatenate([[0.0], np.cumsum(slope[1:] + slope[:-1]) * _STEP / 2]))[::-1]

    @property
    def max_redshift(self) -> float:
        """The redshift at r0."""
        return float(np.expm1(np.interp(self.radius, self._distance, _LOG_SCALE)))

    def hubble(self, z: Any) -> Array:
        """H(z) in 1/s."""
        return np.interp(np.log1p(z), _LOG_SCALE, self.expansion)

    def comoving_distance(self, z: Any) -> Array:
        """r in m."""
        return np.log1p(z) * np.interp(np.log1p(z), _LOG_SCALE, self._distance_per_log_scale)

    def luminosity_distance(self, z: Any) -> Array:
        """d_L = (1+z) r in m."""
        return (1 + z) * self.comoving_distance(z)

    def volume_per_redshift(self, z: Any) -> Array:
        """dV/dz in m³, over the whole sky."""
        return 4 * np.pi * self.comoving_distance(z) ** 2 * C / self.hubble(z)

    def age(self, z: Any) -> Array:
        """Cosmic time in s."""
        return np.interp(np.log1p(z), _LOG_SCALE, self._age)

    def redshift_at_age(self, age: Any) -> Array:
        """The inverse of `age`; times before the table's first give its largest redshift, about 1e7."""
        return np.expm1(np.interp(age, self._age[::-1], _LOG_SCALE[::-1]))


def astropy_cosmology(config: CosmologyConfig) -> Any:
    """The config as astropy's `FlatLambdaCDM`."""
    import astropy.cosmology

    changes = {key: getattr(config, name) for name, key in ASTROPY_KEYS.items() if getattr(config, name) is not None}
    if config.neutrino_species is not None and config.neutrino_masses is None:
        changes["m_nu"] = 0.0
    return getattr(astropy.cosmology, config.name).clone(**changes)


@cache
def load_cosmology(config: CosmologyConfig) -> Cosmology:
    """Tabulate astropy's cosmology."""
    model = astropy_cosmology(config)
    return Cosmology(model.H0.to_value("1/s") * model.efunc(np.expm1(_LOG_SCALE)), config.radius * GPC)
