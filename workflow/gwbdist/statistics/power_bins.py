"""Where a distribution over many bins gets its sources, and its exact values."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from gwbdist.arrays import Array
from gwbdist.errors import InputError
from gwbdist.statistics.compound import CompoundDistribution
from gwbdist.statistics.power import PowerDistribution
from gwbdist.statistics.power_cells import Cells, checked_cells
from gwbdist.statistics.power_lattice import PowerLattice, stacked


class BinSources(Protocol):
    """The sources of each bin, by their Ω_gw times (their own frequency/the bin's centre)^`tilt`."""

    def lattice(self, tilt: float) -> PowerLattice: ...

    def distribution(self, index: int, tilt: float) -> PowerDistribution: ...


class GivenSources:
    """A user's cells, with the bins along their last axis. In each bin, `scale` turns their power into Ω_gw."""

    def __init__(self, strain_squared: ArrayLike, number: ArrayLike, scale: Array) -> None:
        power, mean = checked_cells(strain_squared, number, "strain_squared")
        if power.shape[-1:] != scale.shape:
            raise InputError(
                f"the cells' last axis must go over the {scale.size} bins, but their shape is {power.shape}"
            )
        self._cells = Cells.gathered(power.reshape(-1, scale.size), mean.reshape(-1, scale.size), "strain_squared")
        self._scale = scale

    def _of_bin(self, index: int, tilt: float) -> tuple[Array, Array]:
        if tilt:
            raise InputError("convention: 'summed' needs each source's own frequency, which these cells do not give")
        power, number = self._cells.sources(index)
        return power * self._scale[index], number

    def lattice(self, tilt: float) -> PowerLattice:
        bins = (self._of_bin(k, tilt) for k in range(self._scale.size))
        return stacked([PowerLattice.of_sources(np.log(power), number) for power, number in bins])

    def distribution(self, index: int, tilt: float) -> PowerDistribution:
        return PowerDistribution.from_sources(*self._of_bin(index, tilt))


class OneByOne:
    """The methods of `EulerInversion`, from a distribution for each row."""

    def __init__(self, bins: Sequence[CompoundDistribution]) -> None:
        self._bins = bins

    def _each(self, method: str, rows: Array) -> Array:
        return np.array([getattr(one, method)(row) for one, row in zip(self._bins, rows, strict=True)])

    def cdf(self, power: Array) -> Array:
        return self._each("cdf", power)

    def sf(self, power: Array) -> Array:
        return self._each("sf", power)

    def pdf(self, power: Array) -> Array:
        return self._each("pdf", power)

    def ppf(self, q: Array) -> Array:
        return self._each("ppf", q)

    def isf(self, q: Array) -> Array:
        return self._each("isf", q)

    def mean(self) -> Array:
        return np.array([one.mean() for one in self._bins])
