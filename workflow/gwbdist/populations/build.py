"""From a population's config to its grids."""

from gwbdist.config import populations as models
from gwbdist.config.scenario import CosmologyConfig
from gwbdist.constants import RATE_UNIT
from gwbdist.errors import InputError
from gwbdist.populations.cosmology import load_cosmology
from gwbdist.populations.grid import Hardening, Population, PopulationGrid
from gwbdist.populations.history import SeparablePopulation
from gwbdist.populations.models.fixed_separation import FixedSeparationPopulation
from gwbdist.populations.models.neutron_stars import NeutronStarPopulation
from gwbdist.populations.models.power_law_peak import PowerLawPeakPopulation
from gwbdist.populations.models.stellar_remnants import StellarRemnantPopulation
from gwbdist.populations.models.supermassive import SupermassivePopulation
from gwbdist.populations.models.two_peaks import TwoPeaksPopulation
from gwbdist.populations.sampled import read_samples


def parametric_population(config: models.Parametric) -> SeparablePopulation:
    """The mass function and the history that a config describes."""
    match config:
        case models.PowerLawPeak():
            return PowerLawPeakPopulation(config)
        case models.BrokenPowerLawTwoPeaks():
            return TwoPeaksPopulation(config)
        case models.NeutronStars() | models.NeutronStarBlackHole():
            return NeutronStarPopulation(config)
        case models.Supermassive():
            return SupermassivePopulation(config)


def _population(config: models.Component, cosmology_config: CosmologyConfig) -> Population:
    match config:
        case models.FixedSeparation():
            return FixedSeparationPopulation(config)
        case models.StellarRemnants():
            return StellarRemnantPopulation(config, cosmology_config)
        case models.Samples():
            return read_samples(config, load_cosmology(cosmology_config))
    return parametric_population(config)


def hardening_of(config: models.Component) -> Hardening | None:
    """What the environment does to wide orbits, if anything."""
    keys = config.hardening if isinstance(config, models.Supermassive) else None
    return None if keys is None else Hardening(keys.frequency, keys.index)


def normalised_grid(grid: PopulationGrid, config: models.Component) -> PopulationGrid:
    """The grid, scaled to the config's rate or N0."""
    if isinstance(config, models.Samples) and config.is_absolute:
        return grid
    if not isinstance(config, models.MergingBinaries) or not config.rate_redshift or config.rate is None:
        return grid.normalised(config)
    if (rate := float(grid.rate_density(config.rate_redshift))) == 0:
        raise InputError(f"rate_redshift: nothing merges at z = {config.rate_redshift:g}, so no rate can hold there")
    return grid.scaled(config.rate * RATE_UNIT / rate)


def build_grids(
    config: models.PopulationConfig, cosmology_config: CosmologyConfig, refinement: int = 1
) -> dict[str, PopulationGrid]:
    """The normalised grid of each component, by name."""
    cosmology, grids = load_cosmology(cosmology_config), {}
    for name, part in models.components(config).items():
        try:
            rates = _population(part, cosmology_config).merger_rates(cosmology, refinement)
            grids[name] = normalised_grid(PopulationGrid(cosmology, rates, refinement, hardening_of(part)), part)
        except InputError as error:
            if isinstance(config, models.Mixture):
                raise InputError(f"population.components.{name}: {error}") from None
            raise
    return grids
