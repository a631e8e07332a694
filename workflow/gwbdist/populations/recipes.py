"""Ways to make a scenario's population grids, and to tell when other grids need only be scaled."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from gwbdist.config import populations as models
from gwbdist.config.scenario import Scenario
from gwbdist.errors import InputError
from gwbdist.populations.build import build_grids, normalised_grid
from gwbdist.populations.cosmology import load_cosmology
from gwbdist.populations.grid import Population, PopulationGrid
from gwbdist.populations.memory import check_memory

Grids = Mapping[str, PopulationGrid]
Recipe = Callable[[Scenario], Grids]
#: The keys that change only how numerous a population is.
_SCALES = {"rate", "total_sources", "normalisation", "rate_redshift"}


def _cells(grids: Grids) -> int:
    return sum(grid.redshift.size * grid.total_mass.size for grid in grids.values())


def configured_grids(scenario: Scenario) -> Grids:
    population, cosmology, k = scenario.population, scenario.cosmology, scenario.refinement
    # A coarse grid tells the need quickly. Files are not read twice for that; their grids check themselves.
    if k > 1 and not any(isinstance(part, models.Samples) for part in models.components(population).values()):
        check_memory(_cells(build_grids(population, cosmology, 1)) * k**3, k)
    return build_grids(population, cosmology, k)


@dataclass(frozen=True)
class FromObjects:
    """Population objects by name. A scenario's own population must stay at `unused`."""

    parts: Mapping[str, Population]
    unused: models.PopulationConfig

    def __call__(self, scenario: Scenario) -> Grids:
        if scenario.population != self.unused:
            raise InputError("population: these keys do not apply to a background made from a population object")
        cosmology, k = load_cosmology(scenario.cosmology), scenario.refinement
        return {name: PopulationGrid(cosmology, p.merger_rates(cosmology, k), k) for name, p in self.parts.items()}


@dataclass(frozen=True)
class OneComponent:
    """One of another recipe's grids."""

    recipe: Recipe
    name: str

    def __call__(self, scenario: Scenario) -> Grids:
        return {self.name: self.recipe(scenario)[self.name]}


def differ_in_scale(old: models.PopulationConfig, new: models.PopulationConfig) -> bool:
    """Whether two populations have the same components, but for their numbers."""
    before, after = ([(k, v.model_dump(exclude=_SCALES)) for k, v in models.components(p).items()] for p in (old, new))
    return before == after


def scale_factor(grid: PopulationGrid, old: models.Component, new: models.Component) -> float:
    """What turns the grid of `old` into that of `new`."""
    if old == new:
        return 1.0
    if (old.normalisation, getattr(old, "rate_redshift", 0)) != (new.normalisation, getattr(new, "rate_redshift", 0)):
        return float(normalised_grid(grid, new).rates.rate.sum() / grid.rates.rate.sum())
    return (new.total_sources or new.rate or 1.0) / (old.total_sources or old.rate or 1.0)
