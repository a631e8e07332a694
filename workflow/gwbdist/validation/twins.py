"""Pairs of equal masses that merge at a constant rate out to z = 2, as the simulations draw them."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy.integrate import cumulative_trapezoid

from gwbdist.arrays import Array
from gwbdist.background import Background
from gwbdist.config.scenario import CosmologyConfig
from gwbdist.constants import GM_SUN, RATE_UNIT, C
from gwbdist.populations.grid import Hardening, MergerRates
from gwbdist.validation.universe import load_universe

LAST_REDSHIFT = 2.0


class Twins:
    """Each has this `mass` in M☉, and `rate` is in Gpc⁻³ yr⁻¹."""

    def __init__(self, mass: float, rate: float, hardening: Hardening | None = None) -> None:
        self.mass, self.rate, self.hardening, self.universe = mass, rate, hardening, load_universe(CosmologyConfig())
        self._z = LAST_REDSHIFT * np.linspace(0, 1, 4001) ** 2
        volume = 4 * np.pi * self.universe.model.differential_comoving_volume(self._z).to_value("m3/sr")
        self._nearer = cumulative_trapezoid(rate * RATE_UNIT * volume / (1 + self._z), self._z, initial=0)
        #: Mergers per observer second.
        self.mergers = float(self._nearer[-1])

    def merger_rates(self, cosmology: Any, refinement: int) -> MergerRates:
        mass, rate = np.array([self.mass], float), np.full((2, 1), self.rate * RATE_UNIT)
        return MergerRates(mass, mass, np.array([0.0, LAST_REDSHIFT]), rate)

    def background(self, overrides: Any = None) -> Background:
        """The library's view of them."""
        plain = Background.from_population(self, overrides)
        return Background(plain.scenario, {"all": replace(plain.grids["all"], hardening=self.hardening)})

    def redshift(self, quantile: Any) -> Array:
        """Of the mergers."""
        return np.interp(np.cbrt(quantile), np.cbrt(self._nearer / self.mergers), self._z)

    def distance(self, redshift: Any) -> Array:
        """The luminosity distance in m."""
        return (1 + redshift) * self.universe.distance_at(redshift)

    def chirp_time(self, redshift: Any) -> Array:
        """G/c³ times the redshifted chirp mass, in s."""
        return GM_SUN / C**3 * self.mass * 2**-0.2 * (1 + redshift)
