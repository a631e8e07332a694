"""The population grid: merger rates by redshift shell and pair of masses."""

import warnings
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, NamedTuple, Protocol

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.populations import Normalised
from gwbdist.constants import RATE_UNIT
from gwbdist.errors import InputError, ValidityWarning
from gwbdist.populations.cosmology import Cosmology
from gwbdist.populations.mass_nodes import MASS_STEP
from gwbdist.populations.mass_nodes import MassNodes as MassNodes
from gwbdist.populations.memory import check_memory
from gwbdist.waveforms.waveform import chirp_mass, newtonian_amplitude, symmetric_ratio

#: Nearer sources are Euclidean, to a few times this, and are counted in closed form.
NEAR_REDSHIFT = 1e-4
#: Shells are even in ln z + STRETCH ln(1+z).
_STRETCH, _SHELL_STEP = 4.0, 0.05
#: With fewer pairs of masses than this, nothing averages over the gaps between shells, so the shells are thinner.
_FEW_PAIRS = 2000
#: The costly properties of a grid that do not depend on its normalisation.
_GEOMETRY = {"_last_redshift", "_shells", "mass_width", "log_amplitude"}


class Hardening(NamedTuple):
    """The environment multiplies df/dt by 1 + (`frequency`/f)^`index`, with both frequencies in Hz at the source."""

    frequency: float
    index: float  # type: ignore[assignment]


class MergerRates(NamedTuple):
    """What a population class of your own returns: its merger rate by redshift and pair of masses.

    Parameters
    ----------
    m1, m2 : ndarray
        The source-frame masses of each pair, in M☉.
    redshift : ndarray
        Rising from 0. The rate is linear between these values, and zero beyond the last.
    rate : ndarray
        Mergers per comoving m³ and source-frame second, with a row for each redshift and a column for each
        pair.
    formed : float, optional
        The binaries ever formed per comoving m³. Without it, N0 counts those that have merged by today.
    """

    m1: Array
    m2: Array
    redshift: Array
    rate: Array
    formed: float | None = None


class Population(Protocol):
    """What a population must do to be put on the grid."""

    def merger_rates(self, cosmology: Cosmology, refinement: int) -> MergerRates: ...


def interpolate_rows(x: Array, nodes: Array, rows: Array) -> Array:
    """Linear interpolation between the rows of a matrix."""
    position = np.interp(x, nodes, np.arange(nodes.size))
    below = np.minimum(position.astype(np.intp), nodes.size - 2)
    share = (position - below)[:, None]
    return rows[below] * (1 - share) + rows[below + 1] * share


@dataclass(frozen=True, eq=False)
class PopulationGrid:
    """One population on its shells. Two-dimensional arrays go by shell and pair of masses."""

    cosmology: Cosmology
    rates: MergerRates
    refinement: int = 1
    hardening: Hardening | None = None

    def __post_init__(self) -> None:
        used = self.rates.rate.any(axis=0)
        if not used.any():
            raise InputError("population: no binary merges within the age of the Universe")
        m1, m2, redshift, rate, formed = self.rates
        object.__setattr__(self, "rates", MergerRates(m1[used], m2[used], redshift, rate[:, used], formed))

    def __getstate__(self) -> dict[str, Any]:
        """Without the arrays by shell, which are large and quick to make again."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def __repr__(self) -> str:
        masses = f"total masses of {self.total_mass.min():.3g} to {self.total_mass.max():.3g} Msun"
        return f"<PopulationGrid: {self.rates.m1.size:,} pairs with {masses}, z up to {self.rates.redshift[-1]:.3g}>"

    def haste(self, emitted: Any) -> Array:
        """df/dt over that from gravitational waves alone, at frequencies in Hz at the source."""
        if self.hardening is None:
            return np.ones(np.shape(emitted))
        return 1 + (self.hardening.frequency / emitted) ** self.hardening.index

    @cached_property
    def _last_redshift(self) -> float:
        """Only an r0 that the user has chosen may cut the population short."""
        last, inside = float(self.rates.redshift[-1]), self.cosmology.max_redshift
        if last <= inside or not self.cosmology.has_own_radius:
            return last
        z, rate = self.rates.redshift, self.rates.rate.sum(axis=1)
        mergers = rate * self.cosmology.volume_per_redshift(z) / (1 + z) * np.gradient(z)
        if (lost := mergers[z > inside].sum() / mergers.sum()) > 1e-3:
            message = f"cosmology.radius: r0 lies at z = {inside:.3g}, which leaves out {lost:.1%} of the mergers"
            warnings.warn(message, ValidityWarning, stacklevel=2)
        return inside

    @property
    def volume(self) -> float:
        """V0 in m³. The default r0 grows where it would not hold the whole population."""
        reach = float(self.cosmology.comoving_distance(self._last_redshift))
        grows = reach > self.cosmology.radius and not self.cosmology.has_own_radius
        return 4 * np.pi / 3 * reach**3 if grows else self.cosmology.volume

    @cached_property
    def _shells(self) -> tuple[Array, Array]:
        """The redshifts of the shells' centres, and their thicknesses."""
        log_z = np.linspace(np.log(NEAR_REDSHIFT), np.log(self._last_redshift), 20001)
        stretched = log_z + _STRETCH * np.log1p(np.exp(log_z))
        thinning = self.refinement * np.clip(_FEW_PAIRS * self.refinement**2 / self.rates.m1.size, 1, 12)
        edges, step = np.linspace(
            stretched[0], stretched[-1], int(np.ptp(stretched) / _SHELL_STEP * thinning) + 2, retstep=True
        )
        z = np.exp(np.interp(edges[:-1] + step / 2, stretched, log_z))
        return z, step / (1 / z + _STRETCH / (1 + z))

    @property
    def redshift(self) -> Array:
        return self._shells[0]

    @property
    def thickness(self) -> Array:
        """Δz of each shell."""
        return self._shells[1]

    @cached_property
    def mergers(self) -> Array:
        """Mergers per observer second."""
        z = self.redshift
        check_memory(z.size * self.total_mass.size, self.refinement)
        volume = self.cosmology.volume_per_redshift(z) * self.thickness / (1 + z)
        return interpolate_rows(z, self.rates.redshift, self.rates.rate) * volume[:, None]

    @cached_property
    def chirp_mass(self) -> Array:
        """By pair, in the source frame."""
        return chirp_mass(self.rates.m1, self.rates.m2)

    @cached_property
    def total_mass(self) -> Array:
        """By pair, in the source frame."""
        return self.rates.m1 + self.rates.m2

    @cached_property
    def eta(self) -> Array:
        return symmetric_ratio(self.rates.m1, self.rates.m2)

    @cached_property
    def mass_width(self) -> Array:
        """By pair: the range of ln(total mass) that it stands for. The lightest and heaviest nodes may be atoms."""
        masses = np.unique([self.rates.m1, self.rates.m2])
        gaps = np.diff(np.log(masses), prepend=np.log(masses[0]), append=np.log(masses[-1]))
        widths = np.minimum(np.minimum(gaps[:-1], gaps[1:]), MASS_STEP / self.refinement)
        heavier = np.maximum(self.rates.m1, self.rates.m2)
        return widths[np.searchsorted(masses, heavier)] * heavier / self.total_mass

    @cached_property
    def log_amplitude(self) -> Array:
        """ln of h0 at 1 Hz (Eq. III.2)."""
        z = self.redshift
        by_shell = newtonian_amplitude(1.0, 1 + z, self.cosmology.luminosity_distance(z))
        return np.log(by_shell)[:, None] + 5 / 6 * np.log(self.chirp_mass)

    @cached_property
    def fading(self) -> Array:
        """How far ln h0 falls across each shell, as a column."""
        return -np.gradient(self.log_amplitude[:, 0], edge_order=2)[:, None]

    @cached_property
    def near_field(self) -> tuple[Array, Array]:
        """By pair: ln h0 at 1 Hz on the inner edge of the first shell, and the mergers per second within it."""
        distance = self.cosmology.comoving_distance(NEAR_REDSHIFT)
        return np.log(newtonian_amplitude(1.0, self.chirp_mass, distance)), self.rates.rate[
            0
        ] * 4 * np.pi / 3 * distance**3

    def rate_density(self, z: Any) -> Array:
        """The source-frame merger rate, in m⁻³ s⁻¹."""
        return np.interp(z, self.rates.redshift, self.rates.rate.sum(axis=1), right=0.0)

    @property
    def light_cone_rate(self) -> float:
        """The average of Eq. III.19, in m⁻³ s⁻¹."""
        z = self.redshift
        return float(self.rate_density(z) @ (self.cosmology.volume_per_redshift(z) * self.thickness)) / self.volume

    @property
    def total_sources(self) -> float:
        """N0."""
        if self.rates.formed is not None:
            return self.rates.formed * self.volume
        z = self.redshift
        return float(self.rate_density(z) @ (self.thickness / ((1 + z) * self.cosmology.hubble(z)))) * self.volume

    def scaled(self, factor: float) -> "PopulationGrid":
        """The same population, `factor` times as numerous."""
        formed = None if self.rates.formed is None else self.rates.formed * factor
        result = replace(self, rates=self.rates._replace(rate=self.rates.rate * factor, formed=formed))
        if result.rates.m1.size == self.rates.m1.size:
            vars(result).update({name: vars(self)[name] for name in _GEOMETRY & vars(self).keys()})
        return result

    def normalised(self, config: Normalised) -> "PopulationGrid":
        """The same population, scaled to the config's rate or N0."""
        if config.total_sources is not None:
            return self.scaled(config.total_sources / self.total_sources)
        rate = self.light_cone_rate if config.normalisation == "light_cone" else float(self.rate_density(0.0))
        if rate <= 0:
            raise InputError(f"population.normalisation: the {config.normalisation} rate is zero, and cannot be scaled")
        return self.scaled(config.rate * RATE_UNIT / rate)
