"""Source counts on a coarse lattice in ln(power), which keeps their number, their mean and their variance."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gwbdist.arrays import Array
from gwbdist.statistics.counts import Counts

#: A factor of 3 in power is this many steps, which lets the inversion remove its first alias.
STEPS_TO_THREE = 11
STEP = float(np.log(3)) / STEPS_TO_THREE
_DOWN, _UP = float(np.expm1(-STEP)), float(np.expm1(STEP))
#: A power-law tail is followed for this many e-folds, beyond which lies under 1e-6 of its power.
_TAIL = 30.0


def shares(log_power: Array) -> tuple[Array, Array, Array]:
    """The nearest lattice point, and Lagrange's weights in the power for the points below and above it."""
    nearest = np.rint(log_power * (1 / STEP))
    excess = np.expm1(log_power - STEP * nearest)
    scaled = excess * (1 / (_UP - _DOWN))
    return nearest.astype(np.intp), scaled * (excess - _UP) * (-1 / _DOWN), scaled * (excess - _DOWN) * (1 / _UP)


def spread(index: Array, below: Array, above: Array, number: Array, size: int) -> Array:
    """The numbers at `size` points, from sources with these `shares`. No index may be the first or the last."""
    index = index.ravel()
    whole, down, up = (np.bincount(index, part.ravel(), size) for part in (number, number * below, number * above))
    whole -= down
    whole -= up
    whole[:-1] += down[1:]
    whole[1:] += up[:-1]
    return whole


class PowerLattice(NamedTuple):
    """`number[row, k]` sources have the power exp((`start` + k) `STEP`). Beside a sharp edge it may be negative."""

    start: int
    number: Array

    @property
    def stop(self) -> int:
        return self.start + int(self.number.shape[1])

    @property
    def power(self) -> Array:
        return np.exp(STEP * np.arange(self.start, self.stop))

    def between(self, start: int, stop: int) -> Array:
        """The numbers on a stretch of the lattice that holds this one."""
        result = np.zeros((len(self.number), stop - start))
        result[:, self.start - start : self.stop - start] = self.number
        return result

    @classmethod
    def of_sources(cls, log_power: Array, number: Array) -> "PowerLattice":
        """One row, from the mean number of sources at each ln(power)."""
        if not number.any():
            return cls(0, np.zeros((1, 0)))
        index, below, above = shares(log_power)
        start = int(index.min()) - 1
        return cls(start, spread(index - start, below, above, number, int(index.max()) - start + 2)[None])

    @classmethod
    def of_counts(cls, counts: Counts) -> "PowerLattice":
        """One row, from the same points of a table that the exact inversion uses."""
        return cls.of_sources(*counts.rings(counts.spacing, counts.log_max + _TAIL))


def aligned(parts: Sequence[PowerLattice]) -> tuple[int, list[Array]]:
    """The start of a stretch of the lattice that holds all the parts, and the numbers of each on it."""
    filled = [part for part in parts if part.number.size]
    start, stop = min((part.start for part in filled), default=0), max((part.stop for part in filled), default=1)
    return start, [(part if part.number.size else part._replace(start=start)).between(start, stop) for part in parts]


def stacked(parts: Sequence[PowerLattice]) -> PowerLattice:
    """The rows of all the parts, in order."""
    start, numbers = aligned(parts)
    return PowerLattice(start, np.vstack(numbers))
