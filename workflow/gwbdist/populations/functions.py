"""A population that is given by Python functions, for `Background.from_population`."""

from collections.abc import Callable
from typing import Any

import numpy as np

from gwbdist.arrays import Array
from gwbdist.config.populations import LAST_REDSHIFTS, MASSES, RATES
from gwbdist.errors import InputError
from gwbdist.populations.arguments import checked_call, checked_number
from gwbdist.populations.cosmology import Cosmology
from gwbdist.populations.grid import MassNodes, MergerRates
from gwbdist.populations.history import history_redshifts, separable_rates
from gwbdist.populations.masses import mass_cells, pair_weights
from gwbdist.populations.portable import Portable


class CallablePopulation(Portable):
    """A population that is given by two functions of NumPy arrays, for `Background.from_population`.

    Parameters
    ----------
    mass_density : callable
        ``mass_density(m1, m2)`` is the density per unit m1 and m2, in any normalisation. It is called with
        source-frame masses m1 > m2 in M☉. Apart from steps, it should be smooth on the scale of 1% in mass.
    mass_range : tuple of float
        The least and the greatest mass, in M☉.
    rate_density : callable
        ``rate_density(z)`` is the source-frame merger rate in Gpc⁻³ yr⁻¹.
    z_max : float
        Nothing merges beyond this redshift.

    Examples
    --------
    >>> from gwbdist import Background, CallablePopulation
    >>> mine = CallablePopulation(lambda m1, m2: m1**-2.3, (5, 50), lambda z: 20 * (1 + z), z_max=5)
    >>> print(f"{Background.from_population(mine).omega_gw(25):.0e}")
    6e-10
    """

    def __init__(
        self,
        mass_density: Callable[[Array, Array], Any],
        mass_range: tuple[float, float],
        rate_density: Callable[[Array], Any],
        z_max: float = 10.0,
    ) -> None:
        for name, function in (("mass_density", mass_density), ("rate_density", rate_density)):
            if not callable(function):
                raise InputError(f"{name} must be a function, not {function!r}")
        self.mass_density, self.rate_density = mass_density, rate_density
        self.mass_range = checked_number(MASSES, mass_range, "mass_range")
        self.z_max = checked_number(LAST_REDSHIFTS, z_max, "z_max")

    def __repr__(self) -> str:
        return "<CallablePopulation: {:g} to {:g} Msun, z up to {:g}>".format(*self.mass_range, self.z_max)

    def merger_rates(self, cosmology: Cosmology, refinement: int) -> MergerRates:
        """Tabulate the population. `Background` calls this.

        Parameters
        ----------
        cosmology : Cosmology
            The distances and times of the scenario.
        refinement : int
            Multiplies the density of the table.

        Returns
        -------
        MergerRates
            By redshift and pair of masses.
        """
        low, high = self.mass_range
        edges, mass = mass_cells(low, high, 1000 * refinement)
        i, j = np.tril_indices(mass.size)
        # A cell on the diagonal is a triangle: half the area, with its centroid off the diagonal.
        shift = np.where(i == j, (edges[1] / edges[0]) ** (1 / 6), 1.0)
        density = checked_call(self.mass_density, "mass_density", "1 / solMass2", mass[i] * shift, mass[j] / shift)
        square, width = np.zeros((mass.size, mass.size)), np.diff(edges)
        square[i, j] = density * width[i] * width[j] / (1 + (i == j))
        nodes = MassNodes(low, high, refinement)
        z = history_redshifts(self.z_max, refinement)
        rate = checked_call(self.rate_density, "rate_density", RATES.unit, z)
        return separable_rates(nodes, pair_weights(nodes, mass, square.__matmul__), z, rate)
