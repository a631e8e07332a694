"""A parametric population as its two factors, a mass function and a history, for results that need no grid."""

from functools import cached_property

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.populations import Parametric
from gwbdist.constants import RATE_UNIT
from gwbdist.populations.build import hardening_of, normalised_grid, parametric_population
from gwbdist.populations.cosmology import Cosmology
from gwbdist.populations.grid import MergerRates, PopulationGrid
from gwbdist.populations.history import Pairs, merger_history

#: An outline has so many shells, and keeps every so-many-th redshift of the history.
_SHELLS, _THINNING = 24, 15


class Outline(PopulationGrid):
    """A grid with all the pairs of masses and a few thick shells, which is enough to tell when to warn."""

    @property
    def last_redshift(self) -> float:
        return self._last_redshift

    @cached_property
    def _shells(self) -> tuple[Array, Array]:
        edges = np.expm1(np.linspace(0, np.log1p(self.last_redshift), _SHELLS + 1))
        return (edges[1:] + edges[:-1]) / 2, np.diff(edges)


class Factors:
    """Each part is computed when it is first needed."""

    def __init__(self, config: Parametric, cosmology: Cosmology, refinement: int) -> None:
        self.config, self.cosmology, self.refinement = config, cosmology, refinement

    @cached_property
    def pairs(self) -> Pairs:
        """The pairs of masses that merge, with weights that sum to 1."""
        m1, m2, weight = parametric_population(self.config).pairs(self.refinement)
        share = weight / weight.sum()
        used = share * self.history[1].max() > 0
        return Pairs(m1[used], m2[used], share[used])

    @cached_property
    def history(self) -> tuple[Array, Array]:
        """Redshifts, and the normalised merger rate there in m⁻³ s⁻¹."""
        config = self.config
        z, shape = merger_history(config.history, self.cosmology, self.refinement)
        if config.normalisation == "local" and (given := np.interp(config.rate_redshift, z, shape, right=0.0)) > 0:
            return z, shape * (config.rate * RATE_UNIT / given)
        one_pair = PopulationGrid(self.cosmology, MergerRates(np.ones(1), np.ones(1), z, shape[:, None]))
        return z, normalised_grid(one_pair, config).rates.rate[:, 0]

    @cached_property
    def outline(self) -> Outline:
        (m1, m2, weight), (z, rate) = self.pairs, self.history
        rates = MergerRates(m1, m2, z[::_THINNING], np.outer(rate[::_THINNING], weight))
        return Outline(self.cosmology, rates, self.refinement, hardening_of(self.config))

    def give(self, grid: PopulationGrid | None) -> bool:
        """Whether this grid is the product of the two factors."""
        (m1, m2, weight), (z, rate) = self.pairs, self.history
        if grid is None or grid.rates.rate.shape != (z.size, m1.size) or grid.hardening != hardening_of(self.config):
            return False
        ours = m1, m2, z, np.outer(rate, weight), self.cosmology.expansion
        theirs = *grid.rates[:4], grid.cosmology.expansion
        return grid.cosmology.radius == self.cosmology.radius and all(
            np.allclose(a, b, rtol=1e-9, atol=1e-300) for a, b in zip(ours, theirs, strict=True)
        )
