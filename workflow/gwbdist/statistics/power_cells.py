"""Another code's cells of sources, gathered by their power in a way that keeps their moments."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from gwbdist.arrays import Array, to_si
from gwbdist.errors import InputError
from gwbdist.statistics.counts import MAX_DECADES, LatticeCounts
from gwbdist.statistics.lattice import deposit

#: A group holds the powers that share a float's exponent and its first 8 of 52 bits, and is at most 0.4% wide.
_SHIFT = 52 - 8
#: This many cells at a time fit in the processor's cache.
_BLOCK = 32_000


def plain(value: ArrayLike, name: str) -> Array:
    """As floats. A quantity of any unit is taken in SI."""
    return to_si(value.si.value if hasattr(value, "si") else value, "", name)


def _is_usable(values: Array) -> bool:
    return bool(values.min(initial=0) >= 0 and values.max(initial=0) < np.inf)


def checked_cells(power: ArrayLike, number: ArrayLike, name: str) -> tuple[Array, Array]:
    """Both, in one shape. The power of an empty cell may be anything, as it often is at the edge of a grid."""
    if np.ma.is_masked(power) or np.ma.is_masked(number):
        raise InputError(f"{name} or number has masked cells; set their number to 0 instead")
    s, n = plain(power, name), to_si(number, "", "number")
    try:
        s, n = np.broadcast_arrays(s, n)
    except ValueError:
        raise InputError(f"{name} and number must broadcast to one shape, not {s.shape} and {n.shape}") from None
    if not _is_usable(n):
        raise InputError("number must be finite and not negative")
    return s, n


class Cells(NamedTuple):
    """By column of the cells and group of powers: the number of sources, and the sum of their powers."""

    number: Array
    power: Array

    @classmethod
    def gathered(cls, power: Array, number: Array, name: str) -> "Cells":
        """From cells by row and column. Sources without power are left out."""
        if not _is_usable(power) and not _is_usable(power := np.where(number == 0, 0.0, power)):
            raise InputError(f"{name} must be finite and not negative wherever there are sources")
        # The bits of a positive float rise with it, so they sort the cells with no logarithm. Group 0 is for zeros.
        most = power.max(initial=0.0)
        first, last = np.array([power.min(where=power > 0, initial=most), most]).view(np.int64) >> _SHIFT
        columns, height = power.shape[1], max(_BLOCK // power.shape[1], 1)
        sums = np.zeros((2, columns * (last - first + 2)))
        offset = np.tile(np.arange(columns) * (last - first + 2) - (first - 1), height)
        for rows in (slice(k, k + height) for k in range(0, len(power), height)):
            s, n = power[rows].ravel(), number[rows].ravel()
            index = np.maximum(s.view(np.int64) >> _SHIFT, first - 1)
            index += offset[: s.size]
            np.add.at(sums[0], index, n)
            np.add.at(sums[1], index, s * n)
        return cls(*sums.reshape(2, columns, -1))

    def sources(self, column: int) -> tuple[Array, Array]:
        """The mean power and the number of each group that has any."""
        number, power = self.number[column], self.power[column]
        filled = power > 0
        return power[filled] / number[filled], number[filled]


def lattice_counts(power: Array, number: Array) -> LatticeCounts:
    """Each source is shared between its two neighbours on the exact inversion's lattice, which keeps its power."""
    step = LatticeCounts.spacing
    if not power.size:
        return LatticeCounts([1.0, np.e], [0.0, 0.0], name="power")
    if np.ptp(np.log10(power)) > MAX_DECADES - 1:
        raise InputError(f"power: the sources span over {MAX_DECADES - 1} decades; leave out the faintest")
    histogram = deposit(np.log(power) / 2, number, step / 2)
    start, stop = histogram.start - LatticeCounts.margin, histogram.stop + LatticeCounts.margin
    return LatticeCounts(np.exp(step * np.arange(start, stop)), histogram.between(start, stop) / step, name="power")
